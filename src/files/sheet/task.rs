//! Which task a question sets. Its words say which tasks it may be, and its answers must bear one out.

use std::collections::HashMap;

use super::wording::Wording;
use crate::choice::Choice;
use crate::diagnosis::{Fit, Question, fit};
use crate::machine::{Settings, Target};
use crate::number::Numbers;
use crate::syntax::{Notation, read_expression};

#[derive(Clone, Copy, PartialEq)]
pub(super) struct SetTask {
    pub from: Notation,
    pub to: Target,
    pub numbers: Numbers,
}

impl SetTask {
    fn fits(self, expression: &str, answers: &[&str], settings: &Settings) -> Vec<Fit> {
        let settings = Settings {
            from: self.from,
            to: Some(self.to),
            numbers: self.numbers,
            ..settings.clone()
        };
        let question = Question::new(
            read_expression(expression, self.from, &settings.table),
            settings,
        );
        // A class gives few different answers.
        let mut known = HashMap::new();
        answers
            .iter()
            .map(|answer| {
                *known
                    .entry(answer)
                    .or_insert_with(|| fit(&question, answer))
            })
            .collect()
    }
}

/// The notations in which a text is well formed and has an operator, the usual one first.
pub(super) fn sound_notations(text: &str, settings: &Settings) -> Vec<Notation> {
    let is_sound = |&notation: &Notation| {
        read_expression(text, notation, &settings.table).is_sound_with_operator()
    };
    let others = Notation::ALL
        .iter()
        .copied()
        .filter(|&other| other != settings.from);
    [settings.from]
        .into_iter()
        .chain(others)
        .filter(is_sound)
        .collect()
}

fn tasks(sources: &[Notation], numbers: Numbers) -> Vec<SetTask> {
    let all = sources.iter().flat_map(|&from| {
        Target::ALL
            .iter()
            .map(move |&to| SetTask { from, to, numbers })
    });
    all.filter(|task| task.to != task.from.into()).collect()
}

/// Those of `all` whose source and target the wording names. With none or several, `--to` chooses.
fn named_tasks(wording: &Wording, all: &[SetTask], option: Option<Target>) -> Vec<SetTask> {
    let names_source = |task: &&SetTask| {
        wording.names(task.from)
            || !all
                .iter()
                .any(|other| wording.names(other.from) && task.to != other.from.into())
    };
    let those = |is_named: &dyn Fn(Target) -> bool| -> Vec<_> {
        all.iter()
            .filter(names_source)
            .filter(|task| is_named(task.to))
            .copied()
            .collect()
    };
    let by_strength = [
        those(&|to| {
            to.notation()
                .map_or(wording.says(&["eval", "value"]), |notation| {
                    wording.names(notation)
                })
        }),
        // One may "compute the postfix" too.
        those(&|to| to == Target::Value && wording.says(&["comput", "calcul", "result"])),
        those(&|to| option == Some(to)),
    ];
    let named = by_strength
        .into_iter()
        .find(|tasks| !tasks.is_empty())
        .unwrap_or_default();
    named
        .iter()
        .find(|task| option == Some(task.to))
        .map_or(named.clone(), |&task| vec![task])
}

/// Whether an answer is right for any task that could be set on the expression.
pub(super) fn has_right_answer(expression: &str, answers: &[&str], settings: &Settings) -> bool {
    let all = tasks(&sound_notations(expression, settings), settings.numbers);
    all.iter().any(|task| {
        task.fits(expression, answers, settings)
            .contains(&Fit::Right)
    })
}

/// An expression, the settings with its values, and its answers that are not blank.
pub(super) type Answered<'a> = (&'a str, Settings, &'a [&'a str]);

/// For each answer: its best fit to any task, and the tasks that it fits so well, if it is well formed for them.
fn votes(
    all: &[SetTask],
    (expression, settings, answers): &Answered<'_>,
) -> Vec<(Fit, Vec<SetTask>)> {
    let fits: Vec<_> = all
        .iter()
        .map(|task| task.fits(expression, answers, settings))
        .collect();
    let vote = |answer: usize| {
        let best = fits
            .iter()
            .map(|fits| fits[answer])
            .max()
            .unwrap_or(Fit::Stranger);
        let chosen = all
            .iter()
            .zip(&fits)
            .filter(|(_, fits)| best >= Fit::WellFormed && fits[answer] == best);
        (best, chosen.map(|(&task, _)| task).collect())
    };
    (0..answers.len()).map(vote).collect()
}

/// The task of questions that share their wording and their `sources`, or why it is in doubt.
pub(super) fn settle(
    wording: &Wording,
    sources: &[Notation],
    questions: &[Answered<'_>],
    settings: &Settings,
) -> Result<SetTask, String> {
    if wording.asks_something_else() {
        return Err("it seems to ask for neither a conversion nor a value".to_owned());
    }
    let mut all = tasks(
        sources,
        wording
            .arithmetic()
            .map_or(settings.numbers, |[meant, _]| meant),
    );
    let named = named_tasks(wording, &all, settings.to);
    let usual = SetTask {
        to: Target::usual(sources[0]),
        ..all[0]
    };
    let unnamed = all.clone();
    all.extend(wording.arithmetic().map(|[_, numbers]| SetTask {
        to: Target::Value,
        numbers,
        ..usual
    }));
    let votes: Vec<_> = questions
        .iter()
        .flat_map(|question| votes(&all, question))
        .collect();
    let count = |is_counted: &dyn Fn(&[SetTask]) -> bool| {
        votes.iter().filter(|(_, tasks)| is_counted(tasks)).count()
    };
    let against = |task: SetTask| count(&|tasks| !tasks.is_empty() && !tasks.contains(&task));

    let task = match named[..] {
        [first, ..] if votes.is_empty() || named.iter().all(|other| other.to == first.to) => first,
        [] if votes.is_empty() || (wording.is_bare() && against(usual) * 2 < votes.len()) => usual,
        _ => {
            // Nine answers in ten must agree, and the tenth must not be right for another task.
            let mut right = votes
                .iter()
                .filter(|(fit, _)| *fit == Fit::Right)
                .map(|(_, tasks)| tasks);
            let is_agreed = |task: &SetTask| {
                count(&|tasks| tasks.contains(task)) >= (9 * against(*task)).max(1)
                    && right.clone().all(|tasks| tasks.contains(task))
            };
            let agreed = if named.is_empty() { &unnamed } else { &named }
                .iter()
                .copied()
                .find(is_agreed);
            // A number could answer anything.
            let is_likely = |task: &SetTask| {
                task.to != Target::Value || !named.is_empty() || right.next().is_some()
            };
            agreed
                .filter(is_likely)
                .ok_or("neither its words nor its answers settle what it asks for")?
        }
    };
    let right = votes
        .iter()
        .filter(|(fit, tasks)| *fit == Fit::Right && tasks.contains(&task))
        .count();
    if wording.speaks_of_operators() && right * 2 < votes.len() {
        return Err(
            "it speaks of operators, and most answers do not follow the usual rules; --table gives others".to_owned()
        );
    }
    match all.iter().find(|other| {
        count(&|tasks| tasks.contains(other) && !tasks.contains(&task)) * 2 > votes.len()
    }) {
        Some(other) if other.to == task.to => {
            Err("most answers read it, or divide, in another way than it seems to ask".to_owned())
        }
        Some(other) => Err(format!(
            "it seems to ask for the {}, but most answers give the {}",
            task.to, other.to
        )),
        None if votes.iter().map(|(fit, _)| *fit).max() == Some(Fit::Stranger) => {
            Err(format!("no answer looks like the {}", task.to))
        }
        None => Ok(task),
    }
}
