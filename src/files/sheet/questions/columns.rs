//! Which columns hold answers, going by the sheet alone.

use std::collections::BTreeMap;

use super::column::QuestionColumn;
use super::side_columns::{holds_marks_for, is_called_marks, is_in_margin, without_twins};
use super::texts::read_texts;
use crate::files::sheet::answer_cells::evidence;
use crate::files::sheet::body::Body;
use crate::files::sheet::cells::Record;
use crate::machine::Settings;

/// How many rows are enough to show whether a column has the texts of questions.
const MAX_TEXTS_TRIED: usize = 200;

/// A column whose rows have texts of their own has no questions yet.
pub(super) fn question_columns(body: &Body<'_>, settings: &Settings) -> Vec<QuestionColumn> {
    let header = &body.header;
    let mut candidates: Vec<_> = (0..header.width()).collect();
    candidates.retain(|&it| !is_called_marks(header.cell(it)) && !is_in_margin(body, it));
    let (candidates, unclear) = without_twins(body, &candidates);
    let mut columns = Vec::new();
    for column in candidates {
        let heading = header.cell(column);
        let by_text = BTreeMap::from([(heading, body.evidence(column).collect())]);
        if let Some(mut found) = read_texts(&by_text, settings).remove(heading) {
            if unclear.contains(&column) {
                found = Err(
                    "several columns stand under it, and nothing says which has the answers"
                        .to_owned(),
                );
            }
            columns.push(QuestionColumn::of_one(column, found));
        } else if let Some(answers) = response_column(header, column)
            && has_questions(body, column, answers, settings)
        {
            columns.push(QuestionColumn::new(answers, Some(column)));
        }
    }
    let headed = columns.iter().filter(|column| column.texts.is_none());
    let headed: Vec<_> = headed.map(|column| column.answers).collect();
    columns.retain(|column| {
        !headed
            .iter()
            .any(|&other| holds_marks_for(column.answers, other, body, settings))
    });
    columns
}

fn has_questions(body: &Body<'_>, texts: usize, answers: usize, settings: &Settings) -> bool {
    let mut by_text: BTreeMap<_, Vec<_>> = BTreeMap::new();
    let asked = body
        .sample
        .iter()
        .filter(|row| evidence(row.cell(texts)).is_some());
    for row in asked.take(MAX_TEXTS_TRIED) {
        let given = by_text.entry(row.cell(texts)).or_default();
        given.extend(evidence(row.cell(answers)));
    }
    // In Moodle's own columns, a dash stands for the text until someone has begun the quiz.
    let is_unbegun = body.sample.iter().all(|row| row.cell(texts) == "-");
    is_unbegun || !read_texts(&by_text, settings).is_empty()
}

/// Moodle heads each question's columns `Question 3`, `Response 3` and `Right answer 3`. In any
/// other language, only their order and their number tell.
pub(super) fn response_column(header: &Record<'_>, question: usize) -> Option<usize> {
    let own = number_of(header, question)?;
    if let Some(response) = numbered_column(header, "response", own) {
        let is_its_question = numbered_column(header, "question", own) == Some(question);
        return if is_its_question {
            Some(response)
        } else {
            None
        };
    }
    let is_first = question == 0 || number_of(header, question - 1) != Some(own);
    if is_first && number_of(header, question + 1) == Some(own) {
        Some(question + 1)
    } else {
        None
    }
}

/// The number at the end of a column's heading, as in `Question 3`.
fn number_of(header: &Record<'_>, column: usize) -> Option<u32> {
    let (_, number) = header.cell(column).rsplit_once(' ')?;
    number.parse().ok()
}

fn numbered_column(header: &Record<'_>, word: &str, number: u32) -> Option<usize> {
    let wanted = format!("{word} {number}");
    header
        .cells()
        .position(|cell| cell.eq_ignore_ascii_case(&wanted))
}
