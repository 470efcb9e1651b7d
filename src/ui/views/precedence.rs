//! The operator table, tightest first, with the two that are being compared marked. The running
//! rank stands beside it.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Row, Table, Widget};

use super::ranks::Ranks;
use super::window::{Scrolled, Viewing, draw_in_window, more_rows};
use crate::machine::Method;
use crate::syntax::{Fixity, Operator, Precedences, TokenId};
use crate::ui::keys::keymap::key_name_for;
use crate::ui::keys::stepping_keys::{Command, VISUALIZER};
use crate::ui::stage::{RowSize, Scene};
use crate::ui::theme::{CHOSEN, FAINT, PLAIN, Paint, STRONG, Theme};
use crate::ui::widgets::car::Car;
use crate::ui::widgets::car_row::{CarRow, Side};
use crate::ui::widgets::car_size::CarSize;

const NUMBER_COLUMNS: u16 = 6;
const MARK_COLUMNS: u16 = 6;
const MAX_SYMBOL_COLUMNS: u16 = 26;

pub(crate) struct PrecedenceView<'a> {
    pub scene: &'a Scene<'a>,
    pub theme: Theme,
    pub is_wide: bool,
}

/// What the symbols in one row of the table have in common.
#[derive(Clone, Copy, PartialEq)]
struct Level {
    numbers: Precedences,
    /// How the level's operators group, or `None` for a bracket.
    fixity: Option<Fixity>,
}

pub(crate) struct LevelRow {
    pub cells: [LevelCell; 2],
    /// Which of the two operators that are being compared is on this level.
    pub mark: &'static str,
}

pub(crate) enum LevelCell {
    Number(i32),
    /// A number that is being compared.
    Compared(i32),
    Word(&'static str),
}

impl LevelCell {
    fn number(number: i32, is_compared: bool) -> Self {
        if is_compared {
            Self::Compared(number)
        } else {
            Self::Number(number)
        }
    }
}

impl Level {
    fn of(operator: &Operator) -> Self {
        Self {
            numbers: Precedences {
                input: operator.input,
                stack: operator.stack,
            },
            fixity: Some(operator.fixity),
        }
    }
}

impl<'a> PrecedenceView<'a> {
    fn is_dual(&self) -> bool {
        self.scene.run.settings.method() == Method::Dual
    }

    fn level_of(&self, id: TokenId) -> Level {
        let expression = &self.scene.run.expression;
        expression.operator(id).map_or(
            Level {
                numbers: expression.precedences(id),
                fixity: None,
            },
            Level::of,
        )
    }

    /// Each level with its symbols, and how many are left out. Unused ones go if there are more
    /// than `rows`.
    fn levels(&self, rows: u16) -> (Vec<(Level, Vec<&'a str>)>, usize) {
        let expression = &self.scene.run.expression;
        let whole = self.levels_of(expression.table().operators.iter());
        let used = self.levels_of(
            self.scene
                .requirements
                .operators_used
                .iter()
                .filter_map(|&id| expression.operator(id)),
        );
        let left_out = whole.len().saturating_sub(used.len());
        if whole.len() <= rows.into() || left_out <= 1 {
            (whole, 0)
        } else {
            (used, left_out)
        }
    }

    fn levels_of(
        &self,
        operators: impl Iterator<Item = &'a Operator>,
    ) -> Vec<(Level, Vec<&'a str>)> {
        let mut levels: Vec<(Level, Vec<&str>)> = Vec::new();
        for operator in operators {
            let symbol = if operator.fixity == Fixity::Call {
                "f()"
            } else {
                &operator.polish
            };
            match levels
                .iter_mut()
                .find(|(level, _)| *level == Level::of(operator))
            {
                Some((_, symbols)) if symbols.contains(&symbol) => {}
                Some((_, symbols)) => symbols.push(symbol),
                None => levels.push((Level::of(operator), vec![symbol])),
            }
        }
        levels.sort_by_key(|(level, _)| {
            std::cmp::Reverse((level.numbers.stack, level.numbers.input))
        });
        if self.is_dual() {
            let table = self.scene.run.expression.table();
            for (numbers, symbol) in [(table.close, ")"), (table.open, "(")] {
                levels.push((
                    Level {
                        numbers,
                        fixity: None,
                    },
                    vec![symbol],
                ));
            }
        }
        levels
    }

    /// The levels of the new operator and of the top, while they are being compared.
    fn compared(&self) -> Option<(Level, Level)> {
        let top = self
            .scene
            .at
            .event
            .filter(|event| event.action.compares())?
            .subject;
        Some((self.level_of(self.scene.cursor()?), self.level_of(top)))
    }

    pub fn headings(&self) -> [&'static str; 4] {
        if self.is_dual() {
            ["Symbol", "Input", "Stack", ""]
        } else {
            ["Symbol", "Prec.", "Groups", ""]
        }
    }

    /// Each level's symbols, and the rest of its row.
    pub fn whole_table(&self) -> Vec<(Vec<&'a str>, LevelRow)> {
        let (levels, _) = self.levels(u16::MAX);
        levels
            .into_iter()
            .map(|(level, symbols)| (symbols, self.describe(level)))
            .collect()
    }

    fn describe(&self, level: Level) -> LevelRow {
        let compared = self.compared();
        let is_new = compared.is_some_and(|(new, _)| new == level);
        let is_top = compared.is_some_and(|(_, top)| top == level);
        let Precedences { input, stack } = level.numbers;
        let cells = if !self.is_dual() {
            let grouping = match level.fixity {
                Some(Fixity::Left) => "left",
                Some(Fixity::Right) => "right",
                _ => "",
            };
            [
                LevelCell::number(stack, is_new || is_top),
                LevelCell::Word(grouping),
            ]
        } else if self.scene.run.settings.scans_from_right() {
            // From the right, it is the top that counts with its input precedence.
            [
                LevelCell::number(input, is_top),
                LevelCell::number(stack, is_new),
            ]
        } else {
            [
                LevelCell::number(input, is_new),
                LevelCell::number(stack, is_top),
            ]
        };
        let mark = if is_new && is_top {
            "◂ both"
        } else if is_new {
            "◂ new"
        } else if is_top {
            "◂ top"
        } else {
            ""
        };
        LevelRow { cells, mark }
    }

    fn row(&self, level: Level, size: CarSize) -> Row<'static> {
        let LevelRow { cells, mark } = self.describe(level);
        let [first, second] = cells.map(|cell| match cell {
            LevelCell::Compared(number) => Span::styled(format!(" {number} "), CHOSEN).into(),
            LevelCell::Number(number) => Span::styled(format!(" {number} "), PLAIN).into(),
            LevelCell::Word(word) => Line::raw(word),
        });
        let lines = [Line::default(), first, second, Line::styled(mark, STRONG)];
        Row::new(lines.map(|line| level_with_cars(line, size))).height(size.rows)
    }

    fn render_table(
        &self,
        levels: &[(Level, Vec<&str>)],
        size: CarSize,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        let gap = if size == CarSize::SMALL && 2 * levels.len() + 1 < area.height.into() {
            1
        } else {
            0
        };
        let rows = levels
            .iter()
            .map(|(level, _)| self.row(*level, size).bottom_margin(gap));
        let widths = [
            symbol_columns(levels, size),
            NUMBER_COLUMNS - 1,
            NUMBER_COLUMNS,
            MARK_COLUMNS,
        ];
        let header = Row::new(self.headings()).style(FAINT).bottom_margin(gap);
        Table::new(rows, widths.map(Constraint::Length))
            .header(header)
            .render(area, buffer);

        // A table's cells hold only text, so the cars are drawn over its first column.
        let first_column = Rect {
            width: widths[0],
            ..area
        }
        .intersection(area);
        let heights = [1].into_iter().chain(levels.iter().map(|_| size.rows));
        let places = Layout::vertical(heights.map(Constraint::Length))
            .spacing(gap)
            .split(first_column);
        for ((level, symbols), &place) in levels.iter().zip(&places[1..]) {
            let paint = if level.fixity.is_some() {
                Paint::Operator
            } else {
                Paint::Punctuation
            };
            let cars = CarRow::new(place, Side::Left, symbols.len(), 0, |index| {
                Car::new(symbols[index], paint, size)
            });
            cars.render(place, buffer);
            if gap == 0 {
                for (_, car, area) in &cars.cars {
                    car.mark_lower_edge(*area, buffer);
                }
            }
        }
    }

    pub fn draw(&self, viewing: Viewing, area: Rect, buffer: &mut Buffer) -> Scrolled {
        let ranks = Ranks {
            scene: self.scene,
            theme: self.theme,
        };
        let room = if self.is_wide {
            area.height
        } else {
            area.height.saturating_sub(ranks.min_rows(area.width) + 1)
        };
        // Enlarged, it has the whole table, and can be scrolled.
        let (levels, left_out) = self.levels(if viewing.is_zoomed {
            u16::MAX
        } else {
            room.saturating_sub(1)
        });
        let other_rows = 1 + u16::from(left_out > 0);
        let is_roomy =
            self.is_wide && levels.len() as u16 * CarSize::MEDIUM.rows + other_rows <= room;
        let size = if is_roomy {
            CarSize::MEDIUM
        } else {
            CarSize::SMALL
        };
        let table_rows = levels.len() as u16 * size.rows + other_rows;
        let table_columns = symbol_columns(&levels, size) + 2 * NUMBER_COLUMNS + MARK_COLUMNS + 2;
        let (layout, rows) = if self.is_wide {
            let rank_rows = ranks.min_rows(area.width.saturating_sub(table_columns + 1));
            (
                Layout::horizontal([Constraint::Length(table_columns), Constraint::Fill(1)]),
                table_rows.max(rank_rows),
            )
        } else {
            let rows = table_rows + 1 + ranks.min_rows(area.width);
            (
                Layout::vertical([Constraint::Length(table_rows), Constraint::Fill(1)]),
                rows,
            )
        };
        draw_in_window(
            |area, buffer| {
                let [table, rest] = layout.spacing(1).areas(area);
                let [table, under] =
                    Layout::vertical([Constraint::Fill(1), Constraint::Length(other_rows - 1)])
                        .areas(table);
                self.render_table(&levels, size, table, buffer);
                let zoom = key_name_for(VISUALIZER, Command::Zoom);
                let hint = if viewing.names_keys {
                    format!(": {zoom} shows all")
                } else {
                    String::new()
                };
                Span::styled(format!("{}{hint}", more_rows(left_out)), FAINT).render(under, buffer);
                ranks.render(rest, buffer);
            },
            rows,
            self.compared_rows(&levels),
            viewing,
            area,
            buffer,
        )
    }

    /// From the first marked row of the table to the last.
    fn compared_rows(&self, levels: &[(Level, Vec<&str>)]) -> Range<u16> {
        let Some((new, top)) = self.compared() else {
            return 0..0;
        };
        let new = row_of(new, levels);
        let top = row_of(top, levels);
        new.min(top)..new.max(top) + 1
    }
}

fn symbol_columns(levels: &[(Level, Vec<&str>)], size: CarSize) -> u16 {
    let widest = levels
        .iter()
        .map(|(_, symbols)| RowSize::of(symbols).width(size))
        .max()
        .unwrap_or(0);
    (widest + 1).clamp("Symbol".len() as u16, MAX_SYMBOL_COLUMNS)
}

/// A level's row in the table, whose first row is its headings.
fn row_of(wanted: Level, levels: &[(Level, Vec<&str>)]) -> u16 {
    1 + levels
        .iter()
        .position(|(level, _)| *level == wanted)
        .unwrap_or(0) as u16
}

/// A line, moved down to the middle row of cars of this size.
fn level_with_cars(line: Line<'static>, size: CarSize) -> Text<'static> {
    let mut lines = vec![Line::default(); usize::from(size.rows / 2)];
    lines.push(line);
    lines.into()
}
