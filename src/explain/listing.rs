//! Each method's pseudocode, and the line that a step belongs to.

use crate::machine::{Action, Method, Position, Run, Task};
use crate::syntax::{Fixity, Notation, Role};

/// The part of an algorithm that a step carries out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Part {
    Scan,
    Operand,
    Open,
    Leading,
    Trailing,
    Lift,
    Compare,
    PushBack,
    Pop,
    Push,
    CloseCompare,
    ClosePop,
    Discard,
    CallEnd,
    Comma,
    Flush,
    TakeFirst,
    TakeSecond,
    Apply,
    Done,
}

pub(crate) struct Listing {
    pub lines: Vec<String>,
    pub current: Option<usize>,
}

/// The parts that a line stands for, its case label and its text.
type Line = (&'static [Part], &'static str, String);

impl Listing {
    pub fn at(run: &Run, at: &Position) -> Self {
        let task = run.task(at.step);
        let side = if run.settings.scans_from_right() { "right" } else { "left" };
        let mut lines = vec![(&[Part::Scan][..], "", format!("for each token, from the {side}:"))];
        lines.extend(if task.scans_infix() { conversion(run, task) } else { evaluation(run, task) });
        let current = part(run, at).and_then(|part| lines.iter().position(|(parts, ..)| parts.contains(&part)));
        let text = |(index, (parts, label, text)): (usize, Line)| match index == 0 || parts.contains(&Part::Done) {
            true => text,
            false => format!("  {label:11}{text}"),
        };
        Self { lines: lines.into_iter().enumerate().map(text).collect(), current }
    }
}

fn conversion(run: &Run, task: Task) -> Vec<Line> {
    use Part::*;
    let (method, from_right) = (run.settings.method(), run.settings.scans_from_right());
    let two_stack = matches!(task, Task::TwoStack(_));
    let (open, close) = if from_right { (")", "(") } else { ("(", ")") };
    let [open_label, close_label] = if from_right { ["\")\":", "\"(\":"] } else { ["\"(\":", "\")\":"] };
    let out = if two_stack { "and apply it" } else { "to the output" };
    let test = match (method, from_right) {
        (Method::Dual, false) => "input(token) ≤ stack(top)",
        (Method::Dual, true) => "input(top) > stack(token)",
        _ => "the top is tighter, or ties and",
    };
    let line = |parts, label, text: &str| -> Line { (parts, label, text.to_owned()) };
    let mut lines =
        vec![line(&[Operand], "operand:", if two_stack { "push it on the value stack" } else { "output it" })];
    let numbers_decide_all = method == Method::Dual && !from_right;
    if !numbers_decide_all {
        lines.push(line(&[Open, Leading], if from_right { open_label } else { "\"(\", sign:" }, "push it"));
    }
    if method == Method::NoPeek {
        lines.push(line(&[Lift], "operator:", "while not empty: pop the top"));
        lines.push(line(&[Compare, Pop], "", "  if it must be done first, output it"));
        lines.push(line(&[PushBack], "", "  else push it back and stop"));
    } else {
        lines.push(line(
            &[Compare],
            if numbers_decide_all { "op, \"(\":" } else { "operator:" },
            &format!("while {test}"),
        ));
        let tie = match (method, from_right) {
            (Method::Dual, _) => "",
            (_, false) => "groups left: ",
            (_, true) => "groups right: ",
        };
        lines.push(line(&[Pop], "", &format!("  {tie}pop it {out}")));
    }
    lines.push(line(&[Push, Open, Leading], "", "push the token"));
    let until = if numbers_decide_all { format!("while {test}") } else { format!("until the top is \"{open}\"") };
    lines.push(line(&[CloseCompare, ClosePop], close_label, &format!("{until}, pop")));
    lines.push(line(&[Discard], "", &format!("pop the \"{open}\"; drop it and the \"{close}\"")));
    let has = |fixity| run.expression.table().operators.iter().any(|operator| operator.fixity == fixity);
    if has(Fixity::Call) && !from_right {
        lines.push(line(&[CallEnd], "", "if a function is on top, pop it"));
    }
    if has(Fixity::Call) {
        lines.push(line(&[Comma], "\",\":", &format!("until the top is \"{open}\", pop")));
    }
    if from_right || has(Fixity::Postfix) {
        lines.push(line(
            &[Trailing],
            if from_right { "sign:" } else { "\"!\":" },
            "pop as an operator does; output it",
        ));
    }
    lines.push(line(&[Flush, Done], "", &format!("at the end: pop each operator {out}")));
    if two_stack {
        lines.push(line(&[TakeFirst, TakeSecond, Apply, Done], "", "to apply: pop right, pop left, push the result"));
    }
    lines
}

fn evaluation(run: &Run, task: Task) -> Vec<Line> {
    use Part::*;
    let (first, second) = if run.settings.scans_from_right() { ("left", "right") } else { ("right", "left") };
    let combine = match task.builds() {
        None => "push the result of left op right",
        Some(Notation::Infix) => "push \"left op right\", brackets as needed",
        Some(Notation::Postfix) => "push \"left right op\"",
        Some(Notation::Prefix) => "push \"op left right\"",
    };
    vec![
        (&[Operand], "operand:", "push it".to_owned()),
        (&[TakeFirst], "operator:", format!("{first} = pop")),
        (&[TakeSecond], "", format!("{second} = pop, if it takes two")),
        (&[Apply], "", combine.to_owned()),
        (&[Done], "", "at the end: the one item left is the answer".to_owned()),
    ]
}

fn part(run: &Run, at: &Position) -> Option<Part> {
    let Some(event) = at.event else { return Some(Part::Scan) };
    let role = run.scanned(at).map(|id| run.role(id));
    Some(match (event.action, role) {
        (Action::Fault, _) => return None,
        (Action::Finish, _) => Part::Done,
        (Action::Load, _) | (Action::Output, Some(Role::Operand)) => Part::Operand,
        (Action::Take, _) if at.taken == 1 => Part::TakeFirst,
        (Action::Take, _) => Part::TakeSecond,
        (Action::Apply, _) => Part::Apply,
        (Action::Begin, _) | (_, Some(Role::Idle)) => Part::Scan,
        (_, None) => Part::Flush,
        (_, Some(Role::Comma)) => Part::Comma,
        (Action::Output, _) => Part::Trailing,
        (Action::Discard, _) => Part::Discard,
        (Action::Pop, _) if run.expression.is_call(event.subject) => Part::CallEnd,
        (Action::Pop, Some(Role::Closes)) => Part::ClosePop,
        (_, Some(Role::Closes)) => Part::CloseCompare,
        (Action::Push, Some(Role::Opens)) => Part::Open,
        (Action::Push, Some(Role::Leading)) => Part::Leading,
        (Action::Push, _) => Part::Push,
        (Action::Lift, _) => Part::Lift,
        (Action::PushBack, _) => Part::PushBack,
        (action, _) if action.compares() => Part::Compare,
        _ => Part::Pop,
    })
}
