//! Longest waits, and links that form a cycle. Both become the model's back links.

use super::raw_model::RawModel;
use crate::graph::{Id, IdVec, TaskId, components};
use crate::model::{Durations, Link, LinkKind};
use crate::options::Settings;
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Scanner};

/// `links` has one for each dependency, and keeps those that are edges of the graph. `max_lags` has the longest wait
/// of each raw link, and `of_modes` the duration of each raw mode.
pub fn back_links(
    scanner: &mut Scanner<'_>,
    raw: &RawModel<'_>,
    links: &mut Vec<Link>,
    max_lags: &[Option<i64>],
    (durations, of_modes): (&Durations, &[i64]),
    options: &Settings,
) -> Parsed<Vec<Link>> {
    let mut longest = vec![None; links.len()];
    for (own, &max_lag) in raw.links.iter().zip(max_lags) {
        let link = links[own.dependency];
        if let Some((written, most)) = own.max_lag.as_ref().zip(max_lag).filter(|&(_, most)| most < link.lag)
        {
            let [most, least] = [most, link.lag].map(|time| durations.scale.show(time));
            let reason = format!("this longest wait of {most} is shorter than the link's lag of {least}");
            return Err(ParseError::infeasible(written.span, reason));
        }
        longest[own.dependency] = max_lag;
    }
    if options.no_wait || raw.side.no_wait {
        forbid_waits(scanner, raw, links, &mut longest)?;
    }
    let mut back = Vec::new();
    for (link, most) in links.iter().zip(longest).filter_map(|(link, most)| Some((link, most?))) {
        let last = link.from.max(link.to).index();
        if last >= raw.tasks.len() - raw.junctions {
            let message =
                format!("{} is no task, so its links have no longest wait", quote(&raw.tasks[last].name));
            return Err(ParseError::new(raw.tasks[last].span, message));
        }
        back.push(Link { lag: -most, ..link.reversed() });
    }
    if raw.side.allows_cycles && !raw.links.is_empty() {
        let mut shortest = durations.ticks.clone();
        raw.modes.iter().for_each(|mode| shortest[mode.task] = i64::MAX);
        raw.modes
            .iter()
            .zip(of_modes)
            .for_each(|(mode, &own)| shortest[mode.task] = shortest[mode.task].min(own));
        let mut may_be_longer = IdVec::filled(false, shortest.len());
        raw.modes
            .iter()
            .zip(of_modes)
            .for_each(|(mode, &own)| may_be_longer[mode.task] |= own > shortest[mode.task]);
        raw.side.pausing.iter().for_each(|&task| may_be_longer[task] = true);
        open_cycles(links, &mut back, &shortest, &may_be_longer);
    }
    Ok(back)
}

/// No link within a job allows more than its lag. Where no job has several tasks, no link at all does.
fn forbid_waits(
    scanner: &mut Scanner<'_>,
    raw: &RawModel<'_>,
    links: &[Link],
    longest: &mut [Option<i64>],
) -> Parsed<()> {
    let (job_of, span) = (super::goals::job_of_tasks(raw), raw.tasks[0].span);
    let (has_jobs, mut has_effect) = (job_of.iter().any(Option::is_some), false);
    for (link, longest) in links.iter().zip(longest) {
        if !has_jobs || job_of[link.from].is_some() && job_of[link.from] == job_of[link.to] {
            (*longest, has_effect) = (Some(link.lag), true);
        }
    }
    if has_jobs && !has_effect {
        let message = "\"no wait\" needs the order of each job's tasks, and these have no links between them";
        return Err(ParseError::new(span, message));
    } else if !has_effect {
        scanner.warn("no wait", span, || "the tasks have no links, so \"no wait\" has no effect".into());
    }
    Ok(())
}

/// Takes links out of cycles: first those that let a task start before the other, so that the graph keeps the
/// direction of time. What is left of a cycle has each task start later than the one before, which is an error later.
fn open_cycles(
    links: &mut Vec<Link>,
    back: &mut Vec<Link>,
    shortest: &IdVec<TaskId, i64>,
    may_be_longer: &IdVec<TaskId, bool>,
) {
    let offset = |link: &Link| {
        let end = |task: TaskId, is_finish: bool| if is_finish { shortest[task] } else { 0 };
        link.lag + end(link.from, link.kind.is_from_finish()) - end(link.to, link.kind.is_to_finish())
    };
    // A link to a finish allows an earlier start where the task takes longer.
    let may_overlap = |link: &Link| {
        link.kind.is_to_finish() && may_be_longer[link.to]
            || offset(link) <= 0 && (link.kind != LinkKind::FinishToStart || link.lag < 0)
    };
    // A task meets such a link to itself in every mode.
    links.retain(|link| link.from != link.to || offset(link) > 0 || link.kind == LinkKind::FinishToStart);
    let tiers: [&dyn Fn(&Link) -> bool; 3] =
        [&|link| offset(link) < 0, &|link| may_overlap(link) && link.from >= link.to, &may_overlap];
    for goes_back in tiers {
        let edges: Vec<(TaskId, TaskId)> = links.iter().map(|link| (link.from, link.to)).collect();
        let component = components(shortest.len(), &edges);
        let is_in_cycle = |link: &Link| component[link.from] == component[link.to];
        if !links.iter().any(is_in_cycle) {
            return;
        }
        links.retain(|link| {
            let is_back = is_in_cycle(link) && link.delay == 0 && goes_back(link);
            back.extend(is_back.then_some(*link));
            !is_back
        });
    }
}
