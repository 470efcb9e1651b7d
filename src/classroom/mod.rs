//! Hosts the screens over SSH and on a web page. A student gets a screen and nothing else.

mod broadcast;
mod caps;
mod connections;
mod hub;
mod input_queue;
mod joining;
mod presenter;
pub(crate) mod saving;
mod server;
mod session;
mod ssh;
mod state;
#[cfg(test)]
mod tests;
mod unread;
mod visit;
#[cfg(feature = "web")]
pub(crate) mod web;
mod workers;

pub(crate) use hub::Hub;
pub(crate) use joining::host_key::load_or_create as host_key;
pub(crate) use joining::join_code::JoinCode;
pub(crate) use joining::recent_code::{new_code, recent_code};
pub(crate) use presenter::Presenter;
pub(crate) use server::{Server, WaysIn};
pub(crate) use state::ServerOptions;
