//! The pages before and after a lesson's slides.

use ratatui::layout::{Constraint, Flex, Layout, Rect};

use crate::explain::text::clip_end;
use crate::explain::{Prose, code};
use crate::lesson::{Lesson, lesson_after};
use crate::ui::Canvas;
use crate::ui::keymap::key_for;
use crate::ui::stage::RowDemand;
use crate::ui::state::{Page, Visualizer};
use crate::ui::stepping_keys::{Command, LESSON_OVER};
use crate::ui::theme::Paint;
use crate::ui::widgets::car_row::{CarRow, Tokens, tokens_of};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::words::Words;

/// Longer lines are hard to read.
const WIDEST_TEXT: u16 = 90;
const LONGEST_PARAGRAPH: usize = 1000;
const MOST_PARAGRAPHS: usize = 12;

pub(super) fn draw_cover(visualizer: &Visualizer, canvas: &mut Canvas, area: Rect) {
    let (lesson, run, theme) = (visualizer.lesson(), visualizer.run(), canvas.theme);
    let title = clip_end(lesson.title.as_deref().unwrap_or_default(), 60);
    let (title, tokens, paragraphs) = if visualizer.page() == Page::Introduction {
        let text = paragraphs_of(lesson.introduction.as_deref().unwrap_or_default());
        (title, tokens_of(run.expression.source(), run.settings.from, &run.settings.table), text)
    } else {
        (format!("Done: {title}"), vec![("✓".to_owned(), Paint::Result)], what_comes_next(lesson))
    };
    let columns = area.width.min(WIDEST_TEXT);
    let words: Vec<_> = paragraphs.iter().map(|paragraph| Words::new(paragraph, theme)).collect();
    let text_rows: u16 = words.iter().map(|words| words.rows(columns)).sum();
    let gaps = words.len() as u16 + 1;
    let gap = if 2 + text_rows + gaps <= area.height { 1 } else { 0 };
    let size = largest_cars(&tokens, columns, area.height.saturating_sub(1 + text_rows + gap * gaps), theme.ascii);

    let [column] = Layout::horizontal([Constraint::Length(columns)]).flex(Flex::Center).areas(area);
    let rows = [1].into_iter().chain(size.map(|size| size.rows)).chain(words.iter().map(|words| words.rows(columns)));
    let areas = Layout::vertical(rows.map(Constraint::Length)).spacing(gap).flex(Flex::Center).split(column);
    canvas.render(&Heading::new(title), areas[0]);
    if let Some(size) = size {
        canvas.render(&CarRow::of_tokens(areas[1], &tokens, 0, size), areas[1]);
    }
    for (&words, &area) in words.iter().rev().zip(areas.iter().rev()) {
        canvas.render(words, area);
    }
}

/// A blank line starts a new paragraph.
fn paragraphs_of(text: &str) -> Vec<Prose> {
    let paragraph = |text: &str| Prose::from_backticks(&clip_end(text.trim(), LONGEST_PARAGRAPH));
    text.split("\n\n").filter(|text| !text.trim().is_empty()).take(MOST_PARAGRAPHS).map(paragraph).collect()
}

fn what_comes_next(lesson: &Lesson) -> Vec<Prose> {
    let [practise, next] = [Command::PractiseLesson, Command::Next].map(|command| key_for(LESSON_OVER, command));
    let remember = lesson
        .skills
        .iter()
        .find(|skill| Some(skill.lesson()) == lesson.name)
        .map(|skill| format!("Remember: {}", skill.rule()));
    let practice = format!("Press {practise} for a short round of practice on just this.");
    let following = lesson_after(lesson).and_then(|next| next.title);
    let following = following.map(|title| format!("Press {next} for the next lesson, {}.", code(title)));
    [remember, Some(practice), following].into_iter().flatten().map(Prose::from).collect()
}

/// `None` if the words need all the room.
fn largest_cars(tokens: &Tokens, columns: u16, rows: u16, ascii: bool) -> Option<CarSize> {
    let demand = RowDemand::of(tokens.iter().map(|(label, _)| label));
    let largest = CarSize::largest_for(tokens.iter().map(|(label, _)| label), ascii);
    largest.and_smaller().find(|size| demand.width(*size) <= columns && size.rows <= rows)
}
