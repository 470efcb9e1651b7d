//! The screens that a link can name.

use crate::machine::Target;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Address {
    /// Nothing of one's own is open. In a class, that is the teacher's screen.
    Home,
    /// An expression, with what it is turned into if that has been chosen.
    Expression(String, Option<Target>),
    Lesson(&'static str),
    /// The lesson from a file that the program was opened on.
    OwnLesson,
    Course,
    Revision,
    Practice,
    Exam,
    /// One question of the marked exam, counted from 1.
    ExamQuestion(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Location {
    pub address: Address,
    /// How many layers with no address of their own, such as menus, are open over it.
    pub depth: usize,
}

impl From<Address> for Location {
    fn from(address: Address) -> Self {
        Self { address, depth: 0 }
    }
}

impl Location {
    /// Where leaving it leads. `None` at home.
    pub fn parent(&self) -> Option<Self> {
        if self.depth > 0 {
            return Some(Self {
                address: self.address.clone(),
                depth: self.depth - 1,
            });
        }
        let address = match self.address {
            Address::Home => return None,
            Address::Lesson(_) | Address::Revision => Address::Course,
            Address::ExamQuestion(_) => Address::Exam,
            Address::Expression(..)
            | Address::OwnLesson
            | Address::Course
            | Address::Practice
            | Address::Exam => Address::Home,
        };
        Some(address.into())
    }
}
