//! An SSH client for a server on loopback.

use std::sync::Arc;
use std::time::Duration;

use russh::client::{Config, Handle, Handler, Msg};
use russh::keys::PublicKeyOrCertificate;
use russh::{Channel, ChannelMsg};

/// The server is one that the caller has just started.
pub struct Trusting;

impl Handler for Trusting {
    type Error = russh::Error;

    async fn check_server_key(&mut self, _: &PublicKeyOrCertificate) -> Result<bool, Self::Error> {
        Ok(true)
    }
}

pub async fn connect(port: u16, config: Config) -> Handle<Trusting> {
    russh::client::connect(
        Arc::new(Config {
            nodelay: true,
            ..config
        }),
        ("127.0.0.1", port),
        Trusting,
    )
    .await
    .expect("a connection")
}

pub async fn log_in(port: u16, name: &str, code: &str, config: Config) -> Option<Handle<Trusting>> {
    let mut connection = connect(port, config).await;
    if connection
        .authenticate_password(name, code)
        .await
        .expect("an answer")
        .success()
    {
        Some(connection)
    } else {
        None
    }
}

/// Someone with a terminal on the server.
pub struct Viewer {
    pub connection: Handle<Trusting>,
    pub channel: Channel<Msg>,
    pub terminal: vt100::Parser,
    pub received: Vec<u8>,
    pub exit_status: Option<u32>,
}

impl Viewer {
    pub async fn join(port: u16, name: &str, code: &str) -> Self {
        Self::with_terminal(
            log_in(port, name, code, Config::default())
                .await
                .expect("the code is right"),
            80,
            24,
        )
        .await
    }

    pub async fn without_terminal(connection: Handle<Trusting>) -> Self {
        let channel = connection.channel_open_session().await.expect("a channel");
        Self {
            connection,
            channel,
            terminal: super::terminal(80, 24),
            received: Vec::new(),
            exit_status: None,
        }
    }

    pub async fn with_terminal(connection: Handle<Trusting>, columns: u16, rows: u16) -> Self {
        let mut viewer = Self::without_terminal(connection).await;
        viewer.terminal = super::terminal(columns.clamp(80, 300), rows.clamp(24, 100));
        viewer
            .channel
            .request_pty(
                true,
                "xterm-256color",
                columns.into(),
                rows.into(),
                0,
                0,
                &[],
            )
            .await
            .expect("a terminal");
        viewer.channel.request_shell(true).await.expect("a shell");
        viewer
    }

    pub async fn press(&mut self, keys: &str) -> &mut Self {
        self.channel
            .data(keys.as_bytes())
            .await
            .expect("the keys are sent");
        self
    }

    /// Takes in one message, and says whether the channel is still open.
    pub async fn receive(&mut self) -> bool {
        let message = tokio::time::timeout(Duration::from_secs(60), self.channel.wait()).await;
        match message.unwrap_or_else(|_| panic!("nothing more came after:\n{}", self.text())) {
            Some(ChannelMsg::Data { data } | ChannelMsg::ExtendedData { data, .. }) => {
                self.terminal.process(&data);
                self.received.extend(data);
            }
            Some(ChannelMsg::ExitStatus { exit_status }) => self.exit_status = Some(exit_status),
            None | Some(ChannelMsg::Close) => return false,
            Some(_) => {}
        }
        true
    }

    pub fn text(&self) -> String {
        self.terminal.screen().contents()
    }

    pub async fn wait_for(&mut self, text: &str) -> &mut Self {
        while !self.text().contains(text) {
            assert!(
                self.receive().await,
                "never saw {text:?} on:\n{}",
                self.text()
            );
        }
        self
    }

    pub async fn finish(&mut self) -> String {
        while self.receive().await {}
        self.text()
    }
}
