//! What a student might do next at a question, for the tests of each state machine that asks one.

use proptest::prelude::*;

use super::oracle::right_responses;
use crate::machine::MoveKind;
use crate::question::attempt::Event;
use crate::question::forms::form::Form;
use crate::question::quiz::Quiz;
use crate::question::response::Response;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Deed {
    Right,
    /// One of a few wrong answers, so that the same one often comes twice.
    Wrong(usize),
    Unreadable,
    Type(usize),
    Hint,
}

pub(crate) fn any_deed() -> impl Strategy<Value = Deed> {
    prop_oneof![
        6 => Just(Deed::Right),
        3 => (0..3usize).prop_map(Deed::Wrong),
        1 => Just(Deed::Unreadable),
        2 => (0..3usize).prop_map(Deed::Type),
        1 => Just(Deed::Hint),
    ]
}

impl Deed {
    pub fn event(self, quiz: &Quiz, turn: usize) -> Event {
        let right = right_responses(quiz).remove(turn);
        match self {
            Self::Right => Event::Answer(right),
            Self::Wrong(which) => Event::Answer(wrong_response(quiz, &right, which)),
            Self::Unreadable => Event::Answer(Response::Text("?!".to_owned())),
            Self::Type(which) => Event::Draft(wrong_response(quiz, &right, which)),
            Self::Hint => Event::Hint,
        }
    }
}

/// A response that can be read, and is not `right`.
pub(crate) fn wrong_response(quiz: &Quiz, right: &Response, which: usize) -> Response {
    let mut others = Vec::new();
    match (&quiz.form, right) {
        (Form::Choose(poll, _), _) => others.extend(
            poll.options
                .iter()
                .map(|it| Response::Choice(it.text.plain())),
        ),
        (Form::Move(_), _) => {
            others.extend([MoveKind::Output, MoveKind::Push, MoveKind::Pop].map(Response::Move))
        }
        (Form::Point(subject), _) => {
            let sound =
                (0..subject.expression().count()).filter(|&id| !subject.question.is_fault(id));
            others.extend(sound.map(Response::Token));
        }
        (Form::Type(subject), _) if !subject.shape().is_list() && subject.shape().is_numeric() => {
            others.push(Response::Text(format!("{}", 7001 + which)));
        }
        (_, Response::Row([stack, output])) => {
            others.push(Response::Row([
                with_extra_item(quiz, stack, which),
                output.clone(),
            ]));
        }
        (_, Response::Text(text)) => {
            others.push(Response::Text(with_extra_item(quiz, text, which)))
        }
        _ => unreachable!(),
    }
    others.retain(|other| other != right);
    others[which % others.len()].clone()
}

/// The text, with the expression's first operand after it once or more.
fn with_extra_item(quiz: &Quiz, text: &str, which: usize) -> String {
    let mut tokens = crate::support::textbook::tokens(quiz.source(), false).into_iter();
    let operand = tokens
        .find(|it| it.starts_with(char::is_alphanumeric) && it.len() < 3)
        .unwrap();
    text.replace("empty", "") + &format!(" {operand}").repeat(1 + which)
}
