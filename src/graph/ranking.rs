//! Stable sorting by a key, or by a comparison.
//!
//! All callers share these sorts, since each instantiation of a generic sort makes the wasm module larger.

use std::cmp::Ordering;

use super::Id;

/// The indices of `keys` by rising key, and by rising index among equals.
pub fn ranked<I: Id>(keys: impl Iterator<Item = i64>) -> Vec<I> {
    sorted_indices(keys).map(I::new).collect()
}

/// The same for names, in byte order.
pub fn ranked_by_name<'a, I: Id>(names: impl Iterator<Item = &'a str>) -> Vec<I> {
    sorted_indices(names).map(I::new).collect()
}

/// The items by rising key. Ties keep their order.
pub fn sorted_by<T: Copy>(items: &[T], key: &dyn Fn(T) -> i64) -> Vec<T> {
    sorted_indices(items.iter().map(|&item| key(item))).map(|index| items[index]).collect()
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
