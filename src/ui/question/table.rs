//! The drill in which the student fills in a trace table, row by row.

use super::attempt::WrongTurn;
use super::keys::{AnswerCommand, TABLE};
use crate::diagnosis::{RowVerdict, mark_row, reason_for_row};
use crate::explain::text::counted;
use crate::explain::{Detail, Prose, Rows, Spacing, Terms, TraceRow, code, trace_rows};
use crate::machine::{Run, Stepper, Task};
use crate::practice::question_at;
use crate::ui::keymap::key_for;
use crate::ui::widgets::line_edit::LineEdit;

const MOST_CHARS: usize = 1000;

pub(super) struct TraceTable {
    stepper: Stepper,
    pub rows: Vec<TraceRow>,
    /// For each row that has been checked, whether it was right.
    pub marks: Vec<bool>,
    /// The stack and the output of the row being filled in. An evaluation has only the first.
    pub cells: Vec<LineEdit>,
    pub focus: usize,
    has_changed_cell: bool,
    /// How many hints the present row has had.
    hinted: usize,
}

impl TraceTable {
    pub fn new(stepper: Stepper) -> Self {
        let run = stepper.run();
        let rows =
            trace_rows(Terms::new(run, Detail::Complete), Rows::Symbol, None).filter(TraceRow::is_asked_for).collect();
        let cells = vec![LineEdit::new("", MOST_CHARS); if run.task(0).scans_infix() { 2 } else { 1 }];
        Self { stepper, rows, marks: Vec::new(), cells, focus: 0, has_changed_cell: false, hinted: 0 }
    }

    pub fn run(&self) -> &Run {
        self.stepper.run()
    }

    pub fn cell_in_focus(&mut self) -> &mut LineEdit {
        &mut self.cells[self.focus]
    }

    pub fn is_over(&self) -> bool {
        self.marks.len() == self.rows.len()
    }

    pub fn next_cell(&mut self) {
        self.has_changed_cell = true;
        self.focus = (self.focus + 1) % self.cells.len();
    }

    /// The right stack and output of a row, as text.
    pub fn right_cells(&self, row: usize) -> [String; 2] {
        self.rows[row].state.cells(self.rows[row].task, Spacing::Spaced)
    }

    /// Gives what to say, and the wrong turn if it was one.
    pub fn check_row(&mut self) -> (Vec<Prose>, Option<WrongTurn>) {
        let place = self.marks.len();
        let typed = [0, 1].map(|side| self.cells.get(side).map_or("", |cell| cell.text()));
        let before = place.checked_sub(1).map(|before| self.right_cells(before)).unwrap_or_default();
        let is_untouched = (0..self.cells.len()).all(|side| typed[side].trim_matches([' ', ',']) == before[side]);
        let free = |words: Prose| (vec![words, "That costs nothing.".into()], None);
        let (mut words, wrong_turn) = match mark_row(self.run(), &self.rows[place], typed) {
            RowVerdict::Right => (Vec::new(), None),
            // At the end of the input, to change nothing is a known mistake. Elsewhere it is a slip of the finger.
            RowVerdict::Wrong { .. } if is_untouched && self.rows[place].state.token.is_some() => {
                return free("This is still the row before. Change it to show what the symbol does.".into());
            }
            // The cursor starts in the stack's cell, and nobody yet knows that it can leave.
            RowVerdict::Wrong { .. }
                if place == 0 && self.cells.len() == 2 && typed[1].is_empty() && !self.has_changed_cell =>
            {
                let other = key_for(TABLE, AnswerCommand::OtherCell);
                return free(format!("You typed that in the stack's cell. {other} goes to the output's.").into());
            }
            RowVerdict::Unreadable(reason) => return free(reason),
            RowVerdict::Wrong { words, rule } => {
                (words, Some(WrongTurn { step: *self.rows[place].steps.start(), rule }))
            }
        };
        self.marks.push(wrong_turn.is_none());
        self.offer_row(place);
        if self.is_over() {
            let right = self.marks.iter().filter(|&&is_right| is_right).count();
            words.push(format!("You had {right} of {} right.", counted(self.rows.len(), "row")).into());
        }
        (words, wrong_turn)
    }

    /// Puts a right row in the cells, ready for what the next symbol adds.
    fn offer_row(&mut self, row: usize) {
        let grows_left = self.run().settings.scans_from_right();
        for (side, text) in self.right_cells(row).into_iter().enumerate().take(self.cells.len()) {
            let cell = &mut self.cells[side];
            match side {
                _ if text.is_empty() => cell.set(""),
                1 if grows_left => {
                    cell.set(&format!(" {text}"));
                    cell.move_to(0);
                }
                _ if matches!(self.rows[row].task, Task::Rebuild(_)) => cell.set(&format!("{text}, ")),
                _ => cell.set(&format!("{text} ")),
            }
        }
        self.focus = 0;
        self.hinted = 0;
    }

    /// The next hint for the present row.
    pub fn hint(&mut self) -> Prose {
        self.hinted += 1;
        let place = self.marks.len();
        let shown = |text: &str| if text.is_empty() { "empty".to_owned() } else { code(text) };
        match &self.right_cells(place) {
            _ if self.hinted == 1 => question_at(self.run(), *self.rows[place].steps.start()),
            _ if self.hinted == 2 => reason_for_row(self.run(), &self.rows[place]),
            [stack, _] if self.cells.len() == 1 => format!("The stack is {}.", shown(stack)).into(),
            [stack, output] => format!("The stack is {}, and the output is {}.", shown(stack), shown(output)).into(),
        }
    }
}
