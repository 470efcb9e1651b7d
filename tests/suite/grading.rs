//! `check`, `grade`, `worksheet` and `progress`.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::files::saved_forms;
use crate::run::{Ran, command, finish, piped, shunt, shunt_on};

fn check(options: &str, expression: &str, answer: &str) -> Value {
    let arguments: Vec<_> = ["check", "--format", "json", expression, answer]
        .into_iter()
        .chain(options.split_whitespace())
        .collect();
    let ran = shunt(&arguments);
    let verdict = ran.json().pop().unwrap_or_else(|| panic!("{ran:?}"));
    assert_eq!(ran.status, i32::from(verdict["correct"] != true));
    verdict
}

#[test]
fn equivalent_spellings_are_right() {
    let cases = [
        ("", "a^b*c", "ab$c*"),
        ("", "-a*b", "a neg b *"),
        ("", "-4*2", "-4 2 *"),
        ("--to prefix", "-4*2", "* -4 2"),
        ("", "rate*2.50", "RATE, 2.5, ×"),
        ("", "2+3*4", "2 34*+"),
        ("", "12+34", "1234+"),
        ("", "sin(x)^2", "X SIN 2 **"),
        ("--from postfix", "a b c * +", "((a) + [b*c])"),
        ("--to value", "7/2", "3,5"),
        ("--to value", "7/2", "= 7/2"),
        ("--to value", "2/3", "0.667"),
        ("--to value", "-2/3", "-0.66"),
        ("--to value", "sqrt(2)^2", "2"),
        ("--to value", "500*3", "1,500"),
        ("--to value", "2-6", "~4"),
        ("", "a+b", "ab+."),
        ("", "x = 0 AND y > 1", "x 0 y 1 > AND ="),
        ("", "x = 0 AND y > 1", "x 0 = y 1 > AND"),
        ("--to prefix", "x = 0 AND y > 1", "AND == x 0 > y 1"),
    ];
    for (options, expression, answer) in cases {
        assert_eq!(
            check(options, expression, answer)["status"],
            "right",
            "{answer}"
        );
    }
}

#[test]
fn near_misses_are_wrong() {
    let cases = [
        ("", "a-A", "A a -"),
        ("", "12+3", "1 23 +"),
        ("--from postfix", "a b c + +", "a + b + c"),
        ("--to value", "2/3", "0.7"),
        ("--to value", "1/3", "0.34"),
        ("--to value", "-1/3", "-0.34"),
        ("--to value", "1/7000", "0.00"),
        ("--to value", "sqrt(2)^2", "2.01"),
        ("--to value", "sqrt(2)^2", "1.99"),
        ("--to value", "7/2", "3.50001"),
        ("--to value", "7*5", "3,5"),
        ("--to value", "3-2", "1,000"),
        ("--to value", "exp(-50)", "0"),
        ("--to value", "sin(1e-20)", "0"),
        ("--to value", "7/2", "3 1/4"),
        ("", "x = 0 && y > 1", "x 0 = y 1 > &&"),
    ];
    for (options, expression, answer) in cases {
        assert_eq!(
            check(options, expression, answer)["status"],
            "wrong",
            "{answer}"
        );
    }
}

fn mistakes_named(options: &str, expression: &str, answer: &str) -> (serde_json::Value, bool) {
    let verdict = check(options, expression, answer);
    (verdict["mistakes"].clone(), verdict["together"] == true)
}

#[test]
fn mistakes_are_named_alone_then_in_pairs_and_never_invented() {
    assert_eq!(
        mistakes_named("", "a-b-c", "abc--"),
        (json!(["tie-stays", "never-pop"]), false)
    );
    assert_eq!(
        mistakes_named("", "(a-b-c)*d", "(abc--)d*"),
        (json!(["tie-stays", "brackets-kept"]), true)
    );
    assert_eq!(
        mistakes_named("--to prefix", "a-b+c", "-a+bc").0[0],
        "prefix-tie"
    );
    assert_eq!(
        mistakes_named("--from postfix", "a b -", "b - a"),
        (json!(["operands-swapped"]), false)
    );
    assert_eq!(
        mistakes_named("--from postfix", "a b + c *", "a + b * c"),
        (json!(["brackets-ignored"]), false)
    );
    assert_eq!(
        mistakes_named("--to value --numbers int", "7/2", "3.5"),
        (json!(["division-kind"]), false)
    );
    assert_eq!(mistakes_named("", "a+b*c", "acb*+"), (json!([]), false));
    assert_eq!(
        mistakes_named("", "a-b-c+d^e^f", "abcde^f^+--"),
        (json!(["power-left", "tie-stays"]), true)
    );
}

#[test]
fn each_of_the_later_mistakes_is_named() {
    let cases = [
        ("", "a*b/c*d-e", "ab*cd*/e-", "split-ranks"),
        ("--to value", "9-3+2", "4", "split-ranks"),
        ("", "a+b^c*d", "ab+cd*^", "power-lowest"),
        ("--to prefix", "a-b*c", "cb*a-", "prefix-unreversed"),
        ("--to prefix", "a*b/c-d", "*a/b-cd", "prefix-one-step"),
        (
            "--to prefix",
            "(3+4)*5-6",
            "+ 3 * 4 - 5 6",
            "prefix-one-step",
        ),
        ("--to prefix", "a*b+c*d-e", "*+*-abcde", "operators-apart"),
        ("", "(a+b)*(c-d)/e", "abcde+-*/", "operators-apart"),
        (
            "--to prefix",
            "(a+b)*c-d/(e+f)",
            "-*/+cd+abef",
            "tree-by-levels",
        ),
        ("", "a*(b+c)", "a*bc+()", "brackets-as-operators"),
        ("", "a-(b+c)*d", "a(b-c)d*+", "brackets-as-operands"),
        ("", "a+b^(c-d)", "ab^cd-+", "bracket-pops-power"),
        ("", "a*b+c*d/e*f", "ab*cd*+e/f*", "pop-all"),
        ("", "a+b*c^d", "abcd^", "flush-one"),
        ("", "(a+b)*(c-d)/(e+f)", "ab+*cd-/ef+", "left-infix"),
        (
            "--from postfix --to value --numbers int",
            "1 8 - 2 /",
            "-4",
            "division-floor",
        ),
    ];
    for (options, expression, answer, mistake) in cases {
        let verdict = check(options, expression, answer);
        assert!(
            verdict["mistakes"]
                .as_array()
                .unwrap()
                .contains(&json!(mistake)),
            "{verdict}"
        );
        assert_eq!(verdict["slips"], json!([]));
    }
}

#[test]
fn slips_are_named_where_no_rule_is_blamed() {
    let cases = [
        (
            "",
            "(A+B)*C",
            "ABC+*",
            "operator-misplaced",
            "Token 4, +, is out of place: it belongs after token 2, B.",
        ),
        (
            "",
            "a+b*c",
            "acb*+",
            "operands-reordered",
            "Token 2, c, and token 3, b, have changed places.",
        ),
        (
            "",
            "a+b*c",
            "bc*a+",
            "operands-reordered",
            "Tokens 1 to 3, bc*, and token 4, a, have changed places as the operands of +.",
        ),
        (
            "",
            "a*b+c/d",
            "ab/cd*+",
            "operators-swapped",
            "Token 3, /, and token 6, *, have changed places.",
        ),
        (
            "",
            "a*b+c",
            "a*c+",
            "token-missing",
            "token 2, *, needs 2 operands before it, and has only one.",
        ),
        (
            "",
            "a*b+c/d",
            "abcd/+",
            "token-missing",
            "with no operator to join them: a, b + c / d.",
        ),
        (
            "",
            "a*b+c",
            "(ab*)(c)++",
            "token-extra",
            "Token 10, +, does not belong there.",
        ),
        (
            "",
            "a*b+c",
            "ab*c-",
            "token-wrong",
            "Token 5, -, should be +.",
        ),
        (
            "",
            "a*b+c*d",
            "ab+cd*+",
            "token-wrong",
            "Token 3, +, should be *.",
        ),
        (
            "",
            "a^b+c",
            "a b ** ** c +",
            "token-extra",
            "Token 4, **, does not belong there.",
        ),
        ("", "-a*b+c", "a-b*+c", "operator-misplaced", "Token 5, +"),
        (
            "--from postfix",
            "a b + c *",
            "(a + b * c",
            "token-missing",
            "You left out ), which can go after token 4, b.",
        ),
        (
            "--from postfix",
            "a b + c *",
            "(a + b) * c)",
            "token-missing",
            "You left out (, which can go at the start.",
        ),
        (
            "",
            "a+b+c",
            "cb+a+",
            "",
            "It means c + b + a, which has the same value in another order.",
        ),
        (
            "",
            "a/b+c",
            "ab?c+",
            "token-wrong",
            "is not a token. Token 3, ?, should be /.",
        ),
        (
            "--from postfix",
            "a b + c *",
            "(a+b) c",
            "token-missing",
            "You left out *, which belongs after token 5, ).",
        ),
        (
            "--from postfix",
            "a b + c *",
            "a+(b*c)",
            "brackets-extra brackets-missing",
            "tokens 3 to 7, (b*c), do not belong",
        ),
        (
            "--from postfix",
            "a b * c +",
            "a*(b+c",
            "token-extra",
            "Token 3, (, does not belong there.",
        ),
        (
            "",
            "1+23",
            "12 3 +",
            "token-wrong",
            "Token 1, 12, should be 1.",
        ),
        (
            "",
            "b*-b",
            "bab~*",
            "token-extra",
            "Token 2, a, does not belong there.",
        ),
        ("", "a*b+c", "+*abc", "other-notation", "the right prefix"),
        ("", "(a+b)*c", "a+b*c", "", "written as infix"),
        (
            "--from postfix",
            "a b + c d - *",
            "(a+b)*c-d",
            "brackets-missing",
            "missing round tokens 7 to 9, c-d.",
        ),
        (
            "--from postfix",
            "a b c * +",
            "(a+b)*c",
            "brackets-extra",
            "ends of tokens 1 to 5, (a+b), do not belong",
        ),
        (
            "--from postfix",
            "a b c + * d +",
            "a*(b+c+d)",
            "bracket-misplaced",
            "Token 9, ), is out of place: it belongs after token 6, c.",
        ),
        (
            "--from postfix",
            "a b + ~ c *",
            "(a+b)*c",
            "token-missing",
            "You left out -, which belongs at the start.",
        ),
        (
            "--from postfix",
            "a ~ b + c *",
            "(a+b)*c",
            "token-missing",
            "You left out -, which belongs after token 1, (.",
        ),
        (
            "--to value",
            "2+(4-6*5)*4",
            "102",
            "token-missing",
            "You left out -, which belongs at the start.",
        ),
        (
            "--to prefix",
            "a*b-c/d",
            "ab/cd",
            "token-missing",
            "You left out - *, which belongs at the start.",
        ),
        (
            "--to prefix",
            "a+b-c*d",
            "+-ab*cd",
            "operators-swapped",
            "Token 1, +, and token 2, -, have changed places.",
        ),
        (
            "--to value",
            "(9-2)*(8-5)+1",
            "-20",
            "operands-reordered",
            "the two operands in 9 - 2 change places",
        ),
        (
            "--to value",
            "2*3+4",
            "6",
            "",
            "the value of just 2 * 3. Compare your working with this: 2 * 3 = 6, 6 + 4 = 10.",
        ),
        (
            "",
            "A*(B+C/D)-E",
            "AEBCD/+*-",
            "",
            "Your * multiplies E by B + C / D, but it should multiply A by that.",
        ),
    ];
    for (options, expression, answer, slips, words) in cases {
        let verdict = check(options, expression, answer);
        assert!(
            verdict["feedback"].as_str().unwrap().contains(words),
            "{verdict}"
        );
        assert!(
            slips.is_empty() || verdict["slips"] == json!(slips.split(' ').collect::<Vec<_>>()),
            "{verdict}"
        );
        assert_eq!(verdict["mistakes"], json!([]), "{verdict}");
    }
}

#[test]
fn no_step_is_described_that_the_answer_contradicts() {
    let feedback = check("", "a*(b+c)-d", "(a(bc+)*)d-")["feedback"].to_string();
    assert!(
        feedback.contains("keeping brackets") && !feedback.contains("first shows"),
        "{feedback}"
    );
}

#[test]
fn work_by_hand_is_not_blamed_on_a_stack() {
    let cases = [
        ("--to prefix", "a-b-c", "-a-bc", "prefix-tie"),
        ("--to prefix", "a+b*c", "*+abc", "no-precedence"),
        ("--to prefix", "a-b*c", "cb*a-", "prefix-unreversed"),
        ("--to value", "8-3-2", "7", "tie-stays"),
        ("--to value", "8/2*4", "1", "split-ranks"),
        ("--to value", "8/2", "0.25", "operands-swapped"),
    ];
    for (options, expression, answer, mistake) in cases {
        let verdict = check(options, expression, answer);
        let feedback = verdict["feedback"].as_str().unwrap();
        assert_eq!(verdict["mistakes"][0], mistake, "{verdict}");
        for word in ["stack", "scan", "pop", "push"] {
            assert!(!feedback.contains(word), "{feedback}");
        }
    }
}

#[test]
fn feedback_says_what_the_student_did() {
    let dollar = "--table demos/tables/dollar-power.toml";
    let cases = [
        (
            "--to value",
            "2+3*4",
            "20",
            "value of (2 + 3) * 4. The mistake first shows at step 6: the right rule works out 3 \
             * 4 = 12; the mistaken one works out 2 + 3 = 5.",
        ),
        (
            "",
            "a-(b+c*d)/e",
            "abcd*+-e/",
            "at token 9, ) (step 12): the right rule says go on to the next token",
        ),
        (
            "",
            "a+b*c",
            "+a*bc",
            "the right prefix, but the postfix was asked for",
        ),
        ("", "a+b*c", "a + b * c", "the infix again"),
        ("", "2+3*4", "14", "the right value, but the postfix"),
        ("--to value", "10/3", "3.3", "at least two decimal places"),
        (
            "--from postfix",
            "a b c + +",
            "a+b+c",
            "leaving out brackets that the infix needs",
        ),
        (dollar, "a$b$c", "ab$c$", "grouping $ from the left"),
        (dollar, "a$b$c", "ab$c$", "a $ b $ c is a $ (b $ c)"),
    ];
    for (options, expression, answer, words) in cases {
        let feedback = check(options, expression, answer)["feedback"].to_string();
        assert!(feedback.contains(words), "{feedback}");
    }
}

#[test]
fn written_moves_and_faults_are_marked() {
    let rows = [
        (
            "a-b-c",
            "Output a; push -; output b; pop - to the output; push; output; pop",
            "moves",
            "right",
        ),
        (
            "a-b-c",
            "output push output push output pop pop",
            "moves",
            "wrong",
        ),
        ("a-b", "output push output", "moves", "wrong"),
        (
            "(a^-b)",
            "1. push( 2. output A 3. push $ 4. push - 5. output 6. pop ~ 7. pop ^ 8. pop (",
            "moves",
            "right",
        ),
        (
            "(a)",
            "push (; output a; pop ( to the output",
            "moves",
            "wrong",
        ),
        ("a-b", "output b; push -; output a; pop -", "moves", "wrong"),
        ("a-b", "output a; push ~; output b; pop ~", "moves", "wrong"),
        ("a-b", "a b -", "moves", "unreadable"),
        ("a + b c", "token 4", "errors", "right"),
        ("a + b c", "2", "errors", "wrong"),
        ("a + b c", "c", "errors", "unreadable"),
        ("a + b", "1", "errors", "bad-expression"),
    ];
    let sheet = rows
        .map(|(expression, answer, drill, _)| format!("s,{expression},{answer},{drill}\n"))
        .concat();
    let marked = piped(
        &["grade", "-", "--format", "json"],
        format!("student,expression,answer,drill\n{sheet}"),
    )
    .json();
    assert_eq!(
        marked
            .iter()
            .map(|row| row["status"].clone())
            .collect::<Vec<_>>(),
        rows.map(|row| row.3)
    );
    assert_eq!(
        [&marked[1]["mistakes"][0], &marked[2]["mistakes"][0]],
        ["tie-stays", "no-flush"]
    );
}

#[test]
fn a_worksheet_is_set_in_a_course_s_own_symbols() {
    let table = "demos/tables/dollar-power.toml";
    let key = shunt(&[
        "worksheet",
        "--table",
        table,
        "--level",
        "4",
        "--seed",
        "1",
        "--answers",
        "--format",
        "csv",
    ])
    .out;
    let rows = piped(&["grade", "-", "--table", table, "--format", "json"], &key).json();
    assert!(!key.contains('^') && rows.len() == 10, "{key}");
    assert!(
        rows.iter()
            .all(|row| row["correct"] == true && row["expression"].to_string().contains('$'))
    );
}

#[test]
fn an_answer_that_cannot_be_read_is_not_called_wrong() {
    for (options, answer) in [
        ("", "no idea"),
        ("", "a b ? +"),
        ("--to infix", "a +"),
        ("--to value --let a=1,b=2", "three"),
    ] {
        assert_eq!(
            check(options, "a+b", answer)["status"],
            "unreadable",
            "{answer}"
        );
    }
}

#[test]
fn a_sheet_reads_the_same_however_it_was_saved() {
    let clean =
        "student,expression,answer\nZoë,a-b-c,abc--\ns2,-a*b,a ~ b *\ns3,a+b,\ns4,a+b,#NAME?\n";
    let expected = piped(&["grade", "-", "--format", "json"], clean);
    let statuses: Vec<_> = expected
        .json()
        .iter()
        .map(|row| row["status"].clone())
        .collect();
    assert_eq!(statuses, ["wrong", "right", "blank", "unreadable"]);
    let untidy = "Quiz 2;;;\n\n\
         Answer;Room;EXPRESSION; Student \n\
         abc--;1;a-b-c;Zoë\n\
         ;;;\n\
         \"a ~ b *\";1;'-a*b;s2\n\
         ;1;a+b;s3\n\
         #NAME?;1;a+b;s4\n";
    for (form, bytes) in [clean, untidy, &clean.replace(',', "\t")]
        .into_iter()
        .flat_map(saved_forms)
    {
        assert_eq!(
            piped(&["grade", "-", "--format", "json"], bytes).out,
            expected.out,
            "{form}"
        );
    }
}

#[test]
fn no_row_is_dropped_or_misread() {
    let ran = piped(
        &["grade", "-", "--format", "json"],
        "student,expression,answer\n\ns1,a+,ab+\ns2,a+b,a,b,+\ns3\n",
    );
    assert_eq!(
        ran.json()
            .iter()
            .map(|row| row["status"].clone())
            .collect::<Vec<_>>(),
        ["bad-expression", "unreadable", "bad-expression"]
    );
    ran.assert_fails(1, "-:3: error: missing operand");
    piped(
        &["grade", "-"],
        "student,expression,answer\ns1,a+b,\"ab+\ns2,a+b,ab+\n",
    )
    .assert_fails(2, "line 2: a quotation mark is not closed");
    piped(&["grade", "-"], "name,expression,answer\n").assert_fails(2, "missing: student");
}

#[test]
fn graded_cells_stay_text() {
    let out = piped(
        &["grade", "-", "--to", "prefix", "--format", "csv"],
        "student,expression,answer\n=1+1,a+b,'+ab\n",
    )
    .out;
    assert!(
        out.lines()
            .nth(1)
            .unwrap()
            .starts_with("'=1+1,a+b,'+ab,true,'+ a b,"),
        "{out}"
    );
}

#[test]
fn every_worksheet_has_distinct_problems_and_a_key_that_grades_as_right() {
    let kinds = [
        "--to postfix",
        "--to prefix",
        "--to infix",
        "--to value",
        "--drill moves",
        "--drill errors",
    ];
    for (kind, level) in kinds
        .into_iter()
        .flat_map(|kind| (1..=5).map(move |level| (kind, level)))
    {
        let key = shunt_on(
            &format!("worksheet {kind} --level {level} --seed 3 --count 15 --format csv"),
            "--answers",
        )
        .out;
        let rows = piped(&["grade", "-", "--format", "json"], key).json();
        assert!(rows.iter().all(|row| row["correct"] == true), "{rows:?}");
        assert_eq!(
            rows.iter()
                .map(|row| row["expression"].to_string())
                .collect::<BTreeSet<_>>()
                .len(),
            15
        );
    }
}

fn worksheet_with_answers(options: &str) -> String {
    shunt(
        &format!("worksheet --seed 7 --answers {options}")
            .split(' ')
            .collect::<Vec<_>>(),
    )
    .out
}

/// Teachers keep seeds. If this snapshot changes, their old answer keys no longer fit.
#[test]
fn a_seed_keeps_giving_the_same_problems() {
    let options = [
        "--count 3 --level 1",
        "--count 3 --level 5",
        "--count 2 --level 2 --drill moves",
        "--count 3 --level 4 --drill errors",
        "--count 2 --level 4 --to prefix --format latex",
        "--count 1 --level 1 --format gift",
        "--count 1 --to value --format gift",
    ];
    insta::assert_snapshot!(options.map(worksheet_with_answers).join("\n"));
}

fn run_with_data(folder: &std::path::Path, arguments: &[&str], reply: &str) -> Ran {
    finish(
        command(arguments).env("SHUNT_DATA_DIR", folder),
        reply.as_bytes(),
    )
}

#[test]
fn progress_of_format_1_opens_whole_and_reset_asks_first() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("progress.jsonl");
    let sample = include_str!("../data/progress-1.jsonl");
    std::fs::write(&path, sample).unwrap();
    let clean = run_with_data(folder.path(), &["progress"], "");
    insta::assert_snapshot!(clean.out);
    let damaged = sample.replacen(
        '\n',
        "\n{\"format\":1,\"ti\0\0\0\n{\"format\":2,\"more\":[]}\n",
        1,
    );
    for (form, bytes) in saved_forms(&damaged) {
        std::fs::write(&path, bytes).unwrap();
        let ran = run_with_data(folder.path(), &["progress"], "");
        assert!(
            ran.out == clean.out && ran.err.contains("1 damaged, 1 from a newer shunt"),
            "{form}: {ran:?}"
        );
    }
    assert!(
        run_with_data(folder.path(), &["progress", "--reset"], "")
            .err
            .contains("Nothing was changed")
            && path.exists()
    );
    assert!(
        run_with_data(folder.path(), &["progress", "--reset"], "yes\n")
            .err
            .contains("is reset")
            && !path.exists()
    );
}

#[test]
fn logic_is_explained_in_its_own_operators() {
    let feedback = check("", "A OR B AND NOT C", "A B OR C NOT AND")["feedback"].to_string();
    assert!(
        feedback.contains("are NOT, then AND, then OR") && !feedback.contains('*'),
        "{feedback}"
    );
    assert_eq!(check("--to value", "TRUE AND FALSE", "F")["correct"], true);
}

#[test]
fn a_course_of_format_1_keeps_its_ticks() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("course.jsonl"),
        include_str!("../data/course-1.jsonl"),
    )
    .unwrap();
    let report = crate::run::finish(
        crate::run::command(&["progress"]).env("SHUNT_DATA_DIR", folder.path()),
        b"",
    )
    .out;
    let done: Vec<_> = report
        .lines()
        .filter(|line| line.contains("  done  "))
        .map(|line| line.split("  ").next().unwrap())
        .collect();
    assert_eq!(done, ["Three notations", "Evaluating postfix"]);
}

fn right_depth_row(problem: &serde_json::Value) -> String {
    format!(
        "ann,{},{},depth\n",
        problem["expression"], problem["answer"]
    )
}

#[test]
fn a_worksheet_on_depth_is_graded_by_its_own_key() {
    let sheet = shunt(&[
        "worksheet",
        "--drill",
        "depth",
        "--level",
        "3",
        "--seed",
        "1",
        "--format",
        "json",
    ])
    .json();
    let rows: String = sheet.iter().map(right_depth_row).collect();
    let marks = piped(
        &["grade", "-", "--format", "json"],
        format!("student,expression,answer,drill\n{rows}bob,a*(b+c),2,depth"),
    )
    .json();
    let wrong: Vec<_> = marks
        .iter()
        .filter(|mark| mark["correct"] != true)
        .map(|mark| (&mark["student"], &mark["expected"]))
        .collect();
    assert_eq!(wrong, [(&"bob".into(), &"3".into())]);
}
