//! `shunt practice`.

use clap::Args;

use crate::cli::failure::Finished;
use crate::cli::options::{DisplayOptions, one_of};
use crate::cli::screen;
use crate::diagnosis::{Drill, Level, Skill};
use crate::lesson::{Lesson, Setup};
use crate::number::Budget;
use crate::practice::Plan;
use crate::ui::{Slideshow, VisualizerCommand};

#[derive(Args)]
pub(crate) struct Arguments {
    /// Only this kind of problem [default: a mix]
    #[arg(long, value_parser = one_of::<Drill>())]
    drill: Option<Drill>,
    /// How hard the problems are [default: where you have got to]
    #[arg(long, value_parser = one_of::<Level>())]
    level: Option<Level>,
    /// Only this skill, by its id in `shunt progress`; may be repeated
    #[arg(long = "skill", value_name = "ID", value_parser = Skill::parse)]
    skills: Vec<Skill>,
    /// Sit the mock exam: ten questions, marked at the end. With no --seed, a half-done one goes on
    #[arg(long, conflicts_with_all = ["drill", "level", "skills"])]
    exam: bool,
    /// The same seed and the same answers give the same problems
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

pub(crate) fn run(arguments: Arguments, display: &DisplayOptions) -> Finished {
    let Arguments {
        drill,
        level,
        skills,
        exam,
        seed,
    } = arguments;
    screen::require_terminal("`shunt worksheet` for problems and `shunt check` to mark them")?;
    let slideshow = Slideshow::new(
        Lesson::first_example(&Setup::default()),
        Setup::default(),
        Budget::LOCAL,
    );
    let mut learner = screen::local_learner(slideshow.player().lesson());
    learner.plan = Plan {
        drill,
        level,
        skills,
        ..Plan::default()
    };
    learner.seed = seed.unwrap_or(learner.seed);
    learner.repeatable = seed.is_some();
    learner.wants_new_exam = exam && seed.is_some();
    screen::run(
        slideshow,
        learner,
        Some(if exam {
            VisualizerCommand::Exam
        } else {
            VisualizerCommand::Practice
        }),
        display,
    )
}
