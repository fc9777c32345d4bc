//! Dispatching by a priority rule: the parallel schedule generation scheme (Kolisch, 1996), which gives a non-delay
//! schedule. Whenever some task can start, the one that the rule ranks first does.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::priorities::figures;
use super::setting::{Choices, Setting};
use super::titles::title;
use crate::graph::{IdVec, TaskId};
use crate::model::Mode;
use crate::options::Rule;
use crate::timing::builder::Builder;

/// An explanation names this many of the other tasks that could start.
const NAMED_RIVALS: usize = 3;

type Queue = BinaryHeap<Reverse<(i64, TaskId)>>;

struct Dispatcher<'a> {
    setting: &'a Setting<'a>,
    builder: Builder,
    now: i64,
    /// Tasks wait here for their links: each once for every time at which some machine becomes possible.
    released: Queue,
}

impl<'a> Dispatcher<'a> {
    /// `None` if looking at them is more work than is left.
    fn modes(&self, task: TaskId) -> Option<impl Iterator<Item = Mode> + use<'a>> {
        let Setting { model, constraints, .. } = self.setting;
        self.setting.spend(constraints.mode_count(task) * (8 + model.dag.predecessors(task).len()))?;
        Some(constraints.modes_of(task))
    }

    /// For a task whose predecessors have all started.
    fn release(&mut self, task: TaskId) -> Option<()> {
        let ready = |mode| self.builder.ready(&self.setting.constraints, task, mode);
        let mut times: Vec<i64> = self.modes(task)?.map(ready).collect();
        times.dedup();
        self.released.extend(times.into_iter().map(|time| Reverse((time, task))));
        Some(())
    }

    /// Of the modes in which a task can start now, the fastest and then the first.
    fn best_mode(&self, task: TaskId) -> Option<Option<Mode>> {
        let can_start =
            |&mode: &Mode| self.builder.can_start(&self.setting.constraints, task, mode, self.now);
        Some(self.modes(task)?.filter(can_start).min_by_key(|mode| (mode.duration, mode.machine)))
    }
}

pub fn schedule(setting: &Setting<'_>, rule: Rule) -> Option<Choices> {
    let (Setting { model, constraints, .. }, (figures, largest_first)) = (setting, figures(setting, rule)?);
    let ranked = |task: TaskId| Reverse((if largest_first { -figures[task] } else { figures[task] }, task));
    let mut state =
        Dispatcher { setting, builder: Builder::new(constraints), now: 0, released: Queue::new() };
    let mut unstarted: IdVec<TaskId, usize> =
        model.tasks.ids().map(|task| model.dag.predecessors(task).len()).collect();
    model.tasks.ids().filter(|&task| unstarted[task] == 0).try_for_each(|task| state.release(task))?;
    let places: i64 = constraints.capacities.iter().skip(constraints.first_machine).sum();
    // Released tasks wait in `ready` for machines and resources, and then in `running`.
    let (mut ready, mut running, mut blocked) = (Queue::new(), Queue::new(), Vec::new());
    let (mut was_released, mut reasons) = (IdVec::filled(false, model.tasks.len()), Vec::new());
    let mut left = model.tasks.len();
    while left > 0 {
        while running.peek().is_some_and(|first| first.0.0 <= state.now) {
            running.pop();
        }
        while let Some(&Reverse((_, task))) = state.released.peek().filter(|first| first.0.0 <= state.now) {
            state.released.pop();
            if !std::mem::replace(&mut was_released[task], true) {
                // A task that takes no time holds nothing, so it need not wait for its turn.
                ready.push(if model.durations[task] == 0 { Reverse((i64::MIN, task)) } else { ranked(task) });
            }
        }
        let has_machine = constraints.machine_count() == 0 || (running.len() as i64) < places;
        let Some(Reverse((rank, task))) =
            ready.peek().copied().filter(|first| has_machine || first.0.0 == i64::MIN)
        else {
            ready.extend(blocked.drain(..));
            state.now =
                [running.peek(), state.released.peek()].into_iter().flatten().map(|first| first.0.0).min()?;
            continue;
        };
        ready.pop();
        let Some(mode) = state.best_mode(task)? else {
            blocked.push(Reverse((rank, task)));
            continue;
        };
        if setting.explains {
            let (mut rivals, mut looked_at) = (Vec::new(), Vec::new());
            while mode.duration > 0
                && rivals.len() <= NAMED_RIVALS
                && let Some(Reverse((rank, other))) = ready.pop()
            {
                looked_at.push(Reverse((rank, other)));
                rivals.extend(state.best_mode(other)?.map(|_| other));
            }
            ready.extend(looked_at);
            reasons.push((task, explain(setting, rule, &figures, state.now, (task, mode.duration), &rivals)));
        }
        state.builder.place(constraints, task, mode, state.now);
        left -= 1;
        running.extend((mode.duration > 0).then_some(Reverse((state.now + mode.duration, task))));
        for &next in model.dag.successors(task) {
            unstarted[next] -= 1;
            if unstarted[next] == 0 {
                state.release(next)?;
            }
        }
    }
    Some(Choices { schedule: state.builder.schedule, reasons })
}

fn explain(
    setting: &Setting<'_>,
    rule: Rule,
    figures: &IdVec<TaskId, i64>,
    now: i64,
    (task, duration): (TaskId, i64),
    rivals: &[TaskId],
) -> String {
    let (name, at) = (setting.name(task), setting.model.scale.show(now));
    let Some(&second) = rivals.first() else {
        return match duration {
            0 => format!("At {at}, {name} is ready. It takes no time, so it starts at once."),
            _ => format!("At {at}, {name} is the only task that can start."),
        };
    };
    let show = |task: TaskId| match rule {
        Rule::InputOrder => figures[task].to_string(),
        _ => setting.model.scale.show(figures[task]),
    };
    let reason = match rule {
        Rule::InputOrder => "the first place in the input",
        Rule::ShortestFirst => "the shortest duration",
        Rule::LongestFirst => "the longest duration",
        Rule::MostWorkRemaining => "the most work in it and after it",
        Rule::CriticalPath | Rule::Heft => "the longest path to the end",
    };
    let others: Vec<String> = rivals
        .iter()
        .take(NAMED_RIVALS)
        .map(|&other| format!("{} ({})", setting.name(other), show(other)))
        .collect();
    format!(
        "At {at}, {} takes {name}, which has {reason} ({}), before {}{}.{}",
        title(rule).to_lowercase(),
        show(task),
        others.join(", "),
        if rivals.len() > NAMED_RIVALS { " and others" } else { "" },
        if figures[second] == figures[task] {
            " The tie goes to the task that is first in the input."
        } else {
            ""
        }
    )
}
