//! Puts the judge's verdict on a response into the words that a screen says.

use std::collections::HashMap;
use std::sync::{Arc, MutexGuard, PoisonError};

use super::forms::form::Form;
use super::judgement::{Cause, Judgement, Unreadable};
use super::quiz::Quiz;
use super::response::Response;
use super::subject::Subject;
use crate::diagnosis::{Question, Wanted, coaching, for_display, fullest_stack, headline, judge};
use crate::explain::{cause, mention_typed};
use crate::syntax::TokenId;

const MAX_VERDICTS_KEPT: usize = 256;
const DOES_NOT_FIT: &str = "That is no answer to this question.";

impl Quiz {
    /// `turn` says which move or row the response is for.
    pub fn judge(&self, turn: usize, response: &Response) -> Result<Arc<Judgement>, Unreadable> {
        if response.is_too_long() {
            return Err(DOES_NOT_FIT.into());
        }
        let judgement = match (&self.form, response) {
            (Form::Choose(poll, _), Response::Choice(text)) => {
                let option = poll.options.iter().find(|it| it.text.plain() == *text);
                return Ok(option.ok_or(DOES_NOT_FIT)?.judgement.clone());
            }
            (Form::Type(subject), Response::Text(text)) => {
                return self.judge_text(subject, text.trim());
            }
            (Form::Point(subject), &Response::Token(at)) => judge_pointing(subject, at)?,
            (Form::Move(moves), &Response::Move(kind)) => moves.judge(turn, kind),
            (Form::FillTable(table), Response::Row(cells)) => table.judge_next_row(turn, cells)?,
            _ => return Err(DOES_NOT_FIT.into()),
        };
        Ok(Arc::new(judgement))
    }

    fn judge_text(&self, subject: &Subject, text: &str) -> Result<Arc<Judgement>, Unreadable> {
        if let Some(known) = self.verdicts().get(text) {
            return Ok(known.clone());
        }
        let verdict = Arc::new(Judgement {
            for_display: for_display(&subject.question, text),
            ..judgement_on(&subject.question, text)?
        });
        let mut verdicts = self.verdicts();
        if verdicts.len() < MAX_VERDICTS_KEPT {
            verdicts.insert(text.to_owned(), verdict.clone());
        }
        Ok(verdict)
    }

    fn verdicts(&self) -> MutexGuard<'_, HashMap<String, Arc<Judgement>>> {
        self.verdicts.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn judgement_on(question: &Question, text: &str) -> Result<Judgement, Unreadable> {
    let verdict = judge(question, text).or(Err("This question has no answer."))?;
    let (Some(diagnosis), Some(coaching)) = (verdict.diagnosis(), coaching(&verdict)) else {
        let mut sentences = headline(&verdict);
        if !verdict.is_right() {
            return Err(sentences.join(" ").into());
        }
        if let Wanted::Depth = question.wanted {
            sentences.push(fullest_stack(question).words.to_string());
        }
        return Ok(Judgement::new(text, Cause::Right, sentences.join(" ")));
    };
    let cause = match verdict.slips().first() {
        Some(&slip) => Cause::Slip(slip),
        None => Cause::blaming(diagnosis.blamed().iter().copied()),
    };
    let mut more = coaching.more;
    // Someone who works by hand is not told of the stack, and nobody is told the same twice.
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

pub(super) fn judge_pointing(subject: &Subject, at: TokenId) -> Result<Judgement, Unreadable> {
    let expression = subject.expression();
    let error = expression.error().ok_or(DOES_NOT_FIT)?;
    let culprit = expression.culprit(error);
    let reason = cause(expression, error).sentence();
    let mut judgement = judgement_on(
        &subject.question,
        &format!("token {}", at.saturating_add(1)),
    )?;
    if judgement.is_right() {
        judgement.words = format!("Correct. {reason}").into();
    } else {
        let token = mention_typed(expression, culprit);
        judgement.words =
            format!("The fault is at token {}, {token}. {reason}", culprit + 1).into();
        judgement.wrong_step = Some(subject.run().last_step());
    }
    Ok(judgement)
}
