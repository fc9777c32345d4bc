//! The `Scenario` type, which holds all that a link or a file shares, and its JSON file format.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::problems::Settings;
use crate::{Error, ErrorKind, Problem};

/// The newest version. A new optional field needs no new one.
const VERSION: u32 = 2;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(target_arch = "wasm32", tsify(hashmap_as_object))]
pub struct Scenario {
    pub problem: Problem,
    pub input: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub expected: Option<String>,
    /// Our answer as the sender saw it, since a timed search need not find it again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub answer: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub settings: Option<Settings>,
    /// From 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub case: Option<u32>,
    /// The name of the page's open view.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub view: Option<String>,
    /// The name of the selected task.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub selection: Option<String>,
    /// The state of the page's other controls, by name. The page ignores names that it does not know.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub controls: Option<BTreeMap<String, String>>,
    /// The sender's program for the stress test, if they chose to include it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub program: Option<SharedProgram>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub challenge: Option<Challenge>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lesson: Option<Lesson>,
}

/// The page hides our answer until it is asked for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Challenge {
    /// The makespan, score or average to beat.
    pub target: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Lesson {
    pub title: String,
    pub steps: Vec<LessonStep>,
}

/// A few sentences, with the view that goes with them. The view's fields are as in a scenario.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(target_arch = "wasm32", tsify(hashmap_as_object))]
pub struct LessonStep {
    pub text: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub machines: Option<u32>,
    /// The step's `whatIfs`, `capacities` and `delays`. Without it, the scenario's hold.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub settings: Option<Settings>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub case: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub view: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub selection: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub controls: Option<BTreeMap<String, String>>,
}

/// A program's source text. Names are plain strings, so that a language of a later release cannot stop
/// the scenario from opening.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct SharedProgram {
    pub code: String,
    /// Without it, the language is recognised from the code.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub language: Option<String>,
    /// The C++ standard, such as `c++17`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub standard: Option<String>,
    /// The inputs that the stress test tries before generated ones.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub saved_inputs: Option<Vec<String>>,
}

/// A scenario file: `{"topolane": 2, "scenario": {…}}`.
#[derive(Serialize, Deserialize)]
struct File<T> {
    topolane: u32,
    scenario: T,
}

impl Scenario {
    pub fn new(problem: Problem, input: String) -> Self {
        let (expected, answer, settings, case, view, selection, controls, program, challenge, lesson) =
            Default::default();
        Self {
            problem,
            input,
            expected,
            answer,
            settings,
            case,
            view,
            selection,
            controls,
            program,
            challenge,
            lesson,
        }
    }

    pub fn to_file(&self) -> String {
        serde_json::to_string_pretty(&File { topolane: self.version(), scenario: self }).unwrap_or_default()
            + "\n"
    }

    pub fn from_file(text: &str) -> Result<Self, Error> {
        let text = text.trim_start_matches('\u{feff}');
        let damaged = |cause: serde_json::Error| {
            refusal(format!("this scenario file is cut short or damaged: {cause}"))
        };
        let header: File<serde::de::IgnoredAny> = serde_json::from_str(text).map_err(damaged)?;
        require_known(header.topolane, "scenario file")?;
        Ok(serde_json::from_str::<File<Self>>(text).map_err(damaged)?.scenario.of_version(header.topolane))
    }

    /// Version 2 differs only in how a plan is read, so a release that knows version 1 can open all else.
    pub(super) fn version(&self) -> u32 {
        if self.problem == Problem::Plan { VERSION } else { 1 }
    }

    pub(super) fn of_version(self, version: u32) -> Self {
        if version == 1 { self.upgraded() } else { self }
    }
}

pub fn refusal(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Link, message)
}

pub fn require_known(version: u32, what: &str) -> Result<(), Error> {
    if (1..=VERSION).contains(&version) {
        return Ok(());
    }
    Err(refusal(format!(
        "this {what} has version {version}, and this release reads up to {VERSION}; it needs a newer Topolane"
    )))
}
