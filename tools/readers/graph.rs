//! What the model's calendars use of `graph`. The core's own would bring its ids and their serialisation along.

pub fn sorted_by<T: Copy>(items: &[T], key: &dyn Fn(T) -> i64) -> Vec<T> {
    let mut sorted = items.to_vec();
    sorted.sort_by_key(|&item| key(item));
    sorted
}
