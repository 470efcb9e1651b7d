//! The top line of a lesson, a round or the exam: where one is, and how each question has gone.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::explain::text::clip_end;
use crate::question::Mark;
use crate::ui::Canvas;
use crate::ui::panel::Phrase;
use crate::ui::theme::{BAD, CHOSEN, FAINT, GOOD, PENDING, STRONG};

/// A `2` is for an answer that was right at the second try.
pub(crate) fn mark_sign(mark: Mark) -> Span<'static> {
    match mark {
        Mark::Right => Span::styled("✓", GOOD),
        Mark::SecondTry => Span::styled("2", PENDING),
        Mark::Wrong => Span::styled("✗", BAD),
    }
}

/// A sign for each question, with the present one marked.
pub(crate) fn mark_signs(marks: &[Option<Mark>], present: Option<usize>) -> Line<'static> {
    let sign = |(place, mark): (usize, &Option<Mark>)| match mark {
        Some(mark) => mark_sign(*mark),
        None if present == Some(place) => Span::styled("●", STRONG),
        None => Span::styled("○", FAINT),
    };
    marks
        .iter()
        .enumerate()
        .map(sign)
        .flat_map(|sign| [Span::raw(" "), sign])
        .skip(1)
        .collect()
}

/// Of the `asides`, which stand at the right, the last ones get the room first.
pub(crate) fn draw_title_bar(
    canvas: &mut Canvas,
    area: Rect,
    title: &str,
    asides: &[Line<'static>],
) {
    const NAME: &str = "shunt ";
    if let Some(panel) = &mut canvas.panel {
        panel.title = title.to_owned();
        panel.asides = asides
            .iter()
            .filter(|aside| aside.width() > 0)
            .cloned()
            .map(Phrase::from)
            .collect();
        return;
    }
    let title = Span::styled(
        format!(" {} ", clip_end(title, usize::from(area.width) * 3 / 5)),
        CHOSEN,
    );
    let mut right = Line::default();
    for aside in asides.iter().rev().filter(|aside| aside.width() > 0) {
        if title.width() + right.width() + aside.width() + 2 <= area.width.into() {
            right.spans.splice(
                0..0,
                [Span::raw("  ")].into_iter().chain(
                    aside
                        .spans
                        .iter()
                        .map(|span| span.clone().patch_style(aside.style)),
                ),
            );
        }
    }
    let name = (NAME.len() + title.width() + right.width() <= area.width.into())
        .then_some(Span::styled(NAME, STRONG));
    canvas.render(right.right_aligned(), area);
    canvas.render(Line::from_iter(name.into_iter().chain([title])), area);
}
