//! The options of a multiple-choice question. Each wrong one is tempting, and has a reason for
//! those who choose it.

use std::sync::Arc;

use super::candidates::{Appeal, Candidate, next_move, next_result};
use super::prompts::question_at;
use crate::diagnosis::{Way, describe_mistake, describe_rule, nudge_for};
use crate::explain::{Ink, Prose, marked, why};
use crate::lesson::{Ask, OwnChoice};
use crate::machine::{Run, Task};
use crate::question::judgement::{Cause, Judgement};
use crate::question::subject::Unaskable;
use crate::random::Random;
use crate::syntax::Expression;

const MAX_OPTIONS: usize = 5;
/// Options that no wrong rule gives are added only to make up this many.
const ENOUGH_OPTIONS: usize = 3;

#[derive(Debug)]
pub(crate) struct PollOption {
    pub text: Prose,
    /// The verdict on whoever chooses it.
    pub judgement: Arc<Judgement>,
}

#[derive(Debug)]
pub(crate) struct Poll {
    /// What its options are answers to.
    pub ask: Ask,
    /// The options, of which just one is right.
    pub options: Vec<PollOption>,
    /// The step whose token is under the cursor, if it is about a step.
    pub asked_step: Option<usize>,
}

/// What is said of the right option.
struct RightOption {
    reason: Prose,
    /// A question that leads to it.
    hint: Prose,
}

impl Poll {
    /// A poll on the next move, with the step to show meanwhile: the last one that gives nothing
    /// away.
    pub(crate) fn on_next_move(
        run: &Run,
        step: usize,
        task: Task,
        seed: u64,
    ) -> Result<(Self, usize), Unaskable> {
        let next = if task.scans_infix() {
            next_move(run, step)
        } else {
            next_result(run, step, task)
        };
        let next = next.ok_or("No choice is left to ask about.")?;
        // The comparison that leads to a move has its reason. So has the last pop before a result.
        let right = RightOption {
            reason: why(run, &run.position((next.asked - 1).max(next.shown + 1))),
            hint: question_at(run, next.asked),
        };
        let mut poll = Self::new(
            next.candidates,
            &run.expression,
            Way::WithStack,
            &right,
            seed,
        )?;
        poll.ask = Ask::Next;
        poll.asked_step = Some(next.asked);
        Ok((poll, next.shown))
    }

    #[cfg(feature = "classroom")]
    pub(crate) fn on_result(run: &Run, task: Task, seed: u64) -> Result<Self, Unaskable> {
        let question = crate::diagnosis::Question::of_phase(run, task);
        let Ok(answer) = question.right_result() else {
            return Err("This has no result to ask for: it has a fault, or a name with no value.");
        };
        let mut candidates = vec![Candidate {
            text: as_option(&answer),
            appeal: Appeal::Right,
        }];
        for (rule, wrong) in question.wrong_results(question.way()) {
            if rule.is_drilled() {
                candidates.push(Candidate {
                    text: as_option(&wrong),
                    appeal: Appeal::Rule(rule),
                });
            }
        }
        let right = RightOption {
            reason: format!("The result is {}.", as_option(&answer)).into(),
            hint: Prose::default(),
        };
        Self::new(candidates, &run.expression, question.way(), &right, seed)
    }

    /// A poll of these candidates, shuffled. If there are too many, the earlier ones are kept.
    fn new(
        candidates: Vec<Candidate>,
        expression: &Expression,
        way: Way,
        right: &RightOption,
        seed: u64,
    ) -> Result<Self, Unaskable> {
        let mut options: Vec<PollOption> = Vec::new();
        for candidate in candidates {
            let text = Prose::from(candidate.text);
            let room = match candidate.appeal {
                Appeal::Confusion { .. } => ENOUGH_OPTIONS,
                Appeal::Right | Appeal::Rule(_) => MAX_OPTIONS,
            };
            if options.len() < room && options.iter().all(|option| option.text != text) {
                let judgement = Arc::new(judge_option(
                    &text,
                    candidate.appeal,
                    expression,
                    way,
                    right,
                ));
                options.push(PollOption { text, judgement });
            }
        }
        if options.len() < 2 {
            return Err(
                "No known mistake gives another answer here, so there is nothing to vote on.",
            );
        }
        Random::new(seed).shuffle(&mut options);
        Ok(Self {
            ask: Ask::Result,
            options,
            asked_step: None,
        })
    }

    /// An author's own choices, in the author's order.
    pub(crate) fn of_choices(choices: &[OwnChoice]) -> Self {
        Self {
            ask: Ask::Choice,
            options: choices
                .iter()
                .map(|choice| own_option(choice, choices))
                .collect(),
            asked_step: None,
        }
    }

    pub fn right(&self) -> &PollOption {
        self.options
            .iter()
            .find(|option| option.judgement.is_right())
            .unwrap_or(&self.options[0])
    }

    /// The place of the option that gets this verdict.
    pub fn place_of(&self, judgement: &Arc<Judgement>) -> Option<usize> {
        self.options
            .iter()
            .position(|option| Arc::ptr_eq(&option.judgement, judgement))
    }
}

#[cfg(feature = "classroom")]
fn as_option(answer: &str) -> String {
    const MAX_OPTION_WIDTH: usize = 120;
    crate::explain::code(crate::explain::text::clip_middle(answer, MAX_OPTION_WIDTH))
}

fn judge_option(
    text: &Prose,
    appeal: Appeal,
    expression: &Expression,
    way: Way,
    right: &RightOption,
) -> Judgement {
    match appeal {
        Appeal::Right => Judgement {
            caption: "right".to_owned(),
            ..Judgement::new(text.plain(), Cause::Right, right.reason.clone())
        },
        Appeal::Rule(rule) => {
            let about = describe_mistake(rule.mistake, expression, way);
            let words = format!(
                "That would be {about}. {}",
                describe_rule(rule.mistake, expression, way)
            );
            Judgement {
                caption: about,
                nudge: nudge_for(rule.mistake, expression, way).into(),
                ..Judgement::new(text.plain(), Cause::blaming([rule]), words)
            }
        }
        Appeal::Confusion { about, reason } => Judgement {
            caption: about.to_owned(),
            nudge: right.hint.clone(),
            ..Judgement::new(text.plain(), Cause::Unknown, reason)
        },
    }
}

fn own_option(choice: &OwnChoice, all: &[OwnChoice]) -> PollOption {
    let mut judgement = Judgement::new(choice.text.plain(), Cause::Right, choice.why.clone());
    judgement.caption = "right".to_owned();
    if !choice.is_right {
        judgement.cause = Cause::Unknown;
        judgement.caption = choice.why.plain();
        judgement.nudge = choice.why.clone();
        // Once no try is left, the right choice is explained too.
        if let Some(right) = all.iter().find(|it| it.is_right) {
            let answer = marked(Ink::Strong, &right.text.plain());
            let words = format!(
                "{}\nThe right answer is {answer}. {}",
                choice.why, right.why
            );
            judgement.words = words.trim().into();
        }
    }
    PollOption {
        text: choice.text.clone(),
        judgement: Arc::new(judgement),
    }
}
