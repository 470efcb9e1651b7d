//! A superscript is a finished power: `2²^3` is `(2^2)^3`.
//!
//! The lexer reads `2²` as `2 ^ 2`. Where a neighbour would then take the base or the exponent for
//! itself, brackets that take up no text are put round the power.

use crate::syntax::tables::operator::{Fixity, Operator};
use crate::syntax::tables::table::Table;
use crate::syntax::token::{Bracket, Kind, Role, Span, Token};

pub(crate) fn bracket_superscripts(tokens: &mut Vec<Token>, table: &Table) {
    let mut opened_before = vec![0; tokens.len()];
    let mut closed_after = vec![false; tokens.len()];
    for Power {
        base,
        symbol,
        exponent,
    } in powers(tokens, table)
    {
        let Some(power) = operator_at(tokens, symbol, table) else {
            continue;
        };
        let left = operator_before(tokens, base, table);
        let right = operator_at(tokens, exponent + 1, table);
        let loses_base = left.is_some_and(|left| left.is_infix() && left.wins_against(power));
        let loses_exponent =
            right.is_some_and(|right| !right.leads() && !power.wins_against(right));
        if loses_base || loses_exponent {
            opened_before[base] += 1;
            closed_after[exponent] = true;
        }
    }
    for (place, token) in std::mem::take(tokens).into_iter().enumerate() {
        for _ in 0..opened_before[place] {
            tokens.push(bracket(
                Kind::Open(Bracket::Round),
                Role::Opens,
                token.span.start,
            ));
        }
        tokens.push(token);
        if closed_after[place] {
            tokens.push(bracket(
                Kind::Close(Bracket::Round),
                Role::Closes,
                token.span.end,
            ));
        }
    }
}

/// A bracket that takes up no text.
fn bracket(kind: Kind, role: Role, at: u32) -> Token {
    Token {
        span: Span { start: at, end: at },
        kind,
        role,
        computes: None,
    }
}

/// The places of a superscript's tokens.
struct Power {
    /// The first token of the base.
    base: usize,
    symbol: usize,
    /// The last token of the exponent.
    exponent: usize,
}

fn powers(tokens: &[Token], table: &Table) -> Vec<Power> {
    let mut powers = Vec::new();
    // Where the operand that was read last starts, and where each group that is still open does.
    let mut base = 0;
    let mut open_groups = Vec::new();
    let mut waiting_symbol = None;
    for (place, token) in tokens.iter().enumerate() {
        match token.role {
            Role::Binary if token.span.range().is_empty() => waiting_symbol = Some(place),
            Role::Operand => match waiting_symbol.take() {
                Some(symbol) => powers.push(Power {
                    base,
                    symbol,
                    exponent: place,
                }),
                None => base = place,
            },
            Role::Opens => {
                let before = operator_before(tokens, place, table);
                let is_call = before.is_some_and(|before| before.fixity == Fixity::Call);
                open_groups.push(if is_call { place - 1 } else { place });
            }
            Role::Closes => base = open_groups.pop().unwrap_or(place),
            _ => {}
        }
    }
    powers
}

fn operator_before<'a>(tokens: &[Token], place: usize, table: &'a Table) -> Option<&'a Operator> {
    operator_at(tokens, place.checked_sub(1)?, table)
}

fn operator_at<'a>(tokens: &[Token], place: usize, table: &'a Table) -> Option<&'a Operator> {
    match tokens.get(place)?.kind {
        Kind::Operator(id) => Some(&table.operators[usize::from(id)]),
        _ => None,
    }
}
