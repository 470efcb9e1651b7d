//! Draws a trace table that is being filled in, under the problem's tokens.

use std::ops::Range;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Row, Table};

use super::message_view::{draw_message, message_rows};
use crate::explain::text::{clip_end, clip_start, width};
use crate::machine::Task;
use crate::question::TraceTable;
use crate::ui::canvas::Canvas;
use crate::ui::description::{QuestionScreen, how_to_fill_in};
use crate::ui::form::RowEditor;
use crate::ui::form::keys::{AnswerCommand, TABLE};
use crate::ui::form::tokens::symbols;
use crate::ui::keys::keymap::key_for;
use crate::ui::theme::{CHOSEN, FAINT, Paint, STRONG};
use crate::ui::widgets::car::{Car, Presence, inline_car};
use crate::ui::widgets::car_row::{CarRow, Side, Tokens, size_for};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::prose::words::Words;
use crate::ui::widgets::title_bar::sign_span;

/// The headings, the row before and the row being typed.
const MIN_TABLE_ROWS: u16 = 3;
const SYMBOL_COLUMNS: u16 = 7;
const MAX_CELL_WIDTH: u16 = 44;

pub(super) fn draw(
    view: &QuestionScreen<'_>,
    table: &TraceTable,
    editor: &RowEditor,
    canvas: &mut Canvas,
    area: Rect,
) {
    let message_rows = message_rows(view, area.width);
    let table_rows = 1 + table.rows.len() as u16;
    let question = Words::strong(&view.quiz().text, canvas.theme);
    let mut question_rows = question.rows(area.width);
    if area.height < 1 + question_rows + MIN_TABLE_ROWS + message_rows {
        question_rows = 1;
    }
    let spare = area
        .height
        .saturating_sub(2 + question_rows + table_rows + message_rows);
    let size = size_for(
        &input_tokens(table),
        area.width,
        spare.max(1),
        canvas.theme.ascii,
    );
    let room = area
        .height
        .saturating_sub(question_rows + size.rows + message_rows);
    let gap = u16::from(room >= table_rows + 2);
    let rows = [
        question_rows,
        size.rows,
        gap,
        table_rows.min(room).max(MIN_TABLE_ROWS),
        gap,
    ]
    .map(Constraint::Length);
    let [question_area, cars, _, body, _, rest] =
        Layout::vertical(rows.into_iter().chain([Constraint::Fill(1)])).areas(area);

    canvas.render(question, question_area);
    draw_input(table, view.turn, canvas, cars, size);
    draw_rows(view, table, editor, canvas, body);
    let advice = how_to_fill_in(table, editor.is_copy) + &keys_to_fill_in(view, table);
    draw_message(view, advice.into(), canvas, rest);
}

fn input_tokens(table: &TraceTable) -> Tokens {
    let mut tokens = symbols(table);
    tokens.truncate(table.subject.run().length(table.task()) as usize);
    tokens
}

/// The symbols that have been dealt with fade, as they do on the stage.
fn draw_input(table: &TraceTable, done: usize, canvas: &mut Canvas, area: Rect, size: CarSize) {
    let tokens = input_tokens(table);
    let start = if table.subject.run().settings.scans_from_right() {
        Side::Right
    } else {
        Side::Left
    };
    let row = CarRow::new(
        area,
        start,
        tokens.len(),
        done.min(tokens.len() - 1),
        |place| {
            let (label, paint) = &tokens[place];
            let presence = if place < done {
                Presence::Faded
            } else {
                Presence::Solid
            };
            Car::new(label.clone(), *paint, size).with(presence)
        },
    );
    canvas.render(&row, area);
}

fn draw_rows(
    view: &QuestionScreen<'_>,
    table: &TraceTable,
    editor: &RowEditor,
    canvas: &mut Canvas,
    area: Rect,
) {
    let cell_columns = area
        .width
        .saturating_sub(SYMBOL_COLUMNS + 4)
        .min(2 * MAX_CELL_WIDTH);
    let stack_columns = cell_columns * 2 / 5;
    let widths = [
        1,
        SYMBOL_COLUMNS,
        stack_columns,
        cell_columns - stack_columns,
    ];
    let shown = rows_in_sight(view, usize::from(area.height).saturating_sub(1));
    let symbols = symbols(table);
    let mut rows = Vec::new();
    for place in shown.clone() {
        let [sign, symbol] = lead_of_row(view, place, &symbols[place]);
        let [stack, last] = cells_of_row(view, table, place);
        let stack = Span::raw(clip_start(&stack, widths[2].into()));
        let last = Span::raw(clip_start(&last, widths[3].into()));
        rows.push(Row::new([sign, symbol, stack, last]));
    }
    let header = headings(view, table, editor);
    canvas.render(
        Table::new(rows, widths.map(Constraint::Length)).header(header),
        area,
    );

    let columns = Layout::horizontal(widths.map(Constraint::Length)).spacing(1);
    let [_, _, _, last_heading] = columns.areas(Rect { height: 1, ..area });
    let range = format!("{}-{} of {}", shown.start + 1, shown.end, view.rows.len());
    if shown.len() < view.rows.len() && range.len() + "Working ".len() <= last_heading.width.into()
    {
        canvas.render(Line::styled(range, FAINT).right_aligned(), last_heading);
    }
    if !view.is_over() {
        let y = area.y + 1 + (view.turn - shown.start) as u16;
        let [_, _, stack, output] = columns.areas(
            Rect {
                y,
                height: 1,
                ..area
            }
            .intersection(area),
        );
        draw_editor(editor, canvas, [stack, output]);
    }
}

/// The present row stays in sight, with the one before it and, if there is room, the one after.
fn rows_in_sight(view: &QuestionScreen<'_>, height: usize) -> Range<usize> {
    let end = (view.turn + 2).min(view.rows.len());
    let first = end.saturating_sub(height).min(view.turn.saturating_sub(1));
    first..(first + height).min(view.rows.len())
}

/// A row's sign and its symbol.
fn lead_of_row(
    view: &QuestionScreen<'_>,
    place: usize,
    (label, paint): &(String, Paint),
) -> [Span<'static>; 2] {
    let row = &view.rows[place];
    let sign = row.sign.map(sign_span).unwrap_or_default();
    let label = clip_end(label, usize::from(SYMBOL_COLUMNS) - 2);
    if place == view.turn && !view.is_over() {
        [Span::styled("▸", STRONG), inline_car(&label, *paint)]
    } else if place == view.turn && view.has_free_rows {
        [sign, inline_car(&label, *paint)]
    } else if row.cells.is_some() {
        [sign, Span::raw(format!(" {label}"))]
    } else {
        [sign, Span::styled(format!(" {label}"), FAINT)]
    }
}

/// The stack, and the output or the working. The row that is being typed is left to its editor.
fn cells_of_row(view: &QuestionScreen<'_>, table: &TraceTable, place: usize) -> [String; 2] {
    let is_being_typed = place == view.turn && !view.is_over();
    match &view.rows[place].cells {
        Some([stack, output]) if !is_being_typed => {
            let last = if table.cell_count() == 2 {
                output
            } else {
                table.rows[place].working.as_deref().unwrap_or_default()
            };
            [stack.trim().to_owned(), last.trim().to_owned()]
        }
        _ => Default::default(),
    }
}

fn headings(view: &QuestionScreen<'_>, table: &TraceTable, editor: &RowEditor) -> Row<'static> {
    let last = match table.task() {
        Task::Convert(_) => "Output",
        Task::Rebuild(_) => "",
        Task::Evaluate | Task::TwoStack(_) => "Working",
    };
    let mut headings = ["", "Symbol", "Stack", last].map(|heading| Span::styled(heading, FAINT));
    if !view.is_over() {
        headings[2 + editor.focus].style = CHOSEN;
    }
    Row::new(headings)
}

/// The cell in focus is drawn last, so that it keeps the cursor.
fn draw_editor(editor: &RowEditor, canvas: &mut Canvas, areas: [Rect; 2]) {
    for side in [1 - editor.focus, editor.focus] {
        let Some(cell) = editor.cells.get(side) else {
            continue;
        };
        let blank = usize::from(areas[side].width).saturating_sub(width(cell.text()));
        canvas.render(
            Line::from(Span::styled("_".repeat(blank), FAINT)).right_aligned(),
            areas[side],
        );
        cell.draw(canvas, areas[side], None);
    }
}

/// Sentences, each with a space before it.
fn keys_to_fill_in(view: &QuestionScreen<'_>, table: &TraceTable) -> String {
    let accept = key_for(TABLE, AnswerCommand::Accept);
    if table.cell_count() == 1 {
        return format!(" {accept} goes on.");
    }
    let other = key_for(TABLE, AnswerCommand::OtherCell);
    let mut keys =
        format!(" {other} moves between the stack and the output, and {accept} ends the row.");
    if view.has_free_rows {
        keys += " Any row can be changed: ↑ and ↓ go to it.";
    }
    keys
}
