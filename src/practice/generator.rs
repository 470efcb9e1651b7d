//! Problems in which a given mistake gives a different answer.

use std::collections::HashSet;

use super::problem::Problem;
use super::shape::Shape;
use crate::diagnosis::{Drill, Exercise, Level, Mistake, Question, Skill, Wanted, could_be_a_slip};
use crate::explain::respell;
use crate::machine::{Settings, Stepper, Target};
use crate::random::Random;
use crate::syntax::{Expression, Notation, TableChoice, read_expression};

/// The rarest problems turn up about once in 300 tries, so this many means that none is left.
const TRIES: usize = 20_000;

#[derive(Clone, Debug)]
pub(crate) struct Generator {
    pub random: Random,
    /// The expressions already set.
    pub seen: HashSet<String>,
    /// Whether a problem may ask for the stack part way through.
    asks_stacks: bool,
    /// A course's own table, in whose symbols the problems are then set.
    pub table: TableChoice,
    /// A mistake that must make no difference to a problem, because its rule has not been taught
    /// yet.
    pub avoided: Option<Mistake>,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self {
            random: Random::new(seed),
            seen: HashSet::new(),
            asks_stacks: false,
            table: TableChoice::Automatic,
            avoided: None,
        }
    }

    /// Lets a problem ask for the stack part way through, as well as for the value.
    pub fn asking_for_stacks(self) -> Self {
        Self {
            asks_stacks: true,
            ..self
        }
    }

    /// A problem that has not been set before, if one can be found.
    pub fn problem(&mut self, exercise: Exercise, level: Level, skill: Skill) -> Option<Problem> {
        let part_way = self.asks_stacks
            && exercise == Exercise::Evaluate
            && level > Level::One
            && self.random.one_in(3);
        for _ in 0..TRIES {
            let mut drawn = self.draw(exercise, level, skill);
            if part_way {
                drawn = drawn.and_then(|question| self.stopped_part_way(question));
            }
            let Some(question) = drawn else {
                continue;
            };
            let is_avoided = self
                .avoided
                .is_some_and(|mistake| tests(&question, Skill::Rule(mistake)));
            if tests(&question, skill)
                && !is_avoided
                && self.seen.insert(question.expression.source().to_owned())
            {
                return Some(Problem {
                    exercise,
                    level,
                    skill: Some(skill),
                    question,
                });
            }
        }
        None
    }

    /// Turns an evaluation into a question on the stack just after one of its inner operators.
    fn stopped_part_way(&mut self, question: Question) -> Option<Question> {
        let operator = self.inner_operator(&question.expression)?;
        let mut stepper = Stepper::new(question.right_run());
        stepper.seek(*stepper.run().steps_on(0, operator).end());
        Some(question.wanting(Wanted::Stack(stepper)))
    }

    /// A problem on which the mistake gives an answer that no single slip would, if there is one.
    pub fn problem_beyond_slips(
        &mut self,
        exercise: Exercise,
        level: Level,
        mistake: Mistake,
    ) -> Option<Problem> {
        const MAX_PROBLEMS_TRIED: usize = 40;
        // With two operators, nearly every wrong answer is one slip from the right one.
        let size = level.max(Level::Two);
        for _ in 0..MAX_PROBLEMS_TRIED {
            let problem = self.problem(exercise, size, Skill::Rule(mistake))?;
            if !could_be_a_slip(&problem.question, mistake.into()) {
                return Some(Problem { level, ..problem });
            }
        }
        None
    }

    fn draw(&mut self, exercise: Exercise, level: Level, skill: Skill) -> Option<Question> {
        let numbers = skill.numbers();
        let (from, to) = exercise.direction();
        let arithmetic = if to == Target::Value {
            Some(numbers)
        } else {
            None
        };
        let shape = Shape::draw(&mut self.random, level, arithmetic)?;
        let text = if exercise == Exercise::Errors {
            shape.damaged(&mut self.random)
        } else if from == Notation::Infix {
            shape.infix
        } else {
            shape.postfix
        };
        let text = if let TableChoice::Fixed(table) = &self.table {
            respell(&text, from, table)?
        } else {
            text
        };
        let settings = Settings {
            from,
            to: Some(to),
            numbers,
            table: self.table.clone(),
            ..Settings::default()
        };
        Some(Question::new(
            read_expression(&text, from, &settings.table),
            settings,
        ))
    }

    /// An operator that leaves several values on the stack.
    fn inner_operator(&mut self, postfix: &Expression) -> Option<u32> {
        let inner = (0..)
            .zip(postfix.ranks())
            .filter(|&(id, height)| postfix.arity(id) == 2 && height > 1);
        self.random
            .pick(&inner.map(|(id, _)| id).collect::<Vec<_>>())
    }
}

/// The simplest problem of a drill. It is set if no other can be found, so that every drill always
/// has one.
pub(crate) fn first_problem(drill: Drill) -> Problem {
    let (skill, text) = match drill {
        Drill::Moves | Drill::Convert | Drill::Trace => {
            (Skill::Rule(Mistake::NoPrecedence), "a + b * c")
        }
        Drill::Evaluate => (Skill::Rule(Mistake::OperandsSwapped), "8 2 / 1 -"),
        Drill::Infix => (Skill::Rule(Mistake::OperandsSwapped), "a b - c -"),
        Drill::Depth => (Skill::Depth, "a + b * c - d"),
        Drill::Errors => (Skill::Faults, "a + * b"),
    };
    let exercise = Exercise::usual(drill);
    let (from, to) = exercise.direction();
    let settings = Settings {
        from,
        to: Some(to),
        ..Settings::default()
    };
    let question = Question::new(read_expression(text, from, &settings.table), settings);
    Problem {
        exercise,
        level: Level::One,
        skill: Some(skill),
        question,
    }
}

fn tests(question: &Question, skill: Skill) -> bool {
    let Skill::Rule(mistake) = skill else {
        return question.expression.error().is_some() == (skill == Skill::Faults);
    };
    match (
        question.right_result(),
        question.result_with(&[mistake.into()]),
    ) {
        (Ok(right), Ok(wrong)) => right != wrong,
        _ => false,
    }
}
