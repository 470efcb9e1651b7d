//! Every piece of text that a table gives a meaning to, listed for the lexer.

use super::operator::{Fixity, Operator};
use crate::number::Operation;
use crate::syntax::lexing::spelling::{is_name, plain};
use crate::syntax::token::OperatorId;

/// What one piece of text can mean, depending on where it stands.
#[derive(Clone, Debug, Default)]
pub(crate) struct Spelling {
    pub text: String,
    /// The first character of the text, by which the lexer looks it up.
    pub first: char,
    /// The operator that it means in infix, where an operand is due.
    pub before_operand: Option<OperatorId>,
    /// The operator that it means in infix, where an operand has just ended.
    pub after_operand: Option<OperatorId>,
    /// The operator that it means in postfix and prefix.
    pub polish: Option<OperatorId>,
}

/// Another spelling of an operation.
pub(crate) type Alias = (&'static str, Operation);

/// The spellings that are read wherever a table has the operation and has not used the spelling
/// itself.
pub(crate) const ALIASES: [Alias; 8] = [
    ("^", Operation::Power),
    ("$", Operation::Power),
    ("**", Operation::Power),
    ("~", Operation::Negate),
    ("neg", Operation::Negate),
    ("≤", Operation::LessOrEqual),
    ("≥", Operation::GreaterOrEqual),
    ("≠", Operation::NotEqual),
];

pub(crate) fn spellings(operators: &[Operator], aliases: &[Alias]) -> Vec<Spelling> {
    let mut all: Vec<Spelling> = Vec::new();
    // The first meaning given to a slot stays, so a table's own spellings go in before any that are
    // merely allowed. Among those, words go first: in postfix, `not` is the word itself before it
    // is a way to write `!`.
    let (words, symbols): (Vec<_>, Vec<_>) = operators
        .iter()
        .enumerate()
        .partition(|(_, operator)| operator.is_word());
    for (id, operator) in words.into_iter().chain(symbols) {
        add_in_infix(&mut all, &operator.symbol, id, operator);
        add_in_polish(&mut all, &operator.polish, id);
    }
    for (id, operator) in operators.iter().enumerate() {
        for &(alias, computes) in aliases {
            if computes != operator.computes || operator.fixity == Fixity::Call {
                continue;
            }
            add_in_polish(&mut all, alias, id);
            if !is_name(alias) {
                add_in_infix(&mut all, alias, id, operator);
            }
        }
        add_in_polish(&mut all, &operator.symbol, id);
    }
    all
}

fn add_in_infix(all: &mut Vec<Spelling>, text: &str, id: usize, operator: &Operator) {
    let spelling = find_or_add(all, text);
    let slot = if operator.leads() {
        &mut spelling.before_operand
    } else {
        &mut spelling.after_operand
    };
    slot.get_or_insert(id as OperatorId);
}

fn add_in_polish(all: &mut Vec<Spelling>, text: &str, id: usize) {
    find_or_add(all, text)
        .polish
        .get_or_insert(id as OperatorId);
}

fn find_or_add<'a>(all: &'a mut Vec<Spelling>, text: &str) -> &'a mut Spelling {
    let text = plain(text);
    if let Some(place) = all.iter().position(|known| known.text == text) {
        return &mut all[place];
    }
    all.push_mut(Spelling {
        first: text.chars().next().unwrap_or_default(),
        text: text.into_owned(),
        ..Spelling::default()
    })
}
