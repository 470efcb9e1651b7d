//! Text to tokens. Lexing never fails: what makes no token becomes `Unknown`, for the check to
//! report.
//!
//! ```text
//! number = (digits ["." [digits]] | "." digits) [("e" | "E") ["+" | "-"] digits]
//! name   = letter {letter | digit | "_"}
//! ```

use unicode_normalization::char::is_combining_mark;

use super::spelling::{
    SOFT_HYPHEN, continues_name, fold_after, is_invisible, lower_superscript, plain, starts_name,
};
use super::superscript::bracket_superscripts;
use super::wrapping::{Wrapping, encloses_command, idle_latex};
use crate::number::Operation;
use crate::syntax::notation::Notation;
use crate::syntax::reading::ways::{Operands, Reading};
use crate::syntax::tables::operator::Fixity;
use crate::syntax::tables::table::Table;
use crate::syntax::tables::vocabulary::Spelling;
use crate::syntax::token::{Bracket, Kind, OperatorId, Role, Span, Token};

pub(crate) fn lex(
    text: &str,
    table: &Table,
    notation: Notation,
    reading: Reading,
    tokens: &mut Vec<Token>,
) {
    tokens.clear();
    let infix = notation == Notation::Infix;
    let inside = if reading.unwraps() {
        Wrapping::of(text, table).inside
    } else {
        0..text.len()
    };
    let text = &text[..inside.end];
    let mut lexer = Lexer {
        text,
        table,
        infix,
        reading,
        tokens,
        at: inside.start,
        operand_due: true,
        has_superscript: false,
    };
    while let Some((first, end)) = lexer.skip_spaces() {
        lexer.token(first, end);
    }
    if lexer.has_superscript {
        bracket_superscripts(tokens, table);
    }
}

struct Lexer<'a> {
    text: &'a str,
    table: &'a Table,
    infix: bool,
    reading: Reading,
    tokens: &'a mut Vec<Token>,
    at: usize,
    /// Tells a sign from a subtraction, and `!x` from `x!`.
    operand_due: bool,
    has_superscript: bool,
}

impl Lexer<'_> {
    /// The plain form of the first visible character from `at`, and where it ends.
    fn peek(&self, at: usize) -> Option<(char, usize)> {
        let byte = *self.text.as_bytes().get(at)?;
        if byte.is_ascii() {
            Some((char::from(byte), at + 1))
        } else {
            self.peek_beyond_ascii(at)
        }
    }

    #[cold]
    fn peek_beyond_ascii(&self, at: usize) -> Option<(char, usize)> {
        let (offset, typed) = self.text[at..]
            .char_indices()
            .find(|&(_, typed)| typed == SOFT_HYPHEN || !is_invisible(typed))?;
        let start = at + offset;
        Some((
            fold_after(&self.text[..start], typed),
            start + typed.len_utf8(),
        ))
    }

    /// Where the next character ends, if `wanted` accepts it.
    fn one(&self, at: usize, wanted: impl Fn(char) -> bool) -> Option<usize> {
        let (next, end) = self.peek(at)?;
        if wanted(next) { Some(end) } else { None }
    }

    /// Where `wanted` ends, if it is what stands at `at`.
    fn end_of(&self, wanted: &str, mut at: usize) -> Option<usize> {
        for character in wanted.chars() {
            at = self.one(at, |next| next == character)?;
        }
        Some(at)
    }

    /// Where the run of characters that `wanted` accepts ends.
    fn many(&self, mut at: usize, wanted: impl Fn(char) -> bool + Copy) -> usize {
        while let Some(end) = self.one(at, wanted) {
            at = end;
        }
        at
    }

    #[inline]
    fn push(&mut self, kind: Kind, end: usize) {
        let operator = if let Kind::Operator(id) = kind {
            Some(&self.table.operators[usize::from(id)])
        } else {
            None
        };
        let role = match (kind, operator.map(|operator| operator.fixity)) {
            (_, Some(Fixity::Left | Fixity::Right)) => Role::Binary,
            (_, Some(Fixity::Prefix | Fixity::Call)) => Role::Leading,
            (_, Some(Fixity::Postfix)) => Role::Trailing,
            (Kind::Number | Kind::Name, _) => Role::Operand,
            (Kind::Open(_), _) => Role::Opens,
            (Kind::Close(_), _) => Role::Closes,
            (Kind::Comma, _) => Role::Comma,
            _ => Role::Idle,
        };
        let computes = operator.map(|operator| operator.computes);
        self.tokens.push(Token {
            span: Span::new(self.at, end),
            kind,
            role,
            computes,
        });
        self.at = end;
        self.operand_due = role.needs_operand_after() || kind == Kind::UnaryPlus;
    }

    /// Moves on to the next token, and gives its first character as [`Lexer::peek`] does.
    fn skip_spaces(&mut self) -> Option<(char, usize)> {
        loop {
            match self.peek(self.at)? {
                (' ' | '\t'..='\r', end) => self.at = end,
                first => return Some(first),
            }
        }
    }

    /// Takes the token whose first character is `first`, which ends at `end`.
    fn token(&mut self, first: char, end: usize) {
        match first {
            '0'..='9' if self.reading.operands == Operands::PerDigit => {
                self.push(Kind::Number, end)
            }
            '0'..='9' => self.number(end),
            '(' => self.push(Kind::Open(Bracket::Round), end),
            ')' => self.push(Kind::Close(Bracket::Round), end),
            '[' => self.push(Kind::Open(Bracket::Square), end),
            ']' => self.push(Kind::Close(Bracket::Square), end),
            '{' => self.push(Kind::Open(Bracket::Curly), end),
            '}' => self.push(Kind::Close(Bracket::Curly), end),
            ',' if self.infix => self.push(Kind::Comma, end),
            ',' => self.at = end,
            ';' => self.push(Kind::Semicolon, end),
            '.' if self.number_starts(self.at) && !self.table.has_symbol_with('.') => {
                self.number(self.at)
            }
            '-' if !self.infix && self.is_sign(end) => self.number(end),
            '\\' if self.reading.lenient => match idle_latex(&self.text[self.at..], self.table) {
                Some(length) => self.at += length,
                None => self.symbol(first, end),
            },
            '$' if self.reading.lenient && encloses_command(self.text, self.at) => self.at = end,
            SOFT_HYPHEN => self.soft_hyphen(end),
            letter if starts_name(letter) => self.word(end),
            _ => self.symbol(first, end),
        }
    }

    /// Takes a soft hyphen. Between two operands it is a minus, and anywhere else it is nothing.
    fn soft_hyphen(&mut self, first_end: usize) {
        let end = self.many(first_end, |c| c == SOFT_HYPHEN || c == ' ');
        if self.operand_due || !self.operand_starts(end) {
            self.at = end;
            return;
        }
        match self.table.id_of(Operation::Subtract) {
            Some(minus) => self.operator(minus, first_end),
            None => self.push(Kind::Unknown, first_end),
        }
    }

    fn operand_starts(&self, at: usize) -> bool {
        self.number_starts(at)
            || self
                .one(at, |c| matches!(c, '(' | '[' | '{') || starts_name(c))
                .is_some()
    }

    fn number_starts(&self, at: usize) -> bool {
        self.one(self.one(at, |c| c == '.').unwrap_or(at), is_digit)
            .is_some()
    }

    /// Whether the `-` that ends at `end` is a number's sign. In postfix and prefix, a `-` that
    /// starts a word and touches a digit belongs to the number.
    fn is_sign(&self, end: usize) -> bool {
        let starts_word = match self.tokens.last() {
            Some(last) => {
                (last.span.end as usize) < self.at
                    || (self.reading.lenient && last.role == Role::Opens)
            }
            None => true,
        };
        !self.reading.minus_as_operator && starts_word && self.number_starts(end)
    }

    #[inline(always)]
    fn number(&mut self, digits_from: usize) {
        let end = self.many(digits_from, is_digit);
        match self.peek(end) {
            // Where `.` is an operator, numbers are whole.
            Some(('.' | 'e' | 'E', _)) if !self.table.has_symbol_with('.') => {
                self.fraction_and_exponent(end)
            }
            _ => self.push(Kind::Number, end),
        }
    }

    /// The rest of a number whose whole part ends at `end`.
    #[cold]
    fn fraction_and_exponent(&mut self, mut end: usize) {
        if let Some(after_point) = self.one(end, |c| c == '.') {
            end = self.many(after_point, is_digit);
        }
        if let Some(after_e) = self.one(end, |c| matches!(c, 'e' | 'E')) {
            let after_sign = self
                .one(after_e, |c| matches!(c, '+' | '-'))
                .unwrap_or(after_e);
            if self.one(after_sign, is_digit).is_some() {
                end = self.many(after_sign, is_digit);
            }
        }
        match self.one(end, |c| c == '.') {
            Some(_) => self.push(Kind::BadNumber, self.many(end, |c| c == '.' || is_digit(c))),
            None => self.push(Kind::Number, end),
        }
    }

    fn word(&mut self, first_letter_end: usize) {
        let whole = self.reading.operands == Operands::Whole;
        // Inside a run that is being cut into letters, looking for its end again would take
        // quadratic time.
        let mid_run = !whole
            && self
                .tokens
                .last()
                .is_some_and(|last| self.is_touching_operand(last));
        let end = if mid_run {
            first_letter_end
        } else {
            self.many(first_letter_end, continues_name)
        };
        let word = plain(&self.text[self.at..end]);
        let spelling = self
            .table
            .words
            .iter()
            .find(|spelling| spelling.text == word);
        match spelling
            .and_then(|spelling| self.meaning(spelling))
            .filter(|&id| self.is_operator_here(id, end))
        {
            Some(id) => self.operator(id, end),
            None if whole => self.push(Kind::Name, end),
            None => self.push(Kind::Name, self.many(first_letter_end, is_combining_mark)),
        }
    }

    fn is_touching_operand(&self, token: &Token) -> bool {
        token.kind.is_operand() && token.span.end as usize == self.at
    }

    /// `max` is a function in `max(a, b)` and, with its brackets forgotten, in `max a`; in
    /// `max + 1` it is a name.
    fn is_operator_here(&self, id: OperatorId, end: usize) -> bool {
        if !self.infix || self.table.operators[usize::from(id)].fixity != Fixity::Call {
            return !self.reading.words_as_names;
        }
        self.operand_starts(self.many(end, char::is_whitespace))
    }

    fn meaning(&self, spelling: &Spelling) -> Option<OperatorId> {
        if !self.infix {
            return spelling.polish;
        }
        // An operator in the wrong place is still that operator, so the error can say what is
        // missing.
        if self.operand_due {
            spelling.before_operand.or(spelling.after_operand)
        } else {
            spelling.after_operand.or(spelling.before_operand)
        }
    }

    #[inline(always)]
    fn operator(&mut self, id: OperatorId, end: usize) {
        let operator = &self.table.operators[usize::from(id)];
        if self.operand_due
            && self.infix
            && operator.computes == Operation::Add
            && operator.symbol == "+"
        {
            return self.push(Kind::UnaryPlus, end);
        }
        self.push(Kind::Operator(id), end);
    }

    /// Takes the longest symbol that fits.
    fn symbol(&mut self, first: char, first_end: usize) {
        for spelling in self.table.symbols_from(first) {
            if let Some(end) = self.end_of(&spelling.text[first.len_utf8()..], first_end)
                && !self.cuts_command_short(first, end)
                && let Some(id) = self.meaning(spelling)
                && (self.infix || !self.is_two_stars(spelling, id))
            {
                return self.operator(id, end);
            }
        }
        if !self.superscript(first) {
            self.push(Kind::Unknown, self.many(first_end, is_combining_mark));
        }
    }

    /// `\cdot` is not the start of `\cdots`.
    fn cuts_command_short(&self, first: char, end: usize) -> bool {
        let bytes = self.text.as_bytes();
        first == '\\'
            && bytes[end - 1].is_ascii_alphabetic()
            && bytes.get(end).is_some_and(u8::is_ascii_alphabetic)
    }

    /// Whether this `**` is two multiplications, which it is unless the table itself writes powers
    /// that way.
    fn is_two_stars(&self, spelling: &Spelling, id: OperatorId) -> bool {
        spelling.text == "**"
            && !self.reading.stars_as_power
            && self.table.operators[usize::from(id)].polish != "**"
    }

    /// Reads `x⁻²` as `x ^ - 2`, with a `^` that takes up no text.
    fn superscript(&mut self, first: char) -> bool {
        let after_sign = self
            .one(self.at, |c| matches!(c, '⁻' | '⁺'))
            .unwrap_or(self.at);
        let end = self.many(after_sign, |c| lower_superscript(c).is_some_and(is_digit));
        if !self.infix || end == after_sign {
            return false;
        }
        let power = self.table.id_of(Operation::Power).map(Kind::Operator);
        let sign = if first == '⁻' {
            self.table.id_of(Operation::Negate).map(Kind::Operator)
        } else {
            Some(Kind::UnaryPlus)
        };
        let (Some(power), Some(sign)) = (power, sign) else {
            return false;
        };
        self.has_superscript = true;
        self.push(power, self.at);
        if after_sign > self.at {
            self.push(sign, after_sign);
        }
        self.push(Kind::Number, end);
        true
    }
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}
