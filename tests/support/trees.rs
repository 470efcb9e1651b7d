//! An oracle that shares nothing with the machines: trees, and a small recursive parser.

use proptest::prelude::*;
use proptest::sample::select;

#[derive(Clone, Debug, PartialEq)]
pub enum Tree {
    Leaf(String),
    Sign(Box<Tree>),
    Binary(Box<Tree>, char, Box<Tree>),
}

pub fn trees(
    leaves: &'static [&'static str],
    operators: &'static [char],
) -> impl Strategy<Value = Tree> {
    select(leaves)
        .prop_map(|leaf| Tree::Leaf(leaf.to_owned()))
        .prop_recursive(5, 24, 2, move |inner| {
            prop_oneof![
                1 => inner.clone().prop_map(|operand| Tree::Sign(operand.into())),
                5 => (inner.clone(), select(operators), inner).prop_map(|(left, operator, right)| {
                    Tree::Binary(left.into(), operator, right.into())
                }),
            ]
        })
}

impl Tree {
    pub fn postfix(&self) -> String {
        match self {
            Self::Leaf(leaf) => leaf.clone(),
            Self::Sign(operand) => format!("{} ~", operand.postfix()),
            Self::Binary(left, operator, right) => {
                format!("{} {} {operator}", left.postfix(), right.postfix())
            }
        }
    }

    pub fn prefix(&self) -> String {
        match self {
            Self::Leaf(leaf) => leaf.clone(),
            Self::Sign(operand) => format!("~ {}", operand.prefix()),
            Self::Binary(left, operator, right) => {
                format!("{operator} {} {}", left.prefix(), right.prefix())
            }
        }
    }

    pub fn bracketed(&self) -> String {
        match self {
            Self::Leaf(leaf) => leaf.clone(),
            Self::Sign(operand) => format!("(-{})", operand.bracketed()),
            Self::Binary(left, operator, right) => {
                format!("({}{operator}{})", left.bracketed(), right.bracketed())
            }
        }
    }

    /// Its value in C's arithmetic; `None` on division by zero.
    pub fn whole_value(&self) -> Option<i128> {
        match self {
            Self::Leaf(leaf) => leaf.parse().ok(),
            Self::Sign(operand) => Some(-operand.whole_value()?),
            Self::Binary(left, operator, right) => {
                let left = left.whole_value()?;
                let right = right.whole_value()?;
                match operator {
                    '+' => Some(left + right),
                    '-' => Some(left - right),
                    '*' => Some(left * right),
                    '/' => left.checked_div(right),
                    _ => left.checked_rem(right),
                }
            }
        }
    }
}

/// Parses infix whose operands are single characters.
///
/// ```text
/// sum = product {("+" | "-") product}    product = signed {("*" | "/" | "%") signed}
/// signed = ("-" | "+") signed | power    power = atom ["^" signed]    atom = operand | "(" sum ")"
/// ```
pub fn parse(text: &str) -> Option<Tree> {
    let mut rest: Vec<_> = text.chars().rev().filter(|&c| c != ' ').collect();
    let tree = chain(&mut rest, "+-")?;
    if rest.is_empty() { Some(tree) } else { None }
}

fn chain(rest: &mut Vec<char>, operators: &str) -> Option<Tree> {
    let mut tree = operand(rest, operators)?;
    while let Some(operator) = rest.pop_if(|next| operators.contains(*next)) {
        tree = Tree::Binary(tree.into(), operator, operand(rest, operators)?.into());
    }
    Some(tree)
}

/// One operand of a chain of these operators.
fn operand(rest: &mut Vec<char>, operators: &str) -> Option<Tree> {
    if operators == "+-" {
        chain(rest, "*/%")
    } else {
        signed(rest)
    }
}

fn signed(rest: &mut Vec<char>) -> Option<Tree> {
    let base = match rest.pop()? {
        '-' => return Some(Tree::Sign(signed(rest)?.into())),
        '+' => return signed(rest),
        '(' => {
            let inner = chain(rest, "+-")?;
            if rest.pop() != Some(')') {
                return None;
            }
            inner
        }
        leaf if leaf.is_alphanumeric() => Tree::Leaf(leaf.to_string()),
        _ => return None,
    };
    Some(if rest.pop_if(|next| *next == '^').is_some() {
        Tree::Binary(base.into(), '^', signed(rest)?.into())
    } else {
        base
    })
}
