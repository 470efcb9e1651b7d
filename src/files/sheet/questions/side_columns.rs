//! The columns that stand beside a question's answers: its scores, its feedback and its model
//! answer.

use super::task::sound_notations;
use super::wording::Wording;
use crate::files::sheet::answer_cells::is_score;
use crate::files::sheet::body::Body;
use crate::files::sheet::cells::heading_of;
use crate::files::sheet::headings::{
    OWN_ANSWER, is_about_marks, is_about_model, is_answer_heading,
};
use crate::machine::Settings;

/// Feedback that is only the right answer cannot be told by its cells, so the usual English
/// headings count too.
pub(super) fn is_called_marks(heading: &str) -> bool {
    let heading = heading.to_lowercase();
    let starts = [
        "points -",
        "feedback -",
        "model answer",
        "correct answer",
        "right answer",
        "answer key",
    ];
    let ends = ["[score]", "[feedback]"];
    starts.iter().any(|it| heading.starts_with(it)) || ends.iter().any(|it| heading.ends_with(it))
}

/// A note beside the table stands apart from it, with nothing under it.
pub(super) fn is_in_margin(body: &Body<'_>, column: usize) -> bool {
    let stands_apart = column > 1 && body.header.cell(column - 1).is_empty();
    stands_apart && body.evidence(column).next().is_none()
}

/// Forms put scores and feedback beside a question, under its heading and a word or two more. The
/// cells tell which.
pub(super) fn holds_marks_for(
    column: usize,
    question: usize,
    body: &Body<'_>,
    settings: &Settings,
) -> bool {
    let repeated = body.header.cell(question).trim_end_matches(['.', '?']);
    if repeated.is_empty() {
        return false;
    }
    let Some((before, after)) = body.header.cell(column).split_once(repeated) else {
        return false;
    };
    let added = format!("{before}{after}");
    let adds_a_label = added.chars().filter(|c| c.is_alphabetic()).count() > 1
        && added
            .chars()
            .all(|c| c.is_alphabetic() || " .?:-–—[]()".contains(c))
        && !Wording::of(&added).is_about_expressions();
    if !adds_a_label {
        return false;
    }
    let most = body
        .evidence(column)
        .count()
        .max(body.evidence(question).count());
    // Feedback may quote an answer, but seldom to most of a class.
    is_about_model(&added.to_lowercase())
        || body
            .evidence(column)
            .filter(|cell| is_an_expression(cell, settings))
            .count()
            * 2
            <= most
}

/// Keeps those that have answers among neighbours with one heading, as a merged cell gives them.
///
/// It also gives the columns that are kept only to stand for neighbours that cannot be told apart.
pub(super) fn without_twins(body: &Body<'_>, columns: &[usize]) -> (Vec<usize>, Vec<usize>) {
    let mut kept = Vec::new();
    let mut unclear = Vec::new();
    for twins in columns.chunk_by(|&left, &right| body.header.cell(left) == body.header.cell(right))
    {
        let left = narrowed(body, twins);
        // A form may ask one question twice.
        if left.len() > 1
            && (body.subheader.is_some()
                || left.iter().all(|&column| has_only_scores(body, column)))
        {
            kept.push(left[0]);
            unclear.push(left[0]);
        } else {
            kept.extend(left);
        }
    }
    (kept, unclear)
}

fn narrowed(body: &Body<'_>, twins: &[usize]) -> Vec<usize> {
    let mut columns = twins.to_vec();
    if columns.len() == 1 {
        return columns;
    }
    narrow(&mut columns, 1, |column| {
        OWN_ANSWER.contains(&subheading(body, column).as_str())
    });
    narrow(&mut columns, 1, |column| {
        is_answer_heading(&subheading(body, column))
    });
    narrow(&mut columns, 1, |column| {
        !is_about_marks(&subheading(body, column))
    });
    narrow(&mut columns, 1, |column| {
        let is_a_copy = column > twins[0] && is_merged_with_left(body, column);
        !is_a_copy && body.evidence(column).next().is_some()
    });
    narrow(&mut columns, 1, |column| !has_only_scores(body, column));
    columns
}

fn subheading(body: &Body<'_>, column: usize) -> String {
    heading_of(body.subheader.as_ref().map_or("", |it| it.cell(column)))
}

/// Whether a column repeats the one before it, as the parts of merged cells in a workbook do.
fn is_merged_with_left(body: &Body<'_>, column: usize) -> bool {
    body.table.is_workbook
        && body
            .sample
            .iter()
            .all(|row| row.cell(column) == row.cell(column - 1))
}

fn has_only_scores(body: &Body<'_>, column: usize) -> bool {
    body.evidence(column).all(is_score)
}

fn is_an_expression(cell: &str, settings: &Settings) -> bool {
    !is_score(cell)
        && cell.contains(['+', '-', '*', '/', '^'])
        && !sound_notations(cell, settings).is_empty()
}

/// Keeps only the columns that pass a test, unless that would leave fewer than `least`.
pub(super) fn narrow(columns: &mut Vec<usize>, least: usize, is_kept: impl Fn(usize) -> bool) {
    let kept: Vec<_> = columns.iter().copied().filter(|&it| is_kept(it)).collect();
    if kept.len() >= least {
        *columns = kept;
    }
}
