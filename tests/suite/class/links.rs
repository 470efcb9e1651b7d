//! Students whose network dies with no word to the server.

use std::time::{Duration, Instant};

use russh::client::Config;
use tokio::net::{TcpListener, TcpSocket};
use tokio::sync::oneshot;

use super::classroom::{CODE, Class};
use super::lecture::{answer, rows, saved_by_default};
use crate::support::pty::END;
use crate::support::ssh::{Viewer, log_in};

/// Passes one connection on to a server. Once the plug is pulled it reads no more, but closes
/// nothing.
async fn cable_to(server_port: u16) -> (u16, oneshot::Sender<()>) {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let port = listener.local_addr().unwrap().port();
    let (plug, pulled) = oneshot::channel();
    tokio::spawn(async move {
        let (mut client, _) = listener.accept().await.unwrap();
        let socket = TcpSocket::new_v4().unwrap();
        socket.set_recv_buffer_size(4096).unwrap();
        let mut server = socket
            .connect(([127, 0, 0, 1], server_port).into())
            .await
            .unwrap();
        tokio::select! {
            _ = tokio::io::copy_bidirectional(&mut client, &mut server) => {}
            _ = pulled => std::future::pending().await,
        }
    });
    (port, plug)
}

#[tokio::test(flavor = "multi_thread")]
async fn a_student_whose_link_has_died_gets_their_seat_back_at_once() {
    let mut class = Class::open(&["a-b-c"]);
    let (port, plug) = cable_to(class.port).await;
    let mut ann = Viewer::join(port, "ann", CODE).await;
    class.teacher.press("o");
    answer(&mut ann, "abc--").await;
    drop(plug);
    let mut back = class.join("ann").await;
    back.wait_for("Checking whether")
        .await
        .wait_for("rejoining?")
        .await;
    back.press("y").await.wait_for("› abc--").await;
    back.press("\x15ab-c-\r").await.wait_for("› ab-c-").await;
    class
        .teacher
        .press("\r")
        .wait_for("1 answer.")
        .wait_for("1 here");
    assert_eq!(
        rows(&saved_by_default(&class)),
        ["What is this in postfix?,ann,ab-c-,true,"]
    );
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "waits for up to two and a half minutes"]
async fn a_link_that_has_stopped_reading_is_dropped_though_its_buffer_is_full() {
    let mut class = Class::open(&["--no-results"]);
    let (port, plug) = cable_to(class.port).await;
    // With so large a window, it is the socket that fills.
    let config = Config {
        window_size: 1 << 30,
        ..Config::default()
    };
    let connection = log_in(port, "stalled", CODE, config).await.unwrap();
    let mut stalled = Viewer::with_terminal(connection, 250, 80).await;
    let mut idle = class.join("idle").await;
    stalled.wait_for("? help").await;
    idle.press(END).await.wait_for("On your own").await;
    class.teacher.wait_for("2 here");
    drop(plug);
    let pulled = Instant::now();
    while !class.teacher.text().contains("1 here") {
        assert!(
            pulled.elapsed() < Duration::from_secs(165),
            "the manual says 150 seconds"
        );
        for keys in [END, "\x1b[H"] {
            class.teacher.press(keys);
            while class.teacher.receive(Duration::from_millis(20)) {}
        }
    }
    // Someone who only watches sends no key, and must outlast the same limit.
    tokio::time::sleep_until((pulled + Duration::from_secs(155)).into()).await;
    idle.press("f").await.wait_for("Following").await;
}
