//! Tests of the annealing: each move by hand, and the incremental state on generated shops.
//!
//! Every move checks the state against one computed from scratch, so it is enough to make many of them.

use proptest::prelude::*;

use super::annealer::Annealer;
use super::cooling::CoolingSchedule;
use super::cut::{BLEND_PARTS, Cut};
use super::disk_move::try_disk_move;
use super::log_sum_exp::{FIXED_ONE, LogSumExp, NO_PATH};
use super::metropolis::Metropolis;
use super::sensitivity::transfer_sensitivities;
use super::task_moves::TaskMoves;
use crate::engine::annealing::construct::{list_schedule, pack_disks};
use crate::engine::annealing::packing::Packing;
use crate::engine::annealing::prepared::PreparedShop;
use crate::engine::annealing::solution::{Incumbent, Solution};
use crate::engine::annealing::testing::{TestShop, disk_ids, indices, seeded, sequences_of, shops};
use crate::graph::{Id, IdVec, MachineId, TaskId};
use crate::search::Rng;
use crate::search::{exp, ln};

/// At the first temperature no worse schedule is accepted, and at the second every one is.
const COLD: f64 = 0.0;
const HOT: f64 = 1e12;
/// With so little smoothing, the smooth maximum is the plain one to within a unit of fixed point.
const SHARP: f64 = 1.0;
const A: MachineId = MachineId(0);
const B: MachineId = MachineId(1);

/// A cut through a schedule, on which single moves can be tried.
#[derive(Clone)]
struct Fixture<'a> {
    shop: &'a PreparedShop,
    cut: Cut,
    solution: Solution,
    rng: Rng,
}

impl<'a> Fixture<'a> {
    /// At the start of a forward pass, with the tails known.
    fn new(shop: &'a PreparedShop, solution: Solution, smoothing: f64) -> Self {
        let cut = Cut::new(shop, &solution, LogSumExp::new(smoothing));
        let mut fixture = Self { shop, cut, solution, rng: Rng::new(0) };
        for _ in 0..2 {
            fixture.finish();
            fixture.cut.reverse(BLEND_PARTS);
        }
        fixture
    }

    /// With the tasks in the order of their ids, on these machines.
    fn on_machines(shop: &'a PreparedShop, machines: &[MachineId]) -> Self {
        Self::new(shop, in_id_order(machines), SHARP)
    }

    fn try_move(&mut self, temperature: f64, change: impl FnOnce(&mut TaskMoves<'_>) -> bool) -> bool {
        let Self { shop, cut, rng, .. } = self;
        let is_made = change(&mut TaskMoves { shop, cut, metropolis: &Metropolis::new(temperature), rng });
        cut.machines.ids().for_each(|machine| cut.requeue(machine));
        is_made
    }

    /// Ends the pass without moves. Returns each machine's tasks, and the makespan.
    fn finish(&mut self) -> (Vec<Vec<usize>>, i64) {
        while let Some(machine) = self.cut.next_machine() {
            self.cut.advance(self.shop, machine);
        }
        (self.solution.order, self.solution.machines) = self.cut.order_and_machines();
        (sequences_of(&self.solution, self.shop.machine_count()), self.cut.makespan())
    }

    /// The smooth makespan of the whole schedule, from a new cut that has been through all of it.
    fn smooth_makespan(mut self) -> i64 {
        self.finish();
        self.cut = Cut::new(self.shop, &self.solution, self.cut.smooth.clone());
        self.finish();
        self.cut.machines.iter().fold(NO_PATH, |all, state| self.cut.smooth.max(all, state.head))
    }
}

fn in_id_order(machines: &[MachineId]) -> Solution {
    Solution {
        order: TaskId::range(machines.len()).collect(),
        machines: machines.to_vec().into(),
        disks: disk_ids(&vec![0; machines.len()]),
    }
}

fn first_solution(shop: &PreparedShop, rng: &mut Rng) -> Solution {
    list_schedule(shop, &pack_disks(shop, rng).unwrap())
}

#[test]
fn relocate_moves_a_task_to_the_machine_with_less_work() {
    let shop = TestShop::new(&[4, 3, 2], &[1, 1]).prepare();
    let mut fixture = Fixture::on_machines(&shop, &[A, A, B]);
    assert!(!fixture.try_move(COLD, |moves| moves.relocate(B, A)), "9 is worse than 7");
    assert!(fixture.try_move(COLD, |moves| moves.relocate(A, B)));
    assert_eq!(fixture.finish(), (vec![vec![1], vec![0, 2]], 6));
}

#[test]
fn relocate_takes_the_duration_on_the_new_machine_with_the_write() {
    let shop = TestShop::new(&[9], &[1, 3]).with_data(&[4], &[(2, 4)]).prepare();
    let mut fixture = Fixture::on_machines(&shop, &[A]);
    assert!(fixture.try_move(COLD, |moves| moves.relocate(A, B)));
    assert_eq!(fixture.finish(), (vec![vec![], vec![0]], 3 + 2));
}

#[test]
fn swap_exchanges_a_long_task_for_a_short_one() {
    let shop = TestShop::new(&[5, 3, 2, 1], &[1, 1]).prepare();
    let mut fixture = Fixture::on_machines(&shop, &[A, A, B, B]);
    assert!(fixture.try_move(COLD, |moves| moves.swap(A, B)));
    assert!(!fixture.try_move(COLD, |moves| moves.swap(A, B)), "8 is worse than 6");
    assert_eq!(fixture.finish(), (vec![vec![2, 1], vec![0, 3]], 6));
}

#[test]
fn swap_suffixes_exchanges_all_that_is_ahead_of_the_cut() {
    let shop = TestShop::new(&[6, 2, 3, 1, 1], &[1, 1]).prepare();
    let mut fixture = Fixture::on_machines(&shop, &[A, A, A, B, B]);
    fixture.cut.advance(&shop, A);
    fixture.cut.advance(&shop, B);
    assert!(fixture.try_move(COLD, |moves| moves.swap_suffixes(A, B)));
    assert!(!fixture.try_move(COLD, |moves| moves.swap_suffixes(A, B)), "11 is worse than 7");
    assert_eq!(fixture.finish(), (vec![vec![0, 4], vec![3, 1, 2]], 7));
}

#[test]
fn rotate_puts_first_the_task_that_another_machine_waits_for() {
    let shop = TestShop::new(&[3, 1, 3], &[1, 1]).with_task_dependencies(&[(1, 2)]).prepare();
    let mut fixture = Fixture::on_machines(&shop, &[A, A, B]);
    assert!(fixture.try_move(COLD, |moves| moves.rotate(A)));
    assert!(!fixture.try_move(COLD, |moves| moves.rotate(A)), "7 is worse than 4");
    assert_eq!(fixture.finish(), (vec![vec![1, 0], vec![2]], 4));
}

#[test]
fn rotate_goes_both_ways_and_stops_at_a_task_that_is_not_ready() {
    let shop = TestShop::new(&[1, 1, 1, 1], &[1]).with_task_dependencies(&[(0, 3)]).prepare();
    let outcome = |seed| {
        let mut fixture = Fixture { rng: Rng::new(seed), ..Fixture::on_machines(&shop, &[A; 4]) };
        assert!(fixture.try_move(HOT, |moves| moves.rotate(A)));
        fixture.finish().0.concat()
    };
    let mut outcomes: Vec<_> = (0..30).map(outcome).collect();
    outcomes.sort();
    outcomes.dedup();
    assert_eq!(outcomes, [[1, 0, 2, 3], [1, 2, 0, 3], [2, 0, 1, 3]]);
}

#[test]
fn no_move_breaks_an_affinity_or_a_dependency() {
    let confined = TestShop::new(&[1, 1], &[1, 1]).with_affinities(&[&[0], &[0, 1]]).prepare();
    let mut fixture = Fixture::on_machines(&confined, &[A, B]);
    assert!(!fixture.try_move(HOT, |moves| moves.relocate(A, B)));
    assert!(!fixture.try_move(HOT, |moves| moves.swap(A, B) || moves.swap(B, A)));
    assert!(!fixture.try_move(HOT, |moves| moves.swap_suffixes(A, B)));

    let chain = TestShop::new(&[1, 1], &[1, 1]).with_task_dependencies(&[(0, 1)]).prepare();
    assert!(!Fixture::on_machines(&chain, &[A, B]).try_move(HOT, |moves| moves.swap(A, B)));
    assert!(!Fixture::on_machines(&chain, &[A, A]).try_move(HOT, |moves| moves.rotate(A)));
}

#[test]
#[cfg(debug_assertions)]
#[should_panic(expected = "tail")]
fn a_move_notices_a_stale_tail() {
    let shop = TestShop::new(&[4, 3, 2], &[1, 1]).prepare();
    let mut fixture = Fixture::on_machines(&shop, &[A, A, B]);
    fixture.cut.nodes[TaskId(1)].tail_from_start += 1;
    fixture.try_move(HOT, |moves| moves.relocate(A, B));
}

#[test]
fn a_disk_move_ejects_lighter_data_from_the_fast_disk() {
    // The fast disk holds the data of tasks 0 and 1, which saves 4 each, or that of task 2, which saves 9.
    let shop = TestShop::new(&[1, 1, 1], &[1]).with_data(&[5, 5, 10], &[(10, 10), (1, 20)]).prepare();
    let disks_after = |weights: [f64; 3]| {
        let (mut packing, mut rng) = (Packing::new(&shop, &disk_ids(&[0, 0, 1])), Rng::new(0));
        for _ in 0..100 {
            try_disk_move(&shop, &mut packing, &weights.to_vec().into(), 0.0, &mut rng);
        }
        indices(&packing.disks)
    };
    assert_eq!(disks_after([1.0, 1.0, 1.0]), [1, 1, 0]);
    assert_eq!(disks_after([1.0, 1.5, 1.0]), [0, 0, 1]);
}

#[test]
fn sensitivity_counts_the_critical_writes_and_reads() {
    // The critical path is 0, 1, 2. Task 1 reads the data of 0, and task 2 does not wait for the write of 1.
    let shop = TestShop::new(&[5, 5, 9, 1], &[1, 1, 1])
        .with_data(&[2, 2, 2, 2], &[(1, 8)])
        .with_data_dependencies(&[(0, 1)])
        .with_task_dependencies(&[(1, 2)])
        .prepare();
    let solution = in_id_order(&[A, B, A, MachineId(2)]);
    let found =
        transfer_sensitivities(&shop, &solution, &shop.transfers(&solution.disks), &LogSumExp::new(SHARP));
    assert_eq!(found.iter().map(|value| value.round()).collect::<Vec<_>>(), [2.0, 0.0, 1.0, 0.0]);
}

#[test]
fn a_loss_of_one_temperature_is_accepted_once_in_e_times() {
    let (metropolis, mut rng) = (Metropolis::new(1000.0), Rng::new(0));
    let accepted = (0..10_000).filter(|_| metropolis.accepts(0, 1000, &mut rng)).count();
    assert!((3500..3900).contains(&accepted), "{accepted}");
}

#[test]
fn a_cycle_cools_and_the_next_one_reheats() {
    let mut cooling = CoolingSchedule::new(&TestShop::new(&[100, 101], &[1]).prepare());
    let [start, middle, end] = [0.0, 12.0, 23.0].map(|passes| cooling.parameters(passes, 0.0));
    assert!(start.temperature > middle.temperature && middle.temperature > end.temperature);
    assert!(middle.disk_temperature.is_some() && end.disk_temperature.is_none());
    assert!(!cooling.restart(23.0, 0.001) && cooling.restart(24.0, 0.001));
    assert!(cooling.parameters(24.0, 0.001).temperature > start.temperature);
}

type Move = fn(&mut TaskMoves<'_>, MachineId, MachineId) -> bool;

const MOVES: [Move; 4] = [
    |moves, from, to| from != to && moves.relocate(from, to),
    |moves, from, to| from != to && moves.swap(from, to),
    |moves, from, to| from != to && moves.swap_suffixes(from, to),
    |moves, from, _| moves.rotate(from),
];

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn exp_and_ln_agree_with_the_standard_library(x in -30.0..30.0_f64) {
        prop_assert!((exp(x) / x.exp() - 1.0).abs() < 1e-6);
        prop_assert!((ln(x.exp()) - x).abs() < 2e-6);
    }

    #[test]
    fn the_smooth_maximum_is_log_sum_exp(a in 0..9000_i64, b in 0..9000_i64, smoothing in 20.0..5000.0_f64) {
        let smooth = LogSumExp::new(smoothing);
        let exact = smoothing * ((a as f64 / smoothing).exp() + (b as f64 / smoothing).exp()).ln();
        prop_assert!((smooth.max(a, b) as f64 - exact).abs() <= 0.5 + 0.005 * smoothing);
        prop_assert_eq!(smooth.max(a, NO_PATH), a);
    }

    /// A move sees only the paths that it touches. Its verdict must be that of the whole smooth makespan.
    #[test]
    fn a_move_is_accepted_if_it_lowers_the_smooth_makespan(example in shops(8), seed: u64) {
        let (shop, mut rng) = (example.prepare(), Rng::new(seed));
        let smoothing = 3 * FIXED_ONE;
        let mut fixture = Fixture::new(&shop, first_solution(&shop, &mut rng), smoothing as f64);
        for _ in 0..2 {
            while let Some(from) = fixture.cut.next_machine() {
                let (change, to) = (rng.pick(&MOVES), MachineId::new(rng.below(shop.machine_count())));
                let (mut forced, mut judged) = (fixture.clone(), fixture.clone());
                if forced.try_move(HOT, |moves| change(moves, from, to)) {
                    let gain = fixture.clone().smooth_makespan() - forced.clone().smooth_makespan();
                    let is_accepted = judged.try_move(COLD, |moves| change(moves, from, to));
                    // A smaller gain may be the rounding of the table.
                    prop_assert!(gain.abs() < smoothing / 30 || is_accepted == (gain > 0), "gain {}", gain);
                    let expected = if is_accepted { &forced } else { &fixture };
                    prop_assert_eq!(judged.finish(), expected.clone().finish());
                    fixture = forced;
                }
                let next = fixture.cut.next_machine().unwrap();
                fixture.cut.advance(&shop, next);
            }
            let (_, makespan) = fixture.finish();
            prop_assert_eq!(makespan, example.makespan_of(&fixture.solution));
            fixture.cut.reverse(rng.within(0..=BLEND_PARTS));
        }
    }

    #[test]
    fn disk_moves_keep_the_capacities_and_the_tolerance(example in shops(8), seed: u64, tolerance in 0..4_i64) {
        let (shop, mut rng) = (example.prepare(), Rng::new(seed));
        let mut packing = Packing::new(&shop, &pack_disks(&shop, &mut rng).unwrap());
        let weights: IdVec<TaskId, f64> = shop.task_ids().map(|_| rng.below(4) as f64).collect();
        let cost = |disks: &[usize]| -> f64 {
            disks.iter().enumerate().map(|(task, &disk)| weights[TaskId::new(task)] * example.transfer(task, disk) as f64).sum()
        };
        for _ in 0..if packing.has_choice() { 50 } else { 0 } {
            let before = indices(&packing.disks);
            let is_made = try_disk_move(&shop, &mut packing, &weights, tolerance as f64, &mut rng);
            let after = indices(&packing.disks);
            prop_assert_eq!(is_made, before != after);
            prop_assert!(example.fits(&after) && cost(&after) <= cost(&before) + tolerance as f64);
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn annealing_keeps_a_valid_incumbent_and_its_true_makespan(example in shops(12), seed: u64) {
        let (shop, mut rng) = (example.prepare(), Rng::new(seed));
        let mut best = Incumbent::of(&shop, first_solution(&shop, &mut rng));
        let mut annealer = Annealer::new(&shop, &best.solution);
        for progress in [0.0, 0.4, 0.95] {
            let before = best.makespan;
            annealer.step(&shop, &mut best, progress, &mut rng);
            prop_assert!(best.makespan <= before);
            prop_assert_eq!(best.makespan, example.makespan_of(&best.solution));
        }
    }
}
