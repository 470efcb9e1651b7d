//! A poll under the machine: its options while it is open, and then a bar chart.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{ShownPoll, letter};
use crate::explain::text::{clip_end, clip_middle, counted, pad};
use crate::explain::{Prose, code, describe_mistake};
use crate::ui::canvas::{below, inside, line_width, right_of};
use crate::ui::panes::{self, Layout, Lower, Scene};
use crate::ui::theme::{BAD, CHOSEN, FAINT, GOOD, PLAIN, STRONG};
use crate::ui::{Canvas, Visualizer};

/// The rows that the machine's panes need, with their borders.
const MACHINE_ROWS: u16 = 8;
const SHORTEST_BAR: usize = 10;
const LONGEST_BAR: usize = 60;
const COUNT_COLUMNS: usize = 5;

pub(super) fn draw(canvas: &mut Canvas, visualizer: &Visualizer, shown: &ShownPoll, vote: Option<usize>, aside: &str) {
    let ShownPoll { poll, tally, .. } = shown;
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
    // The bars stand beside short options, which leaves the line below to the reason.
    let widest = texts.iter().flatten().map(line_width).max().unwrap_or(0) + 2;
    let room = usize::from(area.width - indent);
    let beside = room.checked_sub(widest + COUNT_COLUMNS).filter(|&columns| columns >= SHORTEST_BAR);
    for (index, (option, lines)) in poll.options.iter().zip(&texts).enumerate() {
        let (marker, style) = if vote == Some(index) { ("▸", CHOSEN) } else { (" ", STRONG) };
        canvas.put(area, 0, 0, &format!("{marker}{} ", letter(index)), style);
        let text_area = right_of(area, indent.into());
        canvas.lines(text_area, lines);
        if let Some(tally) = tally {
            let (mark, style) = if option.right { ("✓", GOOD) } else { ("✗", BAD) };
            canvas.put(area, 4, 0, mark, style);
            let bar = bar(tally, index, beside.unwrap_or(SHORTEST_BAR).min(LONGEST_BAR), style);
            let (bar_column, bar_row, column) =
                if beside.is_some() { (widest, 0, 0) } else { (0, lines.len(), line_width(&bar)) };
            canvas.line(right_of(text_area, bar_column), bar_row, &bar);
            let reason = match option.mistake {
                Some(mistake) => describe_mistake(mistake, &scene.run.expression),
                None => if option.right { "right" } else { "no known mistake gives this" }.to_owned(),
            };
            canvas.put(text_area, column, lines.len(), &clip_end(&reason, room - column), PLAIN);
        }
        area = below(area, lines.len() + usize::from(tally.is_some()) + gap);
    }
}

/// One option's votes against the most that any has, and their number.
fn bar(tally: &[usize], option: usize, columns: usize, style: Style) -> Line<'static> {
    let filled = (tally[option] * columns).div_ceil(tally.iter().copied().max().unwrap_or(0).max(1));
    Line::from(vec![
        Span::styled("█".repeat(filled), style),
        Span::styled("░".repeat(columns - filled), FAINT),
        Span::styled(pad(&format!(" {}", tally[option]), COUNT_COLUMNS), STRONG),
    ])
}
