//! Marks an answer, and finds the mistakes that give it by running each of them.

use super::answer::Answer;
use super::{Parting, Question};
use crate::choice::Choice;
use crate::explain::Prose;
use crate::machine::{Batch, Mistake, MoveKind, Rules, Run, Settings, Target};
use crate::syntax::{Error, Expression, Notation};

const MOST_CAUSES: usize = 4;
/// Pairs take over a hundred runs, and nobody works a longer expression by hand.
const MOST_TOKENS_FOR_PAIRS: u32 = 200;

pub(crate) struct Verdict {
    pub expected: String,
    pub outcome: Outcome,
}

pub(crate) enum Outcome {
    Right,
    Unreadable(Prose),
    Wrong(Diagnosis),
}

pub(crate) struct Diagnosis {
    /// Likeliest first. Each gives the answer alone, unless `together`.
    pub mistakes: Vec<Mistake>,
    pub together: bool,
    /// What the answer stands for in another notation, if it is well formed.
    pub meaning: Option<(Notation, String)>,
    /// Where the likeliest cause parts from the right run or, with no cause, where the answer does.
    pub parting: Option<Parting>,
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
        let outcome = match Answer::read(question, text) {
            Err(reason) => Outcome::Unreadable(reason),
            Ok(answer) if answer.matches(&expected) && !answer.has_needless_brackets() => Outcome::Right,
            Ok(answer) => Outcome::Wrong(diagnose(question, &answer, &expected)),
        };
        Ok(Self { expected, outcome })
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
    let parting = match singles.first().copied().or(pair) {
        Some(rules) => Parting::of_runs(&question.run_under(Rules::RIGHT), &question.run_under(rules)),
        None => answer
            .first_difference(expected)
            .map(|(place, given, wanted)| Parting::at_token(question, place, given, wanted)),
    };
    Diagnosis {
        mistakes: singles.into_iter().chain(pair).flat_map(Rules::mistakes).collect(),
        together: pair.is_some(),
        meaning: answer.tokens().and_then(|tokens| meaning(tokens, question.settings.from)),
        parting,
    }
}

/// Every pair of mistakes, those of two likely ones first.
fn pairs() -> impl Iterator<Item = Rules> {
    let with_earlier =
        |later: usize| Mistake::ALL[..later].iter().map(move |&earlier| Rules::from(earlier).with(Mistake::ALL[later]));
    (1..Mistake::ALL.len()).flat_map(with_earlier)
}

fn meaning(answer: &Expression, asked_in: Notation) -> Option<(Notation, String)> {
    let from = answer.notation();
    let notation = if from == Notation::Infix { asked_in } else { Notation::Infix };
    let settings = Settings { from, to: Some(Target::from(notation)), ..Settings::default() };
    Some((notation, Batch::new(settings).convert(answer).ok()?)).filter(|_| notation != from)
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
