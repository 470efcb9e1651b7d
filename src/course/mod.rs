//! The playing of a lesson: which slide is on show, where it ends, and when its question is due.

mod barrier;
mod player;
mod revision;
mod slide_attempt;
mod surprises;
#[cfg(test)]
mod tests;

#[cfg(any(feature = "classroom", test))]
pub(crate) use barrier::Barrier;
pub(crate) use player::{Cue, Event, LessonPart, Player, StageSteps, StageView};
pub(crate) use revision::{REVISION_TITLE, revision_sheet};
pub(crate) use slide_attempt::SlideAttempt;
pub(crate) use surprises::surprises_on_stage;
