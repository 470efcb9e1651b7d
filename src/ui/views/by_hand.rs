//! The method by hand, as three rows of cars: bracketed, with the operators moved, and without the
//! brackets.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Flex, Layout, Rect, Size};
use ratatui::symbols::line;
use ratatui::widgets::{Block, BorderType, Borders, Widget};

use super::window::{Scrolled, Viewing, draw_in_window};
use crate::explain::text::{pad, width};
use crate::explain::{hand_step_words, piece_text};
use crate::machine::{ByHand, HandStep, NodeId, Piece};
use crate::syntax::Expression;
use crate::ui::motion::Ride;
use crate::ui::stage::{Head, Labels, MAX_MEASURED, Path};
use crate::ui::theme::{FAINT, Paint, STRONG, Theme};
use crate::ui::widgets::car::{Car, Presence};
use crate::ui::widgets::car_row::{CarRow, Side};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::prose::words::{Words, line_with_cars};
use crate::ui::widgets::scroll::count_hidden;
use crate::ui::widgets::shelves::{Shelves, lines_for, rows_for};

/// Enough for nearly every reason.
const REASON_CHARS: u16 = 100;
/// Three headings, a brace and the track.
const ROWS_BESIDE_CARS: u16 = 6;
/// The places of the first two rows of cars in [`Plan::rows`].
const FIRST_BAND: usize = 2;
const SECOND_BAND: usize = 6;

/// The size of the cars, and the lines that they fill.
#[derive(Clone, Copy)]
struct Plan {
    size: CarSize,
    /// The lines of each of the first two rows.
    lines: u16,
    result_lines: u16,
    /// The blank rows round each part.
    gap: u16,
}

impl Plan {
    fn shelves(self, area: Rect, lane: u16) -> Shelves {
        Shelves {
            area,
            start: Side::Left,
            size: self.size,
            lane,
        }
    }
    /// From the top: each part has a gap, a heading and its cars. The first has a brace too, and
    /// the second a track.
    fn rows(self) -> [u16; 10] {
        let cars = rows_for(self.lines, self.size, 1);
        let gap = self.gap;
        [
            gap,
            1,
            cars,
            1 + gap,
            1,
            2,
            cars,
            gap,
            1,
            rows_for(self.result_lines, self.size, 0),
        ]
    }
}

pub(crate) struct ByHandView<'a> {
    pub expression: &'a Expression,
    pub hand: &'a ByHand,
    pub step: usize,
    pub theme: Theme,
    pub ride: Option<Ride>,
}

impl ByHandView<'_> {
    fn symbol(&self, node: NodeId) -> String {
        self.expression
            .symbol(self.hand.tree.token(node))
            .into_owned()
    }

    /// A place is as wide as whatever will stand in it, so that nothing shifts.
    fn label(&self, place: usize, text: &str) -> String {
        let columns = match self.hand.pieces[place] {
            Piece::Open(node) | Piece::Close(node) if self.hand.journey(node).1 == place => {
                width(&self.symbol(node))
            }
            piece => width(&piece_text(self.expression, self.hand, piece)),
        };
        pad(text, columns)
    }

    fn infix_car(&self, place: usize, step: HandStep, size: CarSize) -> Car {
        let piece = self.hand.pieces[place];
        let paint = match piece {
            Piece::Operand(_) => Paint::Operand,
            Piece::Operator(_) => Paint::Operator,
            Piece::Open(node) | Piece::Close(node) if !self.hand.is_bracketed(node, step) => {
                return Car::new(self.label(place, ""), Paint::Punctuation, size)
                    .with(Presence::Faded);
            }
            Piece::Open(_) | Piece::Close(_) | Piece::Comma => Paint::Punctuation,
        };
        Car::new(self.label_of_piece(place), paint, size)
    }

    fn label_of_piece(&self, place: usize) -> String {
        let text = piece_text(self.expression, self.hand, self.hand.pieces[place]);
        self.label(place, &text)
    }

    fn moved_car(&self, place: usize, step: HandStep, size: CarSize) -> Car {
        let car = self.infix_car(place, step, size);
        match self.hand.pieces[place] {
            Piece::Operator(node) if self.hand.has_moved(node, step) => car.with(Presence::Outline),
            Piece::Open(node) | Piece::Close(node) if self.hand.has_moved(node, step) => {
                let has_arrived = self.hand.journey(node).1 == place;
                if has_arrived {
                    Car::new(self.symbol(node), Paint::Operator, size)
                } else {
                    car.with(Presence::Faded)
                }
            }
            _ => car,
        }
    }

    fn result_car(&self, place: usize, step: HandStep, size: CarSize) -> Car {
        let node = self.hand.result[place];
        let car = Car::new(
            self.symbol(node),
            Paint::of(self.expression.kind(self.hand.tree.token(node))),
            size,
        );
        if step == HandStep::Drop {
            car
        } else {
            Car {
                label: pad("", width(&car.label)),
                ..car.with(Presence::Outline)
            }
        }
    }

    /// The labels of the first two rows, as wide as they will ever be.
    fn labels(&self) -> Labels {
        Labels::of((0..self.hand.pieces.len()).map(|place| self.label_of_piece(place)))
    }

    /// The largest cars with which each row is on one line, or else small ones that wrap.
    fn plan(&self, room: Size) -> Plan {
        if self.hand.pieces.len() >= MAX_MEASURED {
            return Plan {
                size: CarSize::SNUG,
                lines: 1,
                result_lines: 1,
                gap: 0,
            };
        }
        let labels = self.labels();
        let symbols: Vec<_> = self
            .hand
            .result
            .iter()
            .map(|&node| self.symbol(node))
            .collect();
        let largest = CarSize::largest_to_show(&symbols, self.theme.ascii);
        let fitting = largest.and_smaller().find(|size| {
            labels.width(*size) <= room.width && 3 * size.rows + ROWS_BESIDE_CARS <= room.height
        });
        let size = fitting.unwrap_or(CarSize::SNUG);
        let result = Labels::of(symbols);
        let mut plan = Plan {
            size,
            lines: labels.lines(size, room.width),
            result_lines: result.lines(size, room.width),
            gap: 0,
        };
        plan.gap = (room.height.saturating_sub(plan.rows().iter().sum()) / 4).min(2);
        plan
    }

    /// Draws the first row, with a brace under the latest pair of brackets.
    fn render_brackets(&self, step: HandStep, shelves: Shelves, buffer: &mut Buffer) -> CarRow {
        let pair = if let HandStep::Bracket(node) = step {
            Some(self.hand.brackets(node))
        } else {
            None
        };
        let focus = pair.map_or(0, |(_, close)| close);
        let row = shelves.fill(self.hand.pieces.len(), focus, |place| {
            self.infix_car(place, step, shelves.size)
        });
        row.render(shelves.area, buffer);
        let Some((open, close)) = pair else {
            return row;
        };
        let inside: Vec<_> = row
            .cars
            .iter()
            .filter(|(place, ..)| (open..=close).contains(place))
            .collect();
        // The brace goes on under each line that the pair takes in.
        for line in inside.chunk_by(|(.., one), (.., next)| one.y == next.y) {
            let (first, _, left) = line[0];
            let (last, _, right) = line[line.len() - 1];
            let mut sides = Borders::BOTTOM;
            sides.set(Borders::LEFT, *first == open);
            sides.set(Borders::RIGHT, *last == close);
            let under = Rect {
                y: right.bottom(),
                height: 1,
                ..left.union(*right)
            };
            Block::new()
                .borders(sides)
                .border_type(BorderType::Rounded)
                .render(under, buffer);
        }
        row
    }

    /// Draws the second row, with the latest move's path over it and its car on the way.
    fn render_moves(&self, step: HandStep, shelves: Shelves, buffer: &mut Buffer) -> CarRow {
        let journey = if let HandStep::Move(node) = step {
            Some(self.hand.journey(node))
        } else {
            None
        };
        let focus = journey.map_or(0, |(_, to)| to);
        let row = shelves.fill(self.hand.pieces.len(), focus, |place| {
            self.moved_car(place, step, shelves.size)
        });
        let ends = journey.and_then(|(from, to)| row.area_of(from).zip(row.area_of(to)));
        // There are two rows over the first line, and one over each of the others.
        let path = ends.map(|(start, end)| {
            let rows_over = if end.y == shelves.area.y { 2 } else { 1 };
            Path::between(start, end, end.y - rows_over)
        });
        if let Some(path) = &path {
            path.draw(line::THICK, Head::Arrow, STRONG, buffer);
        }
        row.render(shelves.area, buffer);
        if let (Some(ride), Some(path), Some((_, end))) = (self.ride, path, ends) {
            self.infix_car(focus, step, shelves.size)
                .render(end, buffer);
            let rider = self.moved_car(focus, step, shelves.size);
            rider.render(rider.area_around(path.position_at(ride.progress)), buffer);
        }
        row
    }

    fn render_rows(&self, step: HandStep, plan: Plan, area: Rect, buffer: &mut Buffer) {
        let [
            _,
            first_heading,
            first,
            _,
            second_heading,
            _,
            second,
            _,
            third_heading,
            third,
        ] = Layout::vertical(plan.rows().map(Constraint::Length))
            .flex(Flex::Start)
            .areas(area);
        let pieces = self.hand.pieces.len();
        let results = self.hand.result.len();
        let result = plan
            .shelves(third, 0)
            .fill(results, 0, |place| self.result_car(place, step, plan.size));
        result.render(third, buffer);
        let hidden_first = pieces
            - self
                .render_brackets(step, plan.shelves(first, 1), buffer)
                .cars
                .len();
        let hidden_second = if part_of(step) > 1 {
            pieces
                - self
                    .render_moves(step, plan.shelves(second, 1), buffer)
                    .cars
                    .len()
        } else {
            0
        };
        let headings = [
            ("Bracket every operation", first_heading, hidden_first),
            ("Move each operator", second_heading, hidden_second),
            (
                "Drop the brackets",
                third_heading,
                results - result.cars.len(),
            ),
        ];
        for (number, (title, area, hidden)) in (1..).zip(headings) {
            let heading = Heading::styled(
                format!("{number}  {title}"),
                if number == part_of(step) {
                    STRONG
                } else {
                    FAINT
                },
            );
            heading
                .aside(if hidden > 0 {
                    count_hidden(hidden)
                } else {
                    String::new()
                })
                .render(area, buffer);
        }
    }

    /// The rows of the part that a step is in or, of a tall part, those round its car.
    fn focus(&self, step: HandStep, plan: Plan, columns: u16) -> Range<u16> {
        let rows = plan.rows();
        let (band, place) = match step {
            HandStep::Start => return 0..0,
            HandStep::Bracket(node) => (FIRST_BAND, self.hand.brackets(node).1),
            HandStep::Move(node) => (SECOND_BAND, self.hand.journey(node).1),
            HandStep::Drop => return rows[..rows.len() - 2].iter().sum()..rows.iter().sum(),
        };
        let mut top: u16 = rows[..band].iter().sum();
        if plan.lines > 1 {
            let cars = (0..=place).map(|place| self.infix_car(place, step, plan.size));
            top += (lines_for(cars, plan.size, columns) - 1) * (plan.size.rows + 1);
        }
        top.saturating_sub(2)..top + plan.size.rows + 1
    }

    /// A step back is the ride of the step being undone, run in reverse.
    fn step_on_show(&self) -> HandStep {
        self.hand
            .step(self.ride.map_or(self.step, |ride| ride.step))
    }

    pub fn rows_of_cars(&self, room: Size) -> u16 {
        self.plan(room).rows().iter().sum()
    }

    /// Draws the cars with no words under them, and as large as suits `room`.
    pub fn draw_cars(&self, room: Size, buffer: &mut Buffer) {
        self.render_rows(self.step_on_show(), self.plan(room), buffer.area, buffer);
    }

    pub fn draw(&self, viewing: Viewing, area: Rect, buffer: &mut Buffer) -> Scrolled {
        let step = self.step_on_show();
        let word_rows = 1 + REASON_CHARS.div_ceil(area.width.max(1));
        let room = Size::new(area.width, area.height.saturating_sub(word_rows));
        let plan = self.plan(room);
        let rows = plan.rows().iter().sum();
        let heights = [
            Constraint::Length(room.height.min(rows + plan.gap)),
            Constraint::Length(1),
            Constraint::Fill(1),
        ];
        let [cars, headline, reason] = Layout::vertical(heights).areas(area);
        let (headline_words, reason_words) =
            hand_step_words(self.expression, self.hand, self.hand.step(self.step));
        line_with_cars(&headline_words, None, area.width).render(headline, buffer);
        Words::new(&reason_words, self.theme).render(reason, buffer);
        draw_in_window(
            |area, buffer| self.render_rows(step, plan, area, buffer),
            rows,
            self.focus(step, plan, area.width),
            viewing,
            cars,
            buffer,
        )
    }
}

/// Which of the three parts a step belongs to.
fn part_of(step: HandStep) -> u8 {
    match step {
        HandStep::Start | HandStep::Bracket(_) => 1,
        HandStep::Move(_) => 2,
        HandStep::Drop => 3,
    }
}
