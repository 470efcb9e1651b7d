//! Draws how a round went.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use crate::explain::text::pad;
use crate::ui::canvas::Canvas;
use crate::ui::description::RoundSummaryScreen;
use crate::ui::signs::Suggestion;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::prose::words::rows_with_heading;
use crate::ui::widgets::scores::{draw_score, score_rows, stars_line};
use crate::ui::widgets::title_bar::draw_title_bar;

const TITLE_COLUMNS: usize = 26;

pub(crate) fn draw_summary(screen: &RoundSummaryScreen<'_>, canvas: &mut Canvas, area: Rect) {
    let area = draw_title_bar(&screen.title_bar, canvas, area);
    let mut told = screen.mistakes.clone();
    told.push(Suggestion::sentences(&screen.next).into());

    let score_rows = score_rows(area.height);
    let told_rows = rows_with_heading(&told, canvas.theme, area.width) + told.len() as u16;
    let rows = [score_rows, told_rows.min(area.height - score_rows), 1].map(Constraint::Length);
    let [score, words, heading, stars] =
        Layout::vertical(rows.into_iter().chain([Constraint::Fill(1)])).areas(area);
    draw_score(&screen.score, canvas, score);
    let title = if screen.mistakes.is_empty() {
        "Round over"
    } else {
        RoundSummaryScreen::OVER_MISTAKES
    };
    screen
        .scroll
        .draw(canvas, words, Heading::new(title), &told);

    let mut lines = Vec::new();
    for (title, stars) in &screen.lessons {
        let mut line = Line::raw(pad(title, TITLE_COLUMNS));
        line.extend(stars_line(stars));
        lines.push(line);
    }
    if !stars.is_empty() {
        canvas.render(&Heading::new(RoundSummaryScreen::OVER_STARS), heading);
        canvas.render(Paragraph::new(lines), stars);
    }
}
