//! A file of results, as a class or a lesson saves it. `docs/grading.md` has the format.

use super::body::Body;
use super::by_answer::QuestionCells;
use super::cells::{Record, Table};
use super::groups::Groups;
use super::notes::Notes;
use super::row::{Circumstances, ClassMark, Origin, SheetAnswer, Source};
use crate::choice::Choice;
use crate::question::{FIRST_COLUMN_COUNT, FIRST_ROUND, RESULT_COLUMNS, Setting, result_column};

pub(super) fn is_header(header: &Record<'_>) -> bool {
    RESULT_COLUMNS[..FIRST_COLUMN_COUNT]
        .iter()
        .all(|name| header.column_called(name).is_some())
}

pub(super) struct ResultColumns {
    /// A spreadsheet's user may have moved them.
    places: [Option<usize>; RESULT_COLUMNS.len()],
    question: QuestionCells,
    /// The place in the table of the first right answer to its question, for each entry that cannot
    /// be marked again.
    first_right: Vec<Option<u32>>,
}

impl ResultColumns {
    /// Reads the columns of a file of results. It gives the entries too: the places in the table of
    /// the whole rows that have a student.
    pub fn read(body: &Body<'_>, notes: &mut Notes) -> Result<(Self, Vec<u32>), String> {
        let mut columns = Self {
            places: RESULT_COLUMNS.map(|name| body.header.column_called(name)),
            question: QuestionCells::find(&body.header),
            first_right: Vec::new(),
        };
        let mut entries = Vec::new();
        for place in body.entries(notes) {
            let row = body.table.row(place as usize);
            let is_blank = ["student", "answer", "correct"]
                .iter()
                .all(|name| columns.cell(&row, name).is_empty());
            // Files that were joined end to end may have headers of both lengths.
            let is_header = columns.cell(&row, "correct") == "correct";
            if !columns.is_whole(&row, body.table) {
                notes.on_broken_row(row.line);
            } else if is_header || is_blank {
                continue;
            } else if columns.setting(&row).is_some() || columns.is_right(&row).is_some() {
                entries.push(place);
            } else {
                let line = row.line;
                return Err(format!(
                    "line {line}: the column correct must have true or false"
                ));
            }
        }
        columns.find_right_answers(body.table, &entries);
        Ok((columns, entries))
    }

    fn column(&self, name: &str) -> Option<usize> {
        self.places[result_column(name)?]
    }

    fn cell<'a>(&self, row: &Record<'a>, name: &str) -> &'a str {
        row.cell_in(self.column(name))
    }

    /// Where the row's question was answered, or `None` in a row that has only the first columns.
    fn setting(&self, row: &Record<'_>) -> Option<Setting> {
        Setting::from_name(self.cell(row, "where"))
    }

    fn is_right(&self, row: &Record<'_>) -> Option<bool> {
        self.cell(row, "correct").to_lowercase().parse().ok()
    }

    fn is_whole(&self, row: &Record<'_>, table: &Table) -> bool {
        if self.setting(row).is_some() || self.cell(row, "where") == "where" {
            return true;
        }
        let mut later = RESULT_COLUMNS[FIRST_COLUMN_COUNT..].iter();
        let has_them_all = self.places.iter().all(Option::is_some);
        let has_later_cells = has_them_all && later.any(|name| !self.cell(row, name).is_empty());
        // A workbook does not keep the empty cells at the end of a row.
        !has_later_cells && (table.is_workbook || row.width() >= FIRST_COLUMN_COUNT)
    }

    fn find_right_answers(&mut self, table: &Table, entries: &[u32]) {
        let questions = Groups::by(entries.len(), |entry| {
            let row = table.row(entries[entry] as usize);
            let [time, expression, step] =
                ["time", "expression", "step"].map(|it| self.cell(&row, it));
            let words = in_any_round(self.cell(&row, "question"));
            if self.setting(&row).is_none() {
                Some([time, expression, step, words])
            } else {
                None
            }
        });
        self.first_right = vec![None; entries.len()];
        for first in questions.firsts() {
            let members = questions.members(first);
            let right = members
                .clone()
                .find(|&it| self.is_right(&table.row(entries[it] as usize)) == Some(true));
            for entry in members {
                self.first_right[entry] = right.map(|it| entries[it]);
            }
        }
    }

    pub fn origin_of<'a>(&self, row: &Record<'a>) -> Origin<'a> {
        let time = self.cell(row, "time");
        if self.setting(row) != Some(Setting::Alone) {
            return Origin::InClass { time };
        }
        // A spreadsheet may have added `.0`.
        let whole = self.cell(row, "questions").split(['.', ',']).next();
        let out_of = whole.and_then(|it| it.parse().ok()).unwrap_or(0u16).into();
        Origin::Alone { time, out_of }
    }

    pub fn answer_in<'a>(&self, row: &Record<'a>, entry: usize, table: &Table) -> SheetAnswer<'a> {
        let mut asked = self.question.question_in(row);
        asked.words = in_any_round(self.cell(row, "question")).to_owned();
        asked.particulars.step = self.cell(row, "step").to_owned();
        let mut class_mark = None;
        if self.setting(row).is_none() {
            let right = self.first_right[entry].map(|place| table.row(place as usize));
            asked.particulars.expected = right.map_or("", |it| self.cell(&it, "answer")).to_owned();
            class_mark = Some(ClassMark {
                is_right: self.is_right(row) == Some(true),
                mistakes: self.cell(row, "mistake").to_owned(),
            });
        }
        let column = self.column("answer");
        SheetAnswer {
            asked,
            text: row.cell_in(column),
            circumstances: Circumstances {
                held: column.map(|it| row.held(it)).unwrap_or_default(),
                overflows: false,
                source: Source::Shunt,
                class_mark,
            },
        }
    }
}

fn in_any_round(words: &str) -> &str {
    words.strip_suffix(FIRST_ROUND).unwrap_or(words)
}
