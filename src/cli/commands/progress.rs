//! `shunt progress`.

use std::io::{self, BufRead};
use std::path::PathBuf;

use clap::Args;

use crate::cli::failure::{Failure, Finished, tell};
use crate::cli::options::{ReportFormat, one_of};
use crate::cli::shield::unshield_path;
use crate::clock::now;
use crate::explain::text::counted;
use crate::export::{write_progress, write_progress_json};
use crate::files::{ProgressFiles, read_history};
use crate::progress::{History, Progress};

#[derive(Args)]
pub(crate) struct Arguments {
    /// Add progress from elsewhere: a copy saved by the page, progress.jsonl or course.jsonl
    #[arg(
        long,
        value_name = "FILE",
        num_args = 1..,
        conflicts_with = "reset",
        value_parser = unshield_path,
        value_hint = clap::ValueHint::FilePath
    )]
    load: Vec<PathBuf>,
    /// Start again from nothing, after asking
    #[arg(long)]
    reset: bool,
    /// How to write the report
    #[arg(long, default_value_t, value_parser = one_of::<ReportFormat>())]
    format: ReportFormat,
}

pub(crate) fn run(arguments: Arguments) -> Finished {
    let (mut history, trouble) = ProgressFiles::read();
    if let Some(reason) = trouble {
        return Err(Failure::Usage(reason));
    }
    if arguments.reset {
        return reset(Progress::new(history, None, 0).mastery.answer_count());
    }
    if let Some(warning) = history.warning() {
        tell(format!("note: {warning}"));
    }
    if !arguments.load.is_empty() {
        load(&arguments.load, &mut history)?;
    }
    let progress = Progress::new(history, None, 0);
    let mut out = io::stdout().lock();
    match arguments.format {
        ReportFormat::Json => write_progress_json(&mut out, &progress, now())?,
        ReportFormat::Text => write_progress(&mut out, &progress, now())?,
    }
    Ok(())
}

/// Every file is read before any is added, so that one which cannot be used changes nothing.
fn load(paths: &[PathBuf], history: &mut History) -> Finished {
    let mut added = Vec::new();
    for path in paths {
        let other = read_history(path)?;
        let name = path.display();
        match other.unusable_lines() {
            Some(kinds) if other.is_empty() => {
                return Err(Failure::usage(format!(
                    "nothing was loaded, since no line of {name} is progress that shunt can use \
                     ({kinds})"
                )));
            }
            Some(kinds) => tell(format!("note: lines of {name} that were left out: {kinds}")),
            None => {}
        }
        added.extend(history.merge(other));
    }
    // Each file is then written only once.
    added.sort_by_key(|line| line.file());
    if let Err(reason) = ProgressFiles::default().append(&added) {
        return Err(Failure::usage(format!(
            "cannot save progress: {reason}. What was saved before is safe, and loading again \
             will add the rest"
        )));
    }
    tell(format!("New lines loaded: {}.", added.len()));
    Ok(())
}

fn reset(answers: usize) -> Finished {
    let paths = ProgressFiles::paths().map_err(Failure::Usage)?;
    if !paths.iter().any(|path| path.exists()) {
        tell("There is no saved progress.");
        return Ok(());
    }
    tell(format!(
        "Forget {} and your place in the course, and start again? Type yes or no.",
        counted(answers, "saved answer")
    ));
    let reply = io::stdin()
        .lock()
        .lines()
        .next()
        .and_then(Result::ok)
        .unwrap_or_default();
    if !matches!(reply.trim().to_lowercase().as_str(), "y" | "yes") {
        tell("Nothing was changed.");
        return Ok(());
    }
    let ending = unused_ending(&paths);
    for path in paths.iter().filter(|path| path.exists()) {
        let kept = path.with_extension(&ending);
        std::fs::rename(path, &kept)
            .map_err(|error| Failure::usage(format!("cannot reset {}: {error}", path.display())))?;
        tell(format!("The old file is now {}.", kept.display()));
    }
    tell("Progress is reset.");
    Ok(())
}

/// The two backups of one reset share an ending, which no earlier backup has.
fn unused_ending(paths: &[PathBuf]) -> String {
    let mut ending = "old".to_owned();
    let mut number = 1;
    while paths
        .iter()
        .any(|path| path.with_extension(&ending).exists())
    {
        number += 1;
        ending = format!("{number}.old");
    }
    ending
}
