//! Writes a tree in any notation; unless told otherwise, infix gets the fewest brackets that keep
//! the tree.

use super::settings::Brackets;
use super::tree::{NodeId, Tree};
use crate::number::Operation;
use crate::syntax::{Expression, Fixity, Notation, Operator};

pub(crate) struct Writer<'a> {
    pub expression: &'a Expression,
    pub tree: &'a Tree,
    /// Whether infix gets the brackets that it needs.
    pub writes_brackets: bool,
    pub brackets: Brackets,
    /// Nodes that get brackets even if they need none.
    pub always_bracketed: &'a [NodeId],
}

/// The operators on either side of a subexpression, inside the nearest brackets, that could steal
/// its operands.
#[derive(Clone, Copy, Default)]
struct Neighbours<'a> {
    left: Option<&'a Operator>,
    right: Option<&'a Operator>,
}

enum Work<'a> {
    Text(&'a str),
    /// The symbol of a unary operator, which may touch another.
    Unary(&'a str),
    Node {
        node: NodeId,
        depth: u32,
        beside: Neighbours<'a>,
    },
}

impl Work<'_> {
    /// A subexpression with no operator beside it that could take its operands.
    fn alone(node: NodeId, depth: u32) -> Self {
        Self::Node {
            node,
            depth,
            beside: Neighbours::default(),
        }
    }
}

impl<'a> Writer<'a> {
    pub fn whole(&self, root: NodeId, notation: Notation) -> String {
        self.write(root, notation, |_, _| None)
    }

    /// Writes the subtree at `root`. `stand_in`, given a node and its depth, may supply text in
    /// place of its subtree.
    pub fn write(
        &self,
        root: NodeId,
        notation: Notation,
        stand_in: impl Fn(NodeId, u32) -> Option<String>,
    ) -> String {
        let mut out = String::new();
        let mut to_do = vec![Work::alone(root, 0)];
        while let Some(work) = to_do.pop() {
            let (node, depth, beside) = match work {
                Work::Node {
                    node,
                    depth,
                    beside,
                } => (node, depth, beside),
                Work::Text(text) => {
                    out += text;
                    continue;
                }
                Work::Unary(symbol) => {
                    if self.expression.table().runs_together(&out, symbol) {
                        out.push(' ');
                    }
                    out += symbol;
                    continue;
                }
            };
            let token = self.tree.token(node);
            match (stand_in(node, depth), self.expression.operator(token)) {
                (None, Some(operator)) => {
                    let start = to_do.len();
                    self.expand(operator, node, depth + 1, beside, notation, &mut to_do);
                    to_do[start..].reverse();
                }
                (Some(text), _) => self.leaf(&text, beside, &mut out),
                (None, None) => self.leaf(&self.expression.plain(token), beside, &mut out),
            }
        }
        out
    }

    /// A negative number or a fraction is one node, but is read as an operator and its operands.
    fn leaf(&self, text: &str, beside: Neighbours<'_>, out: &mut String) {
        let split_fraction =
            (beside.left.is_some() || beside.right.is_some()) && text.contains('/');
        if split_fraction
            || (text.starts_with('-')
                && beside
                    .right
                    .is_some_and(|right| self.takes_from_sign(right)))
        {
            out.extend(["(", text, ")"]);
        } else {
            out.push_str(text);
        }
    }

    /// Whether the operator on the right of a negative number would take the digits away from the
    /// sign.
    fn takes_from_sign(&self, right: &Operator) -> bool {
        match self.expression.table().find(Operation::Negate) {
            Some(sign) => !sign.wins_against(right),
            None => true,
        }
    }

    /// Lists the parts of one operator's subexpression, from the left.
    fn expand(
        &self,
        operator: &'a Operator,
        node: NodeId,
        depth: u32,
        beside: Neighbours<'a>,
        notation: Notation,
        parts: &mut Vec<Work<'a>>,
    ) {
        use Work::Text;
        let children = self.tree.children(node);
        match notation {
            Notation::Postfix => {
                for child in children {
                    parts.extend([Work::alone(child, depth), Text(" ")]);
                }
                parts.push(Text(&operator.polish));
            }
            Notation::Prefix => {
                parts.push(Text(&operator.polish));
                for child in children {
                    parts.extend([Text(" "), Work::alone(child, depth)]);
                }
            }
            Notation::Infix => {
                let operator = self.expression.table().for_infix_output(operator);
                self.expand_infix(operator, node, depth, beside, parts);
            }
        }
    }

    fn expand_infix(
        &self,
        operator: &'a Operator,
        node: NodeId,
        depth: u32,
        beside: Neighbours<'a>,
        parts: &mut Vec<Work<'a>>,
    ) {
        use Work::{Text, Unary};
        let children = self.tree.children(node);
        let symbol = Text(&operator.symbol);
        let this = Some(operator);
        let (Some(first), Some(last)) = (children.clone().next(), children.last()) else {
            return;
        };
        if operator.fixity == Fixity::Call {
            parts.extend([symbol, Text("("), Work::alone(first, depth)]);
            if first != last {
                parts.extend([Text(", "), Work::alone(last, depth)]);
            }
            parts.push(Text(")"));
            return;
        }
        let robbed_on_left =
            !operator.leads() && beside.left.is_some_and(|left| left.wins_against(operator));
        let robbed_on_right = operator.fixity != Fixity::Postfix
            && beside
                .right
                .is_some_and(|right| !operator.wins_against(right));
        let bracketed = ((robbed_on_left || robbed_on_right) && self.writes_brackets)
            || self.brackets == Brackets::All
            || self.always_bracketed.contains(&node);
        let Neighbours { left, right } = if bracketed {
            Neighbours::default()
        } else {
            beside
        };
        let word_gap = Text(if operator.is_word() { " " } else { "" });
        let left_operand = Work::Node {
            node: first,
            depth,
            beside: Neighbours { left, right: this },
        };
        let right_operand = Work::Node {
            node: last,
            depth,
            beside: Neighbours { left: this, right },
        };
        if bracketed {
            parts.push(Text("("));
        }
        match operator.fixity {
            Fixity::Prefix => parts.extend([Unary(&operator.symbol), word_gap, right_operand]),
            Fixity::Postfix => parts.extend([left_operand, word_gap, Unary(&operator.symbol)]),
            _ => parts.extend([left_operand, Text(" "), symbol, Text(" "), right_operand]),
        }
        if bracketed {
            parts.push(Text(")"));
        }
    }
}
