//! What a class's answers to a worksheet could not tell its teacher.

use super::item::Item;
use super::seeded_skills::seeded_skills;
use crate::diagnosis::{Exercise, Mistake, Question, Skill, Wanted};
use crate::lesson::Ask;
use crate::machine::Target;
use crate::question::Response;
use crate::syntax::Notation;

#[derive(Debug, Default)]
pub(crate) struct BlindSpots {
    /// The common wrong rules that give the right answer to every problem.
    pub unshown: Vec<Mistake>,
    /// The mistakes that change just one answer, which a slip might do as well.
    pub shown_once: Vec<Mistake>,
    /// Each has several that give the same wrong answers.
    pub alike: Vec<Vec<Mistake>>,
}

/// The answer to each problem of someone with one wrong rule, if it is not the right one.
type WrongAnswers = Vec<Option<Vec<Response>>>;

impl BlindSpots {
    pub fn of(items: &[Item]) -> Self {
        let mut spots = Self::default();
        let mut groups: Vec<(WrongAnswers, Vec<Mistake>)> = Vec::new();
        for mistake in common_mistakes(items) {
            let answers: WrongAnswers = items.iter().map(|it| wrong_answer(it, mistake)).collect();
            match answers.iter().flatten().count() {
                0 => {
                    spots.unshown.push(mistake);
                    continue;
                }
                1 => spots.shown_once.push(mistake),
                _ => {}
            }
            match groups.iter_mut().find(|(own, _)| *own == answers) {
                Some((_, mistakes)) => mistakes.push(mistake),
                None => groups.push((answers, vec![mistake])),
            }
        }
        spots.alike = groups.into_iter().map(|(_, mistakes)| mistakes).collect();
        spots.alike.retain(|mistakes| mistakes.len() > 1);
        spots
    }
}

fn wrong_answer(item: &Item, mistake: Mistake) -> Option<Vec<Response>> {
    let theirs = item.quiz.responses_by(&[mistake.into()]);
    theirs.filter(|it| Some(it) != item.quiz.responses_by(&[]).as_ref())
}

/// The mistakes that a worksheet from a seed would test in the same kinds of work.
fn common_mistakes(items: &[Item]) -> Vec<Mistake> {
    let mut mistakes = Vec::new();
    for &(skill, _) in items.iter().filter_map(exercise_of).flat_map(seeded_skills) {
        if let Skill::Rule(mistake) = skill
            && !mistakes.contains(&mistake)
        {
            mistakes.push(mistake);
        }
    }
    mistakes
}

fn exercise_of(item: &Item) -> Option<Exercise> {
    let question: &Question = &item.quiz.subject()?.question;
    match item.quiz.ask() {
        Ask::Result | Ask::Next | Ask::Moves | Ask::Table | Ask::Stack => {}
        Ask::Choice | Ask::Fault | Ask::Depth | Ask::Brackets => return None,
    }
    let is_whole = item
        .question()
        .is_some_and(|it| matches!(it.wanted, Wanted::Result));
    match (question.settings.from, question.target()) {
        (Notation::Infix, Target::Postfix) if is_whole => Some(Exercise::Postfix),
        (Notation::Infix, Target::Postfix) => Some(Exercise::Moves),
        (Notation::Infix, Target::Prefix) => Some(Exercise::Prefix),
        (Notation::Infix, _) => None,
        (_, Target::Value) => Some(Exercise::Evaluate),
        _ => Some(Exercise::Infix),
    }
}
