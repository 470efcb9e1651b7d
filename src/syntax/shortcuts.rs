//! A cache of the tokens that the lexer makes of single ASCII characters in infix.
//!
//! Most tokens are such a character or a run of digits. Which comes next cannot be predicted, so looking it up is
//! much quicker than branching on it.

use super::spelling::starts_name;
use super::token::{Kind, Span, Token};

/// How many bytes are cut into tokens at a time. A number that straddles two blocks is left to the lexer.
const BLOCK: usize = u64::BITS as usize;

#[derive(Clone, Copy, Debug)]
struct Shortcut {
    token: Token,
    leaves_operand_due: bool,
    /// For each ASCII character, whether it leaves the token as it is by coming next.
    may_precede: [bool; 128],
}

/// Indexed by whether an operand is due, and then by the character.
#[derive(Debug)]
pub(super) struct Shortcuts(Box<[[Option<Shortcut>; 128]; 2]>);

impl Shortcuts {
    /// `lex` gives the token of a text, and whether an operand is due after it. `symbols` are the table's.
    pub fn new(symbols: &[&str], lex: impl Fn(&str, bool) -> Option<(Token, bool)>) -> Self {
        let shortcut = |byte: u8, operand_due| {
            let (token, leaves_operand_due) = lex(char::from(byte).encode_utf8(&mut [0; 4]), operand_due)?;
            let continuations = match token.kind {
                _ if starts_name(byte.into()) => return None,
                Kind::Number => b".eE0123456789".to_vec(),
                Kind::Operator(_) | Kind::UnaryPlus | Kind::Open(_) | Kind::Close(_) => symbols
                    .iter()
                    .filter_map(|symbol| symbol.as_bytes().strip_prefix(&[byte])?.first().copied())
                    .collect(),
                _ => return None,
            };
            let may_precede = std::array::from_fn(|next| !continuations.contains(&(next as u8)));
            Some(Shortcut { token, leaves_operand_due, may_precede })
        };
        Self(Box::new([false, true].map(|operand_due| std::array::from_fn(|byte| shortcut(byte as u8, operand_due)))))
    }

    /// Takes tokens from `at` for as long as the cache has them. Gives where it stopped, and whether an operand is due.
    #[inline]
    pub fn take(&self, text: &[u8], mut at: usize, mut operand_due: bool, tokens: &mut Vec<Token>) -> (usize, bool) {
        loop {
            let block = &text[at..text.len().min(at + BLOCK)];
            let (mut firsts, mut lasts) = edges(block);
            while firsts != 0 {
                let start = at + firsts.trailing_zeros() as usize;
                let end = at + lasts.trailing_zeros() as usize + 1;
                let next = text.get(end).copied().unwrap_or(b' ');
                let found = self.0[usize::from(operand_due)].get(usize::from(text[start])).and_then(Option::as_ref);
                let Some(shortcut) = found.filter(|found| found.may_precede.get(usize::from(next)) == Some(&true))
                else {
                    return (start, operand_due);
                };
                tokens.push(Token { span: Span::new(start, end), ..shortcut.token });
                (firsts, lasts, operand_due) =
                    (firsts & (firsts - 1), lasts & (lasts - 1), shortcut.leaves_operand_due);
            }
            at += block.len();
            if at == text.len() {
                return (at, operand_due);
            }
        }
    }
}

/// A bit for the first byte, and one for the last, of each run of digits and of each other byte but a space.
#[inline]
fn edges(block: &[u8]) -> (u64, u64) {
    let (mut digits, mut filled) = (0u64, 0u64);
    for &byte in block.iter().rev() {
        digits = 2 * digits + u64::from(byte.is_ascii_digit());
        filled = 2 * filled + u64::from(byte != b' ');
    }
    (filled & !(digits & digits << 1), filled & !(digits & digits >> 1))
}
