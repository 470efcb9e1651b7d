//! Reasons for the converter's moves.

use super::prose::operator;
use super::terms::{Terms, mention_symbol, mention_typed};
use crate::algorithm::Action;
use crate::machine::{Event, Move, MoveKind, Position, Task};
use crate::number::Operation;
use crate::syntax::{Expression, Kind, Role, TokenId};

pub(super) fn why(terms: Terms<'_>, at: &Position, event: Event) -> String {
    let run = terms.run;
    let two_stack = matches!(run.task(at.step), Task::TwoStack(_));
    let goes = if two_stack {
        "is applied at once"
    } else if run.settings.scans_from_right() {
        "goes to the front of the output"
    } else {
        "goes to the output"
    };
    let step = Step {
        terms,
        at,
        subject: event.subject,
        moved: terms.mention(event.subject),
        goes,
    };
    let moved = &step.moved;
    let scanned = run
        .scanned(at)
        .map(|id| mention_typed(&run.expression, id))
        .unwrap_or_default();
    match event.action {
        Action::Output if run.role(event.subject) == Role::Operand => step.operand(),
        Action::Output => format!(
            "{moved} already has {}, so it has nothing to wait for and {goes}.",
            step.operands()
        ),
        Action::Push => step.push(),
        Action::Lift => format!(
            "With no peek, the top can be seen only by popping it. We hold {moved} to compare it \
             with {scanned}."
        ),
        Action::PushBack => format!("{moved} was popped only to be looked at. It goes on waiting."),
        Action::Discard => {
            format!(
                "All that was between {} is out, so the pair has done its job.",
                step.brackets(&scanned)
            )
        }
        Action::Skip => step.skip(),
        _ => step.pop(&scanned),
    }
}

/// A move as an order, such as "pop * to the output".
pub(crate) fn describe_move(expression: &Expression, made: Move) -> String {
    if made.kind == MoveKind::Stop {
        return "stop".to_owned();
    }
    let token = mention_symbol(expression, made.token);
    if made.kind == MoveKind::Pop {
        format!("pop {token} to the output")
    } else {
        format!("{} {token}", made.kind)
    }
}

struct Step<'a> {
    terms: Terms<'a>,
    at: &'a Position,
    subject: TokenId,
    /// The subject, marked for prose.
    moved: String,
    /// What happens to an operator that is ready.
    goes: &'static str,
}

impl Step<'_> {
    /// The operands of the operator that was just output.
    fn operands(&self) -> String {
        let tree = &self.terms.run.tree;
        let node = self
            .at
            .written
            .checked_sub(1)
            .filter(|&node| node < tree.count());
        let parts: Vec<_> = node
            .iter()
            .flat_map(|&node| tree.children(node))
            .map(|part| self.terms.mention_node(part))
            .collect();
        match &parts[..] {
            [only] => format!("its operand, {only}"),
            [left, right] => format!("both operands, {left} and {right}"),
            _ => "its operands".to_owned(),
        }
    }

    /// The bracket on top and its partner, in the order that they are written.
    fn brackets(&self, scanned: &str) -> String {
        if self.terms.run.settings.scans_from_right() {
            format!("{scanned} and {}", self.moved)
        } else {
            format!("{} and {scanned}", self.moved)
        }
    }

    /// The first operand is given the rule. Each later one is told by where it belongs.
    fn operand(&self) -> String {
        let Self {
            terms, moved, goes, ..
        } = self;
        let run = terms.run;
        let from_right = terms.run.settings.scans_from_right();
        let is_first = self.at.written <= 1;
        let top = if is_first {
            None
        } else {
            run.operators(self.at).next()
        };
        let Some(top) = top else {
            return format!(
                "{moved} is an operand. Operands keep their order and never wait, so it {goes}."
            );
        };
        let (begins, side) = if from_right {
            ("ends", "left")
        } else {
            ("starts", "right")
        };
        let waiting = terms.mention(top);
        let scanned_before = if from_right {
            self.subject + 1
        } else {
            self.subject - 1
        };
        let follows_comma = run.expression.kind(scanned_before) == Kind::Comma;
        match run.role(top) {
            Role::Binary => {
                format!("{moved} {begins} the {side} operand of the waiting {waiting}.")
            }
            Role::Opens if follows_comma => format!("{moved} {begins} another argument."),
            Role::Opens => format!("{moved} {begins} the group in brackets."),
            _ => format!("{moved} {begins} the operand of the waiting {waiting}."),
        }
    }

    fn push(&self) -> String {
        let Self {
            terms,
            moved,
            subject,
            ..
        } = self;
        let run = terms.run;
        let expression = &terms.run.expression;
        let side = if run.settings.scans_from_right() {
            "left"
        } else {
            "right"
        };
        let typed = mention_typed(expression, *subject);
        match run.role(*subject) {
            Role::Opens => {
                let from_right = if run.settings.scans_from_right() {
                    "From the right, "
                } else {
                    ""
                };
                format!(
                    "{from_right}{moved} starts a group. It is a wall: nothing below it is popped \
                     until the group ends."
                )
            }
            Role::Leading if expression.is_call(*subject) => {
                format!(
                    "{moved} is a function. It waits on the stack until the brackets after it \
                     have closed."
                )
            }
            Role::Leading if typed != *moved => {
                let is_sign = expression
                    .operator(*subject)
                    .is_some_and(|it| it.computes == Operation::Negate);
                format!(
                    "This {typed} has no operand on its left, so it is {}, written {moved}. It \
                     pops nothing, and waits.",
                    if is_sign { "a sign" } else { "unary" }
                )
            }
            Role::Leading => {
                format!(
                    "{moved} takes one operand, which is still to come. It pops nothing, and waits."
                )
            }
            _ => {
                let reason = match run.operators(self.at).nth(1) {
                    None => "The stack is empty, so there is nothing to compare".to_owned(),
                    Some(below) if expression.kind(below).is_bracket() => {
                        format!(
                            "The {} below it is a wall, so nothing is popped",
                            terms.mention(below)
                        )
                    }
                    Some(below) => format!("The {} below it is done later", terms.mention(below)),
                };
                format!("{reason}. This {moved} waits for its {side} operand.")
            }
        }
    }

    fn pop(&self, scanned: &str) -> String {
        let Self {
            terms, moved, goes, ..
        } = self;
        let run = terms.run;
        let operands = self.operands();
        let Some(token) = run.scanned(self.at) else {
            return format!(
                "The input has ended, so the stack is emptied from the top. {moved} has {operands}."
            );
        };
        if run.expression.is_call(self.subject) {
            return format!("The brackets of {moved} have closed, so it has {operands}.");
        }
        match run.role(token) {
            Role::Closes => {
                format!(
                    "The {scanned} ends a group. The {moved} on top belongs to it and now has \
                     {operands}."
                )
            }
            Role::Comma => {
                format!(
                    "The comma ends an argument. The {moved} on top belongs to it and has \
                     {operands}."
                )
            }
            _ => {
                let next = if self.at.operators.depth > 0 {
                    format!(" Now {scanned} meets the new top.")
                } else {
                    String::new()
                };
                format!("{moved} has {operands}, so it {goes}.{next}")
            }
        }
    }

    fn skip(&self) -> String {
        match self.terms.run.expression.kind(self.subject) {
            Kind::UnaryPlus => {
                format!(
                    "This {} has no operand on its left, so it is a sign. It changes nothing, and \
                     is dropped.",
                    operator("+")
                )
            }
            Kind::Comma => {
                "One argument is complete. The comma only separates it from the next, so it is \
                 dropped."
                    .to_owned()
            }
            _ => format!(
                "{} only marks the end of the statement, so it is skipped.",
                self.moved
            ),
        }
    }
}
