//! Which screens are recorded, and the keys that lead to them.

use std::io;
use std::path::Path;
use std::time::Duration;

use crate::film::{self, Frame};
use crate::shapes::{Picture, picture_of};
use crate::support::pty::{Pty, RIGHT};

const EXAMPLE: &str = "3 * (4 - 2 ^ 5) + 6";
/// Longer than any pause within a ride.
const QUIET: Duration = Duration::from_millis(250);
/// The program ends each frame by resetting the terminal's style.
const END_OF_FRAME: &[u8] = b"\x1b[0m";
const SECONDS_RIDING: f64 = 0.4;
const SECONDS_AT_REST: f64 = 1.4;
/// The step that shows where a viewer cannot animate.
const STILL_STEP: usize = 10;

pub fn record_all() -> io::Result<()> {
    let data = tempfile::tempdir()?;
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    std::fs::write(root.join("demos/shunt.svg"), whole_run(data.path())?)?;
    let serve = [
        "serve",
        "a + b * c - d",
        "--step",
        "7",
        "--listen",
        "127.0.0.1:0",
        "--code",
        "4729-1083",
    ];
    // Each picture's name, the arguments, the keys to press, and the size.
    let stills: [(_, &[&str], _, _); _] = [
        ("compare", &[EXAMPLE, "--step", "13"], "", (80, 24)),
        (
            "tree",
            &[EXAMPLE, "--step", "14", "--view", "tree"],
            "",
            (80, 24),
        ),
        (
            "what-if",
            &["a - b - c", "--step", "7", "--view", "what-if"],
            "",
            (80, 24),
        ),
        ("projector", &[EXAMPLE, "--step", "11"], "", (160, 48)),
        ("lesson", &["lesson", "notations"], "]]]]]    ", (80, 24)),
        ("nudge", &["lesson", "ties"], "]]]823*/\r", (80, 24)),
        ("map", &["lesson"], "", (80, 24)),
        (
            "practice",
            &[
                "practice", "--drill", "moves", "--level", "2", "--seed", "1",
            ],
            "ouo",
            (80, 24),
        ),
        ("poll", &serve, "\ra", (80, 24)),
    ];
    std::fs::create_dir_all(root.join("docs/pictures"))?;
    for (name, arguments, keys, size) in stills {
        let picture = settled(open(arguments, size, data.path())?.press(keys));
        std::fs::write(
            root.join(format!("docs/pictures/{name}.svg")),
            film::still(&picture),
        )?;
    }
    #[cfg(feature = "classroom")]
    std::fs::write(
        root.join("docs/pictures/question.svg"),
        film::still(&open_question(data.path())?),
    )?;
    Ok(())
}

/// The teacher's screen, once a small class has answered.
#[cfg(feature = "classroom")]
fn open_question(data: &Path) -> io::Result<Picture> {
    const CODE: &str = "4729-1083";
    let mut teacher = open(
        &[
            "serve",
            "a - b - c * d",
            "--listen",
            "127.0.0.1:0",
            "--code",
            CODE,
        ],
        (80, 24),
        data,
    )?;
    let port = teacher.served_port();
    let runtime = tokio::runtime::Runtime::new()?;
    teacher.press("\ro");
    let answers = [
        ("ab-cd*-", 14),
        ("abcd*--", 7),
        ("ab-c-d*", 3),
        ("ab-dc*-", 1),
    ];
    let mut students = Vec::new();
    for answer in answers
        .into_iter()
        .flat_map(|(answer, count)| std::iter::repeat_n(answer, count))
    {
        runtime.block_on(async {
            let mut student =
                crate::support::ssh::Viewer::join(port, &format!("s{}", students.len()), CODE)
                    .await;
            student
                .wait_for("Type your")
                .await
                .press(&format!("{answer}\r"))
                .await
                .wait_for("Sent.")
                .await;
            students.push(student);
        });
    }
    Ok(settled(teacher.press("\r")))
}

fn open(arguments: &[&str], (columns, rows): (u16, u16), data: &Path) -> io::Result<Pty> {
    let program = std::env::current_exe()?.display().to_string();
    let mut pty = Pty::spawn(
        &program,
        arguments,
        &[("SHUNT_DATA_DIR", &data.display().to_string())],
    );
    pty.wait_for("? help");
    settled(&mut pty);
    if (columns, rows) != (80, 24) {
        pty.resize(columns, rows).wait_for("? help");
    }
    Ok(pty)
}

fn settled(pty: &mut Pty) -> Picture {
    while pty.receive(QUIET) {}
    picture_of(pty.terminal.screen())
}

/// Every frame that the program draws for one step. There are none after the last step.
fn frames_of_a_step(pty: &mut Pty) -> Vec<Picture> {
    let mut pictures = Vec::new();
    pty.press(RIGHT);
    while pty.receive(QUIET) {
        if pty.received.ends_with(END_OF_FRAME) {
            pictures.push(picture_of(pty.terminal.screen()));
        }
    }
    pictures
}

fn whole_run(data: &Path) -> io::Result<String> {
    let mut pty = open(&[EXAMPLE], (80, 24), data)?;
    let mut frames = vec![Frame {
        picture: settled(&mut pty),
        seconds: 2.0 * SECONDS_AT_REST,
    }];
    let mut still_frame = 0;
    for step in 1.. {
        let mut ride = frames_of_a_step(&mut pty);
        let Some(at_rest) = ride.pop() else { break };
        let seconds = SECONDS_RIDING / ride.len() as f64;
        frames.extend(ride.into_iter().map(|picture| Frame { picture, seconds }));
        if step == STILL_STEP {
            still_frame = frames.len();
        }
        let is_last = pty.text().contains("The result is");
        frames.push(Frame {
            picture: at_rest,
            seconds: if is_last {
                4.0 * SECONDS_AT_REST
            } else {
                SECONDS_AT_REST
            },
        });
        if is_last {
            break;
        }
    }
    Ok(film::animation(&frames, still_frame))
}
