//! The cause of a wrong answer that is an expression, and what else is true of it.

use super::near_miss::other_notation;
use super::structure::Structure;
use super::wrong_rules::{pair_of_rules, rule_on_paper};
use crate::diagnosis::answer::reader::Answer;
use crate::diagnosis::answer::tokens::AnswerReading;
use crate::diagnosis::answer::written::{Meaning, Written, without_brackets};
use crate::diagnosis::mistakes::catalogue::Mistake;
use crate::diagnosis::mistakes::entry::Way;
use crate::diagnosis::question::{Question, Wanted};
use crate::diagnosis::slips::brackets::BracketFaults;
use crate::diagnosis::slips::search::{MAX_TOKENS_SEARCHED, Search};
use crate::diagnosis::verdict::alignment::Alignment;
use crate::diagnosis::verdict::divergence::Divergence;
use crate::diagnosis::verdict::feedback::quote;
use crate::diagnosis::verdict::outcome::Diagnosis;
use crate::machine::rewrite;
use crate::number::Operation;
use crate::syntax::Notation;

/// A wrong answer beside the right one.
pub(super) struct Comparison<'a> {
    question: &'a Question,
    text: &'a str,
    answer: &'a Answer<'a>,
    given: &'a AnswerReading,
    expected: &'a str,
    right: AnswerReading,
}

impl<'a> Comparison<'a> {
    /// Sets an answer beside the right one, or gives `None` if the answer is not made of tokens.
    pub fn new(
        question: &'a Question,
        text: &'a str,
        answer: &'a Answer<'a>,
        expected: &'a str,
    ) -> Option<Self> {
        Some(Self {
            question,
            text,
            answer,
            given: answer.likeliest()?,
            expected,
            right: answer.read_ours(expected)?,
        })
    }

    /// Adds to `found`, which has the rules that give the answer by themselves.
    pub fn diagnose(&self, found: &mut Diagnosis) {
        if self.given.typed.len().max(self.right.typed.len()) <= MAX_TOKENS_SEARCHED {
            self.compare_trees(found);
        }
        if found.rules.is_empty() && self.answer.has_needless_brackets() {
            let notation = self.notation();
            let words = format!("Leave out the brackets too: {notation} never has any.");
            found.meaning.push(words);
        }
        if found.divergence.is_none() {
            found.divergence = self.divergence(found);
        }
    }

    fn notation(&self) -> Notation {
        self.right.expression.notation()
    }

    fn compare_trees(&self, found: &mut Diagnosis) {
        let given = self.given;
        let right = &self.right;
        let table = self.question.expression.table();
        let tree = Structure::new(given, right, table);
        let right_tree = Structure::new(right, right, table);
        let given_tokens = without_brackets(&given.typed);
        let wanted = without_brackets(&right.typed);

        let brackets = self.bracket_faults(&right_tree);
        // Brackets can be judged by themselves only where all else is right.
        let only_faults = if given_tokens == wanted {
            brackets.as_ref()
        } else {
            None
        };
        let wrong = only_faults.map(BracketFaults::wrong_numbers);
        if self.question.settings.from != Notation::Infix
            && wrong.as_ref().is_some_and(|it| !it.is_empty())
        {
            // It may mean what no brackets would, but to leave brackets out puts none in a wrong
            // place.
            found
                .rules
                .retain(|rule| rule.mistake != Mistake::BracketsIgnored);
        }
        found.alignment = Some(if self.notation() == Notation::Infix {
            Alignment::of_infix(&right.typed, &given.typed, wrong.as_deref())
        } else {
            Alignment::new(&right.typed, &given.typed)
        });

        let mut search = Search {
            question: self.question,
            expected: self.expected,
            text: self.text,
            typed: &given.typed,
            wanted: &wanted,
            operands: tree.operands_of_each(&given_tokens),
            bracket_repairs: brackets
                .as_ref()
                .map(BracketFaults::repairs)
                .unwrap_or_default(),
        };
        if only_faults.is_some() {
            // Two operands may look alike, but none has moved.
            search.operands.clear();
        }
        self.find_simplest_cause(&search, found);

        if !self.may_have_minus_for_sign() {
            found.fault = tree.fault();
        }
        found.reads_as = self.meaning(&tree, &right_tree);
        if found.rules.is_empty() {
            found.meaning.extend(tree.difference_from(&right_tree));
            if found.fault.is_some() {
                found.reads_as = other_notation(given);
            }
            if let Some(first) = only_faults.and_then(|faults| faults.repairs().into_iter().next())
            {
                let words = first.describe(self.text).words.into();
                found.divergence = Some(Divergence { step: 0, words });
            }
        }
    }

    /// What is wrong with the answer's brackets, or `None` unless the answer is infix.
    fn bracket_faults(&self, right_tree: &Structure<'_>) -> Option<BracketFaults<'_>> {
        let typed = &self.given.typed;
        if self.notation() != Notation::Infix {
            return None;
        }
        if let Wanted::Brackets = self.question.wanted {
            return Some(BracketFaults::new(typed, &self.right.typed, &[]));
        }
        // The right answer may have been written with brackets that it does not need.
        let fewest = rewrite(&self.right.expression, Notation::Infix).ok()?;
        let needed = self.answer.read_ours(&fewest)?.typed;
        let harmless = right_tree.stretches(&without_brackets(&self.right.typed));
        Some(BracketFaults::new(typed, &needed, &harmless))
    }

    /// One rule, then one slip, then a rule on paper, then two rules, and last two slips.
    fn find_simplest_cause(&self, search: &Search<'_>, found: &mut Diagnosis) {
        // No slip would put brackets in, so none is offered beside a rule that does.
        if found.rules.is_empty() || !self.answer.has_needless_brackets() {
            found.slips = search.one_slip();
        }
        if !found.rules.is_empty() || !found.slips.is_empty() {
            return;
        }
        if let Some(rule) = rule_on_paper(self.question, self.answer) {
            found.rules = vec![rule];
        } else if let Some(pair) = pair_of_rules(self.question, self.answer) {
            found.rules = pair.to_vec();
            found.together = true;
        } else {
            found.slips = search.two_slips();
        }
    }

    /// Whether the answer may have a minus where a sign is meant. With a minus for each sign, even
    /// the right answer would be short of operands.
    fn may_have_minus_for_sign(&self) -> bool {
        let given = &self.given.typed;
        let right = &self.right.typed;
        count(given, Operation::Negate) < count(right, Operation::Negate)
            && count(given, Operation::Subtract) > count(right, Operation::Subtract)
    }

    /// The answer in a notation that the student can compare with the question.
    fn meaning(&self, tree: &Structure<'_>, right: &Structure<'_>) -> Option<String> {
        let is_reordered = self.given.meaning != self.right.meaning
            && tree.has_same_value_as(right, self.question.settings.numbers);
        let ending = if is_reordered {
            ", which has the same value in another order"
        } else {
            ""
        };
        match (self.notation(), self.question.settings.from) {
            (Notation::Infix, Notation::Infix) => {
                if is_reordered {
                    Some("It has the same value in another order.".to_owned())
                } else {
                    None
                }
            }
            (Notation::Infix, from) => Some(format!(
                "In {from}, your answer is {}{ending}.",
                quote(&rewrite(&self.given.expression, from).ok()?)
            )),
            _ => Some(format!("It means {}{ending}.", quote(&tree.infix()?))),
        }
    }

    /// A step of a scan is described only to someone who made one, and only if it leads to the very
    /// answer written.
    fn divergence(&self, found: &Diagnosis) -> Option<Divergence> {
        let question = self.question;
        let rules = found.blamed();
        let is_run_by_student = question.way() == Way::WithStack
            && rules.iter().all(|rule| rule.shows_on_stage())
            && question
                .result_with(rules)
                .is_ok_and(|theirs| self.answer.matches(&theirs));
        if is_run_by_student {
            return Divergence::of_runs(&question.right_run(), &question.run_with(rules));
        }
        let given = without_brackets(&self.given.typed);
        let wanted = without_brackets(&self.right.typed);
        Divergence::of_tokens(question, &given, &wanted)
    }
}

/// How many of the tokens compute `operation`.
fn count(tokens: &[Written], operation: Operation) -> usize {
    tokens
        .iter()
        .filter(|token| token.meaning == Meaning::Operator(operation))
        .count()
}
