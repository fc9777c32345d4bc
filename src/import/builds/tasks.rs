//! The tasks of a build, without the nodes that only pass dependencies on, and with times in microseconds.

use rustc_hash::FxHashMap;

use super::plan::{Node, Plan};
use super::ticks::ticks;
use crate::graph::{Dag, Grouped, Id, IdVec, TaskId};
use crate::import::pass_through::{Contracted, contract};
use crate::model::{Demand, Link, LinkKind, MAX_DEPENDENCIES, MAX_TASKS, Network, ResourceId};
use crate::text::{ParseError, Parsed, Span};

pub struct Tasks<'a> {
    pub nodes: IdVec<TaskId, &'a Node>,
    /// The task that each node of the plan has become.
    pub numbers: Vec<Option<TaskId>>,
    pub durations: IdVec<TaskId, i64>,
    /// In the recorded run.
    pub starts: IdVec<TaskId, Option<i64>>,
    pub dag: Dag,
    /// By successor.
    pub links: Grouped<Link>,
    /// The names and sizes of the pools that can make a task wait, since they have more tasks than room.
    pub pools: Vec<&'a (String, u32)>,
    pub demands: Grouped<Demand>,
}

impl<'a> Tasks<'a> {
    pub fn of(plan: &'a Plan) -> Parsed<Self> {
        let whole_file = Span::default();
        let is_task: Vec<bool> = plan.nodes.iter().map(|node| node.is_task).collect();
        MAX_DEPENDENCIES.check(plan.edges.len(), whole_file)?;
        let Contracted { numbers, edges } = contract(&is_task, &plan.edges).map_err(|cycle| {
            let names = cycle.0.iter().map(|node| plan.nodes[node.index()].name.clone());
            ParseError::cycle(whole_file, names.filter(|name| !name.is_empty()).collect())
        })?;
        let kept: IdVec<TaskId, TaskId> =
            TaskId::range(numbers.len()).filter(|node| numbers[node.index()].is_some()).collect();
        MAX_TASKS.check(kept.len(), whole_file)?;
        let nodes: IdVec<TaskId, &Node> = kept.iter().map(|id| &plan.nodes[id.index()]).collect();
        let link = |&(from, to): &(TaskId, TaskId)| match plan.early_starts.get(&(kept[from], kept[to])) {
            Some(&lag) => {
                (to, Link { kind: LinkKind::StartToStart, lag: ticks(lag), ..Link::plain(from, to) })
            }
            None => (to, Link::plain(from, to)),
        };
        let pool_of = |node: &Node| node.pool.filter(|_| node.is_task);
        let mut members = vec![0; plan.pools.len()];
        nodes.iter().filter_map(|node| pool_of(node)).for_each(|pool| members[pool] += 1);
        let binding = (0..members.len()).filter(|&pool| (1..members[pool]).contains(&plan.pools[pool].1));
        let ids: FxHashMap<usize, usize> = binding.clone().zip(0..).collect();
        let demand = |task: TaskId| {
            Some((task, Demand { resource: ResourceId::new(*ids.get(&pool_of(nodes[task])?)?), amount: 1 }))
        };
        Ok(Self {
            durations: nodes.iter().map(|node| ticks(node.duration.unwrap_or(0))).collect(),
            starts: nodes.iter().map(|node| node.start.map(ticks)).collect(),
            dag: Dag::new(kept.len(), &edges).map_err(|_| ParseError::cycle(whole_file, Vec::new()))?,
            links: Grouped::new(kept.len(), edges.iter().map(link)),
            pools: binding.map(|pool| &plan.pools[pool]).collect(),
            demands: Grouped::new(kept.len(), TaskId::range(kept.len()).filter_map(demand)),
            nodes,
            numbers,
        })
    }

    pub fn network(&self) -> Network<'_> {
        Network { dag: &self.dag, links: &self.links }
    }

    /// The tasks of the recorded run, each with its start.
    pub fn recorded_starts(&self) -> Vec<(TaskId, i64)> {
        self.starts.entries().filter_map(|(task, &start)| Some((task, start?))).collect()
    }

    /// Adds links, each in the place of any between the same tasks. It adds none if they would close a cycle.
    pub fn add(&mut self, added: &[Link]) -> bool {
        let is_kept = |link: &&Link| {
            added.binary_search_by_key(&(link.from, link.to), |new| (new.from, new.to)).is_err()
        };
        let links: Vec<Link> = self.links.all().iter().filter(is_kept).chain(added).copied().collect();
        let edges: Vec<_> = links.iter().map(|link| (link.from, link.to)).collect();
        let Ok(dag) = Dag::new(self.nodes.len(), &edges) else { return false };
        (self.dag, self.links) =
            (dag, Grouped::new(self.nodes.len(), links.iter().map(|&link| (link.to, link))));
        true
    }
}
