//! The way in for phones: one page, and a WebSocket that carries its frames.

mod greeting;
mod link;
mod messages;
mod page_url;
mod routes;
mod session_store;
mod site;
mod socket;

use std::net::SocketAddr;
use std::sync::Arc;

use axum::Router;
use hyper::server::conn::http1;
use hyper::service::{Service, service_fn};
use hyper_util::rt::TokioIo;
use hyper_util::service::TowerToHyperService;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use tokio::net::TcpListener;

use super::caps::limits::page::MAX_MESSAGE_BYTES;
use super::caps::metered::Metered;
use super::connections::Listener;
use super::joining::join_code::JoinCode;
use super::state::Caller;
use crate::page::MAX_PROGRESS_BYTES;
use crate::ui::class::PageLink;
pub(crate) use page_url::PageUrl;

pub(crate) struct WebOptions {
    pub address: SocketAddr,
    /// Where students find the page, if that is not here.
    pub url: Option<PageUrl>,
    /// The name to tell them in place of this machine's addresses.
    pub host: Option<String>,
}

impl WebOptions {
    /// `listening` has the port that the system chose, if it was left to choose.
    pub(super) fn link(&self, listening: SocketAddr, code: &JoinCode) -> PageLink {
        const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-');
        PageLink {
            addresses: match (&self.url, &self.host) {
                (Some(url), _) => vec![url.to_string()],
                (None, Some(host)) => vec![page_address(host, listening.port())],
                (None, None) => super::joining::address::to_show(listening.ip())
                    .iter()
                    .map(|host| page_address(host, listening.port()))
                    .collect(),
            },
            fragment: format!("#code={}", utf8_percent_encode(code.as_str(), ESCAPED)),
            is_loopback: self.url.is_none() && listening.ip().is_loopback(),
        }
    }
}

fn page_address(host: &str, port: u16) -> String {
    // An IPv6 address goes in brackets.
    if host.contains(':') {
        format!("http://[{host}]:{port}/")
    } else {
        format!("http://{host}:{port}/")
    }
}

pub(super) fn listener(listener: TcpListener, url: Option<PageUrl>, asks_name: bool) -> Listener {
    let router = routes::router(url, asks_name);
    Listener {
        listener,
        serve: Box::new(move |stream, caller| Box::pin(serve(stream, router.clone(), caller))),
        when_full: "HTTP/1.1 503 Service Unavailable\r\n\
            Content-Type: text/plain\r\n\
            Connection: close\r\n\
            \r\n\
            This class is full.\n",
        // Quoted as JSON, progress is larger.
        burst_bytes: 2 * MAX_PROGRESS_BYTES,
    }
}

/// Axum's own loop would not count, meter or time a connection as the SSH server's are, so hyper is
/// given each one.
async fn serve(stream: Metered, router: Router, caller: Caller) {
    let mut admitted = caller.admission.subscribe();
    let router = TowerToHyperService::new(router);
    let caller = Arc::new(caller);
    let service = service_fn(move |mut request: hyper::Request<_>| {
        request.extensions_mut().insert(caller.clone());
        router.call(request)
    });
    let connection = http1::Builder::new()
        .max_buf_size(MAX_MESSAGE_BYTES)
        .serve_connection(TokioIo::new(stream), service);
    let _ = Box::pin(connection.with_upgrades()).await;
    // A WebSocket goes on in a task of its own, which holds the caller until it is over.
    while admitted.changed().await.is_ok() {}
}
