//! The small things that say how an answer or a lesson has gone. Each has a meaning, and a painter
//! gives it its look.

use crate::explain::Prose;
use crate::lesson::Lesson;
use crate::progress::{Progress, SkillRecord};
use crate::question::Judgement;
use crate::question::Mark;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tone {
    Plain,
    Strong,
    Faint,
    Good,
    /// Not right yet, or not right at first.
    Pending,
    Bad,
}

/// How one question, row or lesson stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Right,
    SecondTry,
    Wrong,
    PartlyRight,
    /// A wrong row that follows from the row above.
    Follows,
    /// The question was handed in with no answer.
    Missed,
    Blank,
    Present,
    Answered,
    PartlyAnswered,
    Done,
    Begun,
    NotBegun,
    /// Something on the map that is not a lesson.
    Extra,
}

impl Sign {
    /// The sign's symbol, its tone, and its meaning in words.
    pub fn parts(self) -> (&'static str, Tone, &'static str) {
        match self {
            Self::Right => ("✓", Tone::Good, "right"),
            Self::SecondTry => ("2", Tone::Pending, "right at the second try"),
            Self::Wrong => ("✗", Tone::Bad, "wrong"),
            Self::PartlyRight => ("◐", Tone::Pending, "partly right"),
            Self::Follows => ("✓", Tone::Pending, "follows from the row above"),
            Self::Missed => ("-", Tone::Faint, "not answered"),
            Self::Blank => ("○", Tone::Faint, "blank"),
            Self::Present => ("●", Tone::Strong, "this one"),
            Self::Answered => ("●", Tone::Strong, "answered"),
            Self::PartlyAnswered => ("◐", Tone::Strong, "partly answered"),
            Self::Done => ("✓", Tone::Good, "done"),
            Self::Begun => ("◐", Tone::Plain, "begun"),
            Self::NotBegun => ("○", Tone::Plain, "not begun"),
            Self::Extra => ("◇", Tone::Plain, "extra"),
        }
    }

    pub fn of_answer(is_right: bool) -> Self {
        if is_right { Self::Right } else { Self::Wrong }
    }
}

impl From<Mark> for Sign {
    fn from(mark: Mark) -> Self {
        match mark {
            Mark::Right => Self::Right,
            Mark::SecondTry => Self::SecondTry,
            Mark::Wrong => Self::Wrong,
        }
    }
}

/// What heads the words about an answer.
#[derive(Clone, Debug)]
pub(crate) struct Caption {
    pub text: &'static str,
    pub tone: Tone,
    pub aside: String,
}

impl Caption {
    pub fn new(text: &'static str, tone: Tone) -> Self {
        Self {
            text,
            tone,
            aside: String::new(),
        }
    }

    pub fn right() -> Self {
        Self::new("✓ Right", Tone::Good)
    }

    pub fn wrong() -> Self {
        Self::new("✗ Not quite", Tone::Bad)
    }

    pub fn verdict(judgement: &Judgement) -> Self {
        if judgement.is_right() {
            Self::right()
        } else {
            Self::wrong()
        }
    }

    pub fn aside(self, aside: impl Into<String>) -> Self {
        Self {
            aside: aside.into(),
            ..self
        }
    }
}

/// The stars that a lesson has earned, and a sign for each of its latest answers.
pub(crate) struct Stars {
    pub earned: usize,
    pub recent: Vec<Sign>,
}

impl Stars {
    pub fn of(lesson: &Lesson, progress: &Progress) -> Self {
        let recent = progress.recent_in(lesson);
        Self {
            earned: progress.stars(lesson),
            recent: recent.results().map(Sign::of_answer).collect(),
        }
    }

    pub fn row(&self) -> String {
        "★".repeat(self.earned) + &"☆".repeat(SkillRecord::MAX_STARS - self.earned)
    }
}

#[derive(Clone)]
pub(crate) struct Score {
    /// The score for big letters, as in `7/8`.
    pub figure: String,
    /// The score as it stands in a sentence, as in "7 of 8".
    pub amount: String,
    pub words: Vec<Prose>,
}

/// Something to do next.
pub(crate) struct Suggestion {
    /// The name of the command that does it.
    pub command: &'static str,
    /// The suggestion as the label of a button.
    pub label: Prose,
    /// The suggestion as a sentence that names its key.
    pub sentence: String,
}

impl Suggestion {
    pub fn sentences(suggestions: &[Self]) -> String {
        let sentences: Vec<_> = suggestions.iter().map(|it| it.sentence.as_str()).collect();
        sentences.join(" ")
    }
}
