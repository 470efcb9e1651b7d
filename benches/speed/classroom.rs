//! A class on loopback, against sshd with one shared read-only tmux that runs the same visualizer.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::process::Command;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use russh::client::{Config, Msg};
use russh::keys::{PrivateKeyWithHashAlg, load_secret_key};
use russh::{ChannelMsg, ChannelWriteHalf};
use tokio::runtime::Runtime;
use tokio::task::JoinSet;

use crate::measure::{SHUNT, is_installed, median, milliseconds, process_figure};
use crate::support::pty::{Pty, RIGHT};
use crate::support::ssh::{Viewer, connect};

pub const STEPS: usize = 15;
pub const SETTLE: Duration = Duration::from_millis(500);

/// What one viewer has been sent since joining, and when the last of it came.
pub type Inbox = Arc<Mutex<(Vec<u8>, Instant)>>;

/// A viewer who only keeps the bytes that come, so that reading them takes no time from the server.
pub struct Listener {
    pub terminal: vt100::Parser,
    pub inbox: Inbox,
    pub keyboard: ChannelWriteHalf<Msg>,
}

pub fn listen(
    runtime: &Runtime,
    Viewer {
        connection,
        channel,
        terminal,
        ..
    }: Viewer,
) -> Listener {
    let inbox: Inbox = Arc::new(Mutex::new((Vec::new(), Instant::now())));
    let kept = inbox.clone();
    let (mut messages, keyboard) = channel.split();
    runtime.spawn(async move {
        while let Some(message) = messages.wait().await {
            if let ChannelMsg::Data { data } = message {
                let mut inbox = kept.lock().unwrap();
                inbox.0.extend(data);
                inbox.1 = Instant::now();
            }
        }
        drop(connection);
    });
    Listener {
        terminal,
        inbox,
        keyboard,
    }
}

struct Figures {
    join_seconds: f64,
    kib_per_viewer: f64,
    /// From the teacher's final frame of a step to the last viewer's.
    lag_ms: f64,
    worst_lag_ms: f64,
    /// From the key to the last viewer's final frame, so with the ride.
    step_ms: f64,
}

fn show(name: &str, count: usize, figures: &Figures) {
    let Figures {
        join_seconds,
        kib_per_viewer,
        lag_ms,
        worst_lag_ms,
        step_ms,
    } = figures;
    println!(
        "  {name}, {count} viewers: all joined in {join_seconds:.1} s, {kib_per_viewer:.0} \
             KiB each, the last has the final frame {lag_ms:.1} ms after the teacher \
             ({worst_lag_ms:.1} at worst), and {step_ms:.1} ms after the key"
    );
}

pub fn run() {
    let folder = tempfile::tempdir().unwrap();
    let [hundred, _] = [100, 500].map(|count| {
        let figures = built_in(folder.path(), count);
        show("shunt serve", count, &figures);
        figures
    });
    if is_installed("/usr/sbin/sshd") && is_installed("tmux") {
        let Some(peer) = sshd_and_tmux(folder.path(), 100) else {
            return println!(
                "  sshd and tmux failed for the reason above, so that peer is left out"
            );
        };
        show("sshd and tmux", 100, &peer);
        println!(
            "  ratios at 100: memory {:.3}, time to the last viewer {:.2}, and from the key {:.2}",
            hundred.kib_per_viewer / peer.kib_per_viewer,
            hundred.lag_ms / peer.lag_ms,
            hundred.step_ms / peer.step_ms
        );
    }
}

fn built_in(folder: &Path, count: usize) -> Figures {
    let mut teacher = Pty::spawn_with_data(
        SHUNT,
        &["serve", "--listen", "127.0.0.1:0", "--code", "code"],
        folder,
    );
    let port = teacher.wait_for("0 here").served_port();
    teacher.press("\r").wait_for("0 following");
    let processes = [teacher.id()];
    let figures = measure(&mut teacher, &processes, count, move |index| async move {
        Viewer::join(port, &format!("s{index}"), "code").await
    });
    teacher.press("qq").finish();
    figures
}

fn output_of(command: &mut Command) -> String {
    String::from_utf8(command.output().unwrap().stdout)
        .unwrap()
        .trim()
        .to_owned()
}

/// `None` if the peer does not work on this machine, which must not cost the other figures.
fn sshd_and_tmux(folder: &Path, count: usize) -> Option<Figures> {
    let path = |name: &str| folder.join(name).display().to_string();
    let keygen = Command::new("ssh-keygen")
        .args(["-q", "-t", "ed25519", "-N", "", "-f", &path("key")])
        .status();
    keygen
        .inspect_err(|error| println!("  ssh-keygen: {error}"))
        .ok()?;
    let port = std::net::TcpListener::bind("127.0.0.1:0")
        .unwrap()
        .local_addr()
        .unwrap()
        .port();
    // With an empty home, a login runs none of the account's start-up files.
    let key = path("key");
    let socket = path("tmux");
    let home = path("home");
    std::fs::create_dir(&home).unwrap();
    let config = format!(
        "ListenAddress 127.0.0.1:{port}\n\
         HostKey {key}\n\
         AuthorizedKeysFile {key}.pub\n\
         PidFile none\n\
         StrictModes no\n\
         UsePAM no\n\
         PasswordAuthentication no\n\
         PermitRootLogin prohibit-password\n\
         MaxStartups 200\n\
         SetEnv HOME={home}\n\
         ForceCommand exec tmux -u -S {socket} attach -r\n"
    );
    std::fs::write(path("sshd_config"), config).unwrap();
    std::fs::write(
        path("tmux.conf"),
        "set -g status off\nset -g escape-time 0\nset -g destroy-unattached on\n",
    )
    .unwrap();
    // Run as root, sshd wants this folder. The timeout stops it even if this program is killed.
    let _ = std::fs::create_dir_all("/run/sshd");
    let mut sshd = Pty::spawn(
        "timeout",
        &[
            "300",
            "/usr/sbin/sshd",
            "-D",
            "-e",
            "-f",
            &path("sshd_config"),
        ],
        &[],
    );
    let figures = catch_unwind(AssertUnwindSafe(|| {
        sshd.wait_for("Server listening");
        let mut teacher = Pty::spawn(
            "tmux",
            &[
                "-u",
                "-S",
                &socket,
                "-f",
                &path("tmux.conf"),
                "new-session",
                SHUNT,
            ],
            &[],
        );
        teacher.wait_for("? help");
        let tmux_server =
            output_of(Command::new("tmux").args(["-S", &socket, "display", "-p", "#{pid}"]))
                .parse()
                .unwrap();
        let user = output_of(Command::new("id").arg("-un"));
        let key = Arc::new(load_secret_key(key, None).unwrap());
        let figures = measure(&mut teacher, &[sshd.id(), tmux_server], count, move |_| {
            let user = user.clone();
            let key = key.clone();
            async move {
                let mut connection = connect(port, Config::default()).await;
                assert!(
                    connection
                        .authenticate_publickey(user, PrivateKeyWithHashAlg::new(key, None))
                        .await
                        .unwrap()
                        .success()
                );
                Viewer::with_terminal(connection, 80, 24).await
            }
        });
        teacher.press("q").finish();
        figures
    }));
    if let Ok(None) = sshd.child.try_wait() {
        sshd.signal("TERM");
        sshd.child.wait().unwrap();
    }
    figures.ok()
}

/// The proportional memory of a process and all that it started, in KiB.
pub fn family_kib(id: u32) -> f64 {
    let children =
        std::fs::read_to_string(format!("/proc/{id}/task/{id}/children")).unwrap_or_default();
    process_figure(id, "smaps_rollup", "Pss:")
        + children
            .split_whitespace()
            .map(|child| family_kib(child.parse().unwrap()))
            .sum::<f64>()
}

async fn seated(joining: impl Future<Output = Viewer>) -> Viewer {
    let mut viewer = joining.await;
    viewer.wait_for("? help").await;
    viewer
}

/// When the last viewer had its last byte. Each one's screen is checked to show the step.
fn last_arrival(screens: &mut [Listener], step: usize) -> Instant {
    let mut arrivals = Vec::new();
    for screen in screens {
        let mut inbox = screen.inbox.lock().unwrap();
        screen.terminal.process(&std::mem::take(&mut inbox.0));
        let text = screen.terminal.screen().contents();
        assert!(
            text.contains(&format!("step {step:2}/")),
            "a viewer missed step {step}"
        );
        arrivals.push(inbox.1);
    }
    arrivals.into_iter().max().unwrap()
}

fn measure<F: Future<Output = Viewer> + Send + 'static>(
    teacher: &mut Pty,
    processes: &[u32],
    count: usize,
    join: impl Fn(usize) -> F,
) -> Figures {
    let runtime = Runtime::new().unwrap();
    let memory = || processes.iter().map(|&id| family_kib(id)).sum::<f64>();
    let empty = memory();
    let start = Instant::now();
    let viewers = runtime.block_on(async {
        (0..count)
            .map(join)
            .map(seated)
            .collect::<JoinSet<_>>()
            .join_all()
            .await
    });
    let join_seconds = start.elapsed().as_secs_f64();
    // While the clock runs the clients only keep their bytes. Each screen is checked afterwards.
    let mut screens: Vec<_> = viewers
        .into_iter()
        .map(|viewer| listen(&runtime, viewer))
        .collect();
    std::thread::sleep(4 * SETTLE);
    let mut lags = Vec::new();
    let mut steps = Vec::new();
    for step in 1..=STEPS {
        let pressed = Instant::now();
        let mut teacher_done = pressed;
        teacher.press(RIGHT);
        while teacher.receive(SETTLE) {
            teacher_done = Instant::now();
        }
        let last = last_arrival(&mut screens, step);
        lags.push(milliseconds(last - teacher_done));
        steps.push(milliseconds(last - pressed));
    }
    let worst_lag_ms = lags.iter().copied().fold(0.0, f64::max);
    Figures {
        join_seconds,
        kib_per_viewer: (memory() - empty) / count as f64,
        lag_ms: median(lags),
        step_ms: median(steps),
        worst_lag_ms,
    }
}
