//! Works out answers with the tests' own textbook algorithms, so that a wrong key cannot pass.
//!
//! The program is asked only where a question stands in its expression.

use crate::diagnosis::Wanted;
use crate::machine::{MoveKind, Target, moves_of};
use crate::number::Numbers;
use crate::question::forms::form::Form;
use crate::question::forms::poll::Poll;
use crate::question::quiz::Quiz;
use crate::question::response::Response;
use crate::question::subject::Subject;
use crate::support::textbook::{self, Conversion, Making};
use crate::syntax::Notation;

/// One for each turn.
pub(crate) fn right_responses(quiz: &Quiz) -> Vec<Response> {
    match &quiz.form {
        Form::Choose(poll, subject) => vec![Response::Choice(right_option(poll, subject.as_ref()))],
        Form::Type(subject) => vec![Response::Text(typed_answer(subject))],
        Form::Point(_) => vec![Response::Token(textbook::fault(quiz.source()) as u32)],
        Form::Move(moves) => {
            let due = moves_left(&moves.subject)
                .into_iter()
                .take(quiz.form.turns());
            due.map(|(kind, _)| Response::Move(move_called(kind)))
                .collect()
        }
        Form::FillTable(table) => rows(&table.subject)
            .into_iter()
            .map(Response::Row)
            .collect(),
    }
}

fn move_called(name: &str) -> MoveKind {
    match name {
        "output" => MoveKind::Output,
        "push" => MoveKind::Push,
        "pop" => MoveKind::Pop,
        _ => MoveKind::Discard,
    }
}

fn is_conversion(subject: &Subject) -> bool {
    subject.question.settings.from == Notation::Infix && subject.question.target() != Target::Value
}

fn conversion(subject: &Subject) -> Conversion {
    Conversion::of(
        subject.expression().source(),
        subject.question.target() == Target::Prefix,
    )
}

fn moves_left(subject: &Subject) -> Vec<(&'static str, String)> {
    let made = moves_of(subject.run()).take_while(|&(step, _)| step <= subject.stepper.step());
    conversion(subject).moves.split_off(made.count())
}

/// Infix is first converted to postfix.
fn stacks(subject: &Subject, making: Making) -> Vec<Vec<String>> {
    let source = subject.expression().source();
    match subject.question.settings.from {
        Notation::Infix => textbook::stacks(&Conversion::of(source, false).result(), false, making),
        from => textbook::stacks(source, from == Notation::Prefix, making),
    }
}

fn making(subject: &Subject) -> Making {
    match subject.question.target() {
        Target::Value if subject.run().settings.numbers == Numbers::Int => Making::WholeNumbers,
        Target::Value => Making::Fractions,
        Target::Infix => Making::Infix,
        Target::Prefix => Making::Prefix,
        Target::Postfix => Making::Postfix,
    }
}

fn rows(subject: &Subject) -> Vec<[String; 2]> {
    if is_conversion(subject) {
        return conversion(subject).rows;
    }
    let stacks = stacks(subject, making(subject));
    stacks
        .iter()
        .map(|stack| [stack.join(", "), String::new()])
        .collect()
}

fn typed_answer(subject: &Subject) -> String {
    match &subject.question.wanted {
        Wanted::Brackets => stacks(subject, Making::Infix).pop().unwrap().concat(),
        Wanted::Depth if is_conversion(subject) => conversion(subject).deepest.to_string(),
        Wanted::Depth => stacks(subject, Making::Postfix)
            .iter()
            .map(Vec::len)
            .max()
            .unwrap()
            .to_string(),
        Wanted::Stack(stepper) => {
            let [stack, _] = rows(subject).remove(stepper.at().event.unwrap().place as usize);
            if stack.is_empty() {
                "empty".to_owned()
            } else {
                stack
            }
        }
        Wanted::Result | Wanted::Fault | Wanted::Moves => {
            if is_conversion(subject) {
                conversion(subject).result()
            } else {
                stacks(subject, making(subject)).pop().unwrap().concat()
            }
        }
    }
}

/// The text of a poll's right option. For an author's own choices, the author is the oracle.
fn right_option(poll: &Poll, subject: Option<&Subject>) -> String {
    let (Some(step), Some(subject)) = (poll.asked_step, subject) else {
        return poll.right().text.plain();
    };
    let mut texts = poll.options.iter().map(|option| option.text.plain());
    let option = if is_conversion(subject) {
        let (kind, token) = moves_left(subject).remove(0);
        texts.find(|text| {
            let bare = text.replace("the new ", "").replace("the waiting ", "");
            bare.starts_with(&format!("{kind} {token}"))
        })
    } else {
        let place = subject.run().event(step).unwrap().place as usize;
        let top = stacks(subject, making(subject))
            .remove(place)
            .pop()
            .unwrap();
        texts.find(|text| *text == format!("push {}", top.trim_matches(['(', ')'])))
    };
    option.expect("the right option is offered")
}
