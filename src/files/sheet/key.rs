//! Which columns answer the questions of a key, when no wording is read.

use super::SheetQuestion;
use super::question_columns::{QuestionColumn, holds_marks_for, is_called_marks, response_column};
use super::records::{Record, is_score};
use crate::diagnosis::{Fit, fit};
use crate::explain::text::counted;
use crate::machine::{Settings, Target};

/// Narrows the columns down until there are as many as questions. Those in `naming` say who the student is.
pub(super) fn keyed_columns<'a>(
    key: &[SheetQuestion],
    header: &'a Record,
    rows: &[&Record],
    naming: &[usize],
    settings: &Settings,
) -> Result<Vec<QuestionColumn<'a>>, String> {
    let questions: Vec<_> = key
        .iter()
        .map(|asked| asked.question(settings))
        .collect::<Result<_, _>>()
        .map_err(|reason| format!("its key has a fault: {reason}"))?;
    let fitting = |column: usize, question: usize, least: Fit| {
        rows.iter()
            .filter_map(|row| row.evidence(column))
            .filter(|cell| fit(&questions[question], cell) >= least)
            .count()
    };
    let fits_any =
        |column, least| (0..key.len()).any(|question| fitting(column, question, least) > 0);
    // The answers to a drill are no forms of its expression, so they cannot be told by that.
    let has_drills = key.iter().any(SheetQuestion::is_drill);
    let all = || 0..header.cells.len();
    let headings = header.headings();
    let is_response = |column: usize| {
        headings[column]
            .strip_prefix("response ")
            .is_some_and(|it| it.parse::<u32>().is_ok())
    };
    let holds_marks = |column| {
        is_called_marks(header.cell(column))
            || all().any(|other| holds_marks_for(column, other, header, rows, settings))
    };
    let mut columns: Vec<_> = all()
        .filter(|column| !naming.contains(column) && !holds_marks(*column))
        .collect();
    let follows_its_text = |column: usize| {
        column > 0
            && response_column(header, column - 1) == Some(column)
            && !fits_any(column - 1, Fit::Right)
    };
    let ways_to_narrow: [&dyn Fn(usize) -> bool; 6] = [
        &|column| {
            key.iter()
                .any(|asked| header.cell(column).contains(&asked.expression))
        },
        // Canvas heads each question's score with its points.
        &|column| !is_score(header.cell(column)),
        &follows_its_text,
        &|column| naming.iter().all(|&name| name < column),
        &|column| {
            has_drills
                || fits_any(column, Fit::Attempt)
                || rows.iter().all(|row| row.evidence(column).is_none())
        },
        &|column| has_drills || fits_any(column, Fit::Right),
    ];
    if all().any(is_response) {
        columns.retain(|&column| is_response(column));
    }
    for is_kept in ways_to_narrow {
        let kept: Vec<_> = columns
            .iter()
            .copied()
            .filter(|&column| is_kept(column))
            .collect();
        if kept.len() >= key.len() {
            columns = kept;
        }
    }
    if columns.len() != key.len() {
        return Err(format!(
            "the key has {}, but the sheet has {} that could hold answers: {}; delete the rows or columns that do not belong",
            counted(key.len(), "question"),
            counted(columns.len(), "column"),
            header.listed(&columns)
        ));
    }
    let keyed = |(own, &answers): (usize, &usize)| {
        // One number may be another question's answer by chance.
        let is_answered = |other: usize| {
            fitting(answers, other, Fit::Right)
                > usize::from(questions[other].target() == Target::Value)
        };
        let is_own = key[own].is_drill() || fitting(answers, own, Fit::Right) > 0;
        let is_blank = rows.iter().all(|row| row.evidence(answers).is_none());
        let question = match (0..key.len()).find(|&other| !is_own && is_answered(other)) {
            Some(other) => Err(format!(
                "it stands in the place of the key's question {}, but answers question {}",
                own + 1,
                other + 1
            )),
            None if !is_own && !is_blank && fitting(answers, own, Fit::Attempt) == 0 => {
                Err(format!(
                    "no answer in it looks like one to the key's question {}",
                    own + 1
                ))
            }
            None => Ok(key[own].clone()),
        };
        QuestionColumn {
            answers,
            texts: None,
            questions: [(header.cell(answers), question)].into(),
        }
    };
    Ok(columns.iter().enumerate().map(keyed).collect())
}
