//! Finds the fewest habits that account for a student's answers, the right ones included.

use std::sync::Arc;

use super::evidence::Evidence;
use super::habit::{Habit, with, without};

const MAX_HABITS: usize = 3;
/// How many of the best sets of each size are tried with one habit more.
const SETS_KEPT: usize = 3;
/// A habit must give this many answers for each one in which it was avoided.
const GIVEN_PER_AVOIDED: usize = 2;

/// Some habits, and how well they fit.
struct Fit {
    habits: Vec<Habit>,
    /// How many answers they give, right or wrong.
    given: usize,
}

/// A habit is added only if more answers are then accounted for.
pub(super) fn fewest_habits(answers: &[Arc<Evidence>]) -> Vec<Habit> {
    let mut best = Fit {
        habits: Vec::new(),
        given: answers.iter().filter(|it| it.is_right()).count(),
    };
    let mut sets = vec![Vec::new()];
    for _ in 0..MAX_HABITS {
        if best.given == answers.len() {
            break;
        }
        let mut fits = Vec::new();
        for held in &sets {
            fits.extend(with_one_more(held, answers));
        }
        // The sort is stable, so that of two equal fits the likelier stays first.
        fits.sort_by_key(|fit| answers.len() - fit.given);
        sets = fits
            .iter()
            .take(SETS_KEPT)
            .map(|it| it.habits.clone())
            .collect();
        fits.retain(|fit| fit.given > best.given);
        if let Some(better) = fits
            .into_iter()
            .find(|it| are_borne_out(&it.habits, answers))
        {
            best = better;
        }
    }
    best.habits
}

/// The fits of the habits `held` together with each further habit that gives a wrong answer which
/// they do not.
fn with_one_more(held: &[Habit], answers: &[Arc<Evidence>]) -> Vec<Fit> {
    let mut unexplained = answers.to_vec();
    unexplained.retain(|answer| !answer.is_right() && !answer.is_given_by(held));
    let mut fits = Vec::new();
    for habit in Habit::all() {
        let habits = with(held, habit);
        let is_new = !held.iter().any(|it| it.overlaps(habit));
        if is_new && unexplained.iter().any(|it| it.is_given_by(&habits)) {
            let given = count_given(&habits, answers);
            fits.push(Fit { habits, given });
        }
    }
    fits
}

fn count_given(habits: &[Habit], answers: &[Arc<Evidence>]) -> usize {
    answers.iter().filter(|it| it.is_given_by(habits)).count()
}

fn are_borne_out(habits: &[Habit], answers: &[Arc<Evidence>]) -> bool {
    habits.iter().all(|&it| is_borne_out(it, habits, answers))
}

/// Whether one of the `habits` gives wrong answers that the others do not, and is seldom avoided
/// where it would show.
fn is_borne_out(habit: Habit, habits: &[Habit], answers: &[Arc<Evidence>]) -> bool {
    let others = without(habits, habit);
    let mut given = Vec::new();
    let mut avoided = 0;
    for answer in answers {
        let fits_with_it = answer.is_given_by(habits);
        let fits_without_it = answer.is_given_by(&others);
        if fits_with_it && !fits_without_it && !answer.is_right() {
            given.push(answer);
        } else if fits_without_it && !fits_with_it {
            avoided += 1;
        }
    }
    given.iter().any(|answer| !answer.is_a_count()) && given.len() >= GIVEN_PER_AVOIDED * avoided
}

/// The other habits that would give the same wrong answers and as many right ones, in the place of
/// one of the `habits`.
pub(super) fn rivals_of(habit: Habit, habits: &[Habit], answers: &[Arc<Evidence>]) -> Vec<Habit> {
    let others = without(habits, habit);
    let given = count_given(habits, answers);
    let mut rivals: Vec<Habit> = Vec::new();
    for fit in with_one_more(&others, answers) {
        let rival = fit.habits[others.len()];
        let is_new = !rival.overlaps(habit) && !rivals.iter().any(|it| it.overlaps(rival));
        // A mistake that only programs make is no rival to one that people make.
        let is_as_likely = rival.rules()[0].is_drilled() || !habit.rules()[0].is_drilled();
        let mut wrong = answers.iter().filter(|it| !it.is_right());
        let gives_the_same = fit.given == given
            && wrong.all(|it| it.is_given_by(&fit.habits) == it.is_given_by(habits));
        if gives_the_same && is_new && is_as_likely && is_borne_out(rival, &fit.habits, answers) {
            rivals.push(rival);
        }
    }
    rivals
}
