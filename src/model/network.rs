//! A project network: a graph whose edges are links.

use super::link::Link;
use crate::graph::{Dag, Grouped, Id, TaskId};

#[derive(Clone, Copy)]
pub struct Network<'a> {
    pub dag: &'a Dag,
    /// By successor, one or more for each edge of `dag`. If there are none at all, every edge is a plain link.
    pub links: &'a Grouped<Link>,
}

impl<'a> Network<'a> {
    #[inline]
    pub fn links_into(self, task: TaskId) -> impl Iterator<Item = Link> + Clone + 'a {
        let plain = if self.links.all().is_empty() { self.dag.predecessors(task) } else { &[] };
        plain.iter().map(move |&from| Link::plain(from, task)).chain(self.links[task].iter().copied())
    }

    pub fn all_links(self) -> impl Iterator<Item = Link> + Clone + 'a {
        TaskId::range(self.dag.task_count()).flat_map(move |task| self.links_into(task))
    }
}
