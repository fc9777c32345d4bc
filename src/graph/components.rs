//! Strongly connected components, by Kosaraju's two searches (Sharir, 1981). O(tasks + edges).

use super::{Grouped, Id, IdVec, TaskId};

/// The number of each task's component, from 0. Every edge leads to the same component or to a higher one.
pub fn components(tasks: usize, edges: &[(TaskId, TaskId)]) -> IdVec<TaskId, u32> {
    let successors = Grouped::new(tasks, edges.iter().copied());
    let (mut finished, mut is_seen, mut path) = (Vec::new(), IdVec::filled(false, tasks), Vec::new());
    for root in TaskId::range(tasks) {
        path.extend((!std::mem::replace(&mut is_seen[root], true)).then(|| (root, successors[root].iter())));
        while let Some((task, rest)) = path.last_mut() {
            match rest.find(|&&next| !std::mem::replace(&mut is_seen[next], true)) {
                Some(&next) => path.push((next, successors[next].iter())),
                None => {
                    finished.push(*task);
                    path.pop();
                }
            }
        }
    }
    let predecessors = Grouped::new(tasks, edges.iter().map(|&(from, to)| (to, from)));
    let (mut numbers, mut count, mut open) = (IdVec::filled(u32::MAX, tasks), 0, Vec::new());
    for &root in finished.iter().rev() {
        open.push(root);
        while let Some(task) = open.pop() {
            if numbers[task] == u32::MAX {
                numbers[task] = count;
                open.extend(&predecessors[task]);
            }
        }
        count += u32::from(numbers[root] == count);
    }
    numbers
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_cycle_is_one_component_and_edges_lead_upwards() {
        let edges =
            [(3, 4), (4, 3), (4, 0), (0, 1), (1, 2), (2, 0), (2, 5)].map(|(a, b)| (TaskId(a), TaskId(b)));
        assert_eq!(*components(6, &edges), [1, 1, 1, 0, 0, 2]);
    }
}
