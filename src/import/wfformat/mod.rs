//! Imports WfCommons' WfFormat: version 1.5, which keeps runtimes apart from the graph, and the older ones.

mod kinds;
mod recorded;

use std::cell::LazyCell;

use rustc_hash::FxHashMap;

use super::importer::{Importer, Recognition};
use super::json::{Json, Object};
use super::raw_model::{RawDuration, RawModel, RawTask};
use super::words::tidy_name;
use crate::graph::{Id, TaskId};
use crate::model::time::SECONDS;
use crate::model::{DurationPlace, MAX_DEPENDENCIES, MAX_TASKS};
use crate::options::{InputFormat, Settings};
use crate::text::{Names, ParseError, Parsed, Scanner, Span, Token};

pub const IMPORTER: Importer = Importer {
    format: InputFormat::WfFormat,
    description: "WfFormat JSON",
    recognition: Recognition::ByMarks(is_json),
    read,
};

/// The keys that are read, in any object.
const KEYS: [&str; 26] = [
    "id",
    "name",
    "parents",
    "children",
    "runtimeInSeconds",
    "runtime",
    "workflow",
    "specification",
    "execution",
    "tasks",
    "jobs",
    "category",
    "command",
    "executedAt",
    "makespanInSeconds",
    "makespan",
    "machines",
    "coreCount",
    "cores",
    "memoryInBytes",
    "memory",
    "inputFiles",
    "outputFiles",
    "files",
    "priority",
    "startedAt",
];
/// What a task may hold that the model ignores, with its keys.
const IGNORED: [(&str, &[&str]); 4] = [
    ("core counts", &["coreCount", "cores"]),
    ("memory", &["memoryInBytes", "memory"]),
    ("files and their transfer times", &["inputFiles", "outputFiles", "files"]),
    ("priorities", &["priority"]),
];

/// Any JSON object, or list comes here, so that the error can say that it is JSON.
fn is_json(text: &str) -> bool {
    let text = text.trim_ascii_start();
    text.strip_prefix('[').unwrap_or(text).trim_ascii_start().starts_with('{')
        || text.starts_with('[') && serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok()
}

fn unknown_json(whole: Json<'_>) -> ParseError {
    let message = format!(
        "this JSON is of no kind that is known; the tasks can be given as a table, as DOT, as a model with \
        \"topolaneModel\": 1, as WfFormat JSON, or as the files of a build: {}",
        super::builds::file_kinds()
    );
    ParseError::new(whole.opening(), message)
}

fn read<'a>(scanner: &mut Scanner<'a>, _: &Settings) -> Parsed<RawModel<'a>> {
    let workflow = Workflow::read(Json::new(scanner.text()))?;
    let own_names = workflow.tasks.iter().map(|task| name(require(task, &workflow.name_keys())?));
    let own_names = own_names.collect::<Parsed<Vec<_>>>()?;
    let mut names = Names::with_capacity("task", own_names.len());
    for (name, span) in &own_names {
        names.declare(Token { text: name, span: *span })?;
    }
    let old_ids = LazyCell::new(|| workflow.old_ids());
    let resolve = |reference: Json<'_>| {
        let (name, span) = name(reference)?;
        let known = names.get(&name).or_else(|| old_ids.get(&name).copied());
        known.map_or_else(|| names.resolve(Token { text: &name, span }), Ok).map(TaskId)
    };

    let dependencies = workflow.dependencies(&resolve)?;
    let mut runtimes: Vec<Option<Json<'a>>> = workflow.tasks.iter().map(runtime).collect();
    let mut runs: Vec<Option<&Object<'a>>> = vec![None; workflow.tasks.len()];
    for run in &workflow.runs {
        let reference = require(run, &workflow.name_keys())?;
        let task = resolve(reference)?.index();
        if runs[task].replace(run).is_some() {
            scanner
                .warn("rerun", reference.span(), || "this task has several runs; the last one counts".into());
        }
        runtimes[task] = runtime(run).or(runtimes[task]);
    }
    workflow.warn_about_ignored(scanner);

    drop(names);
    let task = |((object, (name, span)), runtime): ((&Object<'a>, _), Option<Json<'a>>)| RawTask {
        name,
        id: None,
        span,
        duration: runtime.map(|json| RawDuration::new(json.raw.trim_matches('"').into(), json.span())),
        duration_place: match runtime {
            Some(json) => DurationPlace::JsonNumber(json.span()),
            None => DurationPlace::NewJsonField(object.whole.opening().end),
        },
    };
    let tasks = workflow.tasks.iter().zip(own_names).zip(runtimes).map(task).collect();
    let mut raw = RawModel { tasks, dependencies, unit: Some(SECONDS), ..RawModel::default() };
    let runs: Vec<&Object<'a>> =
        runs.into_iter().zip(&workflow.tasks).map(|(run, task)| run.unwrap_or(task)).collect();
    kinds::add_labels_and_groups(&mut raw, &workflow.tasks, &runs);
    raw.recorded = recorded::read(&workflow.execution, &runs);
    Ok(raw)
}

struct Workflow<'a> {
    tasks: Vec<Object<'a>>,
    /// The tasks of the recorded execution, which hold the runtimes from version 1.5 on.
    runs: Vec<Object<'a>>,
    /// What holds the makespan and the machines.
    execution: Object<'a>,
    /// Whether it is older than version 1.5, and so has no `specification`.
    is_old: bool,
}

impl<'a> Workflow<'a> {
    fn read(whole: Json<'a>) -> Parsed<Self> {
        let is_known = !whole.raw.starts_with('[') && whole.raw.contains("\"workflow\"");
        let workflow = if is_known { object(whole)?.get(&["workflow"]) } else { None };
        let workflow = object(workflow.ok_or_else(|| unknown_json(whole))?)?;
        let specification = workflow.get(&["specification"]).map(object).transpose()?;
        let execution = workflow.get(&["execution"]).map(object).transpose()?;
        Ok(Self {
            tasks: tasks_of(specification.as_ref().unwrap_or(&workflow))?,
            runs: execution.as_ref().map_or(Ok(Vec::new()), tasks_of)?,
            is_old: specification.is_none(),
            execution: execution.unwrap_or(workflow),
        })
    }

    /// The keys that name a task, the preferred one first.
    fn name_keys(&self) -> [&'static str; 2] {
        if self.is_old { ["name", "id"] } else { ["id", "name"] }
    }

    /// The tasks by their ids in the old layout, where some writers refer to tasks by id and not by name.
    fn old_ids(&self) -> FxHashMap<String, u32> {
        let with_id = |(index, task): (u32, &Object<'_>)| Some((name(task.get(&["id"])?).ok()?.0, index));
        (0..).zip(&self.tasks).filter(|_| self.is_old).filter_map(with_id).collect()
    }

    fn dependencies(&self, resolve: &dyn Fn(Json<'a>) -> Parsed<TaskId>) -> Parsed<Vec<(TaskId, TaskId)>> {
        let mut dependencies = Vec::new();
        for (task, object) in (0..).map(TaskId).zip(&self.tasks) {
            for key in ["parents", "children"] {
                let Some(list) = object.get(&[key]) else { continue };
                list.for_each_item(&mut |reference| {
                    let other = resolve(reference)?;
                    dependencies.push(if key == "parents" { (other, task) } else { (task, other) });
                    MAX_DEPENDENCIES.check(dependencies.len(), reference.span())
                })?;
            }
        }
        Ok(dependencies)
    }

    fn warn_about_ignored(&self, scanner: &mut Scanner<'_>) {
        let first_value = |keys: &[&str]| {
            self.tasks
                .iter()
                .chain(&self.runs)
                .find_map(|task| task.get(keys).filter(|value| value.raw != "[]"))
        };
        let (ignored, values): (Vec<&str>, Vec<Json<'_>>) =
            IGNORED.iter().filter_map(|&(what, keys)| Some((what, first_value(keys)?))).unzip();
        if let Some(first) = values.first() {
            scanner.warn("ignored", first.span(), || {
                format!(
                    "the model ignores {}; each task takes one machine for its runtime",
                    ignored.join(", ")
                )
            });
        }
    }
}

fn object(json: Json<'_>) -> Parsed<Object<'_>> {
    json.object(&KEYS)
}

/// The value of the first of the keys that an object has.
fn require<'a>(object: &Object<'a>, keys: &[&str]) -> Parsed<Json<'a>> {
    object.require(keys, "WfFormat")
}

fn tasks_of<'a>(owner: &Object<'a>) -> Parsed<Vec<Object<'a>>> {
    let mut tasks = Vec::new();
    require(owner, &["tasks", "jobs"])?.for_each_item(&mut |item| {
        tasks.push(object(item)?);
        MAX_TASKS.check(tasks.len(), item.opening())
    })?;
    Ok(tasks)
}

fn name(json: Json<'_>) -> Parsed<(String, Span)> {
    json.string().map(|(name, span)| (tidy_name(&name), span))
}

fn runtime<'a>(task: &Object<'a>) -> Option<Json<'a>> {
    task.get(&["runtimeInSeconds", "runtime"])
}
