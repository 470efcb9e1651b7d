//! The playing of a lesson: which slide is on show, where it ends, and when its question is due.

mod player;
#[cfg(test)]
mod tests;

pub(crate) use player::{Cue, Event, LessonPart, Player, StageSteps, StageView};
