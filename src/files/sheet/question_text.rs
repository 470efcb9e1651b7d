//! Finds the expression in the text of a question, in any language, by the answers that it was given.
//!
//! A span of words that some answer is made of is the expression. Failing that, it is the only run of words that are
//! not prose. Only prose is ever trimmed from such a run, so a malformed one is reported, not shortened.

use unicode_width::UnicodeWidthChar;

use super::task::{Wording, has_right_answer, sound_notations};
use crate::machine::Settings;
use crate::number::Bindings;
use crate::syntax::{Notation, parse_bindings, read_expression, without_label};

const DASHES: [&str; 8] = ["-", "–", "—", ":", "->", "→", "=>", "⇒"];

/// The expression and the values of its names, or why it is in doubt. `None` if the text is not a question.
pub(super) fn find_expression(
    text: &str,
    answers: &[&str],
    settings: &Settings,
) -> Option<Result<(String, Bindings), String>> {
    let (mut runs, spans) = runs_and_spans(text, settings);
    let mut settings = settings.clone();
    let values_in =
        |run: &str| parse_bindings(run.replace(" and ", ", ").trim_matches(['(', ')']), settings.budget).ok();
    runs.retain(|run| values_in(run).map(|values| settings.values.extend(values)).is_none());

    let is_sound = |span: &str| !sound_notations(span, &settings).is_empty();
    let is_answered = |span: &&String| {
        let is_made_of = |answer: &&str| letters(answer) == letters(span) && signs(answer) == signs(span);
        let has_no_prose = runs.iter().any(|run| run.contains(*span));
        (answers.iter().any(is_made_of) && is_sound(span))
            || (has_no_prose && has_right_answer(span, answers, &settings))
    };
    let mut found: Vec<_> = spans.iter().filter(is_answered).collect();
    // The Spanish "x - y a prefijo" has a word that could be an operand, and so a second span in another notation.
    let is_usual = |span: &str| sound_notations(span, &settings).contains(&settings.from);
    let usual: Vec<_> = found.iter().filter(|span| is_usual(span)).map(|span| letters(span)).collect();
    found.retain(|span| is_usual(span) || !usual.contains(&letters(span)));
    let operators = |run: &str| read_expression(run, Notation::Infix, &settings.table).operators().count();
    let is_substantial = |run: &&String| signs(run) > 0 && letters(run).len() > 1 && operators(run) > 0;
    // With no word to say so, `a - b` is a question, but `Grade/10.00` and `Rate it 1-5` are not.
    let has_short_names = |run: &str| run.split(|c: char| !c.is_alphabetic()).all(|name| name.chars().count() < 2);
    let is_asked = |run: &&String| {
        Wording::of(text).is_about_expressions() || (has_short_names(run) && operators(run) > usize::from(*run != text))
    };
    if found.is_empty() {
        found.extend(runs.iter().filter(is_asked).filter(is_substantial));
    }
    if found.is_empty() {
        found.extend(runs.iter().filter(is_asked).filter(|run| is_sound(run)));
    }

    let best = *found.iter().max_by_key(|span| span.len())?;
    let is_rival = |other: &&String| match other.strip_suffix(best).or(best.strip_suffix(*other)).map(str::trim) {
        Some(cut) if found.contains(other) => DASHES.contains(&cut),
        Some(cut) => other.len() > best.len() && !is_label(cut, best),
        None => !best.contains(*other) && (found.contains(other) || other.len() > best.len()),
    };
    // A part of a malformed run may be the expression, but not if it leaves numbers behind.
    let leaves_numbers = |run: &str| {
        run.contains(best) && run.replace(best, "").split(' ').filter(|word| word.parse::<f64>().is_ok()).count() > 1
    };
    let whole_runs = runs.iter().filter(is_substantial).filter(|run| is_sound(run) || leaves_numbers(run));
    Some(match found.iter().copied().chain(whole_runs).find(is_rival) {
        Some(other) => Err(format!("its expression could be `{best}` or `{other}`")),
        None => Ok((best.clone(), settings.values.clone())),
    })
}

/// The longest runs of words that are not prose, and every span that starts and ends where an expression may.
fn runs_and_spans(text: &str, settings: &Settings) -> (Vec<String>, Vec<String>) {
    // Chinese and Japanese have no spaces, so there a letter ends an expression too.
    let is_stop = |c: char| "\"“”„«»`：。？".contains(c) || (c.is_alphabetic() && c.width() == Some(2) && c < 'Ａ');
    let clauses = format!("{}\n", without_label(text)).replace(is_stop, "\n").replace(" : ", " :\t");
    let clauses = [". ", "? ", ": ", ".\n", "?\n"].iter().fold(clauses, |text, stop| text.replace(stop, "\n"));
    let (mut runs, mut spans) = (Vec::new(), Vec::new());
    for words in clauses.lines().map(|clause| clause.split_whitespace().collect::<Vec<_>>()) {
        let joined =
            |start: usize, end: usize| words[start..end].join(" ").trim_matches([' ', ',', ':', '=', '\'']).to_owned();
        let prose: Vec<_> = (0..words.len()).map(|at| is_prose(&words[at..], text, settings)).collect();
        let places: Vec<_> = (0..words.len()).collect();
        runs.extend(places.split(|&at| prose[at]).filter_map(|run| Some(joined(*run.first()?, run.last()? + 1))));
        // A word of one letter may be prose too, and a dash may set an expression off.
        let is_edge = |at: usize| {
            prose[at]
                || DASHES.contains(&words[at])
                || (words[at].trim_start_matches('(').starts_with(char::is_alphabetic) && signs(words[at]) == 0)
        };
        let follows_operand = |at: usize| {
            at > 0 && DASHES.contains(&words[at]) && words[at - 1].len() == 1 && words[at - 1].parse::<u8>().is_err()
        };
        let is_end = |end: &usize| {
            *end == words.len()
                || (is_edge(*end) && (!DASHES.contains(&words[*end]) || prose.get(end + 1) != Some(&false)))
        };
        for start in (0..words.len()).filter(|&start| start == 0 || (is_edge(start - 1) && !follows_operand(start - 1)))
        {
            spans.extend((start + 1..=words.len()).filter(is_end).map(|end| joined(start, end)));
        }
    }
    (runs, spans)
}

/// Whether the first of these words is prose: `to`, `whole-number` or the start of `(2 points)`, but not `a-b` or `mod`.
fn is_prose(words: &[&str], text: &str, settings: &Settings) -> bool {
    let word = words[0].trim_matches(|c| ",;()[]¿¡!".contains(c));
    if words[0].starts_with(['(', '[']) && word.replace(',', ".").parse::<f32>().is_ok() {
        return if words.len() > 1 { is_prose(&words[1..], text, settings) } else { words[0].starts_with('[') };
    }
    let is_long = |part: &str| part.chars().count() > 1 && part.chars().all(|c| c.is_alphabetic() || "'’.".contains(c));
    let has_value = text.replace(" =", "=").contains(&format!("{word}=")) || settings.values.get(word).is_some();
    let is_operator =
        || read_expression(&format!("{word} a"), Notation::Prefix, &settings.table).operators().next().is_some();
    word.split('-').all(is_long) && !has_value && (word.contains('-') || !is_operator())
}

/// Whether `cut` is a dash, perhaps after a question's number, that cannot well belong to the expression.
fn is_label(cut: &str, expression: &str) -> bool {
    let label = DASHES.iter().find_map(|dash| cut.strip_suffix(dash)).map(str::trim);
    let stands_out = |label: &str| label.starts_with(char::is_alphabetic) || !expression.contains(char::is_numeric);
    label.is_some_and(|label| {
        label.is_empty() || (label.ends_with(char::is_numeric) && signs(label) == 0 && stands_out(label))
    })
}

/// The characters of its operands, which stay the same in every notation and with any spacing.
fn letters(text: &str) -> Vec<char> {
    let mut letters: Vec<_> = text.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect();
    letters.sort_unstable();
    letters
}

fn signs(text: &str) -> usize {
    text.chars().filter(|&c| !c.is_alphanumeric() && !" ,.()[]{}".contains(c)).count()
}
