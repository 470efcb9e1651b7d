//! The visualizer's commands and their keys. They stand apart from it because the views name these keys too.

use super::Key::*;
use super::keymap::{Binding, bind};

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
}

pub(super) const VISUALIZER: &[Binding<Command>] = &[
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
    bind(&[Esc], Command::CloseView, "", "close the view"),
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
pub(super) const TRACE_VIEW: &[Binding<Command>] =
    &[bind(&[Char('b')], Command::TraceRows, "by step/symbol", "trace by symbol or by step")];

pub(super) const INTRODUCTION: &[Binding<Command>] =
    &[bind(&[Right, Char(' '), PageDown, Enter], Command::Next, "start", "go to the first slide")];

pub(super) const LESSON_OVER: &[Binding<Command>] = &[
    bind(&[Enter, Char('P')], Command::PractiseLesson, "practise", "practise what this lesson taught"),
    bind(&[Right, Char(' '), PageDown], Command::Next, "next lesson", "go to the next lesson"),
];
