//! Writes the table of a build, with the lines above it that `table::preamble` reads.

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::calibration::{Calibration, calibrate, has_waited_for_job};
use super::plan::Plan;
use super::tasks::Tasks;
use super::ticks::{TICK, ticks};
use super::{Tool, through, waits};
use crate::graph::{Id, TaskId};
use crate::import::table::MARKER;
use crate::import::words::tidy_name;
use crate::model::Link;
use crate::model::time::{Nanos, show};
use crate::text::csv_writer::{guard_formula, push_row};
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Span, counted};

/// The inferred links on one line. A spreadsheet's cell holds only so much.
const LINKS_A_LINE: usize = 500;

pub fn write(plan: &Plan, tool: &Tool) -> Parsed<String> {
    if !plan.nodes.iter().any(|node| node.is_task) {
        return Err(ParseError::new(
            Span::default(),
            format!("these files of {} have no task", tool.is.name()),
        ));
    }
    let mut tasks = Tasks::of(plan)?;
    let inferred = plan.jobs_offered.map(|jobs| waits::infer(&tasks, jobs, plan.is_complete));
    let inferred = inferred.filter(|links| !links.is_empty() && tasks.add(links)).unwrap_or_default();

    let mut table = preamble(plan, tool, &tasks, &inferred);
    let has_durations = plan.nodes.iter().any(|node| node.duration.is_some());
    let is_written =
        [true, true, has_durations, true, true, plan.recorded.is_some(), !tasks.pools.is_empty()];
    let mut write = |cells: [&str; 7]| {
        let cells = cells.into_iter().zip(is_written).filter(|&(_, is_written)| is_written);
        push_row(&mut table, &Vec::from_iter(cells.map(|(cell, _)| cell)));
    };
    write(["id", "task", "duration_s", "depends_on", "group", "recorded_start", "uses"]);
    let mut uses: FxHashMap<String, u32> =
        FxHashMap::with_capacity_and_hasher(tasks.nodes.len(), FxBuildHasher);
    let need = |link: &Link| match link.is_plain() {
        true => (link.from.0 + 1).to_string(),
        false => format!("{}{}+{}", link.from.0 + 1, link.kind.code(), seconds(link.lag)),
    };
    for (task, node) in tasks.nodes.entries() {
        write([
            &(task.0 + 1).to_string(),
            &guard_formula(&unique(&mut uses, tidy_name(&node.name))),
            &seconds(tasks.durations[task]),
            &tasks.links[task].iter().map(need).collect::<Vec<_>>().join(";"),
            &guard_formula(&tidy_name(&node.group)),
            &tasks.starts[task].map(seconds).unwrap_or_default(),
            tasks.demands[task].first().map_or("", |demand| &tasks.pools[demand.resource.index()].0),
        ]);
    }
    Ok(table)
}

fn preamble(plan: &Plan, tool: &Tool, tasks: &Tasks<'_>, inferred: &[Link]) -> String {
    let mut lines = vec![format!("{MARKER}, from {}", tool.is.name())];
    let about_waits = inferred.first().map(|link| {
        format!(
            "tasks such as {} waited while a job was idle, so the graph lacks something; their waits are kept as {}{}",
            quote(&tasks.nodes[link.to].name),
            counted(inferred.len(), "link"),
            plan.advice_on_waits.map(|advice| format!("; {advice}")).unwrap_or_default()
        )
    });
    // A note may name a file. The guard keeps that text, wherever a spreadsheet splits the line.
    let one_cell =
        |note: &String| tidy_name(note).split(',').map(guard_formula).collect::<Vec<_>>().join(",");
    lines.extend(plan.notes.iter().chain(&about_waits).map(|note| format!("# note: {}", one_cell(note))));
    lines.extend(plan.shortfall.map(|shortfall| format!("# run: {}", shortfall.name())));
    lines.extend(plan.generator.map(|name| format!("# generator: {name}")));
    lines.extend(plan.machines.map(|count| {
        match plan.are_machines_observed && !has_waited_for_job(tasks, count) {
            true => format!("# least machines: {count}"),
            false => format!("# machines: {count}"),
        }
    }));
    lines.extend(plan.recorded.map(|time| format!("# recorded: {}", seconds(ticks(time)))));
    lines.extend(tasks.pools.iter().map(|(name, size)| format!("# capacity: {name}={size}")));
    lines.extend(plan.is_partial.then(|| "# graph: partial".into()));
    let Calibration { order, overhead } = calibrate(plan, tasks);
    lines.push(format!("# order: {}", order.iter().map(|rule| rule.name()).collect::<Vec<_>>().join(" ")));
    lines.extend((overhead > 0).then(|| format!("# overhead: {}", seconds(overhead))));
    let listed = |edges: &[(TaskId, TaskId)]| {
        edges.iter().map(|(from, to)| format!("{}>{}", from.0 + 1, to.0 + 1)).collect::<Vec<_>>().join(" ")
    };
    let inferred: Vec<_> = inferred.iter().map(|link| (link.from, link.to)).collect();
    lines.extend(inferred.chunks(LINKS_A_LINE).map(|edges| format!("# inferred: {}", listed(edges))));
    for (part, edges) in through::links(plan, tasks, tool.is) {
        let via = if part.is_empty() { String::new() } else { format!(" via {}", one_cell(&part.into())) };
        lines.extend(edges.chunks(LINKS_A_LINE).map(|edges| format!("# through: {}{via}", listed(edges))));
    }
    lines.join("\n") + "\n"
}

fn seconds(time: i64) -> String {
    show(Nanos::from(time) * TICK)
}

/// The second task of a name gets " #2" after it. `uses` counts the names so far.
fn unique(uses: &mut FxHashMap<String, u32>, name: String) -> String {
    let mut name = if name.is_empty() { "(unnamed)".into() } else { name };
    while let Some(count) = uses.get_mut(&name) {
        *count += 1;
        name = format!("{name} #{count}");
    }
    uses.insert(name.clone(), 1);
    name
}
