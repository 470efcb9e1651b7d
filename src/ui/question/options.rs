//! A list of answers, as large as there is room for: to choose from, or with a bar for how many gave each.

use ratatui::layout::{Constraint, Layout, Rect, Size};
use ratatui::style::Stylize;
use ratatui::text::{Line, Span};
use ratatui::widgets::Paragraph;

use crate::explain::text::width;
use crate::explain::{Ink, Prose, code};
use crate::syntax::Expression;
use crate::ui::theme::{BAD, FAINT, GOOD, Paint, STRONG};
use crate::ui::widgets::big_letters::{BigWord, largest_letters};
use crate::ui::widgets::car::Car;
use crate::ui::widgets::car_row::{CarRow, Tokens, tokens_as_written};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::words::{Words, line_with_cars};
use crate::ui::{Canvas, Theme};

pub(crate) struct OptionRow {
    pub letter: Option<String>,
    pub text: Prose,
    /// Whether it is right, once that is shown.
    pub is_right: Option<bool>,
    /// Whether it is the viewer's own.
    pub is_chosen: bool,
    pub tally: Option<Tally>,
}

pub(crate) struct Tally {
    pub count: usize,
    /// The count in the first round, if the question was asked twice.
    pub at_first: Option<usize>,
    pub caption: String,
}

impl Tally {
    pub(super) fn about(&self) -> String {
        self.at_first
            .map(|count| format!("({count} at first) "))
            .unwrap_or_default()
            + &self.caption
    }
}

pub(super) struct OptionList<'a> {
    pub rows: &'a [OptionRow],
    /// The expression that the question is about, which says how to read an option.
    pub expression: Option<&'a Expression>,
    pub theme: Theme,
}

impl OptionList<'_> {
    /// An option that is nothing but an expression is drawn as cars: exactly the tokens that it is written with.
    pub fn cars(&self, row: &OptionRow) -> Option<Tokens> {
        let [(Ink::Code, text)] = row.text.runs().collect::<Vec<_>>()[..] else {
            return None;
        };
        let mut tokens = Tokens::new();
        for word in text.split_whitespace() {
            let is_number = word
                .trim_start_matches('-')
                .starts_with(|c: char| c.is_ascii_digit());
            if is_number && !word.ends_with(')') {
                tokens.push((word.to_owned(), Paint::Operand));
            } else {
                tokens.extend(tokens_as_written(word, self.expression?));
            }
        }
        Some(tokens)
    }

    /// The columns for the mark and the letter, for the text, and for the chart.
    fn columns(&self, size: CarSize, columns: u16) -> [u16; 3] {
        let has_letters = self.rows.iter().any(|row| row.letter.is_some());
        let lead = 2 + if has_letters {
            size.width(1) + 1 + size.rows / 2
        } else {
            0
        };
        let chart = if self.rows.iter().any(|row| row.tally.is_some()) {
            (columns * 3 / 10).max(10)
        } else {
            0
        };
        [lead, columns.saturating_sub(lead + chart), chart]
    }

    pub fn suits(&self, size: CarSize, columns: u16) -> bool {
        let [_, room, _] = self.columns(size, columns);
        self.rows.iter().all(|row| match self.cars(row) {
            Some(cars) => {
                let is_drawable = !size.is_big()
                    || CarSize::largest_to_show(
                        cars.iter().map(|(label, _)| label),
                        self.theme.ascii,
                    )
                    .is_big();
                is_drawable && row_width(&cars, size) < room
            }
            // Words are never drawn in big letters.
            None => !size.is_big(),
        })
    }

    fn text_lines(&self, row: &OptionRow, columns: u16) -> Vec<Line<'static>> {
        let with_cars = Some(line_with_cars(&row.text, None, u16::MAX))
            .filter(|line| line.width() <= columns.into());
        with_cars.map_or_else(
            || Words::new(&row.text, self.theme).lines(columns),
            |line| vec![line],
        )
    }

    /// The rows of an option's answer, and of its caption.
    fn rows_of(&self, row: &OptionRow, size: CarSize, columns: u16) -> [u16; 2] {
        let [lead, room, _] = self.columns(size, columns);
        let answer = if self.cars(row).is_some() {
            size.rows
        } else {
            size.rows.max(self.text_lines(row, room).len() as u16)
        };
        [
            answer,
            self.caption(row, size, room).map_or(0, |caption| {
                Words::new(&caption, self.theme)
                    .rows(columns.saturating_sub(lead))
                    .min(3)
            }),
        ]
    }

    /// Big letters cannot be copied or read aloud, so the answer stands as text too. This is where, if it fits beside them.
    fn column_for_text(&self, size: CarSize, room: u16) -> Option<u16> {
        let column = self
            .rows
            .iter()
            .filter_map(|row| self.cars(row))
            .map(|cars| row_width(&cars, size))
            .max()?
            + 2;
        self.rows
            .iter()
            .all(|row| usize::from(column) + width(&row.text.plain()) <= room.into())
            .then_some(column)
    }

    fn caption(&self, row: &OptionRow, size: CarSize, room: u16) -> Option<Prose> {
        let text = (size.is_big() && self.column_for_text(size, room).is_none())
            .then(|| code(row.text.plain()));
        let about = row.tally.as_ref().map(Tally::about);
        let about = about.filter(|about| !about.is_empty());
        let parts: Vec<_> = text.into_iter().chain(about).collect();
        (!parts.is_empty()).then(|| parts.join("   ").into())
    }

    pub fn height(&self, size: CarSize, columns: u16) -> u16 {
        self.rows
            .iter()
            .flat_map(|row| self.rows_of(row, size, columns))
            .sum()
    }

    pub fn draw(&self, size: CarSize, canvas: &mut Canvas, area: Rect) {
        let heights = self
            .rows
            .iter()
            .map(|row| Constraint::Length(self.rows_of(row, size, area.width).iter().sum()));
        let has_gaps = self.height(size, area.width) + self.rows.len() as u16 <= area.height;
        let places = Layout::vertical(heights)
            .spacing(u16::from(has_gaps))
            .split(area);
        for (row, &place) in self.rows.iter().zip(places.iter()) {
            let [top, caption] =
                Layout::vertical(self.rows_of(row, size, area.width).map(Constraint::Length))
                    .areas(place);
            let [lead, answer, chart] =
                Layout::horizontal(self.columns(size, area.width).map(Constraint::Length))
                    .areas(top);
            draw_lead(row, size, !has_gaps, canvas, lead);
            self.draw_answer(row, size, canvas, answer);
            if size.is_big()
                && let Some(column) = self.column_for_text(size, answer.width)
            {
                let beside = Rect {
                    x: answer.x + column,
                    width: answer.width - column,
                    ..answer
                };
                canvas.render(Span::raw(row.text.plain()), below(beside, size.rows / 2));
            }
            if let Some(words) = self.caption(row, size, answer.width) {
                let caption = Rect {
                    x: answer.x,
                    width: caption.width - lead.width,
                    ..caption
                };
                canvas.render(Words::new(&words, self.theme), caption);
            }
            if let Some(tally) = &row.tally {
                self.draw_bar(tally, paint_of(row), size, canvas, chart);
            }
        }
    }

    fn draw_answer(&self, row: &OptionRow, size: CarSize, canvas: &mut Canvas, area: Rect) {
        if let Some(cars) = self.cars(row) {
            canvas.render(&CarRow::of_tokens(area, &cars, 0, size), area);
        } else {
            let lines = self.text_lines(row, area.width);
            let above = size.rows.saturating_sub(lines.len() as u16) / 2;
            canvas.render(Paragraph::new(lines), below(area, above));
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
        let most = tallies
            .map(|tally| tally.count.max(tally.at_first.unwrap_or(0)))
            .max()
            .unwrap_or(0)
            .max(1);
        let figure = tally.count.to_string();
        let digits = most.to_string();
        let letters = largest_letters(
            &digits,
            Size::new(area.width / 2, size.rows.min(4)),
            self.theme.ascii,
        );
        let figure_columns =
            digits.len() as u16 * letters.map_or(1, |letters| letters.size().width) + 1;
        let [_, number, bars] = Layout::horizontal([
            Constraint::Length(1),
            Constraint::Length(figure_columns),
            Constraint::Fill(1),
        ])
        .areas(area);
        match letters {
            Some(letters) => canvas.render(
                BigWord {
                    text: &figure,
                    letters,
                    style: STRONG,
                },
                below(number, size.rows / 2 - 1),
            ),
            None => canvas.render(Span::styled(figure, STRONG), below(number, size.rows / 2)),
        }
        let mut lines = Vec::new();
        if size.rows > 1 {
            let length = bar_length(tally.at_first.unwrap_or(0), most, bars.width);
            lines.push(Line::styled("▄".repeat(length), FAINT));
        }
        let length = bar_length(tally.count, most, bars.width);
        for _ in 0..size.rows.saturating_sub(2).max(1) {
            lines.push(Line::styled("█".repeat(length), paint.edge_style()));
        }
        canvas.render(Paragraph::new(lines), bars);
    }
}

fn row_width(cars: &Tokens, size: CarSize) -> u16 {
    size.row_width(cars.len(), cars.iter().map(|(label, _)| width(label)).sum())
}

fn bar_length(count: usize, most: usize, columns: u16) -> usize {
    (count * usize::from(columns)).div_ceil(most)
}

fn below(area: Rect, rows: u16) -> Rect {
    Rect {
        y: area.y + rows,
        ..area
    }
    .intersection(area)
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
