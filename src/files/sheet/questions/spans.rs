//! Cuts the text of a question into the stretches that could be its expression.

use unicode_width::UnicodeWidthChar;

use crate::machine::Settings;
use crate::syntax::{Notation, read_expression, without_label};

pub(super) const DASHES: [&str; 8] = ["-", "–", "—", ":", "->", "→", "=>", "⇒"];
/// A longer clause has too many spans to try.
const MAX_WORDS: usize = 100;

/// The longest runs of words that are not prose, and every span that starts and ends where an
/// expression may.
pub(super) fn runs_and_spans(text: &str, settings: &Settings) -> (Vec<String>, Vec<String>) {
    let mut runs = Vec::new();
    let mut spans = Vec::new();
    for line in one_clause_to_a_line(text).lines() {
        let words: Vec<_> = line.split_whitespace().collect();
        let prose = (0..words.len())
            .map(|at| is_prose(&words[at..], text, settings))
            .collect();
        let clause = Clause { words, prose };
        runs.extend(clause.runs());
        if clause.words.len() <= MAX_WORDS {
            spans.extend(clause.spans());
        }
    }
    (runs, spans)
}

/// Whether a character ends a clause. Chinese and Japanese have no spaces, so there a letter does
/// too.
fn is_stop(c: char) -> bool {
    "\"“”„«»`：。？".contains(c) || (c.is_alphabetic() && c.width() == Some(2) && c < 'Ａ')
}

fn one_clause_to_a_line(text: &str) -> String {
    let mut lines = format!("{}\n", without_label(text))
        .replace(is_stop, "\n")
        .replace(" : ", " :\t");
    for stop in [". ", "? ", ": ", ".\n", "?\n"] {
        lines = lines.replace(stop, "\n");
    }
    lines
}

struct Clause<'a> {
    words: Vec<&'a str>,
    /// Whether each word is prose.
    prose: Vec<bool>,
}

impl Clause<'_> {
    fn joined(&self, start: usize, end: usize) -> String {
        let text = self.words[start..end].join(" ");
        text.trim_matches([' ', ',', ':', '=', '\'']).to_owned()
    }

    fn runs(&self) -> Vec<String> {
        let places: Vec<_> = (0..self.words.len()).collect();
        let runs = places.split(|&at| self.prose[at]);
        runs.filter_map(|run| Some(self.joined(*run.first()?, run.last()? + 1)))
            .collect()
    }

    fn spans(&self) -> Vec<String> {
        let mut spans = Vec::new();
        for start in (0..self.words.len()).filter(|&it| self.may_start_at(it)) {
            for end in (start + 1..=self.words.len()).filter(|&it| self.may_end_before(it)) {
                spans.push(self.joined(start, end));
            }
        }
        spans
    }

    fn is_dash(&self, at: usize) -> bool {
        DASHES.contains(&self.words[at])
    }

    /// A word of one letter may be prose too, and a dash may set an expression off.
    fn is_edge(&self, at: usize) -> bool {
        let word = self.words[at];
        let is_a_word = word
            .trim_start_matches('(')
            .starts_with(char::is_alphabetic)
            && signs(word) == 0;
        self.prose[at] || self.is_dash(at) || is_a_word
    }

    fn may_start_at(&self, start: usize) -> bool {
        let Some(before) = start.checked_sub(1) else {
            return true;
        };
        let is_a_minus = before > 0 && self.is_dash(before) && is_a_name(self.words[before - 1]);
        self.is_edge(before) && !is_a_minus
    }

    fn may_end_before(&self, end: usize) -> bool {
        if end == self.words.len() {
            return true;
        }
        let is_a_minus = self.is_dash(end) && self.prose.get(end + 1) == Some(&false);
        self.is_edge(end) && !is_a_minus
    }
}

/// Whether the first of these words is prose: `to`, `whole-number` or the start of `(2 points)`,
/// but not `a-b` or `mod`.
fn is_prose(words: &[&str], text: &str, settings: &Settings) -> bool {
    let word = words[0].trim_matches(|c| ",;()[]¿¡!".contains(c));
    if words[0].starts_with(['(', '[']) && word.replace(',', ".").parse::<f32>().is_ok() {
        return if words.len() > 1 {
            is_prose(&words[1..], text, settings)
        } else {
            words[0].starts_with('[')
        };
    }
    let has_value = text.replace(" =", "=").contains(&format!("{word}="))
        || settings.values.get(word).is_some();
    word.split('-').all(is_long)
        && !has_value
        && (word.contains('-') || !is_operator(word, settings))
}

/// How many characters could be operators.
pub(super) fn signs(text: &str) -> usize {
    text.chars()
        .filter(|&c| !c.is_alphanumeric() && !" ,.()[]{}".contains(c))
        .count()
}

fn is_a_name(word: &str) -> bool {
    word.len() == 1 && word.parse::<u8>().is_err()
}

/// Whether a word has several letters, and nothing else that prose would not have.
fn is_long(word: &str) -> bool {
    word.chars().count() > 1 && word.chars().all(|c| c.is_alphabetic() || "'’.".contains(c))
}

fn is_operator(word: &str, settings: &Settings) -> bool {
    read_expression(&format!("{word} a"), Notation::Prefix, &settings.table)
        .operators()
        .next()
        .is_some()
}
