//! Draws a menu in a popup.

use ratatui::layout::{Constraint, Layout, Offset, Rect, Size};
use ratatui::widgets::{HighlightSpacing, List, ListState};

use crate::explain::Prose;
use crate::explain::text::width;
use crate::ui::canvas::Canvas;
use crate::ui::stage::RowSize;
use crate::ui::theme::CHOSEN;
use crate::ui::widgets::car::{Car, Presence};
use crate::ui::widgets::car_row::{CarRow, Side};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::popup::Popup;
use crate::ui::widgets::prose::words::Words;

use crate::ui::description::MenuScreen;

const MARKER: &str = "▸ ";
/// Stands between an example and what it becomes.
pub(crate) const BECOMES: &str = "→";

pub(crate) fn draw_menu(menu: &MenuScreen<'_>, canvas: &mut Canvas, area: Rect) {
    let room = Popup::room_in(area);
    let label_room = room.width.saturating_sub(width(MARKER) as u16);
    let labels: Vec<_> = menu
        .items
        .iter()
        .map(|item| Words::new(&Prose::from(item.label), canvas.theme).lines(label_room))
        .collect();
    let heights: Vec<_> = labels.iter().map(Vec::len).collect();
    let list_rows = heights.iter().sum::<usize>() as u16;
    let list_columns = menu
        .items
        .iter()
        .map(|item| width(MARKER) + width(item.label))
        .max()
        .unwrap_or(0);

    // The example is as large as the list leaves room for, and is left out before the list is made
    // to scroll.
    let fitting = CarSize::largest(!canvas.theme.ascii)
        .and_smaller()
        .find(|size| {
            example_width(menu, *size) <= room.width && list_rows + 1 + size.rows <= room.height
        });
    let size = fitting.filter(|&size| example_width(menu, size) > 0);
    let columns = (list_columns.max(width(menu.title) + 12) as u16)
        .max(size.map_or(0, |size| example_width(menu, size)));
    let example_rows = size.map_or(0, |size| size.rows);
    let gap = example_rows.min(1);
    let aside = format!("{} of {}", menu.selected + 1, menu.items.len());
    let inside = Size::new(columns, list_rows + gap + example_rows);
    let body = Popup {
        title: menu.title,
        aside: &aside,
        inside,
    }
    .draw(canvas, area);
    let [list_area, example_area] =
        Layout::vertical([Constraint::Fill(1), Constraint::Length(example_rows)])
            .spacing(gap)
            .areas(body);

    let list = List::new(labels)
        .highlight_symbol(MARKER)
        .highlight_spacing(HighlightSpacing::Always);
    let mut state = ListState::default().with_selected(Some(menu.selected));
    canvas.render_with(list.highlight_style(CHOSEN), list_area, &mut state);
    // A screen reader reads the line that the cursor is on.
    let rows_above: usize = heights[state.offset().min(menu.selected)..menu.selected]
        .iter()
        .sum();
    canvas.cursor = Some(list_area.as_position() + Offset::new(0, rows_above as i32));
    let (Some(size), example) = (size, menu.items[menu.selected].example) else {
        return;
    };
    let row = CarRow::new(example_area, Side::Left, example.len(), 0, |index| {
        let (label, paint) = &example[index];
        Car::new(label, *paint, size).with(if label == BECOMES {
            Presence::Faded
        } else {
            Presence::Solid
        })
    });
    canvas.render(&row, example_area);
}

fn example_width(menu: &MenuScreen<'_>, size: CarSize) -> u16 {
    let widths = menu
        .items
        .iter()
        .map(|item| RowSize::of(item.example.iter().map(|(label, _)| label)).width(size));
    widths.max().unwrap_or(0)
}
