//! The loops by themselves, with nothing but an observer that takes notes.

use super::stack::Pushed;
use super::*;
use crate::number::{Bindings, Budget, Numbers};
use crate::syntax::{
    Direction, ErrorKind, Expression, Notation, TableChoice, TokenId, read_expression,
};

struct Notes<'a> {
    expression: &'a Expression,
    lines: Vec<String>,
}

impl Observer for Notes<'_> {
    fn acts(&mut self, action: Action, token: TokenId) -> Progress {
        self.lines
            .push(format!("{action:?} {}", self.expression.symbol(token)));
        Ok(())
    }
}

fn read(text: &str, notation: Notation) -> Expression {
    read_expression(text, notation, &TableChoice::Automatic)
}

fn array<T>() -> Storage<T> {
    Storage::new(StackKind::Array, None)
}

/// The output, in the order written, and every action.
fn converted(text: &str, direction: Direction, rules: &ConversionRules) -> (String, String) {
    let expression = &read(text, Notation::Infix);
    let mut stack = array();
    let mut output = Vec::new();
    let mut notes = Notes {
        expression,
        lines: Vec::new(),
    };
    let mut yard = Yard::new(
        expression,
        direction,
        &mut stack,
        &mut output,
        Some(&mut notes),
    );
    convert(expression.scan(direction), &mut yard, rules).unwrap();
    (
        output
            .iter()
            .map(|&token| expression.symbol(token))
            .collect::<Vec<_>>()
            .join(" "),
        notes.lines.join(", "),
    )
}

fn evaluated(text: &str, notation: Notation, direction: Direction) -> Result<String, ErrorKind> {
    let expression = &read(text, notation);
    let bindings = Bindings::default();
    let calculator = Calculator::new(
        expression,
        &bindings,
        RIGHT_EVALUATION,
        Numbers::Exact,
        Budget::LOCAL,
        Values::Required,
    );
    let first_popped = (RIGHT_EVALUATION.first_popped)(direction);
    let mut evaluator = Evaluator {
        expression,
        stack: &mut array(),
        calculator,
        first_popped,
        observer: &mut Unobserved,
    };
    let answer =
        evaluate(expression.scan(direction), &mut evaluator).map_err(|error| error.kind)?;
    Ok(answer.unwrap().to_string())
}

#[test]
fn every_method_gives_the_same_output() {
    let cases = [
        ("a + b * c", "a b c * +", "c b * a +"),
        ("a - b - c", "a b - c -", "c b a - -"),
        ("a ^ b ^ c", "a b c ^ ^", "c b ^ a ^"),
        ("(a + b) * -c", "a b + c ~ *", "c ~ b a + *"),
        ("max(a + b, c!)", "a b + c ! max", "c ! b a + max"),
    ];
    for rules in [RIGHT_CONVERSION, methods::DUAL, methods::NO_PEEK] {
        for (infix, postfix, prefix_backwards) in cases {
            assert_eq!(converted(infix, Direction::FromLeft, &rules).0, postfix);
            assert_eq!(
                converted(infix, Direction::FromRight, &rules).0,
                prefix_backwards
            );
        }
    }
}

fn steps(text: &str, rules: ConversionRules) -> String {
    converted(text, Direction::FromLeft, &rules).1
}

#[test]
fn each_method_takes_its_own_steps() {
    assert_eq!(
        steps("a*b+c", RIGHT_CONVERSION),
        "Output a, Push *, Output b, CompareAndPop *, Pop *, Push +, Output c, Pop +"
    );
    assert_eq!(
        steps("a+b*c", methods::NO_PEEK),
        "Output a, Push +, Output b, Lift +, CompareAndKeep +, PushBack +, Push *, Output c, Pop \
         *, Pop +"
    );
    assert_eq!(
        steps("a*(b)", methods::DUAL),
        "Output a, Push *, CompareAndKeep *, Push (, Output b, CompareAndKeep (, Discard (, Pop *"
    );
}

#[test]
fn operands_keep_their_sides_in_both_directions() {
    assert_eq!(
        evaluated("8 2 / 1 -", Notation::Postfix, Direction::FromLeft).unwrap(),
        "3"
    );
    assert_eq!(
        evaluated("- / 8 2 1", Notation::Prefix, Direction::FromRight).unwrap(),
        "3"
    );
}

fn postfix_fault(text: &str) -> ErrorKind {
    evaluated(text, Notation::Postfix, Direction::FromLeft).unwrap_err()
}

#[test]
fn too_few_or_too_many_operands_are_errors() {
    assert_eq!(postfix_fault("1 +"), ErrorKind::Underflow { found: 1 });
    assert_eq!(
        postfix_fault("1 2 3 +"),
        ErrorKind::Leftover { count: 2, last: 3 }
    );
}

/// What came of each push, and all that can then be popped.
fn five_pushes(mut stack: Storage<u8>) -> ([Result<Pushed, ErrorKind>; 5], Vec<u8>) {
    let pushes = [1, 2, 3, 4, 5].map(|item| stack.push(item));
    (
        pushes,
        std::iter::from_fn(|| stack.pop()).collect::<Vec<_>>(),
    )
}

#[test]
fn an_array_doubles_or_overflows_and_a_linked_stack_does_neither() {
    let quick = Ok(Pushed::AtOnce);
    let grown = Ok(Pushed::AfterGrowing);
    let full = Err(ErrorKind::Overflow { capacity: 3 });
    assert_eq!(
        five_pushes(array()),
        ([quick, quick, grown, quick, grown], vec![5, 4, 3, 2, 1])
    );
    assert_eq!(
        five_pushes(Storage::new(StackKind::Array, Some(3))),
        ([quick, quick, quick, full, full], vec![3, 2, 1])
    );
    assert_eq!(
        five_pushes(Storage::new(StackKind::Linked, None)),
        ([quick; 5], vec![5, 4, 3, 2, 1])
    );
}
