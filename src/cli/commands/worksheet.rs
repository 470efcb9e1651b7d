//! `shunt worksheet`.

use std::path::Path;

use clap::Args;

use crate::choice::Choice;
use crate::cli::encoding::EncodingOption;
use crate::cli::failure::{Failure, Finished, tell};
use crate::cli::homework::lesson_as_worksheet;
use crate::cli::options::{one_of, table_file, table_option};
use crate::cli::output::OutputOption;
use crate::cli::screen::fresh_seed;
use crate::diagnosis::{Drill, Exercise, Level, Mistake, Skill};
use crate::export::{AnswerKey, WorksheetFormat, write_worksheet};
use crate::lesson::Setup;
use crate::machine::Target;
use crate::practice::{BlindSpots, Recipe, Worksheet};

#[derive(Args)]
pub(crate) struct Arguments {
    /// Set the questions of a built-in lesson, a TOML lesson or a list of expressions
    #[arg(
        long,
        value_name = "NAME|FILE",
        conflicts_with_all = ["count", "level", "seed", "drill", "skill"]
    )]
    lesson: Option<String>,
    /// How many problems
    #[arg(
        long,
        value_name = "N",
        default_value_t = 10,
        value_parser = clap::value_parser!(u16).range(1..=1000)
    )]
    count: u16,
    /// How hard they are [default: 3, or the first level that can test the skill]
    #[arg(long, value_parser = one_of::<Level>())]
    level: Option<Level>,
    /// The same seed gives the same problems [default: a new one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Add an answer key
    #[arg(long)]
    answers: bool,
    /// The kind of problem; may be repeated [default: convert]
    #[arg(long, value_parser = one_of::<Drill>())]
    drill: Vec<Drill>,
    /// Make every problem test this skill, such as tie-stays
    #[arg(long, value_name = "ID", value_parser = Skill::parse)]
    skill: Option<Skill>,
    /// What the answers are [default: postfix]
    #[arg(long, value_name = "TARGET", value_parser = one_of::<Target>())]
    to: Option<Target>,
    /// Set the problems in the symbols of this TOML table
    #[arg(long, value_name = "FILE")]
    table: Option<String>,
    /// How to write the sheet
    #[arg(long, default_value_t, value_parser = one_of::<WorksheetFormat>())]
    format: WorksheetFormat,
    #[command(flatten)]
    encoding: EncodingOption,
    #[command(flatten)]
    output: OutputOption,
}

pub(crate) fn run(arguments: Arguments) -> Finished {
    let setup = Setup {
        to: arguments.to,
        table: table_option(arguments.table.as_deref())?,
        ..Setup::default()
    };
    let worksheet = match &arguments.lesson {
        Some(name) => lesson_as_worksheet(arguments.encoding.reader(), name, &setup)?,
        None => from_seed(&arguments, setup)?,
    };
    let inputs = [
        table_file(arguments.table.as_deref()),
        arguments.lesson.as_deref().map(Path::new),
    ];
    let mut out = arguments.output.open(&inputs)?;
    if arguments.format == WorksheetFormat::Csv {
        out.mark_as_csv()?;
    }
    note_blind_spots(&BlindSpots::of(&worksheet.items));
    let key = if arguments.answers {
        AnswerKey::Included
    } else {
        AnswerKey::LeftOut
    };
    write_worksheet(&worksheet, &mut out, arguments.format, key)?;
    out.finish()
}

fn from_seed(arguments: &Arguments, setup: Setup) -> Result<Worksheet, Failure> {
    let exercises = exercises(arguments)?;
    let first_level = arguments.skill.map_or(Level::One, Skill::first_level);
    let level = arguments.level.unwrap_or(first_level.max(Level::Three));
    if level < first_level
        && let Some(skill) = arguments.skill
    {
        let skill = skill.name();
        return Err(Failure::usage(format!(
            "a problem that tests {skill} needs --level {first_level} or more"
        )));
    }
    let seed = arguments.seed.unwrap_or_else(|| {
        let seed = fresh_seed() % 1_000_000;
        tell(format!("note: --seed {seed} gives these problems again"));
        seed
    });
    let advice = if setup.table.is_some() {
        "lower --count, or add the operators that it uses to the table"
    } else {
        "lower --count or raise --level"
    };
    let recipe = Recipe {
        exercises,
        skill: arguments.skill,
        level,
        seed,
        count: arguments.count.into(),
        table: setup.table.unwrap_or_default(),
    };
    Worksheet::from_seed(&recipe).map_err(|found| {
        Failure::usage(format!(
            "level {level} has only {found} different problems of this kind; {advice}"
        ))
    })
}

fn exercises(arguments: &Arguments) -> Result<Vec<Exercise>, Failure> {
    let drills = &arguments.drill;
    let to = arguments.to;
    let is_printed = !matches!(
        arguments.format,
        WorksheetFormat::Csv | WorksheetFormat::Gift
    );
    if drills.contains(&Drill::Trace) && !is_printed {
        return Err(Failure::usage(
            "a worksheet of trace tables is for printing: use --format markdown or latex",
        ));
    }
    if let Some(skill) = arguments.skill {
        return exercises_for(skill, drills, to);
    }
    if drills.is_empty() {
        return Ok(vec![Exercise::leading_to(to.unwrap_or(Target::Postfix))]);
    }
    // In a mixed sheet, `--to` is for the drills that can have it.
    if let Some(to) = to.filter(|&to| drills.iter().all(|&it| Exercise::of(it, to).is_none())) {
        return Err(Failure::usage(format!(
            "the drill {} cannot have --to {to}",
            drills[0]
        )));
    }
    let mut exercises = Vec::new();
    for &drill in drills {
        let exercise = to
            .and_then(|to| Exercise::of(drill, to))
            .unwrap_or(Exercise::usual(drill));
        if !exercises.contains(&exercise) {
            exercises.push(exercise);
        }
    }
    Ok(exercises)
}

/// With no drill, the answers are whole results if the skill allows.
fn exercises_for(
    skill: Skill,
    drills: &[Drill],
    to: Option<Target>,
) -> Result<Vec<Exercise>, Failure> {
    let mut possible = skill.exercises();
    possible.sort_by_key(|it| matches!(it.drill(), Drill::Moves | Drill::Trace));
    let mut exercises = Vec::new();
    if drills.is_empty() {
        exercises.push(first_suiting(skill, &possible, None, to)?);
    }
    for &drill in drills {
        exercises.push(first_suiting(skill, &possible, Some(drill), to)?);
    }
    Ok(exercises)
}

/// The first of a skill's `possible` exercises that has this drill and this target, where those are
/// given.
fn first_suiting(
    skill: Skill,
    possible: &[Exercise],
    drill: Option<Drill>,
    to: Option<Target>,
) -> Result<Exercise, Failure> {
    for &exercise in possible {
        if drill.is_none_or(|it| it == exercise.drill())
            && to.is_none_or(|it| it == exercise.direction().1)
        {
            return Ok(exercise);
        }
    }
    let ways: Vec<_> = possible
        .iter()
        .map(|it| format!("--drill {} --to {}", it.drill(), it.direction().1))
        .collect();
    Err(Failure::usage(format!(
        "{} can be tested only with {}",
        skill.name(),
        ways.join(", or ")
    )))
}

fn note_blind_spots(spots: &BlindSpots) {
    if !spots.unshown.is_empty() {
        tell(format!(
            "note: no problem would show these wrong rules: {}",
            listed(&spots.unshown)
        ));
    }
    if !spots.shown_once.is_empty() {
        tell(format!(
            "note: only one problem would show each of these: {}",
            listed(&spots.shown_once)
        ));
    }
    for alike in &spots.alike {
        tell(format!(
            "note: no problem would tell these apart: {}",
            listed(alike)
        ));
    }
}

fn listed(mistakes: &[Mistake]) -> String {
    let names: Vec<_> = mistakes.iter().map(|it| it.name()).collect();
    names.join(", ")
}
