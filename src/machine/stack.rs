//! Two stacks behind one trait: an array with a top index, and linked nodes.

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

/// A growing array starts this small so that a classroom example is enough to make it grow.
pub(super) const FIRST_SLOTS: u32 = 2;

/// The largest fixed array. It is allocated whole.
pub(crate) const MAX_CAPACITY: u32 = 1_000_000;

pub(super) trait Stack<T> {
    /// Fails with an overflow when there is no room.
    fn push(&mut self, item: T) -> Result<(), ErrorKind>;
    fn pop(&mut self) -> Option<T>;
    fn peek(&self) -> Option<&T>;
    /// How many items fit before the storage must be copied; 0 for storage that never is.
    fn slots(&self) -> u32;

    fn clear(&mut self) {
        while self.pop().is_some() {}
    }
}

#[derive(Debug)]
pub(super) struct ArrayStack<T> {
    /// Its length is the top index plus one. It is never left to grow by itself.
    items: Vec<T>,
    slots: u32,
    fixed: bool,
}

impl<T> ArrayStack<T> {
    pub fn new(capacity: Option<u32>) -> Self {
        let slots = capacity.unwrap_or(FIRST_SLOTS);
        Self { items: Vec::with_capacity(slots as usize), slots, fixed: capacity.is_some() }
    }

    #[cold]
    fn grow(&mut self) -> Result<(), ErrorKind> {
        if self.fixed {
            return Err(ErrorKind::Overflow { capacity: self.slots });
        }
        self.slots *= 2;
        let mut larger = Vec::with_capacity(self.slots as usize);
        larger.append(&mut self.items);
        self.items = larger;
        Ok(())
    }
}

impl<T> Stack<T> for ArrayStack<T> {
    #[inline(always)]
    fn push(&mut self, item: T) -> Result<(), ErrorKind> {
        if self.items.len() == self.slots as usize {
            self.grow()?;
        }
        self.items.push(item);
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Option<T> {
        self.items.pop()
    }

    #[inline]
    fn peek(&self) -> Option<&T> {
        self.items.last()
    }

    fn slots(&self) -> u32 {
        self.slots
    }
}

#[derive(Debug)]
pub(super) struct LinkedStack<T> {
    top: Option<Box<Node<T>>>,
}

#[derive(Debug)]
struct Node<T> {
    item: T,
    below: Option<Box<Node<T>>>,
}

impl<T> LinkedStack<T> {
    pub fn new() -> Self {
        Self { top: None }
    }
}

impl<T> Stack<T> for LinkedStack<T> {
    fn push(&mut self, item: T) -> Result<(), ErrorKind> {
        self.top = Some(Box::new(Node { item, below: self.top.take() }));
        Ok(())
    }

    fn pop(&mut self) -> Option<T> {
        let Node { item, below } = *self.top.take()?;
        self.top = below;
        Some(item)
    }

    fn peek(&self) -> Option<&T> {
        self.top.as_ref().map(|node| &node.item)
    }

    fn slots(&self) -> u32 {
        0
    }
}

/// Unlinks node by node: the default drop would recurse once for each.
impl<T> Drop for LinkedStack<T> {
    fn drop(&mut self) {
        self.clear();
    }
}

/// Whichever stack the settings ask for.
#[derive(Debug)]
pub(super) enum AnyStack<T> {
    Array(ArrayStack<T>),
    Linked(LinkedStack<T>),
}

impl<T> AnyStack<T> {
    pub fn new(settings: &super::Settings) -> Self {
        match settings.stack {
            StackKind::Array => Self::Array(ArrayStack::new(settings.capacity)),
            StackKind::Linked => Self::Linked(LinkedStack::new()),
        }
    }
}

/// Evaluates `$body` with `$stack` bound to the concrete stack, so that the machines are compiled for each kind.
macro_rules! with_stack {
    ($any:expr, |$stack:ident| $body:expr) => {
        match $any {
            AnyStack::Array($stack) => $body,
            AnyStack::Linked($stack) => $body,
        }
    };
}
pub(super) use with_stack;
