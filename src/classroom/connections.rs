//! Accepts connections at every listener, within one set of caps, until the server is closed.

use std::collections::VecDeque;
use std::io;
use std::net::SocketAddr;
use std::pin::Pin;
use std::sync::Arc;
use std::task::Poll;
use std::time::Duration;

use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpSocket, TcpStream};
use tokio::sync::watch;
use tokio::task::{AbortHandle, JoinSet};
use tokio::time::{sleep, timeout};

use super::caps::limits::{MAX_CONNECTIONS, MAX_SILENCE, TIME_TO_LEAVE, TIME_TO_LOG_IN};
use super::caps::metered::Metered;
use super::state::{Caller, ServerState};

/// How many callers can be told at once that there is no room. Each takes one of the open files
/// that are kept spare.
const MAX_BEING_REFUSED: usize = 8;

type Serving = Pin<Box<dyn Future<Output = ()> + Send>>;

/// One way in: a port, and the protocol that is spoken on it.
pub(super) struct Listener {
    pub listener: TcpListener,
    pub serve: Box<dyn Fn(Metered, Caller) -> Serving + Send + Sync>,
    /// What someone who finds no room is sent.
    pub when_full: &'static str,
    /// How many bytes are read before the cap on their rate bites.
    pub burst_bytes: usize,
}

pub(super) fn listen(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = if address.is_ipv4() {
        TcpSocket::new_v4()
    } else {
        TcpSocket::new_v6()
    }?;
    #[cfg(unix)]
    socket.set_reuseaddr(true)?;
    socket.bind(address)?;
    // A whole class connects at once.
    socket.listen(MAX_CONNECTIONS as u32)
}

async fn next_caller(listeners: &[Listener]) -> (&Listener, io::Result<(TcpStream, SocketAddr)>) {
    std::future::poll_fn(|context| {
        let mut polls = listeners.iter().map(|it| {
            it.listener
                .poll_accept(context)
                .map(|accepted| (it, accepted))
        });
        polls.find(Poll::is_ready).unwrap_or(Poll::Pending)
    })
    .await
}

pub(super) async fn accept(listeners: Vec<Listener>, server: Arc<ServerState>, capacity: usize) {
    let mut presentation = server.presentation.clone();
    let mut connections = JoinSet::new();
    let mut refusals = JoinSet::new();
    // Oldest first, each with whether it has since been let in.
    let mut strangers: VecDeque<(AbortHandle, watch::Receiver<bool>)> = VecDeque::new();
    loop {
        let (listener, accepted) = tokio::select! {
            caller = next_caller(&listeners) => caller,
            Some(_) = connections.join_next() => continue,
            Some(_) = refusals.join_next() => continue,
            _ = presentation.wait_for(Option::is_none) => break,
        };
        strangers.retain(|(connection, admitted)| !connection.is_finished() && !*admitted.borrow());
        // When there is no room, idle strangers must not keep a student out.
        let is_full = accepted.is_err() || connections.len() >= capacity;
        let mut made_room = false;
        if is_full && let Some((oldest, _)) = strangers.pop_front() {
            oldest.abort();
            made_room = true;
        }
        if is_full && accepted.is_ok() {
            // That is either the newcomer, or the one who was still typing the code.
            (server.options.on_turning_away)(capacity);
        }
        match accepted {
            Ok((stream, _)) if is_full && !made_room => {
                if refusals.len() < MAX_BEING_REFUSED {
                    refusals.spawn(timeout(TIME_TO_LEAVE, refuse(stream, listener.when_full)));
                }
            }
            Ok((stream, peer)) => {
                let (admission, admitted) = watch::channel(false);
                let caller = Caller {
                    server: server.clone(),
                    address: peer.ip(),
                    admission,
                };
                let serving = serve_within_limits(listener, stream, caller, admitted.clone());
                strangers.push_back((connections.spawn(serving), admitted));
            }
            Err(_) => sleep(Duration::from_millis(50)).await,
        }
    }
    for (stranger, admitted) in &strangers {
        if !*admitted.borrow() {
            stranger.abort();
        }
    }
    while connections.join_next().await.is_some() {}
}

/// Serves one connection until it ends, overstays or falls silent.
fn serve_within_limits(
    listener: &Listener,
    stream: TcpStream,
    caller: Caller,
    admitted: watch::Receiver<bool>,
) -> impl Future<Output = ()> + use<> {
    let _ = stream.set_nodelay(true);
    let (stream, lifeline) = Metered::new(stream, listener.burst_bytes);
    let pulse = stream.pulse.clone();
    let serving = (listener.serve)(stream, caller);
    async move {
        tokio::select! {
            () = serving => {}
            () = overstayed(admitted) => {}
            // Russh counts no keepalives while it waits to write to a full buffer.
            () = pulse.silent_for(MAX_SILENCE) => {}
        }
        drop(lifeline);
    }
}

/// Tells a caller that there is no room. What they have sent is read too, or closing would lose the
/// words.
async fn refuse(mut stream: TcpStream, words: &str) -> io::Result<u64> {
    stream.write_all(words.as_bytes()).await?;
    stream.shutdown().await?;
    tokio::io::copy(&mut stream, &mut tokio::io::sink()).await
}

async fn overstayed(mut admitted: watch::Receiver<bool>) {
    if timeout(TIME_TO_LOG_IN, admitted.wait_for(|&admitted| admitted))
        .await
        .is_ok_and(|waited| waited.is_ok())
    {
        // The session holds the sender, so this fails when the session is over. The client should
        // then hang up.
        while admitted.changed().await.is_ok() {}
    }
    sleep(TIME_TO_LEAVE).await;
}
