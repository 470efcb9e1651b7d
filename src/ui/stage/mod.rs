//! The stage: the input, the stack and the output, and the track on which cars ride between them.
//!
//! [`Requirements`] measures a run once, the planner chooses sizes for all of it, and [`Floor`]
//! shares out the screen. [`arrange::arrange`] then says where each car stands at a step, and
//! [`Stage`] draws that with one car on its way.

mod arrange;
mod bands;
mod caption;
mod draw;
mod floor;
mod geometry;
mod givens;
mod input;
mod output;
mod path;
mod planner;
mod requirements;
mod route;
mod scene;
mod source;
mod stacks;
#[cfg(test)]
mod tests;
mod tower;
mod working;

pub(super) use draw::Stage;
pub(super) use floor::{Floor, MIN_ROWS};
pub(super) use givens::Givens;
pub(crate) use givens::division;
pub(super) use path::{Head, Path};
pub(super) use planner::Surroundings;
pub(super) use requirements::{Labels, MAX_MEASURED, Requirements, RowSize, Stack};
pub(super) use route::moves_a_car;
pub(crate) use scene::Scene;
pub(crate) use source::marked_tokens;
pub(super) use source::{SourceLine, label_and_text};
