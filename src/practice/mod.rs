//! Problems that expose a mistake, the choice of the next one, and rounds of them.

mod blind_spots;
mod coach;
mod drills;
mod generator;
mod instruction;
mod item;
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

pub(crate) use blind_spots::BlindSpots;
pub(crate) use coach::Plan;
pub(crate) use generator::{Generator, first_problem};
pub(crate) use instruction::AnswerRoom;
pub(crate) use item::Item;
pub(crate) use problem::Problem;
pub(crate) use round::{ProblemResult, ROUND_LENGTH, Round, RoundPhase, Situation};
pub(crate) use trials::Trials;
pub(crate) use worksheet::{Recipe, Worksheet};
