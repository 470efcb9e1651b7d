//! One page's session. A message and the time go in, and the messages for the page come out.

use std::sync::Arc;
use web_time::Instant;

use ratatui::layout::Size;

use super::answer_row::AnswerRow;
use super::fragment;
use super::frame::PageFrame;
use super::json::to_json;
use super::messages::{Act, Action, FromPage, Place, SavedLine, ToPage};
use super::paint::{Painter, StartCommand};
use super::phrase::Phrase;
use super::topic::Topic;
use super::upload::{Loaded, Upload};
use crate::explain::Prose;
use crate::explain::text::{grouped, printable};
use crate::lesson::{Lesson, Setup};
use crate::number::Budget;
use crate::progress::History;
use crate::ui::description::Description;
use crate::ui::keymap::Named;
use crate::ui::{
    Address, App, Host, Input, Learner, Location, MapCommand, Motion, Request, Shared, Slideshow,
    StudentApp, VisualizerCommand,
};

/// Lines of progress that have been sent are kept only so that those which a dropped link lost can be sent again.
const MAX_LINES_KEPT: usize = 64;
const MAX_ANSWERS_KEPT: usize = 8;
const FIRST_EXPRESSION: &str = "a + b * c";

pub(crate) struct Session {
    app: StudentApp,
    /// What an address that names nothing opens, if not the start screen.
    opening: Option<Address>,
    is_at_start: bool,
    /// What is in the start screen's field. It is still there when the student comes back.
    typed: String,
    size: Size,
    /// That of the last act that has been carried out.
    last_number: u64,
    upload: Upload,
    saved: Vec<SavedLine>,
    answers: Vec<AnswerRow>,
    news: News,
    told: Told,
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
    /// With `is_given`, what the app has been opened on was chosen for the student.
    pub fn new(app: StudentApp, is_given: bool) -> Self {
        let is_alone = matches!(app, StudentApp::Alone(_));
        Self {
            opening: (is_alone && is_given).then(|| app.location().address),
            is_at_start: is_alone,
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
                // An earlier one is a repeat. A later one has overtaken another, and the page will send both again.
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
                Request::Save(line) => self.saved.push(SavedLine {
                    file: line.file(),
                    line: line.json(),
                }),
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
                let requests = self.app.take_up(history, now);
                self.keep(requests);
            }
            _ if !self.is_in_time(&act) => self.turn_back(act),
            _ if self.is_at_start => self.use_start_screen(act, now),
            _ => self.use_app(act, now),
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
        if !self.is_at_start {
            self.send(Input::Command(name.to_owned()), now);
        }
    }

    fn follow_link(&mut self, address: &str, now: Instant) {
        let mut target = self.opening.clone().unwrap_or(Address::Home).into();
        if !address.is_empty() {
            match fragment::read(address) {
                Ok(location) => target = location,
                Err(reason) => {
                    self.news.notice = Some(reason);
                    target = Address::Home.into();
                }
            }
        }
        self.go_to(target, now);
    }

    fn go_to(&mut self, target: Location, now: Instant) {
        if let Address::Expression(text, _) = &target.address
            && let Some(reason) = why_unusable(text, self.app.max_chars())
        {
            self.news.notice = Some(reason.into());
            return;
        }
        if target.address == Address::OwnLesson && self.app.own_title().is_none() {
            self.news.notice = Some("This server has no lesson of its own.".into());
            return;
        }
        self.is_at_start =
            target.address == Address::Home && matches!(self.app, StudentApp::Alone(_));
        self.send(Input::Go(target), now);
    }

    fn topic(&self) -> Topic {
        if self.is_at_start {
            return Topic::of_start();
        }
        self.topic_of(&self.app.describe().description)
    }

    fn topic_of(&self, description: &Description<'_>) -> Topic {
        #[cfg(feature = "classroom")]
        if let Some(number) = self.app.student().and_then(|it| it.question_number()) {
            return Topic::of_class_question(number.0);
        }
        Topic::of(description, &self.app.location())
    }

    pub fn paint(&self) -> PageFrame {
        if self.is_at_start {
            let mut painter = Painter::new(&[], self.size);
            painter.paint_start(&self.typed, &self.app, self.opening.as_ref());
            return painter.finish(Topic::of_start());
        }
        let shown = self.app.describe();
        let mut painter = Painter::new(&shown.offers, self.size);
        painter.paint(&shown);
        let is_in_lesson = matches!(
            self.app.location().address,
            Address::Lesson(_) | Address::OwnLesson
        );
        if let StudentApp::Alone(_) = self.app
            && is_in_lesson
            && let Some((lesson, is_at_end)) = self.app.lesson_with_questions()
        {
            painter.offer_download(lesson, is_at_end);
        }
        #[cfg(feature = "classroom")]
        if let Some(student) = self.app.student() {
            painter.paint_status(student);
        }
        painter.finish(self.topic_of(&shown.description))
    }

    fn place(&self) -> Place {
        let location = if self.is_at_start {
            Address::Home.into()
        } else {
            self.app.location()
        };
        Place {
            address: self.fragment_of(&location),
            is_passing: location.depth > 0,
            parent: location
                .parent()
                .map(|it| (self.fragment_of(&it), fragment::name_of(&it.address))),
        }
    }

    /// Home needs a name only if something else opens first.
    fn fragment_of(&self, location: &Location) -> String {
        if location.address == Address::Home && self.opening.is_none() {
            return String::new();
        }
        fragment::write(location)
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

    /// The same, with a frame that has been drawn already, and the message that draws it over the last.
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

fn why_unusable(expression: &str, max_chars: usize) -> Option<String> {
    if expression.trim().is_empty() {
        return Some(format!("Type an expression, such as {FIRST_EXPRESSION}."));
    }
    if expression.chars().count() > max_chars {
        return Some(format!(
            "That expression passes the limit of {} characters.",
            grouped(max_chars)
        ));
    }
    if expression.contains(char::is_control) {
        return Some("An expression must be one line of plain text.".to_owned());
    }
    None
}

/// What a page needs when it has no server.
#[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
impl Session {
    /// `random` is a number that nobody else has.
    pub fn standalone(clock: fn() -> u64, motion: Motion, random: u64) -> Self {
        let lesson = Lesson::first_example(&Setup::default());
        let learner = Learner::new(History::default(), &lesson, random);
        let slideshow = Slideshow::new(lesson, Setup::default(), Budget::REMOTE);
        let host = Host::remote(clock);
        let app = App::new(Shared::new(slideshow, learner, host, motion));
        Self::new(StudentApp::Alone(Box::new(app)), false)
    }

    pub fn next_tick(&self) -> Option<Instant> {
        self.app.next_tick()
    }

    /// The session ends with its page, so text that is being typed cannot wait.
    pub fn save_draft(&mut self) {
        if let Some(app) = self.app.alone_mut() {
            let requests = app.save_draft();
            self.keep(requests);
        }
    }
}

/// What a server needs, since its links break and its pages share their frames.
#[cfg(feature = "classroom")]
impl Session {
    pub fn app(&self) -> &StudentApp {
        &self.app
    }

    pub fn app_mut(&mut self) -> &mut StudentApp {
        &mut self.app
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn last_number(&self) -> u64 {
        self.last_number
    }

    pub fn frame_shown(&self) -> Option<&Arc<PageFrame>> {
        self.told.frame.as_ref()
    }

    /// The page has connected again, and may have missed anything.
    pub fn start_afresh(&mut self, size: Size) {
        self.size = size;
        self.told = Told::default();
    }

    /// The message with their score, if that may have changed since it was last sent.
    pub fn report(&mut self) -> Option<String> {
        let student = self.app.student()?;
        let version = Some(student.result_version());
        if std::mem::replace(&mut self.told.result_version, version) == version {
            return None;
        }
        let title = student.lesson_title();
        let report = student
            .result()
            .map(|it| super::report::Report::new(title, &it));
        Some(to_json(&ToPage::Report(report)))
    }
}
