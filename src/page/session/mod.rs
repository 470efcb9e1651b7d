//! One page's session. A message and the time go in, and the messages for the page come out.

mod addresses;
mod screens;
#[cfg(feature = "classroom")]
mod served;
#[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
mod standalone;

use std::sync::Arc;
use web_time::Instant;

use ratatui::layout::Size;

use super::answer_row::AnswerRow;
use super::frame::PageFrame;
use super::json::to_json;
use super::messages::{Act, Action, FromPage, Place, SavedLine, ToPage};
use super::own_lesson::Choice;
use super::paint::StartCommand;
use super::phrase::Phrase;
use super::upload::{Loaded, Upload};
use crate::explain::Prose;
use crate::explain::text::printable;
use crate::progress::History;
use crate::ui::keys::keymap::Named;
use crate::ui::{Address, Input, MapCommand, Request, StudentApp, VisualizerCommand};

/// Lines of progress that have been sent are kept only so that those which a dropped link lost can
/// be sent again.
const MAX_LINES_KEPT: usize = 64;
const MAX_ANSWERS_KEPT: usize = 8;
const FIRST_EXPRESSION: &str = "a + b * c";

pub(crate) struct Session {
    app: StudentApp,
    /// What an address that names nothing opens, if not the start screen.
    opening: Option<Address>,
    showing: Showing,
    /// The lessons that a user has brought, or `None` on a server, which opens no lesson but its
    /// own.
    own_lessons: Option<OwnLessons>,
    /// What is in the start screen's field. It is still there when the student comes back.
    typed: String,
    size: Size,
    /// The number of the last act that has been carried out.
    last_number: u64,
    upload: Upload,
    saved: Vec<SavedLine>,
    answers: Vec<AnswerRow>,
    news: News,
    told: Told,
}

/// The lessons that come from links and files, where there is no server.
#[derive(Default)]
struct OwnLessons {
    /// The one that was opened last, as it stands in its link.
    packed: Option<String>,
    choice: Choice,
    /// All the student's progress. The app keeps only the marks for lessons that it knows.
    history: History,
}

/// A page has two screens that a terminal lacks.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Showing {
    Start,
    LessonFile,
    App,
}

/// What is still to be said.
#[derive(Default)]
struct News {
    loaded: Option<Loaded>,
    notice: Option<Prose>,
    owes_receipt: bool,
}

/// What the page has been sent since it last connected.
#[derive(Default)]
struct Told {
    frame: Option<Arc<PageFrame>>,
    place: Option<Place>,
    saved_count: usize,
    answer_count: usize,
    #[cfg(feature = "classroom")]
    result_version: Option<u64>,
}

impl Session {
    /// A session whose app has been opened on something that was chosen for the student.
    #[cfg(any(feature = "web", test))]
    pub fn on_given_work(app: StudentApp) -> Self {
        let mut session = Self::new(app);
        if matches!(session.app, StudentApp::Alone(_)) {
            session.opening = Some(session.app.location().address);
        }
        session
    }

    pub fn new(app: StudentApp) -> Self {
        let is_alone = matches!(app, StudentApp::Alone(_));
        Self {
            opening: None,
            showing: if is_alone {
                Showing::Start
            } else {
                Showing::App
            },
            own_lessons: None,
            typed: FIRST_EXPRESSION.to_owned(),
            app,
            size: Size::new(40, 12),
            last_number: 0,
            upload: Upload::default(),
            saved: Vec::new(),
            answers: Vec::new(),
            news: News::default(),
            told: Told::default(),
        }
    }

    pub fn receive(&mut self, message: FromPage, now: Instant) {
        match message {
            FromPage::Resize(size) => self.size = size.into(),
            FromPage::Ping(()) => self.news.owes_receipt = true,
            FromPage::Act(act) => {
                self.news.owes_receipt = true;
                // An earlier one is a repeat. A later one has overtaken another, and the page will
                // send both again.
                if act.number == self.last_number + 1 {
                    self.last_number += 1;
                    self.carry_out(act, now);
                }
            }
        }
    }

    pub fn tick(&mut self, now: Instant) {
        self.send(Input::Tick, now);
    }

    fn send(&mut self, input: Input, now: Instant) {
        let requests = self.app.handle(input, now);
        self.keep(requests);
    }

    fn keep(&mut self, requests: Vec<Request>) {
        for request in requests {
            match request {
                Request::Save(line) => {
                    self.saved.push(SavedLine {
                        file: line.file(),
                        line: line.json(),
                    });
                    if let Some(own) = &mut self.own_lessons {
                        own.history.add(*line);
                    }
                }
                Request::KeepAnswer(row) => self.answers.push(AnswerRow::of(&row)),
                _ => {}
            }
        }
    }

    fn carry_out(&mut self, act: Act, now: Instant) {
        match &act.action {
            Some(Action::Go(address)) => self.follow_link(address, now),
            Some(Action::Upload { file, text }) => self.upload.add(*file, text),
            Some(Action::Load(())) => {
                // The browser may not have had the latest of these when it began to send.
                let recent: Vec<_> = self.saved.iter().map(|it| it.line.as_str()).collect();
                let (mut history, loaded) = std::mem::take(&mut self.upload).merge();
                history.merge(History::parse(&recent.join("\n")));
                self.news.loaded = loaded;
                if let Some(own) = &mut self.own_lessons {
                    own.history = history.clone();
                }
                let requests = self.app.take_up(history, now);
                self.keep(requests);
            }
            Some(Action::Files(files)) => self.choose_files(files),
            _ => self.use_screen(act, now),
        }
    }

    /// Passes an act to the screen that it was meant for, unless that has gone.
    fn use_screen(&mut self, act: Act, now: Instant) {
        if !self.is_in_time(&act) {
            return self.turn_back(act);
        }
        match self.showing {
            Showing::Start => self.use_start_screen(act, now),
            Showing::LessonFile => {}
            Showing::App => self.use_app(act, now),
        }
    }

    /// Whether the screen that it was meant for is still on show.
    fn is_in_time(&self, act: &Act) -> bool {
        match act.action {
            Some(Action::Command(_)) => act.topic.screen == self.topic().screen,
            _ => act.topic == self.topic(),
        }
    }

    fn turn_back(&mut self, act: Act) {
        #[cfg(feature = "classroom")]
        if let (Some(number), Some(student)) = (act.topic.asked, self.app.student_mut()) {
            let command = match &act.action {
                Some(Action::Answer(name)) => Some(name.as_str()),
                _ => None,
            };
            let text = act.texts.first().map(|(_, text)| text.as_str());
            self.news.notice =
                student.answer_late(crate::class::QuestionNumber(number), command, text);
            return;
        }
        if act.action.is_some() {
            self.news.notice = Some(
                "The screen had changed before your last tap came, so that was not used.".into(),
            );
        }
    }

    fn use_app(&mut self, act: Act, now: Instant) {
        for (field, text) in act.texts {
            self.send(Input::Text { field, text }, now);
        }
        match act.action {
            // The list of keys is for terminals, and a page has no button for it.
            Some(Action::Command(name) | Action::Answer(name)) if name != "help" => {
                self.send(Input::Command(name), now);
            }
            Some(Action::Pick(place)) => self.send(Input::Pick(place), now),
            _ => {}
        }
    }

    fn use_start_screen(&mut self, mut act: Act, now: Instant) {
        if let Some((_, text)) = act.texts.pop() {
            self.typed = printable(&text).into_owned();
        }
        let Some(Action::Command(name) | Action::Answer(name)) = &act.action else {
            return;
        };
        let expression = Address::Expression(self.typed.trim().to_owned(), None);
        match StartCommand::named(name) {
            Some(StartCommand::Watch) => self.go_to(expression.into(), now),
            Some(StartCommand::Check) => {
                self.go_to(expression.into(), now);
                let mut command = VisualizerCommand::TryIt;
                if self.app.shows_malformed_expression() {
                    // The editor names the fault, and offers its fix.
                    command = VisualizerCommand::Edit;
                }
                self.command_unless_at_start(command.name(), now);
            }
            Some(StartCommand::GoOn) => {
                self.go_to(Address::Course.into(), now);
                self.command_unless_at_start(MapCommand::NextStep.name(), now);
            }
            None => {}
        }
    }

    fn command_unless_at_start(&mut self, name: &str, now: Instant) {
        if self.showing == Showing::App {
            self.send(Input::Command(name.to_owned()), now);
        }
    }

    /// The lines of progress and the first answers that the page has not been sent yet.
    pub fn messages_to_store(&mut self) -> Vec<String> {
        let mut messages = Vec::new();
        if self.told.saved_count < self.saved.len() {
            messages.push(to_json(&ToPage::Save(&self.saved[self.told.saved_count..])));
            self.saved
                .drain(..self.saved.len().saturating_sub(MAX_LINES_KEPT));
            self.told.saved_count = self.saved.len();
        }
        if self.told.answer_count < self.answers.len() {
            messages.push(to_json(&ToPage::Answers(
                &self.answers[self.told.answer_count..],
            )));
            self.answers
                .drain(..self.answers.len().saturating_sub(MAX_ANSWERS_KEPT));
            self.told.answer_count = self.answers.len();
        }
        messages
    }

    /// The messages that bring the page up to date.
    pub fn update(&mut self) -> Vec<String> {
        let frame = self.paint();
        let changes = frame.message_over(self.told.frame.as_deref());
        self.update_to(Arc::new(frame), changes)
    }

    /// Like [`Self::update`], with a frame that has been drawn already, and the message that draws
    /// it over the last.
    pub fn update_to(&mut self, frame: Arc<PageFrame>, changes: String) -> Vec<String> {
        let mut messages = self.messages_to_store();
        #[cfg(feature = "classroom")]
        messages.extend(self.report());
        if !changes.is_empty() {
            messages.push(changes);
        }
        self.told.frame = Some(frame);
        let place = self.place();
        if self.told.place.as_ref() != Some(&place) {
            messages.push(to_json(&ToPage::Place(&place)));
            self.told.place = Some(place);
        }
        let news = std::mem::take(&mut self.news);
        if let Some(loaded) = &news.loaded {
            messages.push(to_json(&ToPage::Loaded(loaded)));
        }
        if let Some(notice) = &news.notice {
            messages.push(to_json(&ToPage::Notice(&Phrase::of(notice, &[]))));
        }
        if news.owes_receipt {
            messages.push(to_json(&ToPage::Done(self.last_number)));
        }
        messages
    }
}
