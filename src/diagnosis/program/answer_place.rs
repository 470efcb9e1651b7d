//! Where the answer stands among a program's prompts, labels and echoes. It is learnt from two
//! runs.

use std::ops::Range;

use super::printed::{ECHO, Printed, words};

/// The lines at the start and at the end that are the same whatever the input, such as the author's
/// own examples.
#[derive(Clone, Debug)]
struct FixedLines {
    head: String,
    tail: String,
}

impl FixedLines {
    fn of([one, other]: &[Printed; 2]) -> Self {
        let start = common_start(&one.text, &other.text);
        let mut head: Vec<_> = start.split_inclusive('\n').collect();
        // The words after the last example stay, since they may be the answer's label.
        while head
            .last()
            .is_some_and(|line| !line.ends_with('\n') || !line.contains(['+', '-', '*', '/', '^']))
        {
            head.pop();
        }
        let end = common_end(&one.text, &other.text);
        let tail = end.split_once('\n').map_or("", |(_, lines)| lines);
        Self {
            head: head.concat(),
            tail: if one.is_endless { "" } else { tail }.to_owned(),
        }
    }

    fn strip<'a>(&self, text: &'a str) -> &'a str {
        let text = text.strip_prefix(&self.head).unwrap_or(text);
        text.strip_suffix(&self.tail).unwrap_or(text)
    }
}

/// One run whose answer has been found.
struct Sample {
    /// The text before the answer, with [`ECHO`] for the input.
    before: String,
    answer: String,
    after: String,
}

impl Sample {
    fn new(input: &str, text: &str, answer: Range<usize>) -> Self {
        Self {
            before: text[..answer.start].replace(input, ECHO),
            answer: text[answer.clone()].to_owned(),
            after: text[answer.end..].to_owned(),
        }
    }

    fn is_last_line(&self) -> bool {
        let before = self.before.rsplit('\n').next().unwrap_or_default();
        words(before).is_empty() && words(&self.after).is_empty()
    }

    /// A program may show its working first, so the last place counts. One that prints without end
    /// repeats itself, so there it is the first place that has words before it.
    fn with_right_answer(printed: &Printed, fixed: &FixedLines) -> Option<Self> {
        let text = fixed.strip(&printed.text);
        let mut places = printed.places_of_right_answer(text);
        // The rows of a table can spell it by chance.
        if places.iter().any(|place| is_on_one_line(text, place)) {
            places.retain(|place| is_on_one_line(text, place));
        }
        let place = if printed.is_endless {
            places
                .iter()
                .find(|place| follows_words(text, place))
                .or(places.first())
        } else {
            places.last()
        };
        let place = place?.clone();
        Some(Self::new(
            &printed.input,
            text,
            with_enclosing_brackets(text, place),
        ))
    }
}

#[derive(Clone, Debug)]
pub(super) struct AnswerPlace {
    fixed: FixedLines,
    /// All that comes before the answer, if that is always the same but for the echo.
    opening: Option<String>,
    /// What comes just before the answer.
    label: String,
    /// How often the label has come before that, and how often it comes again after the answer.
    earlier_labels: usize,
    later_labels: usize,
    /// What comes just after the answer.
    closing: String,
    is_on_one_line: bool,
    /// Whether the answer has the last line to itself.
    is_last_line: bool,
}

impl AnswerPlace {
    /// Finds where a program prints its answer, if each of two runs holds its right answer.
    pub fn of_right_answers(runs: &[Printed; 2]) -> Option<Self> {
        let fixed = FixedLines::of(runs);
        let one = Sample::with_right_answer(&runs[0], &fixed)?;
        let other = Sample::with_right_answer(&runs[1], &fixed)?;
        Some(Self::learn(fixed, &one, &other))
    }

    /// Finds the place with no right answer to look for. It takes the last stretch in which two
    /// runs differ, apart from their echoes.
    pub fn of_difference(runs: &[Printed; 2]) -> Option<Self> {
        if runs.iter().any(|run| run.is_endless) {
            return None;
        }
        let fixed = FixedLines::of(runs);
        let [one, other] = runs;
        let one_text = fixed.strip(&one.text).replace(&one.input, ECHO);
        let other_text = fixed.strip(&other.text).replace(&other.input, ECHO);
        let shared_end = common_end(&one_text, &other_text).len();
        let mut one_place = line_before_end(&one_text, shared_end);
        let mut other_place = line_before_end(&other_text, shared_end);
        let one_line = &one_text[one_place.clone()];
        let other_line = &other_text[other_place.clone()];
        if one_line == other_line {
            return None;
        }
        // Two numbers may start alike.
        let label = common_start(one_line, other_line)
            .trim_end_matches(|c: char| c.is_ascii_digit() || c == '-');
        one_place.start += label.len();
        other_place.start += label.len();
        let one = Sample::new(&one.input, &one_text, one_place);
        let other = Sample::new(&other.input, &other_text, other_place);
        Some(Self::learn(fixed, &one, &other))
    }

    fn learn(fixed: FixedLines, one: &Sample, other: &Sample) -> Self {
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
            fixed,
            opening: if one.before == other.before {
                Some(one.before.clone())
            } else {
                None
            },
            label: label.to_owned(),
            earlier_labels: one.before.matches(label).count().saturating_sub(1),
            later_labels: [one.answer.as_str(), &one.after]
                .concat()
                .matches(label)
                .count(),
            closing: closing.to_owned(),
            is_on_one_line,
            is_last_line: is_on_one_line && one.is_last_line() && other.is_last_line(),
        }
    }

    /// The words that the answer follows, if there are any.
    pub fn label(&self) -> Option<&str> {
        let has_words = self.label.contains(char::is_alphabetic);
        if has_words {
            Some(self.label.trim())
        } else {
            None
        }
    }

    /// The answer in a program's output, without list punctuation. `None` if there is none.
    pub fn read(&self, printed: &Printed) -> Option<String> {
        let text = self.fixed.strip(&printed.text);
        let is_unmarked = self.opening.is_none() && self.label().is_none();
        let rest = if is_unmarked && self.is_last_line {
            text.trim_end().lines().next_back()
        } else {
            self.rest_from_answer(printed, text)
        };
        let found = rest.and_then(|rest| self.answer_in(rest, printed));
        // In the last row of a table, nothing may mark where the answer starts. A right one must
        // not be missed.
        if found.is_none() || is_unmarked {
            return printed.right_answer_at_end(text).or(found);
        }
        found
    }

    fn rest_from_answer<'a>(&self, printed: &Printed, text: &'a str) -> Option<&'a str> {
        let opening = self
            .opening
            .as_ref()
            .map(|it| it.replace(ECHO, &printed.input));
        let after_opening = opening.and_then(|opening| text.strip_prefix(&opening));
        if self.label.is_empty() {
            return after_opening;
        }
        let label_place = if printed.is_endless {
            text.match_indices(&self.label).nth(self.earlier_labels)
        } else {
            text.rmatch_indices(&self.label).nth(self.later_labels)
        };
        let after_label = label_place.map(|(at, label)| &text[at + label.len()..]);
        // Words are the better guide, since a program may print something more for some inputs.
        if self.label().is_some() && self.later_labels == 0 {
            after_label.or(after_opening)
        } else {
            after_opening.or(after_label)
        }
    }

    fn answer_in(&self, mut rest: &str, printed: &Printed) -> Option<String> {
        if self.is_on_one_line {
            rest = rest.split('\n').next().unwrap_or_default();
        }
        if printed.is_number {
            rest = rest
                .split_whitespace()
                .next()?
                .trim_end_matches(|c: char| c.is_ascii_punctuation());
        } else if !self.closing.trim().is_empty() {
            rest = rest.rfind(&self.closing).map_or(rest, |end| &rest[..end]);
        }
        let answer = words(rest);
        if !answer.is_empty() {
            Some(answer)
        } else {
            None
        }
    }
}

fn is_on_one_line(text: &str, place: &Range<usize>) -> bool {
    !text[place.clone()].contains('\n')
}

fn follows_words(text: &str, place: &Range<usize>) -> bool {
    let line = text[..place.start].rsplit('\n').next().unwrap_or_default();
    line.split(|c: char| !c.is_alphabetic())
        .any(|word| word.len() > 3)
}

/// A program that writes infix often puts the whole of it in brackets, and those are part of the
/// answer.
fn with_enclosing_brackets(text: &str, place: Range<usize>) -> Range<usize> {
    let before = text[..place.start].trim_end_matches(' ').strip_suffix('(');
    let after = text[place.end..].trim_start_matches(' ').strip_prefix(')');
    match (before, after) {
        (Some(before), Some(after)) => before.len()..text.len() - after.len(),
        _ => place,
    }
}

/// The last line of `text`, once `cut` bytes are taken from its end.
fn line_before_end(text: &str, cut: usize) -> Range<usize> {
    let end = text.len() - cut;
    let start = text[..end].rfind('\n').map_or(0, |at| at + 1);
    start..end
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
