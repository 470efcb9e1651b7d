//! `shunt grade`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use clap::Args;

use crate::cli::encoding::EncodingOption;
use crate::cli::failure::{Failure, Finished, READER, print_report, tell};
use crate::cli::homework::lesson_as_worksheet;
use crate::cli::options::{RunOptions, one_of};
use crate::cli::output::OutputOption;
use crate::cli::shield::unshield_path;
use crate::explain::text::{clip_end, counted};
use crate::export::key_of;
use crate::files::{Sheet, files_in, read_bytes, read_key, read_sheet};
use crate::grading::{By, ClassWork, Format, Marker, WhichAttempt, write_report};
use crate::lesson::Setup;
use crate::machine::{Settings, Target};
use crate::question::RowQuestion;

#[derive(Args)]
pub(crate) struct Arguments {
    /// CSV, tab-separated, .xlsx or .ods files, or folders of them, as one class
    #[arg(
        required = true,
        value_name = "FILE",
        value_parser = unshield_path,
        value_hint = clap::ValueHint::AnyPath
    )]
    files: Vec<PathBuf>,
    /// What a row of the marks is
    #[arg(long, default_value_t, value_parser = one_of::<By>())]
    by: By,
    /// Which of a student's finished attempts counts
    #[arg(long, default_value_t, value_parser = one_of::<WhichAttempt>())]
    attempt: WhichAttempt,
    /// The lesson that was set, or a worksheet's CSV; the sheet's wording is then not read
    #[arg(
        long,
        value_name = "NAME|FILE",
        value_parser = unshield_path,
        value_hint = clap::ValueHint::FilePath
    )]
    key: Option<PathBuf>,
    /// What the answers should be, unless a `to` column says [default: postfix; infix if --from
    /// postfix]
    #[arg(long, value_name = "TARGET", value_parser = one_of::<Target>())]
    to: Option<Target>,
    #[command(flatten)]
    run_options: RunOptions,
    /// How to write the marks
    #[arg(long, default_value_t, value_parser = one_of::<Format>())]
    format: Format,
    #[command(flatten)]
    encoding: EncodingOption,
    #[command(flatten)]
    output: OutputOption,
}

pub(crate) fn run(arguments: Arguments) -> Finished {
    let setup = arguments.run_options.setup(arguments.to)?;
    let settings = setup.settings();
    let key = arguments
        .key
        .as_deref()
        .map(|path| load_key(path, &setup))
        .transpose()?;
    let paths = expand(&arguments.files)?;
    let sheets = read_all(&arguments, &paths, key.as_deref(), &settings)?;
    let unread = paths.len() - sheets.len();
    let has_doubts = sheets.iter().any(|(_, sheet)| sheet.has_doubts());
    if has_doubts && key.is_none() {
        tell(
            "note: to have every question marked, give --key the lesson that was set, or a CSV \
             file with the columns expression, from and to, and a row for each question",
        );
    }
    let mut marker = Marker::new(&settings, key.as_deref().unwrap_or_default(), print_report);
    let class = ClassWork::new(sheets, arguments.attempt, &mut marker);
    for note in class.notes.lines() {
        tell(format!("note: {note}"));
    }
    if has_doubts && !class.has_answers() {
        return Err(Failure::Rejected);
    }
    let mut inputs: Vec<_> = paths.iter().map(|path| Some(path.as_path())).collect();
    inputs.extend([arguments.key.as_deref(), arguments.run_options.table_file()]);
    let mut out = arguments.output.open(&inputs)?;
    if arguments.format == Format::Csv {
        out.mark_as_csv()?;
    }
    write_report(
        &mut out,
        &class,
        &mut marker,
        arguments.by,
        arguments.format,
    )?
    .map_err(Failure::Usage)?;
    out.finish()?;
    if let Some(damage) = &marker.first_damage {
        tell(format!(
            "note: check the unreadable answers, which do not count as right. The first is at \
             {damage}"
        ));
    }
    if unread > 0 {
        let files = counted(unread, "file");
        return Err(Failure::usage(format!(
            "the marks are without the {files} that could not be read"
        )));
    }
    if has_doubts || marker.has_met_bad_question {
        return Err(Failure::Rejected);
    }
    Ok(())
}

/// What is no sheet, by its name, may be a lesson.
fn load_key(path: &Path, setup: &Setup) -> Result<Vec<RowQuestion>, Failure> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let is_a_sheet = ["csv", "tsv", "xlsx", "ods"]
        .iter()
        .any(|it| extension == *it);
    match read_key(READER, path) {
        Ok(key) => Ok(key),
        Err(error) if is_a_sheet => Err(error.into()),
        Err(_) => Ok(key_of(&lesson_as_worksheet(
            READER,
            &path.to_string_lossy(),
            setup,
        )?)),
    }
}

/// Each file once, with the sheets of a folder in its place.
fn expand(given: &[PathBuf]) -> Result<Vec<PathBuf>, Failure> {
    let mut paths = Vec::new();
    for path in given {
        if !path.is_dir() {
            paths.push(path.clone());
            continue;
        }
        let (sheets, others) = files_in(path)?;
        if !others.is_empty() {
            let names: Vec<_> = others.iter().map(|it| it.display().to_string()).collect();
            tell(format!(
                "note: not read, since they are no sheets: {}",
                clip_end(&names.join(", "), 1000)
            ));
        }
        if sheets.is_empty() {
            let folder = path.display();
            return Err(Failure::usage(format!(
                "the folder {folder} has no CSV, .xlsx or .ods file"
            )));
        }
        paths.extend(sheets);
    }
    let mut seen = HashSet::new();
    paths.retain(|path| seen.insert(path.canonicalize().unwrap_or(path.clone())));
    Ok(paths)
}

/// Each sheet with the name of its file. One student's bad file does not hold up the others' marks.
fn read_all(
    arguments: &Arguments,
    paths: &[PathBuf],
    key: Option<&[RowQuestion]>,
    settings: &Settings,
) -> Result<Vec<(String, Sheet)>, Failure> {
    let reader = arguments.encoding.reader();
    let mut sheets = Vec::new();
    for path in paths {
        let name = path.display().to_string();
        let sheet =
            match read_bytes(path).and_then(|it| read_sheet(reader, it, path, key, settings)) {
                Ok(sheet) => sheet,
                Err(error) if paths.len() == 1 => return Err(error.into()),
                Err(error) => {
                    tell(format!("error: {error}"));
                    continue;
                }
            };
        let place = if paths.len() == 1 {
            String::new()
        } else {
            format!("{name}: ")
        };
        for note in sheet.notes.lines() {
            tell(format!("note: {place}{note}"));
        }
        if sheet.row_count() == 0 {
            tell(format!("note: {name} has no rows under its header"));
        }
        sheets.push((name, sheet));
    }
    if sheets.is_empty() {
        return Err(Failure::usage("none of the files could be read"));
    }
    Ok(sheets)
}
