//! One answer, as evidence for and against each wrong rule.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::habit::{Habit, rules_of, with};
use crate::diagnosis::{Mistake, Wanted};
use crate::question::{FirstAnswer, Quiz};

#[derive(Debug)]
enum Source {
    Answer(Arc<Quiz>, FirstAnswer),
    /// A wrong answer to a question that cannot be made again, with the mistakes that were blamed at the time.
    Blamed(Vec<Mistake>),
}

/// Students who give the same answer can share one, so that each rule is run on it only once.
#[derive(Debug)]
pub(crate) struct Evidence {
    source: Source,
    /// The results of [`Self::given_with_each`] so far.
    known: Mutex<HashMap<Vec<Habit>, Arc<[bool]>>>,
}

impl Evidence {
    pub fn new(quiz: Arc<Quiz>, answer: FirstAnswer) -> Arc<Self> {
        Self::of(Source::Answer(quiz, answer))
    }

    pub fn blaming(mistakes: Vec<Mistake>) -> Arc<Self> {
        Self::of(Source::Blamed(mistakes))
    }

    fn of(source: Source) -> Arc<Self> {
        Arc::new(Self {
            source,
            known: Mutex::default(),
        })
    }

    pub fn is_right(&self) -> bool {
        match &self.source {
            Source::Answer(_, answer) => answer.is_right(),
            Source::Blamed(_) => false,
        }
    }

    pub fn quiz(&self) -> Option<&Quiz> {
        match &self.source {
            Source::Answer(quiz, _) => Some(quiz),
            Source::Blamed(_) => None,
        }
    }

    /// For each habit in turn, whether someone who holds it as well as those `held` gives this answer.
    pub(super) fn given_with_each(&self, held: &[Habit]) -> Arc<[bool]> {
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(given) = known.get(held) {
            return given.clone();
        }
        let given: Arc<[bool]> = Habit::all()
            .map(|habit| self.run(&with(held, habit)))
            .collect();
        known.insert(held.to_vec(), given.clone());
        given
    }

    pub(super) fn is_given_by(&self, habits: &[Habit]) -> bool {
        match habits {
            [] => self.is_right(),
            [held @ .., last] => self.given_with_each(held)[last.0],
        }
    }

    fn run(&self, habits: &[Habit]) -> bool {
        match &self.source {
            Source::Answer(quiz, answer) => quiz.is_given_by(answer, &rules_of(habits)),
            Source::Blamed(mistakes) => {
                let is_held = |mistake: &Mistake| habits.iter().any(|it| it.mistake() == *mistake);
                !mistakes.is_empty() && mistakes.iter().all(is_held)
            }
        }
    }

    /// So many rules give any one depth that to match it says nothing by itself.
    pub(super) fn is_a_count(&self) -> bool {
        let question = self.quiz().and_then(Quiz::typed_question);
        question.is_some_and(|it| matches!(it.wanted, Wanted::Depth))
    }
}
