//! What an answer means as a tree: why it has none, or how its tree differs from the right one.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use super::any_order::in_any_order;
use crate::diagnosis::answer::tokens::AnswerReading;
use crate::diagnosis::answer::written::{Meaning, Written};
use crate::diagnosis::slips::search::Operands;
use crate::explain::text::counted;
use crate::explain::{Detail, Terms};
use crate::machine::{NodeId, Run, Settings, Target};
use crate::number::{Numbers, Operation};
use crate::syntax::{ErrorKind, Fixity, Notation, Table, read_plainly};

/// An answer, run through the stack that rebuilds infix.
pub(crate) struct Structure<'a> {
    tokens: &'a [Written],
    run: Run,
}

impl<'a> Structure<'a> {
    /// Operands are spelt as in `right`, so that equal parts of the two have equal text.
    pub fn new(reading: &'a AnswerReading, right: &AnswerReading, table: &Arc<Table>) -> Self {
        let spellings: Vec<_> = reading
            .meaning
            .iter()
            .map(|token| spelling(token, right, table))
            .collect();
        let text = spellings.join(" ");
        let from = if reading.expression.notation() == Notation::Prefix {
            Notation::Prefix
        } else {
            Notation::Postfix
        };
        let settings = Settings {
            from,
            to: Some(Target::Infix),
            ..Settings::default()
        };
        Self {
            tokens: &reading.meaning,
            run: Run::to_target(read_plainly(&text, from, table), settings),
        }
    }

    /// Why it is not well formed, if it is not.
    pub fn fault(&self) -> Option<String> {
        let run = &self.run;
        let error = self.run.error?;
        let notation = run.settings.from;
        let reason = match error.kind {
            ErrorKind::Underflow { found } => format!(
                "{}, needs {} {} it, and has {}",
                self.tokens.get(error.at as usize)?.with_number(),
                counted(run.expression.arity(error.at), "operand"),
                if notation == Notation::Prefix {
                    "after"
                } else {
                    "before"
                },
                if found == 0 { "none" } else { "only one" }
            ),
            ErrorKind::Leftover { count, .. } => {
                const MAX_NAMED: usize = 5;
                let mut left: Vec<_> = run.operands(&run.position(run.last_step())).collect();
                if notation == Notation::Postfix {
                    left.reverse();
                }
                let named: Vec<_> = left
                    .iter()
                    .take(MAX_NAMED)
                    .map(|&node| self.mention(node))
                    .collect();
                let more = if left.len() > MAX_NAMED { ", …" } else { "" };
                format!(
                    "it falls into {count} parts, with no operator to join them: {}{more}",
                    named.join(", ")
                )
            }
            _ => return None,
        };
        Some(format!(
            "Your answer is not well-formed {notation}: {reason}."
        ))
    }

    /// The whole of it as infix, if it is well formed.
    pub fn infix(&self) -> Option<String> {
        self.run.converted()
    }

    /// The first operator that has the wrong operands, with those that it should have.
    pub fn difference_from(&self, right: &Self) -> Option<String> {
        self.run.tree.root()?;
        let wrong = *self.operators_not_in(right).first()?;
        let operation = self.run.operation(wrong)?;
        let meant = self.counterpart(wrong, right)?;
        // The part that it joins is right, and it is only put to the wrong use.
        if self.operands(wrong) == right.operands(meant) {
            return None;
        }
        let has: Vec<_> = self
            .run
            .tree
            .children(wrong)
            .map(|node| self.mention(node))
            .collect();
        let mut needs: Vec<_> = right
            .run
            .tree
            .children(meant)
            .map(|node| right.mention(node))
            .collect();
        let is_long = self
            .run
            .tree
            .children(wrong)
            .last()
            .is_some_and(|last| self.run.tree.size(last) > 1);
        if is_long && operation == Operation::Multiply && needs.last() == has.last() {
            needs[1] = "that".to_owned();
        }
        let token = self.token(wrong)?;
        let place = if self.namesakes(token).count() > 1 {
            format!(" at token {}", token.number)
        } else {
            String::new()
        };
        let does = deed(operation, &has).0;
        let should = deed(operation, &needs).1;
        Some(format!(
            "Your {}{place} {does}, but it should {should}.",
            token.mention()
        ))
    }

    /// The operator of `right` that this one stands for, if that is certain: it has the same place
    /// among the operands, or each has only one such operator.
    fn counterpart(&self, node: NodeId, right: &Self) -> Option<NodeId> {
        let own = self.in_infix_order(self.run.tree.root()?);
        let theirs = right.in_infix_order(right.run.tree.root()?);
        if own
            .iter()
            .map(|&it| self.token(it))
            .eq(theirs.iter().map(|&it| right.token(it)))
        {
            return Some(theirs[own.iter().position(|&it| it == node)?]);
        }
        let token = self.token(node)?;
        let is_sole = self.namesakes(token).count() == 1 && right.namesakes(token).count() == 1;
        if is_sole {
            right.namesakes(token).next()
        } else {
            None
        }
    }

    fn namesakes(&self, token: &Written) -> impl Iterator<Item = NodeId> {
        (0..self.run.tree.count()).filter(move |&node| self.token(node) == Some(token))
    }

    fn in_infix_order(&self, node: NodeId) -> Vec<NodeId> {
        let mut parts: Vec<_> = self
            .run
            .tree
            .children(node)
            .map(|child| self.in_infix_order(child))
            .collect();
        parts.insert(parts.len() / 2, vec![node]);
        parts.concat()
    }

    /// The stretch of `written` that each subexpression takes up. Those are its own tokens, in any
    /// notation.
    pub fn stretches(&self, written: &[Written]) -> Vec<Range<usize>> {
        (0..self.run.tree.count())
            .filter_map(|node| self.stretch(node, written))
            .collect()
    }

    fn stretch(&self, node: NodeId, written: &[Written]) -> Option<Range<usize>> {
        let numbers: Vec<_> = self
            .in_infix_order(node)
            .iter()
            .filter_map(|&it| Some(self.token(it)?.number))
            .collect();
        let first = written
            .iter()
            .position(|token| numbers.contains(&token.number))?;
        let last = written
            .iter()
            .rposition(|token| numbers.contains(&token.number))?;
        Some(first..last + 1)
    }

    /// The stretches of `written` that the operands take up, for each operator that has two.
    pub fn operands_of_each(&self, written: &[Written]) -> Vec<Operands> {
        (0..self.run.tree.count())
            .filter_map(|node| self.operands_of(node, written))
            .collect()
    }

    fn operands_of(&self, node: NodeId, written: &[Written]) -> Option<Operands> {
        let [left, right] = self.run.tree.children(node).collect::<Vec<_>>()[..] else {
            return None;
        };
        Some(Operands {
            operator: self.token(node)?.clone(),
            left: self.stretch(left, written)?,
            right: self.stretch(right, written)?,
        })
    }

    /// Whether the two differ only in the order of what is added or multiplied.
    pub fn has_same_value_as(&self, right: &Self, numbers: Numbers) -> bool {
        let own = in_any_order(&self.run, numbers);
        let theirs = in_any_order(&right.run, numbers);
        own.is_some() && own == theirs
    }

    fn token(&self, node: NodeId) -> Option<&Written> {
        self.tokens.get(self.run.tree.token(node) as usize)
    }

    /// The operators whose subexpressions `other` lacks, in the order that they are worked out.
    fn operators_not_in(&self, other: &Self) -> Vec<NodeId> {
        let parts: HashSet<_> = (0..other.run.tree.count())
            .map(|node| other.text(node))
            .collect();
        (0..self.run.tree.count())
            .filter(|&node| self.run.operation(node).is_some() && !parts.contains(&self.text(node)))
            .collect()
    }

    fn operands(&self, node: NodeId) -> Vec<String> {
        self.run
            .tree
            .children(node)
            .map(|operand| self.text(operand))
            .collect()
    }

    fn text(&self, node: NodeId) -> String {
        Terms::new(&self.run, Detail::Complete).subexpression(node, Notation::Postfix)
    }

    fn mention(&self, node: NodeId) -> String {
        Terms::brief(&self.run).mention_node(node)
    }
}

/// How a token of an answer is written so that it has the same text as its equal in `right`.
fn spelling(token: &Written, right: &AnswerReading, table: &Table) -> String {
    if !token.meaning.is_operator() {
        let known = right.meaning.iter().find(|&known| known == token);
        return known.unwrap_or(token).text.clone();
    }
    // The last is one that the question brought with it, if there is such a one.
    let known = table
        .operators
        .iter()
        .rfind(|it| Meaning::of_operator(it) == token.meaning && it.fixity != Fixity::Call);
    match known {
        Some(operator) => operator.polish.clone(),
        None => token.text.clone(),
    }
}

/// What an operator does with its operands, as in "it multiplies a by b" and in "it should multiply
/// a by b".
fn deed(operation: Operation, operands: &[String]) -> (String, String) {
    let (does, to_do, rest) = match (operation, operands) {
        (Operation::Add, [left, right]) => ("adds", "add", format!("{left} and {right}")),
        (Operation::Subtract, [left, right]) => {
            ("subtracts", "subtract", format!("{right} from {left}"))
        }
        (Operation::Multiply, [left, right]) => {
            ("multiplies", "multiply", format!("{left} by {right}"))
        }
        (Operation::Divide, [left, right]) => ("divides", "divide", format!("{left} by {right}")),
        (Operation::Power, [left, right]) => {
            ("raises", "raise", format!("{left} to the power {right}"))
        }
        _ => ("applies", "apply", format!("to {}", operands.join(" and "))),
    };
    (format!("{does} {rest}"), format!("{to_do} {rest}"))
}
