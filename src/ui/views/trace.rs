//! The trace table so far.

use ratatui::layout::Rect;

use crate::explain::Row;
use crate::explain::text::{clip_end, clip_start, grouped};
use crate::machine::Task;
use crate::syntax::Notation;
use crate::ui::Canvas;
use crate::ui::panes::Scene;
use crate::ui::theme::{FAINT, PLAIN, STRONG};

pub(super) fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene<'_>) {
    let (run, step) = (scene.run, scene.at.step);
    let token_column = grouped(run.last_step()).len().max(4) + 3;
    let stack_column = token_column + 16;
    let rest = usize::from(area.width).saturating_sub(stack_column);
    let stack_width = if scene.task.scans_infix() { rest / 3 } else { rest * 3 / 4 }.max(10);
    let output_width = rest.saturating_sub(stack_width + 1);
    let columns = [2, token_column, token_column + 7, stack_column, stack_column + stack_width + 1];
    let [stack, output] = Row::headings(scene.task);
    for (column, heading) in columns.into_iter().zip(["Step", "Token", "Action", stack, output]) {
        canvas.put(area, column, 0, heading, FAINT);
    }
    // The table turns by half its height, since scrolling at every step would redraw every row.
    let rows = usize::from(area.height).saturating_sub(1).max(1);
    let (start, turn) = ((*run.phase(step).steps.start()).max(1), rows.div_ceil(2));
    let first = start + (step + 1).saturating_sub(start + rows).div_ceil(turn) * turn;
    for (row, at) in run.positions(first..=step).enumerate() {
        let cells = Row::new(scene.terms, &at, stack_width.max(output_width) / 2 + 2);
        let [stack, output] = cells.cells(scene.task);
        let clip_output = if scene.task == Task::Convert(Notation::Prefix) { clip_end } else { clip_start };
        let token = clip_end(cells.token.as_deref().unwrap_or(""), 6);
        let texts = [
            grouped(at.step),
            token,
            cells.action.to_owned(),
            clip_start(&stack, stack_width),
            clip_output(&output, output_width),
        ];
        for (column, text) in columns.into_iter().zip(texts) {
            canvas.put(area, column, row + 1, &text, PLAIN);
        }
        if at.step == step {
            canvas.put(area, 0, row + 1, "▸", STRONG);
        }
    }
}
