//! A question that a class has been asked, and what may be shown of it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::answer_groups::{AnswerGroup, Answers, Spread, group_answers, spread};
use super::bookmark::Recipe;
use super::ids::{QuestionNumber, SeatId};
use crate::explain::Prose;
use crate::question::{Judgement, Quiz, RowQuestion};

#[derive(Clone, Debug)]
pub(crate) struct NewQuestion {
    pub quiz: Arc<Quiz>,
    pub recipe: Recipe,
    pub for_rows: RowQuestion,
    /// If a slide asks the question, a name that is the same each time that the slide does.
    pub slide: Option<String>,
    /// The note of the slide that asks the question.
    pub note: Option<Prose>,
}

#[derive(Clone, Debug)]
pub(crate) struct AskedQuestion {
    pub number: QuestionNumber,
    pub quiz: Arc<Quiz>,
    pub(super) slide: Option<String>,
    recipe: Recipe,
    note: Option<Prose>,
    /// How the answers stood when the class was asked to discuss it and answer again.
    pub first_round: Option<Answers>,
    /// Each student's latest.
    pub answers: Answers,
    /// The students who were in the class while the question was open, before it was first
    /// revealed.
    pub(super) audience: BTreeSet<SeatId>,
    /// The students whose answer is from the first round, and counts unless they give another. It
    /// is `Some` from the start of the second round until the reveal.
    pub(super) standing: Option<BTreeSet<SeatId>>,
    /// How many answers each student has sent.
    pub(super) sendings: BTreeMap<SeatId, u32>,
    pub(super) openings: u32,
    pub was_revealed: bool,
}

/// A question as the whole room may see it.
#[derive(Clone, Debug)]
pub(crate) struct ShownQuestion {
    pub number: QuestionNumber,
    pub quiz: Arc<Quiz>,
    pub note: Option<Prose>,
    pub is_of_slide: bool,
    /// How often it has been opened.
    openings: u32,
    pub is_second_round: bool,
    pub is_under_discussion: bool,
    pub was_revealed: bool,
    /// The chart of the answers, or `None` while the question is open.
    pub chart: Option<Arc<[AnswerGroup]>>,
}

impl ShownQuestion {
    /// Whether it has been neither opened again nor asked again in between.
    pub fn is_same_round_as(&self, other: &Self) -> bool {
        self.number == other.number
            && self.openings == other.openings
            && self.is_second_round == other.is_second_round
    }
}

/// What a student may know of the answer that counts for them.
#[derive(Clone, Debug)]
pub(crate) struct OwnAnswer {
    pub text: String,
    pub receipt: Receipt,
}

#[derive(Clone, Debug)]
pub(crate) enum Receipt {
    /// The answer is not in the journal yet.
    Sending,
    Sent,
    /// The answer is from the first round.
    Standing,
    Revealed(Arc<Judgement>),
}

impl AskedQuestion {
    pub(super) fn new(number: QuestionNumber, new: NewQuestion) -> Self {
        Self {
            number,
            quiz: new.quiz,
            slide: new.slide,
            recipe: new.recipe,
            note: new.note,
            first_round: None,
            answers: Answers::new(),
            audience: BTreeSet::new(),
            standing: None,
            sendings: BTreeMap::new(),
            openings: 0,
            was_revealed: false,
        }
    }

    pub fn right_count(&self) -> usize {
        let answers = self.answers.values();
        answers.filter(|answer| answer.is_right()).count()
    }

    pub fn chart(&self) -> Vec<AnswerGroup> {
        group_answers(&self.quiz, &self.answers, self.first_round.as_ref())
    }

    pub fn spread(&self) -> Vec<Spread> {
        spread(&self.quiz, &self.answers)
    }

    /// Whether it is the question of this slide, in the lesson with this key, and the class has
    /// seen its answer.
    pub fn has_revealed(&self, lesson: &str, slide: usize) -> bool {
        let place = &self.recipe.place;
        self.was_revealed && self.slide.is_some() && place.lesson == lesson && place.slide == slide
    }

    pub fn was_put_to(&self, seat: SeatId) -> bool {
        self.audience.contains(&seat) || self.answers.contains_key(&seat)
    }

    pub(super) fn has_standing_answer(&self, seat: SeatId) -> bool {
        self.standing.as_ref().is_some_and(|it| it.contains(&seat))
    }

    pub(super) fn shown_with(&self, chart: Option<Arc<[AnswerGroup]>>) -> ShownQuestion {
        ShownQuestion {
            number: self.number,
            quiz: self.quiz.clone(),
            note: self.note.clone(),
            is_of_slide: self.slide.is_some(),
            openings: self.openings,
            is_second_round: self.first_round.is_some(),
            is_under_discussion: self.standing.is_some(),
            was_revealed: self.was_revealed,
            chart,
        }
    }
}
