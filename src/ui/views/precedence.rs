//! The operator table, tightest first, with the two that are being compared marked. The running rank stands beside it.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Row, Table, Widget};

use super::ranks::Ranks;
use crate::machine::Method;
use crate::syntax::{Fixity, Operator, Precedences, TokenId};
use crate::ui::Theme;
use crate::ui::stage::{RowDemand, Scene};
use crate::ui::theme::{CHOSEN, FAINT, PLAIN, Paint, STRONG};
use crate::ui::widgets::car::Car;
use crate::ui::widgets::car_row::{CarRow, Side};
use crate::ui::widgets::car_size::CarSize;

const NUMBER_COLUMNS: u16 = 6;
const MARK_COLUMNS: u16 = 6;
const MOST_SYMBOL_COLUMNS: u16 = 26;
const RANK_ROWS: u16 = 6;

pub(super) struct PrecedenceView<'a> {
    pub scene: &'a Scene<'a>,
    pub theme: Theme,
    pub is_wide: bool,
}

/// What the symbols in one row of the table have in common.
#[derive(Clone, Copy, PartialEq)]
struct Level {
    numbers: Precedences,
    /// `None` for a bracket.
    fixity: Option<Fixity>,
}

impl Level {
    fn of(operator: &Operator) -> Self {
        Self { numbers: Precedences { input: operator.input, stack: operator.stack }, fixity: Some(operator.fixity) }
    }
}

impl<'a> PrecedenceView<'a> {
    fn is_dual(&self) -> bool {
        self.scene.run.settings.method() == Method::Dual
    }

    fn level_of(&self, id: TokenId) -> Level {
        let expression = &self.scene.run.expression;
        expression.operator(id).map_or(Level { numbers: expression.precedences(id), fixity: None }, Level::of)
    }

    /// Each level with its symbols. If the whole table does not fit, only the expression's own operators.
    fn levels(&self, rows: u16) -> Vec<(Level, Vec<&'a str>)> {
        let expression = &self.scene.run.expression;
        let whole = self.levels_of(expression.table().operators.iter());
        let used = self.scene.demands.operators_used.iter().filter_map(|&id| expression.operator(id));
        if whole.len() <= rows.into() { whole } else { self.levels_of(used) }
    }

    fn levels_of(&self, operators: impl Iterator<Item = &'a Operator>) -> Vec<(Level, Vec<&'a str>)> {
        let mut levels: Vec<(Level, Vec<&str>)> = Vec::new();
        for operator in operators {
            let symbol = if operator.fixity == Fixity::Call { "f()" } else { &operator.polish };
            match levels.iter_mut().find(|(level, _)| *level == Level::of(operator)) {
                Some((_, symbols)) if symbols.contains(&symbol) => {}
                Some((_, symbols)) => symbols.push(symbol),
                None => levels.push((Level::of(operator), vec![symbol])),
            }
        }
        levels.sort_by_key(|(level, _)| std::cmp::Reverse((level.numbers.stack, level.numbers.input)));
        if self.is_dual() {
            let table = self.scene.run.expression.table();
            let bracket = |numbers, symbol| (Level { numbers, fixity: None }, vec![symbol]);
            levels.extend([bracket(table.close, ")"), bracket(table.open, "(")]);
        }
        levels
    }

    /// The levels of the new operator and of the top, while they are being compared.
    fn compared(&self) -> Option<(Level, Level)> {
        let top = self.scene.at.event.filter(|event| event.action.compares())?.subject;
        Some((self.level_of(self.scene.cursor()?), self.level_of(top)))
    }

    fn row(&self, level: Level, size: CarSize) -> Row<'static> {
        let (is_new, is_top) = self.compared().map_or((false, false), |(new, top)| (new == level, top == level));
        let number = |number: i32, is_marked: bool| {
            Line::from(Span::styled(format!(" {number} "), if is_marked { CHOSEN } else { PLAIN }))
        };
        let Precedences { input, stack } = level.numbers;
        let [first, second] = match (self.is_dual(), level.fixity) {
            // From the right, it is the top that counts with its input precedence.
            (true, _) if self.scene.run.settings.scans_from_right() => [number(input, is_top), number(stack, is_new)],
            (true, _) => [number(input, is_new), number(stack, is_top)],
            (false, Some(Fixity::Left)) => [number(stack, is_new || is_top), "left".into()],
            (false, Some(Fixity::Right)) => [number(stack, is_new || is_top), "right".into()],
            (false, _) => [number(stack, is_new || is_top), "".into()],
        };
        let mark = match (is_new, is_top) {
            (true, true) => "◂ both",
            (true, false) => "◂ new",
            (false, true) => "◂ top",
            (false, false) => "",
        };
        let level_with_cars =
            |line| vec![Line::default(); usize::from(size.rows / 2)].into_iter().chain([line]).collect::<Text<'_>>();
        Row::new([Line::default(), first, second, Line::styled(mark, STRONG)].map(level_with_cars)).height(size.rows)
    }

    fn render_table(&self, levels: &[(Level, Vec<&str>)], size: CarSize, area: Rect, buffer: &mut Buffer) {
        let headings =
            if self.is_dual() { ["Symbol", "Input", "Stack", ""] } else { ["Symbol", "Prec.", "Groups", ""] };
        let gap = if size == CarSize::SMALL && 2 * levels.len() + 1 < area.height.into() { 1 } else { 0 };
        // Where even the expression's own operators do not fit, the loosest that are not being compared give way.
        let is_compared = |level: Level| self.compared().is_some_and(|(new, top)| level == new || level == top);
        let mut shown: Vec<_> = levels.iter().collect();
        while shown.len() >= area.height.into()
            && let Some(spare) = shown.iter().rposition(|(level, _)| !is_compared(*level))
        {
            shown.remove(spare);
        }
        let rows = shown.iter().map(|(level, _)| self.row(*level, size).bottom_margin(gap));
        let widths = [symbol_columns(levels, size), NUMBER_COLUMNS - 1, NUMBER_COLUMNS, MARK_COLUMNS];
        let header = Row::new(headings).style(FAINT).bottom_margin(gap);
        Table::new(rows, widths.map(Constraint::Length)).header(header).render(area, buffer);

        // A table's cells hold only text, so the cars are drawn over its first column.
        let first_column = Rect { width: widths[0], ..area }.intersection(area);
        let heights = [1].into_iter().chain(shown.iter().map(|_| size.rows));
        let places = Layout::vertical(heights.map(Constraint::Length)).spacing(gap).split(first_column);
        for ((level, symbols), &place) in shown.into_iter().zip(&places[1..]) {
            let paint = if level.fixity.is_some() { Paint::Operator } else { Paint::Punctuation };
            let cars = CarRow::new(place, Side::Left, symbols.len(), 0, |index| Car::new(symbols[index], paint, size));
            cars.render(place, buffer);
            for (_, car, area) in cars.cars.iter().filter(|_| gap == 0) {
                car.mark_lower_edge(*area, buffer);
            }
        }
    }
}

fn symbol_columns(levels: &[(Level, Vec<&str>)], size: CarSize) -> u16 {
    let widest = levels.iter().map(|(_, symbols)| RowDemand::of(symbols).width(size)).max().unwrap_or(0);
    (widest + 1).clamp("Symbol".len() as u16, MOST_SYMBOL_COLUMNS)
}

impl Widget for PrecedenceView<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let table_rows = if self.is_wide { area.height } else { area.height.saturating_sub(RANK_ROWS) };
        let levels = self.levels(table_rows.saturating_sub(1));
        let has_room = self.is_wide && levels.len() * usize::from(CarSize::MEDIUM.rows) < table_rows.into();
        let size = if has_room { CarSize::MEDIUM } else { CarSize::SMALL };
        let layout = if self.is_wide {
            let table_columns = symbol_columns(&levels, size) + 2 * NUMBER_COLUMNS + MARK_COLUMNS + 2;
            Layout::horizontal([Constraint::Length(table_columns), Constraint::Fill(1)]).spacing(1)
        } else {
            Layout::vertical([Constraint::Length(table_rows.min(levels.len() as u16 + 2)), Constraint::Fill(1)])
        };
        let [table, ranks] = layout.areas(area);
        self.render_table(&levels, size, table, buffer);
        Ranks { scene: self.scene, theme: self.theme }.render(ranks, buffer);
    }
}
