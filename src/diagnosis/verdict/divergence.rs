//! Where a mistaken run first differs from the right one.

use crate::diagnosis::answer::written::{Written, shared_start};
use crate::diagnosis::question::Question;
use crate::explain::{Prose, Terms, code, describe_move, mention_typed};
use crate::machine::{NodeId, Run, Target, Task, moves_of};

#[derive(Debug)]
pub(crate) struct Divergence {
    /// A step of the right run.
    pub step: usize,
    pub words: Prose,
}

impl Divergence {
    pub fn of_runs(right: &Run, wrong: &Run) -> Option<Self> {
        if right.settings.scans_from_right() != wrong.settings.scans_from_right() {
            let words = "The mistake shows at once: prefix is built by a scan from the right, not \
                from the postfix.";
            return Some(Self {
                step: 1,
                words: words.into(),
            });
        }
        Self::in_moves(right, wrong).or_else(|| Self::of_results(right, wrong))
    }

    fn in_moves(right: &Run, wrong: &Run) -> Option<Self> {
        let mut pairs = moves_of(right).zip(moves_of(wrong));
        let ((step, should), (wrong_step, does)) =
            pairs.find(|((_, should), (_, does))| should != does)?;
        let expression = &right.expression;
        // The mistaken run may still be at work on a token that the right one has left.
        let their_place = place_of(wrong, wrong_step);
        let (step, should) = if their_place < place_of(right, step) {
            (
                *right.steps_on(step, their_place).end(),
                "go on to the next token".to_owned(),
            )
        } else {
            (step, describe_move(expression, should))
        };
        let place = match right.scanned(&right.position(step)) {
            Some(id) => format!("at token {}, {}", id + 1, mention_typed(expression, id)),
            None => "at the end of the input".to_owned(),
        };
        let does = describe_move(expression, does);
        let words = format!(
            "The mistake first shows {place} (step {step}): the right rule says {should}; the \
             mistaken one says {does}."
        );
        Some(Self {
            step,
            words: words.into(),
        })
    }

    /// The first operator that gives something else.
    pub fn of_results(right: &Run, wrong: &Run) -> Option<Self> {
        // Where a conversion was not shown, the two may apply different operators in turn.
        let ours = right.applications(1..=right.last_step());
        let theirs = wrong.applications(1..=wrong.last_step());
        for ((step, node), (_, other)) in ours.zip(theirs) {
            let task = right.task(step);
            let is_other_operator = right.tree.token(node) != wrong.tree.token(other);
            let has_other_result =
                Terms::brief(right).slot(task, node) != Terms::brief(wrong).slot(task, other);
            if is_other_operator || has_other_result {
                let should = mention_result(right, task, node);
                let does = mention_result(wrong, task, other);
                let words = format!(
                    "The mistake first shows at step {step}: the right rule works out {should}; \
                     the mistaken one works out {does}."
                );
                return Some(Self {
                    step,
                    words: words.into(),
                });
            }
        }
        None
    }

    /// An answer's first wrong token, and the step that writes the right one.
    pub(crate) fn of_tokens(
        question: &Question,
        given: &[Written],
        wanted: &[Written],
    ) -> Option<Self> {
        let place = shared_start(given, wanted);
        let words = match (given.get(place), wanted.get(place).map(Written::mention)) {
            (Some(given), Some(wanted)) => {
                format!(
                    "Your first wrong token is number {}: {} stands where {wanted} belongs.",
                    given.number,
                    given.mention()
                )
            }
            (Some(given), None) => {
                format!("Your answer should end before {}.", given.with_number())
            }
            (None, wanted) => format!("Your answer ends too soon: {} should come next.", wanted?),
        };
        let run = question.right_run();
        let written = if question.target() == Target::Prefix {
            run.tree.order().len().saturating_sub(place)
        } else {
            place + 1
        };
        let writing = run
            .positions(run.phases[0].steps.clone())
            .find(|at| at.written as usize >= written);
        let step = match writing {
            Some(at) if run.task(0).scans_infix() => at.step,
            _ => 0,
        };
        Some(Self {
            step,
            words: words.into(),
        })
    }
}

/// How far the scan had come at a step.
fn place_of(run: &Run, step: usize) -> u32 {
    run.event(step).map_or(0, |event| event.place)
}

/// What an operator gives, with its sum if that says more.
fn mention_result(run: &Run, task: Task, node: NodeId) -> String {
    let terms = Terms::brief(run);
    let result = terms.slot(task, node);
    if task == Task::Evaluate && terms.sum(node) != result {
        return code(format!("{} = {result}", terms.sum(node)));
    }
    code(result)
}
