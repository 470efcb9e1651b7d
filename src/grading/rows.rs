//! The rows of several sheets, numbered as one list.

use crate::files::{Sheet, SheetRow};

#[derive(Default)]
pub(super) struct Rows {
    /// Each with the name of its file.
    pub sheets: Vec<(String, Sheet)>,
    /// The number of each sheet's first row.
    starts: Vec<usize>,
    pub count: usize,
}

impl Rows {
    pub fn of(sheets: Vec<(String, Sheet)>) -> Self {
        let mut rows = Self::default();
        for (_, sheet) in &sheets {
            rows.starts.push(rows.count);
            rows.count += sheet.row_count();
        }
        Self { sheets, ..rows }
    }

    /// The place of the sheet that a row is in.
    pub fn sheet_of(&self, row: usize) -> usize {
        self.starts.partition_point(|&start| start <= row) - 1
    }

    pub fn get(&self, row: usize) -> SheetRow<'_> {
        let sheet = self.sheet_of(row);
        self.sheets[sheet].1.row(row - self.starts[sheet])
    }

    pub fn file_of(&self, row: usize) -> &str {
        &self.sheets[self.sheet_of(row)].0
    }

    /// Whether a row has all of one student's answers.
    pub fn is_an_attempt(&self, row: usize) -> bool {
        self.sheets[self.sheet_of(row)]
            .1
            .has_a_row_for_each_student()
    }

    /// Where a row stands, as in `line 7`, with its file if there are several.
    pub fn place_of(&self, row: usize) -> String {
        let line = self.get(row).line();
        match self.sheets.len() {
            1 => format!("line {line}"),
            _ => format!("line {line} of {}", self.file_of(row)),
        }
    }
}
