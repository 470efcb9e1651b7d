//! Hints. The first is about where this student is stuck, and each later one gives more away.

use super::{Form, Quiz, Wanted};
use crate::algorithm::Action;
use crate::explain::text::clip_start;
use crate::explain::{Prose, Terms, code};
use crate::machine::{Run, Target, Task};
use crate::syntax::{Error, ErrorKind, Expression, Notation, Role};

/// For a problem that is answered whole. `typed` is what the student has so far.
pub(crate) fn hints_for(quiz: &Quiz, typed: &str) -> Vec<Prose> {
    let (expression, run) = (&quiz.question.expression, quiz.run());
    let rule = quiz.topic.skill.map(|skill| skill.rule().to_owned());
    if let Some(error) = expression.error() {
        return fault_hints(expression, error).map(Prose::from).into();
    }
    let general = match quiz.form {
        Form::Choose(ref poll) => {
            return Vec::from_iter(poll.asked_step.map(|step| question_at(run, step)));
        }
        Form::Type(Wanted::Stack(_) | Wanted::Depth) => {
            Some("Write down the stack after each token, as in a trace table.")
        }
        Form::Type(Wanted::Brackets) => Some(
            "Start with the operation that is done first. There is one pair for each operator.",
        ),
        _ => None,
    };
    if let Some(general) = general {
        return [general.to_owned()]
            .into_iter()
            .chain(rule)
            .map(Prose::from)
            .collect();
    }
    let terms = Terms::brief(run);
    let first = run.applications(1..=run.last_step()).next();
    let start = first.map(|(_, node)| {
        format!(
            "The part to work on first is {}.",
            code(terms.subexpression(node, expression.notation()))
        )
    });
    let last = run.tree.root().and_then(|root| {
        let task = quiz
            .question
            .target()
            .notation()
            .map_or(Task::Evaluate, Task::Rebuild);
        let operand = run
            .tree
            .children(root)
            .max_by_key(|&node| run.tree.size(node))?;
        let operator = terms.mention(run.tree.token(root));
        Some(format!(
            "The operator done last is {operator}. One of its operands comes to {}.",
            code(terms.slot(task, operand))
        ))
    });
    [about_what_is_typed(quiz, run, typed).or(start), last, rule]
        .into_iter()
        .flatten()
        .map(Prose::from)
        .collect()
}

fn fault_hints(expression: &Expression, error: Error) -> [String; 2] {
    let half = if expression.culprit(error) * 2 < expression.count() {
        "first"
    } else {
        "second"
    };
    let kind = match error.kind {
        ErrorKind::MissingOperand | ErrorKind::EmptyBrackets => "An operand is missing.",
        ErrorKind::MissingOperator => "An operator is missing.",
        _ => "A bracket has no partner of its own kind.",
    };
    [kind.to_owned(), format!("Look in the {half} half.")]
}

/// How far a half-typed expression is right, and the question that decides what comes next.
fn about_what_is_typed(quiz: &Quiz, run: &Run, typed: &str) -> Option<String> {
    let notation = quiz
        .question
        .target()
        .notation()
        .filter(|_| !typed.trim().is_empty())?;
    let bare = |text: &str| text.replace([' ', ','], "").to_lowercase();
    let (right, typed) = (quiz.answer(), bare(typed));
    let tokens: Vec<_> = right.split(' ').collect();
    let sound =
        (0..=tokens.len()).rfind(|&count| typed.starts_with(&bare(&tokens[..count].concat())))?;
    let so_far = tokens[..sound].join(" ");
    let progress = match (sound, bare(&so_far) == typed) {
        // Infix may be right with brackets that ours lacks.
        (_, false) if notation == Notation::Infix => return None,
        (0, _) => "Look again at how your answer starts.".to_owned(),
        (_, true) if sound == tokens.len() => {
            return Some("You have used every token. Check your answer.".to_owned());
        }
        (_, true) => format!("{} is right so far.", code(clip_start(&so_far, 30))),
        (_, false) => format!(
            "It is right as far as {}. Look again at what follows.",
            code(clip_start(&so_far, 30))
        ),
    };
    let writes_next = run
        .positions(run.phases[0].steps.clone())
        .find(|at| at.written as usize > sound);
    let question = writes_next
        .filter(|_| {
            quiz.question.target() == Target::Postfix
                && !quiz.question.is_by_hand
                && run.task(0).scans_infix()
        })
        .map(|at| deciding_step(run, at.step));
    Some(
        format!(
            "{progress} {}",
            question
                .map(|step| question_at(run, step))
                .unwrap_or_default()
        )
        .trim_end()
        .to_owned(),
    )
}

/// An operand is output with no thought. What decides that it comes next is the comparison before it, if there is one.
fn deciding_step(run: &Run, step: usize) -> usize {
    let is = |step: usize, action| run.event(step).is_some_and(|event| event.action == action);
    let follows_a_push = step > 2 && is(step, Action::Output) && is(step - 1, Action::Push);
    if follows_a_push && is(step - 2, Action::CompareAndKeep) {
        step - 2
    } else {
        step
    }
}

/// What to ask oneself at a step, which names its tokens and does not give the move away.
pub(crate) fn question_at(run: &Run, step: usize) -> Prose {
    let terms = Terms::brief(run);
    let top = run
        .operators(&run.position(step - 1))
        .next()
        .map(|top| terms.mention(top));
    let Some(scanned) = run.scanned(&run.position(step)) else {
        return "The input has ended. Can anything be left on the stack?".into();
    };
    let token = terms.mention(scanned);
    let is_under_function = run
        .operators(&run.position(step - 1))
        .next()
        .is_some_and(|top| run.expression.is_call(top));
    Prose::from(match (run.role(scanned), top) {
        (Role::Operand, _) if !run.task(step).scans_infix() => {
            format!("{token} is an operand. Where does it wait until an operator needs it?")
        }
        _ if !run.task(step).scans_infix() => {
            format!(
                "Which items does {token} take off the stack, and which of them is on its left?"
            )
        }
        (Role::Operand, _) => format!("{token} is an operand. Does an operand ever have to wait?"),
        (Role::Opens, _) => {
            format!("{token} starts a group. Where must it be until the group ends?")
        }
        (Role::Closes, Some(top)) if is_under_function => {
            format!("The brackets are gone, and {top} is on top. What was it waiting for?")
        }
        (Role::Closes | Role::Comma, _) => {
            format!("{token} ends a group. Is any operator of that group still waiting?")
        }
        (Role::Binary | Role::Trailing, Some(top)) => {
            format!(
                "The scan is at {token}, and {top} is on top of the stack. Must that be done before this {token}?"
            )
        }
        _ => format!("The scan is at {token}. Has its other operand been read yet?"),
    })
}
