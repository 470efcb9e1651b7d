//! The pseudocode, with the present line marked.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::explain::Listing;
use crate::explain::text::width;
use crate::ui::Canvas;
use crate::ui::panes::Scene;
use crate::ui::theme::{FAINT, PLAIN, STRONG};

pub(super) fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene<'_>) {
    let Listing { lines, current } = Listing::at(scene.run, &scene.at, crate::explain::Cases::of(scene.run));
    let lines: Vec<_> = lines
        .iter()
        .map(|line| line.case.map_or(line.text.clone(), |case| format!("  {case:10}{}", line.text)))
        .collect();
    let rows = usize::from(area.height);
    let first = (current.unwrap_or(0) + 1).saturating_sub(rows);
    for (index, line) in lines.iter().enumerate().skip(first).take(rows) {
        let line = canvas.theme.spell(line);
        if Some(index) == current {
            canvas.put(area, 0, index - first, "▸", STRONG);
        }
        canvas.put(area, 2, index - first, &line, if Some(index) == current { STRONG } else { PLAIN });
    }
    let hidden = [(0, first), (rows.saturating_sub(1), lines.len().saturating_sub(first + rows))];
    for (row, count) in hidden.into_iter().filter(|&(_, count)| count > 0) {
        let mark = canvas.theme.spell(&format!("… {count} more")).into_owned();
        let is_clear = lines.get(first + row).is_some_and(|line| width(line) + width(&mark) + 4 <= area.width.into());
        canvas.line_at_right(area, row, &Line::styled(if is_clear { &mark } else { "…" }, FAINT));
    }
}
