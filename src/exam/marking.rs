//! Marks an exam that has been handed in.

use std::sync::Arc;

use super::paper::ExamQuestion;
use crate::diagnosis::{Mistake, Skill};
use crate::explain::Prose;
use crate::profile::{Evidence, Finding, Profile};
use crate::progress::{AnswerSheet, ExamScore, Record};
use crate::question::{Cause, FirstAnswer, Form, Judgement, Quiz, Response, TraceTable};

#[derive(Clone, Debug)]
pub(crate) enum RowMark {
    Right,
    /// The row carries an earlier slip on, and is otherwise right.
    Follows,
    Wrong(Arc<Judgement>),
    Blank,
}

impl RowMark {
    pub fn earns_its_share(&self) -> bool {
        matches!(self, Self::Right | Self::Follows)
    }
}

pub(crate) struct MarkedQuestion {
    pub quiz: Arc<Quiz>,
    /// The name of the lesson to go to: that of its cause, or else that of the question's kind.
    pub lesson: &'static str,
    /// The verdict, or `None` if nothing was written.
    pub verdict: Option<Arc<Judgement>>,
    /// Whether the verdict is about the answer, and not about its being unreadable.
    is_readable: bool,
    /// Each row of a table as it was written, with its mark.
    pub rows: Vec<([String; 2], RowMark)>,
}

impl MarkedQuestion {
    fn new(question: &ExamQuestion, sheet: &AnswerSheet, index: usize) -> Self {
        let mut marked = Self {
            quiz: question.quiz.clone(),
            lesson: question.lesson,
            verdict: None,
            is_readable: true,
            rows: Vec::new(),
        };
        if let Form::FillTable(table) = &question.quiz.form {
            marked.rows = mark_rows(table, sheet, index);
            marked.verdict = judge_table(&marked.rows).map(Arc::new);
        } else if let Some(response @ Response::Text(text)) = sheet.answer(index, 0) {
            let verdict = question.quiz.judge(0, response);
            marked.is_readable = verdict.is_ok();
            marked.verdict = Some(verdict.unwrap_or_else(|reason| unreadable(text, reason)));
        }
        if let Some(skill) = marked.mistakes().into_iter().find_map(Skill::of) {
            marked.lesson = skill.lesson();
        }
        marked
    }

    pub fn is_right(&self) -> bool {
        self.verdict
            .as_ref()
            .is_some_and(|verdict| verdict.is_right())
    }

    fn mistakes(&self) -> Vec<Mistake> {
        self.verdict
            .as_ref()
            .map(|verdict| verdict.mistakes())
            .unwrap_or_default()
    }

    /// What the answer shows of the student's rules. It is `None` if the answer is blank or cannot
    /// be read, as far as its first wrong row.
    fn evidence(&self) -> Option<Arc<Evidence>> {
        let mut responses = Vec::new();
        for (cells, mark) in &self.rows {
            if let RowMark::Blank = mark {
                break;
            }
            responses.push(Response::Row(cells.clone()));
        }
        if self.rows.is_empty() {
            responses.push(Response::Text(self.verdict.as_ref()?.answer.clone()));
        }
        let answer = FirstAnswer::mark(&self.quiz, responses).ok()?;
        Some(Evidence::new(self.quiz.clone(), answer))
    }

    /// What it has earned of its one mark, in thousandths.
    pub fn thousandths(&self) -> usize {
        if self.rows.is_empty() {
            return if self.is_right() { 1000 } else { 0 };
        }
        let earning = self.rows.iter().filter(|(_, mark)| mark.earns_its_share());
        1000 * earning.count() / self.rows.len()
    }

    /// What it counts for in the student's progress. An answer that is blank or cannot be read
    /// counts for nothing.
    pub(super) fn record(&self) -> Option<Record> {
        if self.verdict.is_none() || !self.is_readable {
            return None;
        }
        Some(Record::new(
            self.quiz.topic,
            self.is_right(),
            0,
            &self.mistakes(),
        ))
    }
}

fn unreadable(text: &str, reason: Prose) -> Arc<Judgement> {
    Arc::new(Judgement::new(text.trim(), Cause::Unknown, reason))
}

fn mark_rows(table: &TraceTable, sheet: &AnswerSheet, index: usize) -> Vec<([String; 2], RowMark)> {
    let mut rows = Vec::new();
    let mut before = None;
    for row in 0..table.rows.len() {
        let Some(Response::Row(cells)) = sheet.answer(index, row) else {
            rows.push((Default::default(), RowMark::Blank));
            before = None;
            continue;
        };
        let verdict = table.judge(row, cells);
        let mark = if verdict.as_ref().is_ok_and(Judgement::is_right) {
            RowMark::Right
        } else if before.is_some_and(|before| table.follows(row, before, cells)) {
            RowMark::Follows
        } else {
            RowMark::Wrong(verdict.map_or_else(|reason| unreadable("", reason), Arc::new))
        };
        rows.push((cells.clone(), mark));
        before = Some(cells);
    }
    rows
}

/// The verdict on a whole table is that on its first wrong row. `None` if all of it is blank.
fn judge_table(rows: &[([String; 2], RowMark)]) -> Option<Judgement> {
    if rows.iter().all(|(_, mark)| matches!(mark, RowMark::Blank)) {
        return None;
    }
    let earning = rows
        .iter()
        .filter(|(_, mark)| mark.earns_its_share())
        .count();
    if earning == rows.len() {
        return Some(Judgement::new(
            "",
            Cause::Right,
            "Correct: every row was right.",
        ));
    }
    let share = format!(
        "{earning} of the {} rows earned their share of the mark.",
        rows.len()
    );
    for (_, mark) in rows {
        if let RowMark::Wrong(first) = mark {
            return Some(Judgement {
                words: format!("{share} {}", first.words).into(),
                ..Judgement::clone(first)
            });
        }
    }
    Some(Judgement::new(
        "",
        Cause::Unknown,
        format!("{share} The others are blank."),
    ))
}

pub(crate) struct Results {
    pub questions: Vec<MarkedQuestion>,
    /// The wrong rules that each spoiled several answers. Their answers are indexes of its
    /// questions.
    pub findings: Vec<Finding>,
}

impl Results {
    pub(super) fn new(questions: &[ExamQuestion], sheet: &AnswerSheet) -> Self {
        let mut marked = Vec::new();
        let mut answers = Vec::new();
        let mut answered = Vec::new();
        for (index, question) in questions.iter().enumerate() {
            marked.push(MarkedQuestion::new(question, sheet, index));
            if let Some(evidence) = marked[index].evidence() {
                answers.push(evidence);
                answered.push(index);
            }
        }
        let mut findings = Profile::of(&answers).findings;
        // The cause of a single miss is in its own verdict.
        findings.retain(|finding| finding.answers.len() > 1);
        // Where two rules have a part in one answer, the lesson is that of the first.
        for finding in findings.iter_mut().rev() {
            finding.answers = finding.answers.iter().map(|&at| answered[at]).collect();
            if let Some(skill) = finding.skill() {
                for &index in &finding.answers {
                    marked[index].lesson = skill.lesson();
                }
            }
        }
        Self {
            questions: marked,
            findings,
        }
    }

    pub fn score(&self) -> ExamScore {
        marks_of(self.questions.iter().map(MarkedQuestion::thousandths).sum())
    }

    /// The marks that were lost in the questions that a wrong rule spoiled.
    pub fn cost_of(&self, finding: &Finding) -> ExamScore {
        let spoiled = finding.answers.iter().map(|&index| &self.questions[index]);
        marks_of(spoiled.map(|it| 1000 - it.thousandths()).sum())
    }
}

/// To the nearest tenth, but a part of a mark is never shown as a whole one.
fn marks_of(thousandths: usize) -> ExamScore {
    ExamScore {
        whole: thousandths / 1000,
        tenths: ((thousandths % 1000 + 50) / 100).min(9),
    }
}
