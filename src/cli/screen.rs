//! What the interactive commands share: a terminal, a clock, and saving each answer.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal, Write};
use std::time::{Instant, SystemTime};

use super::failure::tell;
use super::options::DisplayOptions;
use super::{Failure, Finished};
use crate::explain::text::{clip_middle, printable};
use crate::files::ProgressFile;
use crate::lesson::Course;
use crate::practice::{Log, Mastery, Plan};
use crate::terminal::{self, Ending, Events};
use crate::ui::{App, Canvas, Flow, Host, Input, PracticeSetup, Screen, Visualizer};

/// Each key reads the whole line again, so longer expressions come from `--file`.
const MOST_TYPED_CHARS: usize = 20_000;

pub(super) fn now() -> u64 {
    SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs())
}

pub(super) fn fresh_seed() -> u64 {
    RandomState::new().hash_one(now())
}

/// `instead` names the command to use in a pipe.
pub(super) fn require_terminal(instead: &str) -> Finished {
    if io::stdin().is_terminal() && io::stdout().is_terminal() {
        require_escape_codes()
    } else {
        Err(Failure::usage(format!("this needs a terminal (over SSH, use ssh -t). In a pipe, use {instead}")))
    }
}

pub(super) fn require_escape_codes() -> Finished {
    if terminal::accept_escape_codes() {
        return Ok(());
    }
    Err(Failure::usage(
        "there is no console that takes escape codes: use Windows Terminal or, for a server with no console, set TERM=xterm",
    ))
}

pub(super) fn show(screen: &mut impl Screen, display: &DisplayOptions, events: Events) -> Finished {
    match terminal::run(screen, display.theme(), events)? {
        Ending::Quit => Ok(()),
        Ending::Stopped(signal) => Err(Failure::Signal(signal)),
    }
}

/// The program for the person at this terminal, whose progress is read when practice first opens.
pub(super) fn local_app(visualizer: Visualizer, plan: Plan, seed: Option<u64>) -> App {
    let mut app = App::new(visualizer, Host { most_chars: MOST_TYPED_CHARS, clock: now }, move || {
        let (mastery, warning) = match ProgressFile::answers().text().map(|text| Log::parse(&text)) {
            Ok(log) => (Mastery::from_records(&log.records), log.warning()),
            Err(reason) => (Mastery::default(), Some(reason)),
        };
        PracticeSetup {
            plan: plan.clone(),
            mastery,
            seed: seed.unwrap_or_else(fresh_seed),
            repeatable: seed.is_some(),
            warning,
        }
    });
    app.resume(Course::parse(&ProgressFile::course().text().unwrap_or_default()), ProgressFile::answers().exists());
    app
}

/// Runs the program, and leaves its result in the scrollback.
pub(super) fn run(mut app: App, display: &DisplayOptions) -> Finished {
    app.motion = display.motion()?;
    let mut saving =
        Saving { app, answers: ProgressFile::answers(), course: ProgressFile::course(), has_warned_of_course: false };
    let shown = show(&mut saving, display, Events::new());
    if let Err(reason) = saving.answers.save_waiting().and(saving.course.save_waiting()) {
        tell(format!("note: {reason}"));
    }
    shown?;
    let mut out = io::stdout().lock();
    for (label, text) in saving.app.visualizer().map(Visualizer::summary).unwrap_or_default() {
        // A value is wanted whole, but a million tokens would wipe the scrollback out.
        let shown = if label == "value" { printable(&text).into_owned() } else { clip_middle(&text, 2000) };
        writeln!(out, "{label:8} {}", display.theme().spell(&shown))?;
    }
    Ok(())
}

struct Saving {
    app: App,
    answers: ProgressFile,
    course: ProgressFile,
    has_warned_of_course: bool,
}

impl Screen for Saving {
    fn handle(&mut self, input: Input, now: Instant) -> Flow {
        let flow = self.app.handle(input, now);
        let records = self.app.take_records();
        if !records.is_empty() {
            self.app.set_saving_trouble(self.answers.append(&records).err());
        }
        if let Some(place) = self.app.unsaved_place.take()
            && let Err(reason) = self.course.append(&[place])
            && !std::mem::replace(&mut self.has_warned_of_course, true)
        {
            self.app.tell(printable(&reason).into_owned().into());
        }
        flow
    }

    fn draw(&self, canvas: &mut Canvas) {
        self.app.draw(canvas);
    }

    fn next_tick(&self) -> Option<Instant> {
        self.app.next_tick()
    }
}
