//! What a plain scheduler would do: whenever a machine is free, it takes a ready task by a fixed rule.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Plan;
use crate::graph::{IdVec, TaskId};

/// Which of the ready tasks goes first. Ties go by the input's order.
#[derive(Clone, Copy)]
pub enum Rule {
    FirstReady,
    /// In byte order, as in `install`.
    Alphabetical,
    LongestPathFirst,
}

/// The makespan in ticks, in O(tasks · log tasks + dependencies).
pub fn makespan(plan: &Plan, machines: u32, rule: Rule) -> i64 {
    let Plan { dag, durations, tasks, .. } = plan;
    let ranks: Option<IdVec<TaskId, i64>> = match rule {
        Rule::FirstReady => None,
        Rule::Alphabetical => {
            let mut names: Vec<(&str, u32)> = tasks.iter().map(|task| task.name.as_str()).zip(0..).collect();
            names.sort_unstable();
            let mut ranks = IdVec::filled(0, tasks.len());
            (0..).zip(names).for_each(|(rank, (_, task))| ranks[TaskId(task)] = rank);
            Some(ranks)
        }
        Rule::LongestPathFirst => Some(dag.tails(|task| durations[task]).iter().map(|tail| -tail).collect()),
    };
    let entry = |task: TaskId, now: i64| Reverse((ranks.as_ref().map_or(now, |ranks| ranks[task]), task));
    let mut waiting: IdVec<TaskId, usize> = tasks.ids().map(|task| dag.predecessors(task).len()).collect();
    let (mut ready, mut running) = (BinaryHeap::new(), BinaryHeap::new());
    tasks.ids().filter(|&task| waiting[task] == 0).for_each(|task| ready.push(entry(task, 0)));
    let mut now = 0;
    loop {
        // Every task that ends now is retired before any starts.
        while running.peek().is_none_or(|&Reverse((end, _))| end > now)
            && running.len() < machines as usize
            && let Some(Reverse((_, task))) = ready.pop()
        {
            running.push(Reverse((now + durations[task], task)));
        }
        let Some(Reverse((end, task))) = running.pop() else { return now };
        now = end;
        for &next in dag.successors(task) {
            waiting[next] -= 1;
            if waiting[next] == 0 {
                ready.push(entry(next, now));
            }
        }
    }
}
