//! Numbers as students write them.

use super::respelling::Respelling;
use super::written::{Meaning, Written};
use crate::number::{Budget, Value, parse_value};
use crate::syntax::{Span, fold_after};

/// A value with more decimal places than this, or written as a fraction, may be rounded.
const MAX_EXACT_PLACES: usize = 6;

pub(crate) fn number(text: &str, budget: Budget) -> Option<Value> {
    parse_value(text, budget)?.ok()
}

/// Each way to cut an answer into values. A token's text is its value in a form that [`number`]
/// reads.
///
/// A comma may part two values, be a decimal point or part the thousands, and `3 1/2` may be one
/// value or two.
pub(super) fn cuts(answer: &Respelling) -> Vec<Vec<Written>> {
    let mut cuts = Vec::new();
    for comma in [Comma::Separator, Comma::DecimalPoint, Comma::Thousands] {
        let Some(words) = words(answer, comma) else {
            continue;
        };
        let joined = with_mixed_numbers(&words);
        for words in [words, joined] {
            let cut: Vec<_> = (1..).zip(words).map(Word::into_token).collect();
            if !cuts.contains(&cut) {
                cuts.push(cut);
            }
        }
    }
    cuts
}

/// What a comma between two digits is taken for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Comma {
    Separator,
    DecimalPoint,
    Thousands,
}

#[derive(Clone, Default)]
struct Word {
    text: String,
    span: Span,
    /// Whether nothing but spaces stands between it and the word before.
    follows_a_space: bool,
}

impl Word {
    fn into_token((number, word): (u32, Self)) -> Written {
        let text = with_minus(&word.text);
        Written {
            meaning: Meaning::Number(text.clone()),
            text,
            number,
            span: word.span,
        }
    }

    /// Whether the next word must be part of this one, as in `- 4`, `4 ~` and `7 / 2`.
    fn runs_on_into(&self, next: char) -> bool {
        matches!(&*self.text, "-" | "+" | "~" | "neg") || self.text.ends_with('/') || next == '/'
    }
}

/// Splits an answer into its words. It gives `None` if some comma cannot be what `comma` says.
fn words(answer: &Respelling, comma: Comma) -> Option<Vec<Word>> {
    let answer =
        answer.replacing(|offset, c| Some(fold_after(&answer.text()[..offset], c).to_string()));
    let text = answer.text();
    let mut words: Vec<Word> = Vec::new();
    let mut gap = ",".to_owned();
    for (offset, mut c) in text.char_indices() {
        let span = answer.origin(offset..offset + c.len_utf8());
        let after = &text[offset + c.len_utf8()..];
        let is_in_a_number = gap.is_empty() && after.starts_with(|c: char| c.is_ascii_digit());
        if c == ',' && is_in_a_number && comma != Comma::Separator {
            let digits = after.bytes().take_while(u8::is_ascii_digit).count();
            match comma {
                Comma::Thousands if digits == 3 => continue,
                // Nobody writes 1 as 1,000.
                Comma::DecimalPoint if &after[..digits] != "000" => c = '.',
                _ => return None,
            }
        }
        if matches!(c, ' ' | '\t' | '\r' | '\n' | ',' | ';') {
            gap.push(c);
            continue;
        }
        let follows_a_space = gap.trim().is_empty();
        let is_last_sign = c == '~' && after.trim_start().chars().next().is_none_or(|c| c == ',');
        match words.last_mut() {
            Some(word)
                if gap.is_empty()
                    || (follows_a_space && (word.runs_on_into(c) || is_last_sign)) =>
            {
                word.text.push(c);
                word.span.end = span.end;
            }
            _ => words.push(Word {
                text: c.to_string(),
                span,
                follows_a_space,
            }),
        }
        gap.clear();
    }
    Some(words)
}

/// `~4`, `neg4` and `4~` as `-4`.
fn with_minus(text: &str) -> String {
    let digits = text
        .strip_prefix('~')
        .or(text.strip_prefix("neg"))
        .or(text.strip_suffix('~'));
    match digits {
        Some(digits) if digits.starts_with(|c: char| c.is_ascii_digit()) => format!("-{digits}"),
        _ => text.to_owned(),
    }
}

fn with_mixed_numbers(words: &[Word]) -> Vec<Word> {
    let mut joined: Vec<Word> = Vec::new();
    for word in words {
        if word.follows_a_space
            && let Some(whole) = joined.last_mut()
            && let Some(fraction) = mixed_number(&with_minus(&whole.text), &word.text)
        {
            whole.text = fraction;
            whole.span.end = word.span.end;
        } else {
            joined.push(word.clone());
        }
    }
    joined
}

/// `3` and `1/2` as `7/2`.
fn mixed_number(whole: &str, fraction: &str) -> Option<String> {
    let (sign, whole) = match whole.strip_prefix('-') {
        Some(digits) => ("-", digits),
        None => ("", whole),
    };
    let (above, below) = fraction.split_once('/')?;
    let whole = digits(whole)?;
    let above = digits(above)?;
    let below = digits(below)?;
    if above < below {
        Some(format!("{sign}{}/{below}", whole * below + above))
    } else {
        None
    }
}

fn digits(text: &str) -> Option<u128> {
    if text.starts_with('+') {
        return None;
    }
    text.parse::<u64>().ok().map(u128::from)
}

/// A value with no short decimal form may be rounded, or cut off, after two or more places.
pub(crate) fn same_value(given: &str, wanted: &str, budget: Budget) -> bool {
    agrees(given, wanted, 2, budget)
}

/// Whether `given` would be right, if one decimal place were enough.
pub(crate) fn is_too_rough(given: &str, wanted: &str, budget: Budget) -> bool {
    !same_value(given, wanted, budget) && agrees(given, wanted, 1, budget)
}

/// How many digits a numeral has after its point.
fn places(numeral: &str) -> usize {
    match numeral.split_once('.') {
        Some((_, after)) => after.bytes().take_while(u8::is_ascii_digit).count(),
        None => 0,
    }
}

fn agrees(given: &str, wanted: &str, min_places: usize, budget: Budget) -> bool {
    let (Some(given_value), Some(wanted_value)) = (number(given, budget), number(wanted, budget))
    else {
        return false;
    };
    let float = wanted_value.to_f64();
    let endless = wanted.contains('/') || places(wanted) > MAX_EXACT_PLACES;
    let rough = given_value.to_f64();
    let is_rounded = places(given) >= min_places && !given.contains(['e', 'E']);
    let last_place = if is_rounded && rough != 0.0 {
        10f64.powi(-(places(given).min(300) as i32))
    } else {
        0.0
    };
    // The margins keep the error of a float from deciding.
    let allowed = last_place
        * if rough.abs() <= float.abs() {
            0.999_999
        } else {
            0.500_001
        };
    given_value == wanted_value
        || (endless && (rough - float).abs() < allowed.max(float.abs() * 1e-14))
}
