//! What a run will ask of the stage. It is measured once, so that sizes are chosen once and nothing
//! jumps.

use crate::algorithm::Action;
use crate::explain::text::width;
use crate::explain::{Cases, Detail, MAX_WIDTH_ON_STAGE, Terms, values_of_names};
use crate::machine::{NodeId, Phase, Run, Task};
use crate::syntax::{Kind, TokenId};
use crate::ui::theme::Paint;
use crate::ui::widgets::big_letters::has_big_letters;
use crate::ui::widgets::car::Car;
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::shelves::lines_for;

/// More tokens than this are whole on no screen, so the rest are not measured.
pub(crate) const MAX_MEASURED: usize = 400;
/// No token takes more than a few steps on average.
const MAX_STEPS_MEASURED: usize = 4 * MAX_MEASURED;
/// A row that can never be whole gets no more lines than this, so that a step costs no more than in
/// a short one.
const MAX_LINES_IN_PART: u16 = 2;
/// A piece is whole on the stack, so the sum that made it repeats none that is longer than this.
pub(super) const MAX_WIDTH_IN_SUM: usize = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stack {
    Operators,
    Values,
}

/// Cars that stand side by side.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct RowSize {
    pub cars: usize,
    pub label_columns: usize,
}

impl RowSize {
    pub fn of(labels: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let widths: Vec<_> = labels
            .into_iter()
            .take(MAX_MEASURED)
            .map(|label| width(label.as_ref()))
            .collect();
        Self {
            cars: widths.len(),
            label_columns: widths.iter().sum(),
        }
    }

    pub fn width(self, size: CarSize) -> u16 {
        size.row_width(self.cars, self.label_columns)
    }
}

/// The labels of a row that may wrap.
#[derive(Clone, Debug, Default)]
pub(crate) struct Labels {
    texts: Vec<String>,
    measured: RowSize,
}

impl Labels {
    pub fn of(labels: impl IntoIterator<Item = String>) -> Self {
        let texts: Vec<_> = labels.into_iter().take(MAX_MEASURED).collect();
        Self {
            measured: RowSize::of(&texts),
            texts,
        }
    }

    /// Whether the row goes on beyond those that were measured.
    pub fn is_cut_short(&self) -> bool {
        self.texts.len() == MAX_MEASURED
    }

    /// The width of the cars on one line.
    pub fn width(&self, size: CarSize) -> u16 {
        self.measured.width(size)
    }

    /// The lines that it wants at this width.
    pub fn lines(&self, size: CarSize, columns: u16) -> u16 {
        if self.width(size) <= columns {
            return 1;
        }
        if self.is_cut_short() {
            return MAX_LINES_IN_PART;
        }
        lines_for(
            self.texts
                .iter()
                .map(|text| Car::new(text, Paint::Operand, size)),
            size,
            columns,
        )
    }

    fn keep_the_longer(&mut self, other: Self) {
        if other.width(CarSize::SNUG) > self.width(CarSize::SNUG) {
            *self = other;
        }
    }
}

/// Cars that stand one on another.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct StackSize {
    pub deepest: u16,
    pub longest_label: usize,
}

impl StackSize {
    fn max(self, other: Self) -> Self {
        Self {
            deepest: self.deepest.max(other.deepest),
            longest_label: self.longest_label.max(other.longest_label),
        }
    }

    fn hold(&mut self, depth: u32, label: impl FnOnce() -> String) {
        self.deepest = self.deepest.max(depth as u16);
        // Writing out a huge number takes time, and nothing longer would change the answer.
        if self.longest_label < MAX_WIDTH_ON_STAGE {
            self.longest_label = self.longest_label.max(width(&label()));
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct PhaseRequirements {
    pub task: Task,
    pub operators: StackSize,
    pub values: StackSize,
    /// Whether the value stack ever holds a piece of an expression, and not only single values.
    pub holds_pieces: bool,
    /// The widest sum: its operands, its operator, the `=` and the result.
    pub sum: Labels,
    /// What the phase ends with, as one label.
    pub result: Labels,
}

impl PhaseRequirements {
    pub fn of(&self, stack: Stack) -> StackSize {
        if stack == Stack::Operators {
            self.operators
        } else {
            self.values
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TreeSize {
    pub leaves: RowSize,
    pub levels: u16,
    /// The longest label of an operator, or of the value that takes its place.
    pub longest_inner_label: usize,
}

#[derive(Debug)]
pub(crate) struct Requirements {
    /// The tokens as they were typed.
    pub input: Labels,
    /// The tokens in the order of evaluation.
    pub output: Labels,
    /// Whether the big font has every letter of the tokens.
    pub has_big_letters: bool,
    pub tree: TreeSize,
    pub cases: Cases,
    /// One token for each operator that the expression uses.
    pub operators_used: Vec<TokenId>,
    pub has_names: bool,
    /// The names that have values, as in `a=2`.
    pub values: Vec<String>,
    /// Whether another kind of division would give another result at some step.
    pub division_matters: bool,
    /// The phases that the run reaches, of which there is at least one.
    phases: Vec<PhaseRequirements>,
}

impl Requirements {
    pub fn of(run: &Run) -> Self {
        let terms = Terms::new(run, Detail::OnStage);
        let first_task = run.task(0);
        let scanned = (0..).map_while(|place| run.token_at(first_task, place));
        let input = Labels::of(scanned.map(|id| terms.scanned(first_task, id)));
        let output = Labels::of(run.tree.order().iter().map(|&id| terms.symbol(id)));
        let later_phases = run.phases[1..]
            .iter()
            .filter(|phase| !phase.steps.is_empty());
        Self {
            has_big_letters: input
                .texts
                .iter()
                .chain(&output.texts)
                .all(|label| has_big_letters(label)),
            input,
            output,
            tree: measure_tree(terms),
            cases: Cases::of(run),
            operators_used: operators_used(run),
            has_names: run.expression.names().next().is_some(),
            values: values_of_names(run),
            division_matters: run.divides_with_remainder(),
            phases: run.phases[..1]
                .iter()
                .chain(later_phases)
                .map(|phase| measure_phase(terms, phase))
                .collect(),
        }
    }

    /// Enough for either of two runs, so that their stages are laid out alike.
    pub fn of_both(one: &Run, other: &Run) -> Self {
        let mut both = Self::of(one);
        let other = Self::of(other);
        both.output.keep_the_longer(other.output);
        for theirs in other.phases {
            let Some(phase) = both
                .phases
                .iter_mut()
                .find(|phase| phase.task == theirs.task)
            else {
                both.phases.push(theirs);
                continue;
            };
            phase.operators = phase.operators.max(theirs.operators);
            phase.values = phase.values.max(theirs.values);
            phase.holds_pieces |= theirs.holds_pieces;
            phase.sum.keep_the_longer(theirs.sum);
            phase.result.keep_the_longer(theirs.result);
        }
        both
    }

    pub fn phases(&self) -> impl Iterator<Item = &PhaseRequirements> {
        self.phases.iter()
    }

    pub fn phase(&self, task: Task) -> &PhaseRequirements {
        self.phases()
            .find(|phase| phase.task == task)
            .unwrap_or(&self.phases[0])
    }

    /// The tokens that a phase scans.
    pub fn scanned_in(&self, task: Task) -> &Labels {
        if task.scans_infix() {
            &self.input
        } else {
            &self.output
        }
    }
}

/// The value that a phase ends with, or the expression that it has built. Only a very long one is
/// shortened.
pub(super) fn final_result(run: &Run, task: Task) -> Option<String> {
    let root = run.tree.root()?;
    let terms = Terms::new(run, Detail::OnStage);
    if task.builds().is_none() {
        return terms.value_of(root);
    }
    let on_stage = terms.slot(task, root);
    if on_stage.contains('…') && run.tree.size(root) < MAX_MEASURED as u32 {
        return Some(Terms::new(run, Detail::Readable).slot(task, root));
    }
    Some(on_stage)
}

fn measure_phase(terms: Terms<'_>, phase: &Phase) -> PhaseRequirements {
    let run = terms.run;
    let task = phase.task;
    let has_result = run.completes(phase) && !matches!(task, Task::Convert(_));
    let mut requirements = PhaseRequirements {
        task,
        operators: StackSize::default(),
        values: StackSize::default(),
        holds_pieces: false,
        sum: Labels::of(["?"; 5].map(str::to_owned)),
        result: Labels::of(if has_result {
            final_result(run, task)
        } else {
            None
        }),
    };
    for at in run.positions(phase.steps.clone()).take(MAX_STEPS_MEASURED) {
        let Some(event) = at.event else { continue };
        match (event.action, run.refused_push()) {
            (Action::Push, _) => requirements
                .operators
                .hold(at.operators.depth, || terms.symbol(event.subject)),
            (Action::Load | Action::Apply, _) => requirements
                .values
                .hold(at.values.depth, || terms.slot(task, event.subject)),
            (Action::Fault, Some(id))
                if task.scans_infix() && !run.expression.kind(id).is_operand() =>
            {
                requirements
                    .operators
                    .hold(at.operators.depth + 1, || terms.symbol(id));
            }
            (Action::Fault, Some(id)) => requirements
                .values
                .hold(at.values.depth + 1, || terms.symbol(id)),
            _ => {}
        }
        if event.action == Action::Apply {
            requirements.holds_pieces |= is_piece(run, task, event.subject);
            if requirements.sum.measured.label_columns < 2 * MAX_WIDTH_ON_STAGE {
                requirements
                    .sum
                    .keep_the_longer(sum_labels(terms, task, event.subject));
            }
        }
    }
    requirements
}

/// Whether the value stack holds an operator's node as a piece of an expression, for want of a
/// value.
pub(super) fn is_piece(run: &Run, task: Task, node: NodeId) -> bool {
    task.builds().is_some() || run.value(node).is_none()
}

fn sum_labels(terms: Terms<'_>, task: Task, node: NodeId) -> Labels {
    let run = terms.run;
    let tree = &terms.run.tree;
    let mut labels: Vec<_> = tree
        .children(node)
        .map(|operand| terms.enclosed_slot(task, operand))
        .collect();
    labels.insert(
        labels.len().saturating_sub(1),
        terms.symbol(tree.token(node)),
    );
    let result = if is_piece(run, task, node) {
        "?".repeat(MAX_WIDTH_IN_SUM)
    } else {
        terms.slot(task, node)
    };
    Labels::of(labels.into_iter().chain(["=".to_owned(), result]))
}

fn measure_tree(terms: Terms<'_>) -> TreeSize {
    let tree = &terms.run.tree;
    let nodes = 0..tree.count().min(MAX_MEASURED as NodeId);
    let mut measured = TreeSize::default();
    let mut levels: Vec<u16> = Vec::new();
    for node in nodes.clone() {
        levels.push(
            1 + tree
                .children(node)
                .map(|child| levels[child as usize])
                .max()
                .unwrap_or(0),
        );
        if tree.size(node) > 1 && measured.longest_inner_label < MAX_WIDTH_ON_STAGE {
            let value = terms.value_of(node).unwrap_or_default();
            let longest = width(&terms.symbol(tree.token(node))).max(width(&value));
            measured.longest_inner_label = measured.longest_inner_label.max(longest);
        }
    }
    measured.leaves = RowSize::of(
        nodes
            .filter(|&node| tree.size(node) == 1)
            .map(|node| terms.symbol(tree.token(node))),
    );
    measured.levels = levels.into_iter().max().unwrap_or(0);
    measured
}

fn operators_used(run: &Run) -> Vec<TokenId> {
    let expression = &run.expression;
    let mut used = Vec::new();
    for id in (0..expression.count()).filter(|&id| matches!(expression.kind(id), Kind::Operator(_)))
    {
        if used
            .iter()
            .all(|&earlier| expression.kind(earlier) != expression.kind(id))
        {
            used.push(id);
        }
    }
    used
}
