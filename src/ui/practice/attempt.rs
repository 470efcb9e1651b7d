//! One problem being worked, and what the student is told about it.

use super::moves::{Moves, WrongTurn};
use super::table::TraceTable;
use crate::diagnosis::{Alignment, Exercise, Mistake, Outcome, Verdict, feedback, mark_answer};
use crate::explain::{Prose, cause, code, mention_typed};
use crate::machine::MoveKind;
use crate::practice::{Problem, hints_for, introduction};
use crate::syntax::TokenId;
use crate::ui::keymap::Command;
use crate::ui::widgets::line_edit::LineEdit;

const MOST_HINTS_SHOWN: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Right,
    Wrong,
    Skipped,
}

pub(super) enum Work {
    Typing(LineEdit),
    /// At no token at first, so that the arrow neither finds the fault nor rules one out.
    Pointing(Option<TokenId>),
    Moving(Box<Moves>),
    Filling(Box<TraceTable>),
}

pub(super) struct Attempt {
    pub problem: Problem,
    pub work: Work,
    pub messages: Vec<Prose>,
    /// Whether the messages are about something wrong.
    pub corrects: bool,
    pub hints_used: usize,
    /// Set by the first answer, which is the one that counts.
    pub mark: Option<Mark>,
    pub wrong_turn: Option<WrongTurn>,
    /// A wrong answer, lined up with the right one.
    pub alignment: Option<Alignment>,
    pub is_over: bool,
    /// Whether it is the student's first problem of its drill.
    pub is_first_of_drill: bool,
    /// The hints that have been given, which stay as they were when the typing changes.
    hints: Vec<Prose>,
}

impl Attempt {
    pub fn new(problem: Problem, most_chars: usize) -> Self {
        let work = match problem.exercise {
            Exercise::Errors => Work::Pointing(None),
            Exercise::Moves => Work::Moving(Box::new(Moves::new(problem.question.right_run()))),
            Exercise::Trace(_) => Work::Filling(Box::new(TraceTable::new(&problem.question, most_chars.min(1000)))),
            Exercise::Postfix | Exercise::Prefix | Exercise::Evaluate | Exercise::Infix => {
                Work::Typing(LineEdit::new("", most_chars.min(200)))
            }
        };
        Self {
            problem,
            work,
            messages: Vec::new(),
            corrects: false,
            hints_used: 0,
            mark: None,
            wrong_turn: None,
            alignment: None,
            is_over: false,
            is_first_of_drill: false,
            hints: Vec::new(),
        }
    }

    /// If the command gives the answer that counts, returns the mistakes that it is put down to.
    pub fn obey(&mut self, command: Command) -> Option<Vec<Mistake>> {
        let last_token = self.problem.question.expression.count() - 1;
        let was_marked = self.mark.is_some();
        let was_correcting = std::mem::take(&mut self.corrects);
        let mut mistakes = Vec::new();
        match (command, &mut self.work) {
            (Command::Hint, _) => self.hint(),
            (Command::Skip, _) => {
                self.messages =
                    vec![format!("Skipped, which costs nothing. The answer: {}.", code(self.problem.answer())).into()];
                self.is_over = true;
            }
            (Command::Back, Work::Pointing(at)) => *at = Some(at.map_or(last_token, |at| at.saturating_sub(1))),
            (Command::Next, Work::Pointing(at)) => *at = Some(at.map_or(0, |at| (at + 1).min(last_token))),
            (Command::Accept, &mut Work::Pointing(Some(at))) => self.point(at),
            (Command::Accept, Work::Typing(line)) => {
                let verdict = mark_answer(&self.problem.question, line.text()).ok()?;
                mistakes = self.judge(&verdict);
            }
            (Command::Next, Work::Filling(table)) => {
                table.next_cell();
                self.corrects = was_correcting;
            }
            (Command::Accept, Work::Filling(_)) => mistakes = self.check_row(),
            (Command::Move(kind), _) => mistakes = self.make_move(kind),
            _ => {}
        }
        (!was_marked && self.mark.is_some()).then_some(mistakes)
    }

    fn hint(&mut self) {
        self.hints_used += 1;
        self.messages = match &mut self.work {
            Work::Moving(moves) => vec![as_hint(&moves.hint())],
            Work::Filling(table) => vec![as_hint(&table.hint())],
            work => {
                let typed = if let Work::Typing(line) = work { line.text() } else { "" };
                let new = hints_for(&self.problem, typed).iter().map(as_hint).find(|hint| !self.hints.contains(hint));
                self.hints.extend(new);
                // The newest matter most, and there is room for few.
                self.hints.drain(..self.hints.len().saturating_sub(MOST_HINTS_SHOWN));
                self.hints.clone()
            }
        };
    }

    pub fn introduction(&self) -> Option<Prose> {
        self.is_first_of_drill.then(|| introduction(self.problem.exercise.drill()))
    }

    fn finish(&mut self, right: bool) {
        self.mark.get_or_insert(if right { Mark::Right } else { Mark::Wrong });
        self.is_over = true;
        self.corrects = !right;
    }

    fn judge(&mut self, verdict: &Verdict) -> Vec<Mistake> {
        self.messages = feedback(verdict, false);
        match &verdict.outcome {
            Outcome::Unreadable(_) => {
                self.messages.push("That costs nothing: change it and try again.".into());
                self.messages.extend(self.hints.iter().cloned());
            }
            outcome => self.finish(matches!(outcome, Outcome::Right)),
        }
        let Some(diagnosis) = verdict.diagnosis() else { return Vec::new() };
        self.alignment = diagnosis.alignment.clone();
        let question = &self.problem.question;
        let asked_step = || question.asked_step(&question.right_run());
        let step = diagnosis.divergence.as_ref().map_or_else(asked_step, |divergence| divergence.step);
        self.wrong_turn = Some(WrongTurn { step, rule: diagnosis.rules.first().copied() });
        diagnosis.blamed().iter().map(|rule| rule.mistake).collect()
    }

    fn point(&mut self, at: TokenId) {
        let expression = &self.problem.question.expression;
        let Some(error) = expression.error() else { return };
        let right = self.problem.question.is_fault(at);
        let culprit = expression.culprit(error);
        let verdict = if right {
            "Correct.".to_owned()
        } else {
            format!("Wrong. The fault is at token {}, {}.", culprit + 1, mention_typed(expression, culprit))
        };
        self.messages = vec![verdict.into(), cause(expression, error).sentence()];
        self.wrong_turn = Some(WrongTurn { step: usize::MAX, rule: None });
        self.finish(right);
    }

    /// The table is judged when it is full, so that every row's mistake is known.
    fn check_row(&mut self) -> Vec<Mistake> {
        let Work::Filling(table) = &mut self.work else { return Vec::new() };
        let reply = table.check_row();
        self.messages = reply.words;
        self.corrects = reply.wrong_turn.is_some();
        if !table.is_over() {
            return Vec::new();
        }
        let mistakes = table.mistakes.clone();
        self.wrong_turn = table.first_wrong_turn;
        self.finish(self.wrong_turn.is_none());
        mistakes
    }

    fn make_move(&mut self, kind: MoveKind) -> Vec<Mistake> {
        let Work::Moving(moves) = &mut self.work else { return Vec::new() };
        let (words, wrong_turn) = moves.make(kind);
        self.messages = vec![words];
        if moves.is_over() {
            self.wrong_turn = moves.first_wrong_turn;
            self.finish(self.wrong_turn.is_none());
        } else if wrong_turn.is_some() {
            self.wrong_turn = wrong_turn;
            self.corrects = true;
            self.mark.get_or_insert(Mark::Wrong);
        }
        wrong_turn.and_then(|wrong_turn| wrong_turn.rule).map(|rule| rule.mistake).into_iter().collect()
    }
}

fn as_hint(hint: &Prose) -> Prose {
    format!("{} {hint}", code("Hint:")).into()
}
