//! The wrong rules that a student may hold, from one question to the next.

use std::sync::LazyLock;

use crate::diagnosis::{Mistake, WrongRule};

/// A habit is known by its place in the list of all of them, which has the likeliest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Habit(pub usize);

/// Each habit as the rules that carry it out. The first of them names it.
static HABITS: LazyLock<Vec<Vec<WrongRule>>> = LazyLock::new(|| {
    let mut rules: Vec<_> = WrongRule::every_form().collect();
    rules.sort_by_key(|rule| !rule.is_drilled());
    let mut habits: Vec<_> = rules.into_iter().map(|rule| vec![rule]).collect();
    // To group ties to the right in every notation is one misunderstanding, though each scan has a
    // rule for it.
    let in_prefix = WrongRule::forms_of(Mistake::PrefixTie).last();
    habits.push(
        [Mistake::TieStays.into()]
            .into_iter()
            .chain(in_prefix)
            .collect(),
    );
    habits
});

impl Habit {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..HABITS.len()).map(Self)
    }

    pub fn rules(self) -> &'static [WrongRule] {
        &HABITS[self.0]
    }

    pub fn mistake(self) -> Mistake {
        self.rules()[0].mistake
    }

    /// Whether the two have a mistake in common, so that nobody could be said to hold both.
    pub fn overlaps(self, other: Self) -> bool {
        let mut own = self.rules().iter();
        own.any(|own| other.rules().iter().any(|it| it.mistake == own.mistake))
    }
}

/// The rules of all these habits, always in the same order.
pub(super) fn rules_of(habits: &[Habit]) -> Vec<WrongRule> {
    let mut rules: Vec<_> = habits.iter().flat_map(|it| it.rules()).copied().collect();
    rules.sort_unstable();
    rules
}

pub(super) fn with(habits: &[Habit], added: Habit) -> Vec<Habit> {
    [habits, &[added]].concat()
}

pub(super) fn without(habits: &[Habit], removed: Habit) -> Vec<Habit> {
    let mut rest = habits.to_vec();
    rest.retain(|&habit| habit != removed);
    rest
}
