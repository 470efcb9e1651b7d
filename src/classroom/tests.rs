//! A fault in one student's screen, which cannot be caused from outside.

use super::*;
use crate::lesson::{Lesson, Setup};
use crate::number::Budget;
use crate::support::ssh::Viewer;
use crate::ui::class::{Attendance, Presentation};
use crate::ui::{Host, Learner, Shared, Theme, Visualizer};

#[test]
fn a_panic_ends_one_visit_and_no_other() {
    let showing = |text: &str| Visualizer::new(Lesson::single(text.to_owned()), Setup::default(), Budget::REMOTE);
    let (folder, attendance) = (tempfile::tempdir().unwrap(), Attendance::new(|| {}));
    let options = ServerOptions {
        first: showing("a + b"),
        attendance: Some(attendance.clone()),
        // Practice asks the time.
        new_visit: |first, motion| {
            Shared::new(first, Learner::default(), Host { most_chars: 9, clock: || panic!("a planted fault") }, motion)
        },
        theme: Theme::FULL,
        motion: crate::ui::Motion::On,
        on_turning_away: Box::new(|_| {}),
    };
    let key = host_key(&folder.path().join("key")).unwrap();
    let server = Server::start(([127, 0, 0, 1], 0).into(), key, JoinCode::parse("code").unwrap(), options).unwrap();
    tokio::runtime::Runtime::new().unwrap().block_on(async {
        let port = server.invitation.port;
        let (mut unlucky, mut other) =
            (Viewer::join(port, "unlucky", "code").await, Viewer::join(port, "other", "code").await);
        other.wait_for("a + b").await;
        assert!(unlucky.wait_for("a + b").await.press("P").await.finish().await.contains("Please join again"));
        assert!(!unlucky.terminal.screen().alternate_screen());
        server.publish(Presentation::new(showing("x * y")));
        other.wait_for("x * y").await;
        assert_eq!(attendance.head_count(), 1);
    });
    server.close();
}
