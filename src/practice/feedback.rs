//! A verdict in words.

use super::diagnosis::{Diagnosis, Meaning};
use super::{Outcome, Skill, Verdict};
use crate::explain::text::clip_middle;
use crate::explain::{Prose, code, describe_mistake, in_symbols_of};
use crate::machine::Mistake;
use crate::syntax::Notation;

const LONGEST_QUOTE: usize = 200;

fn quote(text: &str) -> String {
    code(clip_middle(text, LONGEST_QUOTE))
}

impl Verdict {
    /// The verdict in one sentence, then its reasons. `name_ids` adds each mistake's id.
    pub fn feedback(&self, name_ids: bool) -> Vec<Prose> {
        let expected = quote(&self.expected);
        let (verdict, reasons) = match &self.outcome {
            Outcome::Right => (format!("Correct: {expected}."), Vec::new()),
            Outcome::Unreadable(reason) => (format!("The answer cannot be read: {reason}."), Vec::new()),
            Outcome::Wrong(diagnosis) => {
                (format!("Wrong. The right answer is {expected}."), self.reasons(diagnosis, name_ids))
            }
        };
        [verdict.into()].into_iter().chain(self.near_miss.clone()).chain(reasons.into_iter().map(Prose::from)).collect()
    }

    fn reasons(&self, diagnosis: &Diagnosis, name_ids: bool) -> Vec<String> {
        let named = |&mistake: &Mistake| {
            let about = describe_mistake(mistake, &self.expression);
            if name_ids { format!("{about} ({mistake})") } else { about }
        };
        let names: Vec<_> = diagnosis.mistakes.iter().map(named).collect();
        let mut reasons = vec![match &names[..] {
            // Where it differs from the right answer is then beside the point.
            [] if self.near_miss.is_some() => return Vec::new(),
            [] => "No known mistake gives your answer.".to_owned(),
            [first, second] if diagnosis.together => {
                format!("Your answer is what one gets by two mistakes together: {first}, and also {second}.")
            }
            [first, ..] => format!("Your answer is what one gets by {first}."),
        }];
        reasons.extend(diagnosis.meaning.iter().map(|meaning| match meaning {
            Meaning::Written(Notation::Infix, infix) => format!("It means {}.", quote(infix)),
            Meaning::Written(notation, text) => format!("In {notation}, your answer is {}.", quote(text)),
            Meaning::Grouping(infix) => format!("It is the value of {}.", quote(infix)),
        }));
        reasons.extend(diagnosis.parting.iter().map(|parting| parting.words.to_string()));
        let rule = |&mistake: &Mistake| in_symbols_of(self.expression.table(), Skill::Rule(mistake).rule());
        reasons.extend(diagnosis.blamed().iter().map(|mistake| format!("The rule: {}", rule(mistake))));
        if names.len() > diagnosis.blamed().len() {
            reasons.push(format!("The same answer also comes from {}.", names[1..].join(", or from ")));
        }
        reasons
    }
}
