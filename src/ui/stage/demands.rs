//! What a run will ask of the stage. It is measured once, so that sizes are chosen once and nothing jumps.

use crate::algorithm::Action;
use crate::explain::text::width;
use crate::explain::{Cases, Terms};
use crate::machine::{NodeId, Run, Task};
use crate::syntax::{Kind, TokenId};
use crate::ui::widgets::big_letters::has_big_letters;
use crate::ui::widgets::car::LONGEST_LABEL;
use crate::ui::widgets::car_size::CarSize;

/// More tokens or steps than this fit on no screen, so the rest are not measured.
const MOST_MEASURED: usize = 400;
/// The result of a sum is whole on the stack, so the sum need show no more of it than this.
const LONGEST_RESULT_IN_SUM: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stack {
    Operators,
    Values,
}

/// Cars that stand side by side.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct RowDemand {
    pub cars: usize,
    pub label_columns: usize,
}

impl RowDemand {
    pub fn of(labels: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let widths: Vec<_> = labels.into_iter().take(MOST_MEASURED).map(|label| width(label.as_ref())).collect();
        Self { cars: widths.len(), label_columns: widths.iter().sum() }
    }

    pub fn width(self, size: CarSize) -> u16 {
        size.row_width(self.cars, self.label_columns)
    }

    fn max(self, other: Self) -> Self {
        Self { cars: self.cars.max(other.cars), label_columns: self.label_columns.max(other.label_columns) }
    }
}

/// Cars that stand one on another.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct StackDemand {
    pub deepest: u16,
    pub longest_label: usize,
}

impl StackDemand {
    fn max(self, other: Self) -> Self {
        Self { deepest: self.deepest.max(other.deepest), longest_label: self.longest_label.max(other.longest_label) }
    }

    fn hold(&mut self, depth: u32, label: impl FnOnce() -> String) {
        self.deepest = self.deepest.max(depth as u16);
        // Writing out a huge number takes time, and nothing longer would change the answer.
        if self.longest_label < LONGEST_LABEL {
            self.longest_label = self.longest_label.max(width(&label()).min(LONGEST_LABEL));
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PhaseDemands {
    pub operators: StackDemand,
    pub values: StackDemand,
    /// The widest sum: its operands, its operator, the `=` and the result.
    pub sum: RowDemand,
}

impl PhaseDemands {
    pub fn of(self, stack: Stack) -> StackDemand {
        if stack == Stack::Operators { self.operators } else { self.values }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TreeDemand {
    pub leaves: RowDemand,
    pub levels: u16,
    /// The longest label of an operator, or of the value that takes its place.
    pub longest_inner_label: usize,
}

#[derive(Debug)]
pub(crate) struct Demands {
    pub input: RowDemand,
    pub output: RowDemand,
    /// Whether the big font has every letter of the tokens.
    pub has_big_letters: bool,
    pub tree: TreeDemand,
    pub cases: Cases,
    /// One token for each operator that the expression uses.
    pub operators_used: Vec<TokenId>,
    phases: Vec<(Task, PhaseDemands)>,
}

impl Demands {
    pub fn of(run: &Run) -> Self {
        let (terms, first_task) = (Terms::brief(run), run.task(0));
        let scanned =
            || (0..).map_while(|place| run.token_at(first_task, place)).map(|id| terms.scanned(first_task, id));
        Self {
            input: RowDemand::of(scanned()),
            output: RowDemand::of(run.tree.order().iter().map(|&id| terms.symbol(id))),
            has_big_letters: scanned().take(MOST_MEASURED).all(|label| has_big_letters(&label)),
            tree: measure_tree(terms),
            cases: Cases::of(run),
            operators_used: operators_used(run),
            phases: run
                .phases
                .iter()
                .map(|phase| (phase.task, measure_phase(terms, phase.task, phase.steps.clone())))
                .collect(),
        }
    }

    /// Enough for either of two runs, so that their stages are laid out alike.
    pub fn of_both(one: &Run, other: &Run) -> Self {
        let (mut both, other) = (Self::of(one), Self::of(other));
        both.output = both.output.max(other.output);
        for (task, phase) in &mut both.phases {
            let other = other.phase(*task);
            phase.operators = phase.operators.max(other.operators);
            phase.values = phase.values.max(other.values);
            phase.sum = phase.sum.max(other.sum);
        }
        both
    }

    pub fn phase(&self, task: Task) -> PhaseDemands {
        self.phases.iter().find(|(known, _)| *known == task).map(|&(_, demands)| demands).unwrap_or_default()
    }

    /// The most cars that any stack ever holds.
    pub fn deepest(&self) -> u16 {
        self.phases.iter().map(|(_, phase)| phase.operators.deepest.max(phase.values.deepest)).max().unwrap_or(0)
    }
}

fn measure_phase(terms: Terms<'_>, task: Task, steps: std::ops::RangeInclusive<usize>) -> PhaseDemands {
    let run = terms.run;
    let mut demands = PhaseDemands { sum: RowDemand::of(["?"; 5]), ..PhaseDemands::default() };
    for at in run.positions(steps).take(MOST_MEASURED) {
        let Some(event) = at.event else { continue };
        match (event.action, run.refused_push()) {
            (Action::Push, _) => demands.operators.hold(at.operators.depth, || terms.symbol(event.subject)),
            (Action::Load | Action::Apply, _) => {
                demands.values.hold(at.values.depth, || terms.slot(task, event.subject))
            }
            (Action::Fault, Some(id)) if task.scans_infix() && !run.expression.kind(id).is_operand() => {
                demands.operators.hold(at.operators.depth + 1, || terms.symbol(id));
            }
            (Action::Fault, Some(id)) => demands.values.hold(at.values.depth + 1, || terms.symbol(id)),
            _ => {}
        }
        if event.action == Action::Apply && demands.sum.label_columns < 2 * LONGEST_LABEL {
            demands.sum.label_columns = demands.sum.label_columns.max(sum_columns(terms, task, event.subject));
        }
    }
    demands
}

fn sum_columns(terms: Terms<'_>, task: Task, node: NodeId) -> usize {
    let tree = &terms.run.tree;
    let operands = tree.roots(node).take(terms.run.expression.arity(tree.token(node)));
    let operand_columns: usize = operands.map(|operand| width(&terms.enclosed_slot(task, operand))).sum();
    let result_columns = width(&terms.slot(task, node)).min(LONGEST_RESULT_IN_SUM);
    operand_columns + width(&terms.symbol(tree.token(node))) + "=".len() + result_columns
}

fn measure_tree(terms: Terms<'_>) -> TreeDemand {
    let tree = &terms.run.tree;
    let nodes = 0..tree.count().min(MOST_MEASURED as NodeId);
    let mut demand = TreeDemand::default();
    let mut levels: Vec<u16> = Vec::new();
    for node in nodes.clone() {
        levels.push(1 + tree.children(node).map(|child| levels[child as usize]).max().unwrap_or(0));
        if tree.size(node) > 1 && demand.longest_inner_label < LONGEST_LABEL {
            let value = terms.value_of(node).unwrap_or_default();
            let longest = width(&terms.symbol(tree.token(node))).max(width(&value));
            demand.longest_inner_label = demand.longest_inner_label.max(longest);
        }
    }
    demand.leaves =
        RowDemand::of(nodes.filter(|&node| tree.size(node) == 1).map(|node| terms.symbol(tree.token(node))));
    demand.levels = levels.into_iter().max().unwrap_or(0);
    demand
}

fn operators_used(run: &Run) -> Vec<TokenId> {
    let (expression, mut used) = (&run.expression, Vec::new());
    for id in (0..expression.count()).filter(|&id| matches!(expression.kind(id), Kind::Operator(_))) {
        if used.iter().all(|&earlier| expression.kind(earlier) != expression.kind(id)) {
            used.push(id);
        }
    }
    used
}
