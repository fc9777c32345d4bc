//! Converts options, results and errors between JavaScript and Rust.

use js_sys::Reflect;
use serde::Serialize;
use serde::de::DeserializeOwned;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::options::{Source, Value};
use crate::{Error, ErrorKind, InputFormat, Options, Problem};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** A value that is only read, so that it may be declared `as const`. */
export type Frozen<T> = { readonly [Key in keyof T]: Frozen<T[Key]> };

/** What every function throws. The place is there when the cause lies in the input. */
export interface TopolaneError extends Error {
    kind: "input" | "infeasible" | "nothingFound" | "options" | "link" | "internal";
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
    #[wasm_bindgen(typescript_type = "string | Frozen<Model>")]
    pub type PlanInput;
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

/// A model of `plan` that is an object becomes its JSON, which then is the format.
pub fn read_input(problem: Problem, value: &JsValue, options: &mut Options) -> Result<String, Error> {
    if problem != Problem::Plan || value.is_string() {
        return read_text(value, "input");
    }
    let has = |key: &str| Reflect::has(value, &key.into()).unwrap_or(false);
    let json =
        (has("topolaneModel") || has("tasks")).then(|| js_sys::JSON::stringify(value).ok()?.as_string());
    options.input_format = Some(InputFormat::Model);
    json.flatten().ok_or_else(|| Error::options("input must be a string, or a model that JSON can hold"))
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
    match options {
        None => Ok(Options::default()),
        Some(options) if options.is_object() => Options::read(&options).map_err(Error::options),
        Some(_) => Err(Error::options("options must be an object")),
    }
}

impl JsOptions {
    /// The key of a field in camelCase, and its value.
    fn entry(&self, name: &str) -> (String, JsValue) {
        let mut words = name.split('_');
        let mut key = words.next().unwrap_or_default().to_owned();
        words.for_each(|word| key += &(word[..1].to_ascii_uppercase() + &word[1..]));
        let value = Reflect::get(self, &key.as_str().into()).unwrap_or_default();
        let is_unlimited = name == "machines" && (value == f64::INFINITY || value == "unlimited");
        (key, if is_unlimited { Options::UNLIMITED.into() } else { value })
    }
}

impl Source for JsOptions {
    fn value<T: Value>(&self, name: &str) -> Result<T, String> {
        let (key, value) = self.entry(name);
        let data: Option<T::Data> =
            serde_wasm_bindgen::from_value(value).map_err(|_| [&key, " must be ", T::EXPECTED].concat())?;
        data.map_or(Ok(T::default()), T::from_data)
    }
}
