//! The real server on loopback, with real SSH connections.

use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use russh::client::Config;
use tempfile::TempDir;

use crate::run::{SHUNT, shunt};
use crate::support::pty::{END, Pty, RIGHT};
use crate::support::ssh::{Viewer, log_in};

pub const CODE: &str = "stacks";

pub struct Class {
    pub teacher: Pty,
    pub port: u16,
    pub folder: TempDir,
}

pub fn serve(arguments: &[&str], folder: &Path) -> (Pty, u16) {
    let arguments = [
        &["serve", "--listen", "127.0.0.1:0", "--code", CODE],
        arguments,
    ]
    .concat();
    let mut teacher = Pty::spawn_with_data(SHUNT, &arguments, folder);
    let port = teacher.wait_for("--listen 0.0.0.0").served_port();
    (teacher, port)
}

impl Class {
    pub fn open(arguments: &[&str]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let (mut teacher, port) = serve(arguments, folder.path());
        if !arguments.contains(&"--headless") {
            teacher
                .wait_for("Join the class")
                .press("\r")
                .wait_for("0 following");
        }
        Self {
            teacher,
            port,
            folder,
        }
    }

    pub async fn join(&self, name: &str) -> Viewer {
        let mut viewer = Viewer::join(self.port, name, CODE).await;
        viewer.wait_for("? help").await;
        viewer
    }

    /// On a screen that has no room for big letters, so that all of it can be read as text.
    pub async fn join_small(&self, name: &str) -> Viewer {
        let connection = log_in(self.port, name, CODE, Config::default())
            .await
            .unwrap();
        let mut viewer = Viewer::with_terminal(connection, 70, 17).await;
        viewer.wait_for("? help").await;
        viewer
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn students_follow_detach_and_come_back() {
    let mut class = Class::open(&[]);
    let mut early = class.join("early").await;
    class.teacher.press(&RIGHT.repeat(3)).wait_for("step  3/");
    early.wait_for("step  3/").await;
    let mut late = Viewer::with_terminal(
        log_in(class.port, "late", CODE, Config::default())
            .await
            .unwrap(),
        160,
        48,
    )
    .await;
    late.wait_for("step  3/").await.wait_for("Algorithm").await;
    class.teacher.wait_for("2 here");

    early
        .press(END)
        .await
        .wait_for("On your own")
        .await
        .wait_for("step 18/")
        .await;
    class
        .teacher
        .press(RIGHT)
        .wait_for("step  4/")
        .wait_for("2 here, 1 following");
    late.wait_for("step  4/").await;
    early
        .press("\x1b[D")
        .await
        .wait_for("step 17/")
        .await
        .press("f")
        .await
        .wait_for("step  4/")
        .await;
    late.press("P").await.wait_for("Practice").await;
    class.teacher.press("c");
    late.wait_for("Following").await.wait_for("step  4/").await;

    assert!(early.press("q").await.finish().await.contains("Goodbye"));
    class
        .teacher
        .wait_for("1 here")
        .press("q")
        .wait_for("That disconnects 1 student")
        .press("\r");
    class.teacher.press(RIGHT).wait_for("step  5/").press("qy");
    assert_eq!(
        (late.finish().await.trim(), late.exit_status),
        ("The teacher has ended the class.", Some(0))
    );
    assert!(!late.terminal.screen().alternate_screen() && !late.terminal.screen().hide_cursor());
}

#[tokio::test(flavor = "multi_thread")]
async fn a_student_s_wheel_is_left_as_it_was_found() {
    let class = Class::open(&[]);
    for (answer, was_on) in [("\x1b[?1007;1$y", true), ("\x1b[?1007;2$y", false)] {
        let mut student = class.join("student").await;
        student
            .press(answer)
            .await
            .press(END)
            .await
            .wait_for("step 18/")
            .await;
        student.press("q").await.finish().await;
        let sent = String::from_utf8_lossy(&student.received);
        assert_eq!(
            ["\x1b[?1007l", "\x1b[?1007h"].map(|code| sent.contains(code)),
            [was_on; 2]
        );
    }
}

fn has_arrived(viewer: &Viewer) -> bool {
    viewer.text().contains("─ 2 ^ 5 ─")
}

#[tokio::test(flavor = "multi_thread")]
async fn followers_see_rides_unless_they_turn_them_off_and_all_get_the_final_frame() {
    let mut class = Class::open(&["--step", "9"]);
    let mut riding = class.join("riding").await;
    let mut still = class.join("still").await;
    still.press("M").await.wait_for("Motion is off").await;
    class.teacher.press(RIGHT);
    // The brace is drawn only once the car has arrived.
    assert!(!has_arrived(riding.wait_for("to the output").await));
    riding.wait_for("─ 2 ^ 5 ─").await;
    assert!(
        has_arrived(still.wait_for("to the output").await) && still.text().contains("Following")
    );

    still.terminal.process(b"\x1b[2Jstray output");
    still.press("\x0c").await.wait_for("? help").await;
    assert!(
        has_arrived(&still)
            && still.text().contains("Following")
            && !still.text().contains("stray")
    );
}

/// The letter that a screen gives to an option.
fn key_of(text: &str, answer: &str) -> String {
    text.lines()
        .find(|line| line.contains(answer))
        .unwrap()
        .matches(char::is_uppercase)
        .next()
        .unwrap()
        .to_owned()
}

#[tokio::test(flavor = "multi_thread")]
async fn a_poll_counts_each_student_once_and_is_appended() {
    let results = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(
        &results,
        "an earlier poll\ntime,expression,step,question,student,answer,correct,mistake",
    )
    .unwrap();
    let mut class = Class::open(&["a-b-c", "--results", results.path().to_str().unwrap()]);
    let mut first = class.join_small("ann").await;
    let mut second = class.join("=cmd\x1b[2J").await;
    second.press(RIGHT).await.wait_for("On your own").await;
    class
        .teacher
        .press("r")
        .wait_for("0 of 2 voted")
        .press("e")
        .wait_for("still open");
    let text = squeezed(
        &first
            .wait_for("Press the letter")
            .await
            .wait_for("q quit")
            .await
            .text(),
    );
    first
        .press(&key_of(&text, "a b - c -").to_lowercase())
        .await
        .wait_for("You chose")
        .await;
    drop(first);
    class.teacher.wait_for("1 here").wait_for("1 of 2 voted");
    let mut again = class.join("ANN").await;
    again
        .wait_for("rejoining?")
        .await
        .press("y")
        .await
        .wait_for("You chose")
        .await
        .press(&key_of(&text, "a b c - -"))
        .await
        .wait_for(&format!("You chose {}", key_of(&text, "a b c - -")))
        .await;
    second
        .wait_for("Press the letter")
        .await
        .press(END)
        .await
        .press(&key_of(&text, "a b - c -"))
        .await
        .wait_for("You chose")
        .await;
    assert!(!second.text().contains("complete"));
    class
        .teacher
        .wait_for("2 of 2 voted")
        .press("\r")
        .wait_for("Leaving an operator of equal precedence");
    second.wait_for("You were right").await;
    class.teacher.press(" j").wait_for("Host key: SHA256:");
    assert!(!class.teacher.text().contains("cmd"));
    class.teacher.press("n").wait_for("=cmd?[2J, ann");
    second.wait_for("On your own").await;
    let saved = std::fs::read_to_string(&results).unwrap();
    let rows: Vec<_> = saved
        .lines()
        .map(|line| line.splitn(5, ',').last().unwrap())
        .collect();
    assert_eq!(
        rows,
        [
            "an earlier poll",
            "student,answer,correct,mistake",
            "'=cmd?[2J,a b - c -,true,",
            "ann,a b c - -,false,tie-stays"
        ]
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn a_poll_or_a_call_back_loses_no_typing_and_makes_no_vote_of_it() {
    let mut class = Class::open(&["a-b", "--let", "a=7,b=3", "--to", "value"]);
    let mut typist = class.join("typist").await;
    typist
        .press("e\x15x+")
        .await
        .wait_for("Missing operand")
        .await;
    class
        .teacher
        .press("r")
        .wait_for("What is the result, with a=7, b=3?");
    typist
        .wait_for("Your work is kept")
        .await
        .press("a*q\r")
        .await
        .wait_for("Press the letter")
        .await;
    class.teacher.wait_for("0 of 1 voted").press("\x1b");
    typist
        .wait_for("On your own")
        .await
        .press("y")
        .await
        .wait_for("x+y")
        .await;
    class.teacher.press("c");
    typist
        .wait_for("Following")
        .await
        .press("e\x1b[A")
        .await
        .wait_for("x+y")
        .await;
}

#[tokio::test(flavor = "multi_thread")]
async fn an_open_question_is_revealed_by_cause_and_each_student_gets_their_own_diagnosis() {
    let results = tempfile::NamedTempFile::new().unwrap();
    let mut class = Class::open(&["a-b-c", "--results", results.path().to_str().unwrap()]);
    let answers = [
        ("ann", "ab-c-"),
        ("bob", "abc--"),
        ("cy", "A B C - -"),
        ("di", "-ab-c rude"),
        ("ed", ""),
    ];
    let mut students = Vec::new();
    for (name, _) in answers {
        students.push(class.join(name).await);
    }
    class.teacher.press("o").wait_for("0 of 5 answered");
    students[0]
        .wait_for("Type your answer")
        .await
        .press("q\r")
        .await
        .wait_for("cannot be read")
        .await;
    for (student, (_, answer)) in students.iter_mut().zip(answers).take(4) {
        student
            .wait_for("What is this in postfix?")
            .await
            .press(&format!("\x15{answer}\r"))
            .await
            .wait_for("Sent.")
            .await;
    }
    let projector = class
        .teacher
        .wait_for("4 of 5 answered")
        .press("\r")
        .wait_for("w play the mistake")
        .text();
    assert!(
        projector.contains("Leaving an operator of equal")
            && squeezed(&projector).contains("a b c - -"),
        "{projector}"
    );
    assert!(
        ["bob", "rude", "A B C"]
            .iter()
            .all(|private| !projector.contains(private)),
        "{projector}"
    );
    students[0].wait_for("✓ Right").await;
    students[1]
        .wait_for("Your answer is what one gets by leaving")
        .await;
    students[4].wait_for("4 answers").await;
    class.teacher.press("w").wait_for("Mistaken");
    students[4]
        .wait_for("What if we tried leaving an operator")
        .await
        .wait_for("step  2/")
        .await;
    let saved = super::lecture::rows(results.path());
    let rows: Vec<_> = saved
        .iter()
        .map(|line| line.split_once("postfix?,").unwrap().1)
        .collect();
    assert_eq!(
        rows,
        [
            "ann,ab-c-,true,",
            "bob,abc--,false,tie-stays",
            "cy,A B C - -,false,tie-stays",
            "di,'-ab-c rude,false,",
            "ed,,false,"
        ]
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn a_wrong_code_is_refused_and_does_not_lock_the_class_out() {
    let class = Class::open(&[]);
    assert!(
        log_in(class.port, "guesser", "wrong", Config::default())
            .await
            .is_none()
    );
    assert!(
        log_in(class.port, "student", "STACKS", Config::default())
            .await
            .is_some()
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn everything_but_a_screen_is_refused() {
    let class = Class::open(&[]);
    let bare = async || {
        Viewer::without_terminal(
            log_in(class.port, "student", CODE, Config::default())
                .await
                .unwrap(),
        )
        .await
    };
    let command = bare().await;
    let subsystem = bare().await;
    let shell = bare().await;
    let dumb = bare().await;
    dumb.channel
        .request_pty(true, "dumb", 80, 24, 0, 0, &[])
        .await
        .unwrap();
    dumb.channel.request_shell(true).await.unwrap();
    command.channel.exec(true, "true").await.unwrap();
    subsystem
        .channel
        .request_subsystem(true, "sftp")
        .await
        .unwrap();
    shell.channel.request_shell(true).await.unwrap();
    for (mut student, reason) in [
        (command, "runs no commands"),
        (subsystem, "no subsystems"),
        (shell, "needs a terminal"),
        (dumb, "TERM=dumb"),
    ] {
        assert!(
            student.finish().await.contains(reason) && student.exit_status == Some(1),
            "{reason}"
        );
        assert!(!student.received.contains(&0x1b));
    }
    let student = class.join("student").await;
    let port = class.port.into();
    assert!(
        student
            .connection
            .channel_open_direct_tcpip("127.0.0.1", port, "127.0.0.1", port)
            .await
            .is_err()
    );
    assert!(
        student
            .connection
            .tcpip_forward("127.0.0.1", 0)
            .await
            .is_err()
    );
    assert!(student.connection.channel_open_session().await.is_err());
}

#[tokio::test(flavor = "multi_thread")]
async fn any_terminal_size_is_taken() {
    let class = Class::open(&[]);
    for (size, widest) in [(0, 80), (u16::MAX, 250)] {
        let mut viewer = Viewer::with_terminal(
            log_in(class.port, &format!("size{size}"), CODE, Config::default())
                .await
                .unwrap(),
            size,
            size,
        )
        .await;
        let text = viewer.wait_for("? help").await.text();
        assert_eq!(
            text.lines().map(|line| line.chars().count()).max(),
            Some(widest - 1),
            "all but the margin is used"
        );
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn stalling_flooding_and_huge_sums_hold_nobody_up() {
    let mut class = Class::open(&[]);
    // With so small a window and no reading, the server can send this one almost nothing.
    let choked = Config {
        window_size: 512,
        maximum_packet_size: 256,
        channel_buffer_size: 1,
        ..Config::default()
    };
    let mut stalled = Viewer::with_terminal(
        log_in(class.port, "stalled", CODE, choked).await.unwrap(),
        80,
        24,
    )
    .await;
    let mut greedy = class.join("greedy").await;
    let mut follower = class.join("follower").await;
    greedy
        .press("e\x159^99999\r")
        .await
        .press(END)
        .await
        .press(END)
        .await
        .wait_for("budget")
        .await;
    greedy
        .press(&format!("\x1b[200~{}\x1b[201~", "1".repeat(1001)))
        .await
        .wait_for("limit of 1,000 characters")
        .await;
    greedy.press(&"\x159^99999\re".repeat(3000)).await;
    for step in 1..=30 {
        class.teacher.press(RIGHT);
        follower.wait_for(&format!("step {step:2}/")).await;
    }
    stalled.wait_for("step 30/").await;
    assert!(
        stalled.received.len() < follower.received.len() / 2,
        "frames were queued for the stalled reader"
    );
    assert!(class.teacher.press("qq").finish().success());
}

#[tokio::test(flavor = "multi_thread")]
async fn headless_visitors_are_each_on_their_own() {
    let mut class = Class::open(&["--headless"]);
    let mut first = class.join("first").await;
    let mut second = class.join("second").await;
    first
        .press("L\r\r")
        .await
        .wait_for("Three notations")
        .await
        .wait_for("slide 1/")
        .await;
    second
        .press(RIGHT)
        .await
        .wait_for("step  1/37")
        .await
        .press("P")
        .await
        .wait_for("Practice")
        .await;
    second.press("\x1b").await.wait_for("step  1/37").await;
    class.teacher.signal("TERM");
    assert_eq!(first.finish().await.trim(), "The server is shutting down.");
    assert!(class.teacher.finish().success());
    assert_eq!(
        std::fs::read_dir(&class.folder).unwrap().count(),
        1,
        "only the host key is saved"
    );
}

fn fingerprint(folder: &Path) -> String {
    serve(&["--headless"], folder)
        .0
        .text()
        .lines()
        .find(|line| line.contains("SHA256"))
        .unwrap()
        .to_owned()
}

#[test]
fn the_host_key_is_made_once_and_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(fingerprint(folder.path()), fingerprint(folder.path()));
    let path = folder.path().join("host_key");
    assert_eq!(
        std::fs::metadata(&path).unwrap().permissions().mode() & 0o777,
        0o600
    );
    std::fs::write(&path, "something else").unwrap();
    shunt(&[
        "serve",
        "--headless",
        "--listen",
        "127.0.0.1:0",
        "--host-key",
        path.to_str().unwrap(),
    ])
    .assert_fails(2, "is not an OpenSSH private key");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "something else");
}

fn join_code(folder: &Path, options: &[&str]) -> String {
    let arguments = [
        &[
            "serve",
            "--headless",
            "--listen",
            "127.0.0.1:0",
            "--address",
            "lab.example",
        ],
        options,
    ]
    .concat();
    let mut server = Pty::spawn_with_data(SHUNT, &arguments, folder);
    let text = server
        .wait_for("yourname@lab.example")
        .wait_for("one word")
        .wait_for("Host key")
        .text();
    text.lines()
        .find(|line| line.starts_with("Join code"))
        .unwrap()
        .to_owned()
}

#[test]
fn a_random_join_code_survives_a_restart() {
    let folder = tempfile::tempdir().unwrap();
    let [first, restarted, new, restarted_again] =
        [&[][..], &[], &["--new-code"], &[]].map(|it| join_code(folder.path(), it));
    assert!(first == restarted && first != new && new == restarted_again);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_low_limit_on_open_files_is_raised_and_a_full_class_is_told_to_the_teacher() {
    let folder = tempfile::tempdir().unwrap();
    let script = format!(
        "ulimit -S -n 20; ulimit -H -n 44; exec \"$0\" serve --listen 127.0.0.1:0 --code {CODE}"
    );
    let mut teacher = Pty::spawn_with_data("sh", &["-c", &script, SHUNT], folder.path());
    let port = teacher
        .wait_for("0 here")
        .wait_for("ssh -p ")
        .wait_for("Host key")
        .served_port();
    let mut class = Class {
        teacher,
        port,
        folder,
    };
    let mut students = Vec::new();
    for number in 0..12 {
        students.push(class.join(&format!("s{number}")).await);
    }
    let late = std::net::TcpStream::connect(("127.0.0.1", port)).unwrap();
    assert_eq!(
        std::io::read_to_string(late).unwrap(),
        "This class is full.\r\n"
    );
    class
        .teacher
        .wait_for("12 here")
        .wait_for("1 turned away: the class is full at 12");
}

#[test]
#[ignore = "needs OpenSSH's ssh-keygen"]
fn a_host_key_of_another_kind_is_refused_by_name() {
    let folder = tempfile::tempdir().unwrap();
    for kind in ["ECDSA", "RSA"] {
        let path = folder.path().join(kind).display().to_string();
        let made = std::process::Command::new("ssh-keygen")
            .args(["-q", "-t", &kind.to_lowercase(), "-N", "", "-f", &path])
            .status();
        assert!(made.unwrap().success());
        shunt(&[
            "serve",
            "--headless",
            "--listen",
            "127.0.0.1:0",
            "--host-key",
            &path,
        ])
        .assert_fails(2, &format!("an {kind} key"));
    }
}

fn stock_ssh(port: u16, command: &[&str]) -> Pty {
    let port = port.to_string();
    let options = [
        "-F",
        "none",
        "-o",
        "StrictHostKeyChecking=no",
        "-o",
        "UserKnownHostsFile=/dev/null",
        "-p",
        &port,
        "student@127.0.0.1",
    ];
    let mut client = Pty::spawn("ssh", &[&options, command].concat(), &[]);
    client.wait_for("password:").press(CODE).press("\r");
    client
}

#[test]
#[ignore = "needs the OpenSSH client"]
fn the_stock_openssh_client_follows_and_is_refused_a_command() {
    let mut class = Class::open(&[]);
    assert_eq!(
        stock_ssh(class.port, &["true"])
            .wait_for("runs no commands")
            .finish()
            .exit_code(),
        1
    );
    let mut student = stock_ssh(class.port, &[]);
    student.wait_for("Following");
    class.teacher.press(RIGHT);
    student.wait_for("step  1/");
    class.teacher.press("qy");
    assert!(
        student
            .wait_for("The teacher has ended the class.")
            .finish()
            .success()
            && student.is_restored()
    );
}

/// With single spaces, a row of cars reads as its text.
pub fn squeezed(screen: &str) -> String {
    screen
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n")
        .collect()
}
