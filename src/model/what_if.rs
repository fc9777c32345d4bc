//! What-ifs: changes to a model that leave its input as it is.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::date_time::Period;
use super::durations::MAX_FRACTIONAL_TICKS;
use super::time::{Nanos, ONE, WEEKS, decimal};
use super::work_calendar::common_work;
use super::{Break, Changeover, Link, MILLISECOND, Mode, Model, Parts, Resource, Setups, breaks_by_owner};
use crate::graph::{Dag, Grouped, Id, MachineId, TaskId};
use crate::text::MAX_VALUE;

/// It names what it changes, so that it outlasts edits of the input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", tag = "kind", try_from = "BTreeMap<String, String>")]
pub enum WhatIf {
    /// The task runs at twice the speed.
    FasterTask { task: String },
    /// Every task of the group runs at twice the speed.
    FasterGroup { group: String },
    /// `to` no longer depends on `from`.
    Cut { from: String, to: String },
    /// The same for two parts of a build, such as targets or crates, with all their tasks.
    CutParts { from: String, to: String },
    /// The job is released earlier, but not before 0. `by` is a decimal number, in the schedule's unit.
    EarlierRelease { job: String, by: String },
    /// The job is due later.
    LaterDue { job: String, by: String },
    /// There is one more machine like this one, with set-ups of its own.
    AnotherMachine { machine: String },
    /// The task takes a week longer.
    LateTask { task: String },
    /// A person does not work on some days, which are written as in `2027-04-05..2027-04-09`.
    Away { who: String, when: String },
    /// No machine needs a set-up.
    NoSetups,
    /// No machine or resource has a break.
    NoBreaks,
}

/// What serde derives for a tag among the fields would make the wasm module 1% larger.
impl TryFrom<BTreeMap<String, String>> for WhatIf {
    type Error = String;

    fn try_from(fields: BTreeMap<String, String>) -> Result<Self, String> {
        let take = |key: &str| fields.get(key).cloned().ok_or_else(|| format!("a what-if lacks its {key}"));
        Ok(match take("kind")?.as_str() {
            "fasterTask" => Self::FasterTask { task: take("task")? },
            "fasterGroup" => Self::FasterGroup { group: take("group")? },
            "cut" => Self::Cut { from: take("from")?, to: take("to")? },
            "cutParts" => Self::CutParts { from: take("from")?, to: take("to")? },
            "earlierRelease" => Self::EarlierRelease { job: take("job")?, by: take("by")? },
            "laterDue" => Self::LaterDue { job: take("job")?, by: take("by")? },
            "anotherMachine" => Self::AnotherMachine { machine: take("machine")? },
            "lateTask" => Self::LateTask { task: take("task")? },
            "away" => Self::Away { who: take("who")?, when: take("when")? },
            "noSetups" => Self::NoSetups,
            "noBreaks" => Self::NoBreaks,
            other => return Err(format!("a what-if has the unknown kind {other}")),
        })
    }
}

impl Model {
    /// `None` if the model lacks what the what-if names. O(tasks + dependencies).
    pub fn changed(&self, what_if: &WhatIf) -> Option<Self> {
        let find = |name: &str| self.tasks.ids().find(|&task| self.tasks[task].shown_name() == name);
        let changed = match what_if {
            WhatIf::FasterTask { task } => {
                let faster = find(task)?;
                self.with_halved(&|task| task == faster)
            }
            WhatIf::FasterGroup { group } => {
                let group = self.groups.iter().position(|name| name == group)? as u32;
                self.with_halved(&|task| self.group_of[task].contains(&group))
            }
            WhatIf::Cut { from, to } => {
                let cut = (find(from)?, find(to)?);
                self.without_dependencies(&|edge| edge == cut)?
            }
            WhatIf::CutParts { from, to } => {
                let parts = Parts::new(self, self.build.as_ref()?);
                self.without_dependencies(&|edge| parts.joined_by(edge) == Some((from, to)))?
            }
            WhatIf::EarlierRelease { job, by } | WhatIf::LaterDue { job, by } => {
                let (mut changed, by) =
                    (self.clone(), self.scale.ticks(decimal(by, ONE)?.min(Nanos::MAX / 2)));
                let side = Arc::make_mut(&mut changed.side);
                let job = side.jobs.iter_mut().find(|own| own.name == *job)?;
                if matches!(what_if, WhatIf::LaterDue { .. }) {
                    job.due = Some((job.due? + by).min(MAX_VALUE));
                } else {
                    job.release = (job.release - by).max(0);
                    for task in &job.tasks {
                        let window = side.windows.as_mut_slice().get_mut(task.index())?;
                        window.earliest_start = (window.earliest_start - by).max(0);
                    }
                }
                changed
            }
            WhatIf::AnotherMachine { machine } => {
                self.with_another(self.machines.ids().find(|&id| self.machines[id].name == *machine)?)
            }
            WhatIf::LateTask { task } => self.with_late(find(task)?)?,
            WhatIf::Away { who, when } => self.with_leave(who, Period::read(when).ok()?)?,
            WhatIf::NoSetups | WhatIf::NoBreaks => {
                let mut changed = self.clone();
                if *what_if == WhatIf::NoSetups {
                    changed.drop_setups()
                } else {
                    changed.drop_breaks()
                }
                changed
            }
        };
        Some(Self { recorded: None, ..changed })
    }

    /// The ticks that make a task a week later: the hours that its calendar and its people's have in common.
    /// `None` if it is done, or times have no unit.
    pub fn week_of(&self, task: TaskId) -> Option<i64> {
        let row = self.project.as_ref().and_then(|project| project.row(task));
        row.is_none_or(|row| row.complete < ONE).then_some(())?;
        let week = match self.dates() {
            Some(dates) => {
                let is_milestone = self.durations[task] == 0;
                let people = self.demands[task].iter().filter(|own| own.amount > 0);
                let mut calendars = Vec::from_iter(
                    people.map(|own| dates.calendar_of(own.resource).unwrap_or(&dates.calendar)),
                );
                calendars.extend(row.and_then(|row| dates.others[row.calendar? as usize].calendar.as_ref()));
                if is_milestone || calendars.is_empty() {
                    calendars = vec![&dates.calendar];
                }
                let never_stops =
                    dates.is_round_the_clock && (is_milestone || row.is_some_and(|row| row.is_elapsed));
                let millis = common_work(if never_stops { &[] } else { &calendars });
                Nanos::from(millis) * MILLISECOND * ONE / dates.unit
            }
            None => self.working_time.convert(ONE, WEEKS, self.unit?),
        };
        Some(self.scale.ticks(week).max(1))
    }

    /// A milestone becomes a wait, which holds nobody.
    fn with_late(&self, late: TaskId) -> Option<Self> {
        let week = self.week_of(late)?;
        let mut changed =
            self.with_times(&|task, time| if task == late { time + week } else { time }, &|wait| wait);
        if self.durations[late] == 0 {
            let others = self.tasks.ids().filter(|&task| task != late);
            let demands = others.flat_map(|task| self.demands[task].iter().map(move |&own| (task, own)));
            changed.demands = Grouped::new(self.tasks.len(), demands);
        }
        Some(changed).filter(|changed| changed.is_in_range(1))
    }

    fn with_leave(&self, who: &str, Period { start, end }: Period) -> Option<Self> {
        let (dates, mut changed) = (self.dates()?, self.clone());
        let person = self.shared_resources().iter().position(|own| own.name == who)?;
        let [start, end] = [start, end].map(|date| self.scale.ticks(dates.time_at(date)));
        let mut lists =
            Vec::from_iter(self.resources.ids().map(|own| self.side.resource_breaks[own].to_vec()));
        lists[person].push(Break { start, end });
        let side = Arc::make_mut(&mut changed.side);
        side.resource_breaks = breaks_by_owner(&lists);
        if !self.side.has_breaks() {
            side.pauses = self.durations.iter().map(|&own| own > 0).collect();
        }
        Some(changed).filter(|changed| changed.is_in_range(1))
    }

    pub fn drop_setups(&mut self) {
        Arc::make_mut(&mut self.side).setups = Setups::default();
    }

    pub fn drop_breaks(&mut self) {
        let side = Arc::make_mut(&mut self.side);
        (side.machine_breaks, side.resource_breaks, side.pauses) = Default::default();
    }

    /// With a copy of a machine after the last. Its modes come after each task's own, which keep their numbers.
    fn with_another(&self, machine: MachineId) -> Self {
        let (mut changed, count) = (self.clone(), self.tasks.len());
        let kind = self.machines[machine].kind();
        let names = (2..).map(|number: u32| format!("{kind} #{number}"));
        let name = names
            .into_iter()
            .find(|name| self.machines.iter().all(|own| own.name != *name))
            .unwrap_or_default();
        let copy = changed.machines.push(Resource { name, capacity: 1, parts: 1 });
        let (mut modes, mut numbers, mut pairs) = (Vec::new(), Vec::new(), Vec::new());
        for task in self.tasks.ids() {
            let (own, its_pairs) = (self.modes[task].iter(), self.side.setups.pairs[task].iter());
            let copies = own
                .clone()
                .filter(|mode| mode.machine == machine)
                .map(|&mode| Mode { machine: copy, ..mode });
            let known = &self.mode_numbers[task];
            let next = known.last().into_iter().flat_map(|last| (last + 1..).take(copies.clone().count()));
            numbers.extend(known.iter().copied().chain(next).map(|number| (task, number)));
            modes.extend(own.copied().chain(copies).map(|mode| (task, mode)));
            let copies = its_pairs
                .clone()
                .filter(|pair| pair.machine == machine)
                .map(|&pair| Changeover { machine: copy, ..pair });
            pairs.extend(its_pairs.copied().chain(copies).map(|pair| (task, pair)));
        }
        let source = |id: MachineId| if id == copy { machine } else { id };
        let breaks = changed
            .machines
            .ids()
            .flat_map(|id| self.side.machine_breaks[source(id)].iter().map(move |&own| (id, own)));
        let side = Arc::make_mut(&mut changed.side);
        side.machine_breaks = Grouped::new(changed.machines.len(), breaks);
        side.setups.pairs = Grouped::new(count, pairs.iter().copied());
        Self {
            modes: Grouped::new(count, modes.iter().copied()),
            mode_numbers: Grouped::new(count, numbers.iter().copied()),
            ..changed
        }
    }

    /// The tasks that are not kept take no time.
    pub fn with_only(&self, is_kept: &dyn Fn(TaskId) -> bool) -> Self {
        self.with_times(&|task, time| if is_kept(task) { time } else { 0 }, &|wait| wait)
    }

    /// Ticks become ten times finer where that is possible, so that halves are exact. Otherwise they are rounded up.
    fn with_halved(&self, is_faster: &dyn Fn(TaskId) -> bool) -> Self {
        let is_finer =
            self.scale.tick >= 10 && 10 * self.horizon() < MAX_FRACTIONAL_TICKS && self.is_in_range(10);
        let factor = if is_finer { 10 } else { 1 };
        let time = |task, time: i64| if is_faster(task) { (time * factor + 1) / 2 } else { time * factor };
        let mut changed = self.with_times(&time, &|wait| wait * factor);
        Arc::make_mut(&mut changed.side).for_each_time(&mut |time| *time = time.saturating_mul(factor));
        changed.objective.late_jobs *= factor;
        changed.scale.tick /= Nanos::from(factor);
        changed
    }

    /// Maps each duration and each wait. In a build, a lag from a task's start that ends within the task stands for
    /// a part of its work, such as a crate's metadata, so it is mapped like the task's duration.
    fn with_times(&self, duration: &dyn Fn(TaskId, i64) -> i64, wait: &dyn Fn(i64) -> i64) -> Self {
        let link = |link: &Link| {
            let is_work = self.is_build
                && !link.kind.is_from_finish()
                && (0..=self.durations[link.from]).contains(&link.lag);
            let lag = if is_work { duration(link.from, link.lag) } else { wait(link.lag) };
            (link.to, Link { lag, delay: wait(link.delay), ..*link })
        };
        let modes = |task: TaskId| {
            let mode = move |mode: &Mode| (task, Mode { duration: duration(task, mode.duration), ..*mode });
            self.modes[task].iter().map(mode)
        };
        Self {
            durations: self.durations.entries().map(|(task, &own)| duration(task, own)).collect(),
            links: Grouped::new(self.tasks.len(), self.links.all().iter().map(link)),
            modes: Grouped::new(self.tasks.len(), self.tasks.ids().flat_map(modes)),
            ..self.clone()
        }
    }

    /// `None` if it cuts none.
    pub fn without_dependencies(&self, is_cut: &dyn Fn((TaskId, TaskId)) -> bool) -> Option<Self> {
        let edges: Vec<(TaskId, TaskId)> = self.dag.edges().filter(|&edge| !is_cut(edge)).collect();
        (edges.len() < self.dependency_count()).then_some(())?;
        let links = self.links.all().iter().filter(|link| !is_cut((link.from, link.to)));
        let mut side = self.side.clone();
        // A longest wait goes with its link.
        if !side.back_links.is_empty() {
            let is_kept = |link: &Link| {
                !(is_cut((link.to, link.from)) && self.dag.successors(link.to).contains(&link.from))
            };
            Arc::make_mut(&mut side).back_links.retain(is_kept);
        }
        Some(Self {
            side,
            dag: Dag::new(self.tasks.len(), &edges).ok()?,
            links: Grouped::new(self.tasks.len(), links.map(|&link| (link.to, link))),
            chosen_links: self.chosen_links.iter().copied().filter(|&link| !is_cut(link)).collect(),
            ..self.clone()
        })
    }
}
