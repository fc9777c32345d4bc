//! Small random models with side constraints, for the tests of all that explains or changes a schedule.

use std::sync::Arc;

use super::super::check::check;
use super::super::listing::Listing;
use super::super::solve::{PlanSolver, as_shown};
use crate::graph::{Grouped, Id, MachineId, TaskId};
use crate::model::{
    Break, Changeover, Demand, Family, Job, Link, LinkKind, Mode, Model, Objective, Resource, ResourceId,
    Schedule, SideConstraints, Variant, Window,
};
use crate::problems::{CaseVerdict, Settings};
use crate::search::{Anytime, Rng};
use crate::text::Scanner;

pub fn read(table: &str) -> Model {
    crate::import::read(&mut Scanner::new(table), &Settings::default()).unwrap()
}

/// Makes each task a job, with a due date and a weight.
pub fn with_jobs(mut model: Model, objective: Objective, dates: &[(i64, i64)]) -> Model {
    let job = |(task, &(due, weight)): (TaskId, _)| Job {
        name: model.tasks[task].name.clone(),
        tasks: vec![task],
        release: model.side.window(task).earliest_start,
        due: Some(due),
        weight,
    };
    Arc::make_mut(&mut model.side).jobs = model.tasks.ids().zip(dates).map(job).collect();
    Model { objective, ..model }
}

pub fn verdict(model: &Model, machines: u32, schedule: &Schedule) -> CaseVerdict {
    check(model, machines, &Listing::of(model, schedule))
}

/// What a short search finds.
pub fn solved(model: &Model, machines: u32) -> Option<Schedule> {
    let mut solver = PlanSolver::new(Arc::new(model.clone()), machines, Rng::new(0), 0);
    (0..30).for_each(|step| solver.step(f64::from(step) / 30.0));
    Some(as_shown(model, machines, solver.best()?))
}

/// With its number of machines. Unless it `may_fail`, every order of its tasks gives a valid schedule.
pub fn random(seed: u64, may_fail: bool) -> (Model, u32) {
    let rng = &mut Rng::new(seed);
    let (count, are_named) = (2 + rng.below(7), rng.chance(0.6));
    let row = |task: usize| {
        let needs = if task > 0 && rng.chance(0.5) { format!("t{}", rng.below(task)) } else { String::new() };
        let on = if are_named { rng.pick(&["saw", "mill", "saw=2 mill=4"]) } else { "" };
        let uses = if task == 0 || rng.chance(0.3) { "crew" } else { "" };
        format!("t{task},{},{needs},{on},{uses}\n", rng.within(0..=6))
    };
    let mut model =
        read(&format!("task,duration,needs,runs_on,uses\n{}", (0..count).map(row).collect::<String>()));
    let (mut side, tasks, named) = (SideConstraints::default(), TaskId::range(count), model.machines.len());
    if rng.chance(0.5) {
        let window = |_| Window {
            earliest_start: rng.within(-8..=8).max(0),
            latest_end: (may_fail && rng.chance(0.2)).then(|| rng.within(14..=25)),
            ..Window::OPEN
        };
        side.windows = tasks.clone().map(window).collect();
    }
    if rng.chance(0.5) {
        side.setups.family_names = vec!["red".into(), "blue".into()];
        let family = |_| Family { id: Some(rng.below(2) as u32), setup: rng.within(0..=3) };
        side.setups.families = tasks.clone().map(family).collect();
        let pair = (TaskId(1), Changeover { machine: MachineId(0), before: TaskId(0), time: 2 });
        side.setups.pairs = Grouped::new(count, Some(pair).filter(|_| are_named).into_iter());
    }
    if rng.chance(0.5) {
        let breaks = |first: i64| {
            [first, first + 9].map(|start| (0_usize, Break { start, end: start + 2 })).into_iter()
        };
        side.machine_breaks = Grouped::new(named, breaks(rng.within(0..=5)).filter(|_| are_named));
        side.resource_breaks = Grouped::new(1, breaks(rng.within(0..=5)));
        side.pauses = tasks.clone().map(|_| rng.chance(0.5)).collect();
    }
    if rng.chance(0.4) && model.demands[TaskId(1)].is_empty() {
        let own = model.modes[TaskId(1)]
            .first()
            .copied()
            .unwrap_or(Mode::on(MachineId(0), model.durations[TaskId(1)]));
        let others = tasks.clone().filter(|task| task.0 != 1);
        let modes = others.flat_map(|task| model.modes[task].iter().map(move |&mode| (task, mode)));
        let two = [(1, 0), (2, 3)].map(|(variant, more)| {
            (TaskId(1), Mode { variant: Variant(variant), duration: own.duration + more, ..own })
        });
        model.modes = Grouped::new(count, modes.chain(two));
        let one = Demand { resource: ResourceId(0), amount: 1 };
        side.mode_demands = Grouped::new(3, [(Variant(1), one)].into_iter());
        if may_fail {
            side.budgets.push(Resource { name: "money".into(), capacity: rng.within(0..=1), parts: 1 });
            side.mode_costs = side.mode_demands.clone();
        }
    }
    if let Some((to, from)) = model.dag.edges().next().filter(|_| may_fail && rng.chance(0.5)) {
        side.back_links.push(Link {
            from,
            to,
            kind: LinkKind::StartToFinish,
            lag: -rng.within(0..=3),
            delay: 0,
            clock: Default::default(),
        });
    }
    model.side = Arc::new(side);
    let objective = [
        Objective::MAKESPAN,
        Objective { tardiness: 1, ..Objective::NONE },
        Objective { max_tardiness: 1, ..Objective::NONE },
        Objective { late_jobs: 1, ..Objective::NONE },
        Objective { flow_time: 1, ..Objective::NONE },
        Objective { tardiness: 2, setup_time: 1, ..Objective::MAKESPAN },
    ];
    let dates: Vec<_> = tasks.map(|_| (rng.within(3..=20), rng.within(1..=3))).collect();
    (with_jobs(model, rng.pick(&objective), &dates), 1 + rng.below(3) as u32)
}
