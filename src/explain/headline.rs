//! What a step did, in a few words. A headline gives no reason, so it is true of a mistaken run
//! too.

use super::prose::{Prose, code};
use super::terms::{Terms, mention_part, mention_typed};
use super::text::width;
use crate::algorithm::{Action, Side};
use crate::machine::{Event, Position, Run, Task};
use crate::syntax::{Error, ErrorKind, Notation};

/// A longer result is left to the stage.
const MAX_RESULT_WIDTH: usize = 60;
const COLUMNS_FOR_FULL_WORDS: u16 = 36;

/// What the step at a position did. With few `columns`, some words are left out.
pub(crate) fn headline(run: &Run, at: &Position, columns: u16) -> Prose {
    let terms = Terms::brief(run);
    let task = run.task(at.step);
    let Some(event) = at.event else {
        return opening(run, task).into();
    };
    Prose::from(match event.action {
        Action::Begin => opening(run, task),
        Action::Finish => ending(terms, task, columns),
        Action::Fault => run.error.map(|error| fault(run, error)).unwrap_or_default(),
        Action::Load => format!("Push {}", terms.mention_slot(task, event.subject)),
        Action::Take => operand_popped(terms, task, at),
        Action::Apply if task.builds().is_some() => "Push the joined piece".to_owned(),
        Action::Apply => format!(
            "Push the result, {}",
            terms.mention_slot(task, event.subject)
        ),
        _ => conversion(terms, task, at, event, columns),
    })
}

fn opening(run: &Run, task: Task) -> String {
    match task {
        Task::Convert(notation) => format!("Convert infix to {notation}"),
        Task::Rebuild(notation) => format!("Rebuild {notation} from {}", run.polish()),
        Task::Evaluate => format!("Evaluate the {}", run.polish()),
        Task::TwoStack(_) => "Evaluate with two stacks".to_owned(),
    }
}

fn conversion(terms: Terms<'_>, task: Task, at: &Position, event: Event, columns: u16) -> String {
    let token = terms.mention(event.subject);
    let is_applied = matches!(task, Task::TwoStack(_));
    let top = if columns < COLUMNS_FOR_FULL_WORDS {
        token.clone()
    } else if at.lifted.is_some() {
        format!("the held {token}")
    } else {
        format!("the waiting {token}")
    };
    match event.action {
        Action::Output if is_applied => format!("Apply {token} at once"),
        Action::Output => format!("Output {token}"),
        Action::Push => format!("Push {token}"),
        Action::CompareAndPop => format!("Compare: {top} goes first"),
        Action::CompareAndKeep if at.lifted.is_some() => format!("Compare: {top} must wait"),
        Action::CompareAndKeep => format!("Compare: {top} stays"),
        Action::Pop if is_applied => format!("Pop {token} to apply it"),
        Action::Pop => format!("Pop {token} to the output"),
        Action::PopBottom => format!("Take {token} from the bottom"),
        Action::PopBehind => format!("Take {token} from behind the bracket"),
        Action::Lift => format!("Pop {token} to look at it"),
        Action::Release => format!("Output the held {token}"),
        Action::PushBack => format!("Push {token} back"),
        Action::Discard => "Discard both brackets".to_owned(),
        _ => format!("Skip {token}"),
    }
}

fn operand_popped(terms: Terms<'_>, task: Task, at: &Position) -> String {
    let run = terms.run;
    let popped = run
        .taken(at)
        .last()
        .map(|node| terms.mention_slot(task, node))
        .unwrap_or_default();
    let is_left = (at.taken == 1) == (run.settings.first_popped() == Side::Left);
    if run.expression.arity(run.tree.token(at.built)) == 1 {
        return format!("Pop the operand, {popped}");
    }
    let side = if is_left { "left" } else { "right" };
    format!("Pop the {side} operand, {popped}")
}

fn ending(terms: Terms<'_>, task: Task, columns: u16) -> String {
    let run = terms.run;
    let Some(notation) = task.builds() else {
        return match terms.result() {
            Some(value) => format!("The result is {}", mention_part(&value)),
            None if run.expression.has_bare_symbol() => "There is nothing to compute".to_owned(),
            None => "The result needs values".to_owned(),
        };
    };
    // A token takes at least a column, so a longer result need not be written out to be measured.
    if run.tree.order().len() > MAX_RESULT_WIDTH {
        return completion(notation);
    }
    let result = match task {
        Task::Convert(_) => Some(written(terms, notation)),
        _ => run.tree.root().map(|root| terms.slot(task, root)),
    };
    let room = usize::from(columns)
        .saturating_sub("The postfix is ".len() + 2)
        .min(MAX_RESULT_WIDTH);
    match result.filter(|text| width(text) <= room && !text.contains('…')) {
        Some(text) => format!("The {notation} is {}", code(text)),
        None => completion(notation),
    }
}

/// The headline at the end of a conversion, for where its result stands elsewhere.
pub(crate) fn completion(notation: Notation) -> String {
    format!("The {notation} is complete")
}

/// The converter's whole output, as it is read.
fn written(terms: Terms<'_>, notation: Notation) -> String {
    let mut symbols: Vec<_> = terms
        .run
        .tree
        .order()
        .iter()
        .map(|&id| terms.symbol(id))
        .collect();
    if notation == Notation::Prefix {
        symbols.reverse();
    }
    symbols.join(" ")
}

fn fault(run: &Run, error: Error) -> String {
    let culprit = run.expression.culprit(error);
    if culprit >= run.expression.count() {
        return "Nothing to scan".to_owned();
    }
    let token = mention_typed(&run.expression, culprit);
    match error.kind {
        ErrorKind::Overflow { .. } => format!("No room for {token}"),
        ErrorKind::Underflow { .. } => format!("Too few operands for {token}"),
        ErrorKind::Leftover { .. } => "Too many operands are left".to_owned(),
        ErrorKind::Number(_) | ErrorKind::NoValue => format!("Cannot work out {token}"),
        _ => format!("A fault at {token}"),
    }
}
