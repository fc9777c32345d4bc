//! The mechanics for changing one case's schedule by hand. A lane is a region.

use super::instance::PartitionCase;
use super::output::{case_rows, name};
use super::write::write_case;
use crate::graph::{Dag, IdVec, MachineId, TaskId};
use crate::moves::{Mechanics, Step, Timed};

pub struct PartitionMechanics<'a> {
    case: &'a PartitionCase,
    index: usize,
    case_count: usize,
    /// The output, whose other cases stay.
    output: String,
    /// Programs are independent, so it has no edges.
    dag: Dag,
}

impl<'a> PartitionMechanics<'a> {
    pub fn new(cases: &'a [PartitionCase], index: usize, output: &str) -> Self {
        let dag = Dag::new(cases[index].programs.len(), &[]).expect("a graph without edges has no cycle");
        Self { case: &cases[index], index, case_count: cases.len(), output: output.into(), dag }
    }

    fn duration(&self, task: TaskId, lane: u32) -> Option<i64> {
        Some(self.case.programs[task].at(self.case.regions[MachineId(lane)])?.time)
    }
}

impl Mechanics for PartitionMechanics<'_> {
    fn dag(&self) -> &Dag {
        &self.dag
    }

    fn name(&self, task: TaskId) -> String {
        name(task.0 + 1)
    }

    fn refuse_lane(&self, task: TaskId, lane: u32) -> Option<String> {
        let (least, size) = (self.case.programs[task].tradeoffs[0].size, self.case.regions[MachineId(lane)]);
        (size < least)
            .then(|| format!("{} needs size {least}, and region {} has {size}.", self.name(task), lane + 1))
    }

    fn time(&self, steps: &[Step]) -> Timed {
        let mut free = vec![0; self.case.regions.len()];
        let span = |&Step { task, lane, .. }: &Step| {
            let start = free[lane as usize];
            free[lane as usize] += self.duration(task, lane).unwrap_or(0);
            (start, free[lane as usize])
        };
        let spans: Vec<(i64, i64)> = steps.iter().map(span).collect();
        let total: i128 = spans.iter().map(|span| i128::from(span.1)).sum();
        Timed { objective: total as f64 / spans.len().max(1) as f64, spans }
    }

    fn write(&self, steps: &[Step], timed: &Timed) -> String {
        let mut runs = IdVec::filled(None, self.case.programs.len());
        steps
            .iter()
            .zip(&timed.spans)
            .for_each(|(step, &(start, end))| runs[step.task] = Some((step.lane + 1, start, end)));
        let mut text = String::new();
        for (index, rows) in case_rows(&self.output, self.case_count).iter().enumerate() {
            match rows[..] {
                _ if index == self.index => write_case(&mut text, index + 1, &runs),
                [] => {}
                _ => text.extend(rows.iter().flat_map(|row| [row.text, "\n"]).chain(["\n"])),
            }
        }
        text
    }
}
