//! Each limit refuses by name, and nothing recurses on the input.

use shunt::{Notation, Options, Stepper, convert, evaluate};

use crate::run::{Ran, SHUNT, finish, piped};

/// Runs with caps on memory and processor time, where the system has them.
pub fn capped(arguments: &[&str], input: &str) -> Ran {
    if !cfg!(target_os = "linux") {
        return piped(arguments, input);
    }
    let script = r#"ulimit -v 400000; ulimit -t 60; exec "$0" "$@""#;
    finish(
        std::process::Command::new("sh")
            .args(["-c", script, SHUNT])
            .args(arguments),
        input.as_bytes(),
    )
}

#[test]
fn a_line_over_the_limit_is_refused_and_the_next_is_read() {
    let ran = capped(&["eval"], &format!("1{}+1\n2\n", " ".repeat(9 << 20)));
    assert_eq!(
        ran.out,
        "error: the expression is longer than the limit of 8 MiB\n2\n"
    );
}

#[test]
fn a_trace_is_limited() {
    capped(&["convert", "--trace"], &("1+".repeat(1000) + "1"))
        .assert_fails(1, "limited to 2,000 tokens");
}

#[test]
fn a_number_is_judged_before_it_is_computed() {
    for huge in [
        "9^9^9",
        "1e999999999",
        "1e-999999999",
        "99999999!",
        "10^100000",
        "(1/3)^999999",
        &"9".repeat(100_001),
    ] {
        capped(&["eval"], huge).assert_fails(1, "limit of 100,000 digits");
    }
    assert_eq!(capped(&["eval"], "10^99999").out.trim().len(), 100_000);
}

#[test]
fn big_number_work_has_a_budget() {
    capped(&["eval"], &("9^99999-9^99999+".repeat(5000) + "1")).assert_fails(1, "budget");
}

#[test]
fn an_error_in_a_huge_line_shows_only_the_part_around_it() {
    let ran = capped(&["eval"], &format!("{0}*{0}1", "1+".repeat(50_000)));
    ran.assert_fails(1, ":1:100001: error");
    assert!(ran.err.len() < 400, "{}", ran.err);
}

#[test]
fn any_nesting_fits() {
    const DEPTH: usize = 50_000;
    let nested = format!("{}1{}", "1-(".repeat(DEPTH), ")".repeat(DEPTH));
    for notation in [Notation::Postfix, Notation::Prefix] {
        let polish = convert(&nested, &Options::default().writing(notation)).unwrap();
        let reading = Options::default()
            .reading(notation)
            .writing(Notation::Infix);
        assert_eq!(
            convert(&polish, &reading).unwrap().matches('(').count(),
            DEPTH - 1
        );
        assert_eq!(evaluate(&polish, &reading).unwrap().to_string(), "1");
    }
    assert!(Stepper::new(&nested, &Options::default()).seek(usize::MAX));
    assert_eq!(piped(&["eval", "--stack", "linked"], &nested).out, "1\n");
    piped(
        &["eval", "--stack", "linked"],
        nested.replace("(1)", "(1/0)"),
    )
    .assert_fails(1, "zero");
}

#[cfg(unix)]
#[test]
fn a_list_of_slides_that_never_ends_is_refused() {
    let mut endless = std::process::Command::new("sh");
    endless.args([
        "-c",
        "yes 1+1 | \"$0\" --file -",
        env!("CARGO_BIN_EXE_shunt"),
    ]);
    crate::run::finish(&mut endless, b"").assert_fails(2, "larger than the limit of 64 MiB");
}
