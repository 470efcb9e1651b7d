//! The options of a multiple-choice question. Each wrong one is tempting, and has a reason for those who choose it.

use std::sync::Arc;

use super::judgement::{Cause, Judgement};
use super::prompts::question_at;
use super::subject::Unaskable;
use crate::algorithm::Action;
use crate::choice::Choice;
use crate::diagnosis::{
    Mistake, WrongRule, describe_mistake, describe_rule, is_in_conversion, nudge_for, overrides_of,
};
use crate::explain::text::clip_end;
use crate::explain::{Prose, Terms, describe_move, why};
use crate::lesson::OwnChoice;
use crate::machine::{Move, MoveKind, Run, Task, moves_of, next_move_with};
use crate::random::Random;
use crate::syntax::{Expression, Role};

const MAX_OPTIONS: usize = 5;
/// Options that no wrong rule gives are added only to make up this many.
const ENOUGH_OPTIONS: usize = 3;

#[derive(Debug)]
pub(crate) struct PollOption {
    pub text: Prose,
    /// The verdict on whoever chooses it.
    pub judgement: Arc<Judgement>,
}

#[derive(Debug)]
pub(crate) struct Poll {
    /// Just one is right.
    pub options: Vec<PollOption>,
    /// The step whose token is under the cursor, if it is about a step.
    pub asked_step: Option<usize>,
}

/// Why someone might choose an option.
enum Distractor {
    Right,
    Rule(WrongRule),
    /// What they would be doing, and why that cannot be right.
    Confusion(&'static str, String),
}

impl Poll {
    /// Gives the step to show meanwhile too: the last one that gives nothing away.
    pub(super) fn on_next_move(
        run: &Run,
        step: usize,
        task: Task,
        seed: u64,
    ) -> Result<(Self, usize), Unaskable> {
        let next = if task.scans_infix() {
            next_move(run, step)
        } else {
            next_result(run, step, task)
        };
        let (before, asked, candidates) = next.ok_or("No choice is left to ask about.")?;
        // The comparison that leads to a move has its reason. So has the last pop before a result.
        let reason = why(run, &run.position((asked - 1).max(before + 1)));
        let mut poll = Self::new(
            candidates,
            &run.expression,
            (&reason, &question_at(run, asked)),
            seed,
        )?;
        poll.asked_step = Some(asked);
        Ok((poll, before))
    }

    #[cfg(feature = "classroom")]
    pub(super) fn on_result(run: &Run, task: Task, seed: u64) -> Result<Self, Unaskable> {
        const MAX_OPTION_WIDTH: usize = 120;
        let question = crate::diagnosis::Question::of_phase(run, task);
        let shown = |answer: &str| {
            crate::explain::code(crate::explain::text::clip_middle(answer, MAX_OPTION_WIDTH))
        };
        let right = question.right_answer().map_err(
            |_| "This has no result to ask for: it has a fault, or a name with no value.",
        )?;
        let by_hand = question
            .wrong_answers()
            .into_iter()
            .filter(|(rule, _)| rule.is_made_by_hand());
        let wrong = by_hand.map(|(rule, answer)| (shown(&answer), Distractor::Rule(rule)));
        let candidates = [(shown(&right), Distractor::Right)]
            .into_iter()
            .chain(wrong)
            .collect();
        Self::new(
            candidates,
            &run.expression,
            (
                &format!("The result is {}.", shown(&right)).into(),
                &Prose::default(),
            ),
            seed,
        )
    }

    /// The right candidate comes first. `reason` is why it is right, and `hint` a question that leads to it.
    fn new(
        candidates: Vec<(String, Distractor)>,
        expression: &Expression,
        (reason, hint): (&Prose, &Prose),
        seed: u64,
    ) -> Result<Self, Unaskable> {
        let mut options: Vec<PollOption> = Vec::new();
        for (text, distractor) in candidates {
            let (text, most) = (
                Prose::from(text),
                if let Distractor::Confusion(..) = distractor {
                    ENOUGH_OPTIONS
                } else {
                    MAX_OPTIONS
                },
            );
            if options.len() >= most || options.iter().any(|option| option.text == text) {
                continue;
            }
            let (cause, caption, nudge, words) = match distractor {
                Distractor::Right => (
                    Cause::Right,
                    "right".to_owned(),
                    Prose::default(),
                    reason.to_string(),
                ),
                Distractor::Rule(rule) => {
                    let (about, right_rule) = (
                        describe_mistake(rule.mistake, expression),
                        describe_rule(rule.mistake, expression),
                    );
                    let words = format!("That would be {about}. {right_rule}");
                    (
                        Cause::blaming([rule]),
                        about,
                        nudge_for(rule.mistake, expression).into(),
                        words,
                    )
                }
                Distractor::Confusion(about, words) => {
                    (Cause::Unknown, about.to_owned(), hint.clone(), words)
                }
            };
            let judgement = Judgement {
                caption,
                nudge,
                ..Judgement::new(text.plain(), cause, words)
            };
            options.push(PollOption {
                text,
                judgement: Arc::new(judgement),
            });
        }
        if options.len() < 2 {
            return Err(
                "No known mistake gives another answer here, so there is nothing to vote on.",
            );
        }
        Random::new(seed).shuffle(&mut options);
        Ok(Self {
            options,
            asked_step: None,
        })
    }

    /// An author's own choices, in the author's order.
    pub(super) fn of_choices(choices: &[OwnChoice]) -> Self {
        let option = |choice: &OwnChoice| {
            let [text, why] = [&choice.text, &choice.why]
                .map(|words| Prose::from_backticks(&clip_end(words.trim(), 300)));
            let (cause, caption) = if choice.right {
                (Cause::Right, "right".to_owned())
            } else {
                (Cause::Unknown, why.plain())
            };
            PollOption {
                judgement: Arc::new(Judgement {
                    caption,
                    nudge: why.clone(),
                    ..Judgement::new(text.plain(), cause, why)
                }),
                text,
            }
        };
        Self {
            options: choices.iter().map(option).collect(),
            asked_step: None,
        }
    }

    pub fn right(&self) -> &PollOption {
        self.options
            .iter()
            .find(|option| option.judgement.is_right())
            .unwrap_or(&self.options[0])
    }

    /// The place of the option that gets this verdict.
    pub fn place_of(&self, judgement: &Arc<Judgement>) -> Option<usize> {
        self.options
            .iter()
            .position(|option| Arc::ptr_eq(&option.judgement, judgement))
    }
}

/// The step to show, the step asked about, and each candidate for an option.
type Candidates = (usize, usize, Vec<(String, Distractor)>);

fn next_move(run: &Run, step: usize) -> Option<Candidates> {
    let made = moves_of(run).take_while(|&(at, _)| at <= step).count();
    let (asked, right) = moves_of(run).nth(made)?;
    // A comparison says what follows from it, so the screen goes back to before it.
    let tells = |step| {
        run.event(step).is_some_and(|event| {
            event.action.compares() || matches!(event.action, Action::Lift | Action::PushBack)
        })
    };
    let before = (0..asked).rev().find(|&step| !tells(step))?;
    let mistaken = WrongRule::possible_in(&run.expression)
        .filter(WrongRule::is_made_by_hand)
        .filter_map(|rule| {
            Some((
                next_move_with(run, made, &overrides_of(&[rule]))?,
                Distractor::Rule(rule),
            ))
        })
        // Brackets are discarded in pairs, so naming the other one of the two is not wrong.
        .filter(|(made, _)| made.kind != MoveKind::Discard || right.kind != MoveKind::Discard);
    let moves = [(right, Distractor::Right)]
        .into_iter()
        .chain(mistaken)
        .chain(confusions(run, before, asked));
    Some((
        before,
        asked,
        moves
            .map(|(made, distractor)| (describe_move(&run.expression, made), distractor))
            .collect(),
    ))
}

/// Moves that are never right where the scan stands.
fn confusions(run: &Run, before: usize, asked: usize) -> Vec<(Move, Distractor)> {
    let (scanned, top) = (
        run.scanned(&run.position(asked)),
        run.operators(&run.position(before)).next(),
    );
    let confusion = |kind, token, about, reason: &str| {
        (
            Move { kind, token },
            Distractor::Confusion(
                about,
                format!("{} {reason}", Terms::brief(run).mention(token)),
            ),
        )
    };
    let with_scanned = scanned.and_then(|token| match run.role(token) {
        Role::Operand => Some(confusion(
            MoveKind::Push,
            token,
            "making an operand wait",
            "is an operand, and only operators and brackets wait on this stack.",
        )),
        Role::Binary | Role::Leading => Some(confusion(
            MoveKind::Output,
            token,
            "writing an operator before its operand is out",
            "cannot be output yet: one of its operands is still to be read.",
        )),
        Role::Closes => Some(confusion(
            MoveKind::Push,
            token,
            "making the end of a group wait",
            "ends a group, so it has nothing to wait for. It is never pushed.",
        )),
        Role::Opens => Some(confusion(
            MoveKind::Output,
            token,
            "writing a bracket to the output",
            "is a bracket, and the output never has any.",
        )),
        Role::Comma | Role::Trailing | Role::Idle => None,
    });
    let with_top =
        top.and_then(
            |token| match (run.role(token), scanned.map(|scanned| run.role(scanned))) {
                (Role::Opens, _) => Some(confusion(
                    MoveKind::Pop,
                    token,
                    "popping a bracket as if it were an operator",
                    "is a bracket, and the output never has any.",
                )),
                (_, Some(Role::Operand | Role::Opens | Role::Leading)) => Some(confusion(
                    MoveKind::Pop,
                    token,
                    "popping an operator before its operand is out",
                    "cannot be popped yet: one of its operands has not been output.",
                )),
                _ => None,
            },
        );
    with_scanned.into_iter().chain(with_top).collect()
}

/// Pushing an operand is no choice, so this asks about the next operator.
fn next_result(run: &Run, step: usize, task: Task) -> Option<Candidates> {
    let (asked, node) = run
        .applications(step + 1..=*run.phase(step + 1).steps.end())
        .next()?;
    let push = |run: &Run| format!("push {}", Terms::brief(run).mention_slot(task, node));
    let mistaken = Mistake::ALL
        .iter()
        .filter(|&&mistake| !is_in_conversion(mistake))
        .filter_map(|&mistake| {
            let wrong = run.again(|settings| settings.overrides = overrides_of(&[mistake.into()]));
            (wrong.event(asked) == run.event(asked))
                .then(|| (push(&wrong), Distractor::Rule(mistake.into())))
        });
    let operator = Terms::brief(run).mention(run.tree.token(node));
    let reason = format!(
        "{operator} has its operands already, so it is used at once. It is never pushed on this stack."
    );
    let filler = (
        format!("push {operator}"),
        Distractor::Confusion("making an operator wait that is ready", reason),
    );
    let before = asked - 1 - run.expression.arity(run.tree.token(node));
    Some((
        before,
        asked,
        [(push(run), Distractor::Right)]
            .into_iter()
            .chain(mistaken)
            .chain([filler])
            .collect(),
    ))
}
