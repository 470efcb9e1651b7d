//! The screens, driven by keys.

mod answering;
mod course;
mod motion;
mod practice;
mod random_input;
mod readiness;
mod reading;
mod saved_work;
mod sight;
mod stage;
mod text;
mod views;
mod visualizer;
mod whole;

use std::time::{Duration, Instant};

use ratatui::layout::Size;

use self::sight::Sight;
use super::{
    App, Flow, Frame, Host, Input, Key, Learner, Motion, Request, Shared, Slideshow, Theme,
};
use crate::diagnosis::{Drill, Level};
use crate::lesson::{Lesson, Setup};
use crate::number::Budget;
use crate::practice::Plan;
use crate::progress::{History, Line, Record};

const EXAMPLE: &str = "3 * (4 - 2 ^ 5) + 6";
const NAMED: &[Key] = &[
    Key::Right,
    Key::Left,
    Key::Up,
    Key::Down,
    Key::Home,
    Key::End,
    Key::PageUp,
    Key::PageDown,
    Key::Enter,
    Key::Esc,
    Key::Tab,
    Key::BackTab,
    Key::Backspace,
    Key::Delete,
    Key::WordLeft,
    Key::WordRight,
    Key::Ctrl('u'),
    Key::Ctrl('n'),
    Key::Ctrl('p'),
    Key::Ctrl('t'),
];

/// All that stands in some columns of a screen, with no spaces or ends of lines.
fn run_together(screen: &str, columns: std::ops::Range<usize>) -> String {
    let mut text = String::new();
    for row in screen.lines() {
        text.extend(row.chars().take(columns.end).skip(columns.start));
    }
    text.replace(' ', "")
}

/// Whether a screen has these words, even if they are wrapped beside a stack.
fn says(screen: &str, words: &str) -> bool {
    let words = words.replace(' ', "");
    let mut parts = (38..80)
        .rev()
        .map(|end| 0..end)
        .chain((1..42).map(|start| start..80));
    parts.any(|columns| run_together(screen, columns).contains(&words))
}

struct Driver {
    app: App,
    size: Size,
    now: Instant,
    requests: Vec<Request>,
    /// All that it has asked to have saved, as a file would hold it.
    saved: String,
}

impl Driver {
    fn on(lesson: Lesson, setup: Setup, plan: Plan, (width, height): (u16, u16)) -> Self {
        let mut learner = Learner::default();
        learner.plan = plan;
        learner.seed = 2;
        let host = Host {
            max_chars: 1000,
            clock: || 0,
        };
        let app = App::new(Shared::new(
            Slideshow::new(lesson, setup, Budget::REMOTE),
            learner,
            host,
            Motion::On,
        ));
        Self {
            app,
            size: Size::new(width, height),
            now: Instant::now(),
            requests: Vec::new(),
            saved: String::new(),
        }
    }

    /// Another run of the program, which has only what this one has had saved.
    fn after_a_crash(&self) -> Self {
        let mut driver = Self::new("a");
        let own = driver.app.slideshow().player().lesson();
        driver.app.shared.learner = Learner::new(History::parse(&self.saved), own, 77 << 32);
        driver.saved = self.saved.clone();
        driver
    }

    /// The answers that it has asked to have saved since the last call.
    fn take_records(&mut self) -> Vec<Record> {
        let mut records = Vec::new();
        for request in self.requests.drain(..) {
            if let Request::Save(line) = request
                && let Line::Record(record) = *line
            {
                records.push(record);
            }
        }
        records
    }

    fn with(expression: &str, setup: Setup, size: (u16, u16)) -> Self {
        Self::on(
            Lesson::single(expression.to_owned()),
            setup,
            Plan::default(),
            size,
        )
    }

    fn new(expression: &str) -> Self {
        Self::with(expression, Setup::default(), (80, 24))
    }

    fn practising(drill: Drill, level: Level, size: (u16, u16)) -> Self {
        let mut driver = Self::on(
            Lesson::single(String::new()),
            Setup::default(),
            Plan {
                drill: Some(drill),
                level: Some(level),
                ..Plan::default()
            },
            size,
        );
        driver.press("P");
        driver
    }

    /// Each word is a key's name, with `*N` to repeat it, or else text to type.
    fn press(&mut self, words: &str) -> &mut Self {
        for word in words.split_whitespace() {
            let (name, times) = word
                .split_once('*')
                .and_then(|(name, times)| Some((name, times.parse().ok()?)))
                .unwrap_or((word, 1));
            let keys = match NAMED
                .iter()
                .find(|key| format!("{key:?}") == name || key.to_string() == name)
            {
                Some(&key) => vec![key; times],
                None => word.chars().map(Key::Char).collect(),
            };
            for key in keys {
                self.send(Input::Key(key)).wait(500);
            }
        }
        self
    }

    fn send(&mut self, input: Input) -> &mut Self {
        self.handle(input, self.now);
        assert_eq!(Flow::after(&self.requests), Flow::Stay);
        self
    }

    fn handle(&mut self, input: Input, now: Instant) {
        for request in self.app.handle(input, now) {
            if let Request::Save(line) = &request {
                self.saved += &(line.json() + "\n");
            }
            self.requests.push(request);
        }
    }

    /// Lets some milliseconds pass, with each tick that falls due in them.
    fn wait(&mut self, milliseconds: u64) -> &mut Self {
        self.now += Duration::from_millis(milliseconds);
        while let Some(due) = self.app.next_tick().filter(|&due| due <= self.now) {
            self.handle(Input::Tick, due);
        }
        self
    }

    fn frame_in(&self, theme: Theme) -> Frame {
        Frame::render(self.size, theme, |canvas| self.app.draw(canvas))
    }

    fn text_in(&self, theme: Theme) -> String {
        self.frame_in(theme).text()
    }

    fn sight(&self) -> Sight {
        Sight(self.frame_in(Theme::FULL))
    }

    fn text(&self) -> String {
        self.text_in(Theme::FULL)
    }

    #[track_caller]
    fn says(&mut self, words: &str) -> &mut Self {
        assert!(
            says(&self.text(), words),
            "no {words:?} on:\n{}",
            self.text()
        );
        self
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        assert!(
            self.text().contains(text),
            "no {text:?} on:\n{}",
            self.text()
        );
        self
    }
}
