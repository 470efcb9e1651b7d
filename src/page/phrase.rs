//! Text for a page. Each stretch has a meaning, and the page's style sheet says what that looks
//! like.

use serde::Serialize;

use crate::explain::{Ink, Prose};
use crate::ui::keys::button::Slot;
use crate::ui::keys::keymap::{Named, Offer};
use crate::ui::theme::Paint;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Meaning {
    Words,
    Strong,
    Emphasis,
    Code,
    Operand,
    Operator,
    Punctuation,
    Result,
    Fault,
    /// What the step is about.
    Marked,
    /// A place where a token is missing.
    Gap,
    /// The figures of a score.
    Amount,
}

impl From<Paint> for Meaning {
    fn from(paint: Paint) -> Self {
        match paint {
            Paint::Operand => Self::Operand,
            Paint::Operator => Self::Operator,
            Paint::Punctuation => Self::Punctuation,
            Paint::Result => Self::Result,
            Paint::Fault => Self::Fault,
        }
    }
}

impl From<Ink> for Meaning {
    fn from(ink: Ink) -> Self {
        match ink {
            Ink::Words | Ink::Command => Self::Words,
            Ink::Operand => Self::Operand,
            Ink::Operator => Self::Operator,
            Ink::Code => Self::Code,
            Ink::Strong => Self::Strong,
            Ink::Emphasis => Self::Emphasis,
        }
    }
}

/// A stretch of a phrase: its text, its meaning and, if it is a button, the name of its command.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Stretch(
    pub String,
    pub Meaning,
    #[serde(skip_serializing_if = "Option::is_none")] Option<&'static str>,
);

#[derive(Clone, Debug, Default, Serialize)]
pub(super) struct Phrase(pub Vec<Stretch>);

impl Phrase {
    pub fn new(text: impl Into<String>, meaning: Meaning) -> Self {
        Self(vec![Stretch(text.into(), meaning, None)])
    }

    pub fn words(text: impl Into<String>) -> Self {
        Self::new(text, Meaning::Words)
    }

    /// A key gives way to its command's button. A sentence that names a command with no button is
    /// left out.
    pub fn of(prose: &Prose, offers: &[Offer]) -> Self {
        let mut phrase = Self::default();
        let mut sentence = Vec::new();
        let mut is_true = true;
        let mut runs = prose.runs_with_commands().peekable();
        while let Some((ink, text)) = runs.next() {
            if ink == Ink::Command {
                runs.next_if(|&(next, _)| next == Ink::Code);
                match button_for(text, offers) {
                    Some(button) => sentence.push(button),
                    None => is_true = false,
                }
                continue;
            }
            for piece in text.split_inclusive(". ") {
                sentence.push(Stretch(piece.to_owned(), ink.into(), None));
                if ink == Ink::Words && piece.ends_with(". ") {
                    let finished = std::mem::take(&mut sentence);
                    if is_true {
                        phrase.add(finished);
                    }
                    is_true = true;
                }
            }
        }
        if is_true {
            phrase.add(sentence);
        }
        phrase
    }

    fn add(&mut self, stretches: Vec<Stretch>) {
        for stretch in stretches {
            match stretch {
                Stretch(text, meaning, None) => self.push(&text, meaning),
                button => self.0.push(button),
            }
        }
    }

    pub fn push(&mut self, text: &str, meaning: Meaning) {
        if text.is_empty() {
            return;
        }
        match self.0.last_mut() {
            Some(Stretch(last, same, None)) if *same == meaning => last.push_str(text),
            _ => self.0.push(Stretch(text.to_owned(), meaning, None)),
        }
    }

    pub fn plain(&self) -> String {
        self.0.iter().map(|stretch| stretch.0.as_str()).collect()
    }

    pub fn is_blank(&self) -> bool {
        self.plain().trim().is_empty()
    }
}

/// A button that is in sight is only named. Any other stands in the sentence itself.
fn button_for(command: &str, offers: &[Offer]) -> Option<Stretch> {
    let mut named = offers.iter().filter(|it| it.command.name() == command);
    let offer = named.find(|offer| offer.button.is_some())?;
    let button = offer.button?;
    let is_in_sight = button.slot.is_in_footer() || button.slot == Slot::Under;
    let command = if !is_in_sight {
        Some(offer.command.name())
    } else {
        None
    };
    Some(Stretch(button.label.to_owned(), Meaning::Strong, command))
}
