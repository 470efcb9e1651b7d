//! The operator table with the compared cells marked, and the running rank.

use ratatui::layout::Rect;

use crate::explain::text::{clip_end, pad, width};
use crate::machine::Method;
use crate::syntax::{Fixity, Kind, Notation, Operator, Precedences, TokenId};
use crate::ui::Canvas;
use crate::ui::canvas::{below, right_of};
use crate::ui::panes::Scene;
use crate::ui::strip::{Item, Spacing, Strip};
use crate::ui::theme::{BAD, CHOSEN, FAINT, OPERATOR, PLAIN, STRONG, token_style};

const LABEL_COLUMNS: usize = 11;

/// One column of the table: the symbols that behave alike.
#[derive(PartialEq)]
struct Group {
    numbers: Precedences,
    /// `None` for a bracket.
    fixity: Option<Fixity>,
}

pub(super) fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene<'_>) {
    draw_table(canvas, area, scene);
    draw_ranks(canvas, below(area, 3 + usize::from(area.height > 5)), scene);
}

fn group_of(operator: &Operator) -> Group {
    Group { numbers: Precedences { input: operator.input, stack: operator.stack }, fixity: Some(operator.fixity) }
}

fn columns(scene: &Scene<'_>, dual: bool) -> Vec<(Group, String)> {
    let table = scene.run.expression.table();
    let mut columns: Vec<(Group, String)> = Vec::new();
    for operator in &table.operators {
        let symbol = if operator.fixity == Fixity::Call { "f()" } else { &operator.polish };
        match columns.iter_mut().find(|(group, _)| *group == group_of(operator)) {
            Some((_, symbols)) if symbols != symbol => *symbols += &format!(" {symbol}"),
            Some(_) => {}
            None => columns.push((group_of(operator), symbol.to_owned())),
        }
    }
    columns.sort_by_key(|(group, _)| (group.numbers.stack, group.numbers.input));
    if dual {
        columns.extend(
            [(table.open, "("), (table.close, ")")]
                .map(|(numbers, symbol)| (Group { numbers, fixity: None }, symbol.to_owned())),
        );
    }
    columns
}

fn draw_table(canvas: &mut Canvas, area: Rect, scene: &Scene<'_>) {
    let (run, expression) = (scene.run, &scene.run.expression);
    let dual = run.settings.method() == Method::Dual;
    let group_at = |id: TokenId| Group {
        numbers: expression.precedences(id),
        fixity: expression.operator(id).map(|it| it.fixity),
    };
    let compared = scene.at.event.filter(|event| event.action.compares()).zip(scene.cursor());
    // The operator on the right of the contested operand is the one that counts with its input precedence.
    let sides = compared
        .map(|(event, new)| if run.settings.scans_from_right() { [event.subject, new] } else { [new, event.subject] });
    let marked = sides.map(|sides| sides.map(group_at));
    let is_marked = |group: &Group, row: usize| {
        marked.as_ref().is_some_and(|both| if dual { both[row] == *group } else { row == 0 && both.contains(group) })
    };
    let mut columns = columns(scene, dual);
    let span = |symbols: &str| width(symbols).clamp(if dual { 2 } else { 5 }, 12) + 2;
    while LABEL_COLUMNS + columns.iter().map(|(_, symbols)| span(symbols)).sum::<usize>() > area.width.into() {
        // The loosest operators are the rarest, so they give way first.
        let Some(spare) = columns.iter().position(|(group, _)| !is_marked(group, 0) && !is_marked(group, 1)) else {
            break;
        };
        columns.remove(spare);
        canvas.put(area, LABEL_COLUMNS - 1, 0, "…", FAINT);
    }
    for (row, label) in
        (if dual { ["symbol", "input", "stack"] } else { ["symbol", "precedence", "groups"] }).into_iter().enumerate()
    {
        canvas.put(area, 0, row, label, FAINT);
    }
    let mut rest = right_of(area, LABEL_COLUMNS);
    for (group, symbols) in &columns {
        let slot = Rect { width: (span(symbols) as u16).min(rest.width), ..rest };
        let grouping = match group.fixity {
            Some(Fixity::Left) => "left",
            Some(Fixity::Right) => "right",
            _ => "",
        };
        let Precedences { input, stack } = group.numbers;
        let cells =
            if dual { [input.to_string(), stack.to_string()] } else { [stack.to_string(), grouping.to_owned()] };
        canvas.centred(slot, 0, &clip_end(symbols, 12), if group.fixity.is_some() { OPERATOR } else { STRONG });
        for (row, cell) in cells.iter().enumerate() {
            let (text, style) =
                if is_marked(group, row) { (format!("[{cell}]"), CHOSEN) } else { (cell.clone(), PLAIN) };
            canvas.centred(slot, row + 1, &text, style);
        }
        rest = right_of(rest, span(symbols));
    }
}

fn draw_ranks(canvas: &mut Canvas, area: Rect, scene: &Scene<'_>) {
    let (run, expression) = (scene.run, &scene.run.expression);
    let (count, from_right) = (expression.count(), run.settings.scans_from_right());
    // Once infix has been converted, all of its ranks are known.
    let converted = !scene.task.scans_infix() && expression.notation() == Notation::Infix;
    let cursor = scene.cursor().filter(|_| !converted);
    let is_scanned = |id: TokenId| match cursor {
        Some(cursor) => id == cursor || (id > cursor) == from_right,
        None => converted || scene.place.is_some(),
    };
    let running =
        |id: TokenId| if from_right { run.rank(count - 1) - run.rank(id) + expression.rank(id) } else { run.rank(id) };
    let item = |index: usize| {
        let id = index as TokenId;
        let (text, style) = (clip_end(&expression.lexeme(id), 12), token_style(expression.kind(id)));
        Item {
            text: pad(&text, running(id).to_string().len()),
            style: if cursor == Some(id) { style.reversed() } else { style },
        }
    };
    let focus = cursor.map_or(if scene.place.is_some() != from_right { count } else { 0 }, |id| id) as usize;
    let row = right_of(area, LABEL_COLUMNS);
    let strip = Strip::new(count as usize, focus, row.width, Spacing::Padded, item);
    strip.draw(canvas, row);
    canvas.put(area, 0, 0, "token", FAINT);
    canvas.put(area, 0, 1, "rank", FAINT);
    let infix = expression.notation() == Notation::Infix;
    for id in strip.indices().map(|index| index as TokenId).filter(|&id| is_scanned(id)) {
        let sound = if infix {
            (0..=1).contains(&running(id))
        } else {
            running(id) >= 1 || expression.kind(id) == Kind::Semicolon
        };
        let text = format!("{}{}", running(id), if sound { "" } else { "!" });
        canvas.put(row, strip.middle_of(id as usize).unwrap_or(0), 1, &text, if sound { PLAIN } else { BAD });
    }
    let rule = if infix { "stay 0 or 1" } else { "stay above 0" };
    let has_comma = strip.indices().any(|index| expression.kind(index as TokenId) == Kind::Comma);
    let joiner = if has_comma { "a binary operator or a comma" } else { "a binary operator" };
    let captions = [
        format!("An operand adds 1 and {joiner} -1. The sum must {rule}, and end at 1."),
        format!("The sum must {rule}, and end at 1."),
    ];
    let room = below(area, 2);
    let fitting = captions
        .map(|caption| canvas.wrap(&caption.into(), room.width))
        .into_iter()
        .find(|lines| lines.len() <= room.height.into());
    canvas.lines(room, &fitting.unwrap_or_default());
}
