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
    /// In infix, where an operand is due.
    pub before_operand: Option<OperatorId>,
    /// In infix, where an operand has just ended.
    pub after_operand: Option<OperatorId>,
    /// In postfix and prefix.
    pub polish: Option<OperatorId>,
}

/// Another spelling of an operation.
pub(crate) type Alias = (&'static str, Operation);

/// These are read wherever a table has the operation and has not used the spelling itself.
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
    let mut add = |text: &str, id: usize, in_infix: bool| {
        let text = plain(text);
        let place = all
            .iter()
            .position(|known| known.text == text)
            .unwrap_or_else(|| {
                let first = text.chars().next().unwrap_or_default();
                all.push(Spelling {
                    text: text.into_owned(),
                    first,
                    ..Spelling::default()
                });
                all.len() - 1
            });
        let spelling = &mut all[place];
        let slot = match in_infix {
            false => &mut spelling.polish,
            true if operators[id].leads() => &mut spelling.before_operand,
            true => &mut spelling.after_operand,
        };
        slot.get_or_insert(id as OperatorId);
    };
    // The first meaning given to a slot stays, so a table's own spellings go in before any that are merely allowed.
    // Among those, words go first: in postfix, `not` is the word itself before it is a way to write `!`.
    let (words, symbols): (Vec<_>, Vec<_>) = operators
        .iter()
        .enumerate()
        .partition(|(_, operator)| operator.is_word());
    for (id, operator) in words.into_iter().chain(symbols) {
        add(&operator.symbol, id, true);
        add(&operator.polish, id, false);
    }
    for (id, operator) in operators.iter().enumerate() {
        let aliases = aliases
            .iter()
            .filter(|(_, computes)| *computes == operator.computes);
        for &(alias, _) in aliases.filter(|_| operator.fixity != Fixity::Call) {
            add(alias, id, false);
            if !is_name(alias) {
                add(alias, id, true);
            }
        }
        add(&operator.symbol, id, false);
    }
    all
}
