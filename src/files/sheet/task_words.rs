//! What the words of a question ask for.

use crate::choice::Choice;
use crate::diagnosis::Drill;
use crate::machine::Target;
use crate::number::Numbers;
use crate::syntax::Notation;

const ASKING_FOR_VALUE: [&str; 7] = ["evaluate", "evaluating", "evaluation", "value", "result", "compute", "calculate"];
const ASKING_FOR_FORM: [&str; 6] = ["convert", "converting", "conversion", "rewrite", "translate", "transform"];
const NOTATION_WORDS: [&str; 5] = ["infix", "postfix", "prefix", "rpn", "polish"];

pub(super) fn is_task_word(word: &str) -> bool {
    let lists: [&[&str]; 4] = [&ASKING_FOR_VALUE, &ASKING_FOR_FORM, &NOTATION_WORDS, &["expression"]];
    lists.iter().any(|list| list.contains(&word))
}

pub(super) struct StatedTask {
    pub from: Option<Notation>,
    pub to: Option<Target>,
    pub drill: Option<Drill>,
    pub numbers: Option<Numbers>,
}

impl StatedTask {
    /// The words are in small letters, with no punctuation.
    pub fn stated_in(words: &[String]) -> Self {
        let says = |wanted: &[&str]| words.iter().any(|word| wanted.contains(&word.as_str()));
        let says_both = |first: &str, second: &str| words.windows(2).any(|pair| pair[0] == first && pair[1] == second);
        let mentions: Vec<_> = (0..words.len()).filter_map(|place| mention(words, place)).collect();
        let first = |wanted| mentions.iter().find(|(_, cue)| *cue == wanted).map(|&(notation, _)| notation);
        let wants_value = says(&ASKING_FOR_VALUE) && !(says(&ASKING_FOR_FORM) && first(Cue::Destination).is_some());
        let to = if wants_value {
            Some(Target::Value)
        } else {
            first(Cue::Destination).or(first(Cue::Form)).map(Target::from)
        };
        let drill = [
            (says_both("each", "move"), Drill::Moves),
            (says_both("faulty", "token"), Drill::Errors),
            (says_both("greatest", "depth"), Drill::Depth),
        ];
        let is_int = says_both("whole-number", "division") || says_both("integer", "division");
        Self {
            from: mentions.iter().map(|&(notation, _)| notation).find(|&notation| Some(notation.into()) != to),
            to,
            drill: drill.into_iter().find_map(|(is_asked, drill)| is_asked.then_some(drill)),
            numbers: is_int.then_some(Numbers::Int),
        }
    }
}

/// What the words round a notation's name suggest about it.
#[derive(Clone, Copy, PartialEq)]
enum Cue {
    /// "to postfix"
    Destination,
    /// "in postfix", "the postfix form of"
    Form,
    None,
}

fn mention(words: &[String], place: usize) -> Option<(Notation, Cue)> {
    let mut before = words[..place].iter().rev().map(String::as_str).peekable();
    let notation = match words[place].as_str() {
        "rpn" => Notation::Postfix,
        "polish" if before.peek() == Some(&"reverse") => Notation::Postfix,
        "polish" => Notation::Prefix,
        word => Notation::from_name(word)?,
    };
    let is_filler = |word: &&str| {
        ["the", "a", "an", "its", "reverse", "equivalent", "corresponding", "expression", "notation"].contains(word)
    };
    let after = words[place + 1..].iter().map(String::as_str).find(|word| !is_filler(word));
    let cue = match (before.find(|word| !is_filler(word)), after) {
        (Some("to" | "into"), _) => Cue::Destination,
        (Some("in" | "as"), _) | (_, Some("form" | "version" | "of" | "for")) => Cue::Form,
        _ => Cue::None,
    };
    Some((notation, cue))
}
