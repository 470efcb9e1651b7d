//! The way from one car's place to another's: up or down to the track, along it, and off again.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::symbols::line;
use ratatui::symbols::merge::MergeStrategy;

use crate::ui::widgets::car::centre;

/// The way between a place and the track.
pub(super) struct Approach {
    pub place: Rect,
    /// Where it turns, from the place on. The last is on the track.
    pub corners: Vec<Position>,
}

impl Approach {
    pub fn straight(place: Rect, track_row: u16) -> Self {
        Self {
            place,
            corners: vec![Position::new(centre(place).x, track_row)],
        }
    }

    /// Where it meets the track.
    pub fn junction(&self) -> Position {
        self.corners.last().copied().unwrap_or(centre(self.place))
    }
}

/// What a path is drawn with in its last cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Head {
    None,
    Arrow,
    Cross,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Path {
    /// Every cell from the middle of one place to the middle of the other.
    cells: Vec<Position>,
    ends: [Rect; 2],
    track_row: u16,
}

impl Path {
    pub fn between(from: Rect, to: Rect, track_row: u16) -> Self {
        Self::by_way_of(
            &Approach::straight(from, track_row),
            &Approach::straight(to, track_row),
        )
    }

    pub(super) fn by_way_of(from: &Approach, to: &Approach) -> Self {
        let mut here = centre(from.place);
        let mut cells = vec![here];
        for &corner in from
            .corners
            .iter()
            .chain(to.corners.iter().rev())
            .chain([&centre(to.place)])
        {
            while here != corner {
                here = Position::new(towards(here.x, corner.x), towards(here.y, corner.y));
                cells.push(here);
            }
        }
        Self {
            cells,
            ends: [from.place, to.place],
            track_row: from.junction().y,
        }
    }

    /// Where a car is after this share of its ride's time. It starts and stops gently.
    pub fn position_at(&self, progress: f32) -> Position {
        let eased = progress * progress * (3.0 - 2.0 * progress);
        let mut to_go = eased * self.cells.windows(2).map(length).sum::<f32>();
        for pair in self.cells.windows(2) {
            if to_go < length(pair) / 2.0 {
                return pair[0];
            }
            to_go -= length(pair);
        }
        centre(self.ends[1])
    }

    /// Draws the part between the two places, with `head` in its last cell.
    pub fn draw(&self, lines: line::Set<'_>, head: Head, style: Style, buffer: &mut Buffer) {
        let mut stretches = self
            .cells
            .windows(3)
            .filter(|cells| !self.ends.iter().any(|end| end.contains(cells[1])))
            .peekable();
        while let Some(&[before, here, after]) = stretches.next() {
            let head = if stretches.peek().is_none() {
                head
            } else {
                Head::None
            };
            let symbol = match head {
                Head::None => joint(lines, before, here, after),
                Head::Arrow => arrow(here, after),
                Head::Cross => "✗",
            };
            if let Some(cell) = buffer.cell_mut(here) {
                // Where two ways part, their lines are joined.
                let is_junction =
                    here.y == self.track_row && cell.symbol() != symbol && head == Head::None;
                cell.merge_symbol(
                    symbol,
                    if is_junction {
                        MergeStrategy::Fuzzy
                    } else {
                        MergeStrategy::Replace
                    },
                )
                .set_style(Style::reset().patch(style));
            }
        }
    }
}

/// The distance between two neighbouring cells. A cell is about twice as tall as it is wide.
fn length(pair: &[Position]) -> f32 {
    if pair[0].x == pair[1].x { 2.0 } else { 1.0 }
}

fn towards(from: u16, to: u16) -> u16 {
    match from.cmp(&to) {
        std::cmp::Ordering::Less => from + 1,
        std::cmp::Ordering::Equal => from,
        std::cmp::Ordering::Greater => from - 1,
    }
}

fn arrow(from: Position, to: Position) -> &'static str {
    if to.x < from.x {
        "◀"
    } else if to.x > from.x {
        "▶"
    } else if to.y < from.y {
        "▲"
    } else {
        "▼"
    }
}

/// The piece of line that joins a cell to its two neighbours.
fn joint<'a>(lines: line::Set<'a>, before: Position, here: Position, after: Position) -> &'a str {
    let goes_up = before.y.min(after.y) < here.y;
    let goes_left = before.x.min(after.x) < here.x;
    if before.x == after.x {
        lines.vertical
    } else if before.y == after.y {
        lines.horizontal
    } else if goes_up && goes_left {
        lines.bottom_right
    } else if goes_up {
        lines.bottom_left
    } else if goes_left {
        lines.top_right
    } else {
        lines.top_left
    }
}
