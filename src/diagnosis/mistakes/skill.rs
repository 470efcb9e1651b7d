//! What there is to master: one skill for each mistake that is drilled, finding faults, and
//! finding how deep a stack gets.

use super::catalogue::Mistake;
use super::entry::Teaching;
use crate::choice::Choice;
use crate::diagnosis::exercise::{Exercise, Level};
use crate::number::Numbers;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Skill {
    /// The skill of not making this mistake.
    Rule(Mistake),
    Faults,
    Depth,
}

impl Skill {
    /// Every skill, in the order that the levels bring them.
    pub fn all() -> Vec<Self> {
        let mut all: Vec<_> = Mistake::ALL
            .iter()
            .filter_map(|&mistake| Self::of(mistake))
            .chain([Self::Faults, Self::Depth])
            .collect();
        all.sort_by_key(|skill| skill.first_level());
        all
    }

    /// The skills that the built-in lesson with this name teaches.
    pub fn taught_in(lesson: &str) -> Vec<Self> {
        let mut skills = Self::all();
        skills.retain(|skill| skill.lesson() == lesson);
        skills
    }

    /// The skill of not making a mistake, if practice drills it.
    pub fn of(mistake: Mistake) -> Option<Self> {
        if mistake.entry().skill.is_some() {
            Some(Self::Rule(mistake))
        } else {
            None
        }
    }

    /// The skill's id in saved progress.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rule(mistake) => mistake.name(),
            Self::Faults => "faults",
            Self::Depth => "depth",
        }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Mistake::from_name(name)
            .and_then(Self::of)
            .or([Self::Faults, Self::Depth]
                .into_iter()
                .find(|skill| skill.name() == name))
    }

    /// Like [`Skill::from_name`], with a message that lists the ids.
    pub fn parse(name: &str) -> Result<Self, String> {
        if let Some(skill) = Self::from_name(name) {
            return Ok(skill);
        }
        let ids: Vec<_> = Self::all().into_iter().map(Self::name).collect();
        Err(format!("`{name}` is not one of {}", ids.join(", ")))
    }

    /// The right rule, as a sentence.
    pub fn rule(self) -> &'static str {
        match self {
            Self::Rule(mistake) => mistake.entry().rule,
            Self::Faults => "Operands and operators must take turns, and brackets must pair up.",
            Self::Depth => {
                "The depth goes up at each push and down at each pop. Opening brackets count."
            }
        }
    }

    fn teaching(self) -> Teaching {
        const FAULTS: Teaching =
            Teaching::new("Finding faults", "ranks", Level::One, &[Exercise::Errors]);
        match self {
            Self::Rule(mistake) => mistake
                .entry()
                .skill
                .expect("`Skill::of` lets in only mistakes that are taught"),
            Self::Faults => FAULTS,
            Self::Depth => Teaching::new(
                "Depth of the stack",
                "stacks",
                Level::One,
                &[Exercise::Depth],
            ),
        }
    }

    pub fn numbers(self) -> Numbers {
        self.teaching().numbers
    }

    pub fn title(self) -> &'static str {
        self.teaching().title
    }

    /// The name of the built-in lesson that teaches it.
    pub fn lesson(self) -> &'static str {
        self.teaching().lesson
    }

    /// The first level whose problems can test it.
    pub fn first_level(self) -> Level {
        self.teaching().first_level
    }

    /// The exercises that can test the skill. A trace table shows whatever the moves or a value
    /// would.
    pub fn exercises(self) -> Vec<Exercise> {
        let listed = self.teaching().exercises;
        let tables = listed
            .iter()
            .filter(|exercise| matches!(exercise, Exercise::Moves | Exercise::Evaluate));
        listed
            .iter()
            .copied()
            .chain(tables.map(|exercise| Exercise::Trace(exercise.direction().1)))
            .collect()
    }
}
