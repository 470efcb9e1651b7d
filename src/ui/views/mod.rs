//! The views that open beside or under the stage. None shows a step that has not happened yet.

mod algorithm;
mod by_hand;
mod counts;
mod memory;
mod panel;
mod precedence;
mod ranks;
mod trace;
mod trace_cell;
mod tree;
mod tree_list;
mod tree_nodes;
mod what_if;
mod window;

pub(super) use by_hand::ByHandView;
pub(super) use panel::{ViewPanel, ViewTabs};
pub(crate) use precedence::{LevelCell, PrecedenceView};
pub(crate) use ranks::Ranks;
pub(crate) use trace::TraceView;
pub(super) use what_if::WhatIf;
pub(crate) use what_if::{WhatIfView, WhichRun};
pub(super) use window::{Scrolled, Viewing};
