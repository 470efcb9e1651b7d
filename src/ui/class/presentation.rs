//! What the teacher shows the class, and how a follower sees it.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Span;

use super::keys::INTERRUPTED;
use crate::ui::Visualizer;
use crate::ui::app::motion_notice;
use crate::ui::canvas::Canvas;
use crate::ui::keymap::{ALWAYS, Command, Keymap, VISUALIZER, VOTING, key_for, letter};
use crate::ui::motion::{Motion, Ride};
use crate::ui::question::PollPane;
use crate::ui::theme::CHOSEN;
use crate::ui::visualizer::{Typing, draw_visualizer};
use crate::ui::widgets::footer::{Footer, above_footer};
use crate::ui::widgets::words::Words;

/// What the teacher shows the class.
#[derive(Clone, Debug)]
pub(crate) struct Presentation {
    pub(super) visualizer: Visualizer,
    pub(super) ride: Option<Ride>,
    pub(super) poll: Option<ShownPoll>,
    /// How often everyone has been called back.
    pub(super) calls: u64,
}

/// All that sets one follower's screen apart from another's, besides size and theme.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Following {
    pub(super) vote: Option<usize>,
    /// Whether someone else, or an earlier connection of their own, is here under their name.
    pub(super) shares_name: bool,
    /// Whether a poll has caught them typing.
    pub(super) interrupted: bool,
    pub(super) motion: Motion,
}

impl Presentation {
    pub fn new(visualizer: Visualizer) -> Self {
        Self { visualizer, ride: None, poll: None, calls: 0 }
    }

    pub(super) fn keymap(&self, following: Following) -> Keymap {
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
            return draw_visualizer(
                &self.visualizer,
                canvas,
                area,
                Typing::Nothing,
                self.ride.filter(|_| motion == Motion::On),
            );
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
        PollPane {
            scene: self.visualizer.scene(shown.poll.step),
            poll: &shown.poll,
            tally: shown.tally.as_deref(),
            vote,
            aside: "",
        }
        .draw(canvas, area);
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

/// A poll as the class sees it.
#[derive(Clone, Debug)]
pub(super) struct ShownPoll {
    pub number: u64,
    pub poll: std::sync::Arc<crate::practice::Poll>,
    /// The votes for each option, once they are revealed.
    pub tally: Option<Vec<usize>>,
}
