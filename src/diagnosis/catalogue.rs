//! Every mistake that shunt knows. A new one is one more entry here, with its words and its changed rule.
//!
//! The order is our estimate of which is likeliest when several explain an answer.

use super::entry::Part::{Conversion, Evaluation};
use super::entry::{Entry, Teaching};
use super::exercise::Exercise::{Evaluate, Infix, Moves, Postfix, Prefix};
use super::exercise::Level;
use crate::algorithm::{Action, Contest, Side, Stack, top_goes_first};
use crate::choice::Choice;
use crate::number::Numbers;
use crate::number::Operation::{Divide, Negate, Power, Quotient};
use crate::syntax::{Direction, Role};

/// Makes the enum `Mistake` from the list below, so that no variant can be without its entry.
macro_rules! mistakes {
    ($($variant:ident => $entry:expr,)+) => {
        /// One rule, got wrong.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Mistake {
            $($variant,)+
        }

        impl Mistake {
            pub fn entry(self) -> Entry {
                match self {
                    $(Self::$variant => $entry,)+
                }
            }
        }

        impl Choice for Mistake {
            const ALL: &'static [Self] = &[$(Self::$variant,)+];

            fn name(self) -> &'static str {
                self.entry().id
            }

            fn about(self) -> &'static str {
                self.entry().about
            }
        }
    };
}

mistakes! {
    PowerLeft => Entry {
        id: "power-left",
        about: "grouping ^ from the left",
        rule: "^ groups to the right: a ^ b ^ c is a ^ (b ^ c).",
        made_in: Conversion,
        skill: Teaching::new("Chains of powers", "powers", Level::Four, &[Postfix, Moves, Prefix]),
        change: |rules| {
            rules.conversion.groups_left = |operator| operator.groups_left || operator.computes == Some(Power);
        },
    },
    SignFirst => Entry {
        id: "sign-first",
        about: "applying a sign before ^",
        rule: "^ binds more tightly than a sign: -a ^ b is -(a ^ b).",
        made_in: Conversion,
        skill: Teaching::new("Signs and powers", "signs", Level::Five, &[Postfix, Moves]),
        change: |rules| {
            rules.conversion.precedence = |operator, other| match (operator.computes, other.computes) {
                (Some(Negate), Some(Power)) => other.precedence + 1,
                _ => operator.precedence,
            };
        },
    },
    TieStays => Entry {
        id: "tie-stays",
        about: "leaving an operator of equal precedence on the stack",
        rule: "+ - * / group to the left: on a tie the earlier one is done first, so a scan from the left pops it.",
        made_in: Conversion,
        skill: Teaching::new("Equal precedence", "ties", Level::One, &[Postfix, Moves]),
        change: |rules| {
            rules.conversion.top_goes_first = |contest| match contest.direction {
                Direction::FromLeft => contest.top_precedence > contest.token_precedence,
                Direction::FromRight => top_goes_first(contest),
            };
        },
    },
    PrefixTie => Entry {
        id: "prefix-tie",
        about: "keeping the postfix tie rule when scanning from the right",
        rule: "From the right, a tie does not pop: the operator still to come is done first.",
        made_in: Conversion,
        skill: Teaching::new("Ties in prefix", "prefix", Level::One, &[Prefix]),
        change: |rules| {
            rules.conversion.top_goes_first = |contest| {
                let direction =
                    if contest.top.is_infix && contest.token.is_infix { Direction::FromLeft } else { contest.direction };
                top_goes_first(&Contest { direction, ..*contest })
            };
        },
    },
    PrefixMirrored => Entry {
        id: "prefix-mirrored",
        about: "writing the postfix form backwards as prefix",
        rule: "In prefix only the operators move: the operands keep their order.",
        made_in: Conversion,
        skill: Teaching::new("Prefix order", "prefix", Level::One, &[Prefix]),
        change: |rules| rules.scan_for_prefix = Direction::FromLeft,
    },
    OperandsSwapped => Entry {
        id: "operands-swapped",
        about: "taking the two popped operands in the wrong order",
        rule: "In postfix the first operand popped is the right one; in prefix it is the left.",
        made_in: Evaluation,
        skill: Teaching::new("Operand order", "evaluating", Level::One, &[Evaluate, Infix]),
        change: |rules| {
            rules.evaluation.first_popped = |direction| match direction {
                Direction::FromLeft => Side::Left,
                Direction::FromRight => Side::Right,
            };
        },
    },
    DivisionKind => Entry {
        id: "division-kind",
        about: "mixing up exact division and whole-number division",
        rule: "Whole-number division drops the remainder; exact division keeps it.",
        made_in: Evaluation,
        skill: Teaching::new("Kinds of division", "evaluating", Level::Two, &[Evaluate]),
        change: |rules| {
            // Whoever thinks that 7 / 2 is 3.5 in C goes on with fractions.
            rules.evaluation.numbers = |asked| if asked == Numbers::Int { Numbers::Exact } else { asked };
            rules.evaluation.operation =
                |operation, asked| if operation == Divide && asked != Numbers::Int { Quotient } else { operation };
        },
    },
    PopOnce => Entry {
        id: "pop-once",
        about: "popping at most one operator before a push",
        rule: "After each pop, compare with the new top: one operator may pop several.",
        made_in: Conversion,
        skill: Teaching::new("Popping several", "precedence", Level::Two, &[Postfix, Moves]),
        change: |rules| rules.conversion.pops_again = |_| false,
    },
    NoPrecedence => Entry {
        id: "no-precedence",
        about: "treating all operators as equal",
        rule: "The operator that binds more tightly is done first, wherever it stands.",
        made_in: Conversion,
        skill: Teaching::new("Precedence", "precedence", Level::One, &[Postfix, Moves, Prefix]),
        change: |rules| {
            rules.conversion.precedence = |_, _| 0;
            rules.conversion.groups_left = |_| true;
        },
    },
    BracketsIgnored => Entry {
        id: "brackets-ignored",
        about: "working as if the brackets were not there",
        rule: "What is in brackets is done first, and infix needs them to say so.",
        made_in: Conversion,
        skill: Teaching::new("Brackets first", "brackets", Level::Three, &[Postfix, Moves, Prefix, Infix]),
        change: |rules| {
            rules.conversion.role = |yard, token| match yard.role(token) {
                Role::Opens | Role::Closes => Role::Idle,
                role => role,
            };
            rules.writes_brackets = false;
        },
    },
    BracketsKept => Entry {
        id: "brackets-kept",
        about: "writing brackets to the output",
        rule: "Brackets are dropped: postfix and prefix never have any.",
        made_in: Conversion,
        skill: Teaching::new("Dropping brackets", "brackets", Level::Three, &[Postfix, Moves]),
        change: |rules| {
            rules.conversion.push_opener = |yard, opener| {
                if yard.role(opener) == Role::Opens {
                    yard.output(opener)?;
                }
                yard.push(opener)
            };
            rules.conversion.discard_brackets = |yard, closing| {
                yard.output(closing)?;
                yard.discard_brackets(closing)
            };
        },
    },
    PopPastBracket => Entry {
        id: "pop-past-bracket",
        about: "emptying the whole stack at a closing bracket",
        rule: "A closing bracket pops only down to its own opening bracket.",
        made_in: Conversion,
        skill: Teaching::new("Closing a bracket", "brackets", Level::Three, &[Postfix, Moves]),
        change: |rules| {
            rules.conversion.discard_brackets = |yard, closing| {
                yard.discard_brackets(closing)?;
                while yard.top().is_some() {
                    if yard.top_is_in_group() { yard.pop_to_output()? } else { yard.discard_brackets(closing)? }
                }
                Ok(())
            };
        },
    },
    NeverPop => Entry {
        id: "never-pop",
        about: "popping only at a closing bracket and at the end",
        rule: "Before an operator is pushed, it pops those that must be done before it.",
        made_in: Conversion,
        skill: Teaching::new("Popping early", "precedence", Level::One, &[Postfix, Moves]),
        change: |rules| rules.conversion.top_goes_first = |_| false,
    },
    NoFlush => Entry {
        id: "no-flush",
        about: "forgetting what is left on the stack at the end",
        rule: "At the end, every operator still on the stack goes to the output.",
        made_in: Conversion,
        skill: Teaching::new("Emptying the stack", "precedence", Level::One, &[Postfix]),
        change: |rules| rules.conversion.empty_stack = |_| Ok(()),
    },
    FlushBottomFirst => Entry {
        id: "flush-bottom-first",
        about: "emptying the stack from the bottom at the end",
        rule: "A stack is emptied from its top: the last one pushed comes out first.",
        made_in: Conversion,
        skill: Teaching::new("Last in, first out", "precedence", Level::One, &[Postfix]),
        change: |rules| {
            rules.conversion.empty_stack = |yard| {
                let top_first: Vec<_> = std::iter::from_fn(|| yard.stack.pop()).collect();
                top_first.into_iter().rev().try_for_each(|token| yard.write(token, Action::PopBottom))
            };
        },
    },
    PrecedenceReversed => Entry {
        id: "precedence-reversed",
        about: "ranking + - above * / and those above ^",
        rule: "^ binds most tightly, then * and /, then + and -.",
        made_in: Conversion,
        skill: Teaching::new("Which binds tighter", "precedence", Level::One, &[Postfix, Moves]),
        change: |rules| {
            rules.conversion.precedence =
                |operator, other| if operator.is_infix && other.is_infix { -operator.precedence } else { operator.precedence };
        },
    },
}

impl std::fmt::Display for Mistake {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.pad(self.name())
    }
}
