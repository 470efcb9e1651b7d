//! Problems, and how they are chosen.

use std::collections::BTreeSet;

use super::coach::Coach;
use super::generator::Generator;
use super::*;
use crate::choice::Choice;
use crate::diagnosis::{
    Drill, Exercise, Level, Mistake, Question, Skill, Verdict, WrongRule, judge, rules_behind_move,
};
use crate::lesson::built_in;
use crate::machine::{MoveKind, Run, Settings, Target};
use crate::progress::{Mastery, Record};
use crate::question::{Attempt, Event, Phase, Policy, Response};

fn verdict_on(question: &Question, mistakes: &[WrongRule]) -> Verdict {
    judge(question, &question.result_with(mistakes).unwrap()).unwrap()
}

fn is_small(run: &Run, node: u32) -> bool {
    run.value(node)
        .and_then(|value| value.as_small())
        .is_some_and(|value| value.abs() <= 150)
}

#[test]
fn every_problem_exposes_its_mistake_and_looks_like_a_textbook_s() {
    let mut generator = Generator::new(5).asking_for_stacks();
    for (skill, &level) in Skill::all()
        .into_iter()
        .flat_map(|skill| Level::ALL.iter().map(move |level| (skill, level)))
    {
        if level < skill.first_level() {
            continue;
        }
        for exercise in skill.exercises() {
            let problem = generator
                .problem(exercise, level, skill)
                .unwrap_or_else(|| panic!("none for {skill:?} at {level}"));
            let question = &problem.question;
            let text = problem.text();
            let names: Vec<_> = question.expression.names().collect();
            assert_eq!(
                names.iter().collect::<BTreeSet<_>>().len(),
                names.len(),
                "{text}"
            );
            let Skill::Rule(mistake) = skill else {
                continue;
            };
            assert!(verdict_on(question, &[]).is_right(), "{text}");
            let named = verdict_on(question, &[mistake.into()]).mistakes();
            assert!(
                named.contains(&mistake),
                "{mistake} on {text} is put down to {named:?}"
            );
            let run = question.right_run();
            assert!(
                exercise != Exercise::Evaluate
                    || (0..run.tree.count()).all(|it| is_small(&run, it)),
                "{text}"
            );
        }
    }
}

/// How many of 120 problems test `mistake`, for a student who always makes it and makes no other.
fn meetings(mistake: Mistake, coach_hears_answers: bool) -> usize {
    let mut coach = Coach::new(
        Plan {
            drill: None,
            level: Some(Level::Four),
            ..Plan::default()
        },
        9,
        Mastery::default(),
    );
    let mut count = 0;
    for _ in 0..120 {
        let problem = coach.next_problem(0);
        if coach_hears_answers {
            let blamed = blamed_for(&problem.question, mistake);
            coach.note(&Record::new(problem.topic(), blamed.is_empty(), 0, &blamed));
        }
        if problem.skill == Some(Skill::Rule(mistake)) {
            count += 1;
        }
    }
    count
}

#[test]
fn a_student_with_one_mistake_meets_it_far_more_often_than_by_chance() {
    for mistake in [
        Mistake::PowerLeft,
        Mistake::TieStays,
        Mistake::OperandsSwapped,
    ] {
        let coached = meetings(mistake, true);
        let by_chance = meetings(mistake, false);
        println!("{mistake}: {coached} against {by_chance}");
        assert!(coached >= 3 * by_chance && by_chance > 0);
    }
}

#[test]
fn every_drill_has_problems_of_its_own_at_every_level() {
    for &drill in Drill::ALL {
        for &level in Level::ALL {
            let mut coach = Coach::new(
                Plan {
                    drill: Some(drill),
                    level: Some(level),
                    ..Plan::default()
                },
                3,
                Mastery::default(),
            );
            let problem = coach.next_problem(0);
            assert_eq!((problem.exercise.drill(), problem.level), (drill, level));
        }
        assert!(!generator::first_problem(drill).quiz().answer().is_empty());
    }
}

#[test]
fn after_a_mistake_that_may_be_a_slip_the_next_problem_tells_them_apart() {
    for mistake in [
        Mistake::TieStays,
        Mistake::NeverPop,
        Mistake::NoFlush,
        Mistake::PrefixTie,
    ] {
        let mut coach = Coach::new(
            Plan {
                drill: Some(Drill::Convert),
                level: Some(Level::Two),
                ..Plan::default()
            },
            4,
            Mastery::default(),
        );
        let first = coach.next_problem(0);
        coach.note(&Record::new(first.topic(), false, 0, &[mistake]));
        let question = coach.next_problem(0).question;
        let verdict = judge(&question, &question.result_with(&[mistake.into()]).unwrap()).unwrap();
        assert!(
            verdict.mistakes().contains(&mistake) && verdict.diagnosis().unwrap().slips.is_empty(),
            "{mistake}"
        );
    }
}

/// The drills of the first problems, for a student who gets them all right or all wrong.
fn first_drills(plan: Plan, seed: u64, is_right: bool) -> Vec<Drill> {
    let mut coach = Coach::new(plan, seed, Mastery::default());
    let mut drills = Vec::new();
    for _ in 0..32 {
        let problem = coach.next_problem(0);
        coach.note(&Record::new(problem.topic(), is_right, 0, &[]));
        drills.push(problem.exercise.drill());
    }
    drills
}

#[test]
fn a_drill_comes_only_after_what_it_builds_on_and_all_come_in_time() {
    for seed in 0..5 {
        let drills = first_drills(Plan::default(), seed, true);
        for (drill, basics) in drills::LEARNING_ORDER {
            let first = drills
                .iter()
                .position(|&it| it == drill)
                .unwrap_or_else(|| panic!("no {drill} in {drills:?}"));
            assert!(
                basics
                    .iter()
                    .all(|basic| drills[..first].iter().filter(|&it| it == basic).count() >= 2),
                "{drills:?}"
            );
        }
        assert!(
            drills[..8].iter().collect::<BTreeSet<_>>().len() >= 3,
            "{drills:?}"
        );
    }
    assert_eq!(
        first_drills(Plan::default(), 1, false),
        [Drill::Evaluate; 32]
    );
}

#[test]
fn practice_on_one_skill_has_only_that_even_for_a_newcomer() {
    for skill in Skill::all() {
        let mut coach = Coach::new(
            Plan {
                skills: vec![skill],
                ..Plan::default()
            },
            1,
            Mastery::default(),
        );
        assert!(
            (0..3).all(|_| coach.next_problem(0).skill == Some(skill)),
            "{skill:?}"
        );
    }
}

#[test]
fn the_first_hint_is_about_what_has_been_typed() {
    let problem = generator::first_problem(Drill::Convert);
    let cases = [
        ("", "The part to work on first is b * c."),
        (
            "ab",
            "a b is right so far. The scan is at *, and + is on top of the stack. Must that be \
             done before this *?",
        ),
        (
            "abc+",
            "It is right as far as a b c. Look again at what follows. The input has ended.",
        ),
        (
            "+",
            "Look again at how your answer starts. a is an operand.",
        ),
    ];
    for (typed, start) in cases {
        let mut attempt = Attempt::new(problem.quiz().into(), Policy::Learning);
        attempt.handle(Event::Draft(Response::Text(typed.to_owned())));
        attempt.handle(Event::Hint);
        let Phase::Open(hints) = attempt.phase() else {
            panic!()
        };
        let hint = hints[0].plain();
        assert!(
            hint.starts_with(&format!("Hint: {start}")),
            "{typed}: {hint}"
        );
    }
}

#[test]
fn a_wrong_move_is_put_down_to_the_rule_that_makes_it() {
    let cases = [
        ("a-b-c", 3, MoveKind::Push, Some(Mistake::TieStays)),
        ("a+b*c-d", 6, MoveKind::Push, Some(Mistake::TieStays)),
        ("a*b^c+d", 6, MoveKind::Push, Some(Mistake::PopOnce)),
        ("a^b^c", 3, MoveKind::Pop, Some(Mistake::PowerLeft)),
        ("a+(b)*c", 4, MoveKind::Pop, Some(Mistake::BracketsKept)),
        ("a+(b)*c", 5, MoveKind::Pop, Some(Mistake::NoPrecedence)),
        ("a+b", 0, MoveKind::Push, None),
    ];
    for (text, made, kind, mistake) in cases {
        assert_eq!(
            rules_behind_move(&Run::new(text, Settings::default()), made, kind)
                .first()
                .map(|rule| rule.mistake),
            mistake,
            "{text}"
        );
    }
    assert!(
        rules_behind_move(&Run::new("a+(b)*c", Settings::default()), 5, MoveKind::Pop)
            .contains(&Mistake::PopPastBracket.into())
    );
}

#[test]
fn every_skill_has_its_lesson() {
    assert!(
        Skill::all()
            .into_iter()
            .all(|skill| crate::lesson::built_in(skill.lesson()).is_some())
    );
    for &exercise in &[
        Exercise::Moves,
        Exercise::Postfix,
        Exercise::Prefix,
        Exercise::Evaluate,
        Exercise::Infix,
    ] {
        assert!(
            seeded_skills::seeded_skills(exercise)
                .iter()
                .all(|(skill, _)| Skill::all().contains(skill))
        );
    }
}

#[test]
fn the_mistake_that_was_made_is_recorded_and_not_the_one_that_was_tested() {
    let topic = generator::first_problem(Drill::Convert).topic();
    assert_eq!(
        Record::new(topic, false, 0, &[Mistake::NoFlush]).skill,
        "no-flush"
    );
    assert_eq!(Record::new(topic, true, 0, &[]).skill, "no-precedence");
}

#[test]
fn a_round_after_a_lesson_needs_nothing_from_later_ones() {
    let mut coach = Coach::new(
        Plan::after(built_in("precedence").unwrap()),
        1,
        Default::default(),
    );
    for _ in 0..40 {
        let question = coach.next_problem(0).question;
        assert_eq!(
            question.result_with(&[Mistake::TieStays.into()]),
            question.right_result()
        );
        assert!(!question.expression.has_brackets() && question.target() == Target::Postfix);
    }
}

/// The mistakes that are blamed when a student with this one answers.
fn blamed_for(question: &Question, mistake: Mistake) -> Vec<Mistake> {
    let Ok(answer) = question.result_with(&[mistake.into()]) else {
        return Vec::new();
    };
    let Ok(verdict) = judge(question, &answer) else {
        return Vec::new();
    };
    let Some(diagnosis) = verdict.diagnosis() else {
        return Vec::new();
    };
    diagnosis.blamed().iter().map(|rule| rule.mistake).collect()
}
