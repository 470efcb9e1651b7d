//! Phones on loopback: against ttyd with one shared read-only tmux, and beside terminals in one
//! class.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::process::Command;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use futures_util::{SinkExt, StreamExt};
use tokio::runtime::Runtime;
use tokio::task::JoinSet;
use tokio_tungstenite::tungstenite::Message;

use crate::classroom::{Inbox, SETTLE, STEPS, family_kib, listen};
use crate::measure::{SHUNT, is_installed, median, milliseconds};
use crate::support::pty::{Pty, RIGHT};
use crate::support::site::served_files;
use crate::support::ssh::Viewer;
use crate::support::web::{Phone, Socket, open_socket};

/// The columns and rows that five common phones give a picture.
const SIZES: [[u16; 2]; 5] = [[38, 9], [38, 13], [38, 15], [38, 17], [38, 19]];
const FEW: usize = 100;
const MANY: usize = 500;

pub fn run() {
    let folder = tempfile::tempdir().unwrap();
    let runtime = Runtime::new().unwrap();
    let (kib, bytes) = built_in(folder.path(), &runtime);
    println!("  shunt serve, {FEW} phones: {kib:.0} KiB each, and a page of {bytes} bytes");
    if is_installed("ttyd") && is_installed("tmux") {
        let (peer_kib, peer_bytes) = ttyd_and_tmux(folder.path(), &runtime);
        println!(
            "  ttyd and tmux, {FEW} viewers: {peer_kib:.0} KiB each, and a page of {peer_bytes} \
             bytes"
        );
        println!(
            "  ratios: memory {:.3}, page {:.3}",
            kib / peer_kib,
            bytes as f64 / peer_bytes as f64
        );
    }
    mixed_class(folder.path(), &runtime);
}

/// Gives the teacher's terminal, the page's port and the SSH port.
fn start_class(folder: &Path) -> (Pty, u16, u16) {
    let arguments = [
        "serve",
        "--listen",
        "127.0.0.1:0",
        "--web",
        "127.0.0.1:0",
        "--code",
        "code",
    ];
    let mut teacher = Pty::spawn_with_data(SHUNT, &arguments, folder);
    let port = teacher.wait_for("? help").page_port();
    let ssh_port = teacher.served_port();
    teacher.press("\r").wait_for("0 following");
    (teacher, port, ssh_port)
}

/// While the clock runs, a phone only keeps the bytes that come.
fn keep_messages(runtime: &Runtime, mut socket: Socket) -> Inbox {
    let inbox: Inbox = Arc::new(Mutex::new((Vec::new(), Instant::now())));
    let kept = inbox.clone();
    runtime.spawn(async move {
        while let Some(Ok(message)) = socket.next().await {
            let mut inbox = kept.lock().unwrap();
            inbox.0.extend(message.into_data());
            inbox.1 = Instant::now();
        }
    });
    inbox
}

async fn join_phone(port: u16, index: usize) -> Phone {
    Phone::join(
        port,
        &format!("p{index}"),
        "code",
        SIZES[index % SIZES.len()],
    )
    .await
}

fn join_phones(runtime: &Runtime, port: u16, count: usize) -> Vec<Inbox> {
    let phones = runtime.block_on(async {
        (0..count)
            .map(|it| join_phone(port, it))
            .collect::<JoinSet<_>>()
            .join_all()
            .await
    });
    phones
        .into_iter()
        .map(|phone| keep_messages(runtime, phone.socket))
        .collect()
}

/// Takes a step, and gives the time of the teacher's final frame.
fn step(teacher: &mut Pty) -> Instant {
    let mut done = Instant::now();
    teacher.press(RIGHT);
    while teacher.receive(SETTLE) {
        done = Instant::now();
    }
    done
}

/// When the last of them had its last byte. `has_step` checks what each was sent.
fn last_arrival(inboxes: &[Inbox], mut has_step: impl FnMut(usize, &[u8]) -> bool) -> Instant {
    let mut arrivals = Vec::new();
    for (place, inbox) in inboxes.iter().enumerate() {
        let mut inbox = inbox.lock().unwrap();
        assert!(
            has_step(place, &std::mem::take(&mut inbox.0)),
            "a viewer missed a step"
        );
        arrivals.push(inbox.1);
    }
    arrivals.into_iter().max().unwrap()
}

fn page_has_step(messages: &[u8], number: usize) -> bool {
    String::from_utf8_lossy(messages).contains(&format!("step {number} of"))
}

/// The bytes of a reply's body, to a browser that accepts compression.
fn fetch(port: u16, path: &str) -> usize {
    let mut stream = TcpStream::connect(("127.0.0.1", port)).unwrap();
    let mut reply = Vec::new();
    write!(
        stream,
        "GET /{path} HTTP/1.1\r\n\
         Host: localhost\r\n\
         Accept-Encoding: gzip\r\n\
         Connection: close\r\n\
         \r\n"
    )
    .unwrap();
    stream.read_to_end(&mut reply).unwrap();
    reply.len()
        - reply
            .windows(4)
            .position(|bytes| bytes == b"\r\n\r\n")
            .unwrap()
        - 4
}

fn built_in(folder: &Path, runtime: &Runtime) -> (f64, usize) {
    let (mut teacher, port, _) = start_class(folder);
    let mut bytes = 0;
    for name in served_files().unwrap() {
        bytes += fetch(port, &name.replace("index.html", ""));
    }
    let empty = family_kib(teacher.id());
    let phones = join_phones(runtime, port, FEW);
    for number in 1..=STEPS {
        step(&mut teacher);
        last_arrival(&phones, |_, messages| page_has_step(messages, number));
    }
    let kib = (family_kib(teacher.id()) - empty) / FEW as f64;
    teacher.press("qq").finish();
    (kib, bytes)
}

fn join_ttyd(runtime: &Runtime, port: u16) -> Inbox {
    let socket = runtime.block_on(async {
        let mut socket = open_socket(port, "ws", Some(("sec-websocket-protocol", "tty")))
            .await
            .unwrap();
        socket
            .send(Message::text(r#"{"columns":80,"rows":24}"#))
            .await
            .unwrap();
        socket
    });
    keep_messages(runtime, socket)
}

fn ttyd_and_tmux(folder: &Path, runtime: &Runtime) -> (f64, usize) {
    let [socket, config] =
        ["tmux", "tmux.conf"].map(|name| folder.join(name).display().to_string());
    std::fs::write(
        &config,
        "set -g status off\nset -g escape-time 0\nset -g destroy-unattached on\n",
    )
    .unwrap();
    let mut teacher = Pty::spawn(
        "tmux",
        &["-u", "-S", &socket, "-f", &config, "new-session", SHUNT],
        &[],
    );
    teacher.wait_for("? help");
    let tmux = Command::new("tmux")
        .args(["-S", &socket, "display", "-p", "#{pid}"])
        .output()
        .unwrap()
        .stdout;
    let tmux: u32 = String::from_utf8(tmux).unwrap().trim().parse().unwrap();
    let port = TcpListener::bind("127.0.0.1:0")
        .unwrap()
        .local_addr()
        .unwrap()
        .port();
    // The timeout stops it even if this program is killed.
    let command = format!("120 ttyd -d 7 -i 127.0.0.1 -p {port} tmux -u -S {socket} attach -r");
    let mut ttyd = Pty::spawn("timeout", &command.split(' ').collect::<Vec<_>>(), &[]);
    ttyd.wait_for("Listening on port");
    let bytes = fetch(port, "");
    let memory = |ttyd: &Pty| family_kib(ttyd.id()) + family_kib(tmux);
    let empty = memory(&ttyd);
    let viewers: Vec<_> = (0..FEW).map(|_| join_ttyd(runtime, port)).collect();
    std::thread::sleep(4 * SETTLE);
    last_arrival(&viewers, |_, bytes| {
        String::from_utf8_lossy(bytes).contains("Tokens")
    });
    for _ in 0..STEPS {
        step(&mut teacher);
        last_arrival(&viewers, |_, bytes| !bytes.is_empty());
    }
    let kib = (memory(&ttyd) - empty) / FEW as f64;
    ttyd.signal("TERM");
    ttyd.child.wait().unwrap();
    teacher.press("q").finish();
    (kib, bytes)
}

async fn join_terminal(ssh_port: u16, index: usize) -> Viewer {
    let mut viewer = Viewer::join(ssh_port, &format!("s{index}"), "code").await;
    viewer.wait_for("? help").await;
    viewer
}

fn mixed_class(folder: &Path, runtime: &Runtime) {
    let (mut teacher, port, ssh_port) = start_class(folder);
    let viewers = runtime.block_on(async {
        (0..MANY)
            .map(|it| join_terminal(ssh_port, it))
            .collect::<JoinSet<_>>()
            .join_all()
            .await
    });
    let mut terminals: Vec<_> = viewers
        .into_iter()
        .map(|viewer| listen(runtime, viewer))
        .collect();
    let (inboxes, phones): (Vec<_>, _) = (
        terminals.iter().map(|it| it.inbox.clone()).collect(),
        join_phones(runtime, port, MANY),
    );
    teacher.wait_for("1000 following");
    std::thread::sleep(4 * SETTLE);
    let mut terminal_delays = Vec::new();
    let mut phone_delays = Vec::new();
    for number in 1..=STEPS {
        let teacher_done = step(&mut teacher);
        let last_terminal = last_arrival(&inboxes, |place, bytes| {
            terminals[place].terminal.process(bytes);
            terminals[place]
                .terminal
                .screen()
                .contents()
                .contains(&format!("step {number:2}/"))
        });
        let last_phone = last_arrival(&phones, |_, messages| page_has_step(messages, number));
        terminal_delays.push(milliseconds(last_terminal - teacher_done));
        phone_delays.push(milliseconds(last_phone - teacher_done));
    }
    let terminal = median(terminal_delays);
    let phone = median(phone_delays);
    println!(
        "  {MANY} of each: the last terminal has a step {terminal:.1} ms after the teacher, and \
         the last phone {phone:.1} ms, ratio {:.2}",
        phone / terminal
    );
    teacher.press("qq").finish();
}
