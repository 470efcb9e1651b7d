//! One step of a run, as the stage and the views see it.

use ratatui::text::Line;

use super::requirements::{Requirements, Stack};
use crate::algorithm::Action;
use crate::explain::{Detail, Terms, headline};
use crate::machine::{Height, Position, Run, Task};
use crate::syntax::TokenId;
use crate::ui::theme::Paint;
use crate::ui::widgets::car_row::Side;
use crate::ui::widgets::prose::words::line_with_cars;

#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub run: &'a Run,
    pub requirements: &'a Requirements,
    pub terms: Terms<'a>,
    pub at: Position,
    pub task: Task,
    /// The place in the scan that the cursor is at. It may be one past the last token.
    pub place: Option<u32>,
    /// Whether the step just taken is drawn, or only the state that it left.
    pub marks_move: bool,
    /// Whether the viewer has the visualizer's keys, so that the stage may name them.
    pub names_keys: bool,
}

impl<'a> Scene<'a> {
    pub fn new(run: &'a Run, requirements: &'a Requirements, step: usize) -> Self {
        let at = run.position(step);
        let place = at
            .event
            .filter(|event| event.action != Action::Begin)
            .map(|event| event.place);
        let terms = Terms::new(run, Detail::OnStage);
        Self {
            run,
            requirements,
            terms,
            at,
            task: run.task(step),
            place,
            marks_move: true,
            names_keys: false,
        }
    }

    /// Another step of the same run.
    pub fn at_step(&self, step: usize) -> Self {
        Self {
            names_keys: self.names_keys,
            ..Self::new(self.run, self.requirements, step)
        }
    }

    /// This scene, with the cursor already on the token of a later step, which someone is to
    /// foretell.
    pub fn asking_about(self, step: usize) -> Self {
        Self {
            place: self.at_step(step).place,
            ..self
        }
    }

    /// Like [`Scene::asking_about`], but with no trace of the last move, which would only distract
    /// from the question.
    pub fn before_move(self, step: usize) -> Self {
        Self {
            marks_move: false,
            ..self.asking_about(step)
        }
    }

    /// What the step did, if it is to be drawn.
    pub fn action(&self) -> Option<Action> {
        if self.marks_move {
            self.at.action()
        } else {
            None
        }
    }

    pub fn cursor(&self) -> Option<TokenId> {
        self.run.token_at(self.task, self.place?)
    }

    /// The token at fault, once the run has met the fault.
    pub fn culprit(&self) -> Option<TokenId> {
        if self.action() != Some(Action::Fault) {
            return None;
        }
        Some(self.run.expression.culprit(self.run.error?))
    }

    /// The side that the scan starts from.
    pub fn start(&self) -> Side {
        if self.run.settings.scans_from_right() {
            Side::Right
        } else {
            Side::Left
        }
    }

    pub fn paint(&self, id: TokenId) -> Paint {
        if self.culprit() == Some(id) {
            Paint::Fault
        } else {
            Paint::of(self.run.expression.kind(id))
        }
    }

    /// The paint of a result. Green would say that it is right, which one under a wrong rule may
    /// not be.
    pub fn result_paint(&self) -> Paint {
        if self.run.settings.overrides.is_empty() {
            Paint::Result
        } else {
            Paint::Operand
        }
    }

    pub fn height(&self, stack: Stack) -> Height {
        if stack == Stack::Operators {
            self.at.operators
        } else {
            self.at.values
        }
    }

    /// The label and paint of each item of a stack, from its top.
    pub fn items(&self, stack: Stack) -> Box<dyn Iterator<Item = (String, Paint)> + '_> {
        let run = self.run;
        let at = &self.at;
        if stack == Stack::Operators {
            return Box::new(
                run.operators(at)
                    .map(|id| (self.terms.symbol(id), self.paint(id))),
            );
        }
        let paint_of_top = match self.action() {
            Some(Action::Apply | Action::Finish) => self.result_paint(),
            Some(Action::Fault) if run.has_leftovers() => Paint::Fault,
            _ => Paint::Operand,
        };
        let paints = std::iter::once(paint_of_top).chain(std::iter::repeat(Paint::Operand));
        Box::new(
            run.operands(at)
                .map(|node| self.terms.slot(self.task, node))
                .zip(paints),
        )
    }

    /// The paint of the token in the step's headline, if that is not its usual one.
    pub fn paint_in_headline(&self) -> Option<Paint> {
        match self.at.action() {
            Some(Action::Apply | Action::Finish) => Some(self.result_paint()),
            Some(Action::Fault) => Some(Paint::Fault),
            _ => None,
        }
    }

    /// The step's headline, with its token painted as it is on the stage.
    pub fn headline(&self, columns: u16) -> Line<'static> {
        let paint = self.paint_in_headline();
        line_with_cars(&headline(self.run, &self.at, columns), paint, columns)
    }
}

pub(super) fn stacks_of(task: Task) -> &'static [Stack] {
    match task {
        Task::Convert(_) => &[Stack::Operators],
        Task::TwoStack(_) => &[Stack::Operators, Stack::Values],
        Task::Rebuild(_) | Task::Evaluate => &[Stack::Values],
    }
}
