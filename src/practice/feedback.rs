//! A verdict in words.

use super::diagnosis::Diagnosis;
use super::{Outcome, Skill, Verdict};
use crate::choice::Choice;
use crate::explain::text::clip_middle;
use crate::explain::{Prose, code};
use crate::machine::Mistake;
use crate::syntax::Notation;

const LONGEST_QUOTE: usize = 200;

impl Verdict {
    /// The verdict in one sentence, then its reasons. `name_ids` adds each mistake's id.
    pub fn feedback(&self, name_ids: bool) -> Vec<Prose> {
        let expected = code(clip_middle(&self.expected, LONGEST_QUOTE));
        match &self.outcome {
            Outcome::Right => vec![format!("Correct: {expected}.").into()],
            Outcome::Unreadable(reason) => vec![format!("The answer cannot be read: {reason}.").into()],
            Outcome::Wrong(diagnosis) => {
                let verdict = format!("Wrong. The right answer is {expected}.");
                [verdict].into_iter().chain(diagnosis.reasons(name_ids)).map(Prose::from).collect()
            }
        }
    }
}

impl Diagnosis {
    fn reasons(&self, name_ids: bool) -> Vec<String> {
        let named = |mistake: &Mistake| {
            if name_ids { format!("{} ({mistake})", mistake.about()) } else { mistake.about().to_owned() }
        };
        let names: Vec<_> = self.mistakes.iter().map(named).collect();
        let mut reasons = vec![match &names[..] {
            [] => "No known mistake gives this answer.".to_owned(),
            [first, second] if self.together => {
                format!("This answer is what one gets by two mistakes together: {first}, and also {second}.")
            }
            [first, ..] => format!("This answer is what one gets by {first}."),
        }];
        reasons.extend(self.meaning.iter().map(|(notation, meaning)| {
            let meaning = code(clip_middle(meaning, LONGEST_QUOTE));
            if *notation == Notation::Infix {
                format!("It means {meaning}.")
            } else {
                format!("In {notation} it is {meaning}.")
            }
        }));
        reasons.extend(self.parting.iter().map(|parting| parting.words.to_string()));
        let likeliest = self.blamed();
        reasons.extend(likeliest.iter().map(|&mistake| format!("The rule: {}", Skill::Rule(mistake).rule())));
        if names.len() > likeliest.len() {
            reasons.push(format!("The same answer also comes from {}.", names[1..].join(", or from ")));
        }
        reasons
    }
}
