//! For the page: tells a second run of a build from other inputs, and draws the earlier run beside it.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::Session;
use crate::graph::{Id, TaskId};
use crate::model::Model;
use crate::problems::{Problem, Settings};
use crate::view::{Node, Timeline};

/// The earlier run's chart, in the terms of the session's own graph.
#[derive(Serialize, tsify::Tsify)]
pub struct EarlierRun {
    timeline: Timeline,
    /// The tasks that only it has. Their numbers follow those of the graph's nodes.
    gone: Vec<Node>,
}

fn by_name(model: &Model) -> FxHashMap<&str, TaskId> {
    model.tasks.entries().map(|(id, task)| (task.shown_name(), id)).collect()
}

/// Two runs of one build share half of the smaller's tasks, and some of those took another time.
pub fn is_other_run(earlier: &str, later: &str) -> Option<bool> {
    let open = |input| Session::open(Problem::Plan, input, &Settings::default()).ok();
    let (earlier, later) = (open(earlier)?, open(later)?);
    let (earlier, later) = (earlier.instance.recorded_model()?, later.instance.recorded_model()?);
    let (known, time) = (by_name(earlier), |model: &Model, task| model.scale.nanos(model.durations[task]));
    let differs =
        |task: TaskId| Some(time(earlier, *known.get(later.tasks[task].shown_name())?) != time(later, task));
    let shared: Vec<bool> = later.tasks.ids().filter_map(differs).collect();
    Some(2 * shared.len() >= known.len().min(later.tasks.len()) && shared.contains(&true))
}

impl Session {
    pub fn earlier_run(&self) -> Option<EarlierRun> {
        let (instance, own) = (self.earlier.as_ref()?, self.instance.recorded_model()?);
        instance.check_timeline_size(0).ok()?;
        let (earlier, mut timeline) = (instance.recorded_model()?, instance.recorded_run()?);
        let (tasks, mut gone) = (by_name(own), Vec::new());
        for bar in &mut timeline.bars {
            let name = earlier.tasks[bar.task].shown_name();
            let known = tasks.get(name).copied();
            bar.group = known.and_then(|task| own.group_of[task].first().copied());
            bar.task = known.unwrap_or_else(|| {
                let detail = "only in the earlier run".into();
                gone.push(Node { name: name.into(), detail, line: 1, ..Node::default() });
                TaskId::new(own.tasks.len() + gone.len() - 1)
            });
        }
        timeline.groups.clone_from(&own.groups);
        Some(EarlierRun { timeline, gone })
    }
}
