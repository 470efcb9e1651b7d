//! A connection that is read no faster than the cap, and that can be cut from outside.
//!
//! Metering the socket covers every kind of flood, not only keys. Russh runs a session on a task of
//! its own, so failing its socket is the one sure way to end it.

use std::io;
use std::pin::Pin;
use std::sync::{Arc, Mutex, PoisonError};
use std::task::{Context, Poll, ready};
use std::time::Duration;

use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::net::TcpStream;
use tokio::sync::oneshot;
use tokio::time::{Instant, Sleep, sleep_until};

use super::limits::BYTES_PER_SECOND;

/// Dropping it cuts the connection.
pub(super) type Lifeline = oneshot::Sender<()>;

/// When something was last read from a connection.
#[derive(Clone)]
pub(crate) struct Pulse(Arc<Mutex<Instant>>);

impl Pulse {
    pub fn last(&self) -> Instant {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn beat(&self, now: Instant) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = now;
    }

    /// Waits until nothing has been read for this long.
    pub async fn silent_for(&self, time: Duration) {
        while self.last().elapsed() < time {
            sleep_until(self.last() + time).await;
        }
    }
}

pub(crate) struct Metered {
    stream: TcpStream,
    pub pulse: Pulse,
    /// The signal to cut the connection, or `None` once it is cut.
    cut: Option<oneshot::Receiver<()>>,
    /// When the bytes read so far will have been earned.
    earned_at: Instant,
    /// How far ahead of that the reading may be.
    burst: Duration,
    pause: Option<Pin<Box<Sleep>>>,
}

fn time_for(bytes: usize) -> Duration {
    Duration::from_secs_f64(bytes as f64 / BYTES_PER_SECOND as f64)
}

impl Metered {
    pub fn new(stream: TcpStream, burst_bytes: usize) -> (Self, Lifeline) {
        let (lifeline, cut) = oneshot::channel();
        (
            Self {
                stream,
                pulse: Pulse(Arc::new(Mutex::new(Instant::now()))),
                cut: Some(cut),
                earned_at: Instant::now(),
                burst: time_for(burst_bytes),
                pause: None,
            },
            lifeline,
        )
    }

    fn check_lifeline(&mut self, context: &mut Context<'_>) -> io::Result<()> {
        self.cut
            .take_if(|cut| Pin::new(cut).poll(context).is_ready());
        match self.cut {
            Some(_) => Ok(()),
            None => Err(io::ErrorKind::ConnectionAborted.into()),
        }
    }
}

impl AsyncRead for Metered {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        self.check_lifeline(context)?;
        if let Some(pause) = &mut self.pause {
            ready!(pause.as_mut().poll(context));
            self.pause = None;
        }
        let before = buffer.filled().len();
        ready!(Pin::new(&mut self.stream).poll_read(context, buffer))?;
        let now = Instant::now();
        if buffer.filled().len() > before {
            self.pulse.beat(now);
        }
        self.earned_at = self.earned_at.max(now) + time_for(buffer.filled().len() - before);
        if self.earned_at > now + self.burst {
            self.pause = Some(Box::pin(sleep_until(self.earned_at - self.burst)));
        }
        Poll::Ready(Ok(()))
    }
}

impl AsyncWrite for Metered {
    fn poll_write(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        self.check_lifeline(context)?;
        Pin::new(&mut self.stream).poll_write(context, bytes)
    }

    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_flush(context)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_shutdown(context)
    }
}
