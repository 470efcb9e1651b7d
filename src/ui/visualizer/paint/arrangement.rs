//! How the stage, the reason and the views share the visualizer's screen.

use ratatui::layout::{Constraint, Layout, Rect};

use super::notes::reason_rows;
use crate::algorithm::Action;
use crate::lesson::View;
use crate::ui::stage::{Floor, Givens, MIN_ROWS, Scene, SourceLine, Surroundings};
use crate::ui::views::{Scrolled, ViewPanel};

/// Beside the stack, a reason needs this many columns.
const REASON_COLUMNS: u16 = 40;
/// Beside the stack, views need this many columns.
const VIEW_COLUMNS: u16 = 76;
/// A narrower screen has no room for them beside any stack.
const COLUMNS_FOR_VIEWS_BESIDE: u16 = 100;
const ROWS_FOR_WRAPPED_SOURCE: u16 = 17;
const ROWS_FOR_REASON_OVER_A_VIEW: u16 = 30;
/// Over a view, the stage needs no more rows than this.
const MAX_ROWS_OVER_A_VIEW: u16 = 22;

/// Where the parts go. The stage is left out where a view needs its room.
pub(super) struct Arrangement {
    pub floor: Option<Floor>,
    pub source: Rect,
    pub notes: Rect,
    pub views: Option<Rect>,
    /// What the view had out of sight, once it has been drawn.
    pub scrolled: Scrolled,
}

impl Arrangement {
    /// Shares out an area. With `only_what_is_chosen`, spare room is not filled with other views.
    pub fn new(area: Rect, panel: ViewPanel<'_>, only_what_is_chosen: bool) -> Self {
        match panel.chosen {
            Some(_) if panel.viewing.is_zoomed => view_alone(area, panel),
            Some(_) => with_view(area, panel),
            None if only_what_is_chosen => with_stage(stage_and_reason(area, panel), None),
            None => stage_first(area, panel),
        }
    }
}

/// The rows for the expression as typed and for its givens, where there is no stage. A short screen
/// has few to give.
pub(super) fn source_rows(scene: &Scene<'_>, area: Rect) -> [u16; 2] {
    let source = SourceLine(scene).rows(area.width);
    [
        if area.height >= ROWS_FOR_WRAPPED_SOURCE {
            source
        } else {
            1
        },
        Givens(scene).rows(area.width),
    ]
}

fn with_stage(floor: Floor, views: Option<Rect>) -> Arrangement {
    Arrangement {
        source: floor.source,
        notes: floor.notes,
        floor: Some(floor),
        views,
        scrolled: Scrolled::default(),
    }
}

fn stage_and_reason(area: Rect, panel: ViewPanel<'_>) -> Floor {
    let surroundings = Surroundings {
        source: true,
        notes_rows: &reason_rows,
        notes_min_width: REASON_COLUMNS,
        notes_may_shrink: true,
    };
    Floor::new(area, panel.scene, panel.theme, surroundings)
}

/// The reason and then the views, both beside the stack, if they are whole there.
fn views_beside_stack(area: Rect, panel: ViewPanel<'_>) -> Option<Arrangement> {
    if area.width < COLUMNS_FOR_VIEWS_BESIDE {
        return None;
    }
    let surroundings = Surroundings {
        source: true,
        notes_rows: &|width| reason_rows(width) + panel.rows(width),
        notes_min_width: VIEW_COLUMNS,
        notes_may_shrink: false,
    };
    let floor = Floor::new(area, panel.scene, panel.theme, surroundings);
    if floor.notes_are_beside {
        views_under_reason(floor, panel)
    } else {
        None
    }
}

/// Shares the room for notes between the reason and the views, if they are whole there.
fn views_under_reason(floor: Floor, panel: ViewPanel<'_>) -> Option<Arrangement> {
    let room = floor.notes;
    if room.width < VIEW_COLUMNS || room.height < reason_rows(room.width) + panel.rows(room.width) {
        return None;
    }
    let [notes, views] = Layout::vertical([
        Constraint::Length(reason_rows(room.width)),
        Constraint::Fill(1),
    ])
    .areas(room);
    Some(Arrangement {
        notes,
        ..with_stage(floor, Some(views))
    })
}

/// The view under the stage, if that leaves the stage enough.
fn view_under_stage(area: Rect, panel: ViewPanel<'_>) -> Option<Arrangement> {
    let view_rows = panel.rows(area.width);
    // On a narrow screen the reason is not beside the stack but under it.
    let fewest_rows = if area.width < REASON_COLUMNS + 18 {
        MIN_ROWS + 4
    } else {
        MIN_ROWS + 1
    };
    let most_stage_rows = area
        .height
        .checked_sub(view_rows)
        .filter(|&rows| rows >= fewest_rows)?;
    // A little over half the rows go to the stage, so that it stays as it is from one view to the
    // next.
    let stage_rows = most_stage_rows
        .min((area.height * 5 / 9).max(12))
        .min(MAX_ROWS_OVER_A_VIEW);
    let [stage, views] =
        Layout::vertical([Constraint::Length(stage_rows), Constraint::Fill(1)]).areas(area);
    Some(with_stage(stage_and_reason(stage, panel), Some(views)))
}

fn with_view(area: Rect, panel: ViewPanel<'_>) -> Arrangement {
    views_beside_stack(area, panel)
        .or_else(|| view_under_stage(area, panel))
        .unwrap_or_else(|| view_alone(area, panel))
}

/// The arrangement with no view chosen. Views show only in room that the stage has no use for.
fn stage_first(area: Rect, panel: ViewPanel<'_>) -> Arrangement {
    let alone = stage_and_reason(area, panel);
    if area.width < COLUMNS_FOR_VIEWS_BESIDE
        && area.height >= MAX_ROWS_OVER_A_VIEW + 12
        && let Some(shared) = view_under_stage(area, panel)
        && shared
            .floor
            .as_ref()
            .is_some_and(|floor| floor.size == alone.size && floor.is_whole)
    {
        return shared;
    }
    views_under_reason(alone.clone(), panel).unwrap_or_else(|| with_stage(alone, None))
}

fn view_alone(area: Rect, panel: ViewPanel<'_>) -> Arrangement {
    let source_rows = source_rows(panel.scene, area).iter().sum();
    // A view that grows with the run takes the rows before the reason does, which keeps only its
    // headline.
    let grows = matches!(panel.chosen, Some(View::Trace | View::Tree)) && panel.viewing.is_zoomed;
    let is_fault = panel.scene.at.action() == Some(Action::Fault);
    let mut spare = area
        .height
        .saturating_sub(source_rows + panel.rows(area.width));
    if grows && !is_fault && area.height < ROWS_FOR_REASON_OVER_A_VIEW {
        spare = spare.min(1);
    }
    let rows = [
        Constraint::Length(source_rows),
        Constraint::Length(spare.min(reason_rows(area.width))),
        Constraint::Fill(1),
    ];
    let [source, notes, views] = Layout::vertical(rows).areas(area);
    Arrangement {
        floor: None,
        source,
        notes,
        views: Some(views),
        scrolled: Scrolled::default(),
    }
}
