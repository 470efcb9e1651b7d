//! Where each pane goes. Neighbours share a border, and a pane that is left out is empty.

use ratatui::layout::Rect;

use crate::machine::Task;

/// A view needs this many rows inside its border.
const VIEW_ROWS: u16 = 5;
/// Beside the stack, the reason needs this many columns.
const REASON_COLUMNS: u16 = 58;
/// Enough for nearly every reason, so that the panes do not jump from step to step.
const REASON_CHARS: u16 = 200;

/// What goes under the machine's panes.
pub(crate) enum Lower<'a> {
    /// The rows that the reason needs at a given width.
    ReasonAndViews(&'a dyn Fn(u16) -> u16),
    /// One pane of full width with at least this many rows.
    Pane(u16),
}

#[derive(Default)]
pub(crate) struct Layout {
    pub source: Rect,
    pub tokens: Rect,
    /// The output, or the sum being worked.
    pub result: Rect,
    pub operators: Rect,
    pub values: Rect,
    pub lower: Rect,
    pub views: Option<Rect>,
}

/// Hands out panes from the top of an area down.
struct Rows(Rect);

impl Rows {
    fn take(&mut self, inner_rows: u16, width: u16) -> Rect {
        let pane = Rect { width, height: (inner_rows + 2).min(self.0.height), ..self.0 };
        self.0 = crate::ui::canvas::below(self.0, usize::from(inner_rows) + 1);
        pane
    }
}

fn steady_rows(rows_for: &dyn Fn(u16) -> u16, pane_width: u16) -> u16 {
    let columns = pane_width.saturating_sub(4).max(1);
    rows_for(columns).max(REASON_CHARS.div_ceil(columns)).max(3)
}

impl Layout {
    pub fn new(area: Rect, task: Task, lower: Lower<'_>) -> Self {
        let stack_width = match task {
            Task::TwoStack(_) => (area.width / 5).max(16),
            Task::Rebuild(_) => area.width * 2 / 5,
            _ => (area.width / 4).max(19),
        };
        let stacks = 1 + u16::from(matches!(task, Task::TwoStack(_)));
        let left = area.width.saturating_sub(stacks * stack_width);
        let (beside_stack, mut lower_rows) = match lower {
            Lower::ReasonAndViews(rows_for) if left >= REASON_COLUMNS => (true, steady_rows(rows_for, left)),
            Lower::ReasonAndViews(rows_for) => (false, steady_rows(rows_for, area.width)),
            Lower::Pane(rows) => (false, rows),
        };
        // Five rows are borders, and one is the source.
        let room = area.height.saturating_sub(6);
        lower_rows = lower_rows.min(room.saturating_sub(2));
        let wants_views = matches!(lower, Lower::ReasonAndViews(_));
        let result_rows = if beside_stack && matches!(task, Task::Convert(_)) { 1 } else { 2 };
        let view_rows = |tokens: u16, result: u16| (room - lower_rows).saturating_sub(tokens + result + 1);
        let has_views = wants_views && view_rows(2, 2) >= VIEW_ROWS;
        let (tokens, result) = match room - lower_rows {
            _ if has_views && view_rows(4, 4) < 2 * VIEW_ROWS + 2 => (2, result_rows),
            8.. => (4, 4),
            spare @ 4.. => (2, 2 + u16::from(spare > 5)),
            spare => (1 + u16::from(spare == 3), 1),
        };
        if !has_views {
            lower_rows = room.saturating_sub(tokens + result);
        }
        let mut rows = Rows(area);
        let (source, tokens, result) = (rows.take(1, left), rows.take(tokens, left), rows.take(result, left));
        let lower = rows.take(lower_rows, if beside_stack { left } else { area.width });
        let height = (if beside_stack { lower } else { result }).bottom() - area.y;
        let stack = |index: u16| {
            Rect::new((source.right() + index * stack_width).saturating_sub(1), area.y, stack_width + 1, height)
        };
        let operators = if task.scans_infix() { stack(0) } else { Rect::ZERO };
        let values = if matches!(task, Task::Convert(_)) { Rect::ZERO } else { stack(stacks - 1) };
        Self { source, tokens, result, operators, values, lower, views: has_views.then_some(rows.0) }
    }

    /// Whether an area has room for a view, beside a reason of the usual length.
    pub fn has_views(area: Rect, task: Task) -> bool {
        Self::new(area, task, Lower::ReasonAndViews(&|_| 0)).views.is_some()
    }

    /// The tokens, one view as large as it can be, and the reason if there is room.
    pub fn zoomed(area: Rect, reason_rows: &dyn Fn(u16) -> u16) -> Self {
        let mut rows = Rows(area);
        let tokens = rows.take(2, area.width);
        let reason_rows = steady_rows(reason_rows, area.width);
        let has_reason = rows.0.height >= reason_rows + 12;
        let lower = if has_reason { rows.take(reason_rows, area.width) } else { Rect::ZERO };
        Self { tokens, lower, views: Some(rows.0), ..Self::default() }
    }
}
