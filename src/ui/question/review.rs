//! What a student can do with a question that is over: read more about their answer, or watch it
//! worked out.

use super::more::More;
use crate::diagnosis::{Wanted, WrongRule};
use crate::lesson::{Lesson, Setup, View};
use crate::question::{Judgement, Quiz};
use crate::ui::form::keys::{AnswerCommand, MORE, READING, REPLAYING};
use crate::ui::keys::keymap::Keymap;
use crate::ui::layer::Effect;
use crate::ui::state::Slideshow;

pub(crate) fn review_keymap(quiz: &Quiz, verdict: Option<&Judgement>) -> Keymap<AnswerCommand> {
    let mut keymap = Keymap::new(&[]);
    if verdict.is_some_and(|verdict| !verdict.more.is_empty()) {
        keymap = keymap.with(MORE);
    }
    if quiz.subject().is_some() {
        keymap = keymap.with(REPLAYING);
    }
    keymap.with(READING)
}

pub(crate) fn more_about(verdict: &Judgement) -> Effect {
    Effect::open(More::new(verdict.more.clone()))
}

/// The question in a visualizer, at the step where `miss` went wrong and with that mistake beside
/// it.
pub(crate) fn replay(quiz: &Quiz, miss: Option<&Judgement>) -> Option<Effect> {
    let subject = quiz.subject()?;
    let question = &subject.question;
    let mut setup = Setup::from(&subject.run().settings);
    if question.is_by_hand || matches!(question.wanted, Wanted::Brackets) {
        setup.view = Some(View::ByHand);
    } else {
        let wrong_step = miss.and_then(|miss| miss.wrong_step);
        setup.step = Some(wrong_step.unwrap_or(subject.stepper.step()));
        setup.wrong_rule = miss
            .and_then(Judgement::wrong_rule)
            .filter(WrongRule::shows_on_stage);
    }
    let lesson = Lesson::single(quiz.source().to_owned());
    let slideshow = Slideshow::new(lesson, setup, question.settings.budget);
    Some(Effect::Replay(Box::new(slideshow)))
}
