//! The progress that a page sends: what its browser has stored, and any files that are to be added
//! to that.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::progress::History;

/// About 6,000 lines.
pub(crate) const MAX_PROGRESS_BYTES: usize = 1024 * 1024;
/// Quoted in a copy, the same lines take more room.
const MAX_CHOSEN_BYTES: usize = 2 * MAX_PROGRESS_BYTES;
const MAX_FILES: usize = 20;

#[derive(Default)]
pub(super) struct Upload {
    stored: String,
    chosen: BTreeMap<usize, String>,
    has_too_much_stored: bool,
    has_too_much_chosen: bool,
}

/// What the page is to store and to say.
#[derive(Default, Serialize)]
pub(super) struct Loaded {
    /// The text to add to each file of progress.
    added: BTreeMap<&'static str, String>,
    words: String,
}

impl Loaded {
    fn saying(words: &str) -> Self {
        Self {
            words: words.to_owned(),
            ..Self::default()
        }
    }
}

impl Upload {
    pub fn add(&mut self, file: usize, text: &str) {
        if file == 0 {
            self.has_too_much_stored |= self.stored.len() + text.len() > MAX_PROGRESS_BYTES;
            if !self.has_too_much_stored {
                self.stored += text;
            }
            return;
        }
        let chosen_bytes: usize = self.chosen.values().map(String::len).sum();
        self.has_too_much_chosen |=
            file > MAX_FILES || chosen_bytes + text.len() > MAX_CHOSEN_BYTES;
        if !self.has_too_much_chosen {
            *self.chosen.entry(file).or_default() += text;
        }
    }

    /// All of it as one history and, if there is anything to store or to say, that too.
    pub fn merge(self) -> (History, Option<Loaded>) {
        if self.has_too_much_stored {
            let words = "Your progress is over 1 MiB, so it is kept but not counted here. Save a \
                copy, and then clear it.";
            return (History::default(), Some(Loaded::saying(words)));
        }
        let stored = History::parse(&self.stored);
        if self.chosen.is_empty() && !self.has_too_much_chosen {
            return (stored, None);
        }
        match self.add_chosen_to(stored.clone()) {
            Ok((union, loaded)) => (union, Some(loaded)),
            Err(reason) => (
                stored,
                Some(Loaded::saying(&format!("Nothing was loaded: {reason}."))),
            ),
        }
    }

    fn add_chosen_to(&self, mut union: History) -> Result<(History, Loaded), &'static str> {
        const TOO_MUCH: &str = "progress can have at most 1 MiB, in at most 20 files";
        if self.has_too_much_chosen {
            return Err(TOO_MUCH);
        }
        let mut loaded = Loaded::default();
        let mut count = 0;
        let mut left_out = Vec::new();
        for text in self.chosen.values() {
            let other = History::parse_file(text);
            if other.is_empty() && other.unusable_lines().is_some() {
                return Err("that is not progress that this shunt can read");
            }
            left_out.extend(other.unusable_lines());
            for line in union.merge(other) {
                *loaded.added.entry(line.file()).or_default() += &(line.json() + "\n");
                count += 1;
            }
        }
        let added_bytes: usize = loaded.added.values().map(String::len).sum();
        if self.stored.len() + added_bytes > MAX_PROGRESS_BYTES {
            return Err(TOO_MUCH);
        }
        loaded.words = match count {
            0 => "This browser already has all of that progress.".to_owned(),
            _ => "That progress has been added to this browser's.".to_owned(),
        };
        if !left_out.is_empty() {
            loaded.words += &format!(" Lines left out: {}.", left_out.join(", "));
        }
        Ok((union, loaded))
    }
}
