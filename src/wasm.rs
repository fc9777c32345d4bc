//! The JavaScript boundary: the stable functions. The page's own are in `wasm/page.rs`. No logic.

mod improvements;
mod page;
mod readers;
mod stress;
mod teaching;
mod transfer;

use tsify::Ts;
use wasm_bindgen::prelude::*;

use self::transfer::{
    JsFiles, JsOptions, PlanInput, ProblemName, Text, Thrown, read_files, read_input, read_options,
    read_problem, read_text, to_js,
};
use crate::{Answer, Problem, Report, Verdict};

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

macro_rules! solvers {
    ($($function:ident($input:ty) => $problem:ident,)+) => {$(
        /// Solves an input. Bad input throws an `Error` with `line` and `column`.
        #[wasm_bindgen]
        #[allow(non_snake_case)]
        pub fn $function(input: &$input, options: Option<JsOptions>) -> Result<Ts<Answer>, JsValue> {
            improvements::solve(Problem::$problem, input, options)
        }
    )+};
}

solvers! {
    solveInstall(Text) => Install,
    solveDepend(Text) => Depend,
    solvePartition(Text) => Partition,
    solveCompile(Text) => Compile,
    solveAssign(Text) => Assign,
    solvePlan(PlanInput) => Plan,
}

/// Judges anybody's output. A wrong output is a verdict; only bad input throws.
#[wasm_bindgen]
pub fn check(
    problem: &ProblemName,
    input: &PlanInput,
    output: &Text,
    options: Option<JsOptions>,
) -> Result<Ts<Verdict>, Thrown> {
    let (problem, mut options) = (read_problem(problem)?, read_options(options)?);
    let input = read_input(problem, input, &mut options)?;
    to_js(&crate::check(problem, &input, &read_text(output, "output")?, &options)?)
}

/// Solves an input of `plan`, and says what limits it and what to change.
#[wasm_bindgen]
pub fn report(input: &PlanInput, options: Option<JsOptions>) -> Result<Ts<Report>, Thrown> {
    let mut options = read_options(options)?;
    to_js(&crate::report(&read_input(Problem::Plan, input, &mut options)?, &options)?)
}

/// The plan in the files of one build, as an input of `plan`. They are recognised by content, in any order.
#[wasm_bindgen]
pub fn extract(files: &JsFiles) -> Result<String, Thrown> {
    let files = read_files(files)?;
    Ok(crate::extract(&files.iter().map(|[name, text]| (name.as_str(), text.as_str())).collect::<Vec<_>>())?)
}

/// A random input within the statement's ranges, from the options' `seed`, `size` and `shape`.
#[wasm_bindgen]
pub fn generate(problem: &ProblemName, options: Option<JsOptions>) -> Result<String, Thrown> {
    Ok(crate::generate(read_problem(problem)?, &read_options(options)?)?)
}
