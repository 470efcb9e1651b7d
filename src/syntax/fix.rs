//! The likely repair for a malformed expression.

use std::ops::Range;

use super::{Error, ErrorKind, Expression, Kind, Notation, Table, TableChoice, TokenId, without_label};
use crate::choice::{Choice, closest};
use crate::number::Operation;

/// Names that stand for an operator when they are found between two operands.
const OPERATOR_WORDS: [(&str, Operation); 5] = [
    ("x", Operation::Multiply),
    ("times", Operation::Multiply),
    ("mod", Operation::Remainder),
    ("and", Operation::And),
    ("or", Operation::Or),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fix {
    /// The whole text as it should be, and the byte at which it first differs.
    Rewrite { text: String, at: usize },
    /// The text is sound in another notation.
    ReadAs(Notation),
}

impl Expression {
    /// The repair for this expression's fault, where one is likely.
    pub fn fix(&self) -> Option<Fix> {
        let error = self.error?;
        let unlabelled = without_label(self.source.trim_start());
        let has_label = unlabelled.len() < self.source.trim_start().len();
        if has_label && Self::read(unlabelled, self.notation, &self.table_choice()).error.is_none() {
            return Some(Fix::Rewrite { text: unlabelled.to_owned(), at: 0 });
        }
        let other_notation = || self.sound_notation().map(Fix::ReadAs);
        match error.kind {
            // `sin x` is sound prefix too, but nobody means it so.
            ErrorKind::CallNeedsBrackets { .. } => self.rewrite(error).or_else(other_notation),
            _ => other_notation().or_else(|| self.rewrite(error)),
        }
    }

    fn rewrite(&self, error: Error) -> Option<Fix> {
        let (range, replacement) = self.edit(error.kind, error.at)?;
        let text = [&self.source[..range.start], &replacement, &self.source[range.end..]].concat();
        // A repair that leaves the scan stuck where it was is no repair.
        let repaired = Self::read(&text, self.notation, &self.table_choice());
        let unread = |expression: &Self| expression.error.map(|error| expression.count() - error.at);
        let helps = unread(&repaired) < unread(self)
            || self.notation != Notation::Infix
            || repaired.error.is_some_and(|next| matches!(next.kind, ErrorKind::Unclosed { .. }));
        // Nor is dropping a token that turns out to be needed.
        let was_needed =
            replacement.is_empty() && repaired.error.is_some_and(|next| next.kind == ErrorKind::MissingOperator);
        (helps && !was_needed).then_some(Fix::Rewrite { text, at: range.start })
    }

    /// The choice of table under which related texts should be read.
    pub fn table_choice(&self) -> TableChoice {
        let built_in =
            [Table::classic(), Table::extended()].iter().any(|table| std::sync::Arc::ptr_eq(table, &self.table));
        if built_in { TableChoice::Automatic } else { TableChoice::Fixed(self.table.clone()) }
    }

    fn sound_notation(&self) -> Option<Notation> {
        let is_sound = |notation| {
            let other = Self::read(&self.source, notation, &self.table_choice());
            // Cut into letters or digits, an unfinished `12+` would pass as postfix; two operators are better evidence.
            let operators = (0..other.count()).filter(|&id| other.operator(id).is_some()).count();
            let cut_digits = other.reading.operands == super::Operands::PerDigit;
            let misread_comma = self.notation == Notation::Infix && operators == 0;
            other.error.is_none() && (operators > 1 || !cut_digits) && !misread_comma
        };
        Notation::ALL.iter().copied().filter(|&notation| notation != self.notation).find(|&notation| is_sound(notation))
    }

    fn edit(&self, kind: ErrorKind, at: TokenId) -> Option<(Range<usize>, String)> {
        let here = self.span(at).range();
        match kind {
            ErrorKind::MissingOperator => self.join_operands(at),
            // Dropping either token would change the value that was meant.
            ErrorKind::MissingOperand if self.lacks_sign(at) || self.is_per_cent(at) => None,
            ErrorKind::NotAssignable if self.source[here.end..].trim_matches([' ', '?', '_', '.']).is_empty() => {
                Some((self.with_space_before(at).start..self.source.len(), String::new()))
            }
            ErrorKind::MissingOperand => self.drop_spare_operator(at),
            ErrorKind::Unclosed { open } => {
                let end =
                    if self.kind(at - 1) == Kind::Semicolon { self.span(at - 1).start as usize } else { here.end };
                Some((end..end, self.closing(open).to_owned()))
            }
            ErrorKind::Mismatched { open } => Some((here, self.closing(open).to_owned())),
            ErrorKind::Unopened | ErrorKind::StraySemicolon => Some((self.with_space_before(at), String::new())),
            ErrorKind::NeedlessBracket => Some((0..self.source.len(), self.without_brackets())),
            ErrorKind::StrayComma => self.mend_comma(at),
            ErrorKind::CallNeedsBrackets { function } if function + 1 < self.count() => {
                let argument = self.span(function + 1).range();
                let call = format!("({})", &self.source[argument.clone()]);
                (self.kind(function + 1).is_operand()).then_some((here.end..argument.end, call))
            }
            _ => None,
        }
    }

    /// The function that the name before a bracket is probably a misspelling of.
    pub fn misspelt_function(&self, at: TokenId) -> Option<&'static str> {
        let name = self.plain(at.checked_sub(1)?);
        let called = self.kind(at - 1) == Kind::Name && matches!(self.kind(at), Kind::Open(_)) && name.len() > 2;
        closest(&name, Table::extended().functions().map(|function| function.symbol.as_str())).filter(|_| called)
    }

    /// Whether the token where an operand is missing is a minus sign, which this table does not have.
    pub fn lacks_sign(&self, at: TokenId) -> bool {
        self.computes(at) == Some(Operation::Subtract) && self.table.find(Operation::Negate).is_none()
    }

    /// Whether what stands before the missing operand is written like `50%`.
    pub fn is_per_cent(&self, at: TokenId) -> bool {
        let touches_number = |id| self.kind(id - 1) == Kind::Number && self.span(id - 1).end == self.span(id).start;
        at >= 2
            && self.computes(at - 1) == Some(Operation::Remainder)
            && self.plain(at - 1) == "%"
            && touches_number(at - 1)
    }

    /// The symbol that a name between two operands, such as the `mod` of `10 mod 3`, was meant as.
    fn operator_for_word(&self, at: TokenId) -> Option<String> {
        let word = self.plain(at).to_lowercase();
        let &(_, computes) = OPERATOR_WORDS.iter().find(|(known, _)| *known == word)?;
        let next = (at + 1 < self.count()).then(|| self.kind(at + 1))?;
        // In `2 x (a + b)` it may well be the name.
        let has_right_operand = next.is_operand() || (matches!(next, Kind::Open(_)) && word != "x");
        let table = if let TableChoice::Automatic = self.table_choice() { Table::extended() } else { &self.table };
        table.find(computes).filter(|_| has_right_operand).map(|operator| operator.symbol.clone())
    }

    fn join_operands(&self, at: TokenId) -> Option<(Range<usize>, String)> {
        if let Some(function) = self.misspelt_function(at) {
            return Some((self.span(at - 1).range(), function.to_owned()));
        }
        if let Some(symbol) = self.operator_for_word(at) {
            return Some((self.span(at).range(), symbol));
        }
        let multiply = self.table.find(Operation::Multiply)?;
        let times = &multiply.symbol;
        let gap = self.span(at - 1).end as usize..self.span(at).start as usize;
        // The `x` of `5x3` is the sign itself.
        if self.kind(at - 1) == Kind::Number && matches!(self.bytes(at), [b'x' | b'X', b'0'..=b'9', ..]) {
            return Some((gap.start..gap.end + 1, times.clone()));
        }
        let spaced = !gap.is_empty() || multiply.is_word();
        Some((gap, if spaced { format!(" {times} ") } else { times.clone() }))
    }

    fn drop_spare_operator(&self, at: TokenId) -> Option<(Range<usize>, String)> {
        let is_operator =
            |id: TokenId| id < self.count() && matches!(self.kind(id), Kind::Operator(_) | Kind::UnaryPlus);
        let spare = [Some(at), at.checked_sub(1)].into_iter().flatten().find(|&id| is_operator(id))?;
        Some((self.with_space_before(spare), String::new()))
    }

    /// A token and the space before it; for the first token, the space after it.
    fn with_space_before(&self, id: TokenId) -> Range<usize> {
        match id.checked_sub(1) {
            Some(before) => self.span(before).end as usize..self.span(id).end as usize,
            None => 0..self.span(1).start as usize,
        }
    }

    /// `1,000` has a thousands separator, and `2,5` a decimal comma.
    fn mend_comma(&self, at: TokenId) -> Option<(Range<usize>, String)> {
        let is_number = |id: TokenId| id < self.count() && self.kind(id) == Kind::Number;
        if !is_number(at.checked_sub(1)?) || !is_number(at + 1) {
            return None;
        }
        let decimals = self.plain(at + 1);
        let thousands = decimals.split('.').next().is_some_and(|group| group.len() == 3) && self.plain(at - 1) != "0";
        let gap = self.span(at - 1).end as usize..self.span(at + 1).start as usize;
        Some((gap, if thousands { "" } else { "." }.to_owned()))
    }

    /// The tokens other than brackets, with a space between each two.
    pub fn without_brackets(&self) -> String {
        let kept = (0..self.count()).filter(|&id| !self.kind(id).is_bracket());
        kept.map(|id| self.lexeme(id)).collect::<Vec<_>>().join(" ")
    }
}
