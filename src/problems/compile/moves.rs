//! The mechanics for changing a submission by hand. A lane is a server.

use std::fmt::Write;

use super::instance::{Build, MAX_SERVERS};
use crate::graph::{Dag, Id, IdVec, TaskId};
use crate::moves::{Mechanics, Step, Timed};
use crate::text::diagnostic::brief;

impl Mechanics for &Build {
    fn dag(&self) -> &Dag {
        &self.dag
    }

    fn name(&self, task: TaskId) -> String {
        brief(&self.files[task].name).to_string()
    }

    fn refuse_lane(&self, _task: TaskId, lane: u32) -> Option<String> {
        (i64::from(lane) >= self.servers.min(MAX_SERVERS))
            .then(|| "No step can be moved to that server.".into())
    }

    fn time(&self, steps: &[Step]) -> Timed {
        let (mut free, mut spans) =
            ([0; MAX_SERVERS as usize], Vec::<(i64, i64)>::with_capacity(steps.len()));
        let mut first_end: IdVec<TaskId, i64> = IdVec::filled(i64::MAX, self.files.len());
        // A copy on a step's own server is done when that server is free.
        let mut servers_of = vec![0_u128; self.files.len()];
        for &Step { task, lane, .. } in steps {
            let remote =
                self.dag.predecessors(task).iter().filter(|need| servers_of[need.index()] >> lane & 1 == 0);
            let start = remote
                .map(|&need| first_end[need] + self.files[need].replicate)
                .fold(free[lane as usize], i64::max);
            let end = start + self.files[task].compile;
            (free[lane as usize], first_end[task]) = (end, first_end[task].min(end));
            servers_of[task.index()] |= 1 << lane;
            spans.push((start, end));
        }
        let met = self.targets.iter().filter(|target| first_end[target.file] <= target.deadline);
        let score: i64 = met.map(|target| target.goal + target.deadline - first_end[target.file]).sum();
        Timed { spans, objective: score as f64 }
    }

    fn write(&self, steps: &[Step], _timed: &Timed) -> String {
        let mut text = format!("{}\n", steps.len());
        for step in steps {
            let _ = writeln!(text, "{} {}", self.files[step.task].name, step.lane);
        }
        text
    }

    fn allows_copies(&self) -> bool {
        true
    }
}
