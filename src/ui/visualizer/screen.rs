//! Draws the visualizer: the header, the machine's panes, the reason and the views.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::Visualizer;
use super::prompt::{Asking, Editor, Prompt};
use crate::choice::Choice;
use crate::explain::text::{clip_end, grouped};
use crate::explain::{Prose, code, offer_fix, reading_note, why};
use crate::lesson::View;
use crate::machine::{Action, Task};
use crate::syntax::{ErrorKind, Notation};
use crate::ui::canvas::{below, inside};
use crate::ui::keymap::{Command, VISUALIZER, key_for};
use crate::ui::panes::{self, Layout, Lower, Scene};
use crate::ui::theme::{BAD, CHOSEN, FAINT, STRONG};
use crate::ui::widgets::chrome::{header, progress_bar};
use crate::ui::{Canvas, views};

/// With fewer rows than this a slide's note shares the pane of the reason.
const ROWS_FOR_NOTE: u16 = 20;

/// What is being typed over the visualizer.
#[derive(Clone, Copy)]
pub(crate) enum Typing<'a> {
    Nothing,
    Expression(&'a Editor),
    Prompt(&'a Prompt),
}

/// What the pane under the machine holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Topic {
    Why,
    Error,
    Note,
    Editing,
    Prompt(Asking),
}

impl Topic {
    fn title(self) -> Line<'static> {
        let name = match self {
            Self::Why => "Why",
            Self::Error => "Error",
            Self::Note => "Note",
            Self::Editing => "Editing",
            Self::Prompt(Asking::Values) => "Values",
            Self::Prompt(Asking::Step) => "Go to step",
        };
        Line::styled(format!(" {name} "), if self == Self::Error { BAD } else { STRONG })
    }
}

impl Visualizer {
    pub fn draw(&self, canvas: &mut Canvas, typing: Typing<'_>) {
        self.draw_header(canvas);
        let note = self.draw_note(canvas);
        let scene = match typing {
            Typing::Expression(editor) => Scene::new(&editor.preview, 0),
            _ => Scene::new(self.run(), self.stepper.step()),
        };
        let has_views = Layout::has_views(canvas.free, scene.task);
        let advised = |text: Prose| format!("{text} {}", self.advice(has_views)).into();
        let (topic, text) = match (typing, note) {
            (Typing::Expression(editor), _) => (Topic::Editing, editor.status()),
            (Typing::Prompt(prompt), _) => (Topic::Prompt(prompt.asking), prompt.advice.clone()),
            (_, Some(note)) => (Topic::Note, advised(note)),
            _ if scene.at.action() == Some(Action::Fault) => (Topic::Error, advised(why(scene.run, &scene.at))),
            _ => (Topic::Why, advised(why(scene.run, &scene.at))),
        };
        let input_rows = u16::from(matches!(typing, Typing::Prompt(_)));
        let rows_for = |columns| canvas.wrap(&text, columns).len() as u16 + input_rows;
        let mut layout = Layout::new(canvas.free, scene.task, Lower::ReasonAndViews(&rows_for));
        let wants_zoom = self.zoomed || (self.view == View::WhatIf && layout.views.is_none());
        if wants_zoom && matches!(topic, Topic::Why | Topic::Error) {
            layout = Layout::zoomed(canvas.free, &rows_for);
        }
        let view_panes = layout.views.map(|area| views::arrange(area, self.view, self.zoomed)).unwrap_or_default();
        view_panes.iter().for_each(|&(_, pane)| canvas.border(pane));
        panes::draw(canvas, &layout, &scene, matches!(typing, Typing::Expression(_)));
        match typing {
            Typing::Expression(Editor { line, preview, .. }) => {
                let expression = &preview.expression;
                let fault = expression.error().map(|error| expression.span(expression.culprit(error)).range());
                line.draw(canvas, inside(layout.source), fault);
            }
            Typing::Prompt(prompt) => prompt.line.draw(canvas, inside(layout.lower), None),
            Typing::Nothing => {}
        }
        canvas.titles(layout.lower, topic.title(), "");
        canvas.prose(below(inside(layout.lower), input_rows.into()), &text);
        views::draw(
            canvas,
            &view_panes,
            &scene,
            self.view,
            self.what_if.as_deref().filter(|_| !matches!(typing, Typing::Expression(_))),
        );
    }

    /// Whether a screen of this size has room for a view beside the main panes.
    pub fn has_room_for_views(&self, rows: u16, columns: u16) -> bool {
        let note_rows = if self.lesson.title.is_some() && rows >= ROWS_FOR_NOTE + 2 { 2 } else { 0 };
        let area = Rect::new(0, 0, columns, rows.saturating_sub(2 + note_rows));
        Layout::has_views(area, self.stepper.task())
    }

    pub fn draw_header(&self, canvas: &mut Canvas) {
        let (run, step) = (self.run(), self.stepper.step());
        let mut left = Line::from(Span::styled("shunt ", STRONG));
        for (index, phase) in run.phases.iter().enumerate() {
            let name = match phase.task {
                Task::Convert(_) => "Convert",
                Task::Rebuild(_) => "Rebuild",
                Task::Evaluate | Task::TwoStack(_) => "Evaluate",
            };
            left.push_span(Span::styled(if index == 0 { " " } else { " › " }, FAINT));
            left.push_span(Span::styled(format!(" {name} "), if phase.steps.contains(&step) { CHOSEN } else { FAINT }));
        }
        let slides = self.lesson.slides.len();
        let slide =
            if slides > 1 { format!("slide {}/{}  ", grouped(self.slide + 1), grouped(slides)) } else { String::new() };
        let last = grouped(run.last_step());
        let place = format!(
            "{slide}{} {:>digits$}/{last}",
            if self.playing { "▶ step" } else { "step" },
            grouped(step),
            digits = last.len()
        );
        let method =
            if run.settings.from == Notation::Infix { format!("{}, ", run.settings.method()) } else { String::new() };
        let modes = Line::from(Span::styled(format!("{method}{}", run.settings.numbers), FAINT));
        let bar = progress_bar(step, run.last_step(), usize::from(canvas.free.width / 5));
        let least_for_bar = if slides > 1 { 100 } else { 78 };
        let extras = if canvas.free.width < least_for_bar { vec![modes] } else { vec![bar, modes] };
        header(canvas, &left, &extras, &Line::from(place));
    }

    /// Draws the lesson's title and note where there is room. Otherwise gives the note, if now is the time for it.
    fn draw_note(&self, canvas: &mut Canvas) -> Option<Prose> {
        let title = self.lesson.title.as_deref()?;
        let slide = &self.lesson.slides[self.slide];
        let note = slide
            .note
            .as_deref()
            .filter(|_| self.on_slide)
            .map(|note| Prose::from_backticks(&clip_end(note.trim(), 1000)));
        if canvas.free.height < ROWS_FOR_NOTE {
            return note.filter(|_| self.stepper.step() == slide.setup.step.unwrap_or(0));
        }
        let heading = format!("{}  {}", code(clip_end(title, 50)), note.clone().unwrap_or_default());
        let lines = canvas.wrap(&heading.into(), canvas.free.width - 2);
        let rows = (lines.len() as u16).min(canvas.free.height - 13);
        let area = canvas.take_top(rows);
        canvas.lines(area, &lines);
        None
    }

    /// The key that is of most use at this step, where that is not plain.
    fn advice(&self, has_views: bool) -> String {
        let (run, at) = (self.run(), self.stepper.at());
        let key = |command| key_for(VISUALIZER, command);
        let more_slides = self.slide + 1 < self.lesson.slides.len();
        let lacks_value = |node| self.stepper.task().builds().is_none() && run.value(node).is_none();
        match (at.event, run.error) {
            (None, _) => {
                let reading = reading_note(&run.expression).map(|note| format!("It is {note}. ")).unwrap_or_default();
                let is_hidden = !has_views && !self.zoomed && ![View::default(), View::WhatIf].contains(&self.view);
                let view = if is_hidden {
                    format!(", {} for the {} view", key(Command::NextView), self.view.about())
                } else {
                    String::new()
                };
                format!("{reading}Press {} to start{view}.", key(Command::Next))
            }
            (Some(event), Some(error)) if event.action == Action::Fault => match (error.kind, self.stepper.fix()) {
                (ErrorKind::Overflow { .. }, _) => {
                    format!("Press {} for a linked stack, which never fills.", key(Command::Storage))
                }
                (_, Some(fix)) => offer_fix(fix, &key(Command::Fix)),
                _ => format!("Press {} to edit.", key(Command::Edit)),
            },
            _ if self.stepper.is_at_end() && more_slides => format!("{} goes to the next slide.", key(Command::Next)),
            _ if self.stepper.is_at_end() && run.tree.root().is_some_and(lacks_value) => {
                format!("Press {} to give them.", key(Command::Values))
            }
            (Some(event), _) if event.action == Action::Finish && !self.stepper.is_at_end() => {
                format!("{} goes on.", key(Command::Next))
            }
            (Some(event), _) if event.action == Action::Load && lacks_value(event.subject) => {
                format!("Press {} to give names values.", key(Command::Values))
            }
            _ => String::new(),
        }
    }
}
