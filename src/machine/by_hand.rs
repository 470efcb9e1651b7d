//! The method that needs no stack: bracket every operation, move each operator to its own bracket,
//! drop the brackets.

use super::batch::Batch;
use super::run::Run;
use super::settings::{Settings, Target};
use super::tree::{NodeId, Tree};
use crate::syntax::{Expression, Fixity, Notation};

/// One car of the fully bracketed infix, with the node that it belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    Operand(NodeId),
    Operator(NodeId),
    Open(NodeId),
    Close(NodeId),
    Comma,
}

/// What a step does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HandStep {
    Start,
    Bracket(NodeId),
    Move(NodeId),
    Drop,
}

#[derive(Debug)]
pub(crate) struct ByHand {
    pub tree: Tree,
    /// Postfix or prefix.
    pub target: Notation,
    pub pieces: Vec<Piece>,
    /// The result, as nodes from the left.
    pub result: Vec<NodeId>,
    /// The operators in the order that they are worked out.
    operations: Vec<NodeId>,
    /// The places among the pieces of an operator's opening bracket, itself and its closing
    /// bracket, for each operator's node.
    places: Vec<[usize; 3]>,
    /// Whether each node's brackets are there from the start.
    has_own_brackets: Vec<bool>,
}

impl ByHand {
    /// The conversion by hand of a run's expression, or `None` if that is malformed.
    pub fn of(run: &Run) -> Option<Self> {
        let expression = &run.expression;
        let tree = Batch::new(Settings {
            from: expression.notation(),
            ..Settings::default()
        })
        .tree(expression)
        .ok()?;
        let pieces = pieces_of(expression, &tree)?;
        let target = if run.settings.target() == Target::Prefix {
            Notation::Prefix
        } else {
            Notation::Postfix
        };
        let mut places = vec![[0; 3]; tree.count() as usize];
        let mut operations = Vec::new();
        let mut result = Vec::new();
        for (place, &piece) in pieces.iter().enumerate() {
            match piece {
                Piece::Open(node) => places[node as usize][0] = place,
                Piece::Operator(node) => places[node as usize][1] = place,
                Piece::Close(node) => {
                    places[node as usize][2] = place;
                    operations.push(node);
                }
                Piece::Operand(_) | Piece::Comma => {}
            }
            if let (Piece::Operand(node), _)
            | (Piece::Open(node), Notation::Prefix)
            | (Piece::Close(node), Notation::Postfix) = (piece, target)
            {
                result.push(node);
            }
        }
        Some(Self {
            has_own_brackets: own_brackets(expression, &tree),
            tree,
            target,
            pieces,
            result,
            operations,
            places,
        })
    }

    pub fn last_step(&self) -> usize {
        2 * self.operations.len() + 1
    }

    pub fn step(&self, step: usize) -> HandStep {
        let count = self.operations.len();
        if step == 0 {
            HandStep::Start
        } else if step <= count {
            HandStep::Bracket(self.operations[step - 1])
        } else if step <= 2 * count {
            HandStep::Move(self.operations[step - count - 1])
        } else {
            HandStep::Drop
        }
    }

    /// Operations are taken in the order of their closing brackets.
    fn is_done_by(&self, node: NodeId, latest: NodeId) -> bool {
        self.places[node as usize][2] <= self.places[latest as usize][2]
    }

    pub fn has_own_brackets(&self, node: NodeId) -> bool {
        self.has_own_brackets[node as usize]
    }

    pub fn is_bracketed(&self, node: NodeId, step: HandStep) -> bool {
        if self.has_own_brackets(node) {
            return true;
        }
        match step {
            HandStep::Start => false,
            HandStep::Bracket(latest) => self.is_done_by(node, latest),
            HandStep::Move(_) | HandStep::Drop => true,
        }
    }

    pub fn has_moved(&self, node: NodeId, step: HandStep) -> bool {
        match step {
            HandStep::Start | HandStep::Bracket(_) => false,
            HandStep::Move(latest) => self.is_done_by(node, latest),
            HandStep::Drop => true,
        }
    }

    /// The places of an operator's two brackets.
    pub fn brackets(&self, node: NodeId) -> (usize, usize) {
        let [open, _, close] = self.places[node as usize];
        (open, close)
    }

    /// The place that an operator leaves, and the one that it moves to.
    pub fn journey(&self, node: NodeId) -> (usize, usize) {
        let [open, own, close] = self.places[node as usize];
        (
            own,
            if self.target == Notation::Prefix {
                open
            } else {
                close
            },
        )
    }
}

/// A list of what is still to do stands in for recursion, which a deep expression would overflow.
fn pieces_of(expression: &Expression, tree: &Tree) -> Option<Vec<Piece>> {
    let mut pieces = Vec::new();
    let mut to_do = vec![Piece::Operand(tree.root()?)];
    while let Some(piece) = to_do.pop() {
        let (Piece::Operand(node), Some(operator)) = (piece, operator_at(expression, tree, piece))
        else {
            pieces.push(piece);
            continue;
        };
        let open = Piece::Open(node);
        let own = Piece::Operator(node);
        let close = Piece::Close(node);
        let parts = match (
            operator,
            &tree.children(node).map(Piece::Operand).collect::<Vec<_>>()[..],
        ) {
            (Fixity::Call, &[only]) => vec![own, open, only, close],
            (Fixity::Call, &[first, second]) => vec![own, open, first, Piece::Comma, second, close],
            (Fixity::Postfix, &[only]) => vec![open, only, own, close],
            (_, &[only]) => vec![open, own, only, close],
            (_, &[left, right]) => vec![open, left, own, right, close],
            _ => return None,
        };
        to_do.extend(parts.into_iter().rev());
    }
    Some(pieces)
}

fn operator_at(expression: &Expression, tree: &Tree, piece: Piece) -> Option<Fixity> {
    let Piece::Operand(node) = piece else {
        return None;
    };
    Some(
        expression
            .table()
            .for_infix_output(expression.operator(tree.token(node))?)
            .fixity,
    )
}

/// An operator has brackets of its own if it stands inside more of them than the operator that it
/// is an operand of.
fn own_brackets(expression: &Expression, tree: &Tree) -> Vec<bool> {
    let mut depths = Vec::new();
    let mut depth = 0;
    for id in 0..expression.count() {
        depth += expression.kind(id).change_of_depth();
        depths.push(if expression.is_call(id) {
            depth + 1
        } else {
            depth
        });
    }
    // Postfix and prefix have no infix to start from but the fully bracketed one.
    let is_infix = expression.notation() == Notation::Infix;
    let mut has_brackets = Vec::new();
    for (node, parent) in (0..).zip(tree.parents()) {
        let depth = depths[tree.token(node) as usize];
        let parents_depth = if parent == node {
            0
        } else {
            depths[tree.token(parent) as usize]
        };
        has_brackets.push(!is_infix || depth > parents_depth);
    }
    has_brackets
}
