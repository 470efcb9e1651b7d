//! The page after a lesson's slides.

use super::viewer::Viewer;
use crate::explain::text::counted;
use crate::explain::{BlockKind, Prose, Text, code};
use crate::lesson::{Lesson, lesson_after};
use crate::progress::Progress;
use crate::ui::description::{ReadingScreen, Scrolling};
use crate::ui::keys::keymap::{Named, key_for};
use crate::ui::keys::stepping_keys::{Command, LESSON_OVER, QUESTIONS_LEFT, VISUALIZER};
use crate::ui::signs::{Score, Stars, Suggestion};
use crate::ui::state::Slideshow;
use crate::ui::title_bar::TitleBar;

/// A learner's has their score and stars too.
pub(super) fn describe_ending<'a>(
    slideshow: &Slideshow,
    viewer: Viewer<'_>,
    title_bar: TitleBar,
    scrolling: Scrolling<'a>,
) -> ReadingScreen<'a> {
    let lesson = slideshow.player().lesson();
    let mut screen = ReadingScreen {
        title_bar,
        score: None,
        title: Prose::default(),
        text: Text::default(),
        next: Vec::new(),
        scrolling,
    };
    let remember = what_to_remember(lesson);
    if !remember.is_empty() {
        screen.text.push(BlockKind::Heading, "Remember");
        screen.text.push(BlockKind::Paragraph, remember);
    }
    match viewer.shared() {
        Some(shared) => {
            let progress = &shared.learner.progress;
            screen.score = Some(score_of(lesson, progress));
            screen.next = what_comes_next(lesson, progress);
            if let Some(homework) = &shared.learner.homework
                && lesson.is_homework
            {
                screen.text.push(BlockKind::Heading, "Handed in");
                screen
                    .text
                    .push(BlockKind::Paragraph, homework.receipt(lesson));
            }
        }
        None => screen.next.push(after_class(lesson, viewer)),
    }
    screen
}

fn score_of(lesson: &Lesson, progress: &Progress) -> Score {
    let marks = progress.course.marks(lesson);
    let is_done = !marks.contains(&None) || progress.course.has_finished(&lesson.key());
    let mut state = code(if is_done { "Done" } else { "Not done yet" });
    if lesson.name.is_some() {
        state += &format!("  {}", Stars::of(lesson, progress).row());
    }
    let mut score = Score {
        figure: String::new(),
        amount: String::new(),
        words: vec![state.into()],
    };
    if !marks.is_empty() {
        let right = progress.course.score(lesson);
        let all = marks.len();
        score.figure = format!("{right}/{all}");
        score.amount = format!("{right} of {all}");
        score
            .words
            .push(format!("{} right at the first try", score.amount).into());
    }
    score
}

fn what_to_remember(lesson: &Lesson) -> Prose {
    match lesson.skills.first() {
        Some(skill) if lesson.summary.is_empty() => skill.rule().into(),
        _ => lesson.summary.clone(),
    }
}

/// A follower may have no shunt of their own to run.
fn after_class(lesson: &Lesson, viewer: Viewer<'_>) -> Suggestion {
    let way = if viewer.has_the_keys() {
        let command = format!("shunt lesson {}", lesson.name.unwrap_or_default());
        format!("run {}", code(command.trim_end()))
    } else {
        format!(
            "open the course with {}",
            key_for(VISUALIZER, Command::Lessons)
        )
    };
    Suggestion {
        command: Command::Lessons.name(),
        label: "Open the course, to work alone".into(),
        sentence: format!("To work on this alone, {way}."),
    }
}

fn what_comes_next(lesson: &Lesson, progress: &Progress) -> Vec<Suggestion> {
    let marks = progress.course.marks(lesson);
    let unanswered = marks.iter().filter(|mark| mark.is_none()).count();
    let mut suggestions = Vec::new();
    if unanswered > 0 {
        let key = key_for(QUESTIONS_LEFT, Command::Unanswered);
        let questions = format!(
            "the {} that you have not answered",
            counted(unanswered, "question")
        );
        suggestions.push(Suggestion {
            command: Command::Unanswered.name(),
            label: format!("Go back to {questions}").into(),
            sentence: format!("{key} goes back to {questions}."),
        });
    } else if !lesson.skills.is_empty() {
        let key = key_for(LESSON_OVER, Command::PractiseLesson);
        suggestions.push(Suggestion {
            command: Command::PractiseLesson.name(),
            label: "Practise just this".into(),
            sentence: format!("{key} practises just this."),
        });
    }
    let key = key_for(LESSON_OVER, Command::Next);
    if let Some(title) = lesson_after(lesson).and_then(|next| next.title.as_deref()) {
        suggestions.push(Suggestion {
            command: Command::Next.name(),
            label: format!("Start the next lesson, {title}").into(),
            sentence: format!("{key} starts the next lesson, {}.", code(title)),
        });
    } else if lesson.name.is_some() {
        suggestions.push(Suggestion {
            command: Command::Next.name(),
            label: "Open the map, for the revision sheet and the mock exam".into(),
            sentence: format!(
                "That was the last lesson. {key} opens the map, which has the revision sheet and \
                 the mock exam."
            ),
        });
    }
    suggestions
}
