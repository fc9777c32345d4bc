//! The stress test and the test pack, for JavaScript.

use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::transfer::{JsOptions, ProblemName, Thrown, from_js, read_options, read_problem, to_js};
use crate::Dialect;
use crate::stress::{self, Note, Outcome, PackResult, StressOptions, StressReport};

/// A stress test. Ask for an input, run the program on it and record the outcome, until there is no input.
#[wasm_bindgen]
pub struct Stress(stress::Stress);

#[wasm_bindgen]
impl Stress {
    /// Of the `options`, `size` is the largest size, `shape` the only shape, and `strict` rejects white space.
    #[wasm_bindgen(constructor)]
    pub fn new(
        problem: &ProblemName,
        options: Option<JsOptions>,
        stress: Option<Ts<StressOptions>>,
    ) -> Result<Self, Thrown> {
        let stress = stress.as_ref().map(from_js).transpose()?.unwrap_or_default();
        Ok(Self(stress::Stress::new(read_problem(problem)?, read_options(options)?, stress)?))
    }

    /// The input to run the program on, or nothing when the test is over.
    #[wasm_bindgen(js_name = nextInput)]
    pub fn next_input(&mut self) -> Result<Option<String>, Thrown> {
        Ok(self.0.next_input()?.map(str::to_owned))
    }

    /// A time limit that is enough for the run on the last input, while a failure is shrunk. It may be ignored.
    #[wasm_bindgen(js_name = timeLimitMs)]
    pub fn time_limit_ms(&self) -> Option<f64> {
        self.0.time_limit_ms()
    }

    /// Takes the outcome of the run on the last input.
    pub fn record(&mut self, outcome: Ts<Outcome>) -> Result<(), Thrown> {
        Ok(self.0.record(from_js(&outcome)?)?)
    }

    /// What has been found so far. While a failure is shrunk, this solves its input.
    pub fn report(&self) -> Result<Ts<StressReport>, Thrown> {
        to_js(&self.0.report()?)
    }
}

/// One input of many cases, smallest first, or nothing if the problem's format has no cases.
#[wasm_bindgen(js_name = testPack)]
pub fn test_pack(problem: &ProblemName, options: Option<JsOptions>) -> Result<Option<String>, Thrown> {
    Ok(stress::test_pack(read_problem(problem)?, &read_options(options)?)?)
}

/// Judges an output for an input of many cases, and takes out the first wrong case.
#[wasm_bindgen(js_name = checkTestPack)]
pub fn check_test_pack(
    problem: &ProblemName,
    pack: &str,
    output: &str,
    options: Option<JsOptions>,
) -> Result<Ts<PackResult>, Thrown> {
    to_js(&stress::check_test_pack(read_problem(problem)?, pack, output, &read_options(options)?)?)
}

/// The likely cause, if one run of a program shows a common programming mistake.
#[wasm_bindgen(js_name = programHint)]
pub fn program_hint(source: &str, outcome: Ts<Outcome>) -> Result<Option<Ts<Note>>, Thrown> {
    stress::program_hint(source, &from_js(&outcome)?).as_ref().map(to_js).transpose()
}

/// The dialect that a program's output or source is worded in, where the problem has several and the text tells.
#[wasm_bindgen(js_name = dialectOf)]
pub fn dialect_of(problem: &ProblemName, text: &str) -> Result<Option<Ts<Dialect>>, Thrown> {
    stress::dialect_of(read_problem(problem)?, text).as_ref().map(to_js).transpose()
}
