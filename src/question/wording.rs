//! The words in which each kind of question is put.

use super::forms::form::Form;
use super::subject::Subject;
use crate::diagnosis::{Question, Wanted};
use crate::explain::text::clip_end;
use crate::explain::{code, describe_names, headline, mention_typed};
use crate::machine::{Run, Stepper, Target};
use crate::number::Numbers;
use crate::syntax::{Notation, TokenId};

const MAX_VALUES_WIDTH: usize = 120;

pub(super) fn wording(form: &Form) -> String {
    match form {
        Form::Choose(..) => "Which is right?".to_owned(),
        Form::Point(_) => {
            "Where is the fault? Point at the first token that makes the expression wrong."
                .to_owned()
        }
        Form::Move(moves) => format!("Make each move to {}.", moves.subject.question.target()),
        Form::Type(subject) => ask_for_text(subject),
        Form::FillTable(table) => {
            let subject = &table.subject;
            let direction = if subject.run().settings.scans_from_right() {
                ", from the right"
            } else {
                ""
            };
            format!(
                "Fill in the table. This is being {}{direction}. Write the stack bottom first.{}",
                work_on(&subject.question),
                conventions(subject)
            )
        }
    }
}

fn ask_for_text(subject: &Subject) -> String {
    let target = subject.question.target();
    let asking = match &subject.question.wanted {
        Wanted::Brackets => {
            return "Bracket every operation. The outermost gets a pair too.".to_owned();
        }
        Wanted::Depth if subject.question.evaluates_infix() => {
            return "How deep does the stack of values get? Give the most values that it holds, as \
                this is evaluated."
                .to_owned();
        }
        Wanted::Depth => {
            let brackets = if subject.expression().has_brackets() {
                ", brackets included"
            } else {
                ""
            };
            return format!(
                "How deep does the stack get? Give the most items that it holds{brackets}, as \
                 this is {}.",
                work_on(&subject.question)
            );
        }
        Wanted::Stack(stepper) => format!(
            "What is on the stack? This is being {}. Give the stack, bottom first, {}.",
            work_on(&subject.question),
            moment(stepper)
        ),
        Wanted::Result | Wanted::Fault | Wanted::Moves => match target {
            Target::Value => format!("What is the value{}?", with_values(subject.run())),
            _ => format!("What is this in {target}?"),
        },
    };
    asking + &conventions(subject)
}

/// What is being done to the expression, as in "converted to postfix".
pub(crate) fn work_on(question: &Question) -> String {
    match (question.settings.from, question.target()) {
        (Notation::Infix, Target::Value) => "evaluated".to_owned(),
        (from, Target::Value) => format!("evaluated as {from}"),
        (_, target) => format!("converted to {target}"),
    }
}

/// Sentences on division and signs where they matter, each with a space before it.
fn conventions(subject: &Subject) -> String {
    let expression = subject.expression();
    let is_evaluated = subject.question.target() == Target::Value;
    let mut sentences = String::new();
    if is_evaluated && subject.run().settings.numbers == Numbers::Int {
        sentences += " Use whole-number division, as in C and Java.";
    }
    if !subject.question.evaluates_infix()
        && let Some(sign) = expression.first_sign()
    {
        sentences += &format!(" A sign is written {}.", code(expression.symbol(sign)));
    }
    sentences
}

fn moment(stepper: &Stepper) -> String {
    moment_with(stepper, |_, token| format!("the marked {token}"))
}

/// Like [`moment`], for paper, where nothing is marked.
pub(crate) fn moment_on_paper(stepper: &Stepper) -> String {
    moment_with(stepper, |id, token| {
        format!("token {}, which is {token},", id + 1)
    })
}

fn moment_with(stepper: &Stepper, name_token: fn(TokenId, String) -> String) -> String {
    let run = stepper.run();
    let at = stepper.at();
    if let (Some(event), Some(token)) = (at.event, run.scanned(at))
        && *run.steps_on(at.step, event.place).end() == at.step
    {
        let token = name_token(token, mention_typed(&run.expression, token));
        return format!("once {token} has been dealt with");
    }
    format!("just after this step: {}", headline(run, at, u16::MAX))
}

/// The values of the names, as in ", with a=7, b=3". It is empty if no name has been given a value.
pub(super) fn with_values(run: &Run) -> String {
    let names = describe_names(run);
    if names.is_empty() {
        return names;
    }
    format!(", with {}", clip_end(&names, MAX_VALUES_WIDTH))
}
