//! Writes a schedule, or a list of tasks, as CSV.

use crate::graph::{Id, sorted_with};
use crate::model::date_time::iso;
use crate::text::csv_writer::{csv_of_lists, csv_text, guard_formula};
use crate::view::{Bar, EdgeKind, Graph, NodeKind, Timeline};

pub fn schedule(graph: &Graph, timeline: &Timeline) -> String {
    let bars: Vec<&Bar> = sorted_with(timeline.bars.iter().collect(), |a, b| {
        a.start.total_cmp(&b.start).then(a.lane.cmp(&b.lane))
    });
    let is_wide = bars.iter().any(|bar| bar.mode.is_some() || bar.setup.or(bar.due).is_some());
    let cell =
        |figure: Option<f64>| figure.map_or(String::new(), |own| ((own * 1e9).round() / 1e9).to_string());
    let row = |bar: &Bar| {
        let (task, lane) =
            (graph.nodes[bar.task.index()].exported_name(), &timeline.lanes[bar.lane as usize].name);
        let mut cells =
            vec![guard_formula(task), guard_formula(lane), bar.start.to_string(), bar.end.to_string()];
        if is_wide {
            let late = bar.due.map(|due| (bar.end - due).max(0.0));
            cells.extend([bar.mode.map(f64::from), bar.setup, bar.due, late].map(cell));
        }
        if timeline.calendar.is_some() {
            let dates = bar.dates.as_ref().map(|own| [own.start, own.end].map(|date| iso(date as i64)));
            cells.extend(dates.unwrap_or_default());
        }
        cells
    };
    let mut header = vec!["task", "lane", "start", "end"];
    header.extend(if is_wide { &["mode", "setup", "due", "late"][..] } else { &[] });
    header.extend(if timeline.calendar.is_some() { &["start_date", "end_date"][..] } else { &[] });
    csv_of_lists(&header, &mut bars.into_iter().map(row))
}

/// An input for `plan`, which the page opens and does not save, so its names are not guarded.
/// Names in a contest input hold no white space, so spaces can separate the dependencies.
pub fn tasks(graph: &Graph) -> String {
    if graph.edges.iter().any(|edge| edge.kind == EdgeKind::Fits) {
        return tasks_on_machines(graph);
    }
    let mut predecessors: Vec<Vec<&str>> = vec![Vec::new(); graph.nodes.len()];
    for edge in &graph.edges {
        predecessors[edge.to.index()].push(&graph.nodes[edge.from.index()].name);
    }
    let rows = graph.nodes.iter().zip(predecessors);
    let rows = rows.map(|(node, predecessors)| {
        [node.name.clone(), node.duration.unwrap_or(1.0).to_string(), predecessors.join(" ")]
    });
    csv_text(["task", "duration", "depends_on"], rows)
}

/// Each edge leads from a task to a machine that may run it, and holds the task's time there.
fn tasks_on_machines(graph: &Graph) -> String {
    let mut modes = vec![Vec::new(); graph.nodes.len()];
    for (edge, attributes) in graph.edges.iter().zip(&graph.edge_attributes) {
        let machine = &graph.nodes[edge.to.index()].name;
        modes[edge.from.index()].extend(attributes.iter().map(|(_, time)| format!("'{machine}'={time}")));
    }
    let rows = graph.nodes.iter().zip(modes).filter(|(node, _)| node.kind != NodeKind::Resource);
    csv_text(["task", "runs_on"], rows.map(|(node, modes)| [node.name.clone(), modes.join(" ")]))
}
