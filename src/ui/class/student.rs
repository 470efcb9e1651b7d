//! A student's screen: the teacher's presentation, or a program of their own while they explore.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::asked::{Asked, Form, Response};
use super::attendance::Seat;
use super::keys::EXPLORING;
use super::presentation::{Draft, Following, draw_status};
use super::{Attendance, Presentation};
use crate::choice::Choice;
use crate::practice::OpenQuestion;
use crate::ui::keymap::{self, ClassCommand, Command, Keymap, key_for};
use crate::ui::widgets::footer::above_footer;
use crate::ui::widgets::help::Help;
use crate::ui::{App, Canvas, Flow, Input, Key, Motion, Screen, Visualizer};

const BRIEF_WARNING: Duration = Duration::from_secs(4);

pub(crate) struct StudentScreen {
    seat: Seat,
    /// Until this time, a connection under their name is mentioned even though it may be their own dropped link.
    warns_until: Option<Instant>,
    draft: Option<Draft>,
    /// Made when they first go their own way, so that a follower costs almost nothing.
    own: Option<Box<App>>,
    new_app: fn(Visualizer) -> App,
    exploring: bool,
    calls_heard: u64,
    /// The number of the last question that they left their typing for.
    question_joined: Option<u64>,
    help: Option<Help>,
    motion: Motion,
}

impl StudentScreen {
    pub fn arrive(
        name: String,
        attendance: Attendance,
        new_app: fn(Visualizer) -> App,
        motion: Motion,
        now: Instant,
    ) -> Self {
        let seat = attendance.arrive(name);
        Self {
            warns_until: seat.may_share_name().then_some(now + BRIEF_WARNING),
            seat,
            draft: None,
            own: None,
            new_app,
            exploring: false,
            calls_heard: 0,
            question_joined: None,
            help: None,
            motion,
        }
    }

    /// Takes notice of a new presentation.
    pub fn watch(&mut self, presentation: &Presentation) {
        if presentation.calls != self.calls_heard {
            self.calls_heard = presentation.calls;
            self.exploring = false;
        }
        let open = presentation.asked.as_ref().filter(|asked| !asked.is_revealed()).map(|asked| asked.number);
        self.draft.take_if(|draft| Some(draft.question) != open);
    }

    /// Their own program, if that is what they see. A question covers it, and it comes back afterwards.
    fn own_screen(&self, presentation: &Presentation) -> Option<&App> {
        self.own.as_deref().filter(|_| self.exploring && presentation.asked.is_none())
    }

    pub fn is_on_their_own(&self, presentation: &Presentation) -> bool {
        self.own_screen(presentation).is_some()
    }

    fn following(&self, presentation: &Presentation) -> Following {
        let is_busy = self.exploring && self.own.as_ref().is_some_and(|app| !app.is_clear());
        Following {
            response: presentation.asked.as_ref().and_then(|_| self.seat.response()),
            motion: self.motion,
            shares_name: self.warns_until.is_some() || self.seat.shares_name(),
            interrupted: is_busy
                && presentation.asked.as_ref().is_some_and(|shown| self.question_joined != Some(shown.number)),
        }
    }

    /// If they see just what other followers see, what that depends on.
    pub fn shared_look(&self, presentation: &Presentation) -> Option<Following> {
        (self.own_screen(presentation).is_none() && self.help.is_none() && self.draft.is_none())
            .then(|| self.following(presentation))
    }

    pub fn handle(&mut self, input: Input, presentation: &Presentation, now: Instant) -> Flow {
        self.warns_until.take_if(|until| *until <= now);
        if let Input::Key(_) = input {
            self.seat.note_key();
        }
        let on_own = self.own_screen(presentation).is_some();
        let following = self.following(presentation);
        let command = |keymap: &Keymap| if let Input::Key(key) = input { keymap::command(keymap, key) } else { None };
        match (&input, self.own.as_deref_mut()) {
            (_, Some(app)) if on_own => match command(&app.keymap()) {
                Some(Command::Class(ClassCommand::Follow)) => self.exploring = false,
                _ => {
                    let flow = app.handle(input, now);
                    self.motion = app.motion;
                    return flow;
                }
            },
            (Input::Key(_) | Input::Paste(_), _)
                if let Some(Asked { number, form: Form::Open(open, None) }) = &presentation.asked
                    && !following.interrupted
                    && self.help.is_none()
                    && let command @ (None | Some(Command::Accept)) = command(&presentation.keymap(&following)) =>
            {
                let mut draft = self.draft.take().unwrap_or_else(|| Draft::new(*number, following.response.as_ref()));
                match command {
                    Some(_) => self.send(draft, open),
                    None => {
                        draft.trouble = draft.line.handle(&input);
                        self.draft = Some(draft);
                    }
                }
            }
            (&Input::Key(key), _) => {
                return self.press(key, command(&presentation.keymap(&following)), presentation, now);
            }
            _ => {}
        }
        Flow::Stay
    }

    /// An answer that cannot be read stays to be changed, and is not counted.
    fn send(&mut self, draft: Draft, open: &OpenQuestion) {
        match open.mark(draft.line.text()) {
            Ok(answer) => self.seat.respond(draft.question, Response::Typed(Arc::new(answer))),
            Err(reason) => self.draft = Some(Draft { trouble: Some(reason), ..draft }),
        }
    }

    fn press(&mut self, key: Key, command: Option<Command>, presentation: &Presentation, now: Instant) -> Flow {
        match (command, &presentation.asked, self.help) {
            (Some(Command::Quit), ..) => return Flow::Quit,
            (_, _, Some(help)) => self.help = help.after(key),
            (Some(Command::Help), ..) => self.help = Some(Help::default()),
            (Some(Command::Motion), ..) => self.motion = self.motion.cycled(),
            (Some(Command::Accept), Some(shown), _) => self.question_joined = Some(shown.number),
            (Some(Command::Choose(option)), Some(shown), _) => {
                self.seat.respond(shown.number, Response::Vote(option));
            }
            (Some(_), None, _) => {
                let mut visualizer = presentation.visualizer.clone();
                visualizer.playing = false;
                let app = self.own.get_or_insert_with(|| Box::new((self.new_app)(visualizer.clone())));
                app.show(visualizer);
                app.extra_keys = EXPLORING;
                self.exploring = true;
                app.motion = self.motion;
                return app.handle(Input::Key(key), now);
            }
            _ => {}
        }
        Flow::Stay
    }

    pub fn draw(&self, canvas: &mut Canvas, presentation: &Presentation) {
        if let Some(app) = self.own_screen(presentation) {
            let follow = key_for(EXPLORING, Command::Class(ClassCommand::Follow));
            let way_back = if app.visualizer().is_some() {
                format!("{follow} follows the teacher again.")
            } else {
                format!("Esc, then {follow}, follows the teacher again.")
            };
            let area = draw_status(canvas, "On your own", &way_back);
            return app.draw_in(canvas, area);
        }
        let following = self.following(presentation);
        presentation.draw_with_draft(canvas, &following, self.draft.as_ref());
        if let Some(help) = self.help {
            help.draw(canvas, above_footer(canvas.area()), &presentation.keymap(&following));
        }
    }

    pub fn next_tick(&self, presentation: &Presentation) -> Option<Instant> {
        self.own_screen(presentation).and_then(App::next_tick).into_iter().chain(self.warns_until).min()
    }
}
