//! Who has which seat. A page's seat belongs to its token. Over ssh, a name gets a seat that no
//! live link holds.

use std::collections::{BTreeMap, BTreeSet};

use super::entry::SeatOwner;
use super::ids::{LinkId, SeatId, Token};
use crate::explain::text::clip_end;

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
    let words: Vec<_> = name.split_whitespace().collect();
    clip_end(&words.join("-"), MAX_NAME_CHARS)
}

pub(crate) fn is_a_name(name: &str) -> bool {
    let letters = name.to_lowercase().replace(['<', '>', '_', '-', ' '], "");
    !NOT_NAMES.contains(&letters.as_str())
}

/// How far a link has got in joining.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    NeedsName,
    /// No seat is left for a new name.
    Full,
    /// Other links hold seats of this name, and these have not yet shown that they are alive.
    Checking {
        name: String,
        silent: BTreeSet<LinkId>,
    },
    /// These seats have the student's name and are empty. One may be theirs.
    Choosing {
        name: String,
        seats: Vec<SeatId>,
    },
    Seated(SeatId),
    /// The student's browser has taken the seat to another tab.
    Replaced,
}

/// What the class has to do about a change of seats.
#[derive(Debug)]
pub(super) enum Change {
    /// The seat is new to the journal, or has a new name.
    Owner(SeatId, SeatOwner),
    Standing(LinkId),
    Taken(SeatId),
    Probe(LinkId),
}

#[derive(Debug)]
pub(crate) struct Seat {
    pub owner: SeatOwner,
    /// The owner's name and given name, in small letters.
    keys: [String; 2],
    holder: Option<LinkId>,
    is_following: bool,
    has_answered: bool,
    /// Whether the student has been here. It is false for a seat of an earlier class, until its
    /// student is back or that class is resumed.
    has_come: bool,
}

impl Seat {
    fn new(owner: SeatOwner) -> Self {
        Self {
            keys: [owner.name.to_lowercase(), owner.given.to_lowercase()],
            owner,
            holder: None,
            is_following: true,
            has_answered: false,
            has_come: false,
        }
    }

    fn answers_to(&self, key: &str) -> bool {
        self.keys.iter().any(|own| own == key)
    }

    fn is_in_use(&self) -> bool {
        self.holder.is_some() || self.has_answered
    }
}

#[derive(Debug, Default)]
pub(crate) struct Roster {
    seats: BTreeMap<SeatId, Seat>,
    standings: BTreeMap<LinkId, Standing>,
    last_id: u64,
    changes: Vec<Change>,
}

/// What the screens show.
impl Roster {
    pub fn standing(&self, link: LinkId) -> Option<&Standing> {
        self.standings.get(&link)
    }

    pub fn seat_of(&self, link: LinkId) -> Option<SeatId> {
        match self.standings.get(&link)? {
            Standing::Seated(seat) => Some(*seat),
            _ => None,
        }
    }

    pub fn owner(&self, seat: SeatId) -> Option<&SeatOwner> {
        Some(&self.seats.get(&seat)?.owner)
    }

    pub fn holder(&self, seat: SeatId) -> Option<LinkId> {
        self.seats.get(&seat)?.holder
    }

    /// The seats that have a link now.
    pub fn present(&self) -> impl Iterator<Item = SeatId> {
        let held = self.seats.iter().filter(|(_, seat)| seat.holder.is_some());
        held.map(|(&id, _)| id)
    }

    pub fn follower_count(&self) -> usize {
        let seats = self.seats.values();
        seats
            .filter(|seat| seat.holder.is_some() && seat.is_following)
            .count()
    }

    pub(super) fn has_anyone_here_answered(&self) -> bool {
        let mut seats = self.seats.values();
        seats.any(|seat| seat.holder.is_some() && seat.has_answered)
    }

    /// Everyone who has been in the class, in the order of their names.
    pub fn all_who_came(&self) -> Vec<(SeatId, String)> {
        let mut came: Vec<_> = self.seats.iter().filter(|(_, it)| it.has_come).collect();
        came.sort_by_key(|(_, seat)| &seat.keys);
        let names = came.into_iter();
        names
            .map(|(&id, seat)| (id, seat.owner.name.clone()))
            .collect()
    }
}

/// What the events do.
impl Roster {
    pub(super) fn take_changes(&mut self) -> Vec<Change> {
        std::mem::take(&mut self.changes)
    }

    pub(super) fn join(&mut self, link: LinkId, name: &str, token: Option<Token>) {
        if self.seat_of(link).is_some() {
            return;
        }
        if let Some(token) = token {
            self.join_by_token(link, name, token);
        } else if is_a_name(name) {
            self.check_holders(link, name);
        } else {
            self.set_standing(link, Standing::NeedsName);
        }
    }

    fn join_by_token(&mut self, link: LinkId, name: &str, token: Token) {
        let mut seats = self.seats.iter();
        let own = seats.find(|(_, seat)| seat.owner.token.as_ref() == Some(&token));
        let Some((&id, seat)) = own else {
            if is_a_name(name) {
                return self.take_new_seat(link, name, Some(token));
            }
            return self.set_standing(link, Standing::NeedsName);
        };
        let has_new_name = is_a_name(name) && name != seat.owner.given && name != seat.owner.name;
        if let Some(other_tab) = seat.holder {
            self.set_standing(other_tab, Standing::Replaced);
        }
        if has_new_name && let Some(old) = self.seats.remove(&id) {
            let mut seat = Seat::new(self.new_owner(name, Some(token)));
            seat.has_answered = old.has_answered;
            self.seats.insert(id, seat);
        }
        self.take_seat(link, id);
    }

    /// The seats that someone who gives this name to ssh may have had.
    fn seats_named(&self, name: &str) -> Vec<(SeatId, &Seat)> {
        let key = name.to_lowercase();
        let mut named = Vec::new();
        for (&id, seat) in &self.seats {
            if seat.owner.token.is_none() && seat.answers_to(&key) {
                named.push((id, seat));
            }
        }
        named
    }

    /// A link that holds such a seat may be this student's own, which has died with no word.
    fn check_holders(&mut self, link: LinkId, name: &str) {
        let named = self.seats_named(name).into_iter();
        let silent: BTreeSet<_> = named.filter_map(|(_, seat)| seat.holder).collect();
        if silent.is_empty() {
            return self.offer_empty_seats(link, name);
        }
        self.changes
            .extend(silent.iter().copied().map(Change::Probe));
        let name = name.to_owned();
        self.set_standing(link, Standing::Checking { name, silent });
    }

    /// A seat with no answers is not worth asking about.
    fn offer_empty_seats(&mut self, link: LinkId, name: &str) {
        let mut empty = self.seats_named(name);
        empty.retain(|(_, seat)| seat.holder.is_none());
        let has_answers = empty.iter().any(|(_, seat)| seat.has_answered);
        let seats: Vec<_> = empty.into_iter().map(|(id, _)| id).collect();
        if has_answers {
            let name = name.to_owned();
            self.set_standing(link, Standing::Choosing { name, seats });
        } else if let Some(&first) = seats.first() {
            self.take_seat(link, first);
        } else {
            self.take_new_seat(link, name, None);
        }
    }

    /// Gives a student the seat that they have chosen. With no seat, they say that they are new.
    pub(super) fn choose(&mut self, link: LinkId, chosen: Option<SeatId>) {
        let Some(Standing::Choosing { name, seats }) = self.standings.get(&link).cloned() else {
            return;
        };
        let Some(id) = chosen else {
            return self.take_new_seat(link, &name, None);
        };
        let is_empty = self.seats.get(&id).is_some_and(|it| it.holder.is_none());
        if seats.contains(&id) && is_empty {
            self.take_seat(link, id);
        } else {
            self.check_holders(link, &name);
        }
    }

    /// The link has answered a probe, or has gone. Either way, nobody need wait for it.
    pub(super) fn stop_waiting_for(&mut self, link: LinkId) {
        let mut ready = Vec::new();
        for (&waiting, standing) in &mut self.standings {
            if let Standing::Checking { name, silent } = standing
                && silent.remove(&link)
                && silent.is_empty()
            {
                ready.push((waiting, name.clone()));
            }
        }
        for (waiting, name) in ready {
            self.offer_empty_seats(waiting, &name);
        }
    }

    pub(super) fn leave(&mut self, link: LinkId) {
        if let Some(seat) = self.seat_held_by(link) {
            seat.holder = None;
        }
        self.standings.remove(&link);
        self.stop_waiting_for(link);
    }

    pub(super) fn set_following(&mut self, link: LinkId, is_following: bool) {
        if let Some(seat) = self.seat_held_by(link) {
            seat.is_following = is_following;
        }
    }

    pub(super) fn note_answer(&mut self, seat: SeatId) {
        if let Some(seat) = self.seats.get_mut(&seat) {
            seat.has_answered = true;
        }
    }

    fn seat_held_by(&mut self, link: LinkId) -> Option<&mut Seat> {
        let id = self.seat_of(link)?;
        self.seats.get_mut(&id)
    }

    fn take_new_seat(&mut self, link: LinkId, name: &str, token: Option<Token>) {
        if self.seats.len() >= MAX_SEATS {
            self.seats.retain(|_, seat| seat.is_in_use());
        }
        if self.seats.len() >= MAX_SEATS {
            return self.set_standing(link, Standing::Full);
        }
        self.last_id += 1;
        let id = SeatId(self.last_id);
        let owner = self.new_owner(name, token);
        self.seats.insert(id, Seat::new(owner));
        self.take_seat(link, id);
    }

    /// A name that another seat has gets a number.
    fn new_owner(&self, given: &str, token: Option<Token>) -> SeatOwner {
        let key = given.to_lowercase();
        let names = self.seats.values().map(|seat| &seat.keys[0]);
        let taken: BTreeSet<_> = names.filter(|name| name.starts_with(&key)).collect();
        let mut name = given.to_owned();
        let mut number = 1;
        while taken.contains(&name.to_lowercase()) {
            number += 1;
            name = format!("{given}-{number}");
        }
        SeatOwner {
            name,
            given: given.to_owned(),
            token,
        }
    }

    fn take_seat(&mut self, link: LinkId, id: SeatId) {
        let Some(seat) = self.seats.get_mut(&id) else {
            return;
        };
        seat.holder = Some(link);
        seat.is_following = true;
        if !seat.has_come {
            seat.has_come = true;
            self.changes.push(Change::Owner(id, seat.owner.clone()));
        }
        self.changes.push(Change::Taken(id));
        self.set_standing(link, Standing::Seated(id));
    }

    fn set_standing(&mut self, link: LinkId, standing: Standing) {
        self.standings.insert(link, standing);
        self.changes.push(Change::Standing(link));
    }
}

/// The seats of a class that was cut short.
impl Roster {
    /// A seat that had its name before was forgotten, to make room.
    pub(super) fn restore(&mut self, id: SeatId, owner: SeatOwner) {
        let mut seat = Seat::new(owner);
        seat.has_answered = self.seats.remove(&id).is_some_and(|old| old.has_answered);
        self.seats.retain(|_, other| other.keys[0] != seat.keys[0]);
        self.seats.insert(id, seat);
        self.last_id = self.last_id.max(id.0);
    }

    /// Carries on the class that was cut short. Its journal lacks the seats that have been taken
    /// since, so it is given them all.
    pub(super) fn resume(&mut self) {
        for (&id, seat) in &mut self.seats {
            seat.has_come = true;
            self.changes.push(Change::Owner(id, seat.owner.clone()));
        }
    }

    pub(super) fn forget_earlier_class(&mut self) {
        self.seats.retain(|_, seat| seat.has_come);
        for seat in self.seats.values_mut() {
            seat.has_answered = false;
        }
    }
}
