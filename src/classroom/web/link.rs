//! A student's page, at the other end of a WebSocket.

use std::sync::Arc;
use std::time::Instant;

use ratatui::layout::Size;
use tokio::sync::watch;
use tokio::time::timeout;

use super::messages::{CloseReason, Farewell, Incoming};
use super::session_store::PageVisit;
use super::socket::{Reader, Stop, Writer};
use crate::classroom::broadcast::Broadcast;
use crate::classroom::caps::limits::TIME_TO_LEAVE;
use crate::classroom::caps::limits::page::MAX_SILENCE;
use crate::classroom::input_queue::{InputSender, input_queue};
use crate::classroom::session::{AFTER_A_FAULT, EndReason, Link, Sending, Session};
use crate::classroom::state::ServerState;
use crate::classroom::visit::Guest;
use crate::page::{self, FromPage};
use crate::ui::class::StudentScreen;
use crate::ui::{Flow, StudentApp};

impl Guest for page::Session {
    type Input = FromPage;
    type Output = Vec<String>;

    fn app(&self) -> &StudentApp {
        self.app()
    }

    fn app_mut(&mut self) -> &mut StudentApp {
        self.app_mut()
    }

    fn start_afresh(&mut self, size: Size) {
        self.start_afresh(size);
    }

    /// A page is left by closing it.
    fn handle(&mut self, message: FromPage, now: Instant) -> Flow {
        self.receive(message, now);
        Flow::Stay
    }

    fn tick(&mut self, now: Instant) {
        self.tick(now);
    }

    fn draw(&mut self, broadcast: &Broadcast) -> Vec<String> {
        let Some(key) = self
            .app()
            .student()
            .and_then(StudentScreen::shared_frame_key)
        else {
            return self.update();
        };
        let shared = &broadcast.for_pages;
        let (frame, changes) =
            shared.update((self.size(), key), self.frame_shown(), || self.paint());
        self.update_to(frame, changes)
    }
}

struct WebLink(Writer);

impl Link for WebLink {
    type Packet = FromPage;
    type Guest = page::Session;

    fn read(&mut self, message: FromPage, visit: &mut PageVisit) {
        visit.queue([message]);
    }

    fn write(&mut self, messages: Vec<String>) -> Option<Sending> {
        if messages.is_empty() {
            return None;
        }
        Some(Box::pin(self.0.clone().send(messages)))
    }
}

/// Shows the visit. Gives it back if it may be come back to, and gives what to tell the page.
pub(super) async fn host(
    server: &Arc<ServerState>,
    visit: PageVisit,
    size: Size,
    (reader, writer): (&mut Reader, &Writer),
    mut claims: watch::Receiver<()>,
) -> (Option<PageVisit>, Option<Farewell>) {
    let (sender, input) = input_queue(server.options.hub.clone());
    let (lifeline, size) = watch::channel(size);
    let link = WebLink(writer.clone());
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
        stop = pass_on(reader, sender, lifeline) => (stop, None),
        _ = claims.changed() => (Stop::Told(open_elsewhere()), None),
    };
    let ended = match ended {
        Some(ended) => ended,
        None => session.await,
    };
    match (ended, stop) {
        (Ok((visit, EndReason::LinkLost)), Stop::Told(farewell)) => (Some(visit), Some(farewell)),
        (Ok((visit, EndReason::LinkLost)), Stop::Gone) => (Some(visit), None),
        (Ok((visit, EndReason::Replaced)), _) => (Some(visit), Some(open_elsewhere())),
        (Ok((visit, EndReason::ServerClosed | EndReason::Quit)), _) => {
            (None, Some(say_goodbye(visit, writer).await))
        }
        (Err(_), _) => (
            None,
            Some(Farewell::new(CloseReason::Refused, AFTER_A_FAULT)),
        ),
    }
}

/// Sends their last score.
async fn say_goodbye(mut visit: PageVisit, writer: &Writer) -> Farewell {
    let mut report = Vec::new();
    if let Some(message) = visit.guest.report() {
        report.push(message);
    }
    let _ = timeout(TIME_TO_LEAVE, writer.clone().send(report)).await;
    let student = visit.guest.app().student();
    if student.is_some_and(StudentScreen::has_class_ended) {
        return Farewell::new(CloseReason::Over, "");
    }
    Farewell::new(CloseReason::Stopped, "")
}

fn open_elsewhere() -> Farewell {
    Farewell::new(CloseReason::Elsewhere, "shunt is open in another tab.")
}

/// The session takes the link to be lost once `_lifeline` is dropped.
async fn pass_on(
    reader: &mut Reader,
    sender: InputSender<FromPage>,
    _lifeline: watch::Sender<Size>,
) -> Stop {
    loop {
        match timeout(MAX_SILENCE, reader.next()).await {
            Ok(Ok(Incoming::ForSession(message))) => sender.send_when_ready(message).await,
            // It can only be a repeat.
            Ok(Ok(Incoming::Hello(_))) => {}
            Ok(Err(stop)) => return stop,
            Err(_) => return Stop::Gone,
        }
    }
}
