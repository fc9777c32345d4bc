//! The schedule in the Chrome trace event format, which Perfetto opens.

use serde::Serialize;

use crate::graph::Id;
use crate::view::{Graph, Timeline};

const PROCESS: u32 = 1;

#[derive(Serialize)]
#[serde(tag = "ph")]
enum Event<'a> {
    #[serde(rename = "M")]
    LaneName { name: &'static str, pid: u32, tid: u32, args: Name<'a> },
    #[serde(rename = "X")]
    Slice { name: &'a str, pid: u32, tid: u32, ts: f64, dur: f64, args: Reason<'a> },
}

#[derive(Serialize)]
struct Name<'a> {
    name: &'a str,
}

#[derive(Serialize)]
struct Reason<'a> {
    why: &'a str,
    detail: &'a str,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Trace<'a> {
    trace_events: Vec<Event<'a>>,
}

/// Each lane is a thread. Threads count from 1, since Perfetto takes thread 0 for the idle task.
pub fn write(graph: &Graph, timeline: &Timeline) -> String {
    let lanes = (1..).zip(&timeline.lanes);
    let lanes = lanes.map(|(tid, lane)| Event::LaneName {
        name: "thread_name",
        pid: PROCESS,
        tid,
        args: Name { name: &lane.name },
    });
    let micros = timeline.axis.micros;
    let slices = timeline.bars.iter().map(|bar| Event::Slice {
        name: &graph.nodes[bar.task.index()].name,
        pid: PROCESS,
        tid: bar.lane + 1,
        ts: (bar.start * micros).round(),
        dur: (bar.end * micros).round() - (bar.start * micros).round(),
        args: Reason { why: &bar.why, detail: &bar.detail },
    });
    serde_json::to_string(&Trace { trace_events: lanes.chain(slices).collect() }).unwrap_or_default() + "\n"
}
