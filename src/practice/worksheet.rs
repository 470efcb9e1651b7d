//! A set of problems from a seed. A seed gives the same problems in every version.

use super::generator::Generator;
use super::{Problem, Skill};
use crate::diagnosis::{Exercise, Level, Mistake};
use crate::syntax::TableChoice;

pub(crate) struct Worksheet {
    pub exercise: Exercise,
    pub level: Level,
    pub seed: u64,
    /// Never empty.
    pub problems: Vec<Problem>,
}

impl Worksheet {
    /// Fails with the number of different problems found, if that is fewer than `count`.
    pub fn new(exercise: Exercise, level: Level, seed: u64, count: usize, table: TableChoice) -> Result<Self, usize> {
        let mut generator = Generator::new(seed, false);
        generator.table = table;
        // One instruction heads the sheet, so no problem may need another kind of division.
        let fits = |skill: &Skill| {
            skill.first_level() <= level
                && skill.exercises().contains(&exercise)
                && *skill != Skill::Rule(Mistake::DivisionKind)
        };
        let mut skills: Vec<_> = Skill::all().into_iter().filter(fits).collect();
        generator.random.shuffle(&mut skills);
        // A short sheet should test what its level brings.
        skills.sort_by_key(|skill| skill.first_level() != level);
        let mut problems = Vec::new();
        while problems.len() < count {
            let &skill = skills.get(problems.len() % skills.len().max(1)).ok_or(problems.len())?;
            match generator.problem(exercise, level, skill) {
                Some(problem) => problems.push(problem),
                None => skills.retain(|&other| other != skill),
            }
        }
        Ok(Self { exercise, level, seed, problems })
    }
}
