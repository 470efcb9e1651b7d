//! The session, driven as a page drives it, with no server.

mod client;
#[cfg(feature = "classroom")]
mod lecture;
mod random_input;
mod session;
