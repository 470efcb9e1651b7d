//! The one error of the public interface.

use std::fmt;
use std::ops::Range;

use crate::explain::cause;
use crate::syntax;
use crate::syntax::{Expression, Fix, likely_fix};

/// What is wrong with an expression, a value or a table, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    span: Range<usize>,
    fix: Option<String>,
}

impl Error {
    /// A fault in a value or a table, which has no fix.
    pub(super) fn in_text(message: String, span: Range<usize>) -> Self {
        Self {
            message,
            span,
            fix: None,
        }
    }

    pub(super) fn new(expression: &Expression, error: syntax::Error) -> Self {
        let fix = if let Some(Fix::Rewrite { text, .. }) = likely_fix(expression) {
            Some(text)
        } else {
            None
        };
        Self {
            message: cause(expression, error).quoted(),
            span: expression.span(expression.culprit(error)).range(),
            fix,
        }
    }

    /// The bytes of the input that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The whole expression as it was probably meant, where that is clear.
    pub fn fix(&self) -> Option<&str> {
        self.fix.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
