//! Words for steps and errors, the pseudocode, and the rows of a trace.

mod blocks;
mod by_hand;
mod comparison;
mod conversion;
mod evaluation;
mod fault;
mod headline;
mod listing;
mod own_symbols;
mod prose;
mod reading;
mod report;
mod terms;
pub(crate) mod text;
mod trace;
mod trace_table;
mod why;

pub(crate) use blocks::{Block, BlockKind, Text};
pub(crate) use by_hand::{hand_step_words, piece_text};
pub(crate) use conversion::describe_move;
pub(crate) use fault::{cause, offer_fix, offer_other_meaning};
pub(crate) use headline::{completion, headline};
pub(crate) use listing::{Cases, Listing, ListingLine};
pub(crate) use own_symbols::{in_symbols_of, respell};
#[cfg(feature = "classroom")]
pub(crate) use prose::for_keys;
pub(crate) use prose::{Ink, Prose, code, command_key, marked, operand, operator};
pub(crate) use reading::reading_note;
pub(crate) use report::{Report, compact};
pub(crate) use terms::{
    Detail, MAX_WIDTH_ON_STAGE, Terms, describe_names, kind_name, mention_typed, values_of_names,
};
pub(crate) use trace::{MAX_TRACE_TOKENS, Row, Spacing};
pub(crate) use trace_table::{Marker, Rows, TraceRow, trace_rows, working};
pub(crate) use why::{why, why_on_screen};
