//! Every cap on a student. `docs/classroom.md` states them.

use std::time::Duration;

use ratatui::layout::Size;

/// A class of a thousand, and room for each to rejoin while their dropped link lingers.
pub(crate) const MAX_CONNECTIONS: usize = 2000;
/// Long enough to compare a fingerprint and type the code twice.
pub(crate) const TIME_TO_LOG_IN: Duration = Duration::from_secs(60);
pub(crate) const MAX_ATTEMPTS: usize = 6;
/// The least time in which anyone learns that a code is wrong.
pub(crate) const TIME_TO_REJECT: Duration = Duration::from_secs(1);
pub(crate) const MAX_TERMINAL_SIZE: Size = Size::new(250, 80);
/// The cap on all that a connection sends. A held key needs under a quarter of it.
pub(super) const BYTES_PER_SECOND: usize = 16 * 1024;
pub(crate) const BURST_BYTES: usize = 64 * 1024;
/// After work on a student's own screen, they wait this many times as long.
pub(crate) const REST_PER_WORK: u32 = 3;
pub(crate) const KEEPALIVE: Duration = Duration::from_secs(30);
/// A connection from which nothing is read for this long is cut. A live one answers each keepalive.
pub(crate) const MAX_SILENCE: Duration = Duration::from_secs(150);
/// A link that takes no frame in this time has stopped reading, even if it still sends.
pub(crate) const MAX_TIME_TO_SEND: Duration = Duration::from_secs(60);
/// How long a link has to show that it is alive, when someone joins with its name.
pub(crate) const TIME_TO_ANSWER_PROBE: Duration = Duration::from_secs(4);
/// How long after a class a restart keeps the join code and can resume the class. That outlasts a
/// lecture.
pub(crate) const TIME_TO_RESTART: Duration = Duration::from_secs(3 * 60 * 60);
/// How long the farewell may take to reach everyone.
pub(crate) const TIME_TO_LEAVE: Duration = Duration::from_secs(2);

/// The caps that only a web page has.
#[cfg(feature = "web")]
pub(crate) mod page {
    use std::time::Duration;

    pub const MAX_MESSAGE_BYTES: usize = 16 * 1024;
    /// A held key sends about half as many.
    pub const MAX_MESSAGES: usize = 600;
    pub const MESSAGE_WINDOW: Duration = Duration::from_secs(10);
    /// A page sends a sign of life every ten seconds, but a browser may slow a hidden one down to
    /// once a minute.
    pub const MAX_SILENCE: Duration = Duration::from_secs(75);
    /// How long a visit waits for its page to come back. That outlasts a double lecture.
    pub const TIME_TO_COME_BACK: Duration = Duration::from_secs(2 * 60 * 60);
}
