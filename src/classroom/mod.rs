//! Hosts the screens over SSH and on a web page. A student gets a screen and nothing else.

mod address;
mod broadcast;
mod capacity;
mod connections;
mod host_key;
mod hub;
mod input_queue;
mod join_code;
mod limits;
mod metered;
mod presenter;
mod recent_code;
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

pub(crate) use host_key::load_or_create as host_key;
pub(crate) use hub::Hub;
pub(crate) use join_code::JoinCode;
pub(crate) use presenter::Presenter;
pub(crate) use recent_code::{new_code, recent_code};
pub(crate) use server::{Server, WaysIn};
pub(crate) use state::ServerOptions;
