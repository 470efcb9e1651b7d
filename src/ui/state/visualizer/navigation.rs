//! Going on and going back: through the steps, and from there through a lesson's pages.

use super::{LessonPart, Visualizer};
use crate::lesson::{Ask, Until, View, lesson_after};
use crate::machine::{ByHand, Stepper};

/// How far one key goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stride {
    Step,
    Token,
    Phase,
}

impl Visualizer {
    /// The step at which the slide ends.
    pub fn last_step(&self) -> usize {
        let (run, slide) = (self.run(), self.slide());
        let whole = self.by_hand().map_or(run.last_step(), ByHand::last_step);
        let first_phase = if self.by_hand().is_some() {
            whole
        } else {
            *run.phases[0].steps.end()
        };
        // A slide's numbers are those of its own view.
        let counts_alike = slide.is_some_and(|slide| {
            (slide.setup.view == Some(View::ByHand)) == self.by_hand().is_some()
        });
        let question = self
            .question()
            .or(slide.and_then(|slide| slide.question.as_ref()));
        match (slide.and_then(|slide| slide.until), question) {
            (None, _) => whole,
            // A mistake that the viewer has asked for is played to its end.
            _ if self.view() == Some(View::WhatIf) && !self.is_the_slide_s_view() => whole,
            (Some(Until::Step(step)), _) if counts_alike => step.min(whole),
            (Some(Until::Question), Some(question)) if question.ask != Ask::Moves => {
                question.step.min(whole)
            }
            (Some(_), _) => first_phase.max(self.question().map_or(0, |question| question.step)),
        }
    }

    pub fn is_at_end(&self) -> bool {
        self.step() >= self.last_step()
    }

    pub fn seek(&mut self, step: usize) {
        self.scroll_to(0);
        match (self.by_hand().map(ByHand::last_step), &mut self.view) {
            (Some(last), Some(open)) => open.hand_step = step.min(last),
            _ => _ = self.staged.seek(step),
        }
    }

    /// Moves on within the slide, and says whether there was anywhere to go.
    pub fn stride(&mut self, stride: Stride) -> bool {
        self.stride_as_far_as(stride, self.last_step())
    }

    fn stride_as_far_as(&mut self, stride: Stride, limit: usize) -> bool {
        let (from, mut stepper) = (self.step(), self.stepper().clone());
        let to = match (stride, self.by_hand()) {
            (Stride::Phase, Some(hand)) => hand.last_step(),
            (Stride::Step, _) | (_, Some(_)) => from + 1,
            (Stride::Token, None) => step_after(&mut stepper, Stepper::next_token),
            (Stride::Phase, None) => step_after(&mut stepper, Stepper::end_of_phase),
        };
        self.seek(to.min(limit).max(from));
        self.step() != from
    }

    /// Goes on into the next slide if need be, since a clicker has no other key. It stops short at a question.
    pub fn go_on(&mut self, stride: Stride) -> bool {
        match self.page {
            LessonPart::Introduction => self.page = LessonPart::Slides,
            LessonPart::Slides => {
                let stop = self
                    .question()
                    .map(|question| question.step)
                    .filter(|&stop| stop > self.step());
                return self.stride_as_far_as(stride, stop.unwrap_or(self.last_step()))
                    || self.next_slide();
            }
            LessonPart::Ending => match lesson_after(self.lesson()) {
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
        if !self.lesson().skills.is_empty()
            || (self.is_cut_to_its_point() && self.lesson().questions().next().is_some())
        {
            self.page = LessonPart::Ending;
            self.pause();
        }
        self.page == LessonPart::Ending
    }

    pub fn go_back(&mut self, stride: Stride) {
        let first = self
            .slide()
            .filter(|_| self.is_cut_to_its_point())
            .and_then(|slide| slide.setup.step)
            .unwrap_or(0);
        if self.page == LessonPart::Ending {
            self.open_slide(self.at.slide);
            self.seek(self.last_step());
        } else if self.step() > first {
            let to = match (stride, self.by_hand()) {
                (Stride::Token, None) => {
                    step_after(&mut self.stepper().clone(), Stepper::previous_token)
                }
                _ => self.step() - 1,
            };
            self.seek(to.max(first));
        } else if let Some(previous) = self.at.slide.checked_sub(1) {
            self.open_slide(previous);
            self.seek(self.last_step());
        } else {
            self.open_introduction();
        }
    }
}

fn step_after(stepper: &mut Stepper, way: fn(&mut Stepper) -> bool) -> usize {
    way(stepper);
    stepper.step()
}
