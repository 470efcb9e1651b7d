//! The columns of a trace table: which it has, and what each holds.

use crate::explain::{Marker, Prose, Row, Rows, Spacing, TraceRow};
use crate::machine::{Run, Task};

/// What was asked of a trace.
#[derive(Clone, Copy, Default)]
pub(crate) struct TraceOptions {
    pub rows: Rows,
    pub marker: Option<Marker>,
    pub spacing: Spacing,
    pub has_remaining: bool,
    /// Whether a table of steps has the reason for each.
    pub has_reasons: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Column {
    Step,
    Token,
    Remaining,
    Action,
    Stack,
    Output,
    Working,
    Why,
}

/// What a cell holds, since each format sets these differently.
pub(super) enum Cell {
    Label(String),
    Code(String),
    Reason(Prose),
}

impl TraceOptions {
    pub(super) fn columns(self, task: Task, has_output: bool) -> Vec<Column> {
        let by_step = self.rows == Rows::Step;
        let all = [
            (Column::Step, by_step),
            (Column::Token, true),
            (Column::Remaining, self.has_remaining),
            (Column::Action, by_step),
            (Column::Stack, true),
            (Column::Output, has_output),
            (Column::Working, !by_step && task.builds().is_none()),
            (Column::Why, by_step && self.has_reasons),
        ];
        all.into_iter()
            .filter(|&(_, is_shown)| is_shown)
            .map(|(column, _)| column)
            .collect()
    }
}

impl Column {
    /// As a CSV file heads it, which is as JSON names it.
    pub fn field(self) -> &'static str {
        match self {
            Self::Step => "step",
            Self::Token => "token",
            Self::Remaining => "remaining",
            Self::Action => "action",
            Self::Stack => "stack",
            Self::Output => "output",
            Self::Working => "working",
            Self::Why => "why",
        }
    }

    pub fn heading(self, task: Task, rows: Rows) -> &'static str {
        let [stack, output] = Row::headings(task);
        match self {
            Self::Step => "Step",
            Self::Token if rows == Rows::Symbol => "Symbol",
            Self::Token => "Token",
            Self::Remaining => "Remaining",
            Self::Action => "Action",
            Self::Stack => stack,
            Self::Output => output,
            Self::Working => "Working",
            Self::Why => "Why",
        }
    }

    pub fn cell(self, run: &Run, row: &TraceRow, spacing: Spacing) -> Cell {
        let state = |side: usize| Cell::Code(row.state.cells(row.task, spacing)[side].clone());
        match self {
            Self::Step => Cell::Label(row.steps.end().to_string()),
            Self::Token => Cell::Code(row.state.token.clone().unwrap_or_default()),
            Self::Remaining => Cell::Code(spacing.join(&row.remaining)),
            Self::Action => Cell::Label(row.state.action.to_owned()),
            Self::Stack => state(0),
            Self::Output => state(1),
            Self::Working => Cell::Code(row.working.clone().unwrap_or_default()),
            Self::Why => Cell::Reason(row.why(run)),
        }
    }
}
