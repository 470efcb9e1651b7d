//! Draws the words beside the stack.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::algorithm::Action;
use crate::explain::{Prose, completion};
use crate::ui::canvas::Canvas;
use crate::ui::description::{Reason, StageScreen};
use crate::ui::stage::Scene;
use crate::ui::theme::{BAD, STRONG};
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::prose::words::{Explanation, Words};

/// Enough for nearly every reason, so that the parts of the screen do not jump from step to step.
const REASON_CHARS: u16 = 165;

/// The rows to keep for a reason at this width, with its heading and its headline.
pub(super) fn reason_rows(columns: u16) -> u16 {
    2 + REASON_CHARS.div_ceil(columns.max(1))
}

/// Beside a view, a reason that does not fit is left out rather than cut short, and its headline
/// stands alone.
///
/// With `output_is_text`, the screen has the output in ordinary letters, which can be copied and
/// read aloud.
pub(super) fn draw_reason(
    screen: &StageScreen<'_>,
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
    let Reason {
        reading,
        why: reason,
        advice,
    } = &screen.reason;
    let mut note = reading.clone();
    if !note.is_empty() {
        note.push(' ');
    }
    let mut words = Prose::from(format!("{note}{reason} {advice}"));
    // The reasons for the first and the last step are the same for every expression, so they give
    // way to the rest.
    let is_routine = matches!(scene.at.action(), None | Some(Action::Finish)) && !advice.is_empty();
    if is_routine && Words::new(&words, canvas.theme).rows(area.width) >= area.height {
        words = Prose::from(format!("{note}{advice}"));
    }
    if screen.slideshow.visualizer.view().is_some()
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

/// A slide's note that has no room of its own takes the reason's.
pub(super) fn draw_note(reason: &Reason, note: &Prose, canvas: &mut Canvas, area: Rect) {
    let note = Prose::from(format!("{note} {}", reason.advice));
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
