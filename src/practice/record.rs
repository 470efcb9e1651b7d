//! One answer as it is saved: a line of JSON. The format is in `docs/practice.md`.

use serde::{Deserialize, Serialize};

use crate::choice::Choice;
use crate::diagnosis::{Drill, Level, Mistake, Skill};
use crate::number::Operation;
use crate::syntax::Expression;

const FORMAT: u64 = 1;

/// Names are kept as text, so that a line with a skill added by a later version still reads.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Record {
    format: u64,
    /// Seconds since 1970.
    pub time: u64,
    pub drill: String,
    pub level: u8,
    pub skill: String,
    pub correct: bool,
    pub hints: u8,
    /// The mistakes that the answer is put down to.
    pub mistakes: Vec<String>,
}

/// What a question counts towards.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Topic {
    pub drill: Drill,
    pub level: Level,
    /// What it was set to test, if it was set for that.
    pub skill: Option<Skill>,
}

impl Topic {
    /// For a question that was not drawn for a level.
    pub(super) fn of_expression(drill: Drill, expression: &Expression) -> Self {
        let has = |operation| {
            expression
                .operators()
                .any(|operator| operator.computes == operation)
        };
        let level = match expression.operators().count() {
            ..=2 => Level::One,
            _ if has(Operation::Power) || has(Operation::Negate) => Level::Four,
            _ if expression.has_brackets() => Level::Three,
            _ => Level::Two,
        };
        Self {
            drill,
            level,
            skill: None,
        }
    }
}

impl Record {
    /// A wrong answer counts against the mistake that was made, whichever one the question was set to test.
    pub fn new(topic: Topic, time: u64, correct: bool, hints: usize, mistakes: &[Mistake]) -> Self {
        let skill = mistakes
            .iter()
            .find_map(|&mistake| Skill::of(mistake))
            .or(topic.skill);
        Self {
            format: FORMAT,
            time,
            drill: topic.drill.name().to_owned(),
            level: topic.level.index() as u8 + 1,
            skill: skill.map(Skill::name).unwrap_or_default().to_owned(),
            correct,
            hints: u8::try_from(hints).unwrap_or(u8::MAX),
            mistakes: mistakes
                .iter()
                .map(|mistake| mistake.name().to_owned())
                .collect(),
        }
    }
}

/// A progress file as read. Lines that cannot be used are counted here, and stay in the file.
#[derive(Debug, Default)]
pub(crate) struct Log {
    pub records: Vec<Record>,
    pub damaged: usize,
    pub newer: usize,
}

impl Log {
    pub fn parse(text: &str) -> Self {
        #[derive(Deserialize)]
        struct Versioned {
            format: u64,
        }
        let mut log = Self::default();
        // A crash can leave a run of zero bytes where a line was to go.
        for line in text
            .split(['\n', '\r', '\0'])
            .map(str::trim)
            .filter(|line| !line.is_empty())
        {
            match serde_json::from_str::<Record>(line) {
                Ok(record) if record.format == FORMAT => log.records.push(record),
                _ if serde_json::from_str(line)
                    .is_ok_and(|line: Versioned| line.format > FORMAT) =>
                {
                    log.newer += 1
                }
                _ => log.damaged += 1,
            }
        }
        log
    }

    /// Says what was left out, if anything was.
    pub fn warning(&self) -> Option<String> {
        let kinds = [
            (self.damaged, "damaged"),
            (self.newer, "from a newer shunt"),
        ];
        let skipped: Vec<_> = kinds
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, kind)| format!("{count} {kind}"))
            .collect();
        (!skipped.is_empty()).then(|| {
            format!(
                "Lines of progress kept but not counted: {}.",
                skipped.join(", ")
            )
        })
    }
}
