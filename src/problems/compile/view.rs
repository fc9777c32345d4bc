//! The views of `compile`: the dependency graph, and any submission's timeline with each start's reason.

use super::check::{Replay, Run};
use super::instance::{Build, File, MAX_SERVERS, Target};
use super::points;
use crate::graph::{IdVec, TaskId, distinct_by, ranked};
use crate::text::counted;
use crate::view::{Axis, Bar, Fact, Graph, Lane, Legend, Marker, Node, NodeKind, Style, Timeline};

/// A deadline stretches the axis by this share of the last finish at most. Later ones are counted at its end.
const DEADLINE_REACH: f64 = 0.1;
/// With more targets, those that are never compiled get no marker: they would hide the others.
const FEW_TARGETS: usize = 20;

/// For each file, the target that it serves: of those that need it, the one with the least `time`.
fn served_targets(build: &Build, time: &dyn Fn(&Target) -> i64) -> IdVec<TaskId, Option<u32>> {
    let (mut served, mut open) = (IdVec::filled(None, build.files.len()), Vec::new());
    for TaskId(target) in ranked(build.targets.iter().map(time)) {
        open.push(build.targets[target as usize].file);
        while let Some(file) = open.pop() {
            if served[file].is_none() {
                served[file] = Some(target);
                open.extend(build.dag.predecessors(file));
            }
        }
    }
    served
}

pub fn graph(build: &Build) -> Graph {
    let node = |(file, &group): (&File, &Option<u32>)| Node {
        group,
        name: file.name.clone(),
        line: file.line,
        detail: format!("{} s, replicates in {} s", file.compile, file.replicate),
        duration: Some(file.compile as f64),
        ..Node::default()
    };
    let mut nodes: Vec<Node> =
        build.files.iter().zip(served_targets(build, &|target| target.deadline).iter()).map(node).collect();
    for target in &build.targets {
        let node = &mut nodes[target.file.0 as usize];
        node.kind = NodeKind::Target;
        node.detail += &format!(", due at {} for {}", target.deadline, counted(target.goal, "point"));
    }
    Graph::of(nodes, &build.dag)
}

pub fn timeline(build: &Build, output: &str) -> Timeline {
    let replay = Replay::of(build, output);
    let mut target_of: IdVec<TaskId, Option<&Target>> = IdVec::filled(None, build.files.len());
    build.targets.iter().for_each(|target| target_of[target.file] = Some(target));
    let servers: Vec<i64> = (0..build.servers.min(MAX_SERVERS)).chain(replay.servers.to_vec()).collect();
    let servers = distinct_by(&servers, &|server| server);

    let served =
        served_targets(build, &|target| replay.first_run(target.file).map_or(i64::MAX, |run| run.end));
    let mut bars: Vec<Bar> = (0..)
        .zip(&replay.runs)
        .map(|(index, run)| Bar {
            lane: servers.partition_point(|&number| number < replay.servers[run.server]) as u32,
            group: served[run.file],
            ..bar(build, &replay, index, target_of[run.file])
        })
        .collect();
    if let (Some(last), Some(violation)) = (bars.last_mut(), &replay.violation)
        && last.line == violation.line
    {
        last.fault = Some(violation.message.clone());
    }
    let last_finish = replay.runs.iter().map(|run| run.end).max().unwrap_or(0);
    let (markers, reach) = (markers(build, &replay), last_finish as f64 * (1.0 + DEADLINE_REACH));
    let near = markers.iter().map(|marker| marker.time).filter(|&time| time <= reach);
    let end = near.fold(last_finish as f64, f64::max);
    bars.iter_mut().for_each(|bar| bar.tail = bar.tail.map(|tail| tail.min(end)));

    let lane = |&number: &i64| Lane {
        name: format!("Server {number}"),
        detail: if number < build.servers { "" } else { "does not exist" }.into(),
        ..Lane::default()
    };
    let legend = [
        (Style::Main, "compiling"),
        (Style::Minor, "duplicate"),
        (Style::Good, "target in time"),
        (Style::Missed, "target too late"),
        (Style::Trail, "replicating"),
    ];
    let mut timeline = Timeline {
        axis: Axis { label: "seconds", end, whole: true, micros: 1e6 },
        lanes: servers.iter().map(lane).collect(),
        bars,
        legend: legend.into_iter().map(|(style, label)| Legend { style, label }).collect(),
        markers,
        groups: build.targets.iter().map(|target| build.files[target.file].name.clone()).collect(),
        facts: facts(build, &replay, last_finish),
        tables: vec![points::earned(build, &replay)],
        ..Timeline::default()
    };
    timeline.mark_critical_path();
    timeline
}

fn bar(build: &Build, replay: &Replay, index: u32, target: Option<&Target>) -> Bar {
    let run = &replay.runs[index as usize];
    let first = replay.first_run(run.file).unwrap_or(run);
    let is_duplicate = first.line != run.line;
    let replicated = first.end + build.files[run.file].replicate;
    let (style, detail) = match target {
        _ if is_duplicate => {
            (Style::Minor, format!("duplicate; the first copy is everywhere at {replicated}"))
        }
        Some(target) if run.end <= target.deadline => (Style::Good, outcome(replay, target)),
        Some(target) => (Style::Missed, outcome(replay, target)),
        None => (Style::Main, format!("on every server at {replicated}")),
    };
    let is_needed_elsewhere =
        !is_duplicate && build.servers > 1 && !build.dag.successors(run.file).is_empty();
    let waits_for_file = run.previous.is_none_or(|previous| replay.runs[previous as usize].end < run.ready)
        || run.awaited == run.previous;
    let cause = if waits_for_file { run.awaited } else { run.previous };
    Bar {
        task: run.file,
        start: run.start as f64,
        end: run.end as f64,
        ready: run.ready as f64,
        style,
        tail: is_needed_elsewhere.then_some(replicated as f64),
        line: Some(run.line),
        detail,
        why: why(build, replay, run, cause.map(|cause| &replay.runs[cause as usize]), waits_for_file),
        cause,
        ..Bar::default()
    }
}

fn why(build: &Build, replay: &Replay, run: &Run, cause: Option<&Run>, waits_for_file: bool) -> String {
    let (name, start, server) = (&build.files[run.file].name, run.start, replay.servers[run.server]);
    let Some(cause) = cause else {
        return format!(
            "{name} waits for nothing and is the first step on server {server}, so it starts at 0."
        );
    };
    let other = &build.files[cause.file].name;
    if !waits_for_file {
        let ready = run.ready;
        format!("{name} was ready at {ready}, and starts at {start}, when {other} frees server {server}.")
    } else if cause.server == run.server {
        format!(
            "{name} starts at {start}, as soon as {other}, which it needs, is compiled on the same server."
        )
    } else {
        format!(
            "{name} starts at {start}, when {other} arrives: server {} compiled it by {}, and replication took {} s.",
            replay.servers[cause.server], cause.end, build.files[cause.file].replicate
        )
    }
}

/// Says whether a target met its deadline, and by how much.
fn outcome(replay: &Replay, target: &Target) -> String {
    let Target { file, deadline, goal } = *target;
    match replay.first_run(file).map(|run| deadline - run.end) {
        Some(spare @ 0..) => format!("deadline {deadline} met: {goal} goal + {spare} speed points"),
        Some(spare) => format!("deadline {deadline} missed by {} s", -spare),
        None => format!("deadline {deadline} missed: not compiled"),
    }
}

fn markers(build: &Build, replay: &Replay) -> Vec<Marker> {
    let few = build.targets.len() <= FEW_TARGETS;
    let shown = |target: &&Target| few || replay.earliest[target.file].is_some();
    let marker = |target: &Target| Marker {
        date: None,
        task: target.file,
        time: target.deadline as f64,
        style: if replay.points(target).is_some() { Style::Good } else { Style::Missed },
        label: format!("{}: {}", build.files[target.file].name, outcome(replay, target)),
    };
    build.targets.iter().filter(shown).map(marker).collect()
}

fn facts(build: &Build, replay: &Replay, last_finish: i64) -> Vec<Fact> {
    let met = build.targets.iter().filter_map(|target| replay.points(target)).count();
    let is_duplicate = |run: &&Run| replay.first_run(run.file).is_some_and(|first| first.line != run.line);
    let note =
        replay.violation.as_ref().map(|_| "Up to the broken rule. An invalid submission scores nothing.");
    vec![
        Fact { note, ..Fact::new("Score", replay.score(build)) },
        Fact::new("Targets met", format!("{met} of {}", build.targets.len())),
        Fact::new("Steps", replay.runs.len()),
        Fact::new("Duplicates", replay.runs.iter().filter(is_duplicate).count()),
        Fact::new("Last finish", last_finish),
    ]
}
