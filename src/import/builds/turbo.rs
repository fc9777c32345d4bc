//! Reads the summary that `turbo run --summarize` writes under `.turbo/runs`, which has the times, and the output of
//! `turbo run --dry=json`, which also has the packages that lack the script.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::plan::{Node, Plan};
use super::{FileError, FileKind, Files, Tool, is_json_with, is_mismatch};
use crate::graph::{Grouped, Id, TaskId};
use crate::import::json::{Json, Object};
use crate::model::time::{Nanos, ONE};
use crate::model::{BuildTool, MAX_DEPENDENCIES, Priority, Shortfall};
use crate::text::{Parsed, counted};

pub const TOOL: Tool = Tool {
    is: BuildTool::Turborepo,
    kinds: &[
        FileKind {
            description: "a Turborepo run summary",
            has_marks: |text| has_marks(text) && text.contains("\"endTime\""),
            may_repeat: false,
        },
        FileKind { description: "the output of turbo run --dry=json", has_marks, may_repeat: false },
    ],
    read,
};

const SUMMARY: usize = 0;
const DRY_RUN: usize = 1;
const WRITER: &str = "a run summary";
const MILLIS_PER_SECOND: Nanos = 1000;
/// The command of a package that lacks the script.
const NO_COMMAND: &str = "<NONEXISTENT>";
/// A task's end may be noted this long after the start of one that waited for it.
const LATE_END: Nanos = ONE / 100;

struct Task<'a> {
    id: Cow<'a, str>,
    /// The start and the duration, if it ran.
    run: Option<(Nanos, Nanos)>,
    dependencies: Vec<Cow<'a, str>>,
    dependents: Vec<Cow<'a, str>>,
    fields: Object<'a>,
}

fn has_marks(text: &str) -> bool {
    is_json_with(text, &["\"turboVersion\""]) || is_json_with(text, &["\"taskId\"", "\"dependents\""])
}

fn read(files: &Files<'_>) -> Result<Plan, FileError> {
    let (summary, dry_run) = (files.read(SUMMARY, read_tasks)?, files.read(DRY_RUN, read_tasks)?);
    let tasks = summary.as_ref().or(dry_run.as_ref()).map_or(&[][..], Vec::as_slice);
    let has_times = tasks.iter().any(|task| task.run.is_some());
    let (mut plan, mut ids) = (Plan::default(), FxHashMap::<&str, TaskId>::default());
    // In a single package, the names of the tasks are the groups.
    let is_single = tasks.iter().all(|task| task.fields.text("package") == tasks[0].fields.text("package"));
    for Task { id, run, fields, .. } in tasks {
        let (start, duration) = run.unzip();
        let is_task = if has_times { run.is_some() } else { fields.text("command") != NO_COMMAND };
        let group = fields.text(if is_single { "task" } else { "package" }).into();
        ids.insert(id, plan.add(Node { name: id.to_string(), is_task, duration, start, group, pool: None }));
    }
    if let Some((dry_run, file)) = dry_run.as_ref().zip(files.of_kind(DRY_RUN).next())
        && is_mismatch(dry_run.iter().filter(|task| ids.contains_key(&*task.id)).count(), tasks.len())
    {
        return Err(file
            .refusal("this dry run has few or none of the tasks that ran; give both for the same command"));
    }
    // A task that is only named did not run, and passes its dependencies on.
    for task in summary.iter().chain(&dry_run).flatten() {
        let mut id = |name| *ids.entry(name).or_insert_with(|| plan.add(absent(name, is_single)));
        let own = id(&*task.id);
        let mut edges: Vec<_> = task.dependencies.iter().map(|other| (id(other), own)).collect();
        edges.extend(task.dependents.iter().map(|other| (own, id(other))));
        plan.edges.append(&mut edges);
    }
    plan.recorded = plan.start_at_zero();
    plan.machines = plan.recorded.map(|_| plan.peak_concurrency());
    (plan.order, plan.jobs_offered) = (Some(Priority::FirstReady), plan.machines);
    plan.are_machines_observed = true;
    if files.read(SUMMARY, has_failed)? == Some(true) {
        plan.shortfall = Some(Shortfall::Failed);
        plan.notes.push("the run failed, so tasks may be missing".into());
    }
    if dry_run.is_none() {
        add_possible_links(&mut plan);
    }
    add_notes(&mut plan, tasks, dry_run.is_some());
    Ok(plan)
}

/// A task's id is its package, `#` and its name.
fn absent(id: &str, is_single: bool) -> Node {
    let (package, task) = id.rsplit_once('#').unwrap_or((id, id));
    Node { name: id.into(), group: if is_single { task } else { package }.into(), ..Node::default() }
}

/// A summary lacks the links between two tasks that did not run. So a task that needs one of those is taken to need
/// each task that another of them needs, unless the run contradicts that.
fn add_possible_links(plan: &mut Plan) {
    let (nodes, edges) = (&plan.nodes, plan.edges.iter().copied().collect::<FxHashSet<_>>());
    let to_absent = |&(_, other): &(TaskId, TaskId)| !nodes[other.index()].is_task;
    let users = Grouped::new(nodes.len(), plan.edges.iter().copied().filter(to_absent));
    let needs = Grouped::new(nodes.len(), plan.edges.iter().map(|&(from, to)| (to, from)).filter(to_absent));
    let with = |absent: &Grouped<TaskId>| -> Vec<(TaskId, Nanos)> {
        let linked = TaskId::range(nodes.len()).filter(|&task| !absent[task].is_empty());
        linked.filter_map(|task| Some((task, nodes[task.index()].start?))).collect()
    };
    let (earlier, later) = (with(&users), with(&needs));
    let pairs = earlier.iter().flat_map(|&from| later.iter().map(move |&to| (from, to)));
    let is_possible = |&((from, first), (to, second)): &((TaskId, Nanos), (TaskId, Nanos))| {
        first < second
            && first + nodes[from.index()].duration.unwrap_or(0) <= second + LATE_END
            && !edges.contains(&(from, to))
            && !users[from].iter().any(|&absent| edges.contains(&(absent, to)))
    };
    let possible: Vec<_> =
        pairs.filter(is_possible).map(|(from, to)| (from.0, to.0)).take(MAX_DEPENDENCIES.max).collect();
    plan.is_partial = !possible.is_empty();
    plan.edges.extend(possible);
}

fn has_failed(text: &str) -> Parsed<bool> {
    let keys = ["failed", "exitCode"];
    let run = Json::new(text).object(&["execution"])?.child("execution", &keys);
    Ok(keys.iter().filter_map(|key| run.get(&[key])).any(|number| number.raw != "0"))
}

fn add_notes(plan: &mut Plan, tasks: &[Task<'_>], has_dry_run: bool) {
    if plan.recorded.is_none() {
        plan.notes
            .push("this is a dry run, which has no times; turbo run TASK --summarize records them".into());
    }
    let is_hit = |task: &&Task<'_>| task.fields.child("cache", &["status"]).text("status") == "HIT";
    let hits = tasks.iter().filter(is_hit).count();
    if hits > 0 {
        plan.notes.push(format!(
            "{hits} of {} were cache hits, so their times are those of restoring outputs; \
            turbo run TASK --force --summarize records the real work",
            counted(tasks.len(), "task")
        ));
    }
    let mut is_needed = vec![false; plan.nodes.len()];
    plan.edges.iter().for_each(|&(from, _)| is_needed[from.index()] = true);
    let absent =
        plan.nodes.iter().zip(is_needed).filter(|(node, is_needed)| !node.is_task && *is_needed).count();
    if plan.is_partial {
        plan.notes.push(
            "the summary lacks the links between packages without the script, so each one that the run allows is \
            assumed; add the output of turbo run TASK --dry=json"
                .into(),
        );
    } else if absent > 0 && !has_dry_run {
        plan.notes.push(format!(
            "left out {} that others need but that did not run; dependencies pass through them",
            counted(absent, "task")
        ));
    }
}

fn read_tasks(text: &str) -> Parsed<Vec<Task<'_>>> {
    let keys = ["taskId", "task", "package", "command", "dependencies", "dependents", "execution", "cache"];
    let mut tasks = Vec::new();
    for task in Json::new(text).object(&["tasks"])?.require(&["tasks"], WRITER)?.items()? {
        let fields = task.object(&keys)?;
        let names = |key: &str| -> Parsed<Vec<_>> {
            fields.items(&[key])?.into_iter().map(|other| Ok(other.string()?.0)).collect()
        };
        tasks.push(Task {
            id: fields.require(&["taskId"], WRITER)?.string()?.0,
            run: interval(&fields)?,
            dependencies: names("dependencies")?,
            dependents: names("dependents")?,
            fields,
        });
    }
    Ok(tasks)
}

/// The start and the duration, if the task ran.
fn interval(task: &Object<'_>) -> Parsed<Option<(Nanos, Nanos)>> {
    let execution = task.child("execution", &["startTime", "endTime"]);
    let Some((start, end)) = execution.get(&["startTime"]).zip(execution.get(&["endTime"])) else {
        return Ok(None);
    };
    let (start, end) = (start.billionths()? / MILLIS_PER_SECOND, end.billionths()? / MILLIS_PER_SECOND);
    Ok(Some((start, (end - start).max(0))))
}
