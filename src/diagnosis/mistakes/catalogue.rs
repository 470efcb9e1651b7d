//! Every mistake that shunt knows. A new one is one more entry here, with its words and its changed
//! rule.
//!
//! A changed rule is written as `|rules| rules.conversion.role = …`. That is given the right rules,
//! and puts a wrong function in place of one of them. All but the shortest of those functions are
//! in `wrong_conversion.rs`, `wrong_evaluation.rs` and `wrong_orders.rs`.
//!
//! When several mistakes explain an answer, they are named in this order. `docs/practice.md` says
//! where it comes from.

use super::entry::Part::{Evaluation, Paper, Reading, Stack, Writing};
use super::entry::{Entry, Teaching};
use super::wrong_conversion::{self, favouring};
use super::{wrong_evaluation, wrong_orders};
use crate::choice::Choice;
use crate::diagnosis::exercise::Exercise::{Evaluate, Infix, Moves, Postfix, Prefix};
use crate::diagnosis::exercise::Level;
use crate::number::Operation::{Add, Divide, Multiply, Subtract};
use crate::syntax::Direction;

/// Makes the enum `Mistake` from the list below, so that no variant can be without its entry.
macro_rules! mistakes {
    ($($variant:ident = $entry:expr,)+) => {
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

mistakes![
    PowerLeft = Entry {
        id: "power-left",
        about: "grouping ^ from the left",
        rule: "^ groups to the right: a ^ b ^ c is a ^ (b ^ c).",
        nudge: "Of two ^ in a row, which is done first?",
        look_for: "a `>=` that is used for every operator: an incoming `^` must not pop another \
            `^`",
        made_in: Reading,
        is_common: true,
        skill: Some(Teaching::new(
            "Chains of powers",
            "powers",
            Level::Four,
            &[Postfix, Moves, Prefix]
        )),
        forms: &[|rules| rules.conversion.groups_left = wrong_conversion::power_groups_left],
    },
    TieStays = Entry {
        id: "tie-stays",
        about: "leaving an operator of equal precedence on the stack",
        rule: "+ - * / group to the left: on a tie the earlier one is done first, so a scan from \
            the left pops it.",
        nudge: "Of two operators with the same precedence, which is done first?",
        look_for: "a `>` where `>=` belongs, in the comparison of the top's precedence with the \
            new operator's",
        made_in: Reading,
        is_common: true,
        skill: Some(Teaching::new(
            "Popping on a tie",
            "ties",
            Level::One,
            &[Postfix, Moves]
        )),
        forms: &[|rules| rules.conversion.top_goes_first = wrong_conversion::top_stays_on_a_tie],
    },
    BracketsAsOperands = Entry {
        id: "brackets-as-operands",
        about: "copying brackets to the output as if they were operands",
        rule: "An opening bracket is pushed, and a closing one pops down to it. Both are then \
            dropped.",
        nudge: "What becomes of the brackets?",
        look_for: "an `else` that copies everything but an operator to the output: `(` and `)` \
            each need a case of their own",
        made_in: Stack,
        is_common: true,
        skill: None,
        forms: &[|rules| rules.conversion.role = wrong_conversion::brackets_as_operands],
    },
    BracketsAsOperators = Entry {
        id: "brackets-as-operators",
        about: "stacking brackets as if they were the loosest operators",
        rule: "An opening bracket is pushed without popping, and a closing one pops down to it. \
            Both are then dropped.",
        nudge: "What becomes of the brackets?",
        look_for: "an `else` that takes everything but an operand for an operator: `(` and `)` \
            each need a case of their own",
        made_in: Stack,
        is_common: true,
        skill: None,
        forms: &[|rules| rules.conversion.role = wrong_conversion::brackets_as_operators],
    },
    DivisionFloor = Entry {
        id: "division-floor",
        about: "rounding a quotient down, where it should go towards zero",
        rule: "Whole-number division goes towards zero: -7 / 2 is -3.",
        nudge: "When a negative division drops its remainder, which way does it go?",
        look_for: "a division that rounds down, as Python's `//` does for negative numbers",
        made_in: Evaluation,
        is_common: true,
        skill: Some(
            Teaching::new(
                "Negative quotients",
                "evaluating",
                Level::Three,
                &[Evaluate]
            )
            .in_whole_numbers()
        ),
        forms: &[|rules| rules.evaluation.operation = wrong_evaluation::round_whole_quotient_down],
    },
    SignFirst = Entry {
        id: "sign-first",
        about: "applying a sign before ^",
        rule: "^ is done before a sign: -a ^ b is -(a ^ b).",
        nudge: "Which is done first here, the sign or the ^?",
        look_for: "a sign that is given a higher precedence than `^`, or that is read as part of \
            its number",
        made_in: Reading,
        is_common: false,
        skill: Some(Teaching::new(
            "Signs and powers",
            "signs",
            Level::Five,
            &[Postfix, Moves]
        )),
        forms: &[|rules| rules.conversion.precedence = wrong_conversion::sign_above_power],
    },
    NoPrecedence = Entry {
        id: "no-precedence",
        about: "treating all operators as equal",
        rule: "* and / are done before + and -, wherever they stand.",
        nudge: "Is the operator on the left always done first?",
        look_for: "a precedence function that gives every operator the same number, or is never \
            called",
        made_in: Reading,
        is_common: true,
        skill: Some(Teaching::new(
            "Times before plus",
            "precedence",
            Level::One,
            &[Postfix, Moves, Prefix]
        )),
        forms: &[|rules| {
            rules.conversion.precedence = |_, _| 0;
            rules.conversion.groups_left = |_| true;
        }],
    },
    PrefixTie = Entry {
        id: "prefix-tie",
        about: "grouping operators of equal precedence from the wrong end",
        rule: "From the right, the rule for a tie is the opposite: a waiting + - * / stays, and a \
            waiting ^ is popped.",
        nudge: "Of two operators with the same precedence, which is done first?",
        look_for: "a `>=` that was kept from the conversion to postfix: from the right, only `^` \
            pops on a tie",
        made_in: Reading,
        is_common: true,
        skill: Some(Teaching::new(
            "Ties in prefix",
            "prefix",
            Level::One,
            &[Prefix]
        )),
        forms: &[
            |rules| rules.conversion.top_goes_first = wrong_conversion::as_if_from_left,
            |rules| rules.conversion.top_goes_first =
                wrong_conversion::as_if_from_left_but_for_power
        ],
    },
    SplitRanks = Entry {
        id: "split-ranks",
        about: "ranking * against /, or + against -",
        rule: "* and / have the same precedence, and so have + and -: of two such, the one on the \
            left is done first.",
        nudge: "Is either of * and /, or of + and -, always done before the other?",
        look_for: "a precedence table that gives `*` and `/`, or `+` and `-`, different numbers",
        made_in: Reading,
        is_common: true,
        skill: Some(Teaching::new(
            "Equal pairs",
            "ties",
            Level::One,
            &[Postfix, Moves]
        )),
        forms: &[
            |rules| rules.conversion.precedence = |one, other| favouring(&[Multiply], one, other),
            |rules| rules.conversion.precedence = |one, other| favouring(&[Divide], one, other),
            |rules| rules.conversion.precedence = |one, other| favouring(&[Add], one, other),
            |rules| rules.conversion.precedence = |one, other| favouring(&[Subtract], one, other),
            |rules| rules.conversion.precedence =
                |one, other| favouring(&[Multiply, Add], one, other),
            |rules| rules.conversion.precedence =
                |one, other| favouring(&[Divide, Add], one, other),
            |rules| rules.conversion.precedence =
                |one, other| favouring(&[Multiply, Subtract], one, other),
            |rules| rules.conversion.precedence =
                |one, other| favouring(&[Divide, Subtract], one, other),
        ],
    },
    PowerLowest = Entry {
        id: "power-lowest",
        about: "ranking ^ below the other operators",
        rule: "^ has a higher precedence than * and /.",
        nudge: "Is ^ done before or after the other operators?",
        look_for: "the precedence that `^` is given: it must be higher than that of `*` and `/`",
        made_in: Reading,
        is_common: false,
        skill: Some(Teaching::new(
            "Powers first",
            "powers",
            Level::Four,
            &[Postfix, Moves]
        )),
        forms: &[|rules| rules.conversion.precedence = wrong_conversion::power_lowest],
    },
    BracketPopsPower = Entry {
        id: "bracket-pops-power",
        about: "letting an opening bracket pop a waiting ^",
        rule: "An opening bracket pops nothing: it is always pushed.",
        nudge: "Does an opening bracket pop anything?",
        look_for: "a `(` that is compared with the top by precedence before it is pushed",
        made_in: Stack,
        is_common: false,
        skill: None,
        forms: &[|rules| rules.conversion.push_opener = wrong_conversion::pop_power_then_push],
    },
    OperandsSwapped = Entry {
        id: "operands-swapped",
        about: "taking the two popped operands in the wrong order",
        rule: "In postfix, the first operand popped goes on the right of the operator.",
        nudge: "Which of the two popped operands stands on the left?",
        look_for: "the two pops for an operator, and which of them is used as the left operand",
        made_in: Evaluation,
        is_common: false,
        skill: Some(Teaching::new(
            "Operand order",
            "evaluating",
            Level::One,
            &[Evaluate, Infix]
        )),
        forms: &[|rules| rules.evaluation.first_popped = wrong_evaluation::operands_swapped],
    },
    PopOnce = Entry {
        id: "pop-once",
        about: "popping at most one operator before a push",
        rule: "After each pop, compare with the new top: one operator may pop several.",
        nudge: "After one pop, what is the new top compared with?",
        look_for: "an `if` where a `while` belongs, before an operator is pushed",
        made_in: Stack,
        is_common: false,
        skill: Some(Teaching::new(
            "Popping several",
            "ties",
            Level::Two,
            &[Postfix, Moves]
        )),
        forms: &[|rules| rules.conversion.pops_again = |_| false],
    },
    NeverPop = Entry {
        id: "never-pop",
        about: "popping only at a closing bracket and at the end",
        rule: "Before an operator is pushed, it pops those that must be done before it.",
        nudge: "Must a waiting operator be done before the one that comes next?",
        look_for: "the loop before an operator is pushed: its condition is never true",
        made_in: Stack,
        is_common: false,
        skill: Some(Teaching::new(
            "Popping early",
            "precedence",
            Level::One,
            &[Postfix, Moves]
        )),
        forms: &[|rules| rules.conversion.top_goes_first = |_| false],
    },
    BracketsKept = Entry {
        id: "brackets-kept",
        about: "keeping brackets that should be discarded",
        rule: "Brackets are dropped: postfix and prefix never have any.",
        nudge: "What becomes of the brackets?",
        look_for: "the case for `)`: after its loop, the `(` must be popped and thrown away",
        made_in: Writing,
        is_common: false,
        skill: Some(
            Teaching::new(
                "Dropping brackets",
                "brackets",
                Level::Three,
                &[Postfix, Moves]
            )
            .with_brackets()
        ),
        forms: &[
            |rules| {
                rules.conversion.push_opener = wrong_conversion::output_bracket_then_push;
                rules.conversion.discard_brackets = wrong_conversion::output_closing_bracket;
            },
            |rules| rules.conversion.discard_brackets = wrong_conversion::output_opening_bracket,
            |rules| rules.conversion.discard_brackets = wrong_conversion::leave_opening_bracket
        ],
    },
    NoFlush = Entry {
        id: "no-flush",
        about: "forgetting what is left on the stack at the end",
        rule: "At the end, every operator still on the stack goes to the output.",
        nudge: "Has every operator reached your answer?",
        look_for: "a missing loop after the last token, to empty the stack",
        made_in: Stack,
        is_common: false,
        skill: Some(Teaching::new(
            "Emptying the stack",
            "precedence",
            Level::One,
            &[Postfix]
        )),
        forms: &[|rules| rules.conversion.empty_stack = |_| Ok(())],
    },
    FlushOne = Entry {
        id: "flush-one",
        about: "popping only once at the end",
        rule: "At the end, keep popping until the stack is empty.",
        nudge: "Has every operator reached your answer?",
        look_for: "an `if` where a `while` belongs, after the last token",
        made_in: Stack,
        is_common: false,
        skill: Some(Teaching::new(
            "Every last operator",
            "precedence",
            Level::One,
            &[Postfix]
        )),
        forms: &[|rules| rules.conversion.empty_stack = wrong_conversion::pop_only_one],
    },
    PrefixMirrored = Entry {
        id: "prefix-mirrored",
        about: "writing the postfix form backwards as prefix",
        rule: "In prefix only the operators move: the operands keep their order.",
        nudge: "Are the operands still in their order?",
        look_for: "a result that is reversed, where the input was not reversed too",
        made_in: Writing,
        is_common: false,
        skill: Some(Teaching::new(
            "Prefix order",
            "prefix",
            Level::One,
            &[Prefix]
        )),
        forms: &[|rules| rules.scan_for_prefix = Direction::FromLeft],
    },
    PrefixUnreversed = Entry {
        id: "prefix-unreversed",
        about: "writing the prefix backwards",
        rule: "A scan from the right writes the prefix from its last token to its first, so its \
            output must be turned round.",
        nudge: "At which end of a prefix expression does the last operator to be done stand?",
        look_for: "a missing reversal of the output, after the last token",
        made_in: Writing,
        is_common: false,
        skill: None,
        forms: &[|rules| rules.rearrange = Some(wrong_orders::backwards)],
    },
    PrefixOneStep = Entry {
        id: "prefix-one-step",
        about: "moving each operator in front of just the operand next to it",
        rule: "In prefix, an operator goes in front of the whole of its left operand, however \
            long that is.",
        nudge: "Where does the left operand of each operator begin?",
        look_for: "",
        made_in: Paper,
        is_common: false,
        skill: None,
        forms: &[
            |rules| rules.conversion.top_goes_first = wrong_conversion::goes_first_from_right,
            |rules| {
                // It does not even step over a bracket.
                rules.conversion.top_goes_first = wrong_conversion::goes_first_from_right;
                rules.conversion.role = wrong_conversion::brackets_ignored_from_right;
            }
        ],
    },
    DivisionKind = Entry {
        id: "division-kind",
        about: "mixing up exact division and whole-number division",
        rule: "Whole-number division drops the remainder; exact division keeps it.",
        nudge: "Which kind of division is asked for?",
        look_for: "the line that divides, and the type of its operands. If your course divides in \
            the other way, say so with `--numbers`",
        made_in: Evaluation,
        is_common: false,
        skill: Some(
            Teaching::new("Kinds of division", "evaluating", Level::Two, &[Evaluate])
                .in_whole_numbers()
        ),
        forms: &[
            |rules| {
                rules.evaluation.numbers = wrong_evaluation::fractions_for_whole_numbers;
                rules.evaluation.operation = wrong_evaluation::round_exact_quotient_to_zero;
            },
            |rules| rules.evaluation.operation = wrong_evaluation::round_exact_quotient_down
        ],
    },
    BracketsIgnored = Entry {
        id: "brackets-ignored",
        about: "working as if the brackets were not there",
        rule: "What is in brackets is done first, and infix needs them to say so.",
        nudge: "What difference do brackets make here?",
        look_for: "the cases for `(` and `)`: brackets must shape the result, and not just be \
            skipped",
        made_in: Reading,
        is_common: false,
        skill: Some(
            Teaching::new(
                "Brackets first",
                "brackets",
                Level::Three,
                &[Postfix, Moves, Prefix, Infix]
            )
            .with_brackets(),
        ),
        forms: &[|rules| {
            rules.conversion.role = wrong_conversion::brackets_ignored;
            rules.writes_brackets = false;
        }],
    },
    LeftInfix = Entry {
        id: "left-infix",
        about: "converting each bracket, and leaving the operators between them where they stood",
        rule: "Every operator moves: one between two brackets is converted like any other.",
        nudge: "Has every operator moved to its place beside its operands?",
        look_for: "an operator that is written at once when the stack is empty, where it should \
            be pushed",
        made_in: Writing,
        is_common: false,
        skill: Some(
            Teaching::new(
                "Between brackets",
                "brackets",
                Level::Three,
                &[Postfix, Prefix]
            )
            .with_brackets()
        ),
        forms: &[|rules| rules.conversion.role = wrong_conversion::outer_operators_as_operands],
    },
    PopAll = Entry {
        id: "pop-all",
        about: "emptying the stack whenever one pop is due",
        rule: "After each pop, compare with the new top: an operator of lower precedence stays.",
        nudge: "After one pop, must the new top go too?",
        look_for: "a loop that pops until the stack is empty, with the comparison made only once, \
            before it",
        made_in: Stack,
        is_common: false,
        skill: Some(Teaching::new(
            "Popping just enough",
            "ties",
            Level::Two,
            &[Postfix, Moves]
        )),
        forms: &[|rules| rules.conversion.pops_again = |_| true],
    },
    PopPastBracket = Entry {
        id: "pop-past-bracket",
        about: "emptying the whole stack at a closing bracket",
        rule: "A closing bracket pops only down to its own opening bracket.",
        nudge: "How far down does a closing bracket pop?",
        look_for: "the loop for `)`, which must stop when the top is `(`",
        made_in: Stack,
        is_common: false,
        skill: Some(
            Teaching::new(
                "Closing a bracket",
                "brackets",
                Level::Three,
                &[Postfix, Moves]
            )
            .with_brackets()
        ),
        forms: &[|rules| rules.conversion.discard_brackets = wrong_conversion::pop_past_bracket],
    },
    FlushBottomFirst = Entry {
        id: "flush-bottom-first",
        about: "emptying the stack from the bottom at the end",
        rule: "A stack is emptied from its top: the last one pushed comes out first.",
        nudge: "Which end of the stack is emptied first?",
        look_for: "a last loop that walks the stack from index 0, where it should pop",
        made_in: Stack,
        is_common: false,
        skill: Some(Teaching::new(
            "Last in, first out",
            "precedence",
            Level::One,
            &[Postfix]
        )),
        forms: &[|rules| rules.conversion.empty_stack = wrong_conversion::empty_from_bottom],
    },
    PrecedenceReversed = Entry {
        id: "precedence-reversed",
        about: "ranking + - above * / and those above ^",
        rule: "* and / are done before + and -, and not after them.",
        nudge: "Which of these operators is done first?",
        look_for: "a comparison of precedences that has its two sides changed round",
        made_in: Reading,
        is_common: false,
        skill: Some(Teaching::new(
            "Which goes first",
            "precedence",
            Level::One,
            &[Postfix, Moves]
        )),
        forms: &[|rules| rules.conversion.precedence = wrong_conversion::precedence_reversed],
    },
    PopBehindBracket = Entry {
        id: "pop-behind-bracket",
        about: "popping an operator that waits behind an opening bracket",
        rule: "An opening bracket is a wall: no operator pops what is under it.",
        nudge: "Can an operator reach past an opening bracket?",
        look_for: "a search down the stack that skips `(`, where it should stop there",
        made_in: Stack,
        is_common: false,
        skill: Some(
            Teaching::new("The bracket's wall", "brackets", Level::Three, &[Moves]).with_brackets()
        ),
        forms: &[|rules| rules.conversion.look_at_top = wrong_conversion::pop_behind_bracket],
    },
    OperatorsApart = Entry {
        id: "operators-apart",
        about: "gathering all the operators at one end",
        rule: "Each operator stands next to its own operands: just before them in prefix, and \
            just after them in postfix.",
        nudge: "Does each operator stand next to its own operands?",
        look_for: "",
        made_in: Paper,
        is_common: false,
        skill: None,
        forms: &[
            |rules| rules.rearrange = Some(wrong_orders::operators_apart),
            |rules| rules.rearrange = Some(wrong_orders::operators_apart_as_read),
        ],
    },
    TreeByLevels = Entry {
        id: "tree-by-levels",
        about: "reading the tree row by row",
        rule: "Prefix gives an operator, then the whole of its left operand, and only then its \
            right one.",
        nudge: "Is each left operand finished before the right one begins?",
        look_for: "",
        made_in: Paper,
        is_common: false,
        skill: None,
        forms: &[|rules| rules.rearrange = Some(wrong_orders::by_levels)],
    },
];

impl std::fmt::Display for Mistake {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.pad(self.name())
    }
}
