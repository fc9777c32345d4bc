//! Reads a build of cargo: `cargo-timing.html` has the times, and the unit graph or the metadata has the graph.

mod graph;
mod timings;

use rustc_hash::{FxHashMap, FxHashSet};

use self::graph::{Key, Step};
use self::timings::{Timings, Unit};
use super::plan::{Node, Plan};
use super::{FileError, FileKind, Files, Tool, is_json_with, is_mismatch};
use crate::graph::{Grouped, Id, TaskId};
use crate::model::time::{Nanos, ONE};
use crate::model::{BuildTool, Priority, Shortfall};

pub const TOOL: Tool = Tool {
    is: BuildTool::Cargo,
    kinds: &[
        FileKind { description: "cargo-timing.html", has_marks: timings::has_marks, may_repeat: false },
        FileKind {
            description: "cargo's unit graph",
            has_marks: |text| is_json_with(text, &["\"pkg_id\"", "\"units\""]),
            may_repeat: false,
        },
        FileKind {
            description: "the output of cargo metadata",
            has_marks: |text| is_json_with(text, &["\"manifest_path\"", "\"packages\""]),
            may_repeat: false,
        },
    ],
    read,
};

const TIMINGS: usize = 0;
const UNIT_GRAPH: usize = 1;
const METADATA: usize = 2;
/// The timings are rounded to hundredths of a second, and two of them are added up.
const ROUNDING: Nanos = ONE / 50;
/// No more edges than this are added from libraries to the units that link them indirectly.
const MAX_INDIRECT_EDGES: usize = 2_000_000;

fn read(files: &Files<'_>) -> Result<Plan, FileError> {
    let timings = files.read(TIMINGS, timings::read)?;
    let steps =
        files.read(UNIT_GRAPH, graph::read_unit_graph)?.or(files.read(METADATA, graph::read_metadata)?);
    let Some(timings) = timings else { return Ok(without_times(&steps.unwrap_or_default())) };
    let mut plan = Plan { is_partial: steps.is_none(), ..from_timings(&timings) };
    match steps.zip(files.of_kind(UNIT_GRAPH).chain(files.of_kind(METADATA)).next()) {
        Some((steps, file)) if !add_graph(&mut plan, &timings.units, &steps) => {
            return Err(file.refusal("this has few or none of the packages that were timed; give the files of one project"));
        }
        Some(_) => {}
        None => plan.notes.push(
            "the graph is partial: the timings hold only the dependency that unblocked each unit last, so savings \
            may come out too large; add the output of cargo metadata --format-version 1"
                .into(),
        ),
    }
    Ok(plan)
}

fn from_timings(timings: &Timings) -> Plan {
    let mut plan = Plan::default();
    for (id, unit) in (0..).map(TaskId).zip(&timings.units) {
        // The page also lists units that never started.
        let is_task = unit.start + unit.duration > 0;
        let (start, duration) = is_task.then_some((unit.start, unit.duration)).unzip();
        plan.add(Node {
            name: unit.name.clone(),
            is_task,
            duration,
            start,
            group: unit.key.package.clone(),
            pool: None,
        });
        plan.edges.extend(unit.unblocked.iter().chain(&unit.unblocked_early).map(|&next| (id, next)));
        if let Some(lag) = unit.metadata_time.filter(|&time| time < unit.duration) {
            plan.early_starts.extend(unit.unblocked_early.iter().map(|&next| ((id, next), lag)));
        }
    }
    plan.recorded = plan.last_end();
    plan.machines = Some(timings.jobs.unwrap_or_else(|| plan.peak_concurrency()));
    // No number of jobs is on offer at all times, since a compiler takes further jobs for its threads.
    plan.order = Some(Priority::MostDependents);
    if timings.has_failed {
        plan.shortfall = Some(Shortfall::Failed);
        plan.notes.push("the build failed, so units may be missing".into());
    }
    plan
}

/// Adds the dependencies that the run does not contradict. The graph may be of other features or platforms than
/// the run, and the timings do not tell a package's build for the host from that for the target.
/// Returns whether the graph is of this run.
fn add_graph(plan: &mut Plan, units: &[Unit], steps: &[Step]) -> bool {
    let mut units_of: FxHashMap<&Key, Vec<TaskId>> = FxHashMap::default();
    (0..).map(TaskId).zip(units).for_each(|(id, unit)| units_of.entry(&unit.key).or_default().push(id));
    let mut has_edge: FxHashSet<(TaskId, TaskId)> = plan.edges.iter().copied().collect();
    let is_ready = |from: TaskId, time: Nanos, to: TaskId| {
        let (before, after) = (&units[from.index()], &units[to.index()]);
        (before.start, from) < (after.start, to) && before.start + time <= after.start + ROUNDING
    };
    let (mut linkers, mut is_known) = (vec![false; units.len()], vec![false; units.len()]);
    for (step, &id) in
        steps.iter().flat_map(|step| units_of.get(&step.key).into_iter().flatten().map(move |id| (step, id)))
    {
        (linkers[id.index()], is_known[id.index()]) = (step.links, true);
        for candidates in step.needs.iter().filter_map(|key| units_of.get(key)) {
            let wait = |from: TaskId| {
                let Unit { duration, metadata_time, .. } = units[from.index()];
                let whole = Some(duration).filter(|&time| is_ready(from, time, id));
                let early = metadata_time.filter(|&time| time < duration && is_ready(from, time, id));
                if step.links { whole.or(early) } else { early.or(whole) }
            };
            let Some((from, time)) = candidates.iter().find_map(|&from| Some((from, wait(from)?))) else {
                continue;
            };
            if has_edge.insert((from, id)) {
                plan.edges.push((from, id));
                plan.early_starts.extend((time < units[from.index()].duration).then_some(((from, id), time)));
            }
        }
    }
    // A unit that links needs all of every library behind it, and not only its metadata.
    let needs = Grouped::new(units.len(), plan.edges.iter().map(|&(from, to)| (to, from)));
    let (mut seen_for, limit) = (vec![None; units.len()], plan.edges.len() + MAX_INDIRECT_EDGES);
    for linker in TaskId::range(units.len()).filter(|unit| linkers[unit.index()]) {
        let mut open = vec![linker];
        while let Some(unit) = open.pop().filter(|_| plan.edges.len() < limit) {
            // What a finished linker needed is finished too.
            for &need in needs[unit].iter().filter(|need| {
                !linkers[need.index()] && seen_for[need.index()].replace(linker) != Some(linker)
            }) {
                open.push(need);
                let may_be_unfinished = units[need.index()].metadata_time.is_some();
                if may_be_unfinished
                    && is_ready(need, units[need.index()].duration, linker)
                    && has_edge.insert((need, linker))
                {
                    plan.edges.push((need, linker));
                }
            }
        }
    }
    // The metadata has no units for tests and examples, so whole packages count.
    let packages = |is_wanted: &dyn Fn(usize) -> bool| {
        (0..units.len())
            .filter(|&unit| is_wanted(unit))
            .map(|unit| &units[unit].key.package)
            .collect::<FxHashSet<_>>()
            .len()
    };
    !is_mismatch(packages(&|unit| is_known[unit]), packages(&|_| true))
}

fn without_times(steps: &[Step]) -> Plan {
    let (mut plan, mut ids) = (Plan::default(), FxHashMap::default());
    for Step { key, .. } in steps {
        ids.entry(key).or_insert_with(|| {
            plan.add(Node {
                name: key.to_string(),
                is_task: true,
                group: key.package.clone(),
                ..Node::default()
            })
        });
    }
    for step in steps {
        let own = ids[&step.key];
        plan.edges.extend(
            step.needs.iter().filter_map(|key| Some((*ids.get(key)?, own))).filter(|&(need, _)| need != own),
        );
    }
    plan.notes.push(
        "the times are in target/cargo-timings/cargo-timing.html; cargo build --timings writes it".into(),
    );
    plan
}
