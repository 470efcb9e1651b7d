//! Starts the server, sends it each presentation, and closes it.

use std::io;
use std::net::SocketAddr;
use std::sync::Arc;

use russh::keys::{HashAlg, PrivateKey};
use tokio::net::TcpListener;
use tokio::runtime::{Builder, Handle, Runtime};
use tokio::sync::watch;
use tokio::task::JoinHandle;
use tokio::time::timeout;

use super::broadcast::Broadcast;
use super::caps::limits::TIME_TO_LEAVE;
use super::connections::{accept, listen};
use super::joining::join_code::{CodeChecker, JoinCode};
use super::state::{ServerOptions, ServerState};
use super::{ssh, workers};
use crate::ui::class::{Invitation, Presentation};

/// Where the server listens.
pub(crate) struct WaysIn {
    pub ssh: SocketAddr,
    /// Whether it is an error if the port for ssh is taken. If not, the page is then served alone.
    pub needs_ssh: bool,
    #[cfg(feature = "web")]
    pub web: Option<super::web::WebOptions>,
}

pub(crate) struct Server {
    runtime: Runtime,
    workers: Runtime,
    /// The latest of what the teacher presents. `None` tells everyone to leave.
    presentation: watch::Sender<Option<Arc<Broadcast>>>,
    accepting: JoinHandle<()>,
    pub invitation: Invitation,
}

/// Starts to listen. It gives the address too, since the system may have been left to choose the
/// port.
fn open(runtime: &Runtime, address: SocketAddr) -> io::Result<(SocketAddr, TcpListener)> {
    let listener = runtime.block_on(async { listen(address) })?;
    Ok((listener.local_addr()?, listener))
}

fn cannot_start(error: io::Error) -> String {
    format!("cannot start the server: {error}")
}

fn cannot_listen(address: SocketAddr, error: &io::Error, option: &str) -> String {
    format!("cannot listen on {address}: {error}; choose another address with {option}")
}

impl Server {
    pub fn start(
        ways_in: WaysIn,
        key: PrivateKey,
        code: JoinCode,
        options: ServerOptions,
    ) -> Result<Self, String> {
        let capacity = super::caps::capacity::make_room();
        let runtime = Builder::new_multi_thread()
            .enable_all()
            .on_thread_start(workers::keep_more_layouts)
            .build()
            .map_err(cannot_start)?;
        let workers = workers::start().map_err(cannot_start)?;
        let fingerprint = key.fingerprint(HashAlg::Sha256).to_string();
        let mut listeners = Vec::new();
        let mut ssh_address = ways_in.ssh;
        match open(&runtime, ways_in.ssh) {
            Ok((address, listener)) => {
                ssh_address = address;
                listeners.push(ssh::listener(listener, key));
            }
            Err(error) if error.kind() == io::ErrorKind::AddrInUse && !ways_in.needs_ssh => {}
            Err(error) => return Err(cannot_listen(ways_in.ssh, &error, "--listen")),
        }
        let has_ssh = !listeners.is_empty();
        #[cfg(not(feature = "web"))]
        let page = None;
        #[cfg(feature = "web")]
        let page = match &ways_in.web {
            Some(web) => {
                let (address, listener) = open(&runtime, web.address)
                    .map_err(|error| cannot_listen(web.address, &error, "--web"))?;
                let asks_name = options.asks_name();
                listeners.push(super::web::listener(listener, web.url.clone(), asks_name));
                Some(web.link(address, &code))
            }
            None => None,
        };
        let invitation = Invitation {
            hosts: super::joining::address::to_show(ssh_address.ip()),
            turns: Arc::default(),
            port: ssh_address.port(),
            has_ssh,
            code: code.as_str().to_owned(),
            fingerprint,
            is_loopback: ssh_address.ip().is_loopback(),
            page,
        };
        let (presentation, watched) = watch::channel(Some(Arc::new(Broadcast::new(
            Presentation::new(options.first.clone()),
        ))));
        let server = Arc::new(ServerState {
            options,
            code_checker: CodeChecker::new(code),
            presentation: watched,
            workers: workers.handle().clone(),
        });
        let accepting = runtime.spawn(accept(listeners, server, capacity));
        Ok(Self {
            runtime,
            workers,
            presentation,
            accepting,
            invitation,
        })
    }

    pub fn runtime(&self) -> Handle {
        self.runtime.handle().clone()
    }

    pub fn publish(&self, presentation: Presentation) {
        self.presentation
            .send_replace(Some(Arc::new(Broadcast::new(presentation))));
    }

    /// Blocks until the process is asked to stop, and calls `ready` once such a request would be
    /// heard.
    pub fn wait_for_signal(&self, ready: impl FnOnce()) -> io::Result<()> {
        self.runtime.block_on(async {
            #[cfg(unix)]
            {
                use tokio::signal::unix::{SignalKind, signal};
                let mut terminate = signal(SignalKind::terminate())?;
                let mut interrupt = signal(SignalKind::interrupt())?;
                let mut hang_up = signal(SignalKind::hangup())?;
                ready();
                tokio::select! {
                    _ = terminate.recv() => {}
                    _ = interrupt.recv() => {}
                    _ = hang_up.recv() => {}
                }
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
        let _ = self
            .runtime
            .block_on(async { timeout(TIME_TO_LEAVE, self.accepting).await });
        self.runtime.shutdown_background();
        self.workers.shutdown_background();
    }
}
