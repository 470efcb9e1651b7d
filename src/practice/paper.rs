//! Marks written answers to the two drills that on screen are played with keys.

use super::diagnosis::Diagnosis;
use super::{Outcome, Parting, Question, Verdict, mistakes_behind_move};
use crate::choice::Choice;
use crate::explain::describe_move;
use crate::machine::{MoveKind, Rules};
use crate::syntax::Error;

impl Verdict {
    /// Marks a list of moves. Their names decide everything, so the tokens between them may be left out.
    pub fn of_moves(question: &Question, text: &str) -> Result<Self, Error> {
        question.expression.well_formed()?;
        // "Pop + to the output" is one move.
        let text = text.to_lowercase().replace("to the output", "").replace("to output", "");
        let given: Vec<_> = text.split(|c: char| !c.is_alphabetic()).filter_map(MoveKind::from_name).collect();
        let run = question.run_under(Rules::RIGHT);
        let kind_given = |made: usize| given.get(made).copied().unwrap_or(MoveKind::Stop);
        let outcome = match run.moves().enumerate().find(|&(made, (_, right))| right.kind != kind_given(made)) {
            _ if given.is_empty() => Outcome::Unreadable("it has none of output, push, pop and discard".into()),
            None => Outcome::Right,
            Some((made, (step, right))) => {
                let (number, right) = (made + 1, describe_move(&question.expression, right));
                let parting = Parting { step, words: format!("Move {number} should be: {right}.").into() };
                let mistakes = mistakes_behind_move(&run, made, kind_given(made));
                Outcome::Wrong(Diagnosis { mistakes, parting: Some(parting), ..Diagnosis::default() })
            }
        };
        Ok(Self::with(question, question.moves(), outcome))
    }

    /// Marks the number of the faulty token. `None` if the expression has no fault.
    pub fn of_fault(question: &Question, text: &str) -> Option<Self> {
        let number = text.split(|c: char| !c.is_ascii_digit()).find_map(|digits| digits.parse::<u32>().ok());
        let outcome = match number {
            None => Outcome::Unreadable("it gives no token's number".into()),
            Some(number) if number.checked_sub(1).is_some_and(|id| question.is_fault(id)) => Outcome::Right,
            Some(_) => Outcome::Wrong(Diagnosis::default()),
        };
        Some(Self::with(question, question.fault()?, outcome))
    }
}
