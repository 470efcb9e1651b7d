//! Which entries are safely in the journal. An answer is acknowledged only once its entry is.

use std::collections::BTreeMap;

use super::ids::SeatId;

/// What whoever keeps the files says after each write.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct SaveReport {
    /// How many of the class's entries have been dealt with, counting from the first.
    pub entries: u64,
    /// Why the journal is not being written.
    pub journal_trouble: Option<String>,
    pub results_trouble: Option<String>,
    /// The file of results, once it has rows.
    pub results: Option<String>,
}

#[derive(Debug)]
pub(super) struct Saving {
    /// How the saving has gone, or `None` if the class keeps no files.
    pub report: Option<SaveReport>,
    entries: u64,
    /// The students whose latest answer is not acknowledged, each with the number of its entry.
    waiting: BTreeMap<SeatId, u64>,
}

impl Saving {
    pub fn new(report: Option<SaveReport>) -> Self {
        Self {
            report,
            entries: 0,
            waiting: BTreeMap::new(),
        }
    }

    pub fn count_entry(&mut self) {
        self.entries += 1;
    }

    /// The last entry is this student's answer. With no journal to wait for, the class goes on
    /// without one.
    pub fn await_last_entry(&mut self, seat: SeatId) {
        if let Some(report) = &self.report
            && report.journal_trouble.is_none()
        {
            self.waiting.insert(seat, self.entries);
        }
    }

    pub fn is_waiting(&self, seat: SeatId) -> bool {
        self.waiting.contains_key(&seat)
    }

    /// Whether the files have all that has happened, or cannot be given it.
    pub fn is_settled(&self) -> bool {
        match &self.report {
            Some(report) => report.entries >= self.entries || report.journal_trouble.is_some(),
            None => true,
        }
    }

    /// Whether it differs from the last in more than its count.
    pub fn is_news(&self, report: &SaveReport) -> bool {
        self.report.as_ref().is_some_and(|last| {
            last.journal_trouble != report.journal_trouble
                || last.results_trouble != report.results_trouble
                || last.results != report.results
        })
    }

    /// Takes in a report on the saving, and gives the students whose answers are now acknowledged.
    pub fn take_report(&mut self, report: SaveReport) -> Vec<SeatId> {
        let mut acknowledged = Vec::new();
        for (&seat, &entry) in &self.waiting {
            if entry <= report.entries || report.journal_trouble.is_some() {
                acknowledged.push(seat);
            }
        }
        for seat in &acknowledged {
            self.waiting.remove(seat);
        }
        self.report = Some(report);
        acknowledged
    }
}
