//! The progress that a page sends when its visit starts: what it has stored, and any files that are to be added.

use std::collections::BTreeMap;

use super::messages::{FromPage, Loaded};
use super::socket::{Reader, Stop};
use crate::classroom::limits::page::{MAX_FILES_LOADED, MAX_PROGRESS_BYTES};
use crate::progress::{ANSWERS_FILE, COURSE_FILE, History};

const MAX_MEBIBYTES: usize = MAX_PROGRESS_BYTES >> 20;

#[derive(Default)]
pub(super) struct Uploads {
    answers: String,
    course: String,
    chosen: BTreeMap<usize, String>,
}

impl Uploads {
    pub async fn read(reader: &mut Reader) -> Result<Self, Stop> {
        let mut uploads = Self::default();
        loop {
            match reader.next().await? {
                FromPage::Progress { file, text } if file == ANSWERS_FILE => {
                    uploads.answers += &text
                }
                FromPage::Progress { file, text } if file == COURSE_FILE => uploads.course += &text,
                FromPage::Load { file, text } if file < MAX_FILES_LOADED => {
                    *uploads.chosen.entry(file).or_default() += &text;
                }
                FromPage::Start(()) => return Ok(uploads),
                _ => return Err(Stop::nonsense()),
            }
            let chosen_bytes: usize = uploads.chosen.values().map(String::len).sum();
            if uploads.stored_bytes().max(chosen_bytes) > MAX_PROGRESS_BYTES {
                return Err(Stop::refusal(format!(
                    "Your progress is over {MAX_MEBIBYTES} MiB. Download it, and then clear it to go on here."
                )));
            }
        }
    }

    fn stored_bytes(&self) -> usize {
        self.answers.len() + self.course.len()
    }

    /// All of it as one history and, if files were chosen, what the page is to store and to say of them.
    pub fn merge(self) -> (History, Option<Loaded>) {
        let stored = History::parse(&format!("{}\n{}", self.answers, self.course));
        if self.chosen.is_empty() {
            return (stored, None);
        }
        let mut union = stored.clone();
        let mut added: BTreeMap<_, String> = BTreeMap::new();
        let mut count = 0;
        let mut left_out = Vec::new();
        for text in self.chosen.values() {
            let other = History::parse(text);
            left_out.extend(other.unusable_lines());
            for line in union.merge(other) {
                *added.entry(line.file()).or_default() += &(line.json() + "\n");
                count += 1;
            }
        }
        let added_bytes: usize = added.values().map(String::len).sum();
        if self.stored_bytes() + added_bytes > MAX_PROGRESS_BYTES {
            let words =
                format!("Nothing was loaded: progress can have at most {MAX_MEBIBYTES} MiB.");
            return (
                stored,
                Some(Loaded {
                    added: BTreeMap::new(),
                    words,
                }),
            );
        }
        let mut words = format!("New lines loaded: {count}.");
        if !left_out.is_empty() {
            words += &format!(" Lines left out: {}.", left_out.join(", "));
        }
        (union, Some(Loaded { added, words }))
    }
}
