//! Sorts millions of rows into groups by a key, in a few bytes for each. No key is kept.

use std::hash::{BuildHasher, Hash, RandomState};

use hashbrown::HashTable;

/// The first item is never the next one of its group, so its number can stand for none.
const NO_NEXT: u32 = 0;

/// Items are numbered from 0. A group is known by its first item.
pub(crate) struct Groups {
    first: Vec<u32>,
    next: Vec<u32>,
}

impl Groups {
    /// An item with no key is a group by itself.
    pub fn by<K: Hash + Eq>(count: usize, key_of: impl Fn(usize) -> Option<K>) -> Self {
        let first = firsts(count, key_of);
        let mut next = vec![NO_NEXT; count];
        for item in (0..count).rev() {
            let head = first[item] as usize;
            if head != item {
                next[item] = next[head];
                next[head] = item as u32;
            }
        }
        Self { first, next }
    }

    pub fn first_of(&self, item: usize) -> usize {
        self.first[item] as usize
    }

    pub fn is_alone(&self, item: usize) -> bool {
        self.next[self.first_of(item)] == NO_NEXT
    }

    /// The first item of each group, in order.
    pub fn firsts(&self) -> impl Iterator<Item = usize> {
        (0..self.first.len()).filter(|&item| self.first_of(item) == item)
    }

    /// All the items of the group that this one is in, in order.
    pub fn members(&self, item: usize) -> impl Iterator<Item = usize> + Clone {
        std::iter::successors(Some(self.first_of(item)), |&item| {
            if self.next[item] != NO_NEXT {
                Some(self.next[item] as usize)
            } else {
                None
            }
        })
    }
}

/// The index of the first item that has the same key, for each item.
fn firsts<K: Hash + Eq>(count: usize, key_of: impl Fn(usize) -> Option<K>) -> Vec<u32> {
    let hasher = RandomState::new();
    let mut known = HashTable::new();
    let mut firsts: Vec<u32> = Vec::with_capacity(count);
    let mut key_before = None;
    for item in 0..count {
        let key = key_of(item);
        let first = if key.is_none() {
            item as u32
        } else if key == key_before {
            firsts[item - 1]
        } else {
            // The table holds only items' numbers, so it is told how to compare two and how to hash
            // one.
            let entry = known.entry(
                hasher.hash_one(&key),
                |other: &u32| key_of(*other as usize) == key,
                |other: &u32| hasher.hash_one(key_of(*other as usize)),
            );
            *entry.or_insert(item as u32).get()
        };
        firsts.push(first);
        key_before = key;
    }
    firsts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_keep_the_order_of_their_items() {
        let keys = [
            Some('b'),
            None,
            Some('a'),
            Some('b'),
            None,
            Some('b'),
            Some('b'),
        ];
        let groups = Groups::by(keys.len(), |item| keys[item]);
        let all: Vec<Vec<_>> = groups
            .firsts()
            .map(|it| groups.members(it).collect())
            .collect();
        assert_eq!(all, [vec![0, 3, 5, 6], vec![1], vec![2], vec![4]]);
        assert!(groups.is_alone(2) && !groups.is_alone(6));
    }
}
