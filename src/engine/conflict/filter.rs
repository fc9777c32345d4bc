//! A deletion filter (Chinneck and Dravnieks, 1991): it drops each constraint without which the rest still conflict.
//! It tries halves first, then quarters, and so on, so that k constraints of n take O(k log n) tests.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Constraint, Holder};
use crate::engine::cp::FeasibilityTest;
use crate::engine::project::Project;
use crate::graph::{Grouped, Id, IdVec};
use crate::model::{Link, ResourceId, Setups, SideConstraints, Window};
use crate::timing::Constraints;

/// A test gets this many steps beyond those of the first proof. If it needs more, its constraints stay.
const SPARE_STEPS: u64 = 20;
const MAX_SUSPECTS: usize = 1000;
/// No demands add up to this.
const PLENTY: i64 = 1 << 56;

pub struct DeletionFilter {
    pub kept: Vec<Constraint>,
    /// Whether they cannot all hold. Until then its test is of all of them.
    pub is_proven: bool,
    /// The next test leaves out so many, from this place on. It is 0 at the end.
    length: usize,
    place: usize,
    test: Option<(FeasibilityTest, u64)>,
    steps_per_test: u64,
}

impl DeletionFilter {
    /// One that has nothing left to do.
    pub fn finished(kept: Vec<Constraint>) -> Self {
        Self { kept, is_proven: true, length: 0, place: 0, test: None, steps_per_test: 0 }
    }

    /// For a project that was proven impossible in so many steps.
    pub fn new(project: &Project, steps: u64) -> Self {
        let (side, mut kept) = (&project.side, Vec::new());
        for (task, window) in side.windows.entries() {
            kept.extend(
                (window.earliest_start.max(window.earliest_end) > 0).then_some(Constraint::Release(task)),
            );
            kept.extend(window.latest_start.or(window.latest_end).map(|_| Constraint::Deadline(task)));
        }
        kept.extend(project.links.all().iter().copied().map(Constraint::Link));
        kept.extend(side.back_links.iter().copied().map(Constraint::BackLink));
        for holder in project.capacities.ids().map(|resource| Holder::of(project, resource)) {
            let breaks = match holder {
                Holder::Resource(resource) => &side.resource_breaks[resource],
                Holder::Machine(machine) => &side.machine_breaks[machine],
            };
            kept.push(Constraint::Capacity(holder));
            kept.extend(breaks.first().map(|_| Constraint::Breaks(holder)));
        }
        kept.extend(side.budgets.ids().map(Constraint::Budget));
        kept.extend((!side.setups.is_empty()).then_some(Constraint::Setups));
        kept.extend(side.lots.first().map(|_| Constraint::SameOrder));
        Self { length: kept.len().div_ceil(2), steps_per_test: steps + SPARE_STEPS, ..Self::finished(kept) }
    }

    /// One that suspects the tasks with deadlines or longest waits alone, if those are a small part of the project.
    /// So the solver can refute a project that is too large for it as a whole.
    pub fn suspecting(project: &Project) -> Option<Self> {
        let (mut all, mut is_suspect) = (Self::new(project, 0), IdVec::filled(false, project.len()));
        let limits =
            all.kept.iter().filter(|own| matches!(own, Constraint::Deadline(_) | Constraint::BackLink(_)));
        limits.flat_map(|own| own.tasks()).for_each(|task| is_suspect[task] = true);
        all.kept.retain(|own| !own.concerns_all() && own.tasks().iter().all(|&task| is_suspect[task]));
        let count = is_suspect.iter().filter(|&&own| own).count();
        (1..=MAX_SUSPECTS.min(project.len() / 2)).contains(&count).then(|| Self {
            is_proven: false,
            length: all.kept.len().div_ceil(2),
            ..all
        })
    }

    pub fn is_finished(&self) -> bool {
        self.length == 0
    }

    pub fn step(&mut self, project: &Project) {
        let left_out =
            self.place..if self.is_proven { self.kept.len().min(self.place + self.length) } else { 0 };
        if self.test.is_none() {
            let rest = [&self.kept[..left_out.start], &self.kept[left_out.end..]].concat();
            // Otherwise a task that nothing is asked of can go last.
            let mut counts = IdVec::filled(rest.iter().any(|own| own.concerns_all()), project.len());
            rest.iter().flat_map(|own| own.tasks()).for_each(|task| counts[task] = true);
            let tasks = Vec::from_iter(project.tasks().filter(|&task| counts[task]));
            self.test =
                FeasibilityTest::new(&Project::new(only(project, &rest)), &tasks).map(|test| (test, 0));
        }
        let still_conflict = self.test.as_mut().map_or(Some(false), |(test, steps)| {
            *steps += 1;
            self.steps_per_test += u64::from(!self.is_proven);
            test.step().or((*steps >= self.steps_per_test).then_some(false))
        });
        match still_conflict {
            Some(true) => {
                self.kept.drain(left_out);
                self.is_proven = true;
            }
            Some(false) if !self.is_proven => self.length = 0,
            Some(false) => self.place = left_out.end,
            None => return,
        }
        self.test = None;
        if self.place == self.kept.len() {
            let length = self.length.min(self.kept.len());
            (self.place, self.length) = (0, if self.length == 1 { 0 } else { length.div_ceil(2) });
        }
    }
}

/// The project's tasks with no constraints but these.
fn only(project: &Project, kept: &[Constraint]) -> Constraints {
    let (all, count) = (&project.side, project.len());
    // Every field is named, so that a new one does not compile until it is said here whether a conflict can name it.
    let mut side = SideConstraints {
        windows: IdVec::filled(Window::OPEN, count),
        back_links: Vec::new(),
        setups: Setups::default(),
        lots: IdVec::default(),
        machine_breaks: Grouped::default(),
        resource_breaks: Grouped::default(),
        budgets: all.budgets.clone(),
        plan_calendar: all.plan_calendar,
        pauses: all.pauses.clone(),
        mode_demands: all.mode_demands.clone(),
        costs: all.costs.clone(),
        mode_costs: all.mode_costs.clone(),
        instants_count: all.instants_count,
        jobs: all.jobs.clone(),
    };
    side.budgets
        .as_mut_slice()
        .iter_mut()
        .for_each(|budget| budget.capacity = PLENTY / all.budgets.len() as i64);
    let mut capacities = IdVec::filled(PLENTY, project.capacities.len());
    let (mut links, mut machine_breaks, mut resource_breaks) = (Vec::new(), Vec::new(), Vec::new());
    for &constraint in kept {
        match constraint {
            Constraint::Release(task) => {
                let Window { earliest_start, earliest_end, .. } = all.windows[task];
                side.windows[task] = Window { earliest_start, earliest_end, ..side.windows[task] };
            }
            Constraint::Deadline(task) => {
                let Window { latest_start, latest_end, .. } = all.windows[task];
                side.windows[task] = Window { latest_start, latest_end, ..side.windows[task] };
            }
            Constraint::Link(link) => links.push((link.to.index(), link)),
            Constraint::BackLink(link) => side.back_links.push(link),
            Constraint::Capacity(holder) => {
                let resource: ResourceId = match holder {
                    Holder::Resource(resource) => resource,
                    Holder::Machine(machine) => project.resource_of(machine),
                };
                capacities[resource] = project.capacities[resource];
            }
            Constraint::Breaks(Holder::Machine(id)) => {
                machine_breaks.extend(all.machine_breaks[id].iter().map(|&own| (id.index(), own)))
            }
            Constraint::Breaks(Holder::Resource(id)) => {
                resource_breaks.extend(all.resource_breaks[id].iter().map(|&own| (id.index(), own)))
            }
            Constraint::Budget(budget) => side.budgets[budget].capacity = all.budgets[budget].capacity,
            Constraint::Setups => side.setups = all.setups.clone(),
            Constraint::SameOrder => side.lots = all.lots.clone(),
        }
    }
    [side.machine_breaks, side.resource_breaks] =
        [machine_breaks, resource_breaks].map(|own| Grouped::new(capacities.len(), own.iter().copied()));
    let ends = |link: &Link| (link.from, link.to);
    let linked: FxHashSet<_> =
        links.iter().filter(|_| all.plan_calendar.is_some()).map(|own| ends(&own.1)).collect();
    let on_calendar = project.calendar_links.all().iter().filter(|link| linked.contains(&ends(link)));
    let on_calendar = Vec::from_iter(on_calendar.map(|&link| (link.to.index(), link)));
    Constraints {
        calendar_links: Grouped::new(count, on_calendar.iter().copied()),
        durations: project.durations.clone(),
        links: Grouped::new(count, links.iter().copied()),
        modes: project.modes.clone(),
        demands: project.demands.clone(),
        capacities,
        first_machine: project.first_machine,
        side: Arc::new(side),
        ..Constraints::default()
    }
}
