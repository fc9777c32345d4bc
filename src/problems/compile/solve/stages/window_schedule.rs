//! List scheduling of the files in one window: each in turn goes to the server where it can start first.
//!
//! That is the processor choice of HEFT (Topcuoglu, Hariri and Wu, 2002), without insertion. A file takes
//! O(servers + dependencies). The cost function is our own: minus the points of the targets in the window,
//! plus an estimate of what later targets lose through idle time and through files that end too late for
//! them.

use crate::graph::{Id, IdVec, MachineId, TaskId, define_id, sorted_by};
use crate::problems::compile::solve::state::{ReducedInstance, Step, Task, TimedSchedule};

/// A server is stored as its free time, with its number in this many low bits, so that servers sort as
/// integers.
const SERVER_BITS: u32 = 6;
pub const MAX_SERVERS: usize = 1 << SERVER_BITS;
/// Times must leave room for those bits, and for the sums in a cost.
pub const MAX_TIME: i64 = 1 << 40;

/// Lateness is divided by 2 to this power, since later windows make up for most of it.
const LATENESS_SHIFT: u32 = 2;

define_id!(
    /// A file of the window, or an earlier file that one of them depends on.
    LocalId
);

#[derive(Clone)]
struct WindowFile {
    file: TaskId,
    task: Task,
    /// Its range in [`WindowSchedule::dependencies`].
    dependencies: std::ops::Range<usize>,
    /// Ending later than this delays a target beyond the window.
    due: i64,
}

#[derive(Clone, Copy, Default)]
struct Placement {
    end: i64,
    arrival: i64,
    server: u32,
}

#[derive(Clone, Default)]
pub struct WindowSchedule {
    files: IdVec<LocalId, WindowFile>,
    dependencies: Vec<LocalId>,
    placements: IdVec<LocalId, Placement>,
    /// The servers, by the time they are free.
    servers: Vec<i64>,
    /// For each place in the list of the last [`Self::time_and_save`], the servers and then the cost before
    /// it.
    snapshots: Vec<i64>,
    targets_beyond: i64,
}

impl WindowSchedule {
    /// A window after the `fixed` steps. Local ids are numbered in the order of `list`. `due` gives the time by
    /// which the files beyond the window need each file.
    pub fn new(
        instance: &ReducedInstance,
        fixed: &TimedSchedule,
        list: &[TaskId],
        due: &dyn Fn(TaskId) -> i64,
        targets_beyond: usize,
    ) -> Self {
        let free = MachineId::range(instance.servers)
            .map(|server| fixed.free(server) << SERVER_BITS | i64::from(server.0));
        let servers = sorted_by(&Vec::from_iter(free), &|server| server);
        let mut window = Self { servers, targets_beyond: targets_beyond as i64, ..Self::default() };
        window.snapshots = [&window.servers[..], &[0]].concat();
        window.placements = IdVec::filled(Placement::default(), list.len());
        for (place, &file) in list.iter().enumerate() {
            let first = window.dependencies.len();
            for &dependency in instance.dependencies(file) {
                let arrival = fixed.arrival(instance, dependency);
                match fixed.copies(dependency).last() {
                    Some(_) if arrival <= window.servers[0] >> SERVER_BITS => {}
                    Some((_, copy)) => {
                        let placement = Placement { end: copy.end, arrival, server: copy.step.server.0 };
                        window.dependencies.push(window.placements.push(placement));
                    }
                    None => window.dependencies.extend(
                        list[..place].iter().rposition(|&other| other == dependency).map(LocalId::new),
                    ),
                }
            }
            window.files.push(WindowFile {
                file,
                task: instance.tasks[file],
                dependencies: first..window.dependencies.len(),
                due: due(file),
            });
        }
        window
    }

    pub fn file_count(&self) -> usize {
        self.files.len()
    }

    pub fn id_count(&self) -> usize {
        self.placements.len()
    }

    #[inline]
    pub fn dependencies(&self, id: LocalId) -> &[LocalId] {
        &self.dependencies[self.files[id].dependencies.clone()]
    }

    /// A file, on the server that it got when it was last timed.
    pub fn step(&self, id: LocalId) -> Step {
        Step { file: self.files[id].file, server: MachineId(self.placements[id].server) }
    }

    /// Times a whole list, and saves a snapshot before each of its places.
    pub fn time_and_save(&mut self, list: &[LocalId]) {
        let mut cost = self.restore(0);
        self.snapshots.truncate(self.servers.len() + 1);
        for &id in list {
            cost += self.place(id);
            self.snapshots.extend_from_slice(&self.servers);
            self.snapshots.push(cost);
        }
    }

    /// The cost of a list, timed from the snapshot at `from`. Before that place, this list and every list
    /// timed since the snapshots were saved must equal the saved one.
    pub fn cost(&mut self, list: &[LocalId], from: usize) -> f64 {
        let mut cost = self.restore(from);
        for &id in &list[from..] {
            cost += self.place(id);
        }
        debug_assert!(self.servers.is_sorted());
        let busy: i64 = self.servers.iter().map(|&server| server >> SERVER_BITS).sum();
        cost as f64 + busy as f64 * self.targets_beyond as f64 / self.servers.len() as f64
    }

    /// Whether a list has each file once, after its dependencies, and costs this much when it is timed from its
    /// start. For debug assertions.
    pub fn is_list_with_cost(&self, list: &[LocalId], cost: f64) -> bool {
        let mut is_done: IdVec<LocalId, bool> =
            self.placements.ids().map(|id| id.index() >= self.file_count()).collect();
        let is_in_order = list.iter().all(|&id| {
            self.dependencies(id).iter().all(|&dependency| is_done[dependency])
                && !std::mem::replace(&mut is_done[id], true)
        });
        is_in_order && list.len() == self.file_count() && self.clone().cost(list, 0) == cost
    }

    #[inline(always)]
    fn restore(&mut self, place: usize) -> i64 {
        let count = self.servers.len();
        let snapshot = &self.snapshots[place * (count + 1)..][..=count];
        self.servers.copy_from_slice(&snapshot[..count]);
        snapshot[count]
    }

    /// Gives a file its server, and returns what that costs.
    #[inline(always)]
    fn place(&mut self, id: LocalId) -> i64 {
        let WindowFile { task, due, dependencies, .. } = &self.files[id];
        let (rank, start) = match &self.dependencies[dependencies.clone()] {
            [] => (0, self.servers[0] >> SERVER_BITS),
            dependencies => self.best_server(dependencies),
        };
        let (end, server) = (start + task.compile, self.servers[rank] & (MAX_SERVERS as i64 - 1));
        self.placements[id] = Placement { end, arrival: end + task.replicate, server: server as u32 };
        // One pass of insertion sort puts the server at its new rank. `min` and `max` avoid mispredicted
        // branches.
        let (key, later) = (end << SERVER_BITS | server, &mut self.servers[rank..]);
        let mut carried = key;
        for index in 1..later.len() {
            let next = later[index];
            later[index - 1] = next.min(carried);
            carried = next.max(key);
        }
        later[later.len() - 1] = carried;
        ((end - due).max(0) >> LATENESS_SHIFT) - task.points(end)
    }

    /// The rank of the server where a file can start first, and that start. The source of the dependency that
    /// arrives last is preferred, and then the server that would be idle least.
    #[inline(always)]
    fn best_server(&self, dependencies: &[LocalId]) -> (usize, i64) {
        let (mut everywhere, mut source) = (0, 0);
        for &dependency in dependencies {
            let Placement { arrival, server, .. } = self.placements[dependency];
            (everywhere, source) =
                if arrival > everywhere { (arrival, server) } else { (everywhere, source) };
        }
        let first_free = self.servers[0] >> SERVER_BITS;
        if everywhere <= first_free {
            return (0, first_free);
        }
        let idle = self.servers.iter().take_while(|&&server| server >> SERVER_BITS <= everywhere);
        let (mut last_idle, mut source_rank) = (0, None);
        for (rank, &server) in idle.enumerate() {
            last_idle = rank;
            source_rank =
                source_rank.or((server & (MAX_SERVERS as i64 - 1) == i64::from(source)).then_some(rank));
        }
        let Some(rank) = source_rank else { return (last_idle, everywhere) };
        let available = |&dependency: &LocalId| {
            let Placement { end, arrival, server } = self.placements[dependency];
            if server == source { end } else { arrival }
        };
        (rank, dependencies.iter().map(available).fold(self.servers[rank] >> SERVER_BITS, i64::max))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::problems::compile::solve::state::NEVER;
    use crate::problems::compile::solve::testing::{Example, examples, seeded};

    #[test]
    fn the_cost_counts_points_lateness_and_the_delay_of_later_targets() {
        let example = Example::new(2, "a 2 5, b 3 1, t 12 1 a b", "t 99 1");
        let (instance, files) = (&example.instance, example.files("a b t"));
        let due = |file: TaskId| if file == example.file("t") { 8 } else { NEVER };
        let mut window = WindowSchedule::new(instance, &TimedSchedule::new(instance), &files, &due, 4);
        let list: Vec<LocalId> = LocalId::range(3).collect();
        // t joins a, and runs from 4 to 16. The servers are free at 3 and 16.
        assert_eq!(window.cost(&list, 0), f64::from(-(100 - 16) + (16 - 8) / 4 + 4 * (3 + 16) / 2));
        assert_eq!(example.show_steps(list.iter().map(|&id| window.step(id))), "a0 b1 t0");
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn each_file_ends_as_early_as_exact_timing_allows_on_any_server(
            example in examples(12, 3, 500..600),
            fixed in 0..4_usize,
        ) {
            let instance = &example.instance;
            let files: Vec<TaskId> = instance.tasks.ids().skip(fixed).collect();
            let mut schedule = TimedSchedule::new(instance);
            for file in instance.tasks.ids().take(fixed) {
                schedule.push(instance, Step { file, server: MachineId::new(file.index() % instance.servers) });
            }
            let mut window = WindowSchedule::new(instance, &schedule, &files, &|_| NEVER, 0);
            window.time_and_save(&LocalId::range(files.len()).collect::<Vec<_>>());
            for id in LocalId::range(files.len()) {
                let step = window.step(id);
                let starts = MachineId::range(instance.servers).map(|server| schedule.start_of(instance, Step { server, ..step }));
                prop_assert_eq!(starts.min(), Some(schedule.start_of(instance, step)));
                schedule.push(instance, step);
                prop_assert_eq!(window.placements[id].end, schedule.first_end(step.file));
            }
        }
    }
}
