//! What all findings start from: the model, its schedule's figures, and a way to try a change.

use super::findings::{Adjustment, Change};
use super::percent::percent;
use super::prediction::{predict, predicted, tool_of};
use crate::graph::sorted_by;
use crate::model::time::{Nanos, ONE};
use crate::model::{Build, Features, Model, Objective, Schedule, WhatIf};
use crate::text::counted;
use crate::timing::LongestPaths;

/// The changes that a finding lists at most.
const LISTED_CHANGES: usize = 5;
const LISTED_WITH_DATES: usize = 3;
/// The limit on changes tried · (tasks + dependencies), for one finding.
const MAX_TRIED_SIZE: usize = 4_000_000;
const FEWEST_TRIALS: usize = 3;
const MOST_TRIALS: usize = 12;
/// Up to this many tasks and dependencies, all of them are tried.
const MAX_EXHAUSTIVE_SIZE: usize = 100;
/// How often the unchanged model is scheduled again, to see what more search alone gains.
pub const CONTROLS: usize = 3;
/// Two searches of one model often differ by this many percent, where neither proves its schedule optimal. So do
/// two runs of one build.
const LEAST_NOISE_PERCENT: Nanos = 1;

#[derive(Clone, Copy)]
pub struct Outcome {
    /// Of the objective, as the bound is.
    pub value: Nanos,
    pub bound: Nanos,
    pub makespan: Nanos,
}

/// What a change saves. It is 0 if that cannot be told from the noise of the search.
#[derive(Clone, Copy, Default)]
pub struct Saving {
    /// Of the objective, which most often is a time.
    pub time: Nanos,
    /// Of the best schedule with the change.
    pub value: Nanos,
    pub makespan: Nanos,
    /// Whether it is a prediction, or the schedule before or after the change is not proven optimal.
    pub is_estimate: bool,
}

/// Schedules a model, which has the tasks of the one that is studied, on a number of identical machines.
/// It spends the same effort on each, with another seed. A large plain model gives only its figures.
pub type Scheduler<'s> = &'s mut dyn FnMut(&Model, u32) -> (Outcome, Option<Schedule>);

pub struct Study<'a> {
    pub model: &'a Model,
    /// What the schedules minimise. A project's savings are those of its finish, so its `model` has the makespan.
    pub objective: Objective,
    /// `u32::MAX` stands for unlimited.
    pub machines: u32,
    /// The schedule that the report is about, and its figures.
    pub given: &'a Schedule,
    pub found: Outcome,
    pub paths: LongestPaths,
    /// The best that `schedule` gives without any change. Savings count from it, so that they come from the change
    /// and not from more search.
    pub control: Outcome,
    /// The tool that runs it, and how long that would take. Where there is one, savings count from that time.
    pub build: Option<&'a Build>,
    pub predicted: Option<Nanos>,
    /// By how much a search or a build may come out shorter by luck. It is 0 for a schedule that is optimal.
    pub noise: Nanos,
    /// What another finding has measured already, so that one change has one saving.
    pub known: Vec<(Adjustment, Saving)>,
    schedule: Scheduler<'a>,
    work: i64,
}

impl<'a> Study<'a> {
    pub fn new(
        model: &'a Model,
        machines: u32,
        found: Outcome,
        given: &'a Schedule,
        schedule: Scheduler<'a>,
    ) -> Self {
        let mut control = found;
        for _ in 0..CONTROLS {
            if control.bound < control.value {
                let (again, searched) = schedule(model, machines);
                let better = if again.value < control.value { again } else { control };
                control = Outcome { bound: again.bound.max(control.bound), ..better };
                // A list schedule is the same each time.
                if searched.is_none() && again.bound > 0 {
                    break;
                }
            }
        }
        let (build, predicted) = (tool_of(model), predicted(model, machines));
        let share = |time: Nanos| model.scale.nanos(model.scale.ticks(time * LEAST_NOISE_PERCENT / 100));
        let luck = (found.value - control.value).max(share(found.value)).max(model.value_nanos(1));
        // What beats the bound is no luck.
        let noise = predicted.map_or(luck.min(control.value - control.bound).max(0), share);
        let paths = model.paths();
        Self {
            model,
            objective: model.objective,
            machines,
            found,
            given,
            paths,
            control,
            build,
            predicted,
            noise,
            known: Vec::new(),
            schedule,
            work: model.total_work(),
        }
    }

    /// The value that savings count from.
    pub fn length(&self) -> Nanos {
        self.predicted.unwrap_or(self.control.value)
    }

    /// How many changes a finding may try.
    pub fn trials(model: &Model) -> usize {
        let cost = (model.tasks.len() + model.dependency_count())
            * if model.features() == Features::NONE { 1 } else { 4 };
        match model.tasks.len() + model.dependency_count() {
            size @ ..=MAX_EXHAUSTIVE_SIZE => size.max(MOST_TRIALS),
            // Each change is slow to schedule on a calendar that is written out.
            _ if model.side.plan_calendar.is_some() => FEWEST_TRIALS,
            _ => (MAX_TRIED_SIZE / cost).clamp(FEWEST_TRIALS, MOST_TRIALS),
        }
    }

    /// `None` if the machines are unlimited or have names.
    pub fn machine_count(&self) -> Option<u32> {
        Some(self.machines).filter(|&count| count < u32::MAX && self.model.machines.is_empty())
    }

    pub fn schedule(&mut self, model: &Model, machines: u32) -> Outcome {
        self.solve(model, machines).0
    }

    pub fn solve(&mut self, model: &Model, machines: u32) -> (Outcome, Option<Schedule>) {
        (self.schedule)(model, machines)
    }

    /// The model and the number of machines with a change made.
    pub fn adjusted(&self, adjustment: &Adjustment) -> Option<(Model, u32)> {
        match adjustment {
            Adjustment::Machines(count) => Some((self.model.clone(), *count)),
            Adjustment::WhatIf(what_if) => Some((self.model.changed(what_if)?, self.machines)),
            Adjustment::Capacity(name, size) => {
                let mut changed = self.model.clone();
                let all = changed.machines.as_mut_slice().iter_mut().chain(changed.resources.as_mut_slice());
                all.filter(|own| own.name == *name)
                    .for_each(|own| own.capacity = i64::from(*size) * own.parts);
                Some((changed, self.machines))
            }
        }
    }

    /// Whether the machines could get through all but so many ticks of the work soon enough for a saving to show.
    /// Where they cannot, no change needs to be tried.
    pub fn has_room(&self, less_work: i64) -> bool {
        let count = self.machine_count().filter(|_| self.model.objective.is_makespan());
        count.is_none_or(|count| {
            let load = self.model.scale.nanos(self.work - less_work) / Nanos::from(count);
            self.length() - self.build.map_or(0, |build| build.overhead) - load > self.noise
        })
    }

    /// What a changed model saves, on a number of identical machines.
    pub fn saving(&mut self, changed: &Model, machines: u32) -> Saving {
        let Some(build) = self.build else {
            let outcome = self.schedule(changed, machines);
            return self.saving_of(outcome);
        };
        let predicted = predict(build, changed, machines, &[]);
        if self.length() - predicted <= self.noise {
            return Saving::default();
        }
        let makespan = self.schedule(changed, machines).makespan.min(predicted - build.overhead);
        Saving { time: self.length() - predicted, value: makespan, makespan, is_estimate: true }
    }

    pub fn saving_of(&self, outcome: Outcome) -> Saving {
        let time = self.control.value - outcome.value;
        Saving {
            time: if time > self.noise { time } else { 0 },
            value: outcome.value,
            makespan: outcome.makespan,
            is_estimate: self.noise > 0 || outcome.bound < outcome.value,
        }
    }

    pub fn try_what_if(&mut self, what_if: WhatIf, label: String, detail: String) -> Change {
        self.try_change(Adjustment::WhatIf(what_if), label, detail)
    }

    pub fn try_change(&mut self, adjustment: Adjustment, label: String, detail: String) -> Change {
        let known = self.known.iter().find(|own| own.0 == adjustment).map(|own| own.1);
        let saving = known.or_else(|| {
            self.adjusted(&adjustment).map(|(changed, machines)| self.saving(&changed, machines))
        });
        self.change(adjustment, label, detail, saving.unwrap_or_default())
    }

    pub fn change(&self, adjustment: Adjustment, label: String, detail: String, saving: Saving) -> Change {
        let (scale, words) = (self.model.scale, self.in_words(saving));
        Change {
            label,
            detail,
            value: scale.value_of(saving.value),
            makespan: scale.value_of(saving.makespan),
            predicted: self.predicted.map(|time| scale.value_of(time - saving.time)),
            saves: scale.value_of(saving.time),
            estimate: saving.is_estimate,
            effect: match saving.time {
                0 => "finish no later".into(),
                ..0 => format!("costs {words}"),
                _ => format!("saves {words}"),
            },
            saving: words,
            adjustment,
        }
    }

    /// Such as "12.34 s (8%)". An estimate has two digits, as in "about 12 s (8%)".
    pub fn in_words(&self, Saving { time, is_estimate, .. }: Saving) -> String {
        if self.model.dates().is_some() && self.model.objective.is_makespan() {
            return format!("{}{}", if is_estimate { "about " } else { "" }, self.amount(time));
        }
        let (time, share) = (time.abs(), percent(time.abs(), self.length()));
        if !is_estimate {
            return format!("{} ({share})", self.amount(time));
        }
        let step = Nanos::pow(10, time.max(1).ilog10().saturating_sub(1));
        format!("about {} ({share})", self.amount((time + step / 2) / step * step))
    }

    /// What a change saved that is not shown: "anything", or more than the noise.
    pub fn anything(&self) -> String {
        if self.noise > 0 { format!("more than {}", self.amount(self.noise)) } else { "anything".into() }
    }

    /// The few that save the most, and none that saves nothing.
    pub fn best(&self, changes: Vec<Change>) -> Vec<Change> {
        let useful: Vec<&Change> = changes.iter().filter(|change| change.saves > 0.0).collect();
        // The bits of positive doubles are in the order of their values.
        sorted_by(&useful, &|change| -(change.saves.to_bits() as i64))
            .into_iter()
            .take(if self.model.dates().is_some() { LISTED_WITH_DATES } else { LISTED_CHANGES })
            .cloned()
            .collect()
    }

    /// A value of the objective, or a part of one.
    pub fn amount(&self, value: Nanos) -> String {
        match self.model.objective_name() {
            "late jobs" => counted((value / ONE) as i64, "late job"),
            "makespan" if self.model.dates().is_some() => {
                let (now, then) = (self.length(), self.length() - value);
                self.model.format_between(now.min(then), now.max(then))
            }
            _ => self.model.format_value(value),
        }
    }

    /// Such as "finishes on Fri 12 Mar 2027".
    pub fn finishing(&self, makespan: Nanos) -> String {
        let verb = if self.model.dates().is_some() { "finishes on" } else { "takes" };
        format!("{verb} {}", self.model.format_moment(makespan))
    }

    pub fn time(&self, time: Nanos) -> String {
        self.model.format_time(time)
    }
}
