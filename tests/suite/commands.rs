//! The command line: worked cases, traces, and telling expressions from options.

use serde_json::json;

use crate::run::{Ran, piped, shunt, shunt_on};

#[test]
fn every_worked_case_passes() {
    for row in include_str!("../data/cases.tsv").lines().skip(1) {
        let [options, input, expected] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("bad row {row:?}")
        };
        let ran = shunt_on(options, input);
        assert!(
            is_as_expected(&ran, options, expected),
            "{row:?} gave {ran:?}"
        );
    }
}

fn is_as_expected(ran: &Ran, options: &str, expected: &str) -> bool {
    if let Some(words) = expected.strip_prefix("error") {
        let mut words = words.trim_start_matches(':').split('|');
        return ran.status == 1 && words.any(|word| ran.err.contains(word));
    }
    if let Some(near) = expected.strip_prefix('≈') {
        let value: f64 = ran.out.trim().parse().unwrap();
        return (value - near.parse::<f64>().unwrap()).abs() < 1e-6;
    }
    if options.starts_with("check") {
        return ran.status == i32::from(expected == "wrong") && !ran.err.contains("error");
    }
    ran.status == 0 && ran.out.trim_end() == expected
}

#[test]
fn a_tower_of_powers_is_exact() {
    let digits = shunt(&["eval", "2 ^ 7 ^ 6"]).out;
    assert_eq!(digits.trim().len(), 35_416);
    let last_nine = (0..117_649).fold(1u64, |power, _| power * 2 % 1_000_000_000);
    assert!(digits.trim().ends_with(&format!("{last_nine:09}")));
}

fn fields_of_step(steps: &[serde_json::Value], step: usize) -> [serde_json::Value; 5] {
    ["step", "token", "action", "stack", "output"].map(|field| steps[step - 1][field].clone())
}

#[test]
fn a_json_trace_has_every_field() {
    let steps = shunt_on("convert --trace --format json", "a+b*c").json();
    assert_eq!(
        fields_of_step(&steps, 5),
        [
            json!(5),
            json!("*"),
            json!("push"),
            json!(["+", "*"]),
            json!(["a", "b"])
        ]
    );
    assert_eq!(
        fields_of_step(&steps, 8),
        [
            json!(8),
            json!(null),
            json!("pop"),
            json!([]),
            json!(["a", "b", "c", "*", "+"])
        ]
    );
    let evaluation = shunt_on("eval --trace --format json", "8/2").json();
    let actions: Vec<_> = evaluation
        .iter()
        .map(|step| step["action"].as_str().unwrap())
        .collect();
    assert_eq!(actions, ["push", "push", "pop", "pop", "apply", "done"]);
}

#[test]
fn traces_read_well_in_every_direction() {
    let traces = [
        ("convert --method dual", "-a*(b^c^d)"),
        ("convert --method no-peek", "a*(b+c*d)-e"),
        ("convert --to prefix", "-(a-b-c)"),
        ("convert --to prefix --method dual", "a^b^c"),
        ("convert", "x = max(+a, b*2)!;"),
        ("convert --from postfix", "a b + c *"),
        ("convert --from prefix", "- a b"),
        ("eval --from prefix --let a=1", "/ a 3"),
        ("eval --method two-stack", "2^0.5 < 7%4"),
        ("eval --from postfix", "2 +"),
    ];
    let text = traces.map(|(options, input)| {
        format!(
            "$ {options} '{input}'\n{}",
            shunt_on(&format!("{options} --trace"), input).out
        )
    });
    insta::assert_snapshot!(text.join("\n"));
}

#[test]
fn handouts_escape_what_they_must() {
    let formats = ["markdown", "latex", "csv"].map(|format| {
        shunt_on(
            &format!("convert --trace --format {format}"),
            "-a_1 % 길 $ 2 && b || c",
        )
        .out
    });
    let excerpts = formats.map(|text| {
        text.lines()
            .filter(|line| !line.starts_with(['5', '6', '7', '8', '9']))
            .take(14)
            .collect::<Vec<_>>()
            .join("\n")
    });
    insta::assert_snapshot!(excerpts.join("\n\n"));
}

#[test]
fn an_expression_may_start_with_a_dash() {
    assert_eq!(shunt(&["eval", "-2^2"]).out, "-4\n");
    assert_eq!(shunt(&["eval", "--x", "--let", "x=-3"]).out, "-3\n");
    assert_eq!(shunt(&["--ascii", "convert", "-a"]).out, "a ~\n");
    assert_eq!(
        shunt(&["check", "--to", "prefix", "a-b-c", "--abc"]).status,
        0
    );
}

#[test]
fn slips_in_usage_get_a_suggestion() {
    shunt(&["covert", "a+b"]).assert_fails(2, "did you mean 'convert'");
    shunt(&["practise"]).assert_fails(2, "did you mean 'practice'");
    shunt(&["eval", "--frm", "postfix", "1"]).assert_fails(2, "--from");
    shunt(&["eval", "--numbers", "flaot", "1"]).assert_fails(2, "similar value exists: 'float'");
    shunt(&["eval", "1", "+", "2"]).assert_fails(2, "in quotes");
    shunt(&["1", "+", "2"]).assert_fails(2, "in quotes");
    shunt(&["lesson", "brakets"]).assert_fails(2, "did you mean `brackets`");
    shunt(&["a+b"]).assert_fails(2, "In a pipe, use `shunt convert`");
}

#[test]
fn assignments_hold_for_later_lines_of_a_trace_too() {
    assert_eq!(
        piped(&["eval", "--trace", "--format", "json"], "x = 3\nx * 2\n")
            .json()
            .last()
            .unwrap()["output"],
        json!(["6"])
    );
}

#[test]
fn completions_and_the_man_page_know_every_command() {
    let help = shunt(&["--help"]).out;
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<_> = listed
        .filter_map(|line| line.split_whitespace().next())
        .filter(|&name| name != "help")
        .collect();
    assert!(commands.len() >= 11, "{help}");
    let bash = shunt(&["completions", "bash"]).out;
    let fish = shunt(&["completions", "fish"]).out;
    let man = shunt(&["man"]).out;
    for command in commands {
        let section = man
            .split(&format!(".SH \"SHUNT {}\"", command.to_uppercase()))
            .nth(1)
            .expect(command);
        let section = section.split(".SH ").next().unwrap();
        assert!(bash.contains(&format!("shunt,{command})")), "{command}");
        let own_help = shunt(&[command, "--help"]).out;
        for option in own_help
            .lines()
            .filter_map(|line| line.split_whitespace().next()?.strip_prefix("--"))
        {
            let is_completed = |line: &str| {
                line.contains(&format!("subcommand {command}\""))
                    && line.contains(&format!("-l {option}"))
            };
            assert!(fish.lines().any(is_completed), "{command} --{option}");
            assert!(
                section.contains(&format!("\\-\\-{}", option.replace('-', "\\-"))),
                "{command} --{option}"
            );
        }
    }
}

#[test]
fn a_sign_is_explained_as_a_change_of_sign() {
    let steps = shunt_on("eval --trace --format json", "-(1-3)").json();
    let why = &steps[steps.len() - 2]["why"];
    assert_eq!(
        why,
        "~ changes the sign of -2. That gives 2, which is pushed in its place."
    );
}

#[test]
fn a_line_that_fails_assigns_nothing() {
    for options in [&["eval"][..], &["eval", "--trace"]] {
        let ran = piped(options, "x = 1\n(x = 5) + (y = 2) + 1/0\n100 + x\ny\n");
        assert!(
            ran.out.contains("101") && !ran.out.contains("105"),
            "{}",
            ran.out
        );
        assert!(ran.err.contains("`y` has no value"), "{}", ran.err);
    }
    assert_eq!(
        piped(&["eval"], "x = 1\n(x = 5) + x\nx\n").out,
        "1\n10\n5\n"
    );
}

#[test]
fn the_step_that_applies_log_says_that_it_is_natural() {
    assert!(
        shunt_on("eval --trace", "log(100)")
            .out
            .contains("is natural. For base 10, write log10")
    );
    assert!(!shunt_on("eval --trace", "ln(100)").out.contains("log10"));
}

#[test]
fn a_note_says_which_reading_was_taken_where_two_are_likely() {
    let noted = [
        ("2 ∧ 3", "`∧` as a power"),
        ("p ∧ q", "`∧` as \"and\""),
        ("x = 0 AND y > 1", "`=` as an assignment"),
        ("5 < x + 1 < 10", "the 0 or 1 of the first"),
        ("a == (b) == c", "the 0 or 1 of the first"),
        ("50 + 10% - 5", "not as per cent"),
    ];
    for (text, words) in noted {
        shunt(&["convert", text]).assert_fails(0, words);
    }
    for plain in [
        "5 < x && x < 10",
        "(5 < x) < 10",
        "a < b == c < d",
        "max(a < b, c < d)",
        "10 % -3",
        "10%3",
        "x = a || b",
    ] {
        assert_eq!(shunt(&["convert", plain]).err, "", "{plain}");
    }
}

#[test]
fn help_leaves_out_the_options_that_a_command_accepts_and_does_not_use() {
    for (command, unused) in [
        (
            "grade demos/answers.csv",
            "--stack=linked --method=dual --motion=off --ascii",
        ),
        ("check a+b ab+", "--capacity=1 --color=never"),
        ("convert a+b", "--let=a=1 --numbers=int --motion=off"),
        ("worksheet --seed=1", "--color=always"),
    ] {
        let words: Vec<_> = command.split(' ').collect();
        let help = shunt(&[words[0], "--help"]).out;
        assert!(help.contains("--table"), "{help}");
        for option in unused.split(' ') {
            assert!(!help.contains(option.split('=').next().unwrap()), "{help}");
            assert_eq!(shunt(&[&words[..], &[option]].concat()), shunt(&words));
        }
    }
    assert!(shunt(&["lesson", "--help"]).out.contains("--motion"));
}
