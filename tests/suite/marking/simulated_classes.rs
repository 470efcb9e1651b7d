//! How often `grade` finds a student's own wrong rule, in classes that the tests' own converter
//! makes up.
//!
//! `cargo test --test suite simulated_classes -- --nocapture` prints the figures that the manual
//! gives.

use std::collections::BTreeSet;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::Value;

use super::simulated_students::{TO_POSTFIX, postfix};
use crate::run::{piped, shunt_on};

const SLIP_PER_CENT: usize = 8;
/// Each class has a worksheet of its own, by its level and its seed.
const WORKSHEETS: [(u8, u8); 6] = [(3, 1), (3, 2), (4, 3), (4, 4), (5, 5), (5, 6)];

fn below(count: usize, random: &mut TestRng) -> usize {
    (random.next_u64() % count as u64) as usize
}

/// Two neighbours change places, or a token is left out or written twice, or an operator is
/// miscopied.
fn slip(answer: &str, random: &mut TestRng) -> String {
    loop {
        let mut tokens: Vec<char> = answer.chars().collect();
        let at = below(tokens.len(), random);
        match below(4, random) {
            0 if at > 0 => tokens.swap(at - 1, at),
            1 => {
                tokens.remove(at);
            }
            2 => tokens.insert(at, tokens[at]),
            3 if !tokens[at].is_alphanumeric() => {
                tokens[at] = ['+', '-', '*', '/'][below(4, random)]
            }
            _ => {}
        }
        let slipped = String::from_iter(tokens);
        if slipped != answer {
            return slipped;
        }
    }
}

fn worksheet((level, seed): (u8, u8), count: usize) -> Vec<String> {
    let rows = shunt_on(
        &format!("worksheet --level {level} --seed {seed} --count {count} --format"),
        "json",
    );
    let expression = |row: &Value| row["expression"].as_str().unwrap().to_owned();
    rows.json().iter().map(expression).collect()
}

/// For each student, who holds these mistakes, the ids that `grade` gives for each of their rules.
fn diagnose(
    problems: &[String],
    students: &[String],
    random: &mut TestRng,
) -> Vec<Vec<Vec<String>>> {
    let mut sheet = "student,expression,answer\n".to_owned();
    for (number, mistakes) in students.iter().enumerate() {
        for problem in problems {
            let mut answer = postfix(problem, mistakes);
            if below(100, random) < SLIP_PER_CENT {
                answer = slip(&answer, random);
            }
            sheet += &format!("s{number},{problem},{answer}\n");
        }
    }
    let rows = piped(
        &["grade", "-", "--by", "student", "--format", "json"],
        sheet,
    )
    .json();
    assert_eq!(rows.len(), students.len());
    for row in &rows {
        let feedback = row["feedback"].as_str().unwrap();
        assert!(feedback.split_whitespace().count() <= 80, "{feedback}");
    }
    rows.iter()
        .map(|row| serde_json::from_value(row["rules"].clone()).unwrap())
        .collect()
}

fn count_differing(problems: &[String], one: &str, other: &str) -> usize {
    problems
        .iter()
        .filter(|it| postfix(it, one) != postfix(it, other))
        .count()
}

#[derive(Debug, Default)]
struct Figures {
    /// Those who hold one rule, which at least two questions show.
    holders: usize,
    /// Of those, the ones who are given that rule and no other id.
    given_just_theirs: usize,
    /// The ones who are given it as one of several that their answers cannot tell apart.
    given_theirs_or_a_rival: usize,
    hold_none: usize,
    given_one_falsely: usize,
    /// Those who hold two, each of which changes at least two of their answers.
    hold_two: usize,
    given_both: usize,
}

fn measure(question_count: usize) -> Figures {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]);
    let mut figures = Figures::default();
    for sheet in WORKSHEETS {
        let problems = worksheet(sheet, question_count);
        let mut shown = TO_POSTFIX.to_vec();
        shown.retain(|rule| count_differing(&problems, rule, "") >= 2);
        let mut students = vec![String::new(); 200];
        for (place, one) in shown.iter().enumerate() {
            students.extend(vec![one.to_string(); 10]);
            for other in &shown[place + 1..] {
                let both = format!("{one} {other}");
                if [one, other]
                    .iter()
                    .all(|alone| count_differing(&problems, &both, alone) >= 2)
                {
                    students.push(both);
                }
            }
        }
        for (held, found) in students
            .iter()
            .zip(diagnose(&problems, &students, &mut random))
        {
            figures.count(held, &found);
        }
    }
    println!("{question_count} questions: {figures:?}");
    figures
}

impl Figures {
    fn count(&mut self, held: &str, found: &[Vec<String>]) {
        let held: Vec<_> = held.split_whitespace().collect();
        let is_named = |rule: &&str| found.iter().flatten().any(|it| it == rule);
        let has_them = found.len() == held.len() && held.iter().all(is_named);
        match held.len() {
            0 => {
                self.hold_none += 1;
                self.given_one_falsely += usize::from(!has_them);
            }
            1 => {
                self.holders += 1;
                self.given_just_theirs += usize::from(has_them && found[0].len() == 1);
                self.given_theirs_or_a_rival += usize::from(has_them && found[0].len() > 1);
            }
            _ => {
                self.hold_two += 1;
                self.given_both += usize::from(has_them);
            }
        }
    }
}

#[test]
fn twelve_questions_find_a_student_s_own_rule_and_seldom_one_that_is_not_held() {
    let figures = measure(12);
    assert!(
        figures.holders > 500 && figures.hold_two > 100,
        "{figures:?}"
    );
    assert!(
        figures.given_just_theirs * 100 >= figures.holders * 95,
        "{figures:?}"
    );
    assert!(
        figures.given_one_falsely * 100 <= figures.hold_none * 2,
        "{figures:?}"
    );
    assert!(
        figures.given_both * 100 >= figures.hold_two * 75,
        "{figures:?}"
    );
}

#[test]
fn six_questions_find_most() {
    let figures = measure(6);
    let found = figures.given_just_theirs + figures.given_theirs_or_a_rival;
    assert!(found * 100 >= figures.holders * 90, "{figures:?}");
    assert!(
        figures.given_one_falsely * 100 <= figures.hold_none * 3,
        "{figures:?}"
    );
}

#[test]
fn two_rules_that_often_give_one_answer_are_kept_apart() {
    let problems = [
        "a-b-c",
        "a-b*c+d",
        "a+b*c-d",
        "a/b/c",
        "a*b-c+d",
        "a-b/c-d*e",
        "a+b-c",
        "a*b/c+d",
    ]
    .map(String::from);
    let students = [
        vec!["tie-stays".to_owned(); 43],
        vec!["pop-once".to_owned(); 21],
    ]
    .concat();
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[1; 32]);
    let found = diagnose(&problems, &students, &mut random);
    for (held, found) in students.iter().zip(found) {
        let ids: BTreeSet<_> = found.into_iter().flatten().collect();
        assert_eq!(ids, BTreeSet::from([held.clone()]));
    }
}
