//! A student's screen: their stack of layers, kept up with what the teacher presents.

use std::sync::Arc;
use std::time::{Duration, Instant};

use ratatui::layout::{Constraint, Layout};
use ratatui::text::Span;

use super::attendance::Seat;
use super::following::{
    Answering, EXPLORING, Exploring, ExploringCommand, Following, INTERRUPTED, Interrupted, JoinIn,
};
use super::{Attendance, Presentation};
use crate::explain::code;
use crate::ui::app::motion_notice;
use crate::ui::keymap::key_for;
use crate::ui::layer::Effect;
use crate::ui::question::letter;
use crate::ui::theme::CHOSEN;
use crate::ui::widgets::words::Words;
use crate::ui::{App, Canvas, Input, Motion, Request, Shared};

const BRIEF_WARNING: Duration = Duration::from_secs(4);

/// All that sets one follower's screen apart from another's, besides size and theme.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Look {
    advice: String,
    answer: String,
    motion: Motion,
}

pub(crate) struct StudentScreen {
    app: App,
    seat: Arc<Seat>,
    /// Until this time, a connection under their name is mentioned even though it may be their own dropped link.
    warns_until: Option<Instant>,
}

impl StudentScreen {
    pub fn arrive(name: String, attendance: &Attendance, shared: Shared, now: Instant) -> Self {
        let seat = Arc::new(attendance.arrive(name));
        let following = Following(Arc::new(Presentation::new(shared.visualizer.clone())));
        Self {
            app: App::on(following, shared),
            warns_until: seat.may_share_name().then_some(now + BRIEF_WARNING),
            seat,
        }
    }

    /// Takes notice of a new presentation. A question covers whatever they were doing, and that comes back afterwards.
    pub fn watch(&mut self, presentation: &Arc<Presentation>, now: Instant) {
        let Some(following) = self.app.find_mut::<Following>() else { return };
        let before = std::mem::replace(&mut following.0, presentation.clone());
        if presentation.calls != before.calls {
            self.app.leave_from::<Exploring>(now);
        }
        let number = presentation.question.as_ref().map(|question| question.number);
        if self.app.find::<Answering>().map(|answering| answering.question.number) != number {
            self.app.leave_from::<Answering>(now);
            let is_busy = self.app.find::<Exploring>().is_some() && !self.app.top_is::<Exploring>();
            if let Some(question) = &presentation.question {
                let mut effects = vec![Effect::open(Answering::new(question, self.seat.clone()))];
                effects.extend(is_busy.then(|| Effect::open(Interrupted)));
                self.app.carry_out(effects, now);
                self.app.tell(None);
            }
        }
        if let (Some(question), Some(answering)) = (&presentation.question, self.app.find_mut::<Answering>()) {
            answering.update(question);
        }
    }

    pub fn is_on_their_own(&self) -> bool {
        self.app.find::<Exploring>().is_some() && self.app.find::<Answering>().is_none()
    }

    /// If they see just what other followers see, what that depends on.
    pub fn shared_look(&self) -> Option<Look> {
        let attempt = self.app.find::<Answering>().map(|answering| &answering.attempt);
        let is_plain = self.app.top_is::<Following>() || self.app.top_is::<Answering>();
        (is_plain && !self.app.has_notice() && attempt.is_none_or(|attempt| !attempt.has_draft())).then(|| Look {
            advice: self.status().1,
            answer: attempt.map(|attempt| attempt.typed().to_owned()).unwrap_or_default(),
            motion: self.app.shared.motion,
        })
    }

    pub fn handle(&mut self, input: Input, now: Instant) -> Vec<Request> {
        self.warns_until.take_if(|until| *until <= now);
        if let Input::Key(_) = input {
            self.seat.note_key();
        }
        let requests = self.app.handle(input, now);
        if self.app.top_is::<Following>() {
            // The top line says all that a follower needs to be told.
            self.app.tell(None);
        }
        requests
    }

    /// The student's state in a word, and some advice.
    fn status(&self) -> (&'static str, String) {
        const SHARED_NAME: &str = "Another screen has your name and your vote.";
        let shares_name = self.warns_until.is_some() || self.seat.shares_name();
        let Some(Answering { question, .. }) = self.app.find() else {
            let follow = key_for(EXPLORING, ExploringCommand::Follow);
            return match self.app.shared.motion {
                _ if self.app.top_is::<Exploring>() => ("On your own", format!("{follow} follows the teacher again.")),
                _ if self.is_on_their_own() => {
                    ("On your own", format!("Esc, then {follow}, follows the teacher again."))
                }
                _ if shares_name => ("Following", SHARED_NAME.to_owned()),
                Motion::On => ("Following", "Step or edit to explore.".to_owned()),
                Motion::Off => ("Following", motion_notice(Motion::Off)),
            };
        };
        let (poll, is_revealed, sent) = (question.quiz.poll(), question.results.is_some(), self.seat.response());
        let vote = poll.zip(sent.as_ref()).and_then(|(poll, sent)| poll.place_of(sent)).map(letter);
        let advice = match (sent, vote) {
            _ if self.app.top_is::<Interrupted>() => {
                format!("Your work is kept. {} joins in.", key_for(INTERRUPTED, JoinIn))
            }
            (None, _) if is_revealed => "The question has closed.".to_owned(),
            (None, _) if shares_name => SHARED_NAME.to_owned(),
            (_, Some(vote)) if !is_revealed => format!("You chose {vote}. You can still change it."),
            (Some(sent), Some(_)) if sent.is_right() => "You were right.".to_owned(),
            (_, Some(vote)) => format!("You chose {vote}, which was not right."),
            _ if poll.is_some() => "Press the letter of your answer.".to_owned(),
            (Some(sent), None) if is_revealed => format!("You answered {}.", code(&sent.answer)),
            _ => "No names are shown to the room.".to_owned(),
        };
        (if poll.is_some() { "Poll" } else { "Question" }, advice)
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let (state, advice) = self.status();
        let (state, advice) = (Span::styled(format!(" {state} "), CHOSEN), advice.into());
        let columns = Layout::horizontal([Constraint::Length(state.width() as u16), Constraint::Fill(1)]).spacing(1);
        let words = Words::new(&advice, canvas.theme);
        let rows = words.rows(columns.split(canvas.area())[1].width).min(2);
        let [top, rest] = Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]).areas(canvas.area());
        let [state_area, advice_area] = columns.areas(top);
        canvas.render(state, state_area);
        canvas.render(words, advice_area);
        self.app.draw_in(canvas, rest);
    }

    pub fn next_tick(&self) -> Option<Instant> {
        self.app.next_tick().into_iter().chain(self.warns_until).min()
    }
}
