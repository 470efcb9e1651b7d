//! The server's side of the page for phones. `tests/browser` has the page itself.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::time::Instant;

use serde_json::json;
use tempfile::TempDir;

use crate::run::SHUNT;
use crate::support::pty::{Pty, RIGHT};
use crate::support::site;
use crate::support::ssh::Viewer;
use crate::support::web::{Phone, open_socket};

const CODE: &str = "4321";
const SIZE: [u16; 2] = [38, 14];

struct Class {
    teacher: Pty,
    port: u16,
    ssh_port: u16,
    folder: TempDir,
}

impl Class {
    /// `first` is a shell command to run before the server.
    fn after(first: &str, options: &str) -> Self {
        Self::start(first, options, tempfile::tempdir().unwrap(), "\r")
    }

    /// `key` is pressed on the join screen.
    fn start(first: &str, options: &str, folder: TempDir, key: &str) -> Self {
        let script = format!(
            "{first}; exec \"$0\" serve --listen 127.0.0.1:0 --web 127.0.0.1:0 --code {CODE} \
             {options}"
        );
        let mut teacher = Pty::spawn_with_data("sh", &["-c", &script, SHUNT], folder.path());
        teacher.wait_for("#code=4321").wait_for("Host key");
        let port = teacher.page_port();
        let ssh_port = teacher.served_port();
        teacher.press(key);
        Self {
            teacher,
            port,
            ssh_port,
            folder,
        }
    }

    fn new(options: &str) -> Self {
        Self::after(":", options)
    }

    async fn join(&self, name: &str) -> Phone {
        Phone::join(self.port, name, CODE, SIZE).await
    }

    /// The reply's head and its body.
    fn get(&self, path: &str, headers: &str) -> (String, Vec<u8>) {
        let mut stream = TcpStream::connect(("127.0.0.1", self.port)).unwrap();
        write!(
            stream,
            "GET {path} HTTP/1.1\r\nHost: class.test\r\n{headers}\r\n"
        )
        .unwrap();
        let mut reply = Vec::new();
        stream.read_to_end(&mut reply).unwrap();
        let head_length = reply.windows(4).position(|it| it == b"\r\n\r\n").unwrap();
        let body = reply.split_off(head_length + 4);
        (String::from_utf8(reply).unwrap(), body)
    }
}

#[test]
fn the_page_is_served_as_it_is_written_and_is_small_and_strict() {
    let class = Class::new("--lesson brackets");
    let mut bytes = 0;
    for name in site::served_files().unwrap() {
        let written = std::fs::read_to_string(format!("{}/{name}", site::FOLDER)).unwrap();
        assert!(!written.contains("innerHTML"), "{name}");
        let path = format!("/{}", name.replace("index.html", ""));
        let (head, plain) = class.get(&path, "");
        assert!(
            head.contains("default-src 'none'; script-src 'self';"),
            "{head}"
        );
        assert_eq!(plain, written.as_bytes(), "{name}");

        let (head, gzipped) = class.get(&path, "Accept-Encoding: gzip, deflate\r\n");
        let unpacked = std::io::read_to_string(flate2::read::GzDecoder::new(&gzipped[..]));
        assert!(head.contains("content-encoding: gzip"), "{head}");
        assert_eq!(unpacked.unwrap(), written, "{name}");
        bytes += head.len() + gzipped.len();
    }
    assert!((10_000..60_000).contains(&bytes), "{bytes}");
    for path in [
        "/messages.d.ts",
        "/../Cargo.toml",
        "/site/main.js",
        "/standalone/start.js",
        "/results.csv",
    ] {
        assert!(class.get(path, "").0.starts_with("HTTP/1.1 404"), "{path}");
    }
}

#[tokio::test]
async fn only_our_own_page_with_the_code_is_let_in() {
    let class = Class::new("'a + b'");
    let lookalike = format!("http://127.0.0.1:{}.example.org", class.port);
    for origin in [
        None,
        Some("null"),
        Some("http://example.org"),
        Some("http://127.0.0.1"),
        Some(&lookalike),
    ] {
        let refusal = open_socket(class.port, "socket", origin.map(|it| ("origin", it)))
            .await
            .unwrap_err();
        assert!(refusal.to_string().contains("403"), "{origin:?}: {refusal}");
    }
    let mut guesser = Phone::connect(class.port).await;
    let asked = Instant::now();
    guesser
        .hello("ann", "0000", SIZE)
        .await
        .wait_for("not the code")
        .await;
    assert!(
        asked.elapsed().as_secs() >= 1
            && guesser.receive().await.is_none()
            && guesser.received.len() == 1
    );

    let mut intruder = Phone::connect(class.port).await;
    intruder
        .send(json!({ "ping": null }))
        .await
        .wait_for("did not understand")
        .await;
    assert!(intruder.receive().await.is_none() && intruder.received.len() == 1);

    let ann = class.join("ann").await;
    let mut thief = Phone::connect(class.port).await;
    thief.ticket = ann.ticket.clone();
    thief
        .hello("ann", "0000", SIZE)
        .await
        .wait_for("not the code")
        .await;
}

#[tokio::test]
async fn each_cap_has_its_own_refusal() {
    let class = Class::new("--headless");
    let mut wordy = class.join("").await;
    wordy
        .act(json!({ "command": "x".repeat(20_000) }))
        .await
        .wait_for("over 16 KiB")
        .await;

    let mut hasty = class.join("").await;
    for _ in 0..700 {
        hasty.act(json!(null)).await;
    }
    hasty.wait_for("too fast").await;

    let mut laden = class.join("").await;
    for _ in 0..105 {
        laden
            .act(json!({ "upload": { "file": 0, "text": "x".repeat(10_000) } }))
            .await;
    }
    laden
        .act(json!({ "load": null }))
        .await
        .wait_for("over 1 MiB")
        .await;
}

#[tokio::test]
async fn a_burst_that_is_within_the_cap_is_all_acted_on() {
    let class = Class::new("--headless");
    let mut hasty = class.join("").await;
    hasty
        .act(json!({ "go": "expr=a%2Bb" }))
        .await
        .wait_for("step 0 of")
        .await;
    for command in ["next", "back"].into_iter().cycle().take(589) {
        hasty.act(json!({ "command": command })).await;
    }
    hasty.wait_for(r#"{"done":590}"#).await;
    assert!(
        hasty.screen["place"]
            .as_str()
            .unwrap()
            .starts_with("step 1 of")
    );
}

#[tokio::test]
#[ignore = "waits for a minute"]
async fn a_page_that_never_says_hello_is_let_go() {
    let class = Class::new("--headless");
    let mut silent = Phone::connect(class.port).await;
    tokio::time::sleep(std::time::Duration::from_secs(30)).await;
    silent.wait_for("over 60 seconds").await;
}

#[tokio::test(flavor = "multi_thread")]
async fn phones_and_terminals_share_the_seats_the_poll_and_the_cap() {
    let mut class = Class::after("ulimit -n 35", "'a - b - c'");
    let mut terminal = Viewer::join(class.ssh_port, "ann", CODE).await;
    terminal.wait_for("Following").await;
    let namesake = class.join("Ann").await;
    let mut bob = class.join("bob\u{1b}[2J").await;
    assert!(namesake.screen.to_string().contains("Ann-2"));
    let (head, body) = class.get("/", "");
    assert!(
        head.starts_with("HTTP/1.1 503") && body.starts_with(b"This class is full"),
        "{head}"
    );

    class.teacher.wait_for("1 turned away").press("r");
    terminal.wait_for("Poll").await.press("a").await;
    bob.wait_for("choose-a")
        .await
        .act(json!({ "answer": "choose-b" }))
        .await
        .wait_for("You chose B")
        .await;
    class.teacher.wait_for("2 of 3 voted");
    let before_the_reveal = bob.received.concat();
    assert!(
        !before_the_reveal.contains(r#""words":"right""#)
            && !before_the_reveal.contains(r#""words":"wrong""#)
    );
    class.teacher.press("\r");
    bob.wait_for(r#""words":"right""#).await;
}

#[tokio::test]
async fn a_tap_that_was_meant_for_the_last_question_does_not_answer_the_next() {
    let mut class = Class::new("'a - b * c - d'");
    let mut ann = class.join("ann").await;
    class.teacher.press("r");
    ann.wait_for("choose-a").await;
    class
        .teacher
        .press("\r")
        .wait_for("0 answers")
        .press(RIGHT)
        .press("a")
        .wait_for("What happens next?");
    ann.act(json!({ "answer": "choose-a" }))
        .await
        .wait_for("not counted")
        .await;
    assert!(!ann.screen.to_string().contains("You chose"));
    ann.act(json!({ "answer": "choose-a" }))
        .await
        .wait_for("You chose A")
        .await;
}

#[tokio::test]
async fn a_seat_follows_its_token_through_a_restart_and_a_name_takes_none() {
    const TOKENS: [&str; 2] = ["the-first-sam-s-token", "the-second-sam-s-token"];
    let mut class = Class::new("'a - b - c'");
    class.teacher.press("r").wait_for("0 of 0 voted");
    for (token, command) in TOKENS.into_iter().zip(["choose-a", "choose-b"]) {
        let mut sam = Phone::join_with_token(class.port, "sam", CODE, SIZE, token).await;
        sam.act(json!({ "answer": command }))
            .await
            .wait_for("It is in")
            .await;
    }
    class.teacher.signal("KILL");
    class.teacher.finish();
    let mut class = Class::start(":", "'a - b - c'", class.folder, "r");
    class.teacher.wait_for("2 of 2 voted");
    let mut shown = Vec::new();
    for token in [TOKENS[1], "a-third-sam-s-token", TOKENS[0]] {
        let sam = Phone::join_with_token(class.port, "sam", CODE, SIZE, token).await;
        let spans = sam.screen["status"]["words"].as_array().unwrap().iter();
        shown.push(
            spans
                .map(|span| span[0].as_str().unwrap())
                .collect::<String>(),
        );
    }
    let starts = [
        "You are sam-2. You chose B.",
        "You are sam-3.",
        "You chose A.",
    ];
    assert!(
        shown
            .iter()
            .zip(starts)
            .all(|(shown, start)| shown.starts_with(start)),
        "{shown:?}"
    );
}

fn serve_with_code(folder: &std::path::Path, options: &[&str]) -> Pty {
    let arguments = [&["serve", "--code", CODE], options].concat();
    Pty::spawn_with_data(SHUNT, &arguments, folder)
}

#[test]
fn the_page_is_served_alone_if_the_usual_ssh_port_is_taken() {
    // If this fails, something else has the port, which serves as well.
    let _holder = std::net::TcpListener::bind("127.0.0.1:2222");
    let folder = tempfile::tempdir().unwrap();
    for options in [&["--web", "0"][..], &["--web", "0", "--headless"]] {
        let mut server = serve_with_code(folder.path(), options);
        server.wait_for("#code=4321").wait_for("Port 2222 is taken");
        assert!(TcpStream::connect(("127.0.0.1", server.page_port())).is_ok());
    }
    for options in [&["--headless"][..], &["--web", "0", "--listen", "2222"]] {
        serve_with_code(folder.path(), options).wait_for("cannot listen on 127.0.0.1:2222");
    }
}
