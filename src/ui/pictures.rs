//! The stage and the drawn views, each by itself, for a painter that has its own way to set words.

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::widgets::Widget;

use super::motion::Ride;
use super::stage::{Floor, MIN_ROWS, Scene, Stage, Surroundings};
use super::theme::Theme;
use super::views::{ByHandView, ViewPanel, Viewing};
use crate::explain::Rows;
use crate::lesson::View;
use crate::machine::ByHand;

/// A picture grows past the rows that it is offered, to leave nothing out, but only this far.
const MAX_ROWS: u16 = 100;

fn blank(columns: u16, rows: u16) -> Buffer {
    Buffer::empty(Rect::new(0, 0, columns, rows.clamp(MIN_ROWS, MAX_ROWS)))
}

pub(crate) fn stage(scene: &Scene<'_>, ride: Option<Ride>, room: Size) -> Buffer {
    /// More would part the stack from the words under it.
    const MAX_STAGE_ROWS: u16 = 30;
    let needed = Floor::rows_when_whole(room.width, scene, Theme::FULL, Surroundings::NONE);
    let mut buffer = blank(room.width, room.height.max(needed).min(MAX_STAGE_ROWS));
    let floor = &Floor::new(buffer.area, scene, Theme::FULL, Surroundings::NONE);
    Stage { scene, floor, ride }.render(buffer.area, &mut buffer);
    buffer
}

/// The tree, or the memory.
pub(crate) fn view(view: View, scene: &Scene<'_>, room: Size) -> Buffer {
    let panel = ViewPanel {
        scene,
        theme: Theme::FULL,
        chosen: Some(view),
        has_tabs: false,
        trace_rows: Rows::Symbol,
        viewing: Viewing::default(),
    };
    let mut buffer = blank(room.width, room.height.max(panel.rows(room.width)));
    let hidden = panel.draw_view(view, panel.viewing, buffer.area, &mut buffer);
    if hidden.above + hidden.below > 0 {
        let more = (hidden.above + hidden.below).min(MAX_ROWS.into()) as u16;
        buffer = blank(room.width, buffer.area.height + more);
        panel.draw_view(view, panel.viewing, buffer.area, &mut buffer);
    }
    buffer
}

pub(crate) fn by_hand(
    scene: &Scene<'_>,
    hand: &ByHand,
    step: usize,
    ride: Option<Ride>,
    room: Size,
) -> Buffer {
    let view = ByHandView {
        expression: &scene.run.expression,
        hand,
        step,
        theme: Theme::FULL,
        ride,
    };
    let mut buffer = blank(room.width, view.rows_of_cars(room));
    view.draw_cars(room, &mut buffer);
    buffer
}
