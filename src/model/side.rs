//! The side constraints of a model: all that it asks beyond links, machines and renewable resources.

use super::calendar::Break;
use super::features::{Feature, Features};
use super::link::Link;
use super::objective::Job;
use super::resources::{Demand, Resource, ResourceId};
use super::setups::Setups;
use crate::graph::{Grouped, Id, IdVec, TaskId};

/// When a task may start and end, in ticks. Each limit is allowed itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    pub earliest_start: i64,
    pub latest_start: Option<i64>,
    pub earliest_end: i64,
    pub latest_end: Option<i64>,
}

impl Window {
    /// Those that it has, by `Limit`.
    pub fn limits(self) -> [Option<i64>; 4] {
        let if_any = |time: i64| (time > 0).then_some(time);
        [if_any(self.earliest_start), self.latest_start, if_any(self.earliest_end), self.latest_end]
    }

    pub const OPEN: Self = Self { earliest_start: 0, latest_start: None, earliest_end: 0, latest_end: None };

    /// Gives one of `count` tasks a limit, unless it has a tighter one. `windows` stay empty while none limits anything.
    pub fn tighten(windows: &mut IdVec<TaskId, Self>, count: usize, task: TaskId, limit: Limit, time: i64) {
        if time <= 0 && matches!(limit, Limit::EarliestStart | Limit::EarliestEnd) {
            return;
        } else if windows.is_empty() {
            *windows = IdVec::filled(Self::OPEN, count);
        }
        let (window, sooner) = (&mut windows[task], |own: Option<i64>| Some(time.min(own.unwrap_or(time))));
        match limit {
            Limit::EarliestStart => window.earliest_start = window.earliest_start.max(time),
            Limit::LatestStart => window.latest_start = sooner(window.latest_start),
            Limit::EarliestEnd => window.earliest_end = window.earliest_end.max(time),
            Limit::LatestEnd => window.latest_end = sooner(window.latest_end),
        }
    }
}

/// One of the four limits of a window.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    EarliestStart,
    LatestStart,
    EarliestEnd,
    LatestEnd,
}

impl Limit {
    pub const ALL: [Self; 4] = [Self::EarliestStart, Self::LatestStart, Self::EarliestEnd, Self::LatestEnd];

    /// Of two such limits, the one that asks more.
    pub fn tighter(self, first: i64, second: i64) -> i64 {
        if matches!(self, Self::EarliestStart | Self::EarliestEnd) {
            first.max(second)
        } else {
            first.min(second)
        }
    }
}

/// Each vector by task is empty where no task has such a constraint. Times are in ticks.
#[derive(Clone, Debug, Default)]
pub struct SideConstraints {
    /// They include the release dates and deadlines of the tasks' jobs.
    pub windows: IdVec<TaskId, Window>,
    /// The links that would close a cycle, and so are no edges of the graph. None has a delay. A longest wait of 5
    /// from the end of `a` to the start of `b` is a link SF from `b` to `a`, with a lag of -5.
    pub back_links: Vec<Link>,
    /// No machine on which a set-up can arise is a pool.
    pub setups: Setups,
    /// By named machine. A pool breaks as a whole.
    pub machine_breaks: Grouped<Break>,
    pub resource_breaks: Grouped<Break>,
    /// The resource whose breaks are the plan's time off, where the model's time runs round the clock.
    pub plan_calendar: Option<ResourceId>,
    /// Whether a task pauses over breaks, and keeps what it holds meanwhile. Otherwise it avoids them.
    pub pauses: IdVec<TaskId, bool>,
    /// By variant: what a mode holds beside its task's demands, and of other resources than those.
    pub mode_demands: Grouped<Demand>,
    /// Resources that are used up. Their ids count apart from those of the renewable ones.
    pub budgets: IdVec<ResourceId, Resource>,
    /// What each task takes from the budgets in any mode.
    pub costs: Grouped<Demand>,
    /// By variant: what a mode takes beside that.
    pub mode_costs: Grouped<Demand>,
    /// There must be one order of the lots that every machine keeps. A lot is most often a job, and its number is
    /// below the number of tasks. No machine that runs a task of one is a pool.
    pub lots: IdVec<TaskId, Option<u32>>,
    /// Whether a task that takes no time still has a place in its machine's sequence, and starts in no break. Of two
    /// such tasks at one time, the lower comes first.
    pub instants_count: bool,
    pub jobs: Vec<Job>,
}

impl SideConstraints {
    #[inline]
    pub fn window(&self, task: TaskId) -> Window {
        self.windows.get(task.index()).copied().unwrap_or(Window::OPEN)
    }

    #[inline]
    pub fn pauses(&self, task: TaskId) -> bool {
        self.pauses.get(task.index()) == Some(&true)
    }

    #[inline]
    pub fn lot(&self, task: TaskId) -> Option<u32> {
        self.lots.get(task.index()).copied().flatten()
    }

    #[inline]
    pub fn has_breaks(&self) -> bool {
        !(self.machine_breaks.all().is_empty() && self.resource_breaks.all().is_empty())
    }

    /// The breaks of the plan's calendar.
    pub fn time_off(&self) -> &[Break] {
        self.plan_calendar.map_or(&[], |calendar| &self.resource_breaks[calendar])
    }

    /// Whether it matters which task is next to which on a machine, and not only that none overlap.
    #[inline]
    pub fn has_sequences(&self) -> bool {
        !self.setups.is_empty() || !self.lots.is_empty() || self.instants_count
    }

    pub fn features(&self) -> Features {
        // Every field is named, so that a new one does not compile until it is said here whether it is a feature.
        let Self {
            windows,
            back_links,
            setups,
            budgets,
            lots,
            instants_count,
            // These are `has_breaks`, or come with it.
            machine_breaks: _,
            resource_breaks: _,
            plan_calendar: _,
            pauses: _,
            // These come with budgets, with the variants of modes, or with the objective.
            mode_demands: _,
            costs: _,
            mode_costs: _,
            jobs: _,
        } = self;
        let of_all = Features::NONE
            .with(Feature::LongestWaits, !back_links.is_empty())
            .with(Feature::Setups, !setups.is_empty())
            .with(Feature::Breaks, self.has_breaks())
            .with(Feature::Budgets, !budgets.is_empty())
            .with(Feature::SameOrder, !lots.is_empty())
            .with(Feature::Instants, *instants_count);
        windows.iter().fold(
            of_all,
            |all, &Window { earliest_start, latest_start, earliest_end, latest_end }| {
                all.with(Feature::Releases, earliest_start > 0)
                    .with(Feature::EarliestEnds, earliest_end > 0)
                    .with(Feature::Deadlines, latest_start.or(latest_end).is_some())
            },
        )
    }

    /// For a change of the unit.
    pub fn for_each_time(&mut self, visit: &mut dyn FnMut(&mut i64)) {
        let Self {
            windows,
            back_links,
            setups: Setups { families, pairs, family_names: _ },
            machine_breaks,
            resource_breaks,
            jobs,
            plan_calendar: _,
            pauses: _,
            mode_demands: _,
            budgets: _,
            costs: _,
            mode_costs: _,
            lots: _,
            instants_count: _,
        } = self;
        for Window { earliest_start, latest_start, earliest_end, latest_end } in windows.as_mut_slice() {
            [Some(earliest_start), latest_start.as_mut(), Some(earliest_end), latest_end.as_mut()]
                .into_iter()
                .flatten()
                .for_each(&mut *visit);
        }
        back_links.iter_mut().for_each(|link| visit(&mut link.lag));
        families.as_mut_slice().iter_mut().for_each(|family| visit(&mut family.setup));
        pairs.all_mut().iter_mut().for_each(|pair| visit(&mut pair.time));
        for Break { start, end } in machine_breaks.all_mut().iter_mut().chain(resource_breaks.all_mut()) {
            visit(start);
            visit(end);
        }
        for job in jobs {
            visit(&mut job.release);
            job.due.iter_mut().for_each(&mut *visit);
        }
    }

    /// The most that they can add to the length of a schedule of so many tasks in which none could start earlier.
    pub fn longest_delay(&self, tasks: usize) -> i128 {
        let Self {
            windows,
            back_links,
            setups,
            machine_breaks,
            resource_breaks,
            instants_count,
            plan_calendar: _,
            pauses: _,
            mode_demands: _,
            budgets: _,
            costs: _,
            mode_costs: _,
            lots: _,
            jobs: _,
        } = self;
        let breaks = machine_breaks.all().iter().chain(resource_breaks.all()).map(|own| own.end);
        let last_date =
            windows.iter().map(|own| own.earliest_start.max(own.earliest_end)).chain(breaks).max();
        let setups =
            TaskId::range(if setups.is_empty() { 0 } else { tasks }).map(|task| setups.longest(task));
        let waits = back_links.iter().map(|link| link.lag.max(0));
        last_date.into_iter().chain(setups).chain(waits).map(i128::from).sum::<i128>()
            + if *instants_count { tasks as i128 } else { 0 }
    }
}
