//! The mechanics for changing a schedule by hand. A lane is a machine, one machine of a pool, or a person.

use super::check::Checker;
use super::schedule_csv::{read, write_rows};
use super::view::{has_person_lanes, lane_machines, needs_in_words, person_lanes, person_name, person_of};
use crate::graph::{Dag, Grouped, Id, IdVec, MachineId, TaskId};
use crate::import::quote_all;
use crate::model::{Job, Link, Mode, Model, ResourceId};
use crate::moves::{Mechanics, Step, Timed};
use crate::text::diagnostic::brief;
use crate::timing::{Builder, Constraints, Pass};

/// To keep the longest waits, the steps are timed again this many times over at most.
const RETRIES_PER_STEP: usize = 24;

pub struct PlanMechanics<'a> {
    model: &'a Model,
    /// Without the machines: the order on each lane keeps its tasks apart.
    constraints: Constraints,
    /// By the task that they come from.
    back_links: Grouped<Link>,
    machine_count: u32,
    /// By lane.
    machines: Vec<MachineId>,
    /// By lane, where lanes are people.
    people: Vec<Option<ResourceId>>,
    spare: Option<String>,
}

/// A step in its mode, with the task before it on its lane.
#[derive(Clone, Copy)]
struct Queued {
    task: TaskId,
    mode: Mode,
    before: Option<TaskId>,
}

impl<'a> PlanMechanics<'a> {
    pub fn new(model: &'a Model, machine_count: u32, output: &str) -> Self {
        let schedule = read(model, output);
        let (machines, people, spare) = if has_person_lanes(model, machine_count) {
            let (mut people, lane_of) = person_lanes(model, &schedule);
            let is_full = people.last() == Some(&None) && lane_of.contains(&(people.len() as u32 - 1));
            people.extend(is_full.then_some(None));
            (
                MachineId::range(people.len()).collect(),
                people,
                is_full.then(|| person_name(model, None).into()),
            )
        } else {
            let (mut machines, lane_of) = lane_machines(model, machine_count, &schedule);
            let mut is_used = vec![false; machines.len()];
            lane_of.iter().for_each(|&lane| is_used[lane as usize] = true);
            let unused =
                (0..machine_count).map(MachineId).find(|machine| machines.binary_search(machine).is_err());
            let spare = unused.filter(|_| model.machines.is_empty() && !is_used.contains(&false));
            machines.extend(spare);
            (machines, Vec::new(), spare.map(|machine| format!("Machine {}", machine.0 + 1)))
        };
        let back_links =
            Grouped::new(model.tasks.len(), model.side.back_links.iter().map(|&link| (link.from, link)));
        Self {
            model,
            constraints: Constraints::new(model, &[]),
            back_links,
            machine_count,
            machines,
            people,
            spare,
        }
    }

    /// The mode that a step names, if its lane has that.
    fn named_mode(&self, Step { task, lane, mode, .. }: Step) -> Option<Mode> {
        let mut there = (mode > 0).then(|| self.model.modes_on(task, self.machines[lane as usize]))?;
        there.find(|&own| self.model.mode_number(task, own) == Some(mode as usize))
    }

    /// Otherwise it is the fastest there.
    fn mode(&self, step: Step) -> Mode {
        let machine = self.machines[step.lane as usize];
        let fastest = || self.model.modes_on(step.task, machine).min_by_key(|mode| mode.duration);
        match self.model.modes[step.task] {
            [] => Mode::on(machine, self.model.durations[step.task]),
            [only] => Mode { machine, ..only },
            _ => self.named_mode(step).or_else(fastest).unwrap_or(Mode::on(machine, 0)),
        }
    }

    /// Places each step after the one before it on its lane. Where one breaks a longest wait, the step that came too
    /// early is put off, and those after it are placed again. `None` if that does not end within the retries.
    fn place(&self, steps: &[Queued], mut retries: Option<usize>) -> Option<Builder> {
        let (constraints, mut builder) = (&self.constraints, Builder::new(&self.constraints));
        let (mut put_off, mut index_of) = (vec![0; steps.len()], IdVec::filled(0, constraints.len()));
        let mut index = 0;
        while let Some(&Queued { task, mode, before }) = steps.get(index) {
            let schedule = &builder.schedule;
            let free = match before {
                _ if !constraints.takes_part(mode) => 0,
                Some(other) => {
                    schedule.ends[other] + constraints.gap((other, schedule.modes[other]), (task, mode))
                }
                None => constraints.side.setups.time(mode.machine, None, task),
            };
            builder.place(
                constraints,
                task,
                mode,
                builder.earliest_start(constraints, task, mode, free.max(put_off[index])),
            );
            (index_of[task], index) = (index, index + 1);
            let (Some(left), schedule, placed) = (&mut retries, &builder.schedule, index) else { continue };
            for link in self.back_links[task]
                .iter()
                .filter(|link| builder.is_placed(link.to) && link.slack(schedule) < 0)
            {
                put_off[index_of[link.to]] = link.start_after(constraints, schedule, schedule.modes[link.to]);
                index = index.min(index_of[link.to]);
            }
            *left = left.checked_sub(placed - index)?;
            steps[index..placed].iter().rev().for_each(|step| builder.remove(constraints, step.task));
        }
        Some(builder)
    }

    /// Which machine of its pool a lane is, from 1. An overloaded pool has more lanes than machines.
    fn member(&self, lane: u32) -> Option<usize> {
        let machine = self.machines[lane as usize];
        self.model.machines.get(machine.0 as usize).filter(|pool| pool.capacity > 1)?;
        Some(1 + lane as usize - self.machines.partition_point(|&other| other < machine))
    }
}

impl Mechanics for PlanMechanics<'_> {
    fn dag(&self) -> &Dag {
        &self.model.dag
    }

    fn name(&self, task: TaskId) -> String {
        brief(self.model.tasks[task].shown_name()).to_string()
    }

    fn refuse_lane(&self, task: TaskId, lane: u32) -> Option<String> {
        let (model, machine) = (self.model, self.machines[lane as usize]);
        if self.people.get(lane as usize).is_some_and(|&person| person != person_of(model, task)) {
            let own = person_of(model, task)
                .map_or("nobody".into(), |person| brief(person_name(model, Some(person))));
            return Some(format!("{} is assigned to {own}.", self.name(task)));
        }
        let exists = match model.machines.get(machine.0 as usize) {
            None => machine.0 < self.machine_count,
            Some(pool) => self.member(lane).is_none_or(|member| member as i64 <= pool.capacity),
        };
        if !exists {
            return Some("The plan has no such machine.".into());
        }
        let allowed = || {
            let names = || model.modes[task].iter().map(|mode| model.machines[mode.machine].name.as_str());
            match names().all(|name| name.parse::<u32>().is_ok()) {
                true => format!("machine {}", quote_all(names()).replace('"', "")),
                false => quote_all(names()),
            }
        };
        model
            .duration_on(task, machine)
            .is_none()
            .then(|| format!("{} may run only on {}.", self.name(task), allowed()))
    }

    fn time(&self, steps: &[Step]) -> Timed {
        let (model, mut last, mut setup_time) = (self.model, vec![None; self.machines.len()], 0);
        let mut queued = Vec::with_capacity(steps.len());
        for &step @ Step { task, lane, .. } in steps {
            let (mode, mut before) = (self.mode(step), None);
            if self.constraints.takes_part(mode) {
                before = last[lane as usize].replace(task);
                setup_time += model.side.setups.time(mode.machine, before, task);
            }
            queued.push(Queued { task, mode, before });
        }
        let retries = (!model.side.back_links.is_empty()).then_some(RETRIES_PER_STEP * (steps.len() + 8));
        let builder = self.place(&queued, retries).or_else(|| self.place(&queued, None));
        let schedule = builder.expect("without retries every step is placed").schedule;
        let spans =
            Vec::from_iter(steps.iter().map(|step| (schedule.starts[step.task], schedule.ends[step.task])));
        // A task in the tray has no end.
        let mut ends = IdVec::filled(0, model.tasks.len());
        steps.iter().zip(&spans).for_each(|(step, span)| ends[step.task] = span.1);
        let end_of = |job: &Job| job.tasks.iter().map(|&task| ends[task]).fold(job.release, i64::max);
        let makespan = spans.iter().fold(0, |latest, span| span.1.max(latest));
        Timed {
            objective: model.shown_value(model.objective.value(
                &model.side.jobs,
                &end_of,
                makespan,
                setup_time,
            )),
            spans,
        }
    }

    fn fault(&self, steps: &[Step], timed: &Timed) -> Option<String> {
        (!Pass::Unchecked.supports(self.model.features())).then_some(())?;
        let listing = read(self.model, &self.write(steps, timed));
        let checker = Checker::new(self.model, self.machine_count, &listing);
        let first = (0..listing.runs.len()).find_map(|run| checker.violation(run));
        first.or_else(|| checker.fault_of_whole()).map(|violation| violation.message)
    }

    fn effort(&self) -> usize {
        if self.back_links.all().is_empty() { 1 } else { RETRIES_PER_STEP / 2 }
    }

    fn modes(&self, task: TaskId) -> Vec<(u32, String)> {
        let model = self.model;
        let describe = |&mode: &Mode| {
            let Mode { machine, variant, duration } = mode;
            let number = model.mode_number(task, mode).filter(|_| variant.0 > 0)?;
            let place =
                model.machines.get(machine.index()).map(|named| format!(" on {}", brief(&named.name)));
            let (duration, needs) = (model.format_ticks(duration), needs_in_words(model, task, variant));
            Some((number as u32, format!("Mode {number}: {duration}{}{needs}", place.unwrap_or_default())))
        };
        model.modes[task].iter().filter_map(describe).collect()
    }

    fn has_mode(&self, step: Step) -> bool {
        self.named_mode(step).is_some()
    }

    fn write(&self, steps: &[Step], timed: &Timed) -> String {
        let row = |(step, span): (&Step, &(i64, i64))| {
            (step.task, self.mode(*step), self.member(step.lane), span.0, span.1)
        };
        write_rows(self.model, &mut steps.iter().zip(&timed.spans).map(row))
    }

    fn value(&self, ticks: i64) -> f64 {
        self.model.scale.value(ticks)
    }

    fn spare_lane(&self) -> Option<String> {
        self.spare.clone()
    }

    fn are_rivals(&self, task: TaskId, other: TaskId) -> bool {
        let model = self.model;
        let needs = |task: TaskId| {
            let of_modes = model.modes[task].iter().flat_map(|mode| &model.side.mode_demands[mode.variant]);
            model.demands[task].iter().chain(of_modes)
        };
        needs(task).any(|own| needs(other).any(|theirs| own.resource == theirs.resource))
    }
}
