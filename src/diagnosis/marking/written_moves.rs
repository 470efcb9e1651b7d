//! Marks the moves of a conversion, whether they are written down or played with keys.

use crate::choice::Choice;
use crate::diagnosis::answer::written::Meaning;
use crate::diagnosis::mistakes::wrong_rule::{WrongRule, one_form_of_each, overrides_of};
use crate::diagnosis::verdict::outcome::Diagnosis;
use crate::diagnosis::{Divergence, Outcome, Question, Verdict};
use crate::explain::describe_move;
use crate::machine::{Move, MoveKind, Run, moves_of, next_move_with};
use crate::syntax::{Error, Expression, Kind, Notation, TableChoice, TokenId, read_expression};

/// Marks a list of moves. Their tokens may be left out, but one that is given must be right.
pub(crate) fn mark_moves(question: &Question, text: &str) -> Result<Verdict, Error> {
    let expression = &question.expression;
    expression.well_formed()?;
    let (given, run) = (read_moves(text, expression), question.right_run());
    let kind_given = |made: usize| {
        given
            .get(made)
            .map_or(MoveKind::Stop, |written| written.kind)
    };
    let is_wrong = |&(made, (_, right)): &(usize, (usize, Move))| {
        let token = given.get(made).and_then(|written| written.token.as_ref());
        let has_token = !matches!(right.kind, MoveKind::Discard | MoveKind::Stop);
        right.kind != kind_given(made)
            || token.is_some_and(|token| has_token && !is_token(token, expression, right.token))
    };
    let outcome = match moves_of(&run).enumerate().find(is_wrong) {
        _ if given.is_empty() => {
            Outcome::Unreadable("it has none of output, push, pop and discard".into())
        }
        None => Outcome::Right,
        Some((made, (step, right))) => {
            let words = format!(
                "Move {} should be: {}.",
                made + 1,
                describe_move(expression, right)
            )
            .into();
            let wrong_kind = Some(kind_given(made)).filter(|&kind| kind != right.kind);
            let rules = wrong_kind
                .map(|kind| rules_behind_move(&run, made, kind))
                .unwrap_or_default();
            Outcome::Wrong(Box::new(Diagnosis {
                rules,
                divergence: Some(Divergence { step, words }),
                ..Diagnosis::default()
            }))
        }
    };
    Ok(Verdict::new(question, question.moves(), outcome))
}

/// The wrong rules that lead to a wrong move of this kind after `made` right ones.
pub(crate) fn rules_behind_move(run: &Run, made: usize, kind: MoveKind) -> Vec<WrongRule> {
    let kind_with =
        |rules: &[WrongRule]| next_move_with(run, made, &overrides_of(rules)).map(|next| next.kind);
    let by_hand = WrongRule::possible_in(&run.expression).filter(WrongRule::is_made_by_hand);
    one_form_of_each(by_hand.filter(|&rule| kind_with(&[rule]) == Some(kind)))
}

struct WrittenMove {
    kind: MoveKind,
    /// Read by itself, as infix.
    token: Option<Expression>,
}

fn read_moves(text: &str, expression: &Expression) -> Vec<WrittenMove> {
    let words: Vec<_> = text
        .split(|c: char| c.is_whitespace() || ",;.:".contains(c))
        .filter(|word| !word.is_empty())
        .collect();
    let table = TableChoice::Fixed(expression.table().clone());
    let mut moves: Vec<WrittenMove> = Vec::new();
    for (place, word) in words.iter().enumerate() {
        let (name, rest) = word.split_at(
            word.find(|c: char| !c.is_alphabetic())
                .unwrap_or(word.len()),
        );
        // "Pop + to the output" is one move.
        let is_destination =
            place > 0 && ["to", "the"].contains(&&*words[place - 1].to_lowercase());
        let Some(kind) = MoveKind::from_name(name).filter(|_| !is_destination) else {
            continue;
        };
        let next = if rest.is_empty() {
            words.get(place + 1).copied().unwrap_or_default()
        } else {
            rest
        };
        // Longer words are the student's own, and numbers count the moves.
        let token = Some(read_expression(next, Notation::Infix, &table)).filter(|it| {
            it.count() == 1
                && (it.operator(0).is_some()
                    || it.kind(0).is_bracket()
                    || (it.kind(0) == Kind::Name && next.chars().count() == 1))
        });
        // The algorithm itself pops the bracket that it drops.
        let says_where = words.get(if rest.is_empty() {
            place + 2
        } else {
            place + 1
        }) == Some(&"to");
        let drops = kind == MoveKind::Pop
            && !says_where
            && token.as_ref().is_some_and(|it| it.kind(0).is_bracket());
        moves.push(WrittenMove {
            kind: if drops { MoveKind::Discard } else { kind },
            token,
        });
    }
    moves
}

/// By itself a `-` reads as a sign, so spellings are compared as well as meanings.
fn is_token(written: &Expression, expression: &Expression, id: TokenId) -> bool {
    let is_same_operator = written.operator(0).is_some_and(|it| {
        Some(Meaning::of_operator(it)) == expression.operator(id).map(Meaning::of_operator)
    });
    is_same_operator || written.plain(0).to_lowercase() == expression.plain(id).to_lowercase()
}
