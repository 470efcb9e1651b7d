//! A wrong answer and the right one as two rows of cars that line up, with the differences marked.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::diagnosis::{Alignment, Meaning, Written};
use crate::explain::text::{pad, width};
use crate::ui::canvas::Canvas;
use crate::ui::theme::{BAD, Paint};
use crate::ui::widgets::car::{Car, Presence, centre};
use crate::ui::widgets::car_row::{CarRow, Side};
use crate::ui::widgets::car_size::CarSize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Whose {
    Student,
    Right,
}

/// The wider label of each column, which is what both rows must make room for.
pub(crate) fn widest_labels(alignment: &Alignment) -> Vec<String> {
    let mut labels = Vec::new();
    for column in &alignment.columns {
        let [right, given] = column.texts();
        labels.push(if width(&right) >= width(&given) {
            right
        } else {
            given
        });
    }
    labels
}

/// One of the two rows. A gap in the student's row is an empty outline.
pub(crate) fn cars(alignment: &Alignment, whose: Whose, size: CarSize) -> Vec<Car> {
    let widest = widest_labels(alignment);
    let mut cars = Vec::new();
    for (column, widest) in alignment.columns.iter().zip(widest) {
        let [right, given] = column.texts();
        let (token, text) = if whose == Whose::Right {
            (&column.right, right)
        } else {
            (&column.given, given)
        };
        let label = pad(&text, width(&widest));
        cars.push(match (token, whose) {
            (None, Whose::Student) => {
                Car::new(label, Paint::Punctuation, size).with(Presence::Outline)
            }
            (None, Whose::Right) => Car::new(label, Paint::Punctuation, size).with(Presence::Faded),
            (Some(_), Whose::Student) if column.differs() => Car::new(label, Paint::Fault, size),
            (Some(_), Whose::Right) if column.differs() => Car::new(label, Paint::Result, size),
            (Some(token), _) => Car::new(label, usual_paint(token), size),
        });
    }
    cars
}

pub(crate) fn draw_row(
    canvas: &mut Canvas,
    area: Rect,
    alignment: &Alignment,
    whose: Whose,
    size: CarSize,
) -> CarRow {
    let cars = cars(alignment, whose, size);
    let row = CarRow::new(
        area,
        Side::Left,
        cars.len(),
        alignment.first_difference(),
        |index| cars[index].clone(),
    );
    canvas.render(&row, area);
    row
}

fn usual_paint(token: &Written) -> Paint {
    match token.meaning {
        Meaning::Operator(_) | Meaning::Symbol(_) => Paint::Operator,
        Meaning::Number(_) | Meaning::Name(_) => Paint::Operand,
        _ => Paint::Punctuation,
    }
}

/// Puts a mark in `line` at each car of `row` that differs, so that colour alone does not tell it.
pub(crate) fn mark_differences(
    canvas: &mut Canvas,
    line: Rect,
    alignment: &Alignment,
    row: &CarRow,
) {
    for (index, _, car) in &row.cars {
        let x = centre(*car).x;
        if alignment.columns[*index].differs() {
            canvas.render(
                Span::styled("▲", BAD),
                Rect {
                    x,
                    width: 1,
                    ..line
                },
            );
        }
    }
}
