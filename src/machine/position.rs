//! Where a run stands after some step.
//!
//! A position holds no copy of a stack. Each token is pushed onto the same token every time, so one
//! table of "what lies under what" serves the whole run, and the top is enough to find the rest.
//! The value stack is the roots of the trees that have been built so far.

use super::event::Event;
use super::settings::Settings;
use super::tree::NodeId;
use crate::algorithm::{Action, FIRST_SLOTS};
use crate::syntax::TokenId;

/// Stands for "no token" in the links of the operator stack.
pub(super) const NOTHING: TokenId = TokenId::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Height {
    pub depth: u32,
    /// The most that it has held in this phase.
    pub deepest: u32,
    /// The length of the array, when the stack is one.
    pub slots: u32,
}

/// The work done so far in the present phase.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Counts {
    pub writes: u32,
    pub pushes: u32,
    pub pops: u32,
    pub comparisons: u32,
    pub copies: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub step: usize,
    /// What the step did; `None` before the first.
    pub event: Option<Event>,
    pub(super) top: TokenId,
    pub operators: Height,
    /// What the no-peek method has popped to look at.
    pub lifted: Option<TokenId>,
    /// How many tokens the converter has output.
    pub written: u32,
    /// How many nodes the evaluator has finished.
    pub built: NodeId,
    /// How many operands the evaluator has popped for the next node.
    pub taken: u32,
    pub values: Height,
    pub counts: Counts,
}

impl Position {
    pub(super) fn start(settings: &Settings) -> Self {
        let empty = Height {
            depth: 0,
            deepest: 0,
            slots: settings.fixed_capacity().unwrap_or(FIRST_SLOTS),
        };
        let counts = Counts::default();
        Self {
            step: 0,
            event: None,
            top: NOTHING,
            operators: empty,
            lifted: None,
            written: 0,
            built: 0,
            taken: 0,
            values: empty,
            counts,
        }
    }

    pub fn action(&self) -> Option<Action> {
        self.event.map(|event| event.action)
    }

    /// Moves on by one event. `below` gives the token under each one on the operator stack.
    pub(super) fn apply(&mut self, event: Event, below: &[TokenId], settings: &Settings) {
        use Action::*;
        if event.action == Begin {
            *self = Self {
                step: self.step,
                written: self.written,
                ..Self::start(settings)
            };
        }
        self.step += 1;
        self.event = Some(event);
        let height = if event.action.is_evaluation() {
            &mut self.values
        } else {
            &mut self.operators
        };
        if event.grew {
            self.counts.copies += height.depth;
            height.slots *= 2;
        }
        match event.action {
            Push | PushBack | Load | Apply => {
                height.depth += 1;
                height.deepest = height.deepest.max(height.depth);
                self.counts.pushes += 1;
            }
            Pop | PopBottom | PopBehind | Lift | Discard | Take => {
                height.depth -= 1;
                self.counts.pops += 1;
            }
            CompareAndPop | CompareAndKeep => self.counts.comparisons += 1,
            _ => {}
        }
        match event.action {
            Push | PushBack => self.top = event.subject,
            Pop | Lift | Discard => self.top = below[event.subject as usize],
            Take => self.taken += 1,
            Load | Apply => {
                self.built = event.subject + 1;
                self.taken = 0;
            }
            _ => {}
        }
        if !event.action.compares() {
            self.lifted = if event.action == Lift {
                Some(event.subject)
            } else {
                None
            };
        }
        if event.action.writes() {
            self.written += 1;
            self.counts.writes += 1;
        }
        // With two stacks an operand is not output but loaded, and still takes its place in the
        // order.
        self.written = self.written.max(self.built);
    }
}
