//! The sum being worked: the popped operands, the operator and the result.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::Scene;
use crate::explain::describe_value;
use crate::explain::text::{clip_middle, width};
use crate::machine::{Action, NodeId};
use crate::syntax::Fixity;
use crate::ui::Canvas;
use crate::ui::canvas::{below, inside};
use crate::ui::theme::{BAD, FAINT, OPERAND, OPERATOR, STRONG};

/// A piece of the sum, its caption and its style.
type Part = (String, &'static str, Style);

pub(super) fn draw(canvas: &mut Canvas, pane: Rect, scene: &Scene<'_>) {
    let area = below(inside(pane), usize::from(inside(pane).height > 2));
    let (run, at) = (scene.run, &scene.at);
    let finished = at.action() == Some(Action::Finish);
    canvas.title(pane, if finished { "Result" } else { "Working" }, "");
    let parts = match (at.event, run.tree.root()) {
        (_, Some(root)) if finished => vec![(result(scene, root), "", OPERAND.reversed())],
        (Some(event), _) if event.action == Action::Apply && scene.marks_move => {
            let mut parts = sum(scene, event.subject, run.tree.roots(event.subject));
            let joint = if scene.task.builds().is_some() { "gives" } else { "=" };
            parts
                .extend([(joint.to_owned(), "", STRONG), (result(scene, event.subject), "pushed", OPERAND.reversed())]);
            parts
        }
        _ if at.taken > 0 => sum(scene, at.built, run.taken(at)),
        _ => Vec::new(),
    };
    // Long parts give way in turn until the whole fits.
    let span = |(text, caption, _): &Part, most: usize| width(text).min(most).max(caption.len().saturating_sub(1)) + 2;
    let fits = |&most: &usize| parts.iter().map(|part| span(part, most)).sum::<usize>() <= area.width.into();
    let most = (1..=usize::from(area.width)).rev().find(fits).unwrap_or(1);
    let mut column = 0;
    for part @ (text, caption, style) in &parts {
        let slot = Rect { x: area.x + column as u16, width: span(part, most) as u16, ..area }.intersection(area);
        canvas.centred(slot, 0, &format!(" {} ", clip_middle(&canvas.theme.spell(text), most)), *style);
        canvas.centred(slot, 1, caption, FAINT);
        column += span(part, most);
    }
}

fn result(scene: &Scene<'_>, node: NodeId) -> String {
    match scene.run.value(node).filter(|_| scene.task.builds().is_none()) {
        Some(value) => describe_value(value),
        None => scene.terms.slot(scene.task, node),
    }
}

fn sum(scene: &Scene<'_>, node: NodeId, mut popped: impl Iterator<Item = NodeId>) -> Vec<Part> {
    let (first, second) = (popped.next(), popped.next());
    let (run, id) = (scene.run, scene.run.tree.token(node));
    let Some(operator) = run.expression.operator(id) else { return Vec::new() };
    let newest = (scene.action() == Some(Action::Take)).then_some(second.or(first)).flatten();
    let operand = |popped: Option<NodeId>, caption| match popped {
        Some(node) => {
            let (terms, task) = (scene.terms, scene.task);
            let text =
                if operator.fixity == Fixity::Call { terms.slot(task, node) } else { terms.enclosed_slot(task, node) };
            (text, caption, if newest == popped { OPERAND.reversed() } else { OPERAND })
        }
        None => ("?".to_owned(), caption, if scene.culprit().is_some() { BAD } else { FAINT }),
    };
    let symbol = (operator.polish.clone(), "", if scene.culprit() == Some(id) { BAD } else { OPERATOR });
    let (left, right) = if run.settings.scans_from_right() { (first, second) } else { (second, first) };
    match (operator.computes.is_binary(), operator.fixity) {
        (true, Fixity::Call) => vec![symbol, operand(left, "left"), operand(right, "right")],
        (true, _) => vec![operand(left, "left"), symbol, operand(right, "right")],
        (false, Fixity::Postfix) => vec![operand(first, "operand"), symbol],
        (false, _) => vec![symbol, operand(first, "operand")],
    }
}
