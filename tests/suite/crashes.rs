//! The real program, killed at random moments while a student is working.

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::Value;

use crate::run::SHUNT;
use crate::support::pty::Pty;

const QUESTIONS: usize = 30;

fn open(folder: &Path, arguments: &[&str]) -> Pty {
    Pty::spawn_with_data(SHUNT, arguments, folder)
}

/// Sends the keys one by one, and kills the program up to 3 ms after the last. Gives all that it
/// drew, screen by screen.
fn type_and_kill(mut pty: Pty, keys: &str, random: &mut TestRng) -> Vec<String> {
    let mut screens = Vec::new();
    for key in keys.chars() {
        pty.press(&key.to_string());
        let pause = Instant::now() + Duration::from_micros(random.next_u64() % 3000);
        while pty.receive(pause.saturating_duration_since(Instant::now())) {
            screens.push(pty.text());
        }
    }
    pty.signal("KILL");
    while pty.receive(Duration::from_secs(10)) {
        screens.push(pty.text());
    }
    screens
}

fn lines_of(file: &Path) -> Vec<Value> {
    let text = fs::read_to_string(file).unwrap_or_default();
    text.lines()
        .filter_map(|line| serde_json::from_str(line).ok())
        .collect()
}

/// The index of the question on a screen.
fn question_on(screen: &str) -> Option<usize> {
    (0..QUESTIONS).find(|index| screen.contains(&format!("Problem  {} - 1", index + 100)))
}

#[test]
fn no_answer_that_was_marked_is_lost_and_no_first_try_is_had_twice() {
    let folder = tempfile::tempdir().unwrap();
    let mut lesson = "title = 'Sums'\nuntil = 'question'\nto = 'value'\n".to_owned();
    for index in 0..QUESTIONS {
        lesson += &format!(
            "[[slide]]\nexpression = '{} - 1'\nask = 'result'\nid = 'q{index}'\n",
            index + 100
        );
    }
    let file = folder.path().join("sums.toml");
    fs::write(&file, lesson).unwrap();
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut shown_wrong = [false; QUESTIONS];
    let mut shown_right = [false; QUESTIONS];
    for start in (0..QUESTIONS).step_by(2).flat_map(|start| [start, start]) {
        let mut pty = open(folder.path(), &["lesson", file.to_str().unwrap()]);
        pty.wait_for("Problem  100");
        // Each question is missed, answered rightly and left. Ctrl-N skips one, and Ctrl-U clears a
        // line.
        pty.press(&"\x0e".repeat(start))
            .wait_for(&format!("Problem  {} - 1", start + 100));
        let mut keys: String = (start..start + 2)
            .map(|index| format!("\x150\r\x15{}\r\r", index + 99))
            .collect();
        keys.truncate(3 + random.next_u64() as usize % (keys.len() - 2));
        for screen in type_and_kill(pty, &keys, &mut random) {
            if let Some(index) = question_on(&screen) {
                shown_wrong[index] |= screen.contains("Not yet") && screen.contains("› 0");
                shown_right[index] |=
                    screen.contains("✓ Right") && screen.contains(&format!("› {}", index + 99));
            }
        }
        let places = lines_of(&folder.path().join("course.jsonl"));
        let mut tried = 0;
        for index in 0..QUESTIONS {
            let lines: Vec<_> = places
                .iter()
                .filter(|line| line["question"] == format!("q{index}"))
                .collect();
            let has_miss = lines.iter().any(|line| line["work"]["missed"] == true);
            assert!(
                has_miss || !shown_wrong[index],
                "the miss at {index} is lost"
            );
            assert!(
                lines.iter().any(|line| line["mark"] == "second-try") || !shown_right[index],
                "{index} is lost"
            );
            assert!(
                lines.iter().all(|line| line["mark"] != "right"),
                "{index} had a first try again"
            );
            tried += usize::from(has_miss);
        }
        let answers = lines_of(&folder.path().join("progress.jsonl")).len();
        let shown = shown_wrong.iter().filter(|&&was| was).count();
        assert!(
            (shown..=tried).contains(&answers),
            "{shown} {answers} {tried}"
        );
    }
    assert!(
        shown_right.contains(&true) && shown_wrong != shown_right,
        "the kills came at no telling moment"
    );
}

#[test]
fn an_exam_goes_on_at_the_question_that_was_on_show_with_its_answers() {
    let folder = tempfile::tempdir().unwrap();
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut pty = open(folder.path(), &["practice", "--exam"]);
    pty.wait_for("1 of 10");
    for number in 1..=10 {
        // Ctrl-N turns to the next question. The program is killed as that one is being typed.
        let next = if number < 10 {
            format!("{} of 10", number + 1)
        } else {
            "You have answered 10".to_owned()
        };
        pty.press(&format!("\x15{number}{number}7\x0e"))
            .wait_for(&next);
        type_and_kill(pty, &"555"[..random.next_u64() as usize % 4], &mut random);
        pty = open(folder.path(), &["practice", "--exam"]);
        pty.wait_for(&next);
    }
    for number in (1..=10).rev() {
        pty.press("\x1b[5~")
            .wait_for(&format!(" {number} of 10"))
            .wait_for(&format!("{number}{number}7"));
    }
    open(folder.path(), &["practice", "--exam", "--seed", "1"])
        .wait_for("1 of 10")
        .wait_for("Type your answer");
}
