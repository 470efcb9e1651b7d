//! The lines at the top and the bottom of every screen.

use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};

use crate::explain::Prose;
use crate::ui::Canvas;
use crate::ui::canvas::line_width;
use crate::ui::keymap::{Binding, Command};
use crate::ui::theme::{FAINT, PLAIN, STRONG};

/// Draws `left` and `right`, and between them as many of `extras` as fit.
pub(crate) fn header(canvas: &mut Canvas, left: &Line<'_>, extras: &[Line<'_>], right: &Line<'_>) {
    let area = canvas.take_top(1);
    let mut room = usize::from(area.width).saturating_sub(line_width(left) + line_width(right) + 1);
    let mut tail = right.clone();
    for extra in extras {
        if let Some(rest) = room.checked_sub(line_width(extra) + 2) {
            tail.spans.splice(0..0, extra.iter().cloned().chain([Span::raw("  ")]));
            room = rest;
        }
    }
    canvas.line(area, 0, left);
    canvas.line_at_right(area, 0, &tail);
}

pub(crate) fn progress_bar(done: usize, total: usize, columns: usize) -> Line<'static> {
    let filled = (done * columns).checked_div(total).unwrap_or(0).min(columns);
    Line::from(vec![Span::styled("━".repeat(filled), STRONG), Span::styled("─".repeat(columns - filled), FAINT)])
}

/// The bottom line: a notice about the last key or, without one, the hints that fit. Help always has its place.
pub(crate) fn footer(canvas: &mut Canvas, area: Rect, keymap: &[&[Binding]], notice: Option<&Prose>) {
    if let Some(notice) = notice {
        // A long one covers the bottom border too.
        let lines = canvas.wrap(notice, area.width);
        let height = lines.len().clamp(1, 2) as u16;
        let area = Rect { y: area.bottom().saturating_sub(height), height, ..area };
        canvas.clear(area.outer(Margin::new(1, 0)));
        return canvas.lines(area, &lines);
    }
    let mut seen = Vec::new();
    let is_hinted = |binding: &&Binding| {
        let fresh = !seen.contains(&binding.keys[0]);
        seen.extend(binding.keys);
        fresh && !binding.hint.is_empty()
    };
    let hinted: Vec<_> = keymap.iter().copied().flatten().filter(is_hinted).collect();
    let theme = canvas.theme;
    let hint = |binding: &Binding| {
        let key = Span::styled(theme.key_name(binding.keys[0]), STRONG);
        Line::from(vec![key, Span::styled(format!(" {}  ", binding.hint), PLAIN)])
    };
    let is_help = |binding: &Binding| binding.command == Command::Help;
    let help_width: usize =
        hinted.iter().filter(|binding| is_help(binding)).map(|binding| line_width(&hint(binding))).sum();
    let mut room = Some((usize::from(area.width) + 2).saturating_sub(help_width));
    let mut fits = |binding: &Binding| {
        room = room.and_then(|room| room.checked_sub(line_width(&hint(binding))));
        room.is_some()
    };
    let shown = hinted.into_iter().filter(|binding| is_help(binding) || fits(binding));
    canvas.line(area, 0, &shown.flat_map(hint).collect());
}
