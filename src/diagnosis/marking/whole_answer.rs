//! Marks an answer, and puts a wrong one down to its likeliest cause.

use super::also_right::other_right_answer;
use super::near_miss::{near_miss, other_notation};
use super::slips::{FoundSlip, Slip, one_slip, two_slips};
use super::structure::Structure;
use super::wrong_value::{one_swap, working};
use crate::diagnosis::Mistake;
use crate::diagnosis::answer::readings::{Answer, AnswerReading};
use crate::diagnosis::answer::written::without_brackets;
use crate::diagnosis::mistakes::wrong_rule::{WrongRule, one_form_of_each};
use crate::diagnosis::question::Question;
use crate::diagnosis::verdict::alignment::Alignment;
use crate::diagnosis::verdict::divergence::Divergence;
use crate::diagnosis::verdict::feedback::quote;
use crate::diagnosis::verdict::outcome::{Diagnosis, Outcome, Verdict};
use crate::machine::{Target, rewrite};
use crate::syntax::{Error, Notation, read_expression};

/// Nobody works a longer expression by hand, and the search for slips and pairs would be slow on one.
const MOST_TOKENS_SEARCHED: usize = 200;

/// Fails only if the question itself has no answer.
pub(crate) fn mark_answer(question: &Question, text: &str) -> Result<Verdict, Error> {
    let expected = question.right_answer()?;
    let answer = Answer::read(question, text);
    if answer.as_ref().is_ok_and(|answer| answer.matches(&expected)) {
        return Ok(Verdict::new(question, expected, Outcome::Right));
    }
    if let Some(other) = other_right_answer(question, text) {
        return Ok(Verdict::new(question, other, Outcome::Right));
    }
    let answer = match answer {
        Ok(answer) => answer,
        Err(reason) => {
            let near_miss = near_miss(question, text, None, &expected);
            return Ok(Verdict { near_miss, ..Verdict::new(question, expected, Outcome::Unreadable(reason)) });
        }
    };
    let mut diagnosis = Diagnosis { rules: single_rules(question, &answer), ..Diagnosis::default() };
    let near_miss = near_miss(question, text, Some(&answer), &expected).filter(|_| diagnosis.rules.is_empty());
    if near_miss.is_none() {
        match (answer.likeliest(), answer.read_ours(&expected)) {
            (Some(given), Some(right)) => diagnose_tokens(question, &answer, given, &right, &mut diagnosis),
            _ => diagnose_value(question, &answer, &mut diagnosis),
        }
    }
    Ok(Verdict { near_miss, ..Verdict::new(question, expected, Outcome::Wrong(Box::new(diagnosis))) })
}

/// Marks the number of the faulty token. `None` if the expression has no fault.
pub(crate) fn mark_fault(question: &Question, text: &str) -> Option<Verdict> {
    let number = text.split(|c: char| !c.is_ascii_digit()).find_map(|digits| digits.parse::<u32>().ok());
    let outcome = match number {
        None => Outcome::Unreadable("it gives no token's number".into()),
        Some(number) if number.checked_sub(1).is_some_and(|id| question.is_fault(id)) => Outcome::Right,
        Some(_) => Outcome::Wrong(Box::default()),
    };
    Some(Verdict::new(question, question.fault()?, outcome))
}

/// Marks the greatest depth of the stack. So many rules give any one number that none is blamed.
pub(crate) fn mark_depth(question: &Question, text: &str) -> Result<Verdict, Error> {
    question.expression.well_formed()?;
    let deepest = question.counts().deepest;
    let outcome = match text.trim().trim_end_matches('.').parse::<u32>() {
        Err(_) => Outcome::Unreadable("it is not a whole number such as 3".into()),
        Ok(given) if given == deepest => Outcome::Right,
        Ok(_) => Outcome::Wrong(Box::default()),
    };
    Ok(Verdict::new(question, deepest.to_string(), outcome))
}

/// The simplest cause wins: one rule, then one slip, then two rules, and last two slips.
fn diagnose_tokens(
    question: &Question,
    answer: &Answer<'_>,
    given: &AnswerReading,
    right: &AnswerReading,
    found: &mut Diagnosis,
) {
    let (given_tokens, right_tokens) = (without_brackets(&given.typed), without_brackets(&right.typed));
    // A step of a rule is described only if the rule gives the very answer that was written.
    let mut rules_to_show = found.blamed().to_vec();
    let has_only_kept_brackets = answer.has_needless_brackets() && given_tokens == right_tokens;
    if has_only_kept_brackets && found.rules.first().is_some_and(|rule| rule.mistake != Mistake::BracketsKept) {
        // Whatever else would also give it, this much is certain.
        found.rules.retain(|rule| rule.mistake != Mistake::BracketsKept);
        found.rules.insert(0, Mistake::BracketsKept.into());
        rules_to_show.clear();
    } else if found.rules.is_empty() && answer.has_needless_brackets() {
        found.rules = rules_with_kept_brackets(question, answer).unwrap_or_default();
        found.together = found.rules.len() > 1;
        rules_to_show = found.rules.iter().copied().filter(|rule| rule.mistake != Mistake::BracketsKept).collect();
    }
    if given.typed.len().max(right.typed.len()) <= MOST_TOKENS_SEARCHED {
        let table = question.expression.table();
        let (tree, right_tree) = (Structure::new(given, right, table), Structure::new(right, right, table));
        let swap = || Some(FoundSlip { slip: Slip::OperandsReordered, words: tree.only_swap_from(&right_tree)? });
        found.fault = tree.fault().filter(|_| !question.is_by_hand);
        // No slip would put brackets in, so none is offered beside a rule that does.
        if found.rules.is_empty() || !answer.has_needless_brackets() {
            found.slips.extend(one_slip(&given_tokens, &right_tokens).or_else(swap));
        }
        if found.rules.is_empty() && found.slips.is_empty() {
            if let Some(pair) = pair_of_rules(question, answer) {
                rules_to_show = pair.to_vec();
                found.rules = pair.to_vec();
                found.together = true;
            } else if let Some(slip) = other_notation(given).filter(|_| found.fault.is_some()) {
                found.slips.push(slip);
            } else {
                found.slips.extend(two_slips(&given_tokens, &right_tokens).into_iter().flatten());
            }
        }
        found.reads_as = meaning(question, given, &tree);
        if found.rules.is_empty() {
            found.meaning.extend(tree.difference_from(&right_tree));
        }
        found.alignment = Some(Alignment::new(&right.typed, &given.typed));
    }
    if found.rules.is_empty() && answer.has_needless_brackets() {
        found.meaning.push(format!("Leave out the brackets too: {} never has any.", question.target()));
    }
    found.divergence = match &rules_to_show[..] {
        [] if found.rules.is_empty() => Divergence::of_tokens(question, &given_tokens, &right_tokens),
        [] => None,
        rules => Divergence::of_runs(&question.right_run(), &question.run_with(rules)),
    };
}

fn diagnose_value(question: &Question, answer: &Answer<'_>, found: &mut Diagnosis) {
    if question.expression.count() as usize <= MOST_TOKENS_SEARCHED {
        found.slips.extend(one_swap(question, answer));
    }
    // So many pairs of rules give some number or other that a match would say little. They are not tried.
    if found.rules.is_empty() {
        found.meaning.extend(working(question, answer));
        return;
    }
    found.reads_as = grouping(question, found.blamed()).map(|infix| format!("It is the value of {}.", quote(&infix)));
    found.divergence = Divergence::of_runs(&question.right_run(), &question.run_with(found.blamed()));
}

/// The answer in a notation that the student can compare with the question.
fn meaning(question: &Question, given: &AnswerReading, tree: &Structure<'_>) -> Option<String> {
    match (given.expression.notation(), question.settings.from) {
        (Notation::Infix, Notation::Infix) => None,
        (Notation::Infix, from) => {
            Some(format!("In {from}, your answer is {}.", quote(&rewrite(&given.expression, from).ok()?)))
        }
        _ => Some(format!("It means {}.", quote(&tree.infix()?))),
    }
}

/// How these rules group an infix expression, if that is where they go wrong.
fn grouping(question: &Question, rules: &[WrongRule]) -> Option<String> {
    if question.settings.from != Notation::Infix {
        return None;
    }
    let postfix = question.asking(Target::Postfix);
    let right = postfix.right_answer().ok()?;
    let theirs = postfix.answer_with(rules).ok().filter(|theirs| *theirs != right)?;
    let theirs = read_expression(&theirs, Notation::Postfix, &question.expression.table_choice());
    rewrite(&theirs, Notation::Infix).ok()
}

/// Whether the answer that this rule gives could as well come from one slip, so that it would prove nothing.
pub(crate) fn could_be_a_slip(question: &Question, rule: WrongRule) -> bool {
    let verdict = question.answer_with(&[rule]).and_then(|answer| mark_answer(question, &answer));
    verdict.is_ok_and(|verdict| verdict.diagnosis().is_some_and(|diagnosis| !diagnosis.slips.is_empty()))
}

/// The rules that each give exactly this answer, likeliest first.
pub(crate) fn single_rules(question: &Question, answer: &Answer<'_>) -> Vec<WrongRule> {
    let gives_it = |&rule: &WrongRule| question.answer_with(&[rule]).is_ok_and(|theirs| answer.matches(&theirs));
    one_form_of_each(question.suspects().into_iter().filter(gives_it))
}

/// Students put the brackets that they keep in many places, so this asks only what else is wrong, if anything is.
pub(crate) fn rules_with_kept_brackets(question: &Question, answer: &Answer<'_>) -> Option<Vec<WrongRule>> {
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
pub(crate) fn pair_of_rules(question: &Question, answer: &Answer<'_>) -> Option<[WrongRule; 2]> {
    let noticeable: Vec<_> = question.wrong_answers().into_iter().map(|(rule, _)| rule).collect();
    let with_earlier = |later: usize| {
        let second = noticeable[later];
        noticeable[..later].iter().map(move |&first| [first, second])
    };
    let is_plausible = |pair: &[WrongRule; 2]| pair.iter().any(|rule| rule.mistake.entry().is_common);
    let gives_it = |pair: &[WrongRule; 2]| question.answer_with(pair).is_ok_and(|theirs| answer.matches(&theirs));
    (1..noticeable.len()).flat_map(with_earlier).filter(is_plausible).find(gives_it)
}
