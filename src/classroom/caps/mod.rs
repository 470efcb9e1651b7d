//! The caps that keep one connection from taking what the whole class needs.

pub(super) mod capacity;
pub(super) mod limits;
pub(super) mod metered;
