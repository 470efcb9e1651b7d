//! Either kind of stack, chosen when the program runs.

use super::array_stack::ArrayStack;
use super::linked_stack::LinkedStack;
use super::stack::{Pushed, Stack};
use crate::syntax::ErrorKind;

choice! {
    /// How a stack stores its items.
    #[derive(Default)]
    pub(crate) enum StackKind {
        /// An array with a top index
        #[default]
        Array = "array",
        /// Nodes that each point to the one below
        Linked = "linked",
    }
}

#[derive(Debug)]
pub(crate) enum Storage<T> {
    Array(ArrayStack<T>),
    Linked(LinkedStack<T>),
}

impl<T> Storage<T> {
    /// Only an array can have a `capacity`.
    pub fn new(kind: StackKind, capacity: Option<u32>) -> Self {
        match kind {
            StackKind::Array => Self::Array(ArrayStack::new(capacity)),
            StackKind::Linked => Self::Linked(LinkedStack::new()),
        }
    }
}

impl<T> Stack<T> for Storage<T> {
    #[inline(always)]
    fn push(&mut self, item: T) -> Result<Pushed, ErrorKind> {
        match self {
            Self::Array(stack) => stack.push(item),
            Self::Linked(stack) => stack.push(item),
        }
    }

    fn pop(&mut self) -> Option<T> {
        match self {
            Self::Array(stack) => stack.pop(),
            Self::Linked(stack) => stack.pop(),
        }
    }

    fn peek(&self) -> Option<&T> {
        match self {
            Self::Array(stack) => stack.peek(),
            Self::Linked(stack) => stack.peek(),
        }
    }
}
