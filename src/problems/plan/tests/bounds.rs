//! Tests the bounds of the solver and the sweep against brute force.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::import;
use crate::model::Model;
use crate::options::Settings;
use crate::problems::plan::solve::PlanSolver;
use crate::problems::plan::sweep::{Method, sweep};
use crate::search::{Anytime, Rng};
use crate::text::Scanner;

/// A duration in tenths, and a bit for each earlier task that is a predecessor.
type SmallTask = (u32, u32);

fn small_tasks() -> impl Strategy<Value = Vec<SmallTask>> {
    let predecessors = (0_u32..32, 0_u32..32).prop_map(|(a, b)| a & b);
    prop::collection::vec((0_u32..9, predecessors), 1..7)
}

fn predecessors(tasks: &[SmallTask], task: usize) -> impl Iterator<Item = usize> {
    (0..task).filter(move |earlier| tasks[task].1 >> earlier & 1 == 1)
}

fn model_of(tasks: &[SmallTask]) -> Arc<Model> {
    let row = |task: usize| {
        let list: String = predecessors(tasks, task).map(|earlier| format!(" t{earlier}")).collect();
        format!("t{task},0.{},{list}\n", tasks[task].0)
    };
    let table: String = (0..tasks.len()).map(row).collect();
    let options = Settings::default();
    Arc::new(import::read(&mut Scanner::new(&table), &options).unwrap())
}

/// The least makespan over every order of the tasks, each placed on the machine that is free first.
fn optimum(tasks: &[SmallTask], machines: u32) -> f64 {
    fn least(tasks: &[SmallTask], ends: &mut [Option<u32>], free: &mut [u32]) -> u32 {
        let machine = (0..free.len()).min_by_key(|&machine| free[machine]).unwrap();
        let (free_at, mut best) = (free[machine], None);
        for task in 0..tasks.len() {
            let start =
                predecessors(tasks, task).try_fold(free_at, |start, earlier| Some(start.max(ends[earlier]?)));
            let (None, Some(start)) = (ends[task], start) else { continue };
            free[machine] = start + tasks[task].0;
            ends[task] = Some(free[machine]);
            best = Some(least(tasks, ends, free).min(best.unwrap_or(u32::MAX)));
            (ends[task], free[machine]) = (None, free_at);
        }
        best.unwrap_or_else(|| *free.iter().max().unwrap())
    }
    f64::from(least(tasks, &mut vec![None; tasks.len()], &mut vec![0; machines as usize])) / 10.0
}

/// The critical path, and the work divided by the machines. No bound may be weaker.
fn simple_bound(tasks: &[SmallTask], machines: u32) -> f64 {
    let work: u32 = tasks.iter().map(|task| task.0).sum();
    optimum(tasks, tasks.len() as u32).max(f64::from(work.div_ceil(machines)) / 10.0)
}

fn search(solver: &mut dyn Anytime, steps: u32) {
    (0..steps).for_each(|step| solver.step(f64::from(step) / f64::from(steps)));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_solver_finds_the_optimum_and_its_bound_never_passes_it(tasks in small_tasks(), machines in 1_u32..4) {
        let least = optimum(&tasks, machines);
        let mut solver = PlanSolver::new(model_of(&tasks), machines, Rng::new(0), 0);
        for steps in [0, 1, 100] {
            search(&mut solver, steps);
            prop_assert!((simple_bound(&tasks, machines)..=least).contains(&solver.bound().unwrap()));
        }
        prop_assert_eq!(solver.objective(), Some(least));
    }

    #[test]
    fn each_point_of_a_sweep_encloses_the_optimum(tasks in small_tasks()) {
        for (method, steps) in [(Method::ListSchedules, 0), (Method::Searches, 0), (Method::Searches, 20)] {
            let mut run = |solver: &mut dyn Anytime, _| search(solver, steps);
            let curve = sweep(&model_of(&tasks), 4, Some(method), Rng::new(0), &mut run).unwrap();
            prop_assert_eq!(curve.critical_path.unwrap(), optimum(&tasks, tasks.len() as u32));
            for point in &curve.points {
                let least = optimum(&tasks, point.machines);
                prop_assert!((simple_bound(&tasks, point.machines)..=least).contains(&point.bound), "{point:?}");
                prop_assert!(least <= point.makespan, "{point:?}");
            }
        }
    }
}

#[test]
fn a_bound_is_not_the_makespan_unless_that_is_proven() {
    // Longest first gives 0.7 on two machines, where 0.3 + 0.3 beside 0.2 + 0.2 + 0.2 gives 0.6.
    let model = model_of(&[(3, 0), (3, 0), (2, 0), (2, 0), (2, 0)]);
    let solver = PlanSolver::new(model.clone(), 2, Rng::new(0), 0);
    assert_eq!((solver.objective(), solver.bound()), (Some(0.7), Some(0.6)));
    for method in [Method::ListSchedules, Method::Searches] {
        let curve = sweep(&model, 4, Some(method), Rng::new(0), &mut |_, _| {}).unwrap();
        assert_eq!((curve.points[1].makespan, curve.points[1].bound), (0.7, 0.6));
    }
}
