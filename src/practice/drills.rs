//! How the drills build on one another, and how each is introduced.

use crate::diagnosis::Drill;
use crate::explain::Prose;
use crate::progress::Mastery;

/// A drill is brought in after this many right answers in each one that it builds on.
const RIGHT_ANSWERS_NEEDED: usize = 2;

/// The drills from the most basic on, each with those that it builds on.
pub(super) const LEARNING_ORDER: [(Drill, &[Drill]); 7] = [
    (Drill::Evaluate, &[]),
    (Drill::Moves, &[Drill::Evaluate]),
    (Drill::Convert, &[Drill::Moves]),
    (Drill::Trace, &[Drill::Moves, Drill::Convert]),
    (Drill::Infix, &[Drill::Evaluate, Drill::Convert]),
    (Drill::Errors, &[Drill::Convert]),
    (Drill::Depth, &[Drill::Moves, Drill::Convert]),
];

/// Whether the student has what a drill builds on. One that they have met is never taken away
/// again.
pub(super) fn is_ready_for(drill: Drill, mastery: &Mastery) -> bool {
    for (it, basics) in LEARNING_ORDER {
        if it == drill && !mastery.has_met(drill) {
            let mut right_answers = basics.iter().map(|&basic| mastery.right_answers_in(basic));
            return right_answers.all(|right| right >= RIGHT_ANSWERS_NEEDED);
        }
    }
    true
}

/// What a student is told the first time that they meet a drill.
///
/// A problem has at least two operators and an example here has at most one, so it can never solve
/// the problem.
pub(crate) fn introduction(drill: Drill) -> Prose {
    let words = match drill {
        Drill::Evaluate => {
            "In postfix an operator comes after its two operands, so `70 20 -` is 50. Read from \
             the left, and put each result in place of what made it."
        }
        Drill::Moves => "Operands are output at once. Operators wait on the stack for their turn.",
        Drill::Convert => {
            "Each operator moves to its own two operands, which keep their order. An operand may \
             be a whole operation."
        }
        Drill::Trace => {
            "Exams ask for the work as a table, with a row for the state after each symbol."
        }
        Drill::Infix => {
            "Work as if you were evaluating, but join the two operands where you would work them \
             out. Add brackets where they are needed."
        }
        Drill::Errors => {
            "Operands and operators must take turns, and brackets must pair up. Here, one token \
             spoils that."
        }
        Drill::Depth => {
            "The depth of a stack is how many items it holds. Convert on paper, and note the most \
             at once."
        }
    };
    Prose::from_backticks(words, usize::MAX)
}
