//! The top of the visualizer: its phases, its progress, and a lesson's note.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Flex, Layout, Rect};
use ratatui::symbols::line;
use ratatui::text::{Line, Span};
use ratatui::widgets::{LineGauge, Paragraph, Tabs, Widget};

use crate::explain::text::{clip_end, grouped};
use crate::explain::{Prose, code};
use crate::machine::{Run, Task};
use crate::ui::canvas::Canvas;
use crate::ui::description::{phase_name, unusual_settings};
use crate::ui::state::Slideshow;
use crate::ui::theme::{CHOSEN, FAINT, STRONG, Theme};
use crate::ui::widgets::prose::words::Words;

const NAME: &str = "shunt  ";
const MIN_GAUGE_WIDTH: u16 = 10;
/// On a screen with fewer rows than this, a slide's note takes the place of its first reason.
const ROWS_FOR_NOTE: u16 = 19;
/// A note leaves the stage at least this many rows.
const ROWS_FOR_STAGE: u16 = 15;

/// Draws the top line. `run` is the visualizer's own, or that of a text being typed, which is at no
/// step yet.
///
/// With `has_settings_line`, the settings stand under it, and so not in it.
pub(super) fn draw_header(
    slideshow: &Slideshow,
    run: &Run,
    has_settings_line: bool,
    canvas: &mut Canvas,
    area: Rect,
) {
    let is_typed = !std::ptr::eq(run, slideshow.visualizer.run());
    let step = if is_typed {
        0
    } else {
        slideshow.visualizer.stepper().step()
    };
    let place = if is_typed {
        Line::default()
    } else {
        Line::from(place(slideshow, area.width))
    };
    let mut room = area.width.saturating_sub(place.width() as u16 + 1);

    let (titles, present) = phase_titles(run, step, room);
    let tabs_width = width_of(&titles);
    room = room.saturating_sub(tabs_width);

    // The rest are shown as far as there is room, the most useful first.
    let modes = if has_settings_line {
        Line::default()
    } else {
        Line::styled(unusual_settings(slideshow), FAINT)
    };
    let name_width = claim(&mut room, NAME.len() as u16);
    let modes_width = claim(&mut room, modes.width() as u16 + 2);
    let gauge_width = if room > MIN_GAUGE_WIDTH && !is_typed {
        (room - 1).min(area.width / 4)
    } else {
        0
    };
    let [left, right] = Layout::horizontal(
        [
            name_width + tabs_width,
            modes_width + gauge_width + place.width() as u16,
        ]
        .map(Constraint::Length),
    )
    .flex(Flex::SpaceBetween)
    .areas(area);
    let [name_area, tabs_area] =
        Layout::horizontal([Constraint::Length(name_width), Constraint::Fill(1)]).areas(left);
    let columns = [
        Constraint::Length(modes_width),
        Constraint::Length(gauge_width),
        Constraint::Fill(1),
    ];
    let [modes_area, gauge_area, place_area] = Layout::horizontal(columns).areas(right);

    let tabs = Tabs::new(titles)
        .select(present)
        .highlight_style(CHOSEN.not_dim());
    canvas.render(Span::styled(NAME, STRONG), name_area);
    canvas.render(
        tabs.padding("", "").divider(Span::styled(" › ", FAINT)),
        tabs_area,
    );
    canvas.render(modes, modes_area);
    canvas.render(
        gauge(slideshow),
        Rect {
            width: gauge_area.width.saturating_sub(2),
            ..gauge_area
        },
    );
    canvas.render(place, place_area);
}

/// The titles of the phases, and the index of the present one among them. Where they do not all
/// fit, only the present one is named.
fn phase_titles(run: &Run, step: usize, room: u16) -> (Vec<Span<'static>>, usize) {
    let mut titles = Vec::new();
    for phase in &run.phases {
        titles.push(phase_title(phase.task));
    }
    let mut phases = run.phases.iter();
    let present = phases
        .position(|phase| phase.steps.contains(&step))
        .unwrap_or(0);
    if NAME.len() as u16 + width_of(&titles) > room {
        return (vec![titles.swap_remove(present)], 0);
    }
    (titles, present)
}

/// The bar that shows how far the slide has got.
fn gauge(slideshow: &Slideshow) -> LineGauge<'static> {
    let share = slideshow.visualizer.step() as f64 / slideshow.last_step().max(1) as f64;
    LineGauge::default()
        .label("")
        .ratio(share.min(1.0))
        .filled_symbol(line::THICK_HORIZONTAL)
        .filled_style(STRONG)
        .unfilled_style(FAINT)
}

/// Takes some columns out of `room`, and gives how many it got: all of them, or none.
fn claim(room: &mut u16, columns: u16) -> u16 {
    if columns > *room {
        return 0;
    }
    *room -= columns;
    columns
}

fn place(slideshow: &Slideshow, columns: u16) -> String {
    let slides = slideshow.player().lesson().slides.len();
    let last = grouped(slideshow.last_step());
    let step = format!(
        "step {:>digits$}/{last}",
        grouped(slideshow.visualizer.step()),
        digits = last.len()
    );
    let step = if slideshow.visualizer.pace().is_some() {
        format!("▶ {step}")
    } else {
        step
    };
    let with_slide = format!(
        "slide {}/{}  {step}",
        grouped(slideshow.player().slide_index() + 1),
        grouped(slides)
    );
    if slides > 1 && with_slide.len() + " Evaluate ".len() < columns.into() {
        with_slide
    } else {
        step
    }
}

/// The title of the lesson and the note of its slide.
#[derive(Default)]
pub(super) struct LessonNote {
    lines: Vec<Line<'static>>,
    displaced: Option<Prose>,
}

impl LessonNote {
    pub fn new(slideshow: &Slideshow, screen: Rect, theme: Theme) -> Self {
        let Some(title) = slideshow.player().lesson().title.as_deref() else {
            return Self::default();
        };
        let note = slideshow.note();
        let words = note.clone().unwrap_or_default();
        // The lines of a list or of code must start under each other.
        let gap = if words.lines().count() > 1 {
            "\n"
        } else {
            "  "
        };
        let whole = Prose::from(format!("{}{gap}{words}", code(clip_end(title, 50))));
        // Such a slide has the title in its header.
        let whole = if slideshow.player().is_cut_to_its_point() {
            note.clone()
        } else {
            Some(whole)
        };
        let Some(whole) = whole else {
            return Self::default();
        };
        let lines = Words::new(&whole, theme).lines(screen.width);
        // With no stage, there is no reason whose place the note could take.
        let has_stage = slideshow.visualizer.by_hand().is_none();
        let rows_left = usize::from(screen.height).saturating_sub(lines.len());
        let is_roomy =
            rows_left > ROWS_FOR_STAGE.into() && (screen.height > ROWS_FOR_NOTE || !has_stage);
        if is_roomy {
            return Self {
                lines,
                displaced: None,
            };
        }
        Self {
            lines: Vec::new(),
            displaced: if slideshow.is_at_opening_step() {
                note
            } else {
                None
            },
        }
    }

    pub fn rows(&self) -> u16 {
        self.lines.len() as u16
    }

    /// The note, if it has no room here and now is the time for it.
    pub fn displaced(&self) -> Option<&Prose> {
        self.displaced.as_ref()
    }
}

impl Widget for &LessonNote {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        Paragraph::new(self.lines.clone()).render(area, buffer);
    }
}

fn phase_title(task: Task) -> Span<'static> {
    Span::styled(format!(" {} ", phase_name(task)), FAINT)
}

/// The width of the titles as tabs, with a divider between each two.
fn width_of(titles: &[Span<'_>]) -> u16 {
    let with_dividers: u16 = titles.iter().map(|title| title.width() as u16 + 3).sum();
    with_dividers - 2
}
