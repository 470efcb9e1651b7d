//! A trace table that a student is to fill in, with a row for each symbol.

use super::prompts::question_at;
use crate::diagnosis::{
    Question, RowVerdict, Way, WrongRule, cells_with, follows_from, judge_row, nudge_for,
    reason_for_row, row_matches,
};
use crate::explain::{Detail, Prose, Rows, Spacing, Terms, TraceRow, code, trace_rows};
use crate::machine::{Run, Stepper, Task};
use crate::question::judgement::{Cause, Judgement, Unreadable};
use crate::question::subject::Subject;

#[derive(Debug)]
pub(crate) struct TraceTable {
    pub subject: Subject,
    /// The right rows.
    pub rows: Vec<TraceRow>,
}

impl TraceTable {
    pub fn new(question: Question) -> Self {
        let run = Run::to_target(question.expression.clone(), question.settings.clone());
        let rows = trace_rows(Terms::new(&run, Detail::Complete), Rows::Symbol, None);
        Self {
            rows: rows.filter(TraceRow::is_asked_for).collect(),
            subject: Subject {
                question,
                stepper: Stepper::new(run),
            },
        }
    }

    pub fn task(&self) -> Task {
        self.subject.run().task(0)
    }

    /// A row has a stack and an output, but an evaluation has only the first.
    pub fn cell_count(&self) -> usize {
        if self.task().scans_infix() { 2 } else { 1 }
    }

    /// The right stack and output of a row, as text.
    pub fn right_cells(&self, row: usize) -> [String; 2] {
        self.rows[row]
            .state
            .cells(self.rows[row].task, Spacing::Spaced)
    }

    /// The row of someone who has the one before it right, and now follows these rules.
    pub(crate) fn cells_by(&self, row: usize, rules: &[WrongRule]) -> [String; 2] {
        if rules.is_empty() {
            return self.right_cells(row);
        }
        cells_with(self.subject.run(), &self.rows[row], rules)
            .unwrap_or_else(|| self.right_cells(row))
    }

    pub(crate) fn says_the_same(&self, typed: &[String; 2], ours: &[String; 2]) -> bool {
        row_matches(&self.subject.question, self.task(), typed, ours)
    }

    /// Whether two rows say the same, but for the spaces and commas at their ends.
    pub fn is_same_row(&self, one: &[String; 2], other: &[String; 2]) -> bool {
        (0..self.cell_count())
            .all(|side| one[side].trim_matches([' ', ',']) == other[side].trim_matches([' ', ',']))
    }

    /// Judges a row, with those before it taken as right.
    pub fn judge(&self, row: usize, typed: &[String; 2]) -> Result<Judgement, Unreadable> {
        let run = self.subject.run();
        let answer = format!("{} | {}", typed[0].trim(), typed[1].trim());
        let (words, rule) = match judge_row(&self.subject.question, run, &self.rows[row], typed) {
            RowVerdict::Right => return Ok(Judgement::new(answer, Cause::Right, "")),
            RowVerdict::Unreadable(reason) => {
                return Err(format!("The row cannot be read: {reason}.").into());
            }
            RowVerdict::Wrong { words, rule } => (words, rule),
        };
        let step = *self.rows[row].steps.start();
        let nudge = match rule {
            Some(rule) => nudge_for(rule.mistake, &run.expression, Way::WithStack).into(),
            None => question_at(run, step),
        };
        Ok(Judgement {
            nudge,
            wrong_step: Some(step),
            ..Judgement::new(answer, Cause::blaming(rule), words)
        })
    }

    /// Like [`Self::judge`], for a student who has been given the right row before this one to
    /// change.
    pub(crate) fn judge_next_row(
        &self,
        row: usize,
        typed: &[String; 2],
    ) -> Result<Judgement, Unreadable> {
        let judgement = self.judge(row, typed)?;
        let given = if row == 0 {
            Default::default()
        } else {
            self.right_cells(row - 1)
        };
        // At the end of the input, to change nothing is a known mistake. Elsewhere it is a slip of
        // the finger.
        let is_at_end = self.rows[row].state.token.is_none();
        if !judgement.is_right() && !is_at_end && self.is_same_row(typed, &given) {
            return Err(
                "That was still the row before. Change it to show what the symbol does.".into(),
            );
        }
        Ok(judgement)
    }

    /// Whether the right rules lead to a row from the student's own row before it.
    pub fn follows(&self, row: usize, before: &[String; 2], typed: &[String; 2]) -> bool {
        follows_from(
            &self.subject.question,
            self.subject.run(),
            &self.rows[row],
            before,
            typed,
        )
    }

    /// What a row should hold, as a clause.
    pub fn describe_row(&self, row: usize) -> String {
        let [stack, output] = self.right_cells(row).map(|cell| shown(&cell));
        if self.cell_count() == 1 {
            return format!("the stack is {stack}");
        }
        format!("the stack is {stack}, and the output is {output}")
    }

    pub(crate) fn hints(&self, row: usize) -> Vec<Prose> {
        let run = self.subject.run();
        vec![
            question_at(run, *self.rows[row].steps.start()),
            reason_for_row(run, &self.rows[row]),
            format!("In this row {}.", self.describe_row(row)).into(),
        ]
    }
}

fn shown(cell: &str) -> String {
    if cell.is_empty() {
        "empty".to_owned()
    } else {
        code(cell)
    }
}
