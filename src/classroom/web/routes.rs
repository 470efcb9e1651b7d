//! All that can be asked for over HTTP: the page's few files, and its WebSocket.

use std::sync::Arc;

use axum::extract::ws::rejection::WebSocketUpgradeRejection;
use axum::extract::{State, WebSocketUpgrade};
use axum::http::header::{self, HeaderName};
use axum::http::{HeaderMap, StatusCode, Uri};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::get;
use axum::{Extension, Router};

use super::greeting::receive;
use super::page_url::PageUrl;
use super::session_store::SessionStore;
use crate::classroom::limits::page::MAX_MESSAGE_BYTES;
use crate::classroom::state::Caller;

const PAGE: &str = include_str!("page/index.html");
const SCRIPT: &str = "text/javascript; charset=utf-8";
/// Each file's name, type and text.
const FILES: [(&str, &str, &str); 7] = [
    ("main.js", SCRIPT, include_str!("page/main.js")),
    ("link.js", SCRIPT, include_str!("page/link.js")),
    ("panel.js", SCRIPT, include_str!("page/panel.js")),
    ("cells.js", SCRIPT, include_str!("page/cells.js")),
    ("progress.js", SCRIPT, include_str!("page/progress.js")),
    (
        "page.css",
        "text/css; charset=utf-8",
        include_str!("page/page.css"),
    ),
    ("icon.svg", "image/svg+xml", include_str!("page/icon.svg")),
];

const HEADERS: [(HeaderName, &str); 5] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
         base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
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
    page: String,
    session_store: SessionStore,
}

pub(super) fn router(url: Option<PageUrl>, is_class: bool) -> Router {
    // Only a class needs names.
    let page = if is_class {
        PAGE.to_owned()
    } else {
        PAGE.replace("data-class", "")
    };
    Router::new()
        .fallback(get(answer))
        .with_state(Arc::new(Site {
            url,
            page,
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
    let file = |kind, text: &str| ([(header::CONTENT_TYPE, kind)], text.to_owned()).into_response();
    let response = match (name, upgrade) {
        ("socket", Ok(upgrade)) if is_from_our_page(&headers, site.url.as_ref()) => {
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
        ("", _) => file("text/html; charset=utf-8", &site.page),
        _ if folder.strip_suffix('/') == Some(uri.path()) => {
            Redirect::temporary(folder).into_response()
        }
        _ => match FILES.iter().find(|(known, ..)| *known == name) {
            Some(&(_, kind, text)) => file(kind, &without_comments(text)),
            None => (StatusCode::NOT_FOUND, "There is no such page.\n").into_response(),
        },
    };
    (HEADERS, response).into_response()
}

/// Comments and indentation are a fifth of the page, which a whole class fetches over one Wi-Fi. No string in our files
/// spans lines or holds `/*`.
fn without_comments(text: &str) -> String {
    let mut pieces = text.split("/*");
    let first = pieces.next().unwrap_or_default();
    let code: String = [first]
        .into_iter()
        .chain(pieces.filter_map(|piece| Some(piece.split_once("*/")?.1)))
        .collect();
    let lines = code
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with("//"));
    lines.collect::<Vec<_>>().join("\n")
}

/// Any site can make its visitors' browsers open a WebSocket here, but a browser says which site that is.
fn is_from_our_page(headers: &HeaderMap, url: Option<&PageUrl>) -> bool {
    let text = |name| {
        headers
            .get(name)
            .and_then(|value| value.to_str().ok())
            .map(str::to_lowercase)
    };
    let Some(origin) = text(header::ORIGIN) else {
        return false;
    };
    let host = origin
        .strip_prefix("http://")
        .or(origin.strip_prefix("https://"));
    (host.is_some() && host == text(header::HOST).as_deref())
        || url.is_some_and(|url| url.origin == origin)
}
