//! Solves for JavaScript, where the option `onImprovement` may hear of each better answer.

use std::ops::ControlFlow;

use js_sys::{Function, Reflect};
use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::transfer::{JsOptions, Thrown, read_input, read_options, to_js};
use crate::{Answer, Error, Problem};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
export interface Options {
    /** It gets the first answer and each better one. If it returns `false`, the search ends with its best answer. */
    onImprovement?: (answer: Answer) => unknown;
}
"#;

/// What the callback throws ends the search. It is thrown on in a list, so that the entry point cannot take it for a trap.
pub fn solve(problem: Problem, input: &JsValue, options: Option<JsOptions>) -> Result<Ts<Answer>, JsValue> {
    let callback = options.as_ref().and_then(|options| Reflect::get(options, &"onImprovement".into()).ok());
    let callback =
        callback.filter(|own| !own.is_undefined() && !own.is_null()).map(JsValue::dyn_into::<Function>);
    let callback =
        callback.transpose().map_err(|_| Thrown::from(Error::options("onImprovement must be a function")))?;
    let mut options = read_options(options).map_err(Thrown::from)?;
    let input = read_input(problem, input, &mut options).map_err(Thrown::from)?;
    let mut thrown = None;
    let answer = match callback {
        None => crate::solve(problem, &input, &options),
        Some(callback) => crate::solve_with(problem, &input, &options, |answer| {
            let call = || callback.call1(&JsValue::UNDEFINED, &to_js(answer)?.js_value());
            let goes_on = call()
                .map_err(|error| thrown = Some(js_sys::Array::of1(&error).into()))
                .is_ok_and(|result| result != false);
            if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        }),
    };
    thrown.map_or_else(|| Ok(to_js(&answer.map_err(Thrown::from)?)?), Err)
}
