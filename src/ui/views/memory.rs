//! The stack in use as it is stored, and the counts that show why a run is linear.

use ratatui::layout::Rect;

use crate::explain::text::{clip_middle, counted, grouped, width};
use crate::explain::{Prose, code};
use crate::machine::{Action, Counts, Method, StackKind, Task};
use crate::ui::Canvas;
use crate::ui::canvas::below;
use crate::ui::panes::{Column, Scene, Shown};
use crate::ui::strip::{draw_box, point};
use crate::ui::theme::{FAINT, PLAIN, STRONG};

const LONGEST_ITEM: usize = 9;

pub(super) fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene<'_>) {
    let on_values = !scene.task.scans_infix() || scene.at.action().is_some_and(Action::is_evaluation);
    let column = if on_values { Column::Values } else { Column::Operators };
    let mut items = column.items(scene, usize::from(area.width) / 4);
    items.iter_mut().for_each(|item| item.text = clip_middle(&item.text, LONGEST_ITEM));
    let (rows, storage) = match scene.run.settings.stack {
        StackKind::Array => (draw_array(canvas, area, scene, column, &items), array_note(scene, column)),
        StackKind::Linked => {
            let note = "Linked nodes: a push makes a node that points to the old top.";
            (draw_nodes(canvas, area, &items, column.height(scene).depth as usize), note.to_owned())
        }
    };
    let two_stacks = matches!(scene.task, Task::TwoStack(_));
    let which =
        format!("This is the {} stack; the counts are for both.", code(if on_values { "value" } else { "operator" }));
    let mut rest = below(area, rows + if two_stacks { canvas.prose(below(area, rows), &which.into()) } else { 0 });
    let copied = scene.at.event.is_some_and(|event| event.grew);
    let [counts, bound] = counts(scene);
    for text in if copied { [storage, counts, bound] } else { [counts, bound, storage] } {
        let lines = canvas.wrap(&Prose::from(text), rest.width);
        if lines.len() <= rest.height.into() {
            canvas.lines(rest, &lines);
            rest = below(rest, lines.len());
        }
    }
}

fn draw_array(canvas: &mut Canvas, area: Rect, scene: &Scene<'_>, column: Column, items: &[Shown]) -> usize {
    let (depth, slots) = (column.height(scene).depth as usize, column.height(scene).slots as usize);
    let widest = items.iter().map(|item| width(&item.text)).max().unwrap_or(1).max(depth.to_string().len());
    let fitting = (usize::from(area.width).saturating_sub(3) / (widest + 3)).max(1);
    let first = (depth + 1).min(slots).saturating_sub(fitting);
    let shown = first..slots.min(first + fitting);
    let left_of = |index: usize| usize::from(first > 0) + (index - first) * (widest + 3);
    for index in shown.clone() {
        let (rule, joints) = ("─".repeat(widest + 2), if index == first { ["┌", "└"] } else { ["┬", "┴"] });
        canvas.put(area, left_of(index), 0, &format!("{}{rule}┐", joints[0]), FAINT);
        canvas.put(area, left_of(index), 1, &format!("│{}│", " ".repeat(widest + 2)), FAINT);
        canvas.put(area, left_of(index), 2, &format!("{}{rule}┘", joints[1]), FAINT);
        canvas.put(area, left_of(index) + 2, 0, &index.to_string(), PLAIN);
        if let Some(item) = depth.checked_sub(index + 1).and_then(|from_top| items.get(from_top)) {
            canvas.put(area, left_of(index) + 1, 1, &format!(" {} ", item.text), item.style);
        }
    }
    for (more, column) in [(first > 0, 0), (shown.end < slots, left_of(shown.end) + 1)] {
        canvas.put(area, column, 1, if more { "…" } else { "" }, FAINT);
    }
    match depth.checked_sub(1) {
        Some(top) => point(canvas, area, left_of(top.max(first)) + 2, 3, &format!("top = {top}"), STRONG),
        None => _ = canvas.put(area, 0, 3, "top = -1: empty", PLAIN),
    }
    4
}

fn array_note(scene: &Scene<'_>, column: Column) -> String {
    let slots = column.height(scene).slots as usize;
    match scene.at.event {
        Some(event) if event.grew => {
            format!("{} {} copied to a new array of {}.", code("Full:"), counted(slots / 2, "item"), grouped(slots))
        }
        _ if scene.run.settings.capacity.is_some() => format!("A fixed array of {}.", counted(slots, "slot")),
        _ => format!("An array of {}, doubled when full.", counted(slots, "slot")),
    }
}

fn draw_nodes(canvas: &mut Canvas, area: Rect, items: &[Shown], depth: usize) -> usize {
    let mut column = canvas.put(area, 0, 1, "top ─▶", STRONG);
    let mut drawn = 0;
    for item in items {
        let inner = width(&item.text) + 4;
        if column + inner + 9 > area.width.into() {
            break;
        }
        draw_box(canvas, area, column, inner, FAINT);
        let end = canvas.put(area, column + 1, 1, &format!(" {} ", item.text), item.style);
        for (row, divider) in ["┬", "│", "┴"].into_iter().enumerate() {
            canvas.put(area, end, row, divider, FAINT);
        }
        column = canvas.put(area, end + 1, 1, "•──▶", PLAIN);
        drawn += 1;
    }
    canvas.put(area, column + 1, 1, if drawn < depth { "…" } else { "null" }, STRONG);
    3
}

fn counts(scene: &Scene<'_>) -> [String; 2] {
    let Counts { writes, pushes, pops, comparisons, copies } = scene.at.counts;
    let tokens = scene.place.map_or(0, |place| (place + 1).min(scene.run.length(scene.task)));
    let count = |name: &str, count: u32| code(format!("{name} {}", grouped(count as usize)));
    let mut all = vec![count("tokens", tokens), count("pushes", pushes), count("pops", pops)];
    all.extend(matches!(scene.task, Task::Convert(_)).then(|| count("writes", writes)));
    all.extend(scene.task.scans_infix().then(|| count("comparisons", comparisons)));
    all.extend((scene.run.settings.stack == StackKind::Array).then(|| count("copies", copies)));
    // These methods push an operator, or its result, a second time.
    let twice = scene.task.scans_infix() && matches!(scene.run.settings.method(), Method::NoPeek | Method::TwoStack);
    [all.join(", "), format!("pops ≤ pushes ≤ {}tokens, so the run is linear.", if twice { "2 × " } else { "" })]
}
