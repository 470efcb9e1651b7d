//! One student's place in the class. Only one connection has it at a time.

use std::sync::Arc;

use super::attendance::{Attendance, Entries, Student};
use crate::explain::text::clip_end;
use crate::practice::ClassRecord;
use crate::question::Judgement;
use crate::ui::host::Claim;

pub(crate) const MAX_NAME_CHARS: usize = 32;
/// Bounds the memory of a class against someone who joins under name after name.
const MAX_SEATS: usize = 5000;
/// What people get by copying the command as it stands, or from an account that many share.
const NOT_NAMES: [&str; 10] = [
    "",
    "name",
    "yourname",
    "myname",
    "user",
    "username",
    "root",
    "admin",
    "guest",
    "anonymous",
];

/// A typed name. As one word, it can be given to ssh to rejoin.
pub(crate) fn as_one_word(name: &str) -> String {
    clip_end(
        &name.split_whitespace().collect::<Vec<_>>().join("-"),
        MAX_NAME_CHARS,
    )
}

/// Why a student has no seat yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Refusal {
    NotAName,
    /// Someone of that name is here, or has answered.
    InUse,
    Full,
}

/// It is left when this is dropped.
pub(super) struct Seat {
    attendance: Attendance,
    pub name: String,
    arrival: u64,
}

impl Seat {
    pub fn take(attendance: &Attendance, name: &str, claim: Claim) -> Result<Self, Refusal> {
        let letters: String = name
            .to_lowercase()
            .chars()
            .filter(|c| !"<>_- ".contains(*c))
            .collect();
        if NOT_NAMES.contains(&letters.as_str()) {
            return Err(Refusal::NotAName);
        }
        let (name, arrival) = attendance.change(|entries| seat(entries, name, claim))?;
        Ok(Self {
            attendance: attendance.clone(),
            name,
            arrival,
        })
    }

    fn own<'a>(&self, entries: &'a mut Entries) -> Option<&'a mut Student> {
        entries
            .students
            .get_mut(&self.name.to_lowercase())
            .filter(|student| student.holder == Some(self.arrival))
    }

    /// Whether someone has since rejoined in its place.
    pub fn is_lost(&self) -> bool {
        self.own(&mut self.attendance.entries()).is_none()
    }

    pub fn set_following(&self, is_following: bool) {
        self.attendance.change(|entries| {
            self.own(entries)
                .map(|student| student.is_following = is_following)
        });
    }

    /// Someone who is away keeps their seat, but is not counted as here.
    pub fn set_away(&self, is_away: bool) {
        self.attendance
            .change(|entries| self.own(entries).map(|student| student.is_away = is_away));
    }

    /// Takes the place of any earlier answer. Says whether it came in time.
    pub fn answer(&self, question: u64, answer: Arc<Judgement>) -> bool {
        let count = |entries: &mut Entries| {
            entries
                .open
                .as_ref()
                .filter(|open| open.asked.number == question)?;
            self.own(entries)?.has_answered = true;
            let open = entries.open.as_mut()?;
            open.asked.answers.insert(self.name.clone(), answer);
            Some(open.answered.insert(self.name.clone()))
        };
        self.attendance.change(count).is_some()
    }

    /// The answer that counts for this question.
    pub fn answer_to(&self, question: u64) -> Option<Arc<Judgement>> {
        let entries = self.attendance.entries();
        let open = entries
            .open
            .as_ref()
            .map(|open| &open.asked)
            .filter(|asked| asked.number == question);
        open.or_else(|| entries.record.question(question).map(Arc::as_ref))?
            .answers
            .get(&self.name)
            .cloned()
    }

    pub fn has_answered_in_this_round(&self) -> bool {
        self.attendance
            .entries()
            .open
            .as_ref()
            .is_some_and(|open| open.answered.contains(&self.name))
    }

    pub fn record(&self) -> ClassRecord {
        self.attendance.record()
    }
}

/// Gives the seat's name, and the number of this arrival.
fn seat(entries: &mut Entries, name: &str, claim: Claim) -> Result<(String, u64), Refusal> {
    let is_kept = |student: &Student| student.holder.is_some() || student.has_answered;
    if entries.students.len() >= MAX_SEATS {
        entries.students.retain(|_, student| is_kept(student));
    }
    let is_in_use = |name: &str| {
        entries
            .students
            .get(&name.to_lowercase())
            .is_some_and(is_kept)
    };
    let name = match claim {
        Claim::None if is_in_use(name) => return Err(Refusal::InUse),
        Claim::Namesake if is_in_use(name) => (2..)
            .map(|number| format!("{name}-{number}"))
            .find(|name| !is_in_use(name))
            .unwrap_or_default(),
        _ => name.to_owned(),
    };
    if entries.students.len() >= MAX_SEATS && !is_in_use(&name) {
        return Err(Refusal::Full);
    }
    entries.arrivals += 1;
    let newcomer = Student {
        name: name.clone(),
        holder: None,
        is_away: false,
        is_following: true,
        has_answered: false,
    };
    let student = entries
        .students
        .entry(name.to_lowercase())
        .or_insert(newcomer);
    (student.holder, student.is_away, student.is_following) = (Some(entries.arrivals), false, true);
    Ok((student.name.clone(), entries.arrivals))
}

impl Drop for Seat {
    fn drop(&mut self) {
        self.attendance
            .change(|entries| self.own(entries).map(|student| student.holder = None));
    }
}
