//! A row of a file of results: one answer, with all that it takes to mark it again.
//! `docs/grading.md` has the format.

use std::time::{Duration, UNIX_EPOCH};

use serde::{Deserialize, Serialize};

use super::first_answer::FirstAnswer;
use super::particulars::Particulars;
use super::quiz::Quiz;
use crate::choice::Choice;
use crate::lesson::Lesson;

pub(crate) const RESULT_COLUMNS: [&str; 21] = [
    "time",
    "expression",
    "step",
    "question",
    "student",
    "answer",
    "correct",
    "mistake",
    "lesson",
    "id",
    "questions",
    "ask",
    "from",
    "to",
    "method",
    "numbers",
    "values",
    "table",
    "until",
    "expected",
    // It is never empty, so it shows that its row is whole.
    "where",
];
/// Older files have only this many of the columns.
pub(crate) const FIRST_COLUMN_COUNT: usize = 8;
/// Follows the question in the rows that were saved before the class answered it again.
pub(crate) const FIRST_ROUND: &str = " (first round)";

/// The place of a column in [`RESULT_COLUMNS`].
pub(crate) fn result_column(name: &str) -> Option<usize> {
    RESULT_COLUMNS.iter().position(|&it| it == name)
}

choice! {
    /// Where an answer was given.
    pub(crate) enum Setting {
        /// To a teacher's question
        Class = "class",
        /// In a lesson that the student worked through
        Alone = "alone",
    }
}

/// Which question a row answers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct RowQuestion {
    /// The lesson's name if it is built in, or else its title.
    pub lesson: String,
    pub id: String,
    pub words: String,
    pub particulars: Particulars,
}

impl RowQuestion {
    /// One of which only the expression is known.
    pub fn about(expression: &str) -> Self {
        let mut question = Self::default();
        question.particulars.expression = expression.to_owned();
        question
    }

    /// One that no slide asks.
    pub fn of(quiz: &Quiz) -> Self {
        Self {
            lesson: String::new(),
            id: format!("{} {}", quiz.ask(), quiz.source()),
            words: quiz.text.plain(),
            particulars: Particulars::of(quiz),
        }
    }

    pub fn of_slide(quiz: &Quiz, lesson: &Lesson, slide: usize) -> Self {
        Self {
            lesson: lesson.name_or_title().to_owned(),
            id: lesson.slides[slide].id.0.clone(),
            ..Self::of(quiz)
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ResultRow {
    /// Seconds since 1970.
    pub time: u64,
    pub question: RowQuestion,
    pub student: String,
    pub answer: String,
    /// Whether the answer was right. It is `None` in the one row of a question that nobody
    /// answered.
    pub is_right: Option<bool>,
    pub mistakes: Vec<String>,
    /// How many questions the lesson has, if this one was answered alone.
    pub out_of: Option<usize>,
}

impl ResultRow {
    /// A first answer to a slide's question, with no student yet.
    pub fn alone(
        quiz: &Quiz,
        lesson: &Lesson,
        slide: usize,
        answer: &FirstAnswer,
        time: u64,
    ) -> Self {
        let mistakes = answer.verdict.mistakes();
        Self {
            time,
            question: RowQuestion::of_slide(quiz, lesson, slide),
            student: String::new(),
            answer: answer.on_one_line(quiz),
            is_right: Some(answer.is_right()),
            mistakes: mistakes.iter().map(|it| it.name().to_owned()).collect(),
            out_of: Some(lesson.questions().count()),
        }
    }

    /// The row's cells, in the order of [`RESULT_COLUMNS`].
    pub fn cells(&self) -> [String; RESULT_COLUMNS.len()] {
        // A damaged journal could hold a time that has no date.
        const LAST_SECOND_OF_9999: u64 = 253_402_300_799;
        let time = UNIX_EPOCH + Duration::from_secs(self.time.min(LAST_SECOND_OF_9999));
        let RowQuestion {
            lesson,
            id,
            words,
            particulars,
        } = self.question.clone();
        let setting = match self.out_of {
            Some(_) => Setting::Alone,
            None => Setting::Class,
        };
        [
            humantime::format_rfc3339_seconds(time).to_string(),
            particulars.expression,
            particulars.step,
            words,
            self.student.clone(),
            self.answer.clone(),
            self.is_right.map(|it| it.to_string()).unwrap_or_default(),
            self.mistakes.join(" "),
            lesson,
            id,
            self.out_of.map(|it| it.to_string()).unwrap_or_default(),
            particulars.ask,
            particulars.from,
            particulars.to,
            particulars.method,
            particulars.numbers,
            particulars.values,
            particulars.table,
            particulars.until,
            particulars.expected,
            setting.to_string(),
        ]
    }
}
