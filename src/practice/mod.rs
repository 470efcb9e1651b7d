//! Problems that expose a mistake, the choice of the next one, rounds of them, and what a class has answered.

#[cfg(feature = "classroom")]
mod answer_groups;
#[cfg(feature = "classroom")]
mod class_record;
mod coach;
mod drills;
mod generator;
mod problem;
mod round;
#[cfg(test)]
mod round_tests;
mod seeded_skills;
mod shape;
#[cfg(test)]
mod tests;
mod trials;
mod worksheet;

#[cfg(feature = "classroom")]
pub(crate) use answer_groups::{AnswerGroup, Answers};
#[cfg(feature = "classroom")]
pub(crate) use class_record::{AskedQuestion, ClassRecord, Score};
pub(crate) use coach::Plan;
pub(crate) use generator::{Generator, first_problem};
pub(crate) use problem::Problem;
pub(crate) use round::{ProblemResult, ROUND_LENGTH, Round, RoundPhase, Situation};
pub(crate) use trials::Trials;
pub(crate) use worksheet::Worksheet;
