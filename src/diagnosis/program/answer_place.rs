//! Where the answer stands among a program's prompts, labels and echoes. It is learnt from two runs.

use std::ops::Range;

/// Stands for the program's echo of its input. Output holds no control characters, so it cannot be mistaken.
const ECHO: &str = "\0";
/// What may stand between the tokens of an answer, as in Python's `['a', 'b', '+']`.
const SEPARATORS: [char; 5] = [' ', '\n', ',', '\'', '"'];

/// One run whose answer has been found.
pub(super) struct Sample {
    /// The text before the answer, with [`ECHO`] for the input.
    before: String,
    answer: String,
    after: String,
}

impl Sample {
    fn new(input: &str, text: &str, answer: Range<usize>) -> Self {
        let before = text[..answer.start].replace(input, ECHO);
        Self {
            before,
            answer: text[answer.clone()].to_owned(),
            after: text[answer.end..].to_owned(),
        }
    }

    /// Finds the `right` answer, whose tokens are separated by spaces. Of several places, it takes the last or the first.
    pub fn with_right_answer(
        input: &str,
        text: &str,
        right: &str,
        takes_last: bool,
    ) -> Option<Self> {
        let is_number = right.parse::<i64>().is_ok();
        let starts = (0..text.len()).filter(|&start| text.is_char_boundary(start));
        let mut places = starts
            .filter_map(|start| Some(start..start + length_of_tokens(&text[start..], right)?));
        let stands_alone = |place: &Range<usize>| {
            let is_digit = |c: char| c.is_ascii_digit();
            !is_number
                || !(text[..place.start].ends_with(is_digit)
                    || text[place.end..].starts_with(is_digit))
        };
        let place = if takes_last {
            places.rfind(stands_alone)
        } else {
            places.find(stands_alone)
        }?;
        Some(Self::new(input, text, with_enclosing_brackets(text, place)))
    }

    /// With no right answer to look for, takes the last stretch in which two outputs differ, apart from their echoes.
    pub fn where_they_differ(runs: [(&str, &str); 2]) -> Option<[Self; 2]> {
        let texts = runs.map(|(input, text)| text.replace(input, ECHO));
        let ends = texts
            .each_ref()
            .map(|text| text.len() - common_end(&texts[0], &texts[1]).len());
        let line_starts =
            [0, 1].map(|run| texts[run][..ends[run]].rfind('\n').map_or(0, |at| at + 1));
        let lines = [0, 1].map(|run| &texts[run][line_starts[run]..ends[run]]);
        let label = common_start(lines[0], lines[1]).len();
        let differ = lines[0] != lines[1];
        differ.then(|| {
            [0, 1].map(|run| {
                Self::new(
                    runs[run].0,
                    &texts[run],
                    line_starts[run] + label..ends[run],
                )
            })
        })
    }
}

#[derive(Clone, Debug)]
pub(super) struct AnswerPlace {
    /// All that comes before the answer, if that is always the same but for the echo.
    opening: Option<String>,
    /// What comes just before the answer.
    label: String,
    /// How often the label comes again after the answer.
    later_labels: usize,
    /// What comes just after the answer.
    closing: String,
    is_on_one_line: bool,
}

impl AnswerPlace {
    pub fn learn([one, other]: &[Sample; 2]) -> Self {
        let shared = common_end(&one.before, &other.before);
        let shared = shared.rsplit(ECHO).next().unwrap_or_default();
        // The label is the rest of the answer's own line or, if that is blank, the line before.
        let label = &shared[shared.trim_end().rfind('\n').map_or(0, |at| at + 1)..];
        let is_on_one_line = !one.answer.contains('\n');
        let mut closing = common_start(&one.after, &other.after);
        if is_on_one_line {
            closing = closing.split('\n').next().unwrap_or_default();
        }
        Self {
            opening: (one.before == other.before).then(|| one.before.clone()),
            label: label.to_owned(),
            later_labels: [one.answer.as_str(), &one.after]
                .concat()
                .matches(label)
                .count(),
            closing: closing.to_owned(),
            is_on_one_line,
        }
    }

    /// The words that the answer follows, if there are any.
    pub fn label(&self) -> Option<&str> {
        Some(self.label.trim()).filter(|label| !label.is_empty())
    }

    /// The answer in a program's output, without list punctuation. `None` if there is none.
    pub fn read(&self, input: &str, text: &str, is_number: bool) -> Option<String> {
        let after_opening = || text.strip_prefix(&self.opening.as_ref()?.replace(ECHO, input));
        let after_label = || {
            let (at, label) = text.rmatch_indices(&self.label).nth(self.later_labels)?;
            Some(&text[at + label.len()..]).filter(|_| !label.is_empty())
        };
        // Words are the better guide, since a program may print something more for some inputs.
        // But the "label" may be an example that the program prints first, and this answer the same.
        let is_repeated = after_opening().is_some_and(|rest| rest.starts_with(&self.label));
        let mut rest =
            if self.label.contains(char::is_alphabetic) && self.later_labels == 0 && !is_repeated {
                after_label().or_else(after_opening)?
            } else {
                after_opening().or_else(after_label)?
            };
        if self.is_on_one_line {
            rest = rest.split('\n').next().unwrap_or_default();
        }
        if is_number {
            rest = rest
                .split_whitespace()
                .next()?
                .trim_end_matches(|c: char| c.is_ascii_punctuation());
        } else if !self.closing.trim().is_empty() {
            rest = rest.rfind(&self.closing).map_or(rest, |end| &rest[..end]);
        }
        let words: Vec<_> = rest
            .split(SEPARATORS)
            .filter(|word| !word.is_empty())
            .collect();
        (!words.is_empty()).then(|| words.join(" "))
    }
}

/// How many bytes at the start of `text` spell these tokens, in any letter case and with any separators.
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

/// A program that writes infix often puts the whole of it in brackets, and those are part of the answer.
fn with_enclosing_brackets(text: &str, place: Range<usize>) -> Range<usize> {
    let before = text[..place.start].trim_end_matches(' ').strip_suffix('(');
    let after = text[place.end..].trim_start_matches(' ').strip_prefix(')');
    before.zip(after).map_or(place, |(before, after)| {
        before.len()..text.len() - after.len()
    })
}

fn common_start<'a>(one: &'a str, other: &str) -> &'a str {
    let shared = one.chars().zip(other.chars()).take_while(|(a, b)| a == b);
    &one[..shared.map(|(c, _)| c.len_utf8()).sum::<usize>()]
}

fn common_end<'a>(one: &'a str, other: &str) -> &'a str {
    let shared = one
        .chars()
        .rev()
        .zip(other.chars().rev())
        .take_while(|(a, b)| a == b);
    &one[one.len() - shared.map(|(c, _)| c.len_utf8()).sum::<usize>()..]
}
