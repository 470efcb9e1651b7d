//! How a round went: its score, the mistakes that were made, and the lessons that it touched.

use crate::explain::{Ink, Prose, code, marked};
use crate::lesson::{Lesson, built_in, built_in_lessons};
use crate::practice::{ProblemResult, Round};
use crate::profile::Finding;
use crate::progress::Progress;
use crate::question::Mark;
use crate::ui::signs::{Score, Stars};

/// Each wrong rule that runs through the round's answers, and then how many were slips.
pub(super) fn words_on_mistakes(round: &Round) -> Vec<Prose> {
    let (profile, _) = round.diagnose();
    let mut words: Vec<_> = profile.findings.iter().map(advice_on).collect();
    if !profile.slips.is_empty() {
        let title = marked(Ink::Strong, "Slips");
        let subject = if profile.slips.len() == 1 {
            "It follows"
        } else {
            "They follow"
        };
        let count = profile.slips.len();
        words.push(
            format!(
                "{title} ({count} wrong). {subject} no wrong rule that runs through your answers."
            )
            .into(),
        );
    }
    words
}

/// The title and the stars of each lesson whose rules were tested or missed.
pub(super) fn lessons_touched(round: &Round, progress: &Progress) -> Vec<(&'static str, Stars)> {
    let (profile, _) = round.diagnose();
    let mut touched: Vec<_> = round.results().iter().filter_map(|it| it.tested).collect();
    touched.extend(profile.findings.iter().filter_map(Finding::skill));
    let mut lessons = Vec::new();
    for lesson in built_in_lessons() {
        if touched
            .iter()
            .any(|skill| lesson.name == Some(skill.lesson()))
        {
            let title = lesson.title.as_deref().unwrap_or_default();
            lessons.push((title, Stars::of(lesson, progress)));
        }
    }
    lessons
}

/// The one that teaches the rule which spoiled the most answers or, with none, what the first slip
/// was in.
pub(super) fn lesson_to_open(round: &Round) -> Option<&'static Lesson> {
    let &(_, lesson) = round.diagnose();
    built_in(lesson?)
}

fn count(results: &[ProblemResult], mark: Option<Mark>) -> usize {
    results.iter().filter(|result| result.mark == mark).count()
}

pub(super) fn score_of(results: &[ProblemResult]) -> Score {
    let right = count(results, Some(Mark::Right));
    let amount = format!("{right} of {}", results.len());
    let mut others = Vec::new();
    for (mark, kind) in [
        (Some(Mark::SecondTry), "at the second try"),
        (Some(Mark::Wrong), "wrong"),
        (None, "skipped"),
    ] {
        if count(results, mark) > 0 {
            others.push(format!("{} {kind}", count(results, mark)));
        }
    }
    Score {
        figure: format!("{right}/{}", results.len()),
        words: vec![
            code(format!("{amount} right at the first try")).into(),
            others.join(", ").into(),
        ],
        amount,
    }
}

fn advice_on(finding: &Finding) -> Prose {
    let title = finding
        .skill()
        .map_or("A wrong rule", |skill| skill.title());
    let mut words = format!(
        "{} ({} wrong). {}",
        marked(Ink::Strong, title),
        finding.answers.len(),
        finding.rule
    );
    if finding.deeds.len() > 1 {
        words += &format!(
            " You would answer the same by {}.",
            finding.deeds[1..].join(", or by ")
        );
    }
    words.into()
}
