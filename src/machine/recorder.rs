//! Runs the algorithms through the phases of a run, as their observer, and keeps what they do.

use std::collections::BTreeMap;

use super::batch::{Batch, scanning_order};
use super::event::Event;
use super::position::{NOTHING, Position};
use super::settings::Settings;
use super::task::{Phase, Task};
use crate::algorithm::{
    Action, ApplyAtOnce, Calculator, Evaluator, Observer, Progress, Values, Yard, convert, evaluate,
};
use crate::number::Value;
use crate::syntax::{Direction, Error, ErrorKind, Expression, Notation, Role, TokenId};

/// A position is kept for every this many events. The others are replayed from the one before.
pub(super) const CHECKPOINT_INTERVAL: usize = 32;

pub(super) struct Recording {
    pub phases: Vec<Phase>,
    pub error: Option<Error>,
    /// The tokens in the order that the evaluator takes them.
    pub order: Vec<TokenId>,
    pub events: Vec<Event>,
    pub checkpoints: Vec<Position>,
    pub below: Vec<TokenId>,
    pub taken_from_behind: BTreeMap<TokenId, usize>,
    pub values: Vec<Option<Value>>,
}

pub(super) fn record(
    expression: &Expression,
    settings: &Settings,
    mut tasks: Vec<Task>,
    values: Values,
) -> Recording {
    let mut order = Vec::new();
    if expression.notation() != Notation::Infix {
        order.extend(scanning_order(expression));
    } else if !tasks[0].scans_infix() {
        // Only the evaluation is to be shown, unless the conversion fails and leaves nothing to
        // evaluate.
        match Batch::new(settings.clone()).put_in_order(expression) {
            Ok(converted) => order.extend(converted),
            Err(_) => tasks.insert(0, Task::Convert(Notation::Postfix)),
        }
    }
    let mut recorder = Recorder::new(expression, settings);
    let mut phases = Vec::new();
    let mut error = None;
    for task in tasks {
        if error.is_some() {
            let last = recorder.events.len();
            phases.push(Phase {
                task,
                steps: last + 1..=last,
            });
            continue;
        }
        recorder.start_phase(task);
        let first = recorder.events.len();
        error = run_phase(task, values, &mut order, &mut recorder).err();
        recorder.keep(
            if error.is_some() {
                Action::Fault
            } else {
                Action::Finish
            },
            0,
        );
        phases.push(Phase {
            task,
            steps: first..=recorder.events.len(),
        });
    }
    let Recorder {
        events,
        checkpoints,
        below,
        mut values,
        position,
        ..
    } = recorder;
    // The value of a push that overflowed never reached the stack.
    values.truncate(position.built as usize);
    let behind = (1..)
        .zip(&events)
        .filter(|(_, event)| event.action == Action::PopBehind);
    let taken_from_behind = behind.map(|(step, event)| (event.subject, step)).collect();
    Recording {
        phases,
        error,
        order,
        events,
        checkpoints,
        below,
        taken_from_behind,
        values,
    }
}

/// A phase that scans infix writes `order`, and any other reads it.
fn run_phase(
    task: Task,
    values: Values,
    order: &mut Vec<TokenId>,
    recorder: &mut Recorder<'_>,
) -> Progress {
    let expression = recorder.expression;
    let settings = recorder.settings;
    if let Task::Convert(_) = task {
        return convert_for(recorder, expression, settings, order);
    }
    let values = if task.builds().is_some() {
        Values::Ignored
    } else {
        values
    };
    let mut evaluator = Evaluator {
        expression,
        stack: &mut settings.new_stack(),
        calculator: Calculator::new(
            expression,
            &settings.values,
            settings.rules().evaluation,
            settings.numbers,
            settings.budget,
            values,
        ),
        first_popped: settings.first_popped(),
        observer: recorder,
    };
    match task {
        Task::TwoStack(_) => convert_for(&mut ApplyAtOnce(evaluator), expression, settings, order),
        _ => evaluate(order.iter().copied(), &mut evaluator).map(|_answer| ()),
    }
}

/// Runs the conversion, and tells `observer` of each move.
fn convert_for(
    observer: &mut dyn Observer,
    expression: &Expression,
    settings: &Settings,
    output: &mut Vec<TokenId>,
) -> Progress {
    let direction = settings.direction();
    let mut stack = settings.new_stack();
    let mut yard = Yard::new(expression, direction, &mut stack, output, Some(observer));
    convert(
        expression.scan(direction),
        &mut yard,
        &settings.rules().conversion,
    )
}

struct Recorder<'a> {
    expression: &'a Expression,
    settings: &'a Settings,
    direction: Direction,
    position: Position,
    events: Vec<Event>,
    checkpoints: Vec<Position>,
    below: Vec<TokenId>,
    values: Vec<Option<Value>>,
    /// How many times the scan of this phase has moved on.
    scans: u32,
    /// The token at which this phase must stop, because the expression is malformed there.
    faulty_token: Option<TokenId>,
    stack_grew: bool,
}

impl<'a> Recorder<'a> {
    fn new(expression: &'a Expression, settings: &'a Settings) -> Self {
        Self {
            expression,
            settings,
            direction: settings.direction(),
            position: Position::start(settings),
            events: Vec::new(),
            checkpoints: vec![Position::start(settings)],
            below: vec![NOTHING; expression.count() as usize],
            values: Vec::new(),
            scans: 0,
            faulty_token: None,
            stack_grew: false,
        }
    }

    fn start_phase(&mut self, task: Task) {
        self.scans = 0;
        self.values.clear();
        self.faulty_token = match self.expression.error() {
            // An underflow is left to happen for real.
            None
            | Some(Error {
                kind: ErrorKind::Underflow { .. },
                ..
            }) => None,
            // Infix is checked from the left, so a scan from the right goes as far as the token
            // that is blamed.
            Some(error) if task.scans_infix() && self.direction == Direction::FromRight => {
                Some(self.expression.culprit(error))
            }
            Some(error) => Some(error.at),
        };
        if !self.events.is_empty() {
            self.keep(Action::Begin, 0);
        }
    }

    fn keep(&mut self, action: Action, subject: u32) {
        if action == Action::Push {
            self.below[subject as usize] = self.position.top;
        }
        let event = Event {
            action,
            subject,
            place: self.scans.saturating_sub(1),
            grew: self.stack_grew,
        };
        self.stack_grew = false;
        self.position.apply(event, &self.below, self.settings);
        self.events.push(event);
        if self.events.len().is_multiple_of(CHECKPOINT_INTERVAL) {
            self.checkpoints.push(self.position);
        }
    }
}

impl Observer for Recorder<'_> {
    fn scans(&mut self, token: Option<TokenId>) -> Progress {
        self.scans += 1;
        if token.is_none() || token == self.faulty_token {
            self.expression.well_formed()
        } else {
            Ok(())
        }
    }

    fn acts(&mut self, action: Action, token: TokenId) -> Progress {
        if action == Action::Skip && self.position.operators.depth == 0 {
            // From the right, a malformed expression can show its fault early, as a group that
            // nothing opened.
            if matches!(
                self.expression.role(token, self.direction),
                Role::Closes | Role::Comma
            ) {
                self.expression.well_formed()?;
            }
        }
        self.keep(
            action,
            if action.is_evaluation() {
                self.position.built
            } else {
                token
            },
        );
        Ok(())
    }

    fn stack_grows(&mut self) {
        self.stack_grew = true;
    }

    fn computes(&mut self, value: Option<&Value>) {
        self.values.push(value.cloned());
    }
}
