//! A lecture over real SSH connections, in which no answer may be lost.

use std::path::{Path, PathBuf};
use std::time::Duration;

use russh::client::Config;
use tokio::time::sleep;

use super::classroom::{CODE, Class, squeezed};
use crate::run::{SHUNT, shunt};
use crate::support::pty::{Pty, RIGHT};
use crate::support::ssh::{Viewer, connect, log_in};

const PAGE_DOWN: &str = "\x1b[6~";
const PAGE_UP: &str = "\x1b[5~";
/// After this, a press of the clicker is no longer taken for a slip.
const A_MOMENT: Duration = Duration::from_millis(1100);

pub fn saved_by_default(class: &Class) -> PathBuf {
    let mut files = std::fs::read_dir(class.folder.path().join("classes")).unwrap();
    files.next().expect("a results file").unwrap().path()
}

/// The columns from `question` to `mistake`.
pub fn rows(file: &Path) -> Vec<String> {
    let mut reader = csv::Reader::from_path(file).unwrap();
    let rows = reader.records().map(Result::unwrap);
    rows.map(|row| Vec::from_iter(&row)[3..8].join(","))
        .collect()
}

pub async fn answer(student: &mut Viewer, text: &str) {
    student
        .wait_for("Enter send")
        .await
        .press(&format!("\x15{text}\r"))
        .await
        .wait_for("Your answer is in")
        .await;
}

#[tokio::test(flavor = "multi_thread")]
async fn every_answer_that_reached_the_server_counts_however_long_marking_takes() {
    let mut class = Class::open(&["a-b-c*(d+e)^f"]);
    let mut students = Vec::new();
    for number in 0..100 {
        students.push(class.join(&format!("s{number}")).await);
    }
    class
        .teacher
        .wait_for("100 here")
        .press("o")
        .wait_for("0 of 100 answered");
    for student in &mut students {
        student.wait_for("Type your answer").await;
    }
    for student in &mut students {
        student.press("ab-cde+f*^-\r").await;
    }
    // Requests are taken in order, so a reply to this one shows that the keys have arrived.
    for student in &students {
        student.connection.send_ping().await.unwrap();
    }
    class.teacher.press("\r").wait_for(" answers.");
    class.teacher.press("S").wait_for("Saved in");
    assert_eq!(rows(&saved_by_default(&class)).len(), 100);
}

#[tokio::test(flavor = "multi_thread")]
async fn an_answer_that_is_late_or_unsent_is_diagnosed_and_not_counted() {
    let mut class = Class::open(&["a-b-c"]);
    let mut unsent = class.join("unsent").await;
    let mut late = class.join("late").await;
    class.teacher.press("o");
    unsent
        .wait_for("Type your answer")
        .await
        .press("abc--")
        .await
        .wait_for("abc--")
        .await;
    late.wait_for("Type your answer")
        .await
        .press("ab-")
        .await
        .wait_for("› ab-")
        .await;
    class.teacher.press("\r").wait_for("0 answers");
    unsent
        .wait_for("was not sent")
        .await
        .wait_for("leaving an operator of equal")
        .await;
    late.wait_for("was not sent")
        .await
        .press("c-\r")
        .await
        .wait_for("came too late")
        .await
        .wait_for("✓ Right")
        .await;
    class
        .teacher
        .press(" r")
        .wait_for("0 of 2 voted")
        .press("\r")
        .wait_for("0 answers");
    late.wait_for("has closed")
        .await
        .press("a")
        .await
        .wait_for("Your A came too late")
        .await;
    class.teacher.press(" o").wait_for("0 of 2 answered");
    unsent
        .wait_for("Type your answer")
        .await
        .press("ab")
        .await
        .wait_for("› ab")
        .await;
    class.teacher.press("\x1b");
    unsent
        .wait_for("closed before you sent")
        .await
        .press("q\r")
        .await
        .wait_for("Step or edit")
        .await;
    assert!(
        rows(&saved_by_default(&class))
            .iter()
            .all(|row| row.ends_with(",,,,"))
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn namesakes_have_a_seat_each_and_one_that_is_in_use_is_never_given_away() {
    let mut class = Class::open(&["a-b-c"]);
    let mut first = class.join("ann").await;
    class.teacher.press("o");
    answer(&mut first, "ab-c-").await;
    let mut second = class.join("Ann").await;
    second
        .wait_for("You are Ann-2")
        .await
        .wait_for("Type your")
        .await;
    assert!(!second.text().contains("ab-c-"));
    answer(&mut second, "abc--").await;
    second.press("\x03").await.finish().await;
    let mut back = class.join("ann").await;
    back.wait_for("Ann-2 has answered")
        .await
        .press("y")
        .await
        .wait_for("abc--")
        .await;
    first.press("x").await.wait_for("ab-c-x").await;
    let mut copier = class.join("yourname").await;
    copier
        .wait_for("What is your name?")
        .await
        .press("Cy Lee\r")
        .await;
    answer(&mut copier, "ab-c-").await;
    class
        .teacher
        .wait_for("3 of 3 answered")
        .press("\r")
        .wait_for("3 answers");
    let names: Vec<_> = rows(&saved_by_default(&class))
        .iter()
        .map(|row| row.split_once(',').unwrap().1.to_owned())
        .collect();
    assert_eq!(
        names,
        [
            "Ann-2,abc--,false,tie-stays",
            "Cy-Lee,ab-c-,true,",
            "ann,ab-c-,true,"
        ]
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn results_follow_a_replaced_file_and_what_cannot_be_saved_is_printed() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("r.csv");
    let copy = folder.path().join("copy");
    let mut class = Class::open(&["a-b-c", "--results", file.to_str().unwrap()]);
    let mut student = class.join("ann").await;
    for text in ["ab-c-", "abc--", "ab-c+"] {
        class.teacher.press("o");
        answer(&mut student, text).await;
        class.teacher.press("\r");
        student.wait_for("You answered").await;
        class.teacher.press(" ");
        student.wait_for("Following").await;
        match text {
            "ab-c-" => std::fs::copy(&file, &copy)
                .and_then(|_| std::fs::rename(&copy, &file))
                .unwrap(),
            "abc--" => {
                assert_eq!(rows(&file).len(), 2);
                std::fs::write(&file, "notes").unwrap();
            }
            _ => assert_eq!(std::fs::read_to_string(&file).unwrap(), "notes"),
        }
    }
    class
        .teacher
        .press("qy")
        .wait_for("could not be saved")
        .wait_for("ann,ab-c+,false");
    assert_eq!(class.teacher.finish().exit_code(), 2);
}

#[test]
fn results_are_not_added_to_a_file_of_another_kind() {
    for held in [
        &b"PK\x03\x04\x14\0"[..],
        b"[[slide]]\nexpression = 'a'\n",
        b"student,expression,answer\n",
    ] {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, held).unwrap();
        let arguments = [
            "serve",
            "--listen",
            "127.0.0.1:0",
            "--results",
            file.path().to_str().unwrap(),
        ];
        assert_eq!(
            Pty::spawn(SHUNT, &arguments, &[])
                .wait_for("results:")
                .finish()
                .exit_code(),
            2
        );
        assert_eq!(std::fs::read(&file).unwrap(), held);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_slip_of_the_clicker_spoils_nothing() {
    let mut class = Class::open(&["a-b-c", "--no-results"]);
    let mut student = class.join("ann").await;
    class
        .teacher
        .press(&format!("o{PAGE_DOWN}"))
        .wait_for("only just opened");
    answer(&mut student, "abc--").await;
    class
        .teacher
        .press("\x1b")
        .wait_for("It has 1 answer")
        .press(PAGE_DOWN);
    sleep(A_MOMENT).await;
    class.teacher.press(PAGE_DOWN).wait_for("open it again");
    student.wait_for("You answered").await;
    class.teacher.press(PAGE_UP).wait_for("1 of 1 answered");
    student.wait_for("Your answer is in").await;
    class
        .teacher
        .press("\x1b")
        .wait_for("It has 1 answer")
        .press("y")
        .wait_for("step  0/");
    assert_eq!(
        std::fs::read_dir(&class.folder).unwrap().count(),
        1,
        "only the host key is saved"
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn a_second_round_hides_the_first_until_the_reveal_and_grade_counts_each_student_once() {
    let mut class = Class::open(&["a-b-c"]);
    let mut ann = class.join("ann").await;
    let mut bob = class.join("bob").await;
    class.teacher.press("o");
    answer(&mut ann, "abc--").await;
    answer(&mut bob, "abc--").await;
    let projector = class
        .teacher
        .press("v")
        .wait_for("0 of 2 answered again")
        .text();
    assert!(!projector.contains("leaving"));
    ann.wait_for("stands until you do")
        .await
        .press("\x15ab-c-\r")
        .await
        .wait_for("No names")
        .await;
    class
        .teacher
        .wait_for("1 of 2 answered again")
        .press("\r")
        .wait_for("(0 at first)")
        .wait_for("(2 at first)");
    class.teacher.press(PAGE_UP).wait_for("2 of 2 answered");
    assert!(!class.teacher.text().contains("answered again"));
    bob.wait_for("Your answer is in")
        .await
        .press("\x15ab-c+\r")
        .await
        .wait_for("› ab-c+")
        .await;
    class.teacher.press("\r").wait_for("A slip");
    let file = saved_by_default(&class);
    let saved: Vec<_> = rows(&file)
        .iter()
        .map(|row| row.replace("What is this in postfix?", ""))
        .collect();
    let first = [
        " (first round),ann,abc--,false,tie-stays",
        " (first round),bob,abc--,false,tie-stays",
    ];
    assert_eq!(
        saved,
        [
            first[0],
            first[1],
            ",ann,ab-c-,true,",
            ",bob,abc--,false,tie-stays",
            ",bob,ab-c+,false,"
        ]
    );
    let graded = shunt(&["grade", file.to_str().unwrap(), "--format", "csv"]).out;
    let graded: Vec<_> = graded
        .lines()
        .skip(1)
        .map(|line| line.split(',').take(5).collect::<Vec<_>>().join(","))
        .collect();
    assert_eq!(
        graded,
        [
            "ann,a-b-c,ab-c-,true,a b - c -",
            "bob,a-b-c,ab-c+,false,a b - c -"
        ]
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn a_clicker_alone_gives_a_lesson_with_every_kind_of_question_and_ends_on_the_summary() {
    let lesson = tempfile::NamedTempFile::new().unwrap();
    // Each slide, a word of its question, and what the student sends.
    let slides = [
        ("'a-b-c'\nask = 'result'", "in postfix?", "abc--\r"),
        ("'a*b'\nask = 'next'\nstep = 1", "What happens next?", "a"),
        (
            "'a+b*c'\nask = 'stack'\nask_at = 6",
            "on the stack?",
            "+ *\r",
        ),
        ("'a+b*c'\nask = 'depth'", "How deep", "2\r"),
        ("'a+b*c'\nask = 'brackets'", "Bracket every", "(a+(b*c))\r"),
        ("'a*b+c'\nask = 'table'", "in postfix?", "ab*c+\r"),
        ("'a+*b'\nask = 'fault'", "Where is the fault?", "b"),
        (
            "'a'\n\
             ask = 'choice'\n\
             question = 'Which?'\n\
             choices = [{text='one',why='No.'},{text='two',why='Yes.',right=true}]",
            "Which?",
            "b",
        ),
        ("'a-b-c'\nask = 'moves'", "What happens next?", "a"),
    ];
    let text: String = slides
        .iter()
        .map(|(slide, ..)| format!("[[slide]]\nexpression = {slide}\n"))
        .collect();
    std::fs::write(
        &lesson,
        format!("title = 'All'\nuntil = 'question'\n{text}"),
    )
    .unwrap();
    let mut class = Class::open(&["--lesson", lesson.path().to_str().unwrap(), "--ascii"]);
    let mut student = class.join_small("ann").await;
    let mut idle = class.join("idle").await;
    for (_, words, keys) in slides {
        class.teacher.wait_for(words).wait_for("0 of 2");
        student
            .wait_for(if keys.ends_with('\r') {
                "Type your answer"
            } else {
                "Press the letter"
            })
            .await;
        student.press(keys).await.wait_for("is in").await;
        sleep(A_MOMENT).await;
        class
            .teacher
            .press(PAGE_DOWN)
            .wait_for("1 answer.")
            .press(PAGE_DOWN);
    }
    // The moves that the poll did not ask about are stepped through.
    while !class
        .teacher
        .wait_for("? help")
        .text()
        .contains("How the class did")
    {
        let before = class.teacher.text();
        class
            .teacher
            .press(PAGE_DOWN)
            .wait_until("a change", |teacher| teacher.text() != before);
        sleep(Duration::from_millis(50)).await;
        while class.teacher.receive(Duration::ZERO) {}
    }
    let summary = class
        .teacher
        .wait_for("in 9 questions")
        .wait_for("Saved in")
        .text();
    assert!(
        summary.contains("2 joined, 1 answered") && !summary.contains("ann"),
        "{summary}"
    );
    class
        .teacher
        .press("n")
        .wait_for("Answered 9 of 9: ann")
        .wait_for("Answered none: idle");
    class.teacher.press("qy").wait_for("The results are in");
    // One student's mistake is no reason to teach it all again.
    assert!(
        !summary.contains("Worth going over") && !class.teacher.text().contains("Worth going over")
    );
    let farewell = student.finish().await;
    assert!(
        farewell.contains(" of 9 right.")
            && farewell.contains("You: abc--   Right answer: a b - c -")
            && !farewell.contains("shunt"),
        "{farewell}"
    );
    assert!(
        idle.finish()
            .await
            .contains("You answered 0 of 9 questions.")
    );
    let right = rows(&saved_by_default(&class))
        .into_iter()
        .filter(|row| row.contains(",ann,"))
        .map(|row| row.contains(",true,"))
        .collect::<Vec<_>>();
    assert_eq!((right[0], &right[2..8]), (false, &[true; 6][..]));
}

#[tokio::test(flavor = "multi_thread")]
async fn a_slide_that_is_gone_back_to_shows_its_chart_and_is_not_asked_again() {
    let mut class = Class::open(&["--lesson", "brackets", "--ascii"]);
    let mut student = class.join("ann").await;
    class
        .teacher
        .press(&format!("{RIGHT}]"))
        .wait_for("0 of 1 voted")
        .wait_for("pop  /  to the output");
    student
        .wait_for("Press the letter")
        .await
        .press("a")
        .await
        .wait_for("You chose")
        .await;
    class
        .teacher
        .press("\r")
        .wait_for("behind an opening")
        .press(PAGE_DOWN)
        .wait_for("0 of 1 voted");
    class
        .teacher
        .press(PAGE_UP)
        .wait_for("1 answer.")
        .wait_for("6 / (5 - 2)");
    class
        .teacher
        .press(PAGE_UP)
        .wait_for("1 of 1 voted")
        .press(PAGE_UP)
        .wait_for("slide 2/")
        .press("]")
        .wait_for("1 answer.");
}

#[tokio::test(flavor = "multi_thread")]
async fn there_are_six_attempts_at_the_code_whether_or_not_the_client_probes_first() {
    let class = Class::open(&[]);
    let gets_in = async |probes: bool, wrong_codes: usize| {
        let mut connection = connect(class.port, Config::default()).await;
        if probes {
            connection.authenticate_none("ann").await.unwrap();
        }
        for _ in 0..wrong_codes {
            let _ = connection.authenticate_password("ann", "wrong").await;
        }
        connection
            .authenticate_password("ann", CODE)
            .await
            .is_ok_and(|answer| answer.success())
    };
    let outcomes = tokio::join!(gets_in(true, 5), gets_in(true, 6), gets_in(false, 6));
    assert_eq!(outcomes, (true, false, false));
}

#[tokio::test(flavor = "multi_thread")]
async fn a_diagnosis_can_be_scrolled_on_the_smallest_screen() {
    let mut class = Class::open(&["a-b-c"]);
    let connection = log_in(class.port, "ann", CODE, Config::default())
        .await
        .unwrap();
    let mut student = Viewer::with_terminal(connection, 40, 16).await;
    class.teacher.wait_for("1 here").press("o");
    answer(&mut student, "abc--").await;
    class.teacher.press("\r");
    assert!(
        !student
            .wait_for("for more")
            .await
            .text()
            .contains("pops it.")
    );
    student
        .press(&"\x1b[B".repeat(6))
        .await
        .wait_for("pops it.")
        .await;
}

#[tokio::test(flavor = "multi_thread")]
async fn the_spread_is_on_the_teacher_s_screen_alone_and_does_not_say_which_is_right() {
    let mut class = Class::open(&["a-b-c", "--ascii"]);
    let mut students = Vec::new();
    class.teacher.press("o");
    for (name, text) in [
        ("ann", "ab-c-"),
        ("bob", "abc--"),
        ("cy", "a b c - -"),
        ("di", "a b rude"),
    ] {
        let mut student = class.join(name).await;
        answer(&mut student, text).await;
        students.push(student);
    }
    class
        .teacher
        .wait_for("4 of 4 answered")
        .press("c")
        .wait_for("hide the count");
    let screen = squeezed(&class.teacher.text());
    let place = |text| screen.find(text).expect(text);
    assert!(place("a b c - -") < place("a b - c -") && place("a b - c -") < place("other answers"));
    for secret in ["right", "leaving", "rude"] {
        assert!(!screen.contains(secret), "{screen}");
    }
    let ann = students[0].press("x").await.wait_for("ab-c-x").await;
    assert!(!squeezed(&ann.text()).contains("a b c - -"));
    class
        .teacher
        .press("c")
        .wait_until("no spread", |it| !it.text().contains("other answers"));
}

#[tokio::test(flavor = "multi_thread")]
async fn a_follower_has_words_of_their_own_and_no_stray_key_takes_them_away() {
    let mut class = Class::open(&["--lesson", "ties"]);
    let mut student = class.join("ann").await;
    for _ in 0..3 {
        let screen = student.press("\x0c").await.wait_for("? help").await.text();
        assert!(!screen.contains("Press"), "{screen}");
        class.teacher.press(RIGHT);
        student.receive().await;
    }
    student
        .press("14\r \r")
        .await
        .wait_for("No question is open")
        .await;
    assert!(student.text().contains("Following"));
}

#[tokio::test(flavor = "multi_thread")]
async fn an_answer_that_was_turned_back_gives_way_to_the_reveal_and_is_graded_as_a_blank() {
    let mut class = Class::open(&["a-b-c"]);
    let mut ann = class.join("ann").await;
    let mut bob = class.join("bob").await;
    class.teacher.press("o");
    answer(&mut bob, "ab-c-").await;
    ann.wait_for("Enter send")
        .await
        .press("q\r")
        .await
        .wait_for("cannot be read")
        .await;
    class.teacher.press("\r").wait_for("1 answer.");
    ann.wait_for("1 answer.").await.press("\r").await;
    class.teacher.press(" o").wait_for("0 of 2 answered");
    answer(&mut ann, "ab-c-").await;
    class
        .teacher
        .press("\r")
        .wait_for("1 answer.")
        .press(" ")
        .wait_for("2 here, 2 following");
    let graded = shunt(&["grade", saved_by_default(&class).to_str().unwrap()]).out;
    assert!(squeezed(&graded).contains("ann 1 of 2 0 1 0"), "{graded}");
}

#[test]
fn infix_that_is_typed_over_a_postfix_slide_is_read_as_infix() {
    let lesson = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(
        &lesson,
        "[[slide]]\nexpression = '2 3 +'\nfrom = 'postfix'\n",
    )
    .unwrap();
    let mut class = Class::open(&["--lesson", lesson.path().to_str().unwrap()]);
    class
        .teacher
        .press("]e\x15a+b*c\ro")
        .wait_for("What is this in postfix?");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_student_who_steps_ahead_stops_at_the_next_question_until_it_is_revealed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("week.toml");
    let long = "- more\n".repeat(40);
    let lesson = format!(
        "[[slide]]\nexpression = '7 - 3 + 1'\nask = 'result'\nask_at = 2\n\
         [[slide]]\ntitle = 'The answer'\ntext = '''{long}- the end'''"
    );
    std::fs::write(&path, lesson).unwrap();
    let mut class = Class::open(&["--lesson", path.to_str().unwrap()]);
    let mut ann = class.join("ann").await;
    ann.press(&RIGHT.repeat(5))
        .await
        .wait_for("cannot go further")
        .await;
    ann.press("]w").await.wait_for("would give away").await;
    ann.press("\x1b[F").await.wait_for("step 2/2").await;
    class
        .teacher
        .press(&RIGHT.repeat(3))
        .wait_for("0 of 1 answered");
    answer(&mut ann, "73-1+").await;
    class.teacher.press("\r").wait_for("1 answer").press("\r");
    ann.wait_for("On your own")
        .await
        .press("]")
        .await
        .wait_for("The answer")
        .await;

    class.teacher.press("]").wait_for("more lines");
    ann.press("f").await.wait_for("Following").await;
    ann.press(&"\x1b[B".repeat(40))
        .await
        .wait_for("the end")
        .await
        .wait_for("Following")
        .await;
}
