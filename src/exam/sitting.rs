//! The sitting of an exam, as a state machine: an event goes in, and lines to save come out.

use std::sync::Arc;

use super::marking::Results;
use super::paper::{EXAM_LENGTH, ExamQuestion, draw_paper};
use crate::explain::Prose;
use crate::progress::{AnswerSheet, Line, Place};
use crate::question::{Form, Quiz, Response};

#[derive(Clone, Debug)]
pub(crate) enum Event {
    /// What stands in the question on show, or in this row of its table. It counts as it stands.
    Write {
        row: usize,
        response: Response,
    },
    /// Turn to the question with this index. One past the last is the page for handing in.
    Turn(usize),
    HandIn,
}

/// How much of a question has been answered. That says nothing of whether it is right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answered {
    No,
    /// A table has blank rows.
    Partly,
    Yes,
}

enum Phase {
    /// Nothing has been done yet, so nothing has been saved.
    Untouched,
    Begun,
    Marked(Arc<Results>),
}

pub(crate) struct Exam {
    sheet: AnswerSheet,
    questions: Vec<ExamQuestion>,
    phase: Phase,
}

impl Exam {
    /// `id` must be that of no other exam.
    pub fn new(id: String, seed: u64) -> Self {
        let sheet = AnswerSheet::new(id, draw_paper(seed));
        Self {
            questions: sheet.paper.iter().filter_map(ExamQuestion::new).collect(),
            sheet,
            phase: Phase::Untouched,
        }
    }

    /// Goes on with a saved paper, or gives `None` if that is damaged.
    pub fn resume(sheet: &AnswerSheet) -> Option<Self> {
        if sheet.paper.len() != EXAM_LENGTH {
            return None;
        }
        Some(Self {
            questions: sheet
                .paper
                .iter()
                .map(ExamQuestion::new)
                .collect::<Option<_>>()?,
            sheet: sheet.clone(),
            phase: Phase::Begun,
        })
    }

    pub fn handle(&mut self, event: Event) -> Vec<Line> {
        if self.results().is_some() {
            return Vec::new();
        }
        let place = match event {
            Event::Write { row, response } => self.write(row, response),
            Event::Turn(index) => self.turn(index),
            Event::HandIn => return self.hand_in(),
        };
        let Some(place) = place else {
            return Vec::new();
        };
        self.sheet.note(&place);
        let mut lines = Vec::new();
        if let Phase::Untouched = self.phase {
            self.phase = Phase::Begun;
            lines.push(Line::Place(Place::of_paper(
                &self.sheet.id,
                &self.sheet.paper,
            )));
        }
        lines.push(Line::Place(place));
        lines
    }

    /// The line that saves a response, or `None` if it changes nothing.
    fn write(&self, row: usize, response: Response) -> Option<Place> {
        let is_same = match self.answer(row) {
            Some(written) => *written == response,
            None => response.is_blank(),
        };
        if is_same || row >= self.quiz()?.form.turns() {
            return None;
        }
        Some(Place::of_exam_answer(
            &self.sheet.id,
            self.sheet.at,
            row,
            response,
        ))
    }

    /// The line that saves a turn to another page, or `None` if it changes nothing.
    fn turn(&self, index: usize) -> Option<Place> {
        if index == self.sheet.at || index > self.questions.len() {
            return None;
        }
        Some(Place::in_exam(&self.sheet.id, index))
    }

    /// The score is saved last. If that is never reached, the answers count only once when it is
    /// handed in again.
    fn hand_in(&mut self) -> Vec<Line> {
        let results = Results::new(&self.questions, &self.sheet);
        let mut lines = Vec::new();
        for (index, question) in results.questions.iter().enumerate() {
            if let Some(record) = question.record() {
                lines.push(Line::Record(
                    record.with_id(format!("{}-{index}", self.sheet.id)),
                ));
            }
        }
        lines.push(Line::Place(Place::of_hand_in(
            &self.sheet.id,
            results.score(),
        )));
        self.phase = Phase::Marked(Arc::new(results));
        lines
    }

    /// The index of the question on show.
    pub fn at(&self) -> usize {
        self.sheet.at
    }

    /// The question on show, or `None` on the page for handing in.
    pub fn quiz(&self) -> Option<&Arc<Quiz>> {
        Some(&self.questions.get(self.sheet.at)?.quiz)
    }

    /// What stands in the question on show, or in this row of its table.
    pub fn answer(&self, row: usize) -> Option<&Response> {
        self.sheet.answer(self.sheet.at, row)
    }

    pub fn answered(&self, index: usize) -> Answered {
        let row_count = self.questions[index].quiz.form.turns();
        let written = (0..row_count)
            .filter_map(|row| self.sheet.answer(index, row))
            .count();
        if written == 0 {
            Answered::No
        } else if written < row_count {
            Answered::Partly
        } else {
            Answered::Yes
        }
    }

    /// Why a typed line or row cannot be marked as an answer to a question. That gives nothing
    /// away.
    pub fn why_unreadable(&self, index: usize, row: usize, response: &Response) -> Option<Prose> {
        let quiz = &self.questions[index].quiz;
        match (&quiz.form, response) {
            (Form::FillTable(table), Response::Row(cells)) => table.judge(row, cells).err(),
            _ => quiz.judge(row, response).err(),
        }
    }

    pub fn has_unreadable_answer(&self, index: usize) -> bool {
        (0..self.questions[index].quiz.form.turns()).any(|row| {
            let answer = self.sheet.answer(index, row);
            answer.is_some_and(|answer| self.why_unreadable(index, row, answer).is_some())
        })
    }

    /// The results, or `None` until the paper has been handed in.
    pub fn results(&self) -> Option<&Arc<Results>> {
        match &self.phase {
            Phase::Marked(results) => Some(results),
            Phase::Untouched | Phase::Begun => None,
        }
    }
}
