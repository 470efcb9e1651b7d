//! A student's screen: the teacher's presentation, or a program of their own while they explore.

use std::time::Instant;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Span;

use super::poll_pane::PollPane;
use super::{ClassCommand, EXPLORING, INTERRUPTED, Presentation, Roll, VOTING, letter};
use crate::choice::Choice;
use crate::ui::app::motion_notice;
use crate::ui::keymap::{self, ALWAYS, Command, Keymap, VISUALIZER, key_for};
use crate::ui::theme::CHOSEN;
use crate::ui::visualizer::Typing;
use crate::ui::widgets::footer::{Footer, above_footer};
use crate::ui::widgets::help::Help;
use crate::ui::widgets::words::Words;
use crate::ui::{App, Canvas, Flow, Input, Key, Motion, Screen, Visualizer};

/// All that sets one follower's screen apart from another's, besides size and theme.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Following {
    vote: Option<usize>,
    /// Whether someone else, or an earlier connection of their own, is here under their name.
    shares_name: bool,
    /// Whether a poll has caught them typing.
    interrupted: bool,
    motion: Motion,
}

pub(crate) struct Student {
    name: String,
    roll: Roll,
    /// Made when they first go their own way, so that a follower costs almost nothing.
    own: Option<Box<App>>,
    new_app: fn(Visualizer) -> App,
    exploring: bool,
    calls_heard: u64,
    /// The number of the last poll that they left their typing for.
    poll_joined: Option<u64>,
    help: Option<Help>,
    motion: Motion,
}

impl Student {
    pub fn arrive(name: String, roll: Roll, new_app: fn(Visualizer) -> App, motion: Motion) -> Self {
        roll.arrive(&name);
        Self { name, roll, own: None, new_app, exploring: false, calls_heard: 0, poll_joined: None, help: None, motion }
    }

    /// Takes notice of a new presentation.
    pub fn watch(&mut self, presentation: &Presentation) {
        self.exploring &= std::mem::replace(&mut self.calls_heard, presentation.calls) == presentation.calls;
    }

    /// Their own program, if that is what they see. A poll covers it, and it comes back afterwards.
    fn own_screen(&self, presentation: &Presentation) -> Option<&App> {
        self.own.as_deref().filter(|_| self.exploring && presentation.poll.is_none())
    }

    pub fn is_on_their_own(&self, presentation: &Presentation) -> bool {
        self.own_screen(presentation).is_some()
    }

    fn following(&self, presentation: &Presentation) -> Following {
        let is_busy = self.exploring && self.own.as_ref().is_some_and(|app| !app.is_clear());
        Following {
            vote: presentation.poll.as_ref().and_then(|_| self.roll.vote_of(&self.name)),
            motion: self.motion,
            shares_name: self.roll.is_shared(&self.name),
            interrupted: is_busy
                && presentation.poll.as_ref().is_some_and(|shown| self.poll_joined != Some(shown.number)),
        }
    }

    /// If they see just what other followers see, what that depends on.
    pub fn shared_look(&self, presentation: &Presentation) -> Option<Following> {
        (self.own_screen(presentation).is_none() && self.help.is_none()).then(|| self.following(presentation))
    }

    pub fn handle(&mut self, input: Input, presentation: &Presentation, now: Instant) -> Flow {
        let (on_own, following) = (self.own_screen(presentation).is_some(), self.following(presentation));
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
            (&Input::Key(key), _) => {
                return self.press(key, command(&presentation.keymap(following)), presentation, now);
            }
            _ => {}
        }
        Flow::Stay
    }

    fn press(&mut self, key: Key, command: Option<Command>, presentation: &Presentation, now: Instant) -> Flow {
        match (command, &presentation.poll, self.help) {
            (Some(Command::Quit), ..) => return Flow::Quit,
            (_, _, Some(help)) => self.help = help.after(key),
            (Some(Command::Help), ..) => self.help = Some(Help::default()),
            (Some(Command::Motion), ..) => self.motion = self.motion.cycled(),
            (Some(Command::Accept), Some(shown), _) => self.poll_joined = Some(shown.number),
            (Some(Command::Class(ClassCommand::Vote(option))), Some(shown), _) => {
                self.roll.vote(shown.number, &self.name, option);
            }
            (Some(_), None, _) => {
                let mut visualizer = presentation.visualizer.clone();
                visualizer.playing = false;
                let app = self.own.get_or_insert_with(|| Box::new((self.new_app)(visualizer.clone())));
                app.show(visualizer);
                (app.extra_keys, self.exploring) = (EXPLORING, true);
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
        presentation.draw(canvas, following);
        self.help
            .into_iter()
            .for_each(|help| help.draw(canvas, above_footer(canvas.area()), &presentation.keymap(following)));
    }

    pub fn next_tick(&self, presentation: &Presentation) -> Option<Instant> {
        self.own_screen(presentation)?.next_tick()
    }
}

impl Drop for Student {
    fn drop(&mut self) {
        self.roll.leave(&self.name);
    }
}

impl Presentation {
    fn keymap(&self, following: Following) -> Keymap {
        match &self.poll {
            None => vec![VISUALIZER, ALWAYS],
            Some(_) if following.interrupted => vec![INTERRUPTED],
            Some(shown) if shown.tally.is_none() => vec![&VOTING[..shown.poll.options.len()], ALWAYS],
            Some(_) => vec![ALWAYS],
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, following: Following) {
        const SHARED_NAME: &str = "Another screen has your name and your vote.";
        let Following { vote, shares_name, interrupted, motion } = following;
        let keymap = self.keymap(following);
        canvas.render(Footer { keymap: &keymap, notice: None, theme: canvas.theme }, canvas.area());
        let Some(shown) = &self.poll else {
            let status = match motion {
                _ if shares_name => SHARED_NAME.to_owned(),
                Motion::On => "Step or edit to explore.".to_owned(),
                Motion::Off => motion_notice(motion),
            };
            let area = above_footer(draw_status(canvas, "Following", &status));
            return self.visualizer.draw(canvas, area, Typing::Nothing, self.ride.filter(|_| motion == Motion::On));
        };
        let status = match (vote, &shown.tally) {
            _ if interrupted => format!("Your work is kept. {} joins the poll.", key_for(INTERRUPTED, Command::Accept)),
            (None, None) if shares_name => SHARED_NAME.to_owned(),
            (None, None) => "Press the letter of your answer.".to_owned(),
            (Some(option), None) => format!("You chose {}. You can still change it.", letter(option)),
            (Some(option), Some(_)) if shown.poll.options.get(option).is_some_and(|option| option.right) => {
                "You were right.".to_owned()
            }
            (Some(option), Some(_)) => format!("You chose {}, which was not right.", letter(option)),
            (None, Some(_)) => "The poll has closed.".to_owned(),
        };
        let area = above_footer(draw_status(canvas, "Poll", &status));
        PollPane { visualizer: &self.visualizer, shown, vote, aside: "" }.draw(canvas, area);
    }
}

/// Draws the student's state and some advice at the top of the screen, and gives the rest of it.
fn draw_status(canvas: &mut Canvas, state: &str, advice: &str) -> Rect {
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
