//! Reads a build of ninja, and so of CMake, Meson and GN: `.ninja_log` has the times, and `build.ninja` or
//! `ninja -t graph` has the graph. The formats are in <https://ninja-build.org/manual.html>.

mod build_graph;
mod cmake;
mod dot;
mod dyndep;
mod lexer;
mod log;
mod manifest;
mod restarts;
mod run;
mod scopes;

use self::build_graph::BuildGraph;
use self::log::Log;
use super::plan::{Node, Plan};
use super::{File, FileError, FileKind, Files, Tool, is_mismatch};
use crate::graph::{Id, TaskId};
use crate::model::{BuildTool, CMAKE, Shortfall};
use crate::text::counted;
use crate::text::diagnostic::quote;
use crate::text::normalize::normalize;

pub const TOOL: Tool = Tool {
    is: BuildTool::Ninja,
    kinds: &[
        FileKind { description: "a .ninja_log", has_marks: log::has_marks, may_repeat: false },
        FileKind {
            description: "the output of ninja -t graph",
            has_marks: dot::has_marks,
            may_repeat: false,
        },
        FileKind { description: "ninja's dyndep files", has_marks: dyndep::has_marks, may_repeat: true },
        FileKind { description: "build.ninja", has_marks: manifest::has_marks, may_repeat: true },
    ],
    read,
};

const LOG: usize = 0;
const DOT: usize = 1;
const DYNDEP: usize = 2;
pub const MANIFEST: usize = 3;
/// A last build of up to this many commands may be a chore such as `ninja install`, which a graph need not have.
const MAX_CHORES: usize = 2;

/// Whether another file includes this one, which may hold too little to be recognised by itself.
pub fn is_included(file: File<'_>, files: &[File<'_>]) -> bool {
    files.iter().any(|other| manifest::has_marks(other.text) && manifest::includes(other.text, file.name))
}

fn read(files: &Files<'_>) -> Result<Plan, FileError> {
    let (log, mut manifests) = (files.read(LOG, log::read)?, files.of_kind(MANIFEST).collect::<Vec<_>>());
    let configured = log.as_ref().and_then(|log| of_logged_configuration(&manifests, log, files));
    if let Some((name, text)) = &configured {
        manifests = vec![File { name, text }];
    }
    let (mut plan, mut graph) = (Plan::default(), files.read(DOT, dot::read)?);
    if let Some(&top) = manifests.iter().find(|file| file.name.ends_with("build.ninja")).or(manifests.first())
    {
        let mut declared = manifest::read(&manifests, files.load);
        match &mut graph {
            // Only the manifest has the pools.
            Some(drawn) => declared.iter().for_each(|declared| drawn.take_pools(declared)),
            None => {
                let has_run = |graph: &BuildGraph, id: TaskId| {
                    let outputs = graph.commands[id.index()].outputs.iter().map(|&output| graph.path(output));
                    log.as_ref().is_some_and(|log| log.latest_of(outputs).is_some())
                };
                if let Ok(declared) = &mut declared {
                    dyndep::add(
                        declared,
                        &files.of_kind(DYNDEP).collect::<Vec<_>>(),
                        top,
                        files.load,
                        &has_run,
                    )?;
                }
                (graph, plan.has_rows_in_order) = (Some(declared?), true);
            }
        }
    }
    plan.is_complete = plan.has_rows_in_order;
    plan.advice_on_waits =
        manifests.is_empty().then_some("a pool would do that, and only build.ninja shows pools, so add it");
    let Some(graph) = graph else {
        plan.is_partial = true;
        log.iter().for_each(|log| add_logged_commands(&mut plan, log));
        return Ok(plan);
    };
    add_graph(&mut plan, &graph, log.as_ref());
    for missing in &graph.missing_includes {
        plan.notes.push(format!(
            "the included file {} is missing, so whatever it builds or pools is left out; add it",
            quote(&missing.path)
        ));
    }
    match log.zip(files.of_kind(LOG).next()) {
        None => plan
            .notes
            .push("the times are in .ninja_log, which ninja writes in the build folder as it builds".into()),
        Some((log, file)) => {
            let is_known = |output: &str| graph.producer(output).is_some();
            let latest = Vec::from_iter(log.latest_commands());
            let unknown: Vec<_> = latest
                .iter()
                .filter(|command| !command.outputs.iter().any(|output| is_known(output)))
                .collect();
            if let Some(missing) = graph
                .missing_includes
                .first()
                .filter(|_| unknown.iter().any(|command| command.is_in_last_build))
            {
                return Err(missing.error());
            }
            let (all, last) = (latest.len(), log.last_build().count());
            let lacking = unknown.iter().filter(|command| command.is_in_last_build).count();
            if is_mismatch(last - lacking, last)
                && (last > MAX_CHORES || is_mismatch(all - unknown.len(), all))
            {
                return Err(file.refusal(format!(
                    "the graph lacks {lacking} of the {} of this log's last build; give the graph of that build, such \
                    as the file that ninja -f was given",
                    counted(last, "command")
                )));
            }
            note_differences(&mut plan, &graph, unknown.len());
            add_run(&mut plan, &log);
        }
    }
    Ok(plan)
}

/// The name and the text of the manifest that the last build was run with, if CMake has written several.
fn of_logged_configuration(
    manifests: &[File<'_>],
    log: &Log<'_>,
    files: &Files<'_>,
) -> Option<(String, String)> {
    let [top] = manifests else { return None };
    let folder = top.name.strip_suffix("build.ninja")?;
    cmake::configurations(top.text, log).into_iter().find_map(|configuration| {
        let name = format!("build-{configuration}.ninja");
        Some((format!("{folder}{name}"), normalize(&(files.load)(top.name, &name)?).into()))
    })
}

/// A command without a time in the log only passes dependencies on.
fn add_graph(plan: &mut Plan, graph: &BuildGraph, log: Option<&Log<'_>>) {
    let targets = cmake::Targets::of(graph);
    let is_generated =
        graph.commands.iter().any(|command| &*command.rule != "phony" && !graph.does_work(command));
    plan.generator = if cmake::has_written(graph) { Some(CMAKE) } else { is_generated.then_some("other") };
    plan.nodes.reserve_exact(graph.commands.len());
    for (id, command) in (0..).map(TaskId).zip(&graph.commands) {
        let run = log.and_then(|log| log.latest_of(command.outputs.iter().map(|&output| graph.path(output))));
        let is_task = graph.does_work(command) && (log.is_none() || run.is_some());
        let run = run.filter(|_| is_task);
        plan.add(Node {
            name: command.outputs.first().map_or("", |&output| graph.path(output)).into(),
            is_task,
            duration: run.map(|run| run.duration()),
            start: run.and_then(|run| run.recorded_start()),
            group: if is_task { targets.group_of(id) } else { String::new() },
            pool: graph.pool_of(command),
        });
    }
    for (id, command) in (0..).map(TaskId).zip(&graph.commands) {
        plan.edges.extend(
            command
                .inputs
                .iter()
                .filter_map(|&input| Some((graph.producer_of(input)?, id)))
                .filter(|&(from, _)| from != id),
        );
    }
    plan.pools.clone_from(&graph.pools);
}

fn note_differences(plan: &mut Plan, graph: &BuildGraph, unknown: usize) {
    let is_needed = graph.needed_by_default();
    let needed = || (0..is_needed.len()).filter(|&at| is_needed[at] && graph.does_work(&graph.commands[at]));
    let untimed = needed().filter(|&at| !plan.nodes[at].is_task).count();
    let has_changed =
        |id: TaskId| plan.nodes[id.index()].start.is_some() && !graph.commands[id.index()].is_restat;
    let is_stale = |&at: &usize| {
        let (node, command) = (&plan.nodes[at], &graph.commands[at]);
        let mut sources =
            command.inputs[..command.triggers].iter().filter_map(|&input| graph.producer_of(input));
        node.is_task && node.start.is_none() && sources.any(has_changed)
    };
    let stale = needed().filter(is_stale).count();
    plan.shortfall = (untimed + stale > 0).then_some(Shortfall::Unfinished);
    if untimed > 0 {
        plan.notes.push(format!(
            "the build is unfinished: left out {} of the default targets that the log has no time for",
            counted(untimed, "command")
        ));
    }
    if stale > 0 {
        plan.notes.push(format!(
            "the last build is unfinished: {} did not run again after an input was rebuilt",
            counted(stale, "command")
        ));
    }
    if unknown > 0 {
        plan.notes.push(format!(
            "left out {} of the log that the graph does not have",
            counted(unknown, "command")
        ));
    }
    note_earlier_builds(plan);
}

fn note_earlier_builds(plan: &mut Plan) {
    let earlier = plan.nodes.iter().filter(|node| node.is_task && node.start.is_none()).count();
    if earlier > 0 {
        plan.notes.push(format!(
            "the log holds several builds: {} did not run in the last, so their times are from earlier ones",
            counted(earlier, "command")
        ));
    }
}

/// Without a graph, a command's group is its folder.
fn add_logged_commands(plan: &mut Plan, log: &Log<'_>) {
    for command in log.latest_commands() {
        let name = &*command.outputs[0];
        let target_folder =
            [".dir/", ".p/"].iter().find_map(|mark| Some(&name[..name.find(mark)? + mark.len() - 1]));
        let group = target_folder.or_else(|| Some(name.rsplit_once('/')?.0)).unwrap_or(".").into();
        plan.add(Node {
            name: name.into(),
            is_task: true,
            duration: Some(command.duration()),
            start: command.recorded_start(),
            group,
            pool: None,
        });
    }
    plan.notes.push("a log has no graph, so savings may come out too large; add build.ninja, or the output of ninja -t graph".into());
    note_earlier_builds(plan);
    add_run(plan, log);
}

fn add_run(plan: &mut Plan, log: &Log<'_>) {
    (plan.recorded, plan.machines) = (plan.last_end(), Some(log.jobs));
    plan.are_machines_observed = !log.has_fuller_build;
    (plan.order, plan.jobs_offered) = (Some(log.order), Some(plan.peak_concurrency()));
}
