//! Finds the wrong rules that give an answer, by running each of them.

use super::answer::Answer;
use super::catalogue::Mistake;
use super::mistakes::{WrongRule, one_form_of_each};
use super::question::Question;

/// The rules that each give exactly this answer, likeliest first.
pub(super) fn single_rules(question: &Question, answer: &Answer<'_>) -> Vec<WrongRule> {
    let gives_it = |&rule: &WrongRule| question.answer_with(&[rule]).is_ok_and(|theirs| answer.matches(&theirs));
    one_form_of_each(question.suspects().into_iter().filter(gives_it))
}

/// Students put the brackets that they keep in many places, so this asks only what else is wrong, if anything is.
pub(super) fn rules_with_kept_brackets(question: &Question, answer: &Answer<'_>) -> Option<Vec<WrongRule>> {
    let kept = WrongRule::from(Mistake::BracketsKept);
    let gives_it =
        |rules: &[WrongRule]| question.answer_with(rules).is_ok_and(|theirs| answer.matches_but_for_brackets(&theirs));
    if gives_it(&[]) {
        return Some(vec![kept]);
    }
    // Someone who ignores brackets does not also write them.
    let is_plausible = |rule: &WrongRule| rule.is_made_by_hand() && rule.mistake != Mistake::BracketsIgnored;
    let other = question.suspects().into_iter().filter(is_plausible).find(|&rule| gives_it(&[rule]))?;
    Some(if other.mistake == kept.mistake { vec![other] } else { vec![other, kept] })
}

/// The likeliest two rules that give the answer together.
///
/// Enough pairs can explain nearly anything, so each of the two must be one that would show on this expression even
/// by itself, and one of them must be common.
pub(super) fn pair_of_rules(question: &Question, answer: &Answer<'_>) -> Option<[WrongRule; 2]> {
    let telling: Vec<_> = question.wrong_answers().into_iter().map(|(rule, _)| rule).collect();
    let with_earlier = |later: usize| {
        let second = telling[later];
        telling[..later].iter().map(move |&first| [first, second])
    };
    let is_plausible = |pair: &[WrongRule; 2]| pair.iter().any(|rule| rule.mistake.entry().is_common);
    let gives_it = |pair: &[WrongRule; 2]| question.answer_with(pair).is_ok_and(|theirs| answer.matches(&theirs));
    (1..telling.len()).flat_map(with_earlier).filter(is_plausible).find(gives_it)
}
