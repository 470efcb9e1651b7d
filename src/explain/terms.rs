//! Tokens, values and subexpressions as text.

use std::collections::BTreeSet;

use super::prose::{code, operand, operator};
use super::text::{clip_expression, clip_middle, counted};
use crate::machine::{NodeId, Run, Task};
use crate::number::Value;
use crate::syntax::{Expression, Fixity, Kind, Notation, TokenId};

/// The most columns for one name or number, unless every digit is wanted.
const MAX_OPERAND_WIDTH: usize = 32;
/// The stage folds a long label, so it can show more.
pub(crate) const MAX_WIDTH_ON_STAGE: usize = 60;
/// A brief subexpression with more nodes than this shows only its top levels.
const MAX_NODES_WRITTEN_WHOLE: u32 = 31;
const LEVELS_SHOWN: u32 = 2;
/// The most columns for a subexpression inside a sentence.
pub(super) const MAX_WIDTH_IN_PROSE: usize = 28;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail {
    /// Bounded in size and in cost, for a screen.
    Brief,
    /// Bounded as `Brief` is, but with longer names and numbers.
    OnStage,
    /// Whole subexpressions, with only huge operands shortened.
    Readable,
    Complete,
}

#[derive(Clone, Copy)]
pub(crate) struct Terms<'a> {
    pub run: &'a Run,
    detail: Detail,
}

impl<'a> Terms<'a> {
    pub fn new(run: &'a Run, detail: Detail) -> Self {
        Self { run, detail }
    }

    pub fn brief(run: &'a Run) -> Self {
        Self::new(run, Detail::Brief)
    }

    fn fit(&self, text: &str) -> String {
        match self.detail {
            Detail::Brief | Detail::Readable => clip_middle(text, MAX_OPERAND_WIDTH),
            Detail::OnStage => clip_middle(text, MAX_WIDTH_ON_STAGE),
            Detail::Complete => clip_middle(text, text.len()),
        }
    }

    /// A token as the stack and the output hold it.
    pub fn symbol(&self, id: TokenId) -> String {
        self.fit(&self.run.expression.symbol(id))
    }

    /// A token as a phase scans it.
    pub fn scanned(&self, task: Task, id: TokenId) -> String {
        if task.scans_infix() {
            self.fit(&self.run.expression.lexeme(id))
        } else {
            self.symbol(id)
        }
    }

    fn value(&self, value: &Value) -> String {
        value.with_text(|text| self.fit(text))
    }

    /// A node's value, if it has one.
    pub fn value_of(&self, node: NodeId) -> Option<String> {
        let value = self.run.value(node)?;
        match self.run.truth_word(node) {
            Some(word) => Some(word.to_owned()),
            None => Some(self.value(value)),
        }
    }

    /// A node's value, with what its digits alone do not tell.
    pub fn described_value(&self, node: NodeId) -> Option<String> {
        let value = self.run.value(node)?;
        match self.run.truth_word(node) {
            Some(word) => Some(word.to_owned()),
            None => Some(describe_value(value)),
        }
    }

    /// The value of the whole expression, if it has one.
    pub fn result(&self) -> Option<String> {
        self.run.result().and(self.value_of(self.run.tree.root()?))
    }

    /// A subtree as text. From `values_from` levels down, a part whose value is known is written as
    /// that value.
    fn write(&self, root: NodeId, notation: Notation, values_from: u32) -> String {
        let tree = &self.run.tree;
        if root >= tree.count() {
            return self.symbol(tree.token(root));
        }
        let cut = matches!(self.detail, Detail::Brief | Detail::OnStage)
            && tree.size(root) > MAX_NODES_WRITTEN_WHOLE;
        self.run.writer().write(root, notation, |node, depth| {
            if depth >= values_from && self.run.value(node).is_some() {
                self.value_of(node)
            } else if tree.size(node) == 1 {
                Some(self.symbol(tree.token(node)))
            } else if cut && depth >= LEVELS_SHOWN {
                Some("…".to_owned())
            } else {
                None
            }
        })
    }

    pub fn subexpression(&self, node: NodeId, notation: Notation) -> String {
        self.write(node, notation, u32::MAX)
    }

    /// What the second stack holds for a node: a subexpression, a value, or infix that waits for
    /// names.
    pub fn slot(&self, task: Task, node: NodeId) -> String {
        match task.builds() {
            Some(notation) => self.subexpression(node, notation),
            None => self.write(node, Notation::Infix, 0),
        }
    }

    /// A node's [`Terms::slot`], in brackets if it would be misread beside an operator, as `-2` is
    /// in `-2 ^ 2`.
    pub fn enclosed_slot(&self, task: Task, node: NodeId) -> String {
        let run = self.run;
        let text = self.slot(task, node);
        let is_compound = match run.value(node) {
            Some(value) => value.is_negative() || value.is_written_as_fraction(),
            None => run.tree.size(node) > 1 && !run.expression.is_call(run.tree.token(node)),
        };
        // A piece that is being rebuilt gets its brackets when it is joined, but a negative number
        // is no piece.
        let is_signed = run.tree.size(node) == 1 && text.starts_with('-');
        if is_signed || (is_compound && task.builds().is_none()) {
            format!("({text})")
        } else {
            text
        }
    }

    /// A node's operator with the values of its operands, as in `4 - 32`.
    pub fn sum(&self, node: NodeId) -> String {
        self.write(node, Notation::Infix, 1)
    }

    /// A token, marked for prose.
    pub fn mention(&self, id: TokenId) -> String {
        mention_symbol(&self.run.expression, id)
    }

    /// A node as an operand, marked for prose.
    pub fn mention_node(&self, node: NodeId) -> String {
        mention_part(&self.subexpression(node, Notation::Infix))
    }

    pub fn mention_slot(&self, task: Task, node: NodeId) -> String {
        mention_part(&self.slot(task, node))
    }
}

pub(super) fn mention_part(text: &str) -> String {
    operand(clip_expression(text, MAX_WIDTH_IN_PROSE))
}

/// A token as it was typed, marked for prose.
pub(crate) fn mention_typed(expression: &Expression, id: TokenId) -> String {
    mark(
        expression,
        id,
        &clip_middle(&expression.lexeme(id), MAX_OPERAND_WIDTH),
    )
}

pub(super) fn mention_symbol(expression: &Expression, id: TokenId) -> String {
    mark(
        expression,
        id,
        &clip_middle(&expression.symbol(id), MAX_OPERAND_WIDTH),
    )
}

fn mark(expression: &Expression, id: TokenId, text: &str) -> String {
    match expression.kind(id) {
        Kind::Operator(_) | Kind::UnaryPlus => operator(text),
        kind if kind.is_operand() => operand(text),
        _ => code(text),
    }
}

/// A value, with what its digits alone do not tell: its size, or its decimal form.
fn describe_value(value: &Value) -> String {
    let shown = value.with_text(|text| clip_middle(text, MAX_OPERAND_WIDTH));
    match (digits_if_long(value), as_decimal(value)) {
        (Some(digits), _) => format!("{shown} ({digits})"),
        (None, Some(decimal)) => format!("{shown} ≈ {decimal}"),
        (None, None) => shown,
    }
}

/// A value's size or its decimal form, to follow the word "It".
pub(super) fn remark_on(value: &Value) -> Option<String> {
    match (digits_if_long(value), as_decimal(value)) {
        (Some(digits), _) => Some(format!("has {digits}")),
        (None, Some(decimal)) => Some(format!("is about {}", operand(decimal.to_string()))),
        (None, None) => None,
    }
}

fn digits_if_long(value: &Value) -> Option<String> {
    let length = value.with_text(str::len);
    let digits = if value.is_negative() {
        length - 1
    } else {
        length
    };
    if value.is_whole() && length > MAX_OPERAND_WIDTH {
        Some(counted(digits, "digit"))
    } else {
        None
    }
}

/// A fraction, to six figures.
fn as_decimal(value: &Value) -> Option<Value> {
    if !value.is_written_as_fraction() || !value.to_f64().is_normal() {
        return None;
    }
    Some(Value::float(
        format!("{:.5e}", value.to_f64()).parse().ok()?,
    ))
}

/// The values given to an expression's names, as in `a=2, b=3`. Empty if there are none, or too
/// many tokens to search.
pub(crate) fn describe_names(run: &Run) -> String {
    const MAX_TOKENS: u32 = 1000;
    if run.expression.count() > MAX_TOKENS {
        return String::new();
    }
    values_of_names(run).join(", ")
}

/// Each name of the expression that has been given a value, as in `a=2`.
pub(crate) fn values_of_names(run: &Run) -> Vec<String> {
    if run.settings.values.iter().next().is_none() {
        return Vec::new();
    }
    let names: BTreeSet<_> = run.expression.names().collect();
    let given = run
        .settings
        .values
        .iter()
        .filter(|(name, _)| names.contains(*name));
    let terms = Terms::brief(run);
    given
        .map(|(name, value)| format!("{}={}", terms.fit(name), terms.value(value)))
        .collect()
}

/// What kind of token this is, in a word or two.
pub(crate) fn kind_name(expression: &Expression, id: TokenId) -> &'static str {
    match (
        expression.kind(id),
        expression.operator(id).map(|operator| operator.fixity),
    ) {
        (_, Some(Fixity::Call)) => "function",
        (_, Some(Fixity::Prefix | Fixity::Postfix)) | (Kind::UnaryPlus, _) => "unary operator",
        (Kind::Operator(_), _) => "operator",
        (Kind::Number, _) => "number",
        (Kind::Name | Kind::Target, _) => "name",
        (Kind::Open(_), _) => "left bracket",
        (Kind::Close(_), _) => "right bracket",
        (Kind::Comma, _) => "comma",
        (Kind::Semicolon, _) => "semicolon",
        (Kind::BadNumber | Kind::Unknown, _) => "unknown",
    }
}
