//! The screens of the visualizer and of a lesson's slides.

use std::cell::Cell;
use std::ops::Range;

use crate::choice::Choice;
use crate::explain::{Prose, Text};
use crate::lesson::View;
use crate::machine::{Method, Task};
use crate::number::Numbers;
use crate::syntax::Notation;
use crate::ui::motion::Ride;
use crate::ui::signs::{Score, Suggestion};
use crate::ui::stage::Scene;
use crate::ui::state::{OutOfSight, Shared, Slideshow};
use crate::ui::title_bar::TitleBar;
use crate::ui::widgets::line_edit::LineEdit;

/// What a tap on each tab shows: the stage alone, or a view.
pub(crate) const TABS: [Option<View>; 8] = [
    None,
    Some(View::Trace),
    Some(View::Tree),
    Some(View::Algorithm),
    Some(View::Precedence),
    Some(View::Memory),
    Some(View::ByHand),
    Some(View::WhatIf),
];

/// An expression at one of its steps.
pub(crate) struct StageScreen<'a> {
    pub slideshow: &'a Slideshow,
    /// Only a slide that is cut to its point has one.
    pub title_bar: Option<TitleBar>,
    pub reason: Reason,
    pub ride: Option<Ride>,
    /// Whether the viewer can give the visualizer's commands.
    pub is_in_control: bool,
    pub scrolling: Scrolling<'a>,
}

/// What is said of a step, under its headline. The first and the last may be empty.
#[derive(Default)]
pub(crate) struct Reason {
    /// Which notation the expression is read in, where that is in doubt.
    pub reading: String,
    pub why: Prose,
    pub advice: String,
}

/// What is scrolled to, for a painter that cannot show all of a screen at once.
#[derive(Clone, Copy)]
pub(crate) struct Scrolling<'a> {
    /// The first line of a text to show.
    pub top: usize,
    /// The painter notes here what it had no room for.
    pub out_of_sight: &'a Cell<OutOfSight>,
}

impl<'a> Scrolling<'a> {
    /// The scrolling of the viewer's own slideshow.
    pub fn of(shared: &'a Shared) -> Self {
        Self {
            top: shared.slideshow.text_top,
            out_of_sight: &shared.out_of_sight,
        }
    }
}

/// A slide of text, a lesson's first or last page, or the revision sheet.
pub(crate) struct ReadingScreen<'a> {
    pub title_bar: TitleBar,
    pub score: Option<Score>,
    pub title: Prose,
    pub text: Text,
    pub next: Vec<Suggestion>,
    pub scrolling: Scrolling<'a>,
}

/// An expression that is being typed.
pub(crate) struct EditorScreen<'a> {
    pub slideshow: &'a Slideshow,
    pub title_bar: Option<TitleBar>,
    /// The scene of the text as it stands.
    pub preview: Scene<'a>,
    pub line: &'a LineEdit,
    /// The bytes of the line that are at fault.
    pub fault: Option<Range<usize>>,
    pub status: Prose,
}

/// Values for names, or a step to go to.
pub(crate) struct PromptScreen<'a> {
    pub slideshow: &'a Slideshow,
    pub title_bar: Option<TitleBar>,
    pub title: &'static str,
    /// All that is typed, on one line.
    pub line: &'a LineEdit,
    /// What is typed, with a label for each item.
    pub fields: &'a [(String, String)],
    pub advice: Prose,
}

impl PromptScreen<'_> {
    /// All the fields must fit on the line together.
    pub const MAX_FIELD_CHARS: usize = 30;
}

/// The settings that are not the usual ones.
pub(crate) fn unusual_settings(slideshow: &Slideshow) -> String {
    let settings = &slideshow.visualizer.run().settings;
    let method = if settings.from == Notation::Infix && settings.method() != Method::default() {
        Some(settings.method().name())
    } else {
        None
    };
    let numbers = if settings.numbers != Numbers::default() {
        Some(settings.numbers.name())
    } else {
        None
    };
    method
        .into_iter()
        .chain(numbers)
        .collect::<Vec<_>>()
        .join(", ")
}

pub(crate) fn phase_name(task: Task) -> &'static str {
    match task {
        Task::Convert(_) => "Convert",
        Task::Rebuild(_) => "Rebuild",
        Task::Evaluate | Task::TwoStack(_) => "Evaluate",
    }
}
