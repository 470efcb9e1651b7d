//! `shunt test`, on real programs in Python and C.
#![cfg(unix)]

use std::process::Command;
use std::sync::LazyLock;

use serde_json::{Value, json};

use crate::run::{Ran, command, finish, shunt};

/// The interpreter itself, since a version manager's wrapper takes longer to start than it does.
static PYTHON: LazyLock<String> = LazyLock::new(|| {
    finish(
        Command::new("python3").args(["-c", "import sys; print(sys.executable)"]),
        b"",
    )
    .out
    .trim()
    .to_owned()
});

fn arguments<'a>(options: &'a str, program: &'a str, manners: &'a str) -> Vec<&'a str> {
    let test = ["test"].into_iter().chain(options.split_whitespace());
    test.chain(["--", &PYTHON, "-S", program])
        .chain(manners.split_whitespace())
        .collect()
}

fn report(ran: &Ran) -> Value {
    let report = ran.json().pop().unwrap_or_else(|| panic!("{ran:?}"));
    assert_eq!(
        ran.status,
        if report["passed"] == true { 0 } else { 1 },
        "{ran:?}"
    );
    report
}

fn converter(options: &str, manners: &str) -> Value {
    report(&shunt(&arguments(
        &format!("--format json {options}"),
        "tests/programs/converter.py",
        manners,
    )))
}

fn faults(report: &Value) -> Vec<&str> {
    report["checks"]
        .as_array()
        .unwrap()
        .iter()
        .filter_map(|check| check["fault"].as_str())
        .collect()
}

#[test]
fn a_right_program_passes_whatever_its_manners() {
    let manners = [
        "",
        "prompt echo farewell",
        "prompt label press-enter",
        "label-above colours",
        "spaced list",
        "working capitals",
        "digits lines label-above farewell",
        "argument {}",
        "example farewell",
        "array self-test",
        "example self-test label",
        "table spaced",
        "table endless",
        "prompt table label endless",
    ];
    for manners in manners {
        let report = converter("", manners);
        assert!(
            report["passed"] == true && report["untested"] == json!([]),
            "{manners}: {report}"
        );
    }
    assert_eq!(converter("--to prefix", "prefix label")["passed"], true);
    assert_eq!(
        converter("--table demos/tables/dollar-power.toml", "dollar")["untested"],
        json!([])
    );
}

#[test]
fn each_mistake_is_found_with_its_smallest_example() {
    let cases = [
        ("tie-stays", "a-b-c"),
        ("power-left", "a^b^c"),
        ("power-lowest", "a*b^c"),
        ("split-ranks", "a-b+c"),
        ("no-precedence", "a+b*c"),
        ("pop-once", "a-b*c+d"),
        ("pop-all", "a+b*c/d"),
        ("no-flush", "a+b"),
        ("flush-one", "a+b*c"),
        ("left-infix", "a+b"),
        ("brackets-kept", "(a+b)"),
    ];
    for (index, (mistake, example)) in cases.into_iter().enumerate() {
        let report = converter(
            "",
            &format!(
                "{mistake} {}",
                ["prompt label", "echo press-enter", ""][index % 3]
            ),
        );
        assert_eq!(
            (&report["mistakes"], &report["example"]),
            (&json!([mistake]), &json!(example)),
            "{report}"
        );
    }
    // With one tie rule for every operator, powers come out right.
    for manners in ["prefix prefix-tie", "prefix prefix-tie power-left"] {
        assert_eq!(
            converter("--to prefix", manners)["mistakes"],
            json!(["prefix-tie"])
        );
    }
    let either_scan = shunt(&arguments(
        "--to prefix",
        "tests/programs/converter.py",
        "prefix pop-all",
    ));
    assert!(
        either_scan.out.contains("(pop-all)") && either_scan.out.contains("(pop-once)"),
        "{either_scan:?}"
    );
}

#[test]
fn several_mistakes_are_found_together_and_none_is_invented() {
    assert_eq!(
        converter("", "tie-stays flush-one spaced")["mistakes"],
        json!(["tie-stays", "flush-one"])
    );
    let three = converter("", "power-left pop-once brackets-kept array self-test");
    assert_eq!(
        three["mistakes"],
        json!(["power-left", "pop-once", "brackets-kept"])
    );
    // The ranks only take some failures away, yet the outputs cannot be had without them.
    assert_eq!(
        converter("", "tie-stays split-ranks")["mistakes"],
        json!(["tie-stays", "split-ranks"])
    );
    assert_eq!(converter("", "no-z")["example"], "z*a");
    let unknown = converter("", "typo");
    assert_eq!(
        (&unknown["mistakes"], &unknown["example"]),
        (&json!([]), &json!("a-b/c"))
    );
    assert_eq!(
        converter("", "power-left crash-on-nesting")["mistakes"],
        json!(["power-left"])
    );
}

#[test]
fn what_may_be_a_bug_or_a_missing_feature_is_a_doubt_and_no_fault() {
    let cases = [
        ("no-power", json!(["power"])),
        ("no-power digits", json!(["power"])),
        ("hang-on-unknown", json!(["power"])),
        ("any-symbol", json!(["power", "power-left", "power-lowest"])),
        ("any-symbol unknown-highest", json!(["power", "power-left"])),
        (
            "no-power strange-operands",
            json!(["brackets", "brackets-as-operands", "power"]),
        ),
        ("endless", json!(["ending"])),
        ("", json!([])),
    ];
    for (manners, doubts) in cases {
        let report = converter("", manners);
        assert!(
            report["passed"] == true && report["doubts"] == doubts,
            "{manners}: {report}"
        );
    }
    assert_eq!(converter("", "no-power")["untested"], json!(["power"]));
    assert_eq!(
        converter("--timeout 1", "wait")["doubts"],
        json!(["ending"])
    );
    // These have a case for brackets, so they are meant to have them.
    for mistake in ["brackets-as-operands", "brackets-as-operators"] {
        assert_eq!(converter("", mistake)["mistakes"], json!([mistake]));
    }

    let ran = shunt(&arguments(
        "",
        "tests/programs/converter.py",
        "any-symbol unknown-highest",
    ));
    for words in [
        "`a^b^c` gave `ab^c^`, not `abc^^`. It does just the same with a made-up `@`.",
        "If it is not meant to have powers, that is no fault.",
        "Otherwise its mistake is grouping ^ from the left (power-left).",
        "In doubt: powers. Not tested: signs.",
    ] {
        assert!(ran.out.contains(words), "{ran:?}");
    }
}

fn compiled(source: &str, flags: &[&str], options: &str) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("program").display().to_string();
    assert_eq!(
        finish(
            Command::new("cc")
                .args([source, "-o", &program])
                .args(flags),
            b""
        )
        .status,
        0
    );
    let options = ["test", "--format", "json"]
        .into_iter()
        .chain(options.split_whitespace());
    shunt(&options.chain(["--", &program]).collect::<Vec<_>>())
}

fn report_on_converter(flags: &[&str]) -> serde_json::Value {
    report(&compiled("tests/programs/converter.c", flags, ""))
}

#[test]
fn programs_in_c_are_read_despite_their_status_and_their_buffers() {
    assert_eq!(report_on_converter(&[])["untested"], json!([]));
    let small = report_on_converter(&["-DBUFFER=10"]);
    assert!(
        small["passed"] == true && small["doubts"] == json!(["long-input"]),
        "{small}"
    );
    assert_eq!(
        report_on_converter(&["-DBUFFER=10", "-DPOWER_LEFT"])["mistakes"],
        json!(["power-left"])
    );
}

#[test]
fn evaluators_and_rebuilders_are_held_to_the_course_s_conventions() {
    let cases = [
        ("--to value", "", json!([])),
        ("--to value", "swapped", json!(["operands-swapped"])),
        (
            "--to value",
            "swapped truncate",
            json!(["operands-swapped"]),
        ),
        ("--to value", "truncate commas", json!([])),
        (
            "--to value --numbers exact",
            "truncate",
            json!(["division-kind"]),
        ),
        ("--to value --numbers int", "", json!(["division-kind"])),
        ("--to value --numbers int", "truncate", json!([])),
        (
            "--to value --numbers int",
            "floor",
            json!(["division-floor"]),
        ),
        ("", "infix", json!([])),
        ("", "infix no-brackets", json!(["brackets-ignored"])),
    ];
    for (options, manners, mistakes) in cases {
        let options = format!("--format json --from postfix {options}");
        let report = report(&shunt(&arguments(
            &options,
            "tests/programs/postfix.py",
            manners,
        )));
        assert!(
            report["mistakes"] == mistakes && report["passed"] == (mistakes == json!([])),
            "{manners}: {report}"
        );
    }
}

#[test]
fn an_evaluator_is_told_the_facts_of_its_arithmetic() {
    let cases = [
        ("", 0, "It divides as floats"),
        ("truncate", 0, "It divides as whole numbers"),
        (
            "floor",
            0,
            "Otherwise its mistake is rounding a quotient down",
        ),
        ("cut-at-end", 1, "`7 2 / 2 *` gave `7`, not `6`"),
        ("xor", 1, "`2 3 ^` gave `1.0`, which is what XOR gives"),
        ("bits", 0, "It works out `&` on bits too."),
        (
            "backward-digits",
            0,
            "In doubt: numbers of several digits. `31 4 +` gave `17.0`, not `35`.",
        ),
        ("no-zero", 1, "`5 0 +` crashes"),
    ];
    for (manners, status, words) in cases {
        let ran = shunt(&arguments(
            "--from postfix --to value",
            "tests/programs/postfix.py",
            manners,
        ));
        assert!(ran.status == status && ran.out.contains(words), "{ran:?}");
    }
}

#[test]
fn crashes_hangs_and_endless_output_are_findings() {
    let crash = converter("", "crash-on-nesting");
    assert_eq!(
        (faults(&crash), &crash["example"]),
        (vec!["crash"], &json!("((a+b))"))
    );
    assert_eq!(faults(&converter("", "hang-on-nesting")), ["never-ends"]);
    assert_eq!(converter("", "crash-on-plus")["example"], "a+b");
    let always = [
        "test",
        "--format",
        "json",
        "--",
        "sh",
        "-c",
        "read line; kill -SEGV $$",
    ];
    assert_eq!(faults(&report(&shunt(&always))), ["crash"]);
    // With its input unread, it may only have wanted a file or an argument.
    shunt(&["test", "--", "sh", "-c", "kill -SEGV $$"]).assert_fails(2, "never reads its input");
}

#[test]
fn a_program_s_children_are_ended_and_its_controls_are_not_shown() {
    let folder = tempfile::tempdir().unwrap();
    let ids = folder.path().join("ids");
    let ran = finish(
        command(&arguments(
            "",
            "tests/programs/converter.py",
            "child own-group colours",
        ))
        .env("CHILD_IDS", &ids),
        b"",
    );
    assert!(ran.out.contains("control bytes (0x07, 0x1b)"), "{ran:?}");
    assert!(
        ran.status == 0 && !ran.out.contains(['\x1b', '\x07', '\r']),
        "{ran:?}"
    );
    let ids = std::fs::read_to_string(ids).unwrap();
    // One that has ended but has not been collected yet is in the state Z.
    let states = finish(
        Command::new("ps").args(["-o", "state=", "-p", &ids.trim().replace('\n', ",")]),
        b"",
    )
    .out;
    assert!(
        ids.lines().count() > 20 && states.lines().all(|state| state.trim().starts_with('Z')),
        "{states}"
    );
}

#[test]
fn a_program_that_cannot_be_tested_is_told_why() {
    shunt(&["test", "--", "no-such-program.py"]).assert_fails(2, "Name its interpreter");
    shunt(&["test", "--", "echo", "ab+ cd*"]).assert_fails(2, "its output never changes");
    shunt(&["test", "--", "head", "-c", "1"]).assert_fails(2, "Given `c*d`, it printed `c`.");
    shunt(&["test", "--", "cat"]).assert_fails(2, "the same whatever its input, but for an echo");
    shunt(&["test", "--", "sh", "-c", "read line; echo Postfix:"])
        .assert_fails(2, "always empty, which may be its bug");
    shunt(&["test", "--", "sh", "-c", "read line; echo $$"]).assert_fails(2, "Either it has a bug");
    shunt(&arguments(
        "",
        "tests/programs/converter.py",
        "every-bracket",
    ))
    .assert_fails(2, "only if each operation has brackets");
    let echoes = "read line; echo $line | tr -d ' '; echo $line | wc -c";
    shunt(&["test", "--", "sh", "-c", echoes]).assert_fails(2, "no right answer was found");
    shunt(&["test", "--", "false"]).assert_fails(2, "the exit status 1");
    shunt(&["test", "--timeout", "0.05", "--", "sleep", "9"])
        .assert_fails(2, "did not end in time");
    let ran = shunt(&["test", "--format", "json", "--", "true"]);
    assert!(
        ran.status == 2
            && ran.json()[0]["error"]
                .as_str()
                .unwrap()
                .contains("printed nothing"),
        "{ran:?}"
    );
}

fn report_on_evaluator(flag: &str) -> serde_json::Value {
    report(&compiled(
        "tests/programs/evaluator.c",
        &[flag],
        "--from postfix --to value --numbers int",
    ))
}

#[test]
fn values_in_too_small_a_type_fail_only_where_they_are_large() {
    assert!(
        report_on_evaluator("-DVALUE=int")["passed"] == true
            && report_on_evaluator("-DVALUE=int")["untested"] == json!([])
    );
    for flag in ["-DVALUE=signed char", "-DVALUE=short"] {
        let report = report_on_evaluator(flag);
        assert_eq!(
            (&report["mistakes"], faults(&report).len()),
            (&json!(["values-overflow"]), 1),
            "{report}"
        );
    }
}

#[test]
fn a_slow_run_is_not_called_a_hang() {
    for manners in ["slow-start", "slow-once"] {
        let folder = tempfile::tempdir().unwrap();
        let mut test = command(&arguments(
            "--format json",
            "tests/programs/converter.py",
            manners,
        ));
        let report = report(&finish(test.env("MARK", folder.path().join("mark")), b""));
        assert_eq!(report["passed"], true, "{manners}: {report}");
    }
}

fn test_counting_first(options: &str) -> Ran {
    compiled("tests/programs/converter.c", &["-DCOUNT_FIRST"], options)
}

fn test_python(options: &str, manners: &str) -> Ran {
    shunt(&arguments(options, "tests/programs/converter.py", manners))
}

#[test]
fn a_program_that_wants_other_input_is_told_how_to_get_it() {
    test_counting_first("").assert_fails(2, r"--input '1\n{}'");
    assert_eq!(
        report(&test_counting_first(r"--input 1\n{}"))["passed"],
        true
    );
    test_python("", "count").assert_fails(2, r"--input '1\n{}'");
    test_python("", "menu").assert_fails(2, r"--input '2\n{}'");
    test_python("", "menu endless").assert_fails(2, r"--input '2\n{}\n3'");
    test_python("", "marker").assert_fails(2, "--input '{}#'");
    test_python("", "argument").assert_fails(2, "add {} to the end");
    assert_eq!(converter(r"--input 2\n{}", "menu")["passed"], true);
    let unflushed = test_python("", "no-flush");
    assert!(
        unflushed.status == 1 && unflushed.out.contains("--input '({})'"),
        "{unflushed:?}"
    );
    test_python("", "file").assert_fails(2, "--input-file");
    assert_eq!(
        converter("--input-file in.txt", "file power-left")["mistakes"],
        json!(["power-left"])
    );
    test_python("--input-file ../in.txt", "").assert_fails(2, "inside the working folder");
    test_python("--input 1", "").assert_fails(2, "needs a {}");
}

#[test]
fn a_program_that_does_another_task_is_told_which() {
    shunt(&arguments("", "tests/programs/converter.py", "prefix"))
        .assert_fails(2, "add --to prefix");
    shunt(&arguments(
        "--from postfix",
        "tests/programs/postfix.py",
        "",
    ))
    .assert_fails(2, "add --to value");
    shunt(&arguments("", "tests/programs/postfix.py", ""))
        .assert_fails(2, "add --from postfix --to value");
    shunt(&arguments("", "tests/programs/postfix.py", "infix"))
        .assert_fails(2, "add --from postfix --to infix");
}

#[test]
fn a_crash_is_explained_as_far_as_it_can_be() {
    assert_eq!(
        converter("", "tie-stays crash-at-end")["mistakes"],
        json!(["tie-stays"])
    );
    let late = shunt(&arguments("", "tests/programs/converter.py", "abort"));
    assert!(
        late.status == 0
            && late
                .out
                .contains("After its right answer to `a+b` it crashed"),
        "{late:?}"
    );
    let peeks = converter("", "peek-after-pop");
    assert!(
        peeks["crashes_on_empty_stack"] == true && peeks["mistakes"] == json!([]),
        "{peeks}"
    );
    assert_eq!(peeks["untested"], json!([]));
    assert_eq!(
        converter("", "crash-on-nesting")["crashes_on_empty_stack"],
        false
    );
    let java = r#"printf 'Exception in thread "main" java.util.EmptyStackException\n\tat Main.main(Main.java:9)\n' >&2; exit 1"#;
    shunt(&["test", "--", "sh", "-c", java])
        .assert_fails(2, "with `java.util.EmptyStackException`");
}

#[test]
fn advice_suits_the_task_and_can_be_pasted() {
    let ran = shunt(&arguments(
        "--to prefix",
        "tests/programs/converter.py",
        "prefix power-left",
    ));
    assert!(
        ran.out.contains("(power-left)") && ran.out.contains("an incoming `^` must pop another"),
        "{ran:?}"
    );
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("my converter.py"), "").unwrap();
    finish(
        command(&["test", "--", "my converter.py"]).current_dir(folder.path()),
        b"",
    )
    .assert_fails(2, "python3 'my converter.py'");
}

#[cfg(target_os = "linux")]
#[test]
fn a_test_works_when_orphans_come_to_shunt() {
    let folder = tempfile::tempdir().unwrap();
    let as_subreaper = "import ctypes, os, sys; ctypes.CDLL(None).prctl(36, 1, 0, 0, 0); \
        os.execv(sys.argv[1], sys.argv[1:])";
    let mut test = Command::new(&*PYTHON);
    test.args(["-c", as_subreaper, crate::run::SHUNT])
        .args(arguments(
            "--format json",
            "tests/programs/converter.py",
            "child",
        ));
    assert_eq!(
        report(&finish(
            test.env("CHILD_IDS", folder.path().join("ids")),
            b""
        ))["passed"],
        true
    );
}
