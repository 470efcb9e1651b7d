//! Draws a trace table that is being filled in, under the problem's tokens.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Row, Table};

use super::attempt::{Attempt, Policy, message_rows};
use super::keys::{AnswerCommand, TABLE};
use super::table::TraceTable;
use crate::explain::Prose;
use crate::explain::text::{clip_end, clip_start, width};
use crate::machine::Task;
use crate::ui::Canvas;
use crate::ui::keymap::key_for;
use crate::ui::theme::{CHOSEN, FAINT, Paint, STRONG};
use crate::ui::widgets::car::{Car, Presence, inline_car};
use crate::ui::widgets::car_row::{CarRow, Side, size_for};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::title_bar::mark_sign;
use crate::ui::widgets::words::Words;

/// The headings, the row before and the row being typed.
const MIN_TABLE_ROWS: u16 = 3;
/// More would push the text fields off a phone's screen.
const MAX_ROWS_ON_A_PAGE: u16 = 5;
const SYMBOL_COLUMNS: u16 = 7;
const MAX_CELL_WIDTH: u16 = 44;

pub(super) fn draw(attempt: &Attempt, table: &TraceTable, canvas: &mut Canvas, area: Rect) {
    let (message_rows, table_rows) = (message_rows(area.width), 1 + table.rows.len() as u16);
    let question = Words::strong(&attempt.quiz().words, canvas.theme);
    let question_rows =
        if area.height >= 1 + question.rows(area.width) + MIN_TABLE_ROWS + message_rows {
            question.rows(area.width)
        } else {
            1
        };
    let tokens: Vec<_> = (0..table.run().length(table.run().task(0)))
        .map(|place| (label_at(table, place), paint_at(table, place)))
        .collect();
    let spare = area
        .height
        .saturating_sub(2 + question_rows + table_rows + message_rows);
    let size = size_for(&tokens, area.width, spare.max(1), canvas.theme.ascii);
    let room = area
        .height
        .saturating_sub(question_rows + size.rows + message_rows);
    let gap = if room >= table_rows + 2 { 1 } else { 0 };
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
    draw_input(table, canvas, cars, size);
    draw_rows(attempt, table, canvas, body);
    attempt.draw_message(canvas, rest, || how_to_fill_in(table, true));
}

/// For a web page, which has the question and the messages as text.
pub(super) fn draw_table_alone(
    attempt: &Attempt,
    table: &TraceTable,
    canvas: &mut Canvas,
    area: Rect,
) {
    let rows = [1, 1 + (table.rows.len() as u16).min(MAX_ROWS_ON_A_PAGE)].map(Constraint::Length);
    let [cars, body] = Layout::vertical(rows).spacing(1).areas(area);
    let fits = CarSize::SMALL.row_width(table.rows.len(), table.rows.len()) <= area.width;
    draw_input(
        table,
        canvas,
        cars,
        if fits { CarSize::SMALL } else { CarSize::SNUG },
    );
    draw_rows(attempt, table, canvas, body);
}

fn label_at(table: &TraceTable, place: u32) -> String {
    table
        .rows
        .get(place as usize)
        .and_then(|row| row.state.token.clone())
        .unwrap_or("(end)".to_owned())
}

fn paint_at(table: &TraceTable, place: u32) -> Paint {
    let run = table.run();
    run.token_at(run.task(0), place)
        .map_or(Paint::Punctuation, |id| Paint::of(run.expression.kind(id)))
}

/// The symbols that have been dealt with fade, as they do on the stage.
fn draw_input(table: &TraceTable, canvas: &mut Canvas, area: Rect, size: CarSize) {
    let (run, done) = (table.run(), table.given.len());
    let count = run.length(run.task(0)) as usize;
    let car_at = |place: usize| {
        let car = Car::new(
            label_at(table, place as u32),
            paint_at(table, place as u32),
            size,
        );
        if place < done {
            car.with(Presence::Faded)
        } else {
            car
        }
    };
    let start = if run.settings.scans_from_right() {
        Side::Right
    } else {
        Side::Left
    };
    canvas.render(
        &CarRow::new(area, start, count, done.min(count - 1), car_at),
        area,
    );
}

fn draw_rows(attempt: &Attempt, table: &TraceTable, canvas: &mut Canvas, area: Rect) {
    let is_open = !attempt.is_over() && !table.is_over();
    let hides_marks = attempt.policy == Policy::Examining && !attempt.is_over();
    let cell_columns = area
        .width
        .saturating_sub(SYMBOL_COLUMNS + 4)
        .min(2 * MAX_CELL_WIDTH);
    let widths = [
        1,
        SYMBOL_COLUMNS,
        cell_columns * 2 / 5,
        cell_columns - cell_columns * 2 / 5,
    ];
    let (done, height) = (
        table.given.len(),
        usize::from(area.height).saturating_sub(1),
    );
    let first = (done + 2)
        .min(table.rows.len())
        .saturating_sub(height)
        .min(done.saturating_sub(1));
    let row = |place: usize| {
        let symbol = clip_end(
            &label_at(table, place as u32),
            usize::from(SYMBOL_COLUMNS) - 2,
        );
        let own = table.given.get(place).filter(|_| hides_marks);
        let [stack, output] =
            own.map_or_else(|| table.right_cells(place), |(cells, _)| cells.clone());
        let last = if table.cells.len() == 2 {
            output
        } else {
            table.rows[place].working.clone().unwrap_or_default()
        };
        let filled = [
            clip_start(&stack, widths[2].into()),
            clip_start(&last, widths[3].into()),
        ]
        .map(Line::from);
        let (mark, symbol, cells) = match table.given.get(place).map(|&(_, mark)| mark) {
            Some(_) if hides_marks => (Span::raw(""), Span::raw(format!(" {symbol}")), filled),
            Some(mark) => (mark_sign(mark), Span::raw(format!(" {symbol}")), filled),
            None if !is_open => (Span::raw(""), Span::raw(format!(" {symbol}")), filled),
            None if place == done => (
                Span::styled("▸", STRONG),
                inline_car(&symbol, paint_at(table, place as u32)),
                Default::default(),
            ),
            None => (
                Span::raw(""),
                Span::styled(format!(" {symbol}"), FAINT),
                Default::default(),
            ),
        };
        Row::new(
            [mark.into(), symbol.into()]
                .into_iter()
                .chain::<[Line<'_>; 2]>(cells),
        )
    };
    let last_heading = match table.run().task(0) {
        Task::Convert(_) => "Output",
        Task::Rebuild(_) => "",
        _ => "Working",
    };
    let headings = ["", "Symbol", "Stack", last_heading]
        .into_iter()
        .enumerate()
        .map(|(column, heading)| {
            Line::from(Span::styled(
                heading,
                if is_open && column == table.focus + 2 {
                    CHOSEN
                } else {
                    FAINT
                },
            ))
        });
    let rows = (first..table.rows.len()).take(height).map(row);
    canvas.render(
        Table::new(rows, widths.map(Constraint::Length)).header(Row::new(headings)),
        area,
    );

    let line = Rect {
        y: area.y + 1 + (done - first) as u16,
        height: 1,
        ..area
    }
    .intersection(area);
    let [_, _, stack, output] = Layout::horizontal(widths.map(Constraint::Length))
        .spacing(1)
        .areas(line);
    // The cell that is drawn last keeps the cursor.
    for side in [1 - table.focus, table.focus]
        .into_iter()
        .filter(|&side| is_open && side < table.cells.len())
    {
        let cell = [stack, output][side];
        let blank = usize::from(cell.width).saturating_sub(width(table.cells[side].text()));
        canvas.render(
            Line::from(Span::styled("_".repeat(blank), FAINT)).right_aligned(),
            cell,
        );
        table.cells[side].draw(canvas, cell, None);
    }
}

pub(super) fn how_to_fill_in(table: &TraceTable, names_keys: bool) -> Prose {
    let [other, check] =
        [AnswerCommand::OtherCell, AnswerCommand::Accept].map(|command| key_for(TABLE, command));
    let offered = if table.given.is_empty() {
        "Fill in the row."
    } else {
        "The row above is copied in: change it."
    };
    let (spacing, keys) = match table.cells.len() {
        1 if table.run().task(0) != Task::Evaluate => {
            (" Put a comma between pieces.", format!(" {check} goes on."))
        }
        1 => (" Put a space between values.", format!(" {check} goes on.")),
        _ => (
            "",
            format!(" {other} moves between the stack and the output, and {check} ends the row."),
        ),
    };
    format!("{offered}{spacing}{}", if names_keys { &keys } else { "" }).into()
}
