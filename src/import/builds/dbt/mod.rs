//! Reads dbt's `manifest.json`, which has the graph, and `run_results.json`, which has the times.
//! Their schemas are at <https://schemas.getdbt.com>.

mod run_order;
mod test_edges;

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::plan::{Node, Plan};
use super::{FileError, FileKind, Files, Tool, is_json_with, is_mismatch};
use crate::graph::{Id, TaskId, ranked};
use crate::import::dates::timestamp;
use crate::import::json::{Json, Object};
use crate::model::time::{Nanos, ONE};
use crate::model::{BuildTool, Priority, Shortfall};
use crate::text::{ParseError, Parsed, counted};

pub const TOOL: Tool = Tool {
    is: BuildTool::Dbt,
    kinds: &[
        FileKind {
            description: "dbt's manifest.json",
            has_marks: |text| {
                is_json_with(text, &["/dbt/manifest/"])
                    || is_json_with(text, &["\"parent_map\"", "\"nodes\""])
            },
            may_repeat: false,
        },
        FileKind {
            description: "dbt's run_results.json",
            has_marks: |text| is_json_with(text, &["/dbt/run-results/"]),
            may_repeat: false,
        },
    ],
    read,
};

const MANIFEST: usize = 0;
const RESULTS: usize = 1;
/// The commands that do work in the warehouse, and the kinds of node that they run.
const BUILD_COMMANDS: [&str; 7] = ["build", "run", "test", "seed", "snapshot", "retry", "clone"];
const RUNNABLE: [&str; 5] = ["model", "seed", "snapshot", "test", "unit_test"];
const FAILURES: [&str; 4] = ["error", "fail", "runtime error", "partial success"];

/// Each node with its parents.
type Parents<'a> = Vec<(Cow<'a, str>, Vec<Cow<'a, str>>)>;

/// A node that ran.
struct Run<'a> {
    name: Cow<'a, str>,
    thread: Cow<'a, str>,
    start: Option<Nanos>,
    duration: Nanos,
}

struct Results<'a> {
    runs: Vec<Run<'a>>,
    skipped: usize,
    failed: usize,
    elapsed: Option<Nanos>,
    threads: Option<u32>,
    are_threads_given: bool,
    command: Cow<'a, str>,
    is_fusion: bool,
}

fn read(files: &Files<'_>) -> Result<Plan, FileError> {
    let (parents, results) = (files.read(MANIFEST, read_manifest)?, files.read(RESULTS, read_results)?);
    let (mut plan, mut ids) = (Plan::default(), FxHashMap::<&str, TaskId>::default());
    for Run { name, start, duration, .. } in results.iter().flat_map(|results| &results.runs) {
        let id = *ids.entry(name).or_insert_with(|| plan.add(node(name)));
        plan.nodes[id.index()] =
            Node { is_task: true, duration: Some(*duration), start: *start, ..node(name) };
    }
    plan.is_partial = parents.is_none();
    let (ran, mut known) = (plan.nodes.len(), 0);
    for (name, own_parents) in parents.iter().flatten() {
        let id = *ids.entry(name).or_insert_with(|| plan.add(node(name)));
        known += usize::from(id.index() < ran);
        plan.nodes[id.index()].is_task |=
            results.is_none() && RUNNABLE.contains(&name.split('.').next().unwrap_or_default());
        for parent in own_parents {
            let parent = *ids.entry(parent).or_insert_with(|| plan.add(node(parent)));
            plan.edges.push((parent, id));
        }
    }
    match files.of_kind(MANIFEST).next() {
        None => plan.notes.push(
            "the tasks are independent here, since the graph is in target/manifest.json; dbt parse writes it"
                .into(),
        ),
        Some(file) if is_mismatch(known, ran) => {
            return Err(file.refusal(
                "this manifest has few or none of the nodes that ran; give the two files of one run",
            ));
        }
        Some(_) if known < ran => plan.notes.push(format!(
            "the manifest lacks {} that ran, so they depend on nothing here",
            counted(ran - known, "node")
        )),
        Some(_) => {}
    }
    match &results {
        None => plan.notes.push("the times are in target/run_results.json; dbt build writes it".into()),
        Some(results) => add_run(&mut plan, results),
    }
    Ok(plan)
}

fn add_run(plan: &mut Plan, results: &Results<'_>) {
    let last_end = plan.start_at_zero();
    // Fusion gives the sum of the nodes' times as the elapsed time.
    let work: Nanos = results.runs.iter().map(|run| run.duration).sum();
    let is_real = |elapsed: &Nanos| !results.is_fusion && (elapsed - work).abs() > ONE / 1000;
    plan.recorded = results.elapsed.filter(is_real).max(last_end);
    plan.machines = results.threads.or(last_end.map(|_| plan.peak_concurrency()));
    (plan.order, plan.jobs_offered) = (Some(Priority::FirstReady), plan.machines);
    if !results.command.is_empty() && !BUILD_COMMANDS.contains(&&*results.command) {
        let command = if results.command == "generate" { "docs generate" } else { &results.command };
        plan.notes.push(format!("this run is of dbt {command}, which builds nothing, so its times are not those of a build; dbt build records those"));
    }
    // A retry repeats a command that it does not name. No dependency is added that the run contradicts.
    let may_be_build = ["build", "retry", ""].contains(&&*results.command);
    if may_be_build && test_edges::add(plan) > 0 {
        plan.notes.push(
            "as in dbt build, a node also waits for the tests of the nodes that it is built from".into(),
        );
    }
    if may_be_build {
        run_order::move_unit_tests(plan);
    }
    run_order::add_hooks(plan);
    plan.are_machines_observed = !results.are_threads_given;
    if results.failed > 0 {
        plan.shortfall = Some(Shortfall::Failed);
        plan.notes.push(format!("the run failed in {}", counted(results.failed, "node")));
    }
    if results.skipped > 0 {
        plan.shortfall.get_or_insert(Shortfall::Unfinished);
        plan.notes.push(format!("left out {} that dbt skipped", counted(results.skipped, "node")));
    }
}

/// A node's id is its kind, its package and its name. The first two are its group.
fn node(id: &str) -> Node {
    let group = id.match_indices('.').nth(1).map_or(id, |(at, _)| &id[..at]);
    Node { name: id.into(), group: group.into(), ..Node::default() }
}

fn read_manifest(text: &str) -> Parsed<Parents<'_>> {
    let manifest = Json::new(text).object(&["parent_map", "nodes"])?;
    let has_map = manifest.get(&["parent_map"]).is_some();
    let mut parents = Vec::new();
    manifest.require(&["parent_map", "nodes"], "a dbt manifest")?.for_each_field(&mut |id, value| {
        let list = match has_map {
            true => value.items()?,
            false => value.object(&["depends_on"])?.child("depends_on", &["nodes"]).items(&["nodes"])?,
        };
        parents.push((id, list.into_iter().map(|parent| Ok(parent.string()?.0)).collect::<Parsed<_>>()?));
        Ok(())
    })?;
    Ok(parents)
}

fn read_results(text: &str) -> Parsed<Results<'_>> {
    const WRITER: &str = "a dbt run";
    let whole = Json::new(text).object(&["results", "elapsed_time", "args", "metadata"])?;
    let arguments = whole.child("args", &["which", "rpc_method", "threads"]);
    let (mut runs, mut skipped, mut failed) = (Vec::new(), 0, 0);
    for result in whole.require(&["results"], WRITER)?.items()? {
        let result = result.object(&["unique_id", "status", "execution_time", "timing", "thread_id"])?;
        failed += usize::from(FAILURES.contains(&&*result.text("status")));
        if result.text("status") == "skipped" {
            skipped += 1;
            continue;
        }
        let duration = result.require(&["execution_time"], WRITER)?.billionths()?;
        let name = result.require(&["unique_id"], WRITER)?.string()?.0;
        runs.push(Run { name, thread: result.text("thread_id"), start: start_of(&result)?, duration });
    }
    if runs.is_empty() {
        let message = "no node ran in this run of dbt; run dbt build with a selection that has some";
        return Err(ParseError::new(whole.whole.opening(), message));
    }
    let version = whole.child("metadata", &["dbt_version"]).text("dbt_version");
    let threads = separate_on_threads(&mut runs);
    let given = arguments.get(&["threads"]).and_then(|count| count.raw.parse().ok());
    Ok(Results {
        runs,
        skipped,
        failed,
        are_threads_given: given.is_some(),
        elapsed: whole.get(&["elapsed_time"]).map(Json::billionths).transpose()?,
        threads: given.or(Some(threads as u32)).filter(|&count| count > 0),
        command: arguments.text("which"),
        is_fusion: version.split('.').next().and_then(|major| major.parse::<u32>().ok()) >= Some(2),
    })
}

/// A node's time begins a little before its first phase, so it may seem to overlap the next on its thread. It is
/// moved earlier by that much. Returns the number of threads.
fn separate_on_threads(runs: &mut [Run<'_>]) -> usize {
    let mut next_starts = FxHashMap::<Cow<'_, str>, Option<Nanos>>::default();
    for index in ranked::<usize>(runs.iter().map(|run| -(run.start.unwrap_or(0) / 1000) as i64)) {
        let run = &mut runs[index];
        if run.thread.starts_with("Thread") {
            let next = next_starts.entry(run.thread.clone()).or_default();
            run.start = run.start.map(|start| next.map_or(start, |next| start.min(next - run.duration)));
            *next = run.start.or(*next);
        }
    }
    next_starts.len()
}

/// The start of its first phase.
fn start_of(result: &Object<'_>) -> Parsed<Option<Nanos>> {
    let start = |phase: Json<'_>| timestamp(&phase.object(&["started_at"]).ok()?.text("started_at"));
    Ok(result.items(&["timing"])?.into_iter().filter_map(start).min())
}
