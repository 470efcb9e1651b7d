//! Which nodes of the expression tree exist at a step, and how each looks.

use crate::algorithm::Action;
use crate::machine::{NodeId, Task};
use crate::ui::stage::Scene;
use crate::ui::theme::Paint;
use crate::ui::widgets::car::{Car, Presence};
use crate::ui::widgets::car_size::CarSize;

#[derive(Clone, Copy)]
pub(super) struct TreeNodes<'a> {
    pub scene: &'a Scene<'a>,
}

impl TreeNodes<'_> {
    /// How many nodes exist so far.
    pub fn grown(&self) -> NodeId {
        let tree = &self.scene.run.tree;
        let at = &self.scene.at;
        tree.count().min(match self.scene.task {
            Task::Convert(_) => at.written,
            Task::Evaluate => tree.count(),
            Task::Rebuild(_) | Task::TwoStack(_) => at.built,
        })
    }

    /// The node that this step made or worked on.
    pub fn active(&self) -> Option<NodeId> {
        let scene = self.scene;
        let event = self.scene.at.event?;
        if matches!(scene.task, Task::Convert(_)) && event.action.writes() {
            scene.at.written.checked_sub(1)
        } else if event.action.is_evaluation() {
            Some(event.subject)
        } else {
            None
        }
    }

    /// The node to keep in sight.
    pub fn focus(&self) -> NodeId {
        let last = self.grown().saturating_sub(1);
        let next_to_work_on = if self.scene.task == Task::Evaluate {
            self.scene.at.built
        } else {
            last
        };
        self.active().unwrap_or(next_to_work_on).min(last)
    }

    /// Whether a node has been worked out, and so shows its value.
    pub fn is_value(&self, node: NodeId) -> bool {
        self.scene.task == Task::Evaluate
            && node < self.scene.at.built
            && self.scene.run.value(node).is_some()
    }

    fn is_used_up(&self, node: NodeId) -> bool {
        self.scene
            .run
            .parent(node)
            .is_some_and(|parent| self.is_value(parent))
    }

    /// A node as its token. It fades once its operator has used it.
    pub fn symbol_car(&self, node: NodeId, size: CarSize) -> Car {
        let id = self.scene.run.tree.token(node);
        let car = Car::new(self.scene.terms.symbol(id), self.scene.paint(id), size);
        if self.is_used_up(node) {
            car.with(Presence::Faded)
        } else {
            car
        }
    }

    /// A node's car, in which a value that waits for its operator takes the token's place.
    pub fn car(&self, node: NodeId, size: CarSize) -> Car {
        if self.is_used_up(node) || !self.is_value(node) {
            return self.symbol_car(node, size);
        }
        let scene = self.scene;
        let is_new = self.active() == Some(node) && scene.at.action() == Some(Action::Apply);
        let paint = if is_new || scene.run.parent(node).is_none() {
            Paint::Result
        } else {
            Paint::Operand
        };
        Car::new(scene.terms.slot(Task::Evaluate, node), paint, size)
    }
}
