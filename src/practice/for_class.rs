//! A slide's question as a room can answer it: at once, and with one choice or one line.

use std::sync::Arc;

use super::poll::{Poll, PollOption};
use super::quiz::Unaskable;
use super::{Cause, Form, Judgement, Quiz};
use crate::diagnosis::Skill;
use crate::explain::{Prose, cause, mention_typed};
use crate::machine::moves_of;
use crate::syntax::TokenId;

const MAX_TOKENS_OFFERED: usize = 4;

impl Quiz {
    /// `seed` orders the options, if it gets any.
    pub fn for_class(self, seed: u64) -> Result<Self, Unaskable> {
        let mut quiz = match self.form {
            Form::Choose(_) | Form::Type(_) => return Ok(self),
            Form::Move { until } => self.poll_on_hardest_move(until, seed)?,
            Form::FillTable => Self::typed_result(&self.stepper)?,
            Form::Point => self.poll_on_tokens()?,
        };
        quiz.topic.skill = self.topic.skill;
        Ok(quiz)
    }

    /// That is the move which tests the slide's skill or, failing that, which the most known mistakes get wrong.
    fn poll_on_hardest_move(&self, until: usize, seed: u64) -> Result<Self, Unaskable> {
        let due = moves_of(self.run())
            .map(|(step, _)| step)
            .filter(|&step| step > self.stepper.step() && step <= until);
        let poll_on = |step: usize| {
            let mut stepper = self.stepper.clone();
            stepper.seek(step - 1);
            Self::poll_on_next_move(&stepper, seed).ok()
        };
        let hardness = |quiz: &Self| {
            let options = quiz.poll().into_iter().flat_map(|poll| &poll.options);
            let mistakes: Vec<_> = options
                .flat_map(|option| option.judgement.mistakes())
                .collect();
            let tests_skill = mistakes
                .iter()
                .any(|&mistake| Skill::of(mistake) == self.topic.skill);
            (
                tests_skill,
                mistakes
                    .iter()
                    .filter(|mistake| mistake.entry().is_common)
                    .count(),
                mistakes.len(),
            )
        };
        let polls: Vec<_> = due.filter_map(poll_on).collect();
        // Of equally hard ones, the first is taken.
        polls
            .into_iter()
            .rev()
            .max_by_key(hardness)
            .ok_or("No choice is left to ask about.")
    }

    /// The faulty token and its nearest neighbours, but none that could be called the fault as well.
    fn poll_on_tokens(&self) -> Result<Self, Unaskable> {
        let expression = &self.question.expression;
        let error = expression
            .error()
            .ok_or("Its expression has no fault to point at.")?;
        let culprit = expression.culprit(error);
        let mut tokens: Vec<TokenId> = (0..expression.count())
            .filter(|&id| id == culprit || !self.question.is_fault(id))
            .collect();
        tokens.sort_by_key(|id| id.abs_diff(culprit));
        tokens.truncate(MAX_TOKENS_OFFERED);
        tokens.sort_unstable();
        let option = |id: TokenId| {
            let text = Prose::from(format!(
                "token {}: {}",
                id + 1,
                mention_typed(expression, id)
            ));
            let caption = match id {
                _ if id == culprit => "right".to_owned(),
                _ if id < culprit => "the fault comes later".to_owned(),
                _ => "the fault comes earlier".to_owned(),
            };
            let mut judgement = Judgement {
                answer: text.plain(),
                caption,
                ..self.judge_pointing(id)?
            };
            if id == culprit {
                // The whole room reads this, whoever was right.
                judgement.words = cause(expression, error).sentence();
            }
            Some(PollOption {
                text,
                judgement: Arc::new(judgement),
            })
        };
        let mut options: Vec<_> = tokens.into_iter().filter_map(option).collect();
        if options.len() < 2 {
            let judgement = Judgement::new(
                "nowhere",
                Cause::Unknown,
                cause(expression, error).sentence(),
            );
            let judgement = Arc::new(Judgement {
                caption: "it has a fault".to_owned(),
                ..judgement
            });
            options.push(PollOption {
                text: "nowhere".into(),
                judgement,
            });
        }
        let poll = Form::Choose(Poll {
            options,
            asked_step: None,
        });
        Ok(Self {
            words: "Where is the fault?".into(),
            ..Self::new(self.question.clone(), self.stepper.clone(), poll)
        })
    }
}
