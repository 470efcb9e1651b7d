//! Whether a row is an attempt that was handed in, and when it was made.

use super::body::Body;
use super::cells::Record;

/// Moodle's words for an attempt that was handed in, and for one that was not, in four of its
/// languages.
const FINISHED: [&str; 5] = ["finished", "submitted", "beendet", "finalizado", "terminé"];
const UNFINISHED: [&str; 15] = [
    "-",
    "in progress",
    "overdue",
    "never submitted",
    "not started",
    "not yet started",
    "in bearbeitung",
    "überfällig",
    "nie abgeschlossen",
    "en curso",
    "atrasado",
    "nunca envió",
    "en cours",
    "en retard",
    "jamais remis",
];
/// The first of these that a sheet has puts its attempts in order.
const ORDER_HEADINGS: [&str; 8] = [
    "attempt",
    "started",
    "started on",
    "submitted",
    "timestamp",
    "completion time",
    "completed",
    "start time",
];
const MONTHS: [&str; 12] = [
    "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
];

/// An attempt's number, or the parts of its time from the year down. A later attempt has a greater
/// one.
pub(crate) type Order = Vec<u32>;

pub(super) struct AttemptColumns {
    state: Option<usize>,
    /// Moodle's, which has a heading like `Grade/10.00` in any language.
    grade: Option<usize>,
    order: Option<usize>,
    /// How to read a date such as `3/4/2027`. `None` if the sheet does not show it, and it matters.
    is_day_first: Option<bool>,
}

impl AttemptColumns {
    /// Finds the columns. Those for the state and the grade must stand before `first_question`.
    pub fn find(body: &Body<'_>, first_question: usize) -> Self {
        let header = &body.header;
        let state = first_called(header, &["state", "status", "estado", "état"]);
        let order = first_called(header, &ORDER_HEADINGS);
        Self {
            state: state.filter(|&column| column < first_question),
            grade: (0..first_question).find(|&column| is_grade_heading(header.cell(column))),
            order,
            is_day_first: order.and_then(|column| is_day_first(body, column)),
        }
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.state.into_iter()
    }

    pub fn is_finished(&self, row: &Record<'_>) -> bool {
        let state = row.cell_in(self.state).to_lowercase();
        if FINISHED.contains(&state.as_str()) {
            return true;
        }
        !UNFINISHED.contains(&state.as_str()) && row.cell_in(self.grade) != "-"
    }

    /// Where a row stands among a student's attempts, or `None` if its cell cannot be read, or
    /// could be read in two ways.
    pub fn order_of(&self, row: &Record<'_>) -> Option<Order> {
        let cell = row.cell_in(self.order).to_lowercase();
        let numbers = numbers_in(&cell);
        let month = MONTHS.iter().position(|month| cell.contains(month));
        let (mut order, time) = match (&numbers[..], month) {
            ([_], None) => return Some(numbers),
            ([day, year @ 1000..=9999, time @ ..], Some(month)) => {
                (vec![*year, month as u32, *day], time)
            }
            ([year @ 1000..=9999, month, day, time @ ..], None) => {
                (vec![*year, *month, *day], time)
            }
            ([day, month, year, time @ ..], None) if self.is_day_first? => {
                (vec![*year, *month, *day], time)
            }
            ([month, day, year, time @ ..], None) => (vec![*year, *month, *day], time),
            _ => return None,
        };
        if let [hour, rest @ ..] = time {
            order.push(if cell.contains("pm") {
                hour % 12 + 12
            } else if cell.contains("am") {
                hour % 12
            } else {
                *hour
            });
            order.extend(rest);
        }
        Some(order)
    }
}

fn first_called(header: &Record<'_>, names: &[&str]) -> Option<usize> {
    names.iter().find_map(|it| header.column_called(it))
}

/// Whether a heading is like `Grade/10.00`.
fn is_grade_heading(heading: &str) -> bool {
    heading
        .split_once('/')
        .is_some_and(|(_, most)| most.replace(',', ".").trim().parse::<f32>().is_ok())
}

fn numbers_in(cell: &str) -> Vec<u32> {
    let parts = cell.split(|c: char| !c.is_ascii_digit());
    parts.filter_map(|it| it.parse().ok()).collect()
}

/// Whether a column's dates start with the day. No month is over 12. And if one of the first two
/// numbers never changes, either reading gives the same order.
fn is_day_first(body: &Body<'_>, column: usize) -> Option<bool> {
    let mut dates: Vec<_> = body.evidence(column).map(numbers_in).collect();
    dates.retain(|numbers| numbers.len() >= 3);
    let first_is_day = dates.iter().any(|date| date[0] > 12);
    let second_is_day = dates.iter().any(|date| date[1] > 12);
    if first_is_day != second_is_day {
        return Some(first_is_day);
    }
    let one_never_changes = (0..2).any(|at| dates.iter().all(|date| date[at] == dates[0][at]));
    if one_never_changes { Some(true) } else { None }
}
