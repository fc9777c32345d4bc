//! Asks the solver only whether a project has a valid schedule.

use super::branching::Branching;
use super::encoding::Encoding;
use super::linear::UNLIMITED;
use super::scope::Scope;
use super::solver::{Outcome, STEP_EFFORT, Solver};
use crate::engine::project::Project;
use crate::graph::TaskId;

pub struct FeasibilityTest {
    encoding: Encoding,
    solver: Solver,
}

impl FeasibilityTest {
    /// Only these tasks count. `None` if they are too many.
    pub fn new(project: &Project, tasks: &[TaskId]) -> Option<Self> {
        let encoding = Encoding::new(project, &Scope::whole(project, tasks, None))?;
        let branching = Branching::new(&encoding.weights, vec![0; encoding.domains.len()]);
        Some(Self { solver: Solver::new(&encoding, branching, [UNLIMITED; 2]), encoding })
    }

    /// Whether it has proven that there is none, once it has come to an end.
    pub fn step(&mut self) -> Option<bool> {
        match self.solver.search(&self.encoding, &mut { STEP_EFFORT }) {
            Outcome::Unfinished => None,
            outcome => Some(matches!(outcome, Outcome::Refuted)),
        }
    }
}
