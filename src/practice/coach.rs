//! Chooses the next problem for one student.

use super::drills::{LEARNING_ORDER, is_ready_for};
use super::generator::{Generator, first_problem};
use super::problem::Problem;
use crate::diagnosis::{Drill, Exercise, Level, Mistake, Skill};
use crate::lesson::{BUILT_IN, Lesson};
use crate::progress::{Course, Mastery, Record, SkillRecord};

/// What the student asked to practise.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    pub drill: Option<Drill>,
    pub level: Option<Level>,
    /// The skills to keep to. If it is empty, any skill may be tested.
    pub skills: Vec<Skill>,
    /// The lessons that the student has not come to. No problem needs what they teach.
    pub untaught: Vec<&'static str>,
}

impl Plan {
    /// One round on what a lesson has taught.
    pub fn after(lesson: &Lesson) -> Self {
        let later = BUILT_IN
            .iter()
            .map(|&(name, _)| name)
            .skip_while(|&name| Some(name) != lesson.name)
            .skip(1);
        Self {
            drill: lesson.drill,
            level: None,
            skills: lesson.skills.clone(),
            untaught: later.collect(),
        }
    }

    /// Keeps a student who is part way through the course to what they have done, until they have
    /// mastered all that.
    pub fn keeping_to(mut self, course: &Course, mastery: &Mastery) -> Self {
        let mut untaught = Vec::new();
        let mut is_in_course = false;
        let mut has_work_left = false;
        for (name, _) in BUILT_IN {
            let standings = standings_in_lesson(name, mastery);
            let is_known = standings
                .iter()
                .any(|it| it.right >= SkillRecord::MAX_STARS);
            if course.has_worked_on(name) || is_known {
                is_in_course |= course.has_worked_on(name);
                has_work_left |= standings.iter().any(|it| !it.is_mastered());
            } else {
                untaught.push(*name);
            }
        }
        if self.drill.is_none()
            && self.level.is_none()
            && self.skills.is_empty()
            && is_in_course
            && has_work_left
        {
            self.untaught = untaught;
        }
        self
    }

    fn has_taught(&self, lesson: &str) -> bool {
        !self.untaught.contains(&lesson)
    }

    /// The highest level that the lessons so far allow. Each level after the first brings what one
    /// lesson teaches.
    fn highest_level(&self) -> Level {
        let levels = [
            ("ties", Level::Two),
            ("brackets", Level::Three),
            ("powers", Level::Four),
            ("signs", Level::Five),
        ];
        levels
            .into_iter()
            .rfind(|(lesson, _)| self.has_taught(lesson))
            .map_or(Level::One, |(_, level)| level)
    }

    fn allows(&self, exercise: Exercise) -> bool {
        match exercise {
            Exercise::Prefix => self.has_taught("prefix"),
            Exercise::Infix => self.has_taught("trees"),
            _ => true,
        }
    }
}

fn standings_in_lesson(name: &str, mastery: &Mastery) -> Vec<SkillRecord> {
    let skills = Skill::taught_in(name).into_iter();
    skills.map(|skill| mastery.standing(skill)).collect()
}

/// Narrows the choice to the exercises that are wanted, unless that would leave none. Says whether
/// it could.
fn prefer(offered: &mut Vec<(Skill, Exercise)>, is_wanted: impl Fn(Exercise) -> bool) -> bool {
    let is_possible = offered.iter().any(|&(_, exercise)| is_wanted(exercise));
    if is_possible {
        offered.retain(|&(_, exercise)| is_wanted(exercise));
    }
    is_possible
}

#[derive(Clone, Debug)]
pub(crate) struct Coach {
    plan: Plan,
    generator: Generator,
    /// What the choice of problems goes by.
    known: Mastery,
    /// The mistake just made, which the next problem tests. It tells that from a slip, where it
    /// can.
    follow_up: Option<Skill>,
    last: Option<(Skill, Drill)>,
    /// Whether the last problem was itself a follow-up. Then a change comes first, so that nobody
    /// is hounded.
    has_followed_up: bool,
    /// Whether the last problem was the first of its drill.
    has_just_introduced: bool,
}

impl Coach {
    /// Repeats are remembered only so far back, so that endless practice needs no more memory.
    const MAX_REMEMBERED: usize = 500;

    pub fn new(plan: Plan, seed: u64, known: Mastery) -> Self {
        Self {
            plan,
            generator: Generator::new(seed).asking_for_stacks(),
            known,
            follow_up: None,
            last: None,
            has_followed_up: false,
            has_just_introduced: false,
        }
    }

    pub fn follow(&mut self, plan: Plan) {
        self.plan = plan;
    }

    /// Goes by this from now on, as when the student has answered elsewhere meanwhile.
    pub fn go_by(&mut self, known: Mastery) {
        self.known = known;
    }

    pub fn note(&mut self, record: &Record) {
        self.known.note(record);
        self.follow_up = record
            .mistakes
            .first()
            .and_then(|name| Skill::from_name(name));
    }

    pub fn next_problem(&mut self, now: u64) -> Problem {
        if self.generator.seen.len() > Self::MAX_REMEMBERED {
            self.generator.seen.clear();
        }
        self.generator.avoided = if self.plan.has_taught("ties") {
            None
        } else {
            Some(Mistake::TieStays)
        };
        let mut problem = self.try_problem(now);
        if problem.is_none() {
            // Every problem of the kind that was drawn has been set, so one must be set again.
            self.generator.seen.clear();
            problem = self.try_problem(now);
        }
        let mut problem =
            problem.unwrap_or_else(|| first_problem(self.plan.drill.unwrap_or(Drill::Convert)));
        problem.question.is_by_hand =
            problem.exercise == Exercise::Postfix && !self.plan.has_taught("precedence");
        self.has_just_introduced = !self.known.has_met(problem.exercise.drill());
        self.last = problem.skill.map(|skill| (skill, problem.exercise.drill()));
        problem
    }

    fn try_problem(&mut self, now: u64) -> Option<Problem> {
        let least_level = self
            .plan
            .skills
            .iter()
            .map(|skill| skill.first_level())
            .min()
            .unwrap_or(Level::One);
        let level = self
            .plan
            .level
            .unwrap_or(self.known.level().min(self.plan.highest_level()))
            .max(least_level);
        let offered = self.offered(level);
        let mut skills = Vec::new();
        for skill in Skill::all() {
            if offered.iter().any(|&(it, _)| it == skill) {
                skills.push((skill, self.weight(skill, level, now)));
            }
        }
        let mut follow_up = self.follow_up.take();
        let is_offered = skills.iter().any(|&(skill, _)| Some(skill) == follow_up);
        let is_third_in_a_row =
            self.has_followed_up && self.last.map(|(skill, _)| skill) == follow_up;
        if !is_offered || is_third_in_a_row {
            follow_up = None;
        }
        self.has_followed_up = follow_up.is_some();
        let skill = follow_up.or_else(|| self.generator.random.pick_weighted(&skills))?;
        let mut exercises: Vec<_> = offered
            .iter()
            .filter(|(it, _)| *it == skill)
            .map(|&(_, exercise)| exercise)
            .collect();
        if exercises.iter().any(|&exercise| self.is_change(exercise)) {
            exercises.retain(|&exercise| self.is_change(exercise));
        }
        let exercise = self.generator.random.pick(&exercises)?;
        if let Some(Skill::Rule(mistake)) = follow_up
            && self.plan.highest_level() > Level::One
            && let Some(problem) = self
                .generator
                .problem_beyond_slips(exercise, level, mistake)
        {
            return Some(problem);
        }
        self.generator.problem(exercise, level, skill)
    }

    /// Each skill that may be tested next, with each way to test it.
    fn offered(&self, level: Level) -> Vec<(Skill, Exercise)> {
        let Plan { drill, skills, .. } = &self.plan;
        let taught = Skill::all()
            .into_iter()
            .filter(|skill| self.plan.has_taught(skill.lesson()));
        let skills = if skills.is_empty() {
            taught.collect()
        } else {
            skills.clone()
        };
        let mut offered = Vec::new();
        for skill in skills {
            if skill.first_level() <= level {
                offered.extend(
                    skill
                        .exercises()
                        .into_iter()
                        .map(|exercise| (skill, exercise)),
                );
            }
        }
        prefer(&mut offered, |exercise| self.plan.allows(exercise));
        prefer(&mut offered, |exercise| {
            drill.is_none_or(|drill| drill == exercise.drill())
        });
        // Whoever asks for a higher level is no beginner.
        if self.plan.level.is_some_and(|level| level > Level::One) {
            return offered;
        }
        // Prefix waits until postfix has been met.
        prefer(&mut offered, |exercise| {
            exercise != Exercise::Prefix
                || (level > Level::One && self.known.has_met(Drill::Convert))
        });
        let is_ready = prefer(&mut offered, |exercise| {
            is_ready_for(exercise.drill(), &self.known)
        });
        // A drill that has just come within reach gets its turn, the most basic first.
        if !is_ready || (self.follow_up.is_none() && !self.has_just_introduced) {
            for (drill, _) in LEARNING_ORDER
                .into_iter()
                .filter(|&(drill, _)| !is_ready || !self.known.has_met(drill))
            {
                prefer(&mut offered, |exercise| exercise.drill() == drill);
            }
        }
        offered
    }

    fn is_change(&self, exercise: Exercise) -> bool {
        self.last.is_none_or(|(_, drill)| drill != exercise.drill())
    }

    fn weight(&self, skill: Skill, level: Level, now: u64) -> usize {
        let standing: SkillRecord = self.known.standing(skill);
        let need = if standing.is_due(now) {
            12
        } else if standing.is_mastered() {
            1
        } else if skill.first_level() == level {
            6
        } else {
            4
        };
        // Most skills are tested by converting, so the other drills need a lift to get their turn.
        let variety = if skill
            .exercises()
            .iter()
            .any(|exercise| exercise.drill() == Drill::Convert)
        {
            1
        } else {
            2
        };
        let just_seen = self.last.is_some_and(|(last, _)| last == skill);
        if just_seen {
            1
        } else {
            need * variety + 12 * standing.trouble
        }
    }
}
