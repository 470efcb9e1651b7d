//! Opens the screen that an address names.

use super::address::Address;
use super::course::RevisionSheet;
use super::layer::Effect;
use super::practice::RoundScreen;
use super::state::Shared;
use crate::lesson::built_in;

pub(super) fn open(address: &Address, shared: &mut Shared) -> Option<Effect> {
    match address {
        Address::Home => {}
        Address::Expression(text, to) => {
            let slideshow = shared.leave_expression();
            slideshow.open_expression(text);
            let from = slideshow.visualizer.run().settings.from;
            if let Some(to) = *to
                && to != from.into()
            {
                slideshow.turn(from, to);
            }
        }
        Address::Lesson(name) => shared.resume_lesson(built_in(name)?),
        Address::OwnLesson => shared.leave_expression().reopen_own_lesson(),
        Address::Course => return Some(Effect::Map),
        Address::Revision => return Some(Effect::open(RevisionSheet::new())),
        Address::Practice => return Some(Effect::open(RoundScreen::usual(shared))),
        Address::Exam | Address::ExamQuestion(_) => return Some(Effect::Exam),
    }
    None
}
