//! Answers one connection's SSH requests. It grants one terminal, and refuses all else.
//!
//! Russh itself refuses every kind of forwarding, since nothing here accepts one.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::Arc;

use ratatui::layout::Size;
use russh::server::{Auth, ChannelOpenHandle, Handler, Msg, Session};
use russh::{
    Channel, ChannelId, ChannelOpenFailure, ChannelWriteHalf, Error, MethodKind, MethodSet, Pty,
};
use tokio::sync::watch;

use super::guest::TerminalGuest;
use super::link::{SshLink, host};
use super::probe::Probe;
use crate::choice::Choice;
use crate::class::MAX_NAME_CHARS;
use crate::classroom::caps::limits::{MAX_ATTEMPTS, MAX_TERMINAL_SIZE};
use crate::classroom::caps::metered::Pulse;
use crate::classroom::input_queue::{InputSender, input_queue};
use crate::classroom::session;
use crate::classroom::state::{Caller, ServerState};
use crate::classroom::visit::Visit;
use crate::explain::text::clip_end;
use crate::ui::{Frame, Input, Motion, StudentApp, Theme};

const ACCEPTED_VARIABLES: [&str; 6] = [
    "LC_ALL",
    "LC_CTYPE",
    "LANG",
    "NO_COLOR",
    "COLORTERM",
    Motion::VARIABLE,
];

pub(super) struct SshHandler {
    server: Arc<ServerState>,
    peer: IpAddr,
    pulse: Pulse,
    name: String,
    wrong_codes: usize,
    has_had_channel: bool,
    /// The channel, and the token of admission, until a session takes them.
    output: Option<ChannelWriteHalf<Msg>>,
    admit: Option<watch::Sender<bool>>,
    variables: HashMap<&'static str, String>,
    size: watch::Sender<Size>,
    keys: Option<InputSender<Vec<u8>>>,
}

impl SshHandler {
    pub fn new(
        Caller {
            server,
            address,
            admission,
        }: Caller,
        pulse: Pulse,
    ) -> Self {
        let size = watch::Sender::new(Size::ZERO);
        Self {
            server,
            peer: address,
            pulse,
            name: String::new(),
            wrong_codes: 0,
            has_had_channel: false,
            output: None,
            admit: Some(admission),
            variables: HashMap::new(),
            size,
            keys: None,
        }
    }

    /// Sizes arrive unchecked, and a client with no terminal of its own sends zeros.
    fn resize(&self, columns: u32, rows: u32) {
        self.size.send_replace(Size::new(
            fit(columns, 80, MAX_TERMINAL_SIZE.width),
            fit(rows, 24, MAX_TERMINAL_SIZE.height),
        ));
    }

    /// What the student's terminal asks for, within what the server allows.
    fn theme(&self) -> Theme {
        let asked = Theme::from_environment(|name| self.variables.get(name).cloned());
        let most = self.server.options.theme;
        Theme {
            ascii: asked.ascii || most.ascii,
            colours: asked.colours.min(most.colours),
        }
    }

    fn motion(&self) -> Motion {
        let asked = self
            .variables
            .get(Motion::VARIABLE)
            .and_then(|name| Motion::from_name(name));
        asked.unwrap_or(self.server.options.motion)
    }

    /// Refuses a request. A bare failure would show only as "request failed", so the reason goes
    /// first.
    fn refuse(
        &mut self,
        channel: ChannelId,
        session: &mut Session,
        reason: &str,
    ) -> Result<(), Error> {
        if self.output.take().is_none() {
            return session.channel_failure(channel);
        }
        session.channel_success(channel)?;
        session.extended_data(channel, 1, format!("shunt: {reason}\r\n").into_bytes())?;
        session.exit_status_request(channel, 1)?;
        session.eof(channel)?;
        session.close(channel)
    }
}

/// A number of rows or columns as it was `given`, but no more than `most`, and `usual` in place of
/// zero.
fn fit(given: u32, usual: u16, most: u16) -> u16 {
    if given == 0 {
        usual
    } else {
        given.min(most.into()) as u16
    }
}

impl Handler for SshHandler {
    type Error = Error;

    async fn authentication_banner(&mut self) -> Result<Option<String>, Error> {
        Ok(Some("shunt: the password is the join code.\r\n".to_owned()))
    }

    async fn auth_password(&mut self, user: &str, password: &str) -> Result<Auth, Error> {
        if !self.server.check_code(self.peer, password).await {
            self.wrong_codes += 1;
            if self.wrong_codes >= MAX_ATTEMPTS {
                return Err(Error::Disconnect);
            }
            return Ok(Auth::Reject {
                proceed_with_methods: Some(MethodSet::from(&[MethodKind::Password][..])),
                partial_success: false,
            });
        }
        self.name = clip_end(user.trim(), MAX_NAME_CHARS);
        Ok(Auth::Accept)
    }

    async fn channel_open_session(
        &mut self,
        channel: Channel<Msg>,
        reply: ChannelOpenHandle,
        _: &mut Session,
    ) -> Result<(), Error> {
        if self.has_had_channel {
            reply
                .reject(ChannelOpenFailure::AdministrativelyProhibited)
                .await;
        } else {
            self.has_had_channel = true;
            // The reading half is dropped: kept and unread, it would freeze the session.
            self.output = Some(channel.split().1);
            reply.accept().await;
        }
        Ok(())
    }

    async fn pty_request(
        &mut self,
        channel: ChannelId,
        term: &str,
        columns: u32,
        rows: u32,
        _: u32,
        _: u32,
        _: &[(Pty, u32)],
        session: &mut Session,
    ) -> Result<(), Error> {
        self.variables.insert("TERM", clip_end(term, 40));
        self.resize(columns, rows);
        session.channel_success(channel)
    }

    async fn env_request(
        &mut self,
        channel: ChannelId,
        name: &str,
        value: &str,
        session: &mut Session,
    ) -> Result<(), Error> {
        let Some(name) = ACCEPTED_VARIABLES.into_iter().find(|&known| known == name) else {
            return session.channel_failure(channel);
        };
        self.variables.insert(name, clip_end(value, 40));
        session.channel_success(channel)
    }

    async fn window_change_request(
        &mut self,
        _: ChannelId,
        columns: u32,
        rows: u32,
        _: u32,
        _: u32,
        _: &mut Session,
    ) -> Result<(), Error> {
        self.resize(columns, rows);
        Ok(())
    }

    async fn shell_request(
        &mut self,
        channel: ChannelId,
        session: &mut Session,
    ) -> Result<(), Error> {
        if !self.variables.contains_key("TERM") {
            return self.refuse(
                channel,
                session,
                "this needs a terminal: connect with ssh -t",
            );
        }
        if self.variables["TERM"] == Frame::DUMB_TERMINAL {
            let advice = "this terminal (TERM=dumb) cannot draw a screen. With shunt on your own \
                machine, `shunt convert --trace` prints the steps";
            return self.refuse(channel, session, advice);
        }
        let Some((output, admit)) = self.output.take().zip(self.admit.take()) else {
            return session.channel_failure(channel);
        };
        let (sender, input) = input_queue(self.server.options.hub.clone());
        self.keys = Some(sender);
        let mut app = self
            .server
            .options
            .new_app(self.name.clone(), None, self.motion());
        if let StudentApp::Alone(app) = &mut app {
            // A lesson that starts with a question opens it at the first input, which a local
            // terminal sends by itself.
            app.handle(Input::Tick, std::time::Instant::now());
        }
        let visit = Visit::new(TerminalGuest::new(app, self.theme()));
        let probe = Probe {
            connection: session.handle(),
            pulse: self.pulse.clone(),
        };
        let hosted = session::Session {
            server: self.server.clone(),
            link: SshLink::new(output),
            input,
            size: self.size.subscribe(),
            signals: Arc::default(),
        };
        admit.send_replace(true);
        let hosting = host(hosted, visit, probe);
        tokio::spawn(async move {
            hosting.await;
            drop(admit);
        });
        session.channel_success(channel)
    }

    async fn exec_request(
        &mut self,
        channel: ChannelId,
        _: &[u8],
        session: &mut Session,
    ) -> Result<(), Error> {
        self.refuse(
            channel,
            session,
            "this server runs no commands: connect without one",
        )
    }

    async fn subsystem_request(
        &mut self,
        channel: ChannelId,
        _: &str,
        session: &mut Session,
    ) -> Result<(), Error> {
        self.refuse(
            channel,
            session,
            "this server has no files and no subsystems",
        )
    }

    async fn x11_request(
        &mut self,
        channel: ChannelId,
        _: bool,
        _: &str,
        _: &str,
        _: u32,
        session: &mut Session,
    ) -> Result<(), Error> {
        session.channel_failure(channel)
    }

    async fn data(&mut self, _: ChannelId, bytes: &[u8], _: &mut Session) -> Result<(), Error> {
        if let Some(keys) = &self.keys {
            keys.send(bytes.to_vec());
        }
        Ok(())
    }

    async fn channel_close(&mut self, _: ChannelId, _: &mut Session) -> Result<(), Error> {
        self.keys = None;
        Ok(())
    }
}
