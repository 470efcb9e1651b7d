//! The way in for terminals: an SSH server that grants a screen and nothing else.

pub(super) mod guest;
mod handler;
mod link;
mod probe;

use std::sync::Arc;
use std::time::Duration;

use russh::keys::PrivateKey;
use russh::server::Config;
use russh::{MethodKind, MethodSet};
use tokio::net::TcpListener;

use super::caps::limits::{BURST_BYTES, KEEPALIVE, MAX_ATTEMPTS, TIME_TO_REJECT};
use super::caps::metered::Metered;
use super::connections::Listener;
use super::state::Caller;
use handler::SshHandler;

pub(super) fn listener(listener: TcpListener, key: PrivateKey) -> Listener {
    let config = Arc::new(config(key));
    Listener {
        listener,
        serve: Box::new(move |stream, caller| Box::pin(serve(stream, config.clone(), caller))),
        // An SSH client takes it for a line before the server's greeting.
        when_full: "This class is full.\r\n",
        burst_bytes: BURST_BYTES,
    }
}

fn config(key: PrivateKey) -> Config {
    Config {
        keys: vec![key],
        methods: MethodSet::from(&[MethodKind::Password][..]),
        auth_rejection_time: TIME_TO_REJECT,
        auth_rejection_time_initial: Some(Duration::ZERO),
        // Russh counts a client's probes for other ways to log in too, so the handler counts the
        // wrong codes itself.
        max_auth_attempts: 2 * MAX_ATTEMPTS,
        // A watcher sends nothing for a whole lecture. Only an unanswered keepalive means that they
        // are gone.
        inactivity_timeout: None,
        keepalive_interval: Some(KEEPALIVE),
        keepalive_max: 4,
        window_size: 64 * 1024,
        event_buffer_size: 2,
        channel_buffer_size: 2,
        ..Default::default()
    }
}

async fn serve(stream: Metered, config: Arc<Config>, caller: Caller) {
    let handler = SshHandler::new(caller, stream.pulse.clone());
    if let Ok(session) = russh::server::run_stream(config, stream, handler).await {
        let _ = session.await;
    }
}
