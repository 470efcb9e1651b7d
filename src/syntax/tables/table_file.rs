//! A course's own operator table, from TOML. Every rule that the machines rely on is checked here.

use serde::Deserialize;
use toml::Spanned;

use super::one_line::definition;
use super::table::Precedences;
use crate::choice::Choice;
use crate::number::Operation;
use crate::syntax::lexing::spelling::{continues_name, is_name, plain};
use crate::syntax::{Fixity, Operator, Table, TomlError};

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
    let dual = file.operator[0].get_ref().precedence.is_none();
    let mut operators: Vec<Operator> = Vec::new();
    for entry in &file.operator {
        let Entry {
            symbol,
            computes,
            written,
            position,
            ..
        } = entry.get_ref();
        let at_key = |key: &Spanned<String>, reason| TomlError::new(text, key.span(), reason);
        for key in [symbol].into_iter().chain(written) {
            check_symbol(key.get_ref()).map_err(|reason| at_key(key, reason))?;
        }
        let computes = match (computes, position) {
            (Some(key), _) => Operation::parse(key.get_ref())
                .map_err(|reason| at_key(key, format!("computes: {reason}")))?,
            (None, None | Some(Position::Infix)) => Operation::BinarySymbol,
            (None, Some(_)) => Operation::UnarySymbol,
        };
        let operator = entry.get_ref().operator(computes, dual).and_then(|new| {
            operators
                .iter()
                .find_map(|earlier| conflict(earlier, &new, dual))
                .map_or(Ok(new), Err)
        });
        operators.push(operator.map_err(|reason| TomlError::new(text, entry.span(), reason))?);
    }
    let name = file.name.as_deref().unwrap_or(default_name);
    let derived = Table::from_precedences(name, operators.clone());
    let (open, close) = match &file.brackets {
        None if !dual => return Ok(derived),
        None => (derived.open, derived.close),
        Some(brackets) => {
            brackets.numbers(text, if dual { &operators } else { &derived.operators })?
        }
    };
    let mut table = Table::new(
        name,
        if dual { operators } else { derived.operators },
        open,
        close,
    );
    table.prefers_dual = dual;
    Ok(table)
}

impl Entry {
    fn operator(&self, computes: Operation, dual: bool) -> Result<Operator, String> {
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
                    "{symbol} needs either precedence (with associativity), or both input and stack; \
                     every operator in a table uses the same form"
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
        let usual = match computes {
            Operation::Factorial => Position::Postfix,
            Operation::Min | Operation::Max | Operation::Atan2 if is_name(symbol) => {
                Position::Function
            }
            Operation::Negate | Operation::Not => Position::Prefix,
            _ if computes.is_binary() => Position::Infix,
            _ if is_name(symbol) => Position::Function,
            _ => Position::Prefix,
        };
        match (self.position.unwrap_or(usual), computes.is_binary()) {
            (Position::Infix, true) if groups_right => Ok(Fixity::Right),
            _ if computes == Operation::Assign => Err(format!(
                "{symbol} assigns, so it must be infix and group right"
            )),
            (Position::Infix, true) => Ok(Fixity::Left),
            (Position::Prefix, false) => Ok(Fixity::Prefix),
            (Position::Postfix, false) => Ok(Fixity::Postfix),
            (Position::Function, _) if is_name(symbol) => Ok(Fixity::Call),
            (Position::Function, _) => Err(format!(
                "{symbol} cannot be a function: a function needs a name"
            )),
            (_, true) => Err(format!(
                "{computes} takes two operands, so {symbol} must be infix or a function"
            )),
            (_, false) => Err(format!(
                "{computes} takes one operand, so {symbol} cannot be infix"
            )),
        }
    }
}

fn check_symbol(symbol: &str) -> Result<(), String> {
    let folded = plain(symbol);
    let reserved = |c: char| {
        continues_name(c) || c.is_whitespace() || c.is_control() || "()[]{},;".contains(c)
    };
    let well_made = is_name(&folded) || !(folded.is_empty() || folded.contains(reserved));
    if well_made && symbol.chars().count() <= MAX_SYMBOL_CHARS {
        return Ok(());
    }
    Err(format!(
        "{symbol:?} cannot be a symbol: use one word, or punctuation other than brackets and , ; \
         (at most {MAX_SYMBOL_CHARS} characters)"
    ))
}

/// Why two operators cannot be in one table, if they cannot.
fn conflict(a: &Operator, b: &Operator, dual: bool) -> Option<String> {
    if plain(&a.symbol) == plain(&b.symbol) && a.leads() == b.leads() {
        return Some(format!("{} is defined twice", b.symbol));
    }
    if plain(&a.polish) == plain(&b.polish) {
        return Some(format!(
            "two operators would both be {} in postfix; give one `written = \"…\"`",
            b.polish
        ));
    }
    [(a, b), (b, a)].into_iter().find_map(|(top, incoming)| {
        let left = &top.symbol;
let right = &incoming.symbol;
        let pops = top.wins_against(incoming);
        // The simple method compares stack numbers alone, and must decide as the dual method does.
        let should_pop =
            top.stack > incoming.stack || (top.stack == incoming.stack && incoming.fixity != Fixity::Right);
        if top.fixity == Fixity::Call && incoming.fixity != Fixity::Call && top.stack <= incoming.stack {
            Some(format!("the function {left} must bind more tightly than {right}"))
        } else if top.is_infix() && incoming.is_infix() && top.stack == incoming.stack && top.fixity != incoming.fixity
        {
            Some(format!("{left} and {right} have the same precedence but group in opposite directions"))
        } else if dual && incoming.leads() && pops && top.fixity != Fixity::Call {
            Some(format!("{right} starts an operand, so its input number must be above the stack number of {left}"))
        } else if !incoming.leads() && top.fixity != Fixity::Postfix && pops != should_pop {
            Some(format!("the numbers of {left} and {right} overlap, so neither binds more tightly than the other"))
        } else {
            None
        }
    })
}

impl Brackets {
    fn numbers(
        &self,
        text: &str,
        operators: &[Operator],
    ) -> Result<(Precedences, Precedences), TomlError> {
        let close_key = self.close.as_ref().unwrap_or(&self.stack);
        let [input, stack, close] =
            [&self.input, &self.stack, close_key].map(|key| i32::from(*key.get_ref()));
        let open = Precedences { input, stack };
        let refuse = |key: &Spanned<i16>, reason| Err(TomlError::new(text, key.span(), reason));
        for Operator {
            symbol,
            input,
            stack,
            ..
        } in operators
        {
            if open.input <= *stack {
                return refuse(
                    &self.input,
                    format!("( would pop {symbol}: `input` must be above {stack}"),
                );
            } else if *input <= open.stack {
                return refuse(
                    &self.stack,
                    format!("{symbol} would pop (: `stack` must be below {input}"),
                );
            } else if close > *stack {
                return refuse(
                    close_key,
                    format!(") would not pop {symbol}: `close` must be at most {stack}"),
                );
            }
        }
        if close < open.stack {
            return refuse(
                close_key,
                format!(
                    ") would pop past (: `close` must be at least {}",
                    open.stack
                ),
            );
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
