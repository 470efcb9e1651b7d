//! One problem being worked, and what the student is told about it.

use crate::choice::Choice;
use crate::explain::text::counted;
use crate::explain::{Prose, cause, code, describe_move, mention_typed, why};
use crate::machine::{Mistake, Move, MoveKind, Rules, Run};
use crate::practice::{Exercise, Outcome, Problem, Verdict, mistakes_behind_move};
use crate::syntax::TokenId;
use crate::ui::keymap::Command;
use crate::ui::line_edit::LineEdit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Right,
    Wrong,
    Skipped,
}

/// Where an answer went wrong, as a step of the right run.
#[derive(Clone, Copy)]
pub(super) struct Slip {
    pub step: usize,
    pub mistake: Option<Mistake>,
}

pub(super) enum Work {
    Typing(LineEdit),
    Pointing(TokenId),
    Moving(Box<Moves>),
}

pub(super) struct Moves {
    pub run: Run,
    /// The right moves with their steps. The last is the stop.
    all: Vec<(usize, Move)>,
    made: usize,
    /// How many hints the present move has had.
    hinted: usize,
    wrong: usize,
    /// The one that the finished problem is judged by.
    first_slip: Option<Slip>,
}

impl Moves {
    /// The step that the last move reached, and the step of the next.
    pub fn steps(&self) -> (usize, usize) {
        (self.made.checked_sub(1).map_or(0, |last| self.all[last].0), self.all[self.made].0)
    }

    /// Why a move is not the one, naming the token that it would have moved.
    fn refusal(&self, kind: MoveKind) -> String {
        let (run, (last, next)) = (&self.run, self.steps());
        let (scanned, top) = (run.scanned(&run.position(next)), run.operators(&run.position(last)).next());
        match (kind, if kind == MoveKind::Pop { top } else { scanned }) {
            (MoveKind::Discard, _) => "There is no pair of brackets to discard yet.".to_owned(),
            (MoveKind::Pop, None) => "The stack is empty, so there is nothing to pop.".to_owned(),
            (_, None) => format!("No token is left to {kind}."),
            (_, Some(token)) => format!("The move is not to {}.", describe_move(&run.expression, Move { kind, token })),
        }
    }

    /// The reason for the next move: the comparison that led to it, if there was one.
    fn reason(&self) -> Prose {
        let (last, next) = self.steps();
        why(&self.run, &self.run.position(if next > last + 1 { next - 1 } else { next }))
    }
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
    pub slip: Option<Slip>,
    pub is_over: bool,
}

impl Attempt {
    pub fn new(problem: Problem, most_chars: usize) -> Self {
        let work = match problem.exercise {
            Exercise::Errors => Work::Pointing(0),
            Exercise::Moves => {
                let run = problem.question.run_under(Rules::RIGHT);
                Work::Moving(Box::new(Moves {
                    all: run.moves().collect(),
                    run,
                    made: 0,
                    hinted: 0,
                    wrong: 0,
                    first_slip: None,
                }))
            }
            _ => Work::Typing(LineEdit::new("", most_chars.min(200))),
        };
        Self {
            problem,
            work,
            messages: Vec::new(),
            corrects: false,
            hints_used: 0,
            mark: None,
            slip: None,
            is_over: false,
        }
    }

    /// If the command gives the answer that counts, returns the mistakes that it is put down to.
    pub fn obey(&mut self, command: Command) -> Option<Vec<Mistake>> {
        let last_token = self.problem.question.expression.count() - 1;
        let was_marked = self.mark.is_some();
        self.corrects = false;
        let mut mistakes = Vec::new();
        match (command, &mut self.work) {
            (Command::Hint, _) => self.hint(),
            (Command::Skip, _) => {
                self.messages =
                    vec![format!("Skipped, which costs nothing. The answer: {}.", code(self.problem.answer())).into()];
                self.is_over = true;
            }
            (Command::Back, Work::Pointing(at)) => *at = at.saturating_sub(1),
            (Command::Next, Work::Pointing(at)) => *at = (*at + 1).min(last_token),
            (Command::Accept, &mut Work::Pointing(at)) => self.point(at),
            (Command::Accept, Work::Typing(line)) => {
                let verdict = Verdict::new(&self.problem.question, line.text()).ok()?;
                mistakes = self.judge(&verdict);
            }
            (Command::Move(kind), _) => mistakes = self.make_move(kind),
            _ => {}
        }
        (!was_marked && self.mark.is_some()).then_some(mistakes)
    }

    fn hint(&mut self) {
        self.hints_used += 1;
        let (hints, shown) = match &mut self.work {
            Work::Moving(moves) => {
                moves.hinted += 1;
                let general =
                    "Operands are output. An operator first pops what must be done before it, and is then pushed.";
                let next = format!("The move: {}.", describe_move(&moves.run.expression, moves.all[moves.made].1));
                let mut hints = vec![general.into(), moves.reason(), next.into()];
                // Each takes the place of the last, since the machine's panes need the room.
                hints.drain(..(moves.hinted - 1).min(2));
                (hints, 1)
            }
            _ => (self.problem.hints(), self.hints_used),
        };
        self.messages = hints.iter().take(shown).map(as_hint).collect();
    }

    fn finish(&mut self, right: bool) {
        self.mark.get_or_insert(if right { Mark::Right } else { Mark::Wrong });
        (self.is_over, self.corrects) = (true, !right);
    }

    fn judge(&mut self, verdict: &Verdict) -> Vec<Mistake> {
        self.messages = verdict.feedback(false);
        match &verdict.outcome {
            Outcome::Unreadable(_) => {
                self.messages.push("That costs nothing: change it and try again.".into());
                self.messages.extend(self.problem.hints().iter().take(self.hints_used).map(as_hint));
            }
            outcome => self.finish(matches!(outcome, Outcome::Right)),
        }
        let Some(diagnosis) = verdict.diagnosis() else { return Vec::new() };
        let question = &self.problem.question;
        let asked_step = || question.asked_step(&question.run_under(Rules::RIGHT));
        let step = diagnosis.parting.as_ref().map_or_else(asked_step, |parting| parting.step);
        self.slip = Some(Slip { step, mistake: diagnosis.mistakes.first().copied() });
        diagnosis.blamed().to_vec()
    }

    fn point(&mut self, at: TokenId) {
        let expression = &self.problem.question.expression;
        let Some(error) = expression.error() else { return };
        let (right, culprit) = (self.problem.question.is_fault(at), expression.culprit(error));
        let verdict = match right {
            true => "Correct.".to_owned(),
            false => format!("Wrong. The fault is at token {}, {}.", culprit + 1, mention_typed(expression, culprit)),
        };
        self.messages = vec![verdict.into(), cause(expression, error).sentence()];
        self.slip = Some(Slip { step: usize::MAX, mistake: None });
        self.finish(right);
    }

    fn make_move(&mut self, kind: MoveKind) -> Vec<Mistake> {
        let Work::Moving(moves) = &mut self.work else { return Vec::new() };
        let (step, right) = moves.all[moves.made];
        if kind != right.kind {
            let mistake = mistakes_behind_move(&moves.run, moves.made, kind).first().copied();
            let named = mistake.map(|mistake| format!(" That would be {}.", mistake.about())).unwrap_or_default();
            let term = if right.kind == MoveKind::Discard { " That is a discard." } else { "" };
            self.messages = vec![format!("{}{named} {}{term}", moves.refusal(kind), moves.reason()).into()];
            (self.slip, self.corrects) = (Some(Slip { step, mistake }), true);
            (moves.wrong, moves.first_slip) = (moves.wrong + 1, moves.first_slip.or(self.slip));
            self.mark.get_or_insert(Mark::Wrong);
            return mistake.into_iter().collect();
        }
        (moves.made, moves.hinted) = (moves.made + 1, 0);
        self.messages = vec![format!("Yes: {}.", describe_move(&moves.run.expression, right)).into()];
        if moves.all[moves.made].1.kind == MoveKind::Stop {
            let verdict = match moves.wrong {
                0 => "Correct: every move was right.".to_owned(),
                wrong => format!("Done, with {} on the way.", counted(wrong, "wrong move")),
            };
            (self.messages, self.slip) = (vec![verdict.into()], moves.first_slip);
            self.finish(self.slip.is_none());
        }
        Vec::new()
    }
}

fn as_hint(hint: &Prose) -> Prose {
    format!("{} {hint}", code("Hint:")).into()
}
