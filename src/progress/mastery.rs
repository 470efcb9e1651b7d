//! What the saved answers say about each skill. Nothing that was earned is ever lowered.

use std::collections::BTreeMap;

use super::recent::Recent;
use super::record::Record;
use crate::choice::Choice;
use crate::diagnosis::{Drill, Level, Skill};

const DAY: u64 = 24 * 60 * 60;
/// The days until a mastered skill comes back, after each review that goes well.
const INTERVALS: [u64; 5] = [2, 4, 8, 16, 32];
/// Right answers at a level that open the next.
const ANSWERS_PER_LEVEL: usize = 6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct SkillRecord {
    pub answers: usize,
    pub right: usize,
    /// The longest run of right answers without a hint, up to [`SkillRecord::MAX_STARS`].
    pub stars: usize,
    /// How often an answer was put down to this mistake.
    pub slips: usize,
    /// Rises with each slip and falls with each right answer.
    pub trouble: usize,
    streak: usize,
    reviews: usize,
    due_at: u64,
}

impl SkillRecord {
    pub const MAX_STARS: usize = 3;
    const MAX_TROUBLE: usize = 4;

    pub fn is_mastered(&self) -> bool {
        self.stars == Self::MAX_STARS
    }

    pub fn is_due(&self, now: u64) -> bool {
        self.is_mastered() && now >= self.due_at
    }

    pub fn status(&self) -> &'static str {
        if self.is_mastered() {
            "mastered"
        } else if self.answers + self.slips == 0 {
            "new"
        } else {
            "learning"
        }
    }

    fn answer(&mut self, record: &Record, stars: usize) {
        self.answers += 1;
        self.stars = self.stars.max(stars.min(Self::MAX_STARS));
        if !record.correct {
            return self.falter(record.time);
        }
        self.right += 1;
        self.trouble = self.trouble.saturating_sub(1);
        if record.hints > 0 {
            return;
        }
        self.streak += 1;
        if self.is_due(record.time) {
            let days = INTERVALS[self.reviews.min(INTERVALS.len() - 1)];
            self.due_at = record.time.saturating_add(days * DAY);
            self.reviews += 1;
        }
    }

    fn slip(&mut self, time: u64) {
        self.slips += 1;
        self.trouble = (self.trouble + 2).min(Self::MAX_TROUBLE);
        self.falter(time);
    }

    fn falter(&mut self, time: u64) {
        self.streak = 0;
        self.reviews = 0;
        self.due_at = time;
    }
}

/// The lesson that every answer in a drill counts towards, whatever skill it tests.
pub(super) fn lesson_of(drill: Drill) -> Option<&'static str> {
    if drill == Drill::Infix {
        Some("trees")
    } else {
        None
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Mastery {
    skills: BTreeMap<Skill, SkillRecord>,
    answer_count: usize,
    right_at_level: [usize; 5],
    /// The right answers in each drill that has been answered at all.
    right_in_drill: BTreeMap<Drill, usize>,
    recent: Recent,
    recent_on_skill: BTreeMap<Skill, Recent>,
    /// The latest answers on each built-in lesson, by its name.
    recent_in_lesson: BTreeMap<&'static str, Recent>,
    /// The time of the latest answer.
    last_time: u64,
}

impl Mastery {
    /// The stars that a record's skill has, if that record is the next.
    pub(super) fn stars_after(&self, record: &Record) -> usize {
        let Some(skill) = Skill::from_name(&record.skill) else {
            return 0;
        };
        let SkillRecord { stars, streak, .. } = self.standing(skill);
        if record.correct && record.hints == 0 {
            stars.max(streak + 1).min(SkillRecord::MAX_STARS)
        } else {
            stars
        }
    }

    pub fn note(&mut self, record: &Record) {
        if let Some(skill) = Skill::from_name(&record.skill) {
            let stars = record.stars.unwrap_or(self.stars_after(record));
            self.skills.entry(skill).or_default().answer(record, stars);
        }
        for skill in record
            .mistakes
            .iter()
            .filter_map(|name| Skill::from_name(name))
        {
            self.skills.entry(skill).or_default().slip(record.time);
        }
        if let Some(drill) = Drill::from_name(&record.drill) {
            self.note_recent(record, drill);
            self.answer_count += 1;
            let right = self.right_in_drill.entry(drill).or_default();
            if record.correct {
                *right += 1;
            }
        }
        if record.correct && (1..=5).contains(&record.level) {
            self.right_at_level[usize::from(record.level) - 1] += 1;
        }
    }

    fn note_recent(&mut self, record: &Record, drill: Drill) {
        self.last_time = self.last_time.max(record.time);
        self.recent.note(record.correct);
        let skill = Skill::from_name(&record.skill);
        if let Some(skill) = skill {
            self.recent_on_skill
                .entry(skill)
                .or_default()
                .note(record.correct);
        }
        if let Some(lesson) = lesson_of(drill).or(skill.map(Skill::lesson)) {
            self.recent_in_lesson
                .entry(lesson)
                .or_default()
                .note(record.correct);
        }
    }

    pub fn recent(&self) -> &Recent {
        &self.recent
    }

    pub fn recent_on(&self, skill: Skill) -> Recent {
        self.recent_on_skill
            .get(&skill)
            .cloned()
            .unwrap_or_default()
    }

    pub(super) fn recent_in(&self, lesson: &str) -> Recent {
        self.recent_in_lesson
            .get(lesson)
            .cloned()
            .unwrap_or_default()
    }

    pub(super) fn last_time(&self) -> u64 {
        self.last_time
    }

    pub fn standing(&self, skill: Skill) -> SkillRecord {
        self.skills.get(&skill).copied().unwrap_or_default()
    }

    pub fn has_met(&self, drill: Drill) -> bool {
        self.right_in_drill.contains_key(&drill)
    }

    pub fn right_answers_in(&self, drill: Drill) -> usize {
        self.right_in_drill.get(&drill).copied().unwrap_or(0)
    }

    /// How many answers count towards a drill.
    pub fn answer_count(&self) -> usize {
        self.answer_count
    }

    /// The level after the highest one passed.
    pub fn level(&self) -> Level {
        let passed = self
            .right_at_level
            .iter()
            .rposition(|&right| right >= ANSWERS_PER_LEVEL);
        match passed {
            Some(index) => Level::ALL.get(index + 1).copied().unwrap_or(Level::Five),
            None => Level::One,
        }
    }
}
