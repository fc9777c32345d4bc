//! A list of values for each task, in compressed sparse row form.

use std::ops::Index;

use super::Id;

/// `lists[owner]` is a slice. The default has an empty list for every owner, and takes no memory.
#[derive(Clone, Debug)]
pub struct Grouped<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Grouped<T> {
    /// Groups `(owner, item)` pairs with a counting sort. Each list keeps the order of its pairs.
    pub fn new<I: Id>(owners: usize, pairs: impl Iterator<Item = (I, T)> + Clone) -> Self {
        let Some((_, first)) = pairs.clone().next() else { return Self::default() };
        let mut starts = vec![0_u32; owners + 1];
        pairs.clone().for_each(|(owner, _)| starts[owner.index() + 1] += 1);
        for owner in 0..owners {
            starts[owner + 1] += starts[owner];
        }
        let (mut next, mut items) = (starts.clone(), vec![first; starts[owners] as usize]);
        pairs.for_each(|(owner, item)| {
            items[next[owner.index()] as usize] = item;
            next[owner.index()] += 1;
        });
        Self { starts, items }
    }

    /// The items of all lists, by owner.
    pub fn all(&self) -> &[T] {
        &self.items
    }

    pub fn all_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}

impl<T> Default for Grouped<T> {
    fn default() -> Self {
        Self { starts: Vec::new(), items: Vec::new() }
    }
}

impl<I: Id, T> Index<I> for Grouped<T> {
    type Output = [T];

    #[inline]
    fn index(&self, owner: I) -> &[T] {
        match self.starts.get(owner.index()..owner.index() + 2) {
            Some(&[start, end]) => &self.items[start as usize..end as usize],
            _ => &[],
        }
    }
}
