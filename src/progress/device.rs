//! Saved progress in memory, for tests that restart the program.

use super::history::History;
use super::line::Line;
use super::summary::Progress;

/// A student's two files, and the program that is running on them.
#[derive(Clone)]
pub(crate) struct Device {
    pub text: String,
    pub progress: Progress,
    pub number: u64,
}

impl Device {
    pub fn new(number: u64, text: &str) -> Self {
        Self {
            text: format!("{text}\n"),
            progress: Progress::new(History::parse(text), None, number << 32),
            number,
        }
    }

    pub fn restarted(&self) -> Self {
        Self::new(self.number, &self.text)
    }

    pub fn save(&mut self, line: Line, now: u64) {
        self.text += &(self.progress.note(line, now).json() + "\n");
    }
}
