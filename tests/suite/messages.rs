//! Every error message, as a user sees it.

use crate::run::{piped, shunt_on};

fn transcript((options, input): (&str, &str)) -> String {
    let ran = shunt_on(options, input);
    format!(
        "$ {options} {input:?}\n{}{}[{}]\n",
        ran.out, ran.err, ran.status
    )
}

#[test]
fn errors_in_expressions() {
    let infix = [
        "",
        "a # b",
        "2 & 1",
        "a § b",
        "a \x1b b",
        "1.2.3",
        "* a",
        "a +",
        "a + * b",
        "(2 *) 3",
        "2x",
        "3 x 4",
        "5x3",
        "10 mod",
        "50% * 2",
        "1. 2+3",
        "6:2",
        "(a)(b)",
        "sqr(4)",
        "3+()",
        "a + b)",
        "(a + b",
        "(a + b]",
        "2,5",
        "1,000 + 1",
        "a; b",
        "sin x",
        "max(1)",
        "5 6 *",
        "길이 größe",
        "width + 1",
        "1/(2-2)",
        "0^-1",
        "(-8)^0.5",
        "sqrt(-8)",
        "exp(1000)",
        "log10(10^309)",
        "sqrt(171!)",
        "log10(10^-400)",
        "pi/10^-400",
        "(-1)!",
        "9^9^9",
        "1e999999999",
        "99999999!",
    ];
    let others = [
        ("eval --numbers int", "1.5 + 1"),
        ("eval --table classic", "1 < 2"),
        ("eval --from postfix", "12 +"),
        ("eval --from postfix", "+"),
        ("eval --from postfix", "1 2 3 +"),
        ("eval --from postfix", "( 1 2 ) + 3 *"),
        ("eval --from prefix", "1 + 2"),
        ("convert --capacity 3", "1+2*(3+4)"),
        ("convert --compact", "12+3"),
        ("convert --compact", "sin(x)+y"),
        ("eval --let a", "a"),
        ("eval --let a=2,5", "a"),
        ("eval --let a=1/0", "a"),
        ("eval --stack linked --capacity 2", "1"),
        ("eval --format json", "1"),
        ("eval --table clasic", "1"),
    ];
    insta::assert_snapshot!(
        infix
            .map(|input| ("eval", input))
            .into_iter()
            .chain(others)
            .map(transcript)
            .collect::<Vec<_>>()
            .join("\n")
    );
}

fn table_entry(symbol: &str, computes: &str, rest: &str) -> String {
    format!("[[operator]]\nsymbol = \"{symbol}\"\ncomputes = \"{computes}\"\n{rest}\n")
}

fn refusal_of_table(table: String) -> String {
    let ran = piped(&["eval", "--table", "-", "1"], table);
    format!("[{}] {}", ran.status, ran.err)
}

#[test]
fn tables_that_cannot_work() {
    let plus = table_entry("+", "add", "precedence = 1");
    let dual_plus = table_entry("+", "add", "input = 1\nstack = 2");
    let tables = [
        String::new(),
        "format = 2".to_owned(),
        "name = “mine”".to_owned(),
        "name\u{a0}= \"mine\"".to_owned(),
        "[operator]\nsymbol = \"+\"".to_owned(),
        table_entry("+", "add", "precedence = \"1\""),
        table_entry("+", "plus", "precedence = 1"),
        table_entry("+", "add", "precedance = 1"),
        table_entry("+", "add", ""),
        table_entry("(", "add", "precedence = 1"),
        table_entry("=", "assign", "precedence = 1"),
        table_entry("!", "factorial", "precedence = 1\nposition = \"infix\""),
        plus.clone() + &plus,
        plus.clone() + &table_entry("^", "power", "precedence = 1\nassociativity = \"right\""),
        plus + &table_entry("sin", "sin", "precedence = 0"),
        dual_plus.clone() + &table_entry("*", "multiply", "input = 2\nstack = 4"),
        dual_plus + "[brackets]\ninput = 2\nstack = 0",
    ];
    insta::assert_snapshot!(tables.map(refusal_of_table).concat());
}

#[test]
fn a_table_with_no_sign_says_so_and_suggests_nothing() {
    let ran = piped(
        &["eval", "--table", "-", "-3"],
        "[[operator]]\nsymbol = '-'\ncomputes = 'subtract'\nprecedence = 1",
    );
    ran.assert_fails(1, "no operator that computes `negate`");
    assert!(!ran.err.contains("did you mean"));
}

#[test]
fn listing_a_lesson_notes_what_would_surprise_in_the_lecture() {
    let lesson = "[[slide]]\n\
         expression = 'a b +'\n\
         [[slide]]\n\
         expression = 'a+b'\n\
         step = 99\n\
         mistake = 'power-left'";
    let ran = piped(&["lesson", "--list", "-"], lesson);
    for note in [
        "slide 1 stops at an error: missing operator",
        "slide 2 opens at step 99",
        "does not change its result",
    ] {
        ran.assert_fails(0, note);
    }
    assert_eq!(shunt_on("lesson --list", "powers").err, "");
    let late = piped(
        &["lesson", "--list", "-"],
        "[[slide]]\nexpression = 'a+b'\nask = 'next'\nask_at = 30",
    );
    late.assert_fails(0, "cannot ask its question. It has no step after");
    assert_eq!(late.out, "a+b  [asks: next]\n");
    piped(&["lesson", "--list", "-"], "x = 2\ny = x - 2\n1 / y")
        .assert_fails(0, "slide 3 stops at an error: division");
}

#[test]
fn a_slide_with_no_expression_is_listed_by_its_question() {
    let listed = piped(
        &["lesson", "--list", "-"],
        "[[slide]]\nask = 'choice'\nquestion = 'Is `pop` slow?'\n\
         choices = [{ text = 'yes' }, { text = 'no', right = true }]",
    );
    assert_eq!(listed.out, "Is pop slow?  [asks: choice]\n");
}

fn refusal_of_lesson(lesson: String) -> String {
    let ran = piped(&["lesson", "--list", "-"], lesson);
    format!("[{}] {}", ran.status, ran.err)
}

#[test]
fn lessons_that_cannot_work() {
    let slide = "[[slide]]\nexpression = \"a\"\n";
    let lessons = [
        format!("expression = \"b\"\n{slide}"),
        format!("{slide}\n[[slide]]\nnote = \"b\""),
        format!("{slide}method = \"duel\""),
        format!("{slide}text = \"b\""),
        format!("{slide}values = {{ a = true }}"),
        format!("{slide}capacity = 0"),
        format!("{slide}capacity = -1"),
        format!("{slide}step = \"3\""),
        format!("{slide}note = 3"),
        format!("{slide}table = \"missing.toml\""),
        format!("{slide}ask = \"why\""),
        format!("{slide}ask_at = 2"),
        format!("{slide}practice = [\"tie-stays\"]"),
        format!("ask = \"next\"\n{slide}"),
        "# nothing".to_owned(),
    ];
    insta::assert_snapshot!(lessons.map(refusal_of_lesson).concat());
}

fn fix_offered(input: &str) -> Option<String> {
    let ran = shunt_on("convert", input);
    assert_eq!(ran.status, 1, "{input}");
    ran.err
        .split("did you mean `")
        .nth(1)
        .map(|rest| rest.trim_end().trim_end_matches("`?").to_owned())
}

#[test]
fn a_fix_is_offered_only_if_it_is_well_formed_and_likely() {
    let likely = [
        ("2(a)(b", "2*(a)*(b)"),
        ("((a + b", "((a + b))"),
        ("2 x 3 x 4", "2 * 3 * 4"),
        ("2sin(x)", "2*sin(x)"),
        ("1 000 000 + 1", "1000000 + 1"),
        ("a + b -", "a + b"),
        ("a_{1} + a_{2}", "a_1 + a_2"),
        ("a =< b", "a <= b"),
        ("8 : 2 : 2", "8 / 2 / 2"),
        (r"$\frac{a+1}{2}$", "$(a+1) / 2$"),
        (r"1/\frac{\frac{a}{b}}{c}", "1/(((a / b)) / c)"),
    ];
    for (input, fix) in likely {
        assert_eq!(fix_offered(input).as_deref(), Some(fix), "{input}");
    }
    let unlikely = [
        "7 // 2",
        "1 << 2",
        "a === b",
        "7 xor 2",
        "$2+3",
        "i++",
        "Q: a + b",
        r"\sqrt[3]{8}",
        "2 1/2",
        "f(x)",
        "avg(2,4)",
        "0x1F",
        "1_000",
        "a ~ b",
        "p => q",
        "a ? b : c",
        "2(3 +* 4)",
    ];
    for input in unlikely {
        assert_eq!(fix_offered(input), None, "{input}");
    }
}
