//! The expression as it was typed, with the part that the step is about marked; and the output as plain text.

use std::ops::RangeInclusive;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::Scene;
use crate::algorithm::Action;
use crate::choice::Choice;
use crate::explain::text::{capitalised, clip_end, clip_middle, clip_start, width};
use crate::explain::{Row, Spacing, describe_names};
use crate::machine::{NodeId, Task};
use crate::syntax::{Expression, Kind, TokenId};
use crate::ui::theme::{CHOSEN, FAINT, Paint, STRONG};
use crate::ui::widgets::car_row::Side;
use crate::ui::widgets::scroll::visible;

const LABEL_COLUMNS: u16 = 8;
/// A subexpression with more tokens than this has only its operator marked.
const MOST_MARKED: u32 = 60;

/// The areas of a line's label and of its text.
pub(crate) fn label_and_text(row: Rect) -> [Rect; 2] {
    Layout::horizontal([Constraint::Length(LABEL_COLUMNS), Constraint::Fill(1)]).areas(row)
}

pub(crate) struct SourceLine<'a>(pub &'a Scene<'a>);

impl Widget for SourceLine<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let scene = self.0;
        let [label_area, text_area] = label_and_text(area);
        Span::styled(capitalised(scene.run.expression.notation().name()), STRONG).render(label_area, buffer);
        let text = typed_text(scene, text_area.width);
        let room = usize::from(text_area.width).saturating_sub(text.width() + 3);
        text.render(text_area, buffer);
        if room >= 8 {
            Line::from(Span::styled(clip_end(&aside(scene), room), FAINT)).right_aligned().render(text_area, buffer);
        }
    }
}

fn aside(scene: &Scene<'_>) -> String {
    let table = &scene.run.expression.table().name;
    match describe_names(scene.run) {
        values if !values.is_empty() => values,
        _ if table == "classic" => String::new(),
        _ => format!("{} table", clip_middle(table, 20)),
    }
}

fn typed_text(scene: &Scene<'_>, room: u16) -> Line<'static> {
    let expression = &scene.run.expression;
    let space_before = |id: TokenId| match id.checked_sub(1) {
        Some(before) => clip_middle(
            &expression.source()[expression.span(before).end as usize..expression.span(id).start as usize],
            3,
        ),
        None => String::new(),
    };
    let token = |id: TokenId| clip_middle(&expression.source()[expression.span(id).range()], usize::from(room) * 2 / 3);
    let count = expression.count() as usize;
    let is_at_right_end = scene.place.is_some() != (scene.start() == Side::Right);
    let focus = scene.culprit().or(scene.cursor()).map_or(if is_at_right_end { count } else { 0 }, |id| id as usize);
    let shown =
        visible(count, focus, room, |index| (width(&space_before(index as u32)) + width(&token(index as u32))) as u16);
    let marked = marked_tokens(scene);
    let mark = if scene.culprit().is_some() { Paint::Fault.style() } else { CHOSEN };
    let is_marked = |id: TokenId| marked.as_ref().is_some_and(|marked| marked.contains(&id));
    let mut line = Line::default();
    line.extend((shown.start > 0).then_some(Span::styled("… ", FAINT)));
    for id in shown.clone().map(|index| index as TokenId) {
        let is_inside_mark = id > 0 && is_marked(id - 1) && is_marked(id);
        line.push_span(Span::styled(space_before(id), if is_inside_mark { mark } else { STRONG }));
        line.push_span(Span::styled(token(id), if is_marked(id) { mark } else { STRONG }));
    }
    line.extend((shown.end < count).then_some(Span::styled(" …", FAINT)));
    line
}

/// The token at fault, the part being worked out, or the token being scanned.
fn marked_tokens(scene: &Scene<'_>) -> Option<RangeInclusive<TokenId>> {
    let worked_on = match (scene.action(), scene.at.event) {
        (Some(Action::Take), _) => Some(scene.at.built),
        (Some(Action::Apply), Some(event)) => Some(event.subject),
        _ => None,
    };
    let single = scene.culprit().or(scene.cursor()).map(|id| id..=id);
    worked_on.and_then(|node| tokens_of(scene, node)).or(single)
}

fn tokens_of(scene: &Scene<'_>, node: NodeId) -> Option<RangeInclusive<TokenId>> {
    let tree = &scene.run.tree;
    let size = (node < tree.count()).then(|| tree.size(node)).filter(|&size| size <= MOST_MARKED)?;
    let tokens = &tree.order()[(node + 1 - size) as usize..=node as usize];
    with_brackets(&scene.run.expression, *tokens.iter().min()?, *tokens.iter().max()?)
}

/// Brackets are not in the tree, so a range is widened until each bracket in it has its partner.
fn with_brackets(expression: &Expression, mut first: TokenId, mut last: TokenId) -> Option<RangeInclusive<TokenId>> {
    while last - first <= MOST_MARKED && last < expression.count() {
        let (mut open, mut lacks_opening) = (0, false);
        for id in first..=last {
            match expression.kind(id) {
                Kind::Open(_) => open += 1,
                Kind::Close(_) if open == 0 => lacks_opening = true,
                Kind::Close(_) => open -= 1,
                _ => {}
            }
        }
        match (lacks_opening, open) {
            (true, _) => first = first.checked_sub(1)?,
            (false, 0) => return Some(first..=last),
            (false, _) => last += 1,
        }
    }
    None
}

/// Big letters cannot be copied, so what the run has produced stands as text too.
pub(super) struct PlainOutput<'a>(pub &'a Scene<'a>);

impl Widget for PlainOutput<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let scene = self.0;
        if area.is_empty() {
            return;
        }
        let [label_area, text_area] = label_and_text(area);
        let room = usize::from(text_area.width);
        let [stack, output] = Row::new(scene.terms, &scene.at, room / 2 + 1).cells(scene.task, Spacing::Spaced);
        let (label, text) = match scene.task {
            Task::Convert(_) if scene.start() == Side::Right => ("Output", clip_end(&output, room)),
            Task::Convert(_) => ("Output", clip_start(&output, room)),
            Task::TwoStack(_) => ("Values", clip_start(&output, room)),
            Task::Evaluate | Task::Rebuild(_) => ("Stack", clip_start(&stack, room)),
        };
        Span::styled(label, STRONG).render(label_area, buffer);
        (if text.is_empty() { Span::styled("empty", FAINT) } else { Span::raw(text) }).render(text_area, buffer);
    }
}
