//! The moves of a conversion, made one by one: the student is the algorithm.

use std::ops::Range;

use super::prompts::{describe_choice, precedences_at, question_at};
use crate::diagnosis::{
    Way, WrongRule, describe_mistake, nudge_for, overrides_of, rules_behind_move,
};
use crate::explain::{Prose, why};
use crate::machine::{Move, MoveKind, moves_of, next_move_with};
use crate::question::judgement::{Cause, Judgement};
use crate::question::subject::Subject;

/// A `turn` counts the student's moves from 0.
#[derive(Debug)]
pub(crate) struct Moves {
    pub subject: Subject,
    /// The right moves with their steps. The last is the stop.
    all: Vec<(usize, Move)>,
    /// The places among them of the student's moves.
    due: Range<usize>,
}

impl Moves {
    /// The moves after the subject's step, as far as step `until`.
    pub fn new(subject: Subject, until: usize) -> Self {
        let all: Vec<_> = moves_of(subject.run()).collect();
        let due = count_as_far_as(&all, subject.stepper.step())..count_as_far_as(&all, until);
        Self { subject, all, due }
    }

    pub(crate) fn count(&self) -> usize {
        self.due.len()
    }

    /// The step of the student's last move.
    pub(crate) fn last_step(&self) -> usize {
        self.all[self.due.end - 1].0
    }

    /// The step that the move before this turn reached, and the step of this turn's.
    pub fn steps(&self, turn: usize) -> (usize, usize) {
        let place = self.due.start + turn;
        let last = if place == 0 { 0 } else { self.all[place - 1].0 };
        (last, self.all[place].0)
    }

    /// What a turn's move depends on, and the stage does not show.
    pub fn precedences(&self, turn: usize) -> Option<Prose> {
        let (_, step) = self.steps(turn);
        precedences_at(self.subject.run(), step).map(Prose::from)
    }

    pub(crate) fn judge(&self, turn: usize, kind: MoveKind) -> Judgement {
        let run = self.subject.run();
        let place = self.due.start + turn;
        let (step, right) = self.all[place];
        let right_move = describe_choice(run, step, right);
        if kind == right.kind {
            return Judgement::new(
                kind.to_string(),
                Cause::Right,
                format!("Yes: {right_move}."),
            );
        }
        let rule = rules_behind_move(run, place, kind).first().copied();
        let correction = format!("The right move is to {right_move}.");
        let (nudge, words) = match rule {
            Some(rule) => {
                let mistake = describe_mistake(rule.mistake, &run.expression, Way::WithStack);
                let words = format!("To {kind} here would be {mistake}. {correction}");
                (
                    nudge_for(rule.mistake, &run.expression, Way::WithStack),
                    words,
                )
            }
            None => {
                let words = format!("{correction} {}", self.reason(turn));
                (question_at(run, step).to_string(), words)
            }
        };
        Judgement {
            nudge: format!("{} {nudge}", self.refusal(turn, kind)).into(),
            wrong_step: Some(step),
            ..Judgement::new(kind.to_string(), Cause::blaming(rule), words)
        }
    }

    /// The move of someone who has been right until this turn, and now follows these rules.
    pub(crate) fn kind_by(&self, turn: usize, rules: &[WrongRule]) -> Option<MoveKind> {
        let place = self.due.start + turn;
        if rules.is_empty() {
            return Some(self.all[place].1.kind);
        }
        Some(next_move_with(self.subject.run(), place, &overrides_of(rules))?.kind)
    }

    pub(crate) fn hints(&self, turn: usize) -> Vec<Prose> {
        let run = self.subject.run();
        let (step, right) = self.all[self.due.start + turn];
        vec![
            question_at(run, step),
            self.reason(turn),
            format!("The move: {}.", describe_choice(run, step, right)).into(),
        ]
    }

    /// Why a move is not the one, naming the token that it would have moved.
    fn refusal(&self, turn: usize, kind: MoveKind) -> String {
        let run = self.subject.run();
        let (last, next) = self.steps(turn);
        let token = if kind == MoveKind::Pop {
            run.operators(&run.position(last)).next()
        } else {
            run.scanned(&run.position(next))
        };
        match (kind, token) {
            (MoveKind::Discard, _) => "There is no pair of brackets to discard yet.".to_owned(),
            (MoveKind::Pop, None) => "The stack is empty, so there is nothing to pop.".to_owned(),
            (_, None) => format!("No token is left to {kind}."),
            (_, Some(token)) => format!(
                "The move is not to {}.",
                describe_choice(run, next, Move { kind, token })
            ),
        }
    }

    /// The reason for a move: the comparison that led to it, if there was one.
    fn reason(&self, turn: usize) -> Prose {
        let run = self.subject.run();
        let (last, next) = self.steps(turn);
        why(
            run,
            &run.position(if next > last + 1 { next - 1 } else { next }),
        )
    }
}

fn count_as_far_as(moves: &[(usize, Move)], last_step: usize) -> usize {
    let made = moves
        .iter()
        .filter(|(step, it)| *step <= last_step && it.kind != MoveKind::Stop);
    made.count()
}
