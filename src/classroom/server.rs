//! Accepts connections, within the caps, until it is closed.

use std::collections::VecDeque;
use std::io;
use std::net::{IpAddr, SocketAddr};
use std::num::NonZero;
use std::sync::Arc;
use std::time::Duration;

use russh::keys::{HashAlg, PrivateKey};
use tokio::net::{TcpListener, TcpSocket};
use tokio::runtime::Runtime;
use tokio::sync::{Semaphore, watch};
use tokio::task::{AbortHandle, JoinHandle, JoinSet};
use tokio::time::{sleep, timeout};

use super::broadcast::Broadcast;
use super::join_code::{CodeChecker, JoinCode};
use super::limits::{MOST_CONNECTIONS, TIME_TO_LEAVE, TIME_TO_LOG_IN};
use super::metered::Metered;
use super::ssh;
use super::state::{Caller, ServerOptions, ServerState};
use crate::ui::class::{Invitation, Presentation};

pub(crate) struct Server {
    runtime: Runtime,
    /// `None` tells everyone to leave.
    presentation: watch::Sender<Option<Arc<Broadcast>>>,
    accepting: JoinHandle<()>,
    pub invitation: Invitation,
}

impl Server {
    pub fn start(address: SocketAddr, key: PrivateKey, code: JoinCode, options: ServerOptions) -> io::Result<Self> {
        let capacity = super::capacity::make_room();
        let runtime = tokio::runtime::Builder::new_multi_thread().enable_all().build()?;
        let listener = runtime.block_on(async { listen(address) })?;
        let invitation = Invitation {
            hosts: super::address::to_show(address.ip()),
            turns: Arc::default(),
            port: listener.local_addr()?.port(),
            code: code.as_str().to_owned(),
            fingerprint: key.fingerprint(HashAlg::Sha256).to_string(),
            is_loopback: address.ip().is_loopback(),
        };
        let (presentation, watched) =
            watch::channel(Some(Arc::new(Broadcast::new(Presentation::new(options.first.clone())))));
        // One core is left for the teacher and the followers, however hard the others work.
        let workers = std::thread::available_parallelism().map_or(1, NonZero::get).saturating_sub(1).max(1);
        let server = Arc::new(ServerState {
            options,
            code_checker: CodeChecker::new(code),
            presentation: watched,
            workers: Semaphore::new(workers),
        });
        let accepting = runtime.spawn(accept(listener, Arc::new(ssh::config(key)), server, capacity));
        Ok(Self { runtime, presentation, accepting, invitation })
    }

    pub fn publish(&self, presentation: Presentation) {
        self.presentation.send_replace(Some(Arc::new(Broadcast::new(presentation))));
    }

    /// Blocks until the process is asked to stop, and calls `ready` once such a request would be heard.
    pub fn wait_for_signal(&self, ready: impl FnOnce()) -> io::Result<()> {
        self.runtime.block_on(async {
            #[cfg(unix)]
            {
                use tokio::signal::unix::{SignalKind, signal};
                let [terminate, interrupt, hang_up] =
                    [SignalKind::terminate(), SignalKind::interrupt(), SignalKind::hangup()].map(signal);
                let mut terminate = terminate?;
                let mut interrupt = interrupt?;
                let mut hang_up = hang_up?;
                ready();
                tokio::select! { _ = terminate.recv() => {}, _ = interrupt.recv() => {}, _ = hang_up.recv() => {} }
                Ok(())
            }
            #[cfg(not(unix))]
            {
                ready();
                tokio::signal::ctrl_c().await
            }
        })
    }

    /// Restores every student's terminal and says goodbye. One who has stalled is not waited for.
    pub fn close(self) {
        self.presentation.send_replace(None);
        let _ = self.runtime.block_on(async { timeout(TIME_TO_LEAVE, self.accepting).await });
        self.runtime.shutdown_background();
    }
}

fn listen(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    #[cfg(unix)]
    socket.set_reuseaddr(true)?;
    socket.bind(address)?;
    // A whole class connects at once.
    socket.listen(MOST_CONNECTIONS as u32)
}

async fn accept(listener: TcpListener, config: Arc<russh::server::Config>, server: Arc<ServerState>, capacity: usize) {
    let mut presentation = server.presentation.clone();
    let mut connections = JoinSet::new();
    // Oldest first, each with whether it has since been let in.
    let mut strangers: VecDeque<(AbortHandle, watch::Receiver<bool>)> = VecDeque::new();
    loop {
        let accepted = tokio::select! {
            accepted = listener.accept() => accepted,
            Some(_) = connections.join_next() => continue,
            _ = presentation.wait_for(Option::is_none) => break,
        };
        strangers.retain(|(connection, admitted)| !connection.is_finished() && !*admitted.borrow());
        // When there is no room, idle strangers must not keep a student out.
        let is_full = accepted.is_err() || connections.len() >= capacity;
        let made_room = is_full && strangers.pop_front().map(|(oldest, _)| oldest.abort()).is_some();
        if is_full && accepted.is_ok() {
            // That is either the newcomer, or the one who was still typing the code.
            (server.options.on_turning_away)(capacity);
        }
        match accepted {
            Ok((stream, _)) if is_full && !made_room => _ = stream.try_write(ssh::FULL.as_bytes()),
            Ok((stream, peer)) => {
                let _ = stream.set_nodelay(true);
                let (admit, admitted) = watch::channel(false);
                let connection = serve(stream, peer.ip(), config.clone(), server.clone(), admit);
                strangers.push_back((connections.spawn(connection), admitted));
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

async fn serve(
    stream: tokio::net::TcpStream,
    peer: IpAddr,
    config: Arc<russh::server::Config>,
    server: Arc<ServerState>,
    admit: watch::Sender<bool>,
) {
    let (stream, _lifeline) = Metered::new(stream);
    let mut admitted = admit.subscribe();
    let session = ssh::serve(stream, config, Caller { server, address: peer, admission: admit });
    let overstayed = async {
        if timeout(TIME_TO_LOG_IN, admitted.wait_for(|&admitted| admitted)).await.is_ok_and(|waited| waited.is_ok()) {
            // The session holds the sender, so this fails when the session is over. The client should then hang up.
            while admitted.changed().await.is_ok() {}
        }
        sleep(TIME_TO_LEAVE).await;
    };
    tokio::select! { _ = session => {}, () = overstayed => {} }
}
