//! What the teacher shows the class.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::open_pane::draw_groups;
use crate::diagnosis::WrongRule;
use crate::practice::{AnswerGroup, Quiz};
use crate::ui::motion::Ride;
use crate::ui::question::PollPane;
use crate::ui::state::Staged;
use crate::ui::{Canvas, Visualizer};

#[derive(Clone, Debug)]
pub(crate) struct Presentation {
    pub(super) visualizer: Visualizer,
    pub(super) ride: Option<Ride>,
    pub(super) question: Option<ClassQuestion>,
    /// How often everyone has been called back.
    pub(super) calls: u64,
}

impl Presentation {
    pub fn new(visualizer: Visualizer) -> Self {
        Self { visualizer, ride: None, question: None, calls: 0 }
    }
}

#[derive(Clone, Debug)]
pub(super) struct ClassQuestion {
    pub number: u64,
    pub quiz: Arc<Quiz>,
    pub staged: Staged,
    /// Once they are revealed.
    pub results: Option<Arc<[AnswerGroup]>>,
}

impl ClassQuestion {
    /// `None` until the results are revealed, and if nobody made a known mistake.
    pub fn commonest_mistake(&self) -> Option<WrongRule> {
        let made = self.results.as_ref()?.iter().filter(|group| group.count > 0 && !group.cause.rules().is_empty());
        made.max_by_key(|group| group.count).map(|group| group.cause.rules()[0])
    }

    /// `vote` is the option to mark as the viewer's own.
    pub fn draw_results(&self, results: &[AnswerGroup], vote: Option<usize>, canvas: &mut Canvas, area: Rect) {
        let (scene, question) = (self.staged.scene(), &self.quiz.words.plain());
        match self.quiz.poll() {
            Some(poll) => PollPane { scene, question, poll, tally: Some(results), vote, aside: "" }.draw(canvas, area),
            None => draw_groups(&scene, canvas, area, question, results),
        }
    }
}
