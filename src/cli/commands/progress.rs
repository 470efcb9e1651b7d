//! `shunt progress`.

use std::io::{self, BufRead, Write};

use clap::Args;
use serde_json::json;

use crate::cli::failure::{Failure, Finished, tell};
use crate::cli::options::{ReportFormat, one_of};
use crate::cli::screen::now;
use crate::diagnosis::Skill;
use crate::explain::text::{align_columns, counted};
use crate::export::escape::json_line;
use crate::files::ProgressFile;
use crate::lesson::{BUILT_IN, Course, Mark, built_in};
use crate::practice::{EXAM_LENGTH, Log, Mastery, SkillRecord};

#[derive(Args)]
pub(crate) struct Arguments {
    /// Start again from nothing, after asking
    #[arg(long)]
    reset: bool,
    /// How to write the report
    #[arg(long, default_value_t, value_parser = one_of::<ReportFormat>())]
    format: ReportFormat,
}

pub(crate) fn run(arguments: Arguments) -> Finished {
    let log = Log::parse(&ProgressFile::answers().text().map_err(Failure::Usage)?);
    if arguments.reset {
        return reset(log.records.len());
    }
    if let Some(warning) = log.warning() {
        tell(format!("note: {warning}"));
    }
    let mastery = Mastery::from_records(&log.records);
    let now = now();
    let mut out = io::stdout().lock();
    let skills = Skill::all()
        .into_iter()
        .map(|skill| (skill, mastery.standing(skill)));
    if arguments.format == ReportFormat::Json {
        for (
            skill,
            standing @ SkillRecord {
                answers,
                right,
                stars,
                slips,
                ..
            },
        ) in skills
        {
            let (status, due) = (standing.status(), standing.is_due(now));
            let object = json!({ "skill": skill.name(), "title": skill.title(), "status": status, "due": due, "stars": stars, "answers": answers, "right": right, "slips": slips });
            json_line(&mut out, &object)?;
        }
        return Ok(());
    }
    let course = Course::parse(&ProgressFile::course().text().map_err(Failure::Usage)?);
    let mut table = vec![
        [
            "Lesson and its skills",
            "Id",
            "Stars",
            "Status",
            "Right",
            "Slips",
        ]
        .map(str::to_owned),
    ];
    for (name, lesson) in BUILT_IN
        .iter()
        .filter_map(|&(name, _)| Some((name, built_in(name)?)))
    {
        let marks = course.marks(&lesson);
        let status = match course.has_worked_on(name) {
            _ if course.has_finished(name) => "done",
            true => "begun",
            false => "new",
        };
        let right = marks
            .iter()
            .filter(|&&mark| mark == Some(Mark::Right))
            .count();
        let score = if marks.iter().any(Option::is_some) {
            format!("{right} of {}", marks.len())
        } else {
            String::new()
        };
        table.push(
            [
                lesson.title.as_deref().unwrap_or(name),
                name,
                "",
                status,
                &score,
                "",
            ]
            .map(str::to_owned),
        );
        table.extend(
            skills
                .clone()
                .filter(|(skill, _)| skill.lesson() == name)
                .map(|(skill, standing)| skill_row(skill, standing, now)),
        );
    }
    let exam = course
        .best_exam()
        .map(|score| format!("{score} of {EXAM_LENGTH}"));
    table.push(
        [
            "Mock exam",
            "",
            "",
            if exam.is_some() { "done" } else { "new" },
            exam.as_deref().unwrap_or(""),
            "",
        ]
        .map(str::to_owned),
    );
    writeln!(out, "{}\n", mastery.summary(now))?;
    Ok(align_columns(&table).try_for_each(|line| writeln!(out, "{line}"))?)
}

fn skill_row(
    skill: Skill,
    standing @ SkillRecord {
        answers,
        right,
        stars,
        slips,
        ..
    }: SkillRecord,
    now: u64,
) -> [String; 6] {
    let status = format!(
        "{}{}",
        standing.status(),
        if standing.is_due(now) { ", due" } else { "" }
    );
    let stars = "*".repeat(stars) + &".".repeat(SkillRecord::MAX_STARS - stars);
    [
        format!("  {}", skill.title()),
        skill.name().to_owned(),
        stars,
        status,
        format!("{right} of {answers}"),
        slips.to_string(),
    ]
}

fn reset(answers: usize) -> Finished {
    let files: Vec<_> = [ProgressFile::answers(), ProgressFile::course()]
        .into_iter()
        .filter(ProgressFile::exists)
        .collect();
    if files.is_empty() {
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
    // The two backups of one reset share an ending, which no earlier backup has.
    let both = [ProgressFile::answers(), ProgressFile::course()];
    let is_taken = |ending: &str| {
        both.iter().any(|file| {
            file.path()
                .is_ok_and(|it| it.with_extension(ending).exists())
        })
    };
    let ending = (2..).map(|number| format!("{number}.old"));
    let ending = std::iter::once("old".to_owned())
        .chain(ending)
        .find(|ending| !is_taken(ending))
        .unwrap_or_default();
    for file in files {
        let path = file.path().map_err(Failure::Usage)?;
        let kept = path.with_extension(&ending);
        std::fs::rename(&path, &kept)
            .map_err(|error| Failure::usage(format!("cannot reset {}: {error}", path.display())))?;
        tell(format!("The old file is now {}.", kept.display()));
    }
    tell("Progress is reset.");
    Ok(())
}
