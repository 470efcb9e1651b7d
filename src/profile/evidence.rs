//! One answer, as evidence for and against each wrong rule.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::habit::{Habit, rules_of};
use crate::diagnosis::Mistake;
use crate::question::{FirstAnswer, Quiz, Response};

/// What some rules give, and whether they keep brackets, which may then stand anywhere.
type Outcome = (Option<Vec<Response>>, bool);

#[derive(Debug)]
enum Source {
    Answer(Arc<Quiz>, FirstAnswer),
    /// A wrong answer to a question that cannot be made again, with the mistakes that were blamed
    /// at the time.
    Blamed(Vec<Mistake>),
}

/// Students who give the same answer can share one, so that each rule is run on it only once.
#[derive(Debug)]
pub(crate) struct Evidence {
    source: Source,
    /// The results of [`Self::is_given_by`] so far. A set has a bit for each of its habits, so
    /// there can be at most 128 habits.
    known: Mutex<BTreeMap<u128, bool>>,
    /// Many sets give one answer, which need be compared with this one only once.
    compared: Mutex<BTreeMap<Outcome, bool>>,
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
            compared: Mutex::default(),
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

    /// Whether someone who holds just these habits gives this answer.
    pub(super) fn is_given_by(&self, habits: &[Habit]) -> bool {
        if habits.is_empty() {
            return self.is_right();
        }
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let mut set = 0;
        for habit in habits {
            set |= 1 << habit.0;
        }
        *known.entry(set).or_insert_with(|| self.run(habits))
    }

    fn run(&self, habits: &[Habit]) -> bool {
        match &self.source {
            Source::Answer(quiz, answer) => {
                let rules = rules_of(habits);
                let keeps_brackets = rules.iter().any(|it| it.mistake == Mistake::BracketsKept);
                let mut compared = self.compared.lock().unwrap_or_else(PoisonError::into_inner);
                let entry = compared.entry((quiz.responses_by(&rules), keeps_brackets));
                *entry.or_insert_with(|| quiz.is_given_by(answer, &rules))
            }
            Source::Blamed(mistakes) => {
                let are_all_held = mistakes
                    .iter()
                    .all(|mistake| habits.iter().any(|it| it.mistake() == *mistake));
                !mistakes.is_empty() && are_all_held
            }
        }
    }

    /// Whether the answer is a count, such as a depth. So many rules give any one count that to
    /// match it says nothing by itself.
    pub(super) fn is_a_count(&self) -> bool {
        let question = self.quiz().and_then(Quiz::typed_question);
        question.is_some_and(|it| it.wanted.is_a_count())
    }
}
