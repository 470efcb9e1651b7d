//! One reader and one judge: a spelling that is right for one kind of question is right for every
//! kind.

use proptest::prelude::*;

use super::*;
use crate::choice::Choice;
use crate::diagnosis::answer::reader::Answer;
use crate::support::properties::seeded;
use crate::support::textbook::{self, Conversion, Making};
use crate::support::trees::trees;

/// The verdict in a word.
fn verdict(question: &Question, answer: &str) -> &'static str {
    let verdict = judge(question, answer).unwrap();
    match (&verdict.outcome, verdict.mistakes().first()) {
        (Outcome::Right, _) => "right",
        (Outcome::Unreadable(_), _) => "unreadable",
        (Outcome::Wrong(_), Some(mistake)) => mistake.name(),
        (Outcome::Wrong(_), None) => "wrong",
    }
}

/// Each puts one spelling in place of another. They are applied in this order.
const TOKEN_SPELLINGS: &[(&str, &str)] = &[
    ("~", "neg"),
    ("~", "-"),
    ("~", "⊖"),
    ("^", "$"),
    ("^", "↑"),
    ("^", "⋀"),
    ("*", "×"),
    ("*", "x"),
    ("*", "х"),
    ("/", "÷"),
    ("+", "＋"),
    ("- -", "—"),
    ("-", "–"),
    ("-", "─"),
    ("-", "ー"),
    ("p", "P"),
    ("p", "р"),
    ("a", "Α"),
    ("(", "（"),
    ("2", "٢"),
];

/// Each goes round a whole answer.
const TRIMMINGS: &[(&str, &str)] = &[("", ""), ("= ", ""), ("", "."), (" ", " #"), ("[", "]")];

fn respelt(text: &str, spellings: &[(&str, &str)]) -> String {
    let mut text = text.to_owned();
    for (ours, theirs) in spellings {
        text = text.replace(ours, theirs);
    }
    text
}

proptest! {
    #![proptest_config(seeded(1, 80))]

    #[test]
    fn a_spelling_is_right_for_every_kind_of_question(
        tree in trees(&["a", "p", "2", "17"], &['+', '-', '-', '*', '/', '^']),
        spellings in proptest::sample::subsequence(TOKEN_SPELLINGS, 0..4),
        (before, after) in proptest::sample::select(TRIMMINGS),
        place in 0..12usize,
    ) {
        let infix = tree.bracketed();
        let work = Conversion::of(&infix, false);
        let place = place % (work.rows.len() - 1);
        let written = |ours: &str| match ours {
            "" => "Empty".to_owned(),
            _ => format!("{before}{}{after}", respelt(ours, &spellings)),
        };
        // The question is not one group, so that brackets round an answer cannot have been copied
        // from it.
        let asked = to_postfix(&format!("{infix} + 2"));
        let sum = format!("{} 2 +", tree.postfix());
        let in_brackets = textbook::result(&sum, false, Making::Infix).replace("(- ", "(~ ");
        let moves = Conversion::of(asked.expression.source(), false).moves;
        let moves: Vec<_> = moves
            .iter()
            .map(|(kind, token)| format!("{kind} {}", respelt(token, &spellings)))
            .collect();
        let rebuilding = question(&sum, Notation::Postfix, Target::Infix);
        let pieces =
            &textbook::stacks(&sum, false, Making::Infix)[place.min(sum.split(' ').count() - 1)];
        let cases = [
            (asked.clone(), written(&sum)),
            (
                asked.asking(Target::Prefix),
                written(&format!("+ {} 2", tree.prefix())),
            ),
            (rebuilding.clone(), written(&in_brackets)),
            (
                asked.clone().wanting(Wanted::Brackets),
                written(&in_brackets),
            ),
            (
                stack_after(&asked, place as u32),
                written(&work.rows[place][0]),
            ),
            (
                stack_after(&rebuilding, place.min(sum.split(' ').count() - 1) as u32),
                written(&pieces.join(", ")),
            ),
            (asked.clone().wanting(Wanted::Moves), moves.join(", ")),
        ];
        for (question, mut answer) in cases {
            // Here the brackets are what is being marked.
            if matches!(question.wanted, Wanted::Brackets) && before == "[" {
                answer = respelt(&in_brackets, &spellings);
            }
            prop_assert_eq!(
                verdict(&question, &answer),
                "right",
                "{:?} for {}",
                answer,
                question.key().unwrap()
            );
        }
        let (run, rows) = table_of(&asked);
        let cells = [written(&work.rows[place][0]), written(&work.rows[place][1])];
        prop_assert!(
            matches!(
                judge_row(&asked, &run, &rows[place], &cells),
                RowVerdict::Right
            ),
            "{:?}",
            cells
        );
    }
}

fn tokens_as_typed(question: &Question, typed: &str) -> String {
    let answer = Answer::read(question, typed).unwrap();
    let tokens = answer.likeliest().unwrap().typed.iter();
    let texts: Vec<_> = tokens.map(|token| &typed[token.span.range()]).collect();
    texts.join("|")
}

#[test]
fn each_token_keeps_its_place_in_the_text_as_typed() {
    let product = to_postfix("a * (p - 12)");
    assert_eq!(tokens_as_typed(&product, " = [Aр12ー x]."), "A|р|12|ー|x");
    assert_eq!(
        tokens_as_typed(&product, "a, p, 12 − \\times"),
        "a|p|12|−|\\times"
    );
    assert_eq!(tokens_as_typed(&to_postfix("ab * 34"), "ab34×"), "ab|34|×");
    let brackets = product.wanting(Wanted::Brackets);
    assert_eq!(
        tokens_as_typed(&brackets, "（А x (P─12))"),
        "（|А|x|(|P|─|12|)|)"
    );

    let typed = "[9, 3 1/2; − 4]";
    let values = tokens_so_far(&brackets, Shape::Values, &typed[1..typed.len() - 1]);
    assert_eq!(&typed[1..][values[3].span.range()], "− 4");
}

#[test]
fn a_value_is_spelt_alike_alone_in_a_stack_and_in_a_table() {
    let cases: [(&str, &[&str]); 4] = [
        (
            "7 2 /",
            &["7/2", "7 / 2", "3.5", "3,5", "3 1/2", "٣٫٥", "7÷2"],
        ),
        (
            "2 6 -",
            &["-4", "−4", "~4", "4~", "4 ~", "- 4", "neg 4", "ー4", "-4.0"],
        ),
        ("1 3 /", &["1/3", "0.33", ".333", "0,33"]),
        ("35 36 *", &["1260", "1,260", "１２６０"]),
    ];
    for (postfix, spellings) in cases {
        let alone = question(postfix, Notation::Postfix, Target::Value);
        let longer = question(&format!("9 {postfix} *"), Notation::Postfix, Target::Value);
        let (run, rows) = table_of(&longer);
        for spelling in spellings {
            for (before, after) in TRIMMINGS {
                let answer = format!("{before}{spelling}{after}");
                assert_eq!(verdict(&alone, &answer), "right", "{answer}");
                for gap in [" ", ", ", "; "] {
                    let stack = format!("{before}9{gap}{spelling}{after}");
                    assert_eq!(
                        verdict(&stack_after(&longer, 3), &stack),
                        "right",
                        "{stack}"
                    );
                    let row = judge_row(&longer, &run, &rows[3], &[stack, String::new()]);
                    assert!(matches!(row, RowVerdict::Right), "{spelling}");
                }
            }
        }
    }
    for count in ["2", "2.", "= 2", "٢", "2.0"] {
        assert_eq!(
            verdict(&to_postfix("a+b*c").wanting(Wanted::Depth), count),
            "right"
        );
        assert_eq!(
            verdict(&to_postfix("a b").wanting(Wanted::Fault), count),
            "right"
        );
    }
}

#[test]
fn no_spelling_makes_a_wrong_answer_right() {
    let cases = [
        ("p - q", "pq~"),
        ("-p * q", "pq*-"),
        ("p - q - r", "pqr—"),
        ("12 + 3", "1 23 +"),
        ("a - а", "аa-"),
        ("(a + b) * c", "(ab+)c*"),
    ];
    for (infix, answer) in cases {
        assert_ne!(verdict(&to_postfix(infix), answer), "right", "{answer}");
    }
    let values = stack_after(&question("9 2 6 - *", Notation::Postfix, Target::Value), 3);
    for (answer, expected) in [
        ("9 4", "operands-swapped"),
        ("9", "wrong"),
        ("-4 9", "unreadable"),
        ("9 four", "unreadable"),
    ] {
        assert_eq!(verdict(&values, answer), expected, "{answer}");
    }
}

#[test]
fn keyboards_and_textbooks_do_not_decide_a_verdict() {
    let cases = [
        ("p * - (q - r)", "pqr--*"),
        ("p - (q - r)", "pqr—"),
        ("p - q - r", "pq—r—"),
        ("p - q", "pq─"),
        ("a - b - c", "аb-с-"),
        ("а - б", "aб-"),
        ("データ - x", "データ x ー"),
        ("rate * hours", "RATEHOURS*"),
    ];
    for (infix, answer) in cases {
        assert_eq!(verdict(&to_postfix(infix), answer), "right", "{answer}");
    }
    assert_eq!(
        verdict(&to_postfix("-p + q").asking(Target::Prefix), "+-pq"),
        "right"
    );
    let brackets = to_postfix("p * q ^ r").wanting(Wanted::Brackets);
    assert_eq!(verdict(&brackets, "(p×(q$r))"), "right");
    assert_eq!(verdict(&brackets, "((p x q) $ r)"), "no-precedence");
    assert_eq!(verdict(&brackets, "p*(q^r)"), "wrong");
}

#[test]
fn an_empty_stack_has_its_words_unless_they_are_names() {
    for word in ["empty", "Nothing", "none.", "[]", "[ ]", "(empty)"] {
        assert_eq!(
            verdict(&stack_after(&to_postfix("a + b"), 0), word),
            "right",
            "{word}"
        );
        let after_bracket = stack_after(&to_postfix("a - (b + c) * d"), 6);
        assert_eq!(verdict(&after_bracket, word), "pop-past-bracket", "{word}");
    }
    let named = stack_after(&to_postfix("none + b"), 0);
    assert_eq!(
        [verdict(&named, "none"), verdict(&named, "empty")],
        ["wrong", "right"]
    );
}

#[test]
fn a_row_follows_from_the_student_s_own_row_before() {
    let asked = to_postfix("a * (b - c) + d");
    let (run, rows) = table_of(&asked);
    let cases = [
        (3, ["(", "a*"], ["(", "a * b"], true),
        (3, ["(", "a*"], ["(", "a b"], false),
        (6, ["* ( + -", "abc"], ["*", "abc+-"], false),
        (6, ["* ( - -", "abc"], ["*", "abc--"], true),
        (7, ["", "abc-*"], ["+", "abc-*"], true),
        (9, ["* +", "abc-d"], ["empty", "abc-d+*"], true),
        (3, ["a", ""], ["a", "b"], false),
        (3, ["?", "a"], ["", "a b"], false),
    ];
    for (row, before, typed, follows) in cases {
        let before = before.map(str::to_owned);
        let typed = typed.map(str::to_owned);
        assert_eq!(
            follows_from(&asked, &run, &rows[row], &before, &typed),
            follows,
            "{typed:?}"
        );
    }
}
