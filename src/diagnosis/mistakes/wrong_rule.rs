//! A mistake as something that can be run.

use super::catalogue::Mistake;
use super::entry::{Part, Way};
use crate::choice::Choice;
use crate::machine::{Override, Settings};
use crate::syntax::{Expression, Notation};

/// A mistake in one of its forms, which is what can be run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct WrongRule {
    pub mistake: Mistake,
    form: usize,
}

impl WrongRule {
    /// Every form of every mistake in this way of working, likeliest first, but for those on paper.
    pub fn all(way: Way) -> impl Iterator<Item = Self> {
        Self::every_form().filter(move |rule| !rule.is_on_paper() && rule.suits(way))
    }

    /// The mistakes that are made on paper. They are rare, so they are tried only where nothing
    /// simpler explains an answer.
    pub fn on_paper() -> impl Iterator<Item = Self> {
        Self::every_form().filter(Self::is_on_paper)
    }

    pub fn every_form() -> impl Iterator<Item = Self> {
        Mistake::ALL.iter().copied().flat_map(Self::forms_of)
    }

    fn is_on_paper(&self) -> bool {
        self.mistake.entry().made_in == Part::Paper
    }

    fn suits(&self, way: Way) -> bool {
        way == Way::WithStack || self.mistake.entry().made_in != Part::Stack
    }

    fn needs_brackets(&self) -> bool {
        let skill = self.mistake.entry().skill;
        skill.is_some_and(|skill| skill.needs_brackets)
    }

    /// The rules that could be blamed on this expression. A mistake about brackets needs infix to
    /// have some.
    pub fn possible_in(expression: &Expression, way: Way) -> impl Iterator<Item = Self> + use<> {
        let lacks_brackets = lacks_brackets(expression);
        Self::all(way).filter(move |rule| !(lacks_brackets && rule.needs_brackets()))
    }

    /// Whether a student who holds it would follow it in this work. If not, a right answer says
    /// nothing against it.
    pub fn applies_to(&self, expression: &Expression, settings: &Settings, way: Way) -> bool {
        let is_its_task = match self.mistake {
            Mistake::TieStays => !settings.scans_from_right(),
            Mistake::PrefixTie | Mistake::PrefixOneStep => settings.scans_from_right(),
            Mistake::OperandsSwapped => expression.notation() != Notation::Infix,
            _ => true,
        };
        is_its_task && self.suits(way) && !(self.needs_brackets() && lacks_brackets(expression))
    }

    /// Whether practice drills the mistake. It does not drill one that nobody would make on our
    /// stage, such as a program's lack of a case for brackets.
    pub fn is_drilled(&self) -> bool {
        self.mistake.entry().skill.is_some()
    }

    /// Whether the stage would look different. It would not if the rule changes only the finished
    /// result.
    pub fn shows_on_stage(&self) -> bool {
        let settings = Settings {
            overrides: overrides_of(&[*self]),
            ..Settings::default()
        };
        settings.rules().rearrange.is_none()
    }

    pub fn forms_of(mistake: Mistake) -> impl Iterator<Item = Self> {
        (0..mistake.entry().forms.len()).map(move |form| Self { mistake, form })
    }
}

fn lacks_brackets(expression: &Expression) -> bool {
    expression.notation() == Notation::Infix && !expression.has_brackets()
}

/// A mistake's first form is its usual one.
impl From<Mistake> for WrongRule {
    fn from(mistake: Mistake) -> Self {
        Self { mistake, form: 0 }
    }
}

/// The changes that these make to the right rules.
pub(crate) fn overrides_of(wrong_rules: &[WrongRule]) -> Vec<Override> {
    wrong_rules
        .iter()
        .map(|rule| rule.mistake.entry().forms[rule.form])
        .collect()
}

/// Whether it changes the conversion, and not what is done with its output.
pub(crate) fn is_in_conversion(mistake: Mistake) -> bool {
    mistake.entry().made_in != Part::Evaluation
}

/// The first few of `rules`, which are in order of likelihood, with no mistake twice.
pub(crate) fn one_form_of_each(rules: impl Iterator<Item = WrongRule>) -> Vec<WrongRule> {
    const MAX_CAUSES: usize = 4;
    let mut rules: Vec<_> = rules.collect();
    rules.dedup_by_key(|rule| rule.mistake);
    rules.truncate(MAX_CAUSES);
    rules
}
