//! `shunt test`, on real programs in Python and C.
#![cfg(unix)]

use std::process::Command;
use std::sync::LazyLock;

use serde_json::{Value, json};

use crate::run::{Ran, command, finish, shunt};

/// The interpreter itself, since a version manager's wrapper takes longer to start than it does.
static PYTHON: LazyLock<String> = LazyLock::new(|| {
    finish(Command::new("python3").args(["-c", "import sys; print(sys.executable)"]), b"").out.trim().to_owned()
});

fn arguments<'a>(options: &'a str, program: &'a str, manners: &'a str) -> Vec<&'a str> {
    let test = ["test"].into_iter().chain(options.split_whitespace());
    test.chain(["--", &PYTHON, "-S", program]).chain(manners.split_whitespace()).collect()
}

fn report(ran: &Ran) -> Value {
    let report = ran.json().pop().unwrap_or_else(|| panic!("{ran:?}"));
    assert_eq!(ran.status, if report["passed"] == true { 0 } else { 1 }, "{ran:?}");
    report
}

fn converter(options: &str, manners: &str) -> Value {
    report(&shunt(&arguments(&format!("--format json {options}"), "tests/programs/converter.py", manners)))
}

fn faults(report: &Value) -> Vec<&str> {
    report["checks"].as_array().unwrap().iter().filter_map(|check| check["fault"].as_str()).collect()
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
    ];
    for manners in manners {
        let report = converter("", manners);
        assert!(report["passed"] == true && report["untested"] == json!([]), "{manners}: {report}");
    }
    assert_eq!(converter("--to prefix", "prefix label")["passed"], true);
    assert_eq!(converter("--table demos/tables/dollar-power.toml", "dollar")["untested"], json!([]));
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
        ("brackets-as-operands", "(a+b)"),
        ("brackets-as-operators", "(a+b)"),
    ];
    for (index, (mistake, example)) in cases.into_iter().enumerate() {
        let report = converter("", &format!("{mistake} {}", ["prompt label", "echo press-enter", ""][index % 3]));
        assert_eq!((&report["mistakes"], &report["example"]), (&json!([mistake]), &json!(example)), "{report}");
    }
    assert_eq!(converter("--to prefix", "prefix prefix-tie")["mistakes"], json!(["prefix-tie"]));
}

#[test]
fn several_mistakes_are_found_together_and_none_is_invented() {
    assert_eq!(converter("", "tie-stays flush-one spaced")["mistakes"], json!(["tie-stays", "flush-one"]));
    let three = converter("", "power-left pop-once brackets-as-operands");
    assert_eq!(three["mistakes"], json!(["power-left", "brackets-as-operands", "pop-once"]));
    let unknown = converter("", "typo");
    assert_eq!((&unknown["mistakes"], &unknown["example"]), (&json!([]), &json!("a-b/c")));
    assert_eq!(converter("", "power-left crash-on-nesting")["mistakes"], json!(["power-left"]));
}

#[test]
fn what_a_program_does_not_support_is_no_fault() {
    for manners in ["no-power", "any-symbol", "no-power digits"] {
        let report = converter("", manners);
        assert!(report["passed"] == true && report["untested"] == json!(["power"]), "{manners}: {report}");
    }
}

#[test]
fn programs_in_c_are_read_despite_their_status_and_their_buffers() {
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("converter").display().to_string();
    let test = |flags: &[&str]| {
        let mut compiler = Command::new("cc");
        assert_eq!(finish(compiler.args(["tests/programs/converter.c", "-o", &program]).args(flags), b"").status, 0);
        report(&shunt(&["test", "--format", "json", "--", &program]))
    };
    assert_eq!(test(&[])["untested"], json!([]));
    let small = test(&["-DBUFFER=10"]);
    assert!(small["passed"] == true && small["untested"] == json!(["long-input"]), "{small}");
    assert_eq!(test(&["-DBUFFER=10", "-DPOWER_LEFT"])["mistakes"], json!(["power-left"]));
}

#[test]
fn evaluators_and_rebuilders_are_held_to_the_course_s_conventions() {
    let cases = [
        ("--to value", "", json!([])),
        ("--to value", "swapped", json!(["operands-swapped"])),
        ("--to value", "truncate", json!(["division-kind"])),
        ("--to value --numbers int", "truncate", json!([])),
        ("--to value --numbers int", "floor", json!(["division-floor"])),
        ("", "infix", json!([])),
        ("", "infix no-brackets", json!(["brackets-ignored"])),
    ];
    for (options, manners, mistakes) in cases {
        let options = format!("--format json --from postfix {options}");
        let report = report(&shunt(&arguments(&options, "tests/programs/postfix.py", manners)));
        assert!(report["mistakes"] == mistakes && report["passed"] == (mistakes == json!([])), "{manners}: {report}");
    }
}

#[test]
fn crashes_hangs_and_endless_output_are_findings() {
    let crash = converter("", "crash-on-nesting");
    assert_eq!((faults(&crash), &crash["example"]), (vec!["crash"], &json!("((a+b))")));
    assert_eq!(faults(&converter("", "hang-on-nesting")), ["never-ends"]);
    assert_eq!(faults(&converter("", "endless")), ["endless-output"]);
    let waiting = converter("--timeout 1", "wait");
    assert!(faults(&waiting).contains(&"never-ends") && waiting["example"] == "a+b", "{waiting}");
}

#[test]
fn a_program_s_children_are_ended_and_its_controls_are_not_shown() {
    let folder = tempfile::tempdir().unwrap();
    let ids = folder.path().join("ids");
    let ran =
        finish(command(&arguments("", "tests/programs/converter.py", "child colours")).env("CHILD_IDS", &ids), b"");
    assert!(ran.status == 0 && !ran.out.contains(['\x1b', '\x07', '\r']), "{ran:?}");
    let ids = std::fs::read_to_string(ids).unwrap();
    // One that has ended but has not been collected yet is in the state Z.
    let states = finish(Command::new("ps").args(["-o", "state=", "-p", &ids.trim().replace('\n', ",")]), b"").out;
    assert!(ids.lines().count() > 20 && states.lines().all(|state| state.trim().starts_with('Z')), "{states}");
}

#[test]
fn a_program_that_cannot_be_tested_is_told_why() {
    shunt(&["test", "--", "no-such-program.py"]).assert_fails(2, "Name its interpreter");
    shunt(&["test", "--", "echo", "abc*+"]).assert_fails(2, "prints the same whatever the input");
    shunt(&["test", "--", "echo", "ab+"]).assert_fails(2, "prints the same whatever the input");
    shunt(&["test", "--", "cat"]).assert_fails(2, "--from and --to");
    shunt(&["test", "--", "false"]).assert_fails(2, "the exit status 1");
    shunt(&["test", "--timeout", "0.05", "--", "sleep", "9"]).assert_fails(2, "did not end in time");
    let ran = shunt(&["test", "--format", "json", "--", "true"]);
    assert!(ran.status == 2 && ran.json()[0]["error"].as_str().unwrap().contains("printed nothing"), "{ran:?}");
}
