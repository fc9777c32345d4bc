//! The problem `install`: the time that alphabetical list scheduling takes on identical machines.

mod boundary;
mod check;
mod editable;
mod generate;
mod instance;
mod parse;
mod questions;
mod shrink;
mod simulation;
mod solve;
mod view;

use std::sync::Arc;

use self::instance::Installation;
use super::{About, Case, CheckResult, Edit, Finished, Goal, Instance, Output, Solver};
use crate::search::Rng;
use crate::text::{Parsed, counted};
use crate::view::{Graph, Question, Timeline};

pub static ABOUT: About = About {
    title: "Software installation",
    origin: "Vlaamse Programmeerwedstrijd 2014",
    summary: "Packages are installed on identical machines, each after the packages that it needs. \
        Whenever a machine is free, it takes the ready package that comes first in the alphabet. \
        How long does it all take?",
    input_format: "The number of cases. For each case:\n\
        a line with the number of packages,\n\
        a line with the number of machines,\n\
        a line for each package: its name, its minutes, and the packages that it needs.",
    output_format: "A line for each case: its number and its total minutes.",
    sample_input: include_str!("sample.in"),
    sample_output: include_str!("sample.out"),
    goal: Goal::Exact,
    objective: "minutes",
    draws_outputs: false,
    loose: false,
    shapes: generate::SHAPES,
    max_size: generate::MAX_SIZE,
    parse: |scanner, _| Ok(Arc::new(InstallInstance(parse::parse(scanner)?))),
    generate: |rng, size, shape, _| generate::generate(rng, size, shape),
    stress: generate::stress_spec,
    resembles_output: |rows| {
        (1..).zip(rows).all(|(case, row): (u32, _)| {
            row.count() == 2 && row.text.trim_start().starts_with(&case.to_string())
        })
    },
};

struct InstallInstance(Vec<Installation>);

impl Instance for InstallInstance {
    fn cases(&self) -> Vec<Case> {
        let describe = |case: &Installation| Case {
            line: case.line,
            summary: format!(
                "{}, {}",
                counted(case.packages.len(), "package"),
                counted(case.machines, "machine")
            ),
            machines: Some(case.machines as f64),
            dialect: None,
        };
        self.0.iter().map(describe).collect()
    }

    fn solver(self: Arc<Self>, _rng: Rng, _worker: usize) -> Parsed<Box<dyn Solver>> {
        Ok(Box::new(Finished(solve::output(&self.0))))
    }

    fn check(&self, output: &Output<'_>) -> CheckResult {
        check::check(&self.0, &output.text)
    }

    fn forbids_extra_space(&self) -> bool {
        true
    }

    fn graph(&self, case: usize) -> Graph {
        view::graph(&self.0[case])
    }

    fn timeline(&self, case: usize, _output: &Output<'_>) -> Timeline {
        view::timeline(&self.0[case])
    }

    fn question(&self, case: usize, index: usize) -> Option<Question> {
        questions::question(&self.0[case], index)
    }

    fn simpler(&self) -> Box<dyn Iterator<Item = String> + '_> {
        shrink::simpler(&self.0)
    }

    fn edit(&self, text: &str, edit: &Edit) -> Result<String, String> {
        let Edit::Machines { case, count } = edit else { return Err(edit.does_not_apply()) };
        Ok(self.0[*case].machines_span.replace(text, &count.to_string()))
    }
}
