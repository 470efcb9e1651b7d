//! A program with all the processes that it starts.

use std::io;
use std::process::Command;

use process_wrap::std::{ChildWrapper, CommandWrap};

pub(super) struct ProcessGroup {
    pub head: Box<dyn ChildWrapper>,
}

#[cfg(not(unix))]
impl ProcessGroup {
    pub fn start(command: Command) -> io::Result<Self> {
        Ok(Self {
            head: CommandWrap::from(command)
                .wrap(process_wrap::std::JobObject)
                .spawn()?,
        })
    }

    pub fn end(mut self) {
        // Killing fails only if everything has ended already.
        let _ = self.head.start_kill();
        // The wrapper's own `wait` waits for a notice from the job, for ever if `try_wait` has
        // taken the last one.
        let _ = self.head.inner_mut().wait();
    }
}

#[cfg(unix)]
impl ProcessGroup {
    /// A session holds the program's children too, and has no terminal to write to.
    pub fn start(command: Command) -> io::Result<Self> {
        let session = CommandWrap::from(command)
            .wrap(process_wrap::std::ProcessSession)
            .spawn()?;
        // The wrapper waits for the whole group, and can then lose the program's own status if
        // orphans come to us.
        Ok(Self {
            head: session.into_inner(),
        })
    }

    pub fn end(mut self) {
        use rustix::process::{
            Pid, Signal, WaitOptions, kill_process, kill_process_group, waitpid,
        };
        /// A process may start another just before it is killed.
        const MAX_SWEEPS: usize = 20;
        let Some(session) = Pid::from_raw(self.head.id() as i32) else {
            return;
        };
        // Each of these fails only if there is nothing left to do.
        let _ = kill_process_group(session, Signal::KILL);
        let _ = self.head.wait();
        let mut killed = Vec::new();
        for _ in 0..MAX_SWEEPS {
            let found: Vec<_> = members(session)
                .filter(|member| !killed.contains(member))
                .collect();
            if found.is_empty() {
                break;
            }
            for &member in &found {
                let _ = kill_process(member, Signal::KILL);
            }
            killed.extend(found);
        }
        // As the first process of a container, shunt is given the orphans, and must collect them.
        for member in killed {
            let _ = waitpid(Some(member), WaitOptions::empty());
        }
    }
}

/// The processes of a session, in whatever group. Only Linux lists its processes in this way.
#[cfg(unix)]
fn members(session: rustix::process::Pid) -> impl Iterator<Item = rustix::process::Pid> {
    let entries = std::fs::read_dir("/proc").into_iter().flatten().flatten();
    entries.filter_map(move |entry| as_member(&entry, session))
}

/// The process that an entry of `/proc` stands for, if it is in `session`.
#[cfg(unix)]
fn as_member(
    entry: &std::fs::DirEntry,
    session: rustix::process::Pid,
) -> Option<rustix::process::Pid> {
    let id = rustix::process::Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)?;
    let status = std::fs::read(entry.path().join("stat")).ok()?;
    // After the name in brackets come the state, the parent, the group and the session.
    let own: i32 = String::from_utf8_lossy(&status)
        .rsplit_once(')')?
        .1
        .split_whitespace()
        .nth(3)?
        .parse()
        .ok()?;
    if own == session.as_raw_pid() {
        Some(id)
    } else {
        None
    }
}
