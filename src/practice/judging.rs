//! Judges an answer that is typed or pointed at.

use std::sync::{Arc, PoisonError};

use super::quiz::{Wanted, row_at};
use super::{Cause, Form, Judgement, Quiz};
use crate::diagnosis::{
    Outcome, WrongRule, coaching, describe_mistake, describe_rule, feedback, is_stack, mark_answer,
    mark_depth, nudge_for, overrides_of,
};
use crate::explain::{Prose, Spacing, cause, code, mention_typed};
use crate::machine::{StackCounts, Target, matching_step, rewrite};
use crate::syntax::{Notation, TokenId, fold, read_expression};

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

    fn judge_afresh(&self, text: &str) -> Result<Judgement, Unreadable> {
        match self.form {
            _ if text.is_empty() => Err("The answer cannot be read: it is blank.".into()),
            Form::Type(Wanted::Stack(step)) => self.judge_stack(text, step),
            Form::Type(Wanted::Depth) => self.judge_depth(text),
            Form::Type(Wanted::Brackets) => self.judge_brackets(text),
            _ => self.judge_result(text),
        }
    }

    fn right(&self, text: &str) -> Judgement {
        Judgement::new(
            text,
            Cause::Right,
            format!("Correct: {}.", code(self.answer())),
        )
    }

    fn judge_result(&self, text: &str) -> Result<Judgement, Unreadable> {
        let verdict =
            mark_answer(&self.question, text).map_err(|_| "This question has no answer.")?;
        let Some((diagnosis, coaching)) = verdict.diagnosis().zip(coaching(&verdict)) else {
            let words = feedback(&verdict, false)
                .iter()
                .map(Prose::to_string)
                .collect::<Vec<_>>()
                .join(" ");
            return if verdict.is_right() {
                Ok(Judgement::new(text, Cause::Right, words))
            } else {
                Err(words.into())
            };
        };
        let cause = match verdict.slips().first() {
            Some(&slip) => Cause::Slip(slip),
            None => Cause::blaming(diagnosis.blamed().iter().copied()),
        };
        Ok(Judgement {
            nudge: coaching.nudge,
            // The rest speaks of the stack.
            more: if self.question.is_by_hand {
                Vec::new()
            } else {
                coaching.more
            },
            alignment: diagnosis.alignment.clone(),
            wrong_step: diagnosis
                .divergence
                .as_ref()
                .map(|divergence| divergence.step),
            ..Judgement::new(text, cause, coaching.cause)
        })
    }

    fn judge_stack(&self, text: &str, step: usize) -> Result<Judgement, Unreadable> {
        let (run, task) = (self.run(), self.run().task(step));
        let (right, expression) = (row_at(run, step).stack, &run.expression);
        let is_given = |items: &[String]| is_stack(run, task, text, items);
        if is_given(&right) {
            return Ok(self.right(text));
        }
        let gives_it = |&rule: &WrongRule| {
            let theirs = run.again(|settings| settings.overrides = overrides_of(&[rule]));
            is_given(&row_at(&theirs, matching_step(run, &run.position(step), &theirs)).stack)
        };
        let rule = self
            .question
            .suspects()
            .into_iter()
            .filter(WrongRule::is_made_by_hand)
            .find(gives_it);
        let (nudge, words) = match rule.map(|rule| rule.mistake) {
            Some(mistake) => {
                let (about, rule) = (
                    describe_mistake(mistake, expression),
                    describe_rule(mistake, expression),
                );
                (
                    nudge_for(mistake, expression),
                    format!("Your stack is what one gets by {about}. {rule}"),
                )
            }
            None if is_given(&right.iter().rev().cloned().collect::<Vec<_>>()) => {
                return Err(
                    "Write the stack bottom first, so that its top is on the right.".into(),
                );
            }
            None => (
                "Go through it one token at a time, and write down the stack after each."
                    .to_owned(),
                self.stacks_until(step),
            ),
        };
        Ok(Judgement {
            nudge: nudge.into(),
            wrong_step: Some(step),
            ..Judgement::new(text, Cause::blaming(rule), words)
        })
    }

    /// The last few stacks on the way to this step, so that the student can find where theirs differs.
    fn stacks_until(&self, step: usize) -> String {
        const MAX_SHOWN: usize = 6;
        let (run, task) = (self.run(), self.run().task(step));
        let places = 0..=run.event(step).map_or(0, |event| event.place);
        let ends = places.map(|place| step.min(*run.steps_on(step, place).end()));
        let mut stacks: Vec<_> = ends
            .map(|end| row_at(run, end).cells(task, Spacing::Spaced)[0].clone())
            .collect();
        stacks.dedup();
        stacks.retain(|stack| !stack.is_empty());
        let shown: Vec<_> = stacks[stacks.len().saturating_sub(MAX_SHOWN)..]
            .iter()
            .map(code)
            .collect();
        if shown.is_empty() {
            "Nothing has been pushed yet.".to_owned()
        } else {
            format!(
                "On the way there, the stack holds {}.",
                shown.join(", then ")
            )
        }
    }

    fn judge_depth(&self, text: &str) -> Result<Judgement, Unreadable> {
        let verdict =
            mark_depth(&self.question, text).map_err(|_| "This question has no answer.")?;
        if let Outcome::Unreadable(reason) = &verdict.outcome {
            return Err(format!("The answer cannot be read: {reason}.").into());
        }
        let run = self.question.right_run();
        let (phase, counts) = (&run.phases[0], self.question.counts());
        let is_deepest = |&step: &usize| row_at(&run, step).stack.len() >= counts.deepest as usize;
        let step = phase.steps.clone().find(is_deepest).unwrap_or(0);
        let [stack, _] = row_at(&run, step).cells(phase.task, Spacing::Spaced);
        let fullest = if stack.is_empty() {
            "Nothing is ever pushed.".to_owned()
        } else {
            format!("At its fullest the stack holds {}.", code(stack))
        };
        if verdict.is_right() {
            return Ok(Judgement::new(
                text,
                Cause::Right,
                format!("Correct: {}. {fullest}", code(&verdict.expected)),
            ));
        }
        let nudge = match text.parse::<u32>() {
            Ok(given) if given == StackCounts::without_brackets(&run, phase).deepest => {
                "Does an opening bracket take a place on the stack?"
            }
            Ok(given) if given == counts.pushes => {
                "That is how many pushes there are. Is all of it on the stack at once?"
            }
            _ => "Write down the stack after each token, and find the longest.",
        };
        Ok(Judgement {
            nudge: nudge.into(),
            wrong_step: Some(step),
            ..Judgement::new(text, Cause::Unknown, fullest)
        })
    }

    fn judge_brackets(&self, text: &str) -> Result<Judgement, Unreadable> {
        let asked = &self.question.expression;
        let given = read_expression(text, Notation::Infix, &asked.table_choice());
        if let Some(error) = given.error() {
            return Err(format!("The answer cannot be read: {}.", cause(&given, error)).into());
        }
        let bare = |text: &str| {
            text.chars()
                .map(fold)
                .collect::<String>()
                .to_lowercase()
                .replace(['[', '{'], "(")
                .replace([']', '}'], ")")
                .replace(' ', "")
        };
        let postfix =
            |expression| rewrite(expression, Notation::Postfix).map(|postfix| bare(&postfix));
        let mut misreadings = self.question.asking(Target::Postfix);
        misreadings.is_by_hand = true;
        let gives_it = |(_, wrong): &(WrongRule, String)| Ok(bare(wrong)) == postfix(&given);
        if let Some((rule, _)) = misreadings.wrong_answers().into_iter().find(gives_it) {
            let (about, right_rule) = (
                describe_mistake(rule.mistake, asked),
                describe_rule(rule.mistake, asked),
            );
            let words = format!("Your brackets are what one gets by {about}. {right_rule}");
            let nudge = nudge_for(rule.mistake, asked).into();
            return Ok(Judgement {
                nudge,
                ..Judgement::new(text, Cause::blaming([rule]), words)
            });
        }
        let (nudge, words) = if postfix(&given) != postfix(asked) {
            (
                "That is no longer the same expression. Which operation is done first?",
                "Brackets only show the order that the expression has already. They must not change it, or any token.",
            )
        } else if bare(text) != bare(&self.answer()) {
            (
                "The order is right. Does each operator have just one pair of brackets of its own?",
                "Each operator gets one pair of brackets, round itself and its operands. An operand alone gets none.",
            )
        } else {
            return Ok(self.right(text));
        };
        Ok(Judgement {
            nudge: nudge.into(),
            ..Judgement::new(text, Cause::Unknown, words)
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
