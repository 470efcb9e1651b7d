//! The top line of a lesson, a round or the exam: where one is, and how each question has gone.

use super::signs::Sign;
use crate::question::Mark;

pub(crate) struct TitleBar {
    pub title: String,
    /// The last ones matter most.
    pub asides: Vec<Aside>,
}

pub(crate) enum Aside {
    Words(String),
    Remark(String),
    Places(Vec<Place>),
    /// One for each question, and which of them is to stand out.
    Signs(Vec<Sign>, Option<usize>),
}

/// Where someone is in a sequence, as in slide 3 of 9.
pub(crate) struct Place {
    pub noun: &'static str,
    pub at: usize,
    pub last: usize,
}

impl TitleBar {
    pub fn new(title: &str, asides: Vec<Aside>) -> Self {
        Self {
            title: title.to_owned(),
            asides,
        }
    }
}

impl Aside {
    pub fn of_marks(marks: &[Option<Mark>], present: Option<usize>) -> Self {
        let mut signs = Vec::new();
        for (place, &mark) in marks.iter().enumerate() {
            signs.push(match mark {
                Some(mark) => mark.into(),
                None if present == Some(place) => Sign::Present,
                None => Sign::Blank,
            });
        }
        Self::Signs(signs, None)
    }
}
