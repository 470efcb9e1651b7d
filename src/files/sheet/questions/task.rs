//! Which task a question sets. Its words say which tasks it may be, and its answers must bear one
//! out.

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
    let mut notations = vec![settings.from];
    notations.extend(
        Notation::ALL
            .iter()
            .filter(|&&other| other != settings.from),
    );
    notations.retain(|&notation| {
        read_expression(text, notation, &settings.table).is_sound_with_operator()
    });
    notations
}

fn tasks(sources: &[Notation], numbers: Numbers) -> Vec<SetTask> {
    let all = sources.iter().flat_map(|&from| {
        Target::ALL
            .iter()
            .map(move |&to| SetTask { from, to, numbers })
    });
    all.filter(|task| task.to != task.from.into()).collect()
}

/// The tasks among `all` whose source and target the wording names. With none or several, `--to`
/// chooses.
fn named_tasks(wording: &Wording, all: &[SetTask], option: Option<Target>) -> Vec<SetTask> {
    let mut possible = all.to_vec();
    possible.retain(|task| {
        wording.names(task.from)
            || !all
                .iter()
                .any(|other| wording.names(other.from) && task.to != other.from.into())
    });
    let mut named = with_target(&possible, |to| match to.notation() {
        Some(notation) => wording.names(notation),
        None => wording.says(&["eval", "value"]),
    });
    // These words are weaker, since one may "compute the postfix" too.
    if named.is_empty() && wording.says(&["comput", "calcul", "result"]) {
        named = with_target(&possible, |to| to == Target::Value);
    }
    if named.is_empty() {
        named = with_target(&possible, |to| option == Some(to));
    }
    match named.iter().find(|task| option == Some(task.to)) {
        Some(&task) => vec![task],
        None => named,
    }
}

fn with_target(tasks: &[SetTask], is_wanted: impl Fn(Target) -> bool) -> Vec<SetTask> {
    tasks
        .iter()
        .filter(|task| is_wanted(task.to))
        .copied()
        .collect()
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

/// What one answer says of the task.
struct Vote {
    /// The best fit of the answer to any task.
    fit: Fit,
    /// The tasks that it fits so well, if it is well formed for them.
    tasks: Vec<SetTask>,
}

struct Votes(Vec<Vote>);

impl Votes {
    fn cast(all: &[SetTask], questions: &[Answered<'_>]) -> Self {
        let mut votes = Vec::new();
        for (expression, settings, answers) in questions {
            let fits: Vec<_> = all
                .iter()
                .map(|it| it.fits(expression, answers, settings))
                .collect();
            for answer in 0..answers.len() {
                let fit = fits
                    .iter()
                    .map(|it| it[answer])
                    .max()
                    .unwrap_or(Fit::Stranger);
                let mut tasks = Vec::new();
                for (&task, fits) in all.iter().zip(&fits) {
                    if fit >= Fit::WellFormed && fits[answer] == fit {
                        tasks.push(task);
                    }
                }
                votes.push(Vote { fit, tasks });
            }
        }
        Self(votes)
    }

    fn count(&self, is_counted: impl Fn(&[SetTask]) -> bool) -> usize {
        self.0.iter().filter(|vote| is_counted(&vote.tasks)).count()
    }

    fn against(&self, task: SetTask) -> usize {
        self.count(|tasks| !tasks.is_empty() && !tasks.contains(&task))
    }

    fn right_ones(&self) -> impl Iterator<Item = &Vote> {
        self.0.iter().filter(|vote| vote.fit == Fit::Right)
    }

    /// Nine answers in ten must agree, and the tenth must not be right for another task.
    fn agree_on(&self, task: SetTask) -> bool {
        self.count(|tasks| tasks.contains(&task)) >= (9 * self.against(task)).max(1)
            && self.right_ones().all(|vote| vote.tasks.contains(&task))
    }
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
    let numbers = wording
        .arithmetic()
        .map_or(settings.numbers, |[meant, _]| meant);
    let possible = tasks(sources, numbers);
    let mut all = possible.clone();
    if let Some([_, numbers]) = wording.arithmetic() {
        all.push(SetTask {
            from: sources[0],
            to: Target::Value,
            numbers,
        });
    }
    let votes = Votes::cast(&all, questions);
    let named = named_tasks(wording, &possible, settings.to);
    let task = choose(wording, &named, &possible, &votes)
        .ok_or("neither its words nor its answers settle what it asks for")?;
    match objection(task, wording, &all, &votes) {
        Some(doubt) => Err(doubt),
        None => Ok(task),
    }
}

/// The words choose if they can, and otherwise the answers do.
fn choose(
    wording: &Wording,
    named: &[SetTask],
    possible: &[SetTask],
    votes: &Votes,
) -> Option<SetTask> {
    let is_unanswered = votes.0.is_empty();
    if let Some(&first) = named.first() {
        if is_unanswered || named.iter().all(|other| other.to == first.to) {
            return Some(first);
        }
        return named.iter().copied().find(|&task| votes.agree_on(task));
    }
    let usual = SetTask {
        to: Target::usual(possible[0].from),
        ..possible[0]
    };
    if is_unanswered || (wording.is_bare() && votes.against(usual) * 2 < votes.0.len()) {
        return Some(usual);
    }
    let agreed = possible
        .iter()
        .copied()
        .find(|&task| votes.agree_on(task))?;
    // A number could answer anything.
    if agreed.to != Target::Value || votes.right_ones().next().is_some() {
        Some(agreed)
    } else {
        None
    }
}

/// Why the answers do not bear a task out, if they do not.
fn objection(task: SetTask, wording: &Wording, all: &[SetTask], votes: &Votes) -> Option<String> {
    let right = votes
        .right_ones()
        .filter(|it| it.tasks.contains(&task))
        .count();
    if wording.speaks_of_operators() && right * 2 < votes.0.len() {
        return Some(
            "it speaks of operators, and most answers do not follow the usual rules; --table \
             gives others"
                .to_owned(),
        );
    }
    let preferred = all.iter().find(|other| {
        votes.count(|tasks| tasks.contains(other) && !tasks.contains(&task)) * 2 > votes.0.len()
    });
    match preferred {
        Some(other) if other.to == task.to => {
            Some("most answers read it, or divide, in another way than it seems to ask".to_owned())
        }
        Some(other) => Some(format!(
            "it seems to ask for the {}, but most answers give the {}",
            task.to, other.to
        )),
        None if votes.0.iter().map(|vote| vote.fit).max() == Some(Fit::Stranger) => {
            Some(format!("no answer looks like the {}", task.to))
        }
        None => None,
    }
}
