//! The problem `assign`: the least makespan of tasks on machines of different powers, with data on disks.

mod boundary;
mod check;
mod editable;
mod explain;
mod generate;
mod instance;
mod moves;
mod output;
mod parse;
mod replay;
mod shrink;
mod solve;
#[cfg(test)]
mod tests;
mod view;

use std::sync::Arc;

use instance::AssignInstance;

use super::{About, Case, CheckResult, Edit, Goal, Instance, Output, Solver};
use crate::engine::annealing::Shop;
use crate::moves::Mechanics;
use crate::search::Rng;
use crate::text::{Parsed, counted};
use crate::view::{Graph, Timeline};

pub static ABOUT: About = About {
    title: "Task scheduling and data assignment",
    origin: "Codeforces 1751 A",
    summary: "Each task reads the data of earlier tasks, executes, and writes its own data to a disk, all on one \
        machine. Machines differ in power, disks differ in speed, and the fast disks are small. \
        Choose a start, a machine and a disk for every task, so that the last one ends early.",
    input_format: "The number of tasks; a line for each: id, size, data, the number of machines that may run it, their ids.\n\
        The number of machines; a line for each: id, power.\n\
        The number of disks; a line for each: id, speed, capacity.\n\
        The number of data dependencies; a line \"i j\" for each: j reads the data of i.\n\
        The number of task dependencies; a line \"i j\" for each: j starts after i has executed.",
    output_format: "A line for each task: id, start, machine, disk.",
    sample_input: include_str!("sample.in"),
    sample_output: include_str!("sample.out"),
    goal: Goal::Minimize,
    objective: "makespan",
    draws_outputs: true,
    loose: false,
    shapes: generate::SHAPES,
    max_size: generate::MAX_SIZE,
    parse: |scanner, _| Ok(Arc::new(parse::parse(scanner)?)),
    generate: |rng, size, shape, _| generate::generate(rng, size, shape),
    stress: generate::stress_spec,
    resembles_output: |rows| {
        rows.iter().all(|&row| row.count() == 4 && { row }.all(|word| word.number("").is_ok()))
    },
};

impl Instance for AssignInstance {
    fn cases(&self) -> Vec<Case> {
        let Shop { tasks, powers, disks, .. } = &*self.shop;
        let counts =
            [counted(tasks.len(), "task"), counted(powers.len(), "machine"), counted(disks.len(), "disk")];
        vec![Case {
            line: self.first_line,
            summary: counts.join(", "),
            machines: Some(powers.len() as f64),
            dialect: None,
        }]
    }

    fn solver(self: Arc<Self>, rng: Rng, _worker: usize) -> Parsed<Box<dyn Solver>> {
        solve::solver(&self, rng)
    }

    fn check(&self, output: &Output<'_>) -> CheckResult {
        check::check(&self.shop, &output.text).into()
    }

    fn graph(&self, _case: usize) -> Graph {
        view::graph(self)
    }

    fn timeline(&self, _case: usize, output: &Output<'_>) -> Timeline {
        view::timeline(&self.shop, &output.text)
    }

    fn mechanics(&self, _case: usize, output: &str) -> Option<Box<dyn Mechanics + '_>> {
        Some(Box::new(moves::AssignMechanics::new(&self.shop, output)))
    }

    fn simpler(&self) -> Box<dyn Iterator<Item = String> + '_> {
        shrink::simpler(editable::EditableInput::of(self))
    }

    fn edit(&self, _text: &str, edit: &Edit) -> Result<String, String> {
        let Edit::Machines { count, .. } = *edit else { return Err(edit.does_not_apply()) };
        Ok(editable::EditableInput::of(self).with_machines(count as usize)?.write())
    }
}
