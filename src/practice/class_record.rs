//! What a class has been asked and has answered, and what follows from that for the room and for each student.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::answer_groups::{AnswerGroup, Answers, group_answers};
use crate::diagnosis::{Mistake, Skill};
use crate::question::{Judgement, Quiz};

#[derive(Clone, Debug)]
pub(crate) struct AskedQuestion {
    pub number: u64,
    pub quiz: Arc<Quiz>,
    /// How the answers stood when the class was asked to discuss it and answer again.
    pub first_round: Option<Answers>,
    /// Each student's latest.
    pub answers: Answers,
}

impl AskedQuestion {
    pub fn right_count(&self) -> usize {
        self.answers
            .values()
            .filter(|answer| answer.is_right())
            .count()
    }

    pub fn chart(&self) -> Vec<AnswerGroup> {
        group_answers(&self.quiz, &self.answers, self.first_round.as_ref())
    }

    /// The likeliest mistake behind each wrong answer of either round, with its student.
    fn mistakes(&self) -> impl Iterator<Item = (&String, Mistake)> {
        let answers = self.first_round.iter().flatten().chain(&self.answers);
        answers.filter_map(|(student, answer)| Some((student, answer.wrong_rule()?.mistake)))
    }
}

/// How many answers were right, of how many that were given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Score {
    pub right: usize,
    pub answered: usize,
}

/// The questions that have closed with at least one answer, in the order asked.
#[derive(Clone, Debug, Default)]
pub(crate) struct ClassRecord {
    pub questions: Vec<Arc<AskedQuestion>>,
}

impl ClassRecord {
    /// A question that was opened again keeps its place.
    pub fn note(&mut self, asked: Arc<AskedQuestion>) {
        match self
            .questions
            .iter_mut()
            .find(|earlier| earlier.number == asked.number)
        {
            Some(earlier) => *earlier = asked,
            None => self
                .questions
                .extend((!asked.answers.is_empty()).then_some(asked)),
        }
    }

    pub fn question(&self, number: u64) -> Option<&Arc<AskedQuestion>> {
        self.questions.iter().find(|asked| asked.number == number)
    }

    pub fn score(&self) -> Score {
        score(
            self.questions
                .iter()
                .flat_map(|asked| asked.answers.values()),
        )
    }

    pub fn score_of(&self, student: &str) -> Score {
        score(
            self.questions
                .iter()
                .filter_map(|asked| asked.answers.get(student)),
        )
    }

    /// Each mistake with the number of students who made it, the commonest first.
    pub fn mistakes(&self) -> Vec<(Mistake, usize)> {
        let mut makers: BTreeMap<Mistake, BTreeSet<&String>> = BTreeMap::new();
        for (student, mistake) in self.questions.iter().flat_map(|asked| asked.mistakes()) {
            makers.entry(mistake).or_default().insert(student);
        }
        let mut counted: Vec<_> = makers
            .into_iter()
            .map(|(mistake, students)| (mistake, students.len()))
            .collect();
        counted.sort_by_key(|&(_, students)| Reverse(students));
        counted
    }

    /// The skill that most of this student's wrong answers point to.
    pub fn weakest_skill(&self, student: &str) -> Option<Skill> {
        let missed = |asked: &Arc<AskedQuestion>| {
            let answer = asked
                .answers
                .get(student)
                .filter(|answer| !answer.is_right())?;
            answer
                .wrong_rule()
                .and_then(|rule| Skill::of(rule.mistake))
                .or(asked.quiz.topic.skill)
        };
        let skills: Vec<_> = self.questions.iter().filter_map(missed).collect();
        skills
            .iter()
            .rev()
            .copied()
            .max_by_key(|skill| skills.iter().filter(|&other| other == skill).count())
    }
}

fn score<'a>(answers: impl Iterator<Item = &'a Arc<Judgement>> + Clone) -> Score {
    Score {
        right: answers.clone().filter(|answer| answer.is_right()).count(),
        answered: answers.count(),
    }
}
