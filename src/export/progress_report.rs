//! What `shunt progress` prints. `now` is in seconds since 1970.

use std::io::{self, Write};

use serde_json::json;

use super::escape::json_line;
use super::readiness::{words_on_exams, words_on_recent, words_on_step, words_on_weakness};
use super::text::plain_lines;
use crate::diagnosis::Skill;
use crate::explain::text::align_columns;
use crate::explain::{BlockKind, Text, code};
use crate::lesson::{Lesson, built_in, built_in_lessons};
use crate::progress::{NextStep, Progress, Recent, SkillRecord};

pub(crate) fn write_progress_json(
    out: &mut impl Write,
    progress: &Progress,
    now: u64,
) -> io::Result<()> {
    for skill in Skill::all() {
        let record = progress.mastery.standing(skill);
        let object = json!({
            "skill": skill.name(),
            "title": skill.title(),
            "status": record.status(),
            "due": record.is_due(now),
            "stars": record.stars,
            "answers": record.answers,
            "right": record.right,
            "slips": record.slips,
            "recent": Vec::from_iter(progress.mastery.recent_on(skill).results()),
            "lesson": skill.lesson(),
            "lesson_stars": built_in(skill.lesson()).map(|lesson| progress.stars(lesson)),
        });
        json_line(out, &object)?;
    }
    Ok(())
}

pub(crate) fn write_progress(
    out: &mut impl Write,
    progress: &Progress,
    now: u64,
) -> io::Result<()> {
    let headings = ["Lesson", "Name", "Status", "Score", "Stars", "Lately"];
    let mut table = vec![headings.map(str::to_owned)];
    for lesson in built_in_lessons() {
        table.push(lesson_row(lesson, progress));
    }
    for line in align_columns(&table) {
        writeln!(out, "{line}")?;
    }
    writeln!(out)?;
    for line in plain_lines(&readiness(progress, now)) {
        writeln!(out, "{line}")?;
    }
    Ok(())
}

fn lesson_row(lesson: &Lesson, progress: &Progress) -> [String; 6] {
    let name = lesson.key();
    let course = &progress.course;
    let status = if course.has_finished(&name) {
        "done"
    } else if course.has_worked_on(&name) {
        "begun"
    } else {
        "new"
    };
    let marks = course.marks(lesson);
    let mut score = String::new();
    if marks.iter().any(Option::is_some) {
        score = format!("{} of {}", course.score(lesson), marks.len());
    }
    let stars = progress.stars(lesson);
    let stars = "*".repeat(stars) + &".".repeat(SkillRecord::MAX_STARS - stars);
    let recent = recent_cell(&progress.recent_in(lesson));
    let title = lesson.title.clone().unwrap_or_default();
    [title, name, status.to_owned(), score, stars, recent]
}

fn recent_cell(recent: &Recent) -> String {
    match recent.count() {
        0 => String::new(),
        count => format!("{} of {count} right", count - recent.wrong_count()),
    }
}

fn readiness(progress: &Progress, now: u64) -> Text {
    let mut sentences = Vec::new();
    sentences.extend(words_on_recent(progress.mastery.recent()));
    sentences.extend(words_on_exams(progress));
    if let Some(skill) = progress.weakest_skill() {
        sentences.push(format!(
            "{}\n{}",
            words_on_weakness(skill, progress),
            skill.rule()
        ));
    }
    let step = progress.next_step(now);
    let command = match step {
        NextStep::Lesson(_) => "shunt lesson".to_owned(),
        NextStep::Practice(skill) => format!("shunt practice --skill {}", skill.name()),
        NextStep::Exam => "shunt practice --exam".to_owned(),
    };
    sentences.push(format!(
        "Next, {}: {}",
        words_on_step(step, progress),
        code(command)
    ));
    let mut text = Text::default();
    for sentence in sentences {
        text.push(BlockKind::Item(None), sentence);
    }
    text
}
