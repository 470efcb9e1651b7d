//! Draws the exam's last page, and its results.

use ratatui::layout::{Constraint, Layout, Offset, Rect};
use ratatui::text::Span;
use ratatui::widgets::{HighlightSpacing, Row, Table, TableState};

use crate::exam::EXAM_LENGTH;
use crate::ui::canvas::Canvas;
use crate::ui::description::{ExamResultsScreen, HandInScreen, ResultRow};
use crate::ui::theme::CHOSEN;
use crate::ui::widgets::prose::words::Words;
use crate::ui::widgets::scores::{draw_score, score_rows};
use crate::ui::widgets::title_bar::{draw_title_bar, sign_span};

pub(crate) fn draw_hand_in(screen: &HandInScreen, canvas: &mut Canvas, area: Rect) {
    let area = draw_title_bar(&screen.title_bar, canvas, area);
    let area = area.centered_vertically(Constraint::Length(score_rows(area.height).max(10)));
    let mut answered = screen.answered.clone();
    answered.words.push(screen.hand_in.sentence.as_str().into());
    draw_score(&answered, canvas, area);
}

pub(crate) fn draw_results(screen: &ExamResultsScreen<'_>, canvas: &mut Canvas, area: Rect) {
    let area = draw_title_bar(&screen.title_bar, canvas, area);
    let gap = u16::from(area.height >= 34);
    let list_rows = EXAM_LENGTH as u16 * (1 + gap);
    let spare = area.height.saturating_sub(list_rows + 2);
    let rows = [
        Constraint::Length(score_rows(area.height).min(spare)),
        Constraint::Length(list_rows),
        Constraint::Fill(1),
    ];
    let [score_area, list, rest] = Layout::vertical(rows).areas(area);
    draw_score(&screen.score, canvas, score_area);
    let mut rows = Vec::new();
    for (number, row) in (1..).zip(&screen.rows) {
        rows.push(row_for(number, row).bottom_margin(gap));
    }
    let widths: &[u16] = match area.width {
        100.. => &[2, 1, 32, 30, 30],
        70.. => &[2, 1, 30, 30],
        _ => &[2, 1, 32],
    };
    let table = Table::new(rows, widths.iter().copied().map(Constraint::Length))
        .highlight_symbol("▸")
        .highlight_spacing(HighlightSpacing::Always)
        .row_highlight_style(CHOSEN);
    canvas.render_with(
        table,
        list,
        &mut TableState::new().with_selected(screen.selected),
    );
    canvas.cursor =
        Some(list.as_position() + Offset::new(0, screen.selected as i32 * i32::from(1 + gap)));

    let gap = u16::from(rest.height > 3);
    let under = Rect {
        y: rest.y + gap,
        height: rest.height - gap,
        ..rest
    };
    canvas.render(Words::new(&screen.about, canvas.theme), under);
}

fn row_for<'a>(number: usize, row: &'a ResultRow<'_>) -> Row<'a> {
    Row::new([
        Span::raw(format!("{number:2}")),
        sign_span(row.sign),
        Span::raw(row.expression),
        Span::raw(&row.question),
        Span::raw(row.lesson),
    ])
}
