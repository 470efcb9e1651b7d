//! How someone has done: a score in big figures, and the stars of a skill.

use ratatui::layout::{Constraint, Flex, Layout, Rect, Size};
use ratatui::text::{Line, Span};
use ratatui::widgets::Paragraph;

use super::big_letters::{BigWord, largest_letters};
use super::words::Words;
use crate::diagnosis::Skill;
use crate::explain::Prose;
use crate::explain::text::pad;
use crate::progress::SkillRecord;
use crate::ui::Canvas;
use crate::ui::theme::{FAINT, GOOD, PLAIN, STRONG};

const SKILL_TITLE_COLUMNS: usize = 20;

/// The rows to give a score on a screen with this many.
pub(crate) fn score_rows(screen_rows: u16) -> u16 {
    match screen_rows {
        34.. => 10,
        20.. => 6,
        16.. => 4,
        _ => 2,
    }
}

/// Draws a figure such as `7/8` as large as `area` allows. `words` stand beside it, and say it again as text.
pub(crate) fn draw_score(canvas: &mut Canvas, area: Rect, figure: &str, words: &[Prose]) {
    canvas.say(|| {
        words
            .iter()
            .map(Prose::plain)
            .collect::<Vec<_>>()
            .join(". ")
    });
    let letters = largest_letters(
        figure,
        Size::new(area.width / 2, area.height),
        canvas.theme.ascii,
    );
    let columns = letters.map_or(0, |letters| {
        letters.columns_for(figure) + letters.size().width / 2
    });
    let [big, beside] =
        Layout::horizontal([Constraint::Length(columns), Constraint::Fill(1)]).areas(area);
    let middle = |area: Rect, rows| {
        Layout::vertical([Constraint::Length(rows)])
            .flex(Flex::Center)
            .split(area)[0]
    };
    if let Some(letters) = letters {
        canvas.render(
            BigWord {
                text: figure,
                letters,
                style: STRONG,
            },
            Rect {
                width: letters.columns_for(figure),
                ..middle(big, letters.size().height)
            },
        );
    }
    let lines: Vec<_> = words
        .iter()
        .flat_map(|words| Words::new(words, canvas.theme).lines(beside.width))
        .collect();
    let rows = lines.len() as u16;
    canvas.render(Paragraph::new(lines), middle(beside, rows));
}

/// A skill with its stars, and its status if that fits.
pub(crate) fn skill_line(
    skill: Skill,
    standing: SkillRecord,
    now: u64,
    columns: u16,
) -> Line<'static> {
    let status = if standing.is_due(now) {
        "to review"
    } else {
        standing.status()
    };
    let mut line = Line::from(vec![
        Span::styled("★".repeat(standing.stars), GOOD),
        Span::styled("☆".repeat(SkillRecord::MAX_STARS - standing.stars), FAINT),
        Span::styled(
            format!(" {}", pad(skill.title(), SKILL_TITLE_COLUMNS)),
            PLAIN,
        ),
    ]);
    if line.width() + 1 + status.len() <= columns.into() {
        line.push_span(Span::styled(
            format!(" {status}"),
            if standing.is_mastered() {
                STRONG
            } else {
                FAINT
            },
        ));
    }
    line
}
