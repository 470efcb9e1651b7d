//! The stage: the input, the stack and the output, and the track on which cars ride between them.
//!
//! [`Requirements`] measures a run once, the planner chooses sizes for all of it, and [`Floor`]
//! shares out the screen. [`arrange::arrange`] then says where each car stands at a step, and
//! [`Stage`] draws that with one car on its way.

mod arrange;
mod draw;
mod geometry;
mod givens;
mod layout;
mod parts;
mod path;
mod requirements;
mod route;
mod scene;
mod source;
#[cfg(test)]
mod tests;

pub(super) use draw::Stage;
pub(super) use givens::Givens;
pub(crate) use givens::division;
pub(super) use layout::floor::{Floor, MIN_ROWS};
pub(super) use layout::planner::Surroundings;
pub(super) use path::{Head, Path};
pub(super) use requirements::{Labels, MAX_MEASURED, Requirements, RowSize, Stack};
pub(super) use route::moves_a_car;
pub(crate) use scene::Scene;
pub(crate) use source::marked_tokens;
pub(super) use source::{SourceLine, label_and_text};
