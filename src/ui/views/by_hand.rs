//! The method by hand, as three rows of cars: bracketed, with the operators moved, and without the brackets.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Flex, Layout, Rect};
use ratatui::symbols::line;
use ratatui::widgets::{Block, BorderType, Borders, Widget};

use crate::explain::text::{pad, width};
use crate::explain::{hand_step_words, piece_text};
use crate::machine::{ByHand, HandStep, NodeId, Piece};
use crate::syntax::Expression;
use crate::ui::Theme;
use crate::ui::motion::Ride;
use crate::ui::stage::{Head, Path, RowDemand};
use crate::ui::theme::{FAINT, Paint, STRONG};
use crate::ui::widgets::car::{Car, Presence};
use crate::ui::widgets::car_row::{CarRow, Side};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::words::{Words, line_with_cars};

/// Enough for nearly every reason.
const REASON_CHARS: u16 = 100;
/// Three headings, a brace, the track and the headline.
const ROWS_BESIDE_CARS: u16 = 7;

pub(crate) struct ByHandView<'a> {
    pub expression: &'a Expression,
    pub hand: &'a ByHand,
    pub step: usize,
    pub theme: Theme,
    pub ride: Option<Ride>,
}

impl ByHandView<'_> {
    fn symbol(&self, node: NodeId) -> String {
        self.expression.symbol(self.hand.tree.token(node)).into_owned()
    }

    /// A place is as wide as whatever will stand in it, so that nothing shifts.
    fn label(&self, place: usize, text: &str) -> String {
        let columns = match self.hand.pieces[place] {
            Piece::Open(node) | Piece::Close(node) if self.hand.journey(node).1 == place => width(&self.symbol(node)),
            piece => width(&piece_text(self.expression, self.hand, piece)),
        };
        pad(text, columns)
    }

    fn infix_car(&self, place: usize, step: HandStep, size: CarSize) -> Car {
        let piece = self.hand.pieces[place];
        let car = |paint| Car::new(self.label(place, &piece_text(self.expression, self.hand, piece)), paint, size);
        match piece {
            Piece::Operand(_) => car(Paint::Operand),
            Piece::Operator(_) => car(Paint::Operator),
            Piece::Open(node) | Piece::Close(node) if !self.hand.is_bracketed(node, step) => {
                Car::new(self.label(place, ""), Paint::Punctuation, size).with(Presence::Faded)
            }
            Piece::Open(_) | Piece::Close(_) | Piece::Comma => car(Paint::Punctuation),
        }
    }

    fn moved_car(&self, place: usize, step: HandStep, size: CarSize) -> Car {
        let car = self.infix_car(place, step, size);
        match self.hand.pieces[place] {
            Piece::Operator(node) if self.hand.has_moved(node, step) => car.with(Presence::Outline),
            Piece::Open(node) | Piece::Close(node) if self.hand.has_moved(node, step) => {
                let has_arrived = self.hand.journey(node).1 == place;
                if has_arrived { Car::new(self.symbol(node), Paint::Operator, size) } else { car.with(Presence::Faded) }
            }
            _ => car,
        }
    }

    fn result_car(&self, place: usize, step: HandStep, size: CarSize) -> Car {
        let node = self.hand.result[place];
        let car = Car::new(self.symbol(node), Paint::of(self.expression.kind(self.hand.tree.token(node))), size);
        if step == HandStep::Drop {
            car
        } else {
            Car { label: pad("", width(&car.label)), ..car.with(Presence::Outline) }
        }
    }

    fn car_size(&self, area: Rect, reason_rows: u16) -> CarSize {
        let text = |(place, &piece)| self.label(place, &piece_text(self.expression, self.hand, piece));
        let labels: Vec<_> = self.hand.pieces.iter().take(area.width.into()).enumerate().map(text).collect();
        let demand = RowDemand::of(&labels);
        let fits = |size: &CarSize| {
            demand.width(*size) <= area.width && 3 * size.rows + ROWS_BESIDE_CARS + reason_rows <= area.height
        };
        CarSize::largest_to_show(&labels, self.theme.ascii).and_smaller().find(fits).unwrap_or(CarSize::SNUG)
    }

    /// Draws the second row, with the latest move's path over it and its car on the way.
    fn render_moves(&self, step: HandStep, size: CarSize, [track, cars]: [Rect; 2], buffer: &mut Buffer) {
        let journey = if let HandStep::Move(node) = step { Some(self.hand.journey(node)) } else { None };
        let row = CarRow::new(cars, Side::Left, self.hand.pieces.len(), journey.map_or(0, |(_, to)| to), |place| {
            self.moved_car(place, step, size)
        });
        row.render(cars, buffer);
        let Some((from, to)) = journey else { return };
        let Some((start, end)) = row.area_of(from).zip(row.area_of(to)) else { return };
        let path = Path::between(start, end, track.y);
        path.draw(line::THICK, Head::Arrow, STRONG, buffer);
        if let Some(ride) = self.ride {
            self.infix_car(to, step, size).render(end, buffer);
            let rider = self.moved_car(to, step, size);
            rider.render(rider.area_around(path.position_at(ride.progress)), buffer);
        }
    }
}

impl Widget for ByHandView<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        // A step back is the ride of the step being undone, run in reverse.
        let step = self.hand.step(self.ride.map_or(self.step, |ride| ride.step));
        let reason_rows = REASON_CHARS.div_ceil(area.width.max(1));
        let size = self.car_size(area, reason_rows);
        let spare = area.height.saturating_sub(3 * size.rows + ROWS_BESIDE_CARS + reason_rows);
        let gap = (spare / 4).min(2);
        let rows = [gap, 1, size.rows, 1 + gap, 1, 2, size.rows, gap, 1, size.rows, gap, 1, reason_rows];
        let [
            _,
            first_heading,
            first,
            brace,
            second_heading,
            track,
            second,
            _,
            third_heading,
            third,
            _,
            headline,
            reason,
        ] = Layout::vertical(rows.map(Constraint::Length)).flex(Flex::Start).areas(area);

        let part = match step {
            HandStep::Start | HandStep::Bracket(_) => 1,
            HandStep::Move(_) => 2,
            HandStep::Drop => 3,
        };
        let headings = [
            ("Bracket every operation", first_heading),
            ("Move each operator", second_heading),
            ("Drop the brackets", third_heading),
        ];
        for (number, (title, area)) in (1..).zip(headings) {
            Heading::styled(format!("{number}  {title}"), if number == part { STRONG } else { FAINT })
                .render(area, buffer);
        }
        let pair = if let HandStep::Bracket(node) = step { Some(self.hand.brackets(node)) } else { None };
        let row = CarRow::new(first, Side::Left, self.hand.pieces.len(), pair.map_or(0, |(_, close)| close), |place| {
            self.infix_car(place, step, size)
        });
        row.render(first, buffer);
        if let Some((open, close)) = pair.and_then(|(open, close)| row.area_of(open).zip(row.area_of(close))) {
            let sides =
                Block::new().borders(Borders::LEFT | Borders::RIGHT | Borders::BOTTOM).border_type(BorderType::Rounded);
            sides.render(
                Rect { x: open.x, width: close.right() - open.x, height: brace.height.min(1), ..brace },
                buffer,
            );
        }
        CarRow::new(third, Side::Left, self.hand.result.len(), 0, |place| self.result_car(place, step, size))
            .render(third, buffer);
        if part > 1 {
            self.render_moves(step, size, [track, second], buffer);
        }
        let (headline_words, reason_words) = hand_step_words(self.expression, self.hand, self.hand.step(self.step));
        line_with_cars(&headline_words, None, area.width).render(headline, buffer);
        Words::new(&reason_words, self.theme).render(reason, buffer);
    }
}
