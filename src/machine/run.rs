//! A recorded run: every event of the machines, from which any step is found in constant time.

use std::borrow::Cow;
use std::ops::RangeInclusive;
use std::sync::OnceLock;

use super::batch::{spell, with_clear_factorials};
use super::event::Event;
use super::position::{NOTHING, Position};
use super::recorder::{CHECKPOINT_INTERVAL, record};
use super::settings::{Settings, Target};
use super::task::{Phase, Task, plan};
use super::tree::{NodeId, Tree};
use super::writer::Writer;
use crate::algorithm::{Action, Values};
use crate::number::{Arithmetic, Numbers, Operation, TruthWords, Value, truth_named};
use crate::syntax::{
    Error, ErrorKind, Expression, Fix, Kind, Notation, Role, TokenId, likely_fix, read_expression,
};
use std::collections::BTreeMap;

#[derive(Debug)]
pub(crate) struct Run {
    pub expression: Expression,
    pub settings: Settings,
    pub tree: Tree,
    pub phases: Vec<Phase>,
    /// Why the last step is a fault, if it is.
    pub error: Option<Error>,
    events: Vec<Event>,
    checkpoints: Vec<Position>,
    /// The token under each token while that is on the operator stack.
    below: Vec<TokenId>,
    /// The step at which a mistake took each of these from under the top. The links still run
    /// through them.
    taken_from_behind: BTreeMap<TokenId, usize>,
    parents: Vec<NodeId>,
    /// The value of each node, where it has one.
    values: Vec<Option<Value>>,
    ranks: Vec<i32>,
    truth_words: Option<TruthWords>,
    /// Finding it reads the text again, which a screen must not do for every frame.
    fix: OnceLock<Option<Fix>>,
}

impl Run {
    /// The whole run, as the screen shows it: the conversion, then the evaluation as far as names
    /// allow.
    pub fn new(text: &str, settings: Settings) -> Self {
        Self::of(
            read_expression(text, settings.from, &settings.table),
            settings,
        )
    }

    pub fn of(expression: Expression, settings: Settings) -> Self {
        let tasks = plan(&settings);
        Self::record(expression, settings, tasks, Values::WhereKnown)
    }

    /// Only the steps that lead to the target, where a name with no value is an error.
    pub fn to_target(expression: Expression, settings: Settings) -> Self {
        let mut tasks = plan(&settings);
        if let [Task::TwoStack(builds)] = &mut tasks[..] {
            *builds = settings.target().notation();
        } else if settings.target() != Target::Value {
            tasks.pop();
        }
        Self::record(expression, settings, tasks, Values::Required)
    }

    fn record(
        expression: Expression,
        settings: Settings,
        tasks: Vec<Task>,
        values: Values,
    ) -> Self {
        let expression = with_clear_factorials(Cow::Owned(expression)).into_owned();
        let recording = record(&expression, &settings, tasks, values);
        let tree = Tree::new(&expression, recording.order, settings.first_popped());
        Self {
            parents: tree.parents(),
            ranks: expression.ranks().collect(),
            truth_words: expression.truth_words(&settings.values),
            fix: OnceLock::new(),
            expression,
            settings,
            tree,
            phases: recording.phases,
            error: recording.error,
            events: recording.events,
            checkpoints: recording.checkpoints,
            below: recording.below,
            taken_from_behind: recording.taken_from_behind,
            values: recording.values,
        }
    }

    /// The likely repair, if the expression is malformed.
    pub fn fix(&self) -> Option<&Fix> {
        self.fix
            .get_or_init(|| likely_fix(&self.expression))
            .as_ref()
    }

    pub fn last_step(&self) -> usize {
        self.events.len()
    }

    pub fn event(&self, step: usize) -> Option<Event> {
        self.events.get(step.checked_sub(1)?).copied()
    }

    /// Each of these steps that applies an operator, with the node that it makes.
    pub fn applications(
        &self,
        steps: RangeInclusive<usize>,
    ) -> impl Iterator<Item = (usize, NodeId)> {
        steps.filter_map(|step| {
            self.event(step)
                .filter(|event| event.action == Action::Apply)
                .map(|event| (step, event.subject))
        })
    }

    pub fn position(&self, step: usize) -> Position {
        let step = step.min(self.last_step());
        let mut position = self.checkpoints[step / CHECKPOINT_INTERVAL];
        for &event in &self.events[position.step..step] {
            position.apply(event, &self.below, &self.settings);
        }
        position
    }

    /// The positions of a range of steps, in order.
    pub fn positions(&self, steps: RangeInclusive<usize>) -> impl Iterator<Item = Position> {
        let first = self.position(*steps.start());
        let last = *steps.end();
        std::iter::successors(Some(first), |before| self.position_after(before))
            .take_while(move |at| at.step <= last)
    }

    fn position_after(&self, before: &Position) -> Option<Position> {
        let event = *self.events.get(before.step)?;
        let mut position = *before;
        position.apply(event, &self.below, &self.settings);
        Some(position)
    }

    pub fn phase(&self, step: usize) -> &Phase {
        self.phases
            .iter()
            .find(|phase| phase.steps.contains(&step))
            .unwrap_or(&self.phases[0])
    }

    pub fn task(&self, step: usize) -> Task {
        self.phase(step).task
    }

    /// The steps of the same phase as `step` that are spent on the token at `place`.
    pub fn steps_on(&self, step: usize, place: u32) -> RangeInclusive<usize> {
        let phase = &self.phase(step).steps;
        let events = &self.events[*phase.start()..*phase.end()];
        let before = events.partition_point(|event| event.place < place);
        let through = events.partition_point(|event| event.place <= place);
        phase.start() + before + 1..=phase.start() + through
    }

    /// How many tokens a phase has to scan.
    pub fn length(&self, task: Task) -> u32 {
        if task.scans_infix() {
            self.expression.count()
        } else {
            self.tree.order().len() as u32
        }
    }

    /// The token that a phase scans at `place`; `None` past the end.
    pub fn token_at(&self, task: Task, place: u32) -> Option<TokenId> {
        if place >= self.length(task) {
            None
        } else if !task.scans_infix() {
            Some(self.tree.token(place))
        } else if self.settings.scans_from_right() {
            Some(self.expression.count() - 1 - place)
        } else {
            Some(place)
        }
    }

    /// The token being scanned; `None` before the first and past the last.
    pub fn scanned(&self, at: &Position) -> Option<TokenId> {
        let event = at.event.filter(|event| event.action != Action::Begin)?;
        self.token_at(self.task(at.step), event.place)
    }

    pub fn role(&self, id: TokenId) -> Role {
        self.expression.role(id, self.settings.direction())
    }

    /// The operator stack, from its top.
    pub fn operators(&self, at: &Position) -> impl Iterator<Item = TokenId> {
        let step = at.step;
        std::iter::successors(linked(at.top), move |&id| linked(self.below[id as usize]))
            .filter(move |id| {
                self.taken_from_behind
                    .get(id)
                    .is_none_or(|&taken| taken > step)
            })
            .take(at.operators.depth as usize)
    }

    /// The value stack, from its top.
    pub fn operands(&self, at: &Position) -> impl Iterator<Item = NodeId> {
        self.tree.roots(at.built).skip(at.taken as usize)
    }

    /// The operands popped for the next node, in the order that they were popped.
    pub fn taken(&self, at: &Position) -> impl Iterator<Item = NodeId> {
        self.tree.roots(at.built).take(at.taken as usize)
    }

    /// The converter's output so far, in the order written.
    pub fn output(&self, at: &Position) -> &[TokenId] {
        &self.tree.order()[..at.written as usize]
    }

    /// The notation that the evaluator reads.
    pub fn polish(&self) -> Notation {
        if self.settings.scans_from_right() {
            Notation::Prefix
        } else {
            Notation::Postfix
        }
    }

    /// What a node of the tree computes, or `None` for an operand.
    pub fn operation(&self, node: NodeId) -> Option<Operation> {
        self.expression.computes(self.tree.token(node))
    }

    pub fn value(&self, node: NodeId) -> Option<&Value> {
        self.values.get(node as usize)?.as_ref()
    }

    /// A node's value as `true` or `false`, if the expression uses those words and the node is a
    /// truth value.
    pub fn truth_word(&self, node: NodeId) -> Option<&'static str> {
        let word = self.truth_words?.word_for(self.value(node)?)?;
        let token = self.tree.token(node);
        let is_truth = match self.expression.computes(token) {
            Some(operation) => operation.gives_truth(),
            None => {
                self.expression.kind(token) == Kind::Name
                    && truth_named(&self.expression.plain(token)).is_some()
            }
        };
        if is_truth || Some(node) == self.tree.root() {
            Some(word)
        } else {
            None
        }
    }

    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        self.parents
            .get(node as usize)
            .copied()
            .filter(|&parent| parent != node)
    }

    /// The running rank after a token.
    pub fn rank(&self, id: TokenId) -> i32 {
        self.ranks[id as usize]
    }

    pub fn writer(&self) -> Writer<'_> {
        Writer {
            expression: &self.expression,
            tree: &self.tree,
            writes_brackets: self.settings.rules().writes_brackets,
            brackets: self.settings.brackets,
            always_bracketed: &[],
        }
    }

    /// Whether a phase reaches its end without a fault.
    pub fn completes(&self, phase: &Phase) -> bool {
        !phase.steps.is_empty()
            && self
                .event(*phase.steps.end())
                .is_some_and(|last| last.action == Action::Finish)
    }

    /// The expression in the target notation, if the run gets that far.
    pub fn converted(&self) -> Option<String> {
        let notation = self.settings.target().notation()?;
        let phase = self
            .phases
            .iter()
            .rfind(|phase| phase.task != Task::Evaluate)
            .filter(|phase| self.completes(phase))?;
        match phase.task {
            Task::Convert(_) => Some(spell(
                &self.expression,
                self.tree.order(),
                notation,
                &self.settings.rules(),
            )),
            _ => Some(self.writer().whole(self.tree.root()?, notation)),
        }
    }

    /// The value of the whole expression, if it has one.
    pub fn result(&self) -> Option<&Value> {
        if self.error.is_some() {
            return None;
        }
        self.value(self.tree.root()?)
    }

    /// Whether it divides a whole number by one that does not go into it, which is where kinds of
    /// division differ.
    pub fn divides_with_remainder(&self) -> bool {
        let mut arithmetic = Arithmetic::new(Numbers::Exact, self.settings.budget);
        for node in 0..self.tree.count() {
            if self.operation(node) != Some(Operation::Divide) {
                continue;
            }
            let mut operands = self
                .tree
                .children(node)
                .filter_map(|child| self.value(child));
            if let (Some(left), Some(right)) = (operands.next(), operands.next())
                && left.is_whole()
                && right.is_whole()
                && arithmetic
                    .binary(Operation::Remainder, left, right)
                    .is_ok_and(|rest| !rest.is_zero())
            {
                return true;
            }
        }
        false
    }

    /// The token for which a full stack had no room, if that is how the run ends.
    pub fn refused_push(&self) -> Option<TokenId> {
        self.error
            .filter(|error| matches!(error.kind, ErrorKind::Overflow { .. }))
            .map(|error| error.at)
    }

    /// Whether the run ends with more than one operand on the stack.
    pub fn has_leftovers(&self) -> bool {
        self.error
            .is_some_and(|error| matches!(error.kind, ErrorKind::Leftover { .. }))
    }

    /// Runs the expression again with other settings, which must read it the same way.
    pub fn again(&self, change: impl FnOnce(&mut Settings)) -> Self {
        let mut settings = self.settings.clone();
        change(&mut settings);
        Self::of(self.expression.clone(), settings)
    }
}

/// The token that a link of the operator stack leads to, if it leads to one.
fn linked(id: TokenId) -> Option<TokenId> {
    if id == NOTHING { None } else { Some(id) }
}
