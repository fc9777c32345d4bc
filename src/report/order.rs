//! Finds what a better order than the tool's would save a build, and whether there is a way to get it.

use super::findings::Finding;
use super::prediction::{predict, replays};
use super::study::{Saving, Study};
use crate::graph::{TaskId, sorted_by};
use crate::model::time::Nanos;
use crate::model::{Build, BuildTool, Priority};
use crate::text::diagnostic::brief;

/// The commands that the advice moves at most.
const MAX_MOVED: usize = 3;

pub fn finding(study: &Study<'_>, build: &Build) -> Finding {
    let (tool, saves) = (build.tool.name(), study.length() - build.overhead - study.control.makespan);
    let about = |saves: Nanos| study.in_words(Saving { time: saves, is_estimate: true, ..Saving::default() });
    let text = if saves <= study.noise {
        format!("No other order than {tool}'s saved {}.", study.anything())
    } else if build.is_partial {
        "Whether a better order exists cannot be told without the whole graph.".into()
    } else {
        let way = match best_moves(study, build) {
            Some((moved, saves)) => {
                let names: Vec<_> = moved.iter().map(|&task| brief(study.model.tasks[task].shown_name())).collect();
                format!(
                    ". Where its own rule ties, ninja goes by the order of build.ninja: listing {} before the other build \
                    statements would save {}.",
                    names.join(", then "),
                    about(saves)
                )
            }
            None if build.generator.is_some() => {
                ", but ninja offers no way to set it, since build.ninja is generated.".into()
            }
            None if build.tool == BuildTool::Ninja => {
                ", but ninja offers no way to set it, and no move of a few build statements was found to help.".into()
            }
            None => format!(", but {tool} offers no way to set it."),
        };
        format!("A better order would save {}{way}", about(saves))
    };
    Finding::new("order", "A better order", text, Vec::new())
}

/// A few commands that are worth the first places in the manifest, and what that saves. Each is the one that waited
/// for a job and then had the latest end in sight.
fn best_moves(study: &Study<'_>, build: &Build) -> Option<(Vec<TaskId>, Nanos)> {
    let model = study.model;
    let is_handwritten = build.tool == BuildTool::Ninja && build.generator.is_none();
    (is_handwritten && !build.order.contains(&Priority::Recorded)).then_some(())?;
    let (mut moved, mut best) = (Vec::new(), None::<(Vec<TaskId>, Nanos)>);
    for _ in 0..MAX_MOVED {
        let starts = replays(build, model, &moved, |on| on(study.machines).starts);
        let has_waited = |task: TaskId| {
            let ends =
                model.dag.predecessors(task).iter().map(|&other| starts[other] + model.durations[other]);
            starts[task] > ends.max().unwrap_or(0) && !moved.contains(&task)
        };
        let waiting = model.tasks.ids().filter(|&task| has_waited(task));
        let Some(latest) = waiting.max_by_key(|&task| starts[task] + study.paths.tails_from_start[task])
        else {
            break;
        };
        moved.push(latest);
        let saves = study.length() - predict(build, model, study.machines, &moved);
        if saves > study.noise + best.as_ref().map_or(0, |best| best.1) {
            best = Some((sorted_by(&moved, &|task| task.0.into()), saves));
        }
    }
    best
}
