//! The files of a class: its journal, which survives a crash, and its results.

mod class_files;
mod journal;
mod recorder;
mod recovery;
mod results;

pub(crate) use class_files::{ClassFiles, Outcome};
pub(crate) use recorder::Recorder;
pub(crate) use recovery::{Recovery, recover};
pub(crate) use results::ResultsFile;
