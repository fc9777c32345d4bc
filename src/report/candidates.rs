//! Picks the changes that are worth scheduling again, by how much each would shorten the critical path.
//!
//! A path that avoids a task or a link skips its place in the topological order: along another link, or by
//! starting after it or ending before it. One pass in that order keeps the longest path that arrives at each later
//! place, in O((tasks + links) · log tasks).

use crate::graph::{Grouped, IdVec, TaskId};
use crate::model::{Link, Model};
use crate::timing::LongestPaths;

/// By how much the critical path would be shorter without each task, and without each link of one critical path.
pub struct Detours {
    of_tasks: IdVec<TaskId, i64>,
    of_links: Vec<((TaskId, TaskId), i64)>,
}

impl Detours {
    pub fn new(model: &Model, paths: &LongestPaths) -> Self {
        let (order, durations) = (model.dag.order(), &model.durations);
        let links_from = Grouped::new(order.len(), model.network().all_links().map(|link| (link.from, link)));
        let through = |link: &Link| {
            paths.heads[link.from]
                + link.offset(durations[link.from], durations[link.to])
                + paths.tails_from_start[link.to]
        };
        let from_release = |task| model.side.window(task).earliest_start + paths.tails_from_start[task];
        let mut places = IdVec::filled(0, order.len());
        let mut arriving = SuffixMaximum(vec![0; order.len()]);
        for (place, &task) in order.iter().enumerate() {
            places[task] = place;
            arriving.raise(place, from_release(task));
        }
        let mut on_path = order.iter().copied().find(|&task| from_release(task) == paths.length);
        let (mut detours, mut longest_ended) =
            (Self { of_tasks: IdVec::filled(0, order.len()), of_links: Vec::new() }, 0);
        for (place, &task) in order.iter().enumerate() {
            detours.of_tasks[task] = paths.length - arriving.max_from(place + 1).max(longest_ended);
            longest_ended = longest_ended.max(paths.heads[task] + durations[task]);
            let links = &links_from[task];
            let next = links
                .iter()
                .find(|link| on_path == Some(task) && through(link) == paths.length)
                .map(|link| link.to);
            links
                .iter()
                .filter(|link| Some(link.to) != next)
                .for_each(|link| arriving.raise(places[link.to], through(link)));
            if let Some(next) = next {
                detours
                    .of_links
                    .push(((task, next), paths.length - arriving.max_from(place + 1).max(longest_ended)));
                arriving.raise(places[next], paths.length);
                on_path = Some(next);
            }
        }
        detours
    }

    pub fn gain_without_task(&self, task: TaskId) -> i64 {
        self.of_tasks[task]
    }

    pub fn gains_without_links(self) -> Vec<((TaskId, TaskId), i64)> {
        self.of_links
    }
}

/// Up to `count` items with different keys, taken from the fronts of the lists in turn.
pub fn interleave<T: Copy>(lists: &[&[T]], count: usize, key: &dyn Fn(&T) -> u32) -> Vec<T> {
    let mut taken: Vec<T> = Vec::new();
    for item in (0..count).flat_map(|rank| lists.iter().filter_map(move |list| list.get(rank))) {
        if taken.len() < count && taken.iter().all(|other| key(other) != key(item)) {
            taken.push(*item);
        }
    }
    taken
}

/// A Fenwick tree (Fenwick, 1994) for the maximum of a suffix, of values that start at 0 and only rise.
///
/// Entry `i` covers the positions from `i` up to and including `i | (i - 1)`. Position 0 is never read.
struct SuffixMaximum(Vec<i64>);

impl SuffixMaximum {
    fn raise(&mut self, mut position: usize, value: i64) {
        // Each further entry covers this one, so it cannot be lower.
        while position > 0 && self.0[position] < value {
            self.0[position] = value;
            position &= position - 1;
        }
    }

    /// `position` is 1 or more.
    fn max_from(&self, position: usize) -> i64 {
        let entries = std::iter::successors(Some(position), |&entry| Some((entry | (entry - 1)) + 1));
        entries.map_while(|entry| self.0.get(entry).copied()).max().unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Detours;
    use crate::import;
    use crate::model::WhatIf;
    use crate::options::Settings;
    use crate::text::Scanner;

    proptest! {
        #[test]
        fn the_gain_of_a_cut_is_that_of_making_it(rows in prop::collection::vec((0..9_u8, any::<u8>(), any::<u8>()), 1..9)) {
            let row = |(task, &(duration, needs, early)): (usize, &(u8, u8, u8))| {
                let link = |other: usize| format!("t{other} {}", if early >> other & 1 == 1 { "SS+2" } else { "FS" });
                let links: Vec<_> = (0..task).filter(|other| needs >> other & 1 == 1).map(link).collect();
                format!("t{task},{duration},{}\n", links.join(";"))
            };
            let table = format!("task,duration,needs\n{}", rows.iter().enumerate().map(row).collect::<String>());
            let model = import::read(&mut Scanner::new(&table), &Settings::default()).unwrap();
            let paths = model.paths();
            for ((from, to), gain) in Detours::new(&model, &paths).gains_without_links() {
                let cut = WhatIf::Cut { from: model.tasks[from].name.clone(), to: model.tasks[to].name.clone() };
                let real = paths.length - model.changed(&cut).unwrap().critical_path();
                prop_assert_eq!(gain, real, "{}", table);
            }
        }
    }
}
