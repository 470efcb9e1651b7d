//! The right answer and the student's, one over the other, with gaps so that what they share lines up.

use similar::{Algorithm, capture_diff_slices};

use crate::diagnosis::answer::written::{Written, without_brackets};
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
        let meanings = |tokens: &[Written]| {
            tokens
                .iter()
                .map(|token| token.meaning.with_sign_as_minus())
                .collect::<Vec<_>>()
        };
        let mut with_gaps = Vec::new();
        for stretch in capture_diff_slices(Algorithm::Myers, &meanings(right), &meanings(given)) {
            let (_, in_right, in_given) = stretch.as_tag_tuple();
            with_gaps.extend(side_by_side(&right[in_right], &given[in_given]));
        }
        // Two tokens that have changed places are plainer with no gaps.
        let without_gaps = side_by_side(right, given);
        let differences =
            |columns: &[Column]| columns.iter().filter(|column| column.differs()).count();
        Self {
            columns: if differences(&without_gaps) <= differences(&with_gaps) {
                without_gaps
            } else {
                with_gaps
            },
        }
    }

    /// Infix may have brackets to spare, so the other tokens are lined up first. If those agree, `misplaced` has the
    /// numbers of the given brackets that are wrong. If they do not, no bracket is judged.
    pub(crate) fn of_infix(
        right: &[Written],
        given: &[Written],
        misplaced: Option<&[u32]>,
    ) -> Self {
        let brackets = |right: &[Written], given: &[Written]| {
            let is_wrong = |column: &Column, misplaced: &[u32]| {
                column
                    .given
                    .as_ref()
                    .is_none_or(|it| misplaced.contains(&it.number))
            };
            let judged = move |column: Column| Column {
                is_excused: !misplaced.is_some_and(|it| is_wrong(&column, it)),
                ..column
            };
            side_by_side(right, given).into_iter().map(judged)
        };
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
            columns.extend(brackets(before_right, before_given));
            columns.push(column);
        }
        columns.extend(brackets(right_left, given_left));
        Self { columns }
    }

    /// Whether the answer has fewer operands and operators than the right one.
    pub fn is_short_of_tokens(&self) -> bool {
        let counts =
            |token: &Option<Written>| token.as_ref().is_some_and(|it| !it.meaning.is_bracket());
        let given = self.columns.iter().filter(|column| counts(&column.given));
        let right = self.columns.iter().filter(|column| counts(&column.right));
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
        let mut add = |cells: [&str; 3]| {
            let columns = cells.into_iter().map(width).max().unwrap_or(0);
            for (line, cell) in lines.iter_mut().zip(cells) {
                *line += &format!(" {}", pad(cell, columns));
            }
        };
        if start > 0 {
            add(["...", "...", ""]);
        }
        for column in self.columns[start..].iter().take(MAX_COLUMNS) {
            let [right, given] = column.texts();
            add([&right, &given, if column.differs() { "^" } else { "" }]);
        }
        if start < last_start {
            add(["...", "...", ""]);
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
    let column = |place: usize| Column {
        right: right.get(place).cloned(),
        given: given.get(place).cloned(),
        is_excused: false,
    };
    (0..right.len().max(given.len())).map(column).collect()
}
