//! Problems that expose a mistake, the choice of the next one, and mastery.

mod coach;
mod drills;
mod generator;
mod hints;
mod mastery;
#[cfg(feature = "classroom")]
mod poll;
mod problem;
mod random;
mod record;
mod seeded_skills;
mod shape;
#[cfg(test)]
mod tests;
mod worksheet;

pub(crate) use coach::{Coach, Plan};
pub(crate) use drills::introduction;
pub(crate) use hints::{hints_for, question_at};
pub(crate) use mastery::{Mastery, Standing};
#[cfg(feature = "classroom")]
pub(crate) use poll::{Poll, PollKind};
pub(crate) use problem::Problem;
pub(crate) use record::{Log, Record};
pub(crate) use worksheet::Worksheet;
