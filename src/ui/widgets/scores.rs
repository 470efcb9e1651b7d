//! How someone has done: a score in big figures, and the stars of a lesson.

use ratatui::layout::{Constraint, Flex, Layout, Rect, Size};
use ratatui::text::{Line, Span};
use ratatui::widgets::Paragraph;

use super::big_letters::{BigWord, largest_letters};
use super::prose::words::Words;
use super::title_bar::sign_span;
use crate::ui::canvas::Canvas;
use crate::ui::signs::{Score, Stars};
use crate::ui::theme::{FAINT, GOOD, STRONG};

/// The rows to give a score on a screen with this many.
pub(crate) fn score_rows(screen_rows: u16) -> u16 {
    match screen_rows {
        34.. => 10,
        20.. => 6,
        16.. => 4,
        _ => 2,
    }
}

/// Draws its figure as large as `area` allows. Its words stand beside that, and say it again as
/// text.
pub(crate) fn draw_score(score: &Score, canvas: &mut Canvas, area: Rect) {
    let Score { figure, words, .. } = score;
    let letters = largest_letters(
        figure,
        Size::new(area.width / 2, area.height),
        canvas.theme.ascii,
    );
    let columns = letters.map_or(0, |letters| {
        letters.columns_for(figure) + letters.size().width / 2
    });
    let [big, beside] =
        Layout::horizontal([Constraint::Length(columns), Constraint::Fill(1)]).areas(area);
    if let Some(letters) = letters {
        canvas.render(
            BigWord {
                text: figure,
                letters,
                style: STRONG,
            },
            Rect {
                width: letters.columns_for(figure),
                ..middle(big, letters.size().height)
            },
        );
    }
    let lines: Vec<_> = words
        .iter()
        .flat_map(|words| Words::new(words, canvas.theme).lines(beside.width))
        .collect();
    let rows = lines.len() as u16;
    canvas.render(Paragraph::new(lines), middle(beside, rows));
}

/// The `rows` rows in the middle of an area.
fn middle(area: Rect, rows: u16) -> Rect {
    Layout::vertical([Constraint::Length(rows)])
        .flex(Flex::Center)
        .split(area)[0]
}

pub(crate) fn stars_line(stars: &Stars) -> Line<'static> {
    let style = if stars.earned > 0 { GOOD } else { FAINT };
    let mut line = Line::from(vec![Span::styled(stars.row(), style), Span::raw(" ")]);
    line.extend(stars.recent.iter().copied().map(sign_span));
    line
}
