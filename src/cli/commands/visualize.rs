//! `shunt [EXPR]`.

use std::path::PathBuf;

use clap::Args;

use crate::cli::encoding::EncodingOption;
use crate::cli::failure::Finished;
use crate::cli::options::{DisplayOptions, VisualizerOptions};
use crate::cli::screen;
use crate::cli::shield::unshield;
use crate::files::load_list;
use crate::lesson::Lesson;
use crate::number::Budget;
use crate::ui::Slideshow;

#[derive(Args)]
#[group(id = "visualizing")]
pub(crate) struct Arguments {
    /// The expression to step through; without one, a first example
    #[arg(value_name = "EXPR", value_parser = unshield, conflicts_with = "file")]
    expression: Option<String>,
    /// Show each line of this file as a slide
    #[arg(long, value_name = "F")]
    file: Option<PathBuf>,
    #[command(flatten)]
    encoding: EncodingOption,
    #[command(flatten)]
    opening: VisualizerOptions,
}

pub(crate) fn run(arguments: Arguments, display: &DisplayOptions) -> Finished {
    let setup = arguments.opening.setup()?;
    let shows_example = arguments.expression.is_none() && arguments.file.is_none();
    let lesson = match (arguments.expression, arguments.file) {
        (Some(expression), _) => Lesson::single(expression),
        (None, Some(path)) => load_list(arguments.encoding.reader(), &path, &setup.settings())?,
        (None, None) => Lesson::first_example(&setup),
    };
    screen::require_terminal("`shunt convert` or `shunt eval`, with --trace for the steps")?;
    let mut slideshow = Slideshow::new(lesson, setup, Budget::LOCAL);
    let learner = screen::local_learner(slideshow.player().lesson());
    if shows_example && learner.is_new() {
        slideshow.welcome_newcomer();
    }
    screen::run(slideshow, learner, None, display)
}
