//! One student's go at one question.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::keys::{AnswerCommand, HINTING, MOVES, POINTING, READING, SENDING, TABLE, TYPED_ANSWER, VOTING};
use super::moves::Moves;
use super::table::TraceTable;
use super::{cars_page, stage_page, table_page};
use crate::diagnosis::WrongRule;
use crate::explain::{Prose, code};
use crate::practice::{Cause, Form, Judgement, Quiz, hints_for};
use crate::syntax::TokenId;
use crate::ui::keymap::{Keymap, WHILE_TYPING};
use crate::ui::layer::Effect;
use crate::ui::motion::Ride;
use crate::ui::state::Staged;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::line_edit::LineEdit;
use crate::ui::widgets::messages::Scroll;
use crate::ui::{Canvas, Input};

const MOST_HINTS_SHOWN: usize = 3;

/// All in which lessons, practice and a class differ.
#[derive(Clone, Copy)]
pub(crate) struct Policy {
    has_hints: bool,
    /// Whether the verdict waits for [`Attempt::reveal`], so that the answer can be changed until then.
    holds_verdict: bool,
    /// Whether a typed answer is given under the stage.
    shows_stage: bool,
}

impl Policy {
    pub const PRACTICE: Self = Self { has_hints: true, holds_verdict: false, shows_stage: false };
    pub const LESSON: Self = Self { has_hints: false, holds_verdict: false, shows_stage: true };
    #[cfg(feature = "classroom")]
    pub const CLASS: Self = Self { has_hints: false, holds_verdict: true, shows_stage: true };
}

/// The answer, as far as it has been given.
pub(super) enum Work {
    Choosing,
    Typing(LineEdit),
    /// At no token at first, so that the arrow neither finds the fault nor rules one out.
    Pointing(Option<TokenId>),
    Moving(Moves),
    Filling(TraceTable),
}

pub(super) enum Phase {
    /// With what has been said about the work so far, if anything has.
    Open(Vec<Prose>),
    /// The last move or row was wrong.
    Corrected(Vec<Prose>),
    /// Given, but its verdict is held back.
    Sent(Arc<Judgement>),
    Judged(Arc<Judgement>),
    Skipped,
}

/// Where a move or a row went wrong, as a step of the right run.
#[derive(Clone, Copy)]
pub(super) struct WrongTurn {
    pub step: usize,
    pub rule: Option<WrongRule>,
}

/// What a command has led to.
#[derive(Default)]
pub(crate) struct Reply {
    pub ride: Option<Effect>,
    /// Given when the answer is complete.
    pub verdict: Option<Arc<Judgement>>,
}

pub(crate) struct Attempt {
    quiz: Arc<Quiz>,
    policy: Policy,
    pub(super) staged: Staged,
    pub(super) work: Work,
    pub(super) phase: Phase,
    /// What to say at first, to someone who is new to this kind of question.
    pub(super) introduction: Option<Prose>,
    pub(super) scroll: Scroll,
    wrong_turns: Vec<WrongTurn>,
    /// The hints that have been given, which stay as they were when the typing changes.
    hints: Vec<Prose>,
    hints_used: usize,
}

impl Attempt {
    pub fn new(quiz: Arc<Quiz>, policy: Policy) -> Self {
        let work = match quiz.form {
            Form::Choose(_) => Work::Choosing,
            Form::Type => Work::Typing(LineEdit::new("", Quiz::MOST_CHARS)),
            Form::Point => Work::Pointing(None),
            Form::Move => Work::Moving(Moves::new(quiz.stepper.clone())),
            Form::FillTable => Work::Filling(TraceTable::new(quiz.stepper.clone())),
        };
        Self {
            staged: Staged::new(quiz.stepper.clone()),
            quiz,
            policy,
            work,
            phase: Phase::Open(Vec::new()),
            introduction: None,
            scroll: Scroll::default(),
            wrong_turns: Vec::new(),
            hints: Vec::new(),
            hints_used: 0,
        }
    }

    pub fn introduced_by(self, introduction: Option<Prose>) -> Self {
        Self { introduction, ..self }
    }

    pub fn quiz(&self) -> &Quiz {
        &self.quiz
    }

    pub fn hints_used(&self) -> usize {
        self.hints_used
    }

    pub fn typed(&self) -> &str {
        if let Work::Typing(line) = &self.work { line.text() } else { "" }
    }

    pub fn is_over(&self) -> bool {
        matches!(self.phase, Phase::Judged(_) | Phase::Skipped)
    }

    /// The verdict, once it is shown.
    pub fn verdict(&self) -> Option<&Arc<Judgement>> {
        if let Phase::Judged(verdict) = &self.phase { Some(verdict) } else { None }
    }

    /// The same or, while the work goes on, the verdict that its wrong moves and rows have already earned.
    pub fn verdict_so_far(&self) -> Option<Arc<Judgement>> {
        let earned = || (!self.wrong_turns.is_empty()).then(|| Arc::new(self.judge_turns(Vec::new())));
        self.verdict().cloned().or_else(earned)
    }

    /// While moves are still being made, that is only once there is a wrong one to look at.
    pub fn can_be_replayed(&self) -> bool {
        self.is_over() || (matches!(self.work, Work::Moving(_)) && !self.wrong_turns.is_empty())
    }

    pub fn keymap(&self) -> Keymap<AnswerCommand> {
        let keymap = match &self.work {
            _ if self.is_over() => return Keymap::new(READING),
            Work::Choosing => Keymap::new(&VOTING[..self.quiz.poll().map_or(0, |poll| poll.options.len())]),
            Work::Typing(_) if self.policy.holds_verdict => Keymap::new(SENDING).with_common(WHILE_TYPING),
            Work::Typing(_) => Keymap::new(TYPED_ANSWER).with_common(WHILE_TYPING),
            Work::Pointing(_) => Keymap::new(POINTING),
            Work::Moving(_) => Keymap::new(MOVES),
            Work::Filling(_) => Keymap::new(TABLE).with_common(WHILE_TYPING),
        };
        keymap.then(HINTING).without(|command| command == AnswerCommand::Hint && !self.policy.has_hints)
    }

    pub fn type_in(&mut self, input: &Input) -> Vec<Effect> {
        let line = match &mut self.work {
            _ if matches!(self.phase, Phase::Judged(_) | Phase::Skipped) => return Vec::new(),
            Work::Typing(line) => line,
            Work::Filling(table) => table.cell_in_focus(),
            Work::Choosing | Work::Pointing(_) | Work::Moving(_) => return Vec::new(),
        };
        if let Phase::Sent(_) = self.phase {
            self.phase = Phase::Open(Vec::new());
        }
        Vec::from_iter(line.handle(input).map(Effect::Tell))
    }

    pub fn handle(&mut self, command: AnswerCommand) -> Reply {
        let last_token = self.quiz.question.expression.count() - 1;
        let mut reply = Reply::default();
        if !matches!(command, AnswerCommand::Scroll(_)) {
            self.scroll = Scroll::default();
        }
        match (command, &mut self.work) {
            (AnswerCommand::Scroll(lines), _) => self.scroll.by(lines),
            (AnswerCommand::Hint, _) => self.hint(),
            (AnswerCommand::Choose(option), _) => {
                reply.verdict = self.quiz.poll().map(|poll| poll.options[option].judgement.clone());
            }
            (AnswerCommand::PointLeft, Work::Pointing(at)) => {
                *at = Some(at.map_or(last_token, |at| at.saturating_sub(1)))
            }
            (AnswerCommand::PointRight, Work::Pointing(at)) => *at = Some(at.map_or(0, |at| (at + 1).min(last_token))),
            (AnswerCommand::Accept, &mut Work::Pointing(Some(at))) => {
                reply.verdict = self.quiz.judge_pointing(at).map(Arc::new)
            }
            (AnswerCommand::Accept, Work::Typing(line)) => match self.quiz.judge_text(line.text()) {
                Ok(verdict) => reply.verdict = Some(Arc::new(verdict)),
                Err(reasons) => {
                    let advice = vec!["That costs nothing: change it and try again.".into()];
                    self.phase = Phase::Open([reasons, advice, self.hints.clone()].concat());
                }
            },
            (AnswerCommand::OtherCell, Work::Filling(table)) => table.next_cell(),
            (AnswerCommand::Accept, Work::Filling(table)) => {
                let (words, wrong_turn) = table.check_row();
                let is_over = table.is_over();
                reply.verdict = self.take_turn(words, wrong_turn, is_over);
            }
            (AnswerCommand::Move(kind), Work::Moving(moves)) => {
                let (words, wrong_turn) = moves.make(kind, self.wrong_turns.len());
                let (from, to, is_over) = (self.staged.stepper().step(), moves.steps().0, moves.is_over());
                reply.ride = self.staged.seek(to).then_some(Effect::Ride { from, to });
                reply.verdict = self.take_turn(vec![words], wrong_turn, is_over);
            }
            _ => {}
        }
        if let Some(verdict) = reply.verdict.clone() {
            self.phase = if self.policy.holds_verdict { Phase::Sent(verdict) } else { Phase::Judged(verdict) };
        }
        reply
    }

    /// Notes one move or row. The whole is judged after the last, so that every mistake on the way is known.
    fn take_turn(&mut self, words: Vec<Prose>, wrong_turn: Option<WrongTurn>, is_last: bool) -> Option<Arc<Judgement>> {
        self.wrong_turns.extend(wrong_turn);
        if is_last {
            return Some(Arc::new(self.judge_turns(words)));
        }
        self.phase = if wrong_turn.is_some() { Phase::Corrected(words) } else { Phase::Open(words) };
        None
    }

    fn judge_turns(&self, words: Vec<Prose>) -> Judgement {
        let Some(first) = self.wrong_turns.first() else { return Judgement::new("", Cause::Right, words) };
        let mut rules: Vec<WrongRule> = Vec::new();
        for rule in self.wrong_turns.iter().filter_map(|turn| turn.rule) {
            if rules.iter().all(|earlier| earlier.mistake != rule.mistake) {
                rules.push(rule);
            }
        }
        let first_with_a_rule = self.wrong_turns.iter().find(|turn| turn.rule.is_some());
        Judgement {
            wrong_step: Some(first_with_a_rule.unwrap_or(first).step),
            ..Judgement::new("", Cause::blaming(rules), words)
        }
    }

    fn hint(&mut self) {
        let as_hint = |hint: &Prose| Prose::from(format!("{} {hint}", code("Hint:")));
        self.hints_used += 1;
        self.phase = Phase::Open(match &mut self.work {
            Work::Moving(moves) => vec![as_hint(&moves.hint())],
            Work::Filling(table) => vec![as_hint(&table.hint())],
            _ => {
                let new =
                    hints_for(&self.quiz, self.typed()).iter().map(as_hint).find(|hint| !self.hints.contains(hint));
                self.hints.extend(new);
                // The newest matter most, and there is room for few.
                self.hints.drain(..self.hints.len().saturating_sub(MOST_HINTS_SHOWN));
                self.hints.clone()
            }
        });
    }

    pub fn skip(&mut self) {
        self.phase = Phase::Skipped;
    }

    /// What the student is being told.
    pub(super) fn messages(&self) -> Vec<Prose> {
        match &self.phase {
            Phase::Open(words) | Phase::Corrected(words) => words.clone(),
            Phase::Sent(_) => vec!["Sent. You can still change it.".into()],
            Phase::Judged(verdict) => verdict.words.clone(),
            Phase::Skipped => {
                vec![format!("Skipped, which costs nothing. The answer: {}.", code(self.quiz.answer())).into()]
            }
        }
    }

    pub(super) fn heading(&self) -> Heading {
        match &self.phase {
            Phase::Judged(verdict) => Heading::verdict(verdict.is_right()),
            Phase::Open(words) if words.is_empty() && self.introduction.is_some() => {
                Heading::new("A new kind of problem")
            }
            _ => Heading::new("Help"),
        }
    }

    /// Gives the room that it has no use for.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, ride: Option<Ride>) -> Rect {
        match &self.work {
            Work::Moving(moves) => return stage_page::draw_moves(self, moves, canvas, area, ride),
            Work::Filling(table) => table_page::draw(self, table, canvas, area),
            Work::Choosing => stage_page::draw_choosing(self, canvas, area),
            Work::Typing(line) if self.policy.shows_stage => stage_page::draw_typing(self, line, canvas, area),
            Work::Typing(_) | Work::Pointing(_) => return cars_page::draw(self, canvas, area),
        }
        Rect::ZERO
    }
}

/// In a class, the teacher says when a verdict shows.
#[cfg(feature = "classroom")]
impl Attempt {
    /// Takes up an answer that was sent before, as by a student whose link then dropped.
    pub fn restore(&mut self, sent: Arc<Judgement>) {
        if let Work::Typing(line) = &mut self.work {
            line.set(&sent.answer);
        }
        self.phase = Phase::Sent(sent);
    }

    pub fn reveal(&mut self, verdict: Arc<Judgement>) {
        self.phase = Phase::Judged(verdict);
    }

    /// Whether it shows anything but the question and the answer that was sent.
    pub fn has_draft(&self) -> bool {
        match (&self.phase, &self.work) {
            (Phase::Open(words), _) if !words.is_empty() => true,
            (Phase::Open(_), Work::Typing(line)) => !line.text().is_empty(),
            (Phase::Sent(sent), Work::Typing(line)) => {
                line.text() != sent.answer || line.cursor() < line.text().chars().count()
            }
            _ => false,
        }
    }
}
