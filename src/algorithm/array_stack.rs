//! A stack in an array, with the top at the highest index in use.

use super::stack::{Pushed, Stack};
use crate::syntax::ErrorKind;

/// A growing array starts this small so that a classroom example is enough to make it grow.
pub(crate) const FIRST_SLOTS: u32 = 2;

/// The largest fixed array. It is allocated whole.
pub(crate) const MAX_CAPACITY: u32 = 1_000_000;

#[derive(Debug)]
pub(crate) struct ArrayStack<T> {
    /// The array. Its length is the top index plus one, and it is never left to grow by itself.
    items: Vec<T>,
    slots: u32,
    is_fixed: bool,
}

impl<T> ArrayStack<T> {
    /// Makes an empty stack. With no capacity, the array doubles whenever it is full.
    pub fn new(capacity: Option<u32>) -> Self {
        let slots = capacity.unwrap_or(FIRST_SLOTS);
        Self {
            items: Vec::with_capacity(slots as usize),
            slots,
            is_fixed: capacity.is_some(),
        }
    }

    #[cold]
    fn grow(&mut self) -> Result<Pushed, ErrorKind> {
        if self.is_fixed {
            return Err(ErrorKind::Overflow {
                capacity: self.slots,
            });
        }
        self.slots *= 2;
        let mut larger = Vec::with_capacity(self.slots as usize);
        larger.append(&mut self.items);
        self.items = larger;
        Ok(Pushed::AfterGrowing)
    }
}

impl<T> Stack<T> for ArrayStack<T> {
    #[inline(always)]
    fn push(&mut self, item: T) -> Result<Pushed, ErrorKind> {
        let pushed = if self.items.len() < self.slots as usize {
            Pushed::AtOnce
        } else {
            self.grow()?
        };
        self.items.push(item);
        Ok(pushed)
    }

    fn pop(&mut self) -> Option<T> {
        self.items.pop()
    }

    fn peek(&self) -> Option<&T> {
        self.items.last()
    }
}
