//! One priority queue and one sort for the whole solver: each further kind would add to the wasm download.

use std::collections::BinaryHeap;

/// Entries of a key and two numbers, least first.
#[derive(Clone, Default)]
pub struct Queue(BinaryHeap<i128>);

impl Queue {
    /// Packed into one integer, entries compare without branches.
    pub fn push(&mut self, key: i64, first: u32, second: u32) {
        self.0.push(!(i128::from(key) << 64 | i128::from(first) << 32 | i128::from(second)));
    }

    pub fn peek(&self) -> Option<(i64, u32, u32)> {
        self.0.peek().copied().map(unpack)
    }

    pub fn pop(&mut self) -> Option<(i64, u32, u32)> {
        self.0.pop().map(unpack)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}

fn unpack(entry: i128) -> (i64, u32, u32) {
    ((!entry >> 64) as i64, (!entry >> 32) as u32, !entry as u32)
}

/// The items by rising key. Ties keep their order.
pub fn sorted_by<T: Copy>(items: &[T], key: &dyn Fn(T) -> i64) -> Vec<T> {
    let mut keys: Vec<(i64, u32)> = items.iter().map(|&item| key(item)).zip(0..).collect();
    keys.sort_unstable();
    keys.into_iter().map(|(_, index)| items[index as usize]).collect()
}
