//! Writes a class's files away from every screen. All that comes during one write shares the next.

use std::sync::Arc;
use std::time::Duration;

use tokio::runtime::Handle;
use tokio::sync::mpsc::UnboundedReceiver;
use tokio::task::{JoinHandle, spawn_blocking};
use tokio::time::{sleep, timeout};

use super::class_files::{ClassFiles, Outcome};
use super::recovery::EarlierFiles;
use crate::class::{Entry, Event, JournalTask, SaveReport};
use crate::classroom::hub::Hub;
use crate::files::ResultsFile;
use crate::ui::class::LiveClass;

/// A disk that takes longer is reported to the teacher, and the class goes on without it.
const MAX_TIME_TO_WRITE: Duration = Duration::from_secs(5);
/// When a whole class answers at once, this lets many answers share each sync.
const TIME_BETWEEN_WRITES: Duration = Duration::from_millis(10);
const TIME_BETWEEN_TRIES: Duration = Duration::from_secs(2);
const NOT_ANSWERING: &str = "the disk is not answering";

pub(crate) struct Recorder {
    files: ClassFiles,
    earlier: Option<EarlierFiles>,
    /// The file that `--results` named. It gets the rows of a resumed class too.
    chosen_results: Option<ResultsFile>,
    entries: u64,
    /// The entry with which the server stops, once it has come.
    last_entry: Option<Entry>,
}

pub(crate) struct Recording {
    runtime: Handle,
    task: JoinHandle<Option<Outcome>>,
}

impl Recorder {
    pub fn new(
        files: ClassFiles,
        earlier: Option<EarlierFiles>,
        chosen_results: Option<ResultsFile>,
    ) -> Self {
        Self {
            files,
            earlier,
            chosen_results,
            entries: 0,
            last_entry: None,
        }
    }

    pub fn start(
        self,
        runtime: Handle,
        hub: Arc<Hub>,
        tasks: UnboundedReceiver<JournalTask>,
    ) -> Recording {
        let task = runtime.spawn(self.run(hub, tasks));
        Recording { runtime, task }
    }

    /// Ends when the class does. `None` after a panic.
    async fn run(
        mut self,
        hub: Arc<Hub>,
        mut tasks: UnboundedReceiver<JournalTask>,
    ) -> Option<Outcome> {
        let mut batch = Vec::new();
        loop {
            // Writing blocks, so the recorder goes to another thread, and comes back with the
            // report.
            let mut writing = spawn_blocking(move || {
                let report = self.write(batch);
                (report, self)
            });
            let written = match timeout(MAX_TIME_TO_WRITE, &mut writing).await {
                Ok(written) => written,
                Err(_) => {
                    hub.send(Event::Saved(trouble(NOT_ANSWERING)));
                    writing.await
                }
            };
            let Ok((report, recorder)) = written else {
                hub.send(Event::Saved(trouble("shunt has a fault")));
                return None;
            };
            self = recorder;
            hub.send(Event::Saved(report.clone()));
            if self.last_entry.is_some() {
                return spawn_blocking(|| self.finish(report)).await.ok();
            }
            sleep(TIME_BETWEEN_WRITES).await;
            batch = Vec::new();
            let next = tasks.recv_many(&mut batch, usize::MAX);
            if report.journal_trouble.is_some() || report.results_trouble.is_some() {
                let _ = timeout(TIME_BETWEEN_TRIES, next).await;
            } else {
                next.await;
            }
        }
    }

    fn write(&mut self, batch: Vec<JournalTask>) -> SaveReport {
        for task in batch {
            match task {
                JournalTask::Write(entry) => {
                    self.files.add(&entry);
                    self.entries += 1;
                    if matches!(entry, Entry::Ended | Entry::Interrupted) {
                        self.last_entry = Some(entry);
                    }
                }
                JournalTask::Resume => self.resume(),
                JournalTask::ForgetEarlier => {
                    if let Some(earlier) = self.earlier.take() {
                        earlier.files.close();
                    }
                }
            }
        }
        SaveReport {
            entries: self.entries,
            ..self.files.save()
        }
    }

    fn resume(&mut self) {
        let Some(EarlierFiles { mut files, rows }) = self.earlier.take() else {
            return;
        };
        self.files.save();
        if let Some(results) = self.chosen_results.take() {
            files.move_results(results, &rows);
        }
        std::mem::replace(&mut self.files, files).close();
    }

    fn finish(self, report: SaveReport) -> Outcome {
        let unsaved_rows = self.files.unsaved_rows();
        if self.last_entry == Some(Entry::Ended) {
            self.files.close();
        }
        Outcome {
            report,
            unsaved_rows,
        }
    }
}

fn trouble(reason: &str) -> SaveReport {
    SaveReport {
        journal_trouble: Some(reason.to_owned()),
        results_trouble: Some(reason.to_owned()),
        ..SaveReport::default()
    }
}

impl Recording {
    /// Waits for the last write. The class must have been ended or interrupted.
    pub fn finish(self) -> Outcome {
        let waiting = async { timeout(2 * MAX_TIME_TO_WRITE, self.task).await };
        match self.runtime.block_on(waiting) {
            Ok(Ok(Some(outcome))) => outcome,
            _ => Outcome {
                report: trouble(NOT_ANSWERING),
                unsaved_rows: None,
            },
        }
    }
}
