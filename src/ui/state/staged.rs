//! A run at one of its steps, with all that drawing it needs. That is worked out here, so it is
//! always of this run.

use std::sync::{Arc, OnceLock};

use crate::diagnosis::{WrongRule, rules_that_change_result};
use crate::explain::Terms;
use crate::machine::{ByHand, Run, Stepper};
use crate::number::Numbers;
use crate::ui::stage::{Requirements, Scene};
use crate::ui::views::WhatIf;

#[derive(Clone, Debug)]
pub(crate) struct Staged {
    stepper: Stepper,
    requirements: Arc<Requirements>,
    /// The mistake that was chosen for the What if view.
    wrong_rule: Option<WrongRule>,
    /// The mistaken run. This and the two fields after it are made when they are first looked at.
    what_if: Arc<OnceLock<Option<WhatIf>>>,
    by_hand: Arc<OnceLock<Option<ByHand>>>,
    with_other_division: Arc<OnceLock<Option<String>>>,
}

impl Staged {
    pub fn new(stepper: Stepper) -> Self {
        Self {
            requirements: Arc::new(Requirements::of(stepper.run())),
            stepper,
            wrong_rule: None,
            what_if: Arc::default(),
            by_hand: Arc::default(),
            with_other_division: Arc::default(),
        }
    }

    pub fn stepper(&self) -> &Stepper {
        &self.stepper
    }

    pub fn run(&self) -> &Run {
        self.stepper.run()
    }

    pub fn scene(&self) -> Scene<'_> {
        Scene::new(self.run(), &self.requirements, self.stepper.step())
    }

    /// Goes to a step, or to the last if there are fewer. Says whether that moved anything.
    pub fn seek(&mut self, step: usize) -> bool {
        self.stepper.seek(step)
    }

    pub fn wrong_rule(&self) -> Option<WrongRule> {
        self.wrong_rule
    }

    pub fn choose_wrong_rule(&mut self, rule: Option<WrongRule>) {
        self.wrong_rule = rule;
        self.what_if = Arc::default();
    }

    /// The method by hand. It is `None` if the expression is malformed.
    pub fn by_hand(&self) -> Option<&ByHand> {
        self.by_hand.get_or_init(|| ByHand::of(self.run())).as_ref()
    }

    /// The result with the other kind of division, whole or exact, if that is another number.
    pub fn result_with_other_division(&self) -> Option<&str> {
        self.with_other_division
            .get_or_init(|| self.divide_the_other_way())
            .as_deref()
    }

    fn divide_the_other_way(&self) -> Option<String> {
        // A long run is not made twice for the sake of a remark.
        if !self.requirements.division_matters || self.requirements.input.is_cut_short() {
            return None;
        }
        let numbers = if self.run().settings.numbers == Numbers::Int {
            Numbers::Exact
        } else {
            Numbers::Int
        };
        let other = self.run().again(|settings| settings.numbers = numbers);
        if other.result()?.cmp(self.run().result()?).is_eq() {
            None
        } else {
            Terms::brief(&other).result()
        }
    }

    /// A mistaken run to set beside this one. It is `None` if no mistake changes the result.
    pub fn what_if(&self) -> Option<&WhatIf> {
        self.what_if
            .get_or_init(|| {
                self.rule_to_show()
                    .map(|rule| WhatIf::new(self.run(), rule))
            })
            .as_ref()
    }

    /// The chosen mistake, in a form that makes a difference here if it has one. With none chosen,
    /// the likeliest.
    fn rule_to_show(&self) -> Option<WrongRule> {
        let Some(chosen) = self.wrong_rule else {
            return rules_that_change_result(self.run()).first().copied();
        };
        let has_other_forms = WrongRule::forms_of(chosen.mistake).count() > 1;
        if chosen != chosen.mistake.into() || !has_other_forms {
            return Some(chosen);
        }
        let mut changing = rules_that_change_result(self.run()).into_iter();
        changing
            .find(|rule| rule.mistake == chosen.mistake)
            .or(Some(chosen))
    }
}
