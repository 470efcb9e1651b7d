//! Draws the visualizer while an expression, values or a step are being typed.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::widgets::Clear;

use super::screen::draw_with_words;
use crate::ui::canvas::Canvas;
use crate::ui::description::{EditorScreen, PromptScreen};
use crate::ui::stage::label_and_text;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::prose::words::{Explanation, Words};

pub(crate) fn draw_editor(screen: &EditorScreen<'_>, canvas: &mut Canvas, area: Rect) {
    let title_bar = screen.title_bar.as_ref();
    let [source, notes] =
        draw_with_words(screen.slideshow, title_bar, &screen.preview, canvas, area);
    let explanation = Explanation {
        heading: Heading::new("Editing"),
        headline: None,
        words: Words::new(&screen.status, canvas.theme),
    };
    canvas.render(explanation, notes);
    let [_, mut text] = label_and_text(source);
    canvas.render(Clear, text);
    text.height = text.height.min(1);
    screen.line.draw(canvas, text, screen.fault.clone());
}

pub(crate) fn draw_prompt(screen: &PromptScreen<'_>, canvas: &mut Canvas, area: Rect) {
    let scene = screen.slideshow.visualizer.staged().scene();
    let title_bar = screen.title_bar.as_ref();
    let [_, notes] = draw_with_words(screen.slideshow, title_bar, &scene, canvas, area);
    let rows = [
        Constraint::Length(1),
        Constraint::Length(1),
        Constraint::Fill(1),
    ];
    let [heading, line, advice] = Layout::vertical(rows).areas(notes);
    canvas.render(&Heading::new(screen.title), heading);
    screen.line.draw(canvas, line, None);
    canvas.render(Words::new(&screen.advice, canvas.theme), advice);
}
