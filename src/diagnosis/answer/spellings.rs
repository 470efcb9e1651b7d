//! What else an answer may be taken to say, given what the question has in it.

use std::collections::BTreeSet;

use super::lists::without_list_brackets;
use super::respelling::Respelling;
use crate::number::Operation;
use crate::syntax::{Expression, Notation, TableChoice, fold, read_expression, read_plainly};

/// Cyrillic and Greek letters, and under them the Latin letters that they cannot be told from.
const LOOK_ALIKES: [(&str, &str); 2] = [
    ("АВЕКМНОРСТХУЅІЈаеорсхуѕіј", "ABEKMHOPCTXYSIJaeopcxysij"),
    ("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo"),
];

/// Nobody types the answer to a longer question with no spaces, and the search would be slow.
const MAX_TOKENS_TO_PART: u32 = 200;

/// One way to respell an answer to an expression. It gives `None` where it does not apply.
type Respell = fn(&Respelling, &Expression) -> Option<Respelling>;

/// The answer as it was typed, and then each other text that it may stand for.
pub(super) fn spellings_of(answer: &Respelling, asked: &Expression) -> Vec<Respelling> {
    let ways: [Respell; 6] = [
        with_own_letters,
        with_dashes_doubled,
        with_x_as_times,
        in_lower_case,
        with_neg_as_sign,
        with_operands_parted,
    ];
    let mut texts = vec![answer.clone()];
    for respell in ways {
        for index in 0..texts.len() {
            if let Some(other) = respell(&texts[index], asked)
                && other.text() != texts[index].text()
            {
                texts.push(other);
            }
        }
    }
    texts
}

/// The answer without an `=` that leads up to it, or a full stop or a `#` that ends it.
pub(super) fn without_trimmings(answer: &Respelling, asked: &Expression) -> Respelling {
    let has_equals = asked.operators().any(|it| it.polish.starts_with('='));
    let text = answer.text().trim_end();
    let mut end = text.len();
    if let Some(last) = text.chars().last()
        && matches!(fold(last), '.' | '#')
        && !asked.table().has_symbol_with(fold(last))
    {
        end -= last.len_utf8();
    }
    let mut rest = text[..end].trim_start();
    if !has_equals {
        rest = rest.trim_start_matches(|c| matches!(fold(c), '=' | '≈'));
    }
    if rest.trim().is_empty() {
        return answer.trimmed();
    }
    answer.slice(end - rest.len()..end).trimmed()
}

/// Whether letter case can be ignored without two of the question's names becoming one.
pub(super) fn allows_any_case(asked: &Expression) -> bool {
    let names: BTreeSet<_> = asked.names().collect();
    let lowered: BTreeSet<_> = names.iter().map(|name| name.to_lowercase()).collect();
    lowered.len() == names.len()
}

fn in_lower_case(answer: &Respelling, asked: &Expression) -> Option<Respelling> {
    if !answer.text().contains(char::is_uppercase) || !allows_any_case(asked) {
        return None;
    }
    Some(answer.replacing(|_, c| Some(c.to_lowercase().collect())))
}

/// Phones and word processors make one long dash of two hyphens.
fn with_dashes_doubled(answer: &Respelling, _: &Expression) -> Option<Respelling> {
    const LONG_DASHES: [char; 3] = ['–', '—', '―'];
    if !answer.text().contains(LONG_DASHES) {
        return None;
    }
    Some(answer.replacing_each(|c| LONG_DASHES.contains(&c), "--"))
}

/// A letter from another keyboard stands for the question's own letter that looks the same.
fn with_own_letters(answer: &Respelling, asked: &Expression) -> Option<Respelling> {
    if answer.text().is_ascii() && asked.source().is_ascii() {
        return None;
    }
    let mut own: BTreeSet<char> = asked.names().collect::<String>().chars().collect();
    if allows_any_case(asked) {
        for letter in own.clone() {
            own.extend(letter.to_lowercase().chain(letter.to_uppercase()));
        }
    }
    Some(answer.replacing(|_, typed| {
        if own.contains(&typed) || !typed.is_alphabetic() {
            return None;
        }
        let shape = latin_look_alike(typed);
        // An `x` may be times.
        let mut letters = own.iter().chain(&['x', 'X']);
        let meant = letters.find(|&&letter| latin_look_alike(letter) == shape)?;
        Some(meant.to_string())
    }))
}

fn latin_look_alike(letter: char) -> char {
    for (others, latin) in LOOK_ALIKES {
        if let Some((_, alike)) = others.chars().zip(latin.chars()).find(|it| it.0 == letter) {
            return alike;
        }
    }
    letter
}

/// An `x` is times, unless an operand has that name. Where a longer name has an `x` in it, times
/// must stand apart.
fn with_x_as_times(answer: &Respelling, asked: &Expression) -> Option<Respelling> {
    let text = answer.text();
    if !text.contains(['x', 'X']) {
        return None;
    }
    let lexemes: Vec<_> = (0..asked.count()).map(|id| asked.lexeme(id)).collect();
    if lexemes.iter().any(|it| it.eq_ignore_ascii_case("x")) {
        return None;
    }
    let times = asked
        .operators()
        .find(|it| it.computes == Operation::Multiply)?;
    let must_stand_apart = lexemes.iter().any(|it| it.contains(['x', 'X']));
    Some(answer.replacing(|offset, c| {
        if !matches!(c, 'x' | 'X') {
            return None;
        }
        let is_in_a_word = text[..offset].ends_with(char::is_alphanumeric)
            || text[offset + 1..].starts_with(char::is_alphanumeric);
        if must_stand_apart && is_in_a_word {
            return None;
        }
        Some(times.polish.clone())
    }))
}

/// `neg` is a sign in infix too, and with no space round it, unless it is part of a name.
fn with_neg_as_sign(answer: &Respelling, asked: &Expression) -> Option<Respelling> {
    const WORD: &str = "neg";
    let text = answer.text();
    let has_sign = asked.operators().any(|it| it.computes == Operation::Negate);
    if !has_sign || !text.contains(WORD) || asked.names().any(|name| name.contains(WORD)) {
        return None;
    }
    let mut word_end = 0;
    Some(answer.replacing(|offset, _| {
        if text[offset..].starts_with(WORD) {
            word_end = offset + WORD.len();
            return Some("~".to_owned());
        }
        if offset < word_end {
            Some(String::new())
        } else {
            None
        }
    }))
}

/// Puts spaces into an answer that has none at all. The question's own operands say where one ends
/// and the next begins.
fn with_operands_parted(answer: &Respelling, asked: &Expression) -> Option<Respelling> {
    let text = answer.text();
    if asked.count() > MAX_TOKENS_TO_PART || text.contains([' ', ',']) {
        return None;
    }
    let mut operands = Vec::new();
    for id in 0..asked.count() {
        if asked.kind(id).is_operand() {
            operands.push(asked.plain(id));
        }
    }
    if operands.iter().all(|it| it.chars().count() == 1) {
        return None;
    }
    let mut operand_end = 0;
    Some(answer.replacing(|offset, c| {
        if offset < operand_end {
            return None;
        }
        let found = operands
            .iter()
            .filter(|it| text[offset..].starts_with(&***it));
        let follows_an_operand = offset > 0 && offset == operand_end;
        operand_end = offset + found.map(|it| it.len()).max()?;
        if follows_an_operand {
            Some(format!(" {c}"))
        } else {
            None
        }
    }))
}

/// Postfix or prefix without its brackets, if one pair goes round the whole of it.
pub(super) fn without_enclosing_brackets(
    answer: Respelling,
    asked: &Expression,
    notation: Notation,
) -> Respelling {
    const BRACKETS: &str = "()[]{}";
    if let Some(inside) = without_list_brackets(&answer, asked)
        && !inside.text().contains(|c| BRACKETS.contains(fold(c)))
    {
        return inside;
    }
    let text = answer.text();
    // Where the question itself is in brackets, those of the answer may well have been copied.
    if !text.starts_with(|c| BRACKETS.contains(fold(c))) || is_one_group(asked) {
        return answer;
    }
    let read = read_expression(text, notation, &TableChoice::Fixed(asked.table().clone()));
    if read.error().is_some() || !is_one_group(&read_plainly(text, notation, asked.table())) {
        return answer;
    }
    answer.replacing_each(|c| BRACKETS.contains(fold(c)), " ")
}

/// Whether the first token is a bracket that the last one closes.
fn is_one_group(expression: &Expression) -> bool {
    let mut depth = 0;
    for id in 0..expression.count() {
        depth += expression.kind(id).change_of_depth();
        if depth <= 0 {
            return id > 0 && id + 1 == expression.count();
        }
    }
    false
}
