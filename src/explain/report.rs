//! Errors and results for a command line.

use unicode_segmentation::UnicodeSegmentation;

use super::fault::{cause, describe_fix};
use super::text::{clip_end, clip_start, width};
use crate::syntax::{
    Error, ErrorKind, Expression, Fix, Notation, TableChoice, TokenId, likely_fix, read_expression,
};

/// The most columns shown on each side of a fault.
const CONTEXT: usize = 36;

/// An error as a command prints it.
#[derive(Clone, Debug)]
pub(crate) struct Report {
    pub message: String,
    /// The text around the fault, and under it a line of carets.
    pub excerpt: Option<[String; 2]>,
    pub help: Option<String>,
    /// How many characters stand before the fault.
    pub offset: usize,
}

impl Report {
    /// A refusal that is about the whole expression.
    pub fn plain(message: String) -> Self {
        Self {
            message,
            excerpt: None,
            help: None,
            offset: 0,
        }
    }

    pub fn new(expression: &Expression, error: Error) -> Self {
        let source = expression.source();
        let span = expression.span(expression.culprit(error)).range();
        let before = clip_start(&source[..span.start], CONTEXT);
        let fault = clip_end(&source[span.clone()], CONTEXT);
        let after = clip_end(&source[span.end..], CONTEXT);
        let carets = " ".repeat(width(&before)) + &"^".repeat(width(&fault).max(1));
        Self {
            message: cause(expression, error).quoted(),
            excerpt: if expression.count() > 0 {
                Some([before + &fault + &after, carets])
            } else {
                None
            },
            help: help(expression, error),
            offset: source[..span.start].chars().count(),
        }
    }
}

fn help(expression: &Expression, error: Error) -> Option<String> {
    match error.kind {
        ErrorKind::NoValue if expression.has_bare_symbol() => {
            Some("this table's symbols compute nothing: use `shunt convert`".to_owned())
        }
        ErrorKind::NoValue => Some(format!(
            "give it one, as in --let {}=7",
            clip_end(&expression.plain(error.at), CONTEXT)
        )),
        ErrorKind::Overflow { .. } => Some("use a larger --capacity, or --stack linked".to_owned()),
        _ => likely_fix(expression).map(|fix| match fix {
            Fix::ReadAs(notation) => {
                format!("{}: add --from {notation}", describe_fix(&fix).quoted())
            }
            Fix::Rewrite { .. } => describe_fix(&fix).quoted(),
        }),
    }
}

/// `converted`, which is `expression` in `notation`, without its spaces; or why it could then not
/// be read back.
pub(crate) fn compact(
    expression: &Expression,
    converted: &str,
    notation: Notation,
) -> Result<String, String> {
    let table = TableChoice::Fixed(expression.table().clone());
    let spaced = read_expression(converted, notation, &table);
    if notation != Notation::Infix
        && let Some(id) = (0..spaced.count()).find(|&id| is_long_operand(&spaced, id))
    {
        return Err(format!(
            "--compact needs operands of one character: without spaces, `{}` could not be told \
             from its neighbours",
            clip_end(&spaced.plain(id), CONTEXT)
        ));
    }
    let joined = converted.replace(' ', "");
    let reread = read_expression(&joined, notation, &table);
    let same = reread.count() == spaced.count()
        && (0..spaced.count()).all(|id| reread.symbol(id) == spaced.symbol(id));
    if same {
        Ok(joined)
    } else {
        Err("--compact would run these tokens together so that they read differently".to_owned())
    }
}

fn is_long_operand(expression: &Expression, id: TokenId) -> bool {
    expression.kind(id).is_operand() && expression.plain(id).graphemes(true).nth(1).is_some()
}
