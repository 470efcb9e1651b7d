//! What the teacher shows the class.

use std::sync::Arc;

use ratatui::layout::{Constraint, Layout, Rect};

use crate::diagnosis::WrongRule;
use crate::explain::text::counted;
use crate::explain::{Prose, code};
use crate::practice::{AnswerGroup, AskedQuestion};
use crate::question::{Cause, Judgement, Quiz};
use crate::ui::motion::Ride;
use crate::ui::panel::{Part, Phrase};
use crate::ui::question::{OptionRow, PollView, Tally, letter, stage_for};
use crate::ui::state::Staged;
use crate::ui::widgets::scores::draw_score;
use crate::ui::widgets::words::Words;
use crate::ui::{Canvas, Slideshow};

/// With fewer rows, the font is large enough as it is.
const ROWS_OF_A_PROJECTOR: u16 = 30;

#[derive(Clone, Debug)]
pub(crate) struct Presentation {
    pub(super) slideshow: Slideshow,
    pub(super) ride: Option<Ride>,
    pub(super) question: Option<ClassQuestion>,
    /// How often everyone has been called back.
    pub(super) calls: u64,
}

impl Presentation {
    pub fn new(slideshow: Slideshow) -> Self {
        Self {
            slideshow,
            ride: None,
            question: None,
            calls: 0,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct ClassQuestion {
    pub number: u64,
    pub quiz: Arc<Quiz>,
    pub staged: Option<Staged>,
    /// The note of the slide that asks it.
    pub note: Option<Prose>,
    /// How often it has been opened.
    pub openings: u32,
    pub is_second_round: bool,
    /// While they are revealed.
    pub results: Option<Arc<[AnswerGroup]>>,
}

impl ClassQuestion {
    pub fn new(asked: &AskedQuestion) -> Self {
        Self {
            number: asked.number,
            quiz: asked.quiz.clone(),
            staged: stage_for(&asked.quiz),
            note: None,
            openings: 0,
            is_second_round: asked.first_round.is_some(),
            results: None,
        }
    }

    /// `None` until the results are revealed, and if nobody made a known mistake.
    pub fn commonest_mistake(&self) -> Option<WrongRule> {
        let made = self
            .results
            .as_ref()?
            .iter()
            .filter(|group| group.count > 0 && !group.cause.rules().is_empty());
        made.max_by_key(|group| group.count)
            .map(|group| group.cause.rules()[0])
    }

    /// Draws the note, and gives the room under it.
    pub fn draw_note(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        if canvas.is_page() {
            self.note
                .iter()
                .for_each(|note| canvas.add(Part::words(note)));
            return area;
        }
        let note = self
            .note
            .as_ref()
            .map(|note| Words::new(note, canvas.theme));
        let rows = note.map_or(0, |note| note.rows(area.width).min(area.height / 6));
        let [top, rest] =
            Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]).areas(area);
        canvas.render(note, top);
        rest
    }

    /// For the projector, with how many have answered and how many could.
    pub fn draw_open(&self, (answered, all): (usize, usize), canvas: &mut Canvas, area: Rect) {
        let (area, poll) = (self.draw_note(canvas, area), self.quiz.poll());
        let rows: Vec<_> = (0..poll.map_or(0, |poll| poll.options.len()))
            .map(|place| self.row(place, None))
            .collect();
        let count_rows = if area.height >= ROWS_OF_A_PROJECTOR || poll.is_none() {
            5
        } else {
            1
        };
        let under = self.page(&rows, area, &|_| count_rows).draw(canvas, area);
        let verb = if poll.is_some() { "voted" } else { "answered" };
        let again = if self.is_second_round {
            " again. Discuss it with a neighbour."
        } else {
            ""
        };
        let words = [code(format!("{answered} of {all} {verb}{again}")).into()];
        let gap = u16::from(under.height > 4);
        draw_score(
            canvas,
            Rect {
                y: under.y + gap,
                height: under.height.min(10) - gap,
                ..under
            },
            &format!("{answered}/{all}"),
            &words,
        );
    }

    /// Under the chart stands the reason for the viewer's own vote or, with none, for the right one.
    pub fn draw_chart(&self, own: Option<&Arc<Judgement>>, canvas: &mut Canvas, area: Rect) {
        let (groups, poll) = (
            self.results.as_deref().unwrap_or_default(),
            self.quiz.poll(),
        );
        let vote = poll.zip(own).and_then(|(poll, own)| poll.place_of(own));
        let row = |(place, group)| OptionRow {
            is_chosen: vote == Some(place),
            ..self.row(place, Some(group))
        };
        let rows: Vec<_> = groups.iter().enumerate().map(row).collect();
        let reason = own
            .or(poll.map(|poll| &poll.right().judgement))
            .map(|judgement| judgement.words.to_string());
        let count = counted(groups.iter().map(|group| group.count).sum(), "answer");
        let words = Prose::from(format!("{count}. {}", reason.unwrap_or_default()));
        let wrapped = Words::new(&words, canvas.theme);
        let under = self
            .page(&rows, area, &|columns| wrapped.rows(columns).min(4))
            .draw(canvas, area);
        canvas.render(wrapped, under);
        canvas.add(Part::Message {
            heading: Phrase::default(),
            paragraphs: vec![Phrase::from(&words)],
        });
        canvas.say(|| words.plain());
    }

    fn page<'a>(
        &'a self,
        rows: &'a [OptionRow],
        area: Rect,
        rows_under: &'a dyn Fn(u16) -> u16,
    ) -> PollView<'a> {
        PollView {
            quiz: &self.quiz,
            staged: self.staged.as_ref(),
            rows,
            is_projected: area.height >= ROWS_OF_A_PROJECTOR,
            rows_under,
        }
    }

    fn row(&self, place: usize, group: Option<&AnswerGroup>) -> OptionRow {
        let option = self.quiz.poll().and_then(|poll| poll.options.get(place));
        OptionRow {
            letter: option.map(|_| letter(place).to_string()),
            text: match (option, group.and_then(|group| group.answer.as_ref())) {
                (Some(option), _) => option.text.clone(),
                (None, Some(answer)) => code(answer).into(),
                (None, None) => "various".into(),
            },
            is_right: group.map(|group| group.cause == Cause::Right),
            is_chosen: false,
            tally: group.map(|group| Tally {
                count: group.count,
                at_first: group.at_first,
                caption: group.about.clone(),
            }),
        }
    }
}
