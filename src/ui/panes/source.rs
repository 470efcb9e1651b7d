//! The expression as it was typed.

use ratatui::layout::Rect;

use super::Scene;
use crate::choice::Choice;
use crate::explain::describe_names;
use crate::explain::text::{capitalised, clip_end, clip_middle};
use crate::ui::Canvas;
use crate::ui::canvas::inside;
use crate::ui::strip::{Item, Spacing, Strip};
use crate::ui::theme::{BAD, PLAIN, token_style};

pub(super) fn draw(canvas: &mut Canvas, pane: Rect, scene: &Scene<'_>, editing: bool) {
    let (expression, area) = (&scene.run.expression, inside(pane));
    let table = &expression.table().name;
    let aside = match describe_names(scene.run) {
        values if !values.is_empty() => clip_end(&values, usize::from(pane.width).saturating_sub(18)),
        _ if table == "classic" => String::new(),
        _ => format!("{} table", clip_middle(table, 20)),
    };
    canvas.title(pane, &capitalised(expression.notation().name()), &aside);
    if editing || area.is_empty() {
        return;
    }
    // Each token is two items, so that the space before it is never underlined.
    let item = |index: usize| {
        let id = (index / 2) as u32;
        let span = expression.span(id);
        if index.is_multiple_of(2) {
            let gap =
                id.checked_sub(1).map_or(0..0, |before| expression.span(before).end as usize..span.start as usize);
            return Item { text: clip_middle(&expression.source()[gap], 3), style: PLAIN };
        }
        let style = match token_style(expression.kind(id)) {
            _ if scene.culprit() == Some(id) => BAD.underlined(),
            style if scene.cursor() == Some(id) => style.underlined(),
            style => style,
        };
        Item { text: clip_middle(&expression.source()[span.range()], area.width.into()), style }
    };
    let count = expression.count() as usize;
    let at_right_end = scene.place.is_some() != scene.run.settings.scans_from_right();
    let focus = scene.culprit().or(scene.cursor()).map_or(if at_right_end { count } else { 0 }, |id| id as usize);
    Strip::new(2 * count, 2 * focus + 1, area.width, Spacing::None, item).draw(canvas, area);
}
