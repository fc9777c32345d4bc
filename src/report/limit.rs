//! Finds what limits a schedule most. That is the constraint which saves the most when it is lifted, unless the
//! schedule is nearly as short as its critical path.

use super::constraints::{Constraint, kinds, lift};
use super::findings::Finding;
use super::loads::{Load, Place};
use super::percent::percent;
use super::study::{Saving, Study};
use crate::graph::TaskId;
use crate::model::BuildTool;
use crate::model::time::Nanos;
use crate::text::counted;
use crate::text::diagnostic::brief;

/// The critical path counts as the limit if the makespan is within this many percent of it.
const NEAR_PERCENT: Nanos = 5;
/// The constraints that a sentence names at most.
const MAX_NAMED: usize = 4;

pub enum Limit<'a> {
    /// The objective is not the makespan, and its value is 0.
    Nothing,
    CriticalPath,
    /// The critical path, which starts at the release date of this task.
    Release(TaskId),
    /// Lifting any one of these saves the same, and no other saves more.
    Each(Vec<Constraint<'a>>, Saving),
    /// Lifting one saves nothing, and lifting all of these does.
    Together(Vec<Constraint<'a>>, Saving),
    /// Nothing that was tried stands out from the noise. This is the first suspect.
    Unclear(Constraint<'a>),
}

impl<'a> Limit<'a> {
    fn constraints(&self) -> &[Constraint<'a>] {
        match self {
            Self::Nothing | Self::CriticalPath | Self::Release(_) => &[],
            Self::Each(all, _) | Self::Together(all, _) => all,
            Self::Unclear(suspect) => std::slice::from_ref(suspect),
        }
    }

    pub fn code(&self) -> &'static str {
        match self.constraints().first() {
            None if matches!(self, Self::Nothing) => "nothing",
            None if matches!(self, Self::Release(_)) => "releases",
            None => "criticalPath",
            Some(Constraint::Machines | Constraint::Named(Load { place: Place::Machine(_), .. })) => {
                "machines"
            }
            Some(Constraint::Named(_)) => "resource",
            Some(Constraint::Kind(kind)) => kind.code,
        }
    }

    pub fn names(&self) -> Vec<String> {
        let name = |constraint: &Constraint<'_>| match (self, constraint) {
            (Self::Each(..) | Self::Together(..), Constraint::Named(load)) => Some(load.of.name.clone()),
            _ => None,
        };
        self.constraints().iter().filter_map(name).collect()
    }
}

/// `unlevelled` is a project's length with everybody free, which heeds its calendars.
pub fn find<'a>(study: &mut Study<'a>, loads: &[Load<'a>], unlevelled: Option<i64>) -> Limit<'a> {
    let (model, length) = (study.model, study.length() - study.build.map_or(0, |build| build.overhead));
    let path = model.scale.nanos(unlevelled.unwrap_or(study.paths.length));
    let mean_load =
        study.machine_count().map(|count| model.scale.nanos(model.total_work()) / Nanos::from(count));
    let fits_in_path = loads.iter().map(|load| load.time).chain(mean_load).all(|load| load <= path);
    let is_near = unlevelled.is_none() && 100 * length <= (100 + NEAR_PERCENT) * path;
    let named = loads.iter().map(|&load| Constraint::Named(load));
    let mut all: Vec<Constraint<'a>> = named.chain(mean_load.map(|_| Constraint::Machines)).collect();
    all.extend(kinds(model));
    let is_makespan = model.objective.is_makespan();
    if !is_makespan && length == 0 {
        return Limit::Nothing;
    } else if all.is_empty() || is_makespan && (length <= path || is_near && fits_in_path) {
        return critical_path(study);
    }
    let savings: Vec<Saving> = all.iter().map(|&one| lift(study, &[one])).collect();
    let best = savings.iter().copied().max_by_key(|saving| saving.time).unwrap_or_default();
    if best.time > 0 {
        let tied =
            all.iter().zip(&savings).filter(|(_, saving)| saving.time == best.time).map(|(&one, _)| one);
        // A machine is not to blame where its set-ups or breaks alone cost as much.
        let has_side = tied.clone().any(|one| one.is_side());
        return Limit::Each(tied.filter(|one| one.is_side() || !has_side).collect(), best);
    }
    let suspect = all[0];
    match fewest_together(study, all.clone()) {
        Some((needed, saving)) => Limit::Together(needed, saving),
        None if is_makespan && is_near => critical_path(study),
        // It is proven that lifting all of them saves nothing.
        None if !is_makespan && !lift(study, &all).is_estimate => critical_path(study),
        None => Limit::Unclear(suspect),
    }
}

/// A release date is the limit if the makespan is the objective, and no chain from time 0 is as long as the critical path.
fn critical_path<'a>(study: &Study<'_>) -> Limit<'a> {
    let (model, paths) = (study.model, &study.paths);
    if model.dates().is_some() && model.objective.is_makespan() {
        return model.held_by_date().map_or(Limit::CriticalPath, Limit::Release);
    }
    let starts_path = |&task: &TaskId| paths.is_critical(task);
    let is_released = |&task: &TaskId| model.side.window(task).earliest_start == paths.heads[task];
    let first =
        model.tasks.ids().filter(starts_path).filter(is_released).min_by_key(|&task| paths.heads[task]);
    first
        .filter(|&task| paths.heads[task] > 0 && model.objective.is_makespan())
        .map_or(Limit::CriticalPath, Limit::Release)
}

/// Constraints that save something together, and none of which can be left out. It lifts more and more of them, and
/// then puts back those that were not needed: the additive and the deletion filter of Guieu and Chinneck (1999).
fn fewest_together<'a>(
    study: &mut Study<'a>,
    mut lifted: Vec<Constraint<'a>>,
) -> Option<(Vec<Constraint<'a>>, Saving)> {
    let mut savings = (2..=lifted.len()).map(|count| (count, lift(study, &lifted[..count])));
    let (count, mut saving) = savings.find(|(_, saving)| saving.time > 0)?;
    lifted.truncate(count);
    for index in (0..count - 1).rev() {
        let others = [&lifted[..index], &lifted[index + 1..]].concat();
        let without = if others.len() > 1 { lift(study, &others) } else { break };
        if without.time > 0 {
            (lifted, saving) = (others, without);
        }
    }
    Some((lifted, saving))
}

/// `odds` follows the length, where durations are uncertain.
pub fn finding(study: &Study<'_>, limit: &Limit<'_>, odds: Option<&str>) -> Finding {
    let shortfall = study.model.shortfall().map(|shortfall| {
        format!("The recorded run {}. This report covers only the tasks that ran. ", shortfall.in_words())
    });
    let text =
        [shortfall.unwrap_or_default(), length(study, odds), cause(study, limit), certainty(study)].concat();
    let heading = if study.model.objective.is_makespan() { "How long it takes" } else { "How good it is" };
    Finding::new("limit", heading, text.trim_end().into(), Vec::new())
}

fn length(study: &Study<'_>, odds: Option<&str>) -> String {
    let (found, makespan) = (study.found, study.time(study.found.makespan));
    let machines = study.machine_count().map(|count| format!(" on {}", counted(count, "machine")));
    let machines = machines.unwrap_or_default();
    if let Some(build) = study.build {
        let machines = if machines.is_empty() { " on enough jobs" } else { &machines };
        let (tool, predicted) = (build.tool.name(), study.time(study.length()));
        let overhead = (build.overhead > study.noise).then(|| {
            format!(
                ", with {} of start-up and waits that the files do not explain",
                study.time(build.overhead)
            )
        });
        format!(
            "With {tool} it takes about {predicted}{machines}{}. The best schedule found takes {makespan}. ",
            overhead.unwrap_or_default()
        )
    } else if !study.model.objective.is_makespan() {
        let (name, [value, bound]) = (
            study.model.objective_name(),
            [found.value, found.bound].map(|own| study.model.format_value(own)),
        );
        let name = name.replace("late jobs", "number of late jobs");
        match found.bound >= found.value {
            true => format!("The {name} is {value}{machines}, and no schedule has less. "),
            false => format!(
                "The {name} is {value}{machines} in the best schedule found, and none has less than {bound}. "
            ),
        }
    } else if let Some(odds) = odds {
        format!("It takes {makespan}{machines} if every task takes as long as expected, but {odds}. ")
    } else if study.model.dates().is_some() {
        format!("It {}{machines}. ", study.finishing(found.makespan))
    } else if found.bound >= found.makespan {
        format!("It takes {makespan}{machines}, and no schedule is shorter. ")
    } else {
        format!(
            "It takes {makespan}{machines} in the best schedule found, and none takes less than {}. ",
            study.time(found.bound)
        )
    }
}

fn cause(study: &Study<'_>, limit: &Limit<'_>) -> String {
    let (model, makespan) = (study.model, study.predicted.unwrap_or(study.found.makespan));
    let (path, work) = (model.format_ticks(study.paths.length), model.format_ticks(model.total_work()));
    let is_makespan = model.objective.is_makespan();
    let against_path = if is_makespan && model.dates().is_none() {
        format!(" The critical path is only {path}.")
    } else {
        String::new()
    };
    let rest = |saving: &Saving| format!("would save {}.{against_path}", study.in_words(*saving));
    match limit {
        Limit::Nothing => String::new(),
        Limit::CriticalPath if !is_makespan => {
            "The tasks' own durations, links and dates set it: no machine or resource holds it up.".into()
        }
        &Limit::Release(task) => format!(
            "A release date limits it: {} cannot start before {}, and the longest chain from there takes {}.",
            brief(model.tasks[task].shown_name()),
            model.format_start(model.scale.nanos(study.paths.heads[task])),
            model.format_ticks(study.paths.tails_from_start[task])
        ),
        // Lags can make the path longer than all the work.
        Limit::CriticalPath if study.paths.length > model.total_work() => {
            format!(
                "The critical path limits it: the longest chain of dependencies takes {path}, with its lags."
            )
        }
        Limit::CriticalPath => format!(
            "The critical path limits it: the longest chain of dependencies takes {path}, of {work} of work in all."
        ),
        Limit::Each(all, saving) => match all[..] {
            [Constraint::Machines] => format!(
                "The machines limit it: {work} of work keep them busy {} of the time, and enough of them {}",
                percent(model.scale.nanos(model.total_work()) / Nanos::from(study.machines), makespan),
                rest(saving)
            ),
            [Constraint::Kind(kind)] => {
                let between = if kind.code == "delays" { " between machines" } else { "" };
                format!("{}{between} limit it: doing without them {}", listed(all), rest(saving))
            }
            [Constraint::Named(load)] => format!(
                "{} limits it most, at a load of {}: never waiting for {} {}",
                listed(all),
                load.share(study),
                all[0].name(),
                rest(saving)
            ),
            _ => format!("{} limit it equally: never waiting for one of them {}", listed(all), rest(saving)),
        },
        Limit::Together(all, saving) => format!(
            "{} limit it together: no single one saved {}, but waiting for none of them {}",
            listed(all),
            study.anything(),
            rest(saving)
        ),
        Limit::Unclear(_) => {
            format!(
                "No single cause of its {} stands out.{against_path}",
                if is_makespan { "length" } else { "value" }
            )
        }
    }
}

/// The start of a sentence, such as "Machine 3, crane and the delays".
pub fn listed(constraints: &[Constraint<'_>]) -> String {
    let mut names: Vec<String> = constraints.iter().take(MAX_NAMED).map(Constraint::name).collect();
    names.extend((constraints.len() > MAX_NAMED).then(|| counted(constraints.len() - MAX_NAMED, "other")));
    let last = names.pop().unwrap_or_default();
    let mut text = if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) };
    if !matches!(constraints, [Constraint::Named(Load { place: Place::Resource(_), .. }), ..]) {
        text[..1].make_ascii_uppercase();
    }
    text
}

fn certainty(study: &Study<'_>) -> String {
    if let Some(build) = study.build {
        let caveat = match build.tool {
            _ if !build.is_partial => "",
            BuildTool::Turborepo => {
                " The summary lacks dependencies, so they may be too small: add the dry run."
            }
            _ => " The files lack dependencies, so they may be too large.",
        };
        return format!(
            " Savings are estimates, for the order in which {} starts tasks.{caveat}",
            build.tool.name()
        );
    }
    let mut text = gain_of_search(study);
    if study.noise > 0 {
        text += &format!(
            " Savings are estimates, and those of up to {} are left out as the noise of the search.",
            study.amount(study.noise)
        );
    }
    text
}

/// A sentence, if searching the unchanged plan again found a better schedule.
pub fn gain_of_search(study: &Study<'_>) -> String {
    let gained = study.found.value - study.control.value;
    let verb = if study.model.objective.is_makespan() { "shorten" } else { "lower" };
    match gained > 0 {
        true => format!(
            " More search would {verb} it by {} or more, which no saving here counts.",
            study.amount(gained)
        ),
        false => String::new(),
    }
}
