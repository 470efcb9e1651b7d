//! A list of answers: to choose from, or with a bar for how many gave each.

use ratatui::layout::{Layout, Rect};
use ratatui::style::Stylize;
use ratatui::text::{Line, Span};
use ratatui::widgets::Paragraph;

use crate::explain::Prose;
use crate::explain::text::width;
use crate::syntax::Expression;
use crate::ui::canvas::Canvas;
use crate::ui::description::{OptionRow, Tally};
use crate::ui::theme::{BAD, FAINT, GOOD, Paint, STRONG, Theme};
use crate::ui::widgets::areas::below;
use crate::ui::widgets::car::Car;
use crate::ui::widgets::car_row::{CarRow, Tokens};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::prose::words::{Words, line_with_cars};

const MAX_CAPTION_ROWS: u16 = 3;
/// The bars have at least this many columns, with their counts.
const MIN_CHART_COLUMNS: u16 = 10;

pub(super) struct OptionList<'a> {
    pub rows: &'a [OptionRow],
    /// The expression that the question is about, which says how to read an option.
    pub expression: Option<&'a Expression>,
    pub theme: Theme,
}

impl OptionList<'_> {
    /// An option that is nothing but an expression is drawn as cars.
    pub fn cars(&self, row: &OptionRow) -> Option<Tokens> {
        row.tokens(self.expression)
    }

    /// The columns for the mark and the letter, for the answer, and for the chart, which starts
    /// close to the answers.
    fn columns(&self, size: CarSize, columns: u16) -> [u16; 3] {
        let mut lead = 2;
        if self.rows.iter().any(|row| row.letter.is_some()) {
            lead += size.width(1) + 1 + size.rows / 2;
        }
        let room = columns.saturating_sub(lead);
        if self.rows.iter().all(|row| row.tally.is_none()) {
            return [lead, room, 0];
        }
        let widest = self.rows.iter().map(|row| self.answer_width(row, size));
        let most = room.saturating_sub((columns / 5).max(MIN_CHART_COLUMNS));
        let answer = widest.max().unwrap_or(0).saturating_add(2).min(most);
        [lead, answer, room - answer]
    }

    fn answer_width(&self, row: &OptionRow, size: CarSize) -> u16 {
        match self.cars(row) {
            Some(cars) => row_width(&cars, size),
            None => line_with_cars(&row.text, None, u16::MAX).width() as u16,
        }
    }

    /// Whether each row of cars is whole.
    pub fn suits(&self, size: CarSize, columns: u16) -> bool {
        let [_, room, _] = self.columns(size, columns);
        let mut rows = self.rows.iter().filter_map(|row| self.cars(row));
        rows.all(|cars| row_width(&cars, size) < room)
    }

    fn text_lines(&self, row: &OptionRow, columns: u16) -> Vec<Line<'static>> {
        let with_cars = line_with_cars(&row.text, None, u16::MAX);
        if with_cars.width() <= columns.into() {
            return vec![with_cars];
        }
        Words::strong(&row.text, self.theme).lines(columns)
    }

    /// The rows down to the end of an option's answer, and those of its caption.
    fn rows_of(&self, row: &OptionRow, size: CarSize, columns: u16) -> [u16; 2] {
        let [lead, room, _] = self.columns(size, columns);
        let answer = match self.cars(row) {
            Some(_) => size.rows,
            None => size.rows / 2 + self.text_lines(row, room).len() as u16,
        };
        let caption = caption_of(row);
        if caption.is_empty() {
            return [answer, 0];
        }
        let rows = Words::new(&caption, self.theme).rows(columns.saturating_sub(lead));
        [answer, rows.min(MAX_CAPTION_ROWS)]
    }

    fn height_of(&self, row: &OptionRow, size: CarSize, columns: u16) -> u16 {
        let [answer, caption] = self.rows_of(row, size, columns);
        size.rows.max(answer + caption)
    }

    pub fn height(&self, size: CarSize, columns: u16) -> u16 {
        self.rows
            .iter()
            .map(|row| self.height_of(row, size, columns))
            .sum()
    }

    pub fn draw(&self, size: CarSize, canvas: &mut Canvas, area: Rect) {
        let heights = self
            .rows
            .iter()
            .map(|row| self.height_of(row, size, area.width));
        let has_gaps = self.height(size, area.width) + self.rows.len() as u16 <= area.height;
        let places = Layout::vertical(heights)
            .spacing(u16::from(has_gaps))
            .split(area);
        let columns = Layout::horizontal(self.columns(size, area.width));
        for (row, &place) in self.rows.iter().zip(places.iter()) {
            let [lead, answer, chart] = columns.areas(place);
            draw_lead(row, size, !has_gaps, canvas, lead);
            self.draw_answer(row, size, canvas, answer);
            if let Some(tally) = &row.tally {
                self.draw_bar(tally, paint_of(row), size, canvas, chart);
                let [answer_rows, _] = self.rows_of(row, size, area.width);
                let caption = below(answer.union(chart), answer_rows);
                canvas.render(Words::new(&caption_of(row), self.theme), caption);
            }
        }
    }

    fn draw_answer(&self, row: &OptionRow, size: CarSize, canvas: &mut Canvas, area: Rect) {
        if let Some(cars) = self.cars(row) {
            let area = Rect {
                height: size.rows.min(area.height),
                ..area
            };
            canvas.render(&CarRow::of_tokens(area, &cars, 0, size), area);
        } else {
            let lines = self.text_lines(row, area.width);
            canvas.render(Paragraph::new(lines), below(area, size.rows / 2));
        }
    }

    /// The first round's bar is a faint line over the second's.
    fn draw_bar(
        &self,
        tally: &Tally,
        paint: Paint,
        size: CarSize,
        canvas: &mut Canvas,
        area: Rect,
    ) {
        let tallies = self.rows.iter().filter_map(|row| row.tally.as_ref());
        let counts = tallies.map(|tally| tally.count.max(tally.at_first.unwrap_or(0)));
        let most = counts.max().unwrap_or(0).max(1);
        let room = usize::from(area.width).saturating_sub(most.to_string().len() + 2);
        let mut lines = Vec::new();
        if size.rows > 1 {
            let first_round = "▄".repeat(bar_length(tally.at_first.unwrap_or(0), most, room));
            lines.push(Line::styled(format!(" {first_round}"), FAINT));
        }
        let mut line = Line::default();
        if tally.count > 0 {
            line.push_span(" ");
            line.push_span(Span::styled(
                "█".repeat(bar_length(tally.count, most, room)),
                paint.edge_style(),
            ));
        }
        line.push_span(Span::styled(format!(" {}", tally.count), STRONG));
        lines.push(line);
        canvas.render(Paragraph::new(lines), area);
    }
}

/// The columns of the bar for `count`, where that for `most` fills the `room`.
fn bar_length(count: usize, most: usize, room: usize) -> usize {
    (count * room).div_ceil(most)
}

fn caption_of(row: &OptionRow) -> Prose {
    row.tally
        .as_ref()
        .map(Tally::about)
        .unwrap_or_default()
        .into()
}

fn row_width(cars: &Tokens, size: CarSize) -> u16 {
    size.row_width(cars.len(), cars.iter().map(|(label, _)| width(label)).sum())
}

fn paint_of(row: &OptionRow) -> Paint {
    match row.is_right {
        Some(true) => Paint::Result,
        Some(false) => Paint::Fault,
        None if row.is_chosen => Paint::Operand,
        None => Paint::Punctuation,
    }
}

/// The letter, after a mark that says the same as its colour.
fn draw_lead(row: &OptionRow, size: CarSize, is_crowded: bool, canvas: &mut Canvas, area: Rect) {
    let mark = match row.is_right {
        Some(true) => Span::styled("✓", GOOD),
        Some(false) => Span::styled("✗", BAD),
        None => Span::raw(" "),
    };
    canvas.render(
        Line::from(vec![
            mark,
            if row.is_chosen {
                "▸".bold()
            } else {
                Span::raw("")
            },
        ]),
        below(area, size.rows / 2),
    );
    if let Some(letter) = &row.letter {
        let car = Car::new(letter, paint_of(row), size);
        let place = Rect {
            x: area.x + 2,
            width: car.width(),
            height: size.rows,
            ..area
        }
        .intersection(area);
        canvas.render(&car, place);
        if is_crowded {
            car.mark_lower_edge(place.intersection(canvas.buffer.area), &mut canvas.buffer);
        }
    }
}
