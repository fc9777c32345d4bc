//! Generates `partition` inputs, in shapes that aim at size thresholds, tied schedules and rounding.

use super::boundary::{self, LARGEST_SIZE, LONGEST_TIME};
use super::editable::{EditableCase, join, split, write};
use super::instance::Tradeoff;
use super::parse::{STATED_PROGRAMS, STATED_REGIONS, STATED_TRADEOFFS};
use crate::graph::distinct_by;
use crate::problems::boundary::{Boundary, EXTREMES, MAXIMUM, MINIMUM};
use crate::problems::{CaseFormat, Limits, Settings, StressSpec};
use crate::search::Rng;

pub const SHAPES: &[&str] =
    &["random", "threshold", "ties", "crowded", "rounding", "full", "cases", MINIMUM, MAXIMUM, EXTREMES];

/// Larger sizes than a case may have spread over several cases.
const CASE_SIZE: usize = STATED_PROGRAMS as usize;
pub const MAX_SIZE: usize = 100 * CASE_SIZE;
/// An odd total over this many programs ends in half a hundredth.
const TIED_COUNT: usize = 8;

pub fn stress_spec(_: &Settings) -> StressSpec {
    StressSpec {
        seeded_shapes: 7,
        boundary_inputs: &[
            (MINIMUM, 1),
            (MINIMUM, CASE_SIZE),
            (MAXIMUM, CASE_SIZE),
            (EXTREMES, 2 * CASE_SIZE),
        ],
        cases: Some(CaseFormat { join, split, numbered: true, one_is_enough: false }),
        limits: Some(Limits::UVA),
        ..StressSpec::default()
    }
}

pub fn generate(rng: &mut Rng, size: usize, shape: &str) -> String {
    let count = size.div_ceil(CASE_SIZE).max(if shape == "cases" { 3 } else { 1 });
    let programs = size.min(CASE_SIZE);
    let cases: Vec<EditableCase> = (0..count)
        .map(|index| match shape {
            // A smaller case after a larger one catches state that is left over.
            "cases" if index % 2 == 1 => case(rng, programs.div_ceil(2), shape),
            "rounding" if programs >= TIED_COUNT => {
                case(rng, if programs < 40 { TIED_COUNT } else { 40 }, shape)
            }
            _ => case(rng, programs, shape),
        })
        .collect();
    write(&cases)
}

fn case(rng: &mut Rng, programs: usize, shape: &str) -> EditableCase {
    if let Some(at) = Boundary::of(shape) {
        return boundary::case(rng, programs, at);
    }
    let (largest, longest) = match shape {
        "ties" => (6, 2),
        "full" => (LARGEST_SIZE, LONGEST_TIME),
        _ => (rng.pick(&[12, 30, 100]), rng.pick(&[9, 50])),
    };
    let (count, most_tradeoffs) = match shape {
        "full" => (STATED_REGIONS, STATED_TRADEOFFS),
        "crowded" => (rng.within(1..=2), 3),
        _ => (rng.within(1..=STATED_REGIONS.min(programs as i64 + 1)), rng.pick(&[2, 3, 5])),
    };
    let regions: Vec<i64> = (0..count).map(|_| rng.within(2..=largest)).collect();
    let roomiest = regions.iter().copied().max().unwrap_or(1);
    let on_threshold = if shape == "threshold" { 0.9 } else { 0.3 };
    // Mostly every program has room to spare somewhere, so that a program that misreads a threshold gives a
    // wrong schedule, which says more than the crash of one that finds no region at all.
    let least_at_most = if rng.chance(0.85) { roomiest - 1 } else { roomiest };
    let mut program = || {
        let mut sizes: Vec<i64> = (0..rng.within(most_tradeoffs / 2..=most_tradeoffs))
            .map(|_| match rng.chance(on_threshold) {
                true => rng.pick(&regions) + rng.pick(&[0, 0, 0, 1, -1]),
                false => rng.within(1..=largest),
            })
            .collect();
        sizes = distinct_by(&sizes, &|size| size);
        if sizes[0] > least_at_most {
            sizes[0] = rng.within(1..=least_at_most);
        }
        sizes.into_iter().map(|size| Tradeoff { size, time: rng.within(1..=longest) }).collect()
    };
    let programs = (0..programs).map(|_| program()).collect();
    EditableCase { regions, programs }
}
