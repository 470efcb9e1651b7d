//! What a student is told of how they did.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::class::{ClassRecord, Miss, QuestionNumber, Score, SeatId};
use crate::diagnosis::{Skill, describe_mistake};
use crate::explain::text::{clip_end, counted};
use crate::question::Judgement;

/// More would scroll the score out of a terminal of 24 rows.
const MAX_MISSES_SHOWN: usize = 3;
const MAX_WIDTH: usize = 60;
/// Two rows of a terminal.
const MAX_QUESTION_WIDTH: usize = 160;

/// What a student gave to a question after it had closed.
pub(super) type LateAnswers = BTreeMap<QuestionNumber, Arc<Judgement>>;

pub(crate) struct OwnResult {
    pub score: Score,
    /// Wrong answers come first, since they have more to teach than blanks.
    pub misses: Vec<OwnMiss>,
    /// The one that most of the misses point to.
    pub weakest: Option<Skill>,
}

pub(crate) struct OwnMiss {
    pub expression: String,
    /// All of it, since the right answer may be false without its first sentence.
    pub question: String,
    /// The token that it was about, in words.
    pub place: Option<String>,
    pub given: Option<String>,
    pub right: String,
    /// The wrong rule that gives their answer, in words.
    pub mistake: Option<String>,
    /// What they gave too late, if they gave nothing in time.
    pub late: Option<Arc<Judgement>>,
}

pub(super) fn score_in_words(
    Score {
        right,
        answered,
        asked,
    }: Score,
) -> String {
    if answered == 0 {
        format!("You answered 0 of {}.", counted(asked, "question"))
    } else if answered == asked {
        format!("You had {right} of {asked} right.")
    } else {
        let blank = asked - answered;
        format!("You had {right} of {asked} right, and did not answer {blank}.")
    }
}

impl OwnResult {
    /// How one student did, or `None` if they were there for no question.
    pub(super) fn of(record: &ClassRecord, seat: SeatId, late: &LateAnswers) -> Option<Self> {
        let score = record.score_of(seat);
        if score.asked == 0 {
            return None;
        }
        let mut misses = record.misses_of(seat);
        misses.sort_by_key(|miss| miss.answer.is_none());
        Some(Self {
            score,
            weakest: weakest_skill(&misses),
            misses: misses.iter().map(|it| OwnMiss::of(it, late)).collect(),
        })
    }

    /// The last lines for a terminal. Its student may have no shunt of their own, so the next step
    /// asks for nothing but paper.
    pub fn parting_words(&self) -> Vec<String> {
        let mut lines = vec![score_in_words(self.score)];
        for miss in self.misses.iter().take(MAX_MISSES_SHOWN) {
            lines.push(String::new());
            lines.extend(miss.lines());
        }
        if self.misses.len() > MAX_MISSES_SHOWN {
            let more = counted(self.misses.len() - MAX_MISSES_SHOWN, "more question");
            lines.extend([String::new(), format!("You missed {more}.")]);
        }
        if !self.misses.is_empty() {
            let next_step =
                "Next, cover the right answers, and work on paper until you get each one.";
            lines.extend([String::new(), next_step.to_owned()]);
            lines.extend(self.weakest.map(|skill| skill.rule().to_string()));
        }
        lines
    }
}

impl OwnMiss {
    fn of(miss: &Miss<'_>, late: &LateAnswers) -> Self {
        let quiz = &miss.asked.quiz;
        let mut own = Self {
            expression: quiz.source().trim().to_owned(),
            question: quiz.text.plain(),
            place: quiz.place_in_words(),
            given: miss.answer.map(|answer| answer.answer.clone()),
            right: quiz.answer(),
            mistake: None,
            late: None,
        };
        if miss.answer.is_none() {
            own.late = late.get(&miss.asked.number).cloned();
        }
        let rule = miss.answer.and_then(Judgement::wrong_rule);
        if let (Some(rule), Some(subject)) = (rule, quiz.subject()) {
            own.mistake = Some(describe_mistake(
                rule.mistake,
                subject.expression(),
                subject.question.way(),
            ));
        }
        own
    }

    fn lines(&self) -> Vec<String> {
        let expression = clip_end(&self.expression, MAX_WIDTH);
        let question = clip_end(&self.question.replace('\n', " "), MAX_QUESTION_WIDTH);
        let right = clip_end(&self.right, MAX_WIDTH);
        let mut lines = vec![format!("{expression}   {question}").trim().to_owned()];
        if let Some(place) = &self.place {
            lines.push(format!("  This was at {place}"));
        }
        lines.push(match &self.given {
            Some(given) => format!(
                "  You: {}   Right answer: {right}",
                clip_end(given, MAX_WIDTH)
            ),
            None if self.late.is_some() => {
                format!("  Yours was not in time. Right answer: {right}")
            }
            None => format!("  You gave no answer. Right answer: {right}"),
        });
        if let Some(mistake) = &self.mistake {
            lines.push(format!("  That comes from {mistake}."));
        }
        lines
    }
}

/// The skill that most misses point to. Of several that as many point to, it is the first.
fn weakest_skill(misses: &[Miss<'_>]) -> Option<Skill> {
    let skills: Vec<_> = misses.iter().filter_map(Miss::skill).collect();
    let last_first = skills.iter().rev().copied();
    last_first.max_by_key(|skill| skills.iter().filter(|&other| other == skill).count())
}
