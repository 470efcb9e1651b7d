//! Hosts a page's session in the browser itself, as WebAssembly. `page/site/standalone` has the
//! script's side.

use wasm_bindgen::prelude::wasm_bindgen;
use wasm_bindgen::{JsError, throw_str};
use web_time::Instant;

use crate::clock;
use crate::page::Session;
use crate::ui::Motion;

/// A panic would otherwise reach the script with no words.
#[wasm_bindgen(start)]
fn report_panics() {
    std::panic::set_hook(Box::new(|panic| throw_str(&panic.to_string())));
}

/// What the script calls in place of a server. Messages are JSON, just as on a WebSocket.
#[wasm_bindgen]
struct Engine {
    session: Session,
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new(reduces_motion: bool, random: u64) -> Self {
        let motion = if reduces_motion {
            Motion::Off
        } else {
            Motion::On
        };
        Self {
            session: Session::standalone(clock::now, motion, random),
        }
    }

    pub fn receive(&mut self, message: &str) -> Result<(), JsError> {
        let message = serde_json::from_str(message)?;
        self.session.receive(message, Instant::now());
        Ok(())
    }

    pub fn tick(&mut self) {
        self.session.tick(Instant::now());
    }

    pub fn milliseconds_to_tick(&self) -> Option<f64> {
        let due = self.session.next_tick()?;
        Some(due.saturating_duration_since(Instant::now()).as_secs_f64() * 1000.0)
    }

    pub fn save_draft(&mut self) {
        self.session.save_draft();
    }

    /// The messages that the page is to store. They are taken before the frame is painted, so that
    /// a panic there loses none.
    pub fn messages_to_store(&mut self) -> Vec<String> {
        self.session.messages_to_store()
    }

    pub fn update(&mut self) -> Vec<String> {
        self.session.update()
    }
}
