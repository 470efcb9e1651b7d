//! A lesson, which is a list of slides.

use super::setup::Setup;
use super::slide::{Slide, SlideId, SlideQuestion};
use crate::diagnosis::{Drill, Skill};
use crate::explain::{Prose, Text};
use crate::machine::{Batch, Settings, Target};
use crate::number::Budget;
use crate::syntax::{Notation, read_expression};

#[derive(Clone, Debug, Default)]
pub(crate) struct Lesson {
    /// The lesson's name in the course, if it is built in.
    pub name: Option<&'static str>,
    pub title: Option<String>,
    /// One sentence on what it teaches, which stands on the map and on its last page.
    pub summary: Prose,
    /// What is read before the first slide.
    pub introduction: Text,
    /// The skills that its last page leads to, and the drill for them.
    pub skills: Vec<Skill>,
    pub drill: Option<Drill>,
    /// The slides, of which there is at least one.
    pub slides: Vec<Slide>,
    /// Whether an assignment holds for later slides, as it does for the later lines of a file.
    pub(super) chained: bool,
    /// The work that each of those assignments may take.
    pub budget: Budget,
    /// Whether it is only expressions as a user gave them, with no author to say what notation each
    /// is in.
    pub is_plain: bool,
    /// Whether it has been set as work to hand in.
    pub is_homework: bool,
}

impl Lesson {
    pub fn single(expression: String) -> Self {
        Self {
            slides: vec![Slide::of_expression(expression)],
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

    /// What rows of results call it.
    pub fn name_or_title(&self) -> &str {
        self.name.or(self.title.as_deref()).unwrap_or_default()
    }

    /// Each question, with the index of its slide.
    pub fn questions(&self) -> impl Iterator<Item = (usize, &SlideQuestion)> {
        let slides = self.slides.iter().enumerate();
        slides.filter_map(|(index, slide)| Some((index, slide.question.as_ref()?)))
    }

    pub fn index_of(&self, id: &SlideId) -> Option<usize> {
        self.slides.iter().position(|slide| slide.id == *id)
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
        let slides: Vec<_> = expressions.into_iter().map(Slide::of_expression).collect();
        if !slides.is_empty() {
            Some(Self {
                title: Some(title),
                slides,
                chained: true,
                is_plain: true,
                ..Self::default()
            })
        } else {
            None
        }
    }

    /// The settings of one slide, with `fallback` for what the lesson leaves open.
    pub fn setup(&self, slide: usize, fallback: &Setup) -> Setup {
        let mut setup = self.slides[slide].setup.or(fallback);
        if self.chained {
            let mut batch = evaluator(&setup, self.budget);
            for earlier in &self.slides[..slide] {
                carry_out_assignments(&mut batch, earlier);
            }
            setup.values = batch.bindings().clone();
        }
        setup
    }

    /// The settings of every slide, in one pass. Of the earlier assignments, each has only those
    /// that it uses.
    pub fn setups<'a>(&'a self, fallback: &'a Setup) -> impl Iterator<Item = Setup> + 'a {
        let mut batch = evaluator(fallback, self.budget);
        self.slides.iter().map(move |slide| {
            let mut setup = slide.setup.or(fallback);
            if self.chained
                && let Some(text) = &slide.expression
            {
                let Settings { from, table, .. } = batch.settings();
                for name in read_expression(text, *from, table).names() {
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

fn evaluator(setup: &Setup, budget: Budget) -> Batch {
    Batch::new(Settings {
        to: Some(Target::Value),
        budget,
        ..setup.settings()
    })
}

fn carry_out_assignments(batch: &mut Batch, slide: &Slide) {
    if let Some(text) = &slide.expression
        && text.contains('=')
    {
        let Settings { from, table, .. } = batch.settings();
        // A line that fails assigns nothing, and says why on its own slide.
        let _ = batch.evaluate(&read_expression(text, *from, table));
    }
}
