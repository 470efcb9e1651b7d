//! The files of a class: its journal, which survives a crash, and its results.

mod class_files;
mod journal;
mod recorder;
mod recovery;

pub(crate) use class_files::{ClassFiles, Outcome};
pub(crate) use recorder::Recorder;
pub(crate) use recovery::{Recovery, recover};
