//! Seeded properties of the engine.

use proptest::prelude::*;
use proptest::sample::select;
use shunt::{Method, Notation, Numbers, Options, Stepper, convert, evaluate};

use crate::support::properties::seeded;
use crate::support::trees::{parse, trees};

const LEAVES: &[&str] = &["a", "b", "x", "2", "3"];
const OPERATORS: &[char] = &['+', '-', '*', '/', '%', '^'];
const METHODS: [Method; 4] = [
    Method::Simple,
    Method::Dual,
    Method::NoPeek,
    Method::TwoStack,
];
const NOTATIONS: [Notation; 3] = [Notation::Infix, Notation::Postfix, Notation::Prefix];

/// Tokens in any order, so mostly malformed.
fn soup(tokens: &'static [&'static str]) -> impl Strategy<Value = String> {
    proptest::collection::vec(select(tokens), 0..9).prop_map(|tokens| tokens.join(" "))
}

/// Fully bracketed infix, in the spellings of courses.
fn course_expressions() -> impl Strategy<Value = String> {
    let leaves = ["0", "1", "2", "3", "x", "p", "true", "FALSE"];
    let signs = ["-", "not ", "NOT ", "¬", "!", "⊖", r"\neg ", "√"];
    let binary = [
        "+", "-", "*", "•", "/", "mod", "DIV", "↑", "∧", r"\wedge", "∨", "and", "OR", "&", "|",
        "&&", r"\lor", "<", "<>", ">", r"\le", "==",
    ];
    let one_of = |spellings: &[&'static str]| select(spellings.to_vec());
    one_of(&leaves)
        .prop_map(str::to_owned)
        .prop_recursive(4, 12, 2, move |inner| {
            prop_oneof![
                3 => (one_of(&signs), inner.clone())
                    .prop_map(|(sign, operand)| format!("({sign}{operand})")),
                1 => inner.clone().prop_map(|operand| format!("({operand}!)")),
                6 => (inner.clone(), one_of(&binary), inner)
                    .prop_map(|(left, sign, right)| format!("({left} {sign} {right})")),
            ]
        })
}

fn between(from: Notation, to: Notation) -> Options {
    Options::default().reading(from).writing(to)
}

/// The prefix form and the value.
fn meaning(text: &str, from: Notation) -> (Option<String>, Option<String>) {
    let options = between(from, Notation::Prefix)
        .value("x", "2")
        .unwrap()
        .value("p", "1")
        .unwrap();
    (
        convert(text, &options).ok(),
        evaluate(text, &options).ok().map(|value| value.to_string()),
    )
}

proptest! {
    #![proptest_config(seeded(1, 300))]

    #[test]
    fn a_tree_goes_through_every_notation_and_back(tree in trees(LEAVES, OPERATORS)) {
        for (from, text) in
            NOTATIONS
                .into_iter()
                .zip([tree.bracketed(), tree.postfix(), tree.prefix()])
        {
            for method in METHODS {
                let to =
                    |notation| convert(&text, &between(from, notation).method(method)).unwrap();
                prop_assert_eq!(
                    (to(Notation::Postfix), to(Notation::Prefix)),
                    (tree.postfix(), tree.prefix())
                );
                prop_assert_eq!(parse(&to(Notation::Infix)), Some(tree.clone()));
            }
        }
    }

    #[test]
    fn whatever_is_printed_reads_back_with_the_same_meaning(text in course_expressions()) {
        let (prefix, value) = meaning(&text, Notation::Infix);
        for notation in NOTATIONS {
            let printed = convert(&text, &between(Notation::Infix, notation)).unwrap();
            let (prefix_again, value_again) = meaning(&printed, notation);
            prop_assert_eq!(&prefix_again, &prefix, "{}", printed);
            // `\wedge` is printed as `&&`, which takes any number.
            prop_assert!(
                value_again == value || (value.is_none() && text.contains("wedge")),
                "{}",
                printed
            );
        }
    }

    #[test]
    fn infix_output_has_no_bracket_to_spare(tree in trees(LEAVES, OPERATORS)) {
        let infix = convert(
            &tree.postfix(),
            &between(Notation::Postfix, Notation::Infix),
        )
        .unwrap();
        prop_assert_eq!(
            convert(&infix, &between(Notation::Infix, Notation::Prefix)).unwrap(),
            tree.prefix()
        );
        let mut open = Vec::new();
        for (at, bracket) in infix.match_indices(['(', ')']) {
            let Some(start) = (if bracket == "(" {
                open.push(at);
                None
            } else {
                open.pop()
            }) else {
                continue;
            };
            let without = [&infix[..start], &infix[start + 1..at], &infix[at + 1..]].concat();
            prop_assert_ne!(parse(&without), Some(tree.clone()), "{}", infix);
        }
    }

    #[test]
    fn the_converter_accepts_just_what_the_grammar_does(
        text in soup(&["a", "b", "a", "b", "+", "-", "*", "^", "(", ")"]),
    ) {
        for method in METHODS {
            let to = |notation| {
                convert(&text, &Options::default().writing(notation).method(method)).ok()
            };
            prop_assert_eq!(
                to(Notation::Postfix).zip(to(Notation::Prefix)),
                parse(&text).map(|tree| (tree.postfix(), tree.prefix()))
            );
        }
    }

    #[test]
    fn every_notation_has_the_same_value(
        tree in trees(&["0", "1", "2", "7", "9"], &['+', '-', '*', '/', '%']),
    ) {
        for (from, text) in
            NOTATIONS
                .into_iter()
                .zip([tree.bracketed(), tree.postfix(), tree.prefix()])
        {
            let value = evaluate(
                &text,
                &Options::default().reading(from).numbers(Numbers::Int),
            )
            .ok();
            prop_assert_eq!(
                value.map(|value| value.to_string()),
                tree.whole_value().map(|value| value.to_string())
            );
        }
    }

    #[test]
    fn back_undoes_forward_at_every_step(
        text in prop_oneof![
            trees(LEAVES, OPERATORS).prop_map(|tree| tree.bracketed()),
            soup(&["1", "x", "+", "-", "!", "=", "(", "]", ")", ",", "max", ";", "#"]),
        ],
        method in select(&METHODS[..]),
        from in select(&NOTATIONS[..]),
        to in select(&NOTATIONS[..]),
    ) {
        let text = convert(&text, &between(Notation::Infix, from)).unwrap_or(text);
        let mut stepper = Stepper::new(&text, &between(from, to).method(method));
        let mut steps = vec![stepper.step()];
        while stepper.forward() {
            steps.push(stepper.step());
        }
        for step in steps.iter().rev() {
            prop_assert_eq!(&stepper.step(), step);
            prop_assert!(!step.why.is_empty());
            stepper.back();
        }
        let mut stops = vec![0];
        while stepper.next_token() {
            stops.push(stepper.step().number);
        }
        prop_assert_eq!(stops.pop(), Some(steps.len() - 1));
        while stepper.previous_token() {
            prop_assert_eq!(stops.pop(), Some(stepper.step().number));
        }
    }

    #[test]
    fn the_stepper_ends_where_the_batch_does(
        tree in trees(&["1", "2", "3"], &['+', '-', '*', '/']),
        method in select(&METHODS[..]),
    ) {
        let options = Options::default().method(method);
        let mut stepper = Stepper::new(&tree.bracketed(), &options);
        stepper.seek(usize::MAX);
        let stepped = stepper
            .error()
            .map_or_else(|| Ok(stepper.step().output.concat()), Err);
        prop_assert_eq!(
            stepped,
            evaluate(&tree.bracketed(), &options).map(|value| value.to_string())
        );
    }
}
