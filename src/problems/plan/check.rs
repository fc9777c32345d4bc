//! The checker of `plan`: judges anybody's schedule.
//!
//! Times that differ by no more than the scale's tolerance count as equal.

use super::editable::link_suffix;
use super::listing::{Listing, Run};
use super::usage::{Overload, Usage};
use crate::graph::{Grouped, IdVec, TaskId, sorted_by, sorted_by_wide};
use crate::import::quote_all;
use crate::model::time::{Nanos, show};
use crate::model::{Link, Model};
use crate::problems::{CaseVerdict, Violation};
use crate::text::counted;
use crate::text::diagnostic::quote;

/// More than the billionths of any time need.
const TIME_BITS: u32 = 92;

pub fn check(model: &Model, machines: u32, schedule: &Listing) -> CaseVerdict {
    let checker = Checker::new(model, machines, schedule);
    let first_violation = (0..schedule.runs.len()).find_map(|index| checker.violation(index));
    let verdict = match first_violation
        .or(schedule.error.clone())
        .or_else(|| checker.missing())
        .or_else(|| checker.fault_of_whole())
    {
        Some(violation) => CaseVerdict::reject(violation),
        None => CaseVerdict::accept(checker.value()),
    };
    let lines = schedule.runs.last().map(|last| (1, last.line));
    CaseVerdict { lines, ..verdict }
}

/// A constraint, the rest of a sentence about the run that breaks it, and the other runs involved.
pub(super) type Fault = (&'static str, String, Vec<usize>);

/// The link that lets a run start last.
#[derive(Clone, Copy)]
pub struct Binding {
    pub link: Link,
    /// The run of its predecessor.
    pub run: usize,
    /// The part of `ready` that is communication.
    pub delay: Nanos,
    /// The least start that it allows.
    pub ready: Nanos,
}

/// Checks the runs of a schedule, which it refers to by their indices.
pub struct Checker<'a> {
    pub(super) model: &'a Model,
    machines: u32,
    pub(super) schedule: &'a Listing,
    /// By the task that they come from.
    pub(super) back_links: Grouped<Link>,
    /// Each task's first run.
    pub run_of: IdVec<TaskId, Option<usize>>,
    /// For each run, the one that ends last of those that start before it on its machine.
    /// A task that takes no time holds no machine, so it is never that run, and overlaps none, unless instants count.
    /// In a pool there is none: `usage` follows those.
    pub previous_on_machine: Vec<Option<usize>>,
    pub usage: Usage<'a>,
}

impl<'a> Checker<'a> {
    /// O(runs · log runs).
    pub fn new(model: &'a Model, machines: u32, schedule: &'a Listing) -> Self {
        let runs = &schedule.runs;
        let mut run_of = IdVec::filled(None, model.tasks.len());
        runs.iter().enumerate().rev().for_each(|(index, run)| run_of[run.task] = Some(index));
        let alone =
            Vec::from_iter((0..runs.len() as u32).filter(|&run| !runs[run as usize].is_in_pool(model)));
        // By machine, then by start, then those that take no time first, and then by task.
        let place = |run: u32| {
            let run = &runs[run as usize];
            (i128::from(run.machine.0) << TIME_BITS) + 2 * run.start + i128::from(run.takes_time(model))
        };
        let sequence = sorted_by_wide(&sorted_by(&alone, &|run| runs[run as usize].task.0.into()), &place);
        let mut previous_on_machine = vec![None; runs.len()];
        let mut holder: Option<usize> = None;
        for index in sequence.into_iter().map(|run| run as usize) {
            let (Run { machine, start, .. }, takes_time) = (runs[index], runs[index].takes_part(model));
            holder = holder.filter(|&holder| runs[holder].machine == machine);
            previous_on_machine[index] = holder.filter(|&holder| takes_time || runs[holder].end <= start);
            if takes_time && holder.is_none_or(|holder| runs[holder].end <= runs[index].end) {
                holder = Some(index);
            }
        }
        let back_links =
            Grouped::new(model.tasks.len(), model.side.back_links.iter().map(|&link| (link.from, link)));
        Self {
            model,
            machines,
            schedule,
            back_links,
            run_of,
            previous_on_machine,
            usage: Usage::new(model, runs),
        }
    }

    /// Of the links from tasks that have a run, the one that allows the latest start.
    pub fn binding_link(&self, run: &Run) -> Option<Binding> {
        let Self { model, schedule, .. } = self;
        let binding = |link: Link| {
            let index = self.run_of[link.from]?;
            let other = &schedule.runs[index];
            let delay = if other.machine == run.machine { 0 } else { model.scale.nanos(link.delay) };
            let ready = other.allows(model, link, run.end - run.start) + delay;
            Some(Binding { link, run: index, delay, ready })
        };
        model.network().links_into(run.task).filter_map(binding).max_by_key(|binding| binding.ready)
    }

    /// The first constraint that a run breaks.
    pub fn violation(&self, index: usize) -> Option<Violation> {
        let run = &self.schedule.runs[index];
        let own = self.own_fault(index).or_else(|| self.window_fault(run));
        let linked = own.or_else(|| self.link_fault(run)).or_else(|| self.wait_fault(run));
        let fault = linked.or_else(|| self.sharing_fault(index)).or_else(|| self.setup_fault(index))?;
        Some(self.violation_of(index, fault))
    }

    /// What no run breaks on its own.
    pub fn fault_of_whole(&self) -> Option<Violation> {
        self.overspent_budget().or_else(|| self.broken_order())
    }

    pub(super) fn violation_of(&self, index: usize, (constraint, what, others): Fault) -> Violation {
        let involved = [index].into_iter().chain(others).map(|run| self.name(run));
        Violation::new(
            constraint,
            self.schedule.runs[index].line,
            format!("{} {what}", quote(self.name(index))),
        )
        .involving(involved)
    }

    pub(super) fn name(&self, run: usize) -> &'a str {
        &self.model.tasks[self.schedule.runs[run].task].name
    }

    /// What is wrong with a run, whatever the other tasks do.
    fn own_fault(&self, index: usize) -> Option<Fault> {
        let Self { model, schedule, .. } = self;
        let run @ Run { task, machine, start, end, .. } = schedule.runs[index];
        let label = || schedule.machine_label(model, machine);
        let (constraint, what) = if let Some(first) = self.run_of[task].filter(|&first| first != index) {
            ("duplicate-task", format!("is listed twice, first on line {}", schedule.runs[first].line))
        } else if model.machines.is_empty() && machine.0 >= self.machines {
            let (first, all) = (schedule.first_machine, counted(self.machines, "machine"));
            ("unknown-machine", format!("runs on {}, but the plan has {all}, counted from {first}", label()))
        } else if start < -model.scale.tolerance {
            ("negative-start", format!("starts at {}, before 0", show(start)))
        } else if let Some(mode) = run.mode(model) {
            let met = self.breaks_met(&run);
            if let Some(fault) = self.break_fault(&run, &met) {
                return Some(fault);
            }
            let paused: Nanos = met.iter().map(|(from, to)| to - from).sum();
            ((end - start - paused - model.scale.nanos(mode.duration)).abs() > model.scale.tolerance)
                .then_some(())?;
            let place = match model.mode_number(task, mode) {
                Some(number) => format!(" in mode {number}"),
                None if model.modes[task].len() > 1 => format!(" on {}", label()),
                None => String::new(),
            };
            let pause = if paused > 0 { format!(" and pauses for {}", show(paused)) } else { String::new() };
            let takes = model.scale.show(mode.duration);
            (
                "wrong-duration",
                format!("takes {takes}{place}{pause}, but runs from {} to {}", show(start), show(end)),
            )
        } else {
            let allowed = quote_all(model.modes[task].iter().map(|mode| &model.machines[mode.machine].name));
            ("wrong-machine", format!("runs on {}, but may run only on {allowed}", label()))
        };
        Some((constraint, what, Vec::new()))
    }

    fn link_fault(&self, run: &Run) -> Option<Fault> {
        let (model, latest) = (self.model, run.start + self.model.scale.tolerance);
        let Binding { link, run: index, delay, ready } =
            self.binding_link(run).filter(|binding| binding.ready > latest)?;
        let (other, name, start) = (&self.schedule.runs[index], quote(self.name(index)), show(run.start));
        let suffix = link_suffix(link.kind, model.scale.nanos(link.lag));
        let (constraint, what) = if ready - delay <= latest {
            let (source, delay) = (self.schedule.machine_label(model, other.machine), show(delay));
            (
                "delay",
                format!(
                    "starts at {start}, but needs {name} from {source}, which with its delay of {delay} allows {}",
                    show(ready)
                ),
            )
        } else if suffix.is_empty() {
            ("dependency", format!("starts at {start}, but needs {name}, which ends at {}", show(other.end)))
        } else {
            (
                "lag",
                format!(
                    "starts at {start}, but its link {suffix} to {name} lets it start at {} at the earliest",
                    show(ready)
                ),
            )
        };
        Some((constraint, what, vec![index]))
    }

    /// A machine or a resource that others hold.
    fn sharing_fault(&self, index: usize) -> Option<Fault> {
        let Self { model, schedule, .. } = self;
        let run = &schedule.runs[index];
        let is_busy = |&holder: &usize| schedule.runs[holder].end > run.start + model.scale.tolerance;
        if let Some(holder) = self.previous_on_machine[index].filter(is_busy) {
            let (machine, until) =
                (schedule.machine_label(model, run.machine), show(schedule.runs[holder].end));
            let what = format!(
                "starts at {}, but {} holds {machine} until {until}",
                show(run.start),
                quote(self.name(holder))
            );
            return Some(("overlap", what, vec![holder]));
        }
        let Overload { resource, is_pool, needed, held, holders, holder_count } =
            self.usage.overloads.get(&index)?;
        let mut names = quote_all(holders.iter().map(|&holder| self.name(holder)));
        if *holder_count > holders.len() {
            names += &format!(" and {}", counted(holder_count - holders.len(), "other task"));
        }
        let (start, name, capacity) =
            (show(run.start), quote(&resource.name), resource.show(resource.capacity));
        let (needed, held) = (resource.show(*needed), resource.show(*held));
        let what = match is_pool {
            true => format!("starts at {start}, but all {capacity} machines of {name} are held by {names}"),
            false => format!(
                "starts at {start} and needs {needed} of {name}, but {held} of its {capacity} are held by {names}"
            ),
        };
        Some(("capacity", what, holders.clone()))
    }

    /// The violation of leaving tasks out.
    pub fn missing(&self) -> Option<Violation> {
        let mut missing = self.run_of.ids().filter(|&task| self.run_of[task].is_none());
        let name = &self.model.tasks[missing.next()?].name;
        let message = match missing.count() {
            0 => format!("{} is not scheduled", quote(name)),
            more => format!("{} and {} are not scheduled", quote(name), counted(more, "other task")),
        };
        Some(Violation::new("missing-task", None, message).involving([name]))
    }
}
