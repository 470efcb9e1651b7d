//! The course's map, and the revision sheet that opens from it.

mod entry;
mod map;
mod map_view;
mod revision;

pub(crate) use map::Command as MapCommand;
pub(super) use map::Map;
pub(super) use map_view::draw_map;
pub(super) use revision::RevisionSheet;
