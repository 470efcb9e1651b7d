//! Finds the expression in the text of a question, in any language, by the answers that it was given.
//!
//! A span of words that some answer is made of is the expression. Failing that, it is the only run of words that are
//! not prose. Only prose is ever trimmed from such a run, so a malformed one is reported, not shortened.

use std::collections::HashSet;

use super::spans::{DASHES, runs_and_spans, signs};
use super::task::{has_right_answer, sound_notations};
use super::wording::Wording;
use crate::machine::Settings;
use crate::number::Bindings;
use crate::syntax::{Notation, parse_bindings, read_expression};

/// The expression and the values of its names, or why it is in doubt. `None` if the text is not a question.
pub(super) fn find_expression(
    text: &str,
    answers: &[&str],
    settings: &Settings,
) -> Option<Result<(String, Bindings), String>> {
    let (mut runs, spans) = runs_and_spans(text, settings);
    let mut settings = settings.clone();
    let values_in = |run: &str| {
        parse_bindings(
            run.replace(" and ", ", ").trim_matches(['(', ')']),
            settings.budget,
        )
        .ok()
    };
    runs.retain(|run| {
        values_in(run)
            .map(|values| settings.values.extend(values))
            .is_none()
    });

    let mut found = answered_spans(spans, &runs, answers, &settings);
    if found.is_empty() {
        found = likely_runs(text, &runs, &settings);
    }
    let best = found.iter().max_by_key(|span| span.len())?;
    Some(match rival(best, &found, &runs, &settings) {
        Some(other) => Err(format!("its expression could be `{best}` or `{other}`")),
        None => Ok((best.clone(), settings.values)),
    })
}

/// The spans that some answer is made of, or is right for.
fn answered_spans(
    mut spans: Vec<String>,
    runs: &[String],
    answers: &[&str],
    settings: &Settings,
) -> Vec<String> {
    let makings: HashSet<_> = answers
        .iter()
        .map(|answer| (letters(answer), signs(answer)))
        .collect();
    spans.retain(|span| {
        let is_made_into_answer =
            makings.contains(&(letters(span), signs(span))) && is_sound(span, settings);
        let has_no_prose = runs.iter().any(|run| run.contains(span));
        is_made_into_answer || (has_no_prose && has_right_answer(span, answers, settings))
    });
    // The Spanish "x - y a prefijo" has a word that could be an operand, and so a second span in another notation.
    let is_usual = |span: &str| sound_notations(span, settings).contains(&settings.from);
    let usual: Vec<_> = spans
        .iter()
        .filter(|span| is_usual(span))
        .map(|span| letters(span))
        .collect();
    spans.retain(|span| is_usual(span) || !usual.contains(&letters(span)));
    spans
}

/// The runs that look like an expression, for a question whose answers show none.
fn likely_runs(text: &str, runs: &[String], settings: &Settings) -> Vec<String> {
    // With no word to say so, `a - b` is a question, but `Grade/10.00` and `Rate it 1-5` are not.
    let is_plain = |run: &str| {
        let has_short_names = run
            .split(|c: char| !c.is_alphabetic())
            .all(|name| name.chars().count() < 2);
        has_short_names && operators(run, settings) >= if run == text { 1 } else { 2 }
    };
    let is_question = Wording::of(text).is_about_expressions();
    let (substantial, mut slight): (Vec<_>, Vec<_>) = runs
        .iter()
        .filter(|run| is_question || is_plain(run))
        .cloned()
        .partition(|run| is_substantial(run, settings));
    slight.retain(|run| is_sound(run, settings));
    if substantial.is_empty() {
        slight
    } else {
        substantial
    }
}

/// Another part of the text that has as good a claim as `best`, the longest of those that were `found`.
fn rival<'a>(
    best: &str,
    found: &'a [String],
    runs: &'a [String],
    settings: &Settings,
) -> Option<&'a String> {
    let is_more_than_a_part = |other: &&String| match best.strip_suffix(*other) {
        // A dash before an expression may be its sign.
        Some(cut) => DASHES.contains(&cut.trim()),
        None => !best.contains(*other),
    };
    // A part of a malformed run may be the expression, but not if it leaves numbers behind.
    let leaves_numbers = |run: &str| {
        run.contains(best)
            && run
                .replace(best, "")
                .split(' ')
                .filter(|word| word.parse::<f64>().is_ok())
                .count()
                > 1
    };
    let is_passed_over = |run: &&String| {
        let adds_only_a_label = run
            .strip_suffix(best)
            .is_some_and(|cut| is_label(cut.trim(), best));
        let is_longer = run.len() > best.len() && !adds_only_a_label;
        is_longer
            && is_substantial(run, settings)
            && (is_sound(run, settings) || leaves_numbers(run))
    };
    found
        .iter()
        .find(is_more_than_a_part)
        .or_else(|| runs.iter().find(is_passed_over))
}

fn is_sound(span: &str, settings: &Settings) -> bool {
    !sound_notations(span, settings).is_empty()
}

fn is_substantial(run: &str, settings: &Settings) -> bool {
    signs(run) > 0 && letters(run).len() > 1 && operators(run, settings) > 0
}

fn operators(run: &str, settings: &Settings) -> usize {
    read_expression(run, Notation::Infix, &settings.table)
        .operators()
        .count()
}

/// Whether `cut` is a dash, perhaps after a question's number, that cannot well belong to the expression.
fn is_label(cut: &str, expression: &str) -> bool {
    let label = DASHES
        .iter()
        .find_map(|dash| cut.strip_suffix(dash))
        .map(str::trim);
    let stands_out = |label: &str| {
        label.starts_with(char::is_alphabetic) || !expression.contains(char::is_numeric)
    };
    label.is_some_and(|label| {
        label.is_empty()
            || (label.ends_with(char::is_numeric) && signs(label) == 0 && stands_out(label))
    })
}

/// The characters of its operands, which stay the same in every notation and with any spacing.
fn letters(text: &str) -> Vec<char> {
    let mut letters: Vec<_> = text
        .to_lowercase()
        .chars()
        .filter(|c| c.is_alphanumeric())
        .collect();
    letters.sort_unstable();
    letters
}
