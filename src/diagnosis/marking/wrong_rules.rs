//! The wrong rules that give an answer. Each is run, to see that it does.

use crate::diagnosis::answer::reader::Answer;
use crate::diagnosis::mistakes::catalogue::Mistake;
use crate::diagnosis::mistakes::wrong_rule::{WrongRule, one_form_of_each};
use crate::diagnosis::question::{Question, Wanted};
use crate::diagnosis::verdict::outcome::Diagnosis;

fn gives(question: &Question, rules: &[WrongRule], answer: &Answer<'_>) -> bool {
    let Wanted::Result = question.wanted else {
        return false;
    };
    let theirs = question.result_with(rules);
    theirs.is_ok_and(|theirs| answer.matches(&theirs))
}

/// A diagnosis that has only its rules so far: those that each give the answer, likeliest first.
///
/// Students put the brackets that they keep in many places. So that mistake is named wherever they
/// stand, if the answer is right without them, or is what one other rule gives.
pub(super) fn blame_rules(question: &Question, answer: &Answer<'_>) -> Diagnosis {
    let mut found = Diagnosis::default();
    let single = question.suspects();
    found.rules = one_form_of_each(single.filter(|&rule| gives(question, &[rule], answer)));
    if !answer.has_needless_brackets() {
        return found;
    }
    if gives_all_but_brackets(question, &[], answer) {
        // Whatever else would also give it, this much is certain.
        if !found.rules.iter().any(keeps_brackets) {
            found.rules.push(Mistake::BracketsKept.into());
        }
        found.rules.sort_by_key(|rule| !keeps_brackets(rule));
    } else if found.rules.is_empty() {
        // Someone who ignores brackets does not also write them.
        let mut others = question
            .suspects()
            .filter(|rule| rule.is_drilled() && rule.mistake != Mistake::BracketsIgnored);
        if let Some(other) = others.find(|&rule| gives_all_but_brackets(question, &[rule], answer))
        {
            found.rules.push(other);
            if !keeps_brackets(&other) {
                found.rules.push(Mistake::BracketsKept.into());
                found.together = true;
            }
        }
    }
    found
}

pub(super) fn rule_on_paper(question: &Question, answer: &Answer<'_>) -> Option<WrongRule> {
    WrongRule::on_paper().find(|&rule| gives(question, &[rule], answer))
}

/// The likeliest two rules that give the answer together.
///
/// Enough pairs can explain nearly anything, so each of the two must be one that would show on this
/// expression even by itself, and one of them must be common.
pub(super) fn pair_of_rules(question: &Question, answer: &Answer<'_>) -> Option<[WrongRule; 2]> {
    let noticeable = question.wrong_results(question.way());
    for (place, &(second, _)) in noticeable.iter().enumerate() {
        for &(first, _) in &noticeable[..place] {
            let pair = [first, second];
            let is_plausible = pair.iter().any(|rule| rule.mistake.entry().is_common);
            if is_plausible && gives(question, &pair, answer) {
                return Some(pair);
            }
        }
    }
    None
}

fn gives_all_but_brackets(question: &Question, rules: &[WrongRule], answer: &Answer<'_>) -> bool {
    question
        .result_with(rules)
        .is_ok_and(|theirs| answer.matches_but_for_brackets(&theirs))
}

fn keeps_brackets(rule: &WrongRule) -> bool {
    rule.mistake == Mistake::BracketsKept
}
