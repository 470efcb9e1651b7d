//! `true` and `false`, which stand for 1 and 0.

use super::value::Value;

/// The truth that a word names, in any letter case.
pub(crate) fn truth_named(word: &str) -> Option<bool> {
    if word.eq_ignore_ascii_case("true") {
        Some(true)
    } else if word.eq_ignore_ascii_case("false") {
        Some(false)
    } else {
        None
    }
}

/// The truth that a value stands for, or `None` for any value other than 1 and 0.
pub(crate) fn as_truth(value: &Value) -> Option<bool> {
    [false, true]
        .into_iter()
        .find(|&truth| value.cmp(&Value::truth(truth)).is_eq())
}

/// The words `true` and `false`, in one letter case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct TruthWords {
    yes: &'static str,
    no: &'static str,
}

impl TruthWords {
    /// The words in the letter case of `word`, if that is one of them.
    pub fn like(word: &str) -> Option<Self> {
        truth_named(word)?;
        let (yes, no) = if word == "TRUE" || word == "FALSE" {
            ("TRUE", "FALSE")
        } else if word.starts_with(char::is_uppercase) {
            ("True", "False")
        } else {
            ("true", "false")
        };
        Some(Self { yes, no })
    }

    /// The word for a truth value, or `None` for any value other than 1 and 0.
    pub fn word_for(self, value: &Value) -> Option<&'static str> {
        as_truth(value).map(|truth| if truth { self.yes } else { self.no })
    }
}
