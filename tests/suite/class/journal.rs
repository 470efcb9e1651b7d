//! A class whose server is killed, stopped or short of disk, and what its results hold afterwards.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::classroom::{CODE, Class, serve, squeezed};
use super::lecture::{answer, rows, saved_by_default};
use crate::run::SHUNT;
use crate::support::pty::{Pty, RIGHT};
use crate::support::ssh::Viewer;

impl Class {
    fn kill(&mut self) {
        self.teacher.signal("KILL");
        self.teacher.finish();
    }

    /// Starts another server with the same data folder, and leaves it on its join screen.
    fn restart(&mut self, arguments: &[&str]) -> &mut Pty {
        (self.teacher, self.port) = serve(arguments, self.folder.path());
        &mut self.teacher
    }

    fn journals(&self) -> Vec<PathBuf> {
        let files = fs::read_dir(self.folder.path().join("journals")).unwrap();
        files.map(|file| file.unwrap().path()).collect()
    }

    /// Ann has answered a question on `a-b-c`, which is still open, and the server has been killed.
    async fn killed(arguments: &[&str]) -> Self {
        let mut class = Self::open(arguments);
        let mut ann = class.join("ann").await;
        class.teacher.press("o");
        answer(&mut ann, "ab-c-").await;
        class.kill();
        class
    }
}

async fn vote(student: &mut Viewer, letter: &str) {
    let receipt = format!("You chose {}. It is in", letter.to_uppercase());
    student.wait_for("Press the letter").await;
    student.press(letter).await.wait_for(&receipt).await;
}

const ROW_OF_ANN: &str = "What is this in postfix?,ann,ab-c-,true,";

fn question_on(screen: &str) -> String {
    squeezed(screen.split_once("following").unwrap().1)
}

#[tokio::test(flavor = "multi_thread")]
async fn a_killed_lecture_goes_on_with_its_place_seats_and_scores() {
    let arguments = ["--lesson", "brackets", "--ascii"];
    let mut class = Class::open(&arguments);
    let mut ann = class.join("ann").await;
    class.teacher.press(&format!("{RIGHT}]"));
    vote(&mut ann, "a").await;
    class.teacher.press("\r").wait_for("1 answer.");
    class.teacher.press(RIGHT).wait_for("0 of 1 voted");
    vote(&mut ann, "b").await;
    let before = class
        .teacher
        .wait_for("1 of 1 voted")
        .wait_for("? help")
        .text();
    class.kill();

    class.restart(&arguments).wait_for("It had 2 answers");
    assert_eq!(rows(&saved_by_default(&class)).len(), 2);
    let mut ann = class.join("ann").await;
    ann.wait_for("rejoining?")
        .await
        .press("y")
        .await
        .wait_for("Following")
        .await;
    class
        .teacher
        .press(RIGHT)
        .wait_for("Students are back")
        .press("j")
        .wait_for("It had 2 answers");
    class.teacher.press("r").wait_until(&before, |teacher| {
        teacher.text().contains("following") && question_on(&teacher.text()) == question_on(&before)
    });
    ann.wait_for("You chose B. It is in").await;
    let mut bob = class.join("bob").await;
    vote(&mut bob, "a").await;
    class
        .teacher
        .press("\r")
        .wait_for("2 answers.")
        .press(RIGHT)
        .wait_for("(a + b) * c");
    class
        .teacher
        .press("qy")
        .wait_for("of 3 answers right, in 2 questions")
        .finish();
    assert!(ann.finish().await.contains("of 2 right"));
    // The question that nobody answered has a row with no student.
    assert_eq!(rows(&saved_by_default(&class)).len(), 3 + 1);
    assert_eq!(
        fs::read_dir(class.folder.path().join("classes"))
            .unwrap()
            .count(),
        1
    );
    assert!(class.journals().is_empty());
}

/// Sends one number after another until the server dies. Gives the last that was acknowledged, and
/// the last sent.
async fn answer_until_cut_off(mut student: Viewer, first: u64) -> (Option<u64>, u64) {
    let mut acknowledged = None;
    for number in first..first + 90 {
        let keys = format!("\x15{number}\r");
        if student.channel.data(keys.as_bytes()).await.is_err() {
            return (acknowledged, number);
        }
        let is_in = |text: String| text.contains(&format!("› {number}")) && text.contains("Sent.");
        while !is_in(student.text()) {
            if !student.receive().await {
                return (acknowledged, number);
            }
        }
        acknowledged = Some(number);
    }
    (acknowledged, first + 90)
}

/// Each student's answers to the question that was asked last, in the order of their rows.
fn last_answers(file: &Path) -> BTreeMap<String, Vec<u64>> {
    let text = fs::read_to_string(file).unwrap();
    let rows: Vec<Vec<_>> = text
        .lines()
        .skip(1)
        .map(|line| line.split(',').collect())
        .collect();
    let last_time = rows.iter().map(|row| row[0]).max();
    let mut answers: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for row in rows.iter().filter(|row| Some(row[0]) == last_time) {
        answers
            .entry(row[4].to_owned())
            .or_default()
            .extend(row[5].parse::<u64>());
    }
    answers
}

#[tokio::test(flavor = "multi_thread")]
async fn no_acknowledged_answer_is_lost_or_doubled_when_the_server_is_killed_at_random() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("results.csv");
    let arguments = [
        "7 - 1",
        "--to",
        "value",
        "--results",
        file.to_str().unwrap(),
    ];
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut class = Class::open(&arguments);
    let mut checked = 0;
    for round in 1..=12 {
        class.teacher.press("o").wait_for("0 of 0 answered");
        let mut students = Vec::new();
        for place in 0..4 {
            let name = format!("s{round}-{place}");
            let mut student = class.join(&name).await;
            student.wait_for("Enter send").await;
            students.push((name, student));
        }
        let answering: Vec<_> = students
            .into_iter()
            .map(|(name, student)| {
                (
                    name,
                    tokio::spawn(answer_until_cut_off(student, 100 * round)),
                )
            })
            .collect();
        class.teacher.wait_until("an answer", |it| {
            it.text().contains(" of 4 ") && !it.text().contains("0 of 4")
        });
        tokio::time::sleep(Duration::from_micros(random.next_u64() % 200_000)).await;
        if round % 2 == 0 {
            // The kill then falls about the time that the rows are written.
            class.teacher.press("\r");
            tokio::time::sleep(Duration::from_micros(random.next_u64() % 60_000)).await;
        }
        class.kill();
        class.restart(&arguments).wait_for("cut short");
        let saved = last_answers(&file);
        for (name, task) in answering {
            let (acknowledged, last_sent) = task.await.unwrap();
            let Some(acknowledged) = acknowledged else {
                continue;
            };
            let is_kept =
                matches!(saved[&name][..], [kept] if (acknowledged..=last_sent).contains(&kept));
            assert!(is_kept, "{name} was told of {acknowledged}: {saved:?}");
            checked += 1;
        }
        // Whether the question comes back open or revealed, it is left.
        class
            .teacher
            .press("r")
            .wait_for("0 following")
            .press("\r")
            .wait_for("open it again");
        class.teacher.press(RIGHT).wait_for("open question");
    }
    let text = fs::read_to_string(&file).unwrap();
    let mut students: Vec<_> = text.lines().map(|row| row.split(',').nth(4)).collect();
    let count = students.len();
    students.sort();
    students.dedup();
    assert!(students.len() == count && checked >= 12, "{checked} {text}");
}

#[tokio::test(flavor = "multi_thread")]
async fn rows_that_a_crash_left_half_written_are_finished_and_not_written_again() {
    let mut class = Class::killed(&["a-b-c"]).await;
    let journal = class.journals().remove(0);
    let before = fs::read_to_string(&journal).unwrap();
    class
        .restart(&["--headless"])
        .wait_for("Earlier answers are saved in");
    let file = saved_by_default(&class);
    let whole = fs::read(&file).unwrap();
    for lost_bytes in [0, 1, 20] {
        class.kill();
        fs::write(&journal, format!("{before}{{\"answer\":[1")).unwrap();
        fs::write(&file, &whole[..whole.len() - lost_bytes]).unwrap();
        class.restart(&["a-b-c"]).wait_for("It had 1 answer.");
        assert_eq!(rows(&file), [ROW_OF_ANN]);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn answers_whose_file_has_gone_get_a_new_one_and_an_old_class_is_not_offered() {
    let stick = tempfile::tempdir().unwrap();
    let file = stick.path().join("r.csv");
    let mut class = Class::killed(&["a-b-c", "--results", file.to_str().unwrap()]).await;
    drop(stick);
    let journal = fs::File::options()
        .append(true)
        .open(&class.journals()[0])
        .unwrap();
    let yesterday = std::time::SystemTime::now() - Duration::from_secs(24 * 60 * 60);
    journal.set_modified(yesterday).unwrap();
    let screen = class
        .restart(&["a-b-c"])
        .wait_for("Earlier answers are saved in")
        .wait_for("? help")
        .text();
    assert!(!screen.contains("resume"), "{screen}");
    assert_eq!(rows(&saved_by_default(&class)), [ROW_OF_ANN]);
    class.teacher.press("q").finish();
    assert!(class.journals().is_empty());
}

#[tokio::test(flavor = "multi_thread")]
async fn a_class_can_still_be_resumed_after_a_second_crash() {
    let mut class = Class::open(&["--lesson", "brackets"]);
    let mut ann = class.join("ann").await;
    class.teacher.press(&format!("{RIGHT}]"));
    vote(&mut ann, "a").await;
    class.kill();
    class
        .restart(&["--lesson", "brackets"])
        .press("\r")
        .press(&RIGHT.repeat(2))
        .wait_for("step 3/");
    class.kill();
    class
        .restart(&["--no-results"])
        .wait_for("Earlier answers are saved in")
        .press("q")
        .finish();
    class
        .restart(&["--lesson", "brackets"])
        .wait_for("It had 1 answer.")
        .press("r")
        .wait_for("1 of 1 voted");
    assert_eq!(rows(&saved_by_default(&class)).len(), 1);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_class_waits_for_a_server_that_has_its_lesson() {
    let lesson = tempfile::NamedTempFile::new().unwrap();
    let own_lesson = ["--lesson", lesson.path().to_str().unwrap()];
    fs::write(
        &lesson,
        "title = 'Own'\nuntil = 'question'\n[[slide]]\nexpression = 'a-b-c'\nask = 'result'\n",
    )
    .unwrap();
    let mut class = Class::open(&own_lesson);
    answer(&mut class.join("ann").await, "ab-c-").await;
    class.kill();
    class
        .restart(&[])
        .wait_for("start again with the lesson")
        .press("q")
        .finish();
    class.restart(&own_lesson).wait_for("It had 1 answer.");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_running_class_is_not_taken_for_one_that_was_cut_short() {
    let mut class = Class::open(&["a-b-c"]);
    let mut ann = class.join("ann").await;
    class.teacher.press("o");
    answer(&mut ann, "ab-c-").await;
    let (mut other, _) = serve(&["a-b-c"], class.folder.path());
    assert!(
        !other
            .wait_for("? help")
            .text()
            .contains("class was cut short")
    );
    other.press("q").finish();
    class.teacher.press("\r").wait_for("1 answer.");
    assert_eq!(rows(&saved_by_default(&class)), [ROW_OF_ANN]);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_closed_window_saves_the_answers_and_reveals_nothing() {
    let mut class = Class::open(&["a-b-c"]);
    let mut ann = class.join("ann").await;
    class.teacher.press("o");
    answer(&mut ann, "abc--").await;
    class.teacher.signal("HUP");
    let farewell = ann.finish().await;
    assert!(
        farewell.contains("server has stopped") && !farewell.contains("Right answer"),
        "{farewell}"
    );
    class.teacher.wait_for("and press r").finish();
    assert_eq!(rows(&saved_by_default(&class)).len(), 1);
    class
        .restart(&["a-b-c"])
        .press("r")
        .wait_for("1 of 1 answered")
        .press("\r")
        .wait_for("1 answer.");
    assert_eq!(rows(&saved_by_default(&class)).len(), 1);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_full_disk_is_shown_to_the_teacher_and_the_class_goes_on() {
    let folder = tempfile::tempdir().unwrap();
    // No file may pass one block, which is 512 or 1,024 bytes.
    let script = format!(
        "trap '' XFSZ; ulimit -f 1; exec \"$0\" serve a-b-c --listen 127.0.0.1:0 --code {CODE}"
    );
    let mut teacher = Pty::spawn_with_data("sh", &["-c", &script, SHUNT], folder.path());
    let port = teacher.wait_for("Host key").served_port();
    let mut class = Class {
        teacher,
        port,
        folder,
    };
    let mut ann = class.join("ann").await;
    class
        .teacher
        .press(&format!("\r{}o", RIGHT.repeat(4)))
        .wait_for("Answers are not being saved");
    answer(&mut ann, "ab-c-").await;
    class
        .teacher
        .wait_for("1 of 1 answered")
        .press("\r")
        .wait_for("1 answer.");
    ann.wait_for("✓ Right").await;
    assert_eq!(rows(&saved_by_default(&class)), [ROW_OF_ANN]);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_journal_catches_up_when_it_can_be_written_again() {
    let folder = tempfile::tempdir().unwrap();
    let obstacle = folder.path().join("journals");
    fs::write(&obstacle, "").unwrap();
    let (teacher, port) = serve(&["a-b-c"], folder.path());
    let mut class = Class {
        teacher,
        port,
        folder,
    };
    let mut ann = class.join("ann").await;
    class
        .teacher
        .press("\ro")
        .wait_for("Answers are not being saved");
    answer(&mut ann, "ab-c-").await;
    fs::remove_file(obstacle).unwrap();
    class
        .teacher
        .wait_until("no warning", |it| !it.text().contains("not being saved"));
    class.kill();
    class.restart(&["a-b-c"]).wait_for("It had 1 answer.");
    assert_eq!(rows(&saved_by_default(&class)), [ROW_OF_ANN]);
}

/// Starts a server on a journal as its first format has it, after `change` has been made to that.
fn open_first_format(change: impl Fn(String) -> String) -> (Class, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let journals = folder.path().join("journals");
    let results = folder.path().join("r.csv");
    let text =
        include_str!("../../data/class-1.journal").replace("RESULTS", results.to_str().unwrap());
    fs::create_dir(&journals).unwrap();
    fs::write(journals.join("class-1.journal"), change(text)).unwrap();
    let (teacher, port) = serve(&["--headless"], folder.path());
    (
        Class {
            teacher,
            port,
            folder,
        },
        results,
    )
}

#[test]
fn a_journal_of_the_first_format_opens_whole() {
    let (mut class, results) = open_first_format(|text| text + "\0\0\0");
    class.kill();
    class
        .restart(&[])
        .wait_for("It had 2 answers.")
        .press("r")
        .wait_for("1 of 1 voted");
    let expected = [
        "What is this in postfix? (first round),ann,abc--,false,tie-stays",
        ROW_OF_ANN,
        "What is this in postfix?,bob,,false,",
        "What is the result in postfix?,bob,a b c - -,false,tie-stays",
    ];
    assert_eq!(rows(&results), expected);
}

#[test]
fn a_journal_that_is_damaged_or_newer_is_named_and_kept() {
    let (mut class, results) = open_first_format(|text| text.replace("second-round", "?"));
    class.teacher.wait_for("Line 7 of a journal cannot be read");
    assert_eq!((rows(&results).len(), class.journals().len()), (3, 2));
    for (old, new, words) in [
        ("\"format\":1", "\"format\":2", "a newer shunt"),
        ("started", "?", "cannot read the journal"),
    ] {
        let (mut class, results) = open_first_format(|text| text.replace(old, new));
        class
            .teacher
            .wait_until(words, |it| it.text().to_lowercase().contains(words));
        assert!(!results.exists() && class.journals().len() == 1);
    }
}
