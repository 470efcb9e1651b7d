//! The session, driven as a page drives it, with no server.

mod client;
#[cfg(feature = "classroom")]
mod lecture;
mod own_lessons;
mod random_input;
mod session;
