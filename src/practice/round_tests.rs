//! Rounds, driven by random events with no screen.

use proptest::collection::vec;
use proptest::prelude::*;

use super::{Plan, ROUND_LENGTH, Round, RoundPhase, Situation};
use crate::diagnosis::Drill;
use crate::lesson::built_in;
use crate::progress::{Line, Progress};
use crate::question::tests::random_events::{Deed, any_deed};
use crate::question::{Event, Mark};
use crate::support::properties::seeded;

#[derive(Default)]
struct Student {
    progress: Progress,
    plan: Plan,
    is_repeatable: bool,
}

impl Student {
    fn situation(&self) -> Situation<'_> {
        Situation {
            progress: &self.progress,
            plan: &self.plan,
            is_repeatable: self.is_repeatable,
            now: 0,
        }
    }

    fn act(&mut self, round: &mut Round, deed: Deed) {
        let attempt = round.attempt().unwrap();
        if !attempt.is_over() {
            for record in round.handle(deed.event(attempt.quiz(), attempt.turn()), 0) {
                self.progress.note(Line::Record(record), 0);
            }
        }
    }

    /// Answers each problem rightly, and gives their expressions.
    fn work_through(&mut self, round: &mut Round) -> Vec<String> {
        let mut expressions = Vec::new();
        while let Some(attempt) = round.attempt() {
            assert!(expressions.len() < ROUND_LENGTH);
            expressions.push(attempt.quiz().source().to_owned());
            for _ in 0..attempt.quiz().form.turns() {
                self.act(round, Deed::Right);
            }
            round.go_on(self.situation());
        }
        expressions
    }
}

proptest! {
    #![proptest_config(seeded(1, 12))]

    #[test]
    fn each_problem_that_is_tried_counts_once_as_soon_as_it_has_a_mark(
        seed in 0..1000u64,
        work in vec(vec(any_deed(), 0..12), ROUND_LENGTH),
    ) {
        let mut student = Student::default();
        let mut round = Round::usual(seed, student.situation());
        let mut marks: Vec<Option<Mark>> = Vec::new();
        for deeds in work {
            // There is no way past a problem that is not over.
            round.go_on(student.situation());
            prop_assert_eq!(round.results().len(), marks.len());
            let RoundPhase::Problem {
                attempt,
                introduction,
            } = round.phase()
            else {
                panic!()
            };
            prop_assert_eq!(
                introduction.is_none(),
                student.progress.mastery.has_met(attempt.quiz().topic.drill)
            );
            for deed in deeds {
                student.act(&mut round, deed);
                let marked = marks
                    .iter()
                    .chain([&round.attempt().unwrap().mark()])
                    .flatten()
                    .count();
                prop_assert_eq!(student.progress.mastery.answer_count(), marked);
            }
            prop_assert!(round.handle(Event::Skip, 0).is_empty());
            marks.push(round.attempt().unwrap().mark());
            round.go_on(student.situation());
        }
        prop_assert!(matches!(round.phase(), RoundPhase::Summary) && !round.follows_lesson());
        prop_assert_eq!(
            round.results().iter().map(|it| it.mark).collect::<Vec<_>>(),
            marks
        );
        round.go_on(student.situation());
        prop_assert!(round.results().is_empty() && round.attempt().is_some());
    }
}

#[test]
fn a_round_after_a_lesson_keeps_to_its_skills_and_ends() {
    let lesson = built_in("brackets").unwrap();
    let mut student = Student::default();
    let mut round = Round::after_lesson(lesson, 1, student.situation());
    assert_eq!(student.work_through(&mut round).len(), ROUND_LENGTH);
    assert!(round.follows_lesson());
    assert!(
        round
            .results()
            .iter()
            .all(|it| it.mark == Some(Mark::Right) && lesson.skills.contains(&it.tested.unwrap()))
    );
    round.go_on(student.situation());
    assert!(matches!(round.phase(), RoundPhase::Over));
}

#[test]
fn a_round_keeps_to_the_drill_that_was_asked_for() {
    for is_repeatable in [true, false] {
        let mut student = Student {
            is_repeatable,
            ..Student::default()
        };
        student.plan.drill = Some(Drill::Depth);
        let mut round = Round::usual(5, student.situation());
        while let Some(attempt) = round.attempt() {
            assert_eq!(attempt.quiz().topic.drill, Drill::Depth);
            round.handle(Event::Skip, 0);
            round.go_on(student.situation());
        }
        assert_eq!(round.results().len(), ROUND_LENGTH);
    }
}

#[test]
fn earlier_progress_changes_the_problems_unless_a_seed_was_asked_for() {
    for is_repeatable in [true, false] {
        let mut student = Student {
            is_repeatable,
            ..Student::default()
        };
        let mut rounds = Vec::new();
        for _ in 0..2 {
            let mut round = Round::usual(5, student.situation());
            rounds.push(student.work_through(&mut round));
        }
        assert_eq!(rounds[0] == rounds[1], is_repeatable);
    }
}
