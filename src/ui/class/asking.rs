//! The teacher's layer while the class is being asked a question.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::invitation::JoinScreen;
use super::presentation::ClassQuestion;
use super::{Attendance, Invitation};
use crate::explain::code;
use crate::practice::{ClosedQuestion, Quiz, group_answers};
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::Shared;
use crate::ui::widgets::scores::draw_score;
use crate::ui::{Canvas, Input, Request};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Reveal,
    Close,
    Invite,
    PlayMistake,
}

const OPEN: &[Binding<Command>] = &[
    bind(&[Enter], Command::Reveal, "reveal", "close and reveal"),
    bind(&[Esc], Command::Close, "close", "close without revealing"),
    bind(&[Char('j')], Command::Invite, "join", "show how to join"),
];

/// A question that a slide has asked must not hold up a clicker.
const CLICKER: &[Binding<Command>] =
    &[bind(&[Right, Char(' '), PageDown, Down], Command::Reveal, "", "close and reveal")];

const REVEALED: &[Binding<Command>] = &[
    bind(&[Right, Char(' '), PageDown, Down, Enter, Esc, Char('j')], Command::Close, "go on", "back to the expression"),
    bind(&[Char('w')], Command::PlayMistake, "play the mistake", "play the commonest mistake"),
];

pub(super) struct Asking {
    pub question: ClassQuestion,
    pub is_the_slide_s: bool,
    pub attendance: Attendance,
    pub invitation: Invitation,
}

impl Asking {
    /// Takes no more answers, if it still did.
    fn reveal(&mut self) -> Vec<Effect> {
        if self.question.results.is_some() {
            return Vec::new();
        }
        let (quiz, answers) = (self.question.quiz.clone(), self.attendance.close_question());
        let verdicts: Vec<_> = answers.iter().map(|(_, verdict)| Arc::clone(verdict)).collect();
        self.question.results = Some(group_answers(&quiz, &verdicts).into());
        vec![Effect::Host(Request::SaveQuestion(ClosedQuestion { quiz, answers }))]
    }
}

impl Layer for Asking {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        match self.question.results {
            Some(_) if self.question.commonest_mistake().is_some() => Keymap::new(REVEALED),
            Some(_) => Keymap::new(REVEALED).without(|command| command == Command::PlayMistake),
            None if self.is_the_slide_s => Keymap::new(OPEN).then(CLICKER),
            None => Keymap::new(OPEN),
        }
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        match command {
            Command::Reveal => self.reveal(),
            Command::Close => self.reveal().into_iter().chain([Effect::Close]).collect(),
            Command::Invite => vec![JoinScreen::open(&self.invitation, &self.attendance)],
            Command::PlayMistake => {
                if let Some(rule) = self.question.commonest_mistake() {
                    shared.visualizer.play_mistake(rule);
                }
                vec![Effect::Close]
            }
        }
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        let notice = format!("No steps while the question is open. {} reveals it.", key_for(OPEN, Command::Reveal));
        Vec::from_iter(
            (matches!(input, Input::Key(_)) && self.question.results.is_none()).then(|| Effect::tell(notice)),
        )
    }

    fn quiz(&self) -> Option<&Quiz> {
        Some(&self.question.quiz)
    }

    fn abandon(&mut self, _: &mut Shared) -> Vec<Effect> {
        self.reveal()
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, area: Rect) {
        if self.question.results.is_some() {
            self.question.draw(None, 0, canvas, area);
            return;
        }
        let (answered, all) = self.attendance.turnout();
        let verb = if self.question.quiz.poll().is_some() { "voted" } else { "answered" };
        let under = self.question.draw(None, if area.height >= 34 { 5 } else { 1 }, canvas, area);
        let words = code(format!("{answered} of {all} {verb}")).into();
        draw_score(canvas, Rect { height: under.height.min(8), ..under }, &format!("{answered}/{all}"), &[words]);
    }
}
