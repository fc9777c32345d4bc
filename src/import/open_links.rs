//! Chooses the task at the open end of a link. A summary starts with whichever of its tasks starts first, and
//! finishes with whichever finishes last, so `SS` from it and `FF` to it need only hold for one of them.
//!
//! The choice is the task that can start first, or that has the least path after it. That is the best one while no
//! machine or resource makes a task wait. Each choice moves the times of others, so it is repeated until it is stable.

use std::ops::Range;

use super::raw_model::RawModel;
use crate::graph::{Dag, Grouped, IdVec, TaskId};
use crate::model::{Link, Network};

const MAX_ROUNDS: usize = 50;

/// Sets the open ends in `links`, which has one for each dependency. O(rounds · (tasks + links)).
pub fn choose(raw: &RawModel<'_>, durations: &IdVec<TaskId, i64>, links: &mut [Link]) {
    let mut is_open = vec![false; links.len()];
    raw.open_links.iter().for_each(|open| is_open[open.dependency] = true);
    for round in 0..MAX_ROUNDS {
        let held = || {
            links.iter().zip(&is_open).filter(|(_, is_open)| round > 0 || !**is_open).map(|(&link, _)| link)
        };
        let edges: Vec<(TaskId, TaskId)> = held().map(|link| (link.from, link.to)).collect();
        // A cycle is reported when the model is made.
        let Ok(dag) = Dag::new(durations.len(), &edges) else { return };
        let by_successor = Grouped::new(durations.len(), held().map(|link| (link.to, link)));
        let network = Network { dag: &dag, links: &by_successor };
        let (heads, tails) = (network.heads(durations), network.tails_from_start(durations));
        let mut ranks = IdVec::filled(0, durations.len());
        dag.order().iter().zip(0..).for_each(|(&task, rank): (_, i64)| ranks[task] = rank);

        let (mut chosen, mut is_stable) = (rustc_hash::FxHashMap::default(), round > 0);
        let mut best = |range: &Range<usize>, is_from: bool| {
            let key = |task: &&TaskId| match is_from {
                true => (heads[**task], ranks[**task]),
                false => (tails[**task] - durations[**task], -ranks[**task]),
            };
            *chosen
                .entry((range.clone(), is_from))
                .or_insert_with(|| raw.candidates[range.clone()].iter().min_by_key(key).copied())
        };
        for open in &raw.open_links {
            let link = &mut links[open.dependency];
            let ends =
                (best(&open.from, true).unwrap_or(link.from), best(&open.to, false).unwrap_or(link.to));
            is_stable &= ends == (link.from, link.to);
            (link.from, link.to) = ends;
        }
        if is_stable {
            return;
        }
    }
}
