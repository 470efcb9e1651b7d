//! A student's first try at a question, and the first try of someone who follows given wrong rules.

use std::sync::{Arc, PoisonError};

use super::forms::candidates::option_by;
use super::forms::form::Form;
use super::judgement::{Judgement, Unreadable};
use super::quiz::Quiz;
use super::response::Response;
use crate::choice::Choice;
use crate::diagnosis::{Question, Wanted, Way, WrongRule, answer_by, says_the_same};
use crate::lesson::Ask;
use crate::machine::MoveKind;

const MAX_ANSWERS_KEPT: usize = 1000;

/// Moves and rows go only as far as the first wrong one, since the student is put right after that.
#[derive(Clone, Debug)]
pub(crate) struct FirstAnswer {
    /// The response to each turn, of which there is at least one.
    pub responses: Vec<Response>,
    /// The verdict on the last of them.
    pub verdict: Arc<Judgement>,
}

impl FirstAnswer {
    /// The first answer to a question that is answered in one turn, with a line or a choice.
    #[cfg(feature = "classroom")]
    pub fn of_one_turn(quiz: &Quiz, verdict: &Arc<Judgement>) -> Self {
        let response = match quiz.poll() {
            Some(_) => Response::Choice(verdict.answer.clone()),
            None => Response::Text(verdict.answer.clone()),
        };
        Self {
            responses: vec![response],
            verdict: verdict.clone(),
        }
    }

    /// Marks a response for each turn, and drops those after the first that is wrong.
    pub fn mark(quiz: &Quiz, mut responses: Vec<Response>) -> Result<Self, Unreadable> {
        let turns = quiz.form.turns();
        for turn in 0..responses.len().min(turns) {
            let verdict = quiz.judge(turn, &responses[turn])?;
            if !verdict.is_right() || turn + 1 == turns {
                responses.truncate(turn + 1);
                return Ok(Self { responses, verdict });
            }
        }
        Err("The answer stops before the work is done.".into())
    }

    pub fn is_right(&self) -> bool {
        self.verdict.is_right()
    }

    /// The answer as a cell of results has it: `output, push` for moves, and
    /// `stack | output; stack | output` for a table.
    pub fn on_one_line(&self, quiz: &Quiz) -> String {
        let mut turns = Vec::new();
        for response in &self.responses {
            match (response, &quiz.form) {
                (Response::Move(kind), _) => turns.push(kind.to_string()),
                (Response::Row([stack, output]), Form::FillTable(table)) => {
                    let mut row = stack.trim().replace(" |", "|");
                    if table.cell_count() == 2 {
                        row += &format!(" | {}", output.trim());
                    }
                    turns.push(row.replace(';', ","));
                }
                _ => return self.verdict.answer.clone(),
            }
        }
        turns.join(if quiz.ask() == Ask::Table { "; " } else { ", " })
    }

    /// Marks an answer that [`Self::on_one_line`] wrote.
    pub fn from_one_line(quiz: &Quiz, text: &str) -> Result<Self, Unreadable> {
        let mut responses = Vec::new();
        match &quiz.form {
            Form::Choose(..) => responses.push(Response::Choice(text.to_owned())),
            Form::Type(_) | Form::Point(_) => responses.push(Response::Text(text.to_owned())),
            Form::Move(_) => {
                for name in text.split(',') {
                    let kind = MoveKind::from_name(name).ok_or("That is not a list of moves.")?;
                    responses.push(Response::Move(kind));
                }
            }
            Form::FillTable(table) => {
                for row in text.split(';') {
                    // The space before the bar is lost where a cell's ends are trimmed.
                    let row = format!(" {} ", row.trim());
                    let (stack, output) = match row.split_once(" | ") {
                        Some(cells) if table.cell_count() == 2 => cells,
                        _ => (row.as_str(), ""),
                    };
                    responses.push(Response::Row([stack.to_owned(), output.to_owned()]));
                }
            }
        }
        Self::mark(quiz, responses)
    }
}

impl Quiz {
    /// How an answer to it is worked out.
    pub fn way(&self) -> Way {
        match self.typed_question() {
            Some(question) => question.way(),
            None => Way::WithStack,
        }
    }

    /// What it asks, if the answer is a line of text or a choice among such lines.
    pub fn typed_question(&self) -> Option<&Question> {
        match &self.form {
            Form::Type(subject) => Some(&subject.question),
            Form::Choose(poll, Some(subject)) if poll.ask == Ask::Result => Some(&subject.question),
            _ => None,
        }
    }

    /// The first answer of someone who follows these rules. `None` if they lead to an error, or if
    /// no rule bears on it.
    pub fn responses_by(&self, rules: &[WrongRule]) -> Option<Vec<Response>> {
        let rules = self.rules_that_apply(rules);
        let mut known = self
            .answers_by
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        if let Some(responses) = known.get(&rules) {
            return responses.clone();
        }
        let responses = self.follow(&rules);
        if known.len() == MAX_ANSWERS_KEPT {
            known.clear();
        }
        known.insert(rules, responses.clone());
        responses
    }

    fn follow(&self, rules: &[WrongRule]) -> Option<Vec<Response>> {
        if let Some(question) = self.typed_question() {
            return Some(vec![Response::Text(answer_by(question, rules)?)]);
        }
        let mut responses = Vec::new();
        for turn in 0..self.form.turns() {
            let response = self.response_by(turn, rules)?;
            let is_right = Some(&response) == self.response_by(turn, &[]).as_ref();
            responses.push(response);
            if !is_right {
                break;
            }
        }
        Some(responses)
    }

    fn response_by(&self, turn: usize, rules: &[WrongRule]) -> Option<Response> {
        match &self.form {
            Form::Move(moves) => moves.kind_by(turn, rules).map(Response::Move),
            Form::FillTable(table) => Some(Response::Row(table.cells_by(turn, rules))),
            Form::Choose(poll, Some(subject)) => {
                option_by(subject.run(), poll.asked_step?, rules).map(Response::Choice)
            }
            Form::Choose(_, None) | Form::Type(_) | Form::Point(_) => None,
        }
    }

    /// Whether these rules give just this answer.
    pub fn is_given_by(&self, answer: &FirstAnswer, rules: &[WrongRule]) -> bool {
        let rules = self.rules_that_apply(rules);
        if rules.is_empty() {
            return answer.is_right();
        }
        let theirs = self.responses_by(&rules);
        let makes_no_difference = theirs == self.responses_by(&[]);
        if answer.is_right() || makes_no_difference {
            return answer.is_right() && makes_no_difference;
        }
        let Some(theirs) = theirs else {
            return false;
        };
        if let (Some(question), [Response::Text(theirs)]) = (self.typed_question(), &theirs[..]) {
            return says_the_same(question, &answer.verdict.answer, theirs, &rules);
        }
        if theirs.len() != answer.responses.len() {
            return false;
        }
        match (&self.form, theirs.last(), answer.responses.last()) {
            (Form::FillTable(table), Some(Response::Row(theirs)), Some(Response::Row(typed))) => {
                table.says_the_same(typed, theirs)
            }
            (_, theirs, given) => theirs == given,
        }
    }

    fn rules_that_apply(&self, rules: &[WrongRule]) -> Vec<WrongRule> {
        let Some(subject) = self.subject() else {
            return Vec::new();
        };
        let typed = self.typed_question();
        let is_whole_result = typed.is_some_and(|it| matches!(it.wanted, Wanted::Result));
        let mut rules = rules.to_vec();
        rules.retain(|rule| {
            rule.applies_to(
                &subject.question.expression,
                &subject.question.settings,
                self.way(),
            ) && (is_whole_result || rule.is_drilled())
        });
        rules
    }
}
