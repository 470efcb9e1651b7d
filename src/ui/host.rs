//! What passes between a screen and its host, which is the local terminal, the server or a browser.

use web_time::Instant;

use super::canvas::Canvas;
use super::keys::input::Input;
use crate::lesson::Limits;
use crate::progress::Line;
use crate::question::ResultRow;

/// What a host decides for everyone that it serves.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Host {
    /// The most characters on a typed line.
    pub max_chars: usize,
    /// Seconds since 1970.
    pub clock: fn() -> u64,
}

impl Host {
    /// The limit on a server or in a browser's tab, which no one line may hold up.
    pub const REMOTE_MAX_CHARS: usize = Limits::LINK.expression_chars;

    pub fn remote(clock: fn() -> u64) -> Self {
        Self {
            max_chars: Self::REMOTE_MAX_CHARS,
            clock,
        }
    }
}

/// What the screens ask of their host.
#[derive(Debug)]
pub(crate) enum Request {
    Save(Box<Line>),
    /// A first answer in a lesson, which a page keeps for the student to download.
    KeepAnswer(Box<ResultRow>),
    /// The teacher has confirmed that the class is to end, though students are in it.
    #[cfg(feature = "classroom")]
    EndClass,
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    Stay,
    Quit,
}

impl Flow {
    pub fn after(requests: &[Request]) -> Self {
        for request in requests {
            match request {
                Request::Quit => return Self::Quit,
                #[cfg(feature = "classroom")]
                Request::EndClass => return Self::Quit,
                _ => {}
            }
        }
        Self::Stay
    }
}

/// What the local terminal shows and sends input to.
pub(crate) trait Screen {
    fn handle(&mut self, input: Input, now: Instant) -> Flow;

    fn draw(&self, canvas: &mut Canvas);

    /// When it next wants [`Input::Tick`]. While nothing rides or plays, it wants none.
    fn next_tick(&self) -> Option<Instant>;
}
