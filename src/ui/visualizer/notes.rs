//! The words beside the stack: the reason for the step, and the key to press next.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::viewer::Viewer;
use crate::algorithm::Action;
use crate::explain::{
    Prose, completion, hand_step_words, headline, offer_fix, offer_other_meaning, operand,
    reading_note, why, why_on_screen,
};
use crate::machine::Run;
use crate::number::Numbers;
use crate::syntax::{ErrorKind, Notation};
use crate::ui::Canvas;
use crate::ui::Slideshow;
use crate::ui::keymap::key_for;
use crate::ui::stage::Scene;
use crate::ui::stepping_keys::{Command, VISUALIZER};
use crate::ui::theme::{BAD, STRONG};
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::words::{Explanation, Words};

/// Enough for nearly every reason, so that the parts of the screen do not jump from step to step.
const REASON_CHARS: u16 = 165;

/// The rows to keep for a reason at this width, with its heading and its headline.
pub(super) fn reason_rows(columns: u16) -> u16 {
    2 + REASON_CHARS.div_ceil(columns.max(1))
}

/// Beside a view, a reason that does not fit is left out rather than cut short, and its headline stands alone.
///
/// With `output_is_text`, the screen has the output in ordinary letters, which can be copied and read aloud.
pub(super) fn draw_reason(
    slideshow: &Slideshow,
    viewer: Viewer<'_>,
    scene: &Scene<'_>,
    output_is_text: bool,
    canvas: &mut Canvas,
    area: Rect,
) {
    let is_fault = scene.at.action() == Some(Action::Fault);
    let heading = if is_fault {
        Heading::styled("Error", BAD)
    } else {
        Heading::new("Why")
    };
    let reason = why_on_screen(scene.run, &scene.at);
    let note = notation_note(slideshow, viewer)
        .map(|note| note + " ")
        .unwrap_or_default();
    let advice = advice(slideshow, viewer);
    let mut words = Prose::from(format!("{note}{reason} {advice}"));
    // The reasons for the first and the last step are the same for every expression, so they give way to the rest.
    let is_routine = matches!(scene.at.action(), None | Some(Action::Finish)) && !advice.is_empty();
    if is_routine && Words::new(&words, canvas.theme).rows(area.width) >= area.height {
        words = Prose::from(format!("{note}{advice}"));
    }
    if slideshow.visualizer.view().is_some()
        && !is_fault
        && Words::new(&words, canvas.theme).rows(area.width) >= area.height
    {
        words = Prose::default();
    }
    let headline = match (scene.at.action(), scene.task.builds()) {
        (Some(Action::Finish), Some(notation)) if output_is_text => {
            Line::styled(completion(notation), STRONG)
        }
        _ => scene.headline(area.width),
    };
    canvas.render(
        Explanation {
            heading,
            headline: Some(headline),
            words: Words::new(&words, canvas.theme),
        },
        area,
    );
}

/// Before the first step, which notation was chosen for the user, or which other one they may have meant.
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
    slideshow
        .visualizer
        .is_notation_detected()
        .then(|| format!("This is read as {from}, since it is not well-formed infix."))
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

/// A slide's note that has no room of its own takes the reason's.
pub(super) fn draw_note(
    slideshow: &Slideshow,
    viewer: Viewer<'_>,
    note: &Prose,
    canvas: &mut Canvas,
    area: Rect,
) {
    let note = Prose::from(format!("{note} {}", advice(slideshow, viewer)));
    let words = Words::new(&note, canvas.theme);
    canvas.render(
        Explanation {
            heading: Heading::new("Note"),
            headline: None,
            words,
        },
        area,
    );
}

/// The step's headline and its reason, after the slide's note if the slide has just begun.
pub(super) fn spoken(slideshow: &Slideshow, viewer: Viewer<'_>) -> String {
    let run = slideshow.visualizer.run();
    let at = slideshow.visualizer.stepper().at();
    let step = slideshow.visualizer.step();
    let (headline, reason) = match slideshow.visualizer.by_hand() {
        Some(hand) => hand_step_words(&run.expression, hand, hand.step(step)),
        None => (headline(run, at, u16::MAX), why(run, at)),
    };
    let mut note = Prose::default();
    if slideshow.is_at_opening_step() {
        note = slideshow.note().unwrap_or_default();
    }
    let reason = match notation_note(slideshow, viewer) {
        Some(note) => Prose::from(format!("{note} {reason}")),
        None => reason,
    };
    format!("{} {}. {}", note.plain(), headline.plain(), reason.plain())
        .trim_start()
        .to_owned()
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
