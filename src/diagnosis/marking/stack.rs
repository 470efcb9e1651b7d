//! Marks answers about the stack: what it holds at one step, and how deep it gets.

use crate::diagnosis::answer::reader::Answer;
use crate::diagnosis::mistakes::wrong_rule::{WrongRule, one_form_of_each};
use crate::diagnosis::question::{Question, stack_at, stack_with, state_at};
use crate::diagnosis::verdict::divergence::Divergence;
use crate::diagnosis::verdict::outcome::{Diagnosis, Outcome};
use crate::explain::text::clip_start;
use crate::explain::{Row, Spacing, code};
use crate::machine::{Run, StackCounts, Stepper, Task};

pub(super) const UPSIDE_DOWN: &str =
    "it starts from the top. Write the stack bottom first, so that its top is on the right";

pub(super) fn mark_stack(question: &Question, stepper: &Stepper, text: &str) -> Outcome {
    let answer = match Answer::read(question, text) {
        Ok(answer) => answer,
        Err(reason) => return Outcome::Unreadable(reason),
    };
    let right = stack_at(stepper.run(), stepper.step());
    if answer.matches(&right) {
        return Outcome::Right;
    }
    let rules = rules_behind_stack(question, stepper, &answer);
    let state = state_at(stepper.run(), stepper.step());
    if rules.is_empty() && answer.matches(&upside_down(&state, stepper.task())) {
        return Outcome::Unreadable(UPSIDE_DOWN.into());
    }
    let mut words = stacks_on_the_way(stepper);
    if rules.is_empty() {
        let item = answer.shared_items(&right) + 1;
        words =
            format!("{words} Your stack first differs at item {item}, counting from the bottom.");
    }
    Outcome::Wrong(Box::new(Diagnosis {
        rules,
        nudge: Some("Go through it one token at a time, and write down the stack after each."),
        divergence: Some(Divergence {
            step: stepper.step(),
            words: words.into(),
        }),
        ..Diagnosis::default()
    }))
}

/// A row's stack as it is written from the top.
pub(super) fn upside_down(state: &Row, task: Task) -> String {
    let mut turned = state.clone();
    turned.stack.reverse();
    let [stack, _] = turned.cells(task, Spacing::Spaced);
    stack
}

/// The rules that give this stack. Those that first go wrong at the token asked about come first,
/// since they ask the least to have gone wrong.
fn rules_behind_stack(
    question: &Question,
    stepper: &Stepper,
    answer: &Answer<'_>,
) -> Vec<WrongRule> {
    let mut rules: Vec<_> = question.suspects().collect();
    rules.retain(|&rule| {
        rule.is_drilled() && stack_with(stepper, &[rule]).is_ok_and(|it| answer.matches(&it))
    });
    let mut before = stepper.clone();
    before.previous_token();
    let right_before = stack_with(&before, &[]);
    rules.sort_by_cached_key(|&rule| stack_with(&before, &[rule]) != right_before);
    one_form_of_each(rules.into_iter())
}

/// The last few stacks on the way to this step, so that the student can find where theirs differs.
fn stacks_on_the_way(stepper: &Stepper) -> String {
    const MAX_SHOWN: usize = 6;
    let run = stepper.run();
    let step = stepper.step();
    let last_place = run.event(step).map_or(0, |event| event.place);
    let mut stacks = Vec::new();
    for place in 0..=last_place {
        stacks.push(stack_at(run, step.min(*run.steps_on(step, place).end())));
    }
    stacks.dedup();
    // An empty stack is worth naming only as the answer.
    let ends_empty = stacks.last().is_some_and(String::is_empty);
    stacks.retain(|stack| !stack.is_empty());
    if stacks.is_empty() {
        return "Nothing has been pushed yet.".to_owned();
    }
    let first_shown = stacks.len().saturating_sub(MAX_SHOWN);
    let shown: Vec<_> = stacks[first_shown..].iter().map(code).collect();
    let ending = if ends_empty { ", and then nothing" } else { "" };
    format!(
        "On the way there, the stack holds {}{ending}.",
        shown.join(", then ")
    )
}

/// Marks an answer on how deep the stack gets. So many rules give any one depth that none is
/// blamed.
pub(super) fn mark_depth(question: &Question, text: &str) -> Outcome {
    let Some(given) = Answer::read(question, text).ok().and_then(|it| it.count()) else {
        return Outcome::Unreadable("it is not a whole number such as 3".into());
    };
    let run = question.right_run();
    let counts = question.counts();
    if given == counts.deepest {
        return Outcome::Right;
    }
    let nudge = if given == StackCounts::without_brackets(&run, &run.phases[0]).deepest {
        "Does an opening bracket take a place on the stack?"
    } else if given == counts.pushes {
        "That is how many pushes there are. Is all of it on the stack at once?"
    } else {
        "Write down the stack after each token, and find the longest."
    };
    Outcome::Wrong(Box::new(Diagnosis {
        nudge: Some(nudge),
        divergence: Some(fullest_stack(question)),
        ..Diagnosis::default()
    }))
}

/// The first step at which the stack is at its deepest, and what it holds then.
pub(crate) fn fullest_stack(question: &Question) -> Divergence {
    let run = question.right_run();
    let deepest = question.counts().deepest;
    let step = run.phases[0]
        .steps
        .clone()
        .find(|&step| depth_at(&run, step) >= deepest)
        .unwrap_or(0);
    let words = if deepest == 0 {
        "Nothing is ever pushed.".to_owned()
    } else {
        format!(
            "At its fullest the stack holds {}.",
            code(clip_start(&stack_at(&run, step), 200))
        )
    };
    Divergence {
        step,
        words: words.into(),
    }
}

fn depth_at(run: &Run, step: usize) -> u32 {
    let at = run.position(step);
    if run.task(0).scans_infix() {
        at.operators.depth
    } else {
        at.values.depth
    }
}
