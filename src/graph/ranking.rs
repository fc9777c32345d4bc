//! Stable sorting by a key, or by a comparison.
//!
//! All callers share these sorts, since each instantiation of a generic sort makes the wasm module larger.

use std::cmp::Ordering;

use super::Id;

const DIGIT_BITS: u32 = 11;
/// Fewer keys than a digit has values are sorted faster by comparing them.
const DIGITS: usize = 1 << DIGIT_BITS;

/// The indices of `keys` by rising key, and by rising index among equals.
pub fn ranked<I: Id>(keys: impl Iterator<Item = i64>) -> Vec<I> {
    indices_by_digits(keys.collect()).into_iter().map(|index| I::new(index as usize)).collect()
}

/// The same for names, in byte order.
pub fn ranked_by_name<'a, I: Id>(names: impl Iterator<Item = &'a str>) -> Vec<I> {
    sorted_indices(names).map(I::new).collect()
}

/// The items by rising key. Ties keep their order.
pub fn sorted_by<T: Copy>(items: &[T], key: &dyn Fn(T) -> i64) -> Vec<T> {
    let order = indices_by_digits(items.iter().map(|&item| key(item)).collect());
    order.into_iter().map(|index| items[index as usize]).collect()
}

/// The same for keys of 128 bits.
pub fn sorted_by_wide<T: Copy>(items: &[T], key: &dyn Fn(T) -> i128) -> Vec<T> {
    sorted_indices(items.iter().map(|&item| key(item))).map(|index| items[index]).collect()
}

/// The items by rising key, with only the first of each key.
pub fn distinct_by<T: Copy>(items: &[T], key: &dyn Fn(T) -> i64) -> Vec<T> {
    let mut items = sorted_by(items, key);
    items.dedup_by_key(|item| key(*item));
    items
}

/// Least-significant-digit radix sort (Knuth, volume 3, 5.2.5), in O(keys · digits of their range).
fn indices_by_digits(keys: Vec<i64>) -> Vec<u32> {
    if keys.len() < DIGITS {
        return sorted_indices(keys.into_iter()).map(|index| index as u32).collect();
    }
    let mut order: Vec<u32> = (0..keys.len() as u32).collect();
    if keys.is_sorted() {
        return order;
    }
    let least = keys.iter().copied().fold(i64::MAX, i64::min);
    let varying = keys.iter().fold(0, |bits, key| bits | key.abs_diff(least));
    let mut next = order.clone();
    for shift in (varying.trailing_zeros()..=varying.ilog2()).step_by(DIGIT_BITS as usize) {
        let digit = |key: i64| (key.abs_diff(least) >> shift) as usize % DIGITS;
        let mut places = vec![0_u32; DIGITS + 1];
        keys.iter().for_each(|&key| places[digit(key) + 1] += 1);
        (0..DIGITS).for_each(|at| places[at + 1] += places[at]);
        for &index in &order {
            let place = &mut places[digit(keys[index as usize])];
            next[*place as usize] = index;
            *place += 1;
        }
        std::mem::swap(&mut order, &mut next);
    }
    order
}

fn sorted_indices<K: Ord>(keys: impl Iterator<Item = K>) -> impl Iterator<Item = usize> {
    let mut pairs: Vec<(K, u32)> = keys.zip(0..).collect();
    pairs.sort_unstable();
    pairs.into_iter().map(|(_, index)| index as usize)
}

/// Ties keep their order.
pub fn sorted_with<T>(items: Vec<T>, compare: fn(&T, &T) -> Ordering) -> Vec<T> {
    let order = indices_in_order(items.len(), &|a, b| compare(&items[a], &items[b]));
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    order.into_iter().filter_map(|index| items[index].take()).collect()
}

fn indices_in_order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::{DIGITS, sorted_by};

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(24))]

        #[test]
        fn many_keys_of_any_range_are_sorted_as_a_stable_sort_does(
            keys in prop::collection::vec(any::<i64>(), DIGITS..DIGITS + 50),
            (dropped, zeros) in (0..64_u32, 0..3_u32),
        ) {
            let mut items: Vec<_> = keys.into_iter().map(|key| key >> dropped << zeros).enumerate().collect();
            let sorted = sorted_by(&items, &|item| item.1);
            items.sort_by_key(|item| item.1);
            prop_assert_eq!(sorted, items);
        }
    }
}
