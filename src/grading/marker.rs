//! Marks rows, and remembers the latest marks, since a class gives few different answers to few
//! different questions.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use super::asked::Asked;
use super::mark::Mark;
use super::rows::Rows;
use crate::explain::Report;
use crate::files::{Circumstances, SheetAnswer};
use crate::machine::Settings;
use crate::question::RowQuestion;

/// All is forgotten once it may take this much memory. The figures after it are generous guesses.
const MAX_BYTES_KEPT: usize = 16 << 20;
const BYTES_PER_QUESTION: usize = 10_000;
const BYTES_PER_BYTE_OF_EXPRESSION: usize = 200;
const BYTES_PER_MARK: usize = 4000;
/// A mark's evidence grows a little with each student who is diagnosed by it.
const BYTES_PER_USE: usize = 50;

struct Known {
    asked: Rc<Asked>,
    marks: HashMap<(String, Circumstances), Rc<Mark>>,
}

/// Where a row stands.
struct Place<'a> {
    file: &'a str,
    line: u64,
}

impl Place<'_> {
    /// The start of a message about the row.
    fn as_prefix(&self) -> String {
        format!("{}:{}: ", self.file, self.line)
    }
}

pub(crate) struct Marker<'a> {
    pub(super) settings: &'a Settings,
    key: &'a [RowQuestion],
    /// Is told of a question that has no answer, with its file and line.
    complain: fn(&str, &Report),
    known: HashMap<RowQuestion, Known>,
    bytes_kept: usize,
    pub has_met_bad_question: bool,
    /// The file and line of the first answer that was changed on its way here, and how.
    pub first_damage: Option<String>,
}

impl<'a> Marker<'a> {
    pub fn new(
        settings: &'a Settings,
        key: &'a [RowQuestion],
        complain: fn(&str, &Report),
    ) -> Self {
        Self {
            settings,
            key,
            complain,
            known: HashMap::new(),
            bytes_kept: 0,
            has_met_bad_question: false,
            first_damage: None,
        }
    }

    pub(super) fn mark_row(&mut self, rows: &Rows, number: usize) -> Vec<Rc<Mark>> {
        if self.bytes_kept > MAX_BYTES_KEPT {
            self.known.clear();
            self.bytes_kept = 0;
        }
        let row = rows.get(number);
        let place = Place {
            file: rows.file_of(number),
            line: row.line(),
        };
        let mut marks = Vec::new();
        for answer in row.answers() {
            let mark = self.mark(answer, &place);
            if mark.is_damaged && self.first_damage.is_none() {
                self.first_damage = Some(place.as_prefix() + &mark.marked().feedback);
            }
            marks.push(mark);
        }
        marks
    }

    fn mark(&mut self, answer: SheetAnswer<'_>, place: &Place<'_>) -> Rc<Mark> {
        let known = match self.known.entry(answer.asked) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                let is_marked_already = answer.circumstances.class_mark.is_some();
                let row = with_right_choice(entry.key(), self.key);
                let asked = Asked::new(row, is_marked_already, self.settings);
                if let Err(report) = &asked.remade
                    && !is_marked_already
                {
                    (self.complain)(&place.as_prefix(), report);
                    self.has_met_bad_question = true;
                }
                self.bytes_kept +=
                    BYTES_PER_QUESTION + BYTES_PER_BYTE_OF_EXPRESSION * asked.expression().len();
                entry.insert(Known {
                    asked: Rc::new(asked),
                    marks: HashMap::new(),
                })
            }
        };
        self.bytes_kept += BYTES_PER_USE;
        let given = (answer.text.to_owned(), answer.circumstances);
        if let Some(mark) = known.marks.get(&given) {
            return mark.clone();
        }
        let (text, circumstances) = &given;
        let mark = Rc::new(Mark::new(known.asked.clone(), text, circumstances));
        self.bytes_kept += BYTES_PER_MARK + 4 * text.len();
        known.marks.insert(given, mark.clone());
        mark
    }
}

/// A worksheet that students fill in does not say which choice is right. Its key does.
fn with_right_choice(row: &RowQuestion, key: &[RowQuestion]) -> RowQuestion {
    let mut row = row.clone();
    if row.particulars.expected.is_empty()
        && let Some(own) = key.iter().find(|it| !it.id.is_empty() && it.id == row.id)
    {
        row.particulars
            .expected
            .clone_from(&own.particulars.expected);
    }
    row
}
