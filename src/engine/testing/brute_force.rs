//! What an example means, written from the model's data alone, and its best schedule by brute force.
//!
//! It tries every choice of modes and every sequence of each machine. For each, it puts off tasks one tick at a time
//! until no constraint is broken. Where a resource is overloaded, it tries every order of two of the tasks there.

use super::Example;
use crate::graph::{Id, TaskId};
use crate::model::{Link, LinkKind, Mode, ResourceId, Schedule, Score};

/// Pairs of tasks of which the second starts at least so long after the first ends, or after time 0.
type Orders = Vec<(Option<TaskId>, TaskId, i64)>;

impl Example {
    /// The least value of an example that has a valid schedule.
    pub fn optimum(&self) -> i64 {
        self.best_score().unwrap().value
    }

    pub fn best_score(&self) -> Option<Score> {
        self.best().map(|best| self.score(&best))
    }

    /// `None` if no schedule is valid.
    pub fn best(&self) -> Option<Schedule> {
        let mut best = None;
        self.choose(&mut Vec::new(), &mut vec![Vec::new(); self.pools.len()], &mut best);
        best
    }

    fn tasks(&self) -> impl Iterator<Item = TaskId> + Clone + use<> {
        TaskId::range(self.durations.len())
    }

    fn choose(&self, modes: &mut Vec<Mode>, sequences: &mut [Vec<TaskId>], best: &mut Option<Schedule>) {
        let Some(task) = self.tasks().nth(modes.len()) else {
            if self.keeps_budgets(modes) && self.keeps_one_order(sequences) {
                let schedule = self.timed(vec![0; modes.len()], modes);
                self.put_off(schedule, &mut self.orders(sequences, modes), self.setup_time(sequences), best);
            }
            return;
        };
        for mode in self.modes(task) {
            modes.push(mode);
            if self.is_in_sequence(mode) {
                for place in 0..=sequences[mode.machine.index()].len() {
                    sequences[mode.machine.index()].insert(place, task);
                    self.choose(modes, sequences, best);
                    sequences[mode.machine.index()].remove(place);
                }
            } else {
                self.choose(modes, sequences, best);
            }
            modes.pop();
        }
    }

    fn put_off(&self, mut schedule: Schedule, orders: &mut Orders, setups: i64, best: &mut Option<Schedule>) {
        // The last date is below 25, and no task with its set-up and its waits adds more than 15.
        let horizon = 25 + 15 * self.durations.len() as i64;
        let to_beat = best.as_ref().map_or(Score::WORST, |best| self.score(best));
        while let Some(task) = self.too_early(&schedule, orders) {
            schedule.starts[task] += 1;
            schedule.ends[task] = self.end(task, schedule.modes[task], schedule.starts[task]);
            schedule.makespan = schedule.makespan.max(schedule.ends[task]);
            if schedule.makespan > horizon
                || self.is_overdue(&schedule, task)
                || self.score_with(&schedule, setups) >= to_beat
            {
                return;
            }
        }
        let crowd = self.overload(&schedule);
        for (&first, &second) in crowd.iter().flat_map(|own| crowd.iter().map(move |other| (own, other))) {
            if first != second {
                orders.push((Some(first), second, 0));
                self.put_off(schedule.clone(), orders, setups, best);
                orders.pop();
            }
        }
        if self.is_valid(&schedule) && self.score(&schedule) < to_beat {
            *best = Some(schedule);
        }
    }

    /// The schedule with these starts and modes.
    pub fn timed(&self, starts: Vec<i64>, modes: &[Mode]) -> Schedule {
        let ends =
            self.tasks().map(|task| self.end(task, modes[task.index()], starts[task.index()])).collect();
        Schedule::with_ends(starts.into(), ends, modes.to_vec().into())
    }

    pub fn is_valid(&self, schedule: &Schedule) -> bool {
        self.meets_lower_limits(schedule)
            && self.keeps_budgets(&schedule.modes)
            && self.keeps_one_order(&self.sequences(schedule))
            && !self.tasks().any(|task| self.is_overdue(schedule, task))
            && self.side.back_links.iter().all(|link| holds(link, schedule))
    }

    /// Whether it is valid, if deadlines, back links, budgets and lots do not count.
    pub fn meets_lower_limits(&self, schedule: &Schedule) -> bool {
        let orders = self.orders(&self.sequences(schedule), &schedule.modes);
        *schedule == self.timed(schedule.starts.to_vec(), &schedule.modes)
            && self.tasks().all(|task| self.modes(task).contains(&schedule.modes[task]))
            && self.held_back(schedule, &orders).is_none()
            && self.overload(schedule).is_empty()
    }

    pub fn score(&self, schedule: &Schedule) -> Score {
        self.score_with(schedule, self.setup_time(&self.sequences(schedule)))
    }

    fn score_with(&self, schedule: &Schedule, setups: i64) -> Score {
        let (weights, makespan) = (self.objective, schedule.makespan);
        let (mut sum, mut worst) = (weights.makespan * makespan + weights.setup_time * setups, 0);
        for job in &self.side.jobs {
            let end = job.tasks.iter().map(|&task| schedule.ends[task]).max().unwrap();
            sum += weights.flow_time * job.weight * (end - job.release);
            if let Some(due) = job.due.filter(|&due| end > due) {
                sum += job.weight * (weights.late_jobs + weights.tardiness * (end - due));
                worst = worst.max(job.weight * (end - due));
            }
        }
        Score { value: sum + weights.max_tardiness * worst, makespan }
    }

    fn amount(&self, task: TaskId, mode: Mode, resource: usize) -> Option<i64> {
        let of_mode =
            self.side.mode_demands[mode.variant].iter().find(|own| own.resource.index() == resource);
        Some(self.demands[task.index()][resource])
            .filter(|&amount| amount > 0)
            .or(of_mode.map(|own| own.amount))
    }

    fn is_break(&self, task: TaskId, mode: Mode, time: i64) -> bool {
        let held = (0..self.capacities.len()).filter(|&resource| self.amount(task, mode, resource).is_some());
        let mut all = held
            .flat_map(|own| &self.side.resource_breaks[own])
            .chain(&self.side.machine_breaks[mode.machine]);
        (mode.duration > 0 || self.side.instants_count) && all.any(|own| (own.start..own.end).contains(&time))
    }

    fn may_pause(&self, task: TaskId) -> bool {
        self.side.pauses.get(task.index()) == Some(&true)
    }

    fn end(&self, task: TaskId, mode: Mode, start: i64) -> i64 {
        let work = (start..).filter(|&time| !(self.may_pause(task) && self.is_break(task, mode, time)));
        work.take(mode.duration as usize).last().map_or(start, |last| last + 1)
    }

    fn is_overdue(&self, schedule: &Schedule, task: TaskId) -> bool {
        self.side.windows.get(task.index()).is_some_and(|window| {
            window.latest_start.is_some_and(|latest| schedule.starts[task] > latest)
                || window.latest_end.is_some_and(|latest| schedule.ends[task] > latest)
        })
    }

    fn too_early(&self, schedule: &Schedule, orders: &Orders) -> Option<TaskId> {
        let of_back_link =
            || self.side.back_links.iter().find(|link| !holds(link, schedule)).map(|link| link.to);
        self.held_back(schedule, orders).or_else(of_back_link)
    }

    fn held_back(&self, schedule: &Schedule, orders: &Orders) -> Option<TaskId> {
        let Schedule { starts, ends, modes, .. } = schedule;
        let is_early = |&task: &TaskId| {
            let last = if self.may_pause(task) { starts[task] } else { starts[task].max(ends[task] - 1) };
            let window = self.side.windows.get(task.index());
            window.is_some_and(|own| starts[task] < own.earliest_start || ends[task] < own.earliest_end)
                || (starts[task]..=last).any(|time| self.is_break(task, modes[task], time))
        };
        let broken = orders
            .iter()
            .find(|&&(first, second, gap)| starts[second] < first.map_or(0, |own| ends[own]) + gap);
        let of_link = || self.links.iter().find(|link| !holds(link, schedule)).map(|link| link.to);
        broken.map(|order| order.1).or_else(of_link).or_else(|| self.tasks().find(is_early))
    }

    /// The tasks that hold too much of a resource or a pool at one time, or none.
    fn overload(&self, schedule: &Schedule) -> Vec<TaskId> {
        let Schedule { starts, ends, modes, .. } = schedule;
        for &time in starts.iter() {
            for (resource, &capacity) in self.capacities.iter().chain(&self.pools).enumerate() {
                let amount = |task: TaskId| match resource.checked_sub(self.capacities.len()) {
                    _ if !(starts[task]..ends[task]).contains(&time) => 0,
                    Some(machine) => i64::from(modes[task].machine.index() == machine),
                    None => self.amount(task, modes[task], resource).unwrap_or(0),
                };
                if self.tasks().map(amount).sum::<i64>() > capacity {
                    return self.tasks().filter(|&task| amount(task) > 0).collect();
                }
            }
        }
        Vec::new()
    }

    fn keeps_budgets(&self, modes: &[Mode]) -> bool {
        let all = || {
            self.side
                .costs
                .all()
                .iter()
                .chain(modes.iter().flat_map(|mode| &self.side.mode_costs[mode.variant]))
        };
        let spent = |budget: ResourceId| {
            all().filter(|own| own.resource == budget).map(|own| own.amount).sum::<i64>()
        };
        self.side.budgets.entries().all(|(budget, own)| spent(budget) <= own.capacity)
    }

    fn is_in_sequence(&self, mode: Mode) -> bool {
        self.pools.get(mode.machine.index()) == Some(&1) && (mode.duration > 0 || self.side.instants_count)
    }

    fn sequences(&self, schedule: &Schedule) -> Vec<Vec<TaskId>> {
        let mut tasks =
            Vec::from_iter(self.tasks().filter(|&task| self.is_in_sequence(schedule.modes[task])));
        tasks.sort_by_key(|&task| (schedule.starts[task], schedule.ends[task]));
        let on = |machine| {
            tasks.iter().copied().filter(|&task| schedule.modes[task].machine.index() == machine).collect()
        };
        (0..self.pools.len()).map(on).collect()
    }

    /// Each task of the sequences, with the one before it and the set-up between them.
    fn setups(&self, sequences: &[Vec<TaskId>]) -> Orders {
        let (setups, mut orders) = (&self.side.setups, Vec::new());
        for (machine, sequence) in sequences.iter().enumerate() {
            for (place, &task) in sequence.iter().enumerate() {
                let before = place.checked_sub(1).map(|place| sequence[place]);
                let family = |task: TaskId| setups.families.get(task.index()).and_then(|own| own.id);
                let is_same = family(task).is_some() && before.and_then(family) == family(task);
                let of_family =
                    setups.families.get(task.index()).filter(|_| !is_same).map_or(0, |own| own.setup);
                let pair = setups.pairs[task]
                    .iter()
                    .find(|own| own.machine.index() == machine && Some(own.before) == before);
                orders.push((before, task, of_family + pair.map_or(0, |own| own.time)));
            }
        }
        orders
    }

    fn setup_time(&self, sequences: &[Vec<TaskId>]) -> i64 {
        self.setups(sequences).iter().map(|order| order.2).sum()
    }

    /// Of two tasks that take no time, the higher comes first only if it is earlier.
    fn orders(&self, sequences: &[Vec<TaskId>], modes: &[Mode]) -> Orders {
        let mut orders = self.setups(sequences);
        for (before, task, gap) in &mut orders {
            if before.is_some_and(|own| {
                own > *task && modes[own.index()].duration + modes[task.index()].duration == 0
            }) {
                *gap = (*gap).max(1);
            }
        }
        orders
    }

    /// Takes away, again and again, a lot that comes before all others on each of its machines.
    fn keeps_one_order(&self, sequences: &[Vec<TaskId>]) -> bool {
        let lots = |tasks: &Vec<TaskId>| {
            Vec::from_iter(tasks.iter().filter_map(|task| *self.side.lots.get(task.index())?))
        };
        let mut left = Vec::from_iter(sequences.iter().map(lots));
        let leads =
            |lot: u32, lots: &Vec<u32>| lots.iter().skip_while(|&&own| own == lot).all(|&own| own != lot);
        while let Some(&first) = left.iter().flatten().find(|&&lot| left.iter().all(|lots| leads(lot, lots)))
        {
            left.iter_mut().for_each(|lots| lots.retain(|&lot| lot != first));
        }
        left.iter().all(Vec::is_empty)
    }
}

fn holds(link: &Link, schedule: &Schedule) -> bool {
    let Schedule { starts, ends, modes, .. } = schedule;
    let (from, to) = match link.kind {
        LinkKind::FinishToStart => (ends, starts),
        LinkKind::StartToStart => (starts, starts),
        LinkKind::FinishToFinish => (ends, ends),
        LinkKind::StartToFinish => (starts, ends),
    };
    let delay = if modes[link.from].machine == modes[link.to].machine { 0 } else { link.delay };
    to[link.to] >= from[link.from] + link.lag + delay
}
