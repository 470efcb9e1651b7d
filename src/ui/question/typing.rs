//! An open question, and the line on which it is answered.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Span;

use super::stage::draw_stage_over;
use crate::explain::Prose;
use crate::ui::Canvas;
use crate::ui::stage::Scene;
use crate::ui::theme::STRONG;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::line_edit::LineEdit;
use crate::ui::widgets::words::Words;

/// Enough for why an answer cannot be read, so that the stage does not jump when that is said.
const ADVICE_CHARS: u16 = 120;

pub(crate) fn draw_typing(
    scene: &Scene<'_>,
    canvas: &mut Canvas,
    area: Rect,
    question: &str,
    line: &LineEdit,
    advice: &Prose,
) {
    let notes = draw_stage_over(scene, canvas, area, &|columns| 2 + ADVICE_CHARS.div_ceil(columns.max(1)));
    let [heading, typing, advice_area] =
        Layout::vertical([Constraint::Length(1), Constraint::Length(1), Constraint::Fill(1)]).areas(notes);
    let [mark, text] = Layout::horizontal([Constraint::Length(2), Constraint::Fill(1)]).areas(typing);
    canvas.render(&Heading::new(question), heading);
    canvas.render(Span::styled("›", STRONG), mark);
    line.draw(canvas, text, None);
    canvas.render(Words::new(advice, canvas.theme), advice_area);
}
