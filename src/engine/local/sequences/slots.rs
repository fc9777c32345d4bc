//! A set of places in the order, as one bit each.

#[derive(Clone)]
pub struct Slots(Vec<u64>);

impl Slots {
    pub fn new(count: usize) -> Self {
        Self(vec![0; count.div_ceil(64)])
    }

    #[inline(always)]
    pub fn insert(&mut self, slot: u32) {
        self.0[slot as usize / 64] |= 1 << (slot % 64);
    }

    #[inline(always)]
    pub fn remove(&mut self, slot: u32) {
        self.0[slot as usize / 64] &= !(1 << (slot % 64));
    }

    /// The last one below `slot`.
    #[inline(always)]
    pub fn before(&self, slot: u32) -> Option<u32> {
        let mut index = slot as usize / 64;
        let mut word = self.0[index] & ((1 << (slot % 64)) - 1);
        while word == 0 {
            index = index.checked_sub(1)?;
            word = self.0[index];
        }
        Some(64 * index as u32 + word.ilog2())
    }

    #[inline]
    pub fn last_first(&self) -> impl Iterator<Item = u32> {
        let (mut index, mut word) = (self.0.len(), 0_u64);
        std::iter::from_fn(move || {
            while word == 0 {
                index = index.checked_sub(1)?;
                word = self.0[index];
            }
            let bit = word.ilog2();
            word ^= 1 << bit;
            Some(64 * index as u32 + bit)
        })
    }

    /// Takes out the first one. None is below the word of `from`, and one is there or later.
    #[inline(always)]
    pub fn pop_first(&mut self, from: u32) -> u32 {
        let mut index = from as usize / 64;
        while self.0[index] == 0 {
            index += 1;
        }
        let word = self.0[index];
        self.0[index] = word & (word - 1);
        64 * index as u32 + word.trailing_zeros()
    }

    /// Takes out all, where none lies outside these two.
    pub fn clear(&mut self, first: u32, last: u32) {
        self.0[first as usize / 64..=last as usize / 64].fill(0);
    }
}
