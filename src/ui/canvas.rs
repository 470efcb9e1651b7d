//! Drawing that is clipped to an area, whatever the size.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::symbols::merge::MergeStrategy;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::Theme;
use super::theme::{FAINT, PLAIN, STRONG};
use super::widgets::wrap::wrap;
use crate::explain::Prose;
use crate::explain::text::width;

pub(crate) struct Canvas {
    pub(super) buffer: Buffer,
    pub(super) theme: Theme,
    /// Where the terminal's own cursor shows, while text is being typed.
    pub(super) cursor: Option<Position>,
    /// The part of the screen that is not yet taken by a line at its top or bottom.
    pub(super) free: Rect,
}

/// The room inside a pane's border, with a column spare on each side.
pub(super) fn inside(pane: Rect) -> Rect {
    pane.inner(Margin::new(2, 1))
}

/// An area without its first `rows`.
pub(super) fn below(area: Rect, rows: usize) -> Rect {
    let rows = rows.min(area.height.into()) as u16;
    Rect { y: area.y + rows, height: area.height - rows, ..area }
}

/// An area without its first `columns`.
pub(super) fn right_of(area: Rect, columns: usize) -> Rect {
    let columns = columns.min(area.width.into()) as u16;
    Rect { x: area.x + columns, width: area.width - columns, ..area }
}

pub(super) fn line_width(line: &Line<'_>) -> usize {
    line.iter().map(|span| width(&span.content)).sum()
}

impl Canvas {
    pub(super) fn render(&mut self, widget: impl Widget, area: Rect) {
        widget.render(area.intersection(self.buffer.area), &mut self.buffer);
    }

    pub(super) fn take_top(&mut self, rows: u16) -> Rect {
        let taken = Rect { height: rows.min(self.free.height), ..self.free };
        self.free = below(self.free, rows.into());
        taken.inner(Margin::new(1, 0))
    }

    pub(super) fn take_bottom(&mut self) -> Rect {
        let rest = self.free.height.saturating_sub(1);
        let taken = below(self.free, rest.into());
        self.free.height = rest;
        taken.inner(Margin::new(1, 0))
    }

    /// Writes text at a column and row of `area`, and gives the column after it.
    pub(super) fn put(&mut self, area: Rect, column: usize, row: usize, text: &str, style: Style) -> usize {
        let room = right_of(below(area, row), column).intersection(self.buffer.area);
        if room.is_empty() {
            return column;
        }
        let (end, _) = self.buffer.set_stringn(room.x, room.y, text, room.width.into(), Style::reset().patch(style));
        usize::from(end - area.x)
    }

    pub(super) fn line(&mut self, area: Rect, row: usize, line: &Line<'_>) -> usize {
        line.iter().fold(0, |column, span| self.put(area, column, row, &span.content, line.style.patch(span.style)))
    }

    pub(super) fn line_at_right(&mut self, area: Rect, row: usize, line: &Line<'_>) {
        self.line(right_of(area, usize::from(area.width).saturating_sub(line_width(line))), row, line);
    }

    pub(super) fn centred(&mut self, area: Rect, row: usize, text: &str, style: Style) {
        self.put(area, usize::from(area.width).saturating_sub(width(text)) / 2, row, text, style);
    }

    pub(super) fn lines(&mut self, area: Rect, lines: &[Line<'_>]) {
        for (row, line) in lines.iter().enumerate().take(area.height.into()) {
            self.line(area, row, line);
        }
    }

    pub(super) fn wrap(&self, prose: &Prose, columns: u16) -> Vec<Line<'static>> {
        wrap(prose, self.theme, columns.into())
    }

    /// Gives the rows that the whole would take. `…` marks where it is cut short.
    pub(super) fn prose(&mut self, area: Rect, prose: &Prose) -> usize {
        let lines = self.wrap(prose, area.width);
        self.lines(area, &lines);
        if let Some(last) = usize::from(area.height).checked_sub(1).filter(|last| last + 1 < lines.len()) {
            self.put(area, line_width(&lines[last]).min(usize::from(area.width).saturating_sub(1)), last, "…", PLAIN);
        }
        lines.len()
    }

    pub(super) fn clear(&mut self, area: Rect) {
        Clear.render(area.intersection(self.buffer.area), &mut self.buffer);
    }

    /// A border that joins those which it overlaps. Titles go on after all borders.
    pub(super) fn border(&mut self, pane: Rect) {
        let block = Block::bordered().border_type(BorderType::Rounded).border_style(FAINT);
        block.merge_borders(MergeStrategy::Fuzzy).render(pane, &mut self.buffer);
    }

    pub(super) fn title(&mut self, pane: Rect, title: &str, aside: &str) {
        self.titles(pane, Line::from(Span::styled(format!(" {title} "), STRONG)), aside);
    }

    /// `aside` is left out where it has no room.
    pub(super) fn titles(&mut self, pane: Rect, title: Line<'_>, aside: &str) {
        let top = Rect { height: 1, ..pane.inner(Margin::new(if pane.width < 20 { 1 } else { 2 }, 0)) };
        let (end, aside) = (self.line(top, 0, &title), self.theme.spell(aside));
        if !aside.is_empty() && end + width(&aside) + 3 <= top.width.into() {
            self.line_at_right(top, 0, &Line::styled(format!(" {aside} "), FAINT));
        }
    }

    /// A pane in the middle of the free area, over whatever is there. Gives the room inside it.
    pub(super) fn popup(&mut self, columns: usize, rows: usize, title: &str, aside: &str) -> Rect {
        let Rect { x, y, width: most_columns, height: most_rows } = self.free;
        let (width, height) = ((columns + 4).min(most_columns.into()) as u16, (rows + 2).min(most_rows.into()) as u16);
        let pane = Rect::new(x + (most_columns - width) / 2, y + (most_rows - height) / 2, width, height);
        self.buffer.set_style(self.free, FAINT.not_bold().not_reversed());
        // A wide character just outside would reach into the border.
        self.clear(pane.outer(Margin::new(1, 0)).intersection(self.free));
        Block::bordered().border_type(BorderType::Rounded).border_style(PLAIN).render(pane, &mut self.buffer);
        self.title(pane, title, aside);
        self.cursor = None;
        inside(pane)
    }
}
