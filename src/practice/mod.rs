//! Problems that expose a mistake, the choice of the next one, and mastery.

#[cfg(feature = "classroom")]
mod answer_groups;
mod coach;
mod drills;
mod generator;
mod hints;
mod mastery;
mod open_question;
mod poll;
mod problem;
mod random;
mod record;
mod seeded_skills;
mod shape;
mod slide_question;
#[cfg(test)]
mod tests;
mod worksheet;

#[cfg(feature = "classroom")]
pub(crate) use answer_groups::{AnswerGroup, group_answers};
pub(crate) use coach::{Coach, Plan};
pub(crate) use drills::introduction;
pub(crate) use hints::{hints_for, question_at};
pub(crate) use mastery::{Mastery, Standing};
pub(crate) use open_question::{Cause, MarkedAnswer, OpenQuestion};
pub(crate) use poll::Poll;
pub(crate) use problem::Problem;
pub(crate) use record::{Log, Record};
pub(crate) use slide_question::as_it_can_be_asked;
pub(crate) use worksheet::Worksheet;
