//! The columns that stand beside a question's answers: its scores, its feedback and its model answer.

use super::task::sound_notations;
use super::wording::Wording;
use crate::files::sheet::answer_cells::is_score;
use crate::files::sheet::body::Body;
use crate::files::sheet::cells::heading_of;
use crate::files::sheet::headings::{
    OWN_ANSWER, is_about_marks, is_about_model, is_answer_heading,
};
use crate::machine::Settings;

/// Feedback that is only the right answer cannot be told by its cells, so the usual English headings count too.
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

/// Forms put scores and feedback beside a question, under its heading and a word or two more. The cells tell which.
pub(super) fn holds_marks_for(
    column: usize,
    question: usize,
    body: &Body<'_>,
    settings: &Settings,
) -> bool {
    let repeated = body.header.cell(question).trim_end_matches(['.', '?']);
    let parts = body.header.cell(column).split_once(repeated);
    let Some((before, after)) = parts.filter(|_| !repeated.is_empty()) else {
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
    let is_answer = |cell: &&str| {
        !is_score(cell)
            && cell.contains(['+', '-', '*', '/', '^'])
            && !sound_notations(cell, settings).is_empty()
    };
    let most = body
        .evidence(column)
        .count()
        .max(body.evidence(question).count());
    // Feedback may quote an answer, but seldom to most of a class.
    is_about_model(&added.to_lowercase())
        || body.evidence(column).filter(is_answer).count() * 2 <= most
}

/// Of neighbours with one heading, as a merged cell gives them, keeps those that have answers.
///
/// Gives too the columns that are kept only to stand for neighbours that cannot be told apart.
pub(super) fn without_twins(body: &Body<'_>, columns: &[usize]) -> (Vec<usize>, Vec<usize>) {
    let mut kept = Vec::new();
    let mut unclear = Vec::new();
    let are_twins =
        |&left: &usize, &right: &usize| body.header.cell(left) == body.header.cell(right);
    for twins in columns.chunk_by(are_twins) {
        let left = narrowed(body, twins);
        let has_only_scores = |&column: &usize| body.evidence(column).all(is_score);
        // A form may ask one question twice.
        if left.len() > 1 && (body.subheader.is_some() || left.iter().all(has_only_scores)) {
            kept.push(left[0]);
            unclear.push(left[0]);
        } else {
            kept.extend(left);
        }
    }
    (kept, unclear)
}

fn narrowed(body: &Body<'_>, twins: &[usize]) -> Vec<usize> {
    if twins.len() == 1 {
        return twins.to_vec();
    }
    let subheading =
        |column: usize| heading_of(body.subheader.as_ref().map_or("", |it| it.cell(column)));
    let is_a_copy = |column: usize| {
        let mut rows = body.sample.iter();
        body.table.is_workbook
            && column > twins[0]
            && rows.all(|row| row.cell(column) == row.cell(column - 1))
    };
    let ways_to_narrow: [&dyn Fn(usize) -> bool; 5] = [
        &|column| OWN_ANSWER.contains(&subheading(column).as_str()),
        &|column| is_answer_heading(&subheading(column)),
        &|column| !is_about_marks(&subheading(column)),
        &|column| !is_a_copy(column) && body.evidence(column).next().is_some(),
        &|column| !body.evidence(column).all(is_score),
    ];
    narrow(twins.to_vec(), &ways_to_narrow, 1)
}

/// Applies each test in turn, unless it would leave fewer than `least` of the columns.
pub(super) fn narrow(
    mut columns: Vec<usize>,
    tests: &[&dyn Fn(usize) -> bool],
    least: usize,
) -> Vec<usize> {
    for is_kept in tests {
        let kept: Vec<_> = columns.iter().copied().filter(|&it| is_kept(it)).collect();
        if kept.len() >= least {
            columns = kept;
        }
    }
    columns
}
