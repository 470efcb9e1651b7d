//! What the teacher shows the class.

use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::diagnosis::WrongRule;
use crate::explain::code;
use crate::explain::text::counted;
use crate::practice::{AnswerGroup, Cause, Quiz};
use crate::ui::motion::Ride;
use crate::ui::question::{OptionRow, PollPage, Tally, letter};
use crate::ui::state::Staged;
use crate::ui::theme::FAINT;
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

    /// Draws it with its options or, once they are revealed, with its results. Gives `rows_under` rows under those.
    pub fn draw(&self, vote: Option<usize>, rows_under: u16, canvas: &mut Canvas, area: Rect) -> Rect {
        let option = |place: usize| self.quiz.poll().and_then(|poll| poll.options.get(place));
        let row = |place: usize, group: Option<&AnswerGroup>| OptionRow {
            letter: option(place).map(|_| letter(place).to_string()),
            text: match (option(place), group.and_then(|group| group.answer.as_ref())) {
                (Some(option), _) => option.text.clone(),
                (None, Some(answer)) => code(answer).into(),
                (None, None) => "various".into(),
            },
            is_right: group.map(|group| group.cause == Cause::Right),
            is_chosen: vote == Some(place),
            tally: group.map(|group| Tally { count: group.count, at_first: None, caption: group.about.clone() }),
        };
        let rows: Vec<_> = match &self.results {
            Some(groups) => groups.iter().enumerate().map(|(place, group)| row(place, Some(group))).collect(),
            None => (0..self.quiz.poll().map_or(0, |poll| poll.options.len())).map(|place| row(place, None)).collect(),
        };
        let rows_under = if self.results.is_some() { 1 } else { rows_under };
        let under = PollPage { quiz: &self.quiz, staged: &self.staged, rows: &rows, rows_under: &|_| rows_under }
            .draw(canvas, area);
        let answers = self.results.as_ref().map(|groups| groups.iter().map(|group| group.count).sum());
        canvas.render(answers.map(|count| Span::styled(counted(count, "answer"), FAINT)), under);
        under
    }
}
