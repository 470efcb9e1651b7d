//! An answer that was changed on its way here is unreadable, and is not called wrong.

use super::asked::Asked;
use crate::diagnosis::Wanted;
use crate::export::Status;
use crate::files::{Circumstances, Held, Source, lost_to_spreadsheet};
use crate::machine::Target;
use crate::question::Remade;

/// A longer answer is not read, unless the question is long too. Nobody typed it, and a diagnosis
/// would take minutes.
const MAX_ANSWER_BYTES: usize = 10_000;

pub(super) fn is_huge(asked: &Asked, answer: &str) -> bool {
    answer.len() > MAX_ANSWER_BYTES.max(20 * (asked.expression().len() + asked.expected.len()))
}

/// Why the cell may not be what the student typed, as a sentence.
pub(super) fn damage(
    asked: &Asked,
    answer: &str,
    status: Status,
    circumstances: &Circumstances,
) -> Option<String> {
    if status == Status::BadExpression {
        return None;
    }
    if circumstances.overflows {
        return Some(
            "The row has more cells than the header: put quotes round a cell that holds commas."
                .to_owned(),
        );
    }
    if is_huge(asked, answer) {
        let count = answer.chars().count();
        return Some(format!(
            "The answer has {count} characters, which is too long to be one."
        ));
    }
    if let Some(how) = lost_to_spreadsheet(answer) {
        return Some(format!(
            "The spreadsheet took this answer {how}: grade the file as downloaded."
        ));
    }
    if circumstances.source == Source::Moodle && answer == "-" {
        return Some(
            "Moodle writes a dash for no answer too, so see this one in Moodle.".to_owned(),
        );
    }
    if status == Status::Right {
        return None;
    }
    change_to_expression(asked, answer, circumstances)
}

/// What may have been done to an answer that is an expression, and left something that looks like a
/// wrong one.
fn change_to_expression(
    asked: &Asked,
    answer: &str,
    circumstances: &Circumstances,
) -> Option<String> {
    let Ok(Remade::Typed(question)) = &asked.remade else {
        return None;
    };
    let is_an_expression = matches!(question.wanted, Wanted::Result | Wanted::Brackets)
        && question.target() != Target::Value;
    if !is_an_expression {
        return None;
    }
    let expected = &asked.expected;
    let words = if circumstances.held == Held::Formula {
        "The spreadsheet took this answer for a formula, and worked it out: grade the file as \
         downloaded."
    } else if circumstances.held == Held::Number
        && digits(answer) == digits(expected)
        && !expected.contains(char::is_alphabetic)
    {
        "The spreadsheet holds this answer as a number, and may have dropped a sign: grade the \
         file as downloaded."
    } else if circumstances.source == Source::Moodle && may_be_cut_at_less_than(answer, expected) {
        "Moodle's download may have dropped this answer's `<`, and all that followed: download it \
         as an HTML table."
    } else {
        return None;
    };
    Some(words.to_owned())
}

/// The digits of a text in order of size, without the zeros that a spreadsheet adds or drops.
fn digits(text: &str) -> Vec<char> {
    let mut digits: Vec<_> = text.chars().filter(|c| ('1'..='9').contains(c)).collect();
    digits.sort_unstable();
    digits
}

fn may_be_cut_at_less_than(answer: &str, expected: &str) -> bool {
    !answer.is_empty() && signs(answer) < signs(expected) && length(answer) < length(expected)
}

fn length(text: &str) -> usize {
    text.chars().filter(|c| !" ,".contains(*c)).count()
}

fn signs(text: &str) -> usize {
    text.matches(['<', '≤']).count()
}
