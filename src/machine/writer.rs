//! Writes a tree in any notation; unless told otherwise, infix gets the fewest brackets that keep the tree.

use std::borrow::Cow;

use super::{Brackets, NodeId, Tree};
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

/// The operators on either side of a subexpression, inside the nearest brackets, that could steal its operands.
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

impl<'a> Writer<'a> {
    pub fn whole(&self, root: NodeId, notation: Notation) -> String {
        self.write(root, notation, |_, _| None)
    }

    /// Writes the subtree at `root`. `stand_in`, given a node and its depth, may supply text in place of its subtree.
    pub fn write(
        &self,
        root: NodeId,
        notation: Notation,
        stand_in: impl Fn(NodeId, u32) -> Option<String>,
    ) -> String {
        let mut out = String::new();
        let mut to_do = vec![Work::Node {
            node: root,
            depth: 0,
            beside: Neighbours::default(),
        }];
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
                    out.extend([
                        if self.expression.table().runs_together(&out, symbol) {
                            " "
                        } else {
                            ""
                        },
                        symbol,
                    ]);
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
                (text, _) => self.leaf(
                    &text.map_or_else(|| self.expression.plain(token), Cow::Owned),
                    beside,
                    &mut out,
                ),
            }
        }
        out
    }

    /// A negative number or a fraction is one node, but is read as an operator and its operands.
    fn leaf(&self, text: &str, beside: Neighbours<'_>, out: &mut String) {
        let sign = || self.expression.table().find(Operation::Negate);
        let loses_sign = |right| sign().is_none_or(|sign| !sign.wins_against(right));
        let split_fraction =
            (beside.left.is_some() || beside.right.is_some()) && text.contains('/');
        if split_fraction || (text.starts_with('-') && beside.right.is_some_and(loses_sign)) {
            out.extend(["(", text, ")"]);
        } else {
            out.push_str(text);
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
        use Work::{Text, Unary};
        let children = self.tree.children(node);
        let child = |node, left, right| Work::Node {
            node,
            depth,
            beside: Neighbours { left, right },
        };
        let alone = |node| child(node, None, None);
        let operator = match notation {
            Notation::Postfix => {
                return parts.extend(
                    children
                        .flat_map(|node| [alone(node), Text(" ")])
                        .chain([Text(&operator.polish)]),
                );
            }
            Notation::Prefix => {
                parts.push(Text(&operator.polish));
                return parts.extend(children.flat_map(|node| [Text(" "), alone(node)]));
            }
            Notation::Infix => self.expression.table().for_infix_output(operator),
        };
        let symbol = Text(&operator.symbol);
        let this = Some(operator);
        let (Some(first), Some(last)) = (children.clone().next(), children.last()) else {
            return;
        };
        if operator.fixity == Fixity::Call {
            parts.extend([symbol, Text("("), alone(first)]);
            parts.extend(
                [Text(", "), alone(last)]
                    .into_iter()
                    .filter(|_| first != last),
            );
            return parts.push(Text(")"));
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
        parts.extend(bracketed.then_some(Text("(")));
        match operator.fixity {
            Fixity::Prefix => {
                parts.extend([Unary(&operator.symbol), word_gap, child(last, this, right)])
            }
            Fixity::Postfix => {
                parts.extend([child(first, left, this), word_gap, Unary(&operator.symbol)])
            }
            _ => parts.extend([
                child(first, left, this),
                Text(" "),
                symbol,
                Text(" "),
                child(last, this, right),
            ]),
        }
        parts.extend(bracketed.then_some(Text(")")));
    }
}
