//! Follows the load of each resource and each pool of machines through a schedule, for the checker and the view.
//!
//! It is a sweep over the starts of the runs, in O(uses · log uses).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, VecDeque};

use super::listing::Run;
use crate::graph::{Grouped, Id, sorted_by_wide};
use crate::model::time::Nanos;
use crate::model::{Model, Resource};

/// The holders that an overload names at most.
const MAX_NAMED_HOLDERS: usize = 3;

/// A run that starts when too little of a resource is free.
pub struct Overload<'a> {
    pub resource: &'a Resource,
    pub is_pool: bool,
    pub needed: i64,
    pub held: i64,
    /// Some of the runs that hold it, and how many there are.
    pub holders: Vec<usize>,
    pub holder_count: usize,
}

/// Runs are referred to by their indices.
#[derive(Default)]
pub struct Usage<'a> {
    pub overloads: BTreeMap<usize, Overload<'a>>,
    /// For a run that would not have fitted a moment earlier: the resource, and a run that frees it.
    pub waits: BTreeMap<usize, (&'a Resource, usize)>,
    /// Pairs of a run and one that takes over some of what it held: a resource flow (Artigues et al., 2003).
    pub handovers: Vec<(usize, usize)>,
}

/// For each resource, the runs that hold it and their amounts. A run that takes no time holds nothing.
pub fn users(model: &Model, runs: &[Run]) -> Grouped<(usize, i64)> {
    let lasting = runs.iter().enumerate().filter(|(_, run)| run.takes_time(model));
    let uses = lasting.flat_map(|(index, run)| {
        let held = model.demands_in(run.task, run.variant).filter(|own| own.amount > 0);
        held.map(move |own| (own.resource, (index, own.amount)))
    });
    Grouped::new(model.resources.len(), uses)
}

impl<'a> Usage<'a> {
    pub fn new(model: &'a Model, runs: &[Run]) -> Self {
        let mut usage = Self::default();
        if model.resources.is_empty() && model.machines.is_empty() {
            return usage;
        }
        let users = users(model, runs);
        model
            .resources
            .entries()
            .for_each(|(id, resource)| usage.sweep(model, runs, resource, false, &users[id]));
        let in_pools =
            runs.iter().enumerate().filter(|(_, run)| run.takes_time(model) && run.is_in_pool(model));
        let users = Grouped::new(
            model.machines.len(),
            in_pools.map(|(index, run)| (run.machine.index(), (index, 1))),
        );
        model.machines.entries().for_each(|(id, pool)| usage.sweep(model, runs, pool, true, &users[id]));
        usage
    }

    fn sweep(
        &mut self,
        model: &Model,
        runs: &[Run],
        resource: &'a Resource,
        is_pool: bool,
        users: &[(usize, i64)],
    ) {
        let tolerance = model.scale.tolerance;
        let by_start = sorted_by_wide(users, &|(run, _)| runs[run].start).into_iter();
        let by_start = Vec::from_iter(by_start.map(|(run, amount)| (runs[run].start, run, amount)));
        let mut running: BinaryHeap<Reverse<(Nanos, usize, i64)>> = BinaryHeap::new();
        // What is free, longest free first, with the run that last held it.
        let mut free = VecDeque::from([(None, resource.capacity)]);
        let mut load = 0;
        for together in by_start.chunk_by(|a, b| a.0 == b.0) {
            let (now, mut just_freed, mut releaser) = (together[0].0, 0, None);
            while let Some(&Reverse((end, run, amount))) =
                running.peek().filter(|first| first.0.0 <= now + tolerance)
            {
                running.pop();
                free.push_back((Some(run), amount));
                load -= amount;
                if end >= now - tolerance {
                    (just_freed, releaser) = (just_freed + amount, Some(run));
                }
            }
            let load_before = load + just_freed;
            for &(_, run, needed) in together {
                if load + needed > resource.capacity {
                    let holders = running.iter().take(MAX_NAMED_HOLDERS).map(|holder| holder.0.1).collect();
                    let overload = Overload {
                        resource,
                        is_pool,
                        needed,
                        held: load,
                        holders,
                        holder_count: running.len(),
                    };
                    self.overloads.entry(run).or_insert(overload);
                } else if let Some(releaser) = releaser.filter(|_| load_before + needed > resource.capacity) {
                    self.waits.entry(run).or_insert((resource, releaser));
                }
                self.take_over(&mut free, run, needed);
                running.push(Reverse((runs[run].end, run, needed)));
                load += needed;
            }
        }
    }

    fn take_over(&mut self, free: &mut VecDeque<(Option<usize>, i64)>, run: usize, mut needed: i64) {
        while needed > 0
            && let Some((holder, amount)) = free.pop_front()
        {
            self.handovers.extend(holder.map(|holder| (holder, run)));
            if amount > needed {
                free.push_front((holder, amount - needed));
            }
            needed -= amount;
        }
    }
}
