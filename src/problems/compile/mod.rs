//! The problem `compile`: files are compiled on servers, and targets earn points for beating their deadlines.

mod boundary;
mod check;
mod editable;
mod generate;
mod instance;
mod moves;
mod parse;
mod points;
mod shrink;
mod solve;
#[cfg(test)]
mod tests;
mod view;

use std::sync::{Arc, OnceLock};

use super::{About, Case, CheckResult, Edit, Goal, Instance, Output, Solver};
use crate::moves::Mechanics;
use crate::search::Rng;
use crate::text::{Parsed, counted};
use crate::view::{Graph, Table, Timeline};
use instance::{Build, MAX_FILES};
use solve::{ReducedInstance, StagedSearch, preprocess};

pub static ABOUT: About = About {
    title: "Compiling Google",
    origin: "Hash Code 2019, final round",
    summary: "Files are compiled on identical servers, each after the files that it needs. \
        A file reaches the other servers only after its replication time, so it can pay to compile it twice. \
        A target that meets its deadline earns its goal points, and one more for each second to spare.",
    input_format: "A line with the numbers of files, targets and servers.\n\
        Two lines for each file: its name, compile time and replication time;\n\
        then the number of files that it needs, and their names.\n\
        A line for each target: its name, deadline and goal points.",
    output_format: "The number of steps.\nA line for each step: a file, and a server counted from 0.",
    sample_input: include_str!("sample.in"),
    sample_output: include_str!("sample.out"),
    goal: Goal::Maximize,
    objective: "score",
    draws_outputs: true,
    loose: false,
    shapes: generate::SHAPES,
    max_size: MAX_FILES as usize,
    parse: |scanner, _| Ok(Arc::new(CompileInstance::new(parse::parse(scanner)?))),
    generate: |rng, size, shape, _| generate::generate(rng, size, shape),
    stress: generate::stress_spec,
    resembles_output: check::resembles_output,
};

struct CompileInstance {
    build: Arc<Build>,
    /// Made when the first search starts, and shared by all parallel searches.
    reduced: OnceLock<Arc<ReducedInstance>>,
}

impl CompileInstance {
    fn new(build: Build) -> Self {
        Self { build: Arc::new(build), reduced: OnceLock::new() }
    }
}

impl Instance for CompileInstance {
    fn cases(&self) -> Vec<Case> {
        let summary = format!(
            "{}, {}, {}",
            counted(self.build.files.len(), "file"),
            counted(self.build.targets.len(), "target"),
            counted(self.build.servers, "server")
        );
        vec![Case {
            line: self.build.line,
            summary,
            machines: Some(self.build.servers as f64),
            dialect: None,
        }]
    }

    fn solver(self: Arc<Self>, rng: Rng, worker: usize) -> Parsed<Box<dyn Solver>> {
        let reduced = self.reduced.get_or_init(|| Arc::new(preprocess(&self.build)));
        Ok(Box::new(StagedSearch::new(self.build.clone(), reduced.clone(), rng, worker)))
    }

    fn check(&self, output: &Output<'_>) -> CheckResult {
        check::check(&self.build, &output.text).into()
    }

    fn graph(&self, _case: usize) -> Graph {
        view::graph(&self.build)
    }

    fn timeline(&self, _case: usize, output: &Output<'_>) -> Timeline {
        view::timeline(&self.build, &output.text)
    }

    fn losses(&self, _case: usize, ours: &str, theirs: &str) -> Table {
        points::lost(&self.build, ours, theirs)
    }

    fn mechanics(&self, _case: usize, _output: &str) -> Option<Box<dyn Mechanics + '_>> {
        Some(Box::new(&*self.build))
    }

    fn simpler(&self) -> Box<dyn Iterator<Item = String> + '_> {
        shrink::simpler(&self.build)
    }

    fn edit(&self, text: &str, edit: &Edit) -> Result<String, String> {
        let Edit::Machines { count, .. } = edit else { return Err(edit.does_not_apply()) };
        Ok(self.build.servers_span.replace(text, &count.to_string()))
    }
}
