//! A course's own operator table, from TOML. Every rule that the machines rely on is checked here.

use serde::Deserialize;
use toml::Spanned;

use super::definition::definition;
use super::operator::{Fixity, Operator};
use super::table::{Precedences, Table};
use crate::choice::Choice;
use crate::number::Operation;
use crate::syntax::lexing::spelling::{continues_name, is_name, plain};
use crate::syntax::toml_file::TomlError;

const MAX_OPERATORS: usize = 100;
const MAX_SYMBOL_CHARS: usize = 12;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct TableFile {
    #[serde(rename = "format")]
    _format: Option<u32>,
    name: Option<String>,
    #[serde(default)]
    operator: Vec<Spanned<Entry>>,
    brackets: Option<Brackets>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    symbol: Spanned<String>,
    computes: Option<Spanned<String>>,
    written: Option<Spanned<String>>,
    position: Option<Position>,
    precedence: Option<i16>,
    associativity: Option<Associativity>,
    input: Option<i16>,
    stack: Option<i16>,
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Position {
    Infix,
    Prefix,
    Postfix,
    Function,
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Associativity {
    Left,
    Right,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Brackets {
    input: Spanned<i16>,
    stack: Spanned<i16>,
    close: Option<Spanned<i16>>,
}

/// How a table gives its operators' precedences. Its first operator decides for them all.
#[derive(Clone, Copy, PartialEq)]
enum Numbering {
    /// Each has a `precedence`, and perhaps an `associativity`.
    Simple,
    /// Each has an `input` number and a `stack` number.
    Dual,
}

pub(crate) fn parse_table(text: &str, default_name: &str) -> Result<Table, TomlError> {
    let mut table = read_table(text, default_name)?;
    table.definition = definition(text, &table.name);
    Ok(table)
}

fn read_table(text: &str, default_name: &str) -> Result<Table, TomlError> {
    let file: TableFile = TomlError::parse_toml(text)?;
    if file.operator.is_empty() || file.operator.len() > MAX_OPERATORS {
        return Err(TomlError::new(
            text,
            0..0,
            format!("a table needs from 1 to {MAX_OPERATORS} [[operator]] entries"),
        ));
    }
    let numbering = match file.operator[0].get_ref().precedence {
        Some(_) => Numbering::Simple,
        None => Numbering::Dual,
    };
    let mut operators: Vec<Operator> = Vec::new();
    for entry in &file.operator {
        let operator = read_operator(text, entry, numbering)?;
        for earlier in &operators {
            if let Some(reason) = conflict(earlier, &operator, numbering) {
                return Err(TomlError::new(text, entry.span(), reason));
            }
        }
        operators.push(operator);
    }

    let name = file.name.as_deref().unwrap_or(default_name);
    let derived = Table::from_precedences(name, operators.clone());
    if numbering == Numbering::Simple {
        if file.brackets.is_none() {
            return Ok(derived);
        }
        operators = derived.operators;
    }
    let (open, close) = match &file.brackets {
        Some(brackets) => brackets.numbers(text, &operators)?,
        None => (derived.open, derived.close),
    };
    let mut table = Table::new(name, operators, open, close);
    table.prefers_dual = numbering == Numbering::Dual;
    Ok(table)
}

fn read_operator(
    text: &str,
    entry: &Spanned<Entry>,
    numbering: Numbering,
) -> Result<Operator, TomlError> {
    let keys = entry.get_ref();
    check_symbol(text, &keys.symbol)?;
    if let Some(written) = &keys.written {
        check_symbol(text, written)?;
    }
    let computes = match (&keys.computes, keys.position) {
        (Some(key), _) => Operation::parse(key.get_ref())
            .map_err(|reason| TomlError::new(text, key.span(), format!("computes: {reason}")))?,
        (None, None | Some(Position::Infix)) => Operation::BinarySymbol,
        (None, Some(_)) => Operation::UnarySymbol,
    };
    keys.operator(computes, numbering)
        .map_err(|reason| TomlError::new(text, entry.span(), reason))
}

impl Entry {
    fn operator(&self, computes: Operation, numbering: Numbering) -> Result<Operator, String> {
        let dual = numbering == Numbering::Dual;
        let symbol = self.symbol.get_ref();
        let usual_spelling = if computes == Operation::Negate && plain(symbol) == "-" {
            "~"
        } else {
            symbol
        };
        let polish = self
            .written
            .as_ref()
            .map_or(usual_spelling, |written| written.get_ref());
        let (input, stack) = match (self.precedence, self.input, self.stack, self.associativity) {
            (Some(precedence), None, None, Some(Associativity::Right)) if !dual => {
                (i32::from(precedence) + 1, precedence.into())
            }
            (Some(precedence), None, None, _) if !dual => (precedence.into(), precedence.into()),
            (None, Some(input), Some(stack), None) if dual => (input.into(), stack.into()),
            _ => {
                return Err(format!(
                    "{symbol} needs either precedence (with associativity), or both input and \
                     stack; every operator in a table uses the same form"
                ));
            }
        };
        let fixity = self.fixity(computes, input > stack)?;
        let input = if dual || fixity == Fixity::Right {
            input
        } else {
            stack
        };
        Ok(Operator {
            symbol: symbol.clone(),
            polish: polish.to_owned(),
            computes,
            fixity,
            input,
            stack,
        })
    }

    fn fixity(&self, computes: Operation, groups_right: bool) -> Result<Fixity, String> {
        let symbol = self.symbol.get_ref();
        let position = self.position.unwrap_or(usual_position(symbol, computes));
        let is_binary = computes.is_binary();
        if position == Position::Infix && is_binary && groups_right {
            return Ok(Fixity::Right);
        }
        if computes == Operation::Assign {
            return Err(format!(
                "{symbol} assigns, so it must be infix and group right"
            ));
        }
        match position {
            Position::Function if is_name(symbol) => Ok(Fixity::Call),
            Position::Function => Err(format!(
                "{symbol} cannot be a function: a function needs a name"
            )),
            Position::Infix if is_binary => Ok(Fixity::Left),
            Position::Infix => Err(format!(
                "{computes} takes one operand, so {symbol} cannot be infix"
            )),
            Position::Prefix | Position::Postfix if is_binary => Err(format!(
                "{computes} takes two operands, so {symbol} must be infix or a function"
            )),
            Position::Prefix => Ok(Fixity::Prefix),
            Position::Postfix => Ok(Fixity::Postfix),
        }
    }
}

/// Where an operator stands if its entry does not say.
fn usual_position(symbol: &str, computes: Operation) -> Position {
    let is_written_as_call =
        matches!(computes, Operation::Min | Operation::Max | Operation::Atan2) && is_name(symbol);
    if computes == Operation::Factorial {
        Position::Postfix
    } else if matches!(computes, Operation::Negate | Operation::Not) {
        Position::Prefix
    } else if computes.is_binary() && !is_written_as_call {
        Position::Infix
    } else if is_name(symbol) {
        Position::Function
    } else {
        Position::Prefix
    }
}

fn check_symbol(text: &str, key: &Spanned<String>) -> Result<(), TomlError> {
    let symbol = key.get_ref();
    let folded = plain(symbol);
    let well_made = is_name(&folded) || !(folded.is_empty() || folded.contains(is_reserved));
    if well_made && symbol.chars().count() <= MAX_SYMBOL_CHARS {
        return Ok(());
    }
    let reason = format!(
        "{symbol:?} cannot be a symbol: use one word, or punctuation other than brackets and , ; \
         (at most {MAX_SYMBOL_CHARS} characters)"
    );
    Err(TomlError::new(text, key.span(), reason))
}

/// Whether a character cannot be part of a symbol that is made of punctuation.
fn is_reserved(c: char) -> bool {
    continues_name(c) || c.is_whitespace() || c.is_control() || "()[]{},;".contains(c)
}

/// Why two operators cannot be in one table, if they cannot.
fn conflict(a: &Operator, b: &Operator, numbering: Numbering) -> Option<String> {
    if plain(&a.symbol) == plain(&b.symbol) && a.leads() == b.leads() {
        return Some(format!("{} is defined twice", b.symbol));
    }
    if plain(&a.polish) == plain(&b.polish) {
        return Some(format!(
            "two operators would both be {} in postfix; give one `written = \"…\"`",
            b.polish
        ));
    }
    conflict_on_stack(a, b, numbering).or_else(|| conflict_on_stack(b, a, numbering))
}

/// Why `incoming` cannot meet `top` on the stack, if it cannot.
fn conflict_on_stack(top: &Operator, incoming: &Operator, numbering: Numbering) -> Option<String> {
    let left = &top.symbol;
    let right = &incoming.symbol;
    let pops = top.wins_against(incoming);
    // The simple method compares stack numbers alone, and must decide as the dual method does.
    let should_pop = top.stack > incoming.stack
        || (top.stack == incoming.stack && incoming.fixity != Fixity::Right);
    if top.fixity == Fixity::Call && incoming.fixity != Fixity::Call && top.stack <= incoming.stack
    {
        Some(format!(
            "the function {left} must bind more tightly than {right}"
        ))
    } else if top.is_infix()
        && incoming.is_infix()
        && top.stack == incoming.stack
        && top.fixity != incoming.fixity
    {
        Some(format!(
            "{left} and {right} have the same precedence but group in opposite directions"
        ))
    } else if numbering == Numbering::Dual && incoming.leads() && pops && top.fixity != Fixity::Call
    {
        Some(format!(
            "{right} starts an operand, so its input number must be above the stack number of \
             {left}"
        ))
    } else if !incoming.leads() && top.fixity != Fixity::Postfix && pops != should_pop {
        Some(format!(
            "the numbers of {left} and {right} overlap, so neither binds more tightly than the \
             other"
        ))
    } else {
        None
    }
}

impl Brackets {
    fn numbers(
        &self,
        text: &str,
        operators: &[Operator],
    ) -> Result<(Precedences, Precedences), TomlError> {
        let close_key = self.close.as_ref().unwrap_or(&self.stack);
        let close = i32::from(*close_key.get_ref());
        let open = Precedences {
            input: i32::from(*self.input.get_ref()),
            stack: i32::from(*self.stack.get_ref()),
        };
        for Operator {
            symbol,
            input,
            stack,
            ..
        } in operators
        {
            if open.input <= *stack {
                return Err(refusal(
                    text,
                    &self.input,
                    format!("( would pop {symbol}: `input` must be above {stack}"),
                ));
            } else if *input <= open.stack {
                return Err(refusal(
                    text,
                    &self.stack,
                    format!("{symbol} would pop (: `stack` must be below {input}"),
                ));
            } else if close > *stack {
                return Err(refusal(
                    text,
                    close_key,
                    format!(") would not pop {symbol}: `close` must be at most {stack}"),
                ));
            }
        }
        if close < open.stack {
            return Err(refusal(
                text,
                close_key,
                format!(
                    ") would pop past (: `close` must be at least {}",
                    open.stack
                ),
            ));
        }
        Ok((
            open,
            Precedences {
                input: close,
                stack: close,
            },
        ))
    }
}

fn refusal(text: &str, key: &Spanned<i16>, reason: String) -> TomlError {
    TomlError::new(text, key.span(), reason)
}
