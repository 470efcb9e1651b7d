//! A recorded run: every event of the machines, from which any step is found in constant time.

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use super::batch::spell;
use super::position::NOTHING;
use super::{Action, Event, NodeId, Position, Settings, Target, Tree, Writer};
use crate::number::Value;
use crate::syntax::{Error, ErrorKind, Expression, Fix, Notation, Role, TokenId};

/// A position is kept for every this many events; the others are replayed from the one before.
pub(super) const CHECKPOINT_INTERVAL: usize = 32;

/// What one phase of a run does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    /// Infix to postfix or prefix, on the operator stack.
    Convert(Notation),
    /// Postfix or prefix to any notation, on a stack of subexpressions.
    Rebuild(Notation),
    Evaluate,
    /// Infix straight to its value or, with a notation, to that.
    TwoStack(Option<Notation>),
}

impl Task {
    /// Whether it scans the infix tokens, with an operator stack.
    pub fn scans_infix(self) -> bool {
        matches!(self, Self::Convert(_) | Self::TwoStack(_))
    }

    /// The notation in which its second stack holds subexpressions, when it does not hold values.
    pub fn builds(self) -> Option<Notation> {
        match self {
            Self::Rebuild(notation) | Self::Convert(notation) => Some(notation),
            Self::TwoStack(notation) => notation,
            Self::Evaluate => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Phase {
    pub task: Task,
    /// From its opening position to its last step. Empty if an earlier phase failed.
    pub steps: RangeInclusive<usize>,
}

#[derive(Debug)]
pub(crate) struct Run {
    pub expression: Expression,
    pub settings: Settings,
    pub tree: Tree,
    pub phases: Vec<Phase>,
    /// Why the last step is a fault, if it is.
    pub error: Option<Error>,
    pub(super) events: Vec<Event>,
    pub(super) checkpoints: Vec<Position>,
    /// For each token, the one that it lies on while on the operator stack.
    pub(super) below: Vec<TokenId>,
    pub(super) parents: Vec<NodeId>,
    pub(super) values: Vec<Option<Value>>,
    pub(super) ranks: Vec<i32>,
    /// Finding it reads the text again, which a screen must not do for every frame.
    pub(super) fix: OnceLock<Option<Fix>>,
}

impl Run {
    pub fn last_step(&self) -> usize {
        self.events.len()
    }

    pub fn event(&self, step: usize) -> Option<Event> {
        self.events.get(step.checked_sub(1)?).copied()
    }

    /// Each of these steps that applies an operator, with the node that it makes.
    pub fn applications(&self, steps: RangeInclusive<usize>) -> impl Iterator<Item = (usize, NodeId)> {
        steps.filter_map(|step| {
            self.event(step).filter(|event| event.action == Action::Apply).map(|event| (step, event.subject))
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
        let following = |before: &Position| {
            let mut position = *before;
            position.apply(*self.events.get(before.step)?, &self.below, &self.settings);
            Some(position)
        };
        let last = *steps.end();
        std::iter::successors(Some(self.position(*steps.start())), following).take_while(move |at| at.step <= last)
    }

    pub fn phase(&self, step: usize) -> &Phase {
        self.phases.iter().find(|phase| phase.steps.contains(&step)).unwrap_or(&self.phases[0])
    }

    pub fn task(&self, step: usize) -> Task {
        self.phase(step).task
    }

    /// The steps of the same phase as `step` that are spent on the token at `place`.
    pub fn steps_on(&self, step: usize, place: u32) -> RangeInclusive<usize> {
        let phase = &self.phase(step).steps;
        let events = &self.events[*phase.start()..*phase.end()];
        let up_to = |limit: u32| phase.start() + events.partition_point(|event| event.place < limit);
        up_to(place) + 1..=up_to(place + 1)
    }

    /// How many tokens a phase has to scan.
    pub fn length(&self, task: Task) -> u32 {
        if task.scans_infix() { self.expression.count() } else { self.tree.order().len() as u32 }
    }

    /// The token that a phase scans at `place`; `None` past the end.
    pub fn token_at(&self, task: Task, place: u32) -> Option<TokenId> {
        (place < self.length(task)).then(|| match task.scans_infix() {
            false => self.tree.token(place),
            true if self.settings.scans_from_right() => self.expression.count() - 1 - place,
            true => place,
        })
    }

    /// The token being scanned; `None` before the first and past the last.
    pub fn scanned(&self, at: &Position) -> Option<TokenId> {
        let event = at.event.filter(|event| event.action != Action::Begin)?;
        self.token_at(self.task(at.step), event.place)
    }

    pub fn role(&self, id: TokenId) -> Role {
        self.expression.role(id, self.settings.scans_from_right())
    }

    /// The operator stack, from its top.
    pub fn operators(&self, at: &Position) -> impl Iterator<Item = TokenId> {
        let linked = |id: TokenId| (id != NOTHING).then_some(id);
        std::iter::successors(linked(at.top), move |&id| linked(self.below[id as usize]))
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
        if self.settings.scans_from_right() { Notation::Prefix } else { Notation::Postfix }
    }

    pub fn value(&self, node: NodeId) -> Option<&Value> {
        self.values.get(node as usize)?.as_ref()
    }

    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        self.parents.get(node as usize).copied().filter(|&parent| parent != node)
    }

    /// The running rank after a token.
    pub fn rank(&self, id: TokenId) -> i32 {
        self.ranks[id as usize]
    }

    pub fn writer(&self) -> Writer<'_> {
        Writer { expression: &self.expression, tree: &self.tree, rules: self.settings.rules }
    }

    /// Whether a phase reaches its end without a fault.
    pub fn completes(&self, phase: &Phase) -> bool {
        !phase.steps.is_empty() && self.event(*phase.steps.end()).is_some_and(|last| last.action == Action::Finish)
    }

    /// The expression in the target notation, if the run gets that far.
    pub fn converted(&self) -> Option<String> {
        let notation = self.settings.target().notation()?;
        let phase =
            self.phases.iter().rfind(|phase| phase.task != Task::Evaluate).filter(|phase| self.completes(phase))?;
        match phase.task {
            Task::Convert(_) => Some(spell(&self.expression, self.tree.order(), notation)),
            _ => Some(self.writer().whole(self.tree.root()?, notation)),
        }
    }

    /// The value of the whole expression, if it has one.
    pub fn result(&self) -> Option<&Value> {
        self.value(self.tree.root()?).filter(|_| self.error.is_none())
    }

    /// The token for which a full stack had no room, if that is how the run ends.
    pub fn refused_push(&self) -> Option<TokenId> {
        self.error.filter(|error| matches!(error.kind, ErrorKind::Overflow { .. })).map(|error| error.at)
    }

    /// Whether the run ends with more than one operand on the stack.
    pub fn has_leftovers(&self) -> bool {
        self.error.is_some_and(|error| matches!(error.kind, ErrorKind::Leftover { .. }))
    }

    /// The same expression run with other settings, which must read it the same way.
    pub fn again(&self, change: impl FnOnce(&mut Settings)) -> Self {
        let mut settings = self.settings.clone();
        change(&mut settings);
        Self::of(self.expression.clone(), settings)
    }

    pub(super) fn plan(settings: &Settings) -> Vec<Task> {
        let target = settings.target();
        let conversion = match (settings.from, target.notation()) {
            (Notation::Infix, _) if settings.method() == super::Method::TwoStack => return vec![Task::TwoStack(None)],
            (_, None) => vec![],
            (Notation::Infix, Some(notation)) if target == Target::Infix => {
                vec![Task::Convert(Notation::Postfix), Task::Rebuild(notation)]
            }
            (Notation::Infix, Some(notation)) => vec![Task::Convert(notation)],
            (_, Some(notation)) => vec![Task::Rebuild(notation)],
        };
        conversion.into_iter().chain([Task::Evaluate]).collect()
    }
}
