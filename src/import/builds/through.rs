//! Finds the declared dependency behind each link that runs through packages or models that did not run.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::plan::Plan;
use super::tasks::Tasks;
use crate::graph::{Grouped, Id, TaskId, sorted_by};
use crate::model::BuildTool;

/// Stands for the part where a link has several ways, so that no single cut removes it.
const SEVERAL: &str = "";

/// Those links, by the part that the later task names. O(tasks · dependencies of the nodes that did not run).
pub fn links<'a>(
    plan: &'a Plan,
    tasks: &Tasks<'_>,
    tool: BuildTool,
) -> BTreeMap<&'a str, Vec<(TaskId, TaskId)>> {
    let mut links = BTreeMap::<_, Vec<_>>::new();
    if !matches!(tool, BuildTool::Dbt | BuildTool::Turborepo) || plan.is_partial {
        return links;
    }
    let part = |node: TaskId| {
        let node = &plan.nodes[node.index()];
        if tool == BuildTool::Dbt { &*node.name } else { &*node.group }
    };
    // Nobody declares the order of dbt's hooks.
    let is_hook = |node: TaskId| part(node).starts_with("operation.");
    let declared = plan.edges.iter().filter(|&&(from, to)| !is_hook(from) && !is_hook(to));
    let needs = Grouped::new(plan.nodes.len(), declared.map(|&(from, to)| (to, from)));
    for user in TaskId::range(plan.nodes.len()) {
        let Some(to) = tasks.numbers[user.index()] else { continue };
        // For each node that it reaches, the first part on the way there that is not its own.
        let mut ways: FxHashMap<TaskId, &str> = FxHashMap::default();
        let mut open = vec![(user, part(user))];
        while let Some((node, way)) = open.pop() {
            for &need in &needs[node] {
                let way = if way == part(user) { part(need) } else { way };
                let way = if ways.get(&need).is_some_and(|&known| known != way) { SEVERAL } else { way };
                if ways.insert(need, way) != Some(way) && tasks.numbers[need.index()].is_none() {
                    open.push((need, way));
                }
            }
        }
        let reached: Vec<TaskId> = ways.keys().copied().filter(|node| ways[node] != part(*node)).collect();
        for node in sorted_by(&reached, &|node| node.0.into()) {
            if let Some(from) = tasks.numbers[node.index()] {
                links.entry(ways[&node]).or_default().push((from, to));
            }
        }
    }
    links
}
