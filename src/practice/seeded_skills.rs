//! The skills that worksheets draw from.
//!
//! A seed shuffles these lists, so **they must never change**: a teacher's seed would then give other problems. A new
//! mistake does not go in them.

use crate::diagnosis::Exercise;
use crate::diagnosis::Level::{self, Five, Four, One, Three, Two};
use crate::diagnosis::Mistake::*;
use crate::diagnosis::Skill::{self, Faults, Rule};
use crate::machine::Target;

/// Each skill that a worksheet of this kind tests, with the first level at which it does.
///
/// Kinds of division are left out, since one instruction heads the whole sheet.
pub(super) fn seeded_skills(exercise: Exercise) -> &'static [(Skill, Level)] {
    match exercise {
        Exercise::Moves | Exercise::Trace(Target::Postfix) => &[
            (Rule(TieStays), One),
            (Rule(NoPrecedence), One),
            (Rule(NeverPop), One),
            (Rule(PrecedenceReversed), One),
            (Rule(PopOnce), Two),
            (Rule(BracketsIgnored), Three),
            (Rule(BracketsKept), Three),
            (Rule(PopPastBracket), Three),
            (Rule(PowerLeft), Four),
            (Rule(SignFirst), Five),
        ],
        Exercise::Postfix => &[
            (Rule(TieStays), One),
            (Rule(NoPrecedence), One),
            (Rule(NeverPop), One),
            (Rule(NoFlush), One),
            (Rule(FlushBottomFirst), One),
            (Rule(PrecedenceReversed), One),
            (Rule(PopOnce), Two),
            (Rule(BracketsIgnored), Three),
            (Rule(BracketsKept), Three),
            (Rule(PopPastBracket), Three),
            (Rule(PowerLeft), Four),
            (Rule(SignFirst), Five),
        ],
        Exercise::Prefix => &[
            (Rule(PrefixTie), One),
            (Rule(PrefixMirrored), One),
            (Rule(NoPrecedence), One),
            (Rule(BracketsIgnored), Three),
            (Rule(PowerLeft), Four),
        ],
        Exercise::Trace(Target::Prefix) => &[
            (Rule(PrefixTie), One),
            (Rule(NoPrecedence), One),
            (Rule(BracketsIgnored), Three),
            (Rule(PowerLeft), Four),
        ],
        Exercise::Evaluate | Exercise::Trace(Target::Value) => &[(Rule(OperandsSwapped), One)],
        Exercise::Infix | Exercise::Trace(Target::Infix) => {
            &[(Rule(OperandsSwapped), One), (Rule(BracketsIgnored), Three)]
        }
        Exercise::Depth => &[(Skill::Depth, One)],
        Exercise::Errors => &[(Faults, One)],
    }
}
