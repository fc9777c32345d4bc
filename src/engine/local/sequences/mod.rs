//! Moves on the sequence of tasks at each machine and resource: a disjunctive graph (Roy and Sussmann, 1964).
//!
//! One order of all tasks gives every sequence. A task starts as soon as those before it allow, and fills no gap. So a
//! move changes only the times downstream of it, and only those are worked out again.

mod forecast;
mod moves;
mod order;
mod slots;
mod tables;
mod times;

use self::order::Order;
use self::tables::Tables;
use self::times::Times;
use super::energy::{Energy, Terms};
use super::neighbourhood::Neighbourhood;
use crate::engine::project::{Direction, Project};
use crate::model::Schedule;
use crate::search::Rng;

/// The work of making a move and taking it back.
const MOVE_WORK: usize = 10;

pub struct Sequences {
    tables: Tables,
    order: Order,
    times: Times,
    /// The tasks that have moved since the order was last sorted by start.
    moved: usize,
}

impl Sequences {
    /// `None` if the times are too long, or the tasks share too much.
    pub fn new(project: &Project) -> Option<Self> {
        let tables = Tables::new(project)?;
        Some(Self {
            order: Order::new(project, &tables)?,
            times: Times::new(project, &tables),
            tables,
            moved: 0,
        })
    }

    /// Moves pick their places by the order, so it should stay close to that of time.
    fn sort(&mut self, project: &Project, energy: &Energy) {
        let list = project.list_by(Direction::Forward, &|task| self.times.start(task));
        self.order.spread(&list);
        self.times.renew(project, &self.tables, &mut self.order, energy);
        self.moved = 0;
    }
}

impl Neighbourhood for Sequences {
    fn load(&mut self, project: &Project, energy: &Energy, schedule: &Schedule) {
        let list = project.list_by(Direction::Forward, &|task| schedule.starts[task]);
        self.order.clear();
        for task in project.tasks() {
            let index = project.mode_index(task, schedule.modes[task]).unwrap_or(0);
            self.order.held[task] = self.tables.held(project, task, index);
        }
        self.order.spread(&list);
        self.times.renew(project, &self.tables, &mut self.order, energy);
        self.measure(project, energy);
    }

    fn measure(&mut self, project: &Project, energy: &Energy) {
        let schedule = self.schedule(project);
        self.times.set_sums(project, &self.order, energy, &schedule);
    }

    fn try_move(&mut self, project: &Project, energy: &Energy, allowance: f64, rng: &mut Rng) -> usize {
        let is_made = moves::make(project, &mut self.tables, &mut self.order, rng).is_some();
        let mut work = MOVE_WORK * self.order.changes.len().max(1);
        if is_made
            && self.times.try_update(project, &self.tables, &mut self.order, energy, allowance, &mut work)
        {
            self.moved += self.order.changes.len();
            self.order.changes.clear();
        } else {
            self.order.undo();
        }
        if self.moved > project.len() {
            self.sort(project, energy);
            work += 6 * project.len();
            debug_assert_eq!(self.terms(), energy.measure(project, &self.schedule(project)));
        }
        work
    }

    #[inline]
    fn terms(&self) -> Terms {
        self.times.terms
    }

    fn schedule(&self, project: &Project) -> Schedule {
        Schedule::with_ends(
            project.tasks().map(|task| self.times.start(task)).collect(),
            project.tasks().map(|task| self.times.end(task)).collect(),
            project.tasks().map(|task| self.order.held[task].mode).collect(),
        )
    }
}
