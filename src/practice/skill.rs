//! What there is to master: one skill for each mistake, and finding faults.

use super::{Exercise, Level};
use crate::choice::Choice;
use crate::machine::Mistake;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Skill {
    /// Not making this mistake.
    Rule(Mistake),
    Faults,
}

struct Facts {
    title: &'static str,
    first_level: Level,
    exercises: &'static [Exercise],
    rule: &'static str,
}

impl Skill {
    /// Every skill, in the order that the levels bring them.
    pub fn all() -> Vec<Self> {
        let mut all: Vec<_> = Mistake::ALL.iter().copied().map(Self::Rule).chain([Self::Faults]).collect();
        all.sort_by_key(|skill| skill.first_level());
        all
    }

    /// Its id in saved progress.
    pub fn name(self) -> &'static str {
        if let Self::Rule(mistake) = self { mistake.name() } else { "faults" }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Mistake::from_name(name).map(Self::Rule).or((name == Self::Faults.name()).then_some(Self::Faults))
    }

    pub fn title(self) -> &'static str {
        self.facts().title
    }

    /// The right rule, as a sentence.
    pub fn rule(self) -> &'static str {
        self.facts().rule
    }

    /// The name of the built-in lesson that teaches it.
    pub fn lesson(self) -> &'static str {
        use Mistake::*;
        let Self::Rule(mistake) = self else { return "ranks" };
        match mistake {
            PowerLeft => "powers",
            SignFirst => "signs",
            TieStays => "ties",
            PrefixTie | PrefixMirrored => "prefix",
            OperandsSwapped | DivisionKind => "evaluating",
            BracketsIgnored | BracketsKept | PopPastBracket => "brackets",
            PopOnce | NoPrecedence | NeverPop | NoFlush | FlushBottomFirst | PrecedenceReversed => "precedence",
        }
    }

    /// The first level whose problems can test it.
    pub fn first_level(self) -> Level {
        self.facts().first_level
    }

    pub fn exercises(self) -> &'static [Exercise] {
        self.facts().exercises
    }

    fn facts(self) -> Facts {
        use Exercise::*;
        use Level::*;
        use Mistake::*;
        let facts = |title, first_level, exercises, rule| Facts { title, first_level, exercises, rule };
        let Self::Rule(mistake) = self else {
            return facts(
                "Finding faults",
                One,
                &[Errors],
                "Operands and operators must take turns, and brackets must pair up.",
            );
        };
        match mistake {
            PowerLeft => facts(
                "Chains of powers",
                Four,
                &[Postfix, Moves, Prefix],
                "^ groups to the right: a ^ b ^ c is a ^ (b ^ c).",
            ),
            SignFirst => facts(
                "Signs and powers",
                Five,
                &[Postfix, Moves],
                "^ binds more tightly than a sign: -a ^ b is -(a ^ b).",
            ),
            TieStays => facts(
                "Equal precedence",
                One,
                &[Postfix, Moves],
                "+ - * / group to the left: on a tie the earlier one is done first, so a scan from the left pops it.",
            ),
            PrefixTie => facts(
                "Ties in prefix",
                One,
                &[Prefix],
                "From the right, a tie does not pop: the operator still to come is done first.",
            ),
            PrefixMirrored => facts(
                "Prefix order",
                One,
                &[Prefix],
                "In prefix only the operators move: the operands keep their order.",
            ),
            OperandsSwapped => facts(
                "Operand order",
                One,
                &[Evaluate, Infix],
                "In postfix the first operand popped is the right one; in prefix it is the left.",
            ),
            DivisionKind => facts(
                "Kinds of division",
                Two,
                &[Evaluate],
                "Whole-number division drops the remainder; exact division keeps it.",
            ),
            PopOnce => facts(
                "Popping several",
                Two,
                &[Postfix, Moves],
                "After each pop, compare with the new top: one operator may pop several.",
            ),
            NoPrecedence => facts(
                "Precedence",
                One,
                &[Postfix, Moves, Prefix],
                "The operator that binds more tightly is done first, wherever it stands.",
            ),
            BracketsIgnored => facts(
                "Brackets first",
                Three,
                &[Postfix, Moves, Prefix, Infix],
                "What is in brackets is done first, and infix needs them to say so.",
            ),
            BracketsKept => facts(
                "Dropping brackets",
                Three,
                &[Postfix, Moves],
                "Brackets are dropped: postfix and prefix never have any.",
            ),
            PopPastBracket => facts(
                "Closing a bracket",
                Three,
                &[Postfix, Moves],
                "A closing bracket pops only down to its own opening bracket.",
            ),
            NeverPop => facts(
                "Popping early",
                One,
                &[Postfix, Moves],
                "Before an operator is pushed, it pops those that must be done before it.",
            ),
            NoFlush => facts(
                "Emptying the stack",
                One,
                &[Postfix],
                "At the end, every operator still on the stack goes to the output.",
            ),
            FlushBottomFirst => facts(
                "Last in, first out",
                One,
                &[Postfix],
                "A stack is emptied from its top: the last one pushed comes out first.",
            ),
            PrecedenceReversed => facts(
                "Which binds tighter",
                One,
                &[Postfix, Moves],
                "^ binds most tightly, then * and /, then + and -.",
            ),
        }
    }
}
