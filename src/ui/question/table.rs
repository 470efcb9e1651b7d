//! The drill in which the student fills in a trace table, row by row.

use super::attempt::Policy;
use super::keys::{AnswerCommand, TABLE};
use crate::diagnosis::{Question, RowVerdict, judge_row, nudge_for, reason_for_row};
use crate::explain::{Detail, Prose, Rows, Spacing, Terms, TraceRow, code, trace_rows};
use crate::machine::{Run, Stepper, Task};
use crate::practice::{Cause, Judgement, question_at};
use crate::question::Mark;
use crate::ui::Input;
use crate::ui::keymap::key_for;
use crate::ui::widgets::line_edit::LineEdit;

const MAX_CHARS: usize = 1000;

pub(super) struct TraceTable {
    stepper: Stepper,
    pub rows: Vec<TraceRow>,
    /// Each row that is done: its cells as they were typed, and its mark.
    pub given: Vec<([String; 2], Mark)>,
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
        let rows = trace_rows(Terms::new(run, Detail::Complete), Rows::Symbol, None)
            .filter(TraceRow::is_asked_for)
            .collect();
        let cells =
            vec![LineEdit::new("", MAX_CHARS); if run.task(0).scans_infix() { 2 } else { 1 }];
        Self {
            stepper,
            rows,
            given: Vec::new(),
            cells,
            focus: 0,
            has_changed_cell: false,
            hinted: 0,
        }
    }

    pub fn run(&self) -> &Run {
        self.stepper.run()
    }

    /// The cell in focus. On a web page, that is whichever one is typed in.
    pub fn cell_for(&mut self, input: &Input) -> &mut LineEdit {
        if let &Input::Text { field, .. } = input {
            (self.focus, self.has_changed_cell) = (field.min(self.cells.len() - 1), true);
        }
        &mut self.cells[self.focus]
    }

    pub fn is_over(&self) -> bool {
        self.given.len() == self.rows.len()
    }

    pub fn next_cell(&mut self) {
        self.has_changed_cell = true;
        self.focus = (self.focus + 1) % self.cells.len();
    }

    /// The right stack and output of a row, as text.
    pub fn right_cells(&self, row: usize) -> [String; 2] {
        self.rows[row]
            .state
            .cells(self.rows[row].task, Spacing::Spaced)
    }

    fn typed(&self) -> [&str; 2] {
        [0, 1].map(|side| self.cells.get(side).map_or("", |cell| cell.text()))
    }

    pub fn has_begun(&self) -> bool {
        !self.given.is_empty() || self.typed() != [""; 2]
    }

    /// Fails, with advice that costs no try, if the row cannot be meant as it stands.
    pub fn judge_row(&self, policy: Policy) -> Result<Judgement, Prose> {
        let (run, place, typed) = (self.run(), self.given.len(), self.typed());
        let (row, answer) = (&self.rows[place], typed.join(" | "));
        let before = place
            .checked_sub(1)
            .map(|before| self.right_cells(before))
            .unwrap_or_default();
        let is_untouched =
            (0..self.cells.len()).all(|side| typed[side].trim_matches([' ', ',']) == before[side]);
        let (words, rule) = match judge_row(
            &Question::of_phase(run, row.task),
            run,
            row,
            &typed.map(str::to_owned),
        ) {
            RowVerdict::Right => return Ok(Judgement::new(answer, Cause::Right, "")),
            RowVerdict::Wrong { words, rule } if policy == Policy::Examining => (words, rule),
            RowVerdict::Unreadable(reason) if policy == Policy::Examining => (reason, None),
            // At the end of the input, to change nothing is a known mistake. Elsewhere it is a slip of the finger.
            RowVerdict::Wrong { .. } if is_untouched && row.state.token.is_some() => {
                return Err(
                    "This is still the row before. Change it to show what the symbol does.".into(),
                );
            }
            // The cursor starts in the stack's cell, and nobody yet knows that it can leave.
            RowVerdict::Wrong { .. }
                if place == 0
                    && self.cells.len() == 2
                    && typed[1].is_empty()
                    && !self.has_changed_cell =>
            {
                let other = key_for(TABLE, AnswerCommand::OtherCell);
                return Err(format!(
                    "You typed that in the stack's cell. {other} goes to the output's."
                )
                .into());
            }
            RowVerdict::Unreadable(reason) => {
                return Err(format!("The row cannot be read: {reason}.").into());
            }
            RowVerdict::Wrong { words, rule } => (words, rule),
        };
        let step = *row.steps.start();
        let nudge = rule.map_or_else(
            || question_at(run, step),
            |rule| nudge_for(rule.mistake, &run.expression).into(),
        );
        Ok(Judgement {
            nudge,
            wrong_step: Some(step),
            ..Judgement::new(answer, Cause::blaming(rule), words)
        })
    }

    /// Goes on to the next row, with this one in its cells to be changed. Says whether the table is full.
    pub fn go_on(&mut self, is_right: bool, was_second_try: bool, policy: Policy) -> bool {
        let mark = match is_right {
            true if was_second_try => Mark::SecondTry,
            true => Mark::Right,
            false => Mark::Wrong,
        };
        let place = self.given.len();
        self.given.push((
            self.typed()
                .map(|text| text.trim().trim_end_matches(',').to_owned()),
            mark,
        ));
        // Only an exam leaves a wrong row as it is.
        let row = if policy == Policy::Examining {
            self.given[place].0.clone()
        } else {
            self.right_cells(place)
        };
        let grows_left = self.run().settings.scans_from_right();
        for (side, (cell, text)) in self.cells.iter_mut().zip(row).enumerate() {
            match side {
                _ if text.is_empty() => cell.set(""),
                1 if grows_left => {
                    cell.set(&format!(" {text}"));
                    cell.move_to(0);
                }
                _ if matches!(self.rows[place].task, Task::Rebuild(_)) => {
                    cell.set(&format!("{text}, "))
                }
                _ => cell.set(&format!("{text} ")),
            }
        }
        self.focus = 0;
        self.hinted = 0;
        self.is_over()
    }

    /// The next hint for the present row.
    pub fn hint(&mut self) -> Prose {
        self.hinted += 1;
        let place = self.given.len();
        let shown = |text: &str| {
            if text.is_empty() {
                "empty".to_owned()
            } else {
                code(text)
            }
        };
        match &self.right_cells(place) {
            _ if self.hinted == 1 => question_at(self.run(), *self.rows[place].steps.start()),
            _ if self.hinted == 2 => reason_for_row(self.run(), &self.rows[place]),
            [stack, _] if self.cells.len() == 1 => format!("The stack is {}.", shown(stack)).into(),
            [stack, output] => format!(
                "The stack is {}, and the output is {}.",
                shown(stack),
                shown(output)
            )
            .into(),
        }
    }
}
