//! A multiple-choice question about the step on screen, whose wrong options come from known mistakes.

use super::open_question::{task_to_ask_about, with_values};
use super::random::Random;
use crate::algorithm::Action;
use crate::choice::Choice;
use crate::diagnosis::{Mistake, Question, WrongRule, describe_mistake, is_in_conversion, overrides_of};
use crate::explain::text::clip_middle;
use crate::explain::{Prose, Terms, code, describe_move, why};
use crate::lesson::Ask;
use crate::machine::{Move, MoveKind, Run, Stepper, Task, moves_of, next_move_with};
use crate::syntax::Notation;

const MOST_OPTIONS: usize = 5;
const LONGEST_OPTION: usize = 120;

#[derive(Clone, Debug)]
pub(crate) struct PollOption {
    pub text: Prose,
    pub right: bool,
    pub mistake: Option<Mistake>,
}

#[derive(Clone, Debug)]
pub(crate) struct Poll {
    pub question: String,
    pub options: Vec<PollOption>,
    /// The notation of the options, if they are expressions.
    pub notation: Option<Notation>,
    /// The step to show meanwhile: the last one that gives nothing away.
    pub step: usize,
    /// The step whose token is under the cursor.
    pub asked_step: Option<usize>,
}

/// An option's text, and the mistake that gives it.
type Candidate = (String, Option<Mistake>);

impl Poll {
    /// Fails, with the reason, where there is nothing to ask.
    pub fn new(kind: Ask, stepper: &Stepper, seed: u64) -> Result<Self, &'static str> {
        let (run, step) = (stepper.run(), stepper.step());
        let task = task_to_ask_about(stepper)?;
        let (question, step, asked_step, candidates) = match (kind, task) {
            (Ask::Result, _) => {
                let given = task.builds().map_or_else(|| with_values(run), |notation| format!(" in {notation}"));
                (format!("What is the result{given}?"), step, None, results(run, task))
            }
            (Ask::Next, _) => {
                let next = if task.scans_infix() { next_move(run, step) } else { next_result(run, step, task) };
                let (before, asked, candidates) = next.ok_or("No choice is left to ask about.")?;
                ("What happens next?".to_owned(), before, Some(asked), candidates)
            }
        };
        let mut options: Vec<PollOption> = Vec::new();
        for (text, mistake) in candidates {
            let text = Prose::from(text);
            if options.len() < MOST_OPTIONS && options.iter().all(|option| option.text != text) {
                options.push(PollOption { text, right: options.is_empty(), mistake });
            }
        }
        if options.len() < 2 {
            return Err("No known mistake gives another answer here, so there is nothing to vote on.");
        }
        Random::new(seed).shuffle(&mut options);
        let notation = task.builds().filter(|_| kind == Ask::Result);
        Ok(Self { question, options, notation, step, asked_step })
    }

    /// What to tell someone on their own who has chosen this option.
    pub fn feedback(&self, option: usize, run: &Run) -> Vec<Prose> {
        let chosen = &self.options[option];
        let right =
            self.options.iter().find(|option| option.right).map(|option| format!("The move is to {}.", option.text));
        let mistake = chosen.mistake.map(|mistake| {
            format!("You chose to {}. That would be {}.", chosen.text, describe_mistake(mistake, &run.expression))
        });
        // The comparison that leads to a move has its reason. So has the last pop before a result.
        let reason = self.asked_step.map(|asked| why(run, &run.position((asked - 1).max(self.step + 1))).to_string());
        [mistake, right, reason].into_iter().flatten().map(Prose::from).collect()
    }
}

fn results(run: &Run, task: Task) -> Vec<Candidate> {
    let question = Question::of_phase(run, task);
    let shown = |answer: &str| code(clip_middle(answer, LONGEST_OPTION));
    let right = question.right_answer().map(|answer| (shown(&answer), None));
    right
        .into_iter()
        .chain(
            question
                .wrong_answers()
                .into_iter()
                .filter(|(rule, _)| rule.is_made_by_hand())
                .map(|(rule, answer)| (shown(&answer), Some(rule.mistake))),
        )
        .collect()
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
        .filter_map(|rule| Some((next_move_with(run, made, &overrides_of(&[rule]))?, Some(rule.mistake))));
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
        (wrong.event(asked) == run.event(asked)).then(|| (push(&wrong), Some(mistake)))
    });
    let filler = (format!("push {}", Terms::brief(run).mention(run.tree.token(node))), None);
    let before = asked - 1 - run.expression.arity(run.tree.token(node));
    Some((before, asked, [(push(run), None)].into_iter().chain(mistaken).chain([filler]).collect()))
}
