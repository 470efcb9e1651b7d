//! Files and pipes, as people and their programs really write them.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::run::{command, piped};

pub fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    vec![
        ("a mark", marked.clone().into()),
        ("CRLF", windows.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final line end", text.trim_end().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE with no mark", utf16(&windows, u16::to_le_bytes)),
        ("UTF-16BE with no mark", utf16(text, u16::to_be_bytes)),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(text).0.into_owned()),
    ]
}

#[test]
fn every_form_of_a_file_gives_the_same_results() {
    let text = "# Week 3\n\n1. größe × 2  # doubled\n2) 7 – 3\nb) a²\n'-a\n1.5 + 1\n";
    for (form, bytes) in saved_forms(text) {
        let ran = piped(&["convert"], bytes);
        assert_eq!((ran.status, ran.out.as_str()), (0, "größe 2 *\n7 3 -\na 2 ^\na ~\n1.5 1 +\n"), "{form}");
    }
}

#[test]
fn every_form_of_a_table_and_a_lesson_reads() {
    for (form, bytes) in saved_forms(include_str!("../../demos/tables/dollar-power.toml")) {
        assert_eq!(piped(&["convert", "--table", "-", "a^b$c"], bytes).out, "a b c $ $\n", "{form}");
    }
    for (form, bytes) in saved_forms("[[slide]]\nexpression = \"2 × 3\"\nnote = \"Größe\"\n") {
        assert_eq!(piped(&["lesson", "--list", "-"], bytes).out, "2 × 3  Größe\n", "{form}");
    }
}

#[test]
fn a_bad_line_gives_one_line_and_the_run_goes_on() {
    let ran = piped(&["eval"], "x = 4\r\n\r\n12) x +\r\nx * 2\r\n");
    assert_eq!(ran.out, "4\nerror: missing operand: `+` has nothing on its right\n8\n");
    ran.assert_fails(1, "<stdin>:3:7: error");
}

#[test]
fn lines_that_straddle_reads_stay_whole() {
    let text = "1 × 2 + 30\r\n".repeat(20_000);
    for (form, bytes) in saved_forms(&text).into_iter().filter(|(form, _)| ["a mark", "UTF-16LE"].contains(form)) {
        assert!(piped(&["eval"], bytes).out == "32\n".repeat(20_000), "{form}");
    }
}

#[test]
fn what_is_not_text_is_named() {
    piped(&["eval"], b"PK\x03\x04 and so on").assert_fails(2, "save it as CSV or plain text");
    piped(&["eval"], b"\xff\xfe\0\x001\0\0\0").assert_fails(2, "UTF-32");
    piped(&["eval", "--file", "src"], "").assert_fails(2, "cannot read src");
}

#[test]
fn a_file_with_no_expression_gets_a_note() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for (text, is_noted) in [("", true), ("# later\n", true), ("1\n# later\n", false)] {
        std::fs::write(&file, text).unwrap();
        let ran = piped(&["eval", "--file", file.path().to_str().unwrap()], "");
        assert_eq!((ran.status, ran.err.contains("has no expressions")), (0, is_noted), "{text:?}");
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    for arguments in [&["eval"][..], &["convert", "--trace"], &["convert", "--trace", "--format", "json"]] {
        let ran = piped(arguments, "1 + \x1b[2J\u{9b}\u{7}\n");
        assert!(!(ran.out + &ran.err).contains(|c: char| c.is_control() && c != '\n'), "{arguments:?}");
    }
}

#[test]
fn a_line_is_answered_at_once_and_a_closed_pipe_ends_quietly() {
    let mut child =
        command(&["eval"]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut input, mut answer) = (child.stdin.take().unwrap(), String::new());
    input.write_all(b"7\n").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut answer).unwrap();
    assert_eq!(answer, "7\n");
    // Another test's child may hold the pipe open for a moment, so keep writing until the program has gone.
    while input.write_all(b"8\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_label_that_could_be_a_number_is_dropped_only_in_a_numbered_list() {
    let cases = [
        ("2. - 5\n", "-3\n"),
        ("2. - 5\n7. - 1\n3\n", "-3\n6\n3\n"),
        ("1. - 5\n\n# next\n2. - 1\n", "-5\n-1\n"),
        ("1. 1 + 1\n2. - 5\n3\n4. * 2\n", "2\n-5\n3\n8\n"),
    ];
    for (lines, values) in cases {
        assert_eq!(piped(&["eval"], lines).out, values, "{lines:?}");
    }
    assert_eq!(piped(&["eval", "--from", "postfix"], "1. 2 +\n").out, "3\n");
    assert_eq!(piped(&["lesson", "--list", "-"], "2. - 5\n").out.trim(), "2. - 5");
}
