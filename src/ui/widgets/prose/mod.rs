//! The widgets that set sentences.

pub(crate) mod messages;
pub(crate) mod text_page;
pub(crate) mod words;
pub(crate) mod wrap;
