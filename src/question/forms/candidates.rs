//! The options that a question on the next step could offer: the right one, and those that would
//! tempt a student.

use super::prompts::describe_choice;
use crate::algorithm::Action;
use crate::choice::Choice;
use crate::diagnosis::{Mistake, Way, WrongRule, is_in_conversion, overrides_of};
use crate::explain::{Prose, Terms};
use crate::machine::{Move, MoveKind, Run, Task, moves_of, next_move_with};
use crate::syntax::{Role, TokenId};

const NO_BRACKETS_IN_OUTPUT: &str = "is a bracket, and the output never has any.";

/// Why someone might choose an option.
pub(super) enum Appeal {
    Right,
    Rule(WrongRule),
    Confusion {
        /// What they would be doing.
        about: &'static str,
        /// Why that cannot be right.
        reason: String,
    },
}

pub(super) struct Candidate {
    pub text: String,
    pub appeal: Appeal,
}

pub(super) struct NextStep {
    /// The last step that gives nothing away.
    pub shown: usize,
    pub asked: usize,
    /// The right one comes first.
    pub candidates: Vec<Candidate>,
}

/// The first move of a conversion after this step.
pub(super) fn next_move(run: &Run, step: usize) -> Option<NextStep> {
    let made = moves_of(run).take_while(|&(at, _)| at <= step).count();
    let (asked, right) = moves_of(run).nth(made)?;
    let shown = (0..asked).rev().find(|&step| !gives_move_away(run, step))?;
    let mut candidates = vec![candidate_move(run, asked, right, Appeal::Right)];
    for rule in
        WrongRule::possible_in(&run.expression, Way::WithStack).filter(WrongRule::is_drilled)
    {
        if let Some(wrong) = move_by(run, made, right, &[rule]) {
            candidates.push(candidate_move(run, asked, wrong, Appeal::Rule(rule)));
        }
    }
    let scanned = run.scanned(&run.position(asked));
    if let Some(token) = scanned {
        candidates.extend(confusion_over_scanned(run, asked, token));
    }
    if let Some(top) = run.operators(&run.position(shown)).next() {
        candidates.extend(confusion_over_top(run, asked, top, scanned));
    }
    Some(NextStep {
        shown,
        asked,
        candidates,
    })
}

/// The move of someone who follows these rules, where the `right` one would come after `made`
/// others.
fn move_by(run: &Run, made: usize, right: Move, rules: &[WrongRule]) -> Option<Move> {
    let theirs = next_move_with(run, made, &overrides_of(rules))?;
    // Brackets are discarded in pairs, so naming the other one of the two is not wrong.
    let is_same_pair = theirs.kind == MoveKind::Discard && right.kind == MoveKind::Discard;
    Some(if is_same_pair { right } else { theirs })
}

/// The words of the option that these rules lead to, in a question on the step `asked`.
pub(crate) fn option_by(run: &Run, asked: usize, rules: &[WrongRule]) -> Option<String> {
    let text = if run.task(asked).scans_infix() {
        let made = moves_of(run).take_while(|&(at, _)| at < asked).count();
        let (_, right) = moves_of(run).nth(made)?;
        describe_choice(run, asked, move_by(run, made, right, rules)?)
    } else {
        let mut rules = rules.to_vec();
        rules.retain(|rule| !is_in_conversion(rule.mistake));
        push_by(run, asked, &rules)?
    };
    Some(Prose::from(text).plain())
}

/// What an operator pushes at step `asked`, if these rules bring a run to that step.
fn push_by(run: &Run, asked: usize, rules: &[WrongRule]) -> Option<String> {
    let theirs = run.again(|settings| settings.overrides = overrides_of(rules));
    let event = theirs.event(asked)?;
    if run.event(asked) != Some(event) {
        return None;
    }
    let slot = Terms::brief(&theirs).mention_slot(run.task(asked), event.subject);
    Some(format!("push {slot}"))
}

/// A comparison says what follows from it.
fn gives_move_away(run: &Run, step: usize) -> bool {
    let Some(event) = run.event(step) else {
        return false;
    };
    event.action.compares() || matches!(event.action, Action::Lift | Action::PushBack)
}

fn candidate_move(run: &Run, asked: usize, made: Move, appeal: Appeal) -> Candidate {
    Candidate {
        text: describe_choice(run, asked, made),
        appeal,
    }
}

/// `reason` is said of the token that is moved.
fn confusion(run: &Run, asked: usize, made: Move, about: &'static str, reason: &str) -> Candidate {
    let reason = format!("{} {reason}", Terms::brief(run).mention(made.token));
    candidate_move(run, asked, made, Appeal::Confusion { about, reason })
}

/// A move that is never right for the token under the cursor.
fn confusion_over_scanned(run: &Run, asked: usize, token: TokenId) -> Option<Candidate> {
    let (kind, about, reason) = match run.role(token) {
        Role::Operand => (
            MoveKind::Push,
            "making an operand wait",
            "is an operand, and only operators and brackets wait on this stack.",
        ),
        Role::Binary | Role::Leading => (
            MoveKind::Output,
            "writing an operator before its operand is out",
            "cannot be output yet: one of its operands is still to be read.",
        ),
        Role::Closes => (
            MoveKind::Push,
            "making the end of a group wait",
            "ends a group, so it has nothing to wait for. It is never pushed.",
        ),
        Role::Opens => (
            MoveKind::Output,
            "writing a bracket to the output",
            NO_BRACKETS_IN_OUTPUT,
        ),
        Role::Comma | Role::Trailing | Role::Idle => return None,
    };
    Some(confusion(run, asked, Move { kind, token }, about, reason))
}

/// A pop that is never right where the scan stands.
fn confusion_over_top(
    run: &Run,
    asked: usize,
    top: TokenId,
    scanned: Option<TokenId>,
) -> Option<Candidate> {
    let pop = Move {
        kind: MoveKind::Pop,
        token: top,
    };
    if run.role(top) == Role::Opens {
        return Some(confusion(
            run,
            asked,
            pop,
            "popping a bracket as if it were an operator",
            NO_BRACKETS_IN_OUTPUT,
        ));
    }
    if !matches!(
        run.role(scanned?),
        Role::Operand | Role::Opens | Role::Leading
    ) {
        return None;
    }
    let reason = "cannot be popped yet: one of its operands has not been output.";
    Some(confusion(
        run,
        asked,
        pop,
        "popping an operator before its operand is out",
        reason,
    ))
}

/// What the next operator of postfix or prefix pushes. Pushing an operand is no choice, so that is
/// passed over.
pub(super) fn next_result(run: &Run, step: usize, task: Task) -> Option<NextStep> {
    let rest_of_phase = step + 1..=*run.phase(step + 1).steps.end();
    let (asked, node) = run.applications(rest_of_phase).next()?;
    let mut candidates = vec![Candidate {
        text: format!("push {}", Terms::brief(run).mention_slot(task, node)),
        appeal: Appeal::Right,
    }];
    for &mistake in Mistake::ALL {
        if is_in_conversion(mistake) {
            continue;
        }
        if let Some(text) = push_by(run, asked, &[mistake.into()]) {
            candidates.push(Candidate {
                text,
                appeal: Appeal::Rule(mistake.into()),
            });
        }
    }
    let token = run.tree.token(node);
    let operator = Terms::brief(run).mention(token);
    candidates.push(Candidate {
        text: format!("push {operator}"),
        appeal: Appeal::Confusion {
            about: "making an operator wait that is ready",
            reason: format!(
                "{operator} has its operands already, so it is used at once. It is never pushed \
                 on this stack."
            ),
        },
    });
    let shown = asked - 1 - run.expression.arity(token);
    Some(NextStep {
        shown,
        asked,
        candidates,
    })
}
