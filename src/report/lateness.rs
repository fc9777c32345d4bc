//! Says which jobs are late and by how much, and finds the changes that would put them on time.

use super::findings::{Adjustment, Change, Finding, Remark};
use super::loads::Load;
use super::machines::enlarged;
use super::project::deadline_of;
use super::study::Study;
use crate::graph::{Grouped, TaskId, sorted_by};
use crate::model::date_time::spoken_day;
use crate::model::{Job, Link, Model, Schedule, WhatIf};
use crate::text::counted;
use crate::text::diagnostic::brief;

/// The jobs that a sentence names, and the loads and jobs for which changes are tried.
const MAX_NAMED: usize = 3;
/// How many models this finding schedules at most.
pub const TRIALS: usize = 4 * MAX_NAMED + 1;
const LISTED_CHANGES: usize = 6;

/// The late jobs with their tardiness, those that weigh most first.
pub fn late_jobs<'a>(model: &'a Model, schedule: &Schedule) -> Vec<(&'a Job, i64)> {
    let all = model.side.jobs.iter().map(|job| (job, job.tardiness(job.end(schedule))));
    let late: Vec<_> = all.filter(|own| own.1 > 0).collect();
    sorted_by(&late, &|(job, late)| -late.saturating_mul(job.weight))
}

/// Such as "a, b, c and 2 others".
pub fn listed(names: Vec<String>) -> String {
    let more = (names.len() > MAX_NAMED).then(|| counted(names.len() - MAX_NAMED, "other"));
    let mut names: Vec<String> = names.into_iter().take(MAX_NAMED).chain(more).collect();
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}

pub fn finding(study: &mut Study<'_>, loads: &[Load<'_>], turns: &[Link]) -> Option<Finding> {
    let (model, given) = (study.model, study.given);
    let margins = model.side.jobs.iter().filter_map(|job| Some((job, job.due? - job.end(given))));
    let ((tightest, spare), dated) = (margins.clone().min_by_key(|own| own.1)?, margins.count());
    let (late, is_project) = (late_jobs(model, given), model.is_project());
    let [heading, noun, is_late, is_not] = if is_project {
        ["Deadlines", "deadline", "missed", "met"]
    } else {
        ["Due dates", "job", "late", "on time"]
    };
    let between = |from: i64, to: i64| model.format_between(model.scale.nanos(from), model.scale.nanos(to));
    let by = |&(job, late): &(&Job, i64)| between(job.end(given) - late, job.end(given));
    let row = |own @ &(job, _): &(&Job, i64)| {
        let end = model.format_moment(model.scale.nanos(job.end(given)));
        let detail = format!("due {}, ends {end}", spoken_day(deadline_of(model, job)?));
        Some(Remark::new(&job.name, detail, by(own) + " late"))
    };
    let rows: Vec<Remark> = late.iter().take(LISTED_CHANGES).filter_map(row).collect();
    let finding = |text, changes| Some(Finding { rows, ..Finding::new("late", heading, text, changes) });
    if late.is_empty() {
        let end = tightest.end(given);
        let spare = if spare > 0 { between(end, end + spare) } else { "no time".into() };
        let text = format!(
            "Every {noun} is {is_not}. The tightest is {}, with {spare} to spare.",
            brief(&tightest.name)
        );
        return finding(text, Vec::new());
    }
    let verb = if late.len() == 1 { "is" } else { "are" };
    let text = format!(
        "{} of {} {verb} {is_late}: {}.",
        late.len(),
        counted(dated, noun),
        listed(late.iter().map(|own| format!("{} by {}", brief(&own.0.name), by(own))).collect())
    );
    if !study.objective.counts_due_dates() {
        let advice = format!(
            " The objective is the {}, which takes no notice of {}; tardiness does.",
            if is_project && model.objective.is_makespan() { "finish" } else { model.objective_name() },
            heading.to_ascii_lowercase()
        );
        return finding(text + &advice, Vec::new());
    }
    let mut tried = try_changes(study, loads, turns, &late);
    let any_helps = tried.iter().any(|trial| trial.rescued > 0 && !trial.moves_date);
    // A project's savings are those of its finish, which says nothing here.
    tried.retain(|trial| match is_project {
        true => trial.left < late.len(),
        false => trial.change.saves > 0.0 && (trial.rescued > 0 || !any_helps),
    });
    // A due date is the last thing to give up.
    let by_saving = sorted_by(&Vec::from_iter(&tried), &|own| -(own.change.saves.to_bits() as i64));
    let ranked = sorted_by(&by_saving, &|own| 2 * own.left as i64 + i64::from(own.moves_date));
    let advice = match ranked.first() {
        Some(best) if best.left == 0 => format!(" With {}, every {noun} would be {is_not}.", best.words),
        Some(best) if best.left < late.len() => format!(
            " No change that was tried {}. With {}, {} would still be {is_late}.",
            if is_project { "meets all" } else { "puts all on time" },
            best.words,
            best.left
        ),
        _ => format!(" No change that was tried leaves fewer {noun}s {is_late}."),
    };
    finding(text + &advice, ranked.iter().take(LISTED_CHANGES).map(|trial| trial.change.clone()).collect())
}

struct Trial {
    change: Change,
    /// It follows "With".
    words: String,
    moves_date: bool,
    /// How many of the late jobs are on time with it, and how many jobs are late.
    rescued: usize,
    left: usize,
}

/// The two longest tasks on the chain that leads to a job's end, along links and `turns`.
fn longest_before(study: &Study<'_>, job: &Job, turns: &[Link]) -> Vec<TaskId> {
    let (model, given, mut chain) = (study.model, study.given, Vec::new());
    let links = model.network().all_links().chain(turns.iter().copied());
    let links = Grouped::new(model.tasks.len(), links.map(|link| (link.to, link)));
    let mut next = job.tasks.iter().copied().max_by_key(|&task| given.ends[task]);
    // Leads can make the links and the turns go round in a circle.
    while let Some(task) = next.filter(|_| chain.len() < model.tasks.len()) {
        chain.push(task);
        next = links[task].iter().min_by_key(|link| link.slack(given)).map(|link| link.from);
    }
    sorted_by(&chain[1..], &|task| -given.modes[task].duration).into_iter().take(2).collect()
}

fn try_changes(
    study: &mut Study<'_>,
    loads: &[Load<'_>],
    turns: &[Link],
    late: &[(&Job, i64)],
) -> Vec<Trial> {
    let (model, given) = (study.model, study.given);
    let is_project = model.is_project();
    let mut wanted: Vec<(Adjustment, String)> = Vec::new();
    wanted.extend(
        study.machine_count().map(|count| (Adjustment::Machines(count + 1), counted(count + 1, "machine"))),
    );
    wanted.extend(loads.iter().take(MAX_NAMED).map(|&load| enlarged(model, load)));
    for &(job, ticks) in late.iter().take(MAX_NAMED) {
        let (name, shown) = (|| job.name.clone(), brief(&job.name));
        let release = job.tasks.iter().map(|&task| model.side.window(task).earliest_start).max().unwrap_or(0);
        // Flow time counts from the release, so an earlier one changes what is measured.
        if release > 0 && model.objective.flow_time == 0 && !is_project && model.dates().is_none() {
            let what_if = WhatIf::EarlierRelease { job: name(), by: model.scale.show(release) };
            wanted.push((
                Adjustment::WhatIf(what_if),
                format!("{shown} released {} earlier", model.format_ticks(release)),
            ));
        }
        let own = job.tasks.iter().copied().max_by_key(|&task| given.modes[task].duration);
        let before = if is_project { longest_before(study, job, turns) } else { Vec::new() };
        for longest in own.into_iter().chain(before).filter(|&task| given.modes[task].duration > 0) {
            let task = model.tasks[longest].shown_name();
            let what_if = WhatIf::FasterTask { task: task.into() };
            wanted.push((Adjustment::WhatIf(what_if), format!("{} at twice the speed", brief(task))));
        }
        if is_project || model.dates().is_some() {
            continue;
        }
        let what_if = WhatIf::LaterDue { job: name(), by: model.scale.show(ticks) };
        wanted
            .push((Adjustment::WhatIf(what_if), format!("{shown} due {} later", model.format_ticks(ticks))));
    }
    let mut trials: Vec<Trial> = Vec::new();
    for (adjustment, words) in wanted {
        let is_new = trials.iter().all(|trial| trial.words != words);
        let Some((changed, machines)) = study.adjusted(&adjustment).filter(|_| is_new) else { continue };
        let (outcome, Some(schedule)) = study.solve(&changed, machines) else { continue };
        let is_late = |job: &Job, schedule: &Schedule| job.tardiness(job.end(schedule)) > 0;
        let pairs = model.side.jobs.iter().zip(&changed.side.jobs);
        let rescued = pairs.filter(|(old, new)| is_late(old, given) && !is_late(new, &schedule));
        let rescued: Vec<String> = rescued.map(|(job, _)| brief(&job.name).into()).collect();
        let (count, left) = (rescued.len(), late_jobs(&changed, &schedule).len());
        let detail = match (count, left) {
            _ if is_project => study.finishing(outcome.makespan),
            (_, 0) => "all on time".into(),
            (0, _) => format!("{left} late"),
            _ => format!("{} on time; {left} late", listed(rescued)),
        };
        let moves_date = matches!(adjustment, Adjustment::WhatIf(WhatIf::LaterDue { .. }));
        let saving = study.saving_of(outcome);
        study.known.push((adjustment.clone(), saving));
        let mut change = study.change(adjustment, words.clone(), detail, saving);
        if is_project {
            change.effect = if left == 0 { "all met".into() } else { format!("{left} still missed") };
        }
        trials.push(Trial { change, words, moves_date, rescued: count, left });
    }
    trials
}
