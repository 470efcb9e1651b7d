//! Lays out the description of a screen as cells, for a terminal.

use std::cell::Cell;

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};

use super::canvas::Canvas;
use super::description::{Description, Scrolling};
use super::state::Slideshow;
use super::theme::Theme;
use super::visualizer::{Viewer, describe_slideshow};
use super::{course, exam, practice, question, visualizer};

pub(super) fn paint(description: &Description<'_>, canvas: &mut Canvas, area: Rect) {
    match description {
        Description::Stage(screen) => visualizer::draw_stage(screen, canvas, area),
        Description::Reading(screen) => visualizer::draw_reading(screen, canvas, area),
        Description::Editor(screen) => visualizer::draw_editor(screen, canvas, area),
        Description::Prompt(screen) => visualizer::draw_prompt(screen, canvas, area),
        Description::Menu(screen) => visualizer::draw_menu(screen, canvas, area),
        Description::Question(screen) => question::draw_question(screen, canvas, area),
        Description::Explanation(screen) => question::draw_explanation(screen, canvas, area),
        Description::RoundSummary(screen) => practice::draw_summary(screen, canvas, area),
        Description::HandIn(screen) => exam::draw_hand_in(screen, canvas, area),
        Description::ExamResults(screen) => exam::draw_results(screen, canvas, area),
        Description::Map(screen) => course::draw_map(screen, canvas, area),
        #[cfg(feature = "classroom")]
        Description::Chart(screen) => question::draw_chart(screen, canvas, area),
        #[cfg(feature = "classroom")]
        Description::Joining(screen) => draw_joining(screen, canvas, area),
        Description::TerminalOnly(draw) => draw(canvas, area),
    }
}

#[cfg(feature = "classroom")]
fn draw_joining(screen: &super::description::JoiningScreen<'_>, canvas: &mut Canvas, area: Rect) {
    use ratatui::layout::{Constraint, Layout};

    let words = super::widgets::prose::words::Words::new(&screen.words, canvas.theme);
    let rows = [0, words.rows(area.width), 1].map(Constraint::Length);
    let [_, question, answer] = Layout::vertical(rows).spacing(1).areas(area);
    canvas.render(words, question);
    if let Some(line) = screen.line {
        line.draw_after_prompt(canvas, answer);
    }
}

/// How many lines of the text on show would have to be scrolled to, in a class, on a screen of this
/// size.
pub(crate) fn lines_out_of_sight(slideshow: &Slideshow, size: Size) -> usize {
    /// The line of the class, and the line of keys.
    const OTHER_ROWS: u16 = 2;
    let mut canvas = Canvas {
        buffer: Buffer::empty(Rect::new(0, 0, size.width, size.height - OTHER_ROWS)),
        theme: Theme::FULL,
        cursor: None,
    };
    let out_of_sight = Cell::default();
    let scrolling = Scrolling {
        top: slideshow.text_top,
        out_of_sight: &out_of_sight,
    };
    let area = canvas.area();
    paint(
        &describe_slideshow(slideshow, Viewer::Teacher, None, scrolling),
        &mut canvas,
        area,
    );
    out_of_sight.get().of_text().last_top
}
