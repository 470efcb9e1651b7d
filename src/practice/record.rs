//! One answer as it is saved: a line of JSON. The format is in `docs/practice.md`.

use serde::{Deserialize, Serialize};

use super::Problem;
use crate::choice::Choice;
use crate::diagnosis::{Mistake, Skill};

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

impl Record {
    pub fn new(problem: &Problem, time: u64, correct: bool, hints: usize, mistakes: &[Mistake]) -> Self {
        Self {
            format: FORMAT,
            time,
            drill: problem.exercise.drill().name().to_owned(),
            level: problem.level.index() as u8 + 1,
            skill: problem.skill.map(Skill::name).unwrap_or_default().to_owned(),
            correct,
            hints: u8::try_from(hints).unwrap_or(u8::MAX),
            mistakes: mistakes.iter().map(|mistake| mistake.name().to_owned()).collect(),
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
        for line in text.split(['\n', '\r', '\0']).map(str::trim).filter(|line| !line.is_empty()) {
            match serde_json::from_str::<Record>(line) {
                Ok(record) if record.format == FORMAT => log.records.push(record),
                _ if serde_json::from_str(line).is_ok_and(|line: Versioned| line.format > FORMAT) => log.newer += 1,
                _ => log.damaged += 1,
            }
        }
        log
    }

    /// Says what was left out, if anything was.
    pub fn warning(&self) -> Option<String> {
        let kinds = [(self.damaged, "damaged"), (self.newer, "from a newer shunt")];
        let skipped: Vec<_> =
            kinds.iter().filter(|(count, _)| *count > 0).map(|(count, kind)| format!("{count} {kind}")).collect();
        (!skipped.is_empty()).then(|| format!("Lines of progress kept but not counted: {}.", skipped.join(", ")))
    }
}
