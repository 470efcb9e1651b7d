//! A slide's question, put to one student.

use ratatui::layout::Rect;

use super::Visualizer;
use crate::diagnosis::WrongRule;
use crate::explain::Prose;
use crate::lesson::Ask;
use crate::practice::{MarkedAnswer, OpenQuestion, Poll};
use crate::ui::Canvas;
use crate::ui::keymap::{
    ALWAYS, ANSWERED, Command, Keymap, MISTAKEN, SKIPPING, SKIPPING_TYPED, TYPED_ANSWER, VOTING, WHILE_TYPING, key_for,
};
use crate::ui::question::{PollPane, draw_marked_answer, draw_typing, draw_verdict};
use crate::ui::widgets::line_edit::LineEdit;

#[derive(Debug)]
pub(super) enum Quiz {
    Choosing(Poll),
    Chosen(Poll, usize),
    /// With the reason why the last try could not be read.
    Typing(Box<OpenQuestion>, LineEdit, Option<Prose>),
    Marked(MarkedAnswer),
}

impl Quiz {
    /// `None` if there is nothing to ask at this step.
    pub fn new(ask: Ask, visualizer: &Visualizer) -> Option<Self> {
        let stepper = &visualizer.stepper;
        match ask {
            // The options keep their order each time that the slide is seen.
            Ask::Next => Poll::new(ask, stepper, (visualizer.slide + stepper.step()) as u64).map(Self::Choosing),
            Ask::Result => OpenQuestion::new(stepper)
                .map(|it| Self::Typing(Box::new(it), LineEdit::new("", OpenQuestion::MOST_CHARS), None)),
        }
        .ok()
    }

    pub fn keymap(&self) -> Keymap {
        match self {
            Self::Choosing(poll) => vec![&VOTING[..poll.options.len()], SKIPPING, ALWAYS],
            Self::Typing(_, line, _) if line.text().is_empty() => vec![TYPED_ANSWER, SKIPPING, WHILE_TYPING],
            Self::Typing(..) => vec![TYPED_ANSWER, SKIPPING_TYPED, WHILE_TYPING],
            _ if self.wrong_rule().is_some() => vec![ANSWERED, MISTAKEN, ALWAYS],
            _ => vec![ANSWERED, ALWAYS],
        }
    }

    pub fn line(&mut self) -> Option<&mut LineEdit> {
        if let Self::Typing(_, line, _) = self { Some(line) } else { None }
    }

    /// The question after a command that tries to answer it.
    pub fn answered(self, command: Command) -> Self {
        match (self, command) {
            (Self::Choosing(poll), Command::Choose(option)) => Self::Chosen(poll, option),
            (Self::Typing(question, line, _), _) => match question.mark(line.text()) {
                Ok(answer) => Self::Marked(answer),
                Err(reason) => Self::Typing(question, line, Some(reason)),
            },
            (unchanged, _) => unchanged,
        }
    }

    pub fn wrong_rule(&self) -> Option<WrongRule> {
        match self {
            Self::Chosen(poll, option) => poll.options[*option].mistake.map(WrongRule::from),
            Self::Marked(answer) => answer.cause.rules().first().copied(),
            _ => None,
        }
    }

    pub fn draw(&self, visualizer: &Visualizer, canvas: &mut Canvas, area: Rect) {
        let scene = visualizer.scene(visualizer.stepper.step());
        match self {
            Self::Choosing(poll) => {
                PollPane { scene, poll, tally: None, vote: None, aside: "press a letter" }.draw(canvas, area);
            }
            Self::Chosen(poll, option) => {
                let scene = poll.asked_step.map_or(scene, |step| scene.before_move(step));
                draw_verdict(&scene, canvas, area, poll.options[*option].right, &poll.feedback(*option, scene.run));
            }
            Self::Typing(question, line, trouble) => {
                let advice = format!("Type your answer, and press {}.", key_for(TYPED_ANSWER, Command::Accept)).into();
                draw_typing(&scene, canvas, area, &question.words, line, trouble.as_ref().unwrap_or(&advice));
            }
            Self::Marked(answer) => draw_marked_answer(&scene, canvas, area, answer),
        }
    }
}
