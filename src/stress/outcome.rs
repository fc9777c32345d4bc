//! The result of one run of the user's program, as the caller reports it.

use serde::{Deserialize, Serialize};

/// In bytes, as judges count it.
pub const MEGABYTE: f64 = (1 << 20) as f64;

/// What Python, JavaScript engines, Java, Rust, Go and C++ print when they run out of stack or of memory.
const RUNTIME_MESSAGES: &[(&str, Ending)] = &[
    ("RecursionError", Ending::StackOverflow),
    ("Maximum call stack size exceeded", Ending::StackOverflow),
    ("too much recursion", Ending::StackOverflow),
    ("StackOverflowError", Ending::StackOverflow),
    ("stack overflow", Ending::StackOverflow),
    ("stack-overflow", Ending::StackOverflow),
    ("MemoryError", Ending::MemoryLimit),
    ("out of memory", Ending::MemoryLimit),
    ("std::bad_alloc", Ending::MemoryLimit),
];

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Ending {
    /// The program ended normally. In a failure this means a wrong answer.
    Ok,
    /// It ran for too long.
    TimeLimit,
    /// It used too much memory.
    MemoryLimit,
    /// It wrote far more than any answer needs.
    OutputLimit,
    /// It ran out of stack.
    StackOverflow,
    /// It ended with any other error.
    Crash,
    /// A check stopped it at undefined behaviour, such as an index outside an array.
    UndefinedBehaviour,
}

/// One run of the program.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Outcome {
    /// How it ended.
    pub ending: Ending,
    /// What it wrote, even if it did not end normally.
    pub output: String,
    /// What it said as it crashed, or the limit that it passed.
    pub detail: String,
    /// How long it ran, if that was measured.
    #[serde(default)]
    pub time_ms: Option<f64>,
    /// The most memory that it held, if that was measured.
    #[serde(default)]
    pub memory_bytes: Option<f64>,
}

impl Outcome {
    /// A run that ended normally.
    pub fn ok(output: impl Into<String>) -> Self {
        Self { output: output.into(), ..Self::failed(Ending::Ok, "") }
    }

    /// A run that ended in an error or at a limit, without output.
    pub fn failed(ending: Ending, detail: impl Into<String>) -> Self {
        Self { ending, output: String::new(), detail: detail.into(), time_ms: None, memory_bytes: None }
    }

    /// Applies a memory limit, and tells a crash for lack of stack or memory from other crashes.
    pub(super) fn classified(mut self, memory_mb: Option<f64>) -> Self {
        if self.ending == Ending::Crash {
            let known = RUNTIME_MESSAGES.iter().find(|(message, _)| self.detail.contains(message));
            self.ending = known.map_or(Ending::Crash, |&(_, ending)| ending);
        }
        if let Some((bytes, limit)) = self.memory_bytes.zip(memory_mb)
            && bytes > limit * MEGABYTE
            && self.ending != Ending::StackOverflow
        {
            (self.ending, self.detail) = (Ending::MemoryLimit, format!("more than {limit} MB"));
        }
        self
    }
}
