//! A stack as an upright column, with what was just popped hovering above it.

use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;

use super::Scene;
use crate::explain::text::{clip_middle, grouped, width};
use crate::machine::{Action, Height, Method};
use crate::syntax::{ErrorKind, TokenId};
use crate::ui::Canvas;
use crate::ui::theme::{BAD, FAINT, OPERAND, PLAIN, STRONG, token_style};

/// Which of the two stacks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Column {
    Operators,
    Values,
}

/// An item of a stack.
pub(crate) struct Shown {
    pub text: String,
    pub style: Style,
    /// Its precedence, or where it has gone.
    note: String,
}

impl Column {
    pub fn height(self, scene: &Scene<'_>) -> Height {
        if self == Self::Operators { scene.at.operators } else { scene.at.values }
    }

    /// Up to `most` items, from the top. One that was just pushed or compared is marked.
    pub fn items(self, scene: &Scene<'_>, most: usize) -> Vec<Shown> {
        let mut items: Vec<_> = match self {
            Self::Operators => scene.run.operators(&scene.at).take(most).map(|id| operator(scene, id)).collect(),
            Self::Values => scene.run.operands(&scene.at).take(most).map(|node| value(scene, node)).collect(),
        };
        if let Some((top, action)) = items.first_mut().zip(scene.action()) {
            top.style = match (self, action) {
                (Self::Operators, Action::Push | Action::PushBack) | (Self::Values, Action::Load | Action::Apply) => {
                    top.style.reversed()
                }
                (Self::Operators, _) if action.compares() && scene.at.lifted.is_none() => top.style.underlined(),
                _ => top.style,
            };
        }
        items
    }

    /// What the step took off, or could not put on.
    fn hovering(self, scene: &Scene<'_>) -> Option<Shown> {
        let noted =
            |item: Shown, note: &str| Some(Shown { style: item.style.reversed(), note: note.to_owned(), ..item });
        let (run, subject) = (scene.run, scene.at.event?.subject);
        match (self, scene.action()?) {
            (Self::Operators, Action::Pop | Action::Release) => noted(operator(scene, subject), "out"),
            (Self::Operators, Action::Discard) => noted(operator(scene, subject), "drop"),
            (Self::Operators, _) if scene.at.lifted.is_some() => noted(operator(scene, subject), "held"),
            (Self::Values, Action::Take) => noted(value(scene, run.taken(&scene.at).last()?), "out"),
            (_, Action::Fault) => {
                let error = run.error.filter(|error| matches!(error.kind, ErrorKind::Overflow { .. }))?;
                let refused_here =
                    !scene.task.scans_infix() || run.expression.kind(error.at).is_operand() == (self == Self::Values);
                noted(Shown { style: BAD, ..operator(scene, error.at) }, "full").filter(|_| refused_here)
            }
            _ => None,
        }
    }
}

fn operator(scene: &Scene<'_>, id: TokenId) -> Shown {
    let (expression, settings) = (&scene.run.expression, &scene.run.settings);
    let (numbers, dual) = (expression.precedences(id), settings.method() == Method::Dual);
    let note = match expression.operator(id) {
        Some(_) if dual && settings.scans_from_right() => numbers.input.to_string(),
        None if !dual || settings.scans_from_right() => String::new(),
        _ => numbers.stack.to_string(),
    };
    Shown { text: scene.terms.symbol(id), style: token_style(expression.kind(id)), note }
}

fn value(scene: &Scene<'_>, node: u32) -> Shown {
    Shown { text: scene.terms.slot(scene.task, node), style: OPERAND, note: String::new() }
}

pub(super) fn draw(canvas: &mut Canvas, pane: Rect, scene: &Scene<'_>, column: Column) {
    let title = match column {
        Column::Operators => "Operator stack",
        Column::Values if scene.task.builds().is_some() => "Expression stack",
        Column::Values => "Value stack",
    };
    canvas.title(pane, title, "");
    let area = pane.inner(Margin::new(1, 1));
    let (rows, columns, depth) =
        (usize::from(area.height), usize::from(area.width), column.height(scene).depth as usize);
    let hovering = column.hovering(scene);
    // One row is the base. If the items do not all fit, the lowest says how many are left out.
    let item_rows = rows.saturating_sub(1 + usize::from(hovering.is_some()));
    let items = column.items(scene, if depth > item_rows { item_rows.saturating_sub(1) } else { depth });
    let hidden = depth - items.len();
    let widest = items.iter().chain(&hovering).map(|item| width(&item.text)).max().unwrap_or(0);
    let least = if column == Column::Operators { 1 } else { 3 } + 2 * usize::from(columns > 30);
    let inner = widest.max(least).min(columns.saturating_sub(6)) + 2;
    let left = columns.saturating_sub(inner + 2) / 2;
    let Some(base) = rows.checked_sub(1) else { return };
    canvas.put(area, left, base, &format!("╰{}╯", "─".repeat(inner)), PLAIN);
    let lowest = base - usize::from(hidden > 0 && base > 0);
    let first = lowest.saturating_sub(items.len());
    let mut draw_row = |row: usize, wall: &str, wall_style: Style, item: Option<&Shown>| {
        canvas.put(area, left, row, &format!("{wall}{}{wall}", " ".repeat(inner)), wall_style);
        let Some(item) = item else { return };
        let text = clip_middle(&item.text, inner - 2);
        canvas.put(area, left + 1 + (inner - 2 - width(&text)) / 2, row, &format!(" {text} "), item.style);
        if left + inner + 3 + item.note.len() <= columns {
            canvas.put(area, left + inner + 3, row, &item.note, if wall == "│" { PLAIN } else { STRONG });
        }
    };
    // The walls stand a little above the items, so that an empty stack still looks like one.
    (base.saturating_sub(3.max(base * 2 / 3))..base).for_each(|row| draw_row(row, "│", PLAIN, None));
    items.iter().enumerate().for_each(|(index, item)| draw_row(first + index, "│", PLAIN, Some(item)));
    if let Some((item, row)) = hovering.as_ref().zip(first.checked_sub(1)) {
        draw_row(row, "┊", FAINT, Some(item));
    }
    let mut label = |row: usize, long: &str, short: &str, style| {
        let text = if width(long) < left { long } else { short };
        canvas.put(area, left.saturating_sub(width(text) + usize::from(width(text) < left)), row, text, style);
    };
    match depth {
        0 if hovering.is_none() => label(base.saturating_sub(1), "empty", "", FAINT),
        0 => {}
        _ => label(first, "top ▸", "▸", STRONG),
    }
    if hidden > 0 {
        canvas.centred(area, lowest, &format!("⋮ {} more ⋮", grouped(hidden)), FAINT);
    }
}
