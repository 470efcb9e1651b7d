//! The course's map: every lesson with its stars, the revision sheet, the mock exam, and the next
//! step.

use super::entry::Entry;
use super::revision::RevisionSheet;
use crate::explain::text::capitalised;
use crate::export::readiness::{words_on_recent, words_on_step, words_on_weakness};
use crate::lesson::{BUILT_IN, built_in_lessons};
use crate::progress::{NextStep, Progress};
use crate::ui::address::Address;
use crate::ui::description::{Description, MapScreen, Remark};
use crate::ui::keys::button::Slot;
use crate::ui::keys::input::Input;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Keymap, Named, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::practice::RoundScreen;
use crate::ui::signs::Suggestion;
use crate::ui::state::Shared;
use crate::ui::title_bar::{Aside, TitleBar};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    Open,
    NextStep,
    Down,
    Up,
    Practise,
    Close,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Open => "open",
            Self::NextStep => "next-step",
            Self::Down => "down",
            Self::Up => "up",
            Self::Practise => "practise",
            Self::Close => "close",
        }
    }
}

const MAP: &[Binding<Command>] = &[
    bind(&[Enter, Char(' ')], Command::Open, "open", "open it"),
    bind(
        &[Down, Tab, PageDown],
        Command::Down,
        "choose",
        "next lesson",
    ),
    bind(&[Up, BackTab, PageUp], Command::Up, "", "previous lesson"),
    bind(
        &[Char('n')],
        Command::NextStep,
        "next step",
        "take your next step",
    ),
    bind(
        &[Char('P'), Char('p'), Ctrl('p')],
        Command::Practise,
        "practise",
        "practise",
    )
    .button(Slot::Menu, "Practice"),
    bind(&[Esc], Command::Close, "close", "close the map"),
];

pub(crate) struct Map {
    entries: Vec<Entry>,
    selected: usize,
    next_step: NextStep,
}

impl Map {
    /// Opens the map on the user's own lesson or, with none, where their next step is.
    pub fn new(shared: &Shared) -> Self {
        let mut entries = Vec::new();
        if let Some(title) = shared.slideshow.own_title() {
            entries.push(Entry::Own(title.to_owned()));
        }
        entries.extend(built_in_lessons().iter().map(Entry::Lesson));
        entries.extend([Entry::Revision, Entry::Exam]);
        let next_step = shared.learner.progress.next_step(shared.time());
        let selected = entries.iter().position(|entry| match (entry, next_step) {
            (Entry::Own(_), _) | (Entry::Exam, NextStep::Exam) => true,
            (Entry::Lesson(lesson), NextStep::Lesson(next)) => lesson.name == next.name,
            (Entry::Lesson(lesson), NextStep::Practice(skill)) => {
                lesson.name == Some(skill.lesson())
            }
            _ => false,
        });
        Self {
            entries,
            selected: selected.unwrap_or(0),
            next_step,
        }
    }

    fn open_selected(&self, shared: &mut Shared) -> Vec<Effect> {
        match self.entries[self.selected] {
            Entry::Own(_) => shared.leave_expression().reopen_own_lesson(),
            Entry::Lesson(lesson) => shared.resume_lesson(lesson),
            Entry::Revision => return vec![Effect::open(RevisionSheet::new())],
            Entry::Exam => return vec![Effect::Close, Effect::Exam],
        }
        vec![Effect::Close]
    }

    fn take_next_step(&self, shared: &mut Shared) -> Vec<Effect> {
        let mut effects = vec![Effect::Close];
        match self.next_step {
            NextStep::Lesson(lesson) => shared.resume_lesson(lesson),
            NextStep::Practice(skill) => {
                effects.push(Effect::open(RoundScreen::on_skill(skill, shared)))
            }
            NextStep::Exam => {
                // The results of the last exam would open in place of a new one.
                shared.learner.exam_results = None;
                effects.push(Effect::Exam);
            }
        }
        effects
    }

    fn remarks(&self, shared: &Shared) -> Vec<Remark> {
        let progress = &shared.learner.progress;
        let Some(recent) = words_on_recent(progress.mastery.recent()) else {
            return Vec::new();
        };
        let mut remarks = Vec::new();
        if let Some(skill) = progress.weakest_skill() {
            remarks.push(Remark::optional(recent));
            remarks.push(Remark::essential(words_on_weakness(skill, progress)));
            remarks.push(Remark::optional(skill.rule()));
        } else {
            remarks.push(Remark::essential(recent));
        }
        remarks
    }

    fn suggestion(&self, progress: &Progress) -> Suggestion {
        let key = key_for(MAP, Command::NextStep);
        let step = words_on_step(self.next_step, progress);
        Suggestion {
            command: Command::NextStep.name(),
            label: capitalised(&step).into(),
            sentence: format!("Next, press {key} to {step}."),
        }
    }
}

impl Layer for Map {
    type Command = Command;
    const SHOWS_PROGRESS: bool = true;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        Keymap::new(MAP)
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        let count = self.entries.len();
        match command {
            Command::Down => self.selected = (self.selected + 1) % count,
            Command::Up => self.selected = (self.selected + count - 1) % count,
            Command::Open => return self.open_selected(shared),
            Command::NextStep => return self.take_next_step(shared),
            Command::Practise => {
                return vec![Effect::Close, Effect::open(RoundScreen::usual(shared))];
            }
            Command::Close => return vec![Effect::Close],
        }
        Vec::new()
    }

    fn type_in(&mut self, input: &Input, shared: &mut Shared) -> Vec<Effect> {
        let Some(place) = input.pick_among(self.entries.len()) else {
            return Vec::new();
        };
        self.selected = place;
        self.open_selected(shared)
    }

    fn address(&self, _: &Shared) -> Option<Address> {
        Some(Address::Course)
    }

    fn describe<'a>(&'a self, shared: &'a Shared) -> Description<'a> {
        let progress = &shared.learner.progress;
        let done = format!(
            "{} of {} lessons",
            progress.finished_lesson_count(),
            BUILT_IN.len()
        );
        let entry = &self.entries[self.selected];
        Description::Map(MapScreen {
            title_bar: TitleBar::new("Course", vec![Aside::Words(done)]),
            rows: self.entries.iter().map(|it| it.row(progress)).collect(),
            selected: self.selected,
            example: entry.example(),
            about: entry.about(progress, &key_for(MAP, Command::Open)),
            remarks: self.remarks(shared),
            next: self.suggestion(progress),
        })
    }
}
