//! The teacher's screen: their layers, under the way to join and any trouble that the class is in.

use std::sync::Arc;
use std::time::Instant;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::widgets::Paragraph;

use super::asking::Asking;
use super::confirming::EndingClass;
use super::join_screen::JoinScreen;
use super::presenting::Presenting;
use super::report::summary_lines;
use super::room::Room;
use crate::class::Class;
use crate::explain::text::{grouped, printable};
use crate::ui::app::{App, Base};
use crate::ui::canvas::Canvas;
use crate::ui::class::presentation::Presentation;
use crate::ui::host::Request;
use crate::ui::keys::input::Input;
use crate::ui::layer::{AnyLayer, Effect};
use crate::ui::state::Shared;
use crate::ui::theme::BAD;
use crate::ui::widgets::prose::words::Words;

const MAX_ROWS_OF_TROUBLE: usize = 3;
const NOT_RESUMED: &str = "Students are back from the class that was cut short. To resume it, \
    press j and then r, before anyone answers.";

/// The class's phase says which of the two has the screen.
struct Teaching {
    presenting: Presenting,
    asking: Asking,
}

impl Base for Teaching {
    fn layer(&self) -> &dyn AnyLayer {
        match self.asking.question() {
            Some(_) => &self.asking,
            None => &self.presenting,
        }
    }

    fn layer_mut(&mut self) -> &mut dyn AnyLayer {
        match self.asking.question() {
            Some(_) => &mut self.asking,
            None => &mut self.presenting,
        }
    }
}

pub(crate) struct TeacherScreen {
    app: App<Teaching>,
    room: Arc<Room>,
}

impl TeacherScreen {
    pub fn new(shared: Shared, room: Room, now: Instant) -> Self {
        let room = Arc::new(room);
        let base = Teaching {
            presenting: Presenting::new(room.clone(), &shared.slideshow),
            asking: Asking::new(room.clone()),
        };
        let mut app = App::on(base, shared);
        app.carry_out(vec![JoinScreen::open(&room)], now);
        Self { app, room }
    }

    /// How the class did, as text. It is empty if nothing was answered.
    pub fn summary(&self) -> Vec<String> {
        let class = self.room.class.state();
        summary_lines(&class.record(), &class.roster().all_who_came())
    }

    pub fn presentation(&self) -> Presentation {
        let mut presentation = Presentation::new(self.app.slideshow().clone());
        let class = self.room.class.state();
        presentation.question = class.questions().shown();
        let player = self.app.slideshow().player();
        let lesson = player.lesson().key();
        let asked = class.questions().all();
        presentation.barrier =
            player.barrier_ahead(|slide| asked.iter().any(|it| it.has_revealed(&lesson, slide)));
        presentation.calls = class.calls();
        if self.app.is_at_base() && presentation.question.is_none() {
            presentation.ride = self.app.shared.ride();
        }
        presentation
    }

    /// While anyone is in the class, the teacher is asked before it ends.
    pub fn handle(&mut self, input: Input, now: Instant) -> Vec<Request> {
        let mut requests = self.app.handle(input, now);
        let slideshow = self.app.slideshow().clone();
        self.app.base.presenting.note_place(&slideshow);
        self.app.base.asking.note_opening(now);
        if !requests.iter().any(|it| matches!(it, Request::Quit)) {
            return requests;
        }
        let here = self.room.class.state().roster().present().count();
        if here > 0 {
            requests.retain(|it| !matches!(it, Request::Quit));
            self.app
                .carry_out(vec![Effect::open(EndingClass::new(here))], now);
        }
        requests
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let class = self.room.class.state();
        let here = class.roster().present().count();
        let following = class.roster().follower_count();
        let mut troubles = troubles(&class);
        let is_awaiting_resumption = class.is_awaiting_resumption();
        drop(class);
        let mut area = canvas.area();
        if !self.app.shows_invitation() {
            if is_awaiting_resumption {
                troubles.push(NOT_RESUMED.to_owned());
            }
            let invitation = &self.room.invitation;
            area = invitation.draw_line(canvas, area, here, following);
        }
        for trouble in troubles {
            area = draw_trouble(&trouble, canvas, area);
        }
        self.app.draw_in(canvas, area);
    }

    pub fn next_tick(&self) -> Option<Instant> {
        self.app.next_tick()
    }
}

/// Each stands over the screen for as long as it holds.
fn troubles(class: &Class) -> Vec<String> {
    let mut troubles = Vec::new();
    if let Some(turned_away) = class.turned_away() {
        troubles.push(format!(
            "{} turned away: the class is full at {}.",
            turned_away.count,
            grouped(turned_away.capacity)
        ));
    }
    let Some(report) = class.save_report() else {
        return troubles;
    };
    if let Some(reason) = &report.journal_trouble {
        troubles.push(format!(
            "Answers are not being saved: {reason}. The class can go on, but a crash would lose \
             them."
        ));
    } else if let Some(reason) = &report.results_trouble {
        troubles.push(format!(
            "The results are not being saved: {reason}. The answers are kept until they can be."
        ));
    }
    troubles
}

/// Draws it at the top of `area`, and gives the rest.
fn draw_trouble(trouble: &str, canvas: &mut Canvas, area: Rect) -> Rect {
    let words = printable(trouble).into_owned().into();
    let lines = Words::new(&words, canvas.theme).lines(area.width);
    let rows = lines.len().min(MAX_ROWS_OF_TROUBLE) as u16;
    let [top, rest] = Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]).areas(area);
    canvas.render(Paragraph::new(lines).style(BAD), top);
    rest
}
