//! What follows from a class's answers, for the room and for each student.

use std::sync::Arc;

use super::asked::AskedQuestion;
use super::ids::SeatId;
use crate::diagnosis::Skill;
use crate::question::Judgement;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Score {
    pub right: usize,
    pub answered: usize,
    /// The questions that were open while the student was there.
    pub asked: usize,
}

/// A question that a student got wrong, or left blank.
pub(crate) struct Miss<'a> {
    pub asked: &'a AskedQuestion,
    pub answer: Option<&'a Judgement>,
}

impl Miss<'_> {
    /// The skill of the mistake or, with none known, the skill of the question.
    pub fn skill(&self) -> Option<Skill> {
        let rule = self.answer.and_then(Judgement::wrong_rule);
        let of_mistake = rule.and_then(|rule| Skill::of(rule.mistake));
        of_mistake.or(self.asked.quiz.topic.skill)
    }
}

/// The questions that have at least one answer, in the order asked.
#[derive(Clone, Debug, Default)]
pub(crate) struct ClassRecord {
    pub questions: Vec<Arc<AskedQuestion>>,
}

impl ClassRecord {
    pub fn of(all: &[Arc<AskedQuestion>]) -> Self {
        let mut questions = all.to_vec();
        questions.retain(|asked| !asked.answers.is_empty());
        Self { questions }
    }

    pub fn right_count(&self) -> usize {
        self.questions.iter().map(|it| it.right_count()).sum()
    }

    pub fn answer_count(&self) -> usize {
        self.questions.iter().map(|it| it.answers.len()).sum()
    }

    pub fn score_of(&self, seat: SeatId) -> Score {
        let mut score = Score::default();
        for asked in &self.questions {
            score.asked += usize::from(asked.was_put_to(seat));
            if let Some(answer) = asked.answers.get(&seat) {
                score.answered += 1;
                score.right += usize::from(answer.is_right());
            }
        }
        score
    }

    pub fn misses_of(&self, seat: SeatId) -> Vec<Miss<'_>> {
        let mut misses = Vec::new();
        for asked in &self.questions {
            let answer = asked.answers.get(&seat).map(Arc::as_ref);
            if asked.was_put_to(seat) && !answer.is_some_and(Judgement::is_right) {
                misses.push(Miss { asked, answer });
            }
        }
        misses
    }
}
