//! Finds the expression and the task in the text of a question: "Convert a + b * c to prefix."
//!
//! The text is cut into phrases at its punctuation and at the words that questions are made of. The expression is the
//! phrase with the most tokens. Only words are ever trimmed from it, so a malformed one is reported, not shortened.

use super::SheetQuestion;
use super::task_words::{StatedTask, is_task_word};
use crate::choice::Choice;
use crate::machine::Settings;
use crate::number::Bindings;
use crate::syntax::{Expression, Notation, parse_bindings, read_expression, without_label};

/// A longer text is no question about one expression.
const LONGEST_TEXT: usize = 2000;
const MOST_WORDS_TRIMMED: usize = 8;

const JOINING_WORDS: [&str; 22] = [
    "expression",
    "notation",
    "form",
    "following",
    "equivalent",
    "the",
    "this",
    "to",
    "into",
    "of",
    "for",
    "is",
    "in",
    "as",
    "where",
    "given",
    "with",
    "when",
    "if",
    "let",
    "using",
    "from",
];

/// `None` if the text is not a question about an expression.
pub(super) fn read_question(text: &str, settings: &Settings) -> Option<SheetQuestion> {
    let text = without_number(text.trim());
    if text.len() > LONGEST_TEXT {
        return None;
    }
    let words: Vec<_> = text.split_whitespace().map(bare).collect();
    let task = StatedTask::stated_in(&words);
    let has_task_words = words.iter().any(|word| is_task_word(word));
    let phrases = if has_task_words { phrases(text) } else { vec![text.split_whitespace().collect()] };

    let mut values = Bindings::default();
    let mut candidates = Vec::new();
    for phrase in phrases {
        match values_in(&phrase, settings) {
            Some(given) => values.extend(given),
            None => candidates.extend(expression_in(&phrase, task.from, settings, has_task_words)),
        }
    }
    let expression = candidates.into_iter().max_by_key(|it| (has_sign(it.source()) && it.count() > 2, it.count()))?;
    if !has_task_words && !is_plainly_an_expression(&expression) {
        return None;
    }
    let name = |name: Option<&str>| name.unwrap_or_default().to_owned();
    Some(SheetQuestion {
        expression: expression.source().to_owned(),
        from: expression.notation().name().to_owned(),
        to: name(task.to.map(Choice::name)),
        drill: name(task.drill.map(Choice::name)),
        numbers: task.numbers,
        values,
    })
}

/// A text without its `101:`, `Q1 -`, `Question 2)` or `a)`.
fn without_number(text: &str) -> &str {
    let after_word = ["Question", "question", "Q", "q"].iter().find_map(|word| text.strip_prefix(word)).unwrap_or(text);
    let after_word = after_word.trim_start();
    let after_digits = after_word.trim_start_matches(|c: char| c.is_ascii_digit());
    // After a bare number, a dash or a space may well be part of the expression.
    let rest = if after_word.len() < text.len() {
        Some(after_digits.trim_start().strip_prefix([':', '.', ')', '-', '–', '—']).unwrap_or(after_digits))
    } else {
        after_digits.strip_prefix([':', '.', ')'])
    };
    let is_label = |rest: &&str| after_digits.len() < after_word.len() && rest.starts_with(char::is_whitespace);
    rest.filter(is_label).map_or(without_label(text), str::trim_start)
}

/// A word in small letters, without the punctuation round it.
fn bare(word: &str) -> String {
    word.trim_matches(|c: char| ".,:;?()\"“”".contains(c)).to_lowercase()
}

fn phrases(text: &str) -> Vec<Vec<&str>> {
    let mut phrases = Vec::new();
    for line in text.lines() {
        let mut phrase = Vec::new();
        for word in line.split_whitespace() {
            let is_prose = is_task_word(&bare(word)) || JOINING_WORDS.contains(&bare(word).as_str());
            let without_stop = word.strip_suffix(['.', ':', '?']).filter(|rest| !rest.is_empty());
            if !is_prose {
                phrase.push(without_stop.unwrap_or(word).trim_matches(['"', '“', '”', '`', '\'']));
            }
            if is_prose || without_stop.is_some() {
                phrases.push(std::mem::take(&mut phrase));
            }
        }
        phrases.push(phrase);
    }
    phrases
}

/// Reads a phrase such as `a = 6, b = 12 and c = 15`.
fn values_in(phrase: &[&str], settings: &Settings) -> Option<Bindings> {
    let text = phrase.join(" ").replace(" and ", ", ");
    parse_bindings(text.trim_matches(['(', ')']), settings.budget).ok().filter(|_| text.contains('='))
}

/// The phrase, less the fewest words at its ends that leave it well formed. Failing that, less all of them.
fn expression_in(phrase: &[&str], from: Option<Notation>, settings: &Settings, may_trim: bool) -> Option<Expression> {
    let is_word = |word: &&&str| may_trim && is_prose_word(word);
    let leading = phrase.iter().take_while(is_word).count();
    let trailing = phrase.iter().rev().take_while(is_word).count();
    let read = |(front, back): (usize, usize), notation| {
        let text = phrase.get(front..phrase.len() - back)?.join(" ");
        let expression = read_expression(text.trim_end_matches([',', '?', ' ']), notation, &settings.table);
        let has_operator = expression.operators().next().is_some();
        has_operator.then_some(expression)
    };
    let near = |count: usize| count.saturating_sub(MOST_WORDS_TRIMMED)..=count;
    let mut trims: Vec<_> = near(leading).flat_map(|front| near(trailing).map(move |back| (front, back))).collect();
    trims.sort_by_key(|(front, back)| front + back);
    let usual = from.unwrap_or(settings.from);
    let others = Notation::ALL.iter().copied().filter(|&other| from.is_none() && other != usual);
    let is_sound = |expression: &Expression| expression.error().is_none();
    trims
        .iter()
        .find_map(|&trim| read(trim, usual).filter(is_sound))
        // A text that names no notation may be in another one.
        .or_else(|| others.filter_map(|other| read((leading, trailing), other)).find(is_sound))
        .or_else(|| read((leading, trailing), usual))
}

/// Letters, or a compound such as "whole-number", but not `a` or `a-b`.
fn is_prose_word(word: &str) -> bool {
    bare(word).split('-').all(|part| part.chars().count() > 1 && part.chars().all(char::is_alphabetic))
}

/// Whether it has an operator that is not a word, as "C and Java" has not.
fn has_sign(text: &str) -> bool {
    text.contains(|c: char| !c.is_alphanumeric() && !c.is_whitespace() && !",()".contains(c))
}

/// With no words to say so, `a - b` is a question, but `E-mail` and `Grade/10.00` are not.
fn is_plainly_an_expression(expression: &Expression) -> bool {
    let operators = expression.operators().count();
    let has_short_names = expression.names().all(|name| name.chars().filter(|c| c.is_alphabetic()).count() == 1);
    let is_sound = expression.error().is_none();
    let has_strong_sign = expression.source().contains(['+', '*', '^', '×', '%']);
    (has_short_names && (is_sound || operators > 1)) || (is_sound && operators > 1 && has_strong_sign)
}
