//! The things that the map lists, and what it says of each.

use crate::course::REVISION_TITLE;
use crate::exam::EXAM_LENGTH;
use crate::explain::Prose;
use crate::explain::text::counted;
use crate::lesson::{Lesson, Setup, part_starting_at};
use crate::progress::Progress;
use crate::ui::description::MapRow;
use crate::ui::signs::{Sign, Stars};
use crate::ui::widgets::car_row::{Tokens, tokens_of};

pub(super) enum Entry {
    /// What the program was opened on, by its title.
    Own(String),
    Lesson(&'static Lesson),
    Revision,
    Exam,
}

impl Entry {
    /// The title of the part of the course that starts here.
    fn part(&self) -> Option<&'static str> {
        match self {
            Self::Lesson(lesson) => part_starting_at(lesson.name?),
            Self::Revision => Some("Before the exam"),
            Self::Own(_) | Self::Exam => None,
        }
    }

    fn title(&self) -> &str {
        match self {
            Self::Own(title) => title,
            Self::Lesson(lesson) => lesson.title.as_deref().unwrap_or_default(),
            Self::Revision => REVISION_TITLE,
            Self::Exam => "Mock exam",
        }
    }

    fn sign(&self, progress: &Progress) -> Sign {
        let course = &progress.course;
        match self {
            Self::Lesson(lesson) if course.has_finished(&lesson.key()) => Sign::Done,
            Self::Lesson(lesson) if course.has_worked_on(&lesson.key()) => Sign::Begun,
            Self::Lesson(_) | Self::Own(_) => Sign::NotBegun,
            Self::Exam if course.exams.unfinished().is_some() => Sign::Begun,
            Self::Exam | Self::Revision => Sign::Extra,
        }
    }

    pub fn row(&self, progress: &Progress) -> MapRow<'_> {
        let mut row = MapRow {
            part: self.part(),
            sign: self.sign(progress),
            title: self.title(),
            stars: None,
            standing: String::new(),
        };
        match self {
            Self::Lesson(lesson) => row.stars = Some(Stars::of(lesson, progress)),
            Self::Exam => row.standing = exam_standing(progress),
            Self::Own(_) | Self::Revision => {}
        }
        row
    }

    /// A lesson's first expression.
    pub fn example(&self) -> Tokens {
        if let Self::Lesson(lesson) = self {
            for (index, slide) in lesson.slides.iter().enumerate() {
                if let Some(text) = &slide.expression {
                    let settings = lesson.setup(index, &Setup::default()).settings();
                    return tokens_of(text, settings.from, &settings.table);
                }
            }
        }
        Tokens::new()
    }

    /// What it is, and what `key` does with it.
    pub fn about(&self, progress: &Progress, key: &str) -> Vec<Prose> {
        let (what, action) = match self {
            Self::Own(_) => return vec![format!("{key} goes back to it.").into()],
            Self::Lesson(lesson) => (lesson.summary.clone(), lesson_action(lesson, progress)),
            Self::Revision => (
                "The rules, the algorithms and the exam's words, on one sheet.".into(),
                "opens it".to_owned(),
            ),
            Self::Exam => (
                "Ten questions as exams set them, with no hints. It is marked at the end.".into(),
                exam_action(progress),
            ),
        };
        vec![what, format!("{key} {action}.").into()]
    }
}

fn lesson_action(lesson: &Lesson, progress: &Progress) -> String {
    match progress.course.stopped_at(lesson) {
        Some(slide) => format!("goes on from slide {}", slide + 1),
        None => format!(
            "starts it. It has {}",
            counted(lesson.questions().count(), "question")
        ),
    }
}

fn exam_action(progress: &Progress) -> String {
    match progress.course.exams.unfinished() {
        Some(sheet) if sheet.at < EXAM_LENGTH => format!("goes on from question {}", sheet.at + 1),
        Some(_) => "goes on, to hand it in".to_owned(),
        None => "opens it".to_owned(),
    }
}

fn exam_standing(progress: &Progress) -> String {
    let exams = &progress.course.exams;
    match (exams.latest(), exams.best()) {
        (Some(latest), Some(best)) if best > latest => format!("last {latest}, best {best}"),
        (Some(latest), _) => format!("{latest} of {EXAM_LENGTH}"),
        (None, _) if exams.unfinished().is_some() => "half done".to_owned(),
        (None, _) => String::new(),
    }
}
