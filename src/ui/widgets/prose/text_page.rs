//! A page of text under its title. What does not fit scrolls.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Paragraph;

use super::words::Words;
use crate::explain::text::{counted, fold, width};
use crate::explain::{Block, BlockKind, Prose, Text};
use crate::ui::canvas::Canvas;
use crate::ui::theme::{FAINT, STRONG, Theme};
use crate::ui::widgets::heading::Heading;

/// Longer lines are hard to read.
const MAX_COLUMNS: u16 = 86;
const INDENT: usize = 3;
/// Deeper lists are indented no further, so that their words keep some room.
const MAX_DEPTH: usize = 4;

/// The middle of a wide area.
pub(crate) fn reading_column(area: Rect) -> Rect {
    area.centered_horizontally(Constraint::Max(MAX_COLUMNS))
}

/// Which lines of a text were drawn. Only drawing can find out how far it can scroll.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct TextWindow {
    pub top: usize,
    pub rows: usize,
    /// The greatest that `top` can be. It is 0 if the text fits.
    pub last_top: usize,
}

impl TextWindow {
    /// Scrolls by some lines, and says whether the window moved.
    pub fn scroll(&mut self, lines: isize) -> bool {
        let before = self.top;
        self.top = before.saturating_add_signed(lines).min(self.last_top);
        self.top != before
    }

    /// The lines to scroll by for the next page, which starts with the last line of this one.
    pub fn page(self) -> isize {
        self.rows.saturating_sub(1).max(1) as isize
    }
}

pub(crate) struct TextPage<'a> {
    pub title: &'a Prose,
    pub text: &'a Text,
    /// The first line to show, if they do not all fit.
    pub top: usize,
}

/// Where blank lines stand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spacing {
    BetweenAllBlocks,
    NotWithinLists,
}

impl TextPage<'_> {
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) -> TextWindow {
        let area = reading_column(area);
        let rows = usize::from(area.height);
        let mut lines = self.lines(Spacing::BetweenAllBlocks, canvas.theme, area.width);
        if lines.len() + 2 > rows {
            lines = self.lines(Spacing::NotWithinLists, canvas.theme, area.width);
        }
        if lines.len() > rows {
            return self.draw_part(lines, canvas, area);
        }
        let margin = (rows - lines.len()).div_ceil(3).min(rows / 10 + 1) as u16;
        let [_, body] =
            Layout::vertical([Constraint::Length(margin), Constraint::Fill(1)]).areas(area);
        canvas.render(Paragraph::new(lines), body);
        TextWindow::default()
    }

    fn draw_part(&self, lines: Vec<Line<'_>>, canvas: &mut Canvas, area: Rect) -> TextWindow {
        let [body, foot] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(area);
        let rows = usize::from(body.height);
        let last_top = lines.len() - rows;
        let top = self.top.min(last_top);
        let mut hidden = Vec::new();
        for (arrow, count) in [("↑", top), ("↓", last_top - top)] {
            if count > 0 {
                hidden.push(format!("{arrow} {}", counted(count, "more line")));
            }
        }
        canvas.render(Paragraph::new(lines[top..top + rows].to_vec()), body);
        canvas.render(&Heading::new(hidden.join("  ")), foot);
        TextWindow {
            top,
            rows,
            last_top,
        }
    }

    fn lines(&self, spacing: Spacing, theme: Theme, columns: u16) -> Vec<Line<'static>> {
        let mut lines = heading_lines(self.title, theme, columns);
        let mut was_in_list = false;
        for block in &self.text.blocks {
            let is_in_list = block.depth > 0;
            let is_close = was_in_list
                && is_in_list
                && (spacing == Spacing::NotWithinLists || block.depth > 1);
            if !lines.is_empty() && !is_close {
                lines.push(Line::default());
            }
            lines.extend(block_lines(block, theme, columns));
            was_in_list = is_in_list;
        }
        lines
    }
}

/// Bold, with a rule from its end to the edge.
fn heading_lines(title: &Prose, theme: Theme, columns: u16) -> Vec<Line<'static>> {
    if title.is_empty() {
        return Vec::new();
    }
    let mut lines = Words::strong(title, theme).lines(columns);
    if let Some(last) = lines.last_mut() {
        let rule = "─".repeat(usize::from(columns).saturating_sub(last.width() + 1));
        last.push_span(Span::styled(format!(" {rule}"), FAINT));
    }
    lines
}

fn block_lines(block: &Block, theme: Theme, columns: u16) -> Vec<Line<'static>> {
    let indent = INDENT * block.depth.min(MAX_DEPTH);
    let (first_lead, lead) = match (block.kind, block.marker()) {
        (BlockKind::Heading, _) => return heading_lines(&block.words, theme, columns),
        (BlockKind::Code, _) => return code_lines(&block.words, indent, theme, columns),
        (_, Some(marker)) => {
            let marker = format!("{:>indent$}", marker + " ");
            let blank = " ".repeat(width(&marker));
            (Span::styled(marker, STRONG), Span::raw(blank))
        }
        (_, None) => (Span::raw(" ".repeat(indent)), Span::raw(" ".repeat(indent))),
    };
    let room = columns.saturating_sub(lead.width() as u16);
    let mut lines = Words::new(&block.words, theme).lines(room);
    for (number, line) in lines.iter_mut().enumerate() {
        let lead = if number == 0 { &first_lead } else { &lead };
        line.spans.insert(0, lead.clone());
    }
    lines
}

/// The rest of a line that is too long stands further in than its start, so that it does not pass
/// for a new one.
fn code_lines(code: &Prose, indent: usize, theme: Theme, columns: u16) -> Vec<Line<'static>> {
    let bar = Span::styled(format!("{:indent$}│ ", ""), FAINT);
    let room = usize::from(columns).saturating_sub(bar.width());
    let mut lines = Vec::new();
    for line in code.lines() {
        let line = theme.spell(&line.to_string()).into_owned();
        let own_indent = line.len() - line.trim_start_matches(' ').len();
        let hang = (own_indent + 2).min(room / 2);
        let first = fold(&line, room, usize::MAX).remove(0);
        let rest = line.strip_prefix(&first).unwrap_or_default().trim_start();
        lines.push(Line::from(vec![bar.clone(), first.into()]));
        if !rest.is_empty() {
            for part in fold(rest, room - hang, usize::MAX) {
                lines.push(Line::from(vec![
                    bar.clone(),
                    format!("{:hang$}{part}", "").into(),
                ]));
            }
        }
    }
    lines
}
