//! The mechanics for changing a schedule by hand. A lane is a machine, or one machine of a pool.

use super::schedule_csv::{read, write_rows};
use super::view::lane_machines;
use crate::graph::{Dag, MachineId, TaskId};
use crate::import::quote_all;
use crate::model::{Mode, Model};
use crate::moves::{Mechanics, Step, Timed};
use crate::text::diagnostic::brief;
use crate::timing::{Builder, Constraints};

pub struct PlanMechanics<'a> {
    model: &'a Model,
    /// Without the machines: the order on each lane keeps its tasks apart.
    constraints: Constraints,
    machine_count: u32,
    /// By lane.
    machines: Vec<MachineId>,
    spare: Option<MachineId>,
}

impl<'a> PlanMechanics<'a> {
    pub fn new(model: &'a Model, machine_count: u32, output: &str) -> Self {
        let schedule = read(model, output);
        let (mut machines, lane_of) = lane_machines(model, machine_count, &schedule);
        let mut is_used = vec![false; machines.len()];
        lane_of.iter().for_each(|&lane| is_used[lane as usize] = true);
        let unused =
            (0..machine_count).map(MachineId).find(|machine| machines.binary_search(machine).is_err());
        let spare = unused.filter(|_| model.machines.is_empty() && !is_used.contains(&false));
        machines.extend(spare);
        Self { model, constraints: Constraints::new(model, &[]), machine_count, machines, spare }
    }

    fn mode(&self, task: TaskId, machine: MachineId) -> Mode {
        self.model.modes_on(task, machine).next().unwrap_or(Mode::on(machine, 0))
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
        let (constraints, mut builder) = (&self.constraints, Builder::new(&self.constraints));
        let (mut free, mut spans) = (vec![0; self.machines.len()], Vec::with_capacity(steps.len()));
        for &Step { task, lane, .. } in steps {
            let (machine, free) = (self.machines[lane as usize], &mut free[lane as usize]);
            let mode = self.mode(task, machine);
            let start =
                builder.earliest_start(constraints, task, mode, if mode.duration > 0 { *free } else { 0 });
            builder.place(constraints, task, mode, start);
            if mode.duration > 0 {
                *free = start + mode.duration;
            }
            spans.push((start, start + mode.duration));
        }
        Timed { objective: self.model.shown_value(constraints.score(&builder.schedule).value), spans }
    }

    fn write(&self, steps: &[Step], timed: &Timed) -> String {
        let row = |(step, span): (&Step, &(i64, i64))| {
            (
                step.task,
                self.mode(step.task, self.machines[step.lane as usize]),
                self.member(step.lane),
                span.0,
                span.1,
            )
        };
        write_rows(self.model, &mut steps.iter().zip(&timed.spans).map(row))
    }

    fn value(&self, ticks: i64) -> f64 {
        self.model.scale.value(ticks)
    }

    fn spare_lane(&self) -> Option<String> {
        self.spare.map(|machine| format!("Machine {}", machine.0 + 1))
    }

    fn are_rivals(&self, task: TaskId, other: TaskId) -> bool {
        let demands = &self.model.demands;
        demands[task].iter().any(|own| demands[other].iter().any(|theirs| own.resource == theirs.resource))
    }
}
