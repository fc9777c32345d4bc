//! The problem `partition`: the least mean completion time in memory regions, which are unrelated machines.

mod boundary;
mod check;
mod editable;
mod generate;
mod instance;
mod moves;
mod output;
mod parse;
mod shrink;
mod solve;
#[cfg(test)]
mod tests;
mod view;
mod write;

use std::sync::Arc;

use self::instance::PartitionCase;
use super::{About, Case, CheckResult, Finished, Goal, Instance, Output, Solver};
use crate::moves::Mechanics;
use crate::search::Rng;
use crate::text::{Parsed, counted};
use crate::view::{Graph, Table, Timeline, losses};

pub static ABOUT: About = About {
    title: "Fixed partition memory management",
    origin: "ICPC World Finals 2001 (UVa 1006)",
    summary: "Memory is split into regions of fixed sizes, and each region runs one program at a time. \
        How long a program takes depends on the size of its region. \
        Which schedule gives the least average turnaround time?",
    input_format: "For each case:\n\
        a line with the numbers of regions and of programs,\n\
        a line with the size of each region,\n\
        a line for each program: k, then k pairs of a size and the time from that size on.\n\
        After the last case: 0 0.",
    output_format: "For each case: its number, the least average turnaround time to two decimals, \
        a line for each program with its region, start and end, and a blank line. Any optimal schedule is right.",
    sample_input: include_str!("sample.in"),
    sample_output: include_str!("sample.out"),
    goal: Goal::Exact,
    objective: "average turnaround time",
    draws_outputs: true,
    loose: false,
    shapes: generate::SHAPES,
    max_size: generate::MAX_SIZE,
    parse: |scanner, _| Ok(Arc::new(PartitionInstance(parse::parse(scanner)?))),
    generate: |rng, size, shape, _| generate::generate(rng, size, shape),
    stress: generate::stress_spec,
    resembles_output: |rows| {
        rows.iter().any(|row| row.text.trim_ascii_start().starts_with("Average turnaround"))
    },
};

struct PartitionInstance(Vec<PartitionCase>);

impl Instance for PartitionInstance {
    fn cases(&self) -> Vec<Case> {
        let describe = |case: &PartitionCase| Case {
            line: case.line,
            summary: format!(
                "{}, {}",
                counted(case.programs.len(), "program"),
                counted(case.regions.len(), "region")
            ),
            machines: None,
            dialect: None,
        };
        self.0.iter().map(describe).collect()
    }

    fn solver(self: Arc<Self>, _rng: Rng, _worker: usize) -> Parsed<Box<dyn Solver>> {
        Ok(Box::new(Finished(write::output(&self.0))))
    }

    fn check(&self, output: &Output<'_>) -> CheckResult {
        check::check(&self.0, &output.text)
    }

    fn graph(&self, case: usize) -> Graph {
        view::graph(&self.0[case])
    }

    fn timeline(&self, case: usize, output: &Output<'_>) -> Timeline {
        view::timeline(&self.0, case, &output.text)
    }

    fn losses(&self, case: usize, ours: &str, theirs: &str) -> Table {
        losses::by_end(
            &self.graph(case),
            &self.timeline(case, &ours.into()),
            &self.timeline(case, &theirs.into()),
        )
    }

    fn mechanics(&self, case: usize, output: &str) -> Option<Box<dyn Mechanics + '_>> {
        Some(Box::new(moves::PartitionMechanics::new(&self.0, case, output)))
    }

    fn simpler(&self) -> Box<dyn Iterator<Item = String> + '_> {
        shrink::simpler(&self.0)
    }
}
