//! A lesson whose first answers are handed in as they are given.

use std::sync::Arc;

use crate::explain::text::counted;
use crate::explain::{Prose, code};
use crate::lesson::Lesson;
use crate::question::ResultRow;

/// Where the answers go. The host keeps the file.
pub(crate) trait DropBox: Send + Sync {
    /// Hands an answer in, and says whether it is the first to its question under its student's
    /// name. No other is kept.
    fn hand_in(&self, row: &ResultRow) -> bool;

    /// How many of the lesson's questions have an answer under this name.
    fn count_for(&self, student: &str) -> usize;

    /// Why some answers are not on the disk yet.
    fn trouble(&self) -> Option<String>;

    /// Where a student is told that their answers go, as in "to your teacher".
    fn destination(&self) -> String;
}

#[derive(Clone)]
pub(crate) struct Homework {
    /// The student's name, which is empty until they have given one.
    pub student: String,
    pub drop_box: Arc<dyn DropBox>,
}

impl Homework {
    pub fn greeting(&self) -> Prose {
        let name = code(&self.student);
        let destination = self.drop_box.destination();
        match self.drop_box.count_for(&self.student) {
            0 => format!("First answers go {destination}, as {name}."),
            count => format!("{name} has handed in {} already.", counted(count, "answer")),
        }
        .into()
    }

    /// What the lesson's last page says of the work that has been handed in.
    pub fn receipt(&self, lesson: &Lesson) -> Prose {
        if self.drop_box.trouble().is_some() {
            return "Not all of your answers have been saved.".into();
        }
        format!(
            "Your first answers to {} of the {} have gone {}, under the name {}.",
            self.drop_box.count_for(&self.student),
            counted(lesson.questions().count(), "question"),
            self.drop_box.destination(),
            code(&self.student)
        )
        .into()
    }
}
