//! The table that students hand in: one row for each symbol.

use serde_json::{Value, json};

use crate::run::shunt_on;

fn rows(options: &str, input: &str, fields: &[&str]) -> Value {
    let rows = shunt_on(&format!("{options} --trace --format json"), input).json();
    rows.iter()
        .map(|row| {
            fields
                .iter()
                .map(|&field| row[field].clone())
                .collect::<Value>()
        })
        .collect()
}

#[test]
fn a_conversion_has_a_row_for_each_symbol_and_one_for_the_end() {
    let table = json!([
        ["a", [], ["a"]],
        ["*", ["*"], ["a"]],
        ["b", ["*"], ["a", "b"]],
        ["+", ["+"], ["a", "b", "*"]],
        ["c", ["+"], ["a", "b", "*", "c"]],
        [null, [], ["a", "b", "*", "c", "+"]]
    ]);
    for method in ["simple", "dual", "no-peek"] {
        assert_eq!(
            rows(
                &format!("convert --rows symbol --method {method}"),
                "a*b+c",
                &["token", "stack", "output"]
            ),
            table
        );
    }
}

#[test]
fn an_evaluation_shows_its_working() {
    let table = json!([
        ["5", ["5"], null],
        ["2", ["5", "2"], null],
        ["*", ["10"], "5 * 2 = 10"]
    ]);
    assert_eq!(
        rows(
            "eval --from postfix --rows symbol",
            "5 2 *",
            &["token", "stack", "working"]
        ),
        table
    );
}

#[test]
fn a_marker_starts_the_stack_and_ends_the_input() {
    let table = json!([
        [null, ["#"], ["a", "+", "b", "#"]],
        ["a", ["#"], ["+", "b", "#"]],
        ["+", ["#", "+"], ["b", "#"]],
        ["b", ["#", "+"], ["#"]],
        ["#", [], []]
    ]);
    assert_eq!(
        rows(
            "convert --rows symbol --marker # --remaining",
            "a+b",
            &["token", "stack", "remaining"]
        ),
        table
    );
}

#[test]
fn tables_read_well_in_every_direction_and_format() {
    let tables = [
        ("convert --rows symbol --marker ( --compact", "A+(B*C-D)/E"),
        (
            "convert --rows symbol --marker ( --remaining --to prefix",
            "a-(b+c)",
        ),
        ("convert --marker # --remaining --no-reasons", "a+b"),
        ("convert --rows symbol --from postfix", "a b + c *"),
        ("convert --rows symbol --to infix", "(a)+b"),
        (
            "eval --rows symbol --from prefix --remaining",
            "- * 2 3 ~ 4",
        ),
        (
            "eval --rows symbol --from postfix --marker (",
            "TRUE, FALSE, NOT, AND",
        ),
        ("eval --rows symbol --method two-stack", "1+2*3"),
        ("eval --rows symbol --from postfix", "1 2 3 +"),
        ("convert --rows symbol", "a+*b"),
        ("convert --rows symbol --compact", "12+3"),
        ("eval --rows symbol --format csv", "1-2"),
        ("convert --rows symbol --format markdown", "a||b"),
        ("convert --rows symbol --marker # --format latex", "a^b"),
    ];
    let show = |(options, input)| {
        let ran = shunt_on(&format!("{options} --trace"), input);
        format!("$ {options} '{input}'\n{}{}", ran.out, ran.err)
    };
    insta::assert_snapshot!(tables.map(show).join("\n"));
}

#[test]
fn a_worksheet_has_empty_tables_and_a_key() {
    let sheets = ["--format markdown", "--to value --format latex"];
    let sheet = |options| {
        shunt_on(
            &format!("worksheet --drill trace --count 1 --level 1 --seed 7 {options}"),
            "--answers",
        )
        .out
    };
    insta::assert_snapshot!(sheets.map(sheet).join("\n"));
    shunt_on("worksheet --drill trace --format", "gift")
        .assert_fails(2, "use --format markdown or latex");
}
