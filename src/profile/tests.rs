//! Students of a few answers each. `tests/suite/marking/simulated_classes.rs` measures whole
//! classes.

use std::sync::Arc;

use super::{Evidence, Profile};
use crate::choice::Choice;
use crate::diagnosis::{Question, WrongRule};
use crate::lesson::{Setup, built_in_lessons};
use crate::machine::{Settings, Target};
use crate::question::{FirstAnswer, Form, Quiz, Response, Subject};
use crate::syntax::{Notation, read_expression};

fn typed(to: Target, expression: &str, answer: &str) -> Arc<Evidence> {
    let settings = Settings {
        to: Some(to),
        ..Settings::default()
    };
    let expression = read_expression(expression, Notation::Infix, &settings.table);
    let question = Question::new(expression, settings);
    let quiz = Quiz::new(Form::Type(Subject::from_the_start(question)));
    let answer = FirstAnswer::mark(&quiz, vec![Response::Text(answer.to_owned())]).unwrap();
    Evidence::new(Arc::new(quiz), answer)
}

/// Each finding's mistakes with its answers, and then the slips.
fn summary(answers: &[Arc<Evidence>]) -> String {
    let profile = Profile::of(answers);
    let mut parts = Vec::new();
    for finding in &profile.findings {
        let names: Vec<_> = finding.mistakes.iter().map(|it| it.name()).collect();
        parts.push(format!("{} {:?}", names.join(" or "), finding.answers));
    }
    parts.push(format!("slips {:?}", profile.slips));
    parts.join(", ")
}

/// Each item is an expression and its postfix, with a space between them.
fn of_postfix(work: &[&str]) -> String {
    let mut answers = Vec::new();
    for item in work {
        let (expression, answer) = item.split_once(' ').unwrap();
        answers.push(typed(Target::Postfix, expression, answer));
    }
    summary(&answers)
}

#[test]
fn a_right_answer_tells_two_rules_apart() {
    let both = "a-b*c+d abc*d+-";
    assert_eq!(
        of_postfix(&[both, "a-b-c ab-c-", "a+b/c-d abc/d-+"]),
        "pop-once [0, 2], slips []"
    );
    assert_eq!(
        of_postfix(&[both, "a-b-c abc--"]),
        "tie-stays [0, 1], slips []"
    );
}

#[test]
fn rules_that_the_questions_cannot_tell_apart_are_all_named() {
    assert_eq!(
        of_postfix(&["a-b-c abc--", "a/b/c abc//"]),
        "tie-stays or never-pop [0, 1], slips []"
    );
}

#[test]
fn a_rule_that_is_avoided_where_it_would_show_is_a_slip() {
    assert_eq!(of_postfix(&["a-b-c abc--", "a/b/c ab/c/"]), "slips [0]");
    assert_eq!(
        of_postfix(&["a-b-c abc--", "a/b/c ab/c/", "a+b+c abc++", "a*b+c ab*c+"]),
        "tie-stays [0, 2], slips []"
    );
}

#[test]
fn two_rules_are_found_though_some_answers_need_both() {
    let work = [
        "a-b-c abc--",
        "a^b^c ab^c^",
        "a^b^c-d-e ab^c^de--",
        "a*b+c ab*c+",
        "a+b*c acb*+",
    ];
    assert_eq!(
        of_postfix(&work),
        "power-left [1, 2], tie-stays [0, 2], slips [4]"
    );
}

#[test]
fn ties_to_the_right_are_one_rule_in_postfix_and_prefix() {
    let answers = [
        typed(Target::Postfix, "a-b-c", "abc--"),
        typed(Target::Prefix, "a/b/c", "/a/bc"),
        typed(Target::Postfix, "a*b+c", "ab*c+"),
    ];
    assert_eq!(summary(&answers), "tie-stays [0, 1], slips []");
    assert_eq!(summary(&answers[1..]), "prefix-tie [0], slips []");
    let deed = Profile::of(&answers).findings[0].deed();
    assert!(!deed.contains("stack"), "{deed}");
}

#[test]
fn in_every_kind_of_question_a_rule_s_own_answer_counts_for_it_and_the_right_one_against() {
    let mut kinds = std::collections::BTreeSet::new();
    for lesson in built_in_lessons() {
        for (slide, setup) in lesson.slides.iter().zip(lesson.setups(&Setup::default())) {
            let Some(quiz) = Quiz::of_unplayed_slide(slide, &setup) else {
                continue;
            };
            let Some(right) = quiz.responses_by(&[]) else {
                continue;
            };
            for rule in WrongRule::every_form() {
                let theirs = quiz.responses_by(&[rule]).filter(|it| *it != right);
                let Some(Ok(wrong)) = theirs.map(|it| FirstAnswer::mark(&quiz, it)) else {
                    continue;
                };
                if !wrong.is_right() {
                    assert!(quiz.is_given_by(&wrong, &[rule]), "{:?}", slide.id);
                    kinds.insert(quiz.ask().name());
                }
                let given = crate::question::tests::oracle::right_responses(&quiz);
                let right = FirstAnswer::mark(&quiz, given).unwrap();
                assert!(!quiz.is_given_by(&right, &[rule]), "{:?}", slide.id);
            }
        }
    }
    let kinds = Vec::from_iter(kinds).join(" ");
    assert_eq!(kinds, "brackets depth moves next result stack table");
}
