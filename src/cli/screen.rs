//! What the interactive commands share: a terminal, a clock, and saving each answer.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal, Write};
use std::time::Instant;

use super::failure::{Failure, Finished, tell};
use super::options::DisplayOptions;
use crate::clock::now;
use crate::explain::text::{clip_middle, printable};
use crate::files::ProgressFiles;
use crate::lesson::Lesson;
use crate::progress::Line;
use crate::terminal::{self, Ending, Events, MAX_TYPED_CHARS};
use crate::ui::{
    App, Canvas, Flow, Frame, Host, Input, Learner, Request, Screen, Shared, Slideshow,
    VisualizerCommand,
};

pub(super) fn fresh_seed() -> u64 {
    RandomState::new().hash_one(now())
}

/// `instead` names the command to use in a pipe.
pub(super) fn require_terminal(instead: &str) -> Finished {
    if io::stdin().is_terminal() && io::stdout().is_terminal() {
        if std::env::var("TERM").is_ok_and(|term| term == Frame::DUMB_TERMINAL) {
            return Err(Failure::usage(
                "this terminal (TERM=dumb) cannot draw a screen. `shunt convert --trace EXPR` \
                 prints the steps as text",
            ));
        }
        require_escape_codes()
    } else {
        Err(Failure::usage(format!(
            "this needs a terminal (over SSH, use ssh -t). In a pipe, use {instead}"
        )))
    }
}

pub(super) fn require_escape_codes() -> Finished {
    if terminal::accept_escape_codes() {
        return Ok(());
    }
    Err(Failure::usage(
        "there is no console that takes escape codes: use Windows Terminal or, for a server with \
         no console, set TERM=xterm",
    ))
}

pub(super) fn show(screen: &mut impl Screen, display: &DisplayOptions, events: Events) -> Finished {
    match terminal::run(screen, display.theme(), events)? {
        Ending::Quit => Ok(()),
        Ending::Stopped(signal) => Err(Failure::Signal(signal)),
    }
}

/// The person at this terminal, with their saved progress. `own` is the lesson that they have
/// opened.
pub(super) fn local_learner(own: &Lesson) -> Learner {
    let (history, trouble) = ProgressFiles::read();
    let mut learner = Learner::new(history, own, fresh_seed());
    learner.warning = trouble.or(learner.warning);
    learner
}

/// Runs the program, starting with `first` as if its key had been pressed, and leaves its result in
/// the scrollback.
pub(super) fn run(
    slideshow: Slideshow,
    learner: Learner,
    first: Option<VisualizerCommand>,
    display: &DisplayOptions,
) -> Finished {
    let app = App::new(Shared::new(
        slideshow,
        learner,
        Host {
            max_chars: MAX_TYPED_CHARS,
            clock: now,
        },
        display.motion()?,
    ));
    let mut saving = Saving {
        app,
        files: ProgressFiles::default(),
    };
    if let Some(command) = first {
        let requests = saving.app.start_with(command, Instant::now());
        saving.save(&requests);
    }
    let shown = show(&mut saving, display, Events::new());
    let last_requests = saving.app.finish(Instant::now());
    if let Err(reason) = saving.files.append(&lines_to_save(&last_requests)) {
        tell(format!(
            "note: some of your progress could not be saved: {reason}"
        ));
    }
    shown?;
    // Whoever quits in the middle of a question has not asked for its answer.
    if saving.app.would_spoil_a_question() {
        return Ok(());
    }
    let mut out = io::stdout().lock();
    for (label, text) in saving.app.slideshow().visualizer.summary() {
        // A value is wanted whole, but a million tokens would wipe the scrollback out.
        let shown = if label == "value" {
            printable(&text).into_owned()
        } else {
            clip_middle(&text, 2000)
        };
        writeln!(out, "{label:8} {}", display.theme().spell(&shown))?;
    }
    Ok(())
}

struct Saving {
    app: App,
    files: ProgressFiles,
}

impl Saving {
    /// The lines are on the disk before the screen that follows from them is drawn.
    fn save(&mut self, requests: &[Request]) {
        let lines = lines_to_save(requests);
        if !lines.is_empty() {
            self.app.set_saving_trouble(self.files.append(&lines).err());
        }
    }
}

fn lines_to_save(requests: &[Request]) -> Vec<Line> {
    let mut lines = Vec::new();
    for request in requests {
        if let Request::Save(line) = request {
            lines.push(Line::clone(line));
        }
    }
    lines
}

impl Screen for Saving {
    fn handle(&mut self, input: Input, now: Instant) -> Flow {
        let requests = self.app.handle(input, now);
        self.save(&requests);
        Flow::after(&requests)
    }

    fn draw(&self, canvas: &mut Canvas) {
        self.app.draw(canvas);
    }

    fn next_tick(&self) -> Option<Instant> {
        self.app.next_tick()
    }
}
