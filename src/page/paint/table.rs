//! A trace table, which is filled in where it stands.

use super::painter::Painter;
use super::token_pad::token_pad;
use crate::diagnosis::Shape;
use crate::machine::Task;
use crate::page::parts::{Button, Cell, Field, Part, Table, TableRow, Tap, Tool};
use crate::page::phrase::Phrase;
use crate::question::{Response, TraceTable};
use crate::ui::description::{QuestionScreen, how_to_fill_in};
use crate::ui::form::tokens::symbols;
use crate::ui::form::{AnswerCommand, RowEditor};
use crate::ui::keys::keymap::Named;

const HEADINGS: [&str; 3] = ["Symbol", "Stack", "Output"];

impl Painter<'_> {
    pub(super) fn add_table(
        &mut self,
        screen: &QuestionScreen<'_>,
        table: &TraceTable,
        editor: &RowEditor,
        message: Option<Part>,
    ) {
        self.add_subject(screen.quiz(), None, None);
        let send = self.sending_button(AnswerCommand::Accept.name());
        let mut rows = Vec::new();
        for (place, (symbol, _)) in symbols(table).into_iter().enumerate() {
            let described = &screen.rows[place];
            let is_due = !screen.is_over() && !screen.has_free_rows && place == screen.turn;
            let is_open = is_due || (screen.has_free_rows && !screen.is_over());
            let texts = if is_due {
                editor.texts()
            } else {
                described.cells.clone().unwrap_or_default()
            };
            let mut row = TableRow {
                sign: described.sign.map(Into::into),
                cells: vec![Cell::words(symbol)],
                is_current: is_due,
                remark: described.remark.as_ref().map(|it| self.phrase(it)),
            };
            for (side, text) in texts.into_iter().enumerate().take(table.cell_count()) {
                row.cells.push(if is_open {
                    Cell::Field(field_for(table, place, side, text, send.as_ref()))
                } else {
                    Cell::words(text)
                });
            }
            rows.push(row);
        }
        let headings = HEADINGS[..=table.cell_count()].into();
        self.add(Part::Table(Table {
            label: "Trace table",
            headings,
            rows,
        }));
        if !screen.is_over() {
            self.add_dock(screen, table, editor, send, message);
        }
    }

    fn add_dock(
        &mut self,
        screen: &QuestionScreen<'_>,
        table: &TraceTable,
        editor: &RowEditor,
        send: Option<Button>,
        message: Option<Part>,
    ) {
        let mut buttons = vec![Button::new("Empty", Tap::Tool(Tool::Empty))];
        let mut advice = how_to_fill_in(table, editor.is_copy);
        if screen.has_free_rows {
            buttons.push(Button::new("As above", Tap::Tool(Tool::Above)));
            advice = "Tap any cell to change it, until you hand in.".to_owned();
            if let Task::Rebuild(_) = table.task() {
                advice += " Put a comma between pieces.";
            }
        }
        if screen.has_free_rows || table.cell_count() > 1 {
            buttons.push(Button::new("Next cell", Tap::Tool(Tool::Next)));
        }
        buttons.extend(send);
        let mut pad = token_pad(&table.subject, Shape::of_stack(table.task()), "");
        if let Part::Tiles { tiles, .. } = &mut pad {
            tiles.push(super::token_pad::tool("⌨", Tool::Keyboard));
        }
        let said = message.unwrap_or(Part::Aside {
            text: Phrase::words(advice),
        });
        self.add(Part::Dock {
            parts: vec![said, pad, Part::Buttons { buttons }],
        });
    }
}

/// The text field for one cell of a table. In the row's last cell, Enter sends the row, if there is
/// a button for that.
fn field_for(
    table: &TraceTable,
    row: usize,
    side: usize,
    text: String,
    send: Option<&Button>,
) -> Field {
    let mut enter = None;
    if side + 1 == table.cell_count() {
        enter = send.map(|button| button.tap.clone());
    }
    Field {
        number: 2 * row + side,
        label: format!("{}, row {}", HEADINGS[side + 1], row + 1),
        text,
        max_chars: Response::MAX_CELL_CHARS,
        enter,
        grows_left: side == 1 && table.subject.run().settings.scans_from_right(),
    }
}
