//! Starts the server, sends it each presentation, and closes it.

use std::io;
use std::net::SocketAddr;
use std::sync::Arc;

use russh::keys::{HashAlg, PrivateKey};
use tokio::runtime::{Builder, Handle, Runtime};
use tokio::sync::watch;
use tokio::task::JoinHandle;
use tokio::time::timeout;

use super::broadcast::Broadcast;
use super::connections::{accept, listen};
use super::join_code::{CodeChecker, JoinCode};
use super::limits::TIME_TO_LEAVE;
use super::ssh;
use super::state::{ServerOptions, ServerState};
use super::workers;
use crate::ui::class::{Invitation, Presentation};

/// Where the server listens.
pub(crate) struct WaysIn {
    pub ssh: SocketAddr,
    #[cfg(feature = "web")]
    pub web: Option<super::web::WebOptions>,
}

pub(crate) struct Server {
    runtime: Runtime,
    workers: Runtime,
    /// `None` tells everyone to leave.
    presentation: watch::Sender<Option<Arc<Broadcast>>>,
    accepting: JoinHandle<()>,
    pub invitation: Invitation,
}

impl Server {
    pub fn start(
        ways_in: WaysIn,
        key: PrivateKey,
        code: JoinCode,
        options: ServerOptions,
    ) -> Result<Self, String> {
        let capacity = super::capacity::make_room();
        let cannot_start = |error| format!("cannot start the server: {error}");
        let runtime = Builder::new_multi_thread()
            .enable_all()
            .on_thread_start(workers::keep_more_layouts)
            .build()
            .map_err(cannot_start)?;
        let workers = workers::start().map_err(cannot_start)?;
        let open = |address: SocketAddr, option: &str| {
            let opened = runtime
                .block_on(async { listen(address) })
                .and_then(|it| Ok((it.local_addr()?, it)));
            opened.map_err(|error| {
                format!("cannot listen on {address}: {error}; choose another address with {option}")
            })
        };
        let (address, listener) = open(ways_in.ssh, "--listen")?;
        let fingerprint = key.fingerprint(HashAlg::Sha256).to_string();
        let listeners = vec![ssh::listener(listener, key)];
        #[cfg(not(feature = "web"))]
        let page = None;
        #[cfg(feature = "web")]
        let (listeners, page) = match &ways_in.web {
            Some(web) => {
                let (address, listener) = open(web.address, "--web")?;
                let listener =
                    super::web::listener(listener, web.url.clone(), options.hub.is_some());
                (
                    listeners.into_iter().chain([listener]).collect(),
                    Some(web.link(address, &code)),
                )
            }
            None => (listeners, None),
        };
        let invitation = Invitation {
            hosts: super::address::to_show(address.ip()),
            turns: Arc::default(),
            port: address.port(),
            code: code.as_str().to_owned(),
            fingerprint,
            is_loopback: address.ip().is_loopback(),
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
        let _ = self
            .runtime
            .block_on(async { timeout(TIME_TO_LEAVE, self.accepting).await });
        self.runtime.shutdown_background();
        self.workers.shutdown_background();
    }
}
