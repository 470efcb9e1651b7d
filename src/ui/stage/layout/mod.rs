//! Plans the sizes and the places of the stage's parts, once for a whole run.

pub(super) mod bands;
pub(super) mod floor;
pub(super) mod planner;
pub(super) mod tower;
