//! How ready a student is: the stars of each lesson, the weakest rule, and what to do next.

use super::mastery::{SkillRecord, lesson_of};
use super::recent::Recent;
use super::summary::Progress;
use crate::diagnosis::Skill;
use crate::lesson::{Lesson, built_in, built_in_lessons};
use crate::question::Mark;

/// The right answers that earn all the stars of a lesson that has no skill of its own.
const RIGHT_ANSWERS_NEEDED: usize = 6;

#[derive(Clone, Copy, Debug)]
pub(crate) enum NextStep {
    Lesson(&'static Lesson),
    Practice(Skill),
    Exam,
}

impl Progress {
    /// How many stars a lesson has earned. They are made only of counts that never fall, so none is
    /// ever lost.
    pub fn stars(&self, lesson: &Lesson) -> usize {
        let name = lesson.name.unwrap_or_default();
        let skills_needed = skills_for_three_stars(name);
        if skills_needed == 0 {
            let mut right = self.course.solved_count(lesson);
            if let Some(drill) = lesson.drill
                && lesson_of(drill) == lesson.name
            {
                right = right.max(self.mastery.right_answers_in(drill));
            }
            return stars_for(right, RIGHT_ANSWERS_NEEDED);
        }
        let earned = Skill::taught_in(name)
            .iter()
            .map(|&it| self.mastery.standing(it).stars)
            .sum();
        stars_for(earned, skills_needed * SkillRecord::MAX_STARS)
    }

    /// The latest answers on a lesson's rules or, if there are none, how its own last questions
    /// went.
    pub fn recent_in(&self, lesson: &Lesson) -> Recent {
        let mut recent = self.mastery.recent_in(&lesson.key());
        if recent.count() == 0 {
            for mark in self.course.marks(lesson).into_iter().flatten() {
                recent.note(mark == Mark::Right);
            }
        }
        recent
    }

    /// The one with the most wrong answers lately, and then in all. `None` if none keeps going
    /// wrong.
    pub fn weakest_skill(&self) -> Option<Skill> {
        let mut weak = Skill::all();
        weak.retain(|&skill| self.mastery.recent_on(skill).shows_weakness());
        // Of equally weak ones, the most basic is taken.
        weak.into_iter().rev().max_by_key(|&skill| {
            let SkillRecord { answers, right, .. } = self.mastery.standing(skill);
            (self.mastery.recent_on(skill).wrong_count(), answers - right)
        })
    }

    /// `now` is in seconds since 1970.
    pub fn next_step(&self, now: u64) -> NextStep {
        if self.course.is_in_exam() {
            return NextStep::Exam;
        }
        let next_lesson = self.course.next_lesson().and_then(built_in);
        let is_in_course = self.course.was_in_a_lesson_since(self.mastery.last_time());
        if let Some(lesson) = next_lesson
            && is_in_course
            && self.course.stopped_at(lesson).is_some()
        {
            return NextStep::Lesson(lesson);
        }
        if let Some(skill) = self.weakest_skill() {
            if self.course.has_finished(skill.lesson()) {
                return NextStep::Practice(skill);
            }
            // Someone who is going through the course will come to its lesson.
            if !is_in_course && let Some(lesson) = built_in(skill.lesson()) {
                return NextStep::Lesson(lesson);
            }
        }
        if let Some(lesson) = self.failed_lesson().or(next_lesson) {
            return NextStep::Lesson(lesson);
        }
        let exams = &self.course.exams;
        if exams.latest().is_none() || exams.unfinished().is_some() {
            return NextStep::Exam;
        }
        self.skill_to_build(now)
            .map_or(NextStep::Exam, NextStep::Practice)
    }

    /// The first that is done, but in which most answers were wrong even at the second try.
    fn failed_lesson(&self) -> Option<&'static Lesson> {
        built_in_lessons().iter().find(|lesson| {
            let answered = self.course.marks(lesson).iter().flatten().count();
            self.course.has_finished(&lesson.key())
                && self.course.solved_count(lesson) * 2 < answered
        })
    }

    /// The one with the fewest stars or, if all have three, one that is due for review.
    fn skill_to_build(&self, now: u64) -> Option<Skill> {
        let mut skills = Skill::all();
        skills.retain(|&skill| {
            let standing = self.mastery.standing(skill);
            !standing.is_mastered() || standing.is_due(now)
        });
        skills
            .into_iter()
            .min_by_key(|&skill| self.mastery.standing(skill).stars)
    }

    pub fn finished_lesson_count(&self) -> usize {
        let names = built_in_lessons().iter().filter_map(|lesson| lesson.name);
        names.filter(|name| self.course.has_finished(name)).count()
    }
}

/// How many skills' worth of stars give a lesson all three of its own. The numbers are written
/// down, and must not rise when a lesson gets another skill. If they did, students would lose
/// stars.
pub(super) fn skills_for_three_stars(lesson: &str) -> usize {
    match lesson {
        "precedence" => 6,
        "brackets" => 5,
        "ties" => 4,
        "evaluating" => 3,
        "powers" | "prefix" => 2,
        "signs" | "ranks" | "stacks" => 1,
        _ => 0,
    }
}

/// One for a start, two for half, and three for all.
fn stars_for(earned: usize, needed: usize) -> usize {
    if earned >= needed {
        3
    } else if earned * 2 >= needed {
        2
    } else {
        earned.min(1)
    }
}
