//! Asks a student's ssh whether it is still there, when someone joins with their name.

use russh::server::Handle;
use tokio::time::{Instant, timeout};

use crate::classroom::caps::limits::TIME_TO_ANSWER_PROBE;
use crate::classroom::caps::metered::Pulse;

pub(super) struct Probe {
    pub connection: Handle,
    pub pulse: Pulse,
}

impl Probe {
    /// Russh has no keepalive that can be sent from outside. Any request that wants a reply does as
    /// well, since a client has to refuse one that it does not know. The student sees nothing of
    /// it.
    pub async fn is_alive(&self) -> bool {
        let asked_at = Instant::now();
        let request = self.connection.cancel_forward_tcpip(String::new(), 0);
        // A refusal and a lost connection give the same error, so it is the bytes that tell.
        let _ = timeout(TIME_TO_ANSWER_PROBE, request).await;
        self.pulse.last() >= asked_at
    }
}
