//! A binary min-heap (Williams, 1964), which sifts to the bottom first (Floyd, 1964).
//!
//! The standard library's heap writes an entry in parts and reads it whole in wasm, which stalls the processor.

/// Entries of a key and two numbers, least key first.
#[derive(Clone, Default)]
pub struct MinHeap(Vec<(i64, u64)>);

impl MinHeap {
    #[inline(always)]
    pub fn push(&mut self, key: i64, first: u32, second: u32) {
        let numbers = u64::from(first) << 32 | u64::from(second);
        self.0.push((key, numbers));
        self.sift_up(self.0.len() - 1, key, numbers);
    }

    #[inline(always)]
    pub fn peek(&self) -> Option<(i64, u32, u32)> {
        self.0.first().map(|&(key, numbers)| (key, (numbers >> 32) as u32, numbers as u32))
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<(i64, u32, u32)> {
        let least = self.peek();
        self.remove_least();
        least
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    #[inline(always)]
    fn remove_least(&mut self) {
        let Some((key, numbers)) = self.0.pop().filter(|_| !self.0.is_empty()) else { return };
        let (entries, mut hole, mut left) = (&mut self.0[..], 0, 1);
        while left < entries.len() - 1 {
            let child = left + usize::from(entries[left + 1].0 <= entries[left].0);
            (entries[hole], hole, left) = (entries[child], child, 2 * child + 1);
        }
        if left < entries.len() {
            (entries[hole], hole) = (entries[left], left);
        }
        self.sift_up(hole, key, numbers);
    }

    /// Puts an entry into a hole, or as far above it as its key allows.
    #[inline(always)]
    fn sift_up(&mut self, mut hole: usize, key: i64, numbers: u64) {
        let entries = &mut self.0[..];
        while hole > 0 && key < entries[(hole - 1) / 2].0 {
            (entries[hole], hole) = (entries[(hole - 1) / 2], (hole - 1) / 2);
        }
        entries[hole] = (key, numbers);
    }
}
