//! The checker's part for side constraints, and its own reckoning of the objective.

use super::check::{Checker, Fault};
use super::listing::Run;
use crate::graph::{Cycle, Dag, Id, IdVec, TaskId};
use crate::import::quote_all;
use crate::model::date_time::spoken_day;
use crate::model::time::{Nanos, show};
use crate::model::{Break, Job, Link, ResourceId, merged_breaks};
use crate::problems::Violation;
use crate::text::diagnostic::quote;

impl Checker<'_> {
    /// The breaks of all that a run holds, as far as it meets them. They rise, and do not touch.
    pub fn breaks_met(&self, run: &Run) -> Vec<(Nanos, Nanos)> {
        let (model, scale) = (self.model, self.model.scale);
        if !model.side.has_breaks() || !run.takes_part(model) {
            return Vec::new();
        }
        let of_resources =
            model.demands_in(run.task, run.variant).map(|held| &model.side.resource_breaks[held.resource]);
        let mut met = Vec::new();
        for breaks in of_resources.chain([&model.side.machine_breaks[run.machine]]) {
            let first = breaks.partition_point(|own| scale.nanos(own.end) <= run.start + scale.tolerance);
            let last = (run.end - scale.tolerance - 1).max(run.start + scale.tolerance);
            met.extend(breaks[first..].iter().take_while(|own| scale.nanos(own.start) <= last));
        }
        merged_breaks(&met)
            .iter()
            .map(|&Break { start, end }| (scale.nanos(start), scale.nanos(end)))
            .collect()
    }

    /// A break that a run must not meet.
    pub(super) fn break_fault(&self, run: &Run, met: &[(Nanos, Nanos)]) -> Option<Fault> {
        let (&first, &last, tolerance) = (met.first()?, met.last()?, self.model.scale.tolerance);
        let (what, (from, to)) = if first.0 <= run.start + tolerance {
            (format!("starts at {}, in", show(run.start)), first)
        } else if !self.model.side.pauses(run.task) {
            (format!("cannot pause, but runs from {} to {}, into", show(run.start), show(run.end)), first)
        } else if run.end <= last.1 {
            (format!("ends at {}, with no work since the start of", show(run.end)), last)
        } else {
            return None;
        };
        Some(("break", format!("{what} a break from {} to {}", show(from), show(to)), Vec::new()))
    }

    pub(super) fn window_fault(&self, run: &Run) -> Option<Fault> {
        let (scale, window) = (self.model.scale, self.model.side.window(run.task));
        let horizon =
            self.model.dates().and_then(|dates| dates.horizon.filter(|&own| dates.time_at(own) < run.end));
        if let Some(horizon) = horizon {
            return Some((
                "deadline",
                format!("ends after {}, where the plan's calendar ends", spoken_day(horizon)),
                Vec::new(),
            ));
        }
        let limits = [
            ("starts", run.start, "start", window.earliest_start, window.latest_start),
            ("ends", run.end, "end", window.earliest_end, window.latest_end),
        ];
        limits.into_iter().find_map(|(verb, time, noun, earliest, latest)| {
            let (constraint, side, limit) = if time < scale.nanos(earliest) - scale.tolerance {
                ("release", "earliest", earliest)
            } else {
                ("deadline", "latest", latest.filter(|&latest| time > scale.nanos(latest) + scale.tolerance)?)
            };
            Some((
                constraint,
                format!("{verb} at {}, but its {side} {noun} is {}", show(time), scale.show(limit)),
                Vec::new(),
            ))
        })
    }

    /// The set-up that precedes a run on its machine.
    pub fn setup_before(&self, index: usize) -> Nanos {
        let (model, runs) = (self.model, &self.schedule.runs);
        let before = self.previous_on_machine[index].map(|before| runs[before].task);
        let time = model.side.setups.time(runs[index].machine, before, runs[index].task);
        if time > 0 && runs[index].takes_part(model) { model.scale.nanos(time) } else { 0 }
    }

    pub(super) fn setup_fault(&self, index: usize) -> Option<Fault> {
        let (runs, before) = (&self.schedule.runs, self.previous_on_machine[index]);
        let setup = Some(self.setup_before(index)).filter(|&setup| setup > 0)?;
        let ready = before.map_or(0, |before| runs[before].end) + setup;
        (ready > runs[index].start + self.model.scale.tolerance).then_some(())?;
        let after = before.map_or(String::new(), |before| format!(" after {}", quote(self.name(before))));
        let machine = self.schedule.machine_label(self.model, runs[index].machine);
        let what = format!(
            "starts at {}, but {machine} needs a set-up of {} for it{after}, which ends at {}",
            show(runs[index].start),
            show(setup),
            show(ready)
        );
        Some(("setup", what, before.into_iter().collect()))
    }

    /// A back link from the run's task, which holds the other task back.
    pub(super) fn wait_fault(&self, run: &Run) -> Option<Fault> {
        self.back_links[run.task].iter().find_map(|&link: &Link| {
            let index = self.run_of[link.to]?;
            let other = &self.schedule.runs[index];
            let excess = run.allows(self.model, link, other.end - other.start) - other.start;
            (excess > self.model.scale.tolerance).then_some(())?;
            let (verb, time) =
                if link.kind.is_from_finish() { ("ends", run.end) } else { ("starts", run.start) };
            let (name, latest) = (quote(self.name(index)), show(time - excess));
            Some((
                "max-lag",
                format!(
                    "{verb} at {}, but its longest wait after {name} allows {latest} at the latest",
                    show(time)
                ),
                vec![index],
            ))
        })
    }

    /// The run with which a budget is first overspent, in the order of the rows.
    pub(super) fn overspent_budget(&self) -> Option<Violation> {
        let budgets = &self.model.side.budgets;
        let mut spent: IdVec<ResourceId, i64> = IdVec::filled(0, budgets.len());
        self.schedule.runs.iter().enumerate().take_while(|_| !budgets.is_empty()).find_map(|(index, run)| {
            let cost = self.model.costs_in(run.task, run.variant).find(|cost| {
                spent[cost.resource] += cost.amount;
                spent[cost.resource] > budgets[cost.resource].capacity
            })?;
            let budget = &budgets[cost.resource];
            let [taken, all, capacity] =
                [cost.amount, spent[cost.resource], budget.capacity].map(|amount| budget.units(amount));
            let what =
                format!("takes {taken} of {}, which makes {all} of its {capacity}", quote(&budget.name));
            Some(self.violation_of(index, ("budget", what, Vec::new())))
        })
    }

    /// Lots that do not keep one order on all machines.
    pub(super) fn broken_order(&self) -> Option<Violation> {
        let (model, runs) = (self.model, &self.schedule.runs);
        let lot =
            |run: usize| model.side.lot(runs[run].task).filter(|_| runs[run].takes_part(model)).map(TaskId);
        let pairs = (0..runs.len()).filter_map(|run| {
            let own = lot(run)?;
            let mut earlier =
                std::iter::successors(self.previous_on_machine[run], |&run| self.previous_on_machine[run]);
            let (before, other) = earlier.find_map(|before| Some((before, lot(before)?)))?;
            (other != own).then_some(((other, own), (before, run)))
        });
        let (steps, pairs): (Vec<_>, Vec<_>) = pairs.unzip();
        let Cycle(lots) = (!steps.is_empty()).then(|| Dag::new(model.tasks.len(), &steps).err())??;
        let pair_at = |place: usize| {
            let step = (lots[(place + 1) % lots.len()], lots[place]);
            steps.iter().position(|&own| own == step).map(|index| pairs[index])
        };
        let (before, run) = pair_at(0)?;
        let machine = |run: usize| self.schedule.machine_label(model, runs[run].machine);
        let mut others: Vec<String> =
            (1..lots.len().min(8)).filter_map(pair_at).map(|pair| machine(pair.1)).collect();
        others.dedup();
        let what = format!(
            "follows {} on {}, which breaks the one order of jobs: see {}",
            quote(self.name(before)),
            machine(run),
            quote_all(&others).replace('"', "")
        );
        Some(self.violation_of(run, ("same-order", what, vec![before])))
    }

    /// When the last of a job's tasks ends, of those that have a run.
    pub fn end_of(&self, job: &Job) -> Nanos {
        let ends = job.tasks.iter().filter_map(|&task| Some(self.schedule.runs[self.run_of[task]?].end));
        self.model.scale.snap(ends.max().unwrap_or(0))
    }

    /// As it is shown.
    pub fn value(&self) -> f64 {
        let (scale, objective) = (self.model.scale, self.model.objective);
        let (mut flow_time, mut tardiness, mut max_tardiness, mut late_jobs) = (0, 0, 0, 0);
        for job in self.model.side.jobs.iter().filter(|_| objective.counts_jobs()) {
            let (end, weight) = (self.end_of(job), Nanos::from(job.weight));
            flow_time += weight * (end - scale.nanos(job.release));
            if let Some(late) = job.due.map(|due| end - scale.nanos(due)).filter(|&late| late > 0) {
                (tardiness, late_jobs) = (tardiness + weight * late, late_jobs + weight * scale.tick);
                max_tardiness = max_tardiness.max(weight * late);
            }
        }
        let with_setups = if objective.setup_time > 0 { self.schedule.runs.len() } else { 0 };
        let terms = [
            (objective.makespan, scale.snap(self.schedule.makespan())),
            (objective.flow_time, flow_time),
            (objective.tardiness, tardiness),
            (objective.max_tardiness, max_tardiness),
            (objective.late_jobs, late_jobs),
            (objective.setup_time, usize::range(with_setups).map(|run| self.setup_before(run)).sum()),
        ];
        let total = terms.iter().fold(0, |total: Nanos, &(weight, term)| {
            total.saturating_add(term.saturating_mul(weight.into()))
        });
        scale.value_of(total.min(Nanos::MAX / 2)) / objective.parts as f64
    }
}
