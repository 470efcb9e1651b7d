//! `shunt lesson`.

use std::io::{self, Write};

use clap::Args;
use serde_json::json;

use crate::choice::Choice;
use crate::cli::encoding::EncodingOption;
use crate::cli::failure::tell;
use crate::cli::options::{DisplayOptions, ReportFormat, VisualizerOptions, one_of};
use crate::cli::shield::unshield;
use crate::cli::{Finished, screen};
use crate::diagnosis::rules_that_change_result;
use crate::explain::cause;
use crate::explain::text::{align_columns, clip_end};
use crate::export::escape::json_line;
use crate::files::load_lesson;
use crate::lesson::{Ask, BUILT_IN, Lesson, Setup, Slide, title_of};
use crate::machine::{Run, Stepper};
use crate::number::Budget;
use crate::question::Quiz;
use crate::ui::{Slideshow, VisualizerCommand};

#[derive(Args)]
pub(crate) struct Arguments {
    /// A built-in lesson, a TOML lesson or a list of expressions; without one, the course's map
    #[arg(value_name = "NAME|FILE", value_parser = unshield)]
    lesson: Option<String>,
    /// Print the names of the built-in lessons, or the slides of the one given
    #[arg(long)]
    list: bool,
    /// How to write the list
    #[arg(long, requires = "list", value_parser = one_of::<ReportFormat>())]
    format: Option<ReportFormat>,
    #[command(flatten)]
    encoding: EncodingOption,
    #[command(flatten)]
    opening: VisualizerOptions,
}

pub(crate) fn run(arguments: Arguments, display: &DisplayOptions) -> Finished {
    let setup = arguments.opening.setup()?;
    let lesson = arguments
        .lesson
        .map(|name| load_lesson(arguments.encoding.reader(), &name, &setup.settings()))
        .transpose()?;
    if arguments.list {
        let rows = lesson.as_ref().map_or_else(built_in_rows, slide_rows);
        let mut out = io::stdout().lock();
        match (arguments.format.unwrap_or_default(), &lesson) {
            (ReportFormat::Text, _) => {
                align_columns(&rows).try_for_each(|line| writeln!(out, "{line}"))?
            }
            (ReportFormat::Json, None) => rows.iter().try_for_each(|[name, title]| {
                json_line(&mut out, &json!({ "name": name, "title": title }))
            })?,
            (ReportFormat::Json, Some(lesson)) => lesson.slides.iter().try_for_each(|slide| {
                let ask = slide.question.as_ref().map(|question| question.ask.name());
                json_line(
                    &mut out,
                    &json!({ "expression": slide.expression, "ask": ask, "note": slide.note }),
                )
            })?,
        }
        if let Some(lesson) = &lesson {
            note_surprises(lesson, &setup);
        }
        return Ok(());
    }
    screen::require_terminal("`shunt lesson --list`, or `shunt convert --trace` for the steps")?;
    let first = lesson.is_none().then_some(VisualizerCommand::Lessons);
    let lesson = lesson.unwrap_or_else(|| Lesson::first_example(&setup));
    let learner = screen::local_learner(&lesson);
    let slideshow = Slideshow::new(lesson, setup, Budget::LOCAL);
    screen::run(slideshow, learner, first, display)
}

fn built_in_rows() -> Vec<[String; 2]> {
    BUILT_IN
        .iter()
        .map(|&(name, _)| [name.to_owned(), title_of(name).to_owned()])
        .collect()
}

fn slide_rows(lesson: &Lesson) -> Vec<[String; 2]> {
    lesson.slides.iter().map(slide_row).collect()
}

fn slide_row(slide: &Slide) -> [String; 2] {
    const MAX_WIDTH: usize = 200;
    let mut remarks = clip_end(slide.note.as_deref().unwrap_or_default(), MAX_WIDTH);
    if let Some(question) = &slide.question {
        remarks += &format!(" [asks: {}]", question.ask);
    }
    [
        clip_end(&subject_of(slide), MAX_WIDTH),
        remarks.trim_start().to_owned(),
    ]
}

/// A slide with no expression is known by its question.
fn subject_of(slide: &Slide) -> String {
    if let Some(expression) = &slide.expression {
        return expression.clone();
    }
    if let Some(question) = &slide.question
        && let Some(own) = &question.own
    {
        return own.text.as_one_paragraph().plain();
    }
    String::new()
}

/// Says what a teacher would otherwise find out in the lecture. A slide may be malformed on purpose, so none fails.
fn note_surprises(lesson: &Lesson, fallback: &Setup) {
    for (index, (slide, setup)) in lesson
        .slides
        .iter()
        .zip(lesson.setups(fallback))
        .enumerate()
    {
        let Some(expression) = &slide.expression else {
            continue;
        };
        let run = Run::new(expression, setup.settings());
        let is_meant = slide
            .question
            .as_ref()
            .is_some_and(|question| question.ask == Ask::Fault);
        let fault = run.error.filter(|_| !is_meant).map(|error| {
            format!(
                "stops at an error: {}",
                cause(&run.expression, error).quoted()
            )
        });
        let step = slide.setup.step.filter(|&step| step > run.last_step());
        let mistake = setup
            .wrong_rule
            .map(|rule| rule.mistake)
            .filter(|&mistake| {
                rules_that_change_result(&run)
                    .iter()
                    .all(|rule| rule.mistake != mistake)
            });
        let stepper = Stepper::new(run);
        let unaskable = slide
            .question
            .as_ref()
            .and_then(|question| Quiz::of_slide(question, Some(&stepper), usize::MAX, 0).err());
        let surprises = [
            fault,
            step.map(|step| {
                format!(
                    "opens at step {step}, but has only {}",
                    stepper.run().last_step()
                )
            }),
            mistake.map(|mistake| {
                format!("shows the mistake {mistake}, which does not change its result")
            }),
            unaskable.map(|reason| format!("cannot ask its question. {reason}")),
        ];
        for surprise in surprises.into_iter().flatten() {
            tell(format!("note: slide {} {surprise}", index + 1));
        }
    }
}
