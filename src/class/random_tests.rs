//! Seeded random events, with slow disks and crashes. The rules of a class are checked after each.

use std::collections::{BTreeMap, BTreeSet};

use super::host_for_tests::{Host, Journal};
use super::*;
use crate::question::FIRST_ROUND;
use crate::random::Random;

/// Namesakes abound, in terminals and on pages.
const STUDENTS: [(&str, Option<&str>); 8] = [
    ("sam", None),
    ("Sam", None),
    ("sam-2", None),
    ("ann", None),
    ("root", None),
    ("sam", Some("one")),
    ("sam", Some("two")),
    ("ann", Some("three")),
];

struct Trial {
    host: Host,
    random: Random,
    /// The links that are connected, each with its token.
    links: BTreeMap<u64, Option<&'static str>>,
    last_link: u64,
    /// The seat that each link of ssh was last seen to have.
    seats: BTreeMap<u64, SeatId>,
    /// The last answer that each seat was told is in.
    acknowledged: BTreeMap<(QuestionNumber, SeatId), String>,
    /// The questions that the teacher has chosen to reveal.
    revealed: BTreeSet<QuestionNumber>,
    verdicts_seen: usize,
}

impl Trial {
    fn new(seed: u64) -> Self {
        Self {
            host: Host::new(),
            random: Random::new(seed),
            links: BTreeMap::new(),
            last_link: 0,
            seats: BTreeMap::new(),
            acknowledged: BTreeMap::new(),
            revealed: BTreeSet::new(),
            verdicts_seen: 0,
        }
    }

    fn act(&mut self) {
        match self.random.below(20) {
            0..=10 => self.act_as_student(),
            11..=13 => self.act_as_teacher(),
            14..=18 => {
                self.host.write(self.random.below(6));
            }
            _ => {
                if self.random.one_in(3) {
                    self.host.crash();
                    self.links.clear();
                    if !self.random.one_in(3) {
                        self.host.send(Event::Resume);
                    }
                }
            }
        }
    }

    fn act_as_student(&mut self) {
        let connected: Vec<_> = self.links.keys().copied().collect();
        let mut link = self.random.pick(&connected);
        if link.is_some() && self.random.one_in(5) {
            link = None;
        }
        let Some(link) = link else {
            let (name, token) = self.random.pick(&STUDENTS).unwrap();
            self.last_link += 1;
            self.links.insert(self.last_link, token);
            self.host.join(self.last_link, name, token);
            return;
        };
        let any_seat = SeatId(self.random.below(6) as u64);
        match self.random.below(10) {
            0 | 1 => {
                self.links.remove(&link);
                self.host.send(Event::Leave(LinkId(link)))
            }
            2 => self.host.send(Event::Alive(LinkId(link))),
            3 | 4 => self
                .host
                .send(Event::ChooseSeat(LinkId(link), Some(any_seat))),
            5 => self.host.send(Event::ChooseSeat(LinkId(link), None)),
            _ => self.host.answer(link, self.random.below(4)),
        };
    }

    fn act_as_teacher(&mut self) {
        let seed = self.random.below(3) as u64;
        match self.random.below(9) {
            0 => self.host.ask(QuestionKind::TypedResult, seed),
            1 => self.host.ask(QuestionKind::PollOnResult, seed),
            2 => self.host.send(Event::AskAgain),
            3 | 4 => {
                let open = self.host.class.questions().open();
                self.revealed.extend(open.map(|open| open.number));
                self.host.send(Event::Reveal)
            }
            5 | 6 => self.host.send(Event::Reopen),
            7 => self.host.send(Event::LeaveQuestion),
            _ => self.host.send(Event::Resume),
        };
    }

    fn assert_each_seat_has_one_owner(&mut self) {
        let roster = self.host.class.roster();
        let mut names = BTreeSet::new();
        for (&link, token) in &self.links {
            let seat = roster.seat_of(LinkId(link));
            if let (Some(&before), None) = (self.seats.get(&link), token) {
                assert_eq!(seat, Some(before), "a live link lost its seat");
            }
            let Some(seat) = seat else { continue };
            let owner = roster.owner(seat).unwrap();
            assert_eq!(roster.holder(seat), Some(LinkId(link)));
            assert_eq!(owner.token.as_ref().map(|it| it.0.as_str()), *token);
            assert!(names.insert(owner.name.to_lowercase()), "{}", owner.name);
            self.seats.insert(link, seat);
        }
        assert_eq!(roster.present().count(), names.len());
    }

    fn assert_what_students_are_shown(&mut self) {
        let class = &self.host.class;
        for asked in class.public_record().questions {
            assert!(self.revealed.contains(&asked.number));
        }
        let Some(shown) = class.questions().shown() else {
            return;
        };
        let may_show = self.revealed.contains(&shown.number) && class.questions().open().is_none();
        assert_eq!(shown.chart.is_some(), may_show);
        for &link in self.links.keys() {
            let Some(own) = self.host.own_answer(link) else {
                continue;
            };
            match own.receipt {
                Receipt::Sending => continue,
                Receipt::Revealed(_) => {
                    assert!(may_show);
                    self.verdicts_seen += 1;
                }
                Receipt::Sent | Receipt::Standing => {}
            }
            let key = (shown.number, class.roster().seat_of(LinkId(link)).unwrap());
            let written = self.journals().find_map(|it| answers_in(it).remove(&key));
            assert_eq!(written.unwrap_or_default().last(), Some(&own.text));
            self.acknowledged.insert(key, own.text);
        }
    }

    fn journals(&self) -> impl Iterator<Item = &Journal> {
        let host = &self.host;
        [&host.journal]
            .into_iter()
            .chain(&host.earlier)
            .chain(&host.closed)
    }

    /// It may have a later answer in its place, which was written before its student could be told.
    fn assert_acknowledged_answers_are_kept_once(&self) {
        for (key, acknowledged) in &self.acknowledged {
            let holders: Vec<_> = self
                .journals()
                .filter(|it| answers_in(it).contains_key(key))
                .collect();
            assert_eq!(holders.len(), 1);
            let written = answers_in(holders[0]).remove(key).unwrap();
            let mut listed = rows_of(holders[0], *key);
            assert!(written.contains(acknowledged));
            assert_eq!(listed.last(), written.last());
            let count = listed.len();
            listed.dedup();
            assert_eq!(listed.len(), count, "an answer has two rows");
        }
    }
}

fn answers_in(journal: &Journal) -> BTreeMap<(QuestionNumber, SeatId), Vec<String>> {
    let mut answers: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for entry in &journal.entries {
        if let Entry::Answer(number, seat, mark) = entry {
            answers
                .entry((*number, *seat))
                .or_default()
                .push(mark.answer.clone());
        }
    }
    answers
}

/// The answers in one seat's rows for one question, but for its first round.
fn rows_of(journal: &Journal, (number, seat): (QuestionNumber, SeatId)) -> Vec<String> {
    let name = journal.entries.iter().find_map(|entry| match entry {
        Entry::Seat(own, owner) if *own == seat => Some(&owner.name),
        _ => None,
    });
    let time = format!("1970-01-01T00:{:02}:{:02}Z", number.0 / 60, number.0 % 60);
    let mut answers = Vec::new();
    for [row_time, _, _, question, student, answer, ..] in journal.rows() {
        if row_time == time && Some(&student) == name && !question.ends_with(FIRST_ROUND) {
            answers.push(answer);
        }
    }
    answers
}

#[test]
fn answers_are_kept_once_seats_have_one_owner_and_nothing_is_shown_early() {
    let mut answers = 0;
    let mut verdicts = 0;
    for seed in 0..200 {
        let mut trial = Trial::new(seed);
        for _ in 0..400 {
            trial.act();
            trial.assert_each_seat_has_one_owner();
            trial.assert_what_students_are_shown();
        }
        trial.host.crash();
        trial.assert_acknowledged_answers_are_kept_once();
        answers += trial.acknowledged.len();
        verdicts += trial.verdicts_seen;
    }
    assert!(answers > 1000 && verdicts > 1000, "{answers} {verdicts}");
}
