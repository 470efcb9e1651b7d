//! What the student is told, under a heading. It scrolls where it does not fit.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use super::Practice;
use super::attempt::{Attempt, Mark};
use crate::explain::Prose;
use crate::ui::Canvas;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::words::Words;

pub(super) fn verdict(attempt: &Attempt) -> Heading {
    match attempt.mark.filter(|_| attempt.is_over) {
        Some(Mark::Right) => Heading::verdict(true),
        Some(Mark::Wrong) => Heading::verdict(false),
        None if attempt.is_first_of_drill && attempt.messages.is_empty() => Heading::new("A new kind of problem"),
        _ => Heading::new("Help"),
    }
}

/// Gives the part of `area` that is left under the messages.
pub(super) fn draw(practice: &Practice, canvas: &mut Canvas, area: Rect, heading: Heading, messages: &[Prose]) -> Rect {
    let paragraphs: Vec<_> =
        messages.iter().map(|message| Words::new(message, canvas.theme).lines(area.width)).collect();
    let has_room_for_gaps = paragraphs.iter().map(|lines| lines.len() + 1).sum::<usize>() <= area.height.into();
    let lines = if has_room_for_gaps { paragraphs.join(&Line::default()) } else { paragraphs.concat() };
    let rows = [Constraint::Length(1), Constraint::Max(lines.len() as u16), Constraint::Fill(1)];
    let [heading_area, body, rest] = Layout::vertical(rows).areas(area);
    let (scrolled, aside) = practice.scroll_for(lines.len(), body.height);
    canvas.render(&heading.aside(canvas.theme.spell(aside)), heading_area);
    canvas.render(Paragraph::new(lines).scroll((scrolled as u16, 0)), body);
    rest
}
