//! The mock exam: ten questions, in about the mix of a rough sample of 60 public exam questions on this unit.

use super::generator::{Generator, first_problem};
use super::{Form, Problem, Quiz, Wanted};
use crate::diagnosis::Exercise::{self, Depth, Evaluate, Infix, Postfix, Prefix, Trace};
use crate::diagnosis::Level::{self, Four, Three, Two};
use crate::diagnosis::Mistake::*;
use crate::diagnosis::Skill::{self, Rule};
use crate::machine::Target;
use crate::syntax::Role;

pub(crate) const EXAM_LENGTH: usize = 10;

/// What is asked about an expression that was drawn for an exercise.
#[derive(Clone, Copy)]
enum Asking {
    AsDrawn,
    Brackets,
    Stack,
}

/// With each, the skills that it may test.
const PAPER: [(Exercise, Asking, Level, &[Skill]); EXAM_LENGTH] = [
    (Postfix, Asking::Brackets, Two, &[Rule(NoPrecedence)]),
    (Evaluate, Asking::AsDrawn, Two, &[Rule(OperandsSwapped)]),
    (
        Postfix,
        Asking::AsDrawn,
        Two,
        &[Rule(TieStays), Rule(PopOnce), Rule(SplitRanks)],
    ),
    (
        Trace(Target::Postfix),
        Asking::AsDrawn,
        Three,
        &[Rule(PopPastBracket), Rule(BracketsIgnored)],
    ),
    (Postfix, Asking::Stack, Three, &[Rule(PopPastBracket)]),
    (Depth, Asking::AsDrawn, Three, &[Skill::Depth]),
    (Evaluate, Asking::AsDrawn, Four, &[Rule(OperandsSwapped)]),
    (Prefix, Asking::AsDrawn, Three, &[Rule(PrefixTie)]),
    (Infix, Asking::AsDrawn, Three, &[Rule(BracketsIgnored)]),
    (
        Postfix,
        Asking::AsDrawn,
        Four,
        &[Rule(PowerLeft), Rule(PowerLowest)],
    ),
];

/// Each question, with the name of the lesson that teaches its kind.
pub(crate) fn exam(seed: u64) -> Vec<(Quiz, &'static str)> {
    let mut generator = Generator::new(seed, false);
    let draw = |(exercise, asking, level, skills): (Exercise, Asking, Level, &[Skill])| {
        let skill = generator.random.pick(skills).unwrap_or(skills[0]);
        let problem = generator
            .problem(exercise, level, skill)
            .unwrap_or_else(|| first_problem(exercise.drill()));
        let asking_for =
            |wanted| Quiz::from_the_start(problem.question.clone(), Form::Type(wanted));
        match asking {
            Asking::AsDrawn => (
                Quiz::of_problem(&problem),
                if exercise == Infix {
                    "trees"
                } else {
                    skill.lesson()
                },
            ),
            Asking::Brackets => (asking_for(Wanted::Brackets), "notations"),
            Asking::Stack => (
                asking_for(Wanted::Stack(fullest_operator(&problem))),
                "brackets",
            ),
        }
    };
    PAPER.into_iter().map(draw).collect()
}

/// The step that finishes with the last of the operators that leave the most on the stack.
fn fullest_operator(problem: &Problem) -> usize {
    let run = problem.question.right_run();
    let operators = (0..run.expression.count()).filter(|&id| run.role(id) == Role::Binary);
    operators
        .map(|id| *run.steps_on(0, id).end())
        .max_by_key(|&step| run.position(step).operators.depth)
        .unwrap_or(1)
}
