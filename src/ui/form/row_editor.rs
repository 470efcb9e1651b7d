//! The cells of the row of a trace table that is being typed.

use crate::explain::Prose;
use crate::machine::Task;
use crate::question::{Response, TraceTable};
use crate::ui::keys::input::Input;
use crate::ui::widgets::line_edit::LineEdit;

pub(crate) struct RowEditor {
    /// The stack and the output. An evaluation has only the first.
    pub cells: Vec<LineEdit>,
    pub focus: usize,
    /// Whether the cursor has ever been moved from one cell to the other.
    pub has_changed_cell: bool,
    /// Whether it started as a copy of the row above.
    pub is_copy: bool,
}

impl RowEditor {
    pub fn new(table: &TraceTable) -> Self {
        Self {
            cells: vec![LineEdit::new("", Response::MAX_CELL_CHARS); table.cell_count()],
            focus: 0,
            has_changed_cell: false,
            is_copy: false,
        }
    }

    pub fn texts(&self) -> [String; 2] {
        let mut texts = [String::new(), String::new()];
        for (text, cell) in texts.iter_mut().zip(&self.cells) {
            text.push_str(cell.text());
        }
        texts
    }

    pub fn set(&mut self, texts: &[String; 2]) {
        for (cell, text) in self.cells.iter_mut().zip(texts) {
            cell.set(text);
        }
        self.focus = 0;
    }

    /// Starts a row as a copy of the one above, with each cursor where the next item would go.
    pub fn copy(&mut self, table: &TraceTable, above: &[String; 2]) {
        let output_grows_left = table.subject.run().settings.scans_from_right();
        for (side, (cell, text)) in self.cells.iter_mut().zip(above).enumerate() {
            let text = text.trim_matches([' ', ',']);
            if text.is_empty() {
                cell.set("");
            } else if side == 1 && output_grows_left {
                cell.set(&format!(" {text}"));
                cell.move_to(0);
            } else if let Task::Rebuild(_) = table.task() {
                cell.set(&format!("{text}, "));
            } else {
                cell.set(&format!("{text} "));
            }
        }
        self.focus = 0;
        self.is_copy = true;
    }

    pub fn go_to_other_cell(&mut self) {
        self.has_changed_cell = true;
        self.focus = (self.focus + 1) % self.cells.len();
    }

    /// Takes a typed letter or a paste, and gives a notice if there is one. On a web page, the
    /// focus follows whichever cell is typed in.
    pub fn type_in(&mut self, input: &Input) -> Option<Prose> {
        if let &Input::Text { field, .. } = input {
            self.focus = (field % 2).min(self.cells.len() - 1);
            self.has_changed_cell = true;
        }
        self.cells[self.focus].handle(input)
    }
}
