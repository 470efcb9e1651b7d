//! The words in which a worksheet puts a problem. No screen marks a token or shows a stack, so the
//! words must.

use super::item::Item;
use crate::diagnosis::{Question, Wanted, stack_at};
use crate::explain::{Prose, code, values_of_names};
use crate::lesson::Ask;
use crate::machine::Target;
use crate::number::Numbers;
use crate::question::{Quiz, moment_on_paper, work_on};
use crate::syntax::{Notation, TableChoice};

/// What a student is given to write an answer in.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum AnswerRoom {
    /// A table, if the problem is one for a table.
    Table,
    OneLine,
}

impl Item {
    /// What is to be done. `in_table` says whether its trace table is printed.
    pub fn instruction(&self, room: AnswerRoom) -> Prose {
        let Some(question) = self.question() else {
            return choice_in_words(&self.quiz);
        };
        let mut words = if room == AnswerRoom::Table && self.has_table {
            ask_for_table(question)
        } else {
            ask_for_line(question)
        };
        if question.target() == Target::Value && question.settings.numbers == Numbers::Int {
            words += " Use whole-number division, as in C and Java.";
        }
        words.into()
    }

    /// The values of the problem's names, as in `a = 7, b = 3`, or `None` if it needs none.
    pub fn values(&self) -> Option<String> {
        let subject = self.quiz.subject()?;
        let values = values_of_names(subject.run());
        let is_needed = subject.question.target() == Target::Value && !values.is_empty();
        if is_needed {
            Some(values.join(", ").replace('=', " = "))
        } else {
            None
        }
    }

    /// A sentence on how a sign is written, with a space before it, if this problem has one.
    pub fn sign_note(&self) -> Option<String> {
        let question = self.question()?;
        if question.wanted.is_a_count() {
            return None;
        }
        let expression = &question.expression;
        let sign = expression.symbol(expression.first_sign()?);
        let written_in = match (question.settings.from, &question.wanted) {
            (_, Wanted::Fault) => return None,
            (Notation::Infix, Wanted::Moves) => question.target().notation()?,
            (Notation::Infix, _) if matches!(question.target(), Target::Value | Target::Infix) => {
                return None;
            }
            (Notation::Infix, _) => {
                return Some(format!(
                    " Write a minus sign that has only one operand as {sign}."
                ));
            }
            (from, _) => from,
        };
        Some(format!(
            " In {written_in}, {sign} is the minus sign of one operand."
        ))
    }

    /// A sentence with a space before it, if a course's own table may have its own precedences.
    pub fn table_note(&self) -> String {
        match self.quiz.subject().map(|it| it.expression().table_choice()) {
            Some(TableChoice::Fixed(table)) => {
                format!(" Use the precedences of the {} table.", table.name)
            }
            _ => String::new(),
        }
    }

    /// All that is asked of someone who types the answer, but for the expression and any options.
    pub fn typed_task(&self) -> String {
        let mut task = self.instruction(AnswerRoom::OneLine).plain();
        if let Some(values) = self.values() {
            task += &format!(" Let {values}.");
        }
        task += &self.sign_note().unwrap_or_default();
        if self.quiz.ask() == Ask::Fault {
            task += " Give its number, counting from 1.";
        }
        task + &self.table_note()
    }
}

fn ask_for_line(question: &Question) -> String {
    let from = question.settings.from;
    let to = question.target();
    let work = work_on(question);
    match &question.wanted {
        Wanted::Result if to == Target::Infix => {
            format!(
                "Convert this {from} expression to infix, with the brackets that keep its grouping."
            )
        }
        Wanted::Result => ask_for_result(question, ""),
        Wanted::Moves => {
            let to = if to == Target::Prefix {
                "prefix, from the right"
            } else {
                "postfix"
            };
            format!(
                "Give each move of the conversion to {to}: output, push, pop (to the output) or \
                 discard (brackets)."
            )
        }
        Wanted::Fault if from == Notation::Infix => {
            "This expression is malformed. Reading from the left, find the first faulty token."
                .to_owned()
        }
        Wanted::Fault => {
            format!("This {from} expression is malformed. Find the first faulty token.")
        }
        Wanted::Depth if question.evaluates_infix() => {
            format!("This is {work}. Give the greatest depth of the stack of values.")
        }
        Wanted::Depth => {
            let brackets = if from == Notation::Infix {
                ", counting brackets"
            } else {
                ""
            };
            format!("This is {work}. Give the greatest depth of the stack{brackets}.")
        }
        Wanted::Brackets if from == Notation::Infix => {
            "Bracket every operation of this expression, the outermost too.".to_owned()
        }
        Wanted::Brackets => format!(
            "Write this {from} expression in infix, and bracket every operation, the outermost too."
        ),
        Wanted::Stack(stepper) => {
            format!(
                "This is being {work}. Give the stack, bottom first, {}.",
                moment_on_paper(stepper)
            )
        }
    }
}

fn ask_for_result(question: &Question, how: &str) -> String {
    match (question.settings.from, question.target()) {
        (from, Target::Value) => format!("Evaluate this {from} expression{how}."),
        (from, to) => format!("Convert this {from} expression to {to}{how}."),
    }
}

fn ask_for_table(question: &Question) -> String {
    let is_from_right = question.settings.scans_from_right();
    let task = ask_for_result(
        question,
        if is_from_right {
            ", scanning from the right"
        } else {
            ""
        },
    );
    let output = match (question.settings.from, question.target()) {
        (Notation::Infix, Target::Postfix) => ", and the output",
        (Notation::Infix, Target::Prefix) => ", and the output, which grows to the left",
        _ => "",
    };
    format!("{task} After each symbol, give the stack, bottom first{output}.")
}

/// A question on the next step says where the work has got to.
fn choice_in_words(quiz: &Quiz) -> Prose {
    let (Ask::Next, Some(subject)) = (quiz.ask(), quiz.subject()) else {
        return quiz.text.clone();
    };
    let place = match quiz.place_in_words() {
        Some(token) => format!("The scan is at {token}"),
        None => "The input is used up".to_owned(),
    };
    let stack = match stack_at(subject.run(), subject.stepper.step()) {
        stack if stack.is_empty() => "the stack is empty".to_owned(),
        stack => format!("the stack holds {}, bottom first", code(stack)),
    };
    format!(
        "This is being {}. {place}, and {stack}. {}",
        work_on(&subject.question),
        quiz.text
    )
    .into()
}
