//! A tournament tree (Knuth, The Art of Computer Programming, 5.4.1): the least of some changing keys.

use std::marker::PhantomData;

use crate::graph::Id;

/// A binary tree whose every node holds the least key below it. A change costs O(log keys).
#[derive(Clone)]
pub struct TournamentTree<I> {
    nodes: Vec<(i64, u32)>,
    id: PhantomData<fn(I)>,
}

impl<I: Id> TournamentTree<I> {
    /// The key of an entry that `least` ignores. Every entry starts with it.
    pub const ABSENT: i64 = i64::MAX;

    pub fn new(count: usize) -> Self {
        Self { nodes: vec![(Self::ABSENT, 0); 2 * count.max(1)], id: PhantomData }
    }

    #[inline]
    pub fn set(&mut self, id: I, key: i64) {
        let mut place = self.nodes.len() / 2 + id.index();
        let mut winner = (key, id.index() as u32);
        while place > 1 {
            self.nodes[place] = winner;
            let rival = self.nodes[place ^ 1];
            winner = std::hint::select_unpredictable(rival.0 < winner.0, rival, winner);
            place /= 2;
        }
        self.nodes[1] = winner;
    }

    pub fn key(&self, id: I) -> i64 {
        self.nodes[self.nodes.len() / 2 + id.index()].0
    }

    #[inline]
    pub fn least(&self) -> Option<(i64, I)> {
        let (key, index) = self.nodes[1];
        (key != Self::ABSENT).then(|| (key, I::new(index as usize)))
    }
}
