//! Marks an answer, and finds the mistakes that give it by running each of them.

use super::answer::Answer;
use super::near_miss::near_miss;
use super::{Parting, Question};
use crate::choice::Choice;
use crate::explain::Prose;
use crate::machine::{Mistake, MoveKind, Rules, Run, Target, rewrite};
use crate::syntax::{Error, Expression, Notation, read_expression};

const MOST_CAUSES: usize = 4;
/// Pairs take over a hundred runs, and nobody works a longer expression by hand.
const MOST_TOKENS_FOR_PAIRS: u32 = 200;

pub(crate) struct Verdict {
    pub expected: String,
    pub outcome: Outcome,
    /// What is nearly right about an answer that no mistake explains.
    pub(super) near_miss: Option<Prose>,
    pub(super) expression: Expression,
}

pub(crate) enum Outcome {
    Right,
    Unreadable(Prose),
    Wrong(Diagnosis),
}

#[derive(Default)]
pub(crate) struct Diagnosis {
    /// Likeliest first. Each gives the answer alone, unless `together`.
    pub mistakes: Vec<Mistake>,
    pub together: bool,
    pub(super) meaning: Option<Meaning>,
    /// Where the likeliest cause parts from the right run or, with no cause, where the answer does.
    pub parting: Option<Parting>,
}

/// What a wrong answer stands for.
pub(super) enum Meaning {
    /// The answer itself, in another notation.
    Written(Notation, String),
    /// The infix whose value it is.
    Grouping(String),
}

impl Diagnosis {
    /// The likeliest cause: one mistake, or a pair.
    pub fn blamed(&self) -> &[Mistake] {
        &self.mistakes[..self.mistakes.len().min(1 + usize::from(self.together))]
    }
}

impl Verdict {
    /// Fails only if the question itself has no answer.
    pub fn new(question: &Question, text: &str) -> Result<Self, Error> {
        let expected = question.answer_under(Rules::RIGHT)?;
        let answer = Answer::read(question, text);
        let outcome = match &answer {
            Err(reason) => Outcome::Unreadable(reason.clone()),
            Ok(answer) if answer.matches(&expected) && !answer.has_needless_brackets() => Outcome::Right,
            Ok(answer) => Outcome::Wrong(diagnose(question, answer, &expected)),
        };
        let mut verdict = Self::with(question, expected, outcome);
        if !verdict.is_right() && verdict.mistakes().is_empty() {
            verdict.near_miss = near_miss(question, text, answer.as_ref().ok(), &verdict.expected);
        }
        Ok(verdict)
    }

    pub(super) fn with(question: &Question, expected: String, outcome: Outcome) -> Self {
        Self { expected, outcome, near_miss: None, expression: question.expression.clone() }
    }

    pub fn is_right(&self) -> bool {
        matches!(self.outcome, Outcome::Right)
    }

    pub fn diagnosis(&self) -> Option<&Diagnosis> {
        if let Outcome::Wrong(diagnosis) = &self.outcome { Some(diagnosis) } else { None }
    }

    pub fn mistakes(&self) -> &[Mistake] {
        self.diagnosis().map_or(&[], |diagnosis| &diagnosis.mistakes)
    }
}

fn diagnose(question: &Question, answer: &Answer<'_>, expected: &str) -> Diagnosis {
    // Students put kept brackets in many places, so any bracket counts as that mistake and as no other.
    let kept = answer.has_needless_brackets();
    let explains = |rules: &Rules| {
        rules.has(Mistake::BracketsKept) == kept
            && question.answer_under(*rules).is_ok_and(|theirs| answer.matches(&theirs))
    };
    let singles: Vec<_> =
        Mistake::ALL.iter().map(|&mistake| Rules::from(mistake)).filter(explains).take(MOST_CAUSES).collect();
    let worth_pairs = singles.is_empty() && question.expression.count() <= MOST_TOKENS_FOR_PAIRS;
    let pair = worth_pairs.then(|| pairs().find(explains)).flatten();
    let likeliest = singles.first().copied().or(pair);
    let parting = match likeliest {
        Some(rules) => Parting::of_runs(&question.run_under(Rules::RIGHT), &question.run_under(rules)),
        None => answer
            .first_difference(expected)
            .map(|(place, given, wanted)| Parting::at_token(question, place, given, wanted)),
    };
    Diagnosis {
        mistakes: singles.into_iter().chain(pair).flat_map(Rules::mistakes).collect(),
        together: pair.is_some(),
        meaning: match answer.tokens() {
            Some(tokens) => meaning(tokens, question.settings.from),
            None => likeliest.and_then(|rules| grouping(question, rules)),
        },
        parting,
    }
}

/// Every pair of mistakes, those of two likely ones first.
fn pairs() -> impl Iterator<Item = Rules> {
    let with_earlier =
        |later: usize| Mistake::ALL[..later].iter().map(move |&earlier| Rules::from(earlier).with(Mistake::ALL[later]));
    (1..Mistake::ALL.len()).flat_map(with_earlier)
}

fn meaning(answer: &Expression, asked_in: Notation) -> Option<Meaning> {
    let from = answer.notation();
    let notation = if from == Notation::Infix { asked_in } else { Notation::Infix };
    if notation == from {
        return None;
    }
    rewrite(answer, notation).ok().map(|text| Meaning::Written(notation, text))
}

/// How these rules group an infix expression, if that is where they go wrong.
fn grouping(question: &Question, rules: Rules) -> Option<Meaning> {
    if question.settings.from != Notation::Infix {
        return None;
    }
    let postfix = question.asking(Target::Postfix);
    let right = postfix.answer_under(Rules::RIGHT).ok()?;
    let theirs = postfix.answer_under(rules).ok().filter(|theirs| *theirs != right)?;
    let theirs = read_expression(&theirs, Notation::Postfix, &question.expression.table_choice());
    rewrite(&theirs, Notation::Infix).ok().map(Meaning::Grouping)
}

/// The mistakes that lead to a wrong move of this kind after `made` right ones.
pub(crate) fn mistakes_behind_move(run: &Run, made: usize, kind: MoveKind) -> Vec<Mistake> {
    let kind_under = |rules| run.move_under(made, rules).map(|next| next.kind);
    // Popping the bracket to the output is the other way to keep it.
    if kind == MoveKind::Pop && kind_under(Rules::RIGHT) == Some(MoveKind::Discard) {
        return vec![Mistake::BracketsKept];
    }
    Mistake::ALL.iter().copied().filter(|&mistake| kind_under(mistake.into()) == Some(kind)).take(MOST_CAUSES).collect()
}
