//! A student's page, at the other end of a WebSocket.

use std::sync::Arc;

use ratatui::layout::Size;
use tokio::sync::watch;
use tokio::time::timeout;

use super::messages::{Action, CloseReason, Farewell, FromPage, Numbered, ToPage};
use super::socket::{Reader, Stop, Writer};
use crate::classroom::input_queue::{InputSender, input_queue};
use crate::classroom::limits::page::MAX_SILENCE;
use crate::classroom::session::{AFTER_A_FAULT, EndReason, Link, Sending, Session};
use crate::classroom::state::ServerState;
use crate::classroom::visit::Visit;
use crate::ui::class::LiveClass;

struct WebLink {
    writer: Writer,
    /// The number of the last action, until the page has been told that it is done.
    unconfirmed: Option<u64>,
    /// The number of the last line of progress that has been sent.
    last_saved: u64,
}

impl Link for WebLink {
    type Packet = Numbered;

    fn read(
        &mut self,
        Numbered {
            number,
            topic,
            action,
        }: Numbered,
        visit: &mut Visit,
    ) {
        visit.queue(action.and_then(Action::into_input), Some(topic));
        self.unconfirmed = Some(number);
    }

    fn write(&mut self, changes: Arc<[u8]>, visit: &mut Visit) -> Option<Sending> {
        let unsaved: Vec<_> = visit
            .progress
            .iter()
            .filter(|line| line.number > self.last_saved)
            .collect();
        self.last_saved = unsaved.last().map_or(self.last_saved, |line| line.number);
        let messages = [
            (!unsaved.is_empty()).then(|| ToPage::Save(unsaved).json()),
            (!changes.is_empty()).then(|| String::from_utf8_lossy(&changes).into_owned()),
            self.unconfirmed
                .take_if(|_| !visit.has_input())
                .map(|number| ToPage::Done(number).json()),
        ];
        let messages: Vec<_> = messages.into_iter().flatten().collect();
        if messages.is_empty() {
            None
        } else {
            Some(Box::pin(self.writer.clone().send(messages)))
        }
    }
}

/// Shows the visit. Gives it back if it may be come back to, and gives what to tell the page.
pub(super) async fn host(
    server: &Arc<ServerState>,
    visit: Visit,
    size: Size,
    (reader, writer): (&mut Reader, &Writer),
    mut claims: watch::Receiver<()>,
) -> (Option<Visit>, Option<Farewell>) {
    let ((sender, input), (resizer, size)) = (
        input_queue(server.options.hub.clone()),
        watch::channel(size),
    );
    let link = WebLink {
        writer: writer.clone(),
        unconfirmed: None,
        last_saved: 0,
    };
    let mut session = tokio::spawn(
        Session {
            server: server.clone(),
            link,
            input,
            size,
            signals: Arc::default(),
        }
        .run(visit),
    );
    // When the reading stops, its senders are dropped, and that ends the session.
    let (stop, ended) = tokio::select! {
        ended = &mut session => (Stop::Gone, Some(ended)),
        stop = pass_on(reader, sender, resizer) => (stop, None),
        _ = claims.changed() => (Stop::Told(open_elsewhere()), None),
    };
    let ended = match ended {
        Some(ended) => ended,
        None => session.await,
    };
    match (ended, stop) {
        (Ok((visit, EndReason::LinkLost)), Stop::Told(farewell)) => (Some(visit), Some(farewell)),
        (Ok((visit, EndReason::LinkLost)), Stop::Gone) => (Some(visit), None),
        // A server with no teacher is most likely being restarted, so the page is left to try again.
        (Ok((_, EndReason::ServerClosed)), _) if server.options.hub.is_none() => (None, None),
        (Ok((visit, EndReason::Replaced)), _) => (Some(visit), Some(open_elsewhere())),
        (Ok((visit, end_reason)), _) => {
            let has_quit = end_reason == EndReason::Quit;
            let hub = server.options.hub.as_ref();
            let why = if has_quit || hub.is_some_and(|hub| hub.state().has_ended()) {
                CloseReason::Over
            } else {
                CloseReason::Stopped
            };
            let words = visit.farewell(has_quit);
            (None, Some(Farewell { why, words }))
        }
        (Err(_), _) => (None, Some(Farewell::new(CloseReason::Over, AFTER_A_FAULT))),
    }
}

fn open_elsewhere() -> Farewell {
    Farewell::new(CloseReason::Elsewhere, "shunt is open in another tab.")
}

async fn pass_on(
    reader: &mut Reader,
    sender: InputSender<Numbered>,
    resizer: watch::Sender<Size>,
) -> Stop {
    loop {
        match timeout(MAX_SILENCE, reader.next())
            .await
            .unwrap_or(Err(Stop::Gone))
        {
            Ok(FromPage::Act(action)) => {
                if !sender.send(action) && sender.is_open() {
                    return Stop::too_fast();
                }
            }
            Ok(FromPage::Resize(size)) => _ = resizer.send_replace(size.into()),
            Ok(_) => return Stop::nonsense(),
            Err(stop) => return stop,
        }
    }
}
