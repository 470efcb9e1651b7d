//! The real binary in a pseudo-terminal.

use std::time::Duration;

use crate::run::{SHUNT, shunt};
use crate::support::pty::{Pty, RIGHT};

fn open(arguments: &[&str], variables: &[(&str, &str)]) -> Pty {
    let mut pty = Pty::spawn(SHUNT, arguments, variables);
    pty.wait_for("? help");
    pty
}

#[test]
fn steps_to_the_postfix_and_the_value_and_leaves_them_behind() {
    let mut pty = open(&["3 * (4 - 2 ^ 5) + 6"], &[]);
    pty.press(&RIGHT.repeat(18))
        .wait_for("3   4   2   5   ^   -   *   6   +")
        .press(&" ".repeat(19))
        .wait_for("step 37/37");
    assert!(!pty.is_restored());
    assert!(pty.press("q").finish().success() && pty.is_restored());
    assert_eq!(
        pty.text().trim(),
        "infix    3 * (4 - 2 ^ 5) + 6\npostfix  3 4 2 5 ^ - * 6 +\nvalue    -78"
    );
}

#[test]
fn a_dumb_terminal_is_sent_no_escapes_and_is_told_of_the_trace() {
    let mut pty = Pty::spawn(SHUNT, &["a + b"], &[("TERM", "dumb")]);
    assert_eq!(pty.wait_for("--trace").finish().exit_code(), 2);
    assert!(!pty.received.contains(&0x1b));
}

fn has_sent(pty: &Pty, code: &str) -> bool {
    String::from_utf8_lossy(&pty.received).contains(code)
}

#[test]
fn the_wheel_is_left_as_it_was_found() {
    for (answer, was_on) in [
        ("\x1b[?1007;1$y", true),
        ("\x1b[?1007;2$y", false),
        ("", false),
    ] {
        let mut pty = open(&[], &[]);
        assert!(has_sent(&pty, "\x1b>") && has_sent(&pty, "\x1b[?1007$p"));
        pty.press(answer)
            .press(RIGHT)
            .wait_for("step  1/")
            .press(RIGHT)
            .wait_for("step  2/");
        assert_eq!(
            [has_sent(&pty, "\x1b[?1007l"), has_sent(&pty, "\x1b[?1007h")],
            [was_on, false]
        );
        pty.press("q").finish();
        assert_eq!(has_sent(&pty, "\x1b[?1007h"), was_on);
    }
}

#[test]
fn in_a_menu_the_cursor_is_on_the_selection() {
    let mut pty = open(&[], &[]);
    pty.press("d\x1b[B")
        .wait_for("▸ Infix to prefix")
        .wait_until("the cursor", |pty| {
            let (row, _) = pty.terminal.screen().cursor_position();
            pty.terminal
                .screen()
                .rows(0, 80)
                .nth(row.into())
                .unwrap()
                .contains("▸ Infix to prefix")
        });
}

#[test]
fn ctrl_l_draws_the_whole_screen_again() {
    let mut pty = open(&[], &[]);
    pty.press("?")
        .wait_for("Keys")
        .terminal
        .process(b"\x1b[2Jstray output");
    pty.press("\x0c").wait_for("step  0/37").wait_for("Keys");
    assert!(!pty.text().contains("stray"));
}

#[test]
fn a_resize_redraws_and_a_small_size_says_what_is_needed() {
    let mut pty = open(&[], &[]);
    for (columns, rows, text) in [
        (50, 10, "needs 40x16"),
        (40, 20, "╰Stack╯"),
        (160, 48, "Algorithm"),
    ] {
        pty.resize(columns, rows).wait_for(text);
    }
}

#[test]
fn autoplay_runs_to_the_end_and_then_nothing_is_sent() {
    let mut pty = open(&["1+2"], &[]);
    pty.press("+++p")
        .wait_for("The result is  3")
        .press("m")
        .wait_for("dual:");
    while pty.receive(Duration::from_millis(200)) {}
    assert!(!pty.receive(Duration::from_millis(400)));
}

/// How many frames a step is drawn in. Each one ends by resetting the terminal's style.
fn frames_in_a_step(arguments: &[&str], variables: &[(&str, &str)]) -> usize {
    let mut pty = open(arguments, variables);
    while pty.receive(Duration::from_millis(100)) {}
    let before = pty.received.len();
    pty.press(RIGHT).wait_for("step  1/");
    while pty.receive(Duration::from_millis(500)) {}
    String::from_utf8_lossy(&pty.received[before..])
        .matches("\x1b[0m")
        .count()
}

#[test]
fn a_step_is_a_ride_unless_the_option_or_the_variable_turns_motion_off() {
    assert!(frames_in_a_step(&[], &[]) > 1);
    assert_eq!(frames_in_a_step(&["--motion", "off"], &[]), 1);
    assert_eq!(frames_in_a_step(&[], &[("SHUNT_MOTION", "off")]), 1);
    assert!(frames_in_a_step(&["--motion", "on"], &[("SHUNT_MOTION", "off")]) > 1);
    let mut misspelt = Pty::spawn(SHUNT, &[], &[("SHUNT_MOTION", "slow")]);
    assert_eq!(
        misspelt
            .wait_for("SHUNT_MOTION: `slow` is not one of on, off")
            .finish()
            .exit_code(),
        2
    );
}

#[test]
fn the_locale_and_no_color_choose_the_theme() {
    let has_colour = |pty: &Pty| String::from_utf8_lossy(&pty.received).contains("38;5;");
    let usual = open(&[], &[]);
    let latin = open(&[], &[("LANG", "de_DE.ISO-8859-1")]);
    let plain = open(&[], &[("NO_COLOR", "1")]);
    assert!(has_colour(&usual) && !usual.received.is_ascii() && latin.received.is_ascii());
    assert!(!has_colour(&plain) && style_codes(&plain).contains(&7));
    assert!(has_colour(&open(
        &["--color", "always"],
        &[("NO_COLOR", "1")]
    )));
}

/// Every number in the codes that set a style.
fn style_codes(pty: &Pty) -> Vec<u8> {
    let sent = String::from_utf8_lossy(&pty.received);
    let mut codes = Vec::new();
    for sequence in sent.split("\x1b[").skip(1) {
        let rest = sequence.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        if rest.starts_with('m') {
            codes.extend(
                sequence[..sequence.len() - rest.len()]
                    .split(';')
                    .filter_map(|code| code.parse::<u8>().ok()),
            );
        }
    }
    codes
}

#[test]
fn a_terminal_is_sent_only_the_colours_that_it_has() {
    let what_if = ["a-b-c", "--view", "what-if"];
    for term in ["ansi", "linux", "xterm"] {
        let codes = style_codes(&open(&what_if, &[("TERM", term)]));
        assert!(
            codes.contains(&31) && codes.contains(&32),
            "{term}: {codes:?}"
        );
        assert!(
            codes
                .iter()
                .all(|code| matches!(code, 0..=7 | 30..=37 | 40..=47)),
            "{term}: {codes:?}"
        );
    }
    let codes = style_codes(&open(&what_if, &[("TERM", "vt100")]));
    assert!(
        codes.contains(&7) && codes.iter().all(|&code| code <= 7),
        "{codes:?}"
    );
}

#[test]
fn signals_restore_the_terminal() {
    for (name, status) in [("TERM", 143), ("INT", 130), ("HUP", 129)] {
        let mut pty = open(&[], &[]);
        pty.signal(name);
        assert_eq!(
            (pty.finish().exit_code(), pty.is_restored()),
            (status, true),
            "{name}"
        );
    }
}

#[test]
fn a_hang_up_ends_the_process_even_with_no_signal() {
    use portable_pty::{CommandBuilder, PtySize, native_pty_system};
    let pair = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = CommandBuilder::new(SHUNT);
    command.set_controlling_tty(false);
    let mut child = pair.slave.spawn_command(command).unwrap();
    std::io::Read::read_exact(&mut pair.master.try_clone_reader().unwrap(), &mut [0; 200]).unwrap();
    drop(pair);
    let ended = (0..600).any(|_| {
        std::thread::sleep(Duration::from_millis(50));
        child.try_wait().unwrap().is_some()
    });
    assert!(ended, "still running; killing it: {:?}", child.kill());
}

#[test]
fn ctrl_z_gives_the_terminal_back_until_fg() {
    let mut pty = Pty::spawn(
        "sh",
        &["-mc", r#""$0"; echo stopped; read reply; fg"#, SHUNT],
        &[],
    );
    pty.wait_for("? help")
        .press(RIGHT)
        .wait_for("step  1/")
        .press("\x1a")
        .wait_for("stopped");
    assert!(pty.is_restored());
    pty.press("\n")
        .wait_for("step  1/")
        .press(RIGHT)
        .wait_for("step  2/");
    assert!(pty.press("q").finish().success() && pty.is_restored());
}

#[test]
fn after_a_stop_from_outside_it_takes_the_terminal_back() {
    let folder = tempfile::tempdir().unwrap();
    let id_file = folder.path().join("id");
    let script = r#"sh -c 'echo $$ > "$1"; exec "$0"' "$0" "$1"; stty sane; printf '\033[2Jstopped'; read reply; fg"#;
    let mut pty = Pty::spawn(
        "sh",
        &["-mc", script, SHUNT, id_file.to_str().unwrap()],
        &[],
    );
    pty.wait_for("? help").press(RIGHT).wait_for("step  1/");
    let stop = format!("kill -STOP {}", std::fs::read_to_string(id_file).unwrap());
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &stop])
            .status()
            .unwrap()
            .success()
    );
    pty.wait_for("stopped")
        .press("\n")
        .wait_for("? help")
        .press(RIGHT)
        .wait_for("step  2/");
    assert!(pty.press("q").finish().success() && pty.is_restored());
}

/// Answers the problem on screen rightly.
fn answer(pty: &mut Pty) {
    pty.wait_for("Type your answer");
    let text = pty.text();
    let infix = text
        .split("Problem")
        .nth(1)
        .unwrap()
        .split('─')
        .next()
        .unwrap();
    pty.press(shunt(&["convert", infix]).out.trim())
        .press("\r")
        .wait_for("Correct");
}

const PRACTICE: &[&str] = &["practice", "--drill", "convert", "--level", "1"];

#[test]
fn two_copies_and_a_kill_lose_no_answer() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("progress.jsonl");
    let variables = [("SHUNT_DATA_DIR", folder.path().to_str().unwrap())];
    let earlier = "{\"format\":2}\n{\"format\":1,\"cut sho";
    std::fs::write(&path, earlier).unwrap();
    let mut copies = [open(PRACTICE, &variables), open(PRACTICE, &variables)];
    for turn in [0, 1, 0] {
        answer(&mut copies[turn]);
        copies[turn].press("\r");
    }
    copies.iter().for_each(|copy| copy.signal("KILL"));
    let saved = std::fs::read_to_string(path).unwrap();
    assert!(saved.starts_with(earlier));
    assert_eq!(
        saved
            .lines()
            .skip(2)
            .filter(
                |line| serde_json::from_str::<serde_json::Value>(line).unwrap()["correct"] == true
            )
            .count(),
        3
    );
}

#[test]
fn practice_goes_on_when_it_cannot_save_and_catches_up_when_it_can() {
    let folder = tempfile::tempdir().unwrap();
    let blocked = folder.path().join("data");
    std::fs::write(&blocked, "a file where the folder should be").unwrap();
    let mut pty = open(PRACTICE, &[("SHUNT_DATA_DIR", blocked.to_str().unwrap())]);
    answer(&mut pty);
    pty.wait_for("Not saving progress").press("\r");
    std::fs::remove_file(&blocked).unwrap();
    answer(&mut pty);
    assert_eq!(
        std::fs::read_to_string(blocked.join("progress.jsonl"))
            .unwrap()
            .lines()
            .count(),
        2
    );
}

#[test]
fn a_lock_held_on_the_progress_file_does_not_freeze_practice() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("progress.jsonl");
    let held = std::fs::File::create(&path).unwrap();
    held.lock().unwrap();
    let mut pty = open(
        PRACTICE,
        &[("SHUNT_DATA_DIR", folder.path().to_str().unwrap())],
    );
    answer(&mut pty);
    assert!(pty.press("\x03").finish().success());
    assert_eq!(std::fs::read_to_string(path).unwrap().lines().count(), 1);
}

#[test]
fn a_newcomer_is_pointed_to_the_course_and_finds_their_place_again() {
    let folder = tempfile::tempdir().unwrap();
    let variables = [("SHUNT_DATA_DIR", folder.path().to_str().unwrap())];
    let mut first = open(&[], &variables);
    first
        .wait_for("L opens a course")
        .press("L\r\r]]")
        .wait_for("slide 3/")
        .signal("KILL");
    let mut second = open(&[], &variables);
    assert!(!second.text().contains("opens a course"));
    second
        .press("L")
        .wait_for("from slide")
        .press("\r")
        .wait_for("slide 3/");
}

#[test]
fn quitting_after_trying_an_expression_does_not_print_its_solution() {
    let mut pty = open(&["a - b - c"], &[]);
    pty.press("t\ro")
        .wait_for("Yes: output")
        .press("\x1b")
        .wait_for("Your work is kept");
    assert!(pty.press("q").finish().success() && pty.text().trim().is_empty());
}

#[test]
fn a_seed_repeats_the_exam() {
    let first_question = |seed| {
        let mut pty = open(&["practice", "--exam", "--seed", seed], &[]);
        pty.wait_for("1 of 10")
            .text()
            .lines()
            .find(|line| line.contains("Problem"))
            .unwrap()
            .to_owned()
    };
    assert!(
        first_question("1") == first_question("1") && first_question("1") != first_question("2")
    );
}
