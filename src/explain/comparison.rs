//! Reasons for a comparison, with the numbers that were compared.

use super::terms::Terms;
use crate::algorithm::Action;
use crate::machine::{Event, Method, Position};
use crate::syntax::{Fixity, Operator, Role, TokenId};

pub(super) fn why(terms: Terms<'_>, at: &Position, event: Event) -> String {
    let run = terms.run;
    let incoming = run.scanned(at).unwrap_or(event.subject);
    let contest = Contest {
        terms,
        top: event.subject,
        incoming,
        pops: event.action == Action::CompareAndPop,
    };
    if run.settings.method() == Method::Dual {
        return contest.by_two_precedences();
    }
    match (
        run.expression.operator(contest.top),
        run.expression.operator(incoming),
    ) {
        (Some(top), Some(incoming)) => contest.by_precedence(top, incoming, at),
        _ => format!(
            "{} is not an operator but the wall of this group, so it cannot go to the output.",
            terms.mention(contest.top)
        ),
    }
}

struct Contest<'a> {
    terms: Terms<'a>,
    top: TokenId,
    incoming: TokenId,
    pops: bool,
}

impl Contest<'_> {
    fn by_precedence(&self, waiting: &Operator, arriving: &Operator, at: &Position) -> String {
        let terms = self.terms;
        let top = terms.mention(self.top);
        let incoming = terms.mention(self.incoming);
        let held = waiting.stack;
        let new = arriving.stack;
        if held == new {
            let from_right = terms.run.settings.scans_from_right();
            let side = if self.pops != from_right {
                "left"
            } else {
                "right"
            };
            let opening = if from_right {
                "From the right, that"
            } else {
                "That"
            };
            let which = if self.pops {
                "the one from the stack"
            } else {
                "the new one"
            };
            let both_binary = waiting.is_infix() && arriving.is_infix();
            let tie = if both_binary {
                format!("They group to the {side}, so")
            } else {
                "On such a tie".to_owned()
            };
            return format!(
                "Both have precedence {held}. {tie} the {side} one is done first. {opening} is \
                 {which}."
            );
        }
        let (winner, loser) = if self.pops {
            (&top, &incoming)
        } else {
            (&incoming, &top)
        };
        let between = at
            .written
            .checked_sub(1)
            .map_or("the operand".to_owned(), |node| terms.mention_node(node));
        format!(
            "{top} has precedence {held} and the new {incoming} has {new}. {winner} binds more \
             tightly, so {between} belongs to {winner}, not to {loser}."
        )
    }

    fn by_two_precedences(&self) -> String {
        let terms = self.terms;
        let run = self.terms.run;
        let expression = &run.expression;
        let top = terms.mention(self.top);
        let incoming = terms.mention(self.incoming);
        if run.settings.scans_from_right() {
            let input = expression.precedences(self.top).input;
            let stack = expression.precedences(self.incoming).stack;
            let (relation, verdict) = if self.pops {
                (">", "is popped")
            } else {
                ("≤", "stays")
            };
            return format!(
                "From the right, the top {top} uses its input precedence and the new {incoming} \
                 its stack precedence: {input} {relation} {stack}, so the top {verdict}."
            );
        }
        let input = expression.precedences(self.incoming).input;
        let stack = expression.precedences(self.top).stack;
        let relation = if input > stack {
            ">"
        } else if self.pops {
            "≤"
        } else {
            "="
        };
        let verdict = self.verdict_of_numbers();
        format!(
            "The input precedence of {incoming} is {input}, and the stack precedence of {top} is \
             {stack}: {input} {relation} {stack}, so {verdict}."
        )
    }

    /// What follows from a comparison of the two precedences, in a scan from the left.
    fn verdict_of_numbers(&self) -> String {
        let run = self.terms.run;
        let expression = &run.expression;
        let top = self.terms.mention(self.top);
        let incoming = self.terms.mention(self.incoming);
        let top_fixity = expression.operator(self.top).map(|it| it.fixity);
        let incoming_fixity = expression.operator(self.incoming).map(|it| it.fixity);
        let same_level = expression.precedences(self.incoming).stack
            == expression.precedences(self.top).stack
            && top_fixity == incoming_fixity;
        let role = run.role(self.incoming);
        if self.pops && role == Role::Binary && same_level {
            format!("pop {top}, which makes them group to the left")
        } else if self.pops {
            format!("pop {top}")
        } else if role == Role::Closes {
            "the popping stops at the bracket".to_owned()
        } else if role == Role::Trailing {
            format!("{top} stays")
        } else if same_level && top_fixity == Some(Fixity::Right) {
            format!("push, which makes {incoming} group to the right")
        } else {
            format!("push {incoming}")
        }
    }
}
