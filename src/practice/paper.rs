//! Marks written answers to the two drills that on screen are played with keys.

use super::diagnosis::Diagnosis;
use super::{Outcome, Parting, Question, Verdict, mistakes_behind_move};
use crate::choice::Choice;
use crate::explain::describe_move;
use crate::machine::{Move, MoveKind, Rules};
use crate::syntax::{Error, Expression, Kind, Notation, TableChoice, TokenId, read_expression};

impl Verdict {
    /// Marks a list of moves. Their tokens may be left out, but one that is given must be right.
    pub fn of_moves(question: &Question, text: &str) -> Result<Self, Error> {
        let expression = &question.expression;
        expression.well_formed()?;
        let (given, run) = (read_moves(text, expression), question.run_under(Rules::RIGHT));
        let kind_given = |made: usize| given.get(made).map_or(MoveKind::Stop, |written| written.kind);
        let is_wrong = |&(made, (_, right)): &(usize, (usize, Move))| {
            let token = given.get(made).and_then(|written| written.token.as_ref());
            let has_token = !matches!(right.kind, MoveKind::Discard | MoveKind::Stop);
            right.kind != kind_given(made)
                || token.is_some_and(|token| has_token && !is_token(token, expression, right.token))
        };
        let outcome = match run.moves().enumerate().find(is_wrong) {
            _ if given.is_empty() => Outcome::Unreadable("it has none of output, push, pop and discard".into()),
            None => Outcome::Right,
            Some((made, (step, right))) => {
                let words = format!("Move {} should be: {}.", made + 1, describe_move(expression, right)).into();
                let wrong_kind = Some(kind_given(made)).filter(|&kind| kind != right.kind);
                let mistakes = wrong_kind.map(|kind| mistakes_behind_move(&run, made, kind)).unwrap_or_default();
                Outcome::Wrong(Diagnosis { mistakes, parting: Some(Parting { step, words }), ..Diagnosis::default() })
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

struct WrittenMove {
    kind: MoveKind,
    /// Read by itself, as infix.
    token: Option<Expression>,
}

fn read_moves(text: &str, expression: &Expression) -> Vec<WrittenMove> {
    let words: Vec<_> =
        text.split(|c: char| c.is_whitespace() || ",;.:".contains(c)).filter(|word| !word.is_empty()).collect();
    let table = TableChoice::Fixed(expression.table().clone());
    let mut moves: Vec<WrittenMove> = Vec::new();
    for (place, word) in words.iter().enumerate() {
        let (name, rest) = word.split_at(word.find(|c: char| !c.is_alphabetic()).unwrap_or(word.len()));
        // "Pop + to the output" is one move.
        let is_destination = place > 0 && ["to", "the"].contains(&&*words[place - 1].to_lowercase());
        let Some(kind) = MoveKind::from_name(name).filter(|_| !is_destination) else { continue };
        let next = if rest.is_empty() { words.get(place + 1).copied().unwrap_or_default() } else { rest };
        // Longer words are the student's own, and numbers count the moves.
        let token = Some(read_expression(next, Notation::Infix, &table)).filter(|it| {
            it.count() == 1
                && (it.operator(0).is_some()
                    || it.kind(0).is_bracket()
                    || (it.kind(0) == Kind::Name && next.chars().count() == 1))
        });
        // The algorithm itself pops the bracket that it drops.
        let says_where = words.get(place + 1 + usize::from(rest.is_empty())) == Some(&"to");
        let drops = kind == MoveKind::Pop && !says_where && token.as_ref().is_some_and(|it| it.kind(0).is_bracket());
        moves.push(WrittenMove { kind: if drops { MoveKind::Discard } else { kind }, token });
    }
    moves
}

/// By itself a `-` reads as a sign, so spellings are compared as well as meanings.
fn is_token(written: &Expression, expression: &Expression, id: TokenId) -> bool {
    let is_same_operator = written.computes(0).is_some() && written.computes(0) == expression.computes(id);
    is_same_operator || written.plain(0).to_lowercase() == expression.plain(id).to_lowercase()
}
