//! The data of a sweep's chart: the objective's value for each number of machines.

use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct CurvePoint {
    pub machines: u32,
    pub value: f64,
    pub makespan: f64,
    /// No schedule on this many machines has a lower value.
    pub bound: f64,
    /// The schedule in the judge's format, unless the graph is so large that it is better found again.
    pub output: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Curve {
    /// What the values are of, such as "makespan".
    pub objective: &'static str,
    /// By rising number of machines. A number for which no schedule was found has no point.
    pub points: Vec<CurvePoint>,
    /// Absent unless the objective is the makespan.
    pub critical_path: Option<f64>,
    /// The value on unlimited machines. A makespan is then the critical path, unless more holds the tasks up.
    pub floor: f64,
    /// The fewest machines that come within 5% of the floor. It is one of the points.
    pub enough: u32,
}
