//! Writes a schedule in the Chrome trace event format, which Perfetto opens.

use serde::{Serialize, Serializer};

use crate::graph::Id;
use crate::view::{Graph, Timeline};

const PROCESS: u32 = 1;
/// Up to here, about 13 days, floating-point error stays well below a nanosecond.
const MAX_EXACT_NANOS: f64 = (1_u64 << 50) as f64;

#[derive(Serialize)]
#[serde(tag = "ph")]
enum Event<'a> {
    #[serde(rename = "M")]
    LaneName { name: &'static str, pid: u32, tid: u32, args: Name<'a> },
    #[serde(rename = "X")]
    Slice { name: &'a str, pid: u32, tid: u32, ts: f64, dur: f64, args: Reason<'a> },
    #[serde(rename = "i")]
    Instant { name: &'a str, pid: u32, s: &'static str, ts: f64 },
    #[serde(rename = "C")]
    Counter { name: &'a str, pid: u32, ts: f64, args: Load },
}

#[derive(Serialize)]
struct Load {
    used: f64,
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

/// Each resource is a counter, each lane a thread, and each due date an instant. Threads count from 1, since
/// Perfetto takes thread 0 for the idle task.
pub fn write(graph: &Graph, timeline: &Timeline) -> String {
    let with_breaks = timeline.lanes.iter().filter(|lane| !lane.breaks.is_empty());
    let break_threads: Vec<_> = (timeline.lanes.len() as u32 + 1..)
        .zip(with_breaks)
        .map(|(tid, lane)| (tid, lane, format!("{}: breaks", lane.name)))
        .collect();
    let lanes = (1..).zip(&timeline.lanes);
    let lanes = lanes.map(|(tid, lane)| Event::LaneName {
        name: "thread_name",
        pid: PROCESS,
        tid,
        args: Name { name: &lane.name },
    });
    let slice = |name, tid, (start, end): (f64, f64), args| {
        let [start, end] = [start, end].map(|time| time * timeline.axis.micros);
        // The format counts in microseconds, and keeps nanoseconds as fractions.
        let steps_per_micro = if end * 1e3 <= MAX_EXACT_NANOS { 1e3 } else { 1.0 };
        let [start, end] = [start, end].map(|micros| (micros * steps_per_micro).round());
        Event::Slice {
            name,
            pid: PROCESS,
            tid,
            ts: start / steps_per_micro,
            dur: (end - start) / steps_per_micro,
            args,
        }
    };
    let slices = timeline.bars.iter().flat_map(|bar| {
        let (name, tid) = (graph.nodes[bar.task.index()].exported_name(), bar.lane + 1);
        let setup = bar.setup.map(|setup| {
            slice("set-up", tid, (bar.start - setup, bar.start), Reason { why: "", detail: name })
        });
        setup.into_iter().chain([slice(
            name,
            tid,
            (bar.start, bar.end),
            Reason { why: &bar.why, detail: &bar.detail },
        )])
    });
    // Slices of one thread must nest, and a set-up may reach into a break. So breaks have threads of their own.
    let breaks = break_threads.iter().flat_map(|(tid, lane, name)| {
        let title = Event::LaneName { name: "thread_name", pid: PROCESS, tid: *tid, args: Name { name } };
        [title]
            .into_iter()
            .chain(lane.breaks.iter().map(|&span| slice("break", *tid, span, Reason { why: "", detail: "" })))
    });
    let markers = timeline.markers.iter().map(|marker| Event::Instant {
        name: &marker.label,
        pid: PROCESS,
        s: "p",
        ts: (marker.time * timeline.axis.micros).round(),
    });
    let counters = timeline.resources.iter().flat_map(|resource| {
        resource.times.iter().zip(&resource.loads).map(|(time, &used)| {
            let ts = (time * timeline.axis.micros * 1e3).round() / 1e3;
            Event::Counter { name: &resource.name, pid: PROCESS, ts, args: Load { used } }
        })
    });
    // Written an event at a time, since a list of them all would take as much memory as the text.
    let mut trace = Vec::from(*b"{\"traceEvents\":");
    // Writing into memory cannot fail.
    let _ = serde_json::Serializer::new(&mut trace)
        .collect_seq(lanes.chain(slices).chain(breaks).chain(markers).chain(counters));
    trace.extend(b"}\n");
    String::from_utf8(trace).unwrap_or_default()
}
