//! One step of a run, as the panes see it.

use ratatui::style::Style;

use crate::explain::Terms;
use crate::machine::{Action, Position, Run, Task};
use crate::syntax::TokenId;
use crate::ui::theme::{BAD, FAINT, token_style};

pub(crate) struct Scene<'a> {
    pub run: &'a Run,
    pub terms: Terms<'a>,
    pub at: Position,
    pub task: Task,
    /// The place in the scan that the cursor is at. It may be one past the last token.
    pub place: Option<u32>,
    /// Whether the step just taken is marked where it moved things to.
    pub marks_move: bool,
}

impl<'a> Scene<'a> {
    pub fn new(run: &'a Run, step: usize) -> Self {
        let at = run.position(step);
        let place = at.event.filter(|event| event.action != Action::Begin).map(|event| event.place);
        Self { run, terms: Terms::brief(run), at, task: run.task(step), place, marks_move: true }
    }

    /// The machine after `step`, with the cursor already on the token of a later one, which someone is to foretell.
    pub fn before(run: &'a Run, step: usize, asked: usize) -> Self {
        Self { place: Self::new(run, asked).place, marks_move: false, ..Self::new(run, step) }
    }

    /// What the step did, if it is to be marked.
    pub fn action(&self) -> Option<Action> {
        self.at.action().filter(|_| self.marks_move)
    }

    pub fn cursor(&self) -> Option<TokenId> {
        self.run.token_at(self.task, self.place?)
    }

    /// The token at fault, once the run has met the fault.
    pub fn culprit(&self) -> Option<TokenId> {
        let error = self.run.error.filter(|_| self.action() == Some(Action::Fault))?;
        Some(self.run.expression.culprit(error))
    }

    /// The token at an index from the left, among those that this phase scans.
    pub fn token_from_left(&self, index: usize) -> (u32, TokenId) {
        let place = self.index_of(index as u32) as u32;
        (place, self.run.token_at(self.task, place).unwrap_or(0))
    }

    /// Turns a place in the scan into an index from the left, or back.
    pub fn index_of(&self, place: u32) -> usize {
        let last = self.run.length(self.task).saturating_sub(1);
        (if self.run.settings.scans_from_right() { last.saturating_sub(place) } else { place.min(last) }) as usize
    }

    /// A token's colour, marked if the cursor or the fault is on it, and receding once it has been scanned.
    pub fn scanned_style(&self, place: u32, id: TokenId) -> Style {
        let style = token_style(self.run.expression.kind(id));
        match self.place {
            _ if self.culprit() == Some(id) => BAD.reversed(),
            Some(cursor) if cursor == place => style.reversed(),
            Some(cursor) if cursor > place => FAINT,
            _ => style,
        }
    }
}
