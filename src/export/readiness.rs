//! A student's readiness in words, for the course's map and for `shunt progress`.

use crate::diagnosis::Skill;
use crate::exam::EXAM_LENGTH;
use crate::explain::{Ink, marked};
use crate::progress::{NextStep, Progress, Recent};

/// How the latest answers went, in words, or `None` until something has been answered.
pub(crate) fn words_on_recent(recent: &Recent) -> Option<String> {
    let count = recent.count();
    let wrong = recent.wrong_count();
    let result = if wrong == 0 { "right" } else { "wrong" };
    if count == 0 {
        None
    } else if count == 1 {
        Some(format!("Your last answer was {result}."))
    } else if wrong == 0 || wrong == count {
        Some(format!("Your last {count} answers were {result}."))
    } else {
        Some(format!(
            "You had {} of your last {count} answers right.",
            count - wrong
        ))
    }
}

pub(crate) fn words_on_weakness(skill: Skill, progress: &Progress) -> String {
    let recent = progress.mastery.recent_on(skill);
    format!(
        "Weakest rule: {}, with {} misses in its last {} results.",
        marked(Ink::Strong, skill.title()),
        recent.wrong_count(),
        recent.count()
    )
}

/// How the exams went, in words, or `None` until an exam has been handed in.
pub(crate) fn words_on_exams(progress: &Progress) -> Option<String> {
    let exams = &progress.course.exams;
    let latest = exams.latest()?;
    let best = exams.best()?;
    let record = if best > latest {
        format!(", and your best was {best}")
    } else {
        String::new()
    };
    Some(format!(
        "Your latest mock exam was {latest} of {EXAM_LENGTH}{record}."
    ))
}

/// What to do, as in "practise Popping on a tie".
pub(crate) fn words_on_step(step: NextStep, progress: &Progress) -> String {
    match step {
        NextStep::Lesson(lesson) => {
            let title = marked(Ink::Strong, lesson.title.as_deref().unwrap_or_default());
            match progress.course.stopped_at(lesson) {
                Some(_) => format!("go on with the lesson {title}"),
                None if progress.course.has_finished(&lesson.key()) => {
                    format!("do the lesson {title} again")
                }
                None => format!("start the lesson {title}"),
            }
        }
        NextStep::Practice(skill) => format!("practise {}", marked(Ink::Strong, skill.title())),
        NextStep::Exam if progress.course.exams.unfinished().is_some() => {
            "finish the mock exam".to_owned()
        }
        NextStep::Exam => "take the mock exam".to_owned(),
    }
}
