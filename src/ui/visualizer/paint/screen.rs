//! Draws the visualizer's screen: the header, the stage, the reason and the views.

use ratatui::layout::{Constraint, Layout, Rect};

use super::arrangement::{Arrangement, source_rows};
use super::header::{LessonNote, draw_header};
use super::notes::{draw_note, draw_reason};
use super::settings_line::settings_line;
use crate::explain::Prose;
use crate::lesson::View;
use crate::ui::canvas::Canvas;
use crate::ui::description::StageScreen;
use crate::ui::motion::Ride;
use crate::ui::stage::{Givens, Scene, SourceLine, Stage};
use crate::ui::state::{OutOfSight, Slideshow};
use crate::ui::title_bar::TitleBar;
use crate::ui::views::{ByHandView, Scrolled, ViewPanel, ViewTabs, Viewing, WhatIfView};
use crate::ui::visualizer::reading::draw_text;
use crate::ui::widgets::prose::words::Words;
use crate::ui::widgets::title_bar::draw_title_bar;

/// On a screen with fewer rows, the header names only the settings that are not the usual ones.
const ROWS_FOR_SETTINGS: u16 = 21;

pub(crate) fn draw_stage(screen: &StageScreen<'_>, canvas: &mut Canvas, area: Rect) {
    let StageScreen {
        slideshow, ride, ..
    } = *screen;
    let scene = Scene {
        names_keys: screen.is_in_control,
        ..slideshow.visualizer.staged().scene()
    };
    let (note, body) = draw_top(slideshow, screen.title_bar.as_ref(), &scene, canvas, area);
    let scrolled = match (note.displaced(), slideshow.visualizer.view()) {
        // A note with no place of its own needs the room more than a view does.
        (Some(note), _) => return draw_displaced_note(note, screen, &scene, canvas, body),
        (_, Some(View::ByHand)) => draw_by_hand(slideshow, canvas, body, &scene, ride),
        (_, Some(View::WhatIf)) => draw_what_if(slideshow, canvas, body, &scene, ride),
        (_, view) => {
            let drawn = draw_scene(slideshow, &scene, view, canvas, body, ride);
            let output_is_text =
                view == Some(View::Trace) || drawn.floor.is_some_and(|floor| !floor.size.is_big());
            draw_reason(screen, &scene, output_is_text, canvas, drawn.notes);
            drawn.scrolled
        }
    };
    screen
        .scrolling
        .out_of_sight
        .set(OutOfSight::OfView(scrolled));
}

/// Draws a slide's note that has no room of its own. It takes the place of the reason or, if it is
/// too long or there is no stage, of all else.
fn draw_displaced_note(
    note: &Prose,
    screen: &StageScreen<'_>,
    scene: &Scene<'_>,
    canvas: &mut Canvas,
    area: Rect,
) {
    let slideshow = screen.slideshow;
    if slideshow.has_reading() || slideshow.visualizer.by_hand().is_some() {
        let under_source = draw_source(scene, canvas, area);
        let (title, text) = slideshow.reading();
        return draw_text(&title, &text, screen.scrolling, canvas, under_source);
    }
    let notes = draw_scene(slideshow, scene, None, canvas, area, None).notes;
    draw_note(&screen.reason, note, canvas, notes);
    screen.scrolling.out_of_sight.set(OutOfSight::Nothing);
}

/// Draws the screen for a layer that has words of its own. Gives the line of the expression, and
/// the room for them.
pub(super) fn draw_with_words(
    slideshow: &Slideshow,
    title_bar: Option<&TitleBar>,
    scene: &Scene<'_>,
    canvas: &mut Canvas,
    area: Rect,
) -> [Rect; 2] {
    let (_, body) = draw_top(slideshow, title_bar, scene, canvas, area);
    let drawn = draw_scene(slideshow, scene, None, canvas, body, None);
    [drawn.source, drawn.notes]
}

/// Draws the stage and the views, and says where they are.
fn draw_scene(
    slideshow: &Slideshow,
    scene: &Scene<'_>,
    view: Option<View>,
    canvas: &mut Canvas,
    area: Rect,
    ride: Option<Ride>,
) -> Arrangement {
    let panel = ViewPanel {
        scene,
        theme: canvas.theme,
        chosen: view,
        has_tabs: !slideshow.is_the_slide_s_view(),
        trace_rows: slideshow.visualizer.trace_rows(),
        viewing: viewing(slideshow, scene),
    };
    let mut arrangement = Arrangement::new(area, panel, slideshow.player().is_cut_to_its_point());
    match &arrangement.floor {
        Some(floor) => canvas.render(Stage { scene, floor, ride }, area),
        None => {
            draw_source(scene, canvas, area);
        }
    }
    if let Some(area) = arrangement.views {
        arrangement.scrolled =
            panel.draw(area.intersection(canvas.buffer.area), &mut canvas.buffer);
    }
    arrangement
}

/// Draws the header, the settings of `scene` and the slide's note, and gives the room under them.
fn draw_top(
    slideshow: &Slideshow,
    title_bar: Option<&TitleBar>,
    scene: &Scene<'_>,
    canvas: &mut Canvas,
    area: Rect,
) -> (LessonNote, Rect) {
    let note = LessonNote::new(slideshow, area, canvas.theme);
    let has_settings_line =
        !slideshow.player().is_cut_to_its_point() && area.height >= ROWS_FOR_SETTINGS + note.rows();
    let rows = [1, u16::from(has_settings_line), note.rows()].map(Constraint::Length);
    let [header, settings, note_area, body] =
        Layout::vertical(rows.into_iter().chain([Constraint::Fill(1)])).areas(area);
    match title_bar {
        Some(title_bar) => {
            draw_title_bar(title_bar, canvas, header);
        }
        None => draw_header(slideshow, scene.run, has_settings_line, canvas, header),
    }
    canvas.render(settings_line(scene, area.width), settings);
    canvas.render(&note, note_area);
    (note, body)
}

/// Draws what stands over a view that takes the place of the stage, and gives the room for it.
fn draw_over_view(
    slideshow: &Slideshow,
    view: View,
    scene: &Scene<'_>,
    canvas: &mut Canvas,
    area: Rect,
) -> Rect {
    let tab_rows = u16::from(!slideshow.is_the_slide_s_view());
    let under_source = draw_source(scene, canvas, area);
    let [tabs, body] =
        Layout::vertical([Constraint::Length(tab_rows), Constraint::Fill(1)]).areas(under_source);
    canvas.render(ViewTabs(view), tabs);
    body
}

/// Draws the expression as typed and its givens, and gives the room under them.
fn draw_source(scene: &Scene<'_>, canvas: &mut Canvas, area: Rect) -> Rect {
    let rows = source_rows(scene, area).map(Constraint::Length);
    let [source, givens, rest] =
        Layout::vertical(rows.into_iter().chain([Constraint::Fill(1)])).areas(area);
    canvas.render(SourceLine(scene), source);
    canvas.render(Givens(scene), givens);
    rest
}

fn viewing(slideshow: &Slideshow, scene: &Scene<'_>) -> Viewing {
    Viewing {
        is_zoomed: slideshow.visualizer.is_zoomed(),
        scroll: slideshow.visualizer.scroll(),
        names_keys: scene.names_keys,
    }
}

fn draw_what_if(
    slideshow: &Slideshow,
    canvas: &mut Canvas,
    area: Rect,
    scene: &Scene<'_>,
    ride: Option<Ride>,
) -> Scrolled {
    let body = draw_over_view(slideshow, View::WhatIf, scene, canvas, area);
    let Some(what_if) = slideshow.visualizer.staged().what_if() else {
        canvas.render(
            Words::new(&Prose::from(View::NO_MISTAKE), canvas.theme),
            body,
        );
        return Scrolled::default();
    };
    WhatIfView {
        what_if,
        scene,
        theme: canvas.theme,
        ride,
    }
    .draw(viewing(slideshow, scene), body, &mut canvas.buffer)
}

fn draw_by_hand(
    slideshow: &Slideshow,
    canvas: &mut Canvas,
    area: Rect,
    scene: &Scene<'_>,
    ride: Option<Ride>,
) -> Scrolled {
    let body = draw_over_view(slideshow, View::ByHand, &scene.at_step(0), canvas, area);
    let expression = &slideshow.visualizer.run().expression;
    let step = slideshow.visualizer.step();
    let theme = canvas.theme;
    let Some(hand) = slideshow.visualizer.by_hand() else {
        let words = Prose::from(View::NOTHING_BY_HAND);
        canvas.render(Words::new(&words, theme), body);
        return Scrolled::default();
    };
    ByHandView {
        expression,
        hand,
        step,
        theme,
        ride,
    }
    .draw(viewing(slideshow, scene), body, &mut canvas.buffer)
}
