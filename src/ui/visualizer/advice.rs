//! What is said of a step: its reason, and what to do next.

use super::viewer::Viewer;
use crate::algorithm::Action;
use crate::explain::{offer_fix, offer_other_meaning, operand, reading_note, why_on_screen};
use crate::machine::Run;
use crate::number::Numbers;
use crate::syntax::{ErrorKind, Notation};
use crate::ui::keys::keymap::key_for;
use crate::ui::keys::stepping_keys::{Command, VISUALIZER};
use crate::ui::state::Slideshow;

use crate::ui::description::Reason;

pub(super) fn reason_for(slideshow: &Slideshow, viewer: Viewer<'_>) -> Reason {
    let visualizer = &slideshow.visualizer;
    if visualizer.by_hand().is_some() {
        // That view has steps of its own, and its own words for them.
        return Reason::default();
    }
    Reason {
        reading: notation_note(slideshow, viewer).unwrap_or_default(),
        why: why_on_screen(visualizer.run(), visualizer.stepper().at()),
        advice: advice(slideshow, viewer),
    }
}

/// Before the first step, which notation was chosen for the user, or which other one they may have
/// meant.
fn notation_note(slideshow: &Slideshow, viewer: Viewer<'_>) -> Option<String> {
    if slideshow.visualizer.stepper().step() > 0 {
        return None;
    }
    let from = slideshow.visualizer.run().settings.from;
    if let Some(other) = slideshow.other_meaning() {
        if !viewer.has_the_keys() {
            return Some(format!("This is read as {from}."));
        }
        return Some(format!(
            "This is read as {from}. {}",
            offer_other_meaning(other, &key_for(VISUALIZER, Command::Fix))
        ));
    }
    if slideshow.visualizer.is_notation_detected() {
        Some(format!(
            "This is read as {from}, since it is not well-formed infix."
        ))
    } else {
        None
    }
}

/// The result with the other kind of division, and the key for that.
fn division_note(slideshow: &Slideshow) -> Option<String> {
    let other = operand(slideshow.visualizer.staged().result_with_other_division()?);
    let key = key_for(VISUALIZER, Command::Numbers);
    Some(match slideshow.visualizer.run().settings.numbers {
        Numbers::Exact => format!("With whole-number division it is {other}: press {key}."),
        Numbers::Float => {
            format!("With whole-number division it is {other}. {key} changes the division.")
        }
        Numbers::Int => format!("With exact division it is {other}. {key} changes the division."),
    })
}

fn key(command: Command) -> String {
    key_for(VISUALIZER, command)
}

/// The key that is of most use at this step, where that is not plain.
fn advice(slideshow: &Slideshow, viewer: Viewer<'_>) -> String {
    if !viewer.has_the_keys() {
        return remark_to_follower(slideshow);
    }
    let stepper = slideshow.visualizer.stepper();
    if slideshow.due_question().is_some() {
        return format!("Press {} for a question.", key(Command::Next));
    }
    let Some(event) = stepper.at().event else {
        return advice_at_start(slideshow);
    };
    if slideshow.player().is_cut_to_its_point() {
        return String::new();
    }
    if event.action == Action::Fault
        && let Some(error) = stepper.run().error
    {
        return advice_on_error(stepper.run(), error.kind);
    }
    if stepper.is_at_end() {
        return advice_at_end(slideshow);
    }
    if event.action == Action::Finish {
        return format!("{} goes on.", key(Command::Next));
    }
    let is_first_operand = event.action == Action::Load && stepper.at().values.depth == 1;
    if is_first_operand
        && stepper.task().builds().is_none()
        && stepper.run().value(event.subject).is_none()
    {
        return format!("Press {} to give names values.", key(Command::Values));
    }
    String::new()
}

fn remark_to_follower(slideshow: &Slideshow) -> String {
    if slideshow.due_question().is_some() {
        return "A question comes next.".to_owned();
    }
    match reading_note(&slideshow.visualizer.run().expression) {
        Some(note) if slideshow.visualizer.step() == 0 => format!("It is {note}."),
        _ => String::new(),
    }
}

fn advice_at_start(slideshow: &Slideshow) -> String {
    let start = format!("Press {} to start.", key(Command::Next));
    if slideshow.is_welcoming() {
        return format!(
            "{start} New to postfix? {} opens a course.",
            key(Command::Lessons)
        );
    }
    match reading_note(&slideshow.visualizer.run().expression) {
        Some(note) => format!("It is {note}. {start}"),
        None => start,
    }
}

fn advice_on_error(run: &Run, kind: ErrorKind) -> String {
    match (kind, run.fix()) {
        (ErrorKind::Overflow { .. }, _) => format!(
            "Press {} for a linked stack, which never fills.",
            key(Command::Storage)
        ),
        (_, Some(fix)) => offer_fix(fix, &key(Command::Fix)),
        (ErrorKind::MissingOperator | ErrorKind::MissingOperand, None)
            if run.settings.from == Notation::Infix =>
        {
            format!(
                "Press {} to edit, or {} if it is not infix.",
                key(Command::Edit),
                key(Command::Direction)
            )
        }
        _ => format!("Press {} to edit.", key(Command::Edit)),
    }
}

fn advice_at_end(slideshow: &Slideshow) -> String {
    if let Some(note) = division_note(slideshow) {
        return note;
    }
    let player = slideshow.player();
    if player.slide_index() + 1 < player.lesson().slides.len() {
        return format!("{} goes to the next slide.", key(Command::Next));
    }
    let run = slideshow.visualizer.run();
    let is_evaluation = slideshow.visualizer.stepper().task().builds().is_none();
    if is_evaluation
        && run
            .tree
            .root()
            .is_some_and(|root| run.value(root).is_none())
    {
        return format!("Press {} to give them.", key(Command::Values));
    }
    String::new()
}
