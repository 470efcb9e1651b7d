//! Hints. The first is about where this student is stuck, and each later one gives more away.

use super::forms::form::Form;
use super::forms::prompts::question_at;
use super::quiz::Quiz;
use super::subject::Subject;
use crate::algorithm::Action;
use crate::diagnosis::{Question, Shape, Skill, Wanted, describe_rule, tokens_so_far};
use crate::explain::text::clip_start;
use crate::explain::{Prose, Terms, code};
use crate::machine::{Run, Task};
use crate::syntax::{Error, ErrorKind, Expression, Notation};

/// The hints for one turn, in order. `typed` is what the student has so far.
pub(super) fn hints_for(quiz: &Quiz, turn: usize, typed: &str) -> Vec<Prose> {
    let subject = match &quiz.form {
        Form::Move(moves) => return moves.hints(turn),
        Form::FillTable(table) => return table.hints(turn),
        Form::Choose(poll, subject) => {
            return match (poll.asked_step, subject) {
                (Some(step), Some(subject)) => vec![question_at(subject.run(), step)],
                _ => Vec::new(),
            };
        }
        Form::Type(subject) | Form::Point(subject) => subject,
    };
    if let Some(error) = subject.expression().error() {
        return fault_hints(subject.expression(), error)
            .map(Prose::from)
            .into();
    }
    let mut hints = Vec::new();
    match subject.question.wanted {
        Wanted::Stack(_) | Wanted::Depth => {
            hints.push("Write down the stack after each token, as in a trace table.".to_owned());
        }
        Wanted::Brackets => hints.push(
            "Start with the operation that is done first. There is one pair for each operator."
                .to_owned(),
        ),
        Wanted::Result | Wanted::Fault | Wanted::Moves => {
            let progress = about_what_is_typed(&subject.question, subject.run(), typed);
            hints.extend(progress.or(where_to_start(subject)));
            hints.extend(what_is_done_last(subject));
        }
    }
    match quiz.topic.skill {
        Some(Skill::Rule(mistake)) => hints.push(describe_rule(
            mistake,
            subject.expression(),
            subject.question.way(),
        )),
        Some(skill) => hints.push(skill.rule().to_owned()),
        None => {}
    }
    hints.into_iter().map(Prose::from).collect()
}

fn where_to_start(subject: &Subject) -> Option<String> {
    let run = subject.run();
    let (_, node) = run.applications(1..=run.last_step()).next()?;
    let part = Terms::brief(run).subexpression(node, subject.expression().notation());
    Some(format!("The part to work on first is {}.", code(part)))
}

fn what_is_done_last(subject: &Subject) -> Option<String> {
    let tree = &subject.run().tree;
    let terms = Terms::brief(subject.run());
    let task = subject
        .question
        .target()
        .notation()
        .map_or(Task::Evaluate, Task::Rebuild);
    let root = tree.root()?;
    let operand = tree.children(root).max_by_key(|&node| tree.size(node))?;
    Some(format!(
        "The operator done last is {}. One of its operands comes to {}.",
        terms.mention(tree.token(root)),
        code(terms.slot(task, operand))
    ))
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
fn about_what_is_typed(question: &Question, run: &Run, typed: &str) -> Option<String> {
    let notation = question.target().notation()?;
    let answer = question.right_result().ok()?;
    let (right_so_far, typed_count) = right_beginning(question, &answer, typed)?;
    let sound = right_so_far.len();
    let so_far = code(clip_start(&right_so_far.join(" "), 30));
    let mut hint = if sound < typed_count && notation == Notation::Infix {
        // Infix may be right with brackets that ours lacks.
        return None;
    } else if sound == 0 {
        "Look again at how your answer starts.".to_owned()
    } else if sound < typed_count {
        format!("It is right as far as {so_far}. Look again at what follows.")
    } else if sound < tokens_so_far(question, Shape::of(question), &answer).len() {
        format!("{so_far} is right so far.")
    } else {
        return Some("You have used every token. Check your answer.".to_owned());
    };
    let mut positions = run.positions(run.phases[0].steps.clone());
    if notation == Notation::Postfix
        && !question.is_by_hand
        && run.task(0).scans_infix()
        && let Some(writes_next) = positions.find(|at| at.written as usize > sound)
    {
        hint += &format!(
            " {}",
            question_at(run, deciding_step(run, writes_next.step))
        );
    }
    Some(hint)
}

/// The tokens with which both the answer and what is typed begin, and how many are typed. `None` if
/// none are.
fn right_beginning(question: &Question, answer: &str, typed: &str) -> Option<(Vec<String>, usize)> {
    let shape = Shape::of(question);
    let given = tokens_so_far(question, shape, typed);
    let mut beginning = Vec::new();
    for (theirs, ours) in given.iter().zip(tokens_so_far(question, shape, answer)) {
        if !theirs.may_stand_for(&ours) {
            break;
        }
        beginning.push(ours.text);
    }
    if !given.is_empty() {
        Some((beginning, given.len()))
    } else {
        None
    }
}

/// An operand is output with no thought. What decides that it comes next is the comparison before
/// it, if there is one.
fn deciding_step(run: &Run, step: usize) -> usize {
    let actions: Vec<_> = (step.saturating_sub(2)..=step)
        .filter_map(|step| Some(run.event(step)?.action))
        .collect();
    if actions == [Action::CompareAndKeep, Action::Push, Action::Output] {
        return step - 2;
    }
    step
}
