//! Drives the machines through the phases of a run, and keeps their events.

use super::batch::{convert, grow_tree, scanning_order};
use super::calculator::{Calculator, Slot, Values};
use super::converter::Converter;
use super::evaluator::Evaluator;
use super::position::NOTHING;
use super::run::{CHECKPOINT_INTERVAL, Phase};
use super::stack::{AnyStack, Stack, with_stack};
use super::{Action, Event, Position, Run, Settings, Target, Task};
use crate::syntax::{Error, ErrorKind, Expression, Notation, TokenId, read_expression};

impl Run {
    /// The whole run, as the screen shows it: the conversion, then the evaluation as far as names allow.
    pub fn new(text: &str, settings: Settings) -> Self {
        Self::of(read_expression(text, settings.from, &settings.table), settings)
    }

    pub fn of(expression: Expression, settings: Settings) -> Self {
        let tasks = Self::plan(&settings);
        record(expression, settings, tasks, Values::WhereKnown)
    }

    /// Only the steps that lead to the target, where a name with no value is an error.
    pub fn to_target(expression: Expression, settings: Settings) -> Self {
        let mut tasks = Self::plan(&settings);
        if let [Task::TwoStack(builds)] = &mut tasks[..] {
            *builds = settings.target().notation();
        } else if settings.target() != Target::Value {
            tasks.pop();
        }
        record(expression, settings, tasks, Values::Required)
    }
}

fn record(expression: Expression, settings: Settings, mut tasks: Vec<Task>, values: Values) -> Run {
    let mut recorder = Recorder {
        expression: &expression,
        settings: &settings,
        position: Position::start(&settings),
        events: Vec::new(),
        checkpoints: vec![Position::start(&settings)],
        below: vec![NOTHING; expression.count() as usize],
        order: Vec::new(),
        values: Vec::new(),
    };
    if expression.notation() != Notation::Infix {
        recorder.order.extend(scanning_order(&expression));
    } else if !tasks[0].scans_infix() && recorder.convert_unseen().is_err() {
        // There is nothing to evaluate, so show the conversion as far as its fault.
        recorder.order.clear();
        tasks.insert(0, Task::Convert(Notation::Postfix));
    }
    let (mut phases, mut error) = (Vec::new(), None);
    for task in tasks {
        if error.is_some() {
            let after_the_end = recorder.events.len() + 1;
            phases.push(Phase { task, steps: after_the_end..=recorder.events.len() });
            continue;
        }
        if !phases.is_empty() {
            recorder.keep(Event::new(Action::Begin, 0, 0));
        }
        let first = recorder.events.len();
        error = recorder.phase(task, if task.builds().is_some() { Values::Ignored } else { values }).err();
        phases.push(Phase { task, steps: first..=recorder.events.len() });
    }
    let Recorder { events, checkpoints, below, order, values, .. } = recorder;
    let tree = grow_tree(&expression, order, &settings);
    let (parents, ranks) = (tree.parents(), expression.ranks().collect());
    Run {
        expression,
        settings,
        tree,
        phases,
        error,
        events,
        checkpoints,
        below,
        parents,
        values,
        ranks,
        fix: Default::default(),
    }
}

struct Recorder<'a> {
    expression: &'a Expression,
    settings: &'a Settings,
    position: Position,
    events: Vec<Event>,
    checkpoints: Vec<Position>,
    below: Vec<TokenId>,
    order: Vec<TokenId>,
    values: Vec<Slot>,
}

/// The place that a phase reached, and the error if that is what stopped it.
type Ending = Result<u32, (u32, Error)>;

impl Recorder<'_> {
    fn keep(&mut self, event: Event) {
        if event.action == Action::Push {
            self.below[event.subject as usize] = self.position.top;
        }
        self.position.apply(event, &self.below, self.settings);
        self.events.push(event);
        if self.events.len().is_multiple_of(CHECKPOINT_INTERVAL) {
            self.checkpoints.push(self.position);
        }
    }

    fn convert_unseen(&mut self) -> Result<(), Error> {
        with_stack!(&mut AnyStack::new(self.settings), |stack| convert(
            self.expression,
            self.settings,
            stack,
            &mut self.order
        ))
    }

    fn phase(&mut self, task: Task, values: Values) -> Result<(), Error> {
        let (expression, settings) = (self.expression, self.settings);
        let mut bindings = settings.values.clone();
        let mut calculator = Calculator::new(expression, settings, values, &mut bindings);
        self.values.clear();
        let ending = with_stack!(&mut AnyStack::new(settings), |stack| {
            let mut evaluator = Evaluator::new(expression, settings, &mut calculator, stack);
            match task {
                Task::Rebuild(_) | Task::Evaluate => self.evaluate(&mut evaluator),
                Task::Convert(_) | Task::TwoStack(_) => with_stack!(&mut AnyStack::new(settings), |operators| {
                    let evaluator = matches!(task, Task::TwoStack(_)).then_some(&mut evaluator);
                    self.convert(Converter::new(expression, settings, operators), evaluator)
                }),
            }
        });
        match ending {
            Ok(place) => self.keep(Event::new(Action::Finish, 0, place)),
            Err((place, _)) => self.keep(Event::new(Action::Fault, 0, place)),
        }
        ending.map(drop).map_err(|(_, error)| error)
    }

    /// With an evaluator, whatever the converter outputs is evaluated at once: that is the two-stack method.
    fn convert<S: Stack<TokenId>, V: Stack<Slot>>(
        &mut self,
        mut converter: Converter<'_, S>,
        mut evaluator: Option<&mut Evaluator<'_, '_, V>>,
    ) -> Ending {
        loop {
            let slots = converter.slots();
            let event = converter.step().map_err(|error| (converter.place(), error))?;
            if event.action == Action::Finish {
                return Ok(event.place);
            }
            let loaded_instead = evaluator.is_some() && self.expression.kind(event.subject).is_operand();
            if !loaded_instead {
                self.keep(Event { grew: converter.slots() > slots, ..event });
            }
            if event.action.writes() {
                self.order.push(event.subject);
                if let Some(evaluator) = &mut evaluator {
                    self.work_on(self.order.len() - 1, event.place, evaluator)?;
                }
            }
        }
    }

    fn evaluate<V: Stack<Slot>>(&mut self, evaluator: &mut Evaluator<'_, '_, V>) -> Ending {
        // An underflow is left to happen for real; at any other fault the machine would have nothing to do.
        let fault = self.expression.error().filter(|error| !matches!(error.kind, ErrorKind::Underflow { .. }));
        for node in 0..self.order.len() {
            let (id, place) = (self.order[node], node as u32);
            if let Some(error) = fault.filter(|error| error.at == id) {
                return Err((place, error));
            }
            self.work_on(node, place, evaluator)?;
        }
        let end = self.order.len() as u32;
        let leftover =
            self.order.last().filter(|_| self.position.values.depth > 1).map(|&last| {
                ErrorKind::Leftover { count: self.position.values.depth, last }.at(self.expression.count())
            });
        fault.or(leftover).map_or(Ok(end), |error| Err((end, error)))
    }

    /// Records the evaluator's steps on one node.
    fn work_on<V: Stack<Slot>>(&mut self, node: usize, place: u32, evaluator: &mut Evaluator<'_, '_, V>) -> Ending {
        let id = self.order[node];
        if self.expression.kind(id).is_bracket() {
            return Err((place, ErrorKind::NeedlessBracket.at(id)));
        }
        loop {
            let slots = evaluator.slots();
            let action = evaluator.step(id).map_err(|error| (place, error))?;
            self.keep(Event { grew: evaluator.slots() > slots, ..Event::new(action, node as u32, place) });
            if action != Action::Take {
                self.values.push(evaluator.top());
                return Ok(place);
            }
        }
    }
}
