//! Each method's pseudocode, and the line that a step belongs to.

use crate::algorithm::Action;
use crate::machine::{Method, Position, Run, Task};
use crate::syntax::{Direction, Notation, Role};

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

/// The rarer kinds of token that an expression has. Its listing leaves out the lines for those that
/// it lacks.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cases {
    leading: bool,
    trailing: bool,
    functions: bool,
    pub commas: bool,
}

impl Cases {
    /// This reads every token, so a screen keeps the answer.
    pub fn of(run: &Run) -> Self {
        let mut cases = Self::default();
        for id in 0..run.expression.count() {
            match run.role(id) {
                Role::Leading if run.expression.is_call(id) => cases.functions = true,
                Role::Leading => cases.leading = true,
                Role::Trailing => cases.trailing = true,
                Role::Comma => cases.commas = true,
                _ => {}
            }
        }
        cases
    }
}

/// One line of pseudocode.
pub(crate) struct ListingLine {
    /// The kind of token that this line and the next few are for. `None` for a line outside the
    /// loop.
    pub case: Option<&'static str>,
    pub text: String,
    parts: &'static [Part],
}

fn outer(parts: &'static [Part], text: impl Into<String>) -> ListingLine {
    ListingLine {
        case: None,
        text: text.into(),
        parts,
    }
}

fn inner(parts: &'static [Part], case: &'static str, text: impl Into<String>) -> ListingLine {
    ListingLine {
        case: Some(case),
        text: text.into(),
        parts,
    }
}

pub(crate) struct Listing {
    pub lines: Vec<ListingLine>,
    pub current: Option<usize>,
}

impl Listing {
    pub fn at(run: &Run, at: &Position, cases: Cases) -> Self {
        let task = run.task(at.step);
        let side = if run.settings.scans_from_right() {
            "right"
        } else {
            "left"
        };
        let mut lines = vec![outer(
            &[Part::Scan],
            format!("for each token, from the {side}:"),
        )];
        lines.extend(if task.scans_infix() {
            conversion(run, task, cases)
        } else {
            evaluation(run, task)
        });
        let current =
            part(run, at).and_then(|part| lines.iter().position(|line| line.parts.contains(&part)));
        Self { lines, current }
    }
}

fn conversion(run: &Run, task: Task, cases: Cases) -> Vec<ListingLine> {
    use Part::*;
    let method = run.settings.method();
    let from_right = run.settings.scans_from_right();
    let two_stack = matches!(task, Task::TwoStack(_));
    let (open, close) = if from_right { (")", "(") } else { ("(", ")") };
    let out = if two_stack {
        "and apply"
    } else {
        "to the output"
    };
    let test = test_for_pop(method, run.settings.direction());
    let numbers_decide_all = method == Method::Dual && !from_right;
    let mut lines = vec![inner(
        &[Operand],
        "operand",
        if two_stack {
            "push it on the value stack"
        } else {
            "write it to the output"
        },
    )];
    if !numbers_decide_all {
        let also = pushed_like_a_bracket(cases);
        lines.push(inner(&[Open, Leading], open, format!("push it{also}")));
    }
    if method == Method::NoPeek {
        lines.push(inner(
            &[Lift],
            "operator",
            "while the stack is not empty, pop the top:",
        ));
        lines.push(inner(
            &[Compare, Pop],
            "",
            "    if it must be done first, output it",
        ));
        lines.push(inner(&[PushBack], "", "    if not, push it back and stop"));
    } else {
        lines.push(inner(
            &[Compare],
            if numbers_decide_all {
                "op or ("
            } else {
                "operator"
            },
            format!("while {test}:"),
        ));
        lines.push(inner(&[Pop], "", format!("    pop the top {out}")));
    }
    lines.push(inner(&[Push, Open, Leading], "", "then push the token"));
    let until = if numbers_decide_all {
        format!("while {test}")
    } else {
        format!("until the top is {open}")
    };
    lines.push(inner(
        &[CloseCompare, ClosePop],
        close,
        format!("pop {out} {until}"),
    ));
    let function = if cases.functions {
        "; pop a function on top"
    } else {
        ""
    };
    lines.push(inner(
        &[Discard, CallEnd],
        "",
        format!("then discard both brackets{function}"),
    ));
    if cases.commas {
        lines.push(inner(
            &[Comma],
            ",",
            format!("pop {out} until the top is {open}"),
        ));
    }
    if cases.trailing {
        lines.push(inner(
            &[Trailing],
            if from_right { "unary" } else { "!" },
            "pop as for an operator, then output it",
        ));
    }
    lines.push(outer(
        &[Flush, Done],
        format!(
            "at the end, pop {}",
            if two_stack {
                "and apply what is left"
            } else {
                "what is left to the output"
            }
        ),
    ));
    if two_stack {
        lines.push(outer(
            &[TakeFirst, TakeSecond, Apply],
            "to apply: pop right, pop left, push the result",
        ));
    }
    lines
}

/// The condition of the loop that pops before an operator is pushed.
fn test_for_pop(method: Method, direction: Direction) -> &'static str {
    match (method, direction) {
        (Method::Dual, Direction::FromLeft) => "input(token) ≤ stack(top)",
        (Method::Dual, Direction::FromRight) => "input(top) > stack(token)",
        (_, Direction::FromLeft) => "the top binds tighter, or ties and groups left",
        (_, Direction::FromRight) => "the top binds tighter, or ties and groups right",
    }
}

/// The end of the line for an opening bracket, which names the other tokens that are pushed at
/// once.
fn pushed_like_a_bracket(cases: Cases) -> &'static str {
    if cases.leading && cases.functions {
        "; so too a unary operator or a function"
    } else if cases.leading {
        "; so too a unary operator"
    } else if cases.functions {
        "; so too a function"
    } else {
        ""
    }
}

fn evaluation(run: &Run, task: Task) -> Vec<ListingLine> {
    use Part::*;
    let (first, second) = if run.settings.scans_from_right() {
        ("left", "right")
    } else {
        ("right", "left")
    };
    let combine = match task.builds() {
        None => "push the result of left op right",
        Some(Notation::Infix) => "push \"left op right\", with brackets if needed",
        Some(Notation::Postfix) => "push \"left right op\"",
        Some(Notation::Prefix) => "push \"op left right\"",
    };
    vec![
        inner(&[Operand], "operand", "push it"),
        inner(&[TakeFirst], "operator", format!("pop the {first} operand")),
        inner(
            &[TakeSecond],
            "",
            format!("pop the {second} operand, if it takes two"),
        ),
        inner(&[Apply], "", combine),
        outer(&[Done], "at the end, the one item left is the answer"),
    ]
}

fn part(run: &Run, at: &Position) -> Option<Part> {
    let Some(event) = at.event else {
        return Some(Part::Scan);
    };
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::Settings;

    #[test]
    fn the_loops_follow_the_listing_line_for_line() {
        let run = Run::new("-max(1, 2!) * 3", Settings::default());
        let sources = [
            include_str!("../algorithm/conversion.rs"),
            include_str!("../algorithm/evaluation.rs"),
        ];
        for (phase, source) in run.phases.iter().zip(sources) {
            let listing = Listing::at(&run, &run.position(*phase.steps.start()), Cases::of(&run));
            let shown = listing.lines.iter().map(|line| match line.case {
                None | Some("") => line.text.trim().to_owned(),
                Some(case) => format!("{case}: {}", line.text),
            });
            let mut comments: Vec<_> = source
                .lines()
                .filter_map(|line| line.trim().strip_prefix("// "))
                .collect();
            // Sentences are remarks of the source's own.
            comments.retain(|comment| !comment.ends_with('.'));
            if phase.task == Task::Evaluate {
                // The body of this loop is a function, which stands after it.
                comments[1..].rotate_left(1);
            }
            assert_eq!(comments, shown.collect::<Vec<_>>());
        }
    }
}
