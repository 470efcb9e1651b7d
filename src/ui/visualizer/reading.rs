//! Pages of text in a terminal, and the keys that go through one that is too long.

use ratatui::layout::{Constraint, Layout, Rect};

use crate::explain::{BlockKind, Prose, Text};
use crate::ui::canvas::Canvas;
use crate::ui::description::{ReadingScreen, Scrolling};
use crate::ui::keys::stepping_keys::Command;
use crate::ui::signs::Suggestion;
use crate::ui::state::{OutOfSight, Shared};
use crate::ui::widgets::prose::text_page::{TextPage, reading_column};
use crate::ui::widgets::scores::{draw_score, score_rows};
use crate::ui::widgets::title_bar::draw_title_bar;

pub(crate) fn draw_reading(screen: &ReadingScreen<'_>, canvas: &mut Canvas, area: Rect) {
    let mut area = draw_title_bar(&screen.title_bar, canvas, area);
    if let Some(score) = &screen.score {
        let rows = [
            Constraint::Length(score_rows(area.height).max(3)),
            Constraint::Fill(1),
        ];
        let [top, rest] = Layout::vertical(rows).areas(area);
        draw_score(score, canvas, reading_column(top));
        area = rest;
    }
    let mut text = screen.text.clone();
    if !screen.next.is_empty() {
        text.push(BlockKind::Heading, "Next");
        text.push(BlockKind::Paragraph, Suggestion::sentences(&screen.next));
    }
    draw_text(&screen.title, &text, screen.scrolling, canvas, area);
}

pub(super) fn draw_text(
    title: &Prose,
    text: &Text,
    scrolling: Scrolling<'_>,
    canvas: &mut Canvas,
    area: Rect,
) {
    let page = TextPage {
        title,
        text,
        top: scrolling.top,
    };
    scrolling
        .out_of_sight
        .set(OutOfSight::OfText(page.draw(canvas, area)));
}

/// The keys that go on and back first show the rest of a long text, since a clicker has no others.
///
/// Says whether the command has been used for that.
pub(crate) fn scroll_text(command: Command, shared: &mut Shared) -> bool {
    let OutOfSight::OfText(mut window) = shared.out_of_sight.get() else {
        return false;
    };
    let lines = match command {
        Command::Next => window.page(),
        Command::Back => -window.page(),
        Command::NextToken => 1,
        Command::PreviousToken => -1,
        _ => return false,
    };
    if !window.scroll(lines) {
        return false;
    }
    // Followers with smaller screens have further to go to the end.
    shared.slideshow.text_top = if window.top == window.last_top {
        usize::MAX
    } else {
        window.top
    };
    shared.out_of_sight.set(OutOfSight::OfText(window));
    true
}
