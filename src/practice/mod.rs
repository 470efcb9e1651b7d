//! Diagnosis of answers, problems that expose a mistake, and mastery.

mod answer;
mod coach;
mod diagnosis;
mod feedback;
mod generator;
mod mastery;
mod near_miss;
mod numerals;
mod paper;
mod parting;
#[cfg(feature = "classroom")]
mod poll;
mod problem;
mod question;
mod random;
mod record;
mod shape;
mod skill;
#[cfg(test)]
mod tests;
mod worksheet;

pub(crate) use coach::{Coach, Plan};
pub(crate) use diagnosis::{Outcome, Verdict, mistakes_behind_move};
pub(crate) use mastery::{Mastery, Standing};
pub(crate) use parting::Parting;
#[cfg(feature = "classroom")]
pub(crate) use poll::{Poll, PollKind};
pub(crate) use problem::{Drill, Exercise, Level, Problem};
pub(crate) use question::{Question, telling_mistakes};
pub(crate) use record::{Log, Record};
pub(crate) use skill::Skill;
pub(crate) use worksheet::{Worksheet, WorksheetFormat};
