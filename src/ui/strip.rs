//! A row of items that scrolls to keep one of them in view, and looks only at those that it shows.

use std::collections::VecDeque;

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::Canvas;
use super::theme::FAINT;
use crate::explain::text::{clip_middle, width};

pub(super) struct Item {
    pub text: String,
    pub style: Style,
}

/// How the items are set off from each other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spacing {
    /// Their own text has the spaces.
    None,
    /// A column on each side, in the item's style, shared with the neighbours.
    Close,
    Padded,
    /// Each in a box, on three rows.
    Boxed,
}

impl Spacing {
    fn margin(self) -> usize {
        self as usize + usize::from(self == Self::Boxed)
    }
}

pub(super) struct Strip {
    /// The items in view, with their indices and the columns where their text starts.
    shown: Vec<(usize, usize, Item)>,
    spacing: Spacing,
    count: usize,
    end: usize,
}

impl Strip {
    pub fn new(count: usize, focus: usize, room: u16, spacing: Spacing, item: impl Fn(usize) -> Item) -> Self {
        let (margin, room) = (spacing.margin(), usize::from(room).saturating_sub(2));
        let fitted = |index| {
            let Item { text, style } = item(index);
            let text = clip_middle(&text, (room / 2).max(4));
            (index, width(&text) + margin, Item { text, style })
        };
        let focus = focus.min(count.saturating_sub(1));
        let mut chosen: VecDeque<_> = (focus..count).take(1).map(fitted).collect();
        let mut used: usize = chosen.iter().map(|(_, columns, _)| columns).sum();
        // Some of what is to come, then all that fits of what has been, then the rest.
        for (rightwards, limit) in [(true, room / 3), (false, room), (true, room)] {
            while let (Some(first), Some(last)) = (chosen.front(), chosen.back()) {
                let next =
                    if rightwards { Some(last.0 + 1).filter(|&index| index < count) } else { first.0.checked_sub(1) };
                let Some(next) = next.map(fitted).filter(|(_, columns, _)| used + columns <= limit) else { break };
                used += next.1;
                if rightwards { chosen.push_back(next) } else { chosen.push_front(next) }
            }
        }
        let mut end = usize::from(chosen.front().is_some_and(|&(index, ..)| index > 0));
        let place = |(index, columns, item)| {
            end += columns;
            (index, end - columns + margin.div_ceil(2), item)
        };
        Self { shown: chosen.into_iter().map(place).collect(), spacing, count, end }
    }

    /// With boxes if they all fit in `area` above `spare_rows`, and otherwise padded.
    pub fn widest(count: usize, focus: usize, area: Rect, spare_rows: u16, item: impl Fn(usize) -> Item) -> Self {
        let may_fit = area.height >= 3 + spare_rows && count * 5 <= area.width.into();
        let boxed = may_fit.then(|| Self::new(count, focus, area.width, Spacing::Boxed, &item));
        boxed
            .filter(|strip| strip.shown.len() == count)
            .unwrap_or_else(|| Self::new(count, focus, area.width, Spacing::Padded, &item))
    }

    /// The column of the middle of an item, if it is in view.
    pub fn middle_of(&self, index: usize) -> Option<usize> {
        self.shown
            .iter()
            .find(|&&(shown, ..)| shown == index)
            .map(|(_, column, item)| column + width(&item.text).saturating_sub(1) / 2)
    }

    pub fn is_boxed(&self) -> bool {
        self.spacing == Spacing::Boxed
    }

    pub fn indices(&self) -> impl Iterator<Item = usize> {
        self.shown.iter().map(|&(index, ..)| index)
    }

    /// The column after the last item.
    pub fn end(&self) -> usize {
        self.end
    }

    /// Draws the items, and gives the number of rows used.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) -> usize {
        let row = usize::from(self.is_boxed());
        // The marked item goes last, since close items share their padding.
        let is_marked = |item: &Item| item.style.has_modifier(ratatui::style::Modifier::REVERSED);
        let (marked, others): (Vec<_>, Vec<_>) = self.shown.iter().partition(|(.., item)| is_marked(item));
        for (_, column, item) in others.into_iter().chain(marked) {
            if self.is_boxed() {
                let border = item.style.not_reversed().not_bold();
                draw_box(canvas, area, column - 2, width(&item.text) + 2, border);
            }
            match self.spacing != Spacing::None && is_marked(item) {
                true => canvas.put(area, column - 1, row, &format!(" {} ", item.text), item.style),
                false => canvas.put(area, *column, row, &item.text, item.style),
            };
        }
        if self.indices().next().is_some_and(|first| first > 0) {
            canvas.put(area, 0, row, "…", FAINT);
        }
        if self.indices().last().is_some_and(|last| last + 1 < self.count) {
            canvas.put(area, self.end + usize::from(self.spacing == Spacing::Close), row, "…", FAINT);
        }
        1 + 2 * row
    }
}

/// A box on the first three rows of `area`, with `inner` columns between its sides.
pub(super) fn draw_box(canvas: &mut Canvas, area: Rect, column: usize, inner: usize, style: Style) {
    let rule = "─".repeat(inner);
    for (row, text) in [format!("╭{rule}╮"), format!("│{}│", " ".repeat(inner)), format!("╰{rule}╯")].iter().enumerate()
    {
        canvas.put(area, column, row, text, style);
    }
}

/// An arrow that points up at a column, with its label on whichever side has room.
pub(super) fn point(canvas: &mut Canvas, area: Rect, column: usize, row: usize, label: &str, style: Style) {
    let fits_after = column + 2 + width(label) <= area.width.into();
    canvas.put(
        area,
        if fits_after { column + 2 } else { column.saturating_sub(width(label) + 1) },
        row,
        label,
        style.not_bold(),
    );
    canvas.put(area, column, row, "▲", style);
}
