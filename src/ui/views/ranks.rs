//! The running rank under each token that has been scanned.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use crate::explain::Prose;
use crate::explain::text::clip_end;
use crate::syntax::{Kind, Notation, TokenId};
use crate::ui::Theme;
use crate::ui::stage::Scene;
use crate::ui::theme::{BAD, FAINT, STRONG};
use crate::ui::widgets::car::Car;
use crate::ui::widgets::car_row::{CarRow, Side};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::words::Words;

/// The title, the ranks, and three lines of words.
const ROWS_BESIDE_CARS: u16 = 5;

pub(super) struct Ranks<'a> {
    pub scene: &'a Scene<'a>,
    pub theme: Theme,
}

impl Ranks<'_> {
    /// The token being scanned. Once infix has been converted there is none, and all of its ranks are known.
    fn cursor(&self) -> Option<TokenId> {
        self.scene.cursor().filter(|_| !self.is_converted())
    }

    fn is_converted(&self) -> bool {
        !self.scene.task.scans_infix() && self.is_infix()
    }

    fn is_infix(&self) -> bool {
        self.scene.run.expression.notation() == Notation::Infix
    }

    fn is_scanned(&self, id: TokenId) -> bool {
        match self.cursor() {
            Some(cursor) if self.scene.start() == Side::Right => id >= cursor,
            Some(cursor) => id <= cursor,
            None => self.is_converted() || self.scene.place.is_some(),
        }
    }

    fn rank_after(&self, id: TokenId) -> Line<'static> {
        let (run, expression) = (self.scene.run, &self.scene.run.expression);
        let rank = match self.scene.start() {
            Side::Left => run.rank(id),
            Side::Right => run.rank(expression.count() - 1) - run.rank(id) + expression.rank(id),
        };
        let is_sound =
            if self.is_infix() { (0..=1).contains(&rank) } else { rank >= 1 || expression.kind(id) == Kind::Semicolon };
        Line::from(if is_sound {
            Span::styled(rank.to_string(), STRONG)
        } else {
            Span::styled(format!("{rank}!"), BAD)
        })
    }

    fn car_size(&self, area: Rect) -> CarSize {
        let demands = self.scene.demands;
        let fits =
            |size: &CarSize| demands.input.width(*size) <= area.width && size.rows + ROWS_BESIDE_CARS <= area.height;
        CarSize::largest(demands.has_big_letters && !self.theme.ascii).and_smaller().find(fits).unwrap_or(CarSize::SNUG)
    }

    /// The rule, in the fullest words that fit.
    fn rule(&self, area: Rect) -> Prose {
        let bounds = if self.is_infix() { "stay 0 or 1" } else { "stay above 0" };
        let joiner = if self.scene.demands.cases.commas { "a binary operator or a comma" } else { "a binary operator" };
        let rule = format!("The sum must {bounds}, and end at 1.");
        let full = Prose::from(format!("An operand adds 1 and {joiner} -1. {rule}"));
        if Words::new(&full, self.theme).rows(area.width) <= area.height { full } else { rule.into() }
    }
}

impl Widget for Ranks<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let (scene, size) = (self.scene, self.car_size(area));
        let expression = &scene.run.expression;
        let rows = [Constraint::Length(1), Constraint::Length(size.rows), Constraint::Length(1), Constraint::Fill(1)];
        let [title, cars, ranks, words] = Layout::vertical(rows).areas(area);
        Span::styled("Rank after each token", FAINT).render(title, buffer);
        let count = expression.count();
        let is_at_right_end = (scene.place.is_some() || self.is_converted()) != (scene.start() == Side::Right);
        let focus = self.cursor().unwrap_or(if is_at_right_end { count } else { 0 });
        let car_at = |index: usize| {
            Car::new(clip_end(&expression.lexeme(index as TokenId), 12), scene.paint(index as TokenId), size)
        };
        let row = CarRow::new(cars, Side::Left, count as usize, focus as usize, car_at);
        row.render(cars, buffer);
        for &(index, _, car) in row.cars.iter().filter(|(index, ..)| self.is_scanned(*index as TokenId)) {
            self.rank_after(index as TokenId).centered().render(Rect { x: car.x, width: car.width, ..ranks }, buffer);
        }
        Words::new(&self.rule(words), self.theme).render(words, buffer);
    }
}
