//! Ten questions, in about the mix of a rough sample of 60 public exam questions on this unit.

use std::sync::Arc;

use crate::choice::Choice;
use crate::diagnosis::Level::{self, Four, Three, Two};
use crate::diagnosis::Mistake::*;
use crate::diagnosis::Skill::{self, Rule};
use crate::diagnosis::{Exercise, Question, Wanted};
use crate::machine::{Settings, Stepper, Target};
use crate::number::Budget;
use crate::practice::{Generator, Problem, first_problem};
use crate::progress::SetQuestion;
use crate::question::{MAX_TOKENS, Quiz};
use crate::syntax::{Role, read_expression};

pub(crate) const EXAM_LENGTH: usize = 10;

choice! {
    /// What a question of the exam asks for. The names are saved.
    enum ExamAsk {
        /// Every operation in brackets
        Brackets = "brackets",
        /// The value of postfix
        Value = "value",
        /// Postfix
        Postfix = "postfix",
        /// The trace table of a conversion to postfix
        Table = "table",
        /// The stack at its fullest operator
        Stack = "stack",
        /// The greatest depth of the stack
        Depth = "depth",
        /// Prefix
        Prefix = "prefix",
        /// Infix, from postfix
        Infix = "infix",
    }
}

impl ExamAsk {
    /// The exercise that its expression is drawn for.
    fn exercise(self) -> Exercise {
        match self {
            Self::Brackets | Self::Postfix | Self::Stack => Exercise::Postfix,
            Self::Value => Exercise::Evaluate,
            Self::Table => Exercise::Trace(Target::Postfix),
            Self::Depth => Exercise::Depth,
            Self::Prefix => Exercise::Prefix,
            Self::Infix => Exercise::Infix,
        }
    }
}

/// The plan of every paper: what each question asks, its level, and the skills that it may test.
const PAPER: [(ExamAsk, Level, &[Skill]); EXAM_LENGTH] = [
    (ExamAsk::Brackets, Two, &[Rule(NoPrecedence)]),
    (ExamAsk::Value, Two, &[Rule(OperandsSwapped)]),
    (
        ExamAsk::Postfix,
        Two,
        &[Rule(TieStays), Rule(PopOnce), Rule(SplitRanks)],
    ),
    (
        ExamAsk::Table,
        Three,
        &[Rule(PopPastBracket), Rule(BracketsIgnored)],
    ),
    (ExamAsk::Stack, Three, &[Rule(PopPastBracket)]),
    (ExamAsk::Depth, Three, &[Skill::Depth]),
    (ExamAsk::Value, Four, &[Rule(OperandsSwapped)]),
    (ExamAsk::Prefix, Three, &[Rule(PrefixTie)]),
    (ExamAsk::Infix, Three, &[Rule(BracketsIgnored)]),
    (
        ExamAsk::Postfix,
        Four,
        &[Rule(PowerLeft), Rule(PowerLowest)],
    ),
];

pub(super) fn draw_paper(seed: u64) -> Vec<SetQuestion> {
    let mut generator = Generator::new(seed);
    let mut paper = Vec::new();
    for (ask, level, skills) in PAPER {
        let skill = generator.random.pick(skills).unwrap_or(skills[0]);
        let problem = generator.problem(ask.exercise(), level, skill);
        let problem = problem.unwrap_or_else(|| first_problem(ask.exercise().drill()));
        paper.push(SetQuestion {
            ask: ask.name().to_owned(),
            expression: problem.text().to_owned(),
            level: level.name().to_owned(),
            skill: skill.name().to_owned(),
        });
    }
    paper
}

/// A question of the paper, ready to be asked.
pub(super) struct ExamQuestion {
    pub quiz: Arc<Quiz>,
    /// The name of the lesson that teaches its kind.
    pub lesson: &'static str,
}

impl ExamQuestion {
    /// Makes a saved question again, or gives `None` if it is not one that could have been set.
    pub fn new(set: &SetQuestion) -> Option<Self> {
        let ask = ExamAsk::from_name(&set.ask)?;
        let skill = Skill::from_name(&set.skill)?;
        let problem = Problem {
            exercise: ask.exercise(),
            level: Level::from_name(&set.level)?,
            skill: Some(skill),
            question: read_question(&set.expression, ask.exercise())?,
        };
        let (quiz, lesson) = match ask {
            ExamAsk::Brackets => (asking_for(Wanted::Brackets, problem), "notations"),
            ExamAsk::Stack => (
                asking_for(Wanted::Stack(at_fullest_operator(&problem)), problem),
                "brackets",
            ),
            ExamAsk::Infix => (problem.quiz(), "trees"),
            _ => (problem.quiz(), skill.lesson()),
        };
        Some(Self {
            quiz: Arc::new(quiz),
            lesson,
        })
    }
}

fn read_question(text: &str, exercise: Exercise) -> Option<Question> {
    if text.len() > MAX_TOKENS as usize {
        return None;
    }
    let (from, to) = exercise.direction();
    let settings = Settings {
        from,
        to: Some(to),
        budget: Budget::REMOTE,
        ..Settings::default()
    };
    let question = Question::new(read_expression(text, from, &settings.table), settings);
    if question.right_result().is_ok() {
        Some(question)
    } else {
        None
    }
}

fn asking_for(wanted: Wanted, problem: Problem) -> Quiz {
    Quiz::typed(problem.question.wanting(wanted))
}

/// At the step that finishes with the last of the operators that leave the most on the stack.
fn at_fullest_operator(problem: &Problem) -> Stepper {
    let run = problem.question.right_run();
    let operators = (0..run.expression.count()).filter(|&id| run.role(id) == Role::Binary);
    let steps = operators.map(|id| *run.steps_on(0, id).end());
    let fullest = steps.max_by_key(|&step| run.position(step).operators.depth);
    let mut stepper = Stepper::new(run);
    stepper.seek(fullest.unwrap_or(1));
    stepper
}
