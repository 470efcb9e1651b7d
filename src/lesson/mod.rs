//! Lessons: slides, each with an expression, a note and the settings to show it with.

mod builtin;
mod course;
mod file;

pub(crate) use builtin::{BUILT_IN, built_in, lesson_after, part_starting_at};
pub(crate) use course::{Course, Mark, Place};
pub(crate) use file::parse_lesson;

use std::sync::Arc;

use serde::Deserialize;

use crate::algorithm::StackKind;
use crate::diagnosis::{Drill, Skill, WrongRule};
use crate::machine::{Batch, Method, Settings, Target};
use crate::number::{Bindings, Numbers};
use crate::syntax::{Notation, TableChoice, read_expression};

choice! {
    /// What the visualizer shows beside or under its stage.
    #[derive(Default)]
    pub(crate) enum View {
        /// Algorithm
        #[default]
        Algorithm = "algorithm",
        /// Trace
        Trace = "trace",
        /// Precedence
        Precedence = "precedence",
        /// Tree
        Tree = "tree",
        /// Memory
        Memory = "memory",
        /// By hand
        ByHand = "by-hand",
        /// What if
        WhatIf = "what-if",
    }
}

/// Settings that a lesson, a slide or a command line may give or leave out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Setup {
    pub from: Option<Notation>,
    pub to: Option<Target>,
    pub method: Option<Method>,
    pub numbers: Option<Numbers>,
    pub table: Option<TableChoice>,
    pub values: Bindings,
    pub stack: Option<StackKind>,
    pub capacity: Option<u32>,
    pub view: Option<View>,
    /// What the What if view opens on.
    pub wrong_rule: Option<WrongRule>,
    pub step: Option<usize>,
}

impl Setup {
    /// These settings, with `fallback` for those that are left out.
    pub fn or(&self, fallback: &Self) -> Self {
        let mut values = fallback.values.clone();
        values.extend(self.values.clone());
        Self {
            from: self.from.or(fallback.from),
            to: self.to.or(fallback.to),
            method: self.method.or(fallback.method),
            numbers: self.numbers.or(fallback.numbers),
            table: self.table.clone().or_else(|| fallback.table.clone()),
            values,
            stack: self.stack.or(fallback.stack),
            capacity: self.capacity.or(fallback.capacity),
            view: self.view.or(fallback.view),
            wrong_rule: self.wrong_rule.or(fallback.wrong_rule),
            step: self.step.or(fallback.step),
        }
    }

    pub fn settings(&self) -> Settings {
        Settings {
            from: self.from.unwrap_or_default(),
            to: self.to,
            method: self.method,
            numbers: self.numbers.unwrap_or_default(),
            table: self.table.clone().unwrap_or_default(),
            values: self.values.clone(),
            stack: self.stack.unwrap_or_default(),
            capacity: self.capacity,
            ..Settings::default()
        }
    }
}

impl From<&Settings> for Setup {
    fn from(settings: &Settings) -> Self {
        Self {
            from: Some(settings.from),
            to: settings.to,
            method: settings.method,
            numbers: Some(settings.numbers),
            table: Some(settings.table.clone()),
            values: settings.values.clone(),
            stack: Some(settings.stack),
            capacity: settings.capacity,
            ..Self::default()
        }
    }
}

choice! {
    /// What a slide can ask.
    pub(crate) enum Ask {
        /// What happens next?
        Next = "next",
        /// What is the result?
        Result = "result",
        /// Make each move
        Moves = "moves",
        /// Fill in the trace table
        Table = "table",
        /// What does the stack hold?
        Stack = "stack",
        /// How deep does the stack get?
        Depth = "depth",
        /// Where is the fault?
        Fault = "fault",
        /// Bracket every operation
        Brackets = "brackets",
        /// The author's own question
        Choice = "choice",
    }
}

#[derive(Clone, Debug)]
pub(crate) struct SlideQuestion {
    pub ask: Ask,
    /// The step at which the slide stops.
    pub step: usize,
    /// The step that it is about. A question on the stack is asked before that stack is shown.
    pub about: usize,
    /// What an answer counts towards.
    pub skill: Option<Skill>,
    pub own: Option<Arc<OwnQuestion>>,
}

#[derive(Debug)]
pub(crate) struct OwnQuestion {
    pub words: String,
    /// From two to five, of which one is right.
    pub choices: Vec<OwnChoice>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct OwnChoice {
    pub text: String,
    #[serde(default)]
    pub why: String,
    #[serde(default)]
    pub right: bool,
}

/// Where a slide ends, if that is before its run does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Until {
    /// The end of the first phase.
    Conversion,
    /// Its question or, with none, the end of the first phase.
    Question,
    Step(usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Slide {
    pub expression: String,
    pub note: Option<String>,
    pub question: Option<SlideQuestion>,
    pub until: Option<Until>,
    pub setup: Setup,
}

impl Slide {
    /// What its question is known by in saved progress. Moving the slide, or adding others, does not change that.
    pub fn question_id(&self) -> Option<String> {
        let ask = self.question.as_ref()?.ask;
        Some(format!("{ask} {}", self.expression))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Lesson {
    /// Its name in the course, if it is built in.
    pub name: Option<&'static str>,
    pub title: Option<String>,
    /// One sentence on what it teaches, which stands on the map and on its last page.
    pub summary: Option<String>,
    /// A page of words before the first slide.
    pub introduction: Option<String>,
    /// The skills that its last page leads to, and the drill for them. With no skills there is no such page.
    pub skills: Vec<Skill>,
    pub drill: Option<Drill>,
    /// Never empty.
    pub slides: Vec<Slide>,
    /// Whether an assignment holds for later slides, as it does for the later lines of a file.
    chained: bool,
    /// Whether it is only expressions as a user gave them, with no author to say what notation each is in.
    pub is_plain: bool,
}

impl Lesson {
    pub fn single(expression: String) -> Self {
        Self {
            slides: vec![Slide {
                expression,
                ..Slide::default()
            }],
            is_plain: true,
            ..Self::default()
        }
    }

    /// What its marks are kept under.
    pub fn key(&self) -> String {
        self.name.map_or_else(
            || format!("own: {}", self.title.as_deref().unwrap_or_default()),
            str::to_owned,
        )
    }

    /// The places of the slides that ask something.
    pub fn questions(&self) -> impl Iterator<Item = usize> {
        (0..self.slides.len()).filter(|&slide| self.slides[slide].question.is_some())
    }

    /// What opens when nothing is asked for, in the notation that is to be read.
    pub fn first_example(setup: &Setup) -> Self {
        let example = match setup.from.unwrap_or_default() {
            Notation::Infix => "3 * (4 - 2 ^ 5) + 6",
            Notation::Postfix => "3 4 2 5 ^ - * 6 +",
            Notation::Prefix => "+ * 3 - 4 ^ 2 5 6",
        };
        Self::single(example.to_owned())
    }

    /// A plain list of expressions, unless it is empty.
    pub fn list(title: String, expressions: Vec<String>) -> Option<Self> {
        let slides: Vec<_> = expressions
            .into_iter()
            .map(|expression| Slide {
                expression,
                ..Slide::default()
            })
            .collect();
        (!slides.is_empty()).then_some(Self {
            title: Some(title),
            slides,
            chained: true,
            is_plain: true,
            ..Self::default()
        })
    }

    /// The settings of one slide, with `fallback` for what the lesson leaves open.
    pub fn setup(&self, slide: usize, fallback: &Setup) -> Setup {
        let mut setup = self.slides[slide].setup.or(fallback);
        if self.chained {
            let mut batch = evaluator(&setup);
            for earlier in &self.slides[..slide] {
                carry_out_assignments(&mut batch, earlier);
            }
            setup.values = batch.bindings().clone();
        }
        setup
    }

    /// The settings of every slide, in one pass. Of the earlier assignments, each has only those that it uses.
    pub fn setups<'a>(&'a self, fallback: &'a Setup) -> impl Iterator<Item = Setup> + 'a {
        let mut batch = evaluator(fallback);
        self.slides.iter().map(move |slide| {
            let mut setup = slide.setup.or(fallback);
            if self.chained {
                for name in read_expression(
                    &slide.expression,
                    batch.settings().from,
                    &batch.settings().table,
                )
                .names()
                {
                    if let Some(value) = batch.bindings().given(&name) {
                        setup.values.set(&name, value);
                    }
                }
                carry_out_assignments(&mut batch, slide);
            }
            setup
        })
    }
}

fn evaluator(setup: &Setup) -> Batch {
    Batch::new(Settings {
        to: Some(Target::Value),
        ..setup.settings()
    })
}

fn carry_out_assignments(batch: &mut Batch, slide: &Slide) {
    if slide.expression.contains('=') {
        let Settings { from, table, .. } = batch.settings();
        // A line that fails assigns nothing, and says why on its own slide.
        let _ = batch.evaluate(&read_expression(&slide.expression, *from, table));
    }
}
