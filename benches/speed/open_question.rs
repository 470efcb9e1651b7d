//! A large class with many sizes of terminal, in which everyone answers an open question.

use std::time::Instant;

use russh::client::Config;
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use tokio::runtime::Runtime;
use tokio::task::JoinSet;

use crate::classroom::{Listener, SETTLE, listen};
use crate::measure::{SHUNT, milliseconds, process_figure};
use crate::support::pty::{Pty, RIGHT};
use crate::support::ssh::{Viewer, log_in};

const STUDENTS: usize = 1000;
const SIZES: usize = 50;
const EXPRESSION: &str = "a - b - c * (d + e) ^ f";

async fn join(port: u16, number: usize) -> Viewer {
    let connection = log_in(port, &format!("s{number}"), "code", Config::default())
        .await
        .unwrap();
    let size = (number % SIZES) as u16;
    let mut viewer = Viewer::with_terminal(connection, 80 + 2 * size, 24 + size / 2).await;
    viewer.wait_for("? help").await;
    viewer
}

pub fn run() {
    // Each student is an open file here too.
    let limit = getrlimit(Resource::Nofile);
    setrlimit(
        Resource::Nofile,
        Rlimit {
            current: limit.maximum,
            ..limit
        },
    )
    .unwrap();
    let folder = tempfile::tempdir().unwrap();
    let arguments = [
        "serve",
        EXPRESSION,
        "--listen",
        "127.0.0.1:0",
        "--code",
        "code",
    ];
    let mut teacher = Pty::spawn_with_data(SHUNT, &arguments, folder.path());
    let port = teacher.wait_for("0 here").served_port();
    let server = teacher.id();
    let runtime = Runtime::new().unwrap();
    teacher.press("\r").wait_for("0 following");
    let memory = || process_figure(server, "smaps_rollup", "Pss:");
    let empty = memory();
    let start = Instant::now();
    let viewers = runtime.block_on(async {
        (0..STUDENTS)
            .map(|it| join(port, it))
            .collect::<JoinSet<_>>()
            .join_all()
            .await
    });
    println!(
        "  {STUDENTS} students in {SIZES} sizes: all joined in {:.1} s",
        start.elapsed().as_secs_f64()
    );
    let mut students: Vec<_> = viewers
        .into_iter()
        .map(|viewer| listen(&runtime, viewer))
        .collect();

    let step = time_key(&mut teacher, RIGHT, &mut students, "step  1/");
    println!(
        "  a step: the last has its final frame {step:.0} ms after the key, of which the ride is \
         250"
    );
    let asking = time_key(&mut teacher, "o", &mut students, "Type your answer");
    println!("  the question reaches the last in {asking:.0} ms");
    let start = Instant::now();
    for (number, student) in students.iter().enumerate() {
        runtime
            .block_on(
                student
                    .keyboard
                    .data(format!("{}\r", answer_of(number)).as_bytes()),
            )
            .unwrap();
    }
    teacher.wait_for(&format!("{STUDENTS} of {STUDENTS} answered"));
    let marking = milliseconds(start.elapsed());
    println!(
        "  all answer at once, and are marked in {marking:.0} ms, or {:.1} times the question",
        marking / asking
    );
    wait_for_quiet(&students);
    let reveal = time_key(&mut teacher, "\r", &mut students, "You answered");
    teacher.wait_for("1,000 answers");
    println!(
        "  the reveal: the last has their own diagnosis {reveal:.0} ms after the key, or {:.1} \
         times the question",
        reveal / asking
    );
    println!(
        "  memory: {:.0} KiB each",
        (memory() - empty) / STUDENTS as f64
    );
    teacher.press("qq").finish();
}

/// Half are right. Of the rest, half follow a wrong rule, and half have two tokens swapped.
fn answer_of(number: usize) -> String {
    let mut tokens: Vec<_> = "ab-cde+f^*-".chars().collect();
    let turn = number / 4;
    let count = tokens.len();
    match number % 4 {
        0 => return ["abcde+f^*--", "ab-c-de+*f^", "ab-cd*ef^+-"][turn % 3].to_owned(),
        1 => tokens.swap(turn % count, turn / count % count),
        _ => {}
    }
    tokens.into_iter().collect()
}

fn wait_for_quiet(students: &[Listener]) -> Instant {
    loop {
        std::thread::sleep(2 * SETTLE);
        let last = students
            .iter()
            .map(|student| student.inbox.lock().unwrap().1)
            .max()
            .unwrap();
        if last.elapsed() > SETTLE {
            return last;
        }
    }
}

/// The milliseconds from the teacher's key to the last byte that any student gets. Every screen
/// must then have `text`.
fn time_key(teacher: &mut Pty, key: &str, students: &mut [Listener], text: &str) -> f64 {
    let start = Instant::now();
    teacher.press(key);
    let last = wait_for_quiet(students);
    for Listener {
        terminal, inbox, ..
    } in students
    {
        terminal.process(&std::mem::take(&mut inbox.lock().unwrap().0));
        assert!(
            terminal.screen().contents().contains(text),
            "a student never saw {text:?}"
        );
    }
    milliseconds(last - start)
}
