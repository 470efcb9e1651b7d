//! The running rank under each token that has been scanned.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect, Size};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use crate::explain::Prose;
use crate::explain::text::clip_middle;
use crate::syntax::{Kind, Notation, TokenId};
use crate::ui::stage::Scene;
use crate::ui::theme::{BAD, FAINT, STRONG, Theme};
use crate::ui::widgets::car::Car;
use crate::ui::widgets::car_row::Side;
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::prose::words::Words;
use crate::ui::widgets::scroll::count_hidden;
use crate::ui::widgets::shelves::{Shelves, lines_for};

/// The title, the ranks, and three lines of words.
const ROWS_BESIDE_CARS: u16 = 5;
const MAX_LABEL_WIDTH: usize = 16;

pub(crate) struct Ranks<'a> {
    pub scene: &'a Scene<'a>,
    pub theme: Theme,
}

impl Ranks<'_> {
    /// The token being scanned. Once infix has been converted there is none, and all of its ranks
    /// are known.
    fn cursor(&self) -> Option<TokenId> {
        if self.is_converted() {
            None
        } else {
            self.scene.cursor()
        }
    }

    fn is_converted(&self) -> bool {
        !self.scene.task.scans_infix() && self.is_infix()
    }

    fn is_infix(&self) -> bool {
        self.scene.run.expression.notation() == Notation::Infix
    }

    pub fn is_scanned(&self, id: TokenId) -> bool {
        match self.cursor() {
            Some(cursor) if self.scene.start() == Side::Right => id >= cursor,
            Some(cursor) => id <= cursor,
            None => self.is_converted() || self.scene.place.is_some(),
        }
    }

    /// The running rank after a token, and whether it is within the bounds.
    pub fn rank_after(&self, id: TokenId) -> (i64, bool) {
        let run = self.scene.run;
        let expression = &self.scene.run.expression;
        let rank = match self.scene.start() {
            Side::Left => run.rank(id),
            Side::Right => run.rank(expression.count() - 1) - run.rank(id) + expression.rank(id),
        };
        let is_sound = if self.is_infix() {
            (0..=1).contains(&rank)
        } else {
            rank >= 1 || expression.kind(id) == Kind::Semicolon
        };
        (rank.into(), is_sound)
    }

    fn rank_line(&self, id: TokenId) -> Line<'static> {
        let (rank, is_sound) = self.rank_after(id);
        Line::from(if is_sound {
            Span::styled(rank.to_string(), STRONG)
        } else {
            Span::styled(format!("{rank}!"), BAD)
        })
    }

    fn car(&self, index: usize, size: CarSize) -> Car {
        let id = index as TokenId;
        Car::new(
            clip_middle(&self.scene.run.expression.lexeme(id), MAX_LABEL_WIDTH),
            self.scene.paint(id),
            size,
        )
    }

    /// The largest cars with which the tokens are on one line in this room, or else the smallest.
    fn car_size(&self, room: Size) -> CarSize {
        let requirements = self.scene.requirements;
        let largest = CarSize::largest(requirements.has_big_letters && !self.theme.ascii);
        largest
            .and_smaller()
            .find(|size| {
                requirements.input.width(*size) <= room.width
                    && size.rows + ROWS_BESIDE_CARS <= room.height
            })
            .unwrap_or(CarSize::SNUG)
    }

    /// The rows of the cars, with those of their ranks.
    fn car_rows(&self, size: CarSize, columns: u16) -> u16 {
        let input = &self.scene.requirements.input;
        let count = self.scene.run.expression.count() as usize;
        let lines = if input.is_cut_short() {
            1
        } else {
            lines_for((0..count).map(|index| self.car(index, size)), size, columns)
        };
        lines * (size.rows + 1)
    }

    /// The rows in which it is whole, with the smallest cars and the fewest words.
    pub fn min_rows(&self, columns: u16) -> u16 {
        1 + self.car_rows(CarSize::SNUG, columns)
            + Words::new(&self.rule(Size::new(columns, 0)), self.theme).rows(columns)
    }

    /// The rule, in the fullest words that fit.
    pub fn rule(&self, room: Size) -> Prose {
        let bounds = if self.is_infix() {
            "stay 0 or 1"
        } else {
            "stay above 0"
        };
        let joiner = if self.scene.requirements.cases.commas {
            "a binary operator or a comma"
        } else {
            "a binary operator"
        };
        let rule = format!("The sum must {bounds}, and end at 1.");
        let full = Prose::from(format!("An operand adds 1 and {joiner} -1. {rule}"));
        if Words::new(&full, self.theme).rows(room.width) <= room.height {
            full
        } else {
            rule.into()
        }
    }
}

impl Widget for Ranks<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let scene = self.scene;
        let size = self.car_size(area.as_size());
        let rows = [
            Constraint::Length(1),
            Constraint::Length(self.car_rows(size, area.width)),
            Constraint::Fill(1),
        ];
        let [title, cars, words] = Layout::vertical(rows).areas(area);
        let count = scene.run.expression.count();
        let is_at_right_end =
            (scene.place.is_some() || self.is_converted()) != (scene.start() == Side::Right);
        let focus = self
            .cursor()
            .unwrap_or(if is_at_right_end { count } else { 0 });
        let area = Rect {
            height: cars.height.saturating_sub(1),
            ..cars
        };
        let shelves = Shelves {
            area,
            start: Side::Left,
            size,
            lane: 1,
        };
        let row = shelves.fill(count as usize, focus as usize, |index| {
            self.car(index, size)
        });
        row.render(cars, buffer);
        for &(index, _, car) in row
            .cars
            .iter()
            .filter(|(index, ..)| self.is_scanned(*index as TokenId))
        {
            let under = Rect {
                y: car.bottom(),
                height: 1,
                ..car
            };
            self.rank_line(index as TokenId)
                .centered()
                .render(under, buffer);
        }
        let heading = match count as usize - row.cars.len() {
            0 => "Rank after each token".to_owned(),
            hidden => format!("Rank after each token, {}", count_hidden(hidden)),
        };
        Span::styled(heading, FAINT).render(title, buffer);
        Words::new(&self.rule(words.as_size()), self.theme).render(words, buffer);
    }
}
