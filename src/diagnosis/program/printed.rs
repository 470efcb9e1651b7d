//! What a program printed for one probe, and where the right answer stands in that.

use std::ops::Range;

use super::dialect::Probe;
use super::output::{Exit, Output};
use crate::machine::Target;

/// Stands for the program's echo of its input. Output holds no control characters, so it cannot be
/// mistaken.
pub(super) const ECHO: &str = "\0";
/// What may stand between the tokens of an answer, as in Python's `['a', 'b', '+']`. No probe has
/// square brackets.
pub(super) const SEPARATORS: [char; 7] = [' ', '\n', ',', '\'', '"', '[', ']'];
/// How much of an endless output is looked at. Of endless output, only the start can hold the
/// answer.
const MAX_ENDLESS_BYTES: usize = 4000;

/// What a program printed for one probe.
pub(super) struct Printed {
    pub input: String,
    pub text: String,
    /// The right answer, with a space between its tokens.
    right: String,
    pub is_number: bool,
    pub is_endless: bool,
}

impl Printed {
    pub fn new(probe: &Probe, output: &Output) -> Self {
        let is_endless = output.ending == Exit::TooMuchOutput;
        let mut text = output.text.as_str();
        if is_endless {
            text = &text[..text.floor_char_boundary(MAX_ENDLESS_BYTES)];
        }
        Self {
            input: probe.input.clone(),
            text: with_lists_on_one_line(text),
            right: probe.question.right_result().unwrap_or_default(),
            is_number: probe.question.target() == Target::Value,
            is_endless,
        }
    }

    /// Whether the right answer stands anywhere in it, with whatever brackets.
    pub fn holds_right_answer(&self) -> bool {
        let text = self
            .text
            .replace(&self.input, ECHO)
            .replace(['(', ')'], " ");
        !self.places_of_right_answer(&text).is_empty()
    }

    pub fn places_of_right_answer(&self, text: &str) -> Vec<Range<usize>> {
        let mut places = Vec::new();
        for (start, _) in text.char_indices() {
            let Some(length) = length_of_tokens(&text[start..], &self.right) else {
                continue;
            };
            let end = start + length;
            let is_in_a_number =
                text[..start].ends_with(is_digit) || text[end..].starts_with(is_digit);
            if !(self.is_number && is_in_a_number) {
                places.push(start..end);
            }
        }
        places
    }

    /// The right answer, if the last line of `text` ends with it. Endless output has no last line,
    /// so any will do.
    pub fn right_answer_at_end(&self, text: &str) -> Option<String> {
        let place = self
            .places_of_right_answer(text)
            .into_iter()
            .find(|place| self.is_at_end(text, place))?;
        Some(words(&text[place]))
    }

    fn is_at_end(&self, text: &str, place: &Range<usize>) -> bool {
        let mut rest = &text[place.end..];
        if self.is_endless {
            rest = rest.split('\n').next().unwrap_or_default();
        }
        let stands_alone =
            place.start == 0 || text[..place.start].ends_with([' ', '\n', ':', '=', '|']);
        stands_alone && rest.trim_matches(SEPARATORS).is_empty()
    }
}

pub(super) fn words(text: &str) -> String {
    let words: Vec<_> = text.split(SEPARATORS).filter(|it| !it.is_empty()).collect();
    words.join(" ")
}

/// JavaScript prints a long array on several lines. This spells it as a short one is.
fn with_lists_on_one_line(text: &str) -> String {
    let mut joined = String::new();
    let mut rest = text;
    while let Some((before, inside)) = rest.split_once("[\n")
        && let Some((items, after)) = inside.split_once(']')
    {
        let items: Vec<_> = items.split_whitespace().collect();
        joined += &format!("{before}[ {} ]", items.join(" "));
        rest = after;
    }
    joined + rest
}

/// How many bytes at the start of `text` spell these tokens, in any letter case and with any
/// separators.
fn length_of_tokens(text: &str, tokens: &str) -> Option<usize> {
    let mut rest = text;
    for (place, token) in tokens.split(' ').enumerate() {
        if place > 0 {
            rest = rest.trim_start_matches(SEPARATORS);
        }
        let (found, after) = rest.split_at_checked(token.len())?;
        if !found.eq_ignore_ascii_case(token) {
            return None;
        }
        rest = after;
    }
    Some(text.len() - rest.len())
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}
