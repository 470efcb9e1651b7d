//! A lesson that is worked through alone, handed in and marked again.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::run::{SHUNT, shunt};
use crate::support::pty::{Pty, RIGHT};

/// It has a table and values of its own, which the rows must carry.
const LESSON: &str = "title = 'Week 3'\n\
    until = 'question'\n\
    [[slide]]\n\
    expression = 'a $ b $ c'\n\
    table = 'dollar.toml'\n\
    ask = 'result'\n\
    [[slide]]\n\
    expression = 'x / 2'\n\
    to = 'value'\n\
    values = { x = 7 }\n\
    numbers = 'int'\n\
    ask = 'result'\n\
    [[slide]]\n\
    expression = 'p - q'\n\
    ask = 'result'\n";
const TABLE: &str = "[[operator]]\nsymbol = '$'\nprecedence = 1\n";

fn lesson_in(folder: &Path) -> [String; 2] {
    fs::write(folder.join("dollar.toml"), TABLE).unwrap();
    fs::write(folder.join("week3.toml"), LESSON).unwrap();
    ["week3.toml", "answers.csv"].map(|name| folder.join(name).display().to_string())
}

fn graded(results: &str, by: &str, fields: &[&str]) -> Vec<String> {
    let ran = shunt(&["grade", results, "--by", by, "--format", "json"]);
    assert_eq!(ran.status, 0, "{ran:?}");
    let cells = |row: &Value| {
        Vec::from_iter(fields.iter().map(|it| row[it].to_string().replace('"', ""))).join(" | ")
    };
    ran.json().iter().map(cells).collect()
}

fn open_homework(lesson: &str, results: &str, data: PathBuf) -> Pty {
    Pty::spawn_with_data(
        SHUNT,
        &["lesson", lesson, "--results", results, "--name", "s1"],
        &data,
    )
}

#[test]
fn first_answers_are_marked_again_from_the_answer_alone() {
    let folder = tempfile::tempdir().unwrap();
    let [lesson, results] = lesson_in(folder.path());
    let mut student = open_homework(&lesson, &results, folder.path().join("first"));
    student
        .wait_for("What is this in postfix?")
        .press("abc$$\r")
        .wait_for("Not yet");
    student.press("\x15ab$c$\r").wait_for("✓").press(RIGHT);
    student
        .wait_for("What is the value")
        .press("3\r")
        .wait_for("✓")
        .signal("KILL");
    student.finish();
    // With no progress saved, the question is asked afresh, but the first answer stands.
    let mut again = open_homework(&lesson, &results, folder.path().join("second"));
    again
        .wait_for("handed in 2 answers")
        .press("ab$c$\r")
        .wait_for("✓")
        .signal("KILL");
    again.finish();

    fs::remove_file(folder.path().join("dollar.toml")).unwrap();
    let edited = fs::read_to_string(&results)
        .unwrap()
        .replace(",false,", ",true,");
    fs::write(&results, edited).unwrap();
    assert_eq!(
        graded(&results, "answer", &["student", "status", "expected"]),
        ["s1 | wrong | a b $ c $", "s1 | right | 3"]
    );
    assert_eq!(
        graded(&results, "student", &["student", "score", "out_of"]),
        ["s1 | 1 | 3"]
    );
}

#[cfg(feature = "classroom")]
fn serve_homework(lesson: &str, results: &str, folder: &std::path::Path) -> (Pty, u16) {
    crate::class::classroom::serve(
        &["--headless", "--lesson", lesson, "--results", results],
        folder,
    )
}

#[cfg(feature = "classroom")]
#[tokio::test(flavor = "multi_thread")]
async fn a_server_takes_each_student_s_first_answers_and_keeps_them_through_a_crash() {
    use crate::class::classroom::CODE;
    use crate::support::ssh::Viewer;

    let folder = tempfile::tempdir().unwrap();
    let [lesson, results] = lesson_in(folder.path());
    let (mut server, port) = serve_homework(&lesson, &results, folder.path());
    let mut named = Viewer::join(port, "s1", CODE).await;
    named
        .wait_for("What is this in postfix?")
        .await
        .press("abc$$\r")
        .await
        .wait_for("Not yet")
        .await;
    let mut nameless = Viewer::join(port, "guest", CODE).await;
    nameless
        .wait_for("What is your name?")
        .await
        .press("s2\r")
        .await;
    nameless
        .wait_for("What is this in postfix?")
        .await
        .press("ab$c$\r")
        .await
        .wait_for("✓")
        .await;
    nameless
        .press(RIGHT)
        .await
        .wait_for("What is the value")
        .await
        .press("3.5\r")
        .await
        .wait_for("Not yet")
        .await;
    server.signal("KILL");
    server.finish();

    let (_server, port) = serve_homework(&lesson, &results, folder.path());
    let mut back = Viewer::join(port, "S1", CODE).await;
    back.wait_for("handed in 1 answer")
        .await
        .press("ab$c$\r")
        .await
        .wait_for("✓")
        .await;
    assert_eq!(
        graded(&results, "student", &["student", "score", "out_of"]),
        ["s1 | 0 | 3", "s2 | 1 | 3"]
    );
    assert_eq!(
        graded(
            &results,
            "question",
            &["question", "right", "wrong", "blank"]
        ),
        ["a $ b $ c | 1 | 1 | 0", "x / 2 | 0 | 1 | 1"]
    );
}
