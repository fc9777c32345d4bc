//! Asks which package starts next.

use super::instance::Installation;
use super::view::timeline;
use crate::graph::{IdVec, TaskId, sorted_by};
use crate::text::diagnostic::brief;
use crate::view::{Bar, Guess, MAX_CHOICES, Question};

pub fn question(case: &Installation, index: usize) -> Option<Question> {
    let mut timeline = timeline(case);
    let (count, later) = (timeline.bars.len(), timeline.bars.split_off(index.min(timeline.bars.len())));
    let (next, name) = (later.first()?, |task: TaskId| brief(&case.packages[task].name).to_string());
    let mut ends = IdVec::filled(f64::INFINITY, count);
    timeline.bars.iter().for_each(|bar| ends[bar.task] = bar.end);
    let choice = |bar: &Bar| {
        let (own, now) = (name(bar.task), next.start);
        let correction = match case.dag.predecessors(bar.task).iter().find(|&&need| ends[need] > now) {
            Some(&need) if ends[need].is_finite() => {
                format!("{own} needs {}, which is not done until {}.", name(need), ends[need])
            }
            Some(&need) => format!("{own} needs {}, which has not started.", name(need)),
            None => format!("{own} is ready, but so is a package that comes before it in the alphabet."),
        };
        Guess { label: own, is_right: bar.task == next.task, correction }
    };
    let offered: Vec<u32> = (0..later.len().min(MAX_CHOICES) as u32).collect();
    let offered = sorted_by(&offered, &|at| case.packages[later[at as usize].task].line.into());
    (timeline.critical, timeline.facts) = Default::default();
    timeline.axis.end = timeline.bars.iter().map(|bar| bar.end).fold(next.start + 1.0, f64::max);
    Some(Question {
        count,
        prompt: format!("At minute {}, a machine is free. Which package starts?", next.start),
        is_multiple: false,
        choices: offered.into_iter().map(|at| choice(&later[at as usize])).collect(),
        why: next.why.clone(),
        timeline,
    })
}
