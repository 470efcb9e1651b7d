//! What a teacher is told of how a sheet was read.

use crate::explain::text::grouped;

/// A sheet may have a fault in every one of a million rows.
const MAX_NOTES_ON_ROWS: usize = 20;

#[derive(Default)]
pub(crate) struct Notes {
    general: Vec<String>,
    on_rows: Vec<String>,
    left_off: usize,
}

impl Notes {
    pub fn add(&mut self, note: String) {
        self.general.push(note);
    }

    pub fn on_row(&mut self, note: String) {
        if self.on_rows.len() < MAX_NOTES_ON_ROWS {
            self.on_rows.push(note);
        } else {
            self.left_off += 1;
        }
    }

    pub(super) fn on_broken_row(&mut self, line: u64) {
        self.on_row(format!(
            "line {line} is not a whole row, so it is left out; the file may have been cut short"
        ));
    }

    pub fn lines(&self) -> Vec<String> {
        let mut lines = [&self.general[..], &self.on_rows].concat();
        if self.left_off > 0 {
            lines.push(format!("and {} more like those", grouped(self.left_off)));
        }
        lines
    }
}
