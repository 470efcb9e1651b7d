//! Questions as data, the verdict on an answer, and one student's attempt at one.

mod attempt;
mod first_answer;
#[cfg(feature = "classroom")]
mod for_class;
mod forms;
mod hints;
mod judgement;
mod judging;
mod making;
mod mark;
mod particulars;
mod quiz;
mod response;
mod result_row;
mod subject;
#[cfg(test)]
pub(crate) mod tests;
mod topic;
mod wording;

pub(crate) use attempt::{Attempt, Earlier, Effect, Event, MAX_EVENTS, Phase, Policy};
pub(crate) use first_answer::FirstAnswer;
pub(crate) use forms::form::Form;
pub(crate) use forms::moves::Moves;
pub(crate) use forms::poll::Poll;
pub(crate) use forms::table::TraceTable;
pub(crate) use judgement::{Cause, Judgement};
pub(crate) use mark::Mark;
pub(crate) use particulars::{Particulars, Remade, values_in_words};
pub(crate) use quiz::Quiz;
pub(crate) use response::Response;
pub(crate) use result_row::{
    FIRST_COLUMN_COUNT, FIRST_ROUND, RESULT_COLUMNS, ResultRow, RowQuestion, Setting, result_column,
};
pub(crate) use subject::{MAX_TOKENS, Subject};
pub(crate) use topic::Topic;
pub(crate) use wording::{moment_on_paper, work_on};
