//! The exams that a student has begun, and their scores.

use std::collections::BTreeMap;

use super::exam_paper::{ExamScore, SetQuestion};
use super::place::Place;
use crate::question::{MAX_TOKENS, Response};

/// Nobody goes back to an exam after leaving this many later ones.
const MAX_UNFINISHED: usize = 8;
/// A longer paper was not set by shunt, and is given no memory.
const MAX_QUESTIONS: usize = 50;

/// An exam's questions, and all that has been written in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct AnswerSheet {
    pub id: String,
    pub paper: Vec<SetQuestion>,
    /// The index of the question on show. One past the last is the page for handing in.
    pub at: usize,
    /// The responses, by question and row.
    answers: BTreeMap<(usize, usize), Response>,
}

impl AnswerSheet {
    pub fn new(id: String, paper: Vec<SetQuestion>) -> Self {
        Self {
            id,
            paper,
            at: 0,
            answers: BTreeMap::new(),
        }
    }

    /// Takes in a line about this exam.
    pub fn note(&mut self, place: &Place) {
        self.at = place.slide.saturating_sub(1).min(self.paper.len());
        let (Some(row), Some(answer)) = (place.row, place.answer.as_deref()) else {
            return;
        };
        if answer.is_blank() {
            self.answers.remove(&(self.at, row));
        } else if row <= MAX_TOKENS as usize && !answer.is_too_long() {
            self.answers.insert((self.at, row), answer.clone());
        }
    }

    /// The response in one row of a question, or `None` if that is blank.
    pub fn answer(&self, question: usize, row: usize) -> Option<&Response> {
        self.answers.get(&(question, row))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Exams {
    /// The one that was worked on last stands last.
    unfinished: Vec<AnswerSheet>,
    latest: Option<ExamScore>,
    best: Option<ExamScore>,
}

impl Exams {
    /// Lines must come oldest first.
    pub(super) fn note(&mut self, place: Place) {
        if let Some(whole) = place.score {
            let tenths = place.tenths.unwrap_or(0).min(9);
            let score = Some(ExamScore { whole, tenths });
            self.best = self.best.max(score);
            // Lines with no time come in no order, but the last of their file is marked.
            if place.time.is_some() || place.last.is_some() || self.latest.is_none() {
                self.latest = score;
            }
        }
        let Some(id) = &place.exam else { return };
        let known = self.unfinished.iter().position(|sheet| sheet.id == *id);
        let mut sheet = match (known, &place.paper) {
            (Some(index), _) => self.unfinished.remove(index),
            (None, Some(paper)) if paper.len() <= MAX_QUESTIONS => {
                AnswerSheet::new(id.clone(), paper.clone())
            }
            (None, _) => return,
        };
        if place.finished {
            return;
        }
        sheet.note(&place);
        self.unfinished.push(sheet);
        if self.unfinished.len() > MAX_UNFINISHED {
            self.unfinished.remove(0);
        }
    }

    /// The exam to go on with.
    pub fn unfinished(&self) -> Option<&AnswerSheet> {
        self.unfinished.last()
    }

    pub fn latest(&self) -> Option<ExamScore> {
        self.latest
    }

    pub fn best(&self) -> Option<ExamScore> {
        self.best
    }
}
