//! The `Solver` of `assign`: runs the annealer, and converts its schedules to and from text.

use std::fmt::Write;
use std::sync::Arc;

use super::instance::AssignInstance;
use super::output::read;
use crate::engine::annealing::{NoPacking, Optimiser, Placement, Shop};
use crate::problems::{Output, Solver};
use crate::search::{Anytime, Rng};
use crate::text::{ParseError, Parsed};

struct AssignSolver {
    shop: Arc<Shop>,
    optimiser: Optimiser,
}

pub fn solver(input: &AssignInstance, rng: Rng) -> Parsed<Box<dyn Solver>> {
    let optimiser = Optimiser::new(input.shop.clone(), rng).map_err(|reason| packing_error(input, reason))?;
    Ok(Box::new(AssignSolver { shop: input.shop.clone(), optimiser }))
}

fn packing_error(input: &AssignInstance, reason: NoPacking) -> ParseError {
    let disks = input.disk_count_span;
    match reason {
        NoPacking::TooLarge(task) => {
            let (name, data) = (task.0 + 1, input.shop.tasks[task].data);
            ParseError::infeasible(
                input.rows[task].1,
                format!("the data of task {name}, of size {data}, is larger than every disk"),
            )
        }
        NoPacking::TooMuch { data, capacity } => ParseError::infeasible(
            disks,
            format!("the disks are too small: the tasks write {data} in all, and the disks hold {capacity}"),
        ),
        NoPacking::Impossible => ParseError::infeasible(
            disks,
            "the disks are too small: every way to share out the data overfills one",
        ),
        NoPacking::NotFound => ParseError::new(
            disks,
            "no way was found to fit the data on the disks; they are so tight that the search gave up, and one may still exist",
        ),
    }
}

impl Anytime for AssignSolver {
    fn step(&mut self, progress: f64) {
        self.optimiser.step(progress);
    }

    fn objective(&self) -> Option<f64> {
        Some(self.optimiser.makespan() as f64)
    }

    fn bound(&self) -> Option<f64> {
        Some(self.optimiser.bound() as f64)
    }
}

impl Solver for AssignSolver {
    fn output(&self) -> Option<Output<'static>> {
        let mut text = String::new();
        for (task, Placement { start, machine, disk }) in self.optimiser.best().placements.entries() {
            let _ = writeln!(text, "{} {start} {} {}", task.0 + 1, machine.0 + 1, disk.0 + 1);
        }
        Some(text.into())
    }

    fn adopt(&mut self, output: &Output<'_>) {
        let entries = read(&self.shop, &output.text).entries;
        if let Some(placements) =
            entries.iter().map(|entry| entry.map(|entry| entry.placement)).collect::<Option<Vec<_>>>()
        {
            self.optimiser.adopt(&placements);
        }
    }
}
