//! `shunt progress`.

use std::io::{self, BufRead, Write};
use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use crate::cli::failure::{Failure, Finished, tell};
use crate::cli::options::{ReportFormat, one_of};
use crate::cli::screen::now;
use crate::cli::shield::unshield;
use crate::diagnosis::Skill;
use crate::exam::EXAM_LENGTH;
use crate::explain::text::{align_columns, counted};
use crate::export::escape::json_line;
use crate::files::{ProgressFiles, read_history};
use crate::lesson::{Lesson, built_in_lessons};
use crate::progress::{Course, History, Mastery, Progress, SkillRecord};
use crate::question::Mark;

#[derive(Args)]
pub(crate) struct Arguments {
    /// Add progress from elsewhere: a page's download, progress.jsonl or course.jsonl
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with = "reset", value_parser = |word: &str| unshield(word).map(PathBuf::from), value_hint = clap::ValueHint::FilePath)]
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
        ReportFormat::Json => write_json(&mut out, &progress.mastery)?,
        ReportFormat::Text => write_text(&mut out, &progress)?,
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
                    "nothing was loaded, since no line of {name} is progress that shunt can use ({kinds})"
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
            "cannot save progress: {reason}. What was saved before is safe, and loading again will add the rest"
        )));
    }
    tell(format!("New lines loaded: {}.", added.len()));
    Ok(())
}

fn write_json(out: &mut impl Write, mastery: &Mastery) -> io::Result<()> {
    for skill in Skill::all() {
        let record = mastery.standing(skill);
        let object = json!({
            "skill": skill.name(),
            "title": skill.title(),
            "status": record.status(),
            "due": record.is_due(now()),
            "stars": record.stars,
            "answers": record.answers,
            "right": record.right,
            "slips": record.slips,
        });
        json_line(out, &object)?;
    }
    Ok(())
}

fn write_text(out: &mut impl Write, progress: &Progress) -> io::Result<()> {
    let headings = [
        "Lesson and its skills",
        "Id",
        "Stars",
        "Status",
        "Right",
        "Slips",
    ];
    let mut table = vec![headings.map(str::to_owned)];
    for lesson in built_in_lessons() {
        table.push(lesson_row(lesson, &progress.course));
        for skill in Skill::all() {
            if Some(skill.lesson()) == lesson.name {
                table.push(skill_row(skill, progress.mastery.standing(skill)));
            }
        }
    }
    table.push(exam_row(&progress.course));
    writeln!(out, "{}\n", progress.mastery.summary(now()))?;
    for line in align_columns(&table) {
        writeln!(out, "{line}")?;
    }
    Ok(())
}

fn lesson_row(lesson: &Lesson, course: &Course) -> [String; 6] {
    let name = lesson.name.unwrap_or_default();
    let status = if course.has_finished(name) {
        "done"
    } else if course.has_worked_on(name) {
        "begun"
    } else {
        "new"
    };
    let marks = course.marks(lesson);
    let mut score = String::new();
    if marks.iter().any(Option::is_some) {
        let right = marks.iter().filter(|&&mark| mark == Some(Mark::Right));
        score = format!("{} of {}", right.count(), marks.len());
    }
    let title = lesson.title.as_deref().unwrap_or(name);
    [title, name, "", status, &score, ""].map(str::to_owned)
}

fn skill_row(skill: Skill, record: SkillRecord) -> [String; 6] {
    let due = if record.is_due(now()) { ", due" } else { "" };
    [
        format!("  {}", skill.title()),
        skill.name().to_owned(),
        "*".repeat(record.stars) + &".".repeat(SkillRecord::MAX_STARS - record.stars),
        format!("{}{due}", record.status()),
        format!("{} of {}", record.right, record.answers),
        record.slips.to_string(),
    ]
}

fn exam_row(course: &Course) -> [String; 6] {
    let (status, score) = match (course.exams.best(), course.exams.unfinished()) {
        (Some(score), _) => ("done", format!("{score} of {EXAM_LENGTH}")),
        (None, Some(_)) => ("begun", String::new()),
        (None, None) => ("new", String::new()),
    };
    ["Mock exam", "", "", status, &score, ""].map(str::to_owned)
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
