//! A student's screen: their stack of layers, kept up with what the teacher presents.

use std::sync::Arc;
use std::time::Instant;

use ratatui::layout::{Constraint, Layout};
use ratatui::text::Span;

use super::answering::Answering;
use super::following::{
    EXPLORING, Exploring, ExploringCommand, FROM_ANYWHERE, Following, INTERRUPTED, Interrupted,
    JoinIn,
};
use super::join_prompt::JoinPrompt;
use super::report::{own_score, what_to_do_next};
use super::seat::{Refusal, Seat};
use super::{Attendance, Presentation};
use crate::course::LessonPart;
use crate::explain::{Prose, code};
use crate::ui::app::motion_notice;
use crate::ui::host::Claim;
use crate::ui::keymap::{Keymap, key_for};
use crate::ui::layer::Effect;
use crate::ui::panel::Phrase;
use crate::ui::theme::CHOSEN;
use crate::ui::widgets::words::Words;
use crate::ui::{App, Canvas, Input, Motion, Request, Shared};

const CLOSED_WHILE_TYPING: &str = "The last question closed before you sent what you typed.";

/// All that sets one follower's screen apart from another's, besides size and theme.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FrameKey {
    advice: String,
    answer: String,
    motion: Motion,
}

pub(crate) struct StudentScreen {
    app: App,
    attendance: Attendance,
    /// `None` while they are being asked for their name.
    seat: Option<Arc<Seat>>,
    /// Whether their name is not the one that they gave.
    is_renamed: bool,
    /// What the teacher was last told.
    is_following: bool,
    /// Whether they tap buttons, so that no stray key can answer for them.
    has_buttons: bool,
}

impl StudentScreen {
    pub fn arrive(name: String, attendance: &Attendance, shared: Shared, now: Instant) -> Self {
        let app = App::on(
            Following(Arc::new(Presentation::new(shared.slideshow.clone()))),
            shared,
        );
        let mut screen = Self {
            app,
            attendance: attendance.clone(),
            seat: None,
            is_renamed: false,
            is_following: true,
            has_buttons: false,
        };
        screen.join(name, Claim::None, now);
        screen
    }

    pub fn with_buttons(self, has_buttons: bool) -> Self {
        Self {
            has_buttons,
            ..self
        }
    }

    fn join(&mut self, name: String, claim: Claim, now: Instant) {
        match Seat::take(&self.attendance, &name, claim) {
            Ok(seat) => {
                (self.is_renamed, self.is_following) =
                    (seat.name.to_lowercase() != name.to_lowercase(), true);
                self.seat = Some(Arc::new(seat));
                self.follow_question(now);
            }
            Err(refusal) => {
                _ = self
                    .app
                    .carry_out(vec![Effect::open(JoinPrompt::new(name, refusal))], now)
            }
        }
    }

    fn presentation(&self) -> Option<Arc<Presentation>> {
        self.app
            .find::<Following>()
            .map(|following| following.0.clone())
    }

    /// Takes notice of a new presentation.
    pub fn watch(&mut self, presentation: &Arc<Presentation>, now: Instant) {
        let Some(following) = self.app.find_mut::<Following>() else {
            return;
        };
        let before = std::mem::replace(&mut following.0, presentation.clone());
        if presentation.calls != before.calls && self.seat.is_some() {
            self.app.leave_from::<Exploring>(now);
        }
        if let Some(lost) = self.seat.take_if(|seat| seat.is_lost()) {
            self.app.leave_from::<Answering>(now);
            self.app.carry_out(
                vec![Effect::open(JoinPrompt::new(
                    lost.name.clone(),
                    Refusal::InUse,
                ))],
                now,
            );
        }
        self.follow_question(now);
        self.tell_the_teacher();
    }

    /// A question covers whatever they were doing, and that comes back afterwards.
    fn follow_question(&mut self, now: Instant) {
        let Some((seat, presentation)) = self.seat.clone().zip(self.presentation()) else {
            return;
        };
        let number = presentation
            .question
            .as_ref()
            .map(|question| question.number);
        if self
            .app
            .find::<Answering>()
            .map(|answering| answering.question.number)
            != number
        {
            let was_typing = self.app.find().is_some_and(Answering::is_typing);
            self.app.leave_from::<Interrupted>(now);
            self.app.leave_from::<Answering>(now);
            let is_busy = self.app.find::<Exploring>().is_some() && !self.app.top_is::<Exploring>();
            let answering = presentation
                .question
                .as_ref()
                .map(|question| Effect::open(Answering::new(question, seat)));
            let is_interrupted = !self.has_buttons && (was_typing || (is_busy && number.is_some()));
            let interrupted = is_interrupted.then(|| Effect::open(Interrupted { was_typing }));
            self.app
                .carry_out(answering.into_iter().chain(interrupted).collect(), now);
            self.app
                .tell((was_typing && self.has_buttons).then(|| CLOSED_WHILE_TYPING.into()));
        }
        if let (Some(question), Some(answering)) =
            (&presentation.question, self.app.find_mut::<Answering>())
        {
            answering.update(question);
        }
    }

    fn tell_the_teacher(&mut self) {
        let is_following = !self.is_on_their_own();
        if let Some(seat) = self
            .seat
            .as_ref()
            .filter(|_| is_following != self.is_following)
        {
            self.is_following = is_following;
            seat.set_following(is_following);
        }
    }

    pub fn is_on_their_own(&self) -> bool {
        self.seat.is_some()
            && self.app.find::<Exploring>().is_some()
            && self.app.find::<Answering>().is_none()
    }

    /// If they see just what other followers see, what that depends on.
    pub fn shared_frame_key(&self) -> Option<FrameKey> {
        let answering = self.app.find::<Answering>();
        let is_plain = self.app.top_is::<Following>() || self.app.top_is::<Answering>();
        if !is_plain || self.app.has_notice() || answering.is_some_and(Answering::has_draft) {
            return None;
        }
        Some(FrameKey {
            advice: self.status().1,
            answer: answering.map_or("", Answering::typed).to_owned(),
            motion: self.app.shared.motion,
        })
    }

    pub fn handle(&mut self, input: Input, now: Instant) -> Vec<Request> {
        if self.is_on_their_own()
            && Keymap::new(FROM_ANYWHERE)
                .with_common(&[])
                .command_for(&input)
                .is_some()
        {
            self.app.leave_from::<Exploring>(now);
            self.app.tell(None);
            self.tell_the_teacher();
            return Vec::new();
        }
        let mut requests = self.app.handle(input, now);
        if let Some(Request::Join(name, claim)) =
            requests.pop_if(|request| matches!(request, Request::Join(..)))
        {
            self.join(name, claim, now);
        }
        if self.app.top_is::<Following>() {
            // The top line says all that a follower needs to be told.
            self.app.tell(None);
        }
        self.tell_the_teacher();
        requests
    }

    /// While their link is down, they keep their seat but are not counted as here.
    pub fn set_away(&self, is_away: bool) {
        self.seat.iter().for_each(|seat| seat.set_away(is_away));
    }

    pub fn app(&mut self) -> &mut App {
        &mut self.app
    }

    /// Their score and what to do next, if the class has answered anything.
    pub fn farewell(&self) -> Vec<String> {
        let Some((seat, presentation)) = self.seat.as_ref().zip(self.presentation()) else {
            return Vec::new();
        };
        let record = seat.record();
        let next = |score| {
            vec![
                score,
                what_to_do_next(
                    &record,
                    &seat.name,
                    presentation.slideshow.player().lesson(),
                ),
            ]
        };
        own_score(&record, &seat.name).map(next).unwrap_or_default()
    }

    /// The student's state in a word, and some advice.
    fn status(&self) -> (&'static str, String) {
        let Some(seat) = &self.seat else {
            return ("Joining", String::new());
        };
        let (follow, go_on) = (
            key_for(EXPLORING, ExploringCommand::Follow),
            key_for(INTERRUPTED, JoinIn),
        );
        let answering = self.app.find::<Answering>();
        let state = match answering.map(|answering| answering.question.quiz.poll()) {
            Some(Some(_)) => "Poll",
            Some(None) => "Question",
            None if self.is_on_their_own() => "On your own",
            None => "Following",
        };
        let is_lesson_over = self
            .presentation()
            .is_some_and(|shown| shown.slideshow.player().part() == LessonPart::Ending);
        let advice = match (self.app.find::<Interrupted>(), answering) {
            (Some(Interrupted { was_typing: true }), _) => {
                format!("{CLOSED_WHILE_TYPING} {go_on} goes on.")
            }
            (Some(_), _) => format!("Your work is kept. {go_on} joins in."),
            (None, Some(answering)) => answering.advice(),
            _ if self.app.top_is::<Exploring>() => format!("{follow} follows the teacher again."),
            _ if self.is_on_their_own() => {
                format!(
                    "{} follows the teacher again.",
                    key_for(FROM_ANYWHERE, ExploringCommand::Follow)
                )
            }
            _ if is_lesson_over && let Some(score) = own_score(&seat.record(), &seat.name) => score,
            _ if self.app.shared.motion == Motion::Off => motion_notice(Motion::Off),
            _ => "Step or edit to explore.".to_owned(),
        };
        (
            state,
            if self.is_renamed {
                format!("You are {}. {advice}", code(&seat.name))
            } else {
                advice
            },
        )
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let (state, advice) = self.status();
        if let Some(panel) = &mut canvas.panel {
            panel.status = Some((state, Phrase::from(&Prose::from(advice))));
            let is_deep_in = self.is_on_their_own() && !self.app.top_is::<Exploring>();
            let way_back = if is_deep_in {
                Keymap::new(FROM_ANYWHERE).with_common(&[]).offers()
            } else {
                Vec::new()
            };
            panel.host_offers = way_back;
            return self.app.draw(canvas);
        }
        let (state, advice) = (Span::styled(format!(" {state} "), CHOSEN), advice.into());
        let columns = Layout::horizontal([
            Constraint::Length(state.width() as u16),
            Constraint::Fill(1),
        ])
        .spacing(1);
        let words = Words::new(&advice, canvas.theme);
        let rows = words.rows(columns.split(canvas.area())[1].width).min(2);
        let [top, rest] =
            Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]).areas(canvas.area());
        let [state_area, advice_area] = columns.areas(top);
        canvas.render(state, state_area);
        canvas.render(words, advice_area);
        self.app.draw_in(canvas, rest);
    }

    pub fn next_tick(&self) -> Option<Instant> {
        self.app.next_tick()
    }
}
