//! Going on and going back: through the steps, and from there through a lesson's pages.

use super::{Page, Visualizer};
use crate::lesson::lesson_after;
use crate::machine::Stepper;

/// A way to move through a run, such as [`Stepper::forward`]. It says whether it moved.
type Stride = fn(&mut Stepper) -> bool;

impl Visualizer {
    pub fn seek(&mut self, step: usize) {
        self.staged.seek(step);
    }

    /// Moves within the slide, and says whether there was anywhere to go.
    pub fn stride(&mut self, stride: Stride) -> bool {
        self.staged.seek(self.step_after(stride))
    }

    fn step_after(&self, stride: Stride) -> usize {
        let mut stepper = self.stepper().clone();
        stride(&mut stepper);
        stepper.step()
    }

    /// Goes on into the next slide if need be, since a clicker has no other key. It stops short at a question.
    pub fn go_on(&mut self, stride: Stride) -> bool {
        match self.page {
            Page::Introduction => self.page = Page::Slides,
            Page::Slides => {
                let stop = self.question().map(|question| question.step).filter(|&stop| stop > self.step());
                return self.staged.seek(self.step_after(stride).min(stop.unwrap_or(usize::MAX))) || self.next_slide();
            }
            Page::Ending => match lesson_after(self.lesson()) {
                Some(next) => self.open_lesson(next),
                None => return false,
            },
        }
        true
    }

    pub fn next_slide(&mut self) -> bool {
        if self.open_slide(self.at.slide + 1) {
            return true;
        }
        if !self.lesson().skills.is_empty() {
            self.page = Page::Ending;
            self.pause();
        }
        self.page == Page::Ending
    }

    pub fn go_back(&mut self, stride: Stride) {
        if self.page == Page::Ending {
            self.page = Page::Slides;
        } else if !self.stride(stride) {
            match self.at.slide.checked_sub(1) {
                Some(previous) => {
                    self.open_slide(previous);
                    self.seek(usize::MAX);
                }
                None => self.open_introduction(),
            }
        }
    }
}
