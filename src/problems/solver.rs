//! The `Solver` trait, and the `Output` that goes in and out of it.

use std::borrow::Cow;
use std::sync::Arc;

use crate::model::Schedule;
use crate::search::Anytime;
use crate::text::ParseError;

/// Text in the judge's format. Our own output for a model keeps the schedule that it was written from, and is never
/// read again.
#[derive(Clone)]
pub struct Output<'a> {
    pub text: Cow<'a, str>,
    pub schedule: Option<Arc<Schedule>>,
}

impl<'a, T: AsRef<str> + ?Sized> From<&'a T> for Output<'a> {
    fn from(text: &'a T) -> Self {
        Self { text: text.as_ref().into(), schedule: None }
    }
}

impl From<String> for Output<'_> {
    fn from(text: String) -> Self {
        Self { text: text.into(), schedule: None }
    }
}

/// The search for the answer to an instance.
pub trait Solver: Anytime {
    /// The best answer so far, if it has found one.
    fn output(&self) -> Option<Output<'static>>;

    /// That of the best answer, where it decides between answers of one value.
    fn makespan(&self) -> Option<f64> {
        None
    }

    /// Why there is no answer, once that is proven. Until the search is finished, the reason may still get shorter.
    fn refusal(&self) -> Option<ParseError> {
        None
    }

    /// By how much an accepted output can seem to beat the optimum, where the checker tolerates rounding.
    fn rounding_error(&self) -> f64 {
        0.0
    }

    /// Hands over an answer that the checker accepted: the user's, before the first step, or a better one
    /// from a search that runs beside this one. The solver may go on from it.
    fn adopt(&mut self, output: &Output<'_>);
}

/// The answer of an exact solver, which has nothing left to search.
pub struct Finished(pub String);

impl Anytime for Finished {
    fn step(&mut self, _progress: f64) {}

    fn objective(&self) -> Option<f64> {
        None
    }

    fn bound(&self) -> Option<f64> {
        None
    }
}

impl Solver for Finished {
    fn output(&self) -> Option<Output<'static>> {
        Some(self.0.clone().into())
    }

    fn adopt(&mut self, _output: &Output<'_>) {}
}
