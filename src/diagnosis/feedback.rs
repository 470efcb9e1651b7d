//! A verdict in words.

use super::mistakes::{WrongRule, describe_mistake, describe_rule};
use super::verdict::{Diagnosis, Meaning};
use super::{Outcome, Verdict};
use crate::explain::text::clip_middle;
use crate::explain::{Prose, code};
use crate::syntax::Notation;

const LONGEST_QUOTE: usize = 200;

fn quote(text: &str) -> String {
    code(clip_middle(text, LONGEST_QUOTE))
}

/// The verdict in one sentence, then its reasons. `name_ids` adds each mistake's id.
pub(crate) fn feedback(verdict: &Verdict, name_ids: bool) -> Vec<Prose> {
    let expected = quote(&verdict.expected);
    let (opening, reasons) = match &verdict.outcome {
        Outcome::Right => (format!("Correct: {expected}."), Vec::new()),
        Outcome::Unreadable(reason) => (format!("The answer cannot be read: {reason}."), Vec::new()),
        Outcome::Wrong(diagnosis) => {
            (format!("Wrong. The right answer is {expected}."), reasons(verdict, diagnosis, name_ids))
        }
    };
    [opening.into()].into_iter().chain(verdict.near_miss.clone()).chain(reasons.into_iter().map(Prose::from)).collect()
}

fn reasons(verdict: &Verdict, diagnosis: &Diagnosis, name_ids: bool) -> Vec<String> {
    let named = |&WrongRule { mistake, .. }: &WrongRule| {
        let about = describe_mistake(mistake, &verdict.expression);
        if name_ids { format!("{about} ({mistake})") } else { about }
    };
    let names: Vec<_> = diagnosis.rules.iter().map(named).collect();
    let mut reasons = vec![match &names[..] {
        // Where it differs from the right answer is then beside the point.
        [] if verdict.near_miss.is_some() => return Vec::new(),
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
    reasons.extend(diagnosis.divergence.iter().map(|divergence| divergence.words.to_string()));
    let rule = |&WrongRule { mistake, .. }: &WrongRule| describe_rule(mistake, &verdict.expression);
    reasons.extend(diagnosis.blamed().iter().map(|mistake| format!("The rule: {}", rule(mistake))));
    if names.len() > diagnosis.blamed().len() {
        reasons.push(format!("The same answer also comes from {}.", names[1..].join(", or from ")));
    }
    reasons
}
