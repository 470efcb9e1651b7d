//! Random expressions that look like a textbook's.

use crate::diagnosis::Level;
use crate::machine::rewrite;
use crate::number::{Arithmetic, Budget, Numbers, Operation, Value};
use crate::random::Random;
use crate::syntax::{Notation, Table, TableChoice, read_expression};

/// The names of operands. Letters that look like digits are left out.
const LETTERS: &str = "abcdefghjkmnpqrstuvwxyz";
const MAX_VALUE: i64 = 150;

/// One expression, in both notations.
pub(super) struct Shape {
    pub infix: String,
    pub postfix: String,
}

impl Shape {
    /// Makes one try at an expression. With `numbers`, its operands are digits and every value is
    /// small and whole.
    pub fn draw(random: &mut Random, level: Level, numbers: Option<Numbers>) -> Option<Self> {
        let postfix = random_postfix(random, level, numbers)?;
        let expression = read_expression(&postfix, Notation::Postfix, &TableChoice::Automatic);
        let infix = rewrite(&expression, Notation::Infix).ok()?;
        if suits(level, &infix, &postfix) {
            Some(Self { infix, postfix })
        } else {
            None
        }
    }

    /// The infix with one slip of the pen, which may or may not have left it malformed.
    pub fn damaged(&self, random: &mut Random) -> String {
        let expression = read_expression(&self.infix, Notation::Infix, &TableChoice::Automatic);
        let mut tokens: Vec<_> = (0..expression.count())
            .map(|id| expression.lexeme(id).into_owned())
            .collect();
        let place = random.below(tokens.len());
        match (tokens[place].as_str(), random.below(3)) {
            (")", 0) => tokens[place] = "]".to_owned(),
            (")", 1) if place + 1 < tokens.len() => tokens.swap(place, place + 1),
            ("*" | "/", 0) => tokens.insert(place, "+".to_owned()),
            _ => {
                tokens.remove(place);
            }
        }
        tokens
            .join(" ")
            .replace("( ", "(")
            .replace(" )", ")")
            .replace(" ]", "]")
    }
}

fn random_postfix(random: &mut Random, level: Level, numbers: Option<Numbers>) -> Option<String> {
    use Operation::*;
    let operators = match level {
        Level::One => 2,
        Level::Two | Level::Three => 3 + random.below(2),
        Level::Four => 4 + random.below(2),
        Level::Five => 5 + random.below(2),
    };
    let first_letter = if random.one_in(2) {
        0
    } else {
        random.below(LETTERS.len() - operators)
    };
    let letters = if random.one_in(4) {
        LETTERS.to_uppercase()
    } else {
        LETTERS.to_owned()
    };
    let mut names = letters.chars().skip(first_letter);
    let mut operations = if level < Level::Four {
        vec![Add, Subtract, Multiply, Divide]
    } else {
        vec![Add, Subtract, Multiply, Divide, Power, Power]
    };
    let mut words = Vec::new();
    let mut stack = Vec::new();
    let mut operands_left = operators + 1;
    while operands_left > 0 || stack.len() > 1 {
        let mut value = 1 + random.below(9) as i64;
        if stack.len() < 2 || (operands_left > 0 && random.one_in(2)) {
            words.push(if numbers.is_some() {
                value.to_string()
            } else {
                names.next()?.to_string()
            });
            operands_left -= 1;
        } else {
            let right = stack.pop()?;
            let left = stack.pop()?;
            random.shuffle(&mut operations);
            let (operation, result) = first_tidy(&operations, numbers, level, left, right)?;
            value = result;
            words.push(Table::classic().find(operation)?.polish.clone());
        }
        if level == Level::Five && random.one_in(8) {
            words.push("~".to_owned());
            value = -value;
        }
        stack.push(value);
    }
    Some(words.join(" "))
}

/// The first operation that gives a tidy result, with that result. With names for operands, any
/// will do.
fn first_tidy(
    operations: &[Operation],
    numbers: Option<Numbers>,
    level: Level,
    left: i64,
    right: i64,
) -> Option<(Operation, i64)> {
    let Some(numbers) = numbers else {
        return Some((operations[0], 0));
    };
    for &operation in operations {
        if let Some(result) = tidy_result(numbers, level, operation, left, right) {
            return Some((operation, result));
        }
    }
    None
}

/// The result, if it is one that a student can work out in their head and that teaches something.
fn tidy_result(
    numbers: Numbers,
    level: Level,
    operation: Operation,
    left: i64,
    right: i64,
) -> Option<i64> {
    let trivial = match operation {
        Operation::Power => left.abs() < 2 || !(2..=5).contains(&right),
        Operation::Multiply | Operation::Divide => right == 1,
        _ => false,
    };
    if trivial {
        return None;
    }
    let result = Arithmetic::new(numbers, Budget::LOCAL).binary(
        operation,
        &Value::Small(left),
        &Value::Small(right),
    );
    let lowest = if level < Level::Three { 0 } else { -MAX_VALUE };
    result
        .ok()?
        .as_small()
        .filter(|&value| value != 0 && (lowest..=MAX_VALUE).contains(&value))
}

fn suits(level: Level, infix: &str, postfix: &str) -> bool {
    let nesting = deepest_nesting(infix);
    let signs = postfix.matches('~').count();
    let powers = postfix.matches('^').count();
    // A textbook puts a sign only at the start or after a bracket.
    let odd_sign = infix
        .split(' ')
        .skip(1)
        .any(|word| word.len() > 1 && word.starts_with('-'))
        || infix.contains("--");
    match level {
        Level::One | Level::Two => nesting == 0,
        Level::Three => nesting == 1,
        Level::Four => nesting <= 1 && (1..=2).contains(&powers),
        Level::Five => {
            let features = [nesting == 2, signs == 1, postfix.contains("^ ^")]
                .into_iter()
                .filter(|&has| has)
                .count();
            features >= 2 && nesting <= 2 && signs <= 1 && powers <= 2 && !odd_sign
        }
    }
}

fn deepest_nesting(infix: &str) -> usize {
    let mut depth = 0;
    let mut deepest = 0;
    for symbol in infix.chars() {
        match symbol {
            '(' => depth += 1,
            ')' => depth -= 1,
            _ => {}
        }
        deepest = deepest.max(depth);
    }
    deepest
}
