//! Files and pipes, as people and their programs really write them.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::run::{command, piped};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

pub fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let windows = text.replace('\n', "\r\n");
    vec![
        ("a mark", marked.clone().into()),
        ("CRLF", windows.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final line end", text.trim_end().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE with no mark", utf16(&windows, u16::to_le_bytes)),
        ("UTF-16BE with no mark", utf16(text, u16::to_be_bytes)),
        (
            "Windows-1252",
            encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
        ),
    ]
}

#[test]
fn every_form_of_a_file_gives_the_same_results() {
    let text = "# Week 3\n\n1. größe × 2  # doubled\n2) 7 – 3\nb) a²\n'-a\n1.5 + 1\n";
    for (form, bytes) in saved_forms(text) {
        let ran = piped(&["convert"], bytes);
        assert_eq!(
            (ran.status, ran.out.as_str()),
            (0, "größe 2 *\n7 3 -\na 2 ^\na ~\n1.5 1 +\n"),
            "{form}"
        );
    }
}

#[test]
fn every_form_of_a_table_and_a_lesson_reads() {
    for (form, bytes) in saved_forms(include_str!("../../demos/tables/dollar-power.toml")) {
        assert_eq!(
            piped(&["convert", "--table", "-", "a^b$c"], bytes).out,
            "a b c $ $\n",
            "{form}"
        );
    }
    for (form, bytes) in saved_forms("[[slide]]\nexpression = \"2 × 3\"\nnote = \"Größe\"\n") {
        assert_eq!(
            piped(&["lesson", "--list", "-"], bytes).out,
            "2 × 3  Größe\n",
            "{form}"
        );
    }
}

#[test]
fn a_bad_line_gives_one_line_and_the_run_goes_on() {
    let ran = piped(&["eval"], "x = 4\r\n\r\n12) x +\r\nx * 2\r\n");
    assert_eq!(
        ran.out,
        "4\nerror: missing operand: `+` has nothing on its right\n8\n"
    );
    ran.assert_fails(1, "<stdin>:3:7: error");
}

#[test]
fn lines_that_straddle_reads_stay_whole() {
    let text = "1 × 2 + 30\r\n".repeat(20_000);
    for (form, bytes) in saved_forms(&text)
        .into_iter()
        .filter(|(form, _)| ["a mark", "UTF-16LE"].contains(form))
    {
        assert!(
            piped(&["eval"], bytes).out == "32\n".repeat(20_000),
            "{form}"
        );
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
        assert_eq!(
            (ran.status, ran.err.contains("has no expressions")),
            (0, is_noted),
            "{text:?}"
        );
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    for arguments in [
        &["eval"][..],
        &["convert", "--trace"],
        &["convert", "--trace", "--format", "json"],
    ] {
        let ran = piped(arguments, "1 + \x1b[2J\u{9b}\u{7}\n");
        assert!(
            !(ran.out + &ran.err).contains(|c: char| c.is_control() && c != '\n'),
            "{arguments:?}"
        );
    }
}

#[test]
fn a_line_is_answered_at_once_and_a_closed_pipe_ends_quietly() {
    let mut child = command(&["eval"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut answer = String::new();
    input.write_all(b"7\n").unwrap();
    BufReader::new(child.stdout.take().unwrap())
        .read_line(&mut answer)
        .unwrap();
    assert_eq!(answer, "7\n");
    // Another test's child may hold the pipe open for a moment, so keep writing until the program
    // has gone.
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
    assert_eq!(
        piped(&["lesson", "--list", "-"], "2. - 5\n").out.trim(),
        "2. - 5"
    );
}

#[test]
fn names_survive_in_a_legacy_code_page() {
    use encoding_rs::*;
    let classes = [
        (WINDOWS_1251, ["Иванов Пётр", "Смирнова Анна"]),
        (WINDOWS_1250, ["Michał Wiśniewski", "Łukasz Dąbrowski"]),
        (WINDOWS_1252, ["José Muñoz", "Zoë Müller"]),
        (WINDOWS_1253, ["Γιώργος Παπαδόπουλος", "Μαρία Νικολάου"]),
        (GBK, ["第一组的学生", "第二组的同学"]),
        (SHIFT_JIS, ["一組の学生", "二組のがくせい"]),
        (EUC_KR, ["첫째 학생", "둘째 학생"]),
    ];
    for (encoding, names) in classes {
        let sheet = format!(
            "student,expression,answer\n{},a+b,ab+\n{},a-b,ab-\n",
            names[0], names[1]
        );
        let bytes = encoding.encode(&sheet).0;
        let detected = piped(&["grade", "-", "--format", "json"], &bytes);
        detected.assert_fails(0, encoding.name());
        let named = piped(
            &[
                "grade",
                "-",
                "--format",
                "json",
                "--encoding",
                encoding.name(),
            ],
            &bytes,
        );
        assert_eq!(named.err, "");
        for ran in [detected, named] {
            assert_eq!(
                ran.json()
                    .iter()
                    .map(|row| row["student"].clone())
                    .collect::<Vec<_>>(),
                names
            );
        }
    }
    assert_eq!(
        piped(&["convert", "--encoding", "cp1251"], b"\xe0 + \xe1\n").out,
        "а б +\n"
    );
    piped(&["convert", "--encoding", "klingon"], "").assert_fails(2, "such as utf-8");
}

#[test]
fn a_stray_byte_garbles_nothing_else() {
    let line = ["größe × ".as_bytes(), b"\xa0", "2\nα + β\n".as_bytes()].concat();
    assert_eq!(piped(&["convert"], &line).out, "größe 2 *\nα β +\n");
    let listed = piped(&["lesson", "--list", "-"], &line);
    assert!(
        listed.out.contains("größe ×") && listed.err.contains("some bytes"),
        "{listed:?}"
    );
    for sign in [&b"6\xd72\n"[..], b"24\xf72\n", b"14\x962\n"] {
        assert_eq!(piped(&["eval"], sign).out, "12\n");
    }
}

#[test]
fn output_goes_to_a_file_but_never_over_the_input() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out").to_str().unwrap().to_owned();
    let commands = [
        ("worksheet --seed 1 --format csv", "\u{feff}student,"),
        ("worksheet --seed 1", "# Stacks"),
        ("convert é+b --trace --format csv", "\u{feff}step,"),
        ("grade demos/answers.csv --format csv", "\u{feff}student,"),
    ];
    for (words, start) in commands {
        let ran = piped(
            &words
                .split(' ')
                .chain(["--output", &path])
                .collect::<Vec<_>>(),
            "",
        );
        assert_eq!((ran.status, ran.out.as_str()), (0, ""));
        assert!(
            std::fs::read_to_string(&path).unwrap().starts_with(start),
            "{words}"
        );
    }
    let saved = std::fs::read(&path).unwrap();
    piped(&["grade", &path, "--output", &path], "").assert_fails(2, "would write over");
    piped(&["eval", "--file", &path, "--output", &path], "").assert_fails(2, "would write over");
    piped(&["grade", "missing.csv", "--output", &path], "").assert_fails(2, "cannot read");
    assert_eq!(std::fs::read(&path).unwrap(), saved);
}
