//! A class, through the real server.

pub mod classroom;
mod journal;
mod lecture;
mod links;
#[cfg(feature = "web")]
mod page;
