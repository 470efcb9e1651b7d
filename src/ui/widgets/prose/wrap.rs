//! Breaks prose into styled lines. Unlike the wrapping of a `Paragraph`, it keeps a marked
//! expression on one line.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::explain::Prose;
use crate::explain::text::{head, width};
use crate::ui::theme::{Theme, style_of};

/// Pieces with no place to break between them, and the space after the last.
type Word = Vec<(String, Style)>;

pub(crate) fn wrap(prose: &Prose, theme: Theme, columns: usize) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    for line in prose.lines() {
        lines.extend(wrap_line(&line, theme, columns.max(2)));
    }
    lines
}

fn wrap_line(prose: &Prose, theme: Theme, columns: usize) -> Vec<Line<'static>> {
    let mut lines = vec![Line::default()];
    let mut used = 0;
    for word in words(prose, theme, columns) {
        let spare_space = usize::from(word.last().is_some_and(|(text, _)| text.ends_with(' ')));
        let word_width: usize = word.iter().map(|(text, _)| width(text)).sum();
        let mut starts_line = used > 0 && used + word_width > columns + spare_space;
        for (text, style) in word {
            let mut rest = text.as_str();
            while !rest.is_empty() {
                if starts_line {
                    lines.push(Line::default());
                    used = 0;
                }
                // A word longer than a line is cut. On an empty line it must give up at least a
                // character.
                let least = if used == 0 {
                    rest.ceil_char_boundary(1)
                } else {
                    0
                };
                let fitting = &rest[..head(rest, columns.saturating_sub(used)).len().max(least)];
                if let Some(line) = lines.last_mut() {
                    add_to_line(line, fitting, style);
                }
                used += width(fitting);
                rest = rest[fitting.len()..].trim_start();
                starts_line = !rest.is_empty();
            }
        }
    }
    lines
}

/// Adds text to the end of a line. Text of one style is kept in one span, which is much quicker to
/// draw than many.
pub(crate) fn add_to_line(line: &mut Line<'static>, text: &str, style: Style) {
    match line.spans.last_mut() {
        Some(last) if last.style == style => last.content.to_mut().push_str(text),
        _ => line.push_span(Span::styled(text.to_owned(), style)),
    }
}

fn words(prose: &Prose, theme: Theme, columns: usize) -> Vec<Word> {
    let mut words = Vec::new();
    let mut word = Word::new();
    for (ink, text) in prose.runs() {
        let text = theme.spell(text);
        let stays_whole = ink.is_code() && width(&text) < columns / 2;
        for piece in text.split_inclusive(|c| c == ' ' && !stays_whole) {
            word.push((piece.to_owned(), style_of(ink)));
            if piece.ends_with(' ') {
                words.push(std::mem::take(&mut word));
            }
        }
    }
    words.push(word);
    words
}
