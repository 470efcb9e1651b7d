//! A program in a pseudo-terminal, with a model of what its screen shows.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};

/// Only a test that is going to fail waits this long.
pub const PATIENCE: Duration = Duration::from_secs(30);

pub const RIGHT: &str = "\x1b[C";
pub const END: &str = "\x1b[F";

pub struct Pty {
    pub child: Box<dyn Child + Send + Sync>,
    pub master: Box<dyn MasterPty + Send>,
    pub terminal: vt100::Parser,
    /// Every byte that the program has written.
    pub received: Vec<u8>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
}

impl Pty {
    /// With `folder` as shunt's data folder.
    pub fn spawn_with_data(program: &str, arguments: &[&str], folder: &Path) -> Self {
        let variables = [("SHUNT_DATA_DIR", folder.to_str().expect("a UTF-8 path"))];
        Self::spawn(program, arguments, &variables)
    }

    pub fn spawn(program: &str, arguments: &[&str], variables: &[(&str, &str)]) -> Self {
        let pair = native_pty_system()
            .openpty(PtySize {
                rows: 24,
                cols: 80,
                ..PtySize::default()
            })
            .expect("a pty");
        let mut command = CommandBuilder::new(program);
        command.args(arguments);
        command.cwd(env!("CARGO_MANIFEST_DIR"));
        [
            "NO_COLOR",
            "LC_ALL",
            "LC_CTYPE",
            "TMUX",
            "COLORTERM",
            "SHUNT_MOTION",
        ]
        .into_iter()
        .for_each(|name| command.env_remove(name));
        [("TERM", "xterm-256color"), ("LANG", "C.UTF-8")]
            .iter()
            .chain(variables)
            .for_each(|(name, value)| command.env(name, value));
        let mut reader = pair.master.try_clone_reader().expect("a reader");
        let (sender, output) = channel();
        std::thread::spawn(move || {
            let mut chunk = [0; 8192];
            while reader
                .read(&mut chunk)
                .is_ok_and(|length| length > 0 && sender.send(chunk[..length].to_vec()).is_ok())
            {
            }
        });
        Self {
            child: pair
                .slave
                .spawn_command(command)
                .expect("the program starts"),
            keyboard: pair.master.take_writer().expect("a writer"),
            master: pair.master,
            terminal: super::terminal(80, 24),
            received: Vec::new(),
            output,
        }
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard
            .write_all(keys.as_bytes())
            .and_then(|()| self.keyboard.flush())
            .expect("the keys are sent");
        self
    }

    pub fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.terminal = super::terminal(columns, rows);
        self.master
            .resize(PtySize {
                rows,
                cols: columns,
                ..PtySize::default()
            })
            .expect("the pty is resized");
        self
    }

    /// Takes in one piece of output, and says whether one came in time.
    pub fn receive(&mut self, within: Duration) -> bool {
        let Ok(bytes) = self.output.recv_timeout(within) else {
            return false;
        };
        self.terminal.process(&bytes);
        self.received.extend(bytes);
        true
    }

    pub fn text(&self) -> String {
        self.terminal.screen().contents()
    }

    #[track_caller]
    pub fn wait_until(&mut self, what: &str, holds: impl Fn(&Self) -> bool) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        while !holds(self) {
            let more = self.receive(deadline.saturating_duration_since(Instant::now()));
            assert!(more, "never saw {what:?} on:\n{}", self.text());
        }
        self
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> &mut Self {
        self.wait_until(text, |pty| pty.text().contains(text))
    }

    /// Reads to the end of the output, and gives the program's exit status.
    #[track_caller]
    pub fn finish(&mut self) -> ExitStatus {
        let deadline = Instant::now() + PATIENCE;
        while self.receive(deadline.saturating_duration_since(Instant::now())) {}
        assert!(
            Instant::now() < deadline,
            "the program did not end:\n{}",
            self.text()
        );
        self.child.wait().expect("an exit status")
    }

    /// Whether the terminal is as a shell expects it.
    pub fn is_restored(&self) -> bool {
        let screen = self.terminal.screen();
        let echoes = self
            .master
            .get_termios()
            .is_some_and(|modes| format!("{:?}", modes.local_flags).contains("ICANON"));
        echoes && !screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste()
    }

    /// The port in the `ssh` command that a server shows.
    pub fn served_port(&self) -> u16 {
        let text = self.text();
        text.split("ssh -p ")
            .nth(1)
            .and_then(|rest| rest.split(' ').next()?.parse().ok())
            .expect("a port")
    }

    /// The port in the link that a server shows.
    pub fn page_port(&self) -> u16 {
        let text = self.text();
        text.split("http://localhost:")
            .nth(1)
            .and_then(|rest| rest.split('/').next()?.parse().ok())
            .expect("a link")
    }

    pub fn id(&self) -> u32 {
        self.child.process_id().expect("a process id")
    }

    pub fn signal(&self, name: &str) {
        let sent = std::process::Command::new("sh")
            .args(["-c", &format!("kill -{name} {}", self.id())])
            .status();
        assert!(sent.is_ok_and(|status| status.success()));
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            let _ = (self.child.kill(), self.child.wait());
        }
    }
}
