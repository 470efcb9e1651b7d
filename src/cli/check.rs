//! `shunt check`.

use std::io::{self, Write};

use clap::Args;
use serde::Serialize;

use super::failure::tell;
use super::options::{Look, Machine, ReportFormat, one_of};
use super::words::unshield;
use super::{Failure, Finished};
use crate::choice::Choice;
use crate::explain::escape::json_line;
use crate::explain::{Prose, reading_note};
use crate::machine::Target;
use crate::practice::{Outcome, Question, Verdict};
use crate::syntax::Expression;

#[derive(Args)]
pub(super) struct Arguments {
    /// The expression that was set
    #[arg(value_name = "EXPR", value_parser = unshield)]
    expression: String,
    /// The answer that was given
    #[arg(value_parser = unshield)]
    answer: String,
    /// What the answer should be [default: postfix; infix if --from postfix]
    #[arg(long, value_name = "TARGET", value_parser = one_of::<Target>())]
    to: Option<Target>,
    #[command(flatten)]
    machine: Machine,
    /// How to write the verdict
    #[arg(long, default_value_t, value_parser = one_of::<ReportFormat>())]
    format: ReportFormat,
}

/// A verdict as `check` and `grade` write it.
#[derive(Serialize)]
pub(super) struct Marked {
    pub correct: bool,
    pub expected: String,
    pub mistakes: Vec<&'static str>,
    /// Whether it takes both mistakes to give the answer.
    pub together: bool,
    pub status: Status,
    pub feedback: String,
}

choice! {
    /// How an answer was marked.
    #[derive(Serialize)]
    #[serde(rename_all = "kebab-case")]
    pub(super) enum Status {
        /// right
        Right = "right",
        /// wrong
        Wrong = "wrong",
        /// blank
        Blank = "blank",
        /// unreadable
        Unreadable = "unreadable",
        /// not marked
        BadExpression = "bad-expression",
    }
}

impl Marked {
    pub fn new(verdict: &Verdict, answer: &str) -> Self {
        let status = match verdict.outcome {
            Outcome::Right => Status::Right,
            Outcome::Wrong(_) => Status::Wrong,
            Outcome::Unreadable(_) if answer.trim().is_empty() => Status::Blank,
            Outcome::Unreadable(_) => Status::Unreadable,
        };
        Self {
            correct: verdict.is_right(),
            expected: verdict.expected.clone(),
            mistakes: verdict.mistakes().iter().map(|mistake| mistake.name()).collect(),
            together: verdict.diagnosis().is_some_and(|diagnosis| diagnosis.together),
            status,
            feedback: verdict.feedback(false).iter().map(Prose::plain).collect::<Vec<_>>().join(" "),
        }
    }
}

pub(super) fn run(arguments: Arguments, look: &Look) -> Finished {
    let settings = arguments.machine.setup(arguments.to)?.settings();
    let question = Question::new(Expression::read(&arguments.expression, settings.from, &settings.table), settings);
    reading_note(&question.expression).into_iter().for_each(|note| tell(format!("note: {}", note.quoted())));
    let verdict = Verdict::new(&question, &arguments.answer)
        .map_err(|error| Failure::in_expression(&question.expression, error))?;
    let mut out = io::stdout().lock();
    match arguments.format {
        ReportFormat::Json => json_line(&mut out, &Marked::new(&verdict, &arguments.answer))?,
        ReportFormat::Text => verdict
            .feedback(true)
            .iter()
            .try_for_each(|line| writeln!(out, "{}", look.theme().spell(&line.quoted())))?,
    }
    if verdict.is_right() { Ok(()) } else { Err(Failure::Rejected) }
}
