//! The drill in which the student is the algorithm.

use super::attempt::WrongTurn;
use crate::choice::Choice;
use crate::diagnosis::rules_behind_move;
use crate::explain::text::counted;
use crate::explain::{Prose, describe_move, why};
use crate::machine::{Move, MoveKind, Stepper, moves_of};
use crate::practice::question_at;

pub(super) struct Moves {
    stepper: Stepper,
    /// The right moves with their steps. The last is the stop.
    all: Vec<(usize, Move)>,
    made: usize,
    /// How many hints the present move has had.
    hinted: usize,
}

impl Moves {
    pub fn new(stepper: Stepper) -> Self {
        Self { all: moves_of(stepper.run()).collect(), stepper, made: 0, hinted: 0 }
    }

    /// Makes the move if it is the right one. Gives what to say, and the wrong turn if it was one.
    pub fn make(&mut self, kind: MoveKind, wrong_so_far: usize) -> (Prose, Option<WrongTurn>) {
        let (step, right) = self.all[self.made];
        if kind == right.kind {
            self.made += 1;
            self.hinted = 0;
            let words = match wrong_so_far {
                _ if !self.is_over() => format!("Yes: {}.", describe_move(&self.stepper.run().expression, right)),
                0 => "Correct: every move was right.".to_owned(),
                wrong => format!("Done, with {} on the way.", counted(wrong, "wrong move")),
            };
            return (words.into(), None);
        }
        let rule = rules_behind_move(self.stepper.run(), self.made, kind).first().copied();
        let named = rule.map(|rule| format!(" That would be {}.", rule.mistake.about())).unwrap_or_default();
        let term = if right.kind == MoveKind::Discard { " That is a discard." } else { "" };
        let wrong_turn = Some(WrongTurn { step, rule });
        (format!("{}{named} {}{term}", self.refusal(kind), self.reason()).into(), wrong_turn)
    }

    /// The next hint for the present move. It takes the place of the last, since the machine's panes need the room.
    pub fn hint(&mut self) -> Prose {
        self.hinted += 1;
        match self.hinted {
            1 => question_at(self.stepper.run(), self.steps().1),
            2 => self.reason(),
            _ => format!("The move: {}.", describe_move(&self.stepper.run().expression, self.all[self.made].1)).into(),
        }
    }

    pub fn is_over(&self) -> bool {
        self.all[self.made].1.kind == MoveKind::Stop
    }

    /// The step that the last move reached, and the step of the next.
    pub fn steps(&self) -> (usize, usize) {
        (self.made.checked_sub(1).map_or(0, |last| self.all[last].0), self.all[self.made].0)
    }

    /// Why a move is not the one, naming the token that it would have moved.
    fn refusal(&self, kind: MoveKind) -> String {
        let (run, (last, next)) = (self.stepper.run(), self.steps());
        let scanned = run.scanned(&run.position(next));
        let top = run.operators(&run.position(last)).next();
        match (kind, if kind == MoveKind::Pop { top } else { scanned }) {
            (MoveKind::Discard, _) => "There is no pair of brackets to discard yet.".to_owned(),
            (MoveKind::Pop, None) => "The stack is empty, so there is nothing to pop.".to_owned(),
            (_, None) => format!("No token is left to {kind}."),
            (_, Some(token)) => format!("The move is not to {}.", describe_move(&run.expression, Move { kind, token })),
        }
    }

    /// The reason for the next move: the comparison that led to it, if there was one.
    fn reason(&self) -> Prose {
        let (last, next) = self.steps();
        why(self.stepper.run(), &self.stepper.run().position(if next > last + 1 { next - 1 } else { next }))
    }
}
