//! The options of a multiple-choice question. The wrong ones come from known mistakes.

use std::sync::Arc;

use super::quiz::Unaskable;
use super::random::Random;
use super::{Cause, Judgement};
use crate::algorithm::Action;
use crate::choice::Choice;
use crate::diagnosis::{Mistake, WrongRule, describe_mistake, is_in_conversion, overrides_of};
use crate::explain::{Prose, Terms, describe_move, why};
use crate::machine::{Move, MoveKind, Run, Task, moves_of, next_move_with};
use crate::syntax::Notation;

const MOST_OPTIONS: usize = 5;

#[derive(Debug)]
pub(crate) struct PollOption {
    pub text: Prose,
    /// The verdict on whoever chooses it.
    pub judgement: Arc<Judgement>,
}

#[derive(Debug)]
pub(crate) struct Poll {
    pub options: Vec<PollOption>,
    /// The notation of the options, if they are expressions.
    pub notation: Option<Notation>,
    /// The step whose token is under the cursor.
    pub asked_step: Option<usize>,
}

/// An option's text, and the wrong rule that gives it.
type Candidate = (String, Option<WrongRule>);

impl Poll {
    /// Gives the step to show meanwhile too: the last one that gives nothing away.
    pub(super) fn on_next_move(run: &Run, step: usize, task: Task, seed: u64) -> Result<(Self, usize), Unaskable> {
        let next = if task.scans_infix() { next_move(run, step) } else { next_result(run, step, task) };
        let (before, asked, candidates) = next.ok_or("No choice is left to ask about.")?;
        let right = format!("The move is to {}.", candidates[0].0);
        // The comparison that leads to a move has its reason. So has the last pop before a result.
        let reason = why(run, &run.position((asked - 1).max(before + 1)));
        let words = |(text, rule): &Candidate| {
            let mistake = rule.map(|rule| describe_mistake(rule.mistake, &run.expression));
            let mistake = mistake.map(|mistake| format!("You chose to {text}. That would be {mistake}.").into());
            mistake.into_iter().chain([right.as_str().into(), reason.clone()]).collect()
        };
        Ok((Self { options: options(&candidates, words, seed)?, notation: None, asked_step: Some(asked) }, before))
    }

    #[cfg(feature = "classroom")]
    pub(super) fn on_result(run: &Run, task: Task, seed: u64) -> Result<Self, Unaskable> {
        const LONGEST_OPTION: usize = 120;
        let question = crate::diagnosis::Question::of_phase(run, task);
        let shown = |answer: &str| crate::explain::code(crate::explain::text::clip_middle(answer, LONGEST_OPTION));
        let right = question.right_answer().map(|answer| (shown(&answer), None));
        let by_hand = question.wrong_answers().into_iter().filter(|(rule, _)| rule.is_made_by_hand());
        let candidates: Vec<_> =
            right.into_iter().chain(by_hand.map(|(rule, answer)| (shown(&answer), Some(rule)))).collect();
        Ok(Self { options: options(&candidates, |_| Vec::new(), seed)?, notation: task.builds(), asked_step: None })
    }

    /// The place of the option that gets this verdict.
    pub fn place_of(&self, judgement: &Arc<Judgement>) -> Option<usize> {
        self.options.iter().position(|option| Arc::ptr_eq(&option.judgement, judgement))
    }
}

/// The first candidate is the right one. `words` gives what to tell whoever chooses each.
fn options(
    candidates: &[Candidate],
    words: impl Fn(&Candidate) -> Vec<Prose>,
    seed: u64,
) -> Result<Vec<PollOption>, Unaskable> {
    let mut options: Vec<PollOption> = Vec::new();
    for candidate @ (text, rule) in candidates {
        let text = Prose::from(text.as_str());
        if options.len() < MOST_OPTIONS && options.iter().all(|option| option.text != text) {
            let cause = if options.is_empty() { Cause::Right } else { Cause::blaming(*rule) };
            options
                .push(PollOption { judgement: Arc::new(Judgement::new(text.plain(), cause, words(candidate))), text });
        }
    }
    if options.len() < 2 {
        return Err("No known mistake gives another answer here, so there is nothing to vote on.");
    }
    Random::new(seed).shuffle(&mut options);
    Ok(options)
}

fn next_move(run: &Run, step: usize) -> Option<(usize, usize, Vec<Candidate>)> {
    let made = moves_of(run).take_while(|&(at, _)| at <= step).count();
    let (asked, right) = moves_of(run).nth(made)?;
    // A comparison says what follows from it, so the screen goes back to before it.
    let tells = |step| {
        run.event(step)
            .is_some_and(|event| event.action.compares() || matches!(event.action, Action::Lift | Action::PushBack))
    };
    let before = (0..asked).rev().find(|&step| !tells(step))?;
    let scanned = run.scanned(&run.position(asked));
    let top = run.operators(&run.position(before)).next();
    let mistaken = WrongRule::possible_in(&run.expression)
        .filter(WrongRule::is_made_by_hand)
        .filter_map(|rule| Some((next_move_with(run, made, &overrides_of(&[rule]))?, Some(rule))));
    let possible = [(MoveKind::Push, scanned), (MoveKind::Pop, top), (MoveKind::Output, scanned)];
    let fillers = possible.into_iter().filter_map(|(kind, token)| Some((Move { kind, token: token? }, None)));
    let moves = [(right, None)].into_iter().chain(mistaken).chain(fillers);
    Some((before, asked, moves.map(|(made, mistake)| (describe_move(&run.expression, made), mistake)).collect()))
}

/// Pushing an operand is no choice, so this asks about the next operator.
fn next_result(run: &Run, step: usize, task: Task) -> Option<(usize, usize, Vec<Candidate>)> {
    let (asked, node) = run.applications(step + 1..=*run.phase(step + 1).steps.end()).next()?;
    let push = |run: &Run| format!("push {}", Terms::brief(run).mention_slot(task, node));
    let mistaken = Mistake::ALL.iter().filter(|&&mistake| !is_in_conversion(mistake)).filter_map(|&mistake| {
        let wrong = run.again(|settings| settings.overrides = overrides_of(&[mistake.into()]));
        (wrong.event(asked) == run.event(asked)).then(|| (push(&wrong), Some(mistake.into())))
    });
    let filler = (format!("push {}", Terms::brief(run).mention(run.tree.token(node))), None);
    let before = asked - 1 - run.expression.arity(run.tree.token(node));
    Some((before, asked, [(push(run), None)].into_iter().chain(mistaken).chain([filler]).collect()))
}
