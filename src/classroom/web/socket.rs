//! The two halves of a page's WebSocket. Every message that is read has passed the caps.

use std::sync::Arc;
use std::time::Duration;

use axum::extract::ws::{Message, WebSocket};
use futures_util::stream::{SplitSink, SplitStream};
use futures_util::{SinkExt, StreamExt};
use tokio::sync::Mutex;
use tokio::time::{Instant, timeout};

use super::messages::{CloseReason, Farewell, Incoming, Outgoing};
use crate::classroom::caps::limits::TIME_TO_LEAVE;
use crate::classroom::caps::limits::page::{MAX_MESSAGE_BYTES, MAX_MESSAGES, MESSAGE_WINDOW};

/// Why nothing more will be read.
pub(super) enum Stop {
    /// The page has gone, or fallen silent.
    Gone,
    Told(Farewell),
}

impl Stop {
    pub fn refusal(words: impl Into<String>) -> Self {
        Self::Told(Farewell::new(CloseReason::Refused, words))
    }

    fn too_fast() -> Self {
        Self::refusal("This page sent messages too fast for the server.")
    }

    pub fn nonsense() -> Self {
        Self::refusal("The server did not understand this page. Please reload it.")
    }
}

pub(super) struct Reader {
    messages: SplitStream<WebSocket>,
    /// How many messages have come since then.
    counted: (usize, Instant),
}

#[derive(Clone)]
pub(super) struct Writer(Arc<Mutex<SplitSink<WebSocket, Message>>>);

pub(super) fn split(socket: WebSocket) -> (Reader, Writer) {
    let (sink, messages) = socket.split();
    (
        Reader {
            messages,
            counted: (0, Instant::now()),
        },
        Writer(Arc::new(Mutex::new(sink))),
    )
}

impl Reader {
    pub async fn next(&mut self) -> Result<Incoming, Stop> {
        loop {
            let message = self.messages.next().await.ok_or(Stop::Gone)?;
            let (count, since) = self.counted;
            self.counted = if since.elapsed() > MESSAGE_WINDOW {
                (1, Instant::now())
            } else {
                (count + 1, since)
            };
            if self.counted.0 > MAX_MESSAGES {
                return Err(Stop::too_fast());
            }
            return match message {
                Ok(Message::Text(text)) => {
                    serde_json::from_str(&text).map_err(|_| Stop::nonsense())
                }
                Ok(Message::Binary(_)) => Err(Stop::nonsense()),
                Ok(Message::Ping(_) | Message::Pong(_)) => continue,
                Err(error) if is_too_large(&error) => Err(Stop::refusal(format!(
                    "This page sent a message of over {} KiB.",
                    MAX_MESSAGE_BYTES / 1024
                ))),
                Ok(Message::Close(_)) | Err(_) => Err(Stop::Gone),
            };
        }
    }
}

fn is_too_large(error: &axum::Error) -> bool {
    let cause = std::error::Error::source(error).and_then(|cause| cause.downcast_ref());
    matches!(cause, Some(tungstenite::Error::Capacity(_)))
}

impl Writer {
    /// Sends messages, and says whether that worked.
    pub async fn send(self, messages: Vec<String>) -> bool {
        let mut sink = self.0.lock().await;
        for message in messages {
            if sink.feed(message.into()).await.is_err() {
                return false;
            }
        }
        sink.flush().await.is_ok()
    }

    /// Says farewell, and closes the socket. A page that has stalled is not waited for.
    pub async fn close(self, farewell: Option<Farewell>) {
        let closing = async {
            let mut messages = Vec::new();
            if let Some(farewell) = farewell {
                messages.push(Outgoing::End(&farewell).json());
            }
            self.clone().send(messages).await;
            let _ = self.0.lock().await.close().await;
            // Unread bytes turn a close into a reset, which can overtake the farewell.
            tokio::time::sleep(Duration::from_millis(200)).await;
        };
        let _ = timeout(TIME_TO_LEAVE, closing).await;
    }
}
