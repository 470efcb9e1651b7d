//! What each kind of screen shows, as plain data. A layer fills one in, and a painter lays it out
//! as cells or as HTML.

mod lists;
mod question;
mod slides;

use ratatui::layout::Rect;

use super::canvas::Canvas;
pub(crate) use lists::*;
pub(crate) use question::*;
pub(crate) use slides::*;

pub(crate) enum Description<'a> {
    Stage(StageScreen<'a>),
    Reading(ReadingScreen<'a>),
    Editor(EditorScreen<'a>),
    Prompt(PromptScreen<'a>),
    Menu(MenuScreen<'a>),
    Question(QuestionScreen<'a>),
    Explanation(ExplanationScreen<'a>),
    RoundSummary(RoundSummaryScreen<'a>),
    HandIn(HandInScreen),
    ExamResults(ExamResultsScreen<'a>),
    Map(MapScreen<'a>),
    #[cfg(feature = "classroom")]
    Chart(ChartScreen<'a>),
    #[cfg(feature = "classroom")]
    Joining(JoiningScreen<'a>),
    /// The list of keys and the teacher's screens draw themselves, since no page shows them.
    TerminalOnly(Drawing<'a>),
}

type Drawing<'a> = Box<dyn Fn(&mut Canvas, Rect) + 'a>;

impl<'a> Description<'a> {
    pub fn terminal_only(draw: impl Fn(&mut Canvas, Rect) + 'a) -> Self {
        Self::TerminalOnly(Box::new(draw))
    }
}
