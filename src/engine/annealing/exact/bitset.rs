//! Sets of up to 64 small numbers, as the bits of a word.

/// A set of tasks, machines or disks. Machines and disks are numbered by their rank in speed, so the lowest
/// bit is the fastest.
pub type BitSet = u64;

/// In rising order.
pub fn members(mut set: BitSet) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        first
    })
}

/// The least member of a set that is not empty.
pub fn first(set: BitSet) -> usize {
    set.trailing_zeros() as usize
}
