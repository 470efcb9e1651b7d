//! The tokens that this phase scans, with the cursor.

use ratatui::layout::Rect;

use super::Scene;
use crate::choice::Choice;
use crate::explain::kind_name;
use crate::explain::text::{capitalised, counted, grouped};
use crate::syntax::Notation;
use crate::ui::Canvas;
use crate::ui::canvas::inside;
use crate::ui::strip::{Item, Strip, point};
use crate::ui::theme::{BAD, PLAIN, token_style};

pub(super) fn draw(canvas: &mut Canvas, pane: Rect, scene: &Scene<'_>) {
    let (run, area) = (scene.run, inside(pane));
    let length = run.length(scene.task);
    let scans_output = !scene.task.scans_infix() && run.settings.from == Notation::Infix;
    let title = if scans_output { capitalised(run.polish().name()) } else { "Tokens".to_owned() };
    let aside = match scene.place.filter(|&place| place < length) {
        Some(place) => format!("{} of {}", grouped(scene.index_of(place) + 1), grouped(length as usize)),
        None => counted(length as usize, "token"),
    };
    canvas.title(pane, &title, &aside);
    let item = |index| {
        let (place, id) = scene.token_from_left(index);
        Item { text: scene.terms.scanned(scene.task, id), style: scene.scanned_style(place, id) }
    };
    let focus = scene.index_of(scene.place.unwrap_or(0));
    let strip = Strip::widest(length as usize, focus, area, 1, item);
    let row = strip.draw(canvas, area);
    let at_fault = scene.culprit().is_some();
    match (scene.place, scene.cursor()) {
        (_, Some(id)) => {
            let style = if at_fault { BAD } else { token_style(run.expression.kind(id)) };
            point(canvas, area, strip.middle_of(focus).unwrap_or(0), row, kind_name(&run.expression, id), style);
        }
        (Some(_), None) => {
            let column = if run.settings.scans_from_right() {
                0
            } else {
                (strip.end() + 1).min(usize::from(area.width).saturating_sub(1))
            };
            point(canvas, area, column, row, "end of input", if at_fault { BAD } else { PLAIN });
        }
        (None, None) => {}
    }
}
