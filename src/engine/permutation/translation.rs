//! Recognises a flow shop in a project by its structure, and turns its solutions into schedules.

use rustc_hash::FxHashMap;

use super::shop::{FlowJob, JobIndex, Operation, Shop};
use super::solution::Solution;
use crate::engine::project::{Direction, Project};
use crate::graph::{Id, IdVec, MachineId, TaskId, sorted_by};
use crate::model::{Job, LinkKind, Mode, Schedule};

const MAX_WIDTH: usize = 32;
const MAX_SETUPS: usize = 1 << 22;

/// Which tasks and machines make the shop.
pub struct Layout {
    /// By job, and then by stage.
    pub tasks: Vec<TaskId>,
    /// By stage. A pool is there as often as it has room.
    machines: Vec<Vec<MachineId>>,
    /// Empty unless no job may wait. Then it has the time from its job's start to that of each of the tasks.
    offsets: Vec<i64>,
}

impl Layout {
    /// `None` unless the links make two or more chains of one length, and each place in a chain has its own machines.
    pub fn of(project: &Project) -> Option<Self> {
        let is_simple = |task: TaskId| match project.links[task] {
            [] => true,
            [link] => link.kind == LinkKind::FinishToStart && link.lag >= 0,
            _ => false,
        };
        let successors = |task: TaskId| project.links_into(Direction::Backward, task);
        project.tasks().all(|task| is_simple(task) && successors(task).len() <= 1).then_some(())?;
        let chain = |first| std::iter::successors(Some(first), |&task| Some(successors(task).first()?.from));
        let firsts = project.tasks().filter(|&task| project.links[task].is_empty());
        let (count, stages) = (firsts.clone().count(), chain(firsts.clone().next()?).count());
        (2..JobIndex::MAX.into()).contains(&count).then_some(())?;
        firsts.clone().all(|first| chain(first).count() == stages).then_some(())?;
        let tasks: Vec<TaskId> = firsts.flat_map(chain).collect();
        let mut stage_of: IdVec<MachineId, _> = IdVec::filled(None, project.machine_count());
        let mut machines = vec![Vec::new(); stages];
        for (stage, &task) in tasks[..stages].iter().enumerate() {
            for Mode { machine, .. } in project.modes_of(task) {
                (machine.index() < stage_of.len() && stage_of[machine].replace(stage).is_none())
                    .then_some(())?;
                let room = project.capacities[project.resource_of(machine)].min(count as i64);
                machines[stage].extend((0..room).map(|_| machine));
            }
            (1..=if stages == 1 { 1 } else { MAX_WIDTH }).contains(&machines[stage].len()).then_some(())?;
        }
        let fits = |(index, &task): (usize, &TaskId)| {
            let (stage, duration) = (index % stages, project.durations[task]);
            project.mode_count(task) == project.mode_count(tasks[stage])
                && project
                    .modes_of(task)
                    .all(|mode| stage_of[mode.machine] == Some(stage) && mode.duration == duration)
        };
        tasks.iter().enumerate().all(fits).then_some(Self { tasks, machines, offsets: Vec::new() })
    }

    pub fn routes(&self) -> std::slice::Chunks<'_, TaskId> {
        self.tasks.chunks(self.machines.len())
    }

    /// `None` unless the objective counts only the ends of whole chains, and each once.
    fn jobs(&self, project: &Project) -> Option<Vec<FlowJob>> {
        let dates = Job { name: String::new(), tasks: Vec::new(), release: 0, due: None, weight: 0 };
        let of_route = |route: &[TaskId]| {
            let start = |&task: &TaskId| project.side.window(task).earliest_start;
            let job = FlowJob { earliest_start: start(&route[0]), kind: 0, dates: dates.clone() };
            route.iter().all(|task| start(task) <= job.earliest_start).then_some(job)
        };
        let mut jobs: Vec<FlowJob> = self.routes().map(of_route).collect::<Option<_>>()?;
        let mut places = IdVec::filled(0, project.len());
        self.tasks.iter().enumerate().for_each(|(index, &task)| places[task] = index);
        let (objective, stages) = (&project.objective, self.machines.len());
        let counts = |job: &&Job| job.weight > 0 && (objective.flow_time > 0 || job.due.is_some());
        for job in project.side.jobs.iter().filter(counts).filter(|_| objective.counts_jobs()) {
            let last = job.tasks.iter().map(|&task| places[task]).max()?;
            let (own, is_one_chain) =
                (&mut jobs[last / stages].dates, job.tasks.iter().all(|&task| places[task] + stages > last));
            (is_one_chain && last % stages == stages - 1 && own.weight == 0).then_some(())?;
            (own.release, own.due, own.weight) = (job.release, job.due, job.weight);
        }
        Some(jobs)
    }

    pub fn shop(&self, project: &Project) -> Option<Shop> {
        let (mut jobs, setups, stages) = (self.jobs(project)?, &project.side.setups, self.machines.len());
        // One route of each kind. Jobs share a kind if their tasks have the same families and no set-ups by pair.
        let (mut examples, mut known) = (vec![&[][..]], FxHashMap::default());
        for (job, route) in jobs.iter_mut().zip(self.routes()).filter(|_| !setups.is_empty()) {
            let families = route.iter().filter_map(|task| setups.families.get(task.index()));
            let mut key: Vec<i64> =
                families.flat_map(|own| [own.id.map_or(-1, i64::from), own.setup]).collect();
            key.extend((!setups.pairs.all().is_empty()).then_some(i64::from(route[0].0)));
            job.kind = *known.entry(key).or_insert(examples.len());
            examples.extend((job.kind == examples.len()).then_some(route));
        }
        let kinds = examples.len();
        (kinds * kinds <= MAX_SETUPS / stages).then_some(())?;
        let setup = |index: usize| {
            let (before, after, stage) = (index / stages / kinds, index / stages % kinds, index % stages);
            let time =
                |&task| setups.time(self.machines[stage][0], examples[before].get(stage).copied(), task);
            examples[after].get(stage).map_or(0, time).try_into().ok()
        };
        let operation = |&task: &TaskId| Operation {
            duration: project.durations[task],
            lag: project.links_into(Direction::Backward, task).first().map_or(0, |link| link.lag),
        };
        let operations: Vec<Operation> = self.tasks.iter().map(operation).collect();
        let machines = self.machines.iter().map(Vec::len).sum();
        // A task that takes no time has no set-up, which would make others neighbours.
        (kinds == 1 || (machines == stages && operations.iter().all(|own| own.duration > 0))).then_some(())?;
        Some(Shop {
            jobs,
            widths: self.machines.iter().map(Vec::len).collect(),
            machines,
            is_plain: kinds == 1 && machines == stages && operations.iter().all(|own| own.lag == 0),
            operations,
            kinds,
            setups: (0..kinds * kinds * stages).map(setup).collect::<Option<_>>()?,
            objective: project.objective,
        })
    }

    /// A shop in which no job may wait is one machine that starts the jobs. Its set-up is the least time from one
    /// start to the next. `None` unless the back links make exactly every link exact.
    pub fn without_waits(&mut self, project: &Project, shop: &Shop) -> Option<Shop> {
        let (count, stages, mut is_exact) =
            (shop.jobs.len(), shop.stages(), IdVec::filled(false, project.len()));
        for back in &project.side.back_links {
            let link = project.links[back.from].first()?;
            (back.kind == LinkKind::StartToFinish && (back.to, back.lag) == (link.from, -link.lag))
                .then_some(())?;
            is_exact[back.from] = true;
        }
        let is_whole = is_exact.iter().filter(|&&is_exact| is_exact).count() == count * (stages - 1);
        let (kinds, is_simple) = (count + 1, !shop.is_hybrid() && shop.objective.setup_time == 0);
        (is_whole && is_simple && kinds <= MAX_SETUPS / kinds).then_some(())?;
        let (mut jobs, mut operations) = (shop.jobs.clone(), Vec::new());
        for (index, route) in shop.operations.chunks(stages).enumerate() {
            let mut lag = 0;
            for operation in route {
                self.offsets.push(lag);
                lag += operation.duration + operation.lag;
            }
            jobs[index].kind = index + 1;
            operations.push(Operation { duration: 0, lag });
        }
        let mut setups = Vec::with_capacity(kinds * kinds);
        for before in 0..kinds {
            let (job, mut ends) = (before.checked_sub(1), vec![0; stages]);
            for (index, end) in job.into_iter().flat_map(|job| job * stages..).zip(&mut ends) {
                *end = self.offsets[index] + shop.operations[index].duration;
            }
            setups.push(0);
            for (after, offsets) in shop.jobs.iter().zip(self.offsets.chunks(stages)) {
                let own = shop.setups(job.map_or(0, |job| shop.jobs[job].kind), after.kind);
                let gaps = ends
                    .iter()
                    .zip(own)
                    .zip(offsets)
                    .map(|((end, &setup), start)| end + i64::from(setup) - start);
                setups.push(gaps.fold(0, i64::max).try_into().ok()?);
            }
        }
        Some(Shop {
            jobs,
            widths: vec![1],
            machines: 1,
            operations,
            kinds,
            setups,
            objective: shop.objective,
            is_plain: false,
        })
    }

    /// The jobs in the order in which a schedule runs them, on the whole.
    pub fn order(&self, schedule: &Schedule) -> Vec<JobIndex> {
        let middle = |route: &[TaskId]| {
            route.iter().map(|&task| schedule.starts[task] as f64 + schedule.ends[task] as f64).sum::<f64>()
        };
        let (middles, stages) = (Vec::from_iter(self.routes().map(middle)), self.machines.len());
        let jobs: Vec<JobIndex> = (0..(self.tasks.len() / stages) as JobIndex).collect();
        // The bits of floats that are not negative sort as those do.
        sorted_by(&jobs, &|job| middles[usize::from(job)].to_bits() as i64)
    }

    pub fn schedule(&self, project: &Project, shop: &Shop, solution: &Solution) -> Schedule {
        let (runs, stages) = (solution.timetable(shop), self.machines.len());
        let (mut starts, mut modes) =
            (IdVec::filled(0, project.len()), IdVec::filled(Mode::default(), project.len()));
        for (index, &task) in self.tasks.iter().enumerate() {
            let (run, offset) = self
                .offsets
                .get(index)
                .map_or_else(|| (runs[index], 0), |&offset| (runs[index / stages], offset));
            starts[task] = run.start + offset;
            modes[task] = Mode::on(self.machines[index % stages][run.slot], project.durations[task]);
        }
        Schedule::new(starts, modes)
    }
}
