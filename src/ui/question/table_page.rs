//! Draws a trace table that is being filled in, under the problem's tokens.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Row, Table};

use super::attempt::{Attempt, Phase};
use super::keys::{AnswerCommand, TABLE};
use super::table::TraceTable;
use crate::explain::Prose;
use crate::explain::text::{clip_end, clip_start, width};
use crate::machine::Task;
use crate::ui::Canvas;
use crate::ui::keymap::key_for;
use crate::ui::stage::RowDemand;
use crate::ui::theme::{BAD, CHOSEN, FAINT, GOOD, Paint, STRONG};
use crate::ui::widgets::car::{Car, Presence, inline_car};
use crate::ui::widgets::car_row::{CarRow, Side};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::words::Words;

/// Enough for what is said about a wrong row.
const MESSAGE_CHARS: u16 = 250;
/// The headings, the row before and the row being typed.
const LEAST_TABLE_ROWS: u16 = 3;
const SYMBOL_COLUMNS: u16 = 7;
const WIDEST_CELL: u16 = 44;

pub(super) fn draw(attempt: &Attempt, table: &TraceTable, canvas: &mut Canvas, area: Rect) {
    let (prompt, expression) = (&attempt.quiz().words, &table.run().expression);
    let message_rows = 1 + MESSAGE_CHARS.div_ceil(area.width.max(1));
    let table_rows = 1 + table.rows.len() as u16;
    let prompt_rows = Words::new(prompt, canvas.theme).rows(area.width);
    let prompt_rows = if area.height >= 3 + prompt_rows + LEAST_TABLE_ROWS + message_rows { prompt_rows } else { 0 };

    let labels: Vec<_> = (0..table.run().length(table.run().task(0))).map(|place| label_at(table, place)).collect();
    let demand = RowDemand::of(labels.iter());
    let spare = area.height.saturating_sub(3 + prompt_rows + table_rows + message_rows);
    let fits = |size: &CarSize| demand.width(*size) <= area.width && size.rows <= spare.max(1);
    let largest = CarSize::largest_for(labels.iter(), canvas.theme.ascii);
    let size = largest.and_smaller().find(fits).unwrap_or(CarSize::SNUG);
    let above = 1 + prompt_rows + size.rows;
    let room = area.height.saturating_sub(above + message_rows);
    let gap = if room > LEAST_TABLE_ROWS + 2 { 1 } else { 0 };
    let table_rows = table_rows.min(room.saturating_sub(2 * gap)).max(LEAST_TABLE_ROWS);
    let rows = [1, prompt_rows, size.rows, gap, table_rows, gap].map(Constraint::Length);
    let [heading, prompt_area, cars, _, body, _, rest] =
        Layout::vertical(rows.into_iter().chain([Constraint::Fill(1)])).areas(area);

    let title = format!("Problem  {}", expression.source().trim());
    canvas.render(&Heading::new(if title.len() < area.width.into() { &title } else { "Problem" }), heading);
    canvas.render(Words::new(prompt, canvas.theme), prompt_area);
    draw_input(table, canvas, cars, size);
    draw_rows(table, !attempt.is_over(), canvas, body);
    let heading = match attempt.phase {
        Phase::Open(_) => Heading::new(format!("Row {} of {}", table.marks.len() + 1, table.rows.len())),
        Phase::Corrected(_) => Heading::styled("✗ Not quite. That row is corrected", BAD),
        _ => attempt.heading(),
    };
    let mut messages = attempt.messages();
    if messages.is_empty() {
        messages.extend(attempt.introduction.clone().filter(|_| table.marks.is_empty()));
        messages.push(how_to_fill_in(table));
    }
    attempt.scroll.draw(canvas, rest, heading, &messages);
}

fn label_at(table: &TraceTable, place: u32) -> String {
    table.rows.get(place as usize).and_then(|row| row.state.token.clone()).unwrap_or("(end)".to_owned())
}

fn paint_at(table: &TraceTable, place: u32) -> Paint {
    let run = table.run();
    run.token_at(run.task(0), place).map_or(Paint::Punctuation, |id| Paint::of(run.expression.kind(id)))
}

/// The symbols that have been dealt with fade, as they do on the stage.
fn draw_input(table: &TraceTable, canvas: &mut Canvas, area: Rect, size: CarSize) {
    let (run, done) = (table.run(), table.marks.len());
    let count = run.length(run.task(0)) as usize;
    let car_at = |place: usize| {
        let car = Car::new(label_at(table, place as u32), paint_at(table, place as u32), size);
        if place < done { car.with(Presence::Faded) } else { car }
    };
    let start = if run.settings.scans_from_right() { Side::Right } else { Side::Left };
    canvas.render(&CarRow::new(area, start, count, done.min(count - 1), car_at), area);
}

fn draw_rows(table: &TraceTable, is_open: bool, canvas: &mut Canvas, area: Rect) {
    let cell_columns = area.width.saturating_sub(SYMBOL_COLUMNS + 4).min(2 * WIDEST_CELL);
    let widths = [1, SYMBOL_COLUMNS, cell_columns * 2 / 5, cell_columns - cell_columns * 2 / 5];
    let (done, height) = (table.marks.len(), usize::from(area.height).saturating_sub(1));
    let first = (done + 2).min(table.rows.len()).saturating_sub(height).min(done.saturating_sub(1));
    let row = |place: usize| {
        let symbol = clip_end(&label_at(table, place as u32), usize::from(SYMBOL_COLUMNS) - 2);
        let [stack, output] = table.right_cells(place);
        let last = if table.cells.len() == 2 { output } else { table.rows[place].working.clone().unwrap_or_default() };
        let filled = [clip_start(&stack, widths[2].into()), clip_start(&last, widths[3].into())].map(Line::from);
        let (mark, symbol, cells) = match table.marks.get(place) {
            Some(true) => (Span::styled("✓", GOOD), Span::raw(format!(" {symbol}")), filled),
            Some(false) => (Span::styled("✗", BAD), Span::raw(format!(" {symbol}")), filled),
            None if !is_open => (Span::raw(""), Span::raw(format!(" {symbol}")), filled),
            None if place == done => {
                (Span::styled("▸", STRONG), inline_car(&symbol, paint_at(table, place as u32)), Default::default())
            }
            None => (Span::raw(""), Span::styled(format!(" {symbol}"), FAINT), Default::default()),
        };
        Row::new([mark.into(), symbol.into()].into_iter().chain::<[Line<'_>; 2]>(cells))
    };
    let last_heading = match table.run().task(0) {
        Task::Convert(_) => "Output",
        Task::Rebuild(_) => "",
        _ => "Working",
    };
    let headings = ["", "Symbol", "Stack", last_heading].into_iter().enumerate().map(|(column, heading)| {
        Line::from(Span::styled(heading, if is_open && column == table.focus + 2 { CHOSEN } else { FAINT }))
    });
    let rows = (first..table.rows.len()).take(height).map(row);
    canvas.render(Table::new(rows, widths.map(Constraint::Length)).header(Row::new(headings)), area);

    let line = Rect { y: area.y + 1 + (done - first) as u16, height: 1, ..area }.intersection(area);
    let [_, _, stack, output] = Layout::horizontal(widths.map(Constraint::Length)).spacing(1).areas(line);
    // The cell that is drawn last keeps the cursor.
    for side in [1 - table.focus, table.focus].into_iter().filter(|&side| is_open && side < table.cells.len()) {
        let cell = [stack, output][side];
        let blank = usize::from(cell.width).saturating_sub(width(table.cells[side].text()));
        canvas.render(Line::from(Span::styled("_".repeat(blank), FAINT)).right_aligned(), cell);
        table.cells[side].draw(canvas, cell, None);
    }
}

fn how_to_fill_in(table: &TraceTable) -> Prose {
    let [other, check] = [AnswerCommand::OtherCell, AnswerCommand::Accept].map(|command| key_for(TABLE, command));
    let offered = if table.marks.is_empty() { "Fill in the row." } else { "The last row is copied in. Change it." };
    Prose::from(match table.cells.len() {
        1 if table.run().task(0) != Task::Evaluate => {
            format!("{offered} Put a comma between pieces. {check} checks it.")
        }
        1 => format!("{offered} Put a space between values. {check} checks it."),
        _ => format!("{offered} {other} moves between the stack and the output, and {check} checks the row."),
    })
}
