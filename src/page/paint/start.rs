//! The start screen, which only a page has.

use super::painter::{MAX_TITLE_WIDTH, Painter};
use crate::explain::Prose;
use crate::explain::text::{capitalised, clip_end};
use crate::export::readiness::{words_on_exams, words_on_step};
use crate::lesson::BUILT_IN;
use crate::page::fragment;
use crate::page::parts::{Button, Card, Field, Part, Tap};
use crate::page::phrase::Phrase;
use crate::progress::{NextStep, Progress};
use crate::ui::{Address, StudentApp};

#[derive(Clone, Copy)]
pub(crate) enum StartCommand {
    Watch,
    Check,
    GoOn,
}

impl StartCommand {
    fn name(self) -> &'static str {
        match self {
            Self::Watch => "watch",
            Self::Check => "check",
            Self::GoOn => "go-on",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        [Self::Watch, Self::Check, Self::GoOn]
            .into_iter()
            .find(|command| command.name() == name)
    }
}

pub(crate) struct StartScreen<'a> {
    /// What is in its field.
    pub typed: &'a str,
    pub app: &'a StudentApp,
    /// The name and the address of what the student was sent here for.
    pub given: Option<(&'a str, String)>,
    pub opens_files: bool,
}

impl Painter<'_> {
    pub fn paint_start(&mut self, screen: &StartScreen<'_>) {
        let app = screen.app;
        self.screen.title = "shunt".to_owned();
        self.add_heading("Infix, postfix and the stack between them");
        let watch = Button::primary("Watch it", Tap::Answer(StartCommand::Watch.name()));
        let check = Button::new("Check mine", Tap::Answer(StartCommand::Check.name()));
        let field = Field {
            number: 0,
            label: "Expression".to_owned(),
            text: screen.typed.to_owned(),
            max_chars: app.max_chars(),
            enter: Some(watch.tap.clone()),
            grows_left: false,
        };
        self.add(Part::Field {
            field,
            button: None,
        });
        self.add(Part::Buttons {
            buttons: vec![watch, check],
        });

        let learner = app.learner();
        let progress = &learner.progress;
        let mut cards = Vec::new();
        if !learner.is_new() {
            cards.push(self.card_to_go_on(progress, app.time()));
        }
        if let Some((name, address)) = &screen.given {
            cards.push(card_to(
                "Set for you",
                &clip_end(name, MAX_TITLE_WIDTH),
                address.clone(),
            ));
        }
        let lessons = match progress.finished_lesson_count() {
            0 => format!("{} short lessons, from the beginning", BUILT_IN.len()),
            done => format!("{done} of {} lessons done", BUILT_IN.len()),
        };
        let exams =
            words_on_exams(progress).unwrap_or("Ten questions, marked at the end".to_owned());
        cards.extend([
            link("The course", &lessons, Address::Course),
            link(
                "Practice",
                "A round of problems, each explained",
                Address::Practice,
            ),
            link("Mock exam", &exams, Address::Exam),
        ]);
        if screen.opens_files {
            let about = "Open a lesson's file, or make a link to it";
            cards.push(card_to(
                "Your own lesson",
                about,
                fragment::LESSON_FILE.to_owned(),
            ));
        }
        self.add(Part::Cards { cards });
        self.add(Part::Progress);
    }

    fn card_to_go_on(&self, progress: &Progress, now: u64) -> Card {
        let step = progress.next_step(now);
        let mut card = Card {
            text: self.phrase(&Prose::from(capitalised(&words_on_step(step, progress)))),
            tap: Some(Tap::Command(StartCommand::GoOn.name())),
            is_primary: true,
            ..Card::default()
        };
        if let NextStep::Lesson(lesson) = step
            && let Some(slide) = progress.course.stopped_at(lesson)
        {
            let place = format!("From slide {} of {}", slide + 1, lesson.slides.len());
            card.notes.push(Phrase::words(place));
        }
        card
    }
}

fn link(title: &str, about: &str, address: Address) -> Card {
    card_to(title, about, fragment::write(&address.into()))
}

fn card_to(title: &str, about: &str, fragment: String) -> Card {
    Card {
        text: Phrase::words(title),
        notes: vec![Phrase::words(about)],
        tap: Some(Tap::Go(fragment)),
        ..Card::default()
    }
}
