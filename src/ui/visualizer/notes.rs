//! The words beside the stack: the reason for the step, or help with what is being typed.

use ratatui::layout::{Constraint, Layout, Rect};

use super::Visualizer;
use super::prompt::{Asking, Editor, Prompt};
use crate::algorithm::Action;
use crate::explain::{Prose, offer_fix, reading_note, why};
use crate::syntax::ErrorKind;
use crate::ui::Canvas;
use crate::ui::keymap::{Command, VISUALIZER, key_for};
use crate::ui::stage::Scene;
use crate::ui::theme::BAD;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::words::{Explanation, Words};

/// Enough for nearly every reason, so that the parts of the screen do not jump from step to step.
const REASON_CHARS: u16 = 165;

/// The rows to keep for a reason at this width, with its heading and its headline.
pub(super) fn reason_rows(columns: u16) -> u16 {
    2 + REASON_CHARS.div_ceil(columns.max(1))
}

/// What is being typed over the visualizer.
#[derive(Clone, Copy)]
pub(crate) enum Typing<'a> {
    Nothing,
    Expression(&'a Editor),
    Prompt(&'a Prompt),
}

pub(super) enum Notes<'a> {
    Reason { scene: &'a Scene<'a>, words: Prose },
    SlideNote(Prose),
    Editing(&'a Editor),
    Prompt(&'a Prompt),
}

impl<'a> Notes<'a> {
    pub fn new(visualizer: &Visualizer, scene: &'a Scene<'a>, typing: Typing<'a>, slide_note: Option<&Prose>) -> Self {
        let with_advice = |words: &Prose| Prose::from(format!("{words} {}", advice(visualizer)));
        match (typing, slide_note) {
            (Typing::Expression(editor), _) => Self::Editing(editor),
            (Typing::Prompt(prompt), _) => Self::Prompt(prompt),
            (Typing::Nothing, Some(note)) => Self::SlideNote(with_advice(note)),
            (Typing::Nothing, None) => Self::Reason { scene, words: with_advice(&why(scene.run, &scene.at)) },
        }
    }

    pub fn is_about_the_step(&self) -> bool {
        matches!(self, Self::Reason { .. })
    }

    /// Beside a view, a reason that does not fit is left out rather than cut short, and its headline stands alone.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, yields_to_view: bool) {
        let theme = canvas.theme;
        let mut explain = |heading, headline, words: &Prose| {
            canvas.render(Explanation { heading, headline, words: Words::new(words, theme) }, area);
        };
        match self {
            Self::Reason { scene, words } => {
                let is_fault = scene.at.action() == Some(Action::Fault);
                let heading = if is_fault { Heading::styled("Error", BAD) } else { Heading::new("Why") };
                let is_left_out =
                    yields_to_view && !is_fault && Words::new(words, theme).rows(area.width) >= area.height;
                let nothing = Prose::default();
                explain(heading, Some(scene.headline(area.width)), if is_left_out { &nothing } else { words });
            }
            Self::SlideNote(note) => explain(Heading::new("Note"), None, note),
            Self::Editing(editor) => explain(Heading::new("Editing"), None, &editor.status()),
            Self::Prompt(prompt) => {
                let rows = [Constraint::Length(1), Constraint::Length(1), Constraint::Fill(1)];
                let [heading, line, advice] = Layout::vertical(rows).areas(area);
                canvas.render(
                    &Heading::new(if prompt.asking == Asking::Values { "Values" } else { "Go to step" }),
                    heading,
                );
                prompt.line.draw(canvas, line, None);
                canvas.render(Words::new(&prompt.advice, theme), advice);
            }
        }
    }
}

/// The key that is of most use at this step, where that is not plain.
fn advice(visualizer: &Visualizer) -> String {
    let (stepper, run) = (&visualizer.stepper, visualizer.run());
    let key = |command| key_for(VISUALIZER, command);
    let more_slides = visualizer.slide + 1 < visualizer.lesson.slides.len();
    let lacks_value = |node| stepper.task().builds().is_none() && run.value(node).is_none();
    match (stepper.at().event, run.error) {
        _ if visualizer.due_question().is_some() => format!("Press {} for a question.", key(Command::Next)),
        (None, _) if visualizer.greets_newcomer => {
            format!("Press {} to start. New to postfix? {} opens a course.", key(Command::Next), key(Command::Lessons))
        }
        (None, _) => {
            let reading = reading_note(&run.expression).map(|note| format!("It is {note}. ")).unwrap_or_default();
            format!("{reading}Press {} to start.", key(Command::Next))
        }
        (Some(event), Some(error)) if event.action == Action::Fault => match (error.kind, stepper.run().fix()) {
            (ErrorKind::Overflow { .. }, _) => {
                format!("Press {} for a linked stack, which never fills.", key(Command::Storage))
            }
            (_, Some(fix)) => offer_fix(fix, &key(Command::Fix)),
            _ => format!("Press {} to edit.", key(Command::Edit)),
        },
        _ if stepper.is_at_end() && more_slides => format!("{} goes to the next slide.", key(Command::Next)),
        _ if stepper.is_at_end() && run.tree.root().is_some_and(lacks_value) => {
            format!("Press {} to give them.", key(Command::Values))
        }
        (Some(event), _) if event.action == Action::Finish && !stepper.is_at_end() => {
            format!("{} goes on.", key(Command::Next))
        }
        (Some(event), _)
            if event.action == Action::Load && lacks_value(event.subject) && stepper.at().values.depth == 1 =>
        {
            format!("Press {} to give names values.", key(Command::Values))
        }
        _ => String::new(),
    }
}
