//! A column of answers, with the question that each row's answer is to.

use crate::explain::text::{clip_end, counted};
use crate::files::sheet::answer_cells::without_dash;
use crate::files::sheet::cells::{Held, Record, Table};
use crate::files::sheet::notes::Notes;
use crate::lesson::Ask;
use crate::machine::Settings;
use crate::question::{Particulars, RowQuestion};

const MAX_DOUBTS_TOLD: usize = 10;

/// A question, or why it is in doubt.
pub(super) type Found = Result<RowQuestion, String>;

#[derive(Clone, Copy)]
pub(super) enum Asked {
    /// The question at this place in the column's list.
    Question(u32),
    InDoubt,
    /// The question's text has no expression.
    Nothing,
}

pub(in crate::files::sheet) struct QuestionColumn {
    pub answers: usize,
    /// The column with each student's own question, as in Moodle. Without one, the heading is the
    /// question.
    pub texts: Option<usize>,
    /// A row for each different question. They are packed, since every student may have their own.
    questions: Table,
    /// What each entry was asked. Empty unless there are `texts`.
    pub(super) of_entry: Vec<Asked>,
    /// The first few texts that are in doubt, each with the reason.
    doubts: Vec<(String, String)>,
    pub has_less_than: bool,
}

impl QuestionColumn {
    pub(super) fn new(answers: usize, texts: Option<usize>) -> Self {
        Self {
            answers,
            texts,
            questions: Table::default(),
            of_entry: Vec::new(),
            doubts: Vec::new(),
            has_less_than: false,
        }
    }

    /// A column whose rows all answer one question.
    pub(super) fn of_one(answers: usize, found: Found) -> Self {
        let mut column = Self::new(answers, None);
        column.add("", found);
        column
    }

    pub(super) fn add(&mut self, text: &str, found: Found) -> Asked {
        let question = match found {
            Ok(question) => question,
            Err(reason) => {
                if self.doubts.len() < MAX_DOUBTS_TOLD {
                    self.doubts.push((clip_end(text, 80), reason));
                }
                return Asked::InDoubt;
            }
        };
        self.has_less_than |= question.particulars.expression.contains(['<', '≤']);
        let own = [&question.lesson, &question.id, &question.words];
        for cell in own.into_iter().chain(question.particulars.cells()) {
            self.questions.push_cell(cell, Held::Text);
        }
        self.questions.end_row(0);
        Asked::Question(self.questions.len() as u32 - 1)
    }

    pub fn has_doubts(&self) -> bool {
        !self.doubts.is_empty()
    }

    fn question(&self, place: usize) -> RowQuestion {
        let row = self.questions.row(place);
        RowQuestion {
            lesson: row.cell(0).to_owned(),
            id: row.cell(1).to_owned(),
            words: row.cell(2).to_owned(),
            particulars: Particulars::from_cells(std::array::from_fn(|it| row.cell(3 + it))),
        }
    }

    /// The question that a row answers in this column, or `None` if its answer is not to be marked.
    pub fn question_of(&self, row: &Record<'_>, entry: usize) -> Option<RowQuestion> {
        let Some(texts) = self.texts else {
            return if !self.has_doubts() {
                Some(self.question(0))
            } else {
                None
            };
        };
        let text = without_dash(row.cell(texts));
        match self.of_entry[entry] {
            Asked::Question(place) => Some(self.question(place as usize)),
            Asked::InDoubt => None,
            Asked::Nothing
                if text.is_empty() && without_dash(row.cell(self.answers)).is_empty() =>
            {
                None
            }
            // Marking it reports what is wrong with it.
            Asked::Nothing => Some(RowQuestion::about(text)),
        }
    }

    /// Notes how it was read.
    pub fn tell(&self, header: &Record<'_>, settings: &Settings, notes: &mut Notes) {
        let heading = header.listed(&[self.answers]);
        if self.questions.len() > 0 {
            let mut note = format!("{heading} answers {}", summary(&self.question(0), settings));
            if self.questions.len() > 1 {
                let more = counted(self.questions.len() - 1, "more question");
                note += &format!(", and {more} for other students");
            }
            notes.add(note);
        }
        for (text, reason) in &self.doubts {
            notes.add(match self.texts {
                Some(_) => {
                    format!("{heading} is left unmarked where it answers \"{text}\": {reason}")
                }
                None => format!("{heading} is left unmarked: {reason}"),
            });
        }
    }
}

fn summary(asked: &RowQuestion, settings: &Settings) -> String {
    let cells = &asked.particulars;
    let task = match (cells.ask(), cells.question(settings)) {
        (Ok(Ask::Choice), _) => return format!("\"{}\"", clip_end(&asked.words, 60)),
        (Ok(Ask::Result), Ok(question)) if question.expression.error().is_some() => {
            "malformed".to_owned()
        }
        (Ok(Ask::Result), Ok(question)) => {
            format!("{} to {}", question.settings.from, question.target())
        }
        _ => cells.ask.clone(),
    };
    format!("`{}` ({task})", clip_end(&cells.expression, 60))
}
