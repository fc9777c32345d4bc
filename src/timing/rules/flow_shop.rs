//! The two rules that give a flow shop one order of jobs. They choose it by the durations alone, for the makespan.

use super::setting::{Choices, Setting};
use crate::graph::{Dag, Id, IdVec, MachineId, TaskId, ranked};
use crate::model::Model;
use crate::text::diagnostic::brief;

/// Chains of tasks that each have one machine, and visit the machines in one order. A chain may skip some.
pub struct FlowShop {
    pub stages: Vec<MachineId>,
    jobs: Vec<Vec<TaskId>>,
}

impl FlowShop {
    pub fn of(model: &Model) -> Option<Self> {
        let dag = &model.dag;
        let is_operation = |task: TaskId| {
            matches!(model.modes[task], [mode] if model.machines.get(mode.machine.index()).is_some_and(|own| own.capacity == 1))
                && dag.predecessors(task).len().max(dag.successors(task).len()) <= 1
        };
        model.tasks.ids().all(is_operation).then_some(())?;
        let machine = |task: TaskId| TaskId(model.modes[task][0].machine.0);
        let steps: Vec<_> = dag.edges().map(|(from, to)| (machine(from), machine(to))).collect();
        let route = Dag::new(model.machines.len(), &steps).ok().filter(|_| !steps.is_empty())?;
        let firsts = model.tasks.ids().filter(|&task| dag.predecessors(task).is_empty());
        let chain = |first| std::iter::successors(Some(first), |&task| dag.successors(task).first().copied());
        Some(Self {
            stages: route.order().iter().map(|stage| MachineId(stage.0)).collect(),
            jobs: firsts.map(|first| chain(first).collect()).collect(),
        })
    }

    /// By job and stage.
    fn durations(&self, model: &Model) -> Vec<Vec<i64>> {
        let mut stage_of: IdVec<MachineId, usize> = IdVec::filled(0, self.stages.len());
        self.stages.iter().enumerate().for_each(|(stage, &machine)| stage_of[machine] = stage);
        let of_job = |job: &Vec<TaskId>| {
            let mut row = vec![0; self.stages.len()];
            job.iter().for_each(|&task| row[stage_of[model.modes[task][0].machine]] = model.durations[task]);
            row
        };
        self.jobs.iter().map(of_job).collect()
    }

    /// `reason` follows the name of the job.
    fn place(
        &self,
        setting: &Setting<'_>,
        order: &[usize],
        reason: &dyn Fn(usize) -> String,
    ) -> Option<Choices> {
        let (model, mut job_of) = (setting.model, IdVec::filled((0, 0), setting.model.tasks.len()));
        for (place, &job) in order.iter().enumerate() {
            self.jobs[job].iter().for_each(|&task| job_of[task] = (place + 1, job));
        }
        let why = |task: TaskId| {
            let (place, job) = job_of[task];
            let name = match model.group_of[task].first() {
                Some(&group) => brief(&model.groups[group as usize]).into(),
                None => format!("The job of {}", setting.name(task)),
            };
            format!("{name} has place {place} in the order. {}", reason(job))
        };
        setting.in_order(order.iter().flat_map(|&job| self.jobs[job].iter().copied()).collect(), &why)
    }

    /// Johnson's rule (1954), which gives the least makespan on two machines.
    pub fn johnson(&self, setting: &Setting<'_>) -> Option<Choices> {
        let (model, times) = (setting.model, self.durations(setting.model));
        let goes_early = |job: usize| times[job][0] < times[job][1];
        let key = |job| if goes_early(job) { times[job][0] } else { i64::MAX - times[job][1] };
        let reason = |job: usize| {
            let [first, second] = [0, 1].map(|stage| model.format_ticks(times[job][stage]));
            let rule = match goes_early(job) {
                true => "Jobs that are shorter on the first go early, by rising time there",
                false => "Jobs that are no shorter on the first go late, by falling time on the second",
            };
            format!("It takes {first} on the first machine and {second} on the second. {rule}.")
        };
        self.place(setting, &ranked((0..times.len()).map(key)), &reason)
    }

    /// Nawaz, Enscore and Ham (1983): the jobs go by falling work, each to the first place at which the makespan so
    /// far is least. With the heads and tails of Taillard (1990) that takes O(jobs² · stages).
    pub fn neh(&self, setting: &Setting<'_>) -> Option<Choices> {
        let (model, count, stages) = (setting.model, self.jobs.len(), self.stages.len());
        setting.spend(count.saturating_mul(count).saturating_mul(stages) / 2)?;
        let times = self.durations(model);
        let work = |job: usize| times[job].iter().sum::<i64>();
        let (mut order, mut insertions) = (Vec::<usize>::new(), vec![(0, 0, 0); count]);
        let mut tails = vec![0; (count + 1) * stages];
        for job in ranked::<usize>((0..count).map(|job| -work(job))) {
            for (place, &other) in order.iter().enumerate().rev() {
                let mut tail = 0;
                for stage in (0..stages).rev() {
                    tail = tails[(place + 1) * stages + stage].max(tail) + times[other][stage];
                    tails[place * stages + stage] = tail;
                }
            }
            let (mut heads, mut best) = (vec![0; stages], (i64::MAX, 0));
            for place in 0..=order.len() {
                let (mut end, mut passed, mut makespan) = (0, 0, 0);
                for (stage, head) in heads.iter_mut().enumerate() {
                    end = end.max(*head) + times[job][stage];
                    makespan = makespan.max(end + tails[place * stages + stage]);
                    passed = passed.max(*head) + order.get(place).map_or(0, |&next| times[next][stage]);
                    *head = passed;
                }
                best = best.min((makespan, place));
            }
            order.insert(best.1, job);
            insertions[job] = (order.len(), best.1 + 1, best.0);
        }
        let reason = |job: usize| {
            let ((turn, place, makespan), work) = (insertions[job], model.format_ticks(work(job)));
            match turn {
                1 => format!("It has the most work ({work}), so NEH began with it."),
                _ => format!(
                    "By its work ({work}) it was inserted as number {turn}. Place {place} of {turn} then gave the least \
                    makespan, {}.",
                    model.format_ticks(makespan)
                ),
            }
        };
        self.place(setting, &order, &reason)
    }
}
