//! Text to tokens with byte spans; operator tables; ranks and well-formedness.

mod expression;
mod faults;
mod lexing;
mod notation;
mod reading;
mod tables;
mod token;
mod toml_file;
mod values;

pub(crate) use expression::{Expression, MAX_EXPRESSION_BYTES};
pub(crate) use faults::error::{Error, ErrorKind};
pub(crate) use faults::fix::{Fix, likely_fix, sound_notation};
pub(crate) use faults::fix::{is_per_cent, lacks_sign, misspelt_function};
pub(crate) use lexing::spelling::{SOFT_HYPHEN, fold, fold_after, is_invisible};
pub(crate) use reading::exclamation::{is_misread_factorial, spell_out_factorials};
pub(crate) use reading::label::{Labels, without_label};
pub(crate) use reading::liberty::{Liberty, is_read_plainly, liberties};
pub(crate) use reading::likelihood::is_wedge;
pub(crate) use reading::reader::{
    every_reading, read_as_comparison, read_expression, read_into, read_plainly, table_for_answer,
};
pub(crate) use tables::operator::{Fixity, Operator};
pub(crate) use tables::table::{Precedences, Table, TableChoice};
pub(crate) use tables::table_file::parse_table;
pub(crate) use token::{Direction, Kind, Role, Span, TokenId};
pub(crate) use toml_file::{TomlError, check_format};
pub(crate) use values::{add_binding, not_a_value, parse_bindings};

pub use notation::Notation;
