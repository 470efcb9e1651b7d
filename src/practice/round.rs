//! A round of problems, as a state machine.

use std::sync::{Arc, OnceLock};

use super::coach::{Coach, Plan};
use super::drills::introduction;
use crate::diagnosis::Skill;
use crate::explain::Prose;
use crate::lesson::Lesson;
use crate::profile::{Evidence, Profile};
use crate::progress::{Mastery, Progress, Record};
use crate::question::{Attempt, Event, Mark, Policy};

pub(crate) const ROUND_LENGTH: usize = 8;

/// What the choice of the next problem goes by.
#[derive(Clone, Copy)]
pub(crate) struct Situation<'a> {
    pub progress: &'a Progress,
    /// What the student asked to practise.
    pub plan: &'a Plan,
    /// Whether a seed was asked for, so that earlier progress must not change the problems.
    pub is_repeatable: bool,
    /// Seconds since 1970.
    pub now: u64,
}

impl Situation<'_> {
    fn usual_plan(&self) -> Plan {
        if self.is_repeatable {
            return self.plan.clone();
        }
        self.plan
            .clone()
            .keeping_to(&self.progress.course, &self.progress.mastery)
    }
}

/// How one problem of a round went.
#[derive(Clone)]
pub(crate) struct ProblemResult {
    /// How the problem went, or `None` if it was skipped.
    pub mark: Option<Mark>,
    pub tested: Option<Skill>,
    /// The first answer, if one was given.
    evidence: Option<Arc<Evidence>>,
}

#[derive(Clone)]
pub(crate) enum RoundPhase {
    Problem {
        attempt: Box<Attempt>,
        /// What to say at first, to someone who is new to this kind of problem.
        introduction: Option<Prose>,
    },
    Summary,
    /// The summary of a round on one lesson has been read.
    Over,
}

/// How many rounds there are to be.
#[derive(Clone, Copy, PartialEq)]
enum Rounds {
    /// One round, on a lesson or on one of its skills.
    One,
    Endless,
}

#[derive(Clone)]
pub(crate) struct Round {
    coach: Coach,
    rounds: Rounds,
    results: Vec<ProblemResult>,
    /// What the results show. It is kept, since every frame of the summary needs it.
    diagnosis: OnceLock<(Profile, Option<&'static str>)>,
    phase: RoundPhase,
}

impl Round {
    pub fn usual(seed: u64, situation: Situation<'_>) -> Self {
        Self::new(situation.usual_plan(), seed, Rounds::Endless, situation)
    }

    pub fn after_lesson(lesson: &Lesson, seed: u64, situation: Situation<'_>) -> Self {
        Self::new(Plan::after(lesson), seed, Rounds::One, situation)
    }

    pub fn on_skill(skill: Skill, seed: u64, situation: Situation<'_>) -> Self {
        let plan = Plan {
            skills: vec![skill],
            ..Plan::default()
        };
        Self::new(plan, seed, Rounds::One, situation)
    }

    fn new(plan: Plan, seed: u64, rounds: Rounds, situation: Situation<'_>) -> Self {
        let mut coach = Coach::new(plan, seed, Mastery::default());
        let phase = next_problem(&mut coach, situation);
        Self {
            coach,
            rounds,
            results: Vec::new(),
            diagnosis: OnceLock::new(),
            phase,
        }
    }

    /// Passes an event to the present problem, and gives what is to be saved of it.
    pub fn handle(&mut self, event: Event, now: u64) -> Vec<Record> {
        let RoundPhase::Problem { attempt, .. } = &mut self.phase else {
            return Vec::new();
        };
        let mut records = Vec::new();
        for effect in attempt.handle(event) {
            if let Some(mut record) = Record::of_effect(attempt.quiz().topic, &effect) {
                record.time = now;
                self.coach.note(&record);
                records.push(record);
            }
        }
        records
    }

    /// Goes on from a problem that is over, or from the summary.
    pub fn go_on(&mut self, situation: Situation<'_>) {
        match &self.phase {
            RoundPhase::Problem { attempt, .. } if attempt.is_over() => {
                let first_answer = attempt.first_answer();
                self.results.push(ProblemResult {
                    mark: attempt.mark(),
                    tested: attempt.quiz().topic.skill,
                    evidence: first_answer.map(|it| Evidence::new(attempt.quiz().clone(), it)),
                })
            }
            RoundPhase::Problem { .. } | RoundPhase::Over => return,
            RoundPhase::Summary if self.rounds == Rounds::One => {
                self.phase = RoundPhase::Over;
                return;
            }
            RoundPhase::Summary => self.results.clear(),
        }
        self.diagnosis.take();
        if self.results.len() == ROUND_LENGTH {
            self.phase = RoundPhase::Summary;
            return;
        }
        if self.rounds == Rounds::Endless {
            // The student may have done a lesson meanwhile.
            self.coach.follow(situation.usual_plan());
        }
        self.phase = next_problem(&mut self.coach, situation);
    }

    pub fn phase(&self) -> &RoundPhase {
        &self.phase
    }

    pub fn attempt(&self) -> Option<&Attempt> {
        match &self.phase {
            RoundPhase::Problem { attempt, .. } => Some(attempt),
            RoundPhase::Summary | RoundPhase::Over => None,
        }
    }

    /// The results of the problems before the present one.
    pub fn results(&self) -> &[ProblemResult] {
        &self.results
    }

    /// What the round's first answers show, and the name of the lesson to do next.
    pub fn diagnose(&self) -> &(Profile, Option<&'static str>) {
        self.diagnosis.get_or_init(|| {
            let results = self.results.iter();
            let answers: Vec<_> = results.filter_map(|it| it.evidence.clone()).collect();
            let profile = Profile::of(&answers);
            let lesson = profile.lesson(&answers);
            (profile, lesson)
        })
    }

    pub fn follows_lesson(&self) -> bool {
        self.rounds == Rounds::One
    }
}

fn next_problem(coach: &mut Coach, situation: Situation<'_>) -> RoundPhase {
    let mastery = &situation.progress.mastery;
    if !situation.is_repeatable {
        coach.go_by(mastery.clone());
    }
    let problem = coach.next_problem(situation.now);
    let drill = problem.exercise.drill();
    RoundPhase::Problem {
        attempt: Box::new(Attempt::new(Arc::new(problem.quiz()), Policy::Learning)),
        introduction: if mastery.has_met(drill) {
            None
        } else {
            Some(introduction(drill))
        },
    }
}
