//! A set of problems from a seed. A seed gives the same problems in every version.

use super::generator::Generator;
use super::problem::Problem;
use super::seeded_skills::seeded_skills;
use crate::diagnosis::{Exercise, Level};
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
    pub fn new(
        exercise: Exercise,
        level: Level,
        seed: u64,
        count: usize,
        table: TableChoice,
    ) -> Result<Self, usize> {
        let mut generator = Generator::new(seed, false);
        generator.table = table;
        let mut skills = seeded_skills(exercise).to_vec();
        skills.retain(|&(_, first_level)| first_level <= level);
        generator.random.shuffle(&mut skills);
        // A short sheet should test what its level brings.
        skills.sort_by_key(|&(_, first_level)| first_level != level);
        let mut problems = Vec::new();
        while problems.len() < count {
            if skills.is_empty() {
                return Err(problems.len());
            }
            let (skill, _) = skills[problems.len() % skills.len()];
            match generator.problem(exercise, level, skill) {
                Some(problem) => problems.push(problem),
                None => skills.retain(|&(other, _)| other != skill),
            }
        }
        Ok(Self {
            exercise,
            level,
            seed,
            problems,
        })
    }
}
