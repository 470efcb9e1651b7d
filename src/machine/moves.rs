//! A conversion as a person works it: the moves, without the comparisons between them.

use super::converter::Converter;
use super::stack::LinkedStack;
use super::{Action, Event, Method, Rules, Run, Settings, Task};
use crate::syntax::TokenId;

choice! {
    /// What can be done with the scanned token or with the top of the stack.
    pub(crate) enum MoveKind {
        /// The scanned token goes to the output
        Output = "output",
        /// The scanned token goes on the stack
        Push = "push",
        /// The top goes to the output
        Pop = "pop",
        /// A bracket, or a token that means nothing, is dropped
        Discard = "discard",
        /// The conversion ends
        Stop = "stop",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Move {
    pub kind: MoveKind,
    pub token: TokenId,
}

impl Move {
    fn of(event: Event) -> Option<Self> {
        let kind = match event.action {
            Action::Output => MoveKind::Output,
            Action::Push => MoveKind::Push,
            Action::Pop | Action::PopBottom | Action::Release => MoveKind::Pop,
            Action::Discard | Action::Skip => MoveKind::Discard,
            Action::Finish => MoveKind::Stop,
            _ => return None,
        };
        Some(Self { kind, token: event.subject })
    }
}

impl Run {
    /// The moves of the conversion, each with its step. There are none if the run starts with anything else.
    pub fn moves(&self) -> impl Iterator<Item = (usize, Move)> {
        let first = &self.phases[0];
        let steps = first.steps.clone().filter(|_| first.task.scans_infix());
        steps.filter_map(move |step| match self.event(step)? {
            Event { action: Action::Load, subject, .. } if matches!(first.task, Task::TwoStack(_)) => {
                Some((step, Move { kind: MoveKind::Output, token: self.tree.token(subject) }))
            }
            event => Some((step, Move::of(event)?)),
        })
    }

    /// The next move of someone who has been put right for `made` moves, and now follows `rules`.
    pub fn move_under(&self, made: usize, rules: Rules) -> Option<Move> {
        let mut settings = Settings { method: Some(Method::Simple), ..self.settings.clone() };
        // Two stacks always scan from the left, whatever the target.
        settings.to = Some(self.polish().into());
        let last_two = |rules_from: usize| {
            let mut stack = LinkedStack::new();
            let mut converter = Converter::new(&self.expression, &settings, &mut stack);
            let mut moves = (None, None);
            for index in 0..=made {
                converter.change_rules(if index < rules_from { Rules::RIGHT } else { rules });
                moves = (moves.1, std::iter::from_fn(|| converter.step().ok()).find_map(Move::of));
            }
            moves
        };
        // A wrong rule may act a move before it shows, as in dropping a bracket and then popping on.
        let (early, late) = (last_two(made.saturating_sub(1)), last_two(made));
        if early.0 == late.0 { early.1 } else { late.1 }
    }
}
