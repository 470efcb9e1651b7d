//! One table of bytes as terminals really send them, for the local terminal and for SSH alike.

use std::time::Duration;

use crate::run::SHUNT;
use crate::support::pty::Pty;

const EXPRESSION: &str = "one + two";
/// Stands for a link that holds the next byte back.
const PAUSE: char = '…';
const PAUSE_TIME: Duration = Duration::from_millis(30);

/// Each starts on a fresh screen. It is a list of bytes to send, each with what must then be shown.
const CASES: &[&[(&str, &str)]] = &[
    // Command keys in Russian and Greek, and text that stays as it is typed.
    &[("у", "Editing"), ("йς\r", "one + twoйς")],
    &[("δ", "Direction")],
    &[("Ь", "Motion is off")],
    // An arrow that is split after its escape, or later.
    &[("e\x1b…[Dx", "one + twxo")],
    &[("e\x1b[…Dx\x1bO…Cy", "one + twxoy")],
    // Alt with the letters that start a terminal's reports.
    &[("e\x1b]x", "one + two]x")],
    &[("e\x1bPx", "one + twox")],
    // Unknown sequences, and then Esc.
    &[("e", "Editing"), ("\x1b[E\x1b", "Why")],
    &[
        ("e", "Editing"),
        ("\x1b[[B\x1b[99;99z\x1b[I\x1b[M\x1b\x1b", "Why"),
    ],
    // Each way of sending Alt moves by words, and types nothing.
    &[("e\x1bbx\x1bq\x01\x1bf*y", "one + *yxtwo")],
    &[("e\x1b\x1b[Dx\x01\x1b\x1bOC*y", "one + *yxtwo")],
    &[("e\x1b[1;3Dx\x01\x1b[1;9C*y", "one + *yxtwo")],
    &[("e∫x\x01ƒ*y", "one + *yxtwo")],
    // A paste, and then ^ with Ctrl and Alt, as terminals with extended keys report AltGr.
    &[("\x1b[200~q × 3\x1b[201~\x1b[94;7u2\r", "q × 3^2")],
    &[("\x1b[6~\x1bOC ", "step  3/")],
];

const WAYS_TO_QUIT: &[&str] = &["й", "\x1b]abc\x03", "\x1b[1\x03", "\x1b\x03"];

fn open_expression() -> Pty {
    let mut pty = Pty::spawn(SHUNT, &[EXPRESSION], &[]);
    pty.wait_for("? help");
    pty
}

#[test]
fn the_local_terminal_reads_them() {
    for case in CASES {
        let mut pty = open_expression();
        for (bytes, shown) in *case {
            for burst in bytes.split(PAUSE) {
                pty.press(burst);
                std::thread::sleep(PAUSE_TIME);
            }
            pty.wait_for(shown);
        }
    }
    assert!(
        WAYS_TO_QUIT
            .iter()
            .all(|bytes| open_expression().press(bytes).finish().success())
    );
}

#[cfg(feature = "classroom")]
#[tokio::test(flavor = "multi_thread")]
async fn the_ssh_server_reads_them() {
    let class = crate::class::classroom::Class::open(&[EXPRESSION, "--headless"]);
    for case in CASES {
        let mut viewer = class.join("student").await;
        for (bytes, shown) in *case {
            for burst in bytes.split(PAUSE) {
                viewer.press(burst).await;
                tokio::time::sleep(PAUSE_TIME).await;
            }
            viewer.wait_for(shown).await;
        }
    }
    for bytes in WAYS_TO_QUIT {
        assert!(
            class
                .join("student")
                .await
                .press(bytes)
                .await
                .finish()
                .await
                .contains("Goodbye")
        );
    }
}
