//! A slide's question, put to one student.

use super::describe::lesson_title_bar;
use crate::course::SlideAttempt;
use crate::explain::code;
use crate::question::{Event, Form, Quiz, ResultRow};
use crate::ui::address::Address;
use crate::ui::description::{Description, QuestionScreen};
use crate::ui::form::AnswerCommand;
use crate::ui::host::Request;
use crate::ui::keys::button::Slot;
use crate::ui::keys::input::Input;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Keymap, Named, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::question::{AttemptPane, Reply};
use crate::ui::state::{Shared, Slideshow, Stride};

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
)
.button(Slot::Right, "Skip")];
const SKIPPING: &[Binding<Command>] = &[
    bind(
        &[Ctrl('n'), PageDown, Down],
        Command::Next,
        "skip",
        "skip the question",
    )
    .button(Slot::Right, "Skip"),
    bind(&[PageUp], Command::Back, "", "go back").button(Slot::Left, "Back"),
];
const GOING_BACK: &[Binding<Command>] =
    &[bind(&[Left, PageUp, Up], Command::Back, "", "go back").button(Slot::Left, "Back")];
const ANSWERED: &[Binding<Command>] = &[
    bind(
        &[Right, Char(' '), PageDown, Enter],
        Command::Next,
        "go on",
        "go on with the lesson",
    )
    .button(Slot::Middle, "Go on"),
    bind(&[Left, PageUp], Command::Back, "", "go back").button(Slot::Left, "Back"),
];
const SLIDES: &[Binding<Command>] = &[
    bind(&[Char(']')], Command::NextSlide, "", "next slide").button(Slot::Menu, "Next slide"),
    bind(&[Char('[')], Command::PreviousSlide, "", "previous slide")
        .button(Slot::Menu, "Previous slide"),
];
const IN_THE_COURSE: &[Binding<Command>] =
    &[bind(&[Esc], Command::Map, "course", "the course's map")
        .in_menu("Course", "all the lessons")];
const ELSEWHERE: &[Binding<Command>] = &[bind(&[Esc], Command::Next, "", "go on with the lesson")];

const PAST_THE_LAST_TOKEN: &[Binding<Command>] =
    &[bind(&[Right], Command::Next, "", "skip the question")];

pub(super) struct SlideQuestion {
    work: SlideAttempt,
    pane: AttemptPane,
}

impl SlideQuestion {
    /// The question that the next step would answer, if there is one, with all that has been done
    /// on it.
    pub fn due(shared: &Shared) -> Option<Self> {
        let player = shared.slideshow.player();
        // The options keep their order each time that the slide is seen.
        let seed = player.slide_index() + shared.slideshow.visualizer.step();
        let quiz = shared.slideshow.due_quiz(seed as u64)?;
        let course = &shared.learner.progress.course;
        let work =
            SlideAttempt::resume(quiz, player.lesson().clone(), player.slide_index(), course);
        Some(Self {
            pane: AttemptPane::new(work.attempt(), None),
            work,
        })
    }

    fn pass_on(&mut self, reply: Reply, shared: &mut Shared) -> Vec<Effect> {
        let mut effects = Vec::new();
        if let Some(effect) = reply.effect {
            effects.push(effect);
        }
        if let Some(event) = reply.event {
            let is_answer = matches!(event, Event::Answer(_));
            let is_new = self.work.attempt().first_answer().is_none();
            for line in self.work.handle(event) {
                shared.save(line);
            }
            // An attempt that was resumed may have a first answer that has not been handed in.
            if is_answer && let Some(row) = self.work.result_row(shared.time()) {
                effects.extend(hand_in(&row, is_new, shared));
                effects.push(Effect::Host(Request::KeepAnswer(Box::new(row))));
            }
        }
        effects.extend(self.pane.follow(self.work.attempt()));
        effects
    }

    fn keymap_while_open(&self) -> Keymap<Command> {
        let attempt = self.work.attempt();
        let form = &attempt.quiz().form;
        let mut keymap = self.pane.keymap(attempt).map(Command::Answer);
        if self.pane.has_begun() {
            keymap = keymap.with(SKIPPING);
        } else if let Form::Point(_) = form {
            keymap = keymap.overridden_by(PAST_THE_LAST_TOKEN).with(SKIPPING);
        } else {
            // A table has keys of its own for up and down, which it does not need yet.
            keymap = keymap
                .without(|command| matches!(command, Command::Answer(AnswerCommand::Scroll(_))))
                .with(CLICKER)
                .with(GOING_BACK)
                .with(&[Binding {
                    hint: "",
                    ..SKIPPING[0]
                }]);
        }
        // Square brackets may be part of an answer, but none starts with a closing one.
        if !matches!(form, Form::Type(_) | Form::FillTable(_)) {
            keymap.with(SLIDES)
        } else if self.pane.has_begun() {
            keymap
        } else {
            keymap.with(&SLIDES[..1])
        }
    }

    /// Goes on past the question. Gives the ride, if that is a step within the slide.
    fn go_on(&self, slideshow: &mut Slideshow) -> Option<Effect> {
        if let Form::Move(_) = self.work.attempt().quiz().form {
            // The moves have shown every step that the slide has left.
            slideshow.visualizer.seek(slideshow.last_step());
            slideshow.next_slide();
            return None;
        }
        let slide = slideshow.place_in_lesson();
        let from = slideshow.visualizer.step();
        if !slideshow.go_on(Stride::Step) {
            slideshow.dismiss_question();
            return None;
        }
        let to = slideshow.ride_from(slide, from)?;
        Some(Effect::Ride { from, to })
    }
}

/// Hands in a row of homework, and gives a notice if a new answer will not count, since an earlier
/// one does.
fn hand_in(row: &ResultRow, is_new: bool, shared: &Shared) -> Option<Effect> {
    let homework = shared.learner.homework.as_ref()?;
    if !shared.slideshow.player().lesson().is_homework {
        return None;
    }
    let is_first = homework.drop_box.hand_in(&ResultRow {
        student: homework.student.clone(),
        ..row.clone()
    });
    if is_first || !is_new {
        return None;
    }
    let name = code(&homework.student);
    Some(Effect::tell(format!(
        "An earlier answer by {name} is the one that counts."
    )))
}

impl Layer for SlideQuestion {
    type Command = Command;

    fn keymap(&self, shared: &Shared) -> Keymap<Command> {
        let attempt = self.work.attempt();
        let keymap = if attempt.is_over() {
            self.pane
                .keymap(attempt)
                .map(Command::Answer)
                .overridden_by(ANSWERED)
                .with(SLIDES)
        } else {
            self.keymap_while_open()
        };
        if shared.slideshow.player().lesson().name.is_some() {
            keymap.with(IN_THE_COURSE)
        } else {
            keymap.with(ELSEWHERE)
        }
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        let slideshow = &mut shared.slideshow;
        // A question that is left unanswered is asked again if the student comes back to it.
        if self.work.attempt().is_over()
            && matches!(command, Command::Next | Command::NextSlide | Command::Map)
        {
            slideshow.dismiss_question();
        }
        let mut effects = vec![Effect::Close];
        match command {
            Command::Answer(command) => {
                let reply = self.pane.handle(self.work.attempt(), command);
                return self.pass_on(reply, shared);
            }
            Command::Map => effects.push(Effect::Map),
            Command::Next => effects.extend(self.go_on(slideshow)),
            Command::Back => {
                if slideshow.opens_on_its_question() {
                    slideshow.go_back(Stride::Step);
                }
            }
            Command::NextSlide => {
                slideshow.next_slide();
            }
            Command::PreviousSlide => slideshow.previous_slide(),
        }
        effects
    }

    fn type_in(&mut self, input: &Input, shared: &mut Shared) -> Vec<Effect> {
        let reply = self.pane.type_in(self.work.attempt(), input);
        self.pass_on(reply, shared)
    }

    fn quiz(&self) -> Option<&Quiz> {
        Some(self.work.attempt().quiz())
    }

    fn address(&self, shared: &Shared) -> Option<Address> {
        Some(shared.slideshow.address())
    }

    fn describe<'a>(&'a self, shared: &'a Shared) -> Description<'a> {
        Description::Question(QuestionScreen {
            title_bar: Some(lesson_title_bar(&shared.slideshow, Some(shared))),
            note: shared.slideshow.words_over_question(),
            ..self.pane.describe(self.work.attempt(), shared.ride())
        })
    }
}
