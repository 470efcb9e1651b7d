//! The screens that list things: a menu, the course's map, and how a round or the exam went.

use crate::explain::Prose;
use crate::ui::signs::{Score, Sign, Stars, Suggestion};
use crate::ui::title_bar::TitleBar;
use crate::ui::widgets::car_row::Tokens;
use crate::ui::widgets::prose::messages::Scroll;

pub(crate) struct MenuScreen<'a> {
    pub title: &'static str,
    /// The items, of which there is at least one.
    pub items: Vec<MenuItem<'a>>,
    pub selected: usize,
}

pub(crate) struct MenuItem<'a> {
    pub label: &'a str,
    pub example: &'a Tokens,
}

pub(crate) struct MapScreen<'a> {
    pub title_bar: TitleBar,
    pub rows: Vec<MapRow<'a>>,
    pub selected: usize,
    /// The first expression of the selected row, and what is said of that row.
    pub example: Tokens,
    pub about: Vec<Prose>,
    /// Remarks on how the student is doing. There are none if they have answered nothing.
    pub remarks: Vec<Remark>,
    pub next: Suggestion,
}

pub(crate) struct MapRow<'a> {
    /// The title of the part of the course that starts here.
    pub part: Option<&'static str>,
    pub sign: Sign,
    pub title: &'a str,
    pub stars: Option<Stars>,
    /// How it has gone, if it has no stars.
    pub standing: String,
}

/// One sentence on how the student is doing.
pub(crate) struct Remark {
    pub words: Prose,
    /// The others are left out when there is no room for them all.
    pub is_essential: bool,
}

impl Remark {
    pub fn essential(words: impl Into<Prose>) -> Self {
        Self {
            words: words.into(),
            is_essential: true,
        }
    }

    pub fn optional(words: impl Into<Prose>) -> Self {
        Self {
            words: words.into(),
            is_essential: false,
        }
    }
}

pub(crate) struct RoundSummaryScreen<'a> {
    pub title_bar: TitleBar,
    pub score: Score,
    /// The rules that were missed, the commonest first.
    pub mistakes: Vec<Prose>,
    pub next: Vec<Suggestion>,
    /// The title of each lesson that the round touched.
    pub lessons: Vec<(&'static str, Stars)>,
    pub scroll: &'a Scroll,
}

impl RoundSummaryScreen<'_> {
    pub const OVER_MISTAKES: &'static str = "Worth going over";
    pub const OVER_STARS: &'static str = "Your stars, and your latest answers";
}

/// The exam's last page.
pub(crate) struct HandInScreen {
    pub title_bar: TitleBar,
    /// How many questions have answers, and which have none.
    pub answered: Score,
    pub hand_in: Suggestion,
}

pub(crate) struct ExamResultsScreen<'a> {
    pub title_bar: TitleBar,
    pub score: Score,
    pub rows: Vec<ResultRow<'a>>,
    pub selected: usize,
    /// What is said of the selected row.
    pub about: Prose,
}

pub(crate) struct ResultRow<'a> {
    pub sign: Sign,
    pub expression: &'a str,
    pub question: String,
    /// The title of the lesson to go back to. It is empty for a right answer.
    pub lesson: &'static str,
}
