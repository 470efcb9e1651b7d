//! What cannot be caused from outside, or not for certain: a fault in one student's screen, and a
//! link that stalls.

use std::sync::Arc;

use ratatui::layout::Size;
use tokio::sync::{mpsc, oneshot, watch};

use super::broadcast::Broadcast;
use super::session::{Link, Sending, Session};
use super::ssh::guest::TerminalGuest;
use super::visit::Visit;
use super::*;
use crate::class::Class;
use crate::lesson::{Lesson, Setup};
use crate::number::Budget;
use crate::support::ssh::Viewer;
use crate::ui::class::{LiveClass, Presentation};
use crate::ui::{Host, Learner, Motion, Shared, Slideshow, Theme};

fn showing(text: &str) -> Slideshow {
    Slideshow::new(
        Lesson::single(text.to_owned()),
        Setup::default(),
        Budget::REMOTE,
    )
}

fn options() -> ServerOptions {
    ServerOptions {
        first: showing("a + b"),
        is_first_given: true,
        hub: Some(Hub::new(Class::unsaved(), || {}).0),
        // Practice asks the time.
        drop_box: None,
        new_visit: |first, motion| {
            Shared::new(
                first,
                Learner::default(),
                Host {
                    max_chars: 9,
                    clock: || panic!("a planted fault"),
                },
                motion,
            )
        },
        theme: Theme::FULL,
        motion: Motion::On,
        on_turning_away: Box::new(|_| {}),
    }
}

#[test]
fn a_panic_ends_one_visit_and_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let options = options();
    let hub = options.hub.clone().unwrap();
    let key = host_key(&folder.path().join("key")).unwrap();
    let server = Server::start(
        WaysIn {
            ssh: ([127, 0, 0, 1], 0).into(),
            needs_ssh: true,
            #[cfg(feature = "web")]
            web: None,
        },
        key,
        JoinCode::parse("code").unwrap(),
        options,
    )
    .unwrap();
    tokio::runtime::Runtime::new().unwrap().block_on(async {
        let port = server.invitation.port;
        let mut unlucky = Viewer::join(port, "unlucky", "code").await;
        let mut other = Viewer::join(port, "other", "code").await;
        other.wait_for("a + b").await;
        assert!(
            unlucky
                .wait_for("a + b")
                .await
                .press("P")
                .await
                .finish()
                .await
                .contains("Please join again")
        );
        assert!(!unlucky.terminal.screen().alternate_screen());
        server.publish(Presentation::new(showing("x * y")));
        other.wait_for("x * y").await;
        assert_eq!(hub.state().roster().present().count(), 1);
    });
    server.close();
}

/// Hands each frame over, with what lets its write finish.
struct Stalling(mpsc::UnboundedSender<(String, oneshot::Sender<()>)>);

impl Link for Stalling {
    type Packet = ();
    type Guest = TerminalGuest;

    fn read(&mut self, (): (), _: &mut Visit<TerminalGuest>) {}

    fn write(&mut self, changes: Arc<[u8]>) -> Option<Sending> {
        let (finish, finished) = oneshot::channel();
        self.0
            .send((String::from_utf8_lossy(&changes).into_owned(), finish))
            .ok()?;
        Some(Box::pin(async { finished.await.is_ok() }))
    }
}

fn broadcast_of(text: &str) -> Option<Arc<Broadcast>> {
    Some(Arc::new(Broadcast::new(Presentation::new(showing(text)))))
}

#[tokio::test]
async fn a_link_that_stalls_has_nothing_queued_and_then_gets_the_latest_frame() {
    let (teacher, presentation) = watch::channel(broadcast_of("first"));
    let server = Arc::new(state::ServerState {
        options: options(),
        code_checker: joining::join_code::CodeChecker::new(JoinCode::parse("code").unwrap()),
        presentation,
        workers: tokio::runtime::Handle::current(),
    });
    let (link, mut frames) = mpsc::unbounded_channel();
    let (_keys, input) = input_queue::input_queue(None);
    let (_resizer, size) = watch::channel(Size::new(40, 24));
    let app = server.options.new_app("ann".to_owned(), None, Motion::On);
    let visit = Visit::new(TerminalGuest::new(app, Theme::FULL));
    tokio::spawn(
        Session {
            server,
            link: Stalling(link),
            input,
            size,
            signals: Arc::default(),
        }
        .run(visit),
    );
    let (first, finish) = frames.recv().await.unwrap();
    assert!(first.contains("first"));
    for number in 0..=100 {
        teacher.send_replace(broadcast_of(&format!("later{number}")));
        tokio::task::yield_now().await;
    }
    assert!(frames.is_empty());
    finish.send(()).unwrap();
    assert!(frames.recv().await.unwrap().0.contains("later100"));
}
