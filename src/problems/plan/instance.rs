//! An instance of `plan`: a model and a number of machines, behind the interface that all problems share.

use std::sync::Arc;

use super::levelled::levelled;
use super::moves::PlanMechanics;
use super::schedule_csv::listing_of;
use super::solve::PlanSolver;
use super::{check, edit, report, rules, shrink, shrink_text, size_limits, sweep, view};
use crate::export::levelled::Levelled;
use crate::graph::TaskId;
use crate::import;
use crate::model::{Model, Resource};
use crate::moves::Mechanics;
use crate::options::Rule;
use crate::problems::{
    Capacity, Case, CheckResult, Edit, Instance, Output, Reading, RuleSchedule, Runner, ScheduleRow,
    Settings, Solver, UNLIMITED,
};
use crate::report::Report;
use crate::search::Rng;
use crate::text::{Parsed, Scanner, counted};
use crate::view::{Curve, Graph, Table, Timeline, losses};

pub struct PlanInstance {
    /// With the what-ifs made.
    model: Arc<Model>,
    /// As the input has it.
    written: Arc<Model>,
    /// As asked for, so possibly far more than can be used. It has no effect where the machines are named.
    machines: u32,
    settings: Settings,
}

impl PlanInstance {
    pub fn parse(scanner: &mut Scanner<'_>, settings: &Settings) -> Parsed<Self> {
        let written = Arc::new(import::read(scanner, settings)?);
        let mut model = written.clone();
        for what_if in &settings.what_ifs {
            match model.changed(what_if) {
                Some(changed) => model = Arc::new(changed),
                None => scanner.warn("what if", model.tasks[TaskId(0)].span, || {
                    "a what-if names something that the input no longer has, so it has no effect".into()
                }),
            }
        }
        if settings.machines.is_some() && !model.machines.is_empty() {
            scanner.warn("machines", model.tasks[TaskId(0)].span, || "the input names its machines, so their number has no effect; a capacity makes one of them a pool".into());
        }
        let machines = settings.machines.or(model.machine_count).unwrap_or(UNLIMITED);
        Ok(Self { model, written, machines, settings: Settings { against: None, ..settings.clone() } })
    }
}

impl Instance for PlanInstance {
    fn cases(&self) -> Vec<Case> {
        let (Model { tasks, machines: named, .. }, resources) = (&*self.model, self.model.shared_resources());
        let machines = match self.machines {
            _ if !named.is_empty() => {
                format!(", {}", counted(named.iter().map(|machine| machine.capacity).sum::<i64>(), "machine"))
            }
            UNLIMITED if self.model.is_project() => String::new(),
            UNLIMITED => ", unlimited machines".into(),
            count => format!(", {}", counted(count, "machine")),
        };
        let resources = if resources.is_empty() {
            String::new()
        } else {
            format!(", {}", counted(resources.len(), "resource"))
        };
        vec![Case {
            line: tasks[TaskId(0)].line,
            summary: format!("{}{machines}{resources}", counted(self.model.task_count(), "task")),
            machines: named.is_empty().then_some(self.machines.into()),
            dialect: None,
        }]
    }

    fn reading(&self) -> Option<Reading> {
        let model = &self.model;
        let capacities = |all: &[Resource]| {
            all.iter()
                .map(|own| Capacity { name: own.name.clone(), capacity: own.units(own.capacity) })
                .collect()
        };
        Some(Reading {
            format: model.format,
            has_delays: model.file_has_delays,
            resources: capacities(model.shared_resources()),
            machines: capacities(if model.pools.is_empty() { &model.machines } else { &model.pools }),
            states_machines: model.machine_count.is_some(),
            names_units: model.has_unit_suffixes,
            unit: model.unit.map(|unit| unit.name),
            is_build: model.is_build,
            has_estimates: model.has_estimates(),
            has_jobs: !model.side.jobs.is_empty(),
            is_project: model.is_project(),
            calendar: model.dates().map(view::calendar_reading),
        })
    }

    fn solver(self: Arc<Self>, rng: Rng, worker: usize) -> Parsed<Box<dyn Solver>> {
        let solver = PlanSolver::new(self.model.clone(), self.machines, rng, worker);
        size_limits::check_output(&self.model, &solver)?;
        Ok(Box::new(solver))
    }

    fn max_parallel_searches(&self) -> usize {
        size_limits::max_parallel_searches(&self.model)
    }

    fn check(&self, output: &Output<'_>) -> CheckResult {
        check::check(&self.model, self.machines, &listing_of(&self.model, output)).into()
    }

    fn graph(&self, _case: usize) -> Graph {
        view::graph(&self.model)
    }

    fn check_timeline_size(&self, _case: usize) -> Result<(), String> {
        size_limits::check_timeline(&self.model)
    }

    fn timeline(&self, _case: usize, output: &Output<'_>) -> Timeline {
        view::timeline_with_what_ifs(
            &self.model,
            &self.written,
            self.machines,
            &listing_of(&self.model, output),
        )
    }

    fn rows(&self, output: &Output<'_>) -> Option<Vec<ScheduleRow>> {
        Some(listing_of(&self.model, output).rows(&self.model))
    }

    fn losses(&self, case: usize, ours: &str, theirs: &str) -> Table {
        let chart = |output: &str| self.timeline(case, &output.into());
        if self.model.objective.is_makespan() {
            return losses::along_critical_path(&self.graph(case), &chart(ours), &chart(theirs));
        }
        let [our, their] = [ours, theirs].map(|output| listing_of(&self.model, &output.into()));
        view::losses(&self.model, &our, &their, &chart(theirs))
    }

    fn recorded_run(&self) -> Option<Timeline> {
        view::recorded_run(&self.written)
    }

    fn model(&self) -> Option<(&Model, u32)> {
        Some((&self.model, self.machines))
    }

    fn recorded_model(&self) -> Option<&Model> {
        Some(&*self.written).filter(|model| model.recorded.is_some())
    }

    fn report(&self, output: &Output<'_>, bound: f64, rng: Rng, run: Runner<'_>) -> Option<Report> {
        Some(report::report(
            &self.model,
            self.machines,
            &listing_of(&self.model, output),
            (bound, self.settings.spread),
            rng,
            run,
        ))
    }

    #[cfg(feature = "cli")]
    fn odds(&self, output: &Output<'_>, rng: &Rng) -> Option<String> {
        (self.model.has_estimates() || self.settings.spread.is_some()).then_some(())?;
        report::odds(&self.model, self.machines, &listing_of(&self.model, output), self.settings.spread, rng)
    }

    fn levelled(&self, output: &Output<'_>) -> Option<Levelled> {
        Some(levelled(
            &self.model,
            (&self.written, &self.settings.what_ifs),
            self.machines,
            &listing_of(&self.model, output),
        ))
    }

    #[cfg(feature = "cli")]
    fn floats(&self) -> Option<String> {
        Some(view::floats_as_csv(&self.model))
    }

    #[cfg(feature = "cli")]
    fn finish(&self, output: &Output<'_>) -> Option<String> {
        view::finish_in_words(&self.model, &listing_of(&self.model, output))
    }

    fn mechanics(&self, _case: usize, output: &str) -> Option<Box<dyn Mechanics + '_>> {
        Some(Box::new(PlanMechanics::new(&self.model, self.machines, output)))
    }

    fn rule_schedule(&self, rule: Rule, explains: bool) -> Option<RuleSchedule> {
        rules::schedule(&self.model, self.machines, rule, explains)
    }

    fn simpler(&self) -> Box<dyn Iterator<Item = String> + '_> {
        shrink::simpler(&self.model)
    }

    fn simpler_texts<'a>(&'a self, text: &'a str) -> Option<Box<dyn Iterator<Item = String> + 'a>> {
        shrink_text::is_needed(&self.written).then(|| shrink_text::simpler(&self.written, text))
    }

    fn edit(&self, text: &str, edit: &Edit) -> Result<String, String> {
        let Edit::Duration { task, value, lane, mode } = edit else { return Err(edit.does_not_apply()) };
        let task = self.model.tasks.ids().nth(*task as usize).ok_or("there is no such task")?;
        edit::set_duration(&self.written, &self.settings, text, task, (lane.as_deref(), *mode), value)
    }

    fn sweep(self: Arc<Self>, rng: Rng, run: Runner<'_>) -> Parsed<Option<Curve>> {
        if !self.model.machines.is_empty() {
            return Ok(None);
        }
        sweep::sweep(&self.model, self.machines, None, rng, run).map(Some)
    }
}
