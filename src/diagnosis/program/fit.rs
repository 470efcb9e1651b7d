//! The fewest wrong rules that, when they are run, give what a program printed.

use super::report::Finding;
use super::trial::{Fault, Trial};
use crate::diagnosis::mistakes::entry::Way;
use crate::diagnosis::mistakes::wrong_rule::WrongRule;

const MAX_RULES: usize = 4;
/// How many of the best sets of each size are tried with one rule more.
const SETS_KEPT: usize = 6;

/// Rules that explain every answer.
///
/// A program may also have a fault that no rule describes. If that lies in its powers or its
/// brackets, the rest can still be explained. Otherwise no rule is named, since a few that fit only
/// some answers are likely to be false.
pub(super) fn fewest_rules(trials: &[Trial]) -> Vec<WrongRule> {
    let symbols_left_out: [&[char]; 4] = [&[], &['^'], &['('], &['^', '(']];
    for symbols in symbols_left_out {
        let mut kept: Vec<_> = trials.iter().filter(|trial| has_answer(trial)).collect();
        kept.retain(|trial| !trial.probe.infix.contains(symbols));
        if let Some(rules) = exact_fit(&kept, &[]) {
            return rules;
        }
    }
    Vec::new()
}

/// Prefix can also be built from the left, with two stacks. These are the rules that give its
/// answers in that way.
pub(super) fn rules_from_the_left(trials: &[Trial]) -> Vec<WrongRule> {
    let as_postfix: Option<Vec<_>> = trials.iter().map(Trial::as_postfix).collect();
    fewest_rules(&as_postfix.unwrap_or_default())
}

/// The rules that give every answer of a topic in doubt, if they are added to those `found` for the
/// `counted` trials.
pub(super) fn further_rules(
    found: &[WrongRule],
    counted: &[Trial],
    doubted: &[Trial],
) -> Vec<WrongRule> {
    if !doubted.iter().all(has_answer) {
        return Vec::new();
    }
    let explained = counted.iter().filter(|trial| trial.is_given_by(found));
    let trials: Vec<_> = explained.chain(doubted).collect();
    let mut rules = exact_fit(&trials, found).unwrap_or_default();
    if !doubted.iter().all(|trial| trial.is_given_by(&rules)) {
        return Vec::new();
    }
    rules.retain(|rule| !found.contains(rule));
    rules
}

/// Each rule with a failure that it shows in: best one that it gives alone, and that the others do
/// not give.
pub(super) fn causes(rules: &[WrongRule], trials: &[Trial]) -> Vec<Finding> {
    let mut findings = Vec::new();
    for &rule in rules {
        let others = all_but(rule, rules);
        let examples = trials
            .iter()
            .filter(|trial| trial.fault.is_some() && trial.is_given_by(rules));
        let best = examples.min_by_key(|trial| {
            (
                trial.is_given_by(&others),
                !trial.is_given_by(&[rule]),
                trial.size(),
            )
        });
        if let Some(example) = best {
            let example = example.clone();
            findings.push(Finding { rule, example });
        }
    }
    findings
}

/// A crash or a hang is no evidence for or against a rule, but a whole answer before a crash is.
fn has_answer(trial: &Trial) -> bool {
    match trial.fault {
        Some(Fault::Crash) => trial.has_whole_answer(),
        fault => matches!(fault, None | Some(Fault::WrongAnswer)),
    }
}

/// The fewest rules that have those of `start` among them, and agree with every trial.
fn exact_fit(trials: &[&Trial], start: &[WrongRule]) -> Option<Vec<WrongRule>> {
    if misfits(trials, start) == 0 {
        return Some(start.to_vec());
    }
    let mut sets = vec![start.to_vec()];
    for _ in 0..MAX_RULES {
        sets = with_one_more(&sets);
        sets.sort_by_cached_key(|rules| misfits(trials, rules));
        sets.truncate(SETS_KEPT);
        for rules in &sets {
            if misfits(trials, rules) == 0 && each_shows(rules, start, trials) {
                return Some(rules.clone());
            }
        }
    }
    None
}

/// Two wrong rules can cancel out. So each new one must give some failure by itself, or be needed
/// for one.
fn each_shows(rules: &[WrongRule], start: &[WrongRule], trials: &[&Trial]) -> bool {
    rules
        .iter()
        .filter(|rule| !start.contains(rule))
        .all(|&rule| trials.iter().any(|trial| shows(trial, rule, rules)))
}

/// Whether a failure comes from `rule` alone, or else needs it among `rules`.
fn shows(trial: &Trial, rule: WrongRule, rules: &[WrongRule]) -> bool {
    trial.fault.is_some()
        && (trial.is_given_by(&[rule]) || !trial.is_given_by(&all_but(rule, rules)))
}

/// How many trials a program with these rules would not have given.
fn misfits(trials: &[&Trial], rules: &[WrongRule]) -> usize {
    trials
        .iter()
        .filter(|trial| !trial.agrees_with(rules))
        .count()
}

fn all_but(rule: WrongRule, rules: &[WrongRule]) -> Vec<WrongRule> {
    rules
        .iter()
        .copied()
        .filter(|&other| other != rule)
        .collect()
}

/// Each set with each other mistake added, likeliest first.
fn with_one_more(sets: &[Vec<WrongRule>]) -> Vec<Vec<WrongRule>> {
    let mut larger = Vec::new();
    for rules in sets {
        for added in WrongRule::all(Way::WithStack)
            .filter(|added| rules.iter().all(|rule| rule.mistake != added.mistake))
        {
            let mut rules = [&rules[..], &[added]].concat();
            rules.sort_unstable();
            if !larger.contains(&rules) {
                larger.push(rules);
            }
        }
    }
    larger
}
