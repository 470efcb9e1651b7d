#[cfg(feature = "classroom")]
mod answer_groups;
#[cfg(feature = "classroom")]
mod class_record;
mod coach;
mod drills;
mod exam;
#[cfg(feature = "classroom")]
mod for_class;
mod generator;
mod hints;
mod judgement;
mod judging;
mod poll;
mod problem;
mod quiz;
mod random;
mod seeded_skills;
mod shape;
#[cfg(test)]
mod tests;
mod worksheet;

#[cfg(feature = "classroom")]
pub(crate) use answer_groups::AnswerGroup;
#[cfg(feature = "classroom")]
pub(crate) use class_record::{Answers, AskedQuestion, ClassRecord, Score};
pub(crate) use coach::{Coach, Plan};
pub(crate) use drills::introduction;
pub(crate) use exam::{EXAM_LENGTH, exam};
pub(crate) use hints::{hints_for, question_at};
pub(crate) use judgement::{Cause, Judgement};
pub(crate) use poll::PollOption;
pub(crate) use problem::Problem;
pub(crate) use quiz::{Form, Quiz, Wanted};
pub(crate) use worksheet::Worksheet;
