//! Makes the question that a slide asks, or that a teacher asks about the step on show.

use super::forms::form::Form;
use super::forms::moves::Moves;
use super::forms::poll::Poll;
use super::forms::prompts::precedences_at;
use super::forms::table::TraceTable;
use super::quiz::Quiz;
use super::response::Response;
use super::subject::{MAX_TOKENS, Subject, Unaskable};
use crate::diagnosis::{Question, Wanted};
use crate::explain::Terms;
use crate::lesson::{Ask, Setup, Slide, SlideQuestion, View};
use crate::machine::{Run, Stepper, Task};

impl Quiz {
    /// The slide ends at step `until`. `seed` orders the options, if it has any.
    ///
    /// `stepper` runs the slide's expression, if it has one.
    pub fn of_slide(
        asked: &SlideQuestion,
        stepper: Option<&Stepper>,
        until: usize,
        seed: u64,
    ) -> Result<Self, Unaskable> {
        let mut quiz = match stepper {
            Some(stepper) => about_expression(asked, stepper.clone(), until, seed)?,
            None => own_choice(asked, None)?,
        };
        quiz.topic.skill = asked.skill;
        Ok(quiz)
    }

    /// A slide's question, for where the slide is not being played. `None` if it has none that can
    /// be asked.
    pub fn of_unplayed_slide(slide: &Slide, setup: &Setup) -> Option<Self> {
        Self::try_unplayed_slide(slide, setup)?.ok()
    }

    /// Like [`Self::of_unplayed_slide`], with the reason if the slide's question cannot be asked.
    pub fn try_unplayed_slide(slide: &Slide, setup: &Setup) -> Option<Result<Self, Unaskable>> {
        let question = slide.question.as_ref()?;
        let text = slide.expression.as_ref();
        let stepper = text.map(|text| Stepper::new(Run::new(text, setup.settings())));
        let quiz = Self::of_slide(question, stepper.as_ref(), usize::MAX, 0);
        if setup.view == Some(View::ByHand) {
            return Some(quiz.map(Self::by_hand));
        }
        Some(quiz)
    }

    /// Puts it to someone who is working by hand, and so knows of no stack.
    pub fn by_hand(mut self) -> Self {
        if let Form::Type(subject) = &mut self.form {
            subject.question.is_by_hand = true;
        }
        self
    }

    pub fn poll_on_next_move(stepper: &Stepper, seed: u64) -> Result<Self, Unaskable> {
        let run = stepper.run();
        let task = task_to_ask_about(stepper)?;
        let (poll, step) = Poll::on_next_move(run, stepper.step(), task, seed)?;
        let mut words = "What happens next?".to_owned();
        // An operator of postfix pops before it pushes, and only its push is in question.
        if !task.scans_infix()
            && let Some(asked) = poll.asked_step
            && let Some(operator) = run.scanned(&run.position(asked))
        {
            let operator = Terms::brief(run).mention(operator);
            words = format!("What is pushed next? The {operator} first pops what it needs.");
        }
        if let Some(numbers) = poll.asked_step.and_then(|asked| precedences_at(run, asked)) {
            words = format!("{words} {numbers}");
        }
        let mut subject = subject_of(stepper, task);
        subject.stepper.seek(step);
        Ok(Self::with_text(
            words.into(),
            Form::Choose(poll, Some(subject)),
        ))
    }

    #[cfg(feature = "classroom")]
    pub fn poll_on_result(stepper: &Stepper, seed: u64) -> Result<Self, Unaskable> {
        let task = task_to_ask_about(stepper)?;
        let given = match task.builds() {
            Some(notation) => format!(" in {notation}"),
            None => super::wording::with_values(stepper.run()),
        };
        let words = format!("What is the result{given}?");
        let poll = Poll::on_result(stepper.run(), task, seed)?;
        Ok(Self::with_text(
            words.into(),
            Form::Choose(poll, Some(subject_of(stepper, task))),
        ))
    }

    /// Asks for the result of the phase on show.
    pub fn typed_result(stepper: &Stepper) -> Result<Self, Unaskable> {
        let subject = subject_of(stepper, task_to_ask_about(stepper)?);
        let Ok(answer) = subject.question.right_result() else {
            return Err("This has no result to ask for: it has a fault, or a name with no value.");
        };
        if answer.chars().count() > Response::MAX_CHARS {
            return Err("The result is too long to type.");
        }
        Ok(Self::new(Form::Type(subject)))
    }
}

fn subject_of(stepper: &Stepper, task: Task) -> Subject {
    Subject {
        question: Question::of_phase(stepper.run(), task),
        stepper: stepper.clone(),
    }
}

/// At the end of one phase, that is the next.
fn task_to_ask_about(stepper: &Stepper) -> Result<Task, Unaskable> {
    if stepper.is_at_end() {
        return Err("This run is over: step back to ask about it.");
    }
    Ok(stepper.run().task(stepper.step() + 1))
}

fn own_choice(asked: &SlideQuestion, subject: Option<Subject>) -> Result<Quiz, Unaskable> {
    let own = asked.own.as_ref().ok_or("It has no choices.")?;
    let form = Form::Choose(Poll::of_choices(&own.choices), subject);
    Ok(Quiz::with_text(own.text.clone(), form))
}

fn about_expression(
    asked: &SlideQuestion,
    mut stepper: Stepper,
    until: usize,
    seed: u64,
) -> Result<Quiz, Unaskable> {
    let last_step = stepper.run().last_step();
    if asked.step >= last_step || asked.about > last_step {
        return Err("It has no step after the one that `ask_at` gives.");
    }
    stepper.seek(asked.step);
    let run = stepper.run();
    // A question on the stack is about a step. Any other is about what comes after one.
    let step_in_phase = if asked.ask == Ask::Stack {
        asked.about
    } else {
        asked.about + 1
    };
    let mut subject = subject_of(&stepper, run.task(step_in_phase));
    subject.question.wanted = match asked.ask {
        Ask::Next => return Quiz::poll_on_next_move(&stepper, seed),
        Ask::Result => return Quiz::typed_result(&stepper),
        Ask::Choice => return own_choice(asked, Some(subject)),
        Ask::Moves | Ask::Table => Wanted::Result,
        Ask::Depth => Wanted::Depth,
        Ask::Brackets => Wanted::Brackets,
        Ask::Fault => Wanted::Fault,
        Ask::Stack => {
            let mut about = stepper.clone();
            about.seek(asked.about);
            Wanted::Stack(about)
        }
    };
    if run.expression.count() > MAX_TOKENS {
        return Err("Its expression is too long to work by hand.");
    }
    if asked.ask == Ask::Fault {
        if run.expression.count() == 0 || run.expression.error().is_none() {
            return Err("Its expression has no fault to point at.");
        }
        return Ok(Quiz::new(Form::Point(subject)));
    }
    if !run.completes(run.phase(step_in_phase)) {
        return Err("It stops at an error before it has an answer.");
    }
    let form = match asked.ask {
        Ask::Moves => Form::Move(Moves::new(subject, until)),
        Ask::Table => {
            subject
                .question
                .right_result()
                .or(Err("A name in it has no value."))?;
            Form::FillTable(TraceTable::new(subject.question))
        }
        _ => Form::Type(subject),
    };
    if form.turns() == 0 {
        return Err("No move of a conversion is left to make.");
    }
    Ok(Quiz::new(form))
}
