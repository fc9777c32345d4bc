//! The checker: accepts every optimal schedule, and names the misreading behind a wrong one.

use super::instance::{PartitionCase, Program};
use super::output::{CaseOutput, Run, hundredths, name, read, sections};
use super::solve::{Solution, Times, solve};
use super::write::average;
use crate::graph::{Id, sorted_with};
use crate::problems::{CaseVerdict, CheckResult, Violation, numbered};

const WRONG_SIDE: &str =
    "the wrong side of a size threshold: a region of exactly size s_i should fit, and run the program in t_i";
const LEAST_TIME: &str = "taking the least time that fits: a program's time is that of the largest size that fits, even if it is longer";

/// A program's time in a region of some size, if it fits.
type Timing = fn(&Program, i64) -> Option<i64>;

/// Each name completes "The output matches …". Programs differ in details, so a misreading has several forms.
const MISREADINGS: [(&str, Timing); 5] = [
    // A region must be strictly larger than every threshold.
    (WRONG_SIDE, |program, size| Some(program.at(size - 1)?.time)),
    // It must be strictly larger than every threshold but the first.
    (WRONG_SIDE, |program, size| Some(program.at(size - 1).or(program.at(size))?.time)),
    // It must be strictly larger than the first threshold only.
    (WRONG_SIDE, |program, size| program.at(size - 1).and(program.at(size)).map(|tradeoff| tradeoff.time)),
    // A size between two thresholds takes the upper one's time.
    (WRONG_SIDE, |program, size| {
        let below = program.at(size)?;
        Some(program.tradeoffs.iter().find(|tradeoff| tradeoff.size >= size).unwrap_or(&below).time)
    }),
    (LEAST_TIME, |program, size| {
        program
            .tradeoffs
            .iter()
            .take_while(|tradeoff| tradeoff.size <= size)
            .map(|tradeoff| tradeoff.time)
            .min()
    }),
];

pub fn check(cases: &[PartitionCase], output: &str) -> CheckResult {
    numbered::check(sections(output), cases.len(), |index, rows| {
        check_case(&cases[index], read(&cases[index], index + 1, rows))
    })
}

fn check_case(case: &PartitionCase, mut answer: CaseOutput<'_>) -> CaseVerdict {
    if let Some(error) = answer.error.take() {
        return CaseVerdict::reject(error);
    }
    let verdict = judge(case, case.solution(), &answer);
    if verdict.accepted {
        return verdict;
    }
    let is_right_under = |timing: &Timing| {
        let times = case.times(timing);
        let is_solvable = times.rows().all(|row| row.iter().any(Option::is_some));
        times != case.solution().times
            && is_solvable
            && violations(case, &times, &answer.runs).is_empty()
            && judge(case, &solve(times), &answer).accepted
    };
    verdict.matching(MISREADINGS.iter().filter(|(_, timing)| is_right_under(timing)).map(|&(name, _)| name))
}

/// The verdict on an answer that has a run for each program, under the solution's times.
fn judge(case: &PartitionCase, solution: &Solution, answer: &CaseOutput<'_>) -> CaseVerdict {
    if let Some((_, violation)) =
        violations(case, &solution.times, &answer.runs).into_iter().min_by_key(|&(run, _)| run)
    {
        return CaseVerdict::reject(violation);
    }
    let count = answer.runs.len();
    let total: i128 = answer.runs.iter().map(|run| i128::from(run.end)).sum();
    let (printed, line) = answer.average.unwrap_or_default();
    // Within half a hundredth, so that on an exact tie both neighbours pass.
    let is_near = |value: i64| 2 * (i128::from(value) * count as i128 - 100 * total).abs() <= count as i128;
    if !hundredths(printed).is_some_and(is_near) && printed != average(total, count) {
        let message = format!("the schedule's average is {}, not {printed}", average(total, count));
        return CaseVerdict::reject(Violation::new("wrong-average", line, message));
    }
    let (mean, least) = (total as f64 / count as f64, least_total(solution));
    if total == least {
        return CaseVerdict::accept(mean);
    }
    let message = format!(
        "the schedule is valid, but its turnaround times add up to {total} (average {printed}); \
        the least is {least} (average {})",
        average(least, count)
    );
    CaseVerdict { objective: Some(mean), ..CaseVerdict::reject(Violation::new("not-optimal", line, message)) }
}

/// A lower bound on the total turnaround time by weak duality of the assignment problem, in O(programs · slots).
///
/// For any slot prices of 0 or more, take each program's least cost plus price over all slots, sum these,
/// and subtract all the prices. A schedule uses a slot at most once, so it costs at least that. Slots past
/// a region's last one here are no cheaper than that one, whose price is 0. The prices are the solver's,
/// but the bound holds whatever they are, so a schedule that meets it is proven optimal.
pub fn least_total(Solution { times, slots }: &Solution) -> i128 {
    let cheapest = |row: &[Option<i64>]| {
        slots
            .iter()
            .filter_map(|slot| Some(slot.place * row[slot.region.index()]? + slot.price))
            .min()
            .unwrap_or(0)
    };
    let paid: i128 = times.rows().map(|row| i128::from(cheapest(row))).sum();
    paid - slots.iter().map(|slot| i128::from(slot.price)).sum::<i128>()
}

/// The indices of the runs, by region and then by time.
pub fn in_sequence(runs: &[Run]) -> Vec<usize> {
    let keys: Vec<_> =
        runs.iter().zip(0..).map(|(run, index)| (run.region, run.start, run.end, index)).collect();
    sorted_with(keys, Ord::cmp).into_iter().map(|(.., index)| index).collect()
}

/// Each run that breaks a constraint, by its index.
pub fn violations(case: &PartitionCase, times: &Times, runs: &[Run]) -> Vec<(usize, Violation)> {
    let mut violations = Vec::new();
    let mut occupant: Option<&Run> = None;
    for index in in_sequence(runs) {
        let run = &runs[index];
        let Run { start, end, .. } = *run;
        let (program, region, size) = (run.program.0 + 1, run.region.0 + 1, case.regions[run.region]);
        let broken = |constraint, message: String| {
            Violation::new(constraint, run.line, message).involving([name(program)])
        };
        let before = occupant.filter(|before| before.region == run.region);
        let violation = match (times.row(run.program)[run.region.index()], before) {
            (None, _) => {
                let least = case.programs[run.program].tradeoffs[0].size;
                Some(broken(
                    "too-small",
                    format!("program {program} needs size {least}, but region {region} has {size}"),
                ))
            }
            (Some(time), _) if end - start != time => Some(broken(
                "wrong-time",
                format!(
                    "program {program} takes {time} in region {region} (size {size}), but runs from {start} to {end}"
                ),
            )),
            (_, Some(before)) if start < before.end => {
                let (other, until) = (before.program.0 + 1, before.end);
                let message = format!(
                    "program {program} starts at {start}, but program {other} holds region {region} until {until}"
                );
                Some(broken("overlap", message).involving([name(other)]))
            }
            _ => None,
        };
        violations.extend(violation.map(|violation| (index, violation)));
        occupant = before.filter(|before| before.end > end).or(Some(run));
    }
    violations
}
