//! Which columns of a sheet hold answers, and what each one's question is.

mod column;
mod columns;
mod expression;
mod finder;
mod key;
mod side_columns;
mod spans;
mod task;
mod texts;
mod wording;

pub(super) use column::QuestionColumn;
pub(super) use finder::Finder;
