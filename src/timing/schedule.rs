//! The test of a schedule's validity that debug builds assert.

use super::project::Project;
use crate::graph::{Id, IdVec, TaskId};
use crate::model::{Link, Mode, Schedule};

impl Schedule {
    /// Every task at 0 in its first mode, to be filled in.
    pub fn blank(project: &Project) -> Self {
        Self::new(
            IdVec::filled(0, project.len()),
            project.tasks().map(|task| project.mode(task, 0)).collect(),
        )
    }

    /// The least start that a link allows its successor in a mode.
    #[inline]
    pub fn start_after(&self, link: &Link, mode: Mode) -> i64 {
        let from = self.modes[link.from];
        let delay = if from.machine == mode.machine { 0 } else { link.delay };
        self.starts[link.from] + link.offset(from.duration, mode.duration) + delay
    }

    /// In the times that the project was given in.
    pub fn unscaled(&self, project: &Project) -> Self {
        let mode = |mode: &Mode| Mode { duration: mode.duration * project.unit, ..*mode };
        Self::new(
            self.starts.iter().map(|start| start * project.unit).collect(),
            self.modes.iter().map(mode).collect(),
        )
    }

    /// O(links + demands · log demands).
    pub fn is_valid(&self, project: &Project) -> bool {
        let mut changes = Vec::new();
        for task in project.tasks().filter(|&task| self.modes[task].duration > 0) {
            for held in project.holdings(task, self.modes[task]) {
                changes.push((held.resource.index(), self.starts[task], held.amount));
                changes.push((held.resource.index(), self.end(task), -held.amount));
            }
        }
        changes.sort_unstable();
        let mut load = 0;
        let fits = |&(resource, _, change): &(usize, i64, i64)| {
            load += change;
            load <= project.capacities.get(resource).copied().unwrap_or(0)
        };
        let has_own_mode =
            |task: TaskId| project.mode_on(task, self.modes[task].machine) == Some(self.modes[task]);
        changes.iter().all(fits)
            && project.tasks().all(|task| self.starts[task] >= 0 && has_own_mode(task))
            && project.tasks().map(|task| self.end(task)).max() == Some(self.makespan)
            && project
                .all_links()
                .iter()
                .all(|link| self.starts[link.to] >= self.start_after(link, self.modes[link.to]))
    }
}
