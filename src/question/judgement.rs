//! The one kind of verdict that every question gives, however it was answered and whoever asked it.

use crate::diagnosis::{Alignment, Mistake, Slip, WrongRule};
use crate::explain::Prose;

/// What an answer is put down to.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cause {
    Right,
    /// The wrong rules that were followed, of which there is at least one.
    Rules(Vec<WrongRule>),
    Slip(Slip),
    Unknown,
}

impl Cause {
    /// The cause of a wrong answer that these rules are blamed for, if any are.
    pub fn blaming(rules: impl IntoIterator<Item = WrongRule>) -> Self {
        let rules = Vec::from_iter(rules);
        if rules.is_empty() {
            Self::Unknown
        } else {
            Self::Rules(rules)
        }
    }

    /// The wrong rules that are blamed, if any are.
    pub fn rules(&self) -> &[WrongRule] {
        if let Self::Rules(rules) = self {
            rules
        } else {
            &[]
        }
    }
}

/// Why an answer cannot be marked, as a sentence. That costs no try.
pub(crate) type Unreadable = Prose;

#[derive(Clone, Debug)]
pub(crate) struct Judgement {
    /// What was typed or chosen. Empty if the answer was given bit by bit.
    pub answer: String,
    /// What was typed, as a projector may show it. `None` if it may not.
    #[cfg_attr(not(feature = "classroom"), expect(dead_code))]
    pub for_display: Option<String>,
    pub cause: Cause,
    /// The answer's cause in a few words, as a chart shows it.
    pub caption: String,
    /// What to say of a wrong answer while it may be tried again. It does not give the answer away.
    pub nudge: Prose,
    /// What to say once it may not: one cause, in about three lines.
    pub words: Prose,
    /// All that is known, for those who ask.
    pub more: Vec<Prose>,
    /// A wrong expression, lined up with the right one.
    pub alignment: Option<Alignment>,
    /// The step of the right run at which the answer goes wrong.
    pub wrong_step: Option<usize>,
}

impl Judgement {
    pub fn new(answer: impl Into<String>, cause: Cause, words: impl Into<Prose>) -> Self {
        Self {
            answer: answer.into(),
            for_display: None,
            cause,
            caption: String::new(),
            nudge: Prose::default(),
            words: words.into(),
            more: Vec::new(),
            alignment: None,
            wrong_step: None,
        }
    }

    pub fn is_right(&self) -> bool {
        self.cause == Cause::Right
    }

    pub fn wrong_rule(&self) -> Option<WrongRule> {
        self.cause.rules().first().copied()
    }

    pub fn mistakes(&self) -> Vec<Mistake> {
        self.cause.rules().iter().map(|rule| rule.mistake).collect()
    }
}
