//! Lines of progress as a set, so that two histories can be merged in any order and any number of
//! times.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;

use super::line::{Line, Unusable};
use super::mastery::Mastery;
use super::place::{Last, Place};
use super::record::Record;

/// What makes two lines the same line.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Identity {
    /// A line with no id is known by what it says, and by how many like it came before it in its
    /// file.
    Content {
        json: String,
        copy: usize,
    },
    Id(String),
}

/// A student's progress as one file to download. Its lines are kept as text, so that one which is
/// damaged spoils no other.
#[derive(Deserialize)]
struct SavedCopy {
    format: u64,
    lines: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct History {
    lines: BTreeMap<Identity, Line>,
    damaged: usize,
    newer: usize,
}

impl History {
    /// Reads the text of one file, or of a student's two. A line that cannot be used is only
    /// counted.
    pub fn parse(text: &str) -> Self {
        let mut history = Self::default();
        let mut lines = Vec::new();
        // A crash can leave a run of zero bytes where a line was to go.
        for text in text.split(['\n', '\r', '\0']).map(str::trim) {
            if text.is_empty() {
                continue;
            }
            match Line::parse(text) {
                Ok(line) => lines.push(line),
                Err(Unusable::Damaged) => history.damaged += 1,
                Err(Unusable::FromNewerVersion) => history.newer += 1,
            }
        }
        // Older lines leave these three to the order of their file, which is known only now.
        work_out_stars(&mut lines);
        mark_last_places(&mut lines);
        number_copies(&mut lines);
        for line in lines {
            history.add(line);
        }
        history
    }

    /// Reads a file from elsewhere: one of a student's two, or the copy of both that a page saves.
    pub fn parse_file(text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}');
        match serde_json::from_str(text) {
            Ok(SavedCopy { format: 1, lines }) => Self::parse(&lines.join("\n")),
            _ => Self::parse(text),
        }
    }

    /// Makes this the union of the two. Gives the lines to add to its files for them to hold that.
    pub fn merge(&mut self, other: Self) -> Vec<Line> {
        let mut added = Vec::new();
        for line in other.into_lines() {
            if self.add(line.clone()) {
                added.push(line);
            }
        }
        added
    }

    /// Adds a line, and says whether it told anything new. Of two forms of one line, the one that
    /// has earned more stays.
    pub fn add(&mut self, line: Line) -> bool {
        match self.lines.entry(identity(&line)) {
            Entry::Vacant(vacant) => {
                vacant.insert(line);
                true
            }
            Entry::Occupied(mut known) => {
                let is_better = (worth(&line), &line) > (worth(known.get()), known.get());
                if is_better {
                    known.insert(line);
                }
                is_better
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// The lines, the oldest first, and those with no time before all others.
    pub(super) fn into_lines(self) -> Vec<Line> {
        let mut lines: Vec<_> = self.lines.into_values().collect();
        // Within a second they stay in the order of their ids, which count up.
        lines.sort_by_key(|line| match line {
            Line::Record(record) => Some(record.time),
            Line::Place(place) => place.time,
        });
        lines
    }

    /// The lines that do not count, as in "1 damaged, 2 from a newer shunt". `None` if there are
    /// none.
    pub fn unusable_lines(&self) -> Option<String> {
        let mut kinds = Vec::new();
        if self.damaged > 0 {
            kinds.push(format!("{} damaged", self.damaged));
        }
        if self.newer > 0 {
            kinds.push(format!("{} from a newer shunt", self.newer));
        }
        if !kinds.is_empty() {
            Some(kinds.join(", "))
        } else {
            None
        }
    }

    /// What to tell the student whose own files these are.
    pub fn warning(&self) -> Option<String> {
        Some(format!(
            "Lines of progress kept but not counted: {}.",
            self.unusable_lines()?
        ))
    }
}

fn identity(line: &Line) -> Identity {
    let (Line::Record(Record { id, copy, .. }) | Line::Place(Place { id, copy, .. })) = line;
    match id {
        Some(id) => Identity::Id(id.clone()),
        None => Identity::Content {
            json: content(line),
            copy: copy.unwrap_or(1),
        },
    }
}

/// The line as an older shunt would have written it.
fn content(line: &Line) -> String {
    let bare = match line.clone() {
        Line::Record(record) => Line::Record(Record {
            copy: None,
            stars: None,
            ..record
        }),
        Line::Place(place) => Line::Place(Place {
            copy: None,
            last: None,
            ..place
        }),
    };
    bare.json()
}

fn worth(line: &Line) -> (Option<usize>, Option<Last>) {
    match line {
        Line::Record(record) => (record.stars, None),
        Line::Place(place) => (None, place.last),
    }
}

fn work_out_stars(lines: &mut [Line]) {
    let mut mastery = Mastery::default();
    for line in lines {
        if let Line::Record(record) = line
            && record.stars.is_none()
        {
            record.stars = Some(mastery.stars_after(record));
            mastery.note(record);
        }
    }
}

fn mark_last_places(lines: &mut [Line]) {
    let mut lessons = BTreeSet::new();
    for line in lines.iter_mut().rev() {
        if let Line::Place(place) = line
            && place.time.is_none()
            && place.copy.is_none()
            && lessons.insert(place.lesson.clone())
        {
            place.last = Some(if lessons.len() == 1 {
                Last::InFile
            } else {
                Last::InLesson
            });
        }
    }
}

fn number_copies(lines: &mut [Line]) {
    let mut counts = BTreeMap::new();
    for line in lines {
        let (Line::Record(Record { id, copy, .. }) | Line::Place(Place { id, copy, .. })) = line;
        if id.is_some() || copy.is_some() {
            continue;
        }
        let count = counts.entry(content(line)).or_insert(0);
        *count += 1;
        let (Line::Record(Record { copy, .. }) | Line::Place(Place { copy, .. })) = line;
        *copy = Some(*count);
    }
}
