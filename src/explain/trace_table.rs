//! A whole trace table: a row for each step or, as exams ask, a row for each scanned symbol.

use std::ops::RangeInclusive;

use super::prose::Prose;
use super::terms::Terms;
use super::trace::Row;
use super::why;
use crate::algorithm::Action;
use crate::machine::{Phase, Run, Task};
use crate::number::Operation;

choice! {
    /// What a row of a trace stands for.
    #[derive(Default)]
    pub(crate) enum Rows {
        /// One row for each step, with its reason
        #[default]
        Step = "step",
        /// One row for each scanned symbol, with the state after it
        Symbol = "symbol",
    }
}

choice! {
    /// What some courses put under the stack and after the input, so that neither is ever found
    /// empty.
    pub(crate) enum Marker {
        /// ( on the stack, and ) after the input
        Bracket = "(",
        /// # on the stack, and # after the input
        Hash = "#",
    }
}

impl Marker {
    /// What goes on the stack, and what ends the input. From the right, it is `)` that opens a
    /// group.
    fn symbols(self, run: &Run) -> (&'static str, &'static str) {
        match self {
            Self::Hash => ("#", "#"),
            Self::Bracket if run.settings.scans_from_right() => (")", "("),
            Self::Bracket => ("(", ")"),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct TraceRow {
    /// The steps that it sums up. The state is that after the last.
    pub steps: RangeInclusive<usize>,
    pub task: Task,
    pub state: Row,
    /// The sums that were done, as in `5 * 2 = 10`.
    pub working: Option<String>,
    /// The tokens that are still to be read, from the left.
    pub remaining: Vec<String>,
}

impl TraceRow {
    /// Whether a student fills it in. Only an operator stack has anything left to do at the end of
    /// the input.
    pub fn is_asked_for(&self) -> bool {
        self.state.token.is_some() || self.task.scans_infix()
    }

    pub fn why(&self, run: &Run) -> Prose {
        let reasons: Vec<_> = run
            .positions(self.steps.clone())
            .map(|at| why(run, &at).to_string())
            .collect();
        reasons.join(" ").into()
    }
}

pub(crate) fn trace_rows(
    terms: Terms<'_>,
    rows: Rows,
    marker: Option<Marker>,
) -> impl Iterator<Item = TraceRow> {
    let run = terms.run;
    run.phases
        .iter()
        .filter(|phase| !phase.steps.is_empty())
        .flat_map(move |phase| {
            let start = *phase.steps.start();
            let mut spans: Vec<_> = match rows {
                Rows::Step => (start + 1..=*phase.steps.end())
                    .map(|step| step..=step)
                    .collect(),
                Rows::Symbol => symbol_steps(run, phase, marker).collect(),
            };
            if marker.is_some() || (rows == Rows::Step && start > 0) {
                spans.insert(0, start..=start);
            }
            spans
                .into_iter()
                .map(move |steps| row_for(terms, steps, marker))
        })
}

/// The steps spent on each symbol, and then on the end of the input if anything happens there.
fn symbol_steps(
    run: &Run,
    phase: &Phase,
    marker: Option<Marker>,
) -> impl Iterator<Item = RangeInclusive<usize>> {
    let start = *phase.steps.start();
    let length = run.length(phase.task);
    let is_over_at_last_symbol =
        phase.task == Task::Evaluate && run.completes(phase) && marker.is_none();
    let places = if is_over_at_last_symbol {
        0..length
    } else {
        0..length + 1
    };
    places
        .map(move |place| run.steps_on(start, place))
        .filter(|steps| !steps.is_empty())
}

fn row_for(terms: Terms<'_>, steps: RangeInclusive<usize>, marker: Option<Marker>) -> TraceRow {
    let run = terms.run;
    let at = run.position(*steps.end());
    let task = run.task(*steps.end());
    let mut state = Row::new(terms, &at, usize::MAX);
    let scanned = at
        .event
        .filter(|event| event.action != Action::Begin)
        .map_or(0, |event| event.place + 1);
    let unread = (scanned..run.length(task)).filter_map(|place| run.token_at(task, place));
    let mut remaining: Vec<_> = unread.map(|id| terms.scanned(task, id)).collect();
    if let Some((under_stack, after_input)) = marker.map(|marker| marker.symbols(run)) {
        if scanned > run.length(task) {
            state.token = Some(after_input.to_owned());
        } else {
            remaining.push(after_input.to_owned());
        }
        // At the very end, the two markers cancel.
        if at.action() != Some(Action::Finish) {
            state.stack.insert(0, under_stack.to_owned());
        }
    }
    if run.settings.scans_from_right() {
        remaining.reverse();
    }
    TraceRow {
        working: working(terms, steps.clone()),
        steps,
        task,
        state,
        remaining,
    }
}

/// The sums that these steps work out, if there are any.
pub(crate) fn working(terms: Terms<'_>, steps: RangeInclusive<usize>) -> Option<String> {
    let run = terms.run;
    let mut sums = Vec::new();
    for (_, node) in run.applications(steps) {
        let Some(value) = terms.value_of(node) else {
            continue;
        };
        let sum = terms.sum(node);
        // Neither `x = 4 = 4` nor `-3 = -3` would tell anything.
        let is_evident = sum == value || run.operation(node) == Some(Operation::Assign);
        sums.push(if is_evident {
            sum
        } else {
            format!("{sum} = {value}")
        });
    }
    if sums.is_empty() {
        None
    } else {
        Some(sums.join("; "))
    }
}
