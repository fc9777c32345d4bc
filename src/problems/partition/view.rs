//! The pictures of one case: programs against the regions they fit, and anybody's schedule.

use super::check::{in_sequence, least_total, violations};
use super::instance::{PartitionCase, Program};
use super::output::{Run, case_rows, name, read};
use super::write::average;
use crate::graph::{Id, MachineId, TaskId};
use crate::text::counted;
use crate::view::{
    Axis, Bar, Edge, EdgeKind, Fact, Graph, Lane, Legend, Node, NodeKind, Style, Table, TableRow, Timeline,
};

/// Regions come after the programs among the nodes.
fn node_of(case: &PartitionCase, region: MachineId) -> TaskId {
    TaskId::new(case.programs.len() + region.index())
}

fn lanes(case: &PartitionCase) -> impl Iterator<Item = Lane> {
    case.regions.entries().map(|(region, size)| Lane {
        name: format!("Region {}", region.0 + 1),
        detail: format!("size {size}"),
        node: Some(node_of(case, region)),
        ..Lane::default()
    })
}

pub fn graph(case: &PartitionCase) -> Graph {
    let programs = case.programs.entries().map(|(id, program)| Node {
        name: name(id.0 + 1),
        line: program.line,
        detail: format!("needs {}", program.tradeoffs[0].size),
        ..Node::default()
    });
    let regions = lanes(case).map(|Lane { name, detail, .. }| Node {
        name,
        detail,
        kind: NodeKind::Resource,
        line: case.regions_line,
        ..Node::default()
    });
    let (mut edges, mut edge_attributes) = (Vec::new(), Vec::new());
    for (from, program) in case.programs.entries() {
        for (region, tradeoff) in
            case.regions.entries().filter_map(|(region, &size)| Some((region, program.at(size)?)))
        {
            edges.push(Edge { from, to: node_of(case, region), kind: EdgeKind::Fits });
            edge_attributes.push(vec![("time", tradeoff.time.to_string())]);
        }
    }
    Graph {
        nodes: programs.chain(regions).collect(),
        edges,
        edge_attributes,
        edge_labels: vec!["", "", "fits"],
        ..Graph::default()
    }
}

pub fn timeline(cases: &[PartitionCase], index: usize, output: &str) -> Timeline {
    let case = &cases[index];
    let answer = read(case, index + 1, &case_rows(output, cases.len())[index]);
    let runs = &answer.runs;
    let mut bars: Vec<Bar> = runs.iter().map(|run| bar(case, run)).collect();
    for queue in in_sequence(runs).chunk_by(|&a, &b| runs[a].region == runs[b].region) {
        for (place, &run) in queue.iter().enumerate() {
            let before = place.checked_sub(1).map(|place| queue[place]);
            bars[run].cause =
                before.filter(|&before| runs[before].end == runs[run].start).map(|bar| bar as u32);
            bars[run].why = why(&runs[run], before.map(|before| &runs[before]), queue.len() - place - 1);
        }
    }
    for (run, violation) in violations(case, &case.solution().times, runs) {
        bars[run].fault = Some(violation.message);
    }
    // Where programs are left out, the next one is out of order through no fault of its own.
    if let Some(error) =
        answer.error.filter(|error| error.rule != "program-order" || runs.len() >= case.programs.len())
        && let Some(bar) = bars.iter_mut().find(|bar| bar.line == error.line)
    {
        bar.fault = Some(error.message);
    }
    let count = case.programs.len();
    let total: i128 = runs.iter().map(|run| i128::from(run.end)).sum();
    let mut timeline = Timeline {
        axis: Axis {
            label: "time",
            end: bars.iter().map(|bar| bar.end).fold(0.0, f64::max),
            whole: true,
            micros: 1e6,
        },
        lanes: lanes(case).collect(),
        bars,
        legend: vec![Legend { style: Style::Main, label: "running" }],
        facts: vec![
            Fact::new(
                "Average turnaround",
                if runs.len() == count { average(total, count) } else { "unknown".into() },
            ),
            Fact::new("Least possible", average(least_total(case.solution()), count)),
        ],
        tables: vec![table(case, runs)],
        ..Timeline::default()
    };
    timeline.mark_critical_path();
    timeline
}

fn bar(case: &PartitionCase, run: &Run) -> Bar {
    let size = case.regions[run.region];
    let detail = match case.programs[run.program].at(size) {
        Some(tradeoff) => {
            format!("takes {} from size {} on; this region has {size}", tradeoff.time, tradeoff.size)
        }
        None => format!("does not fit size {size}"),
    };
    Bar {
        task: run.program,
        lane: run.region.0,
        start: run.start as f64,
        end: run.end.max(run.start) as f64,
        line: Some(run.line),
        detail,
        ..Bar::default()
    }
}

/// `waiting` programs come after the run in its region.
fn why(run: &Run, before: Option<&Run>, waiting: usize) -> String {
    let (program, region, start) = (name(run.program.0 + 1), run.region.0 + 1, run.start);
    let reason = match before.map(|before| (before.program.0 + 1, before.end)) {
        None if start == 0 => format!("as the first in region {region}"),
        None => format!("although region {region} is free from 0"),
        Some((other, end)) if end == start => format!("when program {other} frees region {region}"),
        Some((_, end)) if end < start => format!("although region {region} is free from {end}"),
        Some((other, _)) => format!("while program {other} still holds region {region}"),
    };
    match waiting {
        0 => format!("{program} starts at {start}, {reason}; it is the last there, so it delays no other."),
        _ => format!(
            "{program} starts at {start}, {reason}; its time also delays {}.",
            counted(waiting, "other")
        ),
    }
}

fn table(case: &PartitionCase, runs: &[Run]) -> Table {
    let row = |(id, program): (TaskId, &Program)| {
        let fastest = case.solution().times.row(id).iter().flatten().min().copied().unwrap_or(0);
        let mut cells = vec![name(id.0 + 1), program.tradeoffs[0].size.to_string(), fastest.to_string()];
        cells.resize(6, String::new());
        TableRow { task: Some(id), cells }
    };
    let mut rows: Vec<TableRow> = case.programs.entries().map(row).collect();
    for run in runs {
        let cells =
            [i64::from(run.region.0) + 1, run.end - run.start, run.end].map(|value| value.to_string());
        rows[run.program.index()].cells[3..].clone_from_slice(&cells);
    }
    Table {
        title: "Programs",
        caption: "A program may take a slower region than its fastest, when that spares others a wait."
            .into(),
        columns: vec!["Program", "Needs size", "Fastest time", "Region", "Time", "Turnaround"],
        rows,
        compare_from: Some(3),
    }
}
