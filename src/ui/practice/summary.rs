//! How a round went: its score, the mistakes that were made, and the lessons that it touched.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::diagnosis::Skill;
use crate::explain::{Ink, Prose, code, marked};
use crate::lesson::{Lesson, built_in, built_in_lessons};
use crate::practice::ProblemResult;
use crate::progress::Progress;
use crate::question::Mark;
use crate::ui::signs::{Score, Stars};

const MAX_MISTAKES_NAMED: usize = 3;

/// The rule behind each of the commonest mistakes.
pub(super) fn words_on_mistakes(results: &[ProblemResult]) -> Vec<Prose> {
    let mut words = Vec::new();
    for (skill, count) in missed_skills(results).into_iter().take(MAX_MISTAKES_NAMED) {
        words.push(advice_on(skill, count));
    }
    words
}

/// The title and the stars of each lesson whose rules were tested or missed.
pub(super) fn lessons_touched(
    results: &[ProblemResult],
    progress: &Progress,
) -> Vec<(&'static str, Stars)> {
    let mut touched: Vec<_> = results.iter().filter_map(|result| result.tested).collect();
    touched.extend(missed_skills(results).into_iter().map(|(skill, _)| skill));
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

/// The one that teaches the rule behind the commonest mistake.
pub(super) fn lesson_to_open(results: &[ProblemResult]) -> Option<&'static Lesson> {
    let &(skill, _) = missed_skills(results).first()?;
    built_in(skill.lesson())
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

/// The skill behind each mistake that was made, with how often, the commonest first.
fn missed_skills(results: &[ProblemResult]) -> Vec<(Skill, usize)> {
    let mut counts = BTreeMap::new();
    for &mistake in results.iter().flat_map(|result| &result.mistakes) {
        if let Some(skill) = Skill::of(mistake) {
            *counts.entry(skill).or_insert(0) += 1;
        }
    }
    let mut missed = Vec::from_iter(counts);
    missed.sort_by_key(|&(_, count)| Reverse(count));
    missed
}

fn advice_on(skill: Skill, count: usize) -> Prose {
    format!(
        "{} ({count} wrong). {}",
        marked(Ink::Strong, skill.title()),
        skill.rule()
    )
    .into()
}
