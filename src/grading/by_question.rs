//! How the class did on each question.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::asked::Asked;
use super::by_student::Counts;
use super::class_work::ClassWork;
use super::mark::Mark;
use super::marker::Marker;
use crate::choice::Choice;
use crate::diagnosis::{Mistake, Skill};
use crate::explain::text::{clip_end, grouped};
use crate::export::{Status, mistakes_in_words};
use crate::files::Origin;

const MAX_QUESTIONS: usize = 100_000;
/// Over all the questions. A wrong answer that is first met after so many others is not a common
/// one.
const MAX_WRONG_ANSWERS: usize = 200_000;
const MAX_ANSWER_COLUMNS: usize = 200;

pub(super) struct QuestionResult {
    /// The question's expression or, with none, its words.
    pub question: String,
    pub task: String,
    pub expected: String,
    pub counts: Counts,
    /// The built-in lesson that teaches it.
    lesson: Option<String>,
    /// The lesson that it was answered alone in, if it was.
    homework: Option<String>,
    /// The wrong answers, by their text without its spaces.
    wrong_answers: HashMap<String, WrongAnswer>,
}

pub(super) struct WrongAnswer {
    pub text: String,
    pub count: usize,
    pub mistakes: Vec<&'static str>,
    together: bool,
    /// How many different ones came before it.
    place: usize,
}

impl WrongAnswer {
    pub fn cause(&self) -> String {
        mistakes_in_words(&self.mistakes, self.together)
    }
}

impl QuestionResult {
    fn new(mark: &Mark) -> Self {
        let asked = &mark.asked;
        let has_expression = !asked.expression().is_empty();
        Self {
            question: if has_expression {
                asked.expression()
            } else {
                &asked.row.words
            }
            .to_owned(),
            task: if has_expression {
                asked.task()
            } else {
                asked.ask().to_string()
            },
            expected: asked.expected.clone(),
            counts: Counts::default(),
            lesson: asked.lesson().map(str::to_owned),
            homework: None,
            wrong_answers: HashMap::new(),
        }
    }

    /// The wrong answer that was given most often. Of two that are as common, it is the earlier.
    pub fn commonest_wrong(&self) -> Option<&WrongAnswer> {
        self.wrong_answers
            .values()
            .min_by_key(|it| (usize::MAX - it.count, it.place))
    }

    /// The lesson on the commonest mistake, or else on the question. `None` if every answer is
    /// right.
    pub fn lesson(&self) -> Option<&str> {
        if self.counts.right == self.counts.total() {
            return None;
        }
        let mistake = self
            .commonest_wrong()
            .and_then(|it| Mistake::from_name(it.mistakes.first()?));
        mistake
            .and_then(Skill::of)
            .map(Skill::lesson)
            .or(self.lesson.as_deref())
    }

    /// `room` is how many more different wrong answers may be kept.
    fn take(&mut self, mark: &Mark, room: &mut usize) {
        self.counts.add(mark.status);
        if mark.status != Status::Wrong {
            return;
        }
        let text = clip_end(&mark.read, MAX_ANSWER_COLUMNS);
        let place = self.wrong_answers.len();
        if let Some(known) = self.wrong_answers.get_mut(&without_gaps(&text)) {
            known.count += 1;
        } else if *room > 0 || place == 0 {
            *room = room.saturating_sub(1);
            let mistakes = mark.marked().mistakes.clone();
            let together = mark.marked().together;
            self.wrong_answers.insert(
                without_gaps(&text),
                WrongAnswer {
                    text,
                    count: 1,
                    mistakes,
                    together,
                    place,
                },
            );
        }
    }
}

fn without_gaps(text: &str) -> String {
    text.to_lowercase().replace([' ', ','], "")
}

/// What two rows share if they answer one question, however its expression is spaced.
fn identity_of(asked: &Asked) -> String {
    // A question that was marked in class has a right answer only where someone gave it.
    let last = if asked.is_marked_already {
        &asked.row.particulars.step
    } else {
        &asked.expected
    };
    [
        asked.row.id.as_str(),
        &asked.expression().replace(' ', ""),
        &asked.task(),
        last,
    ]
    .join("\n")
}

/// The result of each question, in the order in which they are first met. It fails if there are too
/// many.
pub(super) fn question_results(
    class: &ClassWork,
    marker: &mut Marker<'_>,
) -> Result<Vec<QuestionResult>, String> {
    let mut results: Vec<QuestionResult> = Vec::new();
    let mut places = HashMap::new();
    let mut room = MAX_WRONG_ANSWERS;
    let mut workers: BTreeMap<String, HashSet<u32>> = BTreeMap::new();
    for row in (0..class.rows.count).filter(|&row| class.counts(row)) {
        let origin = class.rows.get(row).origin();
        for mark in marker.mark_row(&class.rows, row) {
            let asked = &mark.asked;
            let place = *places.entry(identity_of(asked)).or_insert(results.len());
            if place == MAX_QUESTIONS {
                let limit = grouped(MAX_QUESTIONS);
                return Err(format!(
                    "--by question is limited to {limit} different questions"
                ));
            } else if place == results.len() {
                results.push(QuestionResult::new(&mark));
            }
            results[place].take(&mark, &mut room);
            if let Origin::Alone { .. } = origin {
                let lesson = results[place]
                    .homework
                    .get_or_insert_with(|| asked.row.lesson.clone());
                let student = class.students.groups.first_of(row) as u32;
                workers.entry(lesson.clone()).or_default().insert(student);
            }
        }
    }
    // Someone who works alone leaves no row for a question that they skip.
    for result in &mut results {
        if let Some(workers) = result.homework.as_ref().and_then(|it| workers.get(it)) {
            result.counts.blank += workers.len().saturating_sub(result.counts.total());
        }
    }
    Ok(results)
}
