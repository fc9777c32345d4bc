//! The algorithm of Moore and Hodgson (Moore, 1968), which gives the fewest late jobs on one machine in
//! O(tasks · log tasks). It adds the tasks by due date, and whenever one would be late, the longest so far goes to
//! the end.

use std::collections::BinaryHeap;

use super::priorities::{NO_DATE, due_dates};
use super::setting::{Choices, Setting};
use crate::graph::{IdVec, TaskId, ranked, sorted_by};

pub fn schedule(setting: &Setting<'_>) -> Option<Choices> {
    let (model, due) = (setting.model, due_dates(setting.model, false));
    let by_date: Vec<TaskId> = ranked(due.iter().copied());
    let (mut kept, mut end) = (BinaryHeap::new(), 0);
    // For a task that is put off: the one that would have been late, and its end.
    let mut put_off_for = IdVec::filled(None, due.len());
    for &task in &by_date {
        kept.push((model.durations[task], task));
        end += model.durations[task];
        if end > due[task] {
            let (duration, longest) = kept.pop()?;
            put_off_for[longest] = Some((task, end));
            end -= duration;
        }
    }
    let show = |time: i64| model.format_ticks(time);
    let reason = |task: TaskId| match put_off_for[task] {
        None if due[task] == NO_DATE => format!("{} has no due date, so it can wait.", setting.name(task)),
        None => format!(
            "{} has the earliest due date ({}) of the tasks that are kept and still to come.",
            setting.name(task),
            show(due[task])
        ),
        Some((late, end)) => format!(
            "By due dates, {} would end at {} and be late. {} was the longest task up to there ({}), so it goes to the end.",
            setting.name(late),
            show(end),
            setting.name(task),
            show(model.durations[task])
        ),
    };
    setting.in_order(sorted_by(&by_date, &|task| put_off_for[task].is_some().into()), &reason)
}
