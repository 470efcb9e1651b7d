//! `shunt lesson`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::lesson_check::note_surprises;
use crate::choice::Choice;
use crate::cli::encoding::EncodingOption;
use crate::cli::failure::{Failure, Finished, tell};
use crate::cli::homework::{HomeworkFile, Keeper};
use crate::cli::options::{DisplayOptions, VisualizerOptions, one_of};
use crate::cli::screen;
use crate::cli::shield::unshield;
use crate::course::{REVISION_TITLE, revision_sheet};
use crate::explain::text::{align_columns, clip_end, counted, printable};
use crate::export::escape::json_line;
use crate::export::{handout, plain_lines};
use crate::files::load_lesson;
use crate::lesson::{BUILT_IN, Lesson, Setup, Slide, title_of};
use crate::number::Budget;
use crate::ui::{DropBox, Homework, Slideshow, VisualizerCommand};

choice! {
    /// How a list of lessons or of slides is written.
    #[derive(Default)]
    pub(crate) enum ListFormat {
        /// For reading
        #[default]
        Text = "text",
        /// One object a line
        Json = "json",
        /// A lesson as a handout, with no answers
        Markdown = "markdown",
    }
}

#[derive(Args)]
pub(crate) struct Arguments {
    /// A built-in lesson, a TOML lesson or a list of expressions; without one, the course's map
    #[arg(value_name = "NAME|FILE", value_parser = unshield)]
    lesson: Option<String>,
    /// Print the names of the built-in lessons, or the slides of the one given
    #[arg(long)]
    list: bool,
    /// How to write the list
    #[arg(long, requires = "list", value_parser = one_of::<ListFormat>())]
    format: Option<ListFormat>,
    /// Print the course's revision sheet
    #[arg(long, conflicts_with_all = ["lesson", "list", "table", "method"])]
    revision: bool,
    /// Add your first answer to each question to this CSV file, to hand in
    #[arg(
        long,
        value_name = "FILE",
        requires = "lesson",
        conflicts_with = "list"
    )]
    results: Option<PathBuf>,
    /// Your name, for that file [default: the one that you log in with]
    #[arg(long, requires = "results")]
    name: Option<String>,
    #[command(flatten)]
    encoding: EncodingOption,
    #[command(flatten)]
    opening: VisualizerOptions,
}

pub(crate) fn run(arguments: Arguments, display: &DisplayOptions) -> Finished {
    if arguments.revision {
        return write_revision_sheet();
    }
    let setup = arguments.opening.setup()?;
    let lesson = arguments
        .lesson
        .map(|name| load_lesson(arguments.encoding.reader(), &name, &setup.settings()))
        .transpose()?;
    if arguments.list {
        let format = arguments.format.unwrap_or_default();
        return match &lesson {
            Some(lesson) => list_slides(lesson, &setup, format),
            None => list_lessons(format),
        };
    }
    screen::require_terminal("`shunt lesson --list`, or `shunt convert --trace` for the steps")?;
    if let (Some(path), Some(lesson)) = (&arguments.results, &lesson) {
        return do_homework(lesson.clone(), setup, path, arguments.name, display);
    }
    let first = if lesson.is_none() {
        Some(VisualizerCommand::Lessons)
    } else {
        None
    };
    let lesson = lesson.unwrap_or_else(|| Lesson::first_example(&setup));
    let learner = screen::local_learner(&lesson);
    let slideshow = Slideshow::new(lesson, setup, Budget::LOCAL);
    screen::run(slideshow, learner, first, display)
}

fn do_homework(
    lesson: Lesson,
    setup: Setup,
    path: &Path,
    name: Option<String>,
    display: &DisplayOptions,
) -> Finished {
    let student = printable(&name.or_else(login_name).unwrap_or_default())
        .trim()
        .to_owned();
    if student.is_empty() {
        return Err(Failure::usage(
            "give your name with --name, to go beside your answers",
        ));
    }
    let (lesson, file) = HomeworkFile::open(path, lesson, &setup, Keeper::Student)?;
    let mut learner = screen::local_learner(&lesson);
    learner.homework = Some(Homework {
        student: student.clone(),
        drop_box: file.clone(),
    });
    let questions = counted(lesson.questions().count(), "question");
    let slideshow = Slideshow::new(lesson, setup, Budget::LOCAL);
    let shown = screen::run(slideshow, learner, None, display);
    file.close()?;
    tell(format!(
        "{} has the first answers of {student} to {} of the {questions}.",
        path.display(),
        file.count_for(&student)
    ));
    shown
}

fn write_revision_sheet() -> Finished {
    let mut out = io::stdout().lock();
    writeln!(out, "{REVISION_TITLE}: stacks and expressions\n")?;
    for line in plain_lines(&revision_sheet()) {
        writeln!(out, "{line}")?;
    }
    Ok(())
}

fn write_rows(rows: &[[String; 2]]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    align_columns(rows).try_for_each(|line| writeln!(out, "{line}"))
}

fn list_lessons(format: ListFormat) -> Finished {
    let mut rows = Vec::new();
    for &(name, _) in BUILT_IN {
        rows.push([name.to_owned(), title_of(name).to_owned()]);
    }
    match format {
        ListFormat::Text => write_rows(&rows)?,
        ListFormat::Json => {
            for [name, title] in rows {
                json_line(&mut io::stdout(), &json!({ "name": name, "title": title }))?;
            }
        }
        ListFormat::Markdown => {
            return Err(Failure::usage(
                "a handout is of one lesson, so give its name or its file",
            ));
        }
    }
    Ok(())
}

fn login_name() -> Option<String> {
    std::env::var("USER")
        .or_else(|_| std::env::var("USERNAME"))
        .ok()
}

fn list_slides(lesson: &Lesson, fallback: &Setup, format: ListFormat) -> Finished {
    match format {
        ListFormat::Text => {
            let rows: Vec<_> = lesson.slides.iter().map(slide_row).collect();
            write_rows(&rows)?;
        }
        ListFormat::Json => {
            for slide in &lesson.slides {
                json_line(&mut io::stdout(), &slide_json(slide))?;
            }
        }
        ListFormat::Markdown => io::stdout().write_all(handout(lesson, fallback).as_bytes())?,
    }
    note_surprises(lesson, fallback);
    Ok(())
}

fn slide_json(slide: &Slide) -> serde_json::Value {
    json!({
        "title": if !slide.title.is_empty() { Some(slide.title.plain()) } else { None },
        "text": if !slide.text.is_empty() { Some(slide.text.plain()) } else { None },
        "expression": slide.expression,
        "ask": slide.question.as_ref().map(|question| question.ask.name()),
        "note": slide.written_note,
    })
}

fn slide_row(slide: &Slide) -> [String; 2] {
    const MAX_WIDTH: usize = 200;
    let mut remarks = clip_end(slide.written_note.as_deref().unwrap_or_default(), MAX_WIDTH);
    if let Some(question) = &slide.question {
        remarks += &format!(" [asks: {}]", question.ask);
    }
    [
        clip_end(&subject_of(slide), MAX_WIDTH),
        remarks.trim_start().to_owned(),
    ]
}

/// A slide with no expression is known by its title, its question or its text.
fn subject_of(slide: &Slide) -> String {
    if let Some(expression) = &slide.expression {
        return expression.clone();
    }
    if !slide.title.is_empty() {
        return slide.title.plain();
    }
    if let Some(own) = slide.own_question() {
        return own.text.plain();
    }
    slide.text.plain()
}
