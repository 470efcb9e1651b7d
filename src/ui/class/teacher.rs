//! The teacher's screen: the visualizer as usual, with the way to join, and polls.

use std::sync::Arc;
use std::time::Instant;

use super::keys::{POLLING, RETURNING, TEACHER};
use super::presentation::ShownPoll;
use super::{Attendance, Invitation, Presentation};
use crate::explain::Prose;
use crate::lesson::Ask;
use crate::practice::Poll;
use crate::ui::keymap::{self, ALWAYS, ClassCommand, Command, Keymap, key_for};
use crate::ui::question::PollPane;
use crate::ui::widgets::footer::{Footer, above_footer};
use crate::ui::widgets::help::Help;
use crate::ui::{App, Canvas, Flow, Input, Screen};

/// A poll that takes no more votes.
pub(crate) struct ClosedPoll {
    pub expression: String,
    pub poll: Arc<Poll>,
    /// Each student's name and option.
    pub votes: Vec<(String, usize)>,
}

pub(crate) struct TeacherScreen {
    app: App,
    invitation: Invitation,
    attendance: Attendance,
    inviting: bool,
    poll: Option<ShownPoll>,
    /// Numbers the polls, and seeds the order of their options.
    poll_number: u64,
    calls: u64,
    closed: Vec<ClosedPoll>,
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
            poll: None,
            poll_number: seed,
            calls: 0,
            closed: Vec::new(),
            help: None,
        }
    }

    pub fn presentation(&self) -> Presentation {
        Presentation {
            visualizer: self.app.controls.visualizer.clone(),
            ride: self.app.ride(),
            poll: self.poll.clone(),
            calls: self.calls,
        }
    }

    /// The polls that have closed since the last call.
    pub fn take_closed(&mut self) -> Vec<ClosedPoll> {
        std::mem::take(&mut self.closed)
    }

    pub fn tell(&mut self, notice: Prose) {
        self.app.tell(notice);
    }

    /// Ends the voting, if it is open, and reveals the tally.
    pub fn close_poll(&mut self) {
        let Some(shown) = self.poll.as_mut().filter(|shown| shown.tally.is_none()) else { return };
        let votes = self.attendance.close_poll();
        let count = |option| votes.iter().filter(|&&(_, chosen)| chosen == option).count();
        shown.tally = Some((0..shown.poll.options.len()).map(count).collect());
        let expression = self.app.controls.visualizer.run().expression.source().to_owned();
        self.closed.push(ClosedPoll { expression, poll: shown.poll.clone(), votes });
    }

    /// The keys of whatever covers the visualizer, if anything does.
    fn cover(&self) -> Option<Keymap> {
        match &self.poll {
            Some(ShownPoll { tally: None, .. }) if !self.inviting => Some(vec![POLLING, ALWAYS]),
            poll => (self.inviting || poll.is_some()).then(|| vec![RETURNING, ALWAYS]),
        }
    }

    fn ask(&mut self, kind: Ask) {
        let visualizer = &mut self.app.controls.visualizer;
        self.poll_number = self.poll_number.wrapping_add(1);
        match Poll::new(kind, &visualizer.stepper, self.poll_number) {
            Ok(poll) => {
                visualizer.playing = false;
                visualizer.stepper.seek(poll.step);
                self.attendance.open_poll(self.poll_number);
                self.poll = Some(ShownPoll { number: self.poll_number, poll: Arc::new(poll), tally: None });
            }
            Err(reason) => self.tell(reason.into()),
        }
    }

    fn obey(&mut self, command: Option<Command>) {
        self.app.notice = None;
        self.app.rides.stop();
        match command {
            Some(Command::Class(ClassCommand::Invite)) => self.inviting = true,
            Some(Command::Class(ClassCommand::Ask(kind))) => self.ask(kind),
            Some(Command::Class(ClassCommand::CallBack)) => {
                self.calls += 1;
                self.tell("Everyone is following again.".into());
            }
            Some(Command::Help) => self.help = Some(Help::default()),
            Some(Command::Accept) => self.close_poll(),
            Some(Command::Cancel) if self.inviting => self.inviting = false,
            Some(Command::Cancel) => {
                self.close_poll();
                self.poll = None;
            }
            _ if self.poll.as_ref().is_some_and(|shown| shown.tally.is_none()) => {
                self.tell(
                    format!("No steps while the poll is open. {} reveals it.", key_for(POLLING, Command::Accept))
                        .into(),
                );
            }
            _ => {}
        }
    }
}

impl Screen for TeacherScreen {
    fn handle(&mut self, input: Input, now: Instant) -> Flow {
        let cover = self.cover();
        let Input::Key(key) = input else {
            let is_hidden_paste = cover.is_some() && matches!(input, Input::Paste(_));
            return if is_hidden_paste { Flow::Stay } else { self.app.handle(input, now) };
        };
        match (keymap::command(cover.as_deref().unwrap_or(&[TEACHER]), key), self.help) {
            (Some(Command::Quit), _) => return Flow::Quit,
            (_, Some(help)) => self.help = help.after(key),
            (Some(Command::Motion), None) => return self.app.handle(input, now),
            (command, None) if cover.is_some() => self.obey(command),
            (command @ Some(Command::Class(_)), None) if self.app.is_clear() => self.obey(command),
            _ => return self.app.handle(input, now),
        }
        Flow::Stay
    }

    fn draw(&self, canvas: &mut Canvas) {
        let mut area = canvas.area();
        if !self.inviting {
            area = self.invitation.draw_line(canvas, area, self.attendance.head_count());
        }
        let Some(keymap) = self.cover() else { return self.app.draw_in(canvas, area) };
        let body = above_footer(area);
        match self.poll.as_ref().filter(|_| !self.inviting) {
            Some(shown) => {
                let (voted, voters) = self.attendance.turnout();
                let aside = format!("{voted} of {voters} voted");
                PollPane {
                    scene: self.app.controls.visualizer.scene(shown.poll.step),
                    poll: &shown.poll,
                    tally: shown.tally.as_deref(),
                    vote: None,
                    aside: &aside,
                }
                .draw(canvas, body);
            }
            None => self.invitation.draw_large(canvas, body, &self.attendance.names()),
        }
        canvas.render(Footer { keymap: &keymap, notice: self.app.notice.as_ref(), theme: canvas.theme }, area);
        if let Some(help) = self.help {
            help.draw(canvas, body, &keymap);
        }
    }

    fn next_tick(&self) -> Option<Instant> {
        self.app.next_tick()
    }
}
