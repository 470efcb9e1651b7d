//! A sheet with one row for each answer, under the headings student, expression and answer.

use std::collections::HashSet;

use super::answer_cells::evidence;
use super::body::Body;
use super::cells::Record;
use super::headings::{OWN_ANSWER, is_about_marks, is_about_model, is_student_heading};
use super::notes::Notes;
use super::row::{Circumstances, Edge, SheetAnswer};
use crate::diagnosis::{Fit, Question, fit};
use crate::machine::{Settings, Target};
use crate::question::{Particulars, RowQuestion};

const NEEDED: [&str; 3] = ["student", "expression", "answer"];
/// A column's cells are compared with their questions in this many rows.
const MAX_ROWS_COMPARED: usize = 200;

pub(super) fn missing_columns(header: &Record<'_>) -> Vec<&'static str> {
    let mut missing = NEEDED.to_vec();
    missing.retain(|name| header.column_called(name).is_none());
    if OWN_ANSWER
        .iter()
        .any(|name| header.column_called(name).is_some())
    {
        missing.retain(|&name| name != "answer");
    }
    missing
}

/// The columns in which a row says what its question is.
#[derive(Default)]
pub(super) struct QuestionCells {
    id: Option<usize>,
    lesson: Option<usize>,
    words: Option<usize>,
    /// The column of each particular, in the order of [`Particulars::NAMES`].
    particulars: [Option<usize>; Particulars::NAMES.len()],
}

impl QuestionCells {
    /// Only a sheet of our own has `until`. In any other, `table` or `step` may mean anything.
    pub fn find(header: &Record<'_>) -> Self {
        Self {
            id: question_column(header, "id"),
            lesson: question_column(header, "lesson"),
            words: question_column(header, "question").or(question_column(header, "task")),
            particulars: Particulars::NAMES.map(|name| question_column(header, name)),
        }
    }

    pub fn question_in(&self, row: &Record<'_>) -> RowQuestion {
        RowQuestion {
            lesson: row.cell_in(self.lesson).to_owned(),
            id: row.cell_in(self.id).to_owned(),
            words: row.cell_in(self.words).to_owned(),
            particulars: Particulars::from_cells(self.particulars.map(|it| row.cell_in(it))),
        }
    }
}

pub(super) struct AnswerColumns {
    question: QuestionCells,
    answers: usize,
    edge: Edge,
}

impl AnswerColumns {
    pub fn find(body: &Body<'_>, settings: &Settings, notes: &mut Notes) -> Result<Self, String> {
        let headings = body.header.headings();
        for name in NEEDED {
            if headings.iter().filter(|&heading| heading == name).count() > 1 {
                let line = body.header.line;
                return Err(format!("line {line}: there are two columns called {name}"));
            }
        }
        let question = QuestionCells::find(&body.header);
        let mut rows = Vec::new();
        for row in body.sample.iter().take(MAX_ROWS_COMPARED) {
            if let Ok(asked) = question.question_in(row).particulars.question(settings) {
                rows.push((row, asked));
            }
        }
        Ok(Self {
            question,
            answers: choose_answers(body, &rows, notes)?,
            edge: Edge::of(body),
        })
    }

    /// The place of the row that has each entry's name, if each name is written once, over its
    /// student's answers.
    pub fn heads_of_blocks(&self, body: &Body<'_>, entries: &[u32], notes: &mut Notes) -> Vec<u32> {
        let Some(names) = body.header.column_called("student") else {
            return Vec::new();
        };
        if !self.is_in_blocks(body, names) {
            return Vec::new();
        }
        notes.add("a row with no name is taken for the student's who is named above it".to_owned());
        let mut heads: Vec<u32> = Vec::with_capacity(entries.len());
        for &place in entries {
            let is_named = !body.table.cell(place as usize, names).is_empty();
            match heads.last() {
                Some(&head) if !is_named => heads.push(head),
                _ => heads.push(place),
            }
        }
        heads
    }

    /// Someone who only forgot their name would answer a question again, or leave few rows without
    /// one.
    fn is_in_blocks(&self, body: &Body<'_>, names: usize) -> bool {
        let mut named = HashSet::new();
        let mut asked = HashSet::new();
        // A note under the table has only one cell.
        let mut rows = Vec::new();
        for row in &body.sample {
            let name_cells = if row.cell(names).is_empty() { 0 } else { 1 };
            if row.filled_cells().count() > name_cells {
                rows.push(row);
            }
        }
        for row in &rows {
            let name = row.cell(names);
            if !name.is_empty() {
                asked.clear();
            }
            let is_new = name.is_empty() || named.insert(name);
            if named.is_empty() || !is_new || !asked.insert(self.question.question_in(row)) {
                return false;
            }
        }
        !named.is_empty() && named.len() * 2 <= rows.len()
    }

    pub fn answer_in<'a>(&self, row: &Record<'a>) -> SheetAnswer<'a> {
        SheetAnswer {
            asked: self.question.question_in(row),
            text: row.cell(self.answers),
            circumstances: Circumstances {
                held: row.held(self.answers),
                overflows: self.edge.is_passed_by(row),
                ..Circumstances::default()
            },
        }
    }
}

type Asked<'a> = (&'a Record<'a>, Question);

/// A column that is called `answer` may have the model answers, with the students' own in another.
fn choose_answers(body: &Body<'_>, rows: &[Asked<'_>], notes: &mut Notes) -> Result<usize, String> {
    let header = &body.header;
    let plain = header.column_called("answer");
    let mut own: Vec<_> = OWN_ANSWER
        .iter()
        .filter_map(|it| header.column_called(it))
        .collect();
    if let Some(response) = header.column_called("response")
        && (plain.is_some() || own.len() > 1)
        && count_fitting(rows, response, Fit::Attempt) == 0
    {
        // It is for the teacher's remarks.
        own.retain(|&column| column != response);
    }
    let rivals = match (plain, &own[..]) {
        (None, &[only]) => return Ok(only),
        (Some(plain), &[only]) => {
            notes.add(format!(
                "the students' answers are taken from {}, and not from {}",
                header.listed(&[only]),
                header.listed(&[plain])
            ));
            return Ok(only);
        }
        (Some(plain), []) => match unnamed_rival(header, rows, plain) {
            Some(rival) => vec![plain, rival],
            None => return Ok(plain),
        },
        _ => own,
    };
    Err(format!(
        "the students' answers could be in any of {}; call their column \"student answer\", and \
         any other \"model answer\"",
        header.listed(&rivals)
    ))
}

/// Where `answers` has only right ones, another column that has wrong ones. A number could be
/// anything, so it is none.
fn unnamed_rival(header: &Record<'_>, rows: &[Asked<'_>], answers: usize) -> Option<usize> {
    if has_wrong_answers(rows, answers) || count_fitting(rows, answers, Fit::Right) == 0 {
        return None;
    }
    let mut conversions = rows.to_vec();
    conversions.retain(|(_, question)| question.target() != Target::Value);
    let headings = header.headings();
    (0..header.width()).find(|&column| {
        let heading = &headings[column];
        let is_known = heading == "expression"
            || is_student_heading(heading)
            || is_about_model(heading)
            || is_about_marks(heading);
        !is_known
            && count_fitting(&conversions, column, Fit::WellFormed) * 2 > conversions.len()
            && has_wrong_answers(&conversions, column)
    })
}

/// The column of one of a question's particulars. Most have such common names that they count only
/// in shunt's own sheets.
fn question_column(header: &Record<'_>, name: &str) -> Option<usize> {
    if name == "ask"
        && let Some(drill) = header.column_called("drill")
    {
        return Some(drill);
    }
    let is_ours = header.column_called("until").is_some();
    if is_ours || matches!(name, "expression" | "from" | "to") {
        header.column_called(name)
    } else {
        None
    }
}

fn count_fitting(rows: &[Asked<'_>], column: usize, least: Fit) -> usize {
    rows.iter()
        .filter(|(row, question)| {
            evidence(row.cell(column)).is_some_and(|cell| fit(question, cell) >= least)
        })
        .count()
}

fn has_wrong_answers(rows: &[Asked<'_>], column: usize) -> bool {
    count_fitting(rows, column, Fit::Attempt) > count_fitting(rows, column, Fit::Right)
}
