//! The expressions that a program is tried on. Between them, they tell every known mistake from
//! every other.

use crate::machine::{Settings, Target};
use crate::syntax::Notation;

choice! {
    /// A line of the checklist.
    pub(crate) enum Topic {
        /// One operator
        OneOperator = "one-operator",
        /// Precedence
        Precedence = "precedence",
        /// Equal precedence
        EqualPrecedence = "equal-precedence",
        /// Several waiting operators
        SeveralWaiting = "several-waiting",
        /// Brackets
        Brackets = "brackets",
        /// Nested brackets
        NestedBrackets = "nested-brackets",
        /// Several operators
        SeveralOperators = "several-operators",
        /// Powers
        Power = "power",
        /// Division with a remainder
        Division = "division",
        /// Zero and below
        Zero = "zero",
        /// Numbers of several digits
        SeveralDigits = "several-digits",
        /// Large values
        LargeValues = "large-values",
        /// Signs
        Signs = "signs",
        /// Long input
        LongInput = "long-input",
    }
}

/// The two expressions that show how a program takes its input. They share no token, so their
/// answers share none.
pub(super) fn first_tries(settings: &Settings) -> [&'static str; 2] {
    if settings.target() == Target::Value {
        ["8+9", "6*7"]
    } else {
        ["a+b", "c*d"]
    }
}

/// One of the first tries, with other operands.
pub(super) fn twin_of(shape: &str) -> Option<&'static str> {
    match shape {
        "a+b" => Some("e+f"),
        "c*d" => Some("e*f"),
        "8+9" => Some("7+6"),
        "6*7" => Some("4*9"),
        _ => None,
    }
}

/// The probe that shows how a program divides.
pub(super) const REMAINDER_TRY: &str = "7/2";
/// The probes that have brackets round the whole.
pub(super) const ENCLOSED: [&str; 2] = ["(a+b)", "(a*b+c)"];
/// The first tries for a program that gives back what it is given, unless that has brackets.
pub(super) const BRACKETED_TRIES: [&str; 2] = ["(a+b)", "(c*d)"];

/// Many programs keep their input in ten bytes, so all but the last few probes are at most this
/// long.
pub(super) const SHORT_INPUT: usize = 9;

impl Topic {
    /// The topic's probes as infix, shortest first.
    ///
    /// None has brackets that change only the tree and not the value, as in `a+(b+c)`. A program
    /// that writes infix may fairly leave those out.
    fn probes(self) -> &'static [&'static str] {
        match self {
            // With the last two come the ends of the alphabet, and the digits 0 and 9.
            Self::OneOperator => &["a+b", "a-b", "a/b", "z*a", "j+i"],
            Self::Precedence => &["a+b*c", "a*b+c", "a-b/c", "a/b-c"],
            Self::EqualPrecedence => &["a-b-c", "a-b+c", "a+b-c", "a/b*c", "a*b/c"],
            Self::SeveralWaiting => &["a-b*c+d", "a+b*c/d"],
            Self::Brackets => &[
                ENCLOSED[0],
                "(a+b)*c",
                "a*(b+c)",
                "a-(b-c)",
                "a/(b*c)",
                ENCLOSED[1],
                "a*(b+c)-d",
                "a+(b-c)*d",
            ],
            Self::NestedBrackets => &["((a+b))*c", "a*(b-(c+d))"],
            Self::Power => &["a^b", "a*b^c", "a^b^c", "a^b*c", "a^(b+c)", "a+b*c^d"],
            Self::Division => &[REMAINDER_TRY, "7/2*2", "(2-9)/2"],
            Self::Zero => &["5+0", "0*5", "2-7", "2-7+9"],
            Self::SeveralDigits => &["31+4", "30-14", "10*2+13"],
            // Too large for a signed byte, for any byte, and for two bytes.
            Self::LargeValues => &["9*8*2", "9*9*9", "9*9*9*9*9"],
            Self::Signs => &["a*-b", "-a+b", "-a^b"],
            Self::LongInput => &["(a+b)*(c-d)", "a-b*c+d/e-f*g", "a-(b+c*d-e)/f+g*h"],
            Self::SeveralOperators => &[],
        }
    }

    /// How many of its first probes a program must pass, to show that it means to support the topic
    /// at all.
    pub(super) fn entrance_probes(self) -> usize {
        match self {
            Self::Power | Self::SeveralDigits => 1,
            Self::Signs => 2,
            _ => 0,
        }
    }
}

/// The checklist for a program with this task.
pub(super) fn checklist(settings: &Settings) -> Vec<(Topic, Vec<&'static str>)> {
    use Topic::*;
    let about_infix = [
        Precedence,
        EqualPrecedence,
        SeveralWaiting,
        Brackets,
        NestedBrackets,
    ];
    let mut checklist = vec![with_probes(OneOperator)];
    if settings.from == Notation::Infix {
        checklist.extend(about_infix.map(with_probes));
    } else {
        // Postfix and prefix have no precedence and no brackets, so to their programs these are all
        // alike.
        checklist.push((
            SeveralOperators,
            about_infix
                .into_iter()
                .flat_map(Topic::probes)
                .copied()
                .collect(),
        ));
    }
    let mut powers = Power.probes().to_vec();
    match settings.target() {
        // Only a program that writes brackets can get these wrong.
        Target::Infix => powers.extend(["(a^b)^c", "(a*b)^c"]),
        Target::Value => powers[0] = "2^3",
        Target::Postfix | Target::Prefix => {}
    }
    checklist.push((Power, powers));
    if settings.target() == Target::Value {
        checklist.extend([Division, Zero, SeveralDigits, LargeValues].map(with_probes));
    }
    if settings.from == Notation::Infix {
        checklist.push(with_probes(Signs));
    }
    checklist.push(with_probes(LongInput));
    checklist
}

/// Infix with an operator and an operand taken out, or a pair of brackets. Some of these are
/// malformed.
pub(super) fn smaller_shapes(infix: &str) -> Vec<String> {
    let mut shapes = Vec::new();
    for (open, _) in infix.match_indices('(') {
        for (close, _) in infix.match_indices(')') {
            shapes.push(without(infix, open, close));
        }
    }
    for at in 1..infix.len() {
        shapes.push(without(infix, at - 1, at));
    }
    shapes.retain(|shape| shape.contains(['+', '-', '*', '/', '^']));
    shapes
}

/// `text` without the characters at two places.
fn without(text: &str, one: usize, other: usize) -> String {
    text.char_indices()
        .filter(|&(at, _)| at != one && at != other)
        .map(|(_, c)| c)
        .collect()
}

fn with_probes(topic: Topic) -> (Topic, Vec<&'static str>) {
    (topic, topic.probes().to_vec())
}
