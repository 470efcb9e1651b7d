//! The pseudocode, with the present line marked.

use ratatui::layout::Rect;

use crate::explain::Listing;
use crate::ui::Canvas;
use crate::ui::panes::Scene;
use crate::ui::theme::{PLAIN, STRONG};

pub(super) fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene<'_>) {
    let Listing { lines, current } = Listing::at(scene.run, &scene.at);
    let rows = usize::from(area.height);
    let first = (current.unwrap_or(0) + 1).saturating_sub(rows);
    for (index, line) in lines.iter().enumerate().skip(first).take(rows) {
        let line = canvas.theme.spell(line);
        if Some(index) == current {
            canvas.put(area, 0, index - first, "▸", STRONG);
        }
        canvas.put(area, 2, index - first, &line, if Some(index) == current { STRONG } else { PLAIN });
    }
}
