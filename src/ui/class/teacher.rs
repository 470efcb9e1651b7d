//! The teacher's screen: the visualizer as usual, with the way to join, and polls.

use std::sync::Arc;
use std::time::Instant;

use ratatui::layout::{Rect, Size};

use super::asked::{Asked, ClosedQuestion, Form};
use super::invitation::draw_turned_away;
use super::keys::{ADDRESSES, ENDING, POLLING, RETURNING, REVEALED, SLIDE_ASKING, TEACHER};
use super::open_pane::{draw_groups, draw_turnout};
use super::{Attendance, Invitation, Presentation};
use crate::explain::Prose;
use crate::explain::text::counted;
use crate::lesson::Ask;
use crate::practice::{OpenQuestion, Poll};
use crate::ui::keymap::{self, ALWAYS, ClassCommand, Command, Keymap, key_for};
use crate::ui::question::PollPane;
use crate::ui::widgets::footer::{Footer, above_footer};
use crate::ui::widgets::help::Help;
use crate::ui::widgets::popup::Popup;
use crate::ui::widgets::words::Words;
use crate::ui::{App, Canvas, Flow, Input, Key, Screen};

pub(crate) struct TeacherScreen {
    app: App,
    invitation: Invitation,
    attendance: Attendance,
    inviting: bool,
    asked: Option<Asked>,
    /// Whether the question is a slide's, and was not asked for by key.
    slide_asks: bool,
    /// Numbers the questions, and seeds the order of a poll's options.
    question_number: u64,
    calls: u64,
    closed: Vec<ClosedQuestion>,
    /// Whether the teacher is being asked if they really mean to end the class.
    is_ending: bool,
    help: Option<Help>,
}

impl TeacherScreen {
    pub fn new(mut app: App, invitation: Invitation, attendance: Attendance, seed: u64) -> Self {
        app.extra_keys = TEACHER;
        app.notice = invitation.is_loopback.then(|| Invitation::HOW_TO_OPEN.into());
        Self {
            app,
            invitation,
            attendance,
            inviting: false,
            asked: None,
            slide_asks: false,
            question_number: seed,
            is_ending: false,
            calls: 0,
            closed: Vec::new(),
            help: None,
        }
    }

    pub fn presentation(&self) -> Presentation {
        Presentation {
            visualizer: self.app.controls.visualizer.clone(),
            ride: self.app.ride(),
            asked: self.asked.clone(),
            calls: self.calls,
        }
    }

    /// The questions that have closed since the last call.
    pub fn take_closed(&mut self) -> Vec<ClosedQuestion> {
        std::mem::take(&mut self.closed)
    }

    pub fn tell(&mut self, notice: Prose) {
        self.app.tell(notice);
    }

    /// Takes no more responses, if a question is open, and reveals the results.
    pub fn close_question(&mut self) {
        if let Some(asked) = self.asked.as_mut().filter(|asked| !asked.is_revealed()) {
            let expression = self.app.controls.visualizer.run().expression.source();
            self.closed.push(asked.reveal(expression, self.attendance.close_question()));
        }
    }

    /// The keys of whatever covers the visualizer, if anything does.
    fn cover(&self) -> Option<Keymap> {
        Some(match &self.asked {
            _ if self.is_ending => vec![ENDING],
            _ if self.inviting && self.invitation.hosts.len() > 1 => vec![RETURNING, ADDRESSES, ALWAYS],
            _ if self.inviting => vec![RETURNING, ALWAYS],
            Some(asked) if asked.commonest_mistake().is_some() => vec![RETURNING, REVEALED, ALWAYS],
            Some(asked) if asked.is_revealed() => vec![RETURNING, ALWAYS],
            Some(_) if self.slide_asks => vec![POLLING, SLIDE_ASKING, ALWAYS],
            Some(_) => vec![POLLING, ALWAYS],
            None => return None,
        })
    }

    /// With no kind of poll, the question is an open one.
    fn ask(&mut self, poll: Option<Ask>) {
        let visualizer = &mut self.app.controls.visualizer;
        let number = self.question_number.wrapping_add(1);
        let form = match poll {
            Some(kind) => Poll::new(kind, &visualizer.stepper, number).map(|poll| Form::Poll(Arc::new(poll), None)),
            None => OpenQuestion::new(&visualizer.stepper).map(|open| Form::Open(Arc::new(open), None)),
        };
        match form.map(|form| Asked { number, form }) {
            Ok(asked) => {
                visualizer.hold_at(asked.step());
                self.attendance.open_question(number);
                self.question_number = number;
                self.asked = Some(asked);
                self.slide_asks = false;
            }
            Err(reason) => self.tell(reason.into()),
        }
    }

    /// The slide's question, if this key would step past it.
    fn slide_question_for(&self, key: Key) -> Option<Ask> {
        let steps_on = matches!(keymap::command(&self.app.keymap(), key), Some(Command::Next | Command::NextToken));
        self.app.controls.visualizer.due_question().filter(|_| steps_on && self.app.is_clear())
    }

    fn obey(&mut self, command: Option<Command>) {
        self.app.notice = None;
        self.app.rides.stop();
        match command {
            Some(Command::Class(ClassCommand::Invite)) => self.inviting = true,
            Some(Command::Class(ClassCommand::NextAddress)) => self.invitation.hosts.rotate_left(1),
            Some(Command::Class(ClassCommand::Ask(kind))) => self.ask(Some(kind)),
            Some(Command::Class(ClassCommand::AskOpenly)) => self.ask(None),
            Some(Command::Class(ClassCommand::CallBack)) => {
                self.calls += 1;
                self.tell("Everyone is following again.".into());
            }
            Some(Command::Help) => self.help = Some(Help::default()),
            Some(Command::Accept) => self.close_question(),
            Some(Command::WhatIf) => {
                if let Some(rule) = self.asked.take().and_then(|asked| asked.commonest_mistake()) {
                    self.app.controls.visualizer.play_mistake(rule);
                }
            }
            Some(Command::Cancel) if self.inviting => self.inviting = false,
            Some(Command::Cancel) => {
                self.close_question();
                self.asked = None;
            }
            _ if self.asked.as_ref().is_some_and(|asked| !asked.is_revealed()) => {
                let reveal = key_for(POLLING, Command::Accept);
                self.tell(format!("No steps while the question is open. {reveal} reveals it.").into());
            }
            _ => {}
        }
    }

    fn press(&mut self, key: Key, now: Instant) -> Flow {
        let cover = self.cover();
        match (keymap::command(cover.as_deref().unwrap_or(&[TEACHER]), key), self.help) {
            (Some(Command::Quit), _) => return Flow::Quit,
            _ if self.is_ending => self.is_ending = false,
            (_, Some(help)) => self.help = help.after(key),
            (Some(Command::Motion), None) => return self.app.handle(Input::Key(key), now),
            (command, None) if cover.is_some() => {
                self.obey(command);
                // Autoplay may have begun, and its first step must be timed.
                self.app.handle(Input::Tick, now);
            }
            _ if let Some(ask) = self.slide_question_for(key) => {
                self.app.notice = None;
                self.app.controls.visualizer.question = None;
                self.ask(Some(ask).filter(|&ask| ask == Ask::Next));
                self.slide_asks = true;
            }
            (command @ Some(Command::Class(_)), None) if self.app.is_clear() => self.obey(command),
            _ => return self.app.handle(Input::Key(key), now),
        }
        Flow::Stay
    }

    fn draw_question(&self, asked: &Asked, canvas: &mut Canvas, area: Rect) {
        let (scene, turnout) = (self.app.controls.visualizer.scene(asked.step()), self.attendance.turnout());
        match &asked.form {
            Form::Poll(poll, tally) => {
                let aside = format!("{} of {} voted", turnout.0, turnout.1);
                PollPane { scene, poll, tally: tally.as_deref(), vote: None, aside: &aside }.draw(canvas, area);
            }
            Form::Open(open, None) => draw_turnout(&scene, canvas, area, open, turnout),
            Form::Open(open, Some(groups)) => draw_groups(&scene, canvas, area, open, groups),
        }
    }

    fn draw_ending(&self, canvas: &mut Canvas, area: Rect) {
        let (students, end) = (counted(self.attendance.head_count(), "student"), key_for(ENDING, Command::Quit));
        let words = format!("That disconnects {students}. {end} ends it, and any other key goes on.").into();
        let (words, columns) = (Words::new(&words, canvas.theme), Popup::room_in(area).width.min(44));
        let inside = Popup { title: "End the class?", aside: "", inside: Size::new(columns, words.rows(columns)) }
            .draw(canvas, area);
        canvas.render(words, inside);
    }
}

impl Screen for TeacherScreen {
    fn handle(&mut self, input: Input, now: Instant) -> Flow {
        let flow = match input {
            Input::Key(key) => self.press(key, now),
            Input::Paste(_) if self.cover().is_some() => Flow::Stay,
            input => self.app.handle(input, now),
        };
        if flow == Flow::Quit && !self.is_ending && self.attendance.head_count() > 0 {
            self.is_ending = true;
            return Flow::Stay;
        }
        flow
    }

    fn draw(&self, canvas: &mut Canvas) {
        let mut area = canvas.area();
        if !self.inviting {
            area = self.invitation.draw_line(canvas, area, self.attendance.head_count());
        }
        if let Some((count, capacity)) = self.attendance.turned_away() {
            area = draw_turned_away(canvas, area, count, capacity);
        }
        let body = above_footer(area);
        match &self.asked {
            _ if self.inviting => self.invitation.draw_large(canvas, body, &self.attendance.names()),
            Some(asked) => self.draw_question(asked, canvas, body),
            None => self.app.draw_in(canvas, area),
        }
        let Some(keymap) = self.cover() else { return };
        canvas.render(Footer { keymap: &keymap, notice: self.app.notice.as_ref(), theme: canvas.theme }, area);
        if self.is_ending {
            self.draw_ending(canvas, body);
        } else if let Some(help) = self.help {
            help.draw(canvas, body, &keymap);
        }
    }

    fn next_tick(&self) -> Option<Instant> {
        self.app.next_tick()
    }
}
