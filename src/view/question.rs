//! A question about the next step of a run whose every step follows from the input.

use serde::Serialize;

use super::Timeline;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Question {
    /// How many questions the case has.
    pub count: usize,
    pub prompt: String,
    /// Whether any number of the choices may be right. Otherwise one is.
    pub is_multiple: bool,
    pub choices: Vec<Guess>,
    /// Why the right answer is right.
    pub why: String,
    /// The run up to the question.
    pub timeline: Timeline,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Guess {
    pub label: String,
    pub is_right: bool,
    /// What to tell someone who takes a wrong choice, or leaves out a right one.
    pub correction: String,
}

/// A question offers this many choices at most, beside the right ones.
pub const MAX_CHOICES: usize = 30;
