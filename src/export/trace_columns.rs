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
    /// Whether a scan of postfix or prefix has a column for its output, which is empty until the
    /// end.
    pub always_has_output: bool,
    /// Whether plain text keeps to ASCII.
    pub is_ascii: bool,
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
    pub(super) fn columns(self, task: Task) -> Vec<Column> {
        let by_step = self.rows == Rows::Step;
        let mut columns = Vec::new();
        if by_step {
            columns.push(Column::Step);
        }
        columns.push(Column::Token);
        if self.has_remaining {
            columns.push(Column::Remaining);
        }
        if by_step {
            columns.push(Column::Action);
        }
        columns.push(Column::Stack);
        if task.scans_infix() || self.always_has_output {
            columns.push(Column::Output);
        }
        if !by_step && task.builds().is_none() {
            columns.push(Column::Working);
        }
        if by_step && self.has_reasons {
            columns.push(Column::Why);
        }
        columns
    }
}

impl Column {
    /// The column's heading in a CSV file, which is also its name in JSON.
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
        match self {
            Self::Step => Cell::Label(row.steps.end().to_string()),
            Self::Token => Cell::Code(row.state.token.clone().unwrap_or_default()),
            Self::Remaining => Cell::Code(spacing.join(&row.remaining)),
            Self::Action => Cell::Label(row.state.action.to_owned()),
            Self::Stack => Cell::Code(row.state.cells(row.task, spacing)[0].clone()),
            Self::Output => Cell::Code(row.state.cells(row.task, spacing)[1].clone()),
            Self::Working => Cell::Code(row.working.clone().unwrap_or_default()),
            Self::Why => Cell::Reason(row.why(run)),
        }
    }
}
