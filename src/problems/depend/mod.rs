//! The problem `depend`: a package manager that tracks explicit and automatic installs, in two dialects.

mod anchors;
mod boundary;
mod check;
mod editable;
mod generate;
mod instance;
mod interpretation;
mod limits;
mod pack;
mod parse;
mod questions;
mod replay;
mod reply;
mod shrink;
mod simulation;
mod solve;
mod stress;
#[cfg(test)]
mod tests;
mod view;

use std::sync::Arc;

use self::instance::Script;
use super::{About, Case, CheckResult, Dialect, Finished, Goal, Instance, Output, Solver};
use crate::search::Rng;
use crate::text::{Parsed, counted};
use crate::view::{Graph, Question, Timeline};

pub static ABOUT: About = About {
    title: "Dependencies",
    origin: "CTU FEL 1999 (Závislosti) and UVa 506 (System Dependencies)",
    summary: "A package manager installs a component after everything that it needs. \
        What was installed automatically goes again when nothing needs it; what the user asked for stays. \
        What does each command do?",
    input_format: "The number of cases; the English dialect (UVa 506) leaves it out. Then a command a line:\n\
        DEPEND x y z: x needs y and z,\n\
        INSTALL x, REMOVE x or LIST,\n\
        END, which ends the case.",
    output_format: "A line for each action, refusal or listed component.\n\
        Czech: actions in the lexicographically smallest legal order, and LIST in byte order.\n\
        English: each command is echoed, any legal order is right, and LIST is in order of installation.",
    sample_input: include_str!("sample.in"),
    sample_output: include_str!("sample.out"),
    goal: Goal::Exact,
    objective: "actions",
    draws_outputs: false,
    loose: false,
    shapes: generate::SHAPES,
    max_size: generate::MAX_SIZE,
    parse: |scanner, settings| Ok(Arc::new(DependInstance(parse::parse(scanner, settings.dialect)?))),
    generate: |rng, size, shape, settings| {
        generate::generate(rng, size, shape, settings.dialect.unwrap_or(Dialect::Czech))
    },
    stress: stress::stress_spec,
    resembles_output: |rows| rows.iter().any(|row| reply::is_message(row.text.trim_ascii())),
};

struct DependInstance(Vec<Script>);

impl Instance for DependInstance {
    fn cases(&self) -> Vec<Case> {
        let describe = |case: &Script| Case {
            line: case.commands[0].line,
            summary: format!(
                "{}, {}{}",
                counted(case.commands.len() - 1, "command"),
                counted(case.names.len(), "component"),
                if case.dialect == Dialect::English { ", English dialect" } else { "" }
            ),
            machines: None,
            dialect: Some(case.dialect),
        };
        self.0.iter().map(describe).collect()
    }

    fn solver(self: Arc<Self>, _rng: Rng, _worker: usize) -> Parsed<Box<dyn Solver>> {
        Ok(Box::new(Finished(solve::output(&self.0))))
    }

    fn check(&self, output: &Output<'_>) -> CheckResult {
        check::check(&self.0, &output.text)
    }

    fn graph(&self, case: usize) -> Graph {
        view::graph(&self.0[case])
    }

    fn check_timeline_size(&self, case: usize) -> Result<(), String> {
        /// The most bars and steps in a timeline. Each takes about 400 bytes.
        const MAX_SIZE: usize = 2_000_000;
        match self.0[case].commands.len() + self.0[case].installs {
            ..=MAX_SIZE => Ok(()),
            size => {
                Err(format!("the case has {size} bars and steps, more than the {MAX_SIZE} that can be drawn"))
            }
        }
    }

    fn timeline(&self, case: usize, _output: &Output<'_>) -> Timeline {
        view::timeline(&self.0[case], self.0[..case].iter().map(|earlier| earlier.output_lines).sum())
    }

    fn question(&self, case: usize, index: usize) -> Option<Question> {
        questions::question(&self.0[case], self.timeline(case, &"".into()), index)
    }

    fn simpler(&self) -> Box<dyn Iterator<Item = String> + '_> {
        shrink::simpler(&self.0)
    }
}
