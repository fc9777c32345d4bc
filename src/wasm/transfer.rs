//! Converts options, results and errors between JavaScript and Rust.

use std::time::Duration;

use js_sys::Reflect;
use serde::Serialize;
use serde::de::DeserializeOwned;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{Error, ErrorKind, Options, Problem};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** What does not apply to a call is ignored. */
export interface Options {
    /** The time for the whole call. Without this and `iterations` it is 5000. */
    timeLimitMs?: number;
    /** The number of search steps. With no time limit, a seed then gives one answer everywhere. */
    iterations?: number | bigint;
    seed?: number | bigint;
    /** An answer to start from. The result is never worse. */
    from?: string;
    /** For `depend`; recognised from the input if absent. */
    dialect?: Dialect;
    /** For `plan`. If absent it is the jobs of a build, and else unlimited, which is `Infinity`. */
    machines?: number;
    /** For `plan`: the size of each resource, or the number of machines that share a name. */
    capacities?: Record<string, number>;
    /** For `plan`: read communication delays, such as the weights of edges in DOT. */
    delays?: boolean;
    /** For `plan`: the file format, such as `jobshop`; recognised from the input if absent. */
    inputFormat?: string;
    /** For `plan`: an arrow in DOT points at the dependency. */
    reverse?: boolean;
    /** For `plan`: the header or the number of a table's column, by its role. Several go one on a line, and an empty header takes a role away. */
    columns?: Record<string, string>;
    /** For `plan`: the reading of what is ambiguous, by the name of the doubt, such as `{ clock: "h:mm" }`. */
    assume?: Record<string, string>;
    /** For `plan`: the unit of the schedule's times, such as `d`. */
    unit?: string;
    /** For `plan`: the hours in a day, where durations mix the two. If absent it is 8. */
    hoursPerDay?: number;
    /** For `plan`: a textbook rule whose schedule is the answer, such as `heft`. */
    rule?: string;
    /** For `report`: an earlier run to compare with, as an input of `plan` such as `extract` gives. */
    against?: string;
    /** For `generate`. */
    size?: number;
    /** For `generate`. */
    shape?: string;
    /** For `check` and the stress test: white space that a strict judge rejects is a violation. */
    strict?: boolean;
}

/** What every function throws. The place is there when the cause lies in the input. */
export interface TopolaneError extends Error {
    kind: "input" | "infeasible" | "options" | "link" | "internal";
    /** A stable name for the cause, such as `cycle` or `swapped`. Branch on this, not on the message. */
    code: string;
    /** The message without the place. */
    reason: string;
    /** The file that the place is in, where several were given. */
    file?: string;
    line?: number;
    column?: number;
    length?: number;
    excerpt?: string;
    /** If the error is a question: its answers, the likeliest first. Call again with the `options` of one added. */
    choices?: Choice[];
}
"#;

#[wasm_bindgen]
extern "C" {
    // Arguments cross as plain values and are checked here, since JavaScript callers have no compiler.
    #[wasm_bindgen(typescript_type = "string")]
    pub type Text;
    #[wasm_bindgen(typescript_type = "Problem")]
    pub type ProblemName;
    #[wasm_bindgen(typescript_type = "Options")]
    pub type JsOptions;
    #[wasm_bindgen(typescript_type = "readonly { name: string; text: string }[]")]
    pub type JsFiles;
}

/// An error that becomes a JavaScript `Error` with the fields of `TopolaneError`.
pub struct Thrown(Error);

impl From<Error> for Thrown {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

impl From<Thrown> for JsValue {
    fn from(Thrown(error): Thrown) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        let set = |key: &str, value: JsValue| drop(Reflect::set(&thrown, &key.into(), &value));
        set("kind", serde_wasm_bindgen::to_value(&error.kind()).unwrap_or_default());
        set("code", error.code().into());
        set("reason", error.message().into());
        if !error.choices().is_empty() {
            set(
                "choices",
                error
                    .choices()
                    .iter()
                    .filter_map(|choice| Some(to_js(choice).ok()?.js_value()))
                    .collect::<js_sys::Array>()
                    .into(),
            );
        }
        if let Some(file) = error.file() {
            set("file", file.into());
        }
        if let Some(place) = error.place() {
            set("line", place.line.into());
            set("column", place.column.into());
            set("length", place.length.into());
            set("excerpt", place.excerpt.as_str().into());
        }
        thrown.into()
    }
}

/// serde-wasm-bindgen refuses an integer that a JavaScript number would round.
pub fn to_js<T: Tsify + Serialize>(value: &T) -> Result<Ts<T>, Thrown> {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true);
    let value =
        value.serialize(&serializer).map_err(|cause| Error::new(ErrorKind::Internal, cause.to_string()))?;
    Ok(Ts::new_unchecked(value))
}

pub fn from_js<T: Tsify + DeserializeOwned>(value: &Ts<T>) -> Result<T, Thrown> {
    Ok(serde_wasm_bindgen::from_value(value.js_value()).map_err(|cause| Error::options(cause.to_string()))?)
}

pub fn read_text(value: &JsValue, name: &str) -> Result<String, Error> {
    value.as_string().ok_or_else(|| Error::options(format!("{name} must be a string")))
}

/// The name and the text of each file.
pub fn read_files(value: &JsValue) -> Result<Vec<[String; 2]>, Error> {
    let files = value.dyn_ref::<js_sys::Array>().ok_or_else(|| Error::options("files must be an array"))?;
    let part = |file: &JsValue, key: &str| {
        read_text(&Reflect::get(file, &key.into()).unwrap_or_default(), &format!("a file's {key}"))
    };
    files.iter().map(|file| Ok([part(&file, "name")?, part(&file, "text")?])).collect()
}

pub fn read_problem(value: &JsValue) -> Result<Problem, Error> {
    read_text(value, "problem")?.parse()
}

pub fn read_options(options: Option<JsOptions>) -> Result<Options, Error> {
    const WHOLE: &str = "a whole number from 0 to 2^53 - 1, or a bigint below 2^64";
    const SMALL: &str = "a whole number from 1 to 2^32 - 1";
    let Some(options) = options else { return Ok(Options::default()) };
    if !options.is_object() {
        return Err(Error::options("options must be an object"));
    }
    let time_limit =
        field::<f64>(&options, "timeLimitMs", "a number")?.map(|ms| Duration::try_from_secs_f64(ms / 1000.0));
    let machines = Reflect::get(&options, &"machines".into()).unwrap_or_default();
    let is_unlimited =
        machines.as_f64() == Some(f64::INFINITY) || machines.as_string().as_deref() == Some("unlimited");
    Ok(Options {
        time_limit: time_limit
            .transpose()
            .map_err(|_| Error::options("timeLimitMs must be finite, and 0 or more"))?,
        iterations: field(&options, "iterations", WHOLE)?,
        seed: field(&options, "seed", WHOLE)?.unwrap_or_default(),
        threads: None,
        from: field(&options, "from", "a string")?,
        dialect: field::<String>(&options, "dialect", "a string")?.map(|name| name.parse()).transpose()?,
        machines: if is_unlimited { Some(Options::UNLIMITED) } else { field(&options, "machines", SMALL)? },
        capacities: field(&options, "capacities", "an object of whole numbers from 1 to 2^32 - 1")?
            .unwrap_or_default(),
        delays: field(&options, "delays", "true or false")?.unwrap_or_default(),
        input_format: field(&options, "inputFormat", "a string")?,
        columns: field(&options, "columns", "an object of strings")?.unwrap_or_default(),
        assume: field(&options, "assume", "an object of strings")?.unwrap_or_default(),
        unit: field(&options, "unit", "a string")?,
        hours_per_day: field(&options, "hoursPerDay", "a number")?,
        rule: field(&options, "rule", "a string")?,
        what_ifs: field(&options, "whatIfs", "a list of what-ifs")?.unwrap_or_default(),
        against: field(&options, "against", "a string")?,
        reverse: field(&options, "reverse", "true or false")?.unwrap_or_default(),
        size: field(&options, "size", SMALL)?,
        shape: field(&options, "shape", "a string")?,
        strict: field(&options, "strict", "true or false")?.unwrap_or_default(),
    })
}

fn field<T: DeserializeOwned>(options: &JsValue, name: &str, expected: &str) -> Result<Option<T>, Error> {
    let value = Reflect::get(options, &name.into()).unwrap_or_default();
    serde_wasm_bindgen::from_value(value).map_err(|_| Error::options(format!("{name} must be {expected}")))
}
