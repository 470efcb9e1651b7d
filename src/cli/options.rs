//! The options that several commands share.

use std::path::Path;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::failure::{Failure, READER};
use crate::algorithm::{MAX_CAPACITY, StackKind};
use crate::choice::Choice;
use crate::diagnosis::{Mistake, WrongRule};
use crate::files::{FileError, load_table};
use crate::lesson::{Setup, View};
use crate::machine::{Method, Target};
use crate::number::{Bindings, Budget, Numbers};
use crate::syntax::{Notation, TableChoice, parse_bindings};
use crate::ui::{Colours, Motion, Theme};

/// Parses an option into a choice, and lists the choices in the help.
pub(super) fn one_of<C: Choice + Send + Sync>() -> impl TypedValueParser<Value = C> {
    let values = C::ALL
        .iter()
        .map(|choice| PossibleValue::new(choice.name()).help(choice.about()));
    PossibleValuesParser::new(values).try_map(|name| C::parse(&name))
}

choice! {
    /// How a report is written.
    #[derive(Default)]
    pub(crate) enum ReportFormat {
        /// For reading
        #[default]
        Text = "text",
        /// One object a line
        Json = "json",
    }
}

/// The table that `--table` names, if it is given.
pub(super) fn table_option(name: Option<&str>) -> Result<Option<TableChoice>, FileError> {
    name.map(|name| load_table(READER, name, Path::new("")))
        .transpose()
}

/// The file that `--table` names, unless it names a built-in table.
pub(super) fn table_file(name: Option<&str>) -> Option<&Path> {
    name.filter(|name| TableChoice::named(name).is_none())
        .map(Path::new)
}

/// How an expression is read.
#[derive(Args)]
pub(crate) struct LanguageOptions {
    /// The notation of the input [default: infix; on screen, the one that it is well formed in]
    #[arg(long, value_name = "NOTATION", value_parser = one_of::<Notation>())]
    pub from: Option<Notation>,
    /// classic, extended, regex or a TOML file [default: classic, or extended when needed]
    #[arg(long, value_name = "NAME|FILE")]
    pub table: Option<String>,
}

impl LanguageOptions {
    pub fn setup(&self) -> Result<Setup, Failure> {
        let table = table_option(self.table.as_deref())?;
        Ok(Setup {
            from: self.from,
            table,
            ..Setup::default()
        })
    }
}

/// How an expression is read and worked out.
#[derive(Args)]
pub(crate) struct RunOptions {
    #[command(flatten)]
    language: LanguageOptions,
    /// Values for names, as in a=7,b=-0.5,c=1/3; may be repeated
    #[arg(
        long = "let",
        value_name = "NAME=VALUE",
        value_parser = |text: &str| parse_bindings(text, Budget::LOCAL)
    )]
    values: Vec<Bindings>,
    /// The kind of arithmetic [default: exact]
    #[arg(long, value_name = "KIND", value_parser = one_of::<Numbers>())]
    numbers: Option<Numbers>,
    /// Which course's version of the conversion [default: simple]
    #[arg(long, value_parser = one_of::<Method>())]
    method: Option<Method>,
    /// How the stack is stored [default: array]
    #[arg(long, value_name = "STORAGE", value_parser = one_of::<StackKind>())]
    stack: Option<StackKind>,
    /// Make the array fixed, with this many slots
    #[arg(
        long,
        value_name = "N",
        value_parser = clap::value_parser!(u32).range(1..=i64::from(MAX_CAPACITY))
    )]
    capacity: Option<u32>,
}

impl RunOptions {
    pub fn table_file(&self) -> Option<&Path> {
        table_file(self.language.table.as_deref())
    }

    pub fn setup(&self, to: Option<Target>) -> Result<Setup, Failure> {
        if self.capacity.is_some() && self.stack == Some(StackKind::Linked) {
            return Err(Failure::usage(
                "--capacity is for an array: a linked stack has no fixed size",
            ));
        }
        let mut values = Bindings::default();
        for later in &self.values {
            values.extend(later.clone());
        }
        let Self {
            numbers,
            method,
            stack,
            capacity,
            ..
        } = *self;
        Ok(Setup {
            to,
            values,
            numbers,
            method,
            stack,
            capacity,
            ..self.language.setup()?
        })
    }
}

/// What the visualizer opens on.
#[derive(Args)]
pub(crate) struct VisualizerOptions {
    /// What to turn the expression into [default: postfix; infix if --from postfix]
    #[arg(long, value_name = "TARGET", value_parser = one_of::<Target>())]
    to: Option<Target>,
    #[command(flatten)]
    run_options: RunOptions,
    /// Open at this step
    #[arg(long, value_name = "N")]
    step: Option<usize>,
    /// Open with this view
    #[arg(long, value_parser = one_of::<View>())]
    view: Option<View>,
    /// Open with this mistake beside the right rule
    #[arg(long, value_name = "ID", value_parser = one_of::<Mistake>(), hide_possible_values = true)]
    mistake: Option<Mistake>,
}

impl VisualizerOptions {
    pub fn setup(&self) -> Result<Setup, Failure> {
        Ok(Setup {
            step: self.step,
            view: self.view,
            wrong_rule: self.mistake.map(WrongRule::from),
            ..self.run_options.setup(self.to)?
        })
    }
}

/// How the screen is drawn.
#[derive(Args)]
pub(crate) struct DisplayOptions {
    /// Draw with ASCII only
    #[arg(long, global = true, display_order = 100)]
    ascii: bool,
    /// When to use colour; auto honours NO_COLOR
    #[arg(
        long,
        global = true,
        value_name = "WHEN",
        default_value = "auto",
        display_order = 100
    )]
    color: clap::ColorChoice,
    /// Whether tokens ride from place to place [default: SHUNT_MOTION, or on]
    #[arg(
        long,
        global = true,
        value_name = "on|off",
        value_parser = one_of::<Motion>(),
        display_order = 100
    )]
    motion: Option<Motion>,
}

impl DisplayOptions {
    /// The theme of a terminal with these environment variables.
    pub fn theme_given(&self, variable: impl Fn(&str) -> Option<String>) -> Theme {
        let found = Theme::from_environment(&variable);
        let colours = match self.color {
            clap::ColorChoice::Auto => found.colours,
            clap::ColorChoice::Never => Colours::None,
            clap::ColorChoice::Always => {
                let despite_no_color = Theme::from_environment(|name| {
                    if name == "NO_COLOR" {
                        None
                    } else {
                        variable(name)
                    }
                });
                despite_no_color.colours.max(Colours::Sixteen)
            }
        };
        Theme {
            ascii: self.ascii || found.ascii,
            colours,
        }
    }

    /// Whether tokens ride. The option wins over the environment variable.
    pub fn motion(&self) -> Result<Motion, Failure> {
        let variable = std::env::var(Motion::VARIABLE).unwrap_or_default();
        match self.motion {
            Some(motion) => Ok(motion),
            None if variable.is_empty() => Ok(Motion::default()),
            None => Motion::parse(&variable)
                .map_err(|reason| Failure::usage(format!("{}: {reason}", Motion::VARIABLE))),
        }
    }

    pub fn theme(&self) -> Theme {
        self.theme_given(|name| std::env::var(name).ok())
    }
}
