//! Finds the expression in the text of a question, in any language, by the answers that it was
//! given.
//!
//! A span of words that some answer is made of is the expression. Failing that, it is the only run
//! of words that are not prose. Only prose is ever trimmed from such a run, so a malformed one is
//! reported, not shortened.

use std::collections::HashSet;

use super::spans::{DASHES, runs_and_spans, signs};
use super::task::{has_right_answer, sound_notations};
use super::wording::Wording;
use crate::machine::Settings;
use crate::number::Bindings;
use crate::syntax::{Notation, parse_bindings, read_expression};

/// The expression and the values of its names, or why it is in doubt. `None` if the text is not a
/// question.
pub(super) fn find_expression(
    text: &str,
    answers: &[&str],
    settings: &Settings,
) -> Option<Result<(String, Bindings), String>> {
    let (all_runs, spans) = runs_and_spans(text, settings);
    let mut settings = settings.clone();
    let mut runs = Vec::new();
    for run in all_runs {
        let list = run.replace(" and ", ", ");
        match parse_bindings(list.trim_matches(['(', ')']), settings.budget) {
            Ok(values) => settings.values.extend(values),
            Err(_) => runs.push(run),
        }
    }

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
    // The Spanish "x - y a prefijo" has a word that could be an operand, and so a second span in
    // another notation.
    let usual: Vec<_> = spans
        .iter()
        .filter(|span| is_usual(span, settings))
        .map(|span| letters(span))
        .collect();
    spans.retain(|span| is_usual(span, settings) || !usual.contains(&letters(span)));
    spans
}

/// The runs that look like an expression, for a question whose answers show none.
fn likely_runs(text: &str, runs: &[String], settings: &Settings) -> Vec<String> {
    let is_question = Wording::of(text).is_about_expressions();
    let (substantial, mut slight): (Vec<_>, Vec<_>) = runs
        .iter()
        .filter(|run| is_question || is_plainly_an_expression(run, text, settings))
        .cloned()
        .partition(|run| is_substantial(run, settings));
    slight.retain(|run| is_sound(run, settings));
    if substantial.is_empty() {
        slight
    } else {
        substantial
    }
}

/// Another part of the text that has as good a claim as `best`, the longest of those that were
/// `found`.
fn rival<'a>(
    best: &str,
    found: &'a [String],
    runs: &'a [String],
    settings: &Settings,
) -> Option<&'a String> {
    found
        .iter()
        .find(|other| is_more_than_a_part(other, best))
        .or_else(|| runs.iter().find(|run| is_passed_over(run, best, settings)))
}

fn is_more_than_a_part(other: &str, best: &str) -> bool {
    match best.strip_suffix(other) {
        // A dash before an expression may be its sign.
        Some(cut) => DASHES.contains(&cut.trim()),
        None => !best.contains(other),
    }
}

/// Whether a run is longer than `best`, and could as well be the expression.
fn is_passed_over(run: &str, best: &str, settings: &Settings) -> bool {
    let adds_only_a_label = run
        .strip_suffix(best)
        .is_some_and(|cut| is_label(cut.trim(), best));
    let is_longer = run.len() > best.len() && !adds_only_a_label;
    is_longer
        && is_substantial(run, settings)
        && (is_sound(run, settings) || leaves_numbers(run, best))
}

/// A part of a malformed run may be the expression, but not if it leaves numbers behind.
fn leaves_numbers(run: &str, best: &str) -> bool {
    run.contains(best)
        && run
            .replace(best, "")
            .split(' ')
            .filter(|word| word.parse::<f64>().is_ok())
            .count()
            > 1
}

/// Whether a run of text is an expression by the look of it. With no word to say so, `a - b` is a
/// question, but `Grade/10.00` and `Rate it 1-5` are not.
fn is_plainly_an_expression(run: &str, text: &str, settings: &Settings) -> bool {
    let has_short_names = run
        .split(|c: char| !c.is_alphabetic())
        .all(|name| name.chars().count() < 2);
    let operators_needed = if run == text { 1 } else { 2 };
    has_short_names && operators(run, settings) >= operators_needed
}

/// Whether a span is well formed in the notation that is usual for this sheet.
fn is_usual(span: &str, settings: &Settings) -> bool {
    sound_notations(span, settings).contains(&settings.from)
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

/// Whether `cut` is a dash, perhaps after a question's number, that cannot well belong to the
/// expression.
fn is_label(cut: &str, expression: &str) -> bool {
    let Some(label) = DASHES
        .iter()
        .find_map(|dash| cut.strip_suffix(dash))
        .map(str::trim)
    else {
        return false;
    };
    let stands_out =
        label.starts_with(char::is_alphabetic) || !expression.contains(char::is_numeric);
    label.is_empty() || (label.ends_with(char::is_numeric) && signs(label) == 0 && stands_out)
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
