//! The shunting-yard algorithm, one step at a time.
//!
//! Scanning from the left it gives postfix. Scanning from the right, with the brackets' roles swapped, it gives
//! prefix from its last token to its first.

use super::stack::Stack;
use super::{Action, Event, Method, Mistake, Rules, Settings};
use crate::syntax::{Error, ErrorKind, Expression, Role, TokenId};

/// How far the work on the scanned token has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Fresh,
    Popped,
    MustPop,
    MustStop,
    /// The brackets of a call have been dropped, and its function is on top.
    CallEnded,
}

/// Its methods are all inlined, so that a batch run keeps it in registers.
pub(super) struct Converter<'a, S> {
    expression: &'a Expression,
    stack: &'a mut S,
    rules: Rules,
    from_right: bool,
    /// Whether brackets and signs are compared by their numbers too, as in the dual method.
    compares_all: bool,
    peeks: bool,
    place: u32,
    /// The place at which the scan meets the end, or the expression's fault.
    stop: u32,
    state: State,
    lifted: Option<TokenId>,
    /// A bracket that has been written out by mistake, and so must not be again.
    kept: Option<TokenId>,
}

type Step = Result<Event, Error>;

impl<'a, S: Stack<TokenId>> Converter<'a, S> {
    #[inline(always)]
    pub fn new(expression: &'a Expression, settings: &Settings, stack: &'a mut S) -> Self {
        stack.clear();
        let (from_right, method, count) = (settings.scans_from_right(), settings.method(), expression.count());
        let stop = match expression.error() {
            None => count,
            Some(error) if !from_right => error.at,
            Some(error) => count.saturating_sub(expression.culprit(error) + 1),
        };
        Self {
            expression,
            stack,
            rules: settings.rules,
            from_right,
            compares_all: method == Method::Dual && !from_right,
            peeks: method != Method::NoPeek,
            place: 0,
            stop,
            state: State::Fresh,
            lifted: None,
            kept: None,
        }
    }

    /// Itself, as `Ok` if it is the simple method from the left with the right rules.
    #[inline(always)]
    pub fn into_plain(self) -> Result<Self, Self> {
        let is_plain = self.rules == Rules::RIGHT && !self.from_right && !self.compares_all && self.peeks;
        if is_plain {
            Ok(Self { rules: Rules::RIGHT, from_right: false, compares_all: false, peeks: true, ..self })
        } else {
            Err(self)
        }
    }

    /// Takes every step, and keeps only the output.
    #[inline(always)]
    pub fn finish(mut self, output: &mut Vec<TokenId>) -> Result<(), Error> {
        loop {
            let event = self.step()?;
            if event.action.writes() {
                output.push(event.subject);
            } else if event.action == Action::Finish {
                return Ok(());
            }
        }
    }

    pub fn place(&self) -> u32 {
        self.place
    }

    pub fn change_rules(&mut self, rules: Rules) {
        self.rules = rules;
    }

    pub fn slots(&self) -> u32 {
        self.stack.slots()
    }

    /// Takes one step. The last is `Finish`, or an error.
    #[inline(always)]
    pub fn step(&mut self) -> Step {
        if self.place == self.stop {
            return self.flush();
        }
        let id = if self.from_right { self.expression.count() - 1 - self.place } else { self.place };
        let role = self.expression.role(id, self.from_right);
        if self.rules != Rules::RIGHT
            && let Some(event) = self.mishandle_bracket(id, role)
        {
            return Ok(event);
        }
        match role {
            Role::Operand => Ok(self.advance(Action::Output, id)),
            Role::Idle => Ok(self.advance(Action::Skip, id)),
            Role::Closes | Role::Comma => self.unwind(id, role),
            Role::Opens | Role::Leading if !self.compares_all => self.settle(id, role),
            Role::Trailing if self.expression.is_call(id) => self.settle(id, role),
            Role::Binary | Role::Trailing | Role::Opens | Role::Leading => self.contest(id, role),
        }
    }

    #[inline(always)]
    fn event(&self, action: Action, subject: TokenId) -> Event {
        Event::new(action, subject, self.place)
    }

    /// The last step for the scanned token.
    #[inline(always)]
    fn advance(&mut self, action: Action, subject: TokenId) -> Event {
        let event = self.event(action, subject);
        self.place += 1;
        self.state = State::Fresh;
        event
    }

    #[inline(always)]
    fn pop(&mut self, action: Action, top: TokenId) -> Event {
        self.stack.pop();
        self.event(action, top)
    }

    /// An operator pops whatever must be worked out before it.
    #[inline(always)]
    fn contest(&mut self, id: TokenId, role: Role) -> Step {
        let Some(top) = self.lifted.or(self.stack.peek().copied()) else { return self.settle(id, role) };
        match self.state {
            State::MustPop => {
                self.state = State::Popped;
                Ok(if self.lifted.take().is_some() {
                    self.event(Action::Release, top)
                } else {
                    self.pop(Action::Pop, top)
                })
            }
            State::MustStop if self.lifted.take().is_some() => {
                self.stack.push(top).map_err(|overflow| overflow.at(id))?;
                Ok(self.event(Action::PushBack, top))
            }
            State::MustStop => self.settle(id, role),
            _ if !self.peeks && self.lifted.is_none() => {
                self.lifted = Some(top);
                Ok(self.pop(Action::Lift, top))
            }
            state => match (self.expression.operator(top), self.expression.operator(id)) {
                (None, _) if self.peeks && !self.compares_all => self.settle(id, role),
                (Some(waiting), Some(incoming)) if role != Role::Leading => {
                    Ok(self.compare(top, self.rules.pops(waiting, incoming, self.from_right, state == State::Popped)))
                }
                _ => Ok(self.compare(top, false)),
            },
        }
    }

    #[inline(always)]
    fn compare(&mut self, top: TokenId, pops: bool) -> Event {
        self.state = if pops { State::MustPop } else { State::MustStop };
        self.event(if pops { Action::CompareAndPop } else { Action::CompareAndKeep }, top)
    }

    /// With nothing left to pop, the token waits on the stack, unless its operand is already complete.
    #[inline(always)]
    fn settle(&mut self, id: TokenId, role: Role) -> Step {
        if role == Role::Trailing {
            return Ok(self.advance(Action::Output, id));
        }
        self.stack.push(id).map_err(|overflow| overflow.at(id))?;
        Ok(self.advance(Action::Push, id))
    }

    /// A closing bracket or a comma pops down to the bracket that opened the group.
    #[inline(always)]
    fn unwind(&mut self, id: TokenId, role: Role) -> Step {
        let Some(&top) = self.stack.peek() else {
            // Only a mistake, or a scan from the right over malformed input, finds no bracket.
            return self.expression.well_formed().map(|()| self.advance(Action::Skip, id));
        };
        let at_bracket = self.expression.kind(top).is_bracket();
        if self.state == State::CallEnded {
            self.stack.pop();
            Ok(self.advance(Action::Pop, top))
        } else if self.compares_all && role == Role::Closes && matches!(self.state, State::Fresh | State::Popped) {
            Ok(self.compare(top, !at_bracket))
        } else if !at_bracket {
            self.state = State::Popped;
            Ok(self.pop(Action::Pop, top))
        } else if role == Role::Comma {
            Ok(self.advance(Action::Skip, id))
        } else {
            Ok(self.discard(top))
        }
    }

    #[inline(always)]
    fn discard(&mut self, bracket: TokenId) -> Event {
        self.stack.pop();
        self.state = match self.stack.peek() {
            Some(_) if self.rules.has(Mistake::PopPastBracket) => State::Popped,
            Some(&below) if self.expression.is_call(below) => State::CallEnded,
            _ => return self.advance(Action::Discard, bracket),
        };
        self.event(Action::Discard, bracket)
    }

    #[inline(always)]
    fn mishandle_bracket(&mut self, id: TokenId, role: Role) -> Option<Event> {
        if !matches!(role, Role::Opens | Role::Closes) {
            return None;
        }
        if self.rules.has(Mistake::BracketsIgnored) {
            return Some(self.advance(Action::Skip, id));
        }
        let group_is_out = || self.stack.peek().is_none_or(|&top| self.expression.kind(top).is_bracket());
        let due =
            self.rules.has(Mistake::BracketsKept) && self.kept != Some(id) && (role == Role::Opens || group_is_out());
        due.then(|| {
            self.kept = Some(id);
            self.event(Action::Output, id)
        })
    }

    /// At the end, whatever still waits goes to the output.
    #[inline(always)]
    fn flush(&mut self) -> Step {
        self.expression.well_formed()?;
        match self.stack.peek() {
            Some(_) if self.rules.has(Mistake::NoFlush) => Ok(self.event(Action::Finish, 0)),
            Some(_) if self.rules.has(Mistake::FlushBottomFirst) => self.pop_bottom(),
            Some(&top) => Ok(self.pop(Action::Pop, top)),
            None => Ok(self.event(Action::Finish, 0)),
        }
    }

    /// No stack can give up its bottom, so this turns it over first, once.
    #[inline(always)]
    fn pop_bottom(&mut self) -> Step {
        if self.state == State::Fresh {
            self.state = State::Popped;
            let top_first: Vec<_> = std::iter::from_fn(|| self.stack.pop()).collect();
            top_first.into_iter().try_for_each(|id| self.stack.push(id)).map_err(|full: ErrorKind| full.at(0))?;
        }
        let bottom = self.stack.pop().unwrap_or_default();
        Ok(self.event(Action::PopBottom, bottom))
    }
}
