//! A line of `progress.jsonl`: the first answer to one question.

use serde::{Deserialize, Serialize};

use crate::choice::Choice;
use crate::diagnosis::{Mistake, Skill};
use crate::question::{Effect, Topic};

pub(super) const FORMAT: u64 = 1;

/// Names are kept as text, so that a line with a skill added by a later version still reads.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Record {
    pub(super) format: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) id: Option<String>,
    /// Tells apart lines that have no id and are alike, counting from 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) copy: Option<usize>,
    /// Seconds since 1970.
    pub time: u64,
    pub drill: String,
    pub level: u8,
    pub skill: String,
    pub correct: bool,
    pub hints: u8,
    /// The mistakes that the answer is put down to.
    pub mistakes: Vec<String>,
    /// The stars that the skill had after this answer. They are saved, since mixing two histories
    /// breaks their runs.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) stars: Option<usize>,
}

impl Record {
    /// A wrong answer counts against the mistake that was made, whichever one the question was set
    /// to test.
    ///
    /// It gets its time when it is saved.
    pub fn new(topic: Topic, correct: bool, hints: usize, mistakes: &[Mistake]) -> Self {
        let skill_of_mistake = mistakes.iter().find_map(|&mistake| Skill::of(mistake));
        let skill = skill_of_mistake.or(topic.skill);
        Self {
            format: FORMAT,
            id: None,
            copy: None,
            time: 0,
            drill: topic.drill.name().to_owned(),
            level: topic.level.index() as u8 + 1,
            skill: skill.map(Skill::name).unwrap_or_default().to_owned(),
            correct,
            hints: u8::try_from(hints).unwrap_or(u8::MAX),
            mistakes: mistakes.iter().map(|it| it.name().to_owned()).collect(),
            stars: None,
        }
    }

    /// What an effect of an attempt counts for, if anything.
    pub fn of_effect(topic: Topic, effect: &Effect) -> Option<Self> {
        match effect {
            Effect::FirstTry {
                is_right,
                hints,
                mistakes,
            } => Some(Self::new(topic, *is_right, *hints, mistakes)),
            // With no drill and no skill, it counts as no answer.
            Effect::FurtherMistakes(mistakes) => Some(Self {
                drill: String::new(),
                skill: String::new(),
                ..Self::new(topic, false, 0, mistakes)
            }),
            Effect::Keep { .. } | Effect::Finished(_) => None,
        }
    }

    /// Gives the record an id of the caller's choice, so that it counts once even if it is saved
    /// twice.
    pub fn with_id(self, id: String) -> Self {
        Self {
            id: Some(id),
            ..self
        }
    }
}
