//! Which car a step moves: from which spot on the stage, to which.

use super::requirements::Stack;
use super::scene::Scene;
use crate::algorithm::Action;
use crate::machine::{Run, Task};

/// A place where a car can stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spot {
    /// In the input, by its place in the scan.
    Input(u32),
    /// In the output, by the order of writing.
    Output(u32),
    /// On a stack, by its level, from 0 at the bottom.
    Stack(Stack, u32),
    /// Where the no-peek method holds the top while it looks at it.
    Siding,
    /// An operand of the sum being worked, by the order of popping.
    Operand(u32),
    Operator,
    Equals,
    Result,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Route {
    pub from: Spot,
    pub to: Spot,
}

/// Whether a step has a car to show on its way.
pub(crate) fn moves_a_car(run: &Run, step: usize) -> bool {
    run.event(step).is_some_and(|event| match event.action {
        Action::CompareAndPop
        | Action::CompareAndKeep
        | Action::Skip
        | Action::Begin
        | Action::Finish => false,
        Action::Fault => run.refused_push().is_some(),
        _ => true,
    })
}

impl Route {
    pub fn of(scene: &Scene<'_>) -> Option<Self> {
        let at = &scene.at;
        let event = scene.at.event?;
        let input = Spot::Input(event.place);
        // With two stacks, an operator that would be output goes to be applied.
        let output = match scene.task {
            Task::TwoStack(_) => Spot::Operator,
            _ => Spot::Output(at.written.saturating_sub(1)),
        };
        let (from, to) = match scene.action()? {
            Action::Output => (input, output),
            Action::Push => (input, top_of(scene, Stack::Operators)),
            Action::Pop => (above(scene, Stack::Operators), output),
            Action::PopBottom => (Spot::Stack(Stack::Operators, 0), output),
            Action::PopBehind => (top_of(scene, Stack::Operators), output),
            Action::Lift => (above(scene, Stack::Operators), Spot::Siding),
            Action::Release => (Spot::Siding, output),
            Action::PushBack => (Spot::Siding, top_of(scene, Stack::Operators)),
            Action::Discard => (above(scene, Stack::Operators), input),
            Action::Load => (input, top_of(scene, Stack::Values)),
            Action::Take => (above(scene, Stack::Values), Spot::Operand(at.taken - 1)),
            Action::Apply => (Spot::Result, top_of(scene, Stack::Values)),
            Action::Fault => {
                let is_operand = scene
                    .run
                    .expression
                    .kind(scene.run.refused_push()?)
                    .is_operand();
                let is_for_values = is_operand || !scene.task.scans_infix();
                (
                    input,
                    above(
                        scene,
                        if is_for_values {
                            Stack::Values
                        } else {
                            Stack::Operators
                        },
                    ),
                )
            }
            Action::CompareAndPop
            | Action::CompareAndKeep
            | Action::Skip
            | Action::Begin
            | Action::Finish => {
                return None;
            }
        };
        Some(Self { from, to })
    }
}

fn top_of(scene: &Scene<'_>, stack: Stack) -> Spot {
    Spot::Stack(stack, scene.height(stack).depth.saturating_sub(1))
}

/// The spot just over the top of a stack.
fn above(scene: &Scene<'_>, stack: Stack) -> Spot {
    Spot::Stack(stack, scene.height(stack).depth)
}
