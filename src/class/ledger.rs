//! Turns a journal's entries into rows of results. The same entries always give the same rows, in
//! the same order.

use std::collections::{BTreeMap, BTreeSet};

use super::entry::{Entry, Mark, Wording};
use super::ids::{QuestionNumber, SeatId};
use crate::question::{FIRST_ROUND, ResultRow};

type Marks = BTreeMap<SeatId, Mark>;

struct Account {
    number: QuestionNumber,
    wording: Wording,
    audience: BTreeSet<SeatId>,
    /// Each student's latest answer.
    marks: Marks,
    /// The last one that has a row.
    listed: Marks,
    has_closed: bool,
}

#[derive(Default)]
pub(crate) struct Ledger {
    names: BTreeMap<SeatId, String>,
    accounts: BTreeMap<QuestionNumber, Account>,
}

impl Ledger {
    /// Takes in an entry of the journal, and gives the rows of results that are now due.
    pub fn take(&mut self, entry: &Entry) -> Vec<ResultRow> {
        let mut rows = Vec::new();
        match entry {
            Entry::Seat(seat, owner) => {
                self.names.insert(*seat, owner.name.clone());
            }
            Entry::Asked(number, wording, _) => {
                let account = Account::new(*number, wording.clone());
                self.accounts.insert(*number, account);
            }
            Entry::PutTo(number, seats) => {
                if let Some(account) = self.accounts.get_mut(number) {
                    account.audience.extend(seats);
                }
            }
            Entry::Answer(number, seat, mark) => {
                if let Some(account) = self.accounts.get_mut(number) {
                    account.marks.insert(*seat, mark.clone());
                }
            }
            Entry::SecondRound(number) => {
                if let Some(account) = self.accounts.get(number) {
                    rows = account.rows_for(&account.marks, FIRST_ROUND, &self.names);
                }
            }
            Entry::Closed(number) => {
                if let Some(account) = self.accounts.get_mut(number) {
                    rows = account.close(&self.names);
                }
            }
            Entry::Interrupted => {
                for account in self.accounts.values_mut() {
                    rows.extend(account.list_changes(&self.names));
                }
            }
            Entry::Started { .. }
            | Entry::Moved(_)
            | Entry::Reopened(_)
            | Entry::Revealed(_)
            | Entry::Left
            | Entry::RowsSaved(_)
            | Entry::Ended => {}
        }
        rows
    }
}

impl Account {
    fn new(number: QuestionNumber, wording: Wording) -> Self {
        Self {
            number,
            wording,
            audience: BTreeSet::new(),
            marks: Marks::new(),
            listed: Marks::new(),
            has_closed: false,
        }
    }

    /// A question that nobody has answered counts against no one. It gets one row, with no student.
    fn close(&mut self, names: &BTreeMap<SeatId, String>) -> Vec<ResultRow> {
        let had_closed = std::mem::replace(&mut self.has_closed, true);
        if !self.marks.is_empty() {
            for &seat in &self.audience {
                self.marks.entry(seat).or_default();
            }
        } else if !had_closed {
            return vec![self.empty_row("")];
        }
        self.list_changes(names)
    }

    /// An answer that has changed since it was listed gets another row.
    fn list_changes(&mut self, names: &BTreeMap<SeatId, String>) -> Vec<ResultRow> {
        let mut changes = self.marks.clone();
        changes.retain(|seat, mark| self.listed.get(seat) != Some(mark));
        let rows = self.rows_for(&changes, "", names);
        self.listed.extend(changes);
        rows
    }

    /// The rows of one round, in the order of the students' names.
    fn rows_for(
        &self,
        marks: &Marks,
        round: &str,
        names: &BTreeMap<SeatId, String>,
    ) -> Vec<ResultRow> {
        let mut rows = Vec::new();
        for (seat, mark) in marks {
            rows.push(ResultRow {
                student: names.get(seat).cloned().unwrap_or_default(),
                answer: mark.answer.clone(),
                is_right: Some(mark.is_right),
                mistakes: mark.mistakes.clone(),
                ..self.empty_row(round)
            });
        }
        rows.sort_by(|one, other| one.student.cmp(&other.student));
        rows
    }

    fn empty_row(&self, round: &str) -> ResultRow {
        let mut question = self.wording.for_rows();
        question.words += round;
        ResultRow {
            time: self.number.0,
            question,
            student: String::new(),
            answer: String::new(),
            is_right: None,
            mistakes: Vec::new(),
            out_of: None,
        }
    }
}
