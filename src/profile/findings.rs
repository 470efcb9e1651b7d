//! What a student's answers show, taken as a whole.

use std::cmp::Reverse;
use std::sync::Arc;

use super::evidence::Evidence;
use super::habit::{Habit, without};
use super::search::{fewest_habits, rivals_of};
use crate::choice::Choice;
use crate::diagnosis::{Mistake, Skill, Way, describe_mistake, describe_rule};
use crate::question::Quiz;

/// A wrong rule that a student holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Finding {
    /// The mistake that was found. There are several, the likeliest first, if the answers cannot
    /// tell them apart.
    pub mistakes: Vec<Mistake>,
    /// The places of the wrong answers that it has a part in. Never empty.
    pub answers: Vec<usize>,
    /// What one does who makes each of the `mistakes`.
    pub deeds: Vec<String>,
    /// The right rule for the first of them, as a sentence.
    pub rule: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Profile {
    /// The one that spoils the most answers comes first.
    pub findings: Vec<Finding>,
    /// The places of the wrong answers that those do not give.
    pub slips: Vec<usize>,
}

impl Profile {
    pub fn of(answers: &[Arc<Evidence>]) -> Self {
        let habits = fewest_habits(answers);
        let mut profile = Self::default();
        for &habit in &habits {
            profile.findings.push(Finding::new(habit, &habits, answers));
        }
        profile.findings.sort_by_key(|it| Reverse(it.answers.len()));
        for (place, answer) in answers.iter().enumerate() {
            if !answer.is_right() && profile.finding_for(place).is_none() {
                profile.slips.push(place);
            }
        }
        profile
    }

    /// The first that has a part in the answer at this place.
    pub fn finding_for(&self, place: usize) -> Option<&Finding> {
        self.findings.iter().find(|it| it.answers.contains(&place))
    }

    /// The name of the built-in lesson to do next. `None` if no answer is wrong.
    pub fn lesson(&self, answers: &[Arc<Evidence>]) -> Option<&'static str> {
        let Some(finding) = self.findings.first() else {
            return answers[*self.slips.first()?].quiz().map(Quiz::lesson);
        };
        let of_question = answers[finding.answers[0]].quiz().map(Quiz::lesson);
        finding.skill().map(Skill::lesson).or(of_question)
    }
}

impl Finding {
    fn new(habit: Habit, habits: &[Habit], answers: &[Arc<Evidence>]) -> Self {
        let others = without(habits, habit);
        let mut spoiled = Vec::new();
        for (place, answer) in answers.iter().enumerate() {
            let has_a_part = answer.is_given_by(&[habit]) || !answer.is_given_by(&others);
            if !answer.is_right() && answer.is_given_by(habits) && has_a_part {
                spoiled.push(place);
            }
        }
        let mut mistakes = vec![habit.mistake()];
        mistakes.extend(
            rivals_of(habit, habits, answers)
                .into_iter()
                .map(Habit::mistake),
        );
        let mut finding = Self {
            deeds: mistakes.iter().map(|it| it.about().to_owned()).collect(),
            rule: habit.mistake().entry().rule.to_owned(),
            mistakes,
            answers: spoiled,
        };
        finding.suit_words_to(answers);
        finding
    }

    /// The words must be true of all its answers. So they speak of no stack if any was worked by
    /// hand.
    fn suit_words_to(&mut self, answers: &[Arc<Evidence>]) {
        let quizzes: Vec<_> = self
            .answers
            .iter()
            .filter_map(|&at| answers[at].quiz())
            .collect();
        let is_by_hand = quizzes.iter().any(|quiz| quiz.way() == Way::ByHand);
        let way = if is_by_hand {
            Way::ByHand
        } else {
            Way::WithStack
        };
        let expressions = quizzes
            .iter()
            .filter_map(|it| Some(it.subject()?.expression()));
        let fullest = expressions.max_by_key(|it| (it.has_brackets(), it.count()));
        let Some(expression) = fullest else {
            return;
        };
        self.rule = describe_rule(self.mistakes[0], expression, way);
        self.deeds.clear();
        for &mistake in &self.mistakes {
            self.deeds.push(describe_mistake(mistake, expression, way));
        }
    }

    pub fn skill(&self) -> Option<Skill> {
        Skill::of(self.mistakes[0])
    }

    /// What the student does, to follow "what one gets by".
    pub fn deed(&self) -> String {
        self.deeds.join(", or by ")
    }
}
