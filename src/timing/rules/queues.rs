//! Where tasks wait while a rule dispatches: in a queue for each thing that they may lack, so that a choice looks only
//! at tasks for which something has come free.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::graph::{Id, IdVec, MachineId, TaskId};
use crate::model::{Demand, ResourceId};

/// What the tasks of a queue wait for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Want {
    Nothing,
    AnyMachine,
    /// Of a resource, or of a machine.
    Room(Demand),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub rank: i64,
    pub task: TaskId,
    /// The entry counts while this is the task's. A task with several modes waits in several queues.
    ticket: u32,
    /// Where it would run.
    pub machine: MachineId,
}

pub struct Queue {
    pub want: Want,
    pub by_rank: BinaryHeap<Reverse<Entry>>,
    /// Entries that have left the heap, for a rule whose ranks change with time.
    pub window: Vec<Entry>,
    is_open: bool,
}

pub struct Queues {
    pub all: Vec<Queue>,
    /// The indices of those that may have both a task and what it wants.
    pub open: Vec<usize>,
    by_resource: IdVec<ResourceId, Vec<usize>>,
    pub tickets: Tickets,
}

pub struct Tickets(IdVec<TaskId, u32>);

impl Tickets {
    pub fn entry(&self, rank: i64, task: TaskId, machine: MachineId) -> Entry {
        Entry { rank, task, ticket: self.0[task], machine }
    }

    pub fn counts(&self, entry: &Entry) -> bool {
        self.0[entry.task] == entry.ticket
    }

    /// Takes a task out of every queue.
    pub fn withdraw(&mut self, task: TaskId) {
        self.0[task] += 1;
    }
}

impl Queue {
    fn new(want: Want) -> Self {
        Self { want, by_rank: BinaryHeap::new(), window: Vec::new(), is_open: false }
    }

    /// Drops the entries in front that no longer count, and fills the window to a size. Gives the heap's first.
    pub fn tidy(&mut self, tickets: &Tickets, size: usize) -> Option<Entry> {
        self.window.retain(|entry| tickets.counts(entry));
        while let Some(&Reverse(first)) = self.by_rank.peek() {
            if tickets.counts(&first) {
                if self.window.len() >= size {
                    return Some(first);
                }
                self.window.push(first);
            }
            self.by_rank.pop();
        }
        None
    }
}

impl Queues {
    pub fn new(tasks: usize, resources: usize) -> Self {
        Self {
            all: vec![Queue::new(Want::Nothing), Queue::new(Want::AnyMachine)],
            open: Vec::new(),
            by_resource: IdVec::filled(Vec::new(), resources),
            tickets: Tickets(IdVec::filled(0, tasks)),
        }
    }

    pub fn add(&mut self, want: Want, entry: Entry) {
        let index = match want {
            Want::Room(Demand { resource, .. }) => {
                let own = &mut self.by_resource[resource];
                own.iter().copied().find(|&index| self.all[index].want == want).unwrap_or_else(|| {
                    own.push(self.all.len());
                    self.all.push(Queue::new(want));
                    self.all.len() - 1
                })
            }
            _ => usize::from(want == Want::AnyMachine),
        };
        self.all[index].by_rank.push(Reverse(entry));
        self.reopen(index);
    }

    /// Some of a resource, or of a machine, has come free.
    pub fn free(&mut self, resource: ResourceId) {
        usize::range(self.by_resource[resource].len())
            .for_each(|at| self.reopen(self.by_resource[resource][at]));
        self.reopen(1);
    }

    fn reopen(&mut self, index: usize) {
        if !std::mem::replace(&mut self.all[index].is_open, true) {
            self.open.push(index);
        }
    }

    /// Leaves open only the queues that have tasks, and whose want is met.
    pub fn close(&mut self, is_met: &dyn Fn(Want) -> bool, window: usize) {
        self.open.retain(|&index| {
            let queue = &mut self.all[index];
            queue.is_open = is_met(queue.want)
                && (queue.tidy(&self.tickets, window).is_some() || !queue.window.is_empty());
            queue.is_open
        });
    }
}
