//! Dispatching by a priority rule: the parallel schedule generation scheme (Kolisch, 1996), which gives a non-delay
//! schedule. Whenever some task can start, or its set-up can, the one that the rule ranks first does.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::catalogue::mention;
use super::priorities::Priorities;
use super::queues::{Entry, Queues, Want};
use super::setting::{Choices, Setting};
use crate::graph::{Id, IdVec, MachineId, TaskId, sorted_with};
use crate::model::{Demand, Mode};
use crate::options::Rule;
use crate::timing::builder::Builder;
use crate::timing::constraints::Constraints;

/// An explanation names this many of the other tasks that could start.
const NAMED_RIVALS: usize = 3;
/// ATC compares this many of the tasks that wait for one thing. They join by their latest starts.
const COMPARED_TASKS: usize = 128;
/// The rank of a task that takes no time. It holds nothing, so it need not wait for its turn.
const AT_ONCE: i64 = i64::MIN;

/// Why a task cannot be taken now in a mode.
enum Obstacle {
    Lacks(Want),
    Until(i64),
}

/// What the machines do at the time of a choice. One is busy from its set-up on.
struct Floor<'a> {
    constraints: &'a Constraints,
    builder: Builder,
    now: i64,
    /// How many more tasks each machine can take, and all of them.
    room: IdVec<MachineId, i64>,
    all_room: i64,
    last: IdVec<MachineId, Option<TaskId>>,
}

impl Floor<'_> {
    fn has(&self, want: Want) -> bool {
        let Want::Room(Demand { resource, amount }) = want else {
            return want == Want::Nothing || self.all_room > 0;
        };
        match resource.index().checked_sub(self.constraints.first_machine) {
            Some(machine) => self.room[MachineId::new(machine)] > 0,
            None => self.builder.profile(resource).has_room(self.now, amount),
        }
    }

    fn holds_machine(&self, mode: Mode) -> bool {
        !self.room.is_empty() && self.constraints.takes_part(mode)
    }

    fn machine_for(&self, mode: Mode) -> Want {
        match self.holds_machine(mode) {
            true => Want::Room(Demand { resource: self.constraints.resource_of(mode.machine), amount: 1 }),
            false => Want::Nothing,
        }
    }

    fn setup(&self, task: TaskId, machine: MachineId) -> i64 {
        let setups = &self.constraints.side.setups;
        if setups.is_empty() { 0 } else { setups.time(machine, self.last[machine], task) }
    }

    /// When a task starts if it is taken now, which is once its set-up is done.
    fn start(&self, task: TaskId, mode: Mode) -> Result<i64, Obstacle> {
        let Self { constraints, builder, now, .. } = self;
        let of_resources = constraints.demands_in(task, mode).filter(|_| mode.duration > 0).map(Want::Room);
        if let Some(lacking) =
            [self.machine_for(mode)].into_iter().chain(of_resources).find(|&own| !self.has(own))
        {
            return Err(Obstacle::Lacks(lacking));
        }
        let ready = builder.ready(constraints, task, mode);
        if ready > *now {
            return Err(Obstacle::Until(ready));
        }
        let mut from = *now;
        if self.holds_machine(mode) && constraints.is_sequenced(mode.machine) {
            let free = self.last[mode.machine].map_or(0, |last| builder.schedule.ends[last]);
            from = from.max(free + self.setup(task, mode.machine));
        }
        match builder.earliest_start(constraints, task, mode, from) {
            start if start == from => Ok(start),
            later => Err(Obstacle::Until(later)),
        }
    }

    /// Gives up or takes back a place on a mode's machine.
    fn change_room(&mut self, mode: Mode, change: i64) {
        if self.holds_machine(mode) {
            self.room[mode.machine] += change;
            self.all_room += change;
        }
    }
}

/// A task that waits, with the logarithm of its index if the rule is ATC.
#[derive(Clone, Copy)]
struct Candidate {
    urgency: f64,
    entry: Entry,
}

impl Candidate {
    /// The lesser goes first.
    fn compare(&self, other: &Self) -> std::cmp::Ordering {
        other.urgency.total_cmp(&self.urgency).then(self.entry.cmp(&other.entry))
    }
}

struct Dispatcher<'a> {
    setting: &'a Setting<'a>,
    priorities: Priorities,
    floor: Floor<'a>,
    queues: Queues,
    /// Tasks that wait for a time, which is their rank here.
    sleeping: BinaryHeap<Reverse<Entry>>,
}

impl Dispatcher<'_> {
    fn entry(&self, task: TaskId, machine: MachineId) -> Entry {
        let constraints = self.floor.constraints;
        let is_instant = constraints.durations[task] == 0 && !constraints.side.instants_count;
        self.queues.tickets.entry(
            if is_instant { AT_ONCE } else { self.priorities.ranks[task] },
            task,
            machine,
        )
    }

    fn sleep(&mut self, task: TaskId, until: i64) {
        self.sleeping.push(Reverse(self.queues.tickets.entry(until, task, MachineId(0))));
    }

    fn look_at(&self, task: TaskId) -> Option<()> {
        let constraints = self.floor.constraints;
        self.setting.spend(constraints.mode_count(task) * (8 + constraints.links[task].len()))
    }

    /// For a task whose predecessors have all been placed.
    fn release(&mut self, task: TaskId) -> Option<()> {
        let Floor { constraints, builder, .. } = &self.floor;
        self.look_at(task)?;
        self.sleep(
            task,
            constraints.modes_of(task).map(|mode| builder.ready(constraints, task, mode)).min()?,
        );
        Some(())
    }

    /// Puts a task whose time has come into the queues of its machines.
    fn wake(&mut self, task: TaskId) {
        let constraints = self.floor.constraints;
        self.queues.tickets.withdraw(task);
        if constraints.modes[task].is_empty() && constraints.machine_count() > 1 {
            let holds_one = self.floor.holds_machine(constraints.mode(task, 0));
            let want = if holds_one { Want::AnyMachine } else { Want::Nothing };
            return self.queues.add(want, self.entry(task, MachineId(0)));
        }
        for mode in constraints.modes_of(task) {
            self.queues.add(self.floor.machine_for(mode), self.entry(task, mode.machine));
        }
    }

    /// Tells of the entries in the window of a queue.
    fn rate_window(&self, index: usize, visit: &mut dyn FnMut(Candidate)) {
        let (queue, floor) = (&self.queues.all[index], &self.floor);
        let Some(cost) = &self.priorities.apparent_cost else { return };
        let first_free =
            floor.room.ids().take_while(|_| queue.want == Want::AnyMachine).find(|&own| floor.room[own] > 0);
        for &entry in &queue.window {
            let setup = floor.setup(entry.task, first_free.unwrap_or(entry.machine));
            let urgency = match entry.rank {
                AT_ONCE => f64::INFINITY,
                latest_start => cost.log_index(entry.task, latest_start - floor.now, setup),
            };
            visit(Candidate { urgency, entry });
        }
    }

    /// The first by the rule, of the tasks for which something is free.
    fn first(&mut self) -> Option<Option<Candidate>> {
        let window = if self.priorities.apparent_cost.is_some() { COMPARED_TASKS } else { 0 };
        self.queues.close(&|want| self.floor.has(want), window);
        let mut first: Option<Candidate> = None;
        let mut offer = |own: Candidate| {
            if first.is_none_or(|first| own.compare(&first).is_lt()) {
                first = Some(own);
            }
        };
        for &index in &self.queues.open {
            let queue = &self.queues.all[index];
            self.setting.spend(1 + queue.window.len())?;
            match queue.by_rank.peek() {
                Some(&Reverse(entry)) if window == 0 => offer(Candidate { urgency: 0.0, entry }),
                _ => self.rate_window(index, &mut offer),
            }
        }
        Some(first)
    }

    /// Of the modes in which a task can be taken now, the one that ends first and then the first, with its start.
    fn best_run(&self, task: TaskId) -> Option<Option<(Mode, i64)>> {
        let constraints = self.floor.constraints;
        self.look_at(task)?;
        let runs =
            constraints.modes_of(task).filter_map(|mode| Some((mode, self.floor.start(task, mode).ok()?)));
        Some(runs.min_by_key(|&(mode, start)| (constraints.end(task, mode, start), mode.machine)))
    }

    /// For a task that cannot be taken now: it waits for what each of its modes lacks.
    fn put_back(&mut self, task: TaskId) -> Option<()> {
        self.look_at(task)?;
        for mode in self.floor.constraints.modes_of(task) {
            match self.floor.start(task, mode).err()? {
                Obstacle::Lacks(want) => self.queues.add(want, self.entry(task, mode.machine)),
                Obstacle::Until(time) => self.sleep(task, time),
            }
        }
        Some(())
    }

    /// The first few of the tasks that could still be taken. It leaves the queues as they are.
    fn rivals(&mut self) -> Option<Vec<Candidate>> {
        let mut found = Vec::new();
        for index in self.queues.open.clone() {
            self.rate_window(index, &mut |own| found.push(own));
            let (mut looked_at, enough) = (Vec::new(), found.len() + NAMED_RIVALS + 1);
            while self.priorities.apparent_cost.is_none()
                && found.len() < enough
                && let Some(Reverse(entry)) = self.queues.all[index].by_rank.pop()
            {
                if self.queues.tickets.counts(&entry) {
                    let is_new =
                        looked_at.last().is_none_or(|last: &Reverse<Entry>| last.0.task != entry.task);
                    found.extend(
                        self.best_run(entry.task)?
                            .filter(|_| is_new)
                            .map(|_| Candidate { urgency: 0.0, entry }),
                    );
                    looked_at.push(Reverse(entry));
                }
            }
            self.queues.all[index].by_rank.extend(looked_at);
        }
        let mut rivals: Vec<Candidate> = Vec::new();
        for own in sorted_with(found, Candidate::compare) {
            if rivals.len() <= NAMED_RIVALS
                && self.queues.tickets.counts(&own.entry)
                && rivals.iter().all(|other| other.entry.task != own.entry.task)
                && self.best_run(own.entry.task)?.is_some()
            {
                rivals.push(own);
            }
        }
        Some(rivals)
    }

    fn explain(&mut self, rule: Rule, chosen: Candidate, mode: Mode, start: i64) -> Option<String> {
        let (setting, model, now) = (self.setting, self.setting.model, self.floor.now);
        let (name, at) = (setting.name(chosen.entry.task), model.format_ticks(now));
        if !setting.constraints.takes_part(mode) {
            return Some(format!("At {at}, {name} is ready. It takes no time, so it starts at once."));
        }
        let setup = match start > now {
            true => format!(" It starts at {}, after its set-up.", model.format_ticks(start)),
            false => String::new(),
        };
        let rivals = self.rivals()?;
        let Some(second) = rivals.first() else {
            return Some(format!("At {at}, {name} is the only task that can start.{setup}"));
        };
        let show = |own: &Candidate| self.priorities.show(model, own.entry.task, own.urgency);
        let named = |own: &Candidate| format!("{} ({})", setting.name(own.entry.task), show(own));
        let is_tie = (second.urgency, second.entry.rank) == (chosen.urgency, chosen.entry.rank);
        Some(format!(
            "At {at}, {} takes {name}, which has {} ({}), before {}{}.{}{setup}",
            mention(rule),
            self.priorities.merit(),
            show(&chosen),
            rivals.iter().take(NAMED_RIVALS).map(named).collect::<Vec<_>>().join(", "),
            if rivals.len() > NAMED_RIVALS { " and others" } else { "" },
            if is_tie { " The tie goes to the task that is first in the input." } else { "" }
        ))
    }
}

pub fn schedule(setting: &Setting<'_>, rule: Rule) -> Option<Choices> {
    let (Setting { model, constraints, .. }, count) = (setting, setting.model.tasks.len());
    let room: IdVec<MachineId, i64> =
        constraints.capacities.iter().skip(constraints.first_machine).copied().collect();
    let (all_room, last) = (room.iter().sum(), IdVec::filled(None, room.len()));
    let mut state = Dispatcher {
        setting,
        priorities: Priorities::new(setting, rule)?,
        floor: Floor { constraints, builder: Builder::new(constraints), now: 0, room, all_room, last },
        queues: Queues::new(count, constraints.capacities.len()),
        sleeping: BinaryHeap::new(),
    };
    let mut unplaced: IdVec<TaskId, usize> =
        model.tasks.ids().map(|task| model.dag.predecessors(task).len()).collect();
    model.tasks.ids().filter(|&task| unplaced[task] == 0).try_for_each(|task| state.release(task))?;
    let mut running: BinaryHeap<Reverse<(i64, TaskId)>> = BinaryHeap::new();
    let (mut order, mut reasons) = (Vec::with_capacity(count), Vec::new());
    while order.len() < count {
        while let Some(&Reverse((_, task))) = running.peek().filter(|first| first.0.0 <= state.floor.now) {
            running.pop();
            let mode = state.floor.builder.schedule.modes[task];
            state.floor.change_room(mode, 1);
            constraints.holdings(task, mode).for_each(|held| state.queues.free(held.resource));
        }
        while let Some(&Reverse(entry)) =
            state.sleeping.peek().filter(|first| first.0.rank <= state.floor.now)
        {
            state.sleeping.pop();
            if state.queues.tickets.counts(&entry) {
                state.wake(entry.task);
            }
        }
        let Some(chosen) = state.first()? else {
            let times =
                [running.peek().map(|first| first.0.0), state.sleeping.peek().map(|first| first.0.rank)];
            state.floor.now = times.into_iter().flatten().min()?;
            continue;
        };
        let task = chosen.entry.task;
        state.queues.tickets.withdraw(task);
        let Some((mode, start)) = state.best_run(task)? else {
            state.put_back(task)?;
            continue;
        };
        if setting.explains {
            reasons.push(state.explain(rule, chosen, mode, start)?);
        }
        let floor = &mut state.floor;
        floor.builder.place(constraints, task, mode, start);
        floor.change_room(mode, -1);
        if floor.holds_machine(mode) {
            floor.last[mode.machine] = Some(task);
        }
        running.push(Reverse((floor.builder.schedule.ends[task], task)));
        order.push(task);
        for &next in model.dag.successors(task) {
            unplaced[next] -= 1;
            if unplaced[next] == 0 {
                state.release(next)?;
            }
        }
    }
    Some(Choices { schedule: state.floor.builder.schedule, score: None, order, reasons })
}
