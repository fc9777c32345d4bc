//! Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on the smooth makespan.
//!
//! The smooth makespan is the log-sum-exp of the lengths of all paths through the schedule. Using it as the
//! objective is our own method. A pass visits every task once and tries moves that change its machine or its
//! place in the order. An epoch is a few passes at one temperature. Between epochs the search cools, and data
//! moves between the disks.

use super::cooling::{AnnealingParameters, CoolingSchedule};
use super::cut::{BLEND_PARTS, Cut};
use super::disk_move::try_disk_move;
use super::log_sum_exp::LogSumExp;
use super::metropolis::Metropolis;
use super::sensitivity::transfer_sensitivities;
use super::task_moves::TaskMoves;
use crate::engine::annealing::packing::Packing;
use crate::engine::annealing::prepared::PreparedShop;
use crate::engine::annealing::solution::{Incumbent, Solution};
use crate::graph::{IdVec, TaskId};
use crate::search::Rng;

/// The tasks that one step visits, and the number of disk moves that count as one visit.
const VISITS_PER_STEP: usize = 512;
const DISK_MOVES_PER_VISIT: usize = 4;
/// The most machines that a visit tries for its task.
const MACHINES_PER_VISIT: usize = 6;
/// The fewest and the most passes with moves in an epoch.
const SHORTEST_EPOCH: usize = 3;
const LONGEST_EPOCH: usize = 16;
/// The disk moves after an epoch, for each task.
const DISK_MOVES_PER_TASK: usize = 8;
/// How far a task's weight moves towards its sensitivity after an epoch. Without this averaging, disk moves
/// would shorten the current critical path at the cost of the next one, and oscillate.
const WEIGHT_UPDATE: f64 = 0.02;

enum Phase {
    /// A pass without moves, which brings the path lengths up to date.
    Evaluating,
    /// A pass with moves, and how many more follow in this epoch.
    MovingTasks(usize),
    /// Disk moves: how many are left, and their temperature.
    MovingData(usize, f64),
}

pub struct Annealer {
    phase: Phase,
    cut: Cut,
    packing: Packing,
    /// For each task, the moving average of the smooth makespan's sensitivity to its transfer time.
    weights: IdVec<TaskId, f64>,
    cooling: CoolingSchedule,
    parameters: AnnealingParameters,
    metropolis: Metropolis,
    /// The number of passes so far.
    passes: f64,
}

impl Annealer {
    pub fn new(shop: &PreparedShop, solution: &Solution) -> Self {
        let cooling = CoolingSchedule::new(shop);
        let parameters = cooling.parameters(0.0, 0.0);
        let at_even_load =
            |task| (1 + shop.reads.successors(task).len()) as f64 / shop.machine_count() as f64;
        Self {
            phase: Phase::Evaluating,
            cut: Cut::new(shop, solution, LogSumExp::new(parameters.smoothing)),
            packing: Packing::new(shop, &solution.disks),
            weights: shop.task_ids().map(at_even_load).collect(),
            metropolis: Metropolis::new(parameters.temperature),
            cooling,
            parameters,
            passes: 0.0,
        }
    }

    /// Takes another solution as the current one, and keeps the temperature.
    pub fn restart_from(&mut self, shop: &PreparedShop, solution: &Solution) {
        self.packing = Packing::new(shop, &solution.disks);
        self.start_evaluating(shop, solution);
    }

    /// Makes `VISITS_PER_STEP` visits, and replaces `best` when a pass ends with a shorter schedule.
    pub fn step(&mut self, shop: &PreparedShop, best: &mut Incumbent, progress: f64, rng: &mut Rng) {
        for _ in 0..VISITS_PER_STEP {
            match (&mut self.phase, self.cut.next_machine()) {
                (Phase::MovingTasks(_), Some(machine)) => {
                    TaskMoves { shop, cut: &mut self.cut, metropolis: &self.metropolis, rng }
                        .visit(machine, MACHINES_PER_VISIT);
                }
                (Phase::Evaluating, Some(machine)) => self.cut.advance(shop, machine),
                (Phase::MovingData(0, _), _) => self.start_evaluating(shop, &self.solution()),
                (Phase::MovingData(left, temperature), _) => {
                    *left = left.saturating_sub(DISK_MOVES_PER_VISIT);
                    for _ in 0..DISK_MOVES_PER_VISIT {
                        try_disk_move(
                            shop,
                            &mut self.packing,
                            &self.weights,
                            *temperature * rng.exponential(),
                            rng,
                        );
                    }
                }
                (_, None) => self.end_pass(shop, best, progress, rng),
            }
        }
    }

    #[inline(never)]
    fn end_pass(&mut self, shop: &PreparedShop, best: &mut Incumbent, progress: f64, rng: &mut Rng) {
        self.passes += 1.0;
        debug_assert_eq!(self.cut.makespan(), self.solution().schedule(shop).makespan);
        if self.cut.makespan() < best.makespan {
            *best = Incumbent { solution: self.solution(), makespan: self.cut.makespan() };
        }
        let more = match self.phase {
            Phase::MovingTasks(0) => return self.end_epoch(shop, best, progress, rng),
            Phase::MovingTasks(more) => more,
            _ => (self.cooling.stage_length() as usize).clamp(SHORTEST_EPOCH, LONGEST_EPOCH),
        };
        self.phase = Phase::MovingTasks(more - 1);
        self.cut.reverse(rng.within(0..=BLEND_PARTS));
    }

    /// Cools, and chooses what comes next: a new cycle from the incumbent, disk moves, or the next epoch.
    fn end_epoch(&mut self, shop: &PreparedShop, best: &Incumbent, progress: f64, rng: &mut Rng) {
        let restarted = self.cooling.restart(self.passes, progress);
        let parameters = self.cooling.parameters(self.passes, progress);
        if std::mem::replace(&mut self.parameters, parameters) != parameters {
            self.cut.smooth = LogSumExp::new(parameters.smoothing);
            self.metropolis = Metropolis::new(parameters.temperature);
        }
        if restarted {
            self.restart_from(shop, &best.solution);
        } else if let Some(share) = parameters.disk_temperature.filter(|_| self.packing.has_choice()) {
            let sensitivities =
                transfer_sensitivities(shop, &self.solution(), &self.cut.transfers, &self.cut.smooth);
            shop.task_ids().for_each(|task| {
                self.weights[task] += WEIGHT_UPDATE * (sensitivities[task] - self.weights[task])
            });
            let mean = self.weights.iter().sum::<f64>() / shop.task_count() as f64;
            self.phase = Phase::MovingData(DISK_MOVES_PER_TASK * shop.task_count(), share * mean);
        } else {
            self.phase = Phase::Evaluating;
            self.cut.reverse(rng.within(0..=BLEND_PARTS));
        }
    }

    fn start_evaluating(&mut self, shop: &PreparedShop, solution: &Solution) {
        self.cut = Cut::new(shop, solution, self.cut.smooth.clone());
        self.phase = Phase::Evaluating;
    }

    /// The current solution. Valid only at the end of a pass.
    fn solution(&self) -> Solution {
        let (order, machines) = self.cut.order_and_machines();
        Solution { order, machines, disks: self.packing.disks.clone() }
    }
}
