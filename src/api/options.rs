//! How an expression is read and worked.

use super::error::Error;
use super::table::Table;
use crate::machine::{Method, Settings};
use crate::number::Numbers;
use crate::syntax::{Expression, Notation, add_binding, read_expression};

/// How an expression is read and worked. The default is infix to postfix, by the simple method,
/// with exact numbers.
#[derive(Clone, Debug, Default)]
pub struct Options(pub(super) Settings);

impl Options {
    /// Sets the notation of the input.
    #[must_use]
    pub fn reading(mut self, notation: Notation) -> Self {
        self.0.from = notation;
        self
    }

    /// Sets the notation to convert to. Without one it is postfix, or infix for postfix input.
    #[must_use]
    pub fn writing(mut self, notation: Notation) -> Self {
        self.0.to = Some(notation.into());
        self
    }

    /// Sets which version of the conversion a [`Stepper`] shows.
    #[must_use]
    pub fn method(mut self, method: Method) -> Self {
        self.0.method = Some(method);
        self
    }

    /// Sets the kind of arithmetic.
    #[must_use]
    pub fn numbers(mut self, numbers: Numbers) -> Self {
        self.0.numbers = numbers;
        self
    }

    /// Sets the table of operators. Without one it is the classic table, or the extended one where
    /// that is needed.
    #[must_use]
    pub fn table(mut self, table: &Table) -> Self {
        self.0.table = table.0.clone();
        self
    }

    /// Gives a name a value, such as `7`, `-0.5` or `1/3`.
    ///
    /// # Errors
    /// If `name` is not a name, or `value` is not a number.
    pub fn value(mut self, name: &str, value: &str) -> Result<Self, Error> {
        add_binding(&mut self.0.values, name, value, self.0.budget)
            .map_err(|message| Error::in_text(message, 0..value.len()))?;
        Ok(self)
    }

    pub(super) fn read(&self, text: &str) -> Expression {
        read_expression(text, self.0.from, &self.0.table)
    }
}
