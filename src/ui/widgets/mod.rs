//! The parts that every screen is built from.

pub(crate) mod areas;
pub mod big_letters;
pub mod car;
pub mod car_row;
pub mod car_size;
pub mod compared;
pub mod footer;
pub mod heading;
pub mod line_edit;
pub mod pointer;
pub mod popup;
pub(crate) mod prose;
pub mod scores;
pub mod scroll;
pub mod shelves;
pub mod title_bar;
