//! Text to tokens with byte spans; operator tables; ranks and well-formedness.

mod attempts;
mod check;
mod course_spellings;
mod edits;
mod error;
mod exclamation;
mod expression;
mod fix;
mod label;
mod lenient;
mod lexer;
mod liberty;
mod operator;
mod polish_brackets;
mod reader;
mod reading;
mod spelling;
mod superscript;
mod table;
mod table_file;
mod token;
mod toml_file;
mod values;
mod vocabulary;
mod wrapping;

pub(crate) use edits::{is_per_cent, lacks_sign, misspelt_function};
pub(crate) use error::{Error, ErrorKind};
pub(crate) use exclamation::{is_misread_factorial, spell_out_factorials};
pub(crate) use expression::{Expression, MAX_EXPRESSION_BYTES};
pub(crate) use fix::{Fix, likely_fix};
pub(crate) use label::{Labels, without_label};
pub(crate) use liberty::{Liberty, is_read_plainly, liberties};
pub(crate) use operator::{Fixity, Operator};
pub(crate) use reader::{every_reading, read_expression, read_into, read_plainly};
pub(crate) use reading::{Operands, Reading};
pub(crate) use spelling::{SOFT_HYPHEN, fold, is_invisible};
pub(crate) use table::{Precedences, Table, TableChoice};
pub(crate) use table_file::parse_table;
pub(crate) use token::{Direction, Kind, Role, Span, TokenId};
pub(crate) use toml_file::TomlError;
pub(crate) use values::{add_binding, parse_bindings};

choice! {
    /// Where an operator stands among its operands.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Notation {
        /// Between them: a + b
        #[default]
        Infix = "infix",
        /// After them: a b +
        Postfix = "postfix",
        /// Before them: + a b
        Prefix = "prefix",
    }
}
