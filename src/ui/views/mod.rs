//! The views under the main panes. None shows a step that has not happened yet.

mod algorithm;
mod memory;
mod precedence;
mod trace;
mod tree;
mod what_if;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

pub(super) use what_if::WhatIf;

use super::Canvas;
use super::canvas::inside;
use super::panes::Scene;
use super::theme::{CHOSEN, FAINT, STRONG};
use crate::choice::Choice;
use crate::lesson::View;

/// The least size of one view among several, with one border.
const COLUMNS: u16 = 53;
const ROWS: u16 = 11;

/// As many views as fit, the chosen one among them. The what-if view shows only when it is chosen.
pub(super) fn arrange(area: Rect, chosen: View, alone: bool) -> Vec<(View, Rect)> {
    let mut views: Vec<_> = View::ALL.iter().copied().filter(|&view| view != View::WhatIf).collect();
    if chosen == View::WhatIf {
        views = vec![View::WhatIf, View::Algorithm, View::Tree];
    }
    let across = usize::from(area.width.saturating_sub(1) / COLUMNS).clamp(1, 3);
    let down = usize::from(area.height.saturating_sub(1) / ROWS).clamp(1, 2);
    let count = if alone { 1 } else { (across * down).min(views.len()) };
    let place = views.iter().position(|&view| view == chosen).unwrap_or(0);
    let shown = &views[(place / count * count).min(views.len() - count)..][..count];
    let (upper, lower) = shown.split_at(if down == 2 { count / 2 } else { 0 });
    let rows: Vec<_> = [upper, lower].into_iter().filter(|row| !row.is_empty()).collect();
    let mut panes = Vec::new();
    for (band, row) in rows.iter().enumerate() {
        let (y, height) = share(area.y, area.height, band, rows.len());
        panes.extend(row.iter().enumerate().map(|(index, &view)| {
            let (x, width) = share(area.x, area.width, index, row.len());
            (view, Rect::new(x, y, width, height))
        }));
    }
    panes
}

/// The start and length of one of `count` equal parts that overlap by their borders.
fn share(start: u16, length: u16, index: usize, count: usize) -> (u16, u16) {
    let edge = |index: usize| (usize::from(length.saturating_sub(1)) * index / count) as u16;
    (start + edge(index), edge(index + 1) - edge(index) + 1)
}

pub(super) fn draw(
    canvas: &mut Canvas,
    panes: &[(View, Rect)],
    scene: &Scene<'_>,
    chosen: View,
    what_if: Option<&WhatIf>,
) {
    for &(view, pane) in panes {
        let tab = |view: View, unchosen| {
            Span::styled(format!(" {} ", view.about()), if view == chosen { CHOSEN } else { unchosen })
        };
        match panes.len() {
            1 => canvas.titles(pane, View::ALL.iter().map(|&view| tab(view, FAINT)).collect(), "Tab"),
            _ => canvas.titles(pane, Line::from(tab(view, STRONG)), if view == chosen { "z enlarges" } else { "" }),
        }
        let area = inside(pane);
        match view {
            View::Algorithm => algorithm::draw(canvas, area, scene),
            View::Trace => trace::draw(canvas, area, scene),
            View::Precedence => precedence::draw(canvas, area, scene),
            View::Tree => tree::draw(canvas, area, scene),
            View::Memory => memory::draw(canvas, area, scene),
            View::WhatIf => what_if::draw(canvas, area, scene, what_if),
        }
    }
}
