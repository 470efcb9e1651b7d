//! The right answer and the student's, one over the other, with gaps so that what they share lines
//! up.

use similar::{Algorithm, capture_diff_slices};

use crate::diagnosis::answer::written::{Meaning, Written, without_brackets};
use crate::explain::text::{clip_middle, pad, width};

/// A longer answer is shown only around its first difference.
const MAX_COLUMNS: usize = 30;
const COLUMNS_BEFORE_DIFFERENCE: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub right: Option<Written>,
    pub given: Option<Written>,
    /// A bracket that is not known to be wrong is shown, and not marked.
    is_excused: bool,
}

impl Column {
    pub fn differs(&self) -> bool {
        let agrees = match (&self.given, &self.right) {
            (Some(given), Some(right)) => given.may_stand_for(right),
            _ => false,
        };
        !agrees && !self.is_excused
    }

    /// The text of the right token and of the given one. A gap has none.
    pub fn texts(&self) -> [String; 2] {
        [&self.right, &self.given].map(|token| {
            token
                .as_ref()
                .map_or(String::new(), |it| clip_middle(&it.text, 16))
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Alignment {
    pub columns: Vec<Column>,
}

impl Alignment {
    pub(crate) fn new(right: &[Written], given: &[Written]) -> Self {
        let mut with_gaps = Vec::new();
        for stretch in capture_diff_slices(Algorithm::Myers, &meanings(right), &meanings(given)) {
            let (_, in_right, in_given) = stretch.as_tag_tuple();
            with_gaps.extend(side_by_side(&right[in_right], &given[in_given]));
        }
        // Two tokens that have changed places are plainer with no gaps.
        let without_gaps = side_by_side(right, given);
        Self {
            columns: if differences(&without_gaps) <= differences(&with_gaps) {
                without_gaps
            } else {
                with_gaps
            },
        }
    }

    /// Infix may have brackets to spare, so the other tokens are lined up first. If those agree,
    /// `misplaced` has the numbers of the given brackets that are wrong. If they do not, no bracket
    /// is judged.
    pub(crate) fn of_infix(
        right: &[Written],
        given: &[Written],
        misplaced: Option<&[u32]>,
    ) -> Self {
        let mut right_left = right;
        let mut given_left = given;
        let mut columns = Vec::new();
        for column in Self::new(&without_brackets(right), &without_brackets(given)).columns {
            let before_right = if column.right.is_some() {
                brackets_before_next(&mut right_left)
            } else {
                &[]
            };
            let before_given = if column.given.is_some() {
                brackets_before_next(&mut given_left)
            } else {
                &[]
            };
            columns.extend(bracket_columns(before_right, before_given, misplaced));
            columns.push(column);
        }
        columns.extend(bracket_columns(right_left, given_left, misplaced));
        Self { columns }
    }

    /// Whether the answer has fewer operands and operators than the right one.
    pub fn is_short_of_tokens(&self) -> bool {
        let given = self
            .columns
            .iter()
            .filter(|column| is_operand_or_operator(column.given.as_ref()));
        let right = self
            .columns
            .iter()
            .filter(|column| is_operand_or_operator(column.right.as_ref()));
        given.count() < right.count()
    }

    pub fn first_difference(&self) -> usize {
        self.columns.iter().position(Column::differs).unwrap_or(0)
    }

    /// The two answers, and under them a `^` at each difference.
    pub fn lines(&self) -> [String; 3] {
        let last_start = self.columns.len().saturating_sub(MAX_COLUMNS);
        let start = self
            .first_difference()
            .saturating_sub(COLUMNS_BEFORE_DIFFERENCE)
            .min(last_start);
        let mut lines = ["right ", "yours ", "      "].map(str::to_owned);
        if start > 0 {
            add_column(&mut lines, ["...", "...", ""]);
        }
        for column in self.columns[start..].iter().take(MAX_COLUMNS) {
            let [right, given] = column.texts();
            add_column(
                &mut lines,
                [&right, &given, if column.differs() { "^" } else { "" }],
            );
        }
        if start < last_start {
            add_column(&mut lines, ["...", "...", ""]);
        }
        lines.map(|line| line.trim_end().to_owned())
    }
}

/// Moves `tokens` on past its next token that is no bracket.
fn brackets_before_next<'a>(tokens: &mut &'a [Written]) -> &'a [Written] {
    let (brackets, rest) = tokens.split_at(
        tokens
            .iter()
            .take_while(|token| token.meaning.is_bracket())
            .count(),
    );
    *tokens = rest.get(1..).unwrap_or_default();
    brackets
}

fn side_by_side(right: &[Written], given: &[Written]) -> Vec<Column> {
    let mut columns = Vec::new();
    for place in 0..right.len().max(given.len()) {
        columns.push(Column {
            right: right.get(place).cloned(),
            given: given.get(place).cloned(),
            is_excused: false,
        });
    }
    columns
}

/// Runs of brackets, side by side. Only one that is missing or `misplaced` is marked, and none if
/// that is not known.
fn bracket_columns(right: &[Written], given: &[Written], misplaced: Option<&[u32]>) -> Vec<Column> {
    let mut columns = side_by_side(right, given);
    for column in &mut columns {
        column.is_excused = match (misplaced, &column.given) {
            (None, _) => true,
            (Some(_), None) => false,
            (Some(misplaced), Some(given)) => !misplaced.contains(&given.number),
        };
    }
    columns
}

fn meanings(tokens: &[Written]) -> Vec<Meaning> {
    tokens
        .iter()
        .map(|token| token.meaning.with_sign_as_minus())
        .collect()
}

fn differences(columns: &[Column]) -> usize {
    columns.iter().filter(|column| column.differs()).count()
}

fn is_operand_or_operator(token: Option<&Written>) -> bool {
    token.is_some_and(|it| !it.meaning.is_bracket())
}

/// Adds a cell to each line, all of the same width.
fn add_column(lines: &mut [String; 3], cells: [&str; 3]) {
    let columns = cells.into_iter().map(width).max().unwrap_or(0);
    for (line, cell) in lines.iter_mut().zip(cells) {
        *line += &format!(" {}", pad(cell, columns));
    }
}
