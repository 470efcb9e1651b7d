//! Lets other rules take over a right conversion part way through.

use super::position::Position;
use super::rules::Override;
use super::run::Run;
use super::settings::{Method, Settings};
use crate::algorithm::{ConversionRules, Stack, StackKind, Storage};
use crate::syntax::TokenId;

/// A real stack that holds the operators of a recorded position.
pub(super) fn stack_at(run: &Run, at: &Position) -> Storage<TokenId> {
    let top_first: Vec<_> = run.operators(at).collect();
    let mut stack = Storage::new(StackKind::Linked, None);
    for token in top_first.into_iter().rev() {
        // A linked stack is never full.
        let _ = stack.push(token);
    }
    stack
}

/// The simple method, with these changes.
pub(super) fn rules_with(overrides: &[Override]) -> ConversionRules {
    Settings { method: Some(Method::Simple), overrides: overrides.to_vec(), ..Settings::default() }.rules().conversion
}
