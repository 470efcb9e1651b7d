//! Tells one screen from another, so that a tap which was held up on its way does nothing that was
//! not meant.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem::discriminant;

use serde::{Deserialize, Serialize};

use crate::ui::Location;
use crate::ui::description::{Description, QuestionScreen};

/// What a screen is about. It is made only of what the student can see, so that it gives no answer
/// away.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Topic {
    /// While this stays the same, so do the meanings of the buttons that go on and back.
    pub screen: u32,
    /// The slide or the question.
    pub subject: u32,
    /// The move or the row that is due.
    pub turn: usize,
    /// The number of the question, if it is the class's.
    pub asked: Option<u64>,
}

fn hash_of(value: impl Hash) -> u32 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish() as u32
}

impl Topic {
    /// The topic of a screen that only a page has.
    pub(super) fn named(name: &str) -> Self {
        Self {
            screen: hash_of(name),
            ..Self::default()
        }
    }

    /// The topic of a class's question. It stays the same through the reveal, so that an answer
    /// which comes after that can be diagnosed.
    #[cfg(feature = "classroom")]
    pub(super) fn of_class_question(number: u64) -> Self {
        Self {
            screen: hash_of(number),
            asked: Some(number),
            ..Self::default()
        }
    }

    pub(super) fn of(description: &Description<'_>, location: &Location) -> Self {
        let mut topic = Self {
            screen: hash_of((discriminant(description), location)),
            ..Self::default()
        };
        match description {
            Description::Stage(stage) => {
                topic.screen = hash_of(location);
                topic.subject = hash_of(stage.slideshow.player().slide_index());
            }
            Description::Reading(reading) => {
                topic.screen = hash_of(location);
                topic.subject = hash_of((reading.title.plain(), reading.text.plain()));
            }
            Description::Question(question) => {
                topic.subject = hash_of_question(question);
                // The exam can be leafed through freely, but any other question is left for good.
                if !question.has_free_rows {
                    topic.screen = hash_of((location, topic.subject));
                    topic.turn = question.turn;
                }
            }
            _ => {}
        }
        topic
    }
}

fn hash_of_question(question: &QuestionScreen<'_>) -> u32 {
    let quiz = question.quiz();
    let mut texts = vec![quiz.text.plain(), quiz.source().to_owned()];
    texts.extend(quiz.place_in_words());
    if let Some(poll) = quiz.poll() {
        texts.extend(poll.options.iter().map(|option| option.text.plain()));
    }
    hash_of(texts)
}
