//! What the text of a question asks, going by its words and by the answers that it was given.

use std::collections::BTreeMap;

use super::column::Found;
use super::expression::find_expression;
use super::task::{Answered, SetTask, settle, sound_notations};
use super::wording::Wording;
use crate::diagnosis::{Drill, Fit, fit};
use crate::files::sheet::answer_cells::MAX_QUESTION_LENGTH;
use crate::files::sheet::cells::lost_to_spreadsheet;
use crate::lesson::Ask;
use crate::machine::{Settings, Target};
use crate::number::Bindings;
use crate::question::{RowQuestion, values_in_words};
use crate::syntax::Notation;

/// A text whose expression is known.
struct Text<'a> {
    whole: &'a str,
    expression: String,
    values: Bindings,
}

impl Text<'_> {
    fn question(&self, ask: &str, from: Notation, to: Target) -> RowQuestion {
        let mut question = RowQuestion::about(&self.expression);
        let cells = &mut question.particulars;
        cells.ask = ask.to_owned();
        cells.from = from.to_string();
        cells.to = to.to_string();
        cells.values = values_in_words(self.values.iter());
        question
    }

    /// What is left without its expression and its numbers.
    fn words(&self) -> String {
        let words: Vec<_> = self.whole.split_whitespace().collect();
        let spaced = words.join(" ");
        spaced
            .replace(&self.expression, "")
            .replace(char::is_numeric, "")
    }
}

/// A text that is no question is left out.
///
/// Texts that differ only in their expression are settled together, so that no one student decides
/// their own task.
pub(super) fn read_texts<'a>(
    by_text: &BTreeMap<&'a str, Vec<&str>>,
    settings: &Settings,
) -> BTreeMap<&'a str, Found> {
    let mut found = BTreeMap::new();
    let mut alike: BTreeMap<_, Vec<Text<'_>>> = BTreeMap::new();
    for (&whole, answers) in by_text {
        let text = match read_text(whole, answers, settings) {
            None => continue,
            Some(Ok(text)) => text,
            Some(Err(doubt)) => {
                found.insert(whole, Err(doubt));
                continue;
            }
        };
        let sources = sound_notations(&text.expression, settings);
        if let Some(question) = without_answers(&text, &sources, settings) {
            found.insert(whole, Ok(question));
        } else {
            alike.entry((text.words(), sources)).or_default().push(text);
        }
    }
    for ((words, sources), texts) in alike {
        let wording = Wording::of(&words);
        let answered: Vec<_> = texts
            .iter()
            .map(|it| answered(it, by_text, settings))
            .collect();
        let task = settle(&wording, &sources, &answered, settings);
        for text in texts {
            let answers = &by_text[text.whole];
            let question = task
                .clone()
                .and_then(|it| with_task(&text, it, &wording, answers, settings));
            found.insert(text.whole, question);
        }
    }
    found
}

/// Reads the text of a question, or gives `None` if it is no question. It fails if its expression
/// is in doubt.
fn read_text<'a>(
    whole: &'a str,
    answers: &[&str],
    settings: &Settings,
) -> Option<Result<Text<'a>, String>> {
    if whole.len() > MAX_QUESTION_LENGTH {
        return None;
    }
    let found = if lost_to_spreadsheet(whole).is_some() {
        Ok((whole.to_owned(), Bindings::default()))
    } else {
        // The answers to a drill are not forms of its expression.
        let is_drill = Wording::of(whole).drill().is_some();
        find_expression(
            without_options(whole),
            if is_drill { &[] } else { answers },
            settings,
        )?
    };
    Some(found.map(|(expression, values)| Text {
        whole,
        expression,
        values,
    }))
}

/// A question without the labelled options that follow it.
fn without_options(text: &str) -> &str {
    for [first, second] in [
        ["A) ", "B) "],
        ["(A) ", "(B) "],
        ["A. ", "B. "],
        ["a) ", "b) "],
        ["(a) ", "(b) "],
    ] {
        for (place, _) in text.match_indices(first) {
            let (question, options) = text.split_at(place);
            let ends_a_sentence =
                question.ends_with('\n') || question.trim_end().ends_with(['?', '.', ':']);
            if ends_a_sentence && options.contains(second) {
                return question;
            }
        }
    }
    text
}

/// The question, if its words alone say what it is.
fn without_answers(
    text: &Text<'_>,
    sources: &[Notation],
    settings: &Settings,
) -> Option<RowQuestion> {
    let wording = Wording::of(text.whole);
    let drill = wording.drill();
    if drill == Some(Drill::Errors) {
        let named = [Notation::Postfix, Notation::Prefix]
            .into_iter()
            .find(|&it| wording.names(it));
        let from = named.unwrap_or(settings.from);
        return Some(text.question(&Drill::Errors.to_string(), from, Target::usual(from)));
    }
    let Some(&from) = sources.first() else {
        // Marking it reports what is wrong with it.
        return Some(RowQuestion::about(&text.expression));
    };
    if let Some(drill) = drill {
        let is_to_prefix = from == Notation::Infix && wording.names(Notation::Prefix);
        let to = if is_to_prefix {
            Target::Prefix
        } else if wording.says(&["eval"]) {
            Target::Value
        } else {
            Target::usual(from)
        };
        return Some(text.question(&drill.to_string(), from, to));
    }
    // Otherwise the words on brackets may describe the expression that is given.
    let has_no_other_task = from == Notation::Infix && !wording.names_another_target();
    if wording.wants_all_brackets() && has_no_other_task {
        Some(text.question(&Ask::Brackets.to_string(), from, Target::Infix))
    } else {
        None
    }
}

fn answered<'a>(
    text: &'a Text<'_>,
    by_text: &'a BTreeMap<&str, Vec<&str>>,
    settings: &Settings,
) -> Answered<'a> {
    let settings = Settings {
        values: text.values.clone(),
        ..settings.clone()
    };
    (&text.expression, settings, &by_text[text.whole])
}

fn with_task(
    text: &Text<'_>,
    task: SetTask,
    wording: &Wording,
    answers: &[&str],
    settings: &Settings,
) -> Found {
    let mut asked = text.question("", task.from, task.to);
    asked.particulars.numbers = task.numbers.to_string();
    if task.to != Target::Infix {
        return Ok(asked);
    }
    if wording.wants_all_brackets() {
        asked.particulars.ask = Ask::Brackets.to_string();
    } else if wording.wants_fewest_brackets() {
        let question = asked.particulars.question(settings)?;
        let fewest = question
            .right_result()
            .unwrap_or_default()
            .matches('(')
            .count();
        let has_spare = answers
            .iter()
            .any(|it| it.matches('(').count() > fewest && fit(&question, it) == Fit::Right);
        if has_spare {
            return Err(
                "it seems to forbid spare brackets, which shunt would mark right".to_owned(),
            );
        }
    }
    Ok(asked)
}
