//! Marks an answer, and finds the mistakes that give it by running each of them.

use super::Mistake;
use super::answer::Answer;
use super::divergence::Divergence;
use super::mistakes::{WrongRule, one_form_of_each};
use super::near_miss::near_miss;
use super::question::Question;
use super::verdict::{Diagnosis, Meaning, Outcome, Verdict};
use crate::choice::Choice;
use crate::machine::{Target, rewrite};
use crate::syntax::{Error, Expression, Notation, read_expression};

/// Pairs take over a hundred runs, and nobody works a longer expression by hand.
const MOST_TOKENS_FOR_PAIRS: u32 = 200;

/// Fails only if the question itself has no answer.
pub(crate) fn mark_answer(question: &Question, text: &str) -> Result<Verdict, Error> {
    let expected = question.right_answer()?;
    let answer = Answer::read(question, text);
    let outcome = match &answer {
        Err(reason) => Outcome::Unreadable(reason.clone()),
        Ok(answer) if answer.matches(&expected) && !answer.has_needless_brackets() => Outcome::Right,
        Ok(answer) => Outcome::Wrong(diagnose(question, answer, &expected)),
    };
    let mut verdict = Verdict::new(question, expected, outcome);
    if !verdict.is_right() && verdict.mistakes().is_empty() {
        verdict.near_miss = near_miss(question, text, answer.as_ref().ok(), &verdict.expected);
    }
    Ok(verdict)
}

/// Marks the number of the faulty token. `None` if the expression has no fault.
pub(crate) fn mark_fault(question: &Question, text: &str) -> Option<Verdict> {
    let number = text.split(|c: char| !c.is_ascii_digit()).find_map(|digits| digits.parse::<u32>().ok());
    let outcome = match number {
        None => Outcome::Unreadable("it gives no token's number".into()),
        Some(number) if number.checked_sub(1).is_some_and(|id| question.is_fault(id)) => Outcome::Right,
        Some(_) => Outcome::Wrong(Diagnosis::default()),
    };
    Some(Verdict::new(question, question.fault()?, outcome))
}

fn diagnose(question: &Question, answer: &Answer<'_>, expected: &str) -> Diagnosis {
    // Students put kept brackets in many places, so any bracket counts as that mistake and as no other.
    let kept = answer.has_needless_brackets();
    let explains = |rules: &[WrongRule]| {
        rules.contains(&Mistake::BracketsKept.into()) == kept
            && question.answer_with(rules).is_ok_and(|theirs| answer.matches(&theirs))
    };
    let singles = question.suspects().into_iter().filter(|&rule| explains(&[rule]));
    let mut diagnosis = Diagnosis { rules: one_form_of_each(singles), ..Diagnosis::default() };
    if diagnosis.rules.is_empty()
        && question.expression.count() <= MOST_TOKENS_FOR_PAIRS
        && let Some(pair) = pairs().map(|pair| pair.map(WrongRule::from)).find(|pair| explains(pair))
    {
        diagnosis.rules = pair.to_vec();
        diagnosis.together = true;
    }
    diagnosis.divergence = match diagnosis.blamed() {
        [] => answer
            .first_difference(expected)
            .map(|(place, given, wanted)| Divergence::at_token(question, place, given, wanted)),
        blamed => Divergence::of_runs(&question.right_run(), &question.run_with(blamed)),
    };
    diagnosis.meaning = match answer.tokens() {
        Some(tokens) => meaning(tokens, question.settings.from),
        None => grouping(question, diagnosis.blamed()),
    };
    diagnosis
}

/// Every pair of mistakes, those of two likely ones first.
fn pairs() -> impl Iterator<Item = [Mistake; 2]> {
    let with_earlier = |later: usize| Mistake::ALL[..later].iter().map(move |&earlier| [earlier, Mistake::ALL[later]]);
    (1..Mistake::ALL.len()).flat_map(with_earlier)
}

fn meaning(answer: &Expression, asked_in: Notation) -> Option<Meaning> {
    let from = answer.notation();
    let notation = if from == Notation::Infix { asked_in } else { Notation::Infix };
    if notation == from {
        return None;
    }
    rewrite(answer, notation).ok().map(|text| Meaning::Written(notation, text))
}

/// How these mistakes group an infix expression, if that is where they go wrong.
fn grouping(question: &Question, mistakes: &[WrongRule]) -> Option<Meaning> {
    if question.settings.from != Notation::Infix {
        return None;
    }
    let postfix = question.asking(Target::Postfix);
    let right = postfix.right_answer().ok()?;
    let theirs = postfix.answer_with(mistakes).ok().filter(|theirs| *theirs != right)?;
    let theirs = read_expression(&theirs, Notation::Postfix, &question.expression.table_choice());
    rewrite(&theirs, Notation::Infix).ok().map(Meaning::Grouping)
}
