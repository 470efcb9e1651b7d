//! A student's screen: their layers, kept up with the class and with what the teacher presents.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;
use std::time::Instant;

use ratatui::layout::{Constraint, Layout};
use ratatui::text::Span;

use super::answering::Answering;
use super::farewell::{LateAnswers, OwnResult};
use super::interrupted::{CLOSED_WHILE_TYPING, Interrupted};
use super::join_prompt::JoinPrompt;
use super::status::{Advice, State, Status};
use super::watching::{FROM_ANYWHERE, Mode, Watching};
use crate::class::{Event, LinkId, QuestionNumber, SeatId, Standing, Token};
use crate::course::LessonPart;
use crate::explain::Prose;
use crate::question::Response;
use crate::ui::address::{Address, Location};
use crate::ui::app::{App, Base, Opened};
use crate::ui::canvas::Canvas;
use crate::ui::class::live::SharedClass;
use crate::ui::class::presentation::Presentation;
use crate::ui::form::keys::SENDING;
use crate::ui::form::{AnswerCommand, AnswerForm};
use crate::ui::host::Request;
use crate::ui::keys::input::Input;
use crate::ui::keys::keymap::Keymap;
use crate::ui::layer::{AnyLayer, Effect};
use crate::ui::motion::Motion;
use crate::ui::state::Shared;
use crate::ui::theme::CHOSEN;
use crate::ui::widgets::prose::words::Words;

/// All that sets one follower's screen apart from another's, besides size and theme.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FrameKey {
    status: Status,
    answer: String,
    motion: Motion,
}

/// What the class needs of a student covers whatever they were doing.
enum Cover {
    Joining(Box<JoinPrompt>),
    Question(Box<Answering>),
}

pub(crate) struct Attending {
    watching: Watching,
    cover: Option<Cover>,
}

impl Attending {
    fn answering(&self) -> Option<&Answering> {
        match self.cover.as_ref()? {
            Cover::Question(answering) => Some(answering),
            Cover::Joining(_) => None,
        }
    }
}

impl Base for Attending {
    fn layer(&self) -> &dyn AnyLayer {
        match self.cover.as_ref() {
            Some(Cover::Joining(prompt)) => prompt.as_ref(),
            Some(Cover::Question(answering)) => answering.as_ref(),
            None => &self.watching,
        }
    }

    fn layer_mut(&mut self) -> &mut dyn AnyLayer {
        match self.cover.as_mut() {
            Some(Cover::Joining(prompt)) => prompt.as_mut(),
            Some(Cover::Question(answering)) => answering.as_mut(),
            None => &mut self.watching,
        }
    }
}

pub(crate) struct StudentScreen {
    pub app: App<Attending>,
    class: SharedClass,
    link: LinkId,
    given_name: String,
    token: Option<Token>,
    /// The seat that they last had, with its name if that is not the one that they gave.
    seat: Option<(SeatId, Option<String>)>,
    /// The layers of their own work, while it is covered.
    set_aside: Vec<Opened>,
    interrupted: Option<Interrupted>,
    /// The calls back that they have heeded.
    calls: u64,
    /// What the class was last told.
    is_following: bool,
    has_pressed_keys: bool,
    late: LateAnswers,
}

impl StudentScreen {
    /// Only a page has a token.
    pub fn new(
        class: SharedClass,
        link: LinkId,
        given_name: String,
        token: Option<Token>,
        shared: Shared,
    ) -> Self {
        let watching = Watching::new(Presentation::new(shared.slideshow.clone()));
        let base = Attending {
            watching,
            cover: None,
        };
        Self {
            app: App::on(base, shared),
            class,
            link,
            given_name,
            token,
            seat: None,
            set_aside: Vec::new(),
            interrupted: None,
            calls: 0,
            is_following: true,
            has_pressed_keys: false,
            late: LateAnswers::new(),
        }
    }

    pub fn link(&self) -> LinkId {
        self.link
    }

    /// Asks for a seat. A page does so each time that it comes back.
    pub fn join(&mut self) {
        let name = self.given_name.clone();
        let token = self.token.clone();
        self.class.send(Event::Join(self.link, name, token));
        self.is_following = true;
    }

    /// Takes notice of the latest presentation, and of what the class has done with this student.
    pub fn watch(&mut self, presentation: &Arc<Presentation>, now: Instant) {
        self.app.base.watching.show(presentation.clone(), now);
        self.catch_up(now);
    }

    fn catch_up(&mut self, now: Instant) {
        let Some(standing) = self.note_standing() else {
            return;
        };
        let presentation = self.app.base.watching.presentation.clone();
        let question = presentation.question.as_ref();
        let is_seated = matches!(standing, Standing::Seated(_));
        let is_current = match (self.app.base.cover.as_mut(), question) {
            (Some(Cover::Joining(prompt)), _) => prompt.standing == standing,
            (Some(Cover::Question(answering)), Some(question))
                if is_seated && answering.is_for(question) =>
            {
                answering.update(question);
                true
            }
            _ => false,
        };
        if !is_current {
            let was_typing = self.uncover(now);
            if self.calls != presentation.calls {
                self.calls = presentation.calls;
                self.follow_again(now);
            }
            let class = self.class.clone();
            if !is_seated {
                let prompt = JoinPrompt::new(class, self.link, self.token.clone(), standing);
                self.cover_with(Cover::Joining(Box::new(prompt)), now);
            } else if let Some(question) = question {
                self.cover_with(
                    Cover::Question(Box::new(Answering::new(class, self.link, question))),
                    now,
                );
                if !self.set_aside.is_empty() && !was_typing {
                    self.interrupt(Interrupted::InOwnWork, now);
                }
            }
            if was_typing {
                self.interrupt(Interrupted::InAnAnswer, now);
            }
        }
        if let Some(answering) = self.app.base.answering()
            && let Some(late) = answering.late_answer()
        {
            self.late.insert(answering.number(), late.clone());
        }
        self.tell_the_teacher();
    }

    /// Notes how the student stands in the class, and gives that, or `None` while they have no link
    /// to it.
    fn note_standing(&mut self) -> Option<Standing> {
        let class = self.class.state();
        let standing = class.roster().standing(self.link)?.clone();
        if let Standing::Seated(seat) = standing
            && let Some(owner) = class.roster().owner(seat)
        {
            let new_name = if owner.name == owner.given {
                None
            } else {
                Some(owner.name.clone())
            };
            self.seat = Some((seat, new_name));
        }
        Some(standing)
    }

    fn cover_with(&mut self, cover: Cover, now: Instant) {
        if self.interrupted.take().is_some() {
            self.app.carry_out(vec![Effect::Close], now);
        }
        if self.app.base.watching.mode != Mode::Exploring {
            // A follower has no work to come back to, but may have the help open.
            self.app.leave_all(now);
        }
        self.set_aside = self.app.set_aside();
        self.app.base.cover = Some(cover);
        self.app.tell(None);
    }

    /// Brings back what they were doing. Says whether they were typing an answer.
    fn uncover(&mut self, now: Instant) -> bool {
        let was_typing = self.app.base.answering().is_some_and(Answering::is_typing);
        if self.app.base.cover.take().is_some() {
            self.app.leave_all(now);
            self.app.put_back(std::mem::take(&mut self.set_aside));
            self.app.tell(None);
            self.interrupted = None;
        }
        was_typing
    }

    /// No stray key can answer for someone who has pressed none, so they need not be stopped.
    fn interrupt(&mut self, interrupted: Interrupted, now: Instant) {
        if self.has_pressed_keys {
            self.interrupted = Some(interrupted);
            self.app.carry_out(vec![Effect::open(interrupted)], now);
        } else if interrupted == Interrupted::InAnAnswer {
            self.app.tell(Some(CLOSED_WHILE_TYPING.into()));
        }
    }

    fn follow_again(&mut self, now: Instant) {
        if self.app.base.watching.mode == Mode::Exploring {
            self.app.leave_all(now);
            self.app.base.watching.follow(&mut self.app.shared);
            self.app.tell(None);
            self.interrupted = None;
        }
    }

    fn tell_the_teacher(&mut self) {
        let is_following = !self.is_on_their_own();
        if is_following != self.is_following {
            self.is_following = is_following;
            self.class
                .send(Event::SetFollowing(self.link, is_following));
        }
    }

    pub fn is_on_their_own(&self) -> bool {
        self.app.base.cover.is_none() && self.app.base.watching.mode == Mode::Exploring
    }

    /// Whether their browser has taken their seat to another tab.
    pub fn is_replaced(&self) -> bool {
        let cover = self.app.base.cover.as_ref();
        matches!(cover, Some(Cover::Joining(it)) if it.standing == Standing::Replaced)
    }

    /// Whether their answer has yet to be acknowledged.
    pub fn is_sending(&self) -> bool {
        self.app.base.answering().is_some_and(Answering::is_sending)
    }

    /// What the student's frame depends on, if they see just what other followers see.
    pub fn shared_frame_key(&self) -> Option<FrameKey> {
        let answer = match self.app.base.cover.as_ref() {
            None if self.app.base.watching.is_in_step() => "",
            Some(Cover::Question(answering)) if !answering.has_own_look() => answering.typed(),
            _ => return None,
        };
        if !self.app.is_at_base() || self.app.has_notice() {
            return None;
        }
        Some(FrameKey {
            status: self.status(),
            answer: answer.to_owned(),
            motion: self.app.shared.motion,
        })
    }

    pub fn handle(&mut self, input: Input, now: Instant) -> Vec<Request> {
        let way_back = Keymap::new(FROM_ANYWHERE).with_common(&[]);
        let mut requests = Vec::new();
        self.has_pressed_keys |= matches!(input, Input::Key(_) | Input::Paste(_));
        if let Input::Go(target) = input {
            requests = self.go_to(target, now);
        } else if self.is_on_their_own() && way_back.command_for(&input).is_some() {
            self.follow_again(now);
        } else {
            if Interrupted::is_ended_by(&input) {
                self.interrupted = None;
            }
            requests = self.app.handle(input, now);
        }
        if self.app.base.cover.is_none() && !self.is_on_their_own() {
            // The top line says all that a follower needs to be told.
            self.app.tell(None);
        }
        self.catch_up(now);
        requests
    }

    /// What the class needs of them cannot be left. Any address but home takes them off on their
    /// own.
    fn go_to(&mut self, target: Location, now: Instant) -> Vec<Request> {
        if self.app.base.cover.is_some() {
            return Vec::new();
        }
        if target.address == Address::Home {
            self.follow_again(now);
            return Vec::new();
        }
        if !self.is_on_their_own() {
            self.app
                .base
                .watching
                .leave_the_teacher(&mut self.app.shared);
        }
        self.app.handle(Input::Go(target), now)
    }

    /// Changes the student's name, from the next time that they join.
    #[cfg(feature = "web")]
    pub fn correct_name(&mut self, name: String) {
        self.given_name = name;
    }

    /// The title of the lesson that the teacher is showing.
    pub fn lesson_title(&self) -> Option<&str> {
        let slideshow = &self.app.base.watching.presentation.slideshow;
        slideshow.player().lesson().title.as_deref()
    }

    /// The class's question that is on their screen.
    pub fn question_number(&self) -> Option<QuestionNumber> {
        self.app.base.answering().map(Answering::number)
    }

    /// Takes an answer to a question that has left the screen, and gives what to say of it, if
    /// anything.
    pub fn answer_late(
        &mut self,
        number: QuestionNumber,
        command: Option<&str>,
        text: Option<&str>,
    ) -> Option<Prose> {
        let class = self.class.state();
        let Some(asked) = class.questions().get(number) else {
            return Some("That came after its question had gone, so it is not counted.".into());
        };
        let mut form = AnswerForm::new(asked.quiz.clone());
        if let Some(text) = text {
            form.fill_in(&Response::Text(text.to_owned()));
        }
        // What was typed and never sent is diagnosed too.
        let command = match command {
            Some(name) => form.keymap(SENDING).own_command(name)?,
            None => AnswerCommand::Accept,
        };
        let judged = asked.quiz.judge(0, &form.handle(command)?);
        if let Some(own) = class.own_answer(self.link, number) {
            let is_same = judged.is_ok_and(|late| late.answer == own.text);
            return if !is_same {
                Some("It was too late to change your answer.".into())
            } else {
                None
            };
        }
        let mut words =
            "Your answer came after its question had closed, so it is not counted.".to_owned();
        if let Ok(late) = judged
            && asked.was_revealed
        {
            words += if late.is_right() {
                " It was right. "
            } else {
                " It was not right. "
            };
            words += &late.words.to_string();
            self.late.insert(number, late);
        }
        Some(words.into())
    }

    /// A number that differs whenever [`Self::result`] may, and is much quicker to find.
    pub fn result_version(&self) -> u64 {
        let class = self.class.state();
        let mut hasher = DefaultHasher::new();
        for asked in class.questions().all() {
            if asked.was_revealed {
                let own = self
                    .seat
                    .as_ref()
                    .and_then(|(seat, _)| asked.answers.get(seat));
                let late = self.late.get(&asked.number);
                (own.or(late).map(|it| &it.answer), asked.answers.is_empty()).hash(&mut hasher);
            }
        }
        class.has_ended().hash(&mut hasher);
        hasher.finish()
    }

    pub fn has_class_ended(&self) -> bool {
        self.class.state().has_ended()
    }

    /// How the student has done, or `None` if they have been there for no question whose answer has
    /// been shown.
    pub fn result(&self) -> Option<OwnResult> {
        let (seat, _) = self.seat.as_ref()?;
        OwnResult::of(&self.class.state().public_record(), *seat, &self.late)
    }

    pub fn status(&self) -> Status {
        let (state, mut advice) = match self.app.base.cover.as_ref() {
            Some(Cover::Joining(_)) => {
                return Status {
                    state: State::Joining,
                    advice: Advice::None,
                    other_name: None,
                };
            }
            Some(Cover::Question(it)) if it.is_poll() => (State::Poll, it.advice()),
            Some(Cover::Question(it)) => (State::Question, it.advice()),
            None if self.is_on_their_own() => (State::OnTheirOwn, self.advice_between_questions()),
            None => (State::Following, self.advice_between_questions()),
        };
        if let Some(interrupted) = self.interrupted {
            advice = Advice::Interrupted(interrupted);
        }
        let other_name = self.seat.as_ref().and_then(|(_, name)| name.clone());
        Status {
            state,
            advice,
            other_name,
        }
    }

    fn advice_between_questions(&self) -> Advice {
        let watching = &self.app.base.watching;
        match watching.mode {
            Mode::Exploring => {
                return Advice::HowToFollow {
                    has_layers_open: !self.app.is_at_base(),
                };
            }
            Mode::StrayText(_) => return Advice::NothingIsSent,
            Mode::Following => {}
        }
        let slideshow = &watching.presentation.slideshow;
        if slideshow.player().part() == LessonPart::Ending
            && let Some(result) = self.result()
        {
            return Advice::Score(result.score);
        }
        if !slideshow.shows_stage() {
            return Advice::None;
        }
        Advice::HowToExplore(self.app.shared.motion)
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let status = self.status();
        let advice = status.words();
        let state = Span::styled(format!(" {} ", status.state.name()), CHOSEN);
        let columns = Layout::horizontal([
            Constraint::Length(state.width() as u16),
            Constraint::Fill(1),
        ])
        .spacing(1);
        let words = Words::new(&advice, canvas.theme);
        let rows = words
            .rows(columns.split(canvas.area())[1].width)
            .clamp(1, 2);
        let [top, rest] =
            Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]).areas(canvas.area());
        let [state_area, advice_area] = columns.areas(top);
        canvas.render(state, state_area);
        canvas.render(words, advice_area);
        self.app.draw_in(canvas, rest);
    }
}
