//! What one student is told about their answer.

use ratatui::layout::{Constraint, Layout, Rect};

use super::stage::draw_stage_over;
use crate::explain::Prose;
use crate::practice::{Cause, MarkedAnswer};
use crate::ui::Canvas;
use crate::ui::stage::{RowDemand, Scene, SourceLine};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::compared::{self, Whose};
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::words::{Words, rows_with_heading};

pub(crate) fn draw_verdict(scene: &Scene<'_>, canvas: &mut Canvas, area: Rect, is_right: bool, words: &[Prose]) {
    let theme = canvas.theme;
    let notes = draw_stage_over(scene, canvas, area, &|columns| rows_with_heading(words, theme, columns));
    draw_words(canvas, notes, is_right, words);
}

/// A wrong expression stands over the right one, in place of the stage.
pub(crate) fn draw_marked_answer(scene: &Scene<'_>, canvas: &mut Canvas, area: Rect, answer: &MarkedAnswer) {
    let Some(alignment) = &answer.alignment else {
        return draw_verdict(scene, canvas, area, answer.cause == Cause::Right, &answer.feedback);
    };
    let demand = RowDemand::of(compared::widest_labels(alignment).iter());
    let spare = area.height.saturating_sub(4 + rows_with_heading(&answer.feedback, canvas.theme, area.width));
    let fits = |size: &CarSize| demand.width(*size) <= area.width && 2 * size.rows <= spare.max(2);
    let size = CarSize::MEDIUM.and_smaller().find(fits).unwrap_or(CarSize::SNUG);
    let rows = [1, 1, size.rows, 1, 1, size.rows].map(Constraint::Length);
    let [source, own_heading, own, marks, right_heading, right, rest] =
        Layout::vertical(rows.into_iter().chain([Constraint::Fill(1)])).areas(area);
    canvas.render(SourceLine(scene), source);
    canvas.render(&Heading::new("Your answer"), own_heading);
    let row = compared::draw_row(canvas, own, alignment, Whose::Student, size);
    compared::mark_differences(canvas, marks, alignment, &row);
    canvas.render(&Heading::new("Right answer"), right_heading);
    compared::draw_row(canvas, right, alignment, Whose::Right, size);
    // The first sentence only gives the right answer, which the cars have done.
    draw_words(canvas, rest, false, &answer.feedback[1..]);
}

/// The sentences that matter most come first, and one that has no room is left out whole.
fn draw_words(canvas: &mut Canvas, area: Rect, is_right: bool, words: &[Prose]) {
    let [heading, mut rest] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
    canvas.render(&Heading::verdict(is_right), heading);
    for (place, sentence) in words.iter().enumerate() {
        let sentence = Words::new(sentence, canvas.theme);
        let rows = sentence.rows(rest.width);
        if place > 0 && rows > rest.height {
            break;
        }
        let [own, below] = Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]).areas(rest);
        canvas.render(sentence, own);
        rest = below;
    }
}
