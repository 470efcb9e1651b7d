//! One slide, and the question that it may ask.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::setup::Setup;
use crate::diagnosis::Skill;
use crate::explain::Text;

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

/// What a question is known by within its lesson. Saved marks follow it when its slide is reworded or moved.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct QuestionId(pub String);

#[derive(Clone, Debug)]
pub(crate) struct SlideQuestion {
    pub id: QuestionId,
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
    pub text: Text,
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
    /// With none, the slide has no stage.
    pub expression: Option<String>,
    pub text: Text,
    /// That text as its author wrote it.
    pub note: Option<String>,
    pub question: Option<SlideQuestion>,
    pub until: Option<Until>,
    pub setup: Setup,
}

impl Slide {
    pub fn of_expression(expression: String) -> Self {
        Self {
            expression: Some(expression),
            ..Self::default()
        }
    }
}
