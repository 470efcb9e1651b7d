//! A question that the class has been asked, and the responses to it.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::choice::Choice;
use crate::diagnosis::WrongRule;
use crate::practice::{AnswerGroup, Cause, MarkedAnswer, OpenQuestion, Poll, group_answers};

#[derive(Clone, Debug)]
pub(super) struct Asked {
    pub number: u64,
    pub form: Form,
}

/// Each has its results once they are revealed.
#[derive(Clone, Debug)]
pub(super) enum Form {
    /// The votes for each option.
    Poll(Arc<Poll>, Option<Vec<usize>>),
    Open(Arc<OpenQuestion>, Option<Vec<AnswerGroup>>),
}

#[derive(Clone, Debug)]
pub(super) enum Response {
    Vote(usize),
    /// It is marked as it arrives, so that revealing a whole class takes no time.
    Typed(Arc<MarkedAnswer>),
}

impl Response {
    /// The same text gets the same marks, so the text alone tells two answers apart.
    fn identity(&self) -> Result<usize, &str> {
        match self {
            Self::Vote(option) => Ok(*option),
            Self::Typed(answer) => Err(&answer.text),
        }
    }
}

impl PartialEq for Response {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for Response {}

impl Hash for Response {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

/// A question that takes no more responses, as it is saved.
pub(crate) struct ClosedQuestion {
    pub expression: String,
    pub step: usize,
    pub question: String,
    pub responses: Vec<SavedResponse>,
}

pub(crate) struct SavedResponse {
    pub student: String,
    pub answer: String,
    pub is_right: bool,
    /// The ids of the mistakes that it is put down to, with spaces between.
    pub mistake: String,
}

impl Asked {
    pub fn step(&self) -> usize {
        match &self.form {
            Form::Poll(poll, _) => poll.step,
            Form::Open(open, _) => open.step,
        }
    }

    pub fn is_revealed(&self) -> bool {
        matches!(self.form, Form::Poll(_, Some(_)) | Form::Open(_, Some(_)))
    }

    pub fn reveal(&mut self, expression: &str, responses: Vec<(String, Response)>) -> ClosedQuestion {
        let question = match &mut self.form {
            Form::Poll(poll, tally) => {
                let count =
                    |option| responses.iter().filter(|(_, response)| *response == Response::Vote(option)).count();
                *tally = Some((0..poll.options.len()).map(count).collect());
                poll.question.clone()
            }
            Form::Open(open, groups) => {
                let causes = responses.iter().filter_map(|(_, response)| match response {
                    Response::Typed(answer) => Some(&answer.cause),
                    Response::Vote(_) => None,
                });
                *groups = Some(group_answers(open, causes));
                open.words.clone()
            }
        };
        let responses =
            responses.into_iter().filter_map(|(student, response)| self.saved(student, &response)).collect();
        ClosedQuestion { expression: expression.to_owned(), step: self.step(), question, responses }
    }

    fn saved(&self, student: String, response: &Response) -> Option<SavedResponse> {
        let (answer, is_right, mistakes) = match (response, &self.form) {
            (Response::Vote(option), Form::Poll(poll, _)) => {
                let option = poll.options.get(*option)?;
                (option.text.plain(), option.right, Vec::from_iter(option.mistake))
            }
            (Response::Typed(answer), _) => {
                let mistakes = answer.cause.rules().iter().map(|rule| rule.mistake).collect();
                (answer.text.clone(), answer.cause == Cause::Right, mistakes)
            }
            (Response::Vote(_), Form::Open(..)) => return None,
        };
        Some(SavedResponse {
            student,
            answer,
            is_right,
            mistake: mistakes.into_iter().map(Choice::name).collect::<Vec<_>>().join(" "),
        })
    }

    /// `None` until the results are revealed, and if nobody made a known mistake.
    pub fn commonest_mistake(&self) -> Option<WrongRule> {
        match &self.form {
            Form::Poll(poll, tally) => {
                let made = poll.options.iter().zip(tally.as_ref()?).filter(|&(_, &votes)| votes > 0);
                let (mistake, _) = made
                    .filter_map(|(option, votes)| Some((option.mistake?, votes)))
                    .max_by_key(|&(_, votes)| votes)?;
                Some(mistake.into())
            }
            Form::Open(_, groups) => groups.as_ref()?.iter().find_map(|group| group.cause.rules().first().copied()),
        }
    }
}
