//! Operator tables, as data.

use std::sync::{Arc, LazyLock};

use super::operator::{Fixity, Operator};
use super::vocabulary::{ALIASES, Alias, Spelling, spellings};
use crate::number::Operation;
use crate::syntax::lexing::spelling::{is_name, plain};
use crate::syntax::token::OperatorId;

/// The two precedences of a symbol, as the dual method shows them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Precedences {
    pub input: i32,
    pub stack: i32,
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub name: String,
    pub operators: Vec<Operator>,
    pub open: Precedences,
    pub close: Precedences,
    /// Whether its author gave input and stack numbers, so that the dual method is the one to show.
    pub prefers_dual: bool,
    /// Whether the table is built in, and not a course's. Only then may an expression bring
    /// operators of its own.
    pub(crate) is_built_in: bool,
    /// The file of a course's own table, on one line.
    pub(super) definition: String,
    /// Further spellings, which are read but never written.
    pub(crate) aliases: Vec<Alias>,
    /// Spellings made of punctuation, by their first character and then longest first.
    symbols: Vec<Spelling>,
    /// How many symbols come before the first that starts with each ASCII character.
    symbols_before: [usize; 128],
    /// Spellings made of letters.
    pub(crate) words: Vec<Spelling>,
}

impl Table {
    /// Builds a table from precedences. Whatever opens an operand gets an input precedence above
    /// all others.
    pub(crate) fn from_precedences(name: &str, mut operators: Vec<Operator>) -> Self {
        let highest = operators
            .iter()
            .map(|operator| operator.input)
            .max()
            .unwrap_or(0)
            + 1;
        let lowest = operators
            .iter()
            .map(|operator| operator.stack)
            .min()
            .unwrap_or(1)
            - 1;
        for operator in operators.iter_mut().filter(|operator| operator.leads()) {
            operator.input = highest;
        }
        let open = Precedences {
            input: highest,
            stack: lowest - 1,
        };
        Self::new(
            name,
            operators,
            open,
            Precedences {
                input: lowest,
                stack: lowest,
            },
        )
    }

    pub(crate) fn new(
        name: &str,
        operators: Vec<Operator>,
        open: Precedences,
        close: Precedences,
    ) -> Self {
        let mut table = Self {
            name: name.to_owned(),
            operators,
            open,
            close,
            prefers_dual: false,
            is_built_in: false,
            definition: String::new(),
            aliases: ALIASES.to_vec(),
            symbols: Vec::new(),
            symbols_before: [0; 128],
            words: Vec::new(),
        };
        table.index_spellings();
        table
    }

    /// Brings the lexer's lists up to date with the operators and the aliases.
    pub(crate) fn index_spellings(&mut self) {
        let all = spellings(&self.operators, &self.aliases);
        (self.words, self.symbols) = all
            .into_iter()
            .partition(|spelling| is_name(&spelling.text));
        self.symbols
            .sort_by_key(|spelling| (spelling.first, std::cmp::Reverse(spelling.text.len())));
        self.symbols_before = std::array::from_fn(|code| {
            self.symbols
                .iter()
                .take_while(|spelling| spelling.first as usize != code)
                .count()
        });
    }

    /// The symbols that start with this character, longest first.
    pub(crate) fn symbols_from(&self, first: char) -> impl Iterator<Item = &Spelling> {
        let skipped = self
            .symbols_before
            .get(first as usize)
            .copied()
            .unwrap_or(0);
        self.symbols[skipped..]
            .iter()
            .filter(move |spelling| spelling.first == first)
    }

    pub(crate) fn built_in(name: &str, operators: Vec<Operator>) -> Self {
        Self {
            is_built_in: true,
            ..Self::from_precedences(name, operators)
        }
    }

    pub fn classic() -> &'static Arc<Self> {
        static TABLE: LazyLock<Arc<Table>> =
            LazyLock::new(|| Arc::new(Table::built_in("classic", arithmetic([1, 2, 2, 3]))));
        &TABLE
    }

    pub fn extended() -> &'static Arc<Self> {
        static TABLE: LazyLock<Arc<Table>> =
            LazyLock::new(|| Arc::new(Table::built_in("extended", extended())));
        &TABLE
    }

    pub fn find(&self, computes: Operation) -> Option<&Operator> {
        self.operators
            .iter()
            .find(|operator| operator.computes == computes)
    }

    /// The place of the operator, not the function, that computes this.
    pub(crate) fn id_of(&self, computes: Operation) -> Option<OperatorId> {
        let place = self.operators.iter().position(|operator| {
            operator.computes == computes && operator.fixity != Fixity::Call
        })?;
        Some(place as OperatorId)
    }

    /// Whether the end of `left` and the start of `right`, with no space between, could be read as
    /// one symbol.
    pub fn runs_together(&self, left: &str, right: &str) -> bool {
        let Some(last) = left.chars().next_back() else {
            return false;
        };
        let mut seam = String::from(last);
        seam.extend(right.chars().next());
        self.symbols
            .iter()
            .any(|spelling| spelling.text.contains(&*plain(&seam)))
    }

    pub fn has_symbol_with(&self, character: char) -> bool {
        self.operators.iter().any(|operator| {
            operator.symbol.contains(character) || operator.polish.contains(character)
        })
    }

    pub fn functions(&self) -> impl Iterator<Item = &Operator> {
        self.operators
            .iter()
            .filter(|operator| operator.fixity == Fixity::Call)
    }

    /// The operator as infix output writes it: `√x` becomes `sqrt(x)`, which needs only ASCII.
    pub fn for_infix_output<'a>(&'a self, operator: &'a Operator) -> &'a Operator {
        if operator.fixity != Fixity::Prefix {
            return operator;
        }
        self.functions()
            .find(|function| function.polish == operator.polish)
            .unwrap_or(operator)
    }
}

/// The operators of the classic table, given the precedences of sums, products, the sign and
/// powers.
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
    let named_as_computed = [
        Sqrt, Abs, Floor, Ceil, Round, Exp, Ln, Log10, Log2, Sin, Cos, Tan, Asin, Acos, Atan, Min,
        Max, Atan2,
    ];
    let functions = named_as_computed.map(|computes| (computes.name(), computes));
    let calls = functions.into_iter().chain([("log", Ln), ("pow", Power)]);
    let mut operators = arithmetic([6, 7, 8, 9]);
    operators.extend(
        calls.map(|(name, computes)| Operator::new(name, name, computes, Fixity::Call, 12)),
    );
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
