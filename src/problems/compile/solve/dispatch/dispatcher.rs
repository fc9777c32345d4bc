//! List scheduling by priority (Graham, 1966), with task duplication (after Kruatrachue and Lewis, 1988).
//!
//! A discrete-event simulation turns a policy into a schedule: whenever a server is free, it takes the most
//! urgent file that is ready there. The rules for what to duplicate are our own. Without duplicates a run
//! takes O(dependencies + steps · log steps).

use super::min_heap::MinHeap;
use super::policy::{DispatchPolicy, Replication};
use super::priorities::{FilePriority, propagate_due_dates};
use crate::graph::{Id, IdVec, MachineId, TaskId, sorted_by};
use crate::problems::compile::solve::state::{Closure, ReducedInstance, Step, TimedSchedule};

/// In an event, stands for no file, or for every server.
const NONE: u32 = u32::MAX;
/// An entry of a ready queue is a priority, a file and one of these two requests. Any other number asks for
/// copies of a hub until it has that many.
const FIRST_COPY: u32 = 0;
const EXTRA_COPY: u32 = u32::MAX;

pub struct Dispatcher {
    pub schedule: TimedSchedule,
    priorities: IdVec<TaskId, FilePriority>,
    /// Entries of a time, a file and a server: the file becomes ready there, or with no file the server
    /// becomes free.
    events: MinHeap,
    /// The ready queue of the files that any server can take.
    shared: MinHeap,
    /// For each server, the ready queue of the files that are ready there before they are elsewhere.
    local: IdVec<MachineId, MinHeap>,
    /// Servers that found nothing to do. One that has found something since may still be listed.
    idle: Vec<MachineId>,
    closure: Closure,
    now: i64,
}

impl Dispatcher {
    pub fn new(instance: &ReducedInstance) -> Self {
        Self {
            schedule: TimedSchedule::new(instance),
            priorities: IdVec::filled(FilePriority::NONE, instance.tasks.len()),
            events: MinHeap::default(),
            shared: MinHeap::default(),
            local: IdVec::filled(MinHeap::default(), instance.servers),
            idle: Vec::new(),
            closure: Closure::new(instance),
            now: 0,
        }
    }

    /// Replaces the schedule by that of a policy, and returns its score.
    pub fn run(&mut self, instance: &ReducedInstance, policy: &DispatchPolicy) -> i64 {
        self.begin(instance, policy);
        let mut woken = Vec::new();
        while let Some((now, ..)) = self.events.peek() {
            self.now = now;
            while let Some((time, file, server)) = self.events.peek()
                && time == now
            {
                self.events.pop();
                if file != NONE {
                    self.enqueue(instance, TaskId(file), server);
                }
                if server != NONE {
                    woken.push(MachineId(server));
                }
            }
            // Idle servers go first, which leaves the others free to go on with their own chains.
            while self.shared.len() > 0
                && let Some(server) = self.idle.pop()
            {
                self.dispatch_to(instance, server);
            }
            woken.iter().for_each(|&server| self.dispatch_to(instance, server));
            woken.clear();
        }
        debug_assert!(self.shared.len() == 0 && self.local.iter().all(|queue| queue.len() == 0));
        debug_assert!(instance.holds_if_small(|| self.schedule.is_consistent(instance)));
        self.schedule.score()
    }

    /// Schedules the fixed prefix, and queues the files that can start after it.
    fn begin(&mut self, instance: &ReducedInstance, policy: &DispatchPolicy) {
        self.schedule.load(instance, &policy.prefix.steps);
        self.schedule.effort += instance.tasks.len() / 8 + instance.servers;
        self.now = 0;
        self.idle.clear();
        propagate_due_dates(instance, &policy.targets, &self.schedule, &mut self.priorities);
        MachineId::range(instance.servers)
            .for_each(|server| self.events.push(self.schedule.free(server), NONE, server.0));
        for target in policy.targets.iter().filter(|target| target.replication == Replication::OneServer) {
            self.shared.push(target.one_server_start(), target.candidate.file.0, EXTRA_COPY);
        }
        for file in instance.tasks.ids() {
            let priority = self.priorities[file];
            if priority.missing == 0 && self.is_first_sibling(instance, file) {
                self.add_ready_events(instance, file);
            }
            // Further copies rank after the hub's dependants, so a server with a copy uses it first.
            if priority.hub_copies > 1 && priority.is_wanted() && instance.tasks[file].is_hub {
                self.shared.push(priority.last_use + 1, file.0, priority.hub_copies);
            }
        }
    }

    /// Whether a file is wanted and no sibling precedes it. Later siblings are queued one at a time.
    #[inline(always)]
    fn is_first_sibling(&self, instance: &ReducedInstance, file: TaskId) -> bool {
        self.priorities[file].is_wanted()
            && instance.siblings[file].previous.is_none_or(|previous| !self.priorities[previous].is_wanted())
    }

    /// Adds the events at which a file becomes ready: on all servers, and sooner on those that compiled the
    /// dependency that arrives last. All its dependencies must have a step.
    #[inline(always)]
    fn add_ready_events(&mut self, instance: &ReducedInstance, file: TaskId) {
        let (dependencies, schedule) = (instance.dependencies(file), &self.schedule);
        let Some(&last) =
            dependencies.iter().max_by_key(|&&dependency| schedule.arrival(instance, dependency))
        else {
            return self.enqueue(instance, file, NONE);
        };
        let mut everywhere = schedule.arrival(instance, last);
        if self.priorities[file].recompiles && dependencies.len() > 1 {
            everywhere =
                dependencies.iter().map(|&dependency| schedule.first_end(dependency)).fold(0, i64::max);
        }
        self.events.push(everywhere.max(self.now), file.0, NONE);
        for (_, copy) in schedule.copies(last) {
            let early = schedule.start_of(instance, Step { file, ..copy.step });
            if early < everywhere {
                self.events.push(early.max(self.now), file.0, copy.step.server.0);
            }
        }
    }

    /// Queues the first file without a step among this one and its later siblings, for one server or for all.
    #[inline(always)]
    fn enqueue(&mut self, instance: &ReducedInstance, file: TaskId, server: u32) {
        let siblings = std::iter::successors(Some(file), |&file| instance.siblings[file].next);
        let mut wanted = siblings.take_while(|&file| self.priorities[file].is_wanted());
        let Some(file) = wanted.find(|&file| !self.schedule.has(file)) else { return };
        let due_start = self.priorities[file].due_start;
        if server == NONE {
            return self.shared.push(due_start, file.0, FIRST_COPY);
        }
        // To keep a chain on its server, its priority there gains the replication time that it saves.
        let saved = match *instance.dependencies(file) {
            [dependency] if instance.dependants(dependency).len() == 1 => {
                self.schedule.arrival(instance, dependency) - self.now
            }
            _ => 0,
        };
        self.local[MachineId(server)].push(due_start - saved, file.0, FIRST_COPY);
    }

    /// If a server is free, gives it the most urgent queued file that is still of use.
    #[inline(never)]
    fn dispatch_to(&mut self, instance: &ReducedInstance, server: MachineId) {
        while self.schedule.free(server) <= self.now {
            let local = &mut self.local[server];
            let is_local =
                local.peek().is_some_and(|own| self.shared.peek().is_none_or(|other| own.0 <= other.0));
            let Some((due_start, file, copies)) = (if is_local { local.pop() } else { self.shared.pop() })
            else {
                return self.idle.push(server);
            };
            let step = Step { file: TaskId(file), server };
            if copies == FIRST_COPY {
                self.compile_first_copy(instance, step);
                if let Some(next) = instance.siblings[step.file].next {
                    self.enqueue(instance, next, if is_local { server.0 } else { NONE });
                }
            } else if copies == EXTRA_COPY {
                self.compile_with_dependencies(instance, step);
            } else if self.schedule.copies(step.file).count() < copies as usize
                && self.compile_with_dependencies(instance, step)
            {
                self.shared.push(due_start, file, copies);
            }
            if self.schedule.free(server) > self.now {
                self.events.push(self.schedule.free(server), NONE, server.0);
            }
        }
    }

    /// Compiles a file unless it has a step. Under [`Replication::Recompile`], first duplicates the
    /// dependencies that are quicker to compile than to wait for.
    #[inline(always)]
    fn compile_first_copy(&mut self, instance: &ReducedInstance, step: Step) {
        let Step { file, server } = step;
        if self.schedule.has(file) {
            return;
        }
        if self.priorities[file].recompiles && instance.dependencies(file).len() > 1 {
            let latest_first = |dependency| -self.schedule.available(instance, dependency, server);
            for dependency in sorted_by(instance.dependencies(file), &latest_first) {
                let again = Step { file: dependency, server };
                let end = self.schedule.start_of(instance, again) + instance.tasks[dependency].compile;
                if end >= self.schedule.available(instance, dependency, server)
                    || !self.append(instance, again)
                {
                    break;
                }
            }
        }
        self.append(instance, step);
    }

    /// Compiles a file on a server, after the files of its closure that would not be there in time. Returns
    /// false if such a copy would be of no use, or too late.
    #[inline(always)]
    fn compile_with_dependencies(&mut self, instance: &ReducedInstance, Step { file, server }: Step) -> bool {
        let (schedule, task, now) = (&self.schedule, &instance.tasks[file], self.now);
        if now > task.latest_start || schedule.available(instance, file, server) <= now + task.earliest_end {
            return false;
        }
        let is_late = |dependency: TaskId, dependant: TaskId| {
            schedule.available(instance, dependency, server)
                > now + instance.tasks[dependant].earliest_end - instance.tasks[dependant].compile
        };
        self.closure.truncate(0);
        let work = self.closure.add_where(instance, file, is_late);
        self.schedule.effort += std::mem::take(&mut self.closure.effort);
        now + work - task.compile <= task.latest_start
            && self.closure.in_order().into_iter().all(|file| self.append(instance, Step { file, server }))
    }

    /// Adds a step, unless it is too late, and the events for the dependants that it makes ready.
    #[inline(always)]
    fn append(&mut self, instance: &ReducedInstance, step: Step) -> bool {
        let is_first = !self.schedule.has(step.file);
        if !self.schedule.push(instance, step) {
            return false;
        }
        for &dependant in instance.dependants(step.file) {
            if !self.is_first_sibling(instance, dependant) {
                continue;
            }
            self.priorities[dependant].missing -= u32::from(is_first);
            debug_assert!(instance.holds_if_small(|| self.is_missing_count_right(instance, dependant)));
            if self.priorities[dependant].missing == 0 && is_first {
                self.add_ready_events(instance, dependant);
            } else if self.priorities[dependant].missing == 0 {
                let early = self.schedule.start_of(instance, Step { file: dependant, ..step });
                self.events.push(early.max(self.now), dependant.0, step.server.0);
            }
        }
        true
    }

    fn is_missing_count_right(&self, instance: &ReducedInstance, file: TaskId) -> bool {
        let missing = instance.dependencies(file).iter().filter(|&&other| !self.schedule.has(other));
        missing.count() == self.priorities[file].missing as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problems::compile::solve::testing::Example;

    /// The files of the schedule, with their ends.
    fn ends(example: &Example, policy: &DispatchPolicy) -> String {
        let mut dispatcher = Dispatcher::new(&example.instance);
        dispatcher.run(&example.instance, policy);
        example.show(dispatcher.schedule.timed_steps().iter().map(|entry| (entry.step.file, entry.end)))
    }

    #[test]
    fn the_file_with_the_earliest_latest_start_goes_first() {
        let example = Example::new(1, "a 2 1, x 6 1, b 1 1 x, c 1 1", "a 99 1, b 99 1, c 99 1");
        assert_eq!(ends(&example, &example.policy("a3 b9")), "a2 x8 b9");
        assert_eq!(ends(&example, &example.policy("a7 b9")), "x6 a8 b9");
    }

    #[test]
    fn a_dependency_is_awaited_or_compiled_again_as_the_target_asks() {
        let example = Example::new(2, "a 2 20, b 3 20, t 1 1 a b", "t 99 1");
        for (replication, expected) in [
            (Replication::Await, "b3 a2 t23"),
            (Replication::Recompile, "b3 a2 b5 t6"),
            (Replication::OneServer, "a2 b5 t6"),
        ] {
            let mut policy = example.policy("t9");
            policy.targets[0].replication = replication;
            assert_eq!(ends(&example, &policy), expected);
        }
    }

    #[test]
    fn a_second_copy_of_a_hub_lets_two_servers_work() {
        let example = Example::new(2, "h 1 50, x 5 1 h, y 5 1 h", "x 99 1, y 99 1");
        let mut policy = example.policy("x6 y7");
        policy.targets.iter_mut().for_each(|target| target.replication = Replication::Await);
        assert_eq!(ends(&example, &policy), "h1 x6 y11");
        policy.targets[0].hub_copies = 2;
        assert_eq!(ends(&example, &policy), "h1 h1 x6 y6");
    }
}
