//! One slide, and the question that it may ask.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::setup::Setup;
use crate::diagnosis::Skill;
use crate::explain::text::width;
use crate::explain::{Ink, Prose, Text, marked};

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

/// What a slide is known by within its lesson. Saved marks and places follow it when it is reworded
/// or moved.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct SlideId(pub String);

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
    pub text: Prose,
    /// The question's text as its author wrote it.
    pub(super) written: String,
    /// From two to five, of which one is right.
    pub choices: Vec<OwnChoice>,
}

#[derive(Debug)]
pub(crate) struct OwnChoice {
    pub text: Prose,
    pub why: Prose,
    pub is_right: bool,
}

/// Where a slide ends, if that is before its run does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Until {
    /// The end of the first phase.
    Conversion,
    /// The slide's question or, with none, the end of the first phase.
    Question,
    Step(usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Slide {
    pub id: SlideId,
    pub title: Prose,
    /// Only a slide with no expression has any.
    pub text: Text,
    /// The slide's expression. With none, the slide has no stage.
    pub expression: Option<String>,
    pub note: Prose,
    /// The note as its author wrote it.
    pub written_note: Option<String>,
    pub question: Option<SlideQuestion>,
    pub until: Option<Until>,
    pub setup: Setup,
}

impl Slide {
    /// Whether it has words to read before any question, since they would not fit beside one.
    pub fn has_reading(&self) -> bool {
        !self.text.is_empty() || !is_short(&self.note)
    }

    pub fn own_question(&self) -> Option<&OwnQuestion> {
        self.question.as_ref()?.own.as_deref()
    }

    pub fn text_and_note(&self) -> Text {
        let mut text = self.text.clone();
        text.blocks.extend(Text::of_paragraphs(&self.note).blocks);
        text
    }

    /// What stands over its expression. `None` if nothing does.
    pub fn title_and_note(&self) -> Option<Prose> {
        self.title_over(self.note.clone())
    }

    /// What stands over its question. Longer words have been read before it, and would crowd it.
    pub fn words_over_question(&self) -> Option<Prose> {
        let words = if self.text.is_empty() {
            self.note.clone()
        } else {
            self.text_and_note().as_lines()
        };
        self.title_over(if is_short(&words) {
            words
        } else {
            Prose::default()
        })
    }

    fn title_over(&self, words: Prose) -> Option<Prose> {
        if self.title.is_empty() {
            return if !words.is_empty() { Some(words) } else { None };
        }
        let title = marked(Ink::Strong, &self.title.plain());
        Some(format!("{title}\n{words}").trim_end().into())
    }

    pub fn of_expression(expression: String) -> Self {
        Self {
            expression: Some(expression),
            ..Self::default()
        }
    }
}

fn is_short(words: &Prose) -> bool {
    const MAX_LINES: usize = 3;
    const MAX_WIDTH: usize = 240;
    words.lines().count() <= MAX_LINES && width(&words.plain()) <= MAX_WIDTH
}
