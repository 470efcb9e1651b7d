//! A stack of nodes, each of which points to the one below it. It is never full.

use super::stack::{Pushed, Stack};
use crate::syntax::ErrorKind;

#[derive(Debug)]
pub(crate) struct LinkedStack<T> {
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
    fn push(&mut self, item: T) -> Result<Pushed, ErrorKind> {
        let below = self.top.take();
        self.top = Some(Box::new(Node { item, below }));
        Ok(Pushed::AtOnce)
    }

    fn pop(&mut self) -> Option<T> {
        let node = self.top.take()?;
        self.top = node.below;
        Some(node.item)
    }

    fn peek(&self) -> Option<&T> {
        self.top.as_ref().map(|node| &node.item)
    }
}

/// Frees the nodes in a loop. Rust's own way would recurse once for each, and a deep stack would
/// crash it.
impl<T> Drop for LinkedStack<T> {
    fn drop(&mut self) {
        self.clear();
    }
}
