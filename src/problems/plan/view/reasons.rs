//! Says why a run starts when it does: a link, a delay, its window, its machine, a set-up, a resource, a break or a
//! longest wait.

use super::super::check::{Binding, Checker};
use super::super::editable::link_suffix;
use super::super::listing::{Listing, Run};
use super::calendar::TaskDates;
use super::outline::share_done;
use crate::graph::{Grouped, sorted_by};
use crate::model::time::{Nanos, ONE};
use crate::model::{Break, Dates, Link, Model, Resource};
use crate::text::diagnostic::brief;
use crate::view::Bar;

/// A chain of longest waits is followed this far, to the run that its machine holds up.
const MAX_FOLLOWED_WAITS: usize = 64;
/// So many runs that end during somebody's leave are looked at, for the one that held them up before it.
const MAX_RUNS_IN_BREAK: usize = 2000;

/// The run that is the cause, if one is, and the sentence.
type Reason = (Option<usize>, String);

pub struct Reasons<'a> {
    model: &'a Model,
    schedule: &'a Listing,
    checker: &'a Checker<'a>,
    /// By the task that they hold back.
    back_links: Grouped<Link>,
    /// Whether the machines are only numbers in the rows, which the chart does not show.
    hides_machines: bool,
    task_dates: Option<&'a TaskDates>,
    /// The runs by their ends, in a project that has breaks.
    by_end: Vec<usize>,
}

impl<'a> Reasons<'a> {
    pub fn new(
        model: &'a Model,
        schedule: &'a Listing,
        checker: &'a Checker<'a>,
        hides_machines: bool,
        task_dates: Option<&'a TaskDates>,
    ) -> Self {
        let back_links =
            Grouped::new(model.tasks.len(), model.side.back_links.iter().map(|&link| (link.to, link)));
        let count = if model.is_project() && model.side.has_breaks() { schedule.runs.len() } else { 0 };
        let by_end = sorted_by(&Vec::from_iter(0..count), &|run| model.scale.ticks(schedule.runs[run].end));
        Self { model, schedule, checker, back_links, hides_machines, task_dates, by_end }
    }

    /// Such as "at 5 d" or "on Mon 1 Mar 2027".
    fn at(&self, moment: String) -> String {
        format!("{} {moment}", if self.task_dates.is_some() { "on" } else { "at" })
    }

    fn at_start(&self, time: Nanos) -> String {
        self.at(self.model.format_start(time))
    }

    /// One that is ready on Friday evening is so on Monday, unless it starts before that.
    fn at_ready(&self, ready: Nanos, start: Nanos) -> String {
        let next_work = |dates: &Dates| {
            dates.time_at(dates.calendar.start_at(dates.calendar.worked(dates.start_date(ready))))
        };
        let later = self.model.dates().filter(|dates| dates.is_round_the_clock).map(next_work);
        self.at_start(later.filter(|&later| later < start).unwrap_or(ready))
    }

    /// Whether one time follows another at once, or after nothing but time off.
    fn follows(&self, later: Nanos, time: Nanos) -> bool {
        let is_off = |dates: &Dates| dates.is_round_the_clock && dates.working_days(time, later) == 0;
        (later - time).abs() <= self.model.scale.tolerance
            || later > time && self.model.dates().is_some_and(is_off)
    }

    fn time(&self, time: Nanos) -> Nanos {
        self.model.scale.snap(time.max(0))
    }

    fn name(&self, run: usize) -> String {
        brief(self.model.tasks[self.schedule.runs[run].task].shown_name()).into()
    }

    fn starts_at(&self, run: usize, time: Nanos) -> bool {
        self.follows(self.time(self.schedule.runs[run].start), time)
    }

    fn before(&self, run: usize) -> Option<usize> {
        self.checker.previous_on_machine[run].filter(|_| !self.hides_machines)
    }

    /// When its machine is free, and set up for it.
    fn machine_ready(&self, run: usize) -> Nanos {
        self.time(
            self.before(run).map_or(0, |before| self.schedule.runs[before].end)
                + self.checker.setup_before(run),
        )
    }

    /// The bar of a run, still without its lane and its detail.
    pub fn bar(&self, index: usize) -> Bar {
        let Self { model, schedule, checker, .. } = self;
        let (run, scale) = (&schedule.runs[index], model.scale);
        let is_first = checker.run_of[run.task] == Some(index);
        let binding = checker.binding_link(run).filter(|binding| is_first && binding.ready >= 0);
        let window = model.side.window(run.task);
        let released = scale
            .nanos(window.earliest_start)
            .max(scale.nanos(window.earliest_end) - (run.end - run.start).max(0));
        let (start, ready) =
            (self.time(run.start), self.time(binding.map_or(0, |own| own.ready).max(released)));
        let (cause, why) = self.reason(index, binding.filter(|own| own.ready >= released), ready);
        Bar {
            task: run.task,
            start: scale.value_of(start),
            end: scale.value_of(self.time(run.end).max(start)),
            ready: scale.value_of(ready),
            line: Some(run.line),
            why,
            cause: cause.map(|cause| cause as u32),
            fault: checker.violation(index).map(|violation| violation.message),
            group: model.group_of[run.task].first().copied(),
            setup: Some(checker.setup_before(index))
                .filter(|&setup| setup > 0)
                .map(|setup| scale.value_of(setup)),
            mode: run
                .mode(model)
                .and_then(|mode| model.mode_number(run.task, mode))
                .map(|number| number as u32),
            ..Bar::default()
        }
    }

    /// `binding` is the link that makes it `ready`, unless its window does.
    fn reason(&self, index: usize, binding: Option<Binding>, ready: Nanos) -> Reason {
        let Self { model, schedule, checker, .. } = self;
        let (run, free) = (&schedule.runs[index], self.machine_ready(index));
        let (task, start, machine) =
            (self.name(index), self.time(run.start), schedule.machine_label(model, run.machine));
        let done = share_done(model, run.task);
        if done == ONE {
            return (None, format!("{task} is done."));
        }
        let own_date = self.task_dates.and_then(|all| all[run.task]).filter(|_| done == 0).zip(model.dates());
        let at = own_date.map_or_else(|| self.at_start(start), |(own, dates)| self.at(dates.spoken(own.0)));
        let starts = match run.takes_time(model) {
            _ if done > 0 => "resumes",
            false if model.is_project() => "is reached",
            _ => "starts",
        };
        let is_on_time = self.starts_at(index, ready.max(free));
        let said = |cause: Option<usize>, rest: String| (cause, format!("{task} {starts} {at}, {rest}."));
        let waited = |cause: Option<usize>, until: String| {
            (
                cause,
                format!("{task} was ready {}; it {starts} {at}, when {until}.", self.at_ready(ready, start)),
            )
        };
        let (before, setup) = (self.before(index), checker.setup_before(index));
        if start < ready && !is_on_time {
            let what = if binding.is_some() { "what it needs is done" } else { "its release" };
            return said(None, format!("before {what} {}", self.at(model.format_moment(ready))));
        } else if start < free && !is_on_time {
            let state = if setup > 0 { "set up" } else { "free" };
            return said(None, format!("before {machine} is {state} {}", self.at_start(free)));
        } else if let Some(overload) = checker.usage.overloads.get(&index) {
            return said(None, format!("before enough of {} is free", brief(&overload.resource.name)));
        }
        let is_tied = !checker.back_links[run.task].is_empty();
        if is_on_time && (free > ready || is_tied && free == ready && free > 0) {
            let until = match before {
                Some(before) if setup == 0 => format!("{} frees {machine}", self.name(before)),
                Some(before) => {
                    format!(
                        "{machine} has had a set-up of {} after {}",
                        self.model.format_time(setup),
                        self.name(before)
                    )
                }
                None => format!("{machine} has had its first set-up"),
            };
            let is_overtaken = model.side.lot(run.task).is_some()
                && before.is_some_and(|before| schedule.runs[before].start > ready);
            let order = if is_overtaken { "; all machines keep one order of jobs" } else { "" };
            return if free > ready {
                waited(before, until + order)
            } else {
                said(before, format!("when {until}"))
            };
        }
        let held_for = |(link, other): (Link, usize)| {
            let wait = match link.lag {
                0 => "must follow without a wait".into(),
                ..0 => format!("may wait {} at most", model.format_ticks(-link.lag)),
                _ => "is tied to it".into(),
            };
            said(Some(other), format!("no earlier, since {} {wait}", self.name(other)))
        };
        let tight = self.tight_wait(index);
        if let Some(tight) = tight.filter(|_| self.waits_lead_to_machine(index)) {
            return held_for(tight);
        } else if let Some(binding) = binding.filter(|_| is_on_time) {
            let why = if done > 0 { "after the part that is done".into() } else { self.after_link(binding) };
            return said(Some(binding.run), why);
        } else if is_on_time && ready > 0 {
            let is_release = ready == model.scale.nanos(model.side.window(run.task).earliest_start);
            return said(
                None,
                match is_release {
                    _ if done > 0 => "after the part that is done",
                    true if model.is_project() => "the earliest that the plan allows it",
                    true => "as soon as it is released",
                    false => "so as to end no earlier than it may",
                }
                .into(),
            );
        } else if is_on_time {
            let machine = if self.hides_machines { String::new() } else { format!(" and {machine} is free") };
            let at = if self.task_dates.is_some() { &at } else { "at 0" };
            return (None, format!("{task} waits for nothing{machine}, so it {starts} {at}."));
        }
        let holder = checker.usage.waits.get(&index).copied().or_else(|| self.holder_until(run, start));
        if let Some((resource, releaser)) = holder {
            waited(Some(releaser), format!("{} frees {}", self.name(releaser), brief(&resource.name)))
        } else if let Some((owner, from, was_away)) = self.break_before(run) {
            let is_too_long = from > ready.max(free)
                && !model.side.pauses(run.task)
                && from < ready.max(free) + run.end - run.start;
            let cannot = if is_too_long {
                format!("; it would not have been done by {}", model.format_moment(from))
            } else {
                String::new()
            };
            if !model.is_project() {
                return waited(None, format!("a break of {owner} ends{cannot}"));
            }
            // The critical chain goes on through leave.
            let holder = self.holder_until(run, from).filter(|_| from > ready).map(|(_, holder)| holder);
            let state = if was_away { "back" } else { "free" };
            waited(holder.or(binding.map(|own| own.run)), format!("{owner} is {state}{cannot}"))
        } else if let Some(tight) = tight {
            held_for(tight)
        } else if model.demands_in(run.task, run.variant).next().is_some()
            || run.is_in_pool(model)
            || model.side.has_breaks()
            || !self.back_links[run.task].is_empty()
        {
            said(None, "although it could have started earlier".into())
        } else {
            said(None, format!("although it could have started {}", self.at_start(ready.max(free))))
        }
    }

    fn after_link(&self, Binding { link, run, delay, .. }: Binding) -> String {
        let (other, suffix) = (self.name(run), link_suffix(link.kind, self.model.scale.nanos(link.lag)));
        if delay > 0 {
            let source = self.schedule.machine_label(self.model, self.schedule.runs[run].machine);
            format!(
                "when the result of {other} arrives from {source} after a delay of {}",
                self.model.format_time(delay)
            )
        } else if suffix.is_empty() {
            format!("as soon as {other}, the last task that it needs, is done")
        } else if self.task_dates.is_some() {
            let lag = if link.lag == 0 { "" } else { " and its lag" };
            format!("as soon as its {} link to {other}{lag} can be kept", link.kind.code())
        } else {
            format!("as soon as its link {suffix} to {other} allows")
        }
    }

    /// A longest wait that lets a run start no earlier, and the run at its other end.
    fn tight_wait(&self, index: usize) -> Option<(Link, usize)> {
        let (runs, run) = (&self.schedule.runs, &self.schedule.runs[index]);
        self.back_links[run.task].iter().find_map(|&link| {
            let other = self.checker.run_of[link.from]?;
            self.starts_at(index, runs[other].allows(self.model, link, run.end - run.start))
                .then_some((link, other))
        })
    }

    /// Without waits, links are tight both ways. This tells in which direction the cause lies.
    fn waits_lead_to_machine(&self, index: usize) -> bool {
        let is_held = |run: usize| {
            self.machine_ready(run) > 0 && self.starts_at(run, self.machine_ready(run))
                || self.checker.usage.waits.contains_key(&run)
                || self.break_before(&self.schedule.runs[run]).is_some()
        };
        let later = std::iter::successors(Some(index), |&run| Some(self.tight_wait(run)?.1));
        !is_held(index) && later.take(MAX_FOLLOWED_WAITS).any(is_held)
    }

    /// In a project with breaks: a resource that a run needs, and the run that held it until work stopped at a time.
    fn holder_until(&self, run: &Run, time: Nanos) -> Option<(&'a Resource, usize)> {
        let (model, runs) = (self.model, &self.schedule.runs);
        let held = |run: &Run| model.demands_in(run.task, run.variant).filter(|own| own.amount > 0);
        let ended = &self.by_end[..self.by_end.partition_point(|&other| runs[other].end <= run.start)];
        let is_late = |other: &&usize| runs[**other].end >= time || self.follows(time, runs[**other].end);
        ended.iter().rev().take(MAX_RUNS_IN_BREAK).take_while(is_late).find_map(|&other| {
            let shared = held(run).find(|own| held(&runs[other]).any(|its| its.resource == own.resource))?;
            runs[other].takes_time(model).then_some((&model.resources[shared.resource], other))
        })
    }

    /// A break that ends when a run starts: whose it is, when it began, and whether they were away.
    fn break_before(&self, run: &Run) -> Option<(String, Nanos, bool)> {
        let (model, side) = (self.model, &self.model.side);
        let start = model.scale.ticks(run.start);
        let began = |breaks: &[Break]| {
            let own = breaks[..breaks.partition_point(|own| own.end <= start)].last()?;
            self.follows(model.scale.nanos(start), model.scale.nanos(own.end))
                .then(|| (model.scale.nanos(own.start), model.scale.nanos(own.end)))
        };
        let of_machine = began(&side.machine_breaks[run.machine]);
        of_machine.map(|(from, _)| (self.schedule.machine_label(model, run.machine), from, true)).or_else(
            || {
                model.demands_in(run.task, run.variant).find_map(|held| {
                    let resource = model.shared_resources().get(held.resource.0 as usize)?;
                    let (from, to) = began(&side.resource_breaks[held.resource])?;
                    Some((brief(&resource.name).into(), from, model.is_away(held.resource, from, to)))
                })
            },
        )
    }
}

/// Cuts each cycle of causes, which negative lags and invalid schedules can form. O(bars).
pub fn cut_cycles(bars: &mut [Bar]) {
    let mut reached_from = vec![None; bars.len()];
    for first in 0..bars.len() {
        let mut bar = first;
        while reached_from[bar].is_none() {
            reached_from[bar] = Some(first);
            match bars[bar].cause.map(|cause| cause as usize) {
                Some(cause) if reached_from[cause] == Some(first) => bars[bar].cause = None,
                cause => bar = cause.unwrap_or(bar),
            }
        }
    }
}
