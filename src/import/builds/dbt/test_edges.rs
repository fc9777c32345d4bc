//! Adds the dependencies that `dbt build` has beyond its manifest: a node waits for each test whose parents are all
//! among its ancestors. This follows `add_test_edges` in dbt-core.

use crate::graph::{Grouped, Id, TaskId};
use crate::import::builds::plan::Plan;

/// The edges that are followed at most, for the tests that have several parents.
const MAX_STEPS: usize = 200_000_000;

/// Returns how many it has added. One that the recorded run contradicts is left out.
pub fn add(plan: &mut Plan) -> usize {
    let nodes = &plan.nodes;
    let is_test = |node: TaskId| nodes[node.index()].name.starts_with("test.");
    let holds_back = |node: TaskId| !is_test(node) && !nodes[node.index()].name.starts_with("unit_test.");
    let parents = Grouped::new(nodes.len(), plan.edges.iter().map(|&(from, to)| (to, from)));
    let children = Grouped::new(nodes.len(), plan.edges.iter().copied().filter(|&(_, to)| holds_back(to)));
    let (mut edges, mut steps) = (Vec::new(), 0);
    for test in
        TaskId::range(nodes.len()).filter(|&test| is_test(test) && nodes[test.index()].start.is_some())
    {
        let waiting = match &parents[test] {
            &[only] => children[only].to_vec(),
            several if steps < MAX_STEPS => {
                steps += several.len() * (nodes.len() + plan.edges.len());
                first_common_descendants(several, &children, nodes.len())
            }
            _ => continue,
        };
        let did_wait = |node: &TaskId| nodes[node.index()].may_have_waited_for(&nodes[test.index()]);
        edges.extend(waiting.into_iter().filter(did_wait).map(|node| (test, node)));
    }
    plan.edges.extend(&edges);
    edges.len()
}

/// The nodes that descend from all the `ancestors`, and from no other such node.
fn first_common_descendants(ancestors: &[TaskId], children: &Grouped<TaskId>, count: usize) -> Vec<TaskId> {
    // How many of the ancestors, from the first on, each node descends from.
    let mut reached = vec![0; count];
    for (index, &ancestor) in ancestors.iter().enumerate() {
        let (mut open, mut is_seen) = (vec![ancestor], vec![false; count]);
        while let Some(node) = open.pop() {
            for &child in &children[node] {
                if !std::mem::replace(&mut is_seen[child.index()], true) {
                    reached[child.index()] += usize::from(reached[child.index()] == index);
                    open.push(child);
                }
            }
        }
    }
    let common = || TaskId::range(count).filter(|node| reached[node.index()] == ancestors.len().max(1));
    let mut is_later = vec![false; count];
    common().flat_map(|node| &children[node]).for_each(|child| is_later[child.index()] = true);
    common().filter(|node| !is_later[node.index()]).collect()
}
