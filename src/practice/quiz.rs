//! A question as plain data: what is asked, about which run and step, and how it is answered.

use super::poll::Poll;
use super::{Cause, Judgement, Problem};
use crate::diagnosis::{Exercise, Outcome, Question, Skill, feedback, mark_answer};
use crate::explain::text::clip_end;
use crate::explain::{Prose, cause, describe_names, mention_typed};
use crate::lesson::{Ask, SlideQuestion};
use crate::machine::{Run, Stepper, Task};
use crate::syntax::TokenId;

const LONGEST_VALUES: usize = 120;

/// How a question is answered.
#[derive(Debug)]
pub(crate) enum Form {
    Choose(Poll),
    Type,
    Move,
    FillTable,
    Point,
}

#[derive(Debug)]
pub(crate) struct Quiz {
    pub words: Prose,
    /// The expression, and what is wanted of it.
    pub question: Question,
    /// The run, at the last step that gives nothing away.
    pub stepper: Stepper,
    pub form: Form,
    /// What it was set to test, if it was set for that.
    pub skill: Option<Skill>,
}

/// Why there is nothing to ask, as a sentence.
pub(crate) type Unaskable = &'static str;

impl Quiz {
    /// Nobody types a longer answer.
    pub const MOST_CHARS: usize = 200;

    pub fn of_problem(problem: &Problem) -> Self {
        let question = problem.question.clone();
        let (form, run) = match problem.exercise {
            Exercise::Errors => (Form::Point, question.right_run()),
            Exercise::Moves => (Form::Move, question.right_run()),
            Exercise::Trace(_) => {
                (Form::FillTable, Run::to_target(question.expression.clone(), question.settings.clone()))
            }
            Exercise::Postfix | Exercise::Prefix | Exercise::Evaluate | Exercise::Infix => {
                (Form::Type, question.right_run())
            }
        };
        Self { words: problem.prompt(), question, stepper: Stepper::new(run), form, skill: problem.skill }
    }

    /// `seed` orders the options, if it has any.
    pub fn of_slide(question: SlideQuestion, mut stepper: Stepper, seed: u64) -> Result<Self, Unaskable> {
        if question.step >= stepper.run().last_step() {
            return Err("It has no step after the one that `ask_at` gives.");
        }
        stepper.seek(question.step);
        match question.ask {
            Ask::Next => Self::poll_on_next_move(&stepper, seed),
            Ask::Result => Self::typed_result(&stepper),
        }
    }

    pub fn poll_on_next_move(stepper: &Stepper, seed: u64) -> Result<Self, Unaskable> {
        let task = task_to_ask_about(stepper)?;
        let (poll, step) = Poll::on_next_move(stepper.run(), stepper.step(), task, seed)?;
        let mut quiz = Self::about(stepper, task, "What happens next?".to_owned(), Form::Choose(poll));
        quiz.stepper.seek(step);
        Ok(quiz)
    }

    #[cfg(feature = "classroom")]
    pub fn poll_on_result(stepper: &Stepper, seed: u64) -> Result<Self, Unaskable> {
        let (run, task) = (stepper.run(), task_to_ask_about(stepper)?);
        let given = task.builds().map_or_else(|| with_values(run), |notation| format!(" in {notation}"));
        let poll = Poll::on_result(run, task, seed)?;
        Ok(Self::about(stepper, task, format!("What is the result{given}?"), Form::Choose(poll)))
    }

    /// Asks for the result of the phase on show.
    pub fn typed_result(stepper: &Stepper) -> Result<Self, Unaskable> {
        let task = task_to_ask_about(stepper)?;
        let words = match task.builds() {
            Some(notation) => format!("What is this in {notation}?"),
            None => format!("What is the value{}?", with_values(stepper.run())),
        };
        let quiz = Self::about(stepper, task, words, Form::Type);
        match quiz.question.right_answer() {
            Ok(answer) if answer.chars().count() <= Self::MOST_CHARS => Ok(quiz),
            Ok(_) => Err("The result is too long to type."),
            Err(_) => Err("This has no result to ask for: it has a fault, or a name with no value."),
        }
    }

    fn about(stepper: &Stepper, task: Task, words: String, form: Form) -> Self {
        let question = Question::of_phase(stepper.run(), task);
        Self { words: words.into(), question, stepper: stepper.clone(), form, skill: None }
    }

    pub fn run(&self) -> &Run {
        self.stepper.run()
    }

    pub fn poll(&self) -> Option<&Poll> {
        if let Form::Choose(poll) = &self.form { Some(poll) } else { None }
    }

    /// The answer, as an answer key gives it.
    pub fn answer(&self) -> String {
        match self.form {
            Form::Point => self.question.fault().unwrap_or_default(),
            Form::Move => self.question.moves(),
            _ => self.question.right_answer().unwrap_or_default(),
        }
    }

    /// Fails, with what to tell the student, if the answer cannot be read.
    pub fn judge_text(&self, text: &str) -> Result<Judgement, Vec<Prose>> {
        let verdict = mark_answer(&self.question, text).map_err(|_| vec!["This question has no answer.".into()])?;
        let (answer, words) = (text.trim(), feedback(&verdict, false));
        let diagnosis = match &verdict.outcome {
            Outcome::Unreadable(_) => return Err(words),
            Outcome::Right => return Ok(Judgement::new(answer, Cause::Right, words)),
            Outcome::Wrong(diagnosis) => diagnosis,
        };
        let cause = match verdict.slips().first() {
            Some(&slip) => Cause::Slip(slip),
            None => Cause::blaming(diagnosis.blamed().iter().copied()),
        };
        let asked_step = || self.question.asked_step(self.run());
        Ok(Judgement {
            alignment: diagnosis.alignment.clone(),
            wrong_step: Some(diagnosis.divergence.as_ref().map_or_else(asked_step, |divergence| divergence.step)),
            ..Judgement::new(answer, cause, words)
        })
    }

    /// `None` if the expression has no fault to point at.
    pub fn judge_pointing(&self, at: TokenId) -> Option<Judgement> {
        let expression = &self.question.expression;
        let error = expression.error()?;
        let culprit = expression.culprit(error);
        let (found, verdict) = if self.question.is_fault(at) {
            (Cause::Right, "Correct.".to_owned())
        } else {
            let fault = mention_typed(expression, culprit);
            (Cause::Unknown, format!("Wrong. The fault is at token {}, {fault}.", culprit + 1))
        };
        let words = vec![verdict.into(), cause(expression, error).sentence()];
        Some(Judgement {
            wrong_step: Some(self.run().last_step()),
            ..Judgement::new((at + 1).to_string(), found, words)
        })
    }
}

/// At the end of one phase, that is the next.
fn task_to_ask_about(stepper: &Stepper) -> Result<Task, Unaskable> {
    if stepper.is_at_end() {
        return Err("This run is over: step back to ask about it.");
    }
    Ok(stepper.run().task(stepper.step() + 1))
}

/// As in ", with a=7, b=3". Empty if no name has been given a value.
fn with_values(run: &Run) -> String {
    match describe_names(run) {
        names if names.is_empty() => names,
        names => format!(", with {}", clip_end(&names, LONGEST_VALUES)),
    }
}
