//! A question as plain data: what is asked, about which run and step, and how it is answered.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use super::poll::Poll;
use super::{Judgement, Problem};
use crate::diagnosis::{Drill, Exercise, Question};
use crate::explain::text::clip_end;
use crate::explain::{
    Detail, Prose, Row, Spacing, Terms, code, describe_names, headline, mention_typed,
};
use crate::lesson::{Ask, SlideQuestion};
use crate::machine::{Batch, Brackets, MoveKind, Run, Settings, Stepper, Target, Task, moves_of};
use crate::number::{Numbers, Operation};
use crate::question::Topic;
use crate::syntax::{Notation, TokenId};

const MAX_VALUES_WIDTH: usize = 120;
/// Nobody works a longer expression by hand.
pub(super) const MAX_TOKENS: u32 = 200;

/// How a question is answered.
#[derive(Debug)]
pub(crate) enum Form {
    Choose(Poll),
    Type(Wanted),
    /// Each move, as far as this step.
    Move {
        until: usize,
    },
    FillTable,
    Point,
}

/// What is to be typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    Result,
    /// The stack after this step.
    Stack(usize),
    Depth,
    /// The infix, with every operation in brackets.
    Brackets,
}

#[derive(Debug)]
pub(crate) struct Quiz {
    /// Its first sentence is short, so that it can be shown large.
    pub words: Prose,
    /// The expression, and what is wanted of it.
    pub question: Question,
    /// The run, at the last step that gives nothing away.
    pub stepper: Stepper,
    pub form: Form,
    pub topic: Topic,
    /// The verdicts so far, by what was typed. A class gives few different answers, and each is marked only once.
    pub(super) verdicts: Mutex<HashMap<String, Arc<Judgement>>>,
}

/// Why there is nothing to ask, as a sentence.
pub(crate) type Unaskable = &'static str;

impl Quiz {
    /// Nobody types a longer answer.
    pub const MAX_CHARS: usize = 200;

    /// `stepper` must run the question's expression. A poll's words are its caller's to give.
    pub(super) fn new(question: Question, stepper: Stepper, form: Form) -> Self {
        let drill = match (&form, question.target()) {
            (Form::Point, _) => Drill::Errors,
            (Form::FillTable | Form::Type(Wanted::Stack(_)), _) => Drill::Trace,
            (Form::Type(Wanted::Depth), _) => Drill::Depth,
            (Form::Type(Wanted::Brackets), _) => Drill::Convert,
            (_, Target::Value) => Drill::Evaluate,
            (_, Target::Infix) => Drill::Infix,
            (Form::Type(_), _) => Drill::Convert,
            (Form::Move { .. } | Form::Choose(_), _) => Drill::Moves,
        };
        let topic = Topic::of_expression(drill, &question.expression);
        let mut quiz = Self {
            words: Prose::default(),
            question,
            stepper,
            form,
            topic,
            verdicts: Mutex::default(),
        };
        quiz.words = quiz.wording().into();
        quiz
    }

    pub fn of_problem(problem: &Problem) -> Self {
        let question = problem.question.clone();
        let quiz = match problem.exercise {
            Exercise::Trace(_) => Self::table(question),
            Exercise::Errors => Self::from_the_start(question, Form::Point),
            Exercise::Moves => Self::from_the_start(question, Form::Move { until: usize::MAX }),
            Exercise::Depth => Self::from_the_start(question, Form::Type(Wanted::Depth)),
            Exercise::Postfix | Exercise::Prefix | Exercise::Evaluate | Exercise::Infix => {
                let stack = match &question.wanted {
                    crate::diagnosis::Wanted::Stack(stepper) => Some(Wanted::Stack(stepper.step())),
                    _ => None,
                };
                Self::from_the_start(question, Form::Type(stack.unwrap_or(Wanted::Result)))
            }
        };
        Self {
            topic: problem.topic(),
            ..quiz
        }
    }

    pub(super) fn from_the_start(question: Question, form: Form) -> Self {
        let stepper = Stepper::new(question.right_run());
        Self::new(question, stepper, form)
    }

    fn table(question: Question) -> Self {
        let run = Run::to_target(question.expression.clone(), question.settings.clone());
        Self::new(question, Stepper::new(run), Form::FillTable)
    }

    /// The slide ends at step `until`. `seed` orders the options, if it has any.
    pub fn of_slide(
        asked: &SlideQuestion,
        mut stepper: Stepper,
        until: usize,
        seed: u64,
    ) -> Result<Self, Unaskable> {
        if asked.step >= stepper.run().last_step() || asked.about > stepper.run().last_step() {
            return Err("It has no step after the one that `ask_at` gives.");
        }
        stepper.seek(asked.step);
        let run = stepper.run();
        let question = || {
            Question::of_phase(
                run,
                run.task(asked.about + usize::from(asked.ask != Ask::Stack)),
            )
        };
        let asking = |form| Self::new(question(), stepper.clone(), form);
        let is_sound = run.completes(run.phase(asked.about + usize::from(asked.ask != Ask::Stack)));
        let mut quiz = match (asked.ask, &asked.own) {
            (Ask::Next, _) => Self::poll_on_next_move(&stepper, seed)?,
            (Ask::Result, _) => Self::typed_result(&stepper)?,
            (Ask::Choice, Some(own)) => Self {
                words: own.text.as_one_paragraph(),
                ..asking(Form::Choose(Poll::of_choices(&own.choices)))
            },
            (Ask::Choice, None) => return Err("It has no choices."),
            _ if run.expression.count() > MAX_TOKENS => {
                return Err("Its expression is too long to work by hand.");
            }
            (Ask::Fault, _) if run.expression.count() > 0 && run.expression.error().is_some() => {
                asking(Form::Point)
            }
            (Ask::Fault, _) => return Err("Its expression has no fault to point at."),
            _ if !is_sound => return Err("It stops at an error before it has an answer."),
            (Ask::Moves, _) => {
                let mut due = moves_of(run).filter(|&(step, made)| {
                    step > asked.step && step <= until && made.kind != MoveKind::Stop
                });
                due.next()
                    .ok_or("No move of a conversion is left to make.")?;
                asking(Form::Move { until })
            }
            (Ask::Table, _) if question().right_answer().is_err() => {
                return Err("A name in it has no value.");
            }
            (Ask::Table, _) => Self::table(question()),
            (Ask::Stack, _) => asking(Form::Type(Wanted::Stack(asked.about))),
            (Ask::Depth, _) => asking(Form::Type(Wanted::Depth)),
            (Ask::Brackets, _) => asking(Form::Type(Wanted::Brackets)),
        };
        quiz.topic.skill = asked.skill;
        Ok(quiz)
    }

    pub fn poll_on_next_move(stepper: &Stepper, seed: u64) -> Result<Self, Unaskable> {
        let (run, task) = (stepper.run(), task_to_ask_about(stepper)?);
        let (poll, step) = Poll::on_next_move(run, stepper.step(), task, seed)?;
        // An operator of postfix pops before it pushes, and only its push is in question.
        let operator = poll
            .asked_step
            .and_then(|asked| run.scanned(&run.position(asked)))
            .filter(|_| !task.scans_infix());
        let words = match operator {
            Some(id) => format!(
                "What is pushed next? {} first pops what it needs.",
                Terms::brief(run).mention(id)
            ),
            None => "What happens next?".to_owned(),
        };
        let mut quiz = Self::new(
            Question::of_phase(run, task),
            stepper.clone(),
            Form::Choose(poll),
        );
        quiz.stepper.seek(step);
        Ok(Self {
            words: words.into(),
            ..quiz
        })
    }

    #[cfg(feature = "classroom")]
    pub fn poll_on_result(stepper: &Stepper, seed: u64) -> Result<Self, Unaskable> {
        let (run, task) = (stepper.run(), task_to_ask_about(stepper)?);
        let given = task
            .builds()
            .map_or_else(|| with_values(run), |notation| format!(" in {notation}"));
        let quiz = Self::new(
            Question::of_phase(run, task),
            stepper.clone(),
            Form::Choose(Poll::on_result(run, task, seed)?),
        );
        Ok(Self {
            words: format!("What is the result{given}?").into(),
            ..quiz
        })
    }

    /// Asks for the result of the phase on show.
    pub fn typed_result(stepper: &Stepper) -> Result<Self, Unaskable> {
        let question = Question::of_phase(stepper.run(), task_to_ask_about(stepper)?);
        match question.right_answer() {
            Ok(answer) if answer.chars().count() > Self::MAX_CHARS => {
                Err("The result is too long to type.")
            }
            Ok(_) => Ok(Self::new(
                question,
                stepper.clone(),
                Form::Type(Wanted::Result),
            )),
            Err(_) => {
                Err("This has no result to ask for: it has a fault, or a name with no value.")
            }
        }
    }

    fn wording(&self) -> String {
        let (run, target) = (self.run(), self.question.target());
        let from = self.question.settings.from;
        let work = match target {
            Target::Value if from == Notation::Infix => "evaluated".to_owned(),
            Target::Value => format!("evaluated as {from}"),
            _ => format!("converted to {target}"),
        };
        let asking = match self.form {
            Form::Choose(_) => return String::new(),
            Form::Point => {
                return "Where is the fault? Point at the first token that spoils the expression."
                    .to_owned();
            }
            Form::Type(Wanted::Brackets) => {
                return "Bracket every operation. The outermost gets a pair too.".to_owned();
            }
            Form::Type(Wanted::Depth) => {
                let brackets = if run.expression.has_brackets() {
                    ", brackets included"
                } else {
                    ""
                };
                return format!(
                    "How deep does the stack get? Give the most items that it holds{brackets}, as this is {work}."
                );
            }
            Form::Move { .. } => return format!("Make each move to {target}."),
            Form::Type(Wanted::Result) if target == Target::Value => {
                format!("What is the value{}?", with_values(run))
            }
            Form::Type(Wanted::Result) => format!("What is this in {target}?"),
            Form::Type(Wanted::Stack(step)) => {
                format!(
                    "What is on the stack? This is being {work}. Give the stack, bottom first, {}.",
                    self.moment(step)
                )
            }
            Form::FillTable => {
                let direction = if run.settings.scans_from_right() {
                    ", from the right"
                } else {
                    ""
                };
                format!(
                    "Fill in the table. This is being {work}{direction}. Write the stack bottom first."
                )
            }
        };
        let expression = &self.question.expression;
        let sign =
            (0..expression.count()).find(|&id| expression.computes(id) == Some(Operation::Negate));
        let sign = sign
            .filter(|_| (from, target) != (Notation::Infix, Target::Value))
            .map(|id| format!(" A sign is written {}.", code(expression.symbol(id))));
        let is_int = target == Target::Value && run.settings.numbers == Numbers::Int;
        asking
            + if is_int {
                " Use whole-number division, as in C and Java."
            } else {
                ""
            }
            + &sign.unwrap_or_default()
    }

    fn moment(&self, step: usize) -> String {
        let (run, at) = (self.run(), self.run().position(step));
        let is_token_done = at
            .event
            .is_some_and(|event| *run.steps_on(step, event.place).end() == step);
        match run.scanned(&at) {
            Some(id) if is_token_done => {
                format!(
                    "once the marked {} has been dealt with",
                    mention_typed(&run.expression, id)
                )
            }
            _ => format!("just after this step: {}", headline(run, &at, u16::MAX)),
        }
    }

    /// The token that the question is about, if it is about one.
    pub fn marked_token(&self) -> Option<TokenId> {
        let Form::Type(Wanted::Stack(step)) = self.form else {
            return None;
        };
        self.run().scanned(&self.run().position(step))
    }

    pub fn run(&self) -> &Run {
        self.stepper.run()
    }

    pub fn poll(&self) -> Option<&Poll> {
        if let Form::Choose(poll) = &self.form {
            Some(poll)
        } else {
            None
        }
    }

    /// The answer, as an answer key gives it.
    pub fn answer(&self) -> String {
        let Question {
            expression,
            settings,
            ..
        } = &self.question;
        match &self.form {
            Form::Choose(poll) => poll.right().text.plain(),
            Form::Point => self.question.fault().unwrap_or_default(),
            Form::Move { .. } => self.question.moves(),
            Form::Type(Wanted::Depth) => self.question.counts().deepest.to_string(),
            &Form::Type(Wanted::Stack(step)) => {
                let [stack, _] =
                    row_at(self.run(), step).cells(self.run().task(step), Spacing::Spaced);
                if stack.is_empty() {
                    "empty".to_owned()
                } else {
                    stack
                }
            }
            Form::Type(Wanted::Brackets) => {
                let settings = Settings {
                    to: Some(Target::Infix),
                    brackets: Brackets::All,
                    ..settings.clone()
                };
                Batch::new(settings).convert(expression).unwrap_or_default()
            }
            Form::Type(Wanted::Result) | Form::FillTable => {
                self.question.right_answer().unwrap_or_default()
            }
        }
    }
}

pub(super) fn row_at(run: &Run, step: usize) -> Row {
    Row::new(
        Terms::new(run, Detail::Complete),
        &run.position(step),
        usize::MAX,
    )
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
        names => format!(", with {}", clip_end(&names, MAX_VALUES_WIDTH)),
    }
}
