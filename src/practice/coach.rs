//! Chooses the next problem for one student.

use super::drills::LEARNING_ORDER;
use super::generator::{Generator, first_problem};
use super::{Mastery, Problem, Record, Standing};
use crate::diagnosis::{Drill, Exercise, Level, Skill};

/// What the student asked to practise.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    pub drill: Option<Drill>,
    pub level: Option<Level>,
    /// Only these skills, unless it is empty.
    pub skills: Vec<Skill>,
}

#[derive(Clone, Debug)]
pub(crate) struct Coach {
    pub plan: Plan,
    generator: Generator,
    /// What the choice of problems goes by.
    known: Mastery,
    /// The mistake just made, which the next problem tests. It tells that from a slip, where it can.
    follow_up: Option<Skill>,
    last: Option<(Skill, Drill)>,
    /// Whether the last problem was itself a follow-up. Then a change comes first, so that nobody is hounded.
    has_followed_up: bool,
    /// Whether the last problem was the first of its drill.
    has_just_introduced: bool,
}

impl Coach {
    /// Repeats are remembered only so far back, so that endless practice needs no more memory.
    const MOST_REMEMBERED: usize = 500;

    pub fn new(plan: Plan, seed: u64, known: Mastery) -> Self {
        Self {
            plan,
            generator: Generator::new(seed, true),
            known,
            follow_up: None,
            last: None,
            has_followed_up: false,
            has_just_introduced: false,
        }
    }

    pub fn note(&mut self, record: &Record) {
        self.known.note(record);
        self.follow_up = record.mistakes.first().and_then(|name| Skill::from_name(name));
    }

    pub fn next_problem(&mut self, now: u64) -> Problem {
        if self.generator.seen.len() > Self::MOST_REMEMBERED {
            self.generator.seen.clear();
        }
        let mut problem = self.try_problem(now);
        if problem.is_none() {
            // Every problem of the kind that was drawn has been set, so one must be set again.
            self.generator.seen.clear();
            problem = self.try_problem(now);
        }
        let problem = problem.unwrap_or_else(|| first_problem(self.plan.drill.unwrap_or(Drill::Convert)));
        self.has_just_introduced = !self.known.has_met(problem.exercise.drill());
        self.last = problem.skill.map(|skill| (skill, problem.exercise.drill()));
        problem
    }

    fn try_problem(&mut self, now: u64) -> Option<Problem> {
        let least_level = self.plan.skills.iter().map(|skill| skill.first_level()).min().unwrap_or(Level::One);
        let level = self.plan.level.unwrap_or(self.known.level()).max(least_level);
        let offered = self.offered(level);
        let open = |skill: &Skill| offered.iter().any(|(offered, _)| offered == skill);
        let weighed = |skill| (skill, self.weight(skill, level, now));
        let skills: Vec<_> = Skill::all().into_iter().filter(open).map(weighed).collect();
        let is_third_in_a_row =
            |skill: &Skill| self.has_followed_up && self.last.is_some_and(|(last, _)| last == *skill);
        let follow_up = self.follow_up.filter(|skill| open(skill) && !is_third_in_a_row(skill));
        self.follow_up = None;
        self.has_followed_up = follow_up.is_some();
        let skill = follow_up.or_else(|| self.generator.random.pick_weighted(&skills))?;
        let mut exercises: Vec<_> =
            offered.iter().filter(|(it, _)| *it == skill).map(|&(_, exercise)| exercise).collect();
        if exercises.iter().any(|&exercise| self.is_change(exercise)) {
            exercises.retain(|&exercise| self.is_change(exercise));
        }
        let exercise = self.generator.random.pick(&exercises)?;
        if let Some(Skill::Rule(mistake)) = follow_up
            && let Some(problem) = self.generator.problem_beyond_slips(exercise, level, mistake)
        {
            return Some(problem);
        }
        self.generator.problem(exercise, level, skill)
    }

    /// Each skill that may be tested next, with each way to test it.
    fn offered(&self, level: Level) -> Vec<(Skill, Exercise)> {
        let Plan { drill, skills, .. } = &self.plan;
        let skills = if skills.is_empty() { Skill::all() } else { skills.clone() };
        let with_exercises = |skill: Skill| skill.exercises().into_iter().map(move |exercise| (skill, exercise));
        let mut offered: Vec<_> =
            skills.into_iter().filter(|skill| skill.first_level() <= level).flat_map(with_exercises).collect();
        // Each of these narrows the choice, unless it would leave none.
        let mut prefer = |is_wanted: &dyn Fn(Exercise) -> bool| {
            let is_possible = offered.iter().any(|&(_, exercise)| is_wanted(exercise));
            offered.retain(|&(_, exercise)| is_wanted(exercise) || !is_possible);
            is_possible
        };
        prefer(&|exercise| drill.is_none_or(|drill| drill == exercise.drill()));
        // Whoever asks for a higher level is no beginner.
        if self.plan.level.is_some_and(|level| level > Level::One) {
            return offered;
        }
        // Prefix waits until postfix has been met.
        prefer(&|exercise| exercise != Exercise::Prefix || (level > Level::One && self.known.has_met(Drill::Convert)));
        let is_ready = prefer(&|exercise| self.known.is_ready_for(exercise.drill()));
        // A drill that has just come within reach gets its turn, the most basic first.
        if !is_ready || (self.follow_up.is_none() && !self.has_just_introduced) {
            for (drill, _) in LEARNING_ORDER.into_iter().filter(|&(drill, _)| !is_ready || !self.known.has_met(drill)) {
                prefer(&|exercise| exercise.drill() == drill);
            }
        }
        offered
    }

    fn is_change(&self, exercise: Exercise) -> bool {
        self.last.is_none_or(|(_, drill)| drill != exercise.drill())
    }

    fn weight(&self, skill: Skill, level: Level, now: u64) -> usize {
        let standing: Standing = self.known.standing(skill);
        let need = match standing.is_mastered() {
            true if standing.is_due(now) => 12,
            true => 1,
            false if skill.first_level() == level => 6,
            false => 4,
        };
        // Most skills are tested by converting, so the other drills need a lift to get their turn.
        let variety = if skill.exercises().iter().any(|exercise| exercise.drill() == Drill::Convert) { 1 } else { 2 };
        let just_seen = self.last.is_some_and(|(last, _)| last == skill);
        if just_seen { 1 } else { need * variety + 12 * standing.trouble }
    }
}
