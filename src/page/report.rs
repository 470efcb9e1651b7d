//! How a student has done in a class. Their page is sent it at each reveal, and keeps it.

use serde::Serialize;

use super::fragment;
use super::paint::score_phrase;
use super::parts::{Card, Part};
use super::phrase::{Meaning, Phrase};
use crate::class::Score;
use crate::explain::{Prose, code};
use crate::lesson::title_of;
use crate::ui::Address;
use crate::ui::class::{OwnMiss, OwnResult};

#[derive(Serialize)]
pub(super) struct Report {
    title: String,
    parts: Vec<Part>,
    /// The title and the address of the lesson to do next.
    lesson: Option<(&'static str, String)>,
}

impl Report {
    pub fn new(title: Option<&str>, result: &OwnResult) -> Self {
        let Score {
            right,
            answered,
            asked,
        } = result.score;
        let amount = format!("{right} of {asked}");
        let mut words = format!("You had {amount} right");
        if answered < asked {
            words += &format!(", with {} not answered", asked - answered);
        }
        let text = score_phrase(&format!("{words}.").into(), &amount);
        let mut parts = vec![Part::Words { text }];
        if !result.misses.is_empty() {
            parts.push(Part::Heading {
                text: Phrase::words("What you missed"),
            });
            parts.push(Part::Cards {
                cards: result.misses.iter().map(card_for).collect(),
            });
        }
        let mut lesson = None;
        if let Some(skill) = result.weakest {
            let title = title_of(skill.lesson());
            parts.push(Part::Heading {
                text: Phrase::words(format!("Next: the lesson {title}")),
            });
            parts.push(Part::Words {
                text: Phrase::words(skill.rule()),
            });
            lesson = Some((
                title,
                fragment::write(&Address::Lesson(skill.lesson()).into()),
            ));
        }
        Self {
            title: title.unwrap_or("Your class").to_owned(),
            parts,
            lesson,
        }
    }
}

fn card_for(miss: &OwnMiss) -> Card {
    let mut card = Card::default();
    let mut notes = Vec::new();
    if miss.expression.is_empty() {
        card.text = Phrase::words(&miss.question);
    } else {
        card.text = Phrase::new(&miss.expression, Meaning::Code);
        notes.push(miss.question.clone());
    }
    notes.extend(
        miss.place
            .iter()
            .map(|place| format!("This was at {place}")),
    );
    let right = format!("The answer is {}.", code(&miss.right));
    notes.push(match (&miss.given, &miss.late) {
        (Some(given), _) => format!("You gave {}. {right}", code(given)),
        (None, Some(late)) if late.is_right() => {
            "You were right, but that came after the reveal, so it was not counted.".to_owned()
        }
        (None, Some(late)) => format!("Your {} came after the reveal. {right}", code(&late.answer)),
        (None, None) => format!("No answer came from you. {right}"),
    });
    notes.extend(
        miss.mistake
            .iter()
            .map(|it| format!("Yours comes from {it}.")),
    );
    for note in notes {
        card.notes.push(Phrase::of(&Prose::from(note), &[]));
    }
    card
}
