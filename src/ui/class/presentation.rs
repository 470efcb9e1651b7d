//! What the teacher shows the class, and how a follower sees it.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Span;

use super::asked::{Asked, Form, Response};
use super::keys::{INTERRUPTED, SENDING};
use super::open_pane::draw_groups;
use crate::explain::{Prose, code};
use crate::practice::OpenQuestion;
use crate::ui::Visualizer;
use crate::ui::app::motion_notice;
use crate::ui::canvas::Canvas;
use crate::ui::keymap::{ALWAYS, Command, Keymap, VISUALIZER, VOTING, WHILE_TYPING, key_for, letter};
use crate::ui::motion::{Motion, Ride};
use crate::ui::question::{PollPane, draw_marked_answer, draw_typing};
use crate::ui::theme::CHOSEN;
use crate::ui::visualizer::{Typing, draw_visualizer};
use crate::ui::widgets::footer::{Footer, above_footer};
use crate::ui::widgets::line_edit::LineEdit;
use crate::ui::widgets::words::Words;

/// What the teacher shows the class.
#[derive(Clone, Debug)]
pub(crate) struct Presentation {
    pub(super) visualizer: Visualizer,
    pub(super) ride: Option<Ride>,
    pub(super) asked: Option<Asked>,
    /// How often everyone has been called back.
    pub(super) calls: u64,
}

/// All that sets one follower's screen apart from another's, besides size and theme.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Following {
    pub(super) response: Option<Response>,
    /// Whether to say that someone else is here under their name.
    pub(super) shares_name: bool,
    /// Whether a question has caught them typing.
    pub(super) interrupted: bool,
    pub(super) motion: Motion,
}

impl Presentation {
    pub fn new(visualizer: Visualizer) -> Self {
        Self { visualizer, ride: None, asked: None, calls: 0 }
    }

    pub(super) fn keymap(&self, following: &Following) -> Keymap {
        match self.asked.as_ref().map(|asked| &asked.form) {
            None => vec![VISUALIZER, ALWAYS],
            Some(_) if following.interrupted => vec![INTERRUPTED],
            Some(Form::Poll(poll, None)) => vec![&VOTING[..poll.options.len()], ALWAYS],
            Some(Form::Poll(..)) => vec![ALWAYS],
            Some(Form::Open(_, None)) => vec![SENDING, WHILE_TYPING],
            // The reveal may catch a student in the middle of a `q`.
            Some(Form::Open(..)) => vec![WHILE_TYPING],
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, following: &Following) {
        self.draw_with_draft(canvas, following, None);
    }

    pub(super) fn draw_with_draft(&self, canvas: &mut Canvas, following: &Following, draft: Option<&Draft>) {
        let keymap = self.keymap(following);
        canvas.render(Footer { keymap: &keymap, notice: None, theme: canvas.theme }, canvas.area());
        let (state, advice) = self.status(following);
        let area = above_footer(draw_status(canvas, state, &advice));
        let Some(asked) = &self.asked else {
            let ride = self.ride.filter(|_| following.motion == Motion::On);
            return draw_visualizer(&self.visualizer, canvas, area, Typing::Nothing, ride);
        };
        let scene = self.visualizer.scene(asked.step());
        match (&asked.form, &following.response) {
            (Form::Poll(poll, tally), response) => {
                let vote = if let Some(Response::Vote(option)) = response { Some(*option) } else { None };
                PollPane { scene, poll, tally: tally.as_deref(), vote, aside: "" }.draw(canvas, area);
            }
            (Form::Open(open, None), response) => {
                let sent = Draft::new(asked.number, response.as_ref());
                let Draft { line, trouble, .. } = draft.unwrap_or(&sent);
                let send = key_for(SENDING, Command::Accept);
                let advice = match (draft, response) {
                    (None, Some(_)) => "Sent. You can still change it.".into(),
                    _ => format!("Type your answer, and press {send} to send it.").into(),
                };
                draw_typing(&scene, canvas, area, &open.words, line, trouble.as_ref().unwrap_or(&advice));
            }
            (Form::Open(..), Some(Response::Typed(answer))) => draw_marked_answer(&scene, canvas, area, answer),
            (Form::Open(open, Some(groups)), _) => draw_groups(&scene, canvas, area, open, groups),
        }
    }

    /// The student's state in a word, and some advice.
    fn status(&self, following: &Following) -> (&'static str, String) {
        const SHARED_NAME: &str = "Another screen has your name and your vote.";
        let Following { response, shares_name, interrupted, motion } = following;
        let Some(asked) = &self.asked else {
            let advice = match motion {
                _ if *shares_name => SHARED_NAME.to_owned(),
                Motion::On => "Step or edit to explore.".to_owned(),
                Motion::Off => motion_notice(*motion),
            };
            return ("Following", advice);
        };
        let advice = match (&asked.form, response) {
            _ if *interrupted => format!("Your work is kept. {} joins in.", key_for(INTERRUPTED, Command::Accept)),
            (_, None) if asked.is_revealed() => "The question has closed.".to_owned(),
            (_, None) if *shares_name => SHARED_NAME.to_owned(),
            (Form::Poll(_, None), Some(Response::Vote(option))) => {
                format!("You chose {}. You can still change it.", letter(*option))
            }
            (Form::Poll(poll, Some(_)), Some(Response::Vote(option))) => match poll.options.get(*option) {
                Some(chosen) if chosen.right => "You were right.".to_owned(),
                _ => format!("You chose {}, which was not right.", letter(*option)),
            },
            (Form::Poll(..), _) => "Press the letter of your answer.".to_owned(),
            (Form::Open(_, Some(_)), Some(Response::Typed(answer))) => format!("You answered {}.", code(&answer.text)),
            (Form::Open(..), _) => "No names are shown to the room.".to_owned(),
        };
        (if let Form::Poll(..) = asked.form { "Poll" } else { "Question" }, advice)
    }
}

/// An answer that is being typed.
pub(super) struct Draft {
    /// The number of its question.
    pub question: u64,
    pub line: LineEdit,
    /// Why it could not be read, when it was last sent.
    pub trouble: Option<Prose>,
}

impl Draft {
    /// It starts from what was last sent.
    pub fn new(question: u64, sent: Option<&Response>) -> Self {
        let text = if let Some(Response::Typed(answer)) = sent { answer.text.as_str() } else { "" };
        Self { question, line: LineEdit::new(text, OpenQuestion::MOST_CHARS), trouble: None }
    }
}

/// Draws the student's state and some advice at the top of the screen, and gives the rest of it.
pub(super) fn draw_status(canvas: &mut Canvas, state: &str, advice: &str) -> Rect {
    let (state, advice) = (Span::styled(format!(" {state} "), CHOSEN), advice.into());
    let columns = Layout::horizontal([Constraint::Length(state.width() as u16), Constraint::Fill(1)]).spacing(1);
    let words = Words::new(&advice, canvas.theme);
    let rows = words.rows(columns.split(canvas.area())[1].width).min(2);
    let [top, rest] = Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]).areas(canvas.area());
    let [state_area, advice_area] = columns.areas(top);
    canvas.render(state, state_area);
    canvas.render(words, advice_area);
    rest
}
