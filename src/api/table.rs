//! Tables of operators.

use std::sync::Arc;

use super::error::Error;
use crate::syntax::{self, TableChoice, parse_table};

/// Which operators there are, how they are spelt, and how tightly each binds.
///
/// ```
/// use shunt::{Options, Table, convert};
///
/// let table = Table::from_toml(
///     r#"operator = [
///         { symbol = "+", computes = "add", precedence = 2 },
///         { symbol = "*", computes = "multiply", precedence = 1 },
///     ]"#,
/// )?;
/// assert_eq!(convert("a + b * c", &Options::default().table(&table))?, "a b + c *");
/// assert!(convert("a < b", &Options::default().table(&Table::classic())).is_err());
///
/// let text = "name = 'mine'\nformat = 9\n";
/// assert_eq!(&text[Table::from_toml(text).unwrap_err().span()], "format = 9");
/// # Ok::<(), shunt::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table(pub(super) TableChoice);

impl Table {
    /// The table with `+ - * / % ^` and the minus sign.
    pub fn classic() -> Self {
        Self(TableChoice::Fixed(syntax::Table::classic().clone()))
    }

    /// The table that also has comparisons, logic, assignment, factorial and functions.
    pub fn extended() -> Self {
        Self(TableChoice::Fixed(syntax::Table::extended().clone()))
    }

    /// Reads a course's own table, in the format of `--table`.
    ///
    /// # Errors
    /// If the text is not such a table. The error's span is the line that is at fault.
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        let table = parse_table(text, "given").map_err(|fault| {
            let start: usize = text
                .split_inclusive('\n')
                .take(fault.line - 1)
                .map(str::len)
                .sum();
            let length = text[start..].lines().next().map_or(0, str::len);
            Error::in_text(
                format!("line {}: {}", fault.line, fault.reason),
                start..start + length,
            )
        })?;
        Ok(Self(TableChoice::Fixed(Arc::new(table))))
    }
}
