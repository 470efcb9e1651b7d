//! Worksheets from a lesson, for one skill and of mixed drills, and their way to Moodle and back.

use std::fs;

use serde_json::Value;
use tempfile::TempDir;

use super::simulated_students::{TO_POSTFIX, postfix};
use crate::run::{Ran, piped, shunt, shunt_on};

fn texts(rows: &[Value], field: &str) -> Vec<String> {
    rows.iter()
        .map(|row| row[field].as_str().unwrap_or_default().to_owned())
        .collect()
}

fn lessons() -> Vec<String> {
    let mut names = texts(
        &shunt(&["lesson", "--list", "--format", "json"]).json(),
        "name",
    );
    names.extend(["demos/lecture.toml", "demos/homework.toml"].map(String::from));
    names
}

fn of_lesson(lesson: &str, more: &[&str]) -> Ran {
    shunt(&[&["worksheet", "--lesson", lesson], more].concat())
}

/// A lesson in a folder that lasts as long as the first of the two does.
fn lesson_file(name: &str, text: &str) -> (TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let table = "[[operator]]\n\
         symbol = '**'\n\
         precedence = 3\n\
         [[operator]]\n\
         symbol = '*'\n\
         precedence = 2\n\
         [[operator]]\n\
         symbol = '->'\n\
         precedence = 1\n";
    fs::write(folder.path().join("own.toml"), table).unwrap();
    let path = folder.path().join(name);
    fs::write(&path, text).unwrap();
    (folder, path.display().to_string())
}

/// The text of each question, and what stands between its braces, with GIFT's escapes still in.
fn gift_questions(gift: &str) -> Vec<(&str, &str)> {
    let mut questions = Vec::new();
    for question in gift.trim_end().split("\n\n") {
        let (text, answers) = question
            .split_once("::[plain]")
            .unwrap()
            .1
            .rsplit_once(" {")
            .unwrap();
        questions.push((text, answers.strip_suffix('}').unwrap().trim()));
    }
    questions
}

fn unescaped(gift: &str) -> String {
    let parts = gift
        .split(r"\\")
        .map(|it| it.replace(r"\n", "\n").replace('\\', ""));
    Vec::from_iter(parts).join(r"\")
}

#[test]
fn every_lesson_s_key_is_marked_right_from_a_sheet_and_from_moodle() {
    for lesson in lessons() {
        let problems = of_lesson(&lesson, &["--format", "json"]).json();
        let all_right = vec!["right"; problems.len()];
        let key = of_lesson(&lesson, &["--format", "csv", "--answers"]).out;
        let ran = piped(&["grade", "-", "--format", "json"], key);
        assert_eq!(texts(&ran.json(), "status"), all_right, "{lesson}: {ran:?}");

        // Moodle may shuffle the questions, and it gives a choice by its text.
        let gift = of_lesson(&lesson, &["--format", "gift"]).out;
        let mut header = "Name".to_owned();
        let mut row = "s".to_owned();
        let shuffled = gift_questions(&gift).into_iter().zip(&problems).rev();
        for (number, ((text, answers), problem)) in (1..).zip(shuffled) {
            let mut text = unescaped(text);
            let mut answer = problem["answer"].as_str().unwrap();
            let stack;
            if problem["options"] != serde_json::json!([]) {
                text += ": one; two";
                answer = &answer[3..];
            }
            if problem["drill"] == "stack" {
                let bracketed = answers
                    .lines()
                    .find_map(|it| it.strip_prefix("=%100%").filter(|it| it.starts_with('[')));
                stack = bracketed
                    .unwrap()
                    .split_once('#')
                    .unwrap()
                    .0
                    .replace('\\', "");
                answer = &stack;
            }
            header += &format!(",Question {number},Response {number}");
            row += &format!(",\"{}\",\"'{answer}\"", text.replace('"', "\"\""));
        }
        let ran = piped(
            &["grade", "-", "--key", &lesson, "--format", "json"],
            format!("{header}\n{row}\n"),
        );
        assert_eq!(texts(&ran.json(), "status"), all_right, "{lesson}: {ran:?}");
    }
}

#[test]
fn a_sheet_to_fill_in_gives_no_answer_away_and_is_marked_with_its_lesson() {
    let lesson = "demos/homework.toml";
    let sheet = of_lesson(lesson, &["--format", "csv"]).out;
    let mut filled = csv::Writer::from_writer(Vec::new());
    let mut reader = csv::Reader::from_reader(sheet.as_bytes());
    filled.write_record(reader.headers().unwrap()).unwrap();
    for (row, answer) in reader.records().zip(["abcd+--", "", "", "", "7/2", "b"]) {
        let row = row.unwrap();
        assert_eq!([&row[2], &row[14]], ["", ""]);
        filled
            .write_record(["s", &row[1], answer].into_iter().chain(row.iter().skip(3)))
            .unwrap();
    }
    let filled = filled.into_inner().unwrap();
    piped(&["grade", "-"], &filled).assert_fails(1, "give its lesson with --key");
    let rows = piped(
        &["grade", "-", "--key", lesson, "--format", "json"],
        &filled,
    )
    .json();
    assert_eq!(
        texts(&rows, "status"),
        ["wrong", "blank", "blank", "blank", "right", "wrong"]
    );
}

#[test]
fn a_plain_list_is_a_lesson() {
    let (_folder, list) = lesson_file("list.txt", "1. a + b * c\n2. 8 2 /\n3. x² - α\n");
    assert_eq!(
        texts(&of_lesson(&list, &["--format", "json"]).json(), "answer"),
        ["a b c * +", "4", "x 2 ^ α -"]
    );
    let prefix = of_lesson(&list, &["--to", "prefix", "--format", "json"]).json();
    assert_eq!(prefix[0]["answer"], "+ a * b c");
    of_lesson(&list, &["--seed", "1"]).assert_fails(2, "cannot be used with");
    of_lesson(&list, &["--output", &list]).assert_fails(2, "would write over");
}

#[test]
fn latex_has_raised_lowered_and_greek_symbols() {
    let (_folder, list) = lesson_file("list.txt", "x² + x₁ * α - Ω\n");
    let latex = of_lesson(&list, &["--format", "latex"]).out;
    assert!(
        latex.contains(r"x\textsuperscript{2} + x\textsubscript{1} * $\alpha$ {-} $\Omega$"),
        "{latex}"
    );
}

#[test]
fn no_problem_falls_into_a_trap_of_moodle_s_import() {
    let mut lesson = String::new();
    for slide in [
        "'7/2'\nto = 'value'",
        "'3-3'\nto = 'value'",
        "'2^64'\nto = 'value'",
        "'a>b-c'",
        "'a->b'\ntable = 'own.toml'",
        "'a**b*c*d**e'\ntable = 'own.toml'",
        "'a<b && b<=c'",
    ] {
        lesson += &format!("[[slide]]\nask = 'result'\nexpression = {slide}\n");
    }
    let (_folder, lesson) = lesson_file("traps.toml", &lesson);
    let gift = of_lesson(&lesson, &["--format", "gift"]).out;
    let questions = gift_questions(&gift);
    assert!(questions[0].1.contains("=%100%7/2#") && questions[0].1.contains("=%100%3.5#"));
    assert_eq!(questions[1].1, "#0:0");
    assert!(questions[2].1.starts_with("=%100%18446744073709551616#"));
    assert!(!questions[3].1.contains("->") && !questions[3].0.contains("no spaces"));
    assert_eq!(questions[4].1, "a b ->");
    assert!(questions[6].0.ends_with("a < b && b≤c"));

    // Whatever Moodle gives credit for, or refuses it for, so does `grade`.
    let sheet = of_lesson(&lesson, &["--format", "csv"]).out;
    let mut lines = sheet.lines();
    let mut filled = format!("{}\n", lines.next().unwrap());
    let mut credits = Vec::new();
    for (row, (_, answers)) in lines.zip(&questions) {
        for line in answers.lines().filter_map(|line| line.strip_prefix("=%")) {
            let (credit, rest) = line.split_once('%').unwrap();
            let answer = rest.split_once('#').unwrap().0.replace('\\', "");
            filled += &(row.replacen(",,", &format!(",\"{answer}\","), 1) + "\n");
            credits.push(if credit == "100" { "right" } else { "wrong" });
        }
    }
    assert!(credits.len() > 30);
    assert_eq!(
        texts(
            &piped(&["grade", "-", "--format", "json"], filled).json(),
            "status"
        ),
        credits
    );
}

#[test]
fn every_problem_for_a_skill_tests_it() {
    for skill in TO_POSTFIX {
        let problems = shunt_on("worksheet --seed 1 --count 5 --format json --skill", skill).json();
        assert_eq!(problems.len(), 5);
        for expression in texts(&problems, "expression") {
            assert_ne!(
                postfix(&expression, skill),
                postfix(&expression, ""),
                "{skill}"
            );
        }
    }
    shunt_on("worksheet --level 1 --skill", "power-left").assert_fails(2, "needs --level 4");
    shunt_on("worksheet --drill evaluate --skill", "pop-once")
        .assert_fails(2, "--drill convert --to postfix");
    let key = shunt_on(
        "worksheet --seed 1 --format csv --answers --skill",
        "division-kind",
    )
    .out;
    assert_eq!(
        texts(
            &piped(&["grade", "-", "--format", "json"], key).json(),
            "status"
        ),
        ["right"; 10]
    );
}

#[test]
fn mixed_drills_share_the_problems() {
    let mixed = "worksheet --seed 1 --count 7 --drill convert --drill evaluate --drill errors \
        --to prefix --answers --format";
    let problems = shunt_on(mixed, "json").json();
    assert_eq!(
        texts(&problems, "drill").join(" "),
        "convert convert convert evaluate evaluate errors errors"
    );
    assert_eq!(problems[0]["to"], "prefix");
    let marks = piped(
        &["grade", "-", "--format", "json"],
        shunt_on(mixed, "csv").out,
    )
    .json();
    assert_eq!(texts(&marks, "status"), ["right"; 7]);
    assert!(
        shunt_on(mixed, "markdown")
            .out
            .contains("Evaluate each postfix expression.\n\n4. `")
    );
}

#[test]
fn the_notes_name_just_the_rules_that_would_not_show() {
    for level in 1..=5 {
        let ran = shunt_on(
            &format!("worksheet --level {level} --seed 2 --count 3 --format"),
            "json",
        );
        let expressions = texts(&ran.json(), "expression");
        let note = ran
            .err
            .lines()
            .find(|line| line.contains("no problem would show"))
            .unwrap_or_default();
        for rule in TO_POSTFIX {
            let shows = expressions
                .iter()
                .any(|it| postfix(it, rule) != postfix(it, ""));
            assert_eq!(note.contains(rule), !shows, "{rule} in {expressions:?}");
        }
    }
    let (_folder, list) = lesson_file("list.txt", "a - b - c\na / b / c\n");
    of_lesson(&list, &[])
        .assert_fails(0, "no problem would tell these apart: tie-stays, never-pop");
}

#[test]
fn the_depth_of_an_evaluation_says_which_stack_is_meant() {
    let lesson = "[[slide]]\nexpression = '1 + (2 + 3)'\nto = 'value'\nask = 'depth'\n";
    let sheet = crate::run::piped(&["worksheet", "--lesson", "-"], lesson).out;
    assert!(sheet.contains("depth of the stack of values."), "{sheet}");
}
