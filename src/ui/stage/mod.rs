//! The stage: the input, the stack and the output, and the track on which cars ride between them.
//!
//! [`Demands`] measures a run once, the planner chooses sizes for all of it, and [`Floor`] shares out the screen.
//! [`arrange::arrange`] then says where each car stands at a step, and [`Stage`] draws that with one car on its way.

mod arrange;
mod bands;
mod caption;
mod demands;
mod draw;
mod floor;
mod geometry;
mod givens;
mod input;
mod output;
mod path;
mod planner;
mod route;
mod scene;
mod source;
mod stacks;
#[cfg(test)]
mod tests;
mod tower;
mod working;

pub(super) use demands::{Demands, Labels, MAX_MEASURED, RowDemand, Stack};
pub(super) use draw::Stage;
pub(super) use floor::{FEWEST_ROWS, Floor};
pub(super) use givens::Givens;
pub(super) use path::{Head, Path};
pub(super) use planner::Surroundings;
pub(super) use route::moves_a_car;
pub(super) use scene::Scene;
pub(super) use source::{SourceLine, label_and_text};
