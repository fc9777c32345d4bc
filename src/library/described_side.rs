//! Describes the side constraints, the jobs and the objective of a plan.

use super::model::{Job, Model, SetupTime, Time, Weights};
use crate::graph::{Id, TaskId};
use crate::model::time::ONE;
use crate::model::{Break, Objective, Setups, SideConstraints};

type Plan = crate::model::Model;

impl Model {
    /// It has the plan's tasks, machines and resources.
    pub(super) fn add_side(&mut self, plan: &Plan) {
        // Every field is named, so that a new one does not compile until it is said here how it is written.
        let SideConstraints {
            setups: Setups { families, family_names, pairs },
            machine_breaks,
            resource_breaks,
            plan_calendar: _,
            instants_count,
            // These are read through methods below.
            windows: _,
            pauses: _,
            lots: _,
            jobs: _,
            // These are written with the links, the resources and the modes.
            back_links: _,
            budgets: _,
            mode_demands: _,
            costs: _,
            mode_costs: _,
        } = &*plan.side;
        let (time, name) =
            (|ticks: i64| plan.scale.value(ticks), |task: TaskId| plan.tasks[task].name.clone());
        let if_any = |ticks: i64| (ticks > 0).then(|| time(ticks));
        for (id, task) in (0..).map(TaskId).zip(&mut self.tasks) {
            let (window, family) = (plan.side.window(id), families.get(id.index()));
            [task.release, task.latest_start, task.earliest_end, task.latest_end] =
                window.limits().map(|limit| limit.map(time).map(Time::Number));
            task.family = family.and_then(|own| own.id).map(|id| family_names[id as usize].clone());
            task.setup = family.and_then(|own| if_any(own.setup));
            (task.pauses, task.lot) =
                (plan.side.pauses(id), plan.side.lot(id).map(|lot| (lot + 1).to_string()));
            self.setups.extend(pairs[id].iter().map(|own| SetupTime {
                from: name(own.before),
                to: name(id),
                duration: time(own.time),
                machine: Some(plan.machines[own.machine].name.clone()),
            }));
        }
        for (owners, breaks) in [(&mut self.machines, machine_breaks), (&mut self.resources, resource_breaks)]
        {
            for (index, owner) in owners.iter_mut().enumerate() {
                owner.breaks =
                    breaks[index].iter().map(|&Break { start, end }| (time(start), time(end))).collect();
            }
        }
        self.instants_count = *instants_count;
        self.add_jobs(plan);
        self.objective = weights(plan);
    }

    /// Where each task is a job of its own, the tasks have the due dates and the weights.
    fn add_jobs(&mut self, plan: &Plan) {
        let (jobs, release_of) = (&plan.side.jobs, |task: TaskId| plan.side.window(task).earliest_start);
        let is_own = |(task, job): (TaskId, &crate::model::Job)| {
            job.tasks == [task]
                && job.name == plan.tasks[task].shown_name()
                && job.release == release_of(task)
        };
        let are_tasks = jobs.len() == self.tasks.len() && (0..).map(TaskId).zip(jobs).all(is_own);
        for (index, job) in jobs.iter().enumerate() {
            let due = job.due.map(|due| Time::Number(plan.scale.value(due)));
            let weight =
                Some(job.weight as f64 / plan.objective.job_parts as f64).filter(|&weight| weight != 1.0);
            if are_tasks {
                (self.tasks[index].due, self.tasks[index].weight) = (due, weight);
                continue;
            }
            // A release that does not hold all its tasks back is that of its first tasks, as when none is given.
            let releases = || job.tasks.iter().map(|&task| release_of(task));
            let is_stated = releases().all(|own| own >= job.release) && releases().any(|own| own > 0);
            self.jobs.push(Job {
                name: job.name.clone(),
                tasks: job.tasks.iter().map(|&task| plan.tasks[task].name.clone()).collect(),
                release: is_stated.then(|| plan.scale.value(job.release)),
                latest_end: None,
                due,
                weight,
            });
        }
    }
}

/// `None` if it is the objective that such a plan has by default.
fn weights(plan: &Plan) -> Option<Weights> {
    let Objective { makespan, tardiness, max_tardiness, late_jobs, flow_time, setup_time, parts, job_parts } =
        plan.objective;
    let (whole, of_job) =
        (|own: i64| own as f64 / parts as f64, |own: i64| own as f64 * job_parts as f64 / parts as f64);
    let weights = Weights {
        makespan: whole(makespan),
        tardiness: of_job(tardiness),
        max_tardiness: of_job(max_tardiness),
        late_jobs: of_job(late_jobs / (ONE / plan.scale.tick) as i64),
        flow_time: of_job(flow_time),
        setup_time: whole(setup_time),
    };
    let usual = match plan.side.jobs.iter().any(|job| job.due.is_some()) {
        true => Weights { tardiness: 1.0, ..Weights::default() },
        false => Weights { makespan: 1.0, ..Weights::default() },
    };
    (weights != usual).then_some(weights)
}
