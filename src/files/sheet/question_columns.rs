//! Which columns hold answers, and what each one's question is, going by the sheet alone.

use std::collections::BTreeMap;

use super::question_text::find_expression;
use super::records::{Record, is_score};
use super::task::{SetTask, settle, sound_notations};
use super::wording::Wording;
use super::{MAX_QUESTION_LENGTH, SheetQuestion, is_formula_error};
use crate::choice::Choice;
use crate::diagnosis::Drill;
use crate::machine::Settings;

pub(super) struct QuestionColumn<'a> {
    pub answers: usize,
    /// The column with each student's own question, as in Moodle. Without one, the heading is the question.
    pub texts: Option<usize>,
    /// For each different text, its question or why that is in doubt.
    pub questions: BTreeMap<&'a str, Result<SheetQuestion, String>>,
}

pub(super) fn question_columns<'a>(
    header: &'a Record,
    rows: &[&'a Record],
    settings: &Settings,
) -> Vec<QuestionColumn<'a>> {
    let read = |answers: usize, texts: Option<usize>| {
        let mut by_text: BTreeMap<_, Vec<_>> = texts
            .is_none()
            .then(|| (header.cell(answers), Vec::new()))
            .into_iter()
            .collect();
        for row in rows {
            let text = texts.map_or(header.cell(answers), |texts| row.cell(texts));
            by_text
                .entry(text)
                .or_default()
                .extend(row.evidence(answers));
        }
        let questions = read_questions(&by_text, settings);
        (!questions.is_empty() || (texts.is_some() && rows.is_empty())).then_some(QuestionColumn {
            answers,
            texts,
            questions,
        })
    };
    let column = |column| {
        read(column, None).or_else(|| read(response_column(header, column)?, Some(column)))
    };
    let mut columns: Vec<_> = (0..header.cells.len())
        .filter(|&column| !is_called_marks(header.cell(column)))
        .filter_map(column)
        .collect();
    let places: Vec<_> = columns
        .iter()
        .filter(|column| column.texts.is_none())
        .map(|column| column.answers)
        .collect();
    columns.retain(|column| {
        !places
            .iter()
            .any(|&other| holds_marks_for(column.answers, other, header, rows, settings))
    });
    columns
}

/// Feedback that is only the right answer cannot be told by its cells, so the usual English headings count too.
pub(super) fn is_called_marks(heading: &str) -> bool {
    let heading = heading.to_lowercase();
    ["points -", "feedback -"]
        .iter()
        .any(|start| heading.starts_with(start))
        || ["[score]", "[feedback]"]
            .iter()
            .any(|end| heading.ends_with(end))
}

/// Forms put scores and feedback beside a question, under its heading and a word or two more. The cells tell which.
pub(super) fn holds_marks_for(
    column: usize,
    question: usize,
    header: &Record,
    rows: &[&Record],
    settings: &Settings,
) -> bool {
    let repeated = header.cell(question).trim_end_matches(['.', '?']);
    let Some((before, after)) = header
        .cell(column)
        .split_once(repeated)
        .filter(|_| !repeated.is_empty())
    else {
        return false;
    };
    let added = format!("{before}{after}");
    let adds_a_label = added.chars().filter(|c| c.is_alphabetic()).count() > 1
        && added
            .chars()
            .all(|c| c.is_alphabetic() || " .?:-–—[]()".contains(c))
        && !Wording::of(&added).is_about_expressions();
    let cells: Vec<_> = rows.iter().filter_map(|row| row.evidence(column)).collect();
    let is_answer = |cell: &&&str| {
        !is_score(cell)
            && cell.contains(['+', '-', '*', '/', '^'])
            && !sound_notations(cell, settings).is_empty()
    };
    let answered = rows.iter().filter_map(|row| row.evidence(question)).count();
    // Feedback may quote an answer, but seldom to most of a class.
    adds_a_label && cells.iter().filter(is_answer).count() * 2 <= cells.len().max(answered)
}

/// Moodle heads each question's columns `Question 3`, `Response 3` and `Right answer 3`. In any other language, only
/// their order and their number tell.
pub(super) fn response_column(header: &Record, question: usize) -> Option<usize> {
    let number = |column: usize| {
        header
            .cell(column)
            .rsplit_once(' ')
            .and_then(|(_, last)| last.parse::<u32>().ok())
    };
    let own = number(question)?;
    let called = |word: &str| {
        header
            .cells
            .iter()
            .position(|cell| cell.eq_ignore_ascii_case(&format!("{word} {own}")))
    };
    match called("response") {
        Some(response) => (called("question") == Some(question)).then_some(response),
        None => {
            let is_first = question.checked_sub(1).and_then(number) != Some(own);
            (is_first && number(question + 1) == Some(own)).then_some(question + 1)
        }
    }
}

/// Texts that differ only in their expression are settled together, so that no one student decides their own task.
fn read_questions<'a>(
    by_text: &BTreeMap<&'a str, Vec<&str>>,
    settings: &Settings,
) -> BTreeMap<&'a str, Result<SheetQuestion, String>> {
    let mut questions = BTreeMap::new();
    let mut alike: BTreeMap<_, Vec<(&str, SheetQuestion)>> = BTreeMap::new();
    for (&text, answers) in by_text
        .iter()
        .filter(|(text, _)| text.len() <= MAX_QUESTION_LENGTH)
    {
        if is_formula_error(text) {
            questions.insert(
                text,
                Ok(SheetQuestion {
                    expression: text.to_owned(),
                    ..SheetQuestion::default()
                }),
            );
            continue;
        }
        // The answers to a drill are not forms of its expression.
        let drill = Wording::of(text).drill();
        let (expression, values) =
            match find_expression(text, if drill.is_some() { &[] } else { answers }, settings) {
                Some(Ok(found)) => found,
                Some(Err(doubt)) => {
                    questions.insert(text, Err(doubt));
                    continue;
                }
                None => continue,
            };
        let sources = sound_notations(&expression, settings);
        let asked = SheetQuestion {
            expression,
            values,
            ..SheetQuestion::default()
        };
        if let Some(drill) = drill {
            let from = if drill == Drill::Errors {
                settings.from
            } else {
                sources.first().copied().unwrap_or(settings.from)
            };
            questions.insert(
                text,
                Ok(SheetQuestion {
                    drill: drill.name().to_owned(),
                    from: from.name().to_owned(),
                    ..asked
                }),
            );
        } else if sources.is_empty() {
            // Marking it reports what is wrong with it.
            questions.insert(text, Ok(asked));
        } else {
            let words = text
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
                .replace(&asked.expression, "")
                .replace(char::is_numeric, "");
            alike
                .entry((words, sources))
                .or_default()
                .push((text, asked));
        }
    }
    for ((words, sources), members) in alike {
        let answered: Vec<_> = members
            .iter()
            .map(|(text, asked)| {
                (
                    asked.expression.as_str(),
                    Settings {
                        values: asked.values.clone(),
                        ..settings.clone()
                    },
                    &by_text[text][..],
                )
            })
            .collect();
        let task = settle(&Wording::of(&words), &sources, &answered, settings);
        for (text, asked) in members {
            let with_task = |SetTask { from, to, numbers }| SheetQuestion {
                from: from.name().to_owned(),
                to: to.name().to_owned(),
                numbers: Some(numbers),
                ..asked
            };
            questions.insert(text, task.clone().map(with_task));
        }
    }
    questions
}
