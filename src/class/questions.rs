//! Every question that a class has been asked, and the phase of the one on show.

use std::sync::Arc;

use super::answer_groups::AnswerGroup;
use super::asked::{AskedQuestion, NewQuestion, ShownQuestion};
use super::ids::{QuestionNumber, SeatId};
use crate::question::Judgement;

#[derive(Clone, Debug, Default)]
enum Phase {
    #[default]
    NoQuestion,
    Open(QuestionNumber),
    Revealed(QuestionNumber, Arc<[AnswerGroup]>),
}

#[derive(Debug, Default)]
pub(crate) struct Questions {
    /// The questions in the order in which they were asked. A summary shares them.
    asked: Vec<Arc<AskedQuestion>>,
    phase: Phase,
}

impl Questions {
    pub fn all(&self) -> &[Arc<AskedQuestion>] {
        &self.asked
    }

    pub fn get(&self, number: QuestionNumber) -> Option<&AskedQuestion> {
        let mut newest_first = self.asked.iter().rev();
        Some(newest_first.find(|asked| asked.number == number)?)
    }

    pub(super) fn get_mut(&mut self, number: QuestionNumber) -> Option<&mut AskedQuestion> {
        let mut newest_first = self.asked.iter_mut().rev();
        Some(Arc::make_mut(newest_first.find(|it| it.number == number)?))
    }

    pub(super) fn of_slide(&self, slide: &str) -> Option<&AskedQuestion> {
        let mut all = self.asked.iter();
        Some(all.find(|asked| asked.slide.as_deref() == Some(slide))?)
    }

    /// The one that takes answers.
    pub fn open(&self) -> Option<&AskedQuestion> {
        match self.phase {
            Phase::Open(number) => self.get(number),
            _ => None,
        }
    }

    /// The one whose chart is on show.
    pub fn revealed(&self) -> Option<&AskedQuestion> {
        match self.phase {
            Phase::Revealed(number, _) => self.get(number),
            _ => None,
        }
    }

    pub fn shown(&self) -> Option<ShownQuestion> {
        match &self.phase {
            Phase::NoQuestion => None,
            Phase::Open(number) => Some(self.get(*number)?.shown_with(None)),
            Phase::Revealed(number, chart) => {
                Some(self.get(*number)?.shown_with(Some(chart.clone())))
            }
        }
    }

    pub(super) fn ask(&mut self, number: QuestionNumber, new: NewQuestion) {
        self.asked.push(Arc::new(AskedQuestion::new(number, new)));
        self.reopen(number);
    }

    pub(super) fn reopen(&mut self, number: QuestionNumber) {
        if let Some(asked) = self.get_mut(number) {
            asked.openings += 1;
            self.phase = Phase::Open(number);
        }
    }

    pub(super) fn put_to(&mut self, number: QuestionNumber, seats: &[SeatId]) {
        if let Some(asked) = self.get_mut(number) {
            asked.audience.extend(seats);
        }
    }

    /// Records a student's answer, in place of any earlier one.
    pub(super) fn answer(&mut self, number: QuestionNumber, seat: SeatId, answer: Arc<Judgement>) {
        if let Some(asked) = self.get_mut(number) {
            asked.answers.insert(seat, answer);
            if let Some(standing) = &mut asked.standing {
                standing.remove(&seat);
            }
            *asked.sendings.entry(seat).or_default() += 1;
        }
    }

    pub(super) fn start_second_round(&mut self, number: QuestionNumber) {
        if let Some(asked) = self.get_mut(number) {
            asked.first_round = Some(asked.answers.clone());
            asked.standing = Some(asked.answers.keys().copied().collect());
        }
    }

    pub(super) fn reveal(&mut self, number: QuestionNumber) {
        if let Some(asked) = self.get_mut(number) {
            asked.was_revealed = true;
            asked.standing = None;
            self.phase = Phase::Revealed(number, asked.chart().into());
        }
    }

    pub(super) fn leave(&mut self) {
        self.phase = Phase::NoQuestion;
    }
}
