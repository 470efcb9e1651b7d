//! Runs a student's program, with limits on its time and its output. There is no sandbox.

mod invocation;
mod process_group;
mod source_file;
mod time_limit;
mod typed_input;

use std::io::{self, Read};
use std::process::{ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::time::{Duration, Instant};

pub(crate) use invocation::Invocation;
use process_group::ProcessGroup;
pub(crate) use source_file::source_of;
pub(crate) use time_limit::TimeLimit;
use typed_input::TypedInput;

use crate::diagnosis::program::{Exit, Output};

/// The limit for standard output and standard error together.
const MAX_OUTPUT_BYTES: usize = 256 * 1024;
const PAUSE: Duration = Duration::from_millis(1);
/// How long the last of its output may take to arrive, once the program has ended.
const TIME_TO_DRAIN: Duration = Duration::from_millis(200);

pub(crate) struct Runner {
    invocation: Invocation,
    time_limit: TimeLimit,
    /// The signal that has asked shunt to stop, or 0.
    stop_signal: Arc<AtomicUsize>,
}

enum Printed {
    Output(Vec<u8>),
    Error(Vec<u8>),
}

impl Runner {
    pub fn new(invocation: Invocation, time_limit: TimeLimit) -> io::Result<Self> {
        let stop_signal = Arc::new(AtomicUsize::new(0));
        // The program is cut off from the terminal and does not hear Ctrl-C, so shunt must live to
        // end it.
        #[cfg(unix)]
        for signal in [
            signal_hook::consts::SIGINT,
            signal_hook::consts::SIGTERM,
            signal_hook::consts::SIGHUP,
        ] {
            signal_hook::flag::register_usize(signal, stop_signal.clone(), signal as usize)?;
        }
        Ok(Self {
            invocation,
            time_limit,
            stop_signal,
        })
    }

    pub fn stop_signal(&self) -> Option<i32> {
        match self.stop_signal.load(Ordering::Relaxed) {
            0 => None,
            signal => Some(signal as i32),
        }
    }

    pub fn invocation(&self) -> &Invocation {
        &self.invocation
    }

    /// Runs it with `input` as one more argument, and nothing typed.
    pub fn run_with_argument(&mut self, input: &str, patience: Duration) -> io::Result<Output> {
        self.run_once(&self.invocation.with_argument(), input, patience)
    }

    /// Runs it, and once more if it may only have been slow. With `patience` it is not expected to
    /// end.
    pub fn run(&mut self, input: &str, patience: Option<Duration>) -> io::Result<Output> {
        let usual = self.time_limit.current();
        let invocation = self.invocation.clone();
        let output = self.run_once(
            &invocation,
            input,
            patience.map_or(usual, |patience| patience.min(usual)),
        )?;
        match self.time_limit.second_chance() {
            Some(longer) if output.ending == Exit::OutOfTime && patience.is_none() => {
                self.run_once(&invocation, input, longer)
            }
            _ => Ok(output),
        }
    }

    /// Runs the program once. Whatever it started is ended with it.
    fn run_once(
        &mut self,
        invocation: &Invocation,
        input: &str,
        time_limit: Duration,
    ) -> io::Result<Output> {
        let (mut command, _scratch_folder) = invocation.command(input)?;
        let typed = TypedInput::new(invocation.typed(input))?;
        // Python would otherwise lose what it had printed when it is stopped.
        command
            .env("PYTHONUNBUFFERED", "1")
            .stdin(typed.for_program()?)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut process_group = ProcessGroup::start(command)?;
        let (sender, printed) = sync_channel(16);
        forward(
            process_group.head.stdout().take(),
            Printed::Output,
            sender.clone(),
        );
        forward(process_group.head.stderr().take(), Printed::Error, sender);
        let mut collected = Collected::new(printed);
        let ending = self.watch(&mut process_group, &mut collected, time_limit);
        let has_ended = !matches!(ending, Ok(Exit::OutOfTime));
        let ended_after = if has_ended {
            Some(collected.started.elapsed())
        } else {
            None
        };
        self.time_limit.learn(ended_after, collected.first_printed);
        process_group.end();
        let deadline = Instant::now() + TIME_TO_DRAIN;
        while Instant::now() < deadline && !collected.is_full() && collected.receive() {}
        let ending = if collected.is_full() {
            Exit::TooMuchOutput
        } else {
            ending?
        };
        Ok(Output::new(
            &collected.output,
            &collected.errors,
            ending,
            ended_after.unwrap_or(collected.last_printed),
            typed.was_read()?,
        ))
    }

    fn watch(
        &self,
        process_group: &mut ProcessGroup,
        collected: &mut Collected,
        time_limit: Duration,
    ) -> io::Result<Exit> {
        loop {
            if !collected.receive() {
                std::thread::sleep(PAUSE);
            }
            if self.stop_signal().is_some() {
                return Err(io::ErrorKind::Interrupted.into());
            } else if let Some(status) = process_group.head.try_wait()? {
                return Ok(ending_of(status));
            } else if collected.is_full() {
                return Ok(Exit::TooMuchOutput);
            } else if collected.started.elapsed() > time_limit {
                return Ok(Exit::OutOfTime);
            }
        }
    }
}

/// Passes on what comes from a pipe. The thread ends when the pipe closes, or when nobody listens
/// any more.
fn forward(
    pipe: Option<impl Read + Send + 'static>,
    label: fn(Vec<u8>) -> Printed,
    sender: SyncSender<Printed>,
) {
    let Some(mut pipe) = pipe else { return };
    std::thread::spawn(move || {
        let mut chunk = [0; 8192];
        while let Ok(length @ 1..) = pipe.read(&mut chunk) {
            if sender.send(label(chunk[..length].to_vec())).is_err() {
                break;
            }
        }
    });
}

struct Collected {
    printed: Receiver<Printed>,
    started: Instant,
    output: Vec<u8>,
    errors: Vec<u8>,
    first_printed: Option<Duration>,
    last_printed: Duration,
}

impl Collected {
    fn new(printed: Receiver<Printed>) -> Self {
        Self {
            printed,
            started: Instant::now(),
            output: Vec::new(),
            errors: Vec::new(),
            first_printed: None,
            last_printed: Duration::ZERO,
        }
    }

    /// Waits a moment for more. Says whether more can still come.
    fn receive(&mut self) -> bool {
        match self.printed.recv_timeout(PAUSE) {
            Ok(Printed::Output(bytes)) => {
                self.output.extend(bytes);
                self.last_printed = self.started.elapsed();
                self.first_printed.get_or_insert(self.last_printed);
            }
            Ok(Printed::Error(bytes)) => self.errors.extend(bytes),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return false,
        }
        true
    }

    fn is_full(&self) -> bool {
        self.output.len() + self.errors.len() > MAX_OUTPUT_BYTES
    }
}

fn ending_of(status: ExitStatus) -> Exit {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return Exit::Killed(signal);
    }
    match status.code().unwrap_or_default() {
        // Windows reports a crash as a status with its highest bits set, such as 0xC0000005.
        status if cfg!(windows) && status < -1000 => Exit::Killed(status),
        status => Exit::Exited(status),
    }
}
