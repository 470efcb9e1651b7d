//! Going on and going back: through the steps, and from there through a lesson's pages.
//!
//! Those that go on say whether there was anywhere to go.

use super::state::{Page, Visualizer};
use crate::lesson::lesson_after;
use crate::machine::Stepper;

/// Steps on, into the next slide if need be: a clicker has no other key.
pub(super) fn next(visualizer: &mut Visualizer) -> bool {
    move_on(visualizer, Stepper::forward)
}

/// It stops short at a slide's question.
pub(super) fn next_token(visualizer: &mut Visualizer) -> bool {
    let stop = visualizer.question.map(|question| question.step).filter(|&stop| stop > visualizer.stepper.step());
    move_on(visualizer, |stepper| {
        let moved = stepper.next_token();
        stepper.seek(stop.unwrap_or(usize::MAX).min(stepper.step()));
        moved
    })
}

fn move_on(visualizer: &mut Visualizer, step: impl FnOnce(&mut Stepper) -> bool) -> bool {
    match visualizer.page {
        Page::Introduction => visualizer.page = Page::Slides,
        Page::Slides => return step(&mut visualizer.stepper) || next_slide(visualizer),
        Page::Ending => match lesson_after(&visualizer.lesson) {
            Some(next) => visualizer.open_lesson(next),
            None => return false,
        },
    }
    true
}

pub(super) fn next_slide(visualizer: &mut Visualizer) -> bool {
    if visualizer.open_slide(visualizer.slide + 1) {
        return true;
    }
    if !visualizer.lesson.skills.is_empty() {
        visualizer.page = Page::Ending;
        visualizer.playing = false;
    }
    visualizer.page == Page::Ending
}

pub(super) fn back(visualizer: &mut Visualizer) {
    move_back(visualizer, Stepper::back);
}

pub(super) fn previous_token(visualizer: &mut Visualizer) {
    move_back(visualizer, Stepper::previous_token);
}

fn move_back(visualizer: &mut Visualizer, step: fn(&mut Stepper) -> bool) {
    if visualizer.page == Page::Ending {
        visualizer.page = Page::Slides;
    } else if !step(&mut visualizer.stepper) {
        match visualizer.slide.checked_sub(1) {
            Some(previous) => {
                visualizer.open_slide(previous);
                visualizer.stepper.seek(usize::MAX);
            }
            None => visualizer.open_introduction(),
        }
    }
}
