//! A client that speaks to a server on loopback as its page does.

use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use serde_json::{Value, json};
use tokio::net::TcpStream;
use tokio_tungstenite::tungstenite::client::IntoClientRequest;
use tokio_tungstenite::tungstenite::protocol::WebSocketConfig;
use tokio_tungstenite::tungstenite::{Error, Message};
use tokio_tungstenite::{WebSocketStream, client_async_with_config};

pub type Socket = WebSocketStream<TcpStream>;

pub async fn open_socket(
    port: u16,
    path: &str,
    header: Option<(&'static str, &str)>,
) -> Result<Socket, Error> {
    let stream = TcpStream::connect(("127.0.0.1", port)).await?;
    stream.set_nodelay(true)?;
    let mut request = format!("ws://127.0.0.1:{port}/{path}").into_client_request()?;
    if let Some((name, value)) = header {
        request
            .headers_mut()
            .insert(name, value.parse().expect("a header's value"));
    }
    let config = WebSocketConfig::default().read_buffer_size(4096);
    Ok(client_async_with_config(request, stream, Some(config))
        .await?
        .0)
}

pub struct Phone {
    pub socket: Socket,
    pub ticket: String,
    /// With none, the server takes the ticket for it.
    pub token: String,
    pub screen: Value,
    /// Every message that has come.
    pub received: Vec<String>,
    sent: u64,
}

impl Phone {
    pub async fn connect(port: u16) -> Self {
        let origin = format!("http://127.0.0.1:{port}");
        let socket = open_socket(port, "socket", Some(("origin", &origin)))
            .await
            .expect("a WebSocket");
        Self {
            socket,
            ticket: String::new(),
            token: String::new(),
            screen: Value::Null,
            received: Vec::new(),
            sent: 0,
        }
    }

    pub async fn hello(&mut self, name: &str, code: &str, size: [u16; 2]) -> &mut Self {
        let hello = json!({
            "code": code,
            "name": name,
            "ticket": self.ticket,
            "token": self.token,
            "size": size,
            "reduces_motion": false,
        });
        self.send(json!({ "hello": hello })).await
    }

    pub async fn join(port: u16, name: &str, code: &str, size: [u16; 2]) -> Self {
        Self::join_with_token(port, name, code, size, "").await
    }

    pub async fn join_with_token(
        port: u16,
        name: &str,
        code: &str,
        size: [u16; 2],
        token: &str,
    ) -> Self {
        let mut phone = Self::connect(port).await;
        phone.token = token.to_owned();
        phone.hello(name, code, size).await.wait_for("frame").await;
        phone
    }

    /// A server that has refused the page may have hung up already, so a failure is left to show in
    /// what is read.
    pub async fn send(&mut self, message: Value) -> &mut Self {
        let _ = self.socket.send(Message::text(message.to_string())).await;
        self
    }

    pub async fn act(&mut self, action: Value) -> &mut Self {
        self.sent += 1;
        let topic = self.screen["topic"].clone();
        self.send(json!({ "act": { "number": self.sent, "topic": topic, "action": action } }))
            .await
    }

    /// Takes in one message. `None` once the server has hung up.
    pub async fn receive(&mut self) -> Option<&str> {
        let message = tokio::time::timeout(Duration::from_secs(60), self.socket.next()).await;
        let Ok(Message::Text(text)) =
            message.unwrap_or_else(|_| panic!("nothing came after {:?}", self.received.last()))?
        else {
            return None;
        };
        let mut message: Value = serde_json::from_str(&text).expect("JSON");
        if let Some(ticket) = message["welcome"]["ticket"].as_str() {
            self.ticket = ticket.to_owned();
        } else if message["frame"]["screen"].is_object() {
            self.screen = message["frame"]["screen"].take();
        }
        self.received.push(text.to_string());
        self.received.last().map(String::as_str)
    }

    /// Reads as far as the next message that has this text.
    pub async fn wait_for(&mut self, text: &str) -> &mut Self {
        loop {
            match self.receive().await {
                Some(message) if message.contains(text) => return self,
                Some(_) => {}
                None => panic!(
                    "never saw {text:?}, and last saw {:?}",
                    self.received.last()
                ),
            }
        }
    }
}
