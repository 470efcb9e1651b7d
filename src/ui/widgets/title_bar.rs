//! Draws the top line of a lesson, a round or the exam.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use crate::explain::text::clip_end;
use crate::ui::canvas::Canvas;
use crate::ui::signs::Sign;
use crate::ui::theme::{CHOSEN, FAINT, STRONG, style_of_tone};
use crate::ui::title_bar::{Aside, Place, TitleBar};

pub(crate) fn sign_span(sign: Sign) -> Span<'static> {
    let (symbol, tone, _) = sign.parts();
    Span::styled(symbol, style_of_tone(tone))
}

fn aside_line(aside: &Aside) -> Line<'static> {
    match aside {
        Aside::Words(words) => Line::raw(words.clone()),
        Aside::Remark(words) => Line::styled(words.clone(), FAINT),
        Aside::Places(places) => {
            let mut texts = Vec::new();
            for Place { noun, at, last } in places {
                texts.push(format!("{noun} {at}/{last}"));
            }
            Line::styled(texts.join("  "), FAINT)
        }
        Aside::Signs(signs, chosen) => {
            let mut line = Line::default();
            for (place, &sign) in signs.iter().enumerate() {
                if place > 0 {
                    line.push_span(" ");
                }
                let mut span = sign_span(sign);
                if *chosen == Some(place) {
                    span.style = CHOSEN;
                }
                line.push_span(span);
            }
            line
        }
    }
}

/// Draws it in the first row of `area`, and gives the rest.
pub(crate) fn draw_title_bar(bar: &TitleBar, canvas: &mut Canvas, area: Rect) -> Rect {
    let [area, rest] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
    let title = &bar.title;
    let asides: Vec<_> = bar.asides.iter().map(aside_line).collect();
    const NAME: &str = "shunt ";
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
    let mut left = Line::default();
    if NAME.len() + title.width() + right.width() <= area.width.into() {
        left.push_span(Span::styled(NAME, STRONG));
    }
    left.push_span(title);
    canvas.render(right.right_aligned(), area);
    canvas.render(left, area);
    rest
}
