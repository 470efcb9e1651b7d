//! A slide's question as a room can answer it: at once, and with one choice or one line.

use std::cmp::Ordering;
use std::sync::Arc;

use super::forms::form::Form;
use super::forms::moves::Moves;
use super::forms::poll::{Poll, PollOption};
use super::judgement::{Cause, Judgement};
use super::judging::judge_pointing;
use super::quiz::Quiz;
use super::subject::{Subject, Unaskable};
use crate::diagnosis::Skill;
use crate::explain::{Prose, cause, mention_typed};
use crate::lesson::Ask;
use crate::syntax::TokenId;

const MAX_TOKENS_OFFERED: usize = 4;
const NO_FAULT: Unaskable = "Its expression has no fault to point at.";

impl Quiz {
    /// `seed` orders the options, if it gets any.
    pub fn for_class(self, seed: u64) -> Result<Self, Unaskable> {
        let mut quiz = match &self.form {
            Form::Choose(..) | Form::Type(_) => return Ok(self),
            Form::Move(moves) => poll_on_hardest_move(moves, self.topic.skill, seed)?,
            Form::FillTable(table) => Self::typed_result(&table.subject.stepper)?,
            Form::Point(subject) => poll_on_tokens(subject)?,
        };
        quiz.topic.skill = self.topic.skill;
        Ok(quiz)
    }
}

/// A poll on the move which tests the slide's skill or, failing that, which the most known mistakes
/// get wrong.
fn poll_on_hardest_move(moves: &Moves, skill: Option<Skill>, seed: u64) -> Result<Quiz, Unaskable> {
    let mut polls = Vec::new();
    let mut stepper = moves.subject.stepper.clone();
    for turn in 0..moves.count() {
        let (_, step) = moves.steps(turn);
        stepper.seek(step - 1);
        polls.extend(Quiz::poll_on_next_move(&stepper, seed));
    }
    // Of equally hard ones, the first is taken.
    let hardest = polls
        .into_iter()
        .rev()
        .max_by_key(|quiz| hardness(quiz, skill));
    hardest.ok_or("No choice is left to ask about.")
}

fn hardness(quiz: &Quiz, skill: Option<Skill>) -> (bool, usize, usize) {
    let options = quiz.poll().into_iter().flat_map(|poll| &poll.options);
    let mistakes: Vec<_> = options
        .flat_map(|option| option.judgement.mistakes())
        .collect();
    let tests_skill = mistakes.iter().any(|&mistake| Skill::of(mistake) == skill);
    let common = mistakes.iter().filter(|mistake| mistake.entry().is_common);
    (tests_skill, common.count(), mistakes.len())
}

/// The faulty token and its nearest neighbours, but none that could be called the fault as well.
fn poll_on_tokens(subject: &Subject) -> Result<Quiz, Unaskable> {
    let expression = subject.expression();
    let error = expression.error().ok_or(NO_FAULT)?;
    let culprit = expression.culprit(error);
    let reason = cause(expression, error).sentence();
    let mut tokens: Vec<TokenId> = (0..expression.count()).collect();
    tokens.retain(|&id| id == culprit || !subject.question.is_fault(id));
    tokens.sort_by_key(|id| id.abs_diff(culprit));
    tokens.truncate(MAX_TOKENS_OFFERED);
    tokens.sort_unstable();

    let mut options = Vec::new();
    for id in tokens {
        let text = Prose::from(format!(
            "token {}: {}",
            id + 1,
            mention_typed(expression, id)
        ));
        let mut judgement = judge_pointing(subject, id).or(Err(NO_FAULT))?;
        judgement.answer = text.plain();
        judgement.caption = match id.cmp(&culprit) {
            Ordering::Less => "the fault comes later".to_owned(),
            Ordering::Equal => "right".to_owned(),
            Ordering::Greater => "the fault comes earlier".to_owned(),
        };
        if id == culprit {
            // The whole room reads this, whoever was right.
            judgement.words = reason.clone();
        }
        options.push(PollOption {
            text,
            judgement: Arc::new(judgement),
        });
    }
    if options.len() < 2 {
        let mut judgement = Judgement::new("nowhere", Cause::Unknown, reason);
        judgement.caption = "it has a fault".to_owned();
        options.push(PollOption {
            text: "nowhere".into(),
            judgement: Arc::new(judgement),
        });
    }
    let form = Form::Choose(
        Poll {
            ask: Ask::Fault,
            options,
            asked_step: None,
        },
        Some(subject.clone()),
    );
    Ok(Quiz::with_text("Where is the fault?".into(), form))
}
