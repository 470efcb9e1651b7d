//! The converter and the evaluator as state machines, their stacks, the tree, and the stepper around them.

mod batch;
mod calculator;
mod converter;
mod evaluator;
mod event;
mod moves;
mod position;
mod recorder;
mod rules;
mod run;
mod settings;
mod stack;
mod stepper;
mod tree;
mod writer;

pub(crate) use batch::{Batch, rewrite};
pub(crate) use event::{Action, Event};
pub(crate) use moves::{Move, MoveKind};
pub(crate) use position::{Counts, Height, Position};
pub(crate) use rules::{Mistake, Rules};
pub(crate) use run::{Run, Task};
pub use settings::Method;
pub(crate) use settings::{Settings, Target};
pub(crate) use stack::{MAX_CAPACITY, StackKind};
pub(crate) use stepper::Stepper;
pub(crate) use tree::{NodeId, Tree};
pub(crate) use writer::Writer;
