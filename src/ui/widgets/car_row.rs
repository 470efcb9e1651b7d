//! A row of cars that scrolls to keep one of them in view.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Span;
use ratatui::widgets::Widget;

use super::car::Car;
use super::car_size::CarSize;
use super::scroll::{MARK_WIDTH, visible};
use crate::explain::text::width;
use crate::syntax::{Expression, Notation, TableChoice, read_expression};
use crate::ui::theme::{FAINT, Paint};

const MAX_TOKENS_KNOWN: u32 = 200;

/// The end of a row at which its first car stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    pub fn opposite(self) -> Self {
        if self == Self::Left {
            Self::Right
        } else {
            Self::Left
        }
    }

    /// Where `part`, laid out from the left of `whole`, stands when the row starts at this side.
    pub fn place(self, part: Rect, whole: Rect) -> Rect {
        match self {
            Self::Left => part,
            Self::Right => Rect {
                x: (whole.x + whole.right()).saturating_sub(part.right()),
                ..part
            },
        }
    }
}

/// The label and paint of each car in a row.
pub(crate) type Tokens = Vec<(String, Paint)>;

pub(crate) fn tokens_of(text: &str, notation: Notation, table: &TableChoice) -> Tokens {
    let expression = read_expression(text, notation, table);
    (0..expression.count())
        .map(|id| {
            (
                expression.lexeme(id).into_owned(),
                Paint::of(expression.kind(id)),
            )
        })
        .collect()
}

/// Cuts text into the tokens of an expression, without reading it: nothing is dropped, and nothing
/// need make sense.
pub(crate) fn tokens_as_written(text: &str, expression: &Expression) -> Tokens {
    let mut known = Vec::new();
    for id in 0..expression.count().min(MAX_TOKENS_KNOWN) {
        let paint = Paint::of(expression.kind(id));
        known.push((expression.lexeme(id), paint));
        known.push((expression.symbol(id), paint));
    }
    let mut tokens = Tokens::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let longest = known
            .iter()
            .filter(|(text, _)| rest.starts_with(text.as_ref()))
            .max_by_key(|(text, _)| text.len());
        let (length, paint) = match longest {
            Some((text, paint)) => (text.len(), *paint),
            None if first.is_alphanumeric() => (first.len_utf8(), Paint::Operand),
            None if "()[]{},".contains(first) => (first.len_utf8(), Paint::Punctuation),
            None => (first.len_utf8(), Paint::Operator),
        };
        tokens.push((rest[..length].to_owned(), paint));
        rest = rest[length..].trim_start();
    }
    tokens
}

/// The largest cars with which these tokens are whole in the room given, or else the smallest.
pub(crate) fn size_for(tokens: &Tokens, columns: u16, rows: u16, ascii: bool) -> CarSize {
    let label_columns = tokens.iter().map(|(label, _)| width(label)).sum();
    let largest = CarSize::largest_to_show(tokens.iter().map(|(label, _)| label), ascii);
    largest
        .and_smaller()
        .find(|size| size.row_width(tokens.len(), label_columns) <= columns && size.rows <= rows)
        .unwrap_or(CarSize::SNUG)
}

#[derive(Default)]
pub(crate) struct CarRow {
    /// The cars in view, each with its index in the whole row.
    pub cars: Vec<(usize, Car, Rect)>,
    /// Where a `…` stands for cars that are out of view.
    pub marks: Vec<Rect>,
}

impl CarRow {
    /// Solid cars, from the left.
    pub fn of_tokens(area: Rect, tokens: &Tokens, focus: usize, size: CarSize) -> Self {
        Self::new(area, Side::Left, tokens.len(), focus, |index| {
            Car::new(&tokens[index].0, tokens[index].1, size)
        })
    }

    pub fn new(
        area: Rect,
        start: Side,
        count: usize,
        focus: usize,
        car_at: impl Fn(usize) -> Car,
    ) -> Self {
        let mut row = Self::default();
        if count == 0 || area.is_empty() {
            return row;
        }
        let gap = car_at(0).size.gap;
        // The last car needs no gap after it.
        let room = area.width + gap;
        // In a row that scrolls, long labels give way, so that a car is never seen without a
        // neighbour.
        let is_whole = count < room.into()
            && (0..count)
                .map(|index| u32::from(car_at(index).width() + gap))
                .sum::<u32>()
                <= room.into();
        let widest = if is_whole {
            area.width
        } else {
            (area.width / 2).saturating_sub(MARK_WIDTH + gap)
        };
        let shown = visible(count, focus, room, |index| {
            car_at(index).no_wider_than(widest).width() + gap
        });
        let mut x = area.x;
        if shown.start > 0 {
            row.marks.push(mark_at(x, start, area));
            x += MARK_WIDTH;
        }
        for index in shown.clone() {
            let car = car_at(index).no_wider_than(widest);
            let place = Rect {
                x,
                width: car.width(),
                ..area
            }
            .intersection(area);
            x = place.right() + gap;
            row.cars.push((index, car, start.place(place, area)));
        }
        if shown.end < count {
            row.marks.push(mark_at(x, start, area));
        }
        row
    }

    /// Where a car stands, if it is in view.
    pub fn area_of(&self, index: usize) -> Option<Rect> {
        self.cars
            .iter()
            .find(|(shown, ..)| *shown == index)
            .map(|&(.., area)| area)
    }
}

/// A row already knows where it stands, so it takes no notice of the area.
impl Widget for &CarRow {
    fn render(self, _: Rect, buffer: &mut Buffer) {
        for (_, car, area) in &self.cars {
            car.render(*area, buffer);
        }
        for &mark in &self.marks {
            Span::styled("…", FAINT).render(mark, buffer);
        }
    }
}

/// The cell for a `…` in column `x` of a row that is laid out from the left, when the row starts at
/// `start`.
fn mark_at(x: u16, start: Side, area: Rect) -> Rect {
    start
        .place(Rect::new(x, area.y + area.height / 2, 1, 1), area)
        .intersection(area)
}
