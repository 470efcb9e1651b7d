//! What a stack can do, however it stores its items.

use crate::syntax::ErrorKind;

/// Last in, first out.
pub(crate) trait Stack<T> {
    /// Puts an item on top. It fails with an overflow when there is no room.
    fn push(&mut self, item: T) -> Result<Pushed, ErrorKind>;

    /// Takes the top item off, unless the stack is empty.
    fn pop(&mut self) -> Option<T>;

    /// Looks at the top item, and leaves it there.
    fn peek(&self) -> Option<&T>;

    fn clear(&mut self) {
        while self.pop().is_some() {}
    }
}

/// What a push cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pushed {
    AtOnce,
    /// Every item had to be copied to a larger array first.
    AfterGrowing,
}
