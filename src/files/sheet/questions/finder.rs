//! Finds a sheet's questions in its own words, or takes them from a key.

use std::collections::BTreeMap;

use super::column::{Asked, Found, QuestionColumn};
use super::columns::{question_columns, response_column};
use super::key::{keyed_columns, question_with_text};
use super::texts::read_texts;
use crate::diagnosis::{Fit, fit, judge_briefly};
use crate::files::sheet::answer_cells::{evidence, without_dash};
use crate::files::sheet::body::Body;
use crate::files::sheet::cells::heading_of;
use crate::files::sheet::groups::Groups;
use crate::lesson::Ask;
use crate::machine::Settings;
use crate::question::RowQuestion;

/// A column's different texts are read so many at a time, each with so many of its answers.
const MAX_TEXTS_AT_ONCE: usize = 1000;
const MAX_ANSWERS_TO_A_TEXT: usize = 500;

#[derive(Clone, Copy)]
pub(in crate::files::sheet) struct Finder<'a> {
    pub key: Option<&'a [RowQuestion]>,
    pub settings: &'a Settings,
}

impl Finder<'_> {
    /// Going by the sample. The columns in `naming` say who the student is.
    pub fn columns(self, body: &Body<'_>, naming: &[usize]) -> Result<Vec<QuestionColumn>, String> {
        let Some(key) = self.key else {
            return Ok(question_columns(body, self.settings));
        };
        match columns_with_known_texts(body, key) {
            Some(columns) => Ok(columns),
            None => keyed_columns(key, body, naming, self.settings),
        }
    }

    /// Where each row has a text of its own, finds the question of each of the `entries`.
    pub fn complete(self, column: &mut QuestionColumn, body: &Body<'_>, entries: &[u32]) {
        let Some(texts) = column.texts else {
            return;
        };
        let heading = heading_of(body.header.cell(column.answers));
        let models = body
            .header
            .column_called(&heading.replace("response", "right answer"));
        let models = models.filter(|&it| it != column.answers && self.key.is_none());
        let alike = Groups::by(entries.len(), |entry| {
            Some(cell(body, entries[entry], texts))
        });
        column.of_entry = vec![Asked::Nothing; entries.len()];
        let mut firsts = alike.firsts().peekable();
        while firsts.peek().is_some() {
            let block: Vec<_> = firsts.by_ref().take(MAX_TEXTS_AT_ONCE).collect();
            let mut by_text = BTreeMap::new();
            for &first in &block {
                let answers = alike
                    .members(first)
                    .filter_map(|it| evidence(cell(body, entries[it], column.answers)));
                by_text.insert(
                    cell(body, entries[first], texts),
                    answers.take(MAX_ANSWERS_TO_A_TEXT).collect(),
                );
            }
            let mut found = self.read(&by_text);
            for first in block {
                let text = cell(body, entries[first], texts);
                column.has_less_than |= text.contains('<');
                let model = models.map_or("", |models| cell(body, entries[first], models));
                let asked = match found.remove(text) {
                    Some(found) => {
                        column.add(text, found.and_then(|it| self.agreeing_with(model, it)))
                    }
                    None => Asked::Nothing,
                };
                for entry in alike.members(first) {
                    column.of_entry[entry] = asked;
                }
            }
        }
    }

    /// Checks a question against the sheet's model answer. If Moodle's own right answer is a wrong
    /// one to us, the question is not what it seems.
    fn agreeing_with(self, model: &str, asked: RowQuestion) -> Found {
        let is_result = asked.particulars.ask() == Ok(Ask::Result);
        if is_result
            && let Some(model) = evidence(model)
            && let Ok(question) = asked.particulars.question(self.settings)
            && let Ok(verdict) = judge_briefly(&question, model)
            && !verdict.is_right()
            && fit(&question, model) == Fit::WellFormed
        {
            let own = verdict.expected;
            return Err(format!(
                "the sheet's right answer is `{model}`, but shunt's would be `{own}`"
            ));
        }
        Ok(asked)
    }

    fn read<'t>(self, by_text: &BTreeMap<&'t str, Vec<&str>>) -> BTreeMap<&'t str, Found> {
        let Some(key) = self.key else {
            return read_texts(by_text, self.settings);
        };
        let mut found = BTreeMap::new();
        for &text in by_text.keys().filter(|text| !without_dash(text).is_empty()) {
            let question = question_with_text(key, text).cloned();
            found.insert(
                text,
                question.ok_or("the key has no question in those words".to_owned()),
            );
        }
        found
    }
}

/// Moodle's columns, if its questions are the key's word for word. Then their order does not
/// matter.
fn columns_with_known_texts(body: &Body<'_>, key: &[RowQuestion]) -> Option<Vec<QuestionColumn>> {
    let mut columns = Vec::new();
    let mut is_any_known = false;
    for texts in 0..body.header.width() {
        if let Some(answers) = response_column(&body.header, texts) {
            let mut sample = body.sample.iter().map(|row| row.cell(texts));
            is_any_known =
                is_any_known || sample.any(|text| question_with_text(key, text).is_some());
            columns.push(QuestionColumn::new(answers, Some(texts)));
        }
    }
    if is_any_known { Some(columns) } else { None }
}

fn cell<'a>(body: &Body<'a>, row: u32, column: usize) -> &'a str {
    body.table.cell(row as usize, column)
}
