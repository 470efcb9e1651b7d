//! A student's layer between questions: they follow the teacher, or explore alone.

use std::cell::Cell;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::ui::address::Address;
use crate::ui::class::presentation::Presentation;
use crate::ui::description::{Description, Scrolling, TABS};
use crate::ui::keys::button::Slot;
use crate::ui::keys::input::Input;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Keymap, Named, WHILE_TYPING, bind};
use crate::ui::keys::stepping_keys::Command as VisualizerCommand;
use crate::ui::layer::{Effect, Layer};
use crate::ui::motion::Motion;
use crate::ui::state::{OutOfSight, Shared};
use crate::ui::visualizer::{Browsing, Viewer, describe_slideshow};

/// The name of the command that follows the teacher again, from any screen.
pub(crate) const FOLLOW: &str = "follow";
/// A letter that comes this soon after stray text is more of that text, and no command.
const PAUSE_IN_TYPING: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Follow,
    /// Through a text that is too long for their screen. They go on following.
    Scroll(isize),
    Browse(VisualizerCommand),
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Follow => FOLLOW,
            Self::Scroll(1..) => "scroll-down",
            Self::Scroll(_) => "scroll-up",
            Self::Browse(command) => command.name(),
        }
    }
}

/// The keys that take a follower off on their own. Enter, Space and the signs are not among them,
/// since an answer has those.
const LEAVING: &[Binding<VisualizerCommand>] = {
    use VisualizerCommand as Go;
    &[
        bind(&[Right, PageDown], Go::Next, "step", "step on alone").button(Slot::Middle, "Step"),
        bind(&[Left, PageUp], Go::Back, "back", "step back alone").button(Slot::Left, "Back"),
        bind(&[Home], Go::First, "", "go to the first step alone"),
        bind(&[End], Go::EndOfPhase, "", "go to the end alone").button(Slot::Right, "End"),
        bind(&[Tab], Go::NextView, "views", "open a view alone"),
        bind(&[Char('e')], Go::Edit, "edit", "edit the expression").button(Slot::Menu, "Edit"),
        bind(&[Char('L')], Go::Lessons, "course", "the course's map")
            .in_menu("Course", "all the lessons"),
        bind(&[Char('P')], Go::Practice, "practice", "practise")
            .in_menu("Practice", "a round of problems"),
    ]
};

const SCROLLING: &[Binding<Command>] = &[
    bind(&[Down], Command::Scroll(1), "", "scroll a long text down"),
    bind(&[Up], Command::Scroll(-1), "", "scroll it up"),
];

pub(super) const EXPLORING: &[Binding<Command>] = &[bind(
    &[Char('f')],
    Command::Follow,
    "follow",
    "follow the teacher",
)];

/// The key to follow again, for a student who has opened more layers, in which `f` may be text.
pub(super) const FROM_ANYWHERE: &[Binding<Command>] = &[bind(
    &[Ctrl('g')],
    Command::Follow,
    "follow",
    "follow the teacher",
)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Following,
    /// The student follows, and has typed with no question open. The last key came at this time.
    StrayText(Instant),
    Exploring,
}

pub(super) struct Watching {
    pub presentation: Arc<Presentation>,
    pub mode: Mode,
    /// The line that they have scrolled a text to. Until they do, it is the teacher's.
    text_top: Option<usize>,
    /// What their last frame had no room for. It is not known while they share their frames with
    /// others.
    out_of_sight: Cell<OutOfSight>,
}

impl Watching {
    pub fn new(presentation: Presentation) -> Self {
        Self {
            presentation: Arc::new(presentation),
            mode: Mode::Following,
            text_top: None,
            out_of_sight: Cell::default(),
        }
    }

    /// Whether they see just what other followers see.
    pub fn is_in_step(&self) -> bool {
        self.mode == Mode::Following && self.text_top.is_none()
    }

    fn scroll(&mut self, lines: isize) {
        let mut top = self
            .text_top
            .unwrap_or(self.presentation.slideshow.text_top);
        if let OutOfSight::OfText(window) = self.out_of_sight.get() {
            top = top.min(window.last_top);
        }
        self.text_top = Some(top.saturating_add_signed(lines));
    }

    /// Lets the student go off with a copy of the teacher's slideshow.
    pub fn leave_the_teacher(&mut self, shared: &mut Shared) {
        self.mode = Mode::Exploring;
        *shared.leave_expression() = self.presentation.slideshow.clone();
        shared.slideshow.visualizer.pause();
        shared.out_of_sight.set(OutOfSight::Nothing);
    }

    pub fn show(&mut self, presentation: Arc<Presentation>, now: Instant) {
        let old = &self.presentation.slideshow;
        let new = &presentation.slideshow;
        if old.place_in_lesson() != new.place_in_lesson() || old.text_top != new.text_top {
            self.text_top = None;
            self.out_of_sight.take();
        }
        self.presentation = presentation;
        if self.mode != Mode::Exploring && !self.is_typing(Some(now)) {
            self.mode = Mode::Following;
        }
    }

    pub fn follow(&mut self, shared: &mut Shared) {
        self.mode = Mode::Following;
        shared.slideshow.visualizer.pause();
    }

    fn is_typing(&self, now: Option<Instant>) -> bool {
        match (self.mode, now) {
            (Mode::StrayText(last_key), Some(now)) => now < last_key + PAUSE_IN_TYPING,
            _ => false,
        }
    }

    /// An answer that comes too late may start with any letter of the expression.
    fn is_text(&self, letter: char, shared: &Shared) -> bool {
        let source = self
            .presentation
            .slideshow
            .visualizer
            .run()
            .expression
            .source();
        let may_start_answer = source.chars().any(|it| it.eq_ignore_ascii_case(&letter));
        self.is_typing(shared.input_time) || may_start_answer
    }

    fn follower_keymap(&self, shared: &Shared) -> Keymap<VisualizerCommand> {
        let mut bindings = LEAVING.to_vec();
        for binding in &mut bindings {
            if let &[Char(letter)] = binding.keys
                && self.is_text(letter, shared)
            {
                binding.keys = &[];
                binding.hint = "";
            }
        }
        if self.presentation.slideshow.player().has_no_stage() {
            bindings.retain(|it| !it.command.needs_a_stage());
        }
        let keymap = Keymap::new(&bindings);
        if self.is_text('q', shared) {
            return keymap.with_common(WHILE_TYPING);
        }
        keymap
    }
}

impl Layer for Watching {
    type Command = Command;

    fn keymap(&self, shared: &Shared) -> Keymap<Command> {
        if self.mode != Mode::Exploring {
            let keymap = self.follower_keymap(shared).map(Command::Browse);
            return keymap.with(SCROLLING);
        }
        let keymap = Browsing.keymap(shared).map(Command::Browse);
        keymap.overridden_by(EXPLORING)
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        match command {
            Command::Follow => self.follow(shared),
            Command::Scroll(lines) => self.scroll(lines),
            Command::Browse(command) => {
                if self.mode != Mode::Exploring {
                    self.leave_the_teacher(shared);
                }
                shared.slideshow.stop_at(self.presentation.barrier.as_ref());
                return Browsing.handle(command, shared);
            }
        }
        Vec::new()
    }

    fn type_in(&mut self, input: &Input, shared: &mut Shared) -> Vec<Effect> {
        if self.mode != Mode::Exploring && input.pick_among(TABS.len()).is_some() {
            self.leave_the_teacher(shared);
        }
        if self.mode == Mode::Exploring {
            return Browsing.type_in(input, shared);
        }
        if let (Input::Key(Char(_)) | Input::Paste(_), Some(now)) = (input, shared.input_time) {
            self.mode = Mode::StrayText(now);
        }
        Vec::new()
    }

    fn follow_up(&mut self, shared: &mut Shared) -> Option<Effect> {
        if self.mode != Mode::Exploring {
            return None;
        }
        // They may have opened the teacher's lesson from the map.
        shared.slideshow.stop_at(self.presentation.barrier.as_ref());
        Browsing.follow_up(shared)
    }

    fn address(&self, shared: &Shared) -> Option<Address> {
        if self.mode != Mode::Exploring {
            return None;
        }
        Browsing.address(shared)
    }

    fn describe<'a>(&'a self, shared: &'a Shared) -> Description<'a> {
        if self.mode == Mode::Exploring {
            return Browsing.describe(shared);
        }
        let ride = match shared.motion {
            Motion::On => self.presentation.ride,
            Motion::Off => None,
        };
        let slideshow = &self.presentation.slideshow;
        let scrolling = Scrolling {
            top: self.text_top.unwrap_or(slideshow.text_top),
            out_of_sight: &self.out_of_sight,
        };
        describe_slideshow(slideshow, Viewer::Follower, ride, scrolling)
    }
}
