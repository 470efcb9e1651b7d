//! Builds a class up again from its journal.

use super::asked::NewQuestion;
use super::bookmark::{Bookmark, Recipe};
use super::entry::{Entry, Mark};
use super::ids::{QuestionNumber, SeatId};
use super::questions::Questions;
use super::roster::Roster;
use crate::question::Response;

/// A class that was cut short.
#[derive(Debug, Default)]
pub(crate) struct EarlierClass {
    pub(super) roster: Roster,
    pub questions: Questions,
    /// Where the teacher was, or `None` if they had not gone on from the start.
    pub place: Option<Bookmark>,
}

impl EarlierClass {
    /// Rebuilds a class from its journal. It gives `None` if `make` does not give the same
    /// questions again, as happens with another lesson.
    pub fn restore(
        entries: &[Entry],
        make: impl Fn(&Recipe) -> Option<NewQuestion>,
    ) -> Option<Self> {
        let mut class = Self::default();
        for entry in entries {
            match entry {
                Entry::Seat(seat, owner) => class.roster.restore(*seat, owner.clone()),
                Entry::Moved(place) => class.place = Some(Bookmark::clone(place)),
                Entry::Asked(number, wording, recipe) => {
                    let new = make(recipe)?;
                    if !wording.is_that_of(&new) {
                        return None;
                    }
                    class.questions.ask(*number, new);
                }
                Entry::Reopened(number) => class.questions.reopen(*number),
                Entry::Answer(number, seat, mark) => class.restore_answer(*number, *seat, mark)?,
                Entry::SecondRound(number) => class.questions.start_second_round(*number),
                Entry::PutTo(number, seats) => class.questions.put_to(*number, seats),
                Entry::Revealed(number) => class.questions.reveal(*number),
                Entry::Closed(_) | Entry::Left => class.questions.leave(),
                Entry::Started { .. } | Entry::Interrupted | Entry::RowsSaved(_) | Entry::Ended => {
                }
            }
        }
        Some(class)
    }

    /// Puts back one answer from the journal. It is marked again, for the words of its verdict.
    fn restore_answer(&mut self, number: QuestionNumber, seat: SeatId, mark: &Mark) -> Option<()> {
        let quiz = &self.questions.get(number)?.quiz;
        let response = match quiz.poll() {
            Some(_) => Response::Choice(mark.answer.clone()),
            None => Response::Text(mark.answer.clone()),
        };
        let judgement = quiz.judge(0, &response).ok()?;
        self.questions.answer(number, seat, judgement);
        self.roster.note_answer(seat);
        Some(())
    }
}
