//! Judges an answer that is typed or pointed at.

use std::sync::{Arc, PoisonError};

use super::quiz::Wanted;
use super::{Cause, Form, Judgement, Quiz};
use crate::diagnosis::{self, Question, coaching, feedback, fullest_stack, judge};
use crate::explain::{Prose, cause, mention_typed};
use crate::syntax::TokenId;

/// Why an answer cannot be read. That costs no try.
type Unreadable = Prose;

impl Quiz {
    pub fn judge_text(&self, text: &str) -> Result<Arc<Judgement>, Unreadable> {
        const MAX_KEPT: usize = 256;
        let (text, verdicts) = (text.trim(), || {
            self.verdicts.lock().unwrap_or_else(PoisonError::into_inner)
        });
        if let Some(known) = verdicts().get(text) {
            return Ok(known.clone());
        }
        let verdict = Arc::new(self.judge_afresh(text)?);
        if verdicts().len() < MAX_KEPT {
            verdicts().insert(text.to_owned(), verdict.clone());
        }
        Ok(verdict)
    }

    /// The question, with what its form wants.
    pub fn asked(&self) -> Question {
        let question = self.question.clone();
        question.wanting(match self.form {
            Form::Type(Wanted::Stack(step)) => {
                let mut stepper = self.stepper.clone();
                stepper.seek(step);
                diagnosis::Wanted::Stack(stepper)
            }
            Form::Type(Wanted::Depth) => diagnosis::Wanted::Depth,
            Form::Type(Wanted::Brackets) => diagnosis::Wanted::Brackets,
            _ => diagnosis::Wanted::Result,
        })
    }

    fn judge_afresh(&self, text: &str) -> Result<Judgement, Unreadable> {
        let question = self.asked();
        let verdict = judge(&question, text).map_err(|_| "This question has no answer.")?;
        let (Some(diagnosis), Some(coaching)) = (verdict.diagnosis(), coaching(&verdict)) else {
            let mut sentences: Vec<_> = feedback(&verdict, false)
                .iter()
                .map(Prose::to_string)
                .collect();
            if !verdict.is_right() {
                return Err(sentences.join(" ").into());
            }
            if let diagnosis::Wanted::Depth = question.wanted {
                sentences.push(fullest_stack(&question).words.to_string());
            }
            return Ok(Judgement::new(text, Cause::Right, sentences.join(" ")));
        };
        let cause = match verdict.slips().first() {
            Some(&slip) => Cause::Slip(slip),
            None => Cause::blaming(diagnosis.blamed().iter().copied()),
        };
        let mut more = coaching.more;
        // The rest speaks of the stack.
        if question.is_by_hand || more == [coaching.cause.clone()] {
            more.clear();
        }
        Ok(Judgement {
            nudge: coaching.nudge,
            more,
            alignment: diagnosis.alignment.clone(),
            wrong_step: diagnosis.divergence.as_ref().map(|it| it.step),
            ..Judgement::new(text, cause, coaching.cause)
        })
    }

    /// `None` if the expression has no fault to point at.
    pub fn judge_pointing(&self, at: TokenId) -> Option<Judgement> {
        let expression = &self.question.expression;
        let error = expression.error()?;
        let (culprit, reason) = (
            expression.culprit(error),
            cause(expression, error).sentence(),
        );
        let answer = format!("token {}", at + 1);
        if self.question.is_fault(at) {
            return Some(Judgement::new(
                answer,
                Cause::Right,
                format!("Correct. {reason}"),
            ));
        }
        let words = format!(
            "The fault is at token {}, {}. {reason}",
            culprit + 1,
            mention_typed(expression, culprit)
        );
        Some(Judgement {
            nudge: "Read from the left. At each token, ask what is due there, and whether each bracket has a partner."
                .into(),
            wrong_step: Some(self.run().last_step()),
            ..Judgement::new(answer, Cause::Unknown, words)
        })
    }
}
