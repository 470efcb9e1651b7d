//! A conversion as a person works it: its moves, and what someone with other rules would do from
//! part way through.

use super::position::Position;
use super::rules::Override;
use super::run::Run;
use super::settings::{Method, Settings};
use crate::algorithm::{
    Action, ConversionRules, Observer, Progress, Stack, StackKind, Storage, Yard, convert,
};
use crate::syntax::{ErrorKind, TokenId};

choice! {
    /// What can be done with the scanned token or with the top of the stack.
    #[derive(serde::Serialize, serde::Deserialize)]
    #[serde(rename_all = "kebab-case")]
    pub(crate) enum MoveKind {
        /// The scanned token goes to the output
        Output = "output",
        /// The scanned token goes on the stack
        Push = "push",
        /// The top goes to the output
        Pop = "pop",
        /// A bracket, or a token that means nothing, is dropped
        Discard = "discard",
        /// The conversion ends
        Stop = "stop",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Move {
    pub kind: MoveKind,
    pub token: TokenId,
}

impl Move {
    const STOP: Self = Self {
        kind: MoveKind::Stop,
        token: 0,
    };

    fn of(action: Action, token: TokenId) -> Option<Self> {
        let kind = match action {
            Action::Output => MoveKind::Output,
            Action::Push => MoveKind::Push,
            Action::Pop | Action::PopBottom | Action::PopBehind | Action::Release => MoveKind::Pop,
            Action::Discard | Action::Skip => MoveKind::Discard,
            Action::Finish => MoveKind::Stop,
            _ => return None,
        };
        Some(Self { kind, token })
    }
}

/// The moves of a run's conversion, each with its step. There are none if the run starts with
/// anything else.
pub(crate) fn moves_of(run: &Run) -> impl Iterator<Item = (usize, Move)> {
    let first = &run.phases[0];
    let last_step = if first.task.scans_infix() {
        *first.steps.end()
    } else {
        0
    };
    (1..=last_step).filter_map(|step| {
        let event = run.event(step)?;
        // With two stacks, loading an operand takes the place of writing it.
        let made = match event.action {
            Action::Load => Move {
                kind: MoveKind::Output,
                token: run.tree.token(event.subject),
            },
            action => Move::of(action, event.subject)?,
        };
        Some((step, made))
    })
}

/// The next move of someone who has been put right for `made` moves, and now follows other rules.
pub(crate) fn next_move_with(run: &Run, made: usize, overrides: &[Override]) -> Option<Move> {
    let right: Vec<_> = moves_of(run).take(made + 1).collect();
    // A wrong rule may act before it shows, as in dropping a bracket and then popping on. So it is
    // tried first from the start of the token on which the last move was made.
    let last_token = place_of(run, &right, made.saturating_sub(1));
    let start = (0..made)
        .find(|&index| place_of(run, &right, index) == last_token)
        .unwrap_or(0);
    let theirs = moves_from(run, &right, start, overrides)?;
    let agree_so_far = right
        .get(start..made)?
        .iter()
        .map(|(_, made)| made)
        .eq(theirs.iter().take(made - start));
    if agree_so_far {
        theirs.get(made - start).copied()
    } else {
        moves_from(run, &right, made, overrides)?.first().copied()
    }
}

/// How far the scan had come when the move at `index` was made.
fn place_of(run: &Run, moves: &[(usize, Move)], index: usize) -> Option<u32> {
    let &(step, _) = moves.get(index)?;
    Some(run.event(step)?.place)
}

/// Sets the yard up as it stands before the right move `start`, and lets other rules go on from
/// there.
fn moves_from(
    run: &Run,
    right: &[(usize, Move)],
    start: usize,
    overrides: &[Override],
) -> Option<Vec<Move>> {
    let place = place_of(run, right, start)?;
    let previous = start.checked_sub(1).map(|index| right[index]);
    let before = run.position(previous.map_or(0, |(step, _)| step));
    let mut stack = stack_at(run, &before);
    let direction = run.settings.direction();
    let mut output = Vec::new();
    let mut moves = MoveList(Vec::new());
    let mut yard = Yard::new(
        &run.expression,
        direction,
        &mut stack,
        &mut output,
        Some(&mut moves),
    );
    yard.scanned = run.token_at(run.task(0), place);
    yard.has_popped = before
        .event
        .is_some_and(|event| event.place == place && event.action.writes());
    convert(
        run.expression.scan(direction).skip(place as usize),
        &mut yard,
        &rules_with(overrides),
    )
    .ok()?;
    moves.0.push(Move::STOP);
    Some(moves.0)
}

struct MoveList(Vec<Move>);

impl Observer for MoveList {
    fn acts(&mut self, action: Action, token: TokenId) -> Progress {
        self.0.extend(Move::of(action, token));
        Ok(())
    }
}

/// A real stack that holds the operators of a recorded position.
pub(super) fn stack_at(run: &Run, at: &Position) -> Storage<TokenId> {
    let mut tokens: Vec<_> = run.operators(at).collect();
    tokens.reverse();
    linked_stack(tokens)
}

fn linked_stack(bottom_first: Vec<TokenId>) -> Storage<TokenId> {
    let mut stack = Storage::new(StackKind::Linked, None);
    for token in bottom_first {
        // A linked stack is never full.
        let _ = stack.push(token);
    }
    stack
}

/// The simple method, with these changes.
pub(super) fn rules_with(overrides: &[Override]) -> ConversionRules {
    Settings {
        method: Some(Method::Simple),
        overrides: overrides.to_vec(),
        ..Settings::default()
    }
    .rules()
    .conversion
}

/// The yard between two symbols.
pub(crate) struct YardState {
    /// The stack, from its bottom.
    pub stack: Vec<TokenId>,
    /// The output, in the order written.
    pub output: Vec<TokenId>,
}

impl YardState {
    /// The yard as the run has it just before the symbol at `place`.
    pub fn before_symbol(run: &Run, place: u32) -> Self {
        let before = run.position(run.steps_on(0, place).start() - 1);
        let mut stack: Vec<_> = run.operators(&before).collect();
        stack.reverse();
        Self {
            stack,
            output: run.output(&before).to_vec(),
        }
    }

    /// What it becomes when the symbol at `place` is dealt with, under the simple method with these
    /// changes.
    pub fn after_symbol(self, run: &Run, place: u32, overrides: &[Override]) -> Self {
        let mut stack = linked_stack(self.stack);
        let mut output = self.output;
        let direction = run.settings.direction();
        let mut stop = StopAtSecondScan { has_scanned: false };
        let mut yard = Yard::new(
            &run.expression,
            direction,
            &mut stack,
            &mut output,
            Some(&mut stop),
        );
        let rest = run.expression.scan(direction).skip(place as usize);
        let _ = convert(rest, &mut yard, &rules_with(overrides));
        let mut left = Vec::new();
        while let Some(token) = stack.pop() {
            left.push(token);
        }
        left.reverse();
        Self {
            stack: left,
            output,
        }
    }
}

struct StopAtSecondScan {
    has_scanned: bool,
}

impl Observer for StopAtSecondScan {
    fn scans(&mut self, _token: Option<TokenId>) -> Progress {
        // An error is the only way that an observer has to end a run.
        if self.has_scanned {
            return Err(ErrorKind::Empty.at(0));
        }
        self.has_scanned = true;
        Ok(())
    }
}
