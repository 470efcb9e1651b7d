//! What a result depends on besides the expression: the values of its names, and the kind of
//! division.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::scene::Scene;
use super::source::label_and_text;
use crate::explain::text::{clip_middle, grouped, width};
use crate::number::Numbers;
use crate::ui::keys::keymap::key_name_for;
use crate::ui::keys::stepping_keys::{Command, VISUALIZER};
use crate::ui::theme::{FAINT, STRONG};

/// More rows of values would crowd out the tokens.
const MAX_VALUE_ROWS: u16 = 4;
const GAP: &str = "  ";

pub(crate) struct Givens<'a>(pub &'a Scene<'a>);

impl Givens<'_> {
    pub fn rows(&self, columns: u16) -> u16 {
        let [_, text] = label_and_text(Rect::new(0, 0, columns, 1));
        self.value_lines(text.width.into(), MAX_VALUE_ROWS).len() as u16
            + u16::from(self.0.requirements.division_matters)
    }

    /// The values, in at most so many lines. The last says how many are left out.
    fn value_lines(&self, columns: usize, max_lines: u16) -> Vec<String> {
        let values = &self.0.requirements.values;
        let mut lines: Vec<String> = Vec::new();
        for (index, value) in values.iter().enumerate() {
            let is_last_line = lines.len() >= max_lines.into();
            let left = values.len() - index;
            let count = if is_last_line && left > 1 {
                more(left - 1)
            } else {
                String::new()
            };
            match lines.last_mut() {
                Some(line) if width(line) + GAP.len() + width(value) + count.len() <= columns => {
                    *line = format!("{line}{GAP}{value}");
                }
                Some(line) if is_last_line => {
                    *line =
                        clip_middle(line, columns.saturating_sub(more(left).len())) + &more(left);
                    break;
                }
                _ => lines.push(clip_middle(value, columns)),
            }
        }
        lines
    }

    /// One line, with the key that changes it if there is room.
    fn render_line(
        &self,
        text: &str,
        key: Option<(Command, &str)>,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        Span::raw(text).render(area, buffer);
        if let Some((command, object)) = key
            && self.0.names_keys
        {
            let hint = format!("{} changes {object}", key_name_for(VISUALIZER, command));
            if width(text) + GAP.len() + hint.len() <= area.width.into() {
                Line::styled(hint, FAINT)
                    .right_aligned()
                    .render(area, buffer);
            }
        }
    }
}

fn more(count: usize) -> String {
    format!("{GAP}+{} more", grouped(count))
}

pub(crate) fn division(numbers: Numbers) -> &'static str {
    match numbers {
        Numbers::Exact => "exact division, with fractions",
        Numbers::Int => "whole-number division",
        Numbers::Float => "floating-point division",
    }
}

impl Widget for Givens<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let scene = self.0;
        // With only one row, the values have it.
        let has_division = scene.requirements.division_matters
            && (area.height > 1 || scene.requirements.values.is_empty());
        let value_rows = area.height.saturating_sub(u16::from(has_division));
        let [labels, texts] = label_and_text(area);
        let lines = self.value_lines(texts.width.into(), value_rows);
        let mut rows = labels.rows().zip(texts.rows());
        for (index, (line, (label, text))) in lines.iter().zip(&mut rows).enumerate() {
            if index == 0 {
                Span::styled("Values", STRONG).render(label, buffer);
            }
            let key = if index + 1 == lines.len() {
                Some((Command::Values, "them"))
            } else {
                None
            };
            self.render_line(line, key, text, buffer);
        }
        if has_division && let Some((label, text)) = rows.next() {
            Span::styled("Numbers", STRONG).render(label, buffer);
            self.render_line(
                division(scene.run.settings.numbers),
                Some((Command::Numbers, "it")),
                text,
                buffer,
            );
        }
    }
}
