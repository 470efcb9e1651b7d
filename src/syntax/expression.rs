//! An expression: its text, its tokens and, if it is malformed, its first fault.

use std::borrow::Cow;
use std::sync::Arc;

use super::faults::error::{Error, ErrorKind};
use super::lexing::spelling::{SYMBOL_FONT, is_invisible, plain};
use super::notation::Notation;
use super::reading::ways::Reading;
use super::tables::operator::{Fixity, Operator};
use super::tables::table::{Precedences, Table, TableChoice};
use super::token::{Bracket, Direction, Kind, Role, Span, Token, TokenId};
use crate::number::{Bindings, Operation, TruthWords};

pub(crate) const MAX_EXPRESSION_BYTES: usize = 8 << 20;

#[derive(Clone, Debug)]
pub(crate) struct Expression {
    pub(super) source: String,
    pub(super) tokens: Vec<Token>,
    pub(super) notation: Notation,
    pub(super) table: Arc<Table>,
    pub(super) reading: Reading,
    pub(super) error: Option<Error>,
    /// The check's stack, kept so that reading line after line allocates nothing.
    pub(super) scratch: Vec<TokenId>,
}

impl Expression {
    /// An expression with no text yet.
    pub(super) fn blank(notation: Notation) -> Self {
        Self {
            source: String::new(),
            tokens: Vec::new(),
            notation,
            table: Table::classic().clone(),
            reading: Reading::default(),
            error: None,
            scratch: Vec::new(),
        }
    }

    pub fn source(&self) -> &str {
        &self.source
    }

    pub fn notation(&self) -> Notation {
        self.notation
    }

    pub fn table(&self) -> &Arc<Table> {
        &self.table
    }

    /// The choice of table under which related texts should be read.
    pub fn table_choice(&self) -> TableChoice {
        if self.table.is_built_in {
            TableChoice::Automatic
        } else {
            TableChoice::Fixed(self.table.clone())
        }
    }

    pub fn error(&self) -> Option<Error> {
        self.error
    }

    pub fn well_formed(&self) -> Result<(), Error> {
        match self.error {
            Some(error) => Err(error),
            None => Ok(()),
        }
    }

    /// Whether it is well formed, and more than one operand.
    pub fn is_sound_with_operator(&self) -> bool {
        self.error.is_none() && self.operators().next().is_some()
    }

    /// The number of tokens.
    pub fn count(&self) -> TokenId {
        self.tokens.len() as TokenId
    }

    pub fn kind(&self, id: TokenId) -> Kind {
        self.tokens[id as usize].kind
    }

    /// Where a token stands; one past the last token is the empty span at the end.
    pub fn span(&self, id: TokenId) -> Span {
        if let Some(token) = self.tokens.get(id as usize) {
            return token.span;
        }
        let end = self.tokens.last().map_or(0, |last| last.span.end as usize);
        Span::new(end, end)
    }

    /// The operator that a token is, if it is one.
    pub fn operator(&self, id: TokenId) -> Option<&Operator> {
        match self.tokens.get(id as usize)?.kind {
            Kind::Operator(operator) => Some(&self.table.operators[usize::from(operator)]),
            _ => None,
        }
    }

    /// Each token that is an operator, from the left.
    pub fn operators(&self) -> impl Iterator<Item = &Operator> {
        (0..self.count()).filter_map(|id| self.operator(id))
    }

    /// The bracket that closes the one at `open`.
    pub fn closing(&self, open: TokenId) -> &'static str {
        if let Kind::Open(bracket) = self.kind(open) {
            bracket.closing()
        } else {
            ")"
        }
    }

    /// The numbers of an operator or a bracket.
    pub fn precedences(&self, id: TokenId) -> Precedences {
        match (self.operator(id), self.kind(id)) {
            (Some(operator), _) => Precedences {
                input: operator.input,
                stack: operator.stack,
            },
            (None, Kind::Open(_)) => self.table.open,
            (None, _) => self.table.close,
        }
    }

    pub fn is_call(&self, id: TokenId) -> bool {
        self.operator(id)
            .is_some_and(|operator| operator.fixity == Fixity::Call)
    }

    pub fn role(&self, id: TokenId, direction: Direction) -> Role {
        let role = self.tokens[id as usize].role;
        match direction {
            Direction::FromLeft => role,
            Direction::FromRight => role.mirrored(),
        }
    }

    /// Every token, in the order that a scan meets them.
    pub fn scan(&self, direction: Direction) -> impl Iterator<Item = TokenId> + use<> {
        let count = self.count();
        (0..count).map(move |place| match direction {
            Direction::FromLeft => place,
            Direction::FromRight => count - 1 - place,
        })
    }

    pub fn computes(&self, id: TokenId) -> Option<Operation> {
        self.tokens.get(id as usize)?.computes
    }

    /// A token's bytes, as typed.
    pub fn bytes(&self, id: TokenId) -> &[u8] {
        &self.source.as_bytes()[self.tokens[id as usize].span.range()]
    }

    /// A token's text as it was typed, if that can be shown.
    pub fn as_typed(&self, id: TokenId) -> Option<&str> {
        let typed = &self.source[self.tokens[id as usize].span.range()];
        if typed.is_empty() || typed.contains(|c| is_invisible(c) || SYMBOL_FONT.contains(&c)) {
            return None;
        }
        Some(typed)
    }

    /// How many operands a token takes.
    pub fn arity(&self, id: TokenId) -> usize {
        self.computes(id).map_or(0, Operation::arity)
    }

    /// A token's text, in its plain spelling.
    #[inline]
    pub fn plain(&self, id: TokenId) -> Cow<'_, str> {
        plain(&self.source[self.tokens[id as usize].span.range()])
    }

    /// A token as postfix and prefix write it, where a sign is `~`.
    pub fn symbol(&self, id: TokenId) -> Cow<'_, str> {
        match (self.operator(id), self.kind(id)) {
            (Some(operator), _) => Cow::Borrowed(&operator.polish),
            // The brackets round a superscript take up no text.
            (None, Kind::Open(Bracket::Round)) => Cow::Borrowed("("),
            (None, Kind::Close(Bracket::Round)) => Cow::Borrowed(")"),
            _ => self.plain(id),
        }
    }

    /// A token as its own notation writes it.
    pub fn lexeme(&self, id: TokenId) -> Cow<'_, str> {
        match self.operator(id) {
            Some(operator) if self.notation == Notation::Infix => Cow::Borrowed(&operator.symbol),
            _ => self.symbol(id),
        }
    }

    /// What a token adds to the running count of operands that are not yet joined.
    pub fn rank(&self, id: TokenId) -> i32 {
        match self.kind(id) {
            Kind::Number | Kind::Name | Kind::Target | Kind::BadNumber => 1,
            // In infix it is the comma that stands between a call's arguments.
            Kind::Comma => -1,
            Kind::Operator(_) if self.notation == Notation::Infix && self.is_call(id) => 0,
            Kind::Operator(_) => 1 - self.arity(id) as i32,
            _ => 0,
        }
    }

    /// The running rank after each token, from the left.
    pub fn ranks(&self) -> impl Iterator<Item = i32> {
        (0..self.count()).scan(0, |sum, id| {
            *sum += self.rank(id);
            Some(*sum)
        })
    }

    /// The names whose values the expression needs, in order, with repeats.
    pub fn names(&self) -> impl Iterator<Item = Cow<'_, str>> {
        (0..self.count())
            .filter(|&id| self.kind(id) == Kind::Name)
            .map(|id| self.plain(id))
    }

    /// The words that its truth values are printed as, if it has a `true` or a `false` with no
    /// value in `bindings`.
    pub fn truth_words(&self, bindings: &Bindings) -> Option<TruthWords> {
        for name in self.names() {
            if let Some(words) = TruthWords::like(&name)
                && bindings.given(&name).is_none()
            {
                return Some(words);
            }
        }
        None
    }

    /// The tokens other than brackets, with a space between each two.
    pub fn without_brackets(&self) -> String {
        let kept = (0..self.count()).filter(|&id| !self.kind(id).is_bracket());
        kept.map(|id| self.lexeme(id)).collect::<Vec<_>>().join(" ")
    }

    /// Whether it has an operator that computes nothing.
    pub fn has_bare_symbol(&self) -> bool {
        // The table is short, and nearly always settles it.
        self.table
            .operators
            .iter()
            .any(|operator| is_bare(operator.computes))
            && self
                .tokens
                .iter()
                .any(|token| token.computes.is_some_and(is_bare))
    }

    pub fn has_brackets(&self) -> bool {
        self.tokens.iter().any(|token| token.kind.is_bracket())
    }

    /// The first minus that has only one operand.
    pub fn first_sign(&self) -> Option<TokenId> {
        (0..self.count()).find(|&id| self.computes(id) == Some(Operation::Negate))
    }

    pub fn ends_with_semicolon(&self) -> bool {
        self.tokens
            .last()
            .is_some_and(|last| last.kind == Kind::Semicolon)
    }

    /// The token to point at, which is not always the one where the scan stops.
    pub fn culprit(&self, error: Error) -> TokenId {
        match error.kind {
            ErrorKind::Unclosed { open } => open,
            ErrorKind::CallNeedsBrackets { function }
            | ErrorKind::ArgumentCount { function, .. } => function,
            ErrorKind::Leftover { last, .. } => last,
            ErrorKind::MissingOperand if error.at == self.count() => error.at - 1,
            _ => error.at,
        }
    }
}

/// Whether an operation stands for a symbol that computes nothing.
fn is_bare(operation: Operation) -> bool {
    matches!(operation, Operation::BinarySymbol | Operation::UnarySymbol)
}
