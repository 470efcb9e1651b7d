//! A verdict in words.

use super::outcome::{Diagnosis, Outcome, Verdict};
use crate::choice::Choice;
use crate::diagnosis::mistakes::entry::Way;
use crate::diagnosis::mistakes::wording::{describe_mistake, describe_rule, nudge_for};
use crate::diagnosis::mistakes::wrong_rule::WrongRule;
use crate::diagnosis::slips::slip::FoundSlip;
use crate::explain::text::clip_expression;
use crate::explain::{Prose, code};
use crate::syntax::Expression;

/// An expression, marked for prose.
pub(crate) fn quote(text: &str) -> String {
    code(clip_expression(text, 200))
}

/// Whether each mistake and slip is followed by its id, such as `(tie-stays)`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ids {
    Shown,
    Hidden,
}

/// The verdict in one sentence, then its reasons.
pub(crate) fn feedback(verdict: &Verdict, ids: Ids) -> Vec<Prose> {
    let mut sentences = headline(verdict);
    sentences.extend(
        verdict
            .spoiling_slip
            .iter()
            .map(|found| slip_words(found, ids)),
    );
    if let Some(diagnosis) = verdict.diagnosis() {
        sentences.extend(diagnosis.fault.clone());
        sentences.extend(if diagnosis.rules.is_empty() {
            without_a_rule(diagnosis, ids)
        } else {
            with_a_rule(diagnosis, &verdict.expression, verdict.way, ids)
        });
    }
    sentences.into_iter().map(Prose::from).collect()
}

/// The verdict, and what is nearly right. Of an unreadable answer, which costs no try, it gives
/// nothing away.
pub(crate) fn headline(verdict: &Verdict) -> Vec<String> {
    let expected = quote(&verdict.expected);
    let mut sentences = vec![match &verdict.outcome {
        Outcome::Right => format!("Correct: {expected}."),
        Outcome::Unreadable(reason) => format!("The answer cannot be read: {reason}."),
        Outcome::Wrong(_) => format!("Wrong. The right answer is {expected}."),
    }];
    sentences.extend(
        verdict
            .near_miss
            .iter()
            .map(|near_miss| near_miss.words.clone()),
    );
    sentences
}

fn slip_words(found: &FoundSlip, ids: Ids) -> String {
    if ids == Ids::Shown {
        format!("{} ({}).", found.words.trim_end_matches('.'), found.slip)
    } else {
        found.words.clone()
    }
}

fn without_a_rule(diagnosis: &Diagnosis, ids: Ids) -> Vec<String> {
    let slips = diagnosis.slips.iter();
    let mut sentences: Vec<_> = slips.map(|found| slip_words(found, ids)).collect();
    if sentences.is_empty() {
        sentences.extend(
            diagnosis
                .divergence
                .iter()
                .map(|divergence| divergence.words.to_string()),
        );
    }
    sentences.extend(diagnosis.reads_as.iter().chain(&diagnosis.meaning).cloned());
    sentences
}

fn with_a_rule(diagnosis: &Diagnosis, expression: &Expression, way: Way, ids: Ids) -> Vec<String> {
    let mut names = Vec::new();
    for &WrongRule { mistake, .. } in &diagnosis.rules {
        let about = describe_mistake(mistake, expression, way);
        names.push(match ids {
            Ids::Shown => format!("{about} ({mistake})"),
            Ids::Hidden => about,
        });
    }
    let mut sentences = vec![if diagnosis.together {
        format!(
            "Your answer is what one gets by two mistakes together: {}.",
            names.join(", and also ")
        )
    } else {
        format!("Your answer is what one gets by {}.", names[0])
    }];
    sentences.extend(diagnosis.reads_as.iter().chain(&diagnosis.meaning).cloned());
    sentences.extend(
        diagnosis
            .divergence
            .iter()
            .map(|divergence| divergence.words.to_string()),
    );
    for rule in diagnosis.blamed() {
        sentences.push(format!(
            "The rule: {}",
            describe_rule(rule.mistake, expression, way)
        ));
    }
    if names.len() > diagnosis.blamed().len() {
        sentences.push(format!(
            "The same answer also comes from {}.",
            names[1..].join(", or from ")
        ));
    }
    if let [found] = &diagnosis.slips[..] {
        sentences.push(format!(
            "Or you may know the rule, and have made one slip: {}.",
            found.slip.about()
        ));
    }
    sentences
}

/// What a student at the screen is told of a wrong answer, a little at a time.
pub(crate) struct Coaching {
    /// What is said after a first try. It does not give the answer away.
    pub nudge: Prose,
    /// What is said after a second try: one cause, in about three lines.
    pub cause: Prose,
    /// All that is known, for those who ask.
    pub more: Vec<Prose>,
}

pub(crate) fn coaching(verdict: &Verdict) -> Option<Coaching> {
    let diagnosis = verdict.diagnosis()?;
    let expression = &verdict.expression;
    let way = verdict.way;
    let more = feedback(verdict, Ids::Hidden).split_off(1);
    let reads_as = diagnosis
        .reads_as
        .as_deref()
        .map(|words| words.replacen("It ", "Your answer ", 1) + " ");
    let (nudge, cause) = match (&verdict.near_miss, diagnosis.blamed(), &diagnosis.slips[..]) {
        (Some(near_miss), ..) => (near_miss.words.clone(), near_miss.words.clone()),
        (_, blamed @ [first, ..], _) => {
            let names: Vec<_> = blamed
                .iter()
                .map(|rule| describe_mistake(rule.mistake, expression, way))
                .collect();
            let rule = if blamed.len() == 1 {
                describe_rule(first.mistake, expression, way)
            } else {
                String::new()
            };
            let cause = format!(
                "Your answer is what one gets by {}. {rule}",
                names.join(", and also ")
            );
            (
                reads_as.unwrap_or_default() + &nudge_for(first.mistake, expression, way),
                cause,
            )
        }
        (_, _, slips @ [first, ..]) => {
            let sentences: Vec<_> = slips.iter().map(|found| found.words.as_str()).collect();
            let nudge = match diagnosis.nudge {
                Some(nudge) => nudge.to_owned(),
                None if slips.len() == 1 => format!("Look for {}.", first.slip.about()),
                None => format!("Look for {}, and one more slip.", first.slip.about()),
            };
            (reads_as.unwrap_or_default() + &nudge, sentences.join(" "))
        }
        _ => {
            let advice = match (diagnosis.nudge, &diagnosis.alignment) {
                (Some(nudge), _) => nudge,
                (None, Some(alignment)) if alignment.is_short_of_tokens() => {
                    "Has every operand and operator reached your answer?"
                }
                (None, Some(_)) => "Check which operands each operator works on.",
                (None, None) => "Work through it again, one operator at a time.",
            };
            let divergence = diagnosis
                .divergence
                .as_ref()
                .map(|divergence| divergence.words.to_string());
            (
                reads_as.unwrap_or_default() + advice,
                diagnosis
                    .meaning
                    .first()
                    .cloned()
                    .or(divergence)
                    .unwrap_or_default(),
            )
        }
    };
    Some(Coaching {
        nudge: nudge.into(),
        cause: cause.into(),
        more,
    })
}
