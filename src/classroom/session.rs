//! One student's screen, from the first frame to the farewell.
//!
//! A frame is drawn only when the last has been sent, and always of the latest presentation. So a student who stalls
//! has nothing queued, and skips what they missed. Their keys are acted on meanwhile, so that their answer counts.

use std::sync::Arc;

use ratatui::layout::Size;
use russh::ChannelWriteHalf;
use russh::server::Msg;
use tokio::sync::watch;
use tokio::task::JoinSet;
use tokio::time::{Instant, sleep_until};

use super::key_queue::KeyReceiver;
use super::limits::MOST_CHARS;
use super::remote_terminal::{RemoteTerminal, SessionScreen};
use super::state::ServerState;
use crate::keyboard::Keyboard;
use crate::ui::class::StudentScreen;
use crate::ui::{App, Flow, Frame, Input, Motion, Theme};

/// Someone whose keys take more turns in a row than this is flooding, and no question waits for them.
const MOST_TURNS_WAITED_FOR: u32 = 8;

pub(super) struct StudentSession {
    pub server: Arc<ServerState>,
    pub name: String,
    pub theme: Theme,
    pub motion: Motion,
    pub size: watch::Receiver<Size>,
    pub keys: KeyReceiver,
}

impl StudentSession {
    pub async fn host(self, output: ChannelWriteHalf<Msg>) {
        let output = Arc::new(output);
        let closing = if self.server.options.attendance.is_some() {
            "The teacher has ended the class."
        } else {
            "The server is shutting down."
        };
        // On a task of its own, a panic ends this session and no more.
        let (farewell, status) = match tokio::spawn(self.show(output.clone())).await {
            Ok(Some((flow, mut lines))) => {
                lines.insert(0, if flow == Flow::Quit { "Goodbye." } else { closing }.to_owned());
                (lines.join("\r\n"), 0)
            }
            Ok(None) => return,
            Err(_) => ("A fault in shunt ended your session. Please join again.".to_owned(), 1),
        };
        let _ = output.data_bytes(format!("{}{farewell}\r\n", Frame::LEAVE).into_bytes()).await;
        let _ = (output.exit_status(status).await, output.eof().await, output.close().await);
    }

    /// Says whether the student quit or would have stayed, and what to tell them; `None` if they are gone.
    async fn show(mut self, output: Arc<ChannelWriteHalf<Msg>>) -> Option<(Flow, Vec<String>)> {
        let options = &self.server.options;
        let mut presentation = self.server.presentation.clone();
        let shared = (options.new_visit)(options.first.clone(), self.motion);
        let screen = match &options.attendance {
            Some(attendance) => SessionScreen::InClass(Box::new(StudentScreen::arrive(
                self.name,
                attendance,
                shared,
                Instant::now().into_std(),
            ))),
            None => SessionScreen::Alone(Box::new(App::new(shared))),
        };
        let mut terminal = RemoteTerminal::new(screen, *self.size.borrow_and_update(), self.theme);
        let mut keyboard = Keyboard::new(MOST_CHARS);
        let mut last_keys = Instant::now();
        let (mut turns_in_a_row, mut is_out_of_date) = (0, true);
        // It has at most one frame on its way.
        let mut sending = JoinSet::new();
        let send = |sending: &mut JoinSet<bool>, bytes: Vec<u8>| {
            let output = output.clone();
            sending.spawn(async move { output.data_bytes(bytes).await.is_ok() });
        };
        send(&mut sending, Frame::ENTER.into());
        let flow = loop {
            if terminal.inputs.is_empty() {
                let keys_due = keyboard.patience().map(|patience| last_keys + patience);
                tokio::select! {
                    biased;
                    // Keys come first, so that an answer counts even if its student hangs up straight after it.
                    keys = self.keys.packets.recv() => {
                        terminal.inputs.extend(keyboard.feed(&keys?));
                        for more in std::iter::from_fn(|| self.keys.packets.try_recv().ok()).take(32) {
                            terminal.inputs.extend(keyboard.feed(&more));
                        }
                        last_keys = Instant::now();
                    }
                    // The SSH handler drops its end when the connection goes, which a write may never notice.
                    resized = self.size.changed() => {
                        resized.ok()?;
                        terminal.inputs.push_back(Input::Resize(*self.size.borrow()));
                    }
                    _ = presentation.changed() => {}
                    Some(sent) = sending.join_next() => {
                        sent.ok().filter(|&is_sent| is_sent)?;
                        if !is_out_of_date {
                            continue;
                        }
                    }
                    () = at(keys_due) => terminal.inputs.extend(keyboard.give_up()),
                    () = at(terminal.next_tick().map(Instant::from_std)) => terminal.inputs.push_back(Input::Tick),
                }
            }
            let Some(broadcast) = presentation.borrow_and_update().clone() else { break Flow::Stay };
            terminal.watch(&broadcast);
            let (workers, has_input) = (&self.server.workers, !terminal.inputs.is_empty());
            if has_input {
                let flow;
                (terminal, flow) = terminal.on_a_worker(workers, RemoteTerminal::handle_inputs).await;
                if flow == Flow::Quit {
                    break flow;
                }
            }
            if terminal.inputs.is_empty() && self.keys.packets.is_empty() {
                turns_in_a_row = 0;
            } else {
                turns_in_a_row += 1;
            }
            if turns_in_a_row > MOST_TURNS_WAITED_FOR {
                self.keys.stop_holding_up();
            } else if terminal.inputs.is_empty() {
                self.keys.caught_up();
            }
            sending.try_join_next();
            is_out_of_date = !sending.is_empty();
            if !is_out_of_date {
                let bytes;
                (terminal, bytes) = terminal.redraw(broadcast, has_input, workers).await;
                if !bytes.is_empty() {
                    send(&mut sending, bytes.to_vec());
                }
            }
        };
        drop(self.keys);
        let lines =
            if let SessionScreen::InClass(student) = &terminal.screen { student.farewell() } else { Vec::new() };
        drop(terminal);
        tokio::select! { _ = sending.join_next() => Some((flow, lines)), () = closed(self.size) => None }
    }
}

async fn closed(mut size: watch::Receiver<Size>) {
    while size.changed().await.is_ok() {}
}

async fn at(deadline: Option<Instant>) {
    match deadline {
        Some(deadline) => sleep_until(deadline).await,
        None => std::future::pending().await,
    }
}
