//! Marks the moves of a conversion, whether they are written down or played with keys.

use crate::choice::Choice;
use crate::diagnosis::answer::reader::Answer;
use crate::diagnosis::answer::written::Meaning;
use crate::diagnosis::mistakes::entry::Way;
use crate::diagnosis::mistakes::wrong_rule::{WrongRule, one_form_of_each, overrides_of};
use crate::diagnosis::question::Question;
use crate::diagnosis::verdict::divergence::Divergence;
use crate::diagnosis::verdict::outcome::{Diagnosis, Outcome};
use crate::explain::describe_move;
use crate::machine::{Move, MoveKind, Run, moves_of, next_move_with};
use crate::syntax::Expression;

/// Marks a list of moves. Their tokens may be left out, but one that is given must be right.
pub(super) fn mark_moves(question: &Question, text: &str) -> Outcome {
    let given = read_moves(question, text);
    if given.is_empty() {
        return Outcome::Unreadable("it has none of output, push, pop and discard".into());
    }
    let run = question.right_run();
    for (made, (step, right)) in moves_of(&run).enumerate() {
        let kind = given
            .get(made)
            .map_or(MoveKind::Stop, |written| written.kind);
        let mut rules = Vec::new();
        if kind != right.kind {
            rules = rules_behind_move(&run, made, kind);
        } else if given
            .get(made)
            .is_none_or(|it| it.fits(right, &run.expression))
        {
            continue;
        }
        let right_move = describe_move(&run.expression, right);
        let words = format!("Move {} should be: {right_move}.", made + 1).into();
        return Outcome::Wrong(Box::new(Diagnosis {
            rules,
            divergence: Some(Divergence { step, words }),
            ..Diagnosis::default()
        }));
    }
    Outcome::Right
}

/// The wrong rules that lead to a wrong move of this kind after `made` right ones.
pub(crate) fn rules_behind_move(run: &Run, made: usize, kind: MoveKind) -> Vec<WrongRule> {
    let drilled =
        WrongRule::possible_in(&run.expression, Way::WithStack).filter(WrongRule::is_drilled);
    one_form_of_each(drilled.filter(|&rule| {
        next_move_with(run, made, &overrides_of(&[rule])).is_some_and(|next| next.kind == kind)
    }))
}

pub(super) fn written_kinds(question: &Question, text: &str) -> Vec<MoveKind> {
    let moves = read_moves(question, text);
    moves.iter().map(|written| written.kind).collect()
}

struct WrittenMove<'a> {
    kind: MoveKind,
    token: Option<Answer<'a>>,
}

impl WrittenMove<'_> {
    /// Whether the token that it names, if it names one, is that of the right move.
    fn fits(&self, right: Move, expression: &Expression) -> bool {
        match (&self.token, right.kind) {
            (None, _) | (_, MoveKind::Discard | MoveKind::Stop) => true,
            (Some(token), _) => token.matches(&expression.symbol(right.token)),
        }
    }
}

fn read_moves<'a>(question: &'a Question, text: &str) -> Vec<WrittenMove<'a>> {
    let words: Vec<_> = text
        .split(|c: char| c.is_whitespace() || ",;.:".contains(c))
        .filter(|word| !word.is_empty())
        .collect();
    let mut moves = Vec::new();
    for (place, word) in words.iter().enumerate() {
        let name_end = word.find(|c: char| !c.is_alphabetic());
        let (name, rest) = word.split_at(name_end.unwrap_or(word.len()));
        let Some(mut kind) = MoveKind::from_name(name) else {
            continue;
        };
        // "Pop + to the output" is one move.
        if place > 0 && ["to", "the"].contains(&&*words[place - 1].to_lowercase()) {
            continue;
        }
        let (next, after) = if rest.is_empty() {
            (words.get(place + 1).copied().unwrap_or_default(), place + 2)
        } else {
            (rest, place + 1)
        };
        let token = read_token(question, next);
        // The algorithm itself pops the bracket that it drops.
        let is_bracket = token.as_ref().is_some_and(Answer::has_needless_brackets);
        if kind == MoveKind::Pop && is_bracket && words.get(after) != Some(&"to") {
            kind = MoveKind::Discard;
        }
        moves.push(WrittenMove { kind, token });
    }
    moves
}

/// The word as a token, if it is one. Longer words are the student's own, and numbers count the
/// moves.
fn read_token<'a>(question: &'a Question, word: &str) -> Option<Answer<'a>> {
    let token = Answer::read_token(question, word)?;
    let [only] = &token.likeliest()?.typed[..] else {
        return None;
    };
    let is_token = match &only.meaning {
        Meaning::Name(name) => name.chars().count() == 1,
        Meaning::Number(_) | Meaning::Other => false,
        Meaning::Operator(_) | Meaning::Symbol(_) | Meaning::Opening | Meaning::Closing => true,
    };
    if is_token { Some(token) } else { None }
}
