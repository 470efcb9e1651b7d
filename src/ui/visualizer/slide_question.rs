//! A slide's question, put to one student.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::header::draw_lesson_header;
use super::screen::draw_top;
use crate::practice::{Form, Quiz};
use crate::progress::Line;
use crate::progress::Place;
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, Named, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::panel::Part;
use crate::ui::question::{AnswerCommand, Attempt, Policy};
use crate::ui::state::{Shared, Slideshow, Stride};
use crate::ui::{Canvas, Input};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Answer(AnswerCommand),
    /// Goes on, whether or not the question has been answered.
    Next,
    Back,
    NextSlide,
    PreviousSlide,
    Map,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Answer(command) => command.name(),
            Self::Next => "next",
            Self::Back => "back",
            Self::NextSlide => "next-slide",
            Self::PreviousSlide => "previous-slide",
            Self::Map => "map",
        }
    }
}

/// Until an answer is begun, whichever keys a clicker sends get past the question.
const CLICKER: &[Binding<Command>] = &[bind(
    &[Right, Char(' '), PageDown, Down],
    Command::Next,
    "skip",
    "skip the question",
)];
const SKIPPING: &[Binding<Command>] = &[
    bind(
        &[Ctrl('n'), PageDown, Down],
        Command::Next,
        "skip",
        "skip the question",
    ),
    bind(&[PageUp], Command::Back, "", "go back"),
];
const GOING_BACK: &[Binding<Command>] = &[bind(&[Left, PageUp, Up], Command::Back, "", "go back")];
const ANSWERED: &[Binding<Command>] = &[
    bind(
        &[Right, Char(' '), PageDown, Enter],
        Command::Next,
        "go on",
        "go on with the lesson",
    ),
    bind(&[Left, PageUp], Command::Back, "", "go back"),
];
const SLIDES: &[Binding<Command>] = &[
    bind(&[Char(']')], Command::NextSlide, "", "next slide"),
    bind(&[Char('[')], Command::PreviousSlide, "", "previous slide"),
];
const IN_THE_COURSE: &[Binding<Command>] =
    &[bind(&[Esc], Command::Map, "course", "the course's map")];
const ELSEWHERE: &[Binding<Command>] = &[bind(&[Esc], Command::Next, "", "go on with the lesson")];

pub(super) struct SlideQuestion {
    attempt: Attempt,
    /// What it is kept under when it is left.
    name: String,
}

impl SlideQuestion {
    /// The question that the next step would answer, if there is one.
    pub fn due(slideshow: &Slideshow) -> Option<Self> {
        // The options keep their order each time that the slide is seen.
        let quiz = slideshow
            .due_quiz((slideshow.player().slide_index() + slideshow.visualizer.step()) as u64)?;
        let name = slideshow.name_of(&quiz);
        Some(Self {
            attempt: Attempt::new(Arc::new(quiz), Policy::Learning),
            name,
        })
    }

    /// Only the first answer to a question earns a star, since the right one is known after that.
    fn save(&self, shared: &mut Shared) -> Vec<Effect> {
        let player = shared.slideshow.player().clone();
        let (lesson, slide) = (player.lesson(), player.slide_index());
        let is_first = shared.learner.progress.course.mark(lesson, slide).is_none();
        if let Some(mark) = self.attempt.mark() {
            shared.save(Line::Place(Place::of_answer(lesson, slide, mark)));
        }
        if is_first && let Some(record) = self.attempt.record() {
            shared.save(Line::Record(record));
        }
        Vec::new()
    }
}

impl Layer for SlideQuestion {
    type Command = Command;

    fn keymap(&self, shared: &Shared) -> Keymap<Command> {
        let answering = self.attempt.keymap().map(Command::Answer);
        let keymap = match (self.attempt.has_begun(), &self.attempt.quiz().form) {
            _ if self.attempt.is_over() => answering.after(ANSWERED),
            (true, _) => answering.then(SKIPPING),
            (false, Form::Point) => answering
                .after(&[bind(&[Right], Command::Next, "", "skip the question")])
                .then(SKIPPING),
            // A table has keys of its own for up and down, which it does not need yet.
            (false, _) => answering
                .without(|command| matches!(command, Command::Answer(AnswerCommand::Scroll(_))))
                .then(CLICKER)
                .then(GOING_BACK)
                .then(&[Binding {
                    hint: "",
                    ..SKIPPING[0]
                }]),
        };
        // Square brackets may be part of an answer, but none starts with a closing one.
        let is_typed = matches!(self.attempt.quiz().form, Form::Type(_) | Form::FillTable)
            && !self.attempt.is_over();
        let keymap = keymap.then(
            &SLIDES[..if is_typed {
                usize::from(!self.attempt.has_begun())
            } else {
                2
            }],
        );
        keymap.then(if shared.slideshow.player().lesson().name.is_some() {
            IN_THE_COURSE
        } else {
            ELSEWHERE
        })
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        let slideshow = &mut shared.slideshow;
        // A question that is left unanswered is asked again, with its work, if the student comes back to it.
        let mut effects = vec![if self.attempt.is_over() {
            Effect::Close
        } else {
            Effect::Leave
        }];
        let (slide, from) = (slideshow.place_in_lesson(), slideshow.visualizer.step());
        let goes_to_another_slide = slideshow.opens_on_its_question();
        if self.attempt.is_over() && matches!(command, Command::Next | Command::NextSlide) {
            slideshow.dismiss_question();
        }
        match command {
            Command::Answer(command) => {
                let reply = self.attempt.handle(command);
                let saving = if reply.verdict.is_some() {
                    self.save(shared)
                } else {
                    Vec::new()
                };
                return reply.effects.into_iter().chain(saving).collect();
            }
            Command::Map => return vec![Effect::Leave, Effect::Map],
            // The moves have shown every step that the slide has left.
            Command::Next if matches!(self.attempt.quiz().form, Form::Move { .. }) => {
                slideshow.visualizer.seek(slideshow.last_step());
                slideshow.next_slide();
            }
            Command::Next => {
                if !slideshow.go_on(Stride::Step) {
                    slideshow.dismiss_question();
                } else if slideshow.place_in_lesson() == slide {
                    effects.extend(
                        slideshow
                            .visualizer
                            .ride_from(from)
                            .map(|to| Effect::Ride { from, to }),
                    );
                }
            }
            Command::Back if goes_to_another_slide => slideshow.go_back(Stride::Step),
            Command::Back => {}
            Command::NextSlide => slideshow.next_slide(),
            Command::PreviousSlide => slideshow.previous_slide(),
        }
        effects
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        self.attempt.type_in(input)
    }

    fn quiz(&self) -> Option<&Quiz> {
        Some(self.attempt.quiz())
    }

    fn name(&self) -> Option<String> {
        Some(self.name.clone())
    }

    fn draw(&self, shared: &Shared, canvas: &mut Canvas, area: Rect) {
        if canvas.is_page() {
            draw_lesson_header(&shared.slideshow, Some(shared), canvas, area);
            shared
                .slideshow
                .note()
                .iter()
                .for_each(|note| canvas.add(Part::words(note)));
            return self.attempt.draw(canvas, area, shared.ride());
        }
        let (_, body) = draw_top(&shared.slideshow, Some(shared), None, canvas, area);
        self.attempt.draw(canvas, body, shared.ride());
    }
}
