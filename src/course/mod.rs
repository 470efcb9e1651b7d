//! The playing of a lesson: which slide is on show, where it ends, and when its question is due.

mod player;
mod slide_attempt;
#[cfg(test)]
mod tests;

pub(crate) use player::{Cue, Event, LessonPart, Player, StageSteps, StageView};
pub(crate) use slide_attempt::SlideAttempt;
