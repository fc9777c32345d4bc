//! Asks what the next INSTALL or REMOVE does.

use super::instance::{Action, Script};
use crate::graph::{IdVec, TaskId};
use crate::text::diagnostic::brief;
use crate::view::{Guess, MAX_CHOICES, Question, Timeline};

/// `timeline` is that of the whole script.
pub fn question(script: &Script, mut timeline: Timeline, index: usize) -> Option<Question> {
    let changes = script
        .commands
        .iter()
        .enumerate()
        .filter(|(_, command)| matches!(command.action, Action::Install(_) | Action::Remove(_)));
    let (count, (step, command)) = (changes.clone().count(), changes.clone().nth(index)?);
    let installed_after = |step: f64| {
        let mut is_installed = IdVec::filled(false, script.names.len());
        timeline
            .bars
            .iter()
            .filter(|bar| (bar.start..bar.end).contains(&step))
            .for_each(|bar| is_installed[bar.task] = true);
        is_installed
    };
    let (now, installs) = (step as f64, matches!(command.action, Action::Install(_)));
    let (before, after): (IdVec<TaskId, bool>, IdVec<TaskId, bool>) =
        (installed_after(now - 1.0), installed_after(now));
    let choice = |component: TaskId| {
        let (label, is_right) =
            (brief(&script.names[component]).to_string(), before[component] != after[component]);
        let correction = match (is_right, installs, before[component]) {
            (true, true, _) => "gets installed.",
            (true, false, _) => "gets removed.",
            (false, true, true) => "is installed already.",
            (false, true, false) => "is neither asked for nor needed.",
            (false, false, true) => "stays.",
            (false, false, false) => "is not installed.",
        };
        Guess { correction: format!("{label} {correction}"), label, is_right }
    };
    let offered = script.names.ids().filter(|&id| (id.0 as usize) < MAX_CHOICES || before[id] != after[id]);
    let (choices, why) = (offered.map(choice).collect(), std::mem::take(&mut timeline.steps[step].note));

    timeline.steps.truncate(step + 1);
    timeline.steps[step].tasks.clear();
    timeline.bars.retain(|bar| bar.start < now);
    for bar in &mut timeline.bars {
        (bar.end, bar.cause, bar.why, bar.detail) = (bar.end.min(now), None, String::new(), String::new());
    }
    // Lanes are in the order of first installation, so an empty one would name what comes next.
    timeline.lanes.truncate(timeline.bars.iter().map(|bar| bar.lane as usize + 1).max().unwrap_or(0));
    (timeline.axis.end, timeline.critical, timeline.facts) = (now + 1.0, Vec::new(), Vec::new());
    let prompt = format!(
        "Which components does {} {}, if any?",
        brief(command.text.trim()),
        if installs { "install" } else { "remove" }
    );
    Some(Question { count, prompt, is_multiple: true, choices, why, timeline })
}
