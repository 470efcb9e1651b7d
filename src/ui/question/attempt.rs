//! One student's go at one question.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::keys::{
    AnswerCommand, HINTING, MORE, MOVES, POINTING, READING, REPLAYING, SENDING, TABLE,
    TYPED_ANSWER, VOTING,
};
use super::more::More;
use super::moves::Moves;
use super::table::TraceTable;
use super::{by_touch, cars_view, moves_view, poll_view, table_view};
use crate::diagnosis::{Mistake, describe_mistake};
use crate::explain::{Prose, code};
use crate::lesson::{Lesson, Setup, View};
use crate::practice::{Cause, Form, Judgement, Quiz, Wanted, hints_for};
use crate::progress::Record;
use crate::question::Mark;
use crate::syntax::TokenId;
use crate::ui::keymap::{Keymap, WHILE_TYPING};
use crate::ui::layer::Effect;
use crate::ui::motion::Ride;
use crate::ui::state::{Slideshow, Staged};
use crate::ui::theme::{BAD, PENDING};
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::line_edit::LineEdit;
use crate::ui::widgets::messages::Scroll;
use crate::ui::{Canvas, Input};

const MAX_HINTS_SHOWN: usize = 2;

/// All in which those who ask differ.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Policy {
    /// There are hints. A first wrong answer gets a nudge, and a second gets the right one.
    Learning,
    /// The same, but the right answer is never shown, so there is always another try.
    Checking,
    /// There are no hints, and the verdict waits for [`Attempt::reveal`]. Until then the answer can be changed.
    Examining,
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
    /// The last answer, move or row was wrong, and is to be tried again.
    Nudged(Vec<Prose>),
    /// A move or a row was wrong twice, and has been explained.
    Corrected(Prose),
    /// Given, but its verdict is held back.
    Sent(Arc<Judgement>),
    Judged(Arc<Judgement>),
    Skipped,
}

/// What a command has led to.
#[derive(Default)]
pub(crate) struct Reply {
    pub effects: Vec<Effect>,
    /// Given when the answer is complete.
    pub verdict: Option<Arc<Judgement>>,
}

pub(crate) struct Attempt {
    quiz: Arc<Quiz>,
    pub(super) policy: Policy,
    pub(super) staged: Staged,
    pub(super) work: Work,
    pub(super) phase: Phase,
    /// What to say at first, to someone who is new to this kind of question.
    pub(super) introduction: Option<Prose>,
    pub(super) scroll: Scroll,
    /// Every wrong answer, move or row so far, each with the turn that it was given in.
    pub(super) misses: Vec<(usize, Arc<Judgement>)>,
    /// The hints that have been given, which stay as they were when the typing changes.
    hints: Vec<Prose>,
    hints_used: usize,
}

impl Attempt {
    pub fn new(quiz: Arc<Quiz>, policy: Policy) -> Self {
        let work = match quiz.form {
            Form::Choose(_) => Work::Choosing,
            Form::Type(_) => Work::Typing(LineEdit::new("", Quiz::MAX_CHARS)),
            Form::Point => Work::Pointing(None),
            Form::Move { until } => Work::Moving(Moves::new(quiz.stepper.clone(), until)),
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
            misses: Vec::new(),
            hints: Vec::new(),
            hints_used: 0,
        }
    }

    pub fn introduced_by(self, introduction: Option<Prose>) -> Self {
        Self {
            introduction,
            ..self
        }
    }

    pub fn quiz(&self) -> &Quiz {
        &self.quiz
    }

    pub fn typed(&self) -> &str {
        if let Work::Typing(line) = &self.work {
            line.text()
        } else {
            ""
        }
    }

    /// Whether the arrows now belong to the answer.
    pub fn has_begun(&self) -> bool {
        match &self.work {
            Work::Choosing => false,
            Work::Typing(line) => !line.text().is_empty(),
            // The way on lies past the last token.
            Work::Pointing(at) => *at != Some(self.quiz.question.expression.count() - 1),
            Work::Moving(moves) => moves.made() > 0,
            Work::Filling(table) => table.has_begun(),
        }
    }

    pub fn is_over(&self) -> bool {
        matches!(self.phase, Phase::Judged(_) | Phase::Skipped)
    }

    /// The verdict, once it is shown.
    pub fn verdict(&self) -> Option<&Arc<Judgement>> {
        if let Phase::Judged(verdict) = &self.phase {
            Some(verdict)
        } else {
            None
        }
    }

    /// The answer that waits for its verdict to be shown.
    pub fn sent(&self) -> Option<&Arc<Judgement>> {
        if let Phase::Sent(sent) = &self.phase {
            Some(sent)
        } else {
            None
        }
    }

    /// Which move or row is due. Any other answer is given in one turn.
    fn turn(&self) -> usize {
        match &self.work {
            Work::Moving(moves) => moves.made(),
            Work::Filling(table) => table.given.len(),
            Work::Choosing | Work::Typing(_) | Work::Pointing(_) => 0,
        }
    }

    pub(super) fn is_second_try(&self) -> bool {
        self.misses
            .last()
            .is_some_and(|(turn, _)| *turn == self.turn())
    }

    /// What it has earned. `None` until there has been a whole answer or a wrong try.
    pub fn mark(&self) -> Option<Mark> {
        let has_missed_twice = self.misses.windows(2).any(|pair| pair[0].0 == pair[1].0);
        match (self.verdict(), self.misses.is_empty()) {
            (Some(verdict), true) => Some(if verdict.is_right() {
                Mark::Right
            } else {
                Mark::Wrong
            }),
            (Some(_), false) if self.policy != Policy::Examining && !has_missed_twice => {
                Some(Mark::SecondTry)
            }
            (_, false) => Some(Mark::Wrong),
            (None, true) => None,
        }
    }

    fn wrong_answers(&self) -> impl Iterator<Item = &Arc<Judgement>> {
        self.misses
            .iter()
            .map(|(_, miss)| miss)
            .chain(self.verdict().filter(|verdict| !verdict.is_right()))
    }

    /// The mistakes that were made, each once.
    pub fn mistakes(&self) -> Vec<Mistake> {
        let mut mistakes = Vec::new();
        for mistake in self.wrong_answers().flat_map(|wrong| wrong.mistakes()) {
            if !mistakes.contains(&mistake) {
                mistakes.push(mistake);
            }
        }
        mistakes
    }

    /// What it has earned, as it is saved.
    pub fn record(&self) -> Option<Record> {
        Some(Record::new(
            self.quiz.topic,
            self.mark()? == Mark::Right,
            self.hints_used,
            &self.mistakes(),
        ))
    }

    pub fn keymap(&self) -> Keymap<AnswerCommand> {
        if !self.is_over() {
            return self.answering_keymap();
        }
        let has_more = self
            .verdict()
            .is_some_and(|verdict| !verdict.more.is_empty());
        Keymap::new(if has_more { MORE } else { &[] })
            .then(REPLAYING)
            .then(READING)
    }

    pub fn answering_keymap(&self) -> Keymap<AnswerCommand> {
        let keymap = match &self.work {
            Work::Choosing => {
                Keymap::new(&VOTING[..self.quiz.poll().map_or(0, |poll| poll.options.len())])
            }
            Work::Typing(_) if self.policy == Policy::Examining => {
                Keymap::new(SENDING).with_common(WHILE_TYPING)
            }
            Work::Typing(_) => Keymap::new(TYPED_ANSWER).with_common(WHILE_TYPING),
            Work::Pointing(_) => Keymap::new(POINTING),
            Work::Moving(_) => Keymap::new(MOVES),
            Work::Filling(table) => Keymap::new(TABLE)
                .without(|command| command == AnswerCommand::OtherCell && table.cells.len() == 1)
                .with_common(WHILE_TYPING),
        };
        let has_hints = self.policy != Policy::Examining
            && self
                .quiz
                .poll()
                .is_none_or(|poll| poll.asked_step.is_some());
        keymap
            .then(HINTING)
            .without(|command| command == AnswerCommand::Hint && !has_hints)
    }

    pub fn type_in(&mut self, input: &Input) -> Vec<Effect> {
        let line = match &mut self.work {
            _ if matches!(self.phase, Phase::Judged(_) | Phase::Skipped) => return Vec::new(),
            Work::Typing(line) => line,
            Work::Filling(table) if !table.is_over() => table.cell_for(input),
            Work::Pointing(at) if let &Input::Pick(place) = input => {
                *at = TokenId::try_from(place)
                    .ok()
                    .filter(|&id| id < self.quiz.question.expression.count())
                    .or(*at);
                return Vec::new();
            }
            Work::Choosing | Work::Pointing(_) | Work::Moving(_) | Work::Filling(_) => {
                return Vec::new();
            }
        };
        let before = line.text().to_owned();
        let notice = line.handle(input);
        if matches!(self.phase, Phase::Sent(_)) && line.text() != before {
            self.phase = Phase::Open(Vec::new());
        }
        Vec::from_iter(notice.map(Effect::Tell))
    }

    pub fn handle(&mut self, command: AnswerCommand) -> Reply {
        let (last_token, from) = (
            self.quiz.question.expression.count().saturating_sub(1),
            self.staged.stepper().step(),
        );
        let mut reply = Reply::default();
        if !matches!(command, AnswerCommand::Scroll(_)) {
            self.scroll = Scroll::default();
        }
        let judged = match (command, &mut self.work) {
            (AnswerCommand::Choose(option), _) => self
                .quiz
                .poll()
                .map(|poll| Ok(poll.options[option].judgement.clone())),
            (AnswerCommand::Accept, &mut Work::Pointing(Some(at))) => {
                self.quiz.judge_pointing(at).map(Arc::new).map(Ok)
            }
            (AnswerCommand::Accept, Work::Typing(line)) => Some(self.quiz.judge_text(line.text())),
            (AnswerCommand::Accept, Work::Filling(table)) if !table.is_over() => {
                Some(table.judge_row(self.policy).map(Arc::new))
            }
            (AnswerCommand::Move(kind), Work::Moving(moves)) => {
                Some(Ok(Arc::new(moves.judge(kind))))
            }
            (command, work) => {
                match (command, work) {
                    (AnswerCommand::PointLeft, Work::Pointing(at)) => {
                        *at = Some(at.map_or(last_token, |at| at.saturating_sub(1)))
                    }
                    (AnswerCommand::PointRight, Work::Pointing(at)) => {
                        *at = Some(at.map_or(0, |at| (at + 1).min(last_token)))
                    }
                    (AnswerCommand::OtherCell, Work::Filling(table)) => table.next_cell(),
                    (AnswerCommand::Scroll(lines), _) => self.scroll.by(lines),
                    (AnswerCommand::Hint, _) => self.hint(),
                    (AnswerCommand::More, _) => {
                        reply.effects.extend(self.verdict().map(|verdict| {
                            Effect::open(More(verdict.more.clone(), Scroll::default()))
                        }));
                    }
                    (AnswerCommand::Replay, _) => reply.effects.push(self.replay()),
                    _ => {}
                }
                None
            }
        };
        match judged {
            Some(Ok(judgement)) => reply.verdict = self.take(judgement),
            Some(Err(reason)) => {
                self.phase = Phase::Open(
                    [
                        vec![format!("{reason} That costs nothing.").into()],
                        self.hints.clone(),
                    ]
                    .concat(),
                )
            }
            None => {}
        }
        if let Work::Moving(moves) = &self.work
            && self.staged.seek(moves.steps().0)
        {
            reply.effects.push(Effect::Ride {
                from: from.max(moves.steps().0 - 1),
                to: moves.steps().0,
            });
        }
        reply
    }

    /// Takes the judgement on one try, and gives the verdict on the whole if that try was the last.
    fn take(&mut self, judgement: Arc<Judgement>) -> Option<Arc<Judgement>> {
        let (is_right, was_second_try) = (judgement.is_right(), self.is_second_try());
        let is_piecewise = matches!(self.work, Work::Moving(_) | Work::Filling(_));
        // In an exam a whole answer can be replaced, and a row is built on the student's own last one.
        let counts = self.policy != Policy::Examining || (is_piecewise && self.misses.is_empty());
        if !is_right && counts && !self.repeats_last_miss(&judgement) {
            self.misses.push((self.turn(), judgement.clone()));
        } else if !is_right && counts {
            self.phase = Phase::Nudged(vec![
                format!("That is the same again. {}", judgement.nudge).into(),
            ]);
            return None;
        }
        if !is_right
            && self.policy != Policy::Examining
            && (!was_second_try || self.policy == Policy::Checking)
        {
            // A wrong rule can be named without giving the answer away, but a slip cannot.
            let names_rule = was_second_try && judgement.wrong_rule().is_some();
            self.phase = Phase::Nudged(vec![if names_rule {
                judgement.words.clone()
            } else {
                judgement.nudge.clone()
            }]);
            return None;
        }
        let is_complete = match &mut self.work {
            Work::Moving(moves) => moves.go_on(is_right),
            Work::Filling(table) => table.go_on(is_right, was_second_try, self.policy),
            Work::Choosing | Work::Typing(_) | Work::Pointing(_) => true,
        };
        if !is_complete {
            self.phase = match self.policy {
                Policy::Examining => Phase::Open(Vec::new()),
                _ if is_right => Phase::Open(Vec::from_iter(
                    Some(judgement.words.clone()).filter(|words| *words != Prose::default()),
                )),
                _ => Phase::Corrected(judgement.words.clone()),
            };
            return None;
        }
        let verdict = if is_piecewise {
            Arc::new(self.judge_all_turns(&judgement))
        } else {
            judgement
        };
        self.phase = if self.policy == Policy::Examining {
            Phase::Sent(verdict.clone())
        } else {
            Phase::Judged(verdict.clone())
        };
        Some(verdict)
    }

    /// Enter pressed twice must not use up the second try.
    fn repeats_last_miss(&self, judgement: &Judgement) -> bool {
        let is_typed = matches!(
            self.work,
            Work::Typing(_) | Work::Filling(_) | Work::Pointing(_)
        );
        let is_same = |(turn, last): &(usize, Arc<Judgement>)| {
            *turn == self.turn() && last.answer == judgement.answer
        };
        is_typed && self.misses.last().is_some_and(is_same)
    }

    fn judge_all_turns(&self, last: &Judgement) -> Judgement {
        let piece = if let Work::Moving(_) = self.work {
            "move"
        } else {
            "row"
        };
        let Some((_, first)) = self.misses.first() else {
            return Judgement::new(
                "",
                Cause::Right,
                format!("Correct: every {piece} was right."),
            );
        };
        let missed = self.misses.chunk_by(|one, next| one.0 == next.0).count();
        let named = self
            .mistakes()
            .first()
            .map(|&mistake| describe_mistake(mistake, &self.quiz.question.expression));
        let words = match named {
            _ if self.policy == Policy::Examining => first.words.to_string(),
            _ if !last.is_right() => last.words.to_string(),
            Some(mistake) => format!(
                "You had {} of {} {piece}s right at the first try. One miss is what one gets by {mistake}.",
                self.turn() - missed,
                self.turn()
            ),
            None => format!(
                "You had {} of {} {piece}s right at the first try.",
                self.turn() - missed,
                self.turn()
            ),
        };
        let rules = self.misses.iter().filter_map(|(_, miss)| miss.wrong_rule());
        let more = self
            .misses
            .iter()
            .map(|(_, miss)| miss.words.clone())
            .collect();
        Judgement {
            more,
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
                let all: Vec<_> = hints_for(&self.quiz, self.typed())
                    .iter()
                    .map(as_hint)
                    .collect();
                let new = all
                    .iter()
                    .find(|hint| !self.hints.contains(hint))
                    .filter(|_| self.hints_used <= all.len() || !self.typed().is_empty());
                // The newest matters most, and there is room for few.
                self.hints.splice(0..0, new.cloned());
                self.hints.iter().take(MAX_HINTS_SHOWN).cloned().collect()
            }
        });
    }

    /// The question in a visualizer, at the step that went wrong and with that mistake beside it.
    fn replay(&self) -> Effect {
        let question = &self.quiz.question;
        let miss = self
            .wrong_answers()
            .find(|wrong| wrong.wrong_rule().is_some())
            .or(self.wrong_answers().next());
        let is_by_hand =
            question.is_by_hand || matches!(self.quiz.form, Form::Type(Wanted::Brackets));
        let setup = Setup {
            step: miss
                .and_then(|miss| miss.wrong_step)
                .or(Some(self.quiz.stepper.step()))
                .filter(|_| !is_by_hand),
            wrong_rule: miss
                .and_then(|miss| miss.wrong_rule())
                .filter(|_| !is_by_hand),
            view: is_by_hand.then_some(View::ByHand),
            ..Setup::from(&self.quiz.run().settings)
        };
        let lesson = Lesson::single(question.expression.source().to_owned());
        Effect::Replay(Box::new(Slideshow::new(
            lesson,
            setup,
            question.settings.budget,
        )))
    }

    pub fn skip(&mut self) {
        self.phase = Phase::Skipped;
    }

    /// Shows the verdict that was held back.
    pub fn reveal(&mut self, verdict: Arc<Judgement>) {
        self.phase = Phase::Judged(verdict);
    }

    /// Whether the message only says how to answer.
    pub(super) fn has_nothing_to_say(&self) -> bool {
        matches!(&self.phase, Phase::Open(words) if words.is_empty()) && self.introduction.is_none()
    }

    /// What the student is being told, under a heading.
    pub(super) fn message(&self, waiting: impl FnOnce() -> Prose) -> (Heading, Vec<Prose>) {
        match &self.phase {
            Phase::Open(words) if words.is_empty() => {
                match self.introduction.clone().filter(|_| self.turn() == 0) {
                    Some(introduction) => (
                        Heading::new("A new kind of problem"),
                        vec![introduction, waiting()],
                    ),
                    None => (Heading::new(""), vec![waiting()]),
                }
            }
            Phase::Open(words) => (Heading::new(""), words.clone()),
            Phase::Nudged(words) => (
                Heading::styled("Not yet", PENDING).aside("try again"),
                words.clone(),
            ),
            Phase::Corrected(words) => (Heading::styled("✗ Not quite", BAD), vec![words.clone()]),
            Phase::Sent(_) => (
                Heading::new("Sent."),
                vec!["Your answer is in. You can still change it.".into()],
            ),
            Phase::Judged(verdict) => {
                let heading = match self.mark() {
                    Some(Mark::SecondTry) => Heading::styled("✓ Right at the second try", PENDING),
                    _ => Heading::verdict(verdict.is_right()),
                };
                (heading, vec![verdict.words.clone()])
            }
            Phase::Skipped => (
                Heading::new("Skipped"),
                vec![format!("The answer is {}.", code(self.quiz.answer())).into()],
            ),
        }
    }

    /// Draws that, and scrolls it where it does not fit.
    pub(super) fn draw_message(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        waiting: impl FnOnce() -> Prose,
    ) {
        let (heading, words) = self.message(waiting);
        self.scroll.draw(canvas, area, heading, &words);
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, ride: Option<Ride>) {
        match &self.work {
            Work::Choosing => poll_view::draw(self, canvas, area),
            _ if canvas.is_page() => by_touch::draw(self, canvas, area, ride),
            Work::Typing(_) | Work::Pointing(_) => cars_view::draw(self, canvas, area),
            Work::Moving(moves) => moves_view::draw(self, moves, canvas, area, ride),
            Work::Filling(table) => table_view::draw(self, table, canvas, area),
        }
    }
}

/// The rows to keep for a heading and what is said under it: three lines at 80 columns, and as much text at any width.
pub(super) fn message_rows(columns: u16) -> u16 {
    const MESSAGE_CHARS: u16 = 3 * 76;
    1 + MESSAGE_CHARS.div_ceil(columns.max(1)).max(3)
}

/// In a class, the teacher says when a verdict shows.
#[cfg(feature = "classroom")]
impl Attempt {
    /// Takes up an answer that was sent before, as by a student whose link then dropped.
    pub fn restore(&mut self, sent: Arc<Judgement>) {
        if let Work::Typing(line) = &mut self.work {
            line.set(&sent.answer);
        }
        self.scroll = Scroll::default();
        self.phase = Phase::Sent(sent);
    }

    /// Takes back a verdict, or the word that the answer was sent. What was typed stays.
    pub fn reopen(&mut self) {
        self.scroll = Scroll::default();
        self.phase = Phase::Open(Vec::new());
    }

    /// Whether it shows anything but the question and the answer that was sent.
    pub fn has_draft(&self) -> bool {
        match (&self.phase, &self.work) {
            _ if !self.scroll.is_at_top() => true,
            (Phase::Open(words), _) if !words.is_empty() => true,
            (Phase::Open(_), Work::Typing(line)) => !line.text().is_empty(),
            (Phase::Sent(sent), Work::Typing(line)) => {
                line.text() != sent.answer || line.cursor() < line.text().chars().count()
            }
            _ => false,
        }
    }
}
