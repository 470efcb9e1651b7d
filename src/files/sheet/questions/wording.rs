//! The few words of a question that are looked for. None is believed unless the answers bear it
//! out.

use crate::choice::Choice;
use crate::diagnosis::Drill;
use crate::number::Numbers;
use crate::syntax::Notation;

/// The starts of words, so that they serve several languages.
const NOTATION_WORDS: [(Notation, &[&str]); 3] = [
    (Notation::Infix, &["infi", "инфикс", "中缀", "中置"]),
    (
        Notation::Postfix,
        &[
            "postfi",
            "posfi",
            "pósfi",
            "suffix",
            "rpn",
            "post-order",
            "постфикс",
            "后缀",
            "後置",
        ],
    ),
    (
        Notation::Prefix,
        &[
            "prefi",
            "préfi",
            "präfi",
            "polish",
            "pre-order",
            "префикс",
            "前缀",
            "前置",
        ],
    ),
];
/// Words that ask for something other than a form or a value.
const OTHER_QUESTIONS: [&str; 11] = [
    "give the stack",
    "is on the stack",
    "value stack?",
    "happens next",
    "pushed next",
    "how many",
    "how deep",
    "depth",
    "top of",
    "stack when",
    "stack just",
];

/// Words that ask for every operation to have its brackets.
const ALL_BRACKETS: [&str; 20] = [
    "fully paren",
    "fully-paren",
    "full paren",
    "completely paren",
    "complete paren",
    "fully brack",
    "fully-brack",
    "full brack",
    "completely brack",
    "bracket every",
    "ize every op",
    "ise every op",
    "round every op",
    "round each op",
    "vollständig geklammert",
    "vollständiger klammer",
    "totalmente paren",
    "completamente paren",
    "complètement paren",
    "entièrement paren",
];

/// A text in small letters.
pub(super) struct Wording(String);

impl Wording {
    pub fn of(text: &str) -> Self {
        Self(
            text.to_lowercase()
                .replace("-fix", "fix")
                .replace("reverse-", "reverse ")
                .replace("reverse polish", "rpn"),
        )
    }

    /// Whether it has a word with one of these stems. A word does not count just after a "not".
    pub fn says(&self, stems: &[&str]) -> bool {
        stems.iter().any(|stem| {
            self.0
                .match_indices(stem)
                .any(|(at, _)| !self.is_denied_at(at))
        })
    }

    /// Whether a "not" stands among the last few words of the clause that leads up to a byte.
    fn is_denied_at(&self, at: usize) -> bool {
        for word in self.0[..at].rsplit(' ').take(4) {
            if word.ends_with(['.', ',', ':', ';', ')']) {
                return false;
            }
            if ["not", "no", "don't", "without", "instead"].contains(&word.trim_start_matches('('))
            {
                return true;
            }
        }
        false
    }

    /// Whether it has any of these, even after a "not".
    fn mentions(&self, stems: &[&str]) -> bool {
        stems.iter().any(|stem| self.0.contains(stem))
    }

    pub fn names(&self, notation: Notation) -> bool {
        NOTATION_WORDS
            .iter()
            .any(|&(own, stems)| own == notation && self.says(stems))
    }

    pub fn is_bare(&self) -> bool {
        matches!(
            self.0.trim_matches(|c: char| !c.is_alphabetic()),
            "" | "q" | "question"
        )
    }

    pub fn asks_something_else(&self) -> bool {
        self.says(&OTHER_QUESTIONS)
    }

    /// Whether it names something other than infix to turn an expression into.
    pub fn names_another_target(&self) -> bool {
        self.names(Notation::Postfix)
            || self.names(Notation::Prefix)
            || self.says(&["eval", "value"])
    }

    pub fn wants_all_brackets(&self) -> bool {
        self.says(&ALL_BRACKETS) && self.says(&["paren", "brack", "klammer"])
    }

    pub fn wants_fewest_brackets(&self) -> bool {
        let stems = [
            "minim",
            "fewest",
            "as few",
            "redundant",
            "unnecessary",
            "superflu",
        ];
        self.mentions(&["paren", "bracket"]) && self.mentions(&stems)
    }

    /// Whether it may be changing the rules, as "let ^ group to the left" does.
    pub fn speaks_of_operators(&self) -> bool {
        self.says(&["associa"]) || self.0.contains(['+', '*', '^'])
    }

    pub fn is_about_expressions(&self) -> bool {
        self.says(&[
            "eval",
            "value",
            "comput",
            "calcul",
            "convert",
            "expression",
            "divi",
        ]) || Notation::ALL.iter().any(|&it| self.names(it))
    }

    /// The drill that it asks for in the words of our own worksheets.
    pub fn drill(&self) -> Option<Drill> {
        if self.says(&["each move"]) {
            Some(Drill::Moves)
        } else if self.says(&["faulty token"]) {
            Some(Drill::Errors)
        } else if self.says(&["greatest depth"]) {
            Some(Drill::Depth)
        } else {
            None
        }
    }

    /// The arithmetic that the wording seems to ask for and then the other one, if it speaks of
    /// whole numbers.
    pub fn arithmetic(&self) -> Option<[Numbers; 2]> {
        let stems = ["integer", "whole", "ganzzahl", "entera", "entière"];
        if !self.mentions(&stems) {
            None
        } else if self.says(&stems) && self.says(&["divi"]) {
            Some([Numbers::Int, Numbers::Exact])
        } else {
            Some([Numbers::Exact, Numbers::Int])
        }
    }
}
