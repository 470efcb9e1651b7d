//! The stack and the output of a conversion, and the moves between them. Each move is told to the
//! observer.

use super::observer::{Action, Observer, Progress};
use super::stack::{Pushed, Stack};
use super::storage::Storage;
use crate::syntax::{Direction, Error, Expression, Role, TokenId};

pub(crate) struct Yard<'a> {
    expression: &'a Expression,
    direction: Direction,
    pub stack: &'a mut Storage<TokenId>,
    output: &'a mut Vec<TokenId>,
    /// Whoever is told of each action, or `None` when only the result is wanted.
    observer: Option<&'a mut dyn Observer>,
    /// The token being worked on. `None` once the input has ended.
    pub scanned: Option<TokenId>,
    /// Whether anything has been popped since the scan last moved on.
    pub has_popped: bool,
    /// The old top, while the no-peek method holds it to look at it.
    lifted: Option<TokenId>,
}

impl<'a> Yard<'a> {
    pub fn new(
        expression: &'a Expression,
        direction: Direction,
        stack: &'a mut Storage<TokenId>,
        output: &'a mut Vec<TokenId>,
        observer: Option<&'a mut dyn Observer>,
    ) -> Self {
        Self {
            expression,
            direction,
            stack,
            output,
            observer,
            scanned: None,
            has_popped: false,
            lifted: None,
        }
    }

    pub fn expression(&self) -> &Expression {
        self.expression
    }

    pub fn direction(&self) -> Direction {
        self.direction
    }

    pub fn role(&self, token: TokenId) -> Role {
        let role = self.expression.role(token, self.direction);
        // From the right, a function comes after its arguments. Like an operand, it has nothing to
        // wait for.
        if role == Role::Trailing && self.expression.is_call(token) {
            Role::Operand
        } else {
            role
        }
    }

    pub fn top(&self) -> Option<TokenId> {
        self.stack.peek().copied()
    }

    /// Whether there is an operator on top, and not a bracket or nothing.
    pub fn top_is_in_group(&self) -> bool {
        self.top()
            .is_some_and(|top| !self.expression.kind(top).is_bracket())
    }

    pub fn top_is_function(&self) -> bool {
        self.top().is_some_and(|top| self.expression.is_call(top))
    }

    /// Moves the scan on to a token or, with `None`, to the end of the input.
    pub(super) fn scan(&mut self, token: Option<TokenId>) -> Progress {
        if token != self.scanned {
            self.scanned = token;
            self.has_popped = false;
        }
        match &mut self.observer {
            Some(observer) => observer.scans(token),
            None => Ok(()),
        }
    }

    pub fn output(&mut self, token: TokenId) -> Progress {
        self.write(token, Action::Output)
    }

    #[inline(always)]
    pub fn push(&mut self, token: TokenId) -> Progress {
        let pushed = self
            .stack
            .push(token)
            .map_err(|overflow| overflow.at(token))?;
        if let (Pushed::AfterGrowing, Some(observer)) = (pushed, &mut self.observer) {
            observer.stack_grows();
        }
        self.report(Action::Push, token)
    }

    #[inline(always)]
    pub fn pop_to_output(&mut self) -> Progress {
        self.has_popped = true;
        if let Some(lifted) = self.lifted.take() {
            return self.write(lifted, Action::Release);
        }
        match self.stack.pop() {
            Some(top) => self.write(top, Action::Pop),
            None => Ok(()),
        }
    }

    /// Drops the opening bracket on top of the stack, together with the scanned `closing` one.
    pub fn discard_brackets(&mut self, closing: TokenId) -> Progress {
        match self.stack.pop() {
            Some(opening) => self.report(Action::Discard, opening),
            None => self.skip(closing),
        }
    }

    pub fn skip(&mut self, token: TokenId) -> Progress {
        self.report(Action::Skip, token)
    }

    /// Pops the top only to look at it. It is held until a comparison says where it goes.
    pub(super) fn lift(&mut self) -> Result<Option<TokenId>, Error> {
        self.lifted = self.stack.pop();
        if let Some(top) = self.lifted {
            self.report(Action::Lift, top)?;
        }
        Ok(self.lifted)
    }

    /// Reports a comparison which shows that `top` must be popped.
    pub(super) fn top_must_go(&mut self, top: TokenId) -> Progress {
        self.report(Action::CompareAndPop, top)
    }

    /// Reports a comparison which shows that `top` must wait. If it was lifted, it goes back on the
    /// stack.
    pub(super) fn top_must_wait(&mut self, top: TokenId) -> Progress {
        self.report(Action::CompareAndKeep, top)?;
        if self.lifted.take().is_some() {
            self.stack.push(top).map_err(|overflow| overflow.at(top))?;
            self.report(Action::PushBack, top)?;
        }
        Ok(())
    }

    /// Adds a token to the output. `action` says where it came from.
    pub fn write(&mut self, token: TokenId, action: Action) -> Progress {
        self.output.push(token);
        self.report(action, token)
    }

    fn report(&mut self, action: Action, token: TokenId) -> Progress {
        match &mut self.observer {
            Some(observer) => observer.acts(action, token),
            None => Ok(()),
        }
    }
}
