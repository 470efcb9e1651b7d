//! How many connections the server can hold. Each takes an open file, and macOS allows a process
//! only 256 at first.

use super::limits::MAX_CONNECTIONS;

/// Raises the limit on open files as far as is needed and allowed, and gives the connections that
/// then fit.
#[cfg(unix)]
pub(crate) fn make_room() -> usize {
    use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
    // For the server's own files, and for telling someone that the class is full.
    const SPARE_FILES: u64 = 32;
    let wanted = MAX_CONNECTIONS as u64 + SPARE_FILES;
    let limit = getrlimit(Resource::Nofile);
    if limit.current.is_some_and(|current| current < wanted) {
        let raised = limit.maximum.map_or(wanted, |most| most.min(wanted));
        // If this fails, the limit is read again below and stays as it was.
        let _ = setrlimit(
            Resource::Nofile,
            Rlimit {
                current: Some(raised),
                ..limit
            },
        );
    }
    let allowed = getrlimit(Resource::Nofile)
        .current
        .unwrap_or(wanted)
        .min(wanted);
    allowed.saturating_sub(SPARE_FILES).max(1) as usize
}

#[cfg(not(unix))]
pub(crate) fn make_room() -> usize {
    MAX_CONNECTIONS
}
