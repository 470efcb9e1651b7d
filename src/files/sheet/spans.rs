//! Cuts the text of a question into the stretches that could be its expression.

use unicode_width::UnicodeWidthChar;

use crate::machine::Settings;
use crate::syntax::{Notation, read_expression, without_label};

pub(super) const DASHES: [&str; 8] = ["-", "–", "—", ":", "->", "→", "=>", "⇒"];
/// A longer clause has too many spans to try.
const MAX_WORDS: usize = 100;

/// The longest runs of words that are not prose, and every span that starts and ends where an expression may.
pub(super) fn runs_and_spans(text: &str, settings: &Settings) -> (Vec<String>, Vec<String>) {
    // Chinese and Japanese have no spaces, so there a letter ends an expression too.
    let is_stop = |c: char| {
        "\"“”„«»`：。？".contains(c) || (c.is_alphabetic() && c.width() == Some(2) && c < 'Ａ')
    };
    let clauses = format!("{}\n", without_label(text))
        .replace(is_stop, "\n")
        .replace(" : ", " :\t");
    let clauses = [". ", "? ", ": ", ".\n", "?\n"]
        .iter()
        .fold(clauses, |text, stop| text.replace(stop, "\n"));
    let (mut runs, mut spans) = (Vec::new(), Vec::new());
    for words in clauses
        .lines()
        .map(|clause| clause.split_whitespace().collect::<Vec<_>>())
    {
        let joined = |start: usize, end: usize| {
            words[start..end]
                .join(" ")
                .trim_matches([' ', ',', ':', '=', '\''])
                .to_owned()
        };
        let prose: Vec<_> = (0..words.len())
            .map(|at| is_prose(&words[at..], text, settings))
            .collect();
        let places: Vec<_> = (0..words.len()).collect();
        runs.extend(
            places
                .split(|&at| prose[at])
                .filter_map(|run| Some(joined(*run.first()?, run.last()? + 1))),
        );
        if words.len() > MAX_WORDS {
            continue;
        }
        // A word of one letter may be prose too, and a dash may set an expression off.
        let is_edge = |at: usize| {
            prose[at]
                || DASHES.contains(&words[at])
                || (words[at]
                    .trim_start_matches('(')
                    .starts_with(char::is_alphabetic)
                    && signs(words[at]) == 0)
        };
        let follows_operand = |at: usize| {
            at > 0
                && DASHES.contains(&words[at])
                && words[at - 1].len() == 1
                && words[at - 1].parse::<u8>().is_err()
        };
        let is_end = |end: &usize| {
            *end == words.len()
                || (is_edge(*end)
                    && (!DASHES.contains(&words[*end]) || prose.get(end + 1) != Some(&false)))
        };
        for start in (0..words.len())
            .filter(|&start| start == 0 || (is_edge(start - 1) && !follows_operand(start - 1)))
        {
            spans.extend(
                (start + 1..=words.len())
                    .filter(is_end)
                    .map(|end| joined(start, end)),
            );
        }
    }
    (runs, spans)
}

/// Whether the first of these words is prose: `to`, `whole-number` or the start of `(2 points)`, but not `a-b` or `mod`.
fn is_prose(words: &[&str], text: &str, settings: &Settings) -> bool {
    let word = words[0].trim_matches(|c| ",;()[]¿¡!".contains(c));
    if words[0].starts_with(['(', '[']) && word.replace(',', ".").parse::<f32>().is_ok() {
        return if words.len() > 1 {
            is_prose(&words[1..], text, settings)
        } else {
            words[0].starts_with('[')
        };
    }
    let is_long = |part: &str| {
        part.chars().count() > 1 && part.chars().all(|c| c.is_alphabetic() || "'’.".contains(c))
    };
    let has_value = text.replace(" =", "=").contains(&format!("{word}="))
        || settings.values.get(word).is_some();
    let is_operator = || {
        read_expression(&format!("{word} a"), Notation::Prefix, &settings.table)
            .operators()
            .next()
            .is_some()
    };
    word.split('-').all(is_long) && !has_value && (word.contains('-') || !is_operator())
}

/// How many characters could be operators.
pub(super) fn signs(text: &str) -> usize {
    text.chars()
        .filter(|&c| !c.is_alphanumeric() && !" ,.()[]{}".contains(c))
        .count()
}
