//! Reads a drawn frame as a viewer does: by its colours and its marks.

use ratatui::buffer::Cell;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Modifier};

use crate::ui::Frame;
use crate::ui::theme::Paint;

pub(super) struct Sight(pub Frame);

/// A solid car with a plain label.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Seen {
    pub label: String,
    pub fill: Color,
    /// The painted cells of its middle row.
    pub area: Rect,
}

fn is_in_headline(text: &str, car: &Seen) -> bool {
    let row = text.lines().nth(car.area.y.into()).unwrap_or_default();
    ["Pop ", "Push ", "Output ", "Compare"]
        .iter()
        .any(|verb| row.trim_start().starts_with(verb))
        && car.area.x < 40
}

impl Sight {
    fn rows(&self) -> impl Iterator<Item = (u16, &[Cell])> {
        let buffer = self.0.buffer();
        (0..).zip(buffer.content.chunks(buffer.area.width.into()))
    }

    pub fn row_of(&self, text: &str) -> u16 {
        let row = self.0.text().lines().position(|line| line.contains(text));
        row.unwrap_or_else(|| panic!("no {text:?} on:\n{}", self.0.text())) as u16
    }

    /// Every place at which a symbol stands, from the top.
    pub fn places_of(&self, symbol: &str) -> Vec<Position> {
        let buffer = self.0.buffer();
        buffer
            .area
            .positions()
            .filter(|&place| buffer[place].symbol() == symbol)
            .collect()
    }

    /// From the top, and from the left in each row.
    pub fn cars(&self) -> Vec<Seen> {
        let mut cars: Vec<Seen> = Vec::new();
        for (y, row) in self.rows() {
            // The cell behind a wide character has no colour of its own.
            let is_hidden =
                |x: usize| x > 0 && crate::explain::text::width(row[x - 1].symbol()) > 1;
            for (x, cell) in row.iter().enumerate() {
                match cars
                    .last_mut()
                    .filter(|car| (car.area.y, usize::from(car.area.right())) == (y, x))
                {
                    Some(car) if is_hidden(x) => car.area.width += 1,
                    Some(car) if car.fill == cell.bg => {
                        car.area.width += 1;
                        car.label += cell.symbol();
                    }
                    _ => {
                        if cell.bg != Color::Reset {
                            cars.push(Seen {
                                label: cell.symbol().to_owned(),
                                fill: cell.bg,
                                area: Rect::new(x as u16, y, 1, 1),
                            });
                        }
                    }
                }
            }
        }
        cars.into_iter()
            .map(|car| Seen {
                label: car.label.trim().to_owned(),
                ..car
            })
            .collect()
    }

    /// The car with this label that is not part of a sentence.
    pub fn car(&self, label: &str) -> Seen {
        let text = self.0.text();
        let found: Vec<_> = self
            .cars()
            .into_iter()
            .filter(|car| car.label == label && !is_in_headline(&text, car))
            .collect();
        assert_eq!(found.len(), 1, "cars labelled {label:?} on:\n{text}");
        found[0].clone()
    }

    /// The labels of the first row of cars under a heading, as far as its rule reaches.
    pub fn cars_under(&self, title: &str) -> String {
        let heading = self.row_of(&format!("{title} "));
        let rule = self
            .places_of("─")
            .into_iter()
            .filter(|place| place.y == heading)
            .map(|place| place.x);
        let end = rule.max().unwrap();
        let is_beside = |car: &Seen| car.area.x > end;
        let cars: Vec<_> = self
            .cars()
            .into_iter()
            .filter(|car| car.area.y > heading && !is_beside(car))
            .collect();
        let first_row = cars.iter().take_while(|car| car.area.y == cars[0].area.y);
        first_row
            .map(|car| car.label.as_str())
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn labels_in(&self, paint: Paint) -> String {
        let cars = self
            .cars()
            .into_iter()
            .filter(|car| car.fill == paint.fill());
        cars.map(|car| car.label).collect::<Vec<_>>().join(" ")
    }

    /// The first car under the first of these marks.
    pub fn car_under(&self, mark: &str) -> Seen {
        let mark = self.places_of(mark)[0];
        let is_under = |car: &Seen| {
            car.area.y > mark.y && (car.area.left()..car.area.right()).contains(&mark.x)
        };
        self.cars()
            .into_iter()
            .find(is_under)
            .unwrap_or_else(|| panic!("no car under the mark:\n{}", self.0.text()))
    }

    /// The reversed text in the row that holds `text`.
    pub fn reversed_beside(&self, text: &str) -> String {
        let (_, row) = self.rows().nth(self.row_of(text).into()).unwrap();
        row.iter()
            .filter(|cell| cell.modifier.contains(Modifier::REVERSED))
            .map(Cell::symbol)
            .collect()
    }
}
