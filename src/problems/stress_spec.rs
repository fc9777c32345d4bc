//! What the stress test must know about a problem, beyond its generator and its checker.

use serde::Serialize;

use super::Dialect;
use crate::search::Rng;

/// How a problem is stress-tested, under given settings.
#[derive(Clone, Copy, Default)]
pub struct StressSpec {
    /// The statement's sample, where it is not that of `About`.
    pub sample: Option<&'static str>,
    /// How many of the first shapes a seed chooses among. It is fixed, so that a seed keeps its text.
    pub seeded_shapes: usize,
    /// The least size that the statement allows, where that is above 1.
    pub min_size: usize,
    /// The shape and size of inputs that together reach both ends of every range, smallest first.
    pub boundary_inputs: &'static [(&'static str, usize)],
    pub cases: Option<CaseFormat>,
    pub limits: Option<Limits>,
    pub empty_answer: Option<EmptyAnswer>,
    /// The dialect whose words a text has, be it a wrong output or a program's source.
    pub dialect_of: Option<fn(&str) -> Option<Dialect>>,
    pub one_case_pack: Option<OneCasePack>,
}

/// A test pack of one long case, for a judge that accepts programs which read no other.
#[derive(Clone, Copy)]
pub struct OneCasePack {
    pub generate: fn(&mut Rng) -> String,
    /// Takes a short input and its output from around a wrong line of the output, or from its end.
    pub excerpt: fn(pack: &str, output: &str, line: Option<u32>) -> Option<InputAndOutput>,
}

type InputAndOutput = (String, String);

/// An output that the checker refuses, though programs commonly print it when they find nothing that scores.
#[derive(Clone, Copy)]
pub struct EmptyAnswer {
    pub text: &'static str,
    /// Whether an input has points that no heuristic can miss.
    pub is_easy_to_score: fn(&str) -> bool,
}

/// How the cases of an input are joined and split, where it can have several.
#[derive(Clone, Copy)]
pub struct CaseFormat {
    /// Makes one input of the cases of several generated ones.
    pub join: fn(&[String]) -> String,
    /// Makes an input of each case, with its lines as they stand. It is given each case's first line, from 1.
    pub split: fn(&str, &[u32]) -> Vec<String>,
    /// Whether the first line of a case's output holds the number of the case.
    pub numbered: bool,
    /// Whether the judge accepts programs that are right only on inputs of one case.
    pub one_is_enough: bool,
}

/// What a contest's judge allows for one run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Limits {
    /// The judge's name, such as "Codeforces".
    pub judge: &'static str,
    /// The time limit in milliseconds.
    pub time_ms: f64,
    /// The memory limit in units of 2^20 bytes, if the judge states one.
    pub memory_mb: Option<f64>,
}

impl Limits {
    /// The usual time limit of the UVa Online Judge, which states no memory limit.
    pub(crate) const UVA: Self = Self { judge: "UVa", time_ms: 3000.0, memory_mb: None };
}
