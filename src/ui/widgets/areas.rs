//! Parts of an area. Each stays inside the area, however small that is.

use ratatui::layout::Rect;

/// An area from one of its columns on.
pub(crate) fn rest_of(area: Rect, column: impl Into<usize>) -> Rect {
    let column = column.into().min(area.width.into());
    Rect {
        x: area.x + column as u16,
        ..area
    }
    .intersection(area)
}

/// An area without its first rows.
pub(crate) fn below(area: Rect, rows: u16) -> Rect {
    Rect {
        y: area.y + rows,
        ..area
    }
    .intersection(area)
}
