//! What `grade` takes for a sheet at the limit on size, against the file's size and against an
//! eighth of it.

use std::fmt::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::measure::{SHUNT, peak_mib, seconds};

const LIMIT: usize = 64 << 20;
/// Each with its right answer and a wrong one.
const QUESTIONS: [[&str; 3]; 4] = [
    ["a - b - c", "ab-c-", "abc--"],
    ["a - b * c + d", "abc*-d+", "abc*d+-"],
    ["a * (b + c)", "abc+*", "ab*c+"],
    ["a ^ b ^ c", "abc^^", "ab^c^"],
];

/// A header, and what gives the rows of the student with a given number.
type Shape = (&'static str, fn(usize, &mut String));

fn answer(student: usize, question: usize) -> &'static str {
    QUESTIONS[question][1 + usize::from((student >> (2 * question)).is_multiple_of(4))]
}

fn row_for_each_answer(student: usize, rows: &mut String) {
    for (question, [expression, ..]) in QUESTIONS.iter().enumerate() {
        writeln!(
            rows,
            "s{student},{expression},{}",
            answer(student, question)
        )
        .unwrap();
    }
}

fn row_for_each_student(student: usize, rows: &mut String) {
    let answers = [0, 1, 2, 3].map(|question| answer(student, question));
    writeln!(
        rows,
        "s{student},s{student}@example.edu,{}",
        answers.join(",")
    )
    .unwrap();
}

fn no_question_twice(student: usize, rows: &mut String) {
    writeln!(rows, "s{student},{student} - b - c,{student} b - c -").unwrap();
}

pub fn run() {
    let shapes: [(&str, Shape); 3] = [
        (
            "a row for each answer",
            ("student,expression,answer", row_for_each_answer),
        ),
        (
            "a row for each student",
            (
                "Name,Email,a - b - c,a - b * c + d,a * (b + c),a ^ b ^ c",
                row_for_each_student,
            ),
        ),
        (
            "no question twice",
            ("student,expression,answer", no_question_twice),
        ),
    ];
    println!("  64 MiB: seconds, times as long as 8 MiB, and peak memory as times the file's size");
    for (name, shape) in shapes {
        for by in ["answer", "student"] {
            let [(small, _), (time, peak)] = [LIMIT / 8, LIMIT].map(|size| grade(shape, size, by));
            let memory = peak / (LIMIT >> 20) as f64;
            println!(
                "  {name:22}  --by {by:7}  {time:5.1} s  {:4.1}  {memory:3.1}",
                time / small
            );
        }
    }
}

/// The seconds, and the peak MiB.
fn grade((header, add_rows): Shape, size: usize, by: &str) -> (f64, f64) {
    let mut sheet = format!("{header}\n");
    for student in 0.. {
        if sheet.len() > size - 1000 {
            break;
        }
        add_rows(student, &mut sheet);
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, sheet).unwrap();
    let mut peak = 0.0f64;
    let time = seconds(|| {
        let mut command = Command::new(SHUNT);
        command
            .args(["grade", "--format", "csv", "--by", by])
            .arg(file.path());
        let mut child = command
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        while child.try_wait().unwrap().is_none() {
            peak = peak.max(peak_mib(child.id()));
            std::thread::sleep(Duration::from_millis(5));
        }
        assert!(child.wait().unwrap().success());
    });
    (time, peak)
}
