//! Builds the views: the dependency graph of an input, and the timeline of any output for it.

use super::check::violation_of;
use super::explain::why;
use super::instance::AssignInstance;
use super::output::read;
use super::replay::{Replay, Run, replay};
use crate::engine::annealing::{DiskId, Shop};
use crate::graph::{Adjacency, IdVec, TaskId};
use crate::view::{
    Axis, Bar, Edge, EdgeKind, Fact, Graph, Lane, Legend, Meter, Node, Phase, Style, Timeline,
};

const SCORE_CAVEAT: &str = "100 · R / makespan. The formula is inferred from public solutions and the judge's \
    score for the sample. R is not a true lower bound, so a score can pass 100.";

pub fn graph(input: &AssignInstance) -> Graph {
    let Shop { tasks, reads, .. } = &*input.shop;
    let node = |task: TaskId| Node {
        name: (task.0 + 1).to_string(),
        line: input.rows[task].0,
        detail: format!("size {}, data {}", tasks[task].size, tasks[task].data),
        ..Node::default()
    };
    // A pair that is listed as both kinds is drawn as a data dependency, which is the stricter one. Adjacency
    // lists keep their order and drop repeats, so each task's data dependencies come first in its list.
    let edges: Vec<(TaskId, TaskId)> = reads.edges().chain(input.follows.iter().copied()).collect();
    let sources = Adjacency::new(tasks.len(), edges.iter().map(|&(from, to)| (to, from)));
    let edges_to = |to: TaskId| {
        let kind = move |place| {
            if place < reads.predecessors(to).len() { EdgeKind::Needs } else { EdgeKind::Follows }
        };
        sources[to].iter().enumerate().map(move |(place, &from)| Edge { from, to, kind: kind(place) })
    };
    Graph {
        nodes: tasks.ids().map(node).collect(),
        edges: tasks.ids().flat_map(edges_to).collect(),
        edge_labels: vec!["writes data for", "executes before"],
        ..Graph::default()
    }
}

pub fn timeline(shop: &Shop, output: &str) -> Timeline {
    let parsed = read(shop, output);
    let replay = replay(shop, &parsed);
    let placed = || replay.runs.entries().filter_map(|(task, run)| Some((task, run.as_ref()?)));
    let mut bar_of = IdVec::filled(0, shop.tasks.len());
    (0..).zip(placed()).for_each(|(index, (task, _))| bar_of[task] = index);
    let bars: Vec<Bar> = placed().map(|(task, run)| bar(shop, &replay, &bar_of, task, run)).collect();
    let is_valid = parsed.unreadable.is_none()
        && bars.len() == shop.tasks.len()
        && bars.iter().all(|bar| bar.fault.is_none());
    let lane = |(number, power): (u32, &i64)| Lane {
        name: format!("Machine {number}"),
        detail: format!("power {power}"),
        ..Lane::default()
    };
    let meter = |disk: DiskId| Meter {
        label: format!("Disk {} (speed {})", disk.0 + 1, shop.disks[disk].speed),
        used: replay.used[disk] as f64,
        capacity: shop.disks[disk].capacity as f64,
    };
    let mut timeline = Timeline {
        axis: Axis { label: "time", end: replay.makespan as f64, whole: true, micros: 1e6 },
        lanes: (1..).zip(shop.powers.iter()).map(lane).collect(),
        bars,
        legend: [(Style::Lead, "reading"), (Style::Main, "executing"), (Style::Trail, "writing")]
            .map(|(style, label)| Legend { style, label })
            .into(),
        meters: shop.disks.ids().map(meter).collect(),
        facts: if is_valid { facts(shop, &replay) } else { Vec::new() },
        ..Timeline::default()
    };
    timeline.mark_critical_path();
    timeline
}

fn bar(shop: &Shop, replay: &Replay, bar_of: &IdVec<TaskId, u32>, task: TaskId, run: &Run) -> Bar {
    let Run { start, read, executed, end, .. } = *run;
    let phases = [(Style::Lead, start, read), (Style::Main, read, executed), (Style::Trail, executed, end)];
    let phases = phases
        .iter()
        .filter(|(_, from, to)| from < to)
        .map(|&(style, _, to)| Phase { style, end: to as f64 });
    let (why, cause) = why(task, run);
    Bar {
        task,
        lane: run.machine.0,
        start: start as f64,
        end: end as f64,
        ready: run.dependency.map_or(0, |wait| wait.until) as f64,
        phases: phases.collect(),
        line: Some(run.line),
        detail: format!(
            "reads for {}, executes for {}, writes to disk {} for {}",
            read - start,
            executed - read,
            run.disk.0 + 1,
            end - executed
        ),
        why,
        cause: cause.map(|cause| bar_of[cause]),
        fault: violation_of(shop, replay, task, run).map(|violation| violation.message),
        ..Bar::default()
    }
}

fn facts(shop: &Shop, replay: &Replay) -> Vec<Fact> {
    let mut facts = vec![Fact::new("Makespan", replay.makespan)];
    if replay.makespan > 0 {
        let score = 100.0 * reference(shop) / replay.makespan as f64;
        facts.push(Fact { note: Some(SCORE_CAVEAT), ..Fact::new("Contest score", format!("{score:.3}")) });
    }
    facts
}

/// The contest's R: all sizes over all powers, plus all writes and reads over all speeds.
fn reference(shop: &Shop) -> f64 {
    let size: i64 = shop.tasks.iter().map(|task| task.size).sum();
    let traffic: i64 =
        shop.tasks.entries().map(|(id, task)| task.data * (1 + shop.reads.successors(id).len() as i64)).sum();
    let power: f64 = shop.powers.iter().map(|&power| power as f64).sum();
    let speed: f64 = shop.disks.iter().map(|disk| disk.speed as f64).sum();
    size as f64 / power + traffic as f64 / speed
}
