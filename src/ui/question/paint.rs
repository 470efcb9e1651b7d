//! Draws the screens of a question.

use ratatui::layout::{Constraint, Layout, Rect, Size};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use super::{cars_view, moves_view, poll_view, table_view};
use crate::explain::Prose;
use crate::question::Form;
use crate::ui::canvas::Canvas;
use crate::ui::description::{ExplanationScreen, QuestionScreen};
use crate::ui::form::Field;
use crate::ui::widgets::popup::Popup;
use crate::ui::widgets::prose::words::Words;
use crate::ui::widgets::title_bar::draw_title_bar;

pub(crate) fn draw_question(view: &QuestionScreen<'_>, canvas: &mut Canvas, mut area: Rect) {
    if let Some(title_bar) = &view.title_bar {
        area = draw_title_bar(title_bar, canvas, area);
    }
    let area = draw_note(view.note.as_ref(), canvas, area);
    match &view.quiz().form {
        Form::Choose(poll, _) => poll_view::draw(view, poll, canvas, area),
        Form::Type(subject) | Form::Point(subject) => cars_view::draw(view, subject, canvas, area),
        Form::Move(moves) => moves_view::draw(view, moves, canvas, area),
        Form::FillTable(table) => {
            if let Field::Filling(editor) = &view.form.field {
                table_view::draw(view, table, editor, canvas, area);
            }
        }
    }
}

/// Draws the words of a question's slide, and gives the room under them.
pub(crate) fn draw_note(note: Option<&Prose>, canvas: &mut Canvas, area: Rect) -> Rect {
    let Some(note) = note else {
        return area;
    };
    let note = Words::new(note, canvas.theme);
    let rows = note.rows(area.width).min(area.height / 3);
    let [top, rest] = Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]).areas(area);
    canvas.render(note, top);
    rest
}

pub(crate) fn draw_explanation(screen: &ExplanationScreen<'_>, canvas: &mut Canvas, area: Rect) {
    /// Longer lines are hard to read.
    const MAX_COLUMNS: u16 = 90;
    let room = Popup::room_in(area);
    let columns = room.width.min(MAX_COLUMNS);
    let paragraphs: Vec<_> = screen
        .paragraphs
        .iter()
        .map(|words| Words::new(words, canvas.theme).lines(columns))
        .collect();
    let lines = paragraphs.join(&Line::default());
    let rows = room.height.min(lines.len() as u16);
    let (scrolled, aside) = screen.scroll.within(lines.len(), rows);
    let inside = Popup {
        title: screen.title,
        aside,
        inside: Size::new(columns, rows),
    }
    .draw(canvas, area);
    canvas.render(Paragraph::new(lines).scroll((scrolled as u16, 0)), inside);
}
