//! All that can be asked for over HTTP: the page's few files, and its WebSocket.

use std::sync::Arc;

use axum::extract::ws::rejection::WebSocketUpgradeRejection;
use axum::extract::{State, WebSocketUpgrade};
use axum::http::header::{self, HeaderName};
use axum::http::{HeaderMap, StatusCode, Uri};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::get;
use axum::{Extension, Router};
use serde_json::json;

use super::greeting::receive;
use super::page_url::PageUrl;
use super::session_store::SessionStore;
use super::site::{SiteFile, site_files};
use crate::classroom::caps::limits::page::MAX_MESSAGE_BYTES;
use crate::classroom::state::Caller;

const HEADERS: [(HeaderName, &str); 5] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src \
         'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::REFERRER_POLICY, "no-referrer"),
    // A page from another version would not understand this server.
    (header::CACHE_CONTROL, "no-cache"),
    // An idle connection would take a student's place.
    (header::CONNECTION, "close"),
];

struct Site {
    url: Option<PageUrl>,
    asks_name: bool,
    files: Vec<SiteFile>,
    session_store: SessionStore,
}

pub(super) fn router(url: Option<PageUrl>, asks_name: bool) -> Router {
    Router::new()
        .fallback(get(answer))
        .with_state(Arc::new(Site {
            url,
            asks_name,
            files: site_files(),
            session_store: SessionStore::default(),
        }))
}

async fn answer(
    State(site): State<Arc<Site>>,
    Extension(caller): Extension<Arc<Caller>>,
    uri: Uri,
    headers: HeaderMap,
    upgrade: Result<WebSocketUpgrade, WebSocketUpgradeRejection>,
) -> Response {
    // One proxy passes its own path on, and another takes it off.
    let folder = site.url.as_ref().map_or("/", |url| &url.path);
    let name = uri
        .path()
        .strip_prefix(folder)
        .unwrap_or(uri.path().trim_start_matches('/'));
    let response = match (name, upgrade) {
        ("socket", Ok(upgrade))
            if is_our_origin(text_of(&headers, header::ORIGIN), &headers, &site) =>
        {
            // By default each connection would have 128 KiB for reading, and as much for writing.
            let upgrade = upgrade.read_buffer_size(1024).write_buffer_size(0);
            let upgrade = upgrade
                .max_message_size(MAX_MESSAGE_BYTES)
                .max_frame_size(MAX_MESSAGE_BYTES);
            return upgrade.on_upgrade(async move |socket| {
                receive(socket, &caller, &site.session_store).await
            });
        }
        ("socket", Ok(_)) => (
            StatusCode::FORBIDDEN,
            "Only shunt's own page may connect. Behind a proxy, give --url.\n",
        )
            .into_response(),
        ("socket", Err(rejection)) => rejection.into_response(),
        // A browser does not tell a page why its WebSocket was refused, so the page asks about its
        // origin here.
        ("status", _) => {
            let accepts_origin = is_our_origin(uri.query().unwrap_or_default(), &headers, &site);
            let status = json!({ "asks_name": site.asks_name, "accepts_origin": accepts_origin });
            (
                [(header::CONTENT_TYPE, "application/json")],
                status.to_string(),
            )
                .into_response()
        }
        ("", _) => file(&site, "index.html", &headers),
        _ => {
            if folder.strip_suffix('/') == Some(uri.path()) {
                Redirect::temporary(folder).into_response()
            } else {
                file(&site, name, &headers)
            }
        }
    };
    (HEADERS, response).into_response()
}

fn file(site: &Site, name: &str, headers: &HeaderMap) -> Response {
    let Some(file) = site.files.iter().find(|file| file.name == name) else {
        return (StatusCode::NOT_FOUND, "There is no such page.\n").into_response();
    };
    let head = [
        (header::CONTENT_TYPE, file.kind),
        (header::VARY, "Accept-Encoding"),
    ];
    let mut encodings = text_of(headers, header::ACCEPT_ENCODING).split(',');
    let takes_gzip = encodings.any(|encoding| encoding.trim() == "gzip");
    match &file.gzipped {
        Some(bytes) if takes_gzip => {
            (head, [(header::CONTENT_ENCODING, "gzip")], bytes.clone()).into_response()
        }
        _ => (head, file.text).into_response(),
    }
}

/// A header's text, which is empty if there is no such header.
fn text_of(headers: &HeaderMap, name: HeaderName) -> &str {
    let value = headers.get(name).and_then(|value| value.to_str().ok());
    value.unwrap_or_default()
}

/// Any site can make its visitors' browsers open a WebSocket here, but a browser says which site
/// that is.
fn is_our_origin(origin: &str, headers: &HeaderMap, site: &Site) -> bool {
    if site
        .url
        .as_ref()
        .is_some_and(|url| url.origin.eq_ignore_ascii_case(origin))
    {
        return true;
    }
    let host = origin
        .strip_prefix("http://")
        .or(origin.strip_prefix("https://"));
    host.is_some_and(|host| {
        !host.is_empty() && host.eq_ignore_ascii_case(text_of(headers, header::HOST))
    })
}
