//! Marks an answer, and puts a wrong one down to its likeliest cause.

use super::also_right::other_right_answer;
use super::infix_brackets::unbalanced_bracket;
use super::near_miss::near_miss;
use super::wrong_tokens::{MAX_TOKENS_SEARCHED, diagnose_tokens};
use super::wrong_value::{one_swap, working};
use crate::diagnosis::answer::readings::Answer;
use crate::diagnosis::mistakes::wrong_rule::{WrongRule, one_form_of_each};
use crate::diagnosis::question::Question;
use crate::diagnosis::verdict::divergence::Divergence;
use crate::diagnosis::verdict::feedback::quote;
use crate::diagnosis::verdict::outcome::{Diagnosis, Outcome, Verdict};
use crate::machine::{Target, rewrite};
use crate::syntax::{Error, Notation, read_expression};

/// Fails only if the question itself has no answer.
pub(crate) fn mark_answer(question: &Question, text: &str) -> Result<Verdict, Error> {
    let expected = question.right_answer()?;
    let answer = Answer::read(question, text);
    if answer
        .as_ref()
        .is_ok_and(|answer| answer.matches(&expected))
    {
        return Ok(Verdict::new(question, expected, Outcome::Right));
    }
    if let Some(other) = other_right_answer(question, text) {
        return Ok(Verdict::new(question, other, Outcome::Right));
    }
    let answer = match answer {
        Ok(answer) => answer,
        Err(reason) => {
            if let Some(slip) = unbalanced_bracket(question, text, &expected) {
                let diagnosis = Diagnosis {
                    slips: vec![slip],
                    ..Diagnosis::default()
                };
                return Ok(Verdict::new(
                    question,
                    expected,
                    Outcome::Wrong(Box::new(diagnosis)),
                ));
            }
            let near_miss = near_miss(question, text, None, &expected);
            return Ok(Verdict {
                near_miss,
                ..Verdict::new(question, expected, Outcome::Unreadable(reason))
            });
        }
    };
    let mut diagnosis = Diagnosis {
        rules: single_rules(question, &answer),
        ..Diagnosis::default()
    };
    let near_miss =
        near_miss(question, text, Some(&answer), &expected).filter(|_| diagnosis.rules.is_empty());
    if near_miss.is_none() {
        match (answer.likeliest(), answer.read_ours(&expected)) {
            (Some(given), Some(right)) => {
                diagnose_tokens(question, &answer, given, &right, &mut diagnosis)
            }
            _ => diagnose_value(question, &answer, &mut diagnosis),
        }
    }
    Ok(Verdict {
        near_miss,
        ..Verdict::new(question, expected, Outcome::Wrong(Box::new(diagnosis)))
    })
}

/// Marks the number of the faulty token. `None` if the expression has no fault.
pub(crate) fn mark_fault(question: &Question, text: &str) -> Option<Verdict> {
    let number = text
        .split(|c: char| !c.is_ascii_digit())
        .find_map(|digits| digits.parse::<u32>().ok());
    let outcome = match number {
        None => Outcome::Unreadable("it gives no token's number".into()),
        Some(number)
            if number
                .checked_sub(1)
                .is_some_and(|id| question.is_fault(id)) =>
        {
            Outcome::Right
        }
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

fn diagnose_value(question: &Question, answer: &Answer<'_>, found: &mut Diagnosis) {
    if question.expression.count() as usize <= MAX_TOKENS_SEARCHED {
        found.slips.extend(one_swap(question, answer));
    }
    // So many pairs of rules give some number or other that a match would say little. They are not tried.
    if found.rules.is_empty() {
        found.meaning.extend(working(question, answer));
        return;
    }
    found.reads_as = grouping(question, found.blamed())
        .map(|infix| format!("It is the value of {}.", quote(&infix)));
    found.divergence =
        Divergence::of_runs(&question.right_run(), &question.run_with(found.blamed()));
}

/// How these rules group an infix expression, if that is where they go wrong.
fn grouping(question: &Question, rules: &[WrongRule]) -> Option<String> {
    if question.settings.from != Notation::Infix {
        return None;
    }
    let postfix = question.asking(Target::Postfix);
    let right = postfix.right_answer().ok()?;
    let theirs = postfix
        .answer_with(rules)
        .ok()
        .filter(|theirs| *theirs != right)?;
    let theirs = read_expression(
        &theirs,
        Notation::Postfix,
        &question.expression.table_choice(),
    );
    rewrite(&theirs, Notation::Infix).ok()
}

/// Whether the answer that this rule gives could as well come from one slip, so that it would prove nothing.
pub(crate) fn could_be_a_slip(question: &Question, rule: WrongRule) -> bool {
    let verdict = question
        .answer_with(&[rule])
        .and_then(|answer| mark_answer(question, &answer));
    verdict.is_ok_and(|verdict| {
        verdict
            .diagnosis()
            .is_some_and(|diagnosis| !diagnosis.slips.is_empty())
    })
}

/// The rules that each give exactly this answer, likeliest first.
pub(crate) fn single_rules(question: &Question, answer: &Answer<'_>) -> Vec<WrongRule> {
    let gives_it = |&rule: &WrongRule| {
        question
            .answer_with(&[rule])
            .is_ok_and(|theirs| answer.matches(&theirs))
    };
    one_form_of_each(question.suspects().into_iter().filter(gives_it))
}
