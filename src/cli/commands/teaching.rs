//! The teacher's side of `shunt serve`: the class's files, their screen, and what is printed at the
//! end.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use tokio::sync::mpsc::UnboundedReceiver;

use crate::class::{Class, Event, JournalTask};
use crate::classroom::saving::{ClassFiles, Outcome, Recorder, Recovery, recover};
use crate::classroom::{Hub, Presenter, Server};
use crate::cli::failure::{Failure, Finished, tell};
use crate::cli::options::DisplayOptions;
use crate::cli::screen;
use crate::files::{ResultsFile, data_path};
use crate::terminal::Events;
use crate::ui::class::{LiveClass, Room, TeacherScreen};
use crate::ui::{Shared, Slideshow};

/// Where the results go.
#[derive(Clone, Copy)]
pub(super) enum Keeping<'a> {
    In(&'a Path),
    InDataFolder,
    Nothing,
}

pub(super) struct Lecture {
    pub hub: Arc<Hub>,
    events: Events,
    recorder: Option<(Recorder, UnboundedReceiver<JournalTask>)>,
    notes: Vec<String>,
}

/// The folders for journals and for results. With no data folder, they are that of the file which
/// was named.
fn folders(named: Option<&Path>) -> Result<(PathBuf, PathBuf), String> {
    match (data_path("journals"), named.and_then(Path::parent)) {
        (Ok(journals), _) => Ok((journals, data_path("classes")?)),
        (Err(_), Some(folder)) => Ok((folder.join("."), folder.join("."))),
        (Err(reason), None) => Err(format!("{reason}, or give --results or --no-results")),
    }
}

/// With `first`, one of the classes may be resumed. The notes are printed, so that they stay in the
/// scrollback.
pub(super) fn recover_classes(named: Option<&Path>, first: Option<&Slideshow>) -> Recovery {
    let Ok((journals, classes)) = folders(named) else {
        return Recovery::default();
    };
    let recovery = recover(&journals, &classes, first);
    recovery.notes.iter().for_each(tell);
    recovery
}

impl Lecture {
    pub fn prepare(keeping: Keeping<'_>, first: &Slideshow) -> Result<Self, String> {
        let named = match keeping {
            Keeping::In(path) => Some(path),
            Keeping::InDataFolder => None,
            Keeping::Nothing => {
                return Ok(Self::new(
                    Class::unsaved(),
                    None,
                    recover_classes(None, None).notes,
                ));
            }
        };
        let (journals, classes) = folders(named)?;
        let recovery = recover_classes(named, Some(first));
        let results = match named {
            Some(path) => ResultsFile::at(path)?,
            None => ResultsFile::new_in(&classes),
        };
        let chosen = named.map(|path| ResultsFile::new(path.to_owned()));
        let recorder = Recorder::new(ClassFiles::new(&journals, results), recovery.files, chosen);
        Ok(Self::new(
            Class::saved(recovery.class),
            Some(recorder),
            recovery.notes,
        ))
    }

    fn new(class: Class, recorder: Option<Recorder>, notes: Vec<String>) -> Self {
        let events = Events::new();
        let (hub, tasks) = Hub::new(class, events.redrawer());
        Self {
            hub,
            events,
            recorder: recorder.map(|recorder| (recorder, tasks)),
            notes,
        }
    }

    /// Shows the teacher's screen until they end the class, or the program is stopped.
    pub fn give(self, server: &Server, shared: Shared, display: &DisplayOptions) -> Finished {
        let hub = self.hub;
        let recording = self
            .recorder
            .map(|(recorder, tasks)| recorder.start(server.runtime(), hub.clone(), tasks));
        let room = Room {
            invitation: server.invitation.clone(),
            class: hub.clone(),
            notes: self.notes,
        };
        let mut presenter = Presenter {
            teacher: TeacherScreen::new(shared, room, Instant::now()),
            server,
            hub: &hub,
        };
        let shown = screen::show(&mut presenter, display, self.events);
        hub.wait_for_answers();
        // A closed window or a dropped link to this machine is no decision to end the class.
        let is_cut_short = shown.is_err() && recording.is_some();
        hub.send(if is_cut_short {
            Event::Interrupt
        } else {
            Event::End
        });
        let outcome = recording.map(|recording| recording.finish());
        presenter.teacher.summary().into_iter().for_each(tell);
        let saved = tell_of_results(outcome.unwrap_or_default());
        if is_cut_short && !hub.state().record().questions.is_empty() {
            tell("To resume this class, start shunt serve as before, and press r.");
        }
        saved.and(shown)
    }
}

fn tell_of_results(
    Outcome {
        report,
        unsaved_rows,
    }: Outcome,
) -> Finished {
    if let Some(rows) = unsaved_rows {
        tell("\nThese rows could not be saved. Copy them to a file:");
        rows.lines().for_each(tell);
        if report.journal_trouble.is_none() {
            tell(
                "\nThey are in the class's journal too, so shunt serve will try again when it \
                 next starts.",
            );
        }
    } else if let Some(path) = report.results {
        tell(format!("\nThe results are in {path}"));
    }
    match report.results_trouble {
        Some(reason) => Err(Failure::usage(format!(
            "the results are not saved: {reason}"
        ))),
        None => Ok(()),
    }
}
