//! The words beside the stack: the reason for the step, and the key to press next.

use ratatui::layout::Rect;

use crate::algorithm::Action;
use crate::explain::{Prose, hand_step_words, headline, offer_fix, reading_note, why};
use crate::syntax::ErrorKind;
use crate::ui::Canvas;
use crate::ui::Visualizer;
use crate::ui::keymap::key_for;
use crate::ui::stage::Scene;
use crate::ui::stepping_keys::{Command, VISUALIZER};
use crate::ui::theme::BAD;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::words::{Explanation, Words};

/// Enough for nearly every reason, so that the parts of the screen do not jump from step to step.
const REASON_CHARS: u16 = 165;

/// The rows to keep for a reason at this width, with its heading and its headline.
pub(super) fn reason_rows(columns: u16) -> u16 {
    2 + REASON_CHARS.div_ceil(columns.max(1))
}

/// Beside a view, a reason that does not fit is left out rather than cut short, and its headline stands alone.
pub(super) fn draw_reason(visualizer: &Visualizer, scene: &Scene<'_>, canvas: &mut Canvas, area: Rect) {
    let is_fault = scene.at.action() == Some(Action::Fault);
    let heading = if is_fault { Heading::styled("Error", BAD) } else { Heading::new("Why") };
    let mut words = Prose::from(format!("{} {}", why(scene.run, &scene.at), advice(visualizer)));
    if visualizer.view().is_some() && !is_fault && Words::new(&words, canvas.theme).rows(area.width) >= area.height {
        words = Prose::default();
    }
    let headline = Some(scene.headline(area.width));
    canvas.render(Explanation { heading, headline, words: Words::new(&words, canvas.theme) }, area);
}

/// A slide's note that has no room of its own takes the reason's.
pub(super) fn draw_note(visualizer: &Visualizer, note: &Prose, canvas: &mut Canvas, area: Rect) {
    let note = Prose::from(format!("{note} {}", advice(visualizer)));
    let words = Words::new(&note, canvas.theme);
    canvas.render(Explanation { heading: Heading::new("Note"), headline: None, words }, area);
}

/// The step's headline and its reason, after the slide's note if the slide has just begun.
pub(super) fn spoken(visualizer: &Visualizer) -> String {
    let (run, at, step) = (visualizer.run(), visualizer.stepper().at(), visualizer.step());
    let (headline, reason) = match visualizer.by_hand() {
        Some(hand) => hand_step_words(&run.expression, hand, hand.step(step)),
        None => (headline(run, at, u16::MAX), why(run, at)),
    };
    let is_first_step = step == visualizer.slide().and_then(|slide| slide.setup.step).unwrap_or(0);
    let note = visualizer.note().filter(|_| is_first_step).unwrap_or_default();
    format!("{} {}. {}", note.plain(), headline.plain(), reason.plain()).trim_start().to_owned()
}

/// The key that is of most use at this step, where that is not plain.
fn advice(visualizer: &Visualizer) -> String {
    let (stepper, run) = (visualizer.stepper(), visualizer.run());
    let key = |command| key_for(VISUALIZER, command);
    let more_slides = visualizer.slide_index() + 1 < visualizer.lesson().slides.len();
    let lacks_value = |node| stepper.task().builds().is_none() && run.value(node).is_none();
    match (stepper.at().event, run.error) {
        _ if visualizer.due_question().is_some() => format!("Press {} for a question.", key(Command::Next)),
        (None, _) if visualizer.is_welcoming() => {
            format!("Press {} to start. New to postfix? {} opens a course.", key(Command::Next), key(Command::Lessons))
        }
        (None, _) => {
            let reading = reading_note(&run.expression).map(|note| format!("It is {note}. ")).unwrap_or_default();
            format!("{reading}Press {} to start.", key(Command::Next))
        }
        _ if visualizer.is_cut_to_its_point() => String::new(),
        (Some(event), Some(error)) if event.action == Action::Fault => match (error.kind, stepper.run().fix()) {
            (ErrorKind::Overflow { .. }, _) => {
                format!("Press {} for a linked stack, which never fills.", key(Command::Storage))
            }
            (_, Some(fix)) => offer_fix(fix, &key(Command::Fix)),
            _ => format!("Press {} to edit.", key(Command::Edit)),
        },
        _ if stepper.is_at_end() && more_slides => format!("{} goes to the next slide.", key(Command::Next)),
        _ if stepper.is_at_end() && run.tree.root().is_some_and(lacks_value) => {
            format!("Press {} to give them.", key(Command::Values))
        }
        (Some(event), _) if event.action == Action::Finish && !stepper.is_at_end() => {
            format!("{} goes on.", key(Command::Next))
        }
        (Some(event), _)
            if event.action == Action::Load && lacks_value(event.subject) && stepper.at().values.depth == 1 =>
        {
            format!("Press {} to give names values.", key(Command::Values))
        }
        _ => String::new(),
    }
}
