//! Whether, and at which step, a slide's question can be asked.

use super::{OpenQuestion, Poll};
use crate::lesson::{Ask, SlideQuestion};
use crate::machine::Stepper;

/// A comparison gives the next move away, so a question about that moves back to before it.
pub(crate) fn as_it_can_be_asked(question: SlideQuestion, mut stepper: Stepper) -> Result<SlideQuestion, &'static str> {
    if question.step >= stepper.run().last_step() {
        return Err("It has no step after the one that `ask_at` gives.");
    }
    stepper.seek(question.step);
    let step = match question.ask {
        Ask::Next => Poll::new(Ask::Next, &stepper, 0)?.step,
        Ask::Result => OpenQuestion::new(&stepper)?.step,
    };
    Ok(SlideQuestion { step, ..question })
}
