//! A verdict in words.

use super::outcome::Diagnosis;
use crate::choice::Choice;
use crate::diagnosis::marking::slips::FoundSlip;
use crate::diagnosis::mistakes::wrong_rule::{WrongRule, describe_mistake, describe_rule};
use crate::diagnosis::{Outcome, Verdict};
use crate::explain::text::clip_middle;
use crate::explain::{Prose, code};
use crate::syntax::Expression;

/// An expression, marked for prose.
pub(crate) fn quote(text: &str) -> String {
    code(clip_middle(text, 200))
}

/// The verdict in one sentence, then its reasons. `name_ids` adds the id of each mistake and slip.
pub(crate) fn feedback(verdict: &Verdict, name_ids: bool) -> Vec<Prose> {
    let expected = quote(&verdict.expected);
    let mut sentences = vec![match &verdict.outcome {
        Outcome::Right => format!("Correct: {expected}."),
        Outcome::Unreadable(reason) => format!("The answer cannot be read: {reason}."),
        Outcome::Wrong(_) => format!("Wrong. The right answer is {expected}."),
    }];
    sentences.extend(verdict.near_miss.iter().map(|near_miss| near_miss.words.clone()));
    if let Some(diagnosis) = verdict.diagnosis() {
        sentences.extend(diagnosis.fault.clone());
        sentences.extend(if diagnosis.rules.is_empty() {
            without_a_rule(diagnosis, name_ids)
        } else {
            with_a_rule(diagnosis, &verdict.expression, name_ids)
        });
    }
    sentences.into_iter().map(Prose::from).collect()
}

fn without_a_rule(diagnosis: &Diagnosis, name_ids: bool) -> Vec<String> {
    let with_id = |found: &FoundSlip| format!("{} ({}).", found.words.trim_end_matches('.'), found.slip);
    let mut sentences: Vec<_> =
        diagnosis.slips.iter().map(|found| if name_ids { with_id(found) } else { found.words.clone() }).collect();
    if sentences.is_empty() {
        sentences.extend(diagnosis.divergence.iter().map(|divergence| divergence.words.to_string()));
    }
    sentences.extend(diagnosis.meaning.iter().cloned());
    sentences
}

fn with_a_rule(diagnosis: &Diagnosis, expression: &Expression, name_ids: bool) -> Vec<String> {
    let named = |&WrongRule { mistake, .. }: &WrongRule| {
        let about = describe_mistake(mistake, expression);
        if name_ids { format!("{about} ({mistake})") } else { about }
    };
    let names: Vec<_> = diagnosis.rules.iter().map(named).collect();
    let mut sentences = vec![if diagnosis.together {
        format!("Your answer is what one gets by two mistakes together: {}.", names.join(", and also "))
    } else {
        format!("Your answer is what one gets by {}.", names[0])
    }];
    sentences.extend(diagnosis.meaning.iter().cloned());
    sentences.extend(diagnosis.divergence.iter().map(|divergence| divergence.words.to_string()));
    for rule in diagnosis.blamed() {
        sentences.push(format!("The rule: {}", describe_rule(rule.mistake, expression)));
    }
    if names.len() > diagnosis.blamed().len() {
        sentences.push(format!("The same answer also comes from {}.", names[1..].join(", or from ")));
    }
    if let [found] = &diagnosis.slips[..] {
        sentences.push(format!("Or you may know the rule, and have made one slip: {}.", found.slip.about()));
    }
    sentences
}
