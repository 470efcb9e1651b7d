//! The state machine of a class. An event goes in, and what its hosts are to do comes out.

use std::sync::Arc;

use super::asked::{NewQuestion, OwnAnswer, Receipt};
use super::entry::{Entry, Mark, Wording};
use super::event::{Effect, Event, JournalTask};
use super::ids::{LinkId, QuestionNumber, SeatId};
use super::questions::Questions;
use super::record::ClassRecord;
use super::restoring::EarlierClass;
use super::roster::{Change, Roster};
use super::saving::{SaveReport, Saving};
use crate::question::Judgement;

/// Each answer is a line of the journal, so no student may send them without end.
const MAX_SENDINGS: u32 = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TurnedAway {
    pub count: usize,
    pub capacity: usize,
}

#[derive(Debug)]
pub(crate) struct Class {
    roster: Roster,
    questions: Questions,
    saving: Saving,
    /// A class that was cut short. It can be resumed until this class gives an answer of its own.
    earlier: Option<EarlierClass>,
    last_number: QuestionNumber,
    /// How often everyone has been called back.
    calls: u64,
    turned_away: Option<TurnedAway>,
    has_ended: bool,
    effects: Vec<Effect>,
}

impl Class {
    /// A class that keeps no journal and no results.
    pub fn unsaved() -> Self {
        Self {
            roster: Roster::default(),
            questions: Questions::default(),
            saving: Saving::new(None),
            earlier: None,
            last_number: QuestionNumber(0),
            calls: 0,
            turned_away: None,
            has_ended: false,
            effects: Vec::new(),
        }
    }

    /// The seats of `earlier` are kept from the start, since phones come back before the teacher
    /// can resume.
    pub fn saved(earlier: Option<EarlierClass>) -> Self {
        let mut class = Self::unsaved();
        class.saving = Saving::new(Some(SaveReport::default()));
        if let Some(mut earlier) = earlier {
            class.roster = std::mem::take(&mut earlier.roster);
            if let Some(last) = earlier.questions.all().last() {
                class.last_number = last.number;
            }
            class.earlier = Some(earlier);
        }
        class
    }

    pub fn handle(&mut self, event: Event) -> Vec<Effect> {
        if event.is_from_a_student() {
            self.effects.push(Effect::WakeTeacher);
        }
        match event {
            Event::Join(link, name, token) => self.roster.join(link, &name, token),
            Event::ChooseSeat(link, seat) => self.roster.choose(link, seat),
            Event::Alive(link) => self.roster.stop_waiting_for(link),
            Event::Leave(link) => self.roster.leave(link),
            Event::SetFollowing(link, follows) => self.roster.set_following(link, follows),
            Event::Answer(link, number, answer) => self.answer(link, number, answer),
            Event::Ask(new, time) => self.ask(*new, time),
            Event::AskAgain => self.ask_again(),
            Event::Reveal => {
                if let Some(number) = self.close() {
                    self.reveal(number);
                }
            }
            Event::Reopen => {
                if let Some(asked) = self.questions.revealed() {
                    self.reopen(asked.number);
                }
            }
            Event::LeaveQuestion => self.leave_question(),
            Event::Move(place) => self.write(Entry::Moved(place)),
            Event::CallBack => self.calls += 1,
            Event::Resume => self.resume(),
            Event::Interrupt => self.write(Entry::Interrupted),
            Event::End => {
                self.leave_question();
                self.has_ended = true;
                self.write(Entry::Ended);
            }
            Event::Saved(report) => self.take_report(report),
            Event::TurnAway(capacity) => {
                let count = self.turned_away.map_or(0, |before| before.count) + 1;
                self.turned_away = Some(TurnedAway { count, capacity });
            }
        }
        self.follow_roster();
        std::mem::take(&mut self.effects)
    }

    fn follow_roster(&mut self) {
        for change in self.roster.take_changes() {
            match change {
                Change::Owner(seat, owner) => self.write(Entry::Seat(seat, owner)),
                Change::Standing(link) => self.effects.push(Effect::Wake(link)),
                Change::Probe(link) => self.effects.push(Effect::Probe(link)),
                Change::Taken(seat) => self.put_open_question_to(&[seat]),
            }
        }
    }

    fn write(&mut self, entry: Entry) {
        if self.saving.report.is_some() {
            self.saving.count_entry();
            self.effects
                .push(Effect::Journal(JournalTask::Write(entry)));
        }
    }

    fn take_report(&mut self, report: SaveReport) {
        let is_news = self.saving.is_news(&report);
        let acknowledged = self.saving.take_report(report);
        if is_news || !acknowledged.is_empty() {
            self.effects.push(Effect::WakeTeacher);
        }
        for seat in acknowledged {
            self.effects
                .extend(self.roster.holder(seat).map(Effect::Wake));
        }
    }

    fn answer(&mut self, link: LinkId, number: QuestionNumber, answer: Arc<Judgement>) {
        let (Some(seat), Some(open)) = (self.roster.seat_of(link), self.questions.open()) else {
            return;
        };
        let before = open.answers.get(&seat);
        let is_repeated =
            before.is_some_and(|it| it.answer == answer.answer) && !open.has_standing_answer(seat);
        let sendings = open.sendings.get(&seat).copied().unwrap_or(0);
        if open.number != number || is_repeated || sendings >= MAX_SENDINGS {
            return;
        }
        if self.earlier.take().is_some() {
            self.roster.forget_earlier_class();
            self.effects
                .push(Effect::Journal(JournalTask::ForgetEarlier));
        }
        self.write(Entry::Answer(number, seat, Mark::of(&answer)));
        self.saving.await_last_entry(seat);
        self.questions.answer(number, seat, answer);
        self.roster.note_answer(seat);
    }

    fn ask(&mut self, new: NewQuestion, time: u64) {
        self.leave_question();
        if let Some(slide) = &new.slide
            && let Some(before) = self.questions.of_slide(slide)
        {
            if before.was_revealed && !before.answers.is_empty() {
                return self.reveal(before.number);
            }
            return self.reopen(before.number);
        }
        let number = QuestionNumber(time.max(self.last_number.0.saturating_add(1)));
        self.last_number = number;
        let recipe = Box::new(new.recipe.clone());
        self.write(Entry::Asked(number, Wording::of(&new), recipe));
        self.questions.ask(number, new);
        self.put_open_question_to_all();
    }

    fn reopen(&mut self, number: QuestionNumber) {
        self.write(Entry::Reopened(number));
        self.questions.reopen(number);
        self.put_open_question_to_all();
    }

    fn put_open_question_to_all(&mut self) {
        let present: Vec<_> = self.roster.present().collect();
        self.put_open_question_to(&present);
    }

    /// Someone who comes after the reveal cannot have missed it.
    fn put_open_question_to(&mut self, seats: &[SeatId]) {
        let Some(open) = self.questions.open() else {
            return;
        };
        let mut newcomers = seats.to_vec();
        newcomers.retain(|&seat| !open.was_put_to(seat));
        if !open.was_revealed && !newcomers.is_empty() {
            let number = open.number;
            self.questions.put_to(number, &newcomers);
            self.write(Entry::PutTo(number, newcomers));
        }
    }

    fn ask_again(&mut self) {
        if let Some(open) = self.questions.open()
            && open.first_round.is_none()
            && !open.answers.is_empty()
        {
            let number = open.number;
            self.write(Entry::SecondRound(number));
            self.questions.start_second_round(number);
        }
    }

    /// Takes no more answers. `None` if no question was open.
    fn close(&mut self) -> Option<QuestionNumber> {
        let number = self.questions.open()?.number;
        self.write(Entry::Closed(number));
        self.questions.leave();
        Some(number)
    }

    fn reveal(&mut self, number: QuestionNumber) {
        self.write(Entry::Revealed(number));
        self.questions.reveal(number);
    }

    fn leave_question(&mut self) {
        self.close();
        if self.questions.revealed().is_some() {
            self.write(Entry::Left);
            self.questions.leave();
        }
    }

    /// Whatever has been asked since the restart has no answers, and is dropped.
    fn resume(&mut self) {
        let Some(earlier) = self.earlier.take() else {
            return;
        };
        self.effects.push(Effect::Journal(JournalTask::Resume));
        self.questions = earlier.questions;
        self.roster.resume();
        self.put_open_question_to_all();
    }
}

/// What the screens show.
impl Class {
    pub fn roster(&self) -> &Roster {
        &self.roster
    }

    pub fn questions(&self) -> &Questions {
        &self.questions
    }

    /// The class that can be resumed.
    pub fn earlier(&self) -> Option<&EarlierClass> {
        self.earlier.as_ref()
    }

    /// Whether someone is back in a seat that has answers, which only resuming would bring back.
    pub fn is_awaiting_resumption(&self) -> bool {
        self.earlier.is_some() && self.roster.has_anyone_here_answered()
    }

    pub fn calls(&self) -> u64 {
        self.calls
    }

    pub fn turned_away(&self) -> Option<TurnedAway> {
        self.turned_away
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// How the saving of answers has gone, or `None` if the class keeps no files.
    pub fn save_report(&self) -> Option<&SaveReport> {
        self.saving.report.as_ref()
    }

    /// Whether the files have all that has happened, or cannot be given it.
    pub fn is_saved(&self) -> bool {
        self.saving.is_settled()
    }

    /// A student's own answer to a question. Its verdict is there only while the question is
    /// revealed.
    pub fn own_answer(&self, link: LinkId, number: QuestionNumber) -> Option<OwnAnswer> {
        let seat = self.roster.seat_of(link)?;
        let asked = self.questions.get(number)?;
        let judgement = asked.answers.get(&seat)?;
        let revealed = self.questions.revealed();
        let receipt = if self.saving.is_waiting(seat) {
            Receipt::Sending
        } else if revealed.is_some_and(|revealed| revealed.number == number) {
            Receipt::Revealed(judgement.clone())
        } else if asked.has_standing_answer(seat) {
            Receipt::Standing
        } else {
            Receipt::Sent
        };
        Some(OwnAnswer {
            text: judgement.answer.clone(),
            receipt,
        })
    }

    /// How many have answered in this round, and how many could have: someone may answer and then
    /// leave.
    pub fn turnout(&self) -> (usize, usize) {
        let Some(open) = self.questions.open() else {
            return (0, 0);
        };
        let mut answered = 0;
        let mut could = self.roster.present().count();
        for &seat in open.answers.keys() {
            if !open.has_standing_answer(seat) && !self.saving.is_waiting(seat) {
                answered += 1;
                could += usize::from(self.roster.holder(seat).is_none());
            }
        }
        (answered, could)
    }

    /// Every question that has answers, for the teacher.
    pub fn record(&self) -> ClassRecord {
        ClassRecord::of(self.questions.all())
    }

    /// The record that a student may see. It lacks the questions that are still to be revealed.
    pub fn public_record(&self) -> ClassRecord {
        let mut record = self.record();
        if !self.has_ended {
            record.questions.retain(|asked| asked.was_revealed);
        }
        record
    }
}
