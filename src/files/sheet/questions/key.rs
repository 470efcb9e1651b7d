//! Which columns answer the questions of a key, when no wording is read.

use super::column::{Found, QuestionColumn};
use super::columns::response_column;
use super::side_columns::{holds_marks_for, is_called_marks, narrow, without_twins};
use crate::diagnosis::{Fit, Question, fit};
use crate::explain::text::{counted, squeezed};
use crate::files::sheet::answer_cells::is_score;
use crate::files::sheet::body::Body;
use crate::lesson::Ask;
use crate::machine::{Settings, Target};
use crate::question::RowQuestion;

/// How many answers in a column are enough to show which question it is for.
const MAX_ANSWERS_TRIED: usize = 200;

/// The question of the key that Moodle shows as this text. It adds the options after one that has
/// any.
pub(super) fn question_with_text<'a>(
    key: &'a [RowQuestion],
    text: &str,
) -> Option<&'a RowQuestion> {
    // Spaces may change on the way, and so may letter case, since Moodle writes bold words in
    // capitals.
    let text = squeezed(text);
    key.iter().find(|asked| {
        let rest = text.strip_prefix(&squeezed(&asked.words));
        !asked.words.is_empty() && rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(':'))
    })
}

/// Narrows the columns down until there are as many as questions. Those in `naming` say who the
/// student is.
pub(super) fn keyed_columns(
    key: &[RowQuestion],
    body: &Body<'_>,
    naming: &[usize],
    settings: &Settings,
) -> Result<Vec<QuestionColumn>, String> {
    let mut questions = Vec::new();
    for asked in key {
        let question = asked.particulars.question(settings);
        questions.push(question.map_err(|reason| format!("its key has a fault: {reason}"))?);
    }
    let keyed = Keyed {
        key,
        questions,
        body,
    };
    let columns = keyed.narrowed(keyed.candidates(naming, settings), naming);
    if columns.len() != key.len() {
        return Err(format!(
            "the key has {}, but the sheet has {} that could hold answers: {}; delete the rows or \
             columns that do not belong",
            counted(key.len(), "question"),
            counted(columns.len(), "column"),
            body.header.listed(&columns)
        ));
    }
    let in_order = columns.into_iter().enumerate();
    Ok(in_order
        .map(|(own, column)| QuestionColumn::of_one(column, keyed.checked(own, column)))
        .collect())
}

struct Keyed<'a> {
    key: &'a [RowQuestion],
    /// The question for the result of each expression in the key.
    questions: Vec<Question>,
    body: &'a Body<'a>,
}

impl Keyed<'_> {
    /// The answers to a drill are no forms of its expression, so they cannot be told by that.
    fn is_drill(&self, question: usize) -> bool {
        self.key[question].particulars.ask() != Ok(Ask::Result)
    }

    fn count_fitting(&self, column: usize, question: usize, least: Fit) -> usize {
        let answers = self.body.evidence(column).take(MAX_ANSWERS_TRIED);
        answers
            .filter(|it| fit(&self.questions[question], it) >= least)
            .count()
    }

    fn fits_any(&self, column: usize, least: Fit) -> bool {
        (0..self.key.len()).any(|question| self.count_fitting(column, question, least) > 0)
    }

    fn is_blank(&self, column: usize) -> bool {
        self.body.evidence(column).next().is_none()
    }

    fn candidates(&self, naming: &[usize], settings: &Settings) -> Vec<usize> {
        let header = &self.body.header;
        let headings = header.headings();
        let all = 0..header.width();
        let mut columns: Vec<_> = all
            .clone()
            .filter(|&column| is_numbered_response(&headings[column]))
            .collect();
        if !columns.is_empty() {
            return columns;
        }
        columns.extend(all.clone().filter(|&column| {
            !naming.contains(&column)
                && !is_called_marks(header.cell(column))
                && !all
                    .clone()
                    .any(|other| holds_marks_for(column, other, self.body, settings))
        }));
        let (fewer, unclear) = without_twins(self.body, &columns);
        if unclear.is_empty() && fewer.len() >= self.key.len() {
            fewer
        } else {
            columns
        }
    }

    fn narrowed(&self, mut columns: Vec<usize>, naming: &[usize]) -> Vec<usize> {
        let header = &self.body.header;
        let has_drills = (0..self.key.len()).any(|it| self.is_drill(it));
        let wanted = self.key.len();
        narrow(&mut columns, wanted, |column| {
            self.is_headed_by_an_expression(column)
        });
        // Canvas heads each question's score with its points.
        narrow(&mut columns, wanted, |column| {
            !is_score(header.cell(column))
        });
        narrow(&mut columns, wanted, |column| self.follows_its_text(column));
        narrow(&mut columns, wanted, |column| {
            naming.iter().all(|&name| name < column)
        });
        if !has_drills {
            narrow(&mut columns, wanted, |column| {
                self.fits_any(column, Fit::Attempt) || self.is_blank(column)
            });
            narrow(&mut columns, wanted, |column| {
                self.fits_any(column, Fit::Right)
            });
        }
        columns
    }

    fn is_headed_by_an_expression(&self, column: usize) -> bool {
        let header = &self.body.header;
        let mut expressions = self.key.iter().map(|it| &it.particulars.expression);
        expressions.any(|it| header.cell(column).contains(it))
    }

    fn follows_its_text(&self, column: usize) -> bool {
        let header = &self.body.header;
        column > 0
            && response_column(header, column - 1) == Some(column)
            && !self.fits_any(column - 1, Fit::Right)
    }

    /// The key's question at the place `own`, unless the answers in its column are to something
    /// else.
    fn checked(&self, own: usize, column: usize) -> Found {
        if self.is_drill(own) || self.count_fitting(column, own, Fit::Right) > 0 {
            return Ok(self.key[own].clone());
        }
        // One number may be another question's answer by chance.
        let answered = (0..self.key.len()).find(|&other| {
            let by_chance = if self.questions[other].target() == Target::Value {
                1
            } else {
                0
            };
            self.count_fitting(column, other, Fit::Right) > by_chance
        });
        let number = own + 1;
        if let Some(other) = answered {
            let other = other + 1;
            return Err(format!(
                "it stands in the place of the key's question {number}, but answers question \
                 {other}"
            ));
        }
        if !self.is_blank(column) && self.count_fitting(column, own, Fit::Attempt) == 0 {
            return Err(format!(
                "no answer in it looks like one to the key's question {number}"
            ));
        }
        Ok(self.key[own].clone())
    }
}

/// Whether a heading is like Moodle's `response 3`.
fn is_numbered_response(heading: &str) -> bool {
    heading
        .strip_prefix("response ")
        .is_some_and(|it| it.parse::<u32>().is_ok())
}
