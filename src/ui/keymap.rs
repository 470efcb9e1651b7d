//! Keys to commands. The hints, the help and every sentence that names a key come from these tables.

use super::Key::{self, *};
use crate::explain::code;
use crate::machine::MoveKind;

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
    Zoom,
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
    /// An option of a poll.
    Choose(usize),
    Accept,
    Cancel,
    Up,
    Down,
    Move(MoveKind),
    Hint,
    Skip,
    Replay,
    Progress,
    #[cfg(feature = "classroom")]
    Class(ClassCommand),
    Motion,
    Redraw,
    Help,
    Quit,
}

#[cfg(feature = "classroom")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ClassCommand {
    Invite,
    Ask(crate::lesson::Ask),
    AskOpenly,
    NextAddress,
    CallBack,
    Follow,
}

pub(crate) struct Binding {
    pub keys: &'static [Key],
    pub command: Command,
    /// Its word in the bottom line, if it has a place there. Earlier bindings get the room first.
    pub hint: &'static str,
    pub help: &'static str,
}

pub(super) const fn bind(keys: &'static [Key], command: Command, hint: &'static str, help: &'static str) -> Binding {
    Binding { keys, command, hint, help }
}

/// The tables in force. An earlier one wins a key.
pub(super) type Keymap = Vec<&'static [Binding]>;

/// A capital with no meaning of its own acts as its small letter, since Caps Lock may be on.
pub(super) fn command(keymap: &[&[Binding]], key: Key) -> Option<Command> {
    let bound_to = |key: Key| keymap.iter().copied().flatten().find(|binding| binding.keys.contains(&key));
    let binding = match key {
        Char(letter) => bound_to(key).or_else(|| bound_to(Char(letter.to_ascii_lowercase()))),
        _ => bound_to(key),
    };
    binding.map(|binding| binding.command)
}

/// The first key for a command.
pub(super) fn key_name_for(table: &[Binding], command: Command) -> String {
    let binding = table.iter().find(|binding| binding.command == command);
    binding.map(|binding| binding.keys[0].to_string()).unwrap_or_default()
}

/// The same, marked for prose.
pub(super) fn key_for(table: &[Binding], command: Command) -> String {
    code(key_name_for(table, command))
}

/// The hosts act on this key themselves, since only they know what a terminal shows.
pub(crate) const REDRAW_KEY: Key = Ctrl('l');

const HELP: Binding = bind(&[Char('?'), F1], Command::Help, "help", "this help");
const REDRAW: Binding = bind(&[REDRAW_KEY], Command::Redraw, "", "redraw the screen");

pub(super) const ALWAYS: &[Binding] = &[
    bind(&[Char('M')], Command::Motion, "", "motion on or off"),
    REDRAW,
    HELP,
    bind(&[Char('q'), Ctrl('c')], Command::Quit, "quit", "quit"),
];

/// Takes the place of [`ALWAYS`] where letters are text.
pub(super) const WHILE_TYPING: &[Binding] = &[REDRAW, HELP, bind(&[Ctrl('c')], Command::Quit, "", "quit")];

pub(super) const VISUALIZER: &[Binding] = &[
    bind(&[Right, Char(' '), PageDown], Command::Next, "step", "next step"),
    bind(&[Left, PageUp], Command::Back, "back", "step back"),
    bind(&[Tab], Command::NextView, "views", "next view"),
    bind(&[Char('e')], Command::Edit, "edit", "edit the expression"),
    bind(&[Char('L')], Command::Lessons, "lessons", "choose a lesson"),
    bind(&[Char('t')], Command::TryIt, "try", "try it yourself"),
    bind(&[Char('P')], Command::Practice, "practice", "practise"),
    bind(&[Char('p')], Command::Play, "play", "play or pause"),
    bind(&[Char('+'), Char('=')], Command::Faster, "", "play faster"),
    bind(&[Char('-')], Command::Slower, "", "play slower"),
    bind(&[Down], Command::NextToken, "token", "next token"),
    bind(&[Up], Command::PreviousToken, "", "previous token"),
    bind(&[Home], Command::First, "", "first step"),
    bind(&[End], Command::EndOfPhase, "", "end of this phase"),
    bind(&[Char('g')], Command::GoTo, "", "go to a step"),
    bind(&[BackTab], Command::PreviousView, "", "previous view"),
    bind(&[Esc], Command::Cancel, "", "close the view"),
    bind(&[Char('z')], Command::Zoom, "", "enlarge the view"),
    bind(&[Char('w')], Command::WhatIf, "what if", "try a mistake"),
    bind(&[Enter], Command::Fix, "", "apply the suggested fix"),
    bind(&[Char('v')], Command::Values, "values", "give names values"),
    bind(&[Char('d')], Command::Direction, "direction", "change direction"),
    bind(&[Char('m')], Command::Method, "method", "next method"),
    bind(&[Char('n')], Command::Numbers, "", "exact, int or float"),
    bind(&[Char('s')], Command::Storage, "", "array or linked stack"),
    bind(&[Char(']')], Command::NextSlide, "", "next slide"),
    bind(&[Char('[')], Command::PreviousSlide, "", "previous slide"),
];

/// In force while that view is open.
pub(super) const TRACE_VIEW: &[Binding] =
    &[bind(&[Char('b')], Command::TraceRows, "by step/symbol", "trace by symbol or by step")];

pub(super) const EDITOR: &[Binding] = &[
    bind(&[Enter], Command::Accept, "run", "run the expression"),
    bind(&[Esc], Command::Cancel, "cancel", "keep the old one"),
    bind(&[Up], Command::Up, "history", "an earlier expression"),
    bind(&[Down], Command::Down, "", "a later expression"),
    bind(&[Tab], Command::Fix, "fix", "apply the suggested fix"),
];

pub(super) const PROMPT: &[Binding] = &[
    bind(&[Enter], Command::Accept, "accept", "accept"),
    bind(&[Esc], Command::Cancel, "cancel", "cancel"),
    bind(&[Tab], Command::Next, "", "the next value"),
];

pub(super) const MENU: &[Binding] = &[
    bind(&[Down, Tab, PageDown], Command::Down, "next", "next choice"),
    bind(&[Up, BackTab, PageUp], Command::Up, "previous", "previous choice"),
    bind(&[Enter, Right, Char(' ')], Command::Accept, "choose", "choose"),
    bind(&[Esc, Left], Command::Cancel, "close", "close the list"),
];

/// A binding for each option of a poll. They are letters because the options themselves are often numbers.
pub(super) const VOTING: &[Binding] = &[
    bind(&[Char('A'), Char('a')], Command::Choose(0), "", "choose A"),
    bind(&[Char('B'), Char('b')], Command::Choose(1), "", "choose B"),
    bind(&[Char('C'), Char('c')], Command::Choose(2), "", "choose C"),
    bind(&[Char('D'), Char('d')], Command::Choose(3), "", "choose D"),
    bind(&[Char('E'), Char('e')], Command::Choose(4), "", "choose E"),
];

pub(super) fn letter(option: usize) -> Key {
    VOTING[option].keys[0]
}

pub(super) const INTRODUCTION: &[Binding] =
    &[bind(&[Right, Char(' '), PageDown, Enter], Command::Next, "start", "go to the first slide")];

pub(super) const LESSON_OVER: &[Binding] = &[
    bind(&[Enter, Char('P')], Command::PractiseLesson, "practise", "practise what this lesson taught"),
    bind(&[Right, Char(' '), PageDown], Command::Next, "next lesson", "go to the next lesson"),
];

/// For a slide's question, with nothing typed. Whichever keys a clicker sends, they get past it.
pub(super) const SKIPPING: &[Binding] = &[
    bind(&[Right, Char(' '), PageDown, Down, Esc], Command::Skip, "skip", "skip the question"),
    bind(&[Left, PageUp, Up], Command::Back, "back", "go back"),
];

/// Once something is typed, the arrows are the line's.
pub(super) const SKIPPING_TYPED: &[Binding] = &[bind(&[Esc, PageDown], Command::Skip, "skip", "skip the question")];

pub(super) const ANSWERED: &[Binding] = &[
    bind(&[Right, Char(' '), PageDown, Down, Enter, Esc], Command::Next, "watch it", "go on with the steps"),
    bind(&[Char(']')], Command::NextSlide, "next slide", "go to the next slide"),
    bind(&[Left, PageUp, Up], Command::Back, "", "go back"),
];

pub(super) const MISTAKEN: &[Binding] = &[bind(&[Char('w')], Command::WhatIf, "see the mistake", "watch that mistake")];

pub(super) const REPLAY: &[Binding] = &[bind(&[Esc, Char('P')], Command::Practice, "return", "return to practice")];

pub(super) const TYPED_ANSWER: &[Binding] = &[bind(&[Enter], Command::Accept, "check", "check the answer")];

pub(super) const TABLE: &[Binding] = &[
    bind(&[Enter], Command::Accept, "check", "check the row"),
    bind(&[Tab, BackTab], Command::Next, "other cell", "go to the other cell"),
    bind(&[Ctrl('t')], Command::Hint, "hint", "the next hint"),
    bind(&[Down], Command::Down, "", "scroll down"),
    bind(&[Up], Command::Up, "", "scroll up"),
];

pub(super) const POINTING: &[Binding] = &[
    bind(&[Left], Command::Back, "left", "point further left"),
    bind(&[Right], Command::Next, "right", "point further right"),
    bind(&[Enter, Char(' ')], Command::Accept, "this one", "choose this token"),
];

pub(super) const MOVES: &[Binding] = &[
    bind(&[Char('o'), Char('1')], Command::Move(MoveKind::Output), "output", "output the token"),
    bind(&[Char('u'), Char('2')], Command::Move(MoveKind::Push), "push", "push the token"),
    bind(&[Char('p'), Char('3')], Command::Move(MoveKind::Pop), "pop", "pop the top to the output"),
    bind(&[Char('d'), Char('4')], Command::Move(MoveKind::Discard), "discard", "discard a pair of brackets"),
];

pub(super) const UNANSWERED: &[Binding] = &[
    bind(&[Tab], Command::Hint, "hint", "the next hint"),
    bind(&[Ctrl('n'), PageDown], Command::Skip, "skip", "skip this problem"),
];

pub(super) const OWN_EXPRESSION: &[Binding] =
    &[bind(&[Esc, Ctrl('n'), PageDown], Command::Cancel, "visualizer", "stop trying")];

pub(super) const GOING_ON: &[Binding] = &[
    bind(&[Enter, Char(' '), Right, PageDown], Command::Next, "next", "go on"),
    bind(&[Down], Command::Down, "", "scroll down"),
    bind(&[Up], Command::Up, "", "scroll up"),
];

pub(super) const REVIEW: &[Binding] = &[bind(&[Char('r')], Command::Replay, "replay", "replay in the visualizer")];

pub(super) const PRACTICE: &[Binding] = &[
    bind(&[Esc], Command::Cancel, "visualizer", "go to the visualizer"),
    bind(&[Ctrl('p')], Command::Progress, "progress", "show or hide progress"),
];
