//! The visualizer's commands and their keys. They stand apart from it because the views name these
//! keys too.

use super::button::Slot;
use super::input::Key::*;
use super::keymap::{Binding, Named, bind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    Next,
    Back,
    NextToken,
    PreviousToken,
    First,
    EndOfPhase,
    GoTo,
    Play,
    Faster,
    Slower,
    NextView,
    PreviousView,
    CloseView,
    Zoom,
    ScrollUp,
    ScrollDown,
    TraceRows,
    WhatIf,
    Edit,
    Fix,
    Values,
    Direction,
    Method,
    Numbers,
    Storage,
    NextSlide,
    PreviousSlide,
    Lessons,
    Practice,
    PractiseLesson,
    TryIt,
    Unanswered,
    Exam,
}

impl Command {
    /// Whether it means nothing on a slide with no expression.
    pub(crate) fn needs_a_stage(self) -> bool {
        use Command::*;
        let turns_the_page = matches!(
            self,
            Next | Back | NextToken | PreviousToken | NextSlide | PreviousSlide
        );
        !turns_the_page && !matches!(self, Edit | Lessons | Practice | Exam)
    }
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Next => "next",
            Self::Back => "back",
            Self::NextToken => "next-token",
            Self::PreviousToken => "previous-token",
            Self::First => "first",
            Self::EndOfPhase => "end-of-phase",
            Self::GoTo => "go-to",
            Self::Play => "play",
            Self::Faster => "faster",
            Self::Slower => "slower",
            Self::NextView => "next-view",
            Self::PreviousView => "previous-view",
            Self::CloseView => "close-view",
            Self::Zoom => "zoom",
            Self::ScrollUp => "scroll-up",
            Self::ScrollDown => "scroll-down",
            Self::TraceRows => "trace-rows",
            Self::WhatIf => "what-if",
            Self::Edit => "edit",
            Self::Fix => "fix",
            Self::Values => "values",
            Self::Direction => "direction",
            Self::Method => "method",
            Self::Numbers => "numbers",
            Self::Storage => "storage",
            Self::NextSlide => "next-slide",
            Self::PreviousSlide => "previous-slide",
            Self::Lessons => "lessons",
            Self::Practice => "practice",
            Self::PractiseLesson => "practise-lesson",
            Self::TryIt => "try-it",
            Self::Unanswered => "unanswered",
            Self::Exam => "exam",
        }
    }
}

pub(crate) const VISUALIZER: &[Binding<Command>] = &[
    bind(
        &[Right, Char(' '), PageDown],
        Command::Next,
        "step",
        "next step",
    )
    .button(Slot::Middle, "Step")
    .under("Stepping"),
    bind(&[Left, PageUp], Command::Back, "back", "step back")
        .button(Slot::Left, "Back")
        .under("Stepping"),
    bind(&[Tab], Command::NextView, "views", "next view").under("Views"),
    bind(&[Char('e')], Command::Edit, "edit", "edit the expression")
        .button(Slot::Menu, "Edit")
        .under("The expression"),
    bind(&[Char('L')], Command::Lessons, "course", "the course's map")
        .in_menu("Course", "all the lessons")
        .under("Learning"),
    bind(&[Char('t')], Command::TryIt, "try", "try it yourself")
        .button(Slot::Menu, "Check mine")
        .under("Learning"),
    bind(&[Char('P')], Command::Practice, "practice", "practise")
        .in_menu("Practice", "a round of problems")
        .under("Learning"),
    bind(&[Char('X')], Command::Exam, "", "the mock exam")
        .in_menu("Mock exam", "ten questions")
        .under("Learning"),
    bind(&[Char('p')], Command::Play, "play", "play or pause")
        .button(Slot::Menu, "Play")
        .under("Stepping"),
    bind(&[Char('+'), Char('=')], Command::Faster, "", "play faster")
        .button(Slot::Menu, "Faster")
        .under("Stepping"),
    bind(&[Char('-')], Command::Slower, "", "play slower")
        .button(Slot::Menu, "Slower")
        .under("Stepping"),
    bind(&[Down], Command::NextToken, "token", "next token").under("Stepping"),
    bind(&[Up], Command::PreviousToken, "", "previous token").under("Stepping"),
    bind(&[Home], Command::First, "", "first step")
        .button(Slot::Menu, "Restart")
        .under("Stepping"),
    bind(&[End], Command::EndOfPhase, "", "end of this phase")
        .button(Slot::Right, "End")
        .under("Stepping"),
    bind(&[Char('g')], Command::GoTo, "", "go to a step")
        .button(Slot::Menu, "Go to")
        .under("Stepping"),
    bind(&[BackTab], Command::PreviousView, "", "previous view").under("Views"),
    bind(&[Esc], Command::CloseView, "", "close the view").under("Views"),
    bind(&[Char('z')], Command::Zoom, "", "enlarge the view").under("Views"),
    bind(&[Char('w')], Command::WhatIf, "what if", "try a mistake")
        .button(Slot::Menu, "Mistakes")
        .under("Views"),
    bind(&[Enter], Command::Fix, "", "apply the suggested fix")
        .button(Slot::Inline, "Fix")
        .under("The expression"),
    bind(&[Char('v')], Command::Values, "values", "give names values")
        .button(Slot::Menu, "Values")
        .under("The expression"),
    bind(
        &[Char('d')],
        Command::Direction,
        "direction",
        "change direction",
    )
    .in_menu("Direction", "to prefix, postfix or infix")
    .under("The expression"),
    bind(&[Char('m')], Command::Method, "method", "next method")
        .button(Slot::Menu, "Method")
        .under("The expression"),
    bind(&[Char('n')], Command::Numbers, "", "exact, int or float")
        .button(Slot::Menu, "Numbers")
        .under("The expression"),
    bind(&[Char('s')], Command::Storage, "", "array or linked stack")
        .button(Slot::Menu, "Storage")
        .under("The expression"),
    bind(&[Char(']')], Command::NextSlide, "", "next slide")
        .in_menu("Next slide", "")
        .under("Stepping"),
    bind(&[Char('[')], Command::PreviousSlide, "", "previous slide")
        .in_menu("Previous slide", "")
        .under("Stepping"),
];

/// The keys that are in force while a view is enlarged.
pub(crate) const ENLARGED: &[Binding<Command>] = &[
    bind(&[Up], Command::ScrollUp, "scroll up", "scroll the view up").under("Views"),
    bind(&[Down], Command::ScrollDown, "down", "scroll the view down").under("Views"),
];

/// The keys that are in force while the trace view is open.
pub(crate) const TRACE_VIEW: &[Binding<Command>] = &[bind(
    &[Char('b')],
    Command::TraceRows,
    "by step/symbol",
    "trace by symbol or by step",
)
.button(Slot::Menu, "Rows")
.under("Views")];

/// On a slide that is cut to its point, the bottom line offers only the way on and the way back.
pub(crate) const ON_A_SLIDE: &[Binding<Command>] = &[
    bind(
        &[Right, Char(' '), PageDown],
        Command::Next,
        "go on",
        "next step",
    )
    .button(Slot::Middle, "Go on")
    .under("Stepping"),
    bind(&[Left, PageUp], Command::Back, "back", "step back")
        .button(Slot::Left, "Back")
        .under("Stepping"),
];

pub(crate) const IN_THE_COURSE: &[Binding<Command>] = &[bind(
    &[Esc, Char('L')],
    Command::Lessons,
    "course",
    "the course's map",
)
.under("Learning")];

pub(crate) const INTRODUCTION: &[Binding<Command>] = &[bind(
    &[Right, Char(' '), PageDown, Enter],
    Command::Next,
    "start",
    "go to the first slide",
)
.button(Slot::Middle, "Start")];

pub(crate) const LESSON_OVER: &[Binding<Command>] = &[
    bind(
        &[Right, Char(' '), PageDown],
        Command::Next,
        "go on",
        "go on with the course",
    )
    .button(Slot::Middle, "Go on"),
    bind(
        &[Enter],
        Command::PractiseLesson,
        "practise this",
        "practise this lesson",
    ),
];

pub(crate) const QUESTIONS_LEFT: &[Binding<Command>] = &[bind(
    &[Char('u')],
    Command::Unanswered,
    "unanswered",
    "a question left out",
)];
