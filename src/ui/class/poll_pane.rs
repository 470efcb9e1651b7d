//! A poll under the machine: its options while it is open, and then a bar chart.

use ratatui::text::{Line, Span};

use super::StagedPoll;
use crate::choice::Choice;
use crate::explain::text::{clip_middle, counted};
use crate::explain::{Prose, code};
use crate::ui::canvas::{below, inside, right_of};
use crate::ui::panes::{self, Layout, Lower, Scene};
use crate::ui::theme::{BAD, CHOSEN, FAINT, GOOD, PLAIN, STRONG};
use crate::ui::{Canvas, Visualizer};

/// The rows that the machine's panes need, with their borders.
const MACHINE_ROWS: u16 = 8;

pub(super) fn draw(
    canvas: &mut Canvas,
    visualizer: &Visualizer,
    staged: &StagedPoll,
    vote: Option<usize>,
    aside: &str,
) {
    let StagedPoll { poll, tally, .. } = staged;
    let indent = if tally.is_some() { 6 } else { 4 };
    let texts: Vec<_> =
        poll.options.iter().map(|option| canvas.wrap(&option.text, canvas.free.width - 4 - indent)).collect();
    let rows = texts.iter().map(|lines| lines.len() + usize::from(tally.is_some())).sum::<usize>() as u16;
    let scene = match poll.asked_step {
        Some(asked) => Scene::before(visualizer.run(), poll.step, asked),
        None => Scene::new(visualizer.run(), poll.step),
    };
    let (mut area, mut pane) = (inside(canvas.free), canvas.free);
    if canvas.free.height >= rows + MACHINE_ROWS {
        let layout = Layout::new(canvas.free, scene.task, Lower::Pane(rows));
        panes::draw(canvas, &layout, &scene, false);
        (area, pane) = (inside(layout.lower), layout.lower);
    } else {
        canvas.border(pane);
        if area.height > rows {
            canvas.prose(area, &Prose::from(code(clip_middle(scene.run.expression.source(), area.width.into()))));
            area = below(area, 1);
        }
    }
    let total = tally.as_ref().map(|tally| counted(tally.iter().sum(), "vote"));
    canvas.title(pane, &poll.question, total.as_deref().unwrap_or(aside));
    let gap = usize::from(usize::from(area.height) >= usize::from(rows) + texts.len());
    for (index, (option, lines)) in poll.options.iter().zip(&texts).enumerate() {
        let chosen = vote == Some(index);
        canvas.put(
            area,
            0,
            0,
            &format!("{}{} ", if chosen { "▸" } else { " " }, index + 1),
            if chosen { CHOSEN } else { STRONG },
        );
        let text_area = right_of(area, indent.into());
        canvas.lines(text_area, lines);
        if let Some(tally) = tally {
            let (mark, style) = if option.right { ("✓", GOOD) } else { ("✗", BAD) };
            canvas.put(area, 4, 0, mark, style);
            let most_columns = usize::from(text_area.width).saturating_sub(58).max(10);
            let filled = (tally[index] * most_columns).div_ceil(tally.iter().copied().max().unwrap_or(0).max(1));
            let reason = if option.right { "right" } else { option.mistake.map_or("", Choice::about) };
            let reason =
                crate::explain::text::clip_end(reason, usize::from(text_area.width).saturating_sub(most_columns + 5));
            let bar = [
                ("█".repeat(filled), style),
                ("░".repeat(most_columns - filled), FAINT),
                (format!(" {:<3} ", tally[index]), STRONG),
                (reason, PLAIN),
            ];
            canvas.line(
                text_area,
                lines.len(),
                &bar.into_iter().map(|(text, style)| Span::styled(text, style)).collect::<Line<'_>>(),
            );
        }
        area = below(area, lines.len() + usize::from(tally.is_some()) + gap);
    }
}
