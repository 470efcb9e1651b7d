//! The state machine around the algorithms: it records a run, and steps through it both ways.

mod batch;
mod by_hand;
mod event;
mod factorials;
mod matching;
mod moves;
mod position;
mod recorder;
mod rules;
mod run;
mod settings;
mod stack_counts;
mod stepper;
mod task;
mod tree;
mod writer;

pub(crate) use batch::{Batch, rewrite, with_clear_factorials};
pub(crate) use by_hand::{ByHand, HandStep, Piece};
pub(crate) use event::Event;
pub(crate) use matching::matching_step;
pub(crate) use moves::YardState;
pub(crate) use moves::{Move, MoveKind, moves_of, next_move_with};
pub(crate) use position::{Counts, Height, Position};
pub(crate) use rules::Override;
pub(crate) use run::Run;
pub use settings::Method;
pub(crate) use settings::{Brackets, Settings, Target};
pub(crate) use stack_counts::StackCounts;
pub(crate) use stepper::Stepper;
pub(crate) use task::{Phase, Task};
pub(crate) use tree::NodeId;
pub(crate) use writer::Writer;
