//! The figures by which the dispatching rules rank tasks.

use super::setting::Setting;
use crate::graph::{Id, IdVec, TaskId};
use crate::model::Model;
use crate::options::Rule;
use crate::search::{exp, ln};

/// Stands for the due date of a task that has none.
pub const NO_DATE: i64 = 1 << 60;
/// ATC looks this many mean durations ahead.
const SLACK_SCALE: f64 = 2.0;
/// The same for set-ups, in mean set-ups.
const SETUP_SCALE: f64 = 0.5;

pub struct Priorities {
    rule: Rule,
    /// The least goes first. For ATC it is the latest start that meets the due date.
    pub ranks: IdVec<TaskId, i64>,
    pub apparent_cost: Option<ApparentCost>,
}

/// The index of the apparent tardiness cost (Vepsalainen and Morton, 1987), with the factor for set-ups of Lee,
/// Bhaskaran and Pinedo (1997): weight / duration · exp(−slack / (2 · mean duration)) · exp(−set-up / (0.5 · mean set-up)).
pub struct ApparentCost {
    log_ratios: IdVec<TaskId, f64>,
    per_slack: f64,
    per_setup: f64,
}

impl ApparentCost {
    fn new(model: &Model) -> Self {
        let mean = |total: i64| total.max(1) as f64 / model.tasks.len() as f64;
        let setups = model.tasks.ids().map(|task| model.side.setups.mean(task)).sum();
        Self {
            log_ratios: times_per_weight(model).iter().map(|&time| -ln(time.clamp(1e-30, 1e30))).collect(),
            per_slack: 1.0 / (SLACK_SCALE * mean(model.total_work())),
            per_setup: 1.0 / (SETUP_SCALE * mean(setups)),
        }
    }

    /// The logarithm of the index. The slack may be below 0.
    pub fn log_index(&self, task: TaskId, slack: i64, setup: i64) -> f64 {
        self.log_ratios[task] - slack.max(0) as f64 * self.per_slack - setup as f64 * self.per_setup
    }
}

impl Priorities {
    pub fn new(setting: &Setting<'_>, rule: Rule) -> Option<Self> {
        let model = setting.model;
        let falling = |figures: &IdVec<TaskId, i64>| figures.iter().map(|&own| -own).collect();
        let ranks = match rule {
            Rule::InputOrder => model.tasks.ids().map(|task| i64::from(task.0) + 1).collect(),
            Rule::ShortestFirst => model.durations.clone(),
            Rule::LongestFirst => falling(&model.durations),
            Rule::MostWorkRemaining => falling(&work_remaining(setting)?),
            Rule::Edd | Rule::Atc => due_dates(model, rule == Rule::Atc),
            // The bits of doubles that are not negative are in the order of their values.
            Rule::Wspt => times_per_weight(model).iter().map(|time| time.to_bits() as i64).collect(),
            _ => falling(&model.network().tails_from_start(&model.durations)),
        };
        Some(Self { rule, ranks, apparent_cost: (rule == Rule::Atc).then(|| ApparentCost::new(model)) })
    }

    /// What the task that goes first has.
    pub fn merit(&self) -> &'static str {
        match self.rule {
            Rule::InputOrder => "the first place in the input",
            Rule::ShortestFirst => "the shortest duration",
            Rule::LongestFirst => "the longest duration",
            Rule::MostWorkRemaining => "the most work in it and after it",
            Rule::Edd => "the earliest due date",
            Rule::Wspt => "the least duration for its weight",
            Rule::Atc => "the highest index by weight, duration, slack and set-up",
            _ => "the longest path to the end",
        }
    }

    /// A task's figure for people. `urgency` is the logarithm of its index, for ATC.
    pub fn show(&self, model: &Model, task: TaskId, urgency: f64) -> String {
        let (rank, tick) = (self.ranks[task], model.scale.value(1));
        let three_decimals = |figure: f64| match figure {
            ..0.0005 => "under 0.001".into(),
            f64::INFINITY => "no weight".into(),
            _ => ((figure * 1e3).round() / 1e3).to_string(),
        };
        match self.rule {
            Rule::InputOrder => rank.to_string(),
            Rule::Edd if rank == NO_DATE => "none".into(),
            Rule::Edd => model.format_ticks(rank),
            Rule::Wspt => three_decimals(f64::from_bits(rank as u64) * tick),
            Rule::Atc => three_decimals(exp(urgency) / tick),
            _ => model.format_ticks(rank.abs()),
        }
    }
}

/// For each task, the earliest due date or deadline of itself, its jobs and all that follows it. With `as_starts` the
/// work up to there is taken off, which gives the latest start that meets them.
pub fn due_dates(model: &Model, as_starts: bool) -> IdVec<TaskId, i64> {
    let durations = &model.durations;
    let deadline = |task: TaskId| {
        let window = model.side.window(task);
        let by_start = window.latest_start.map(|start| start + durations[task]);
        window.latest_end.unwrap_or(NO_DATE).min(by_start.unwrap_or(NO_DATE))
    };
    let mut dates: IdVec<TaskId, i64> = model.tasks.ids().map(deadline).collect();
    for job in &model.side.jobs {
        job.tasks.iter().for_each(|&task| dates[task] = dates[task].min(job.due.unwrap_or(NO_DATE)));
    }
    model.tasks.ids().filter(|_| as_starts).for_each(|task| dates[task] -= durations[task]);
    for &task in model.dag.order().iter().rev() {
        for link in model.network().links_into(task) {
            let work = if as_starts { link.offset(durations[link.from], durations[task]) } else { 0 };
            dates[link.from] = dates[link.from].min(dates[task] - work);
        }
    }
    dates
}

/// Each task's duration divided by the weight of its jobs. One that is in none has the greatest weight that follows it.
fn times_per_weight(model: &Model) -> IdVec<TaskId, f64> {
    let mut weights: IdVec<TaskId, i64> = IdVec::filled(0, model.tasks.len());
    for job in &model.side.jobs {
        job.tasks.iter().for_each(|&task| weights[task] += job.weight);
    }
    for &task in model.dag.order().iter().rev() {
        if weights[task] == 0 {
            weights[task] = model.dag.successors(task).iter().map(|&next| weights[next]).max().unwrap_or(0);
        }
    }
    let ratio = |(task, &weight): (TaskId, &i64)| match weight {
        0 => f64::INFINITY,
        _ => model.durations[task] as f64 * model.objective.job_parts as f64 / weight as f64,
    };
    weights.entries().map(ratio).collect()
}

/// Each task's duration with those of all that depend on it, directly or not. The transitive closure is found for
/// 64 tasks at a time, in O(tasks / 64 · (tasks + dependencies)).
fn work_remaining(setting: &Setting<'_>) -> Option<IdVec<TaskId, i64>> {
    let (dag, durations) = (&setting.model.dag, &setting.model.durations);
    if dag.order().iter().all(|&task| dag.successors(task).len() <= 1) {
        return Some(dag.tails_from_start(|task| durations[task]));
    }
    let (count, mut totals) = (durations.len(), IdVec::filled(0, durations.len()));
    setting.spend(count.div_ceil(64).saturating_mul(4 * count + setting.model.dependency_count()))?;
    for first in (0..count).step_by(64) {
        // For each byte of a set, the work of each of its values.
        let mut sums = vec![[0; 256]; 8];
        for (byte, value) in (0..8).flat_map(|byte| (1..256_usize).map(move |value| (byte, value))) {
            let lowest =
                durations.get(first + 8 * byte + value.trailing_zeros() as usize).copied().unwrap_or(0);
            sums[byte][value] = sums[byte][value & (value - 1)] + lowest;
        }
        let mut sets: IdVec<TaskId, u64> = IdVec::filled(0, count);
        for &task in dag.order().iter().rev() {
            let own = task.index().checked_sub(first).filter(|&bit| bit < 64).map_or(0, |bit| 1 << bit);
            sets[task] = dag.successors(task).iter().fold(own, |set, &next| set | sets[next]);
            totals[task] += sets[task]
                .to_le_bytes()
                .iter()
                .zip(&sums)
                .map(|(&value, sums)| sums[value as usize])
                .sum::<i64>();
        }
    }
    Some(totals)
}
