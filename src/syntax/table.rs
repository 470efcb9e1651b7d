//! Operator tables, as data.

use std::sync::{Arc, LazyLock};

use super::spelling::{is_name, plain};
use super::token::OperatorId;
use crate::number::Operation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fixity {
    /// Between two operands, grouping to the left.
    Left,
    /// Between two operands, grouping to the right.
    Right,
    Prefix,
    Postfix,
    /// A name followed by arguments in brackets.
    Call,
}

#[derive(Clone, Debug)]
pub(crate) struct Operator {
    /// How infix writes it.
    pub symbol: String,
    /// How postfix and prefix write it, where `-` alone could not tell a sign from a subtraction.
    pub polish: String,
    pub computes: Operation,
    pub fixity: Fixity,
    /// Its strength as the incoming operator, to the right of a contested operand.
    pub input: i32,
    /// Its strength on the stack, to the left of a contested operand. The simple method's one precedence.
    pub stack: i32,
}

impl Operator {
    /// An operator with the two precedences that make it group as `fixity` says.
    pub(super) fn new(symbol: &str, polish: &str, computes: Operation, fixity: Fixity, precedence: i32) -> Self {
        let input = if fixity == Fixity::Right { precedence + 1 } else { precedence };
        Self { symbol: symbol.to_owned(), polish: polish.to_owned(), computes, fixity, input, stack: precedence }
    }

    pub fn is_infix(&self) -> bool {
        matches!(self.fixity, Fixity::Left | Fixity::Right)
    }

    pub fn is_word(&self) -> bool {
        is_name(&plain(&self.symbol))
    }

    /// Whether it stands before its operands, and so has none on its left.
    pub fn leads(&self) -> bool {
        matches!(self.fixity, Fixity::Prefix | Fixity::Call)
    }

    /// In `self x right`, whether `x` belongs to `self`. Every grouping decision comes down to this.
    pub fn wins_against(&self, right: &Self) -> bool {
        right.input <= self.stack
    }
}

/// What one piece of text can mean, depending on where it stands.
#[derive(Clone, Debug, Default)]
pub(super) struct Spelling {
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

/// The two precedences of a symbol, as the dual method shows them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Precedences {
    pub input: i32,
    pub stack: i32,
}

#[derive(Debug)]
pub(crate) struct Table {
    pub name: String,
    pub operators: Vec<Operator>,
    pub open: Precedences,
    pub close: Precedences,
    /// Whether its author gave input and stack numbers, so that the dual method is the one to show.
    pub prefers_dual: bool,
    /// Spellings made of punctuation, longest first.
    pub(super) symbols: Vec<Spelling>,
    /// Spellings made of letters.
    pub(super) words: Vec<Spelling>,
}

/// Other spellings that are read wherever a table has the operation and has not used the spelling itself.
const ALIASES: &[(Operation, &[&str])] = &[
    (Operation::Power, &["^", "$", "**"]),
    (Operation::Negate, &["~", "neg"]),
    (Operation::LessOrEqual, &["≤"]),
    (Operation::GreaterOrEqual, &["≥"]),
    (Operation::NotEqual, &["≠"]),
];

impl Table {
    /// Builds a table from precedences. Whatever opens an operand gets an input precedence above all others.
    pub(super) fn from_precedences(name: &str, mut operators: Vec<Operator>) -> Self {
        let highest = operators.iter().map(|operator| operator.input).max().unwrap_or(0) + 1;
        let lowest = operators.iter().map(|operator| operator.stack).min().unwrap_or(1) - 1;
        for operator in operators.iter_mut().filter(|operator| operator.leads()) {
            operator.input = highest;
        }
        let open = Precedences { input: highest, stack: lowest - 1 };
        Self::new(name, operators, open, Precedences { input: lowest, stack: lowest })
    }

    pub(super) fn new(name: &str, operators: Vec<Operator>, open: Precedences, close: Precedences) -> Self {
        let (words, mut symbols): (Vec<_>, Vec<_>) =
            spellings(&operators).into_iter().partition(|spelling| is_name(&spelling.text));
        symbols.sort_by_key(|spelling| std::cmp::Reverse(spelling.text.len()));
        Self { name: name.to_owned(), operators, open, close, prefers_dual: false, symbols, words }
    }

    pub fn classic() -> &'static Arc<Self> {
        static TABLE: LazyLock<Arc<Table>> =
            LazyLock::new(|| Arc::new(Table::from_precedences("classic", arithmetic([1, 2, 2, 3]))));
        &TABLE
    }

    pub fn extended() -> &'static Arc<Self> {
        static TABLE: LazyLock<Arc<Table>> =
            LazyLock::new(|| Arc::new(Table::from_precedences("extended", extended())));
        &TABLE
    }

    pub fn find(&self, computes: Operation) -> Option<&Operator> {
        self.operators.iter().find(|operator| operator.computes == computes)
    }

    /// The place of the operator, not the function, that computes this.
    pub(super) fn id_of(&self, computes: Operation) -> Option<OperatorId> {
        let is_it = |operator: &Operator| operator.computes == computes && operator.fixity != Fixity::Call;
        self.operators.iter().position(is_it).map(|id| id as OperatorId)
    }

    /// Whether the end of `left` and the start of `right`, with no space between, could be read as one symbol.
    pub fn runs_together(&self, left: &str, right: &str) -> bool {
        let seam: String = left.chars().next_back().into_iter().chain(right.chars().next()).collect();
        !left.is_empty() && self.symbols.iter().any(|spelling| spelling.text.contains(&*plain(&seam)))
    }

    pub fn has_symbol_with(&self, character: char) -> bool {
        self.operators.iter().any(|operator| operator.symbol.contains(character) || operator.polish.contains(character))
    }

    pub fn functions(&self) -> impl Iterator<Item = &Operator> {
        self.operators.iter().filter(|operator| operator.fixity == Fixity::Call)
    }

    /// The operator as infix output writes it: `√x` becomes `sqrt(x)`, which needs only ASCII.
    pub fn for_infix_output<'a>(&'a self, operator: &'a Operator) -> &'a Operator {
        if operator.fixity != Fixity::Prefix {
            return operator;
        }
        self.functions().find(|function| function.polish == operator.polish).unwrap_or(operator)
    }
}

fn spellings(operators: &[Operator]) -> Vec<Spelling> {
    let mut all: Vec<Spelling> = Vec::new();
    let mut add = |text: &str, id: usize, in_infix: bool| {
        let text = plain(text);
        let place = all.iter().position(|known| known.text == text).unwrap_or_else(|| {
            let first = text.chars().next().unwrap_or_default();
            all.push(Spelling { text: text.into_owned(), first, ..Spelling::default() });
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
    for (id, operator) in operators.iter().enumerate() {
        add(&operator.symbol, id, true);
        add(&operator.polish, id, false);
    }
    for (id, operator) in operators.iter().enumerate() {
        let aliases = ALIASES.iter().filter(|(computes, _)| *computes == operator.computes).flat_map(|(_, all)| *all);
        for &alias in aliases.filter(|_| operator.fixity != Fixity::Call) {
            add(alias, id, false);
            if !is_name(alias) {
                add(alias, id, true);
            }
        }
        add(&operator.symbol, id, false);
    }
    all
}

/// The operators of the classic table, given the precedences of sums, products, the sign and powers.
fn arithmetic([sum, product, sign, power]: [i32; 4]) -> Vec<Operator> {
    use Operation::*;
    vec![
        infix("+", Add, sum),
        infix("-", Subtract, sum),
        infix("*", Multiply, product),
        infix("/", Divide, product),
        infix("%", Remainder, product),
        Operator::new("^", "^", Power, Fixity::Right, power),
        Operator::new("-", "~", Negate, Fixity::Prefix, sign),
    ]
}

fn infix(symbol: &str, computes: Operation, precedence: i32) -> Operator {
    Operator::new(symbol, symbol, computes, Fixity::Left, precedence)
}

fn extended() -> Vec<Operator> {
    use crate::choice::Choice;
    use Operation::*;
    let named_as_computed =
        [Sqrt, Abs, Floor, Ceil, Round, Exp, Ln, Log10, Log2, Sin, Cos, Tan, Asin, Acos, Atan, Min, Max, Atan2];
    let functions = named_as_computed.map(|computes| (computes.name(), computes));
    let calls = functions.into_iter().chain([("log", Ln), ("pow", Power)]);
    let mut operators = arithmetic([6, 7, 8, 9]);
    operators.extend(calls.map(|(name, computes)| Operator::new(name, name, computes, Fixity::Call, 12)));
    operators.extend([
        Operator::new("=", "=", Assign, Fixity::Right, 1),
        infix("||", Or, 2),
        infix("&&", And, 3),
        infix("==", Equal, 4),
        infix("!=", NotEqual, 4),
        infix("<", Less, 5),
        infix("<=", LessOrEqual, 5),
        infix(">", Greater, 5),
        infix(">=", GreaterOrEqual, 5),
        Operator::new("!", "not", Not, Fixity::Prefix, 8),
        Operator::new("√", "sqrt", Sqrt, Fixity::Prefix, 8),
        Operator::new("!", "!", Factorial, Fixity::Postfix, 11),
    ]);
    operators
}

/// Which table to read an expression with.
#[derive(Clone, Debug, Default)]
pub(crate) enum TableChoice {
    /// Classic, or extended when the input needs it.
    #[default]
    Automatic,
    Fixed(Arc<Table>),
}

impl TableChoice {
    /// The built-in table of that name.
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "classic" => Some(Self::Fixed(Table::classic().clone())),
            "extended" => Some(Self::Fixed(Table::extended().clone())),
            _ => None,
        }
    }

    pub fn prefers_dual(&self) -> bool {
        matches!(self, Self::Fixed(table) if table.prefers_dual)
    }
}
