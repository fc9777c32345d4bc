//! Draws the run that the input records. Its tasks take the first free lane, since few tools name their workers.

use super::super::listing::{Run, first_free_lanes};
use super::axis;
use crate::graph::{IdVec, MachineId};
use crate::model::Model;
use crate::model::time::Nanos;
use crate::text::diagnostic::brief;
use crate::view::{Bar, Lane, Legend, Style, Timeline};

pub fn recorded_run(model: &Model) -> Option<Timeline> {
    let starts = &model.recorded.as_ref().filter(|run| !run.starts.is_empty())?.starts;
    let run = |&(task, start)| Run {
        task,
        machine: MachineId(0),
        variant: Default::default(),
        member: None,
        start,
        end: start + model.scale.nanos(model.durations[task]),
        line: 0,
    };
    let runs: Vec<Run> = starts.iter().map(run).collect();
    let mut run_of = IdVec::filled(None, model.tasks.len());
    (0..).zip(&runs).for_each(|(index, run): (u32, _)| run_of[run.task] = Some(index));
    let bar = |(run, lane): (&Run, u32)| {
        let allowed = model.network().links_into(run.task).filter_map(|link| {
            let offset = link.offset(model.durations[link.from], model.durations[link.to]);
            run_of[link.from].map(|other| (runs[other as usize].start + model.scale.nanos(offset), other))
        });
        let (ready, cause) = allowed.max().unzip();
        let ready: Nanos = ready.unwrap_or(0).clamp(0, run.start);
        let name = |run: &Run| brief(model.tasks[run.task].shown_name());
        let reason =
            cause.map_or("the run began".into(), |cause| format!("{} let it", name(&runs[cause as usize])));
        Bar {
            task: run.task,
            lane,
            start: model.scale.value_of(run.start),
            end: model.scale.value_of(run.end),
            ready: model.scale.value_of(ready),
            why: format!(
                "In the recorded run, {} started {} after {reason}.",
                name(run),
                model.format_time(run.start - ready)
            ),
            cause,
            group: model.group_of[run.task].first().copied(),
            ..Bar::default()
        }
    };
    let bars: Vec<Bar> = runs.iter().zip(first_free_lanes(model, &runs)).map(bar).collect();
    let lane = |index: u32| Lane { name: format!("Machine {}", index + 1), ..Lane::default() };
    let mut timeline = Timeline {
        axis: axis(model, &bars),
        lanes: (0..=bars.iter().map(|bar| bar.lane).max()?).map(lane).collect(),
        bars,
        groups: model.groups.clone(),
        legend: vec![Legend { style: Style::Main, label: "running" }],
        ..Timeline::default()
    };
    timeline.mark_critical_path();
    Some(timeline)
}
