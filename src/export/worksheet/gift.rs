//! A worksheet as questions for Moodle, in its GIFT format.
//!
//! Moodle compares a short answer with each listed one in turn. It ignores letter case and spaces
//! at the ends, and nothing else. So the question states the form that it expects, and the usual
//! right forms are all listed.

use std::io::{self, Write};

use super::typed_forms::{is_right, right_forms};
use crate::diagnosis::{Question, Wanted, WrongRule, describe_mistake, describe_rule};
use crate::explain::text::capitalised;
use crate::explain::{Prose, Spacing};
use crate::export::escape::gift;
use crate::lesson::Ask;
use crate::machine::Target;
use crate::practice::{Item, Worksheet};
use crate::question::Poll;
use crate::syntax::{Expression, Notation, TableChoice};

/// Among a question's answers, or their feedback, this makes it one of matching pairs. It has no
/// escape.
const ARROW: &str = "->";
/// Moodle compares numbers as floats, to about 14 digits.
const MAX_NUMERICAL: u64 = 10u64.pow(12);

pub(super) fn write_gift(sheet: &Worksheet, out: &mut impl Write) -> io::Result<()> {
    for (number, item) in (1..).zip(&sheet.items) {
        let MoodleQuestion { text, answers } = MoodleQuestion::of(item);
        let name = gift(&format!("{} {number}", sheet.title));
        writeln!(out, "::{name}::[plain]{} {{{answers}}}\n", gift(&text))?;
    }
    Ok(())
}

pub(super) struct MoodleQuestion {
    /// The question as a student sees it.
    pub text: String,
    /// The answers as GIFT has them.
    answers: String,
}

impl MoodleQuestion {
    pub fn of(item: &Item) -> Self {
        let (form, answers) = match item.question() {
            Some(question) => typed_answers(question),
            None => ("", item.quiz.poll().map(options).unwrap_or_default()),
        };
        let text = format!("{}{form} {}", item.typed_task(), safe_expression(item));
        Self {
            text: text.trim_end().to_owned(),
            answers,
        }
    }
}

fn is_usual_infix(expression: &Expression) -> bool {
    expression.notation() == Notation::Infix
        && matches!(expression.table_choice(), TableChoice::Automatic)
}

/// Moodle's downloads drop what follows a `<`, unless that is a space.
fn safe_expression(item: &Item) -> String {
    if !item
        .quiz
        .subject()
        .is_some_and(|it| is_usual_infix(it.expression()))
    {
        return item.expression().to_owned();
    }
    let text = item.expression().replace("<=", "≤");
    let pieces: Vec<_> = text.split('<').map(str::trim).collect();
    pieces.join(" < ")
}

/// A sentence on what form to type, with a space before it, and the answers.
fn typed_answers(question: &Question) -> (&'static str, String) {
    const NUMBER: &str = " Type only the number.";
    let key = question.key().unwrap_or_default();
    let is_small_integer = key
        .parse::<i64>()
        .is_ok_and(|it| it.unsigned_abs() < MAX_NUMERICAL);
    match question.wanted {
        // With no answers it is an essay, which `shunt grade` can mark.
        Wanted::Moves => (" Put a comma after each move.", String::new()),
        Wanted::Fault => {
            let accepted = (0..question.expression.count()).filter(|&id| question.is_fault(id));
            (
                NUMBER,
                accepted
                    .map(|id| format!("\n={}", id + 1))
                    .collect::<String>()
                    + "\n",
            )
        }
        Wanted::Depth => (NUMBER, numerical(&key)),
        // A numerical question would read `7/2` as 7, in its answer or in a student's.
        Wanted::Result if question.target() == Target::Value && is_small_integer => {
            (NUMBER, numerical(&key))
        }
        Wanted::Result | Wanted::Stack(_) | Wanted::Brackets => as_short_answer(question, &key),
    }
}

/// What form to type, and the answers, for a question that Moodle matches letter for letter.
fn as_short_answer(question: &Question, key: &str) -> (&'static str, String) {
    let mut forms = right_forms(question);
    forms.retain(|form| !form.contains(ARROW));
    let spacing = if forms.contains(&key.replace(' ', "")) {
        Spacing::Compact
    } else {
        Spacing::Spaced
    };
    let form = form_to_type(question, spacing);
    // One answer by itself needs no `=`, and with no `=` an arrow is harmless.
    if key.contains(ARROW) {
        return (form, pattern(key));
    }
    (form, short_answers(question, forms))
}

/// Moodle's import takes a bare 0 for no answer at all.
fn numerical(number: &str) -> String {
    if number == "0" {
        "#0:0".to_owned()
    } else {
        format!("#{number}")
    }
}

fn form_to_type(question: &Question, tightest: Spacing) -> &'static str {
    match (&question.wanted, tightest) {
        (Wanted::Result, _) => form_of_result(question.target(), tightest),
        // With no brackets, a stack that holds only a minus would look like no answer in a
        // download.
        (Wanted::Stack(_), _) => {
            " Type it in square brackets, with one space between each two items."
        }
        (Wanted::Brackets, Spacing::Compact) => {
            " Type either one space on each side of an operator or no spaces at all."
        }
        (Wanted::Brackets, Spacing::Spaced) => " Type one space on each side of an operator.",
        // These are never short answers.
        (Wanted::Depth | Wanted::Fault | Wanted::Moves, _) => "",
    }
}

fn form_of_result(target: Target, tightest: Spacing) -> &'static str {
    match (target, tightest) {
        (Target::Value, _) => " Type only the value, with no spaces, and do not round it.",
        (Target::Infix, Spacing::Compact) => {
            " Type only the brackets that are needed, and either one space on each side of an \
             operator or no spaces at all."
        }
        (Target::Infix, Spacing::Spaced) => {
            " Type only the brackets that are needed, and one space on each side of an operator."
        }
        (_, Spacing::Compact) => " Type one space between each two tokens, or no spaces at all.",
        (_, Spacing::Spaced) => " Type one space between each two tokens.",
    }
}

/// An answer as a pattern that matches only itself. In a short answer Moodle reads * as a wildcard,
/// unless it has a backslash.
fn pattern(answer: &str) -> String {
    gift(&answer.replace('*', "\\*"))
}

/// The right forms, then each mistake's answer with no credit and its name as feedback.
fn short_answers(question: &Question, mut listed: Vec<String>) -> String {
    let mut lines = String::new();
    for form in &listed {
        lines += &format!("\n=%100%{}#Correct.", pattern(form));
    }
    let expression = &question.expression;
    let way = question.way();
    let wrong_answers = match question.wanted {
        Wanted::Result | Wanted::Stack(_) => question.wrong_results(way),
        Wanted::Brackets | Wanted::Depth | Wanted::Fault | Wanted::Moves => Vec::new(),
    };
    for (WrongRule { mistake, .. }, wrong) in wrong_answers {
        let deed = capitalised(&describe_mistake(mistake, expression, way));
        let feedback = Prose::from(format!(
            "{deed}. {}",
            describe_rule(mistake, expression, way)
        ));
        for form in [wrong.clone(), wrong.replace(' ', "")] {
            let is_usable = !form.is_empty() && !form.contains(ARROW) && !listed.contains(&form);
            if is_usable && !is_right(question, &form) {
                lines += &format!(
                    "\n=%0%{}#{}",
                    pattern(&form),
                    gift(&feedback.plain().replace(ARROW, "→"))
                );
                listed.push(form);
            }
        }
    }
    lines + "\n"
}

/// The `~` of a wrong option makes it a question of multiple choice, whatever else it holds.
fn options(poll: &Poll) -> String {
    let mut lines = String::new();
    for option in &poll.options {
        let mark = if option.judgement.is_right() {
            '='
        } else {
            '~'
        };
        // An author's reason for a wrong choice stands by itself, and Moodle adds the right answer.
        let verdict = &option.judgement;
        let is_own_reason = poll.ask == Ask::Choice && !verdict.is_right();
        let feedback = if is_own_reason {
            &verdict.nudge
        } else {
            &verdict.words
        };
        let text = option.text.plain();
        // These would start a weight or a format.
        let guard = if text.starts_with(['%', '[']) {
            "[plain]"
        } else {
            ""
        };
        lines += &format!(
            "\n{mark}{guard}{}#{}",
            gift(&text),
            gift(&feedback.run_together().plain())
        );
    }
    lines + "\n"
}
