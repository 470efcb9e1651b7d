//! The moves of a conversion, made one by one: the student is the algorithm.

use crate::diagnosis::{describe_mistake, nudge_for, rules_behind_move};
use crate::explain::{Prose, describe_move, why};
use crate::machine::{Move, MoveKind, Stepper, moves_of};
use crate::practice::{Cause, Judgement, question_at};

pub(super) struct Moves {
    stepper: Stepper,
    /// The right moves with their steps. The last is the stop.
    all: Vec<(usize, Move)>,
    /// The places among them of the student's moves.
    due: std::ops::Range<usize>,
    made: usize,
    /// How many hints the present move has had.
    hinted: usize,
}

impl Moves {
    /// The moves after the stepper's step, as far as step `until`.
    pub fn new(stepper: Stepper, until: usize) -> Self {
        let all: Vec<_> = moves_of(stepper.run()).collect();
        let count_as_far_as = |last| {
            all.iter()
                .filter(|(step, made)| *step <= last && made.kind != MoveKind::Stop)
                .count()
        };
        Self {
            due: count_as_far_as(stepper.step())..count_as_far_as(until),
            all,
            stepper,
            made: 0,
            hinted: 0,
        }
    }

    pub fn made(&self) -> usize {
        self.made
    }

    fn place(&self) -> usize {
        self.due.start + self.made
    }

    pub fn judge(&self, kind: MoveKind) -> Judgement {
        let (run, (step, right)) = (self.stepper.run(), self.all[self.place()]);
        let right_move = describe_move(&run.expression, right);
        if kind == right.kind {
            return Judgement::new(
                kind.to_string(),
                Cause::Right,
                format!("Yes: {right_move}."),
            );
        }
        let rule = rules_behind_move(run, self.place(), kind).first().copied();
        let (nudge, cause) = match rule.map(|rule| rule.mistake) {
            Some(mistake) => (
                nudge_for(mistake, &run.expression),
                format!(
                    "That would be {}.",
                    describe_mistake(mistake, &run.expression)
                ),
            ),
            None => (
                question_at(run, step).to_string(),
                self.reason().to_string(),
            ),
        };
        let words = format!("The move is to {right_move}. {cause}");
        Judgement {
            nudge: format!("{} {nudge}", self.refusal(kind)).into(),
            wrong_step: Some(step),
            ..Judgement::new(kind.to_string(), Cause::blaming(rule), words)
        }
    }

    /// Goes on to the next move, if this one has been made. Says whether all have been.
    pub fn go_on(&mut self, is_made: bool) -> bool {
        if is_made {
            self.made += 1;
            self.hinted = 0;
        }
        self.made == self.due.len()
    }

    /// The step that the last move reached, and the step of the next.
    pub fn steps(&self) -> (usize, usize) {
        (
            self.place()
                .checked_sub(1)
                .map_or(0, |last| self.all[last].0),
            self.all[self.place()].0,
        )
    }

    /// The next hint for the present move. It takes the place of the last, since the machine's panes need the room.
    pub fn hint(&mut self) -> Prose {
        self.hinted += 1;
        match self.hinted {
            1 => question_at(self.stepper.run(), self.steps().1),
            2 => self.reason(),
            _ => format!(
                "The move: {}.",
                describe_move(&self.stepper.run().expression, self.all[self.place()].1)
            )
            .into(),
        }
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
            (_, Some(token)) => format!(
                "The move is not to {}.",
                describe_move(&run.expression, Move { kind, token })
            ),
        }
    }

    /// The reason for the next move: the comparison that led to it, if there was one.
    fn reason(&self) -> Prose {
        let (last, next) = self.steps();
        why(
            self.stepper.run(),
            &self
                .stepper
                .run()
                .position(if next > last + 1 { next - 1 } else { next }),
        )
    }
}
