//! What a lesson's author would otherwise find out from their students.

use crate::diagnosis::rules_that_change_result;
use crate::explain::cause;
use crate::lesson::{Ask, Setup, Slide};
use crate::machine::{Run, Stepper};
use crate::question::Quiz;

/// Each follows the words "slide 3". `run` is that of the slide's expression.
pub(crate) fn surprises_on_stage(slide: &Slide, setup: &Setup, run: Run) -> Vec<String> {
    let mut surprises = Vec::new();
    let question = slide.question.as_ref();
    if let Some(error) = run.error
        && question.is_none_or(|question| question.ask != Ask::Fault)
    {
        let cause = cause(&run.expression, error).quoted();
        surprises.push(format!("stops at an error: {cause}"));
    }
    if let Some(step) = slide.setup.step
        && step > run.last_step()
    {
        let last = run.last_step();
        surprises.push(format!("opens at step {step}, but has only {last}"));
    }
    if let Some(mistake) = setup.wrong_rule.map(|rule| rule.mistake) {
        let changing = rules_that_change_result(&run);
        if changing.iter().all(|rule| rule.mistake != mistake) {
            surprises.push(format!(
                "shows the mistake {mistake}, which does not change its result"
            ));
        }
    }
    if let Some(question) = question
        && let Err(reason) = Quiz::of_slide(question, Some(&Stepper::new(run)), usize::MAX, 0)
    {
        surprises.push(format!("cannot ask its question. {reason}"));
    }
    surprises
}
