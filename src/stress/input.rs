//! An input that the program is run on: its text, its parsed form and its origin.

use super::report::Origin;
use crate::problems::{Settings, StressSpec};
use crate::search::SystemClock;
use crate::session::Session;
use crate::text::normalize::normalize;
use crate::text::paste::tidy;
use crate::{Answer, Dialect, Error, Options, Problem};

/// The search steps behind our answer. It only serves for comparison, and must not slow the test down.
const OUR_ITERATIONS: u64 = 20;
/// A case of this many lines is large enough to explain a time-out.
const LARGE_CASE_LINES: usize = 2000;

#[derive(Clone)]
pub struct Input {
    pub session: Session,
    pub settings: Settings,
    pub origin: Origin,
}

impl Input {
    pub fn open(problem: Problem, text: &str, settings: &Settings, origin: Origin) -> Result<Self, Error> {
        Ok(Self { session: Session::open(problem, text, settings)?, settings: settings.clone(), origin })
    }

    /// Opens a user's text in the form that a judge would send: no heading, and `\n` after every line.
    pub fn saved(problem: Problem, text: &str, settings: &Settings) -> Result<Self, Error> {
        let input = Self::open(problem, text, settings, Origin::Saved)?;
        input.our_answer()?;
        let data = if input.text() == normalize(text) { input.text().into() } else { tidy(input.text()) };
        input.with_text(&format!("{}\n", data.trim_end_matches('\n')))
    }

    /// Another input of the same problem, settings and origin.
    pub fn with_text(&self, text: &str) -> Result<Self, Error> {
        Self::open(self.session.problem, text, &self.settings, self.origin)
    }

    pub fn text(&self) -> &str {
        self.session.text()
    }

    pub fn case_count(&self) -> usize {
        self.session.summary.cases.len()
    }

    /// Whether this is one large case at the ends of the statement's ranges.
    pub fn is_large(&self) -> bool {
        self.origin == Origin::Boundary
            && self.case_count() == 1
            && self.text().lines().count() >= LARGE_CASE_LINES
    }

    pub fn dialect(&self) -> Option<Dialect> {
        self.session.summary.cases.first()?.dialect
    }

    /// The problem's specification for the dialect that this input was read in.
    pub fn spec(&self) -> StressSpec {
        let mut settings = self.settings.clone();
        settings.dialect = self.dialect();
        (self.session.problem.about().stress)(&settings)
    }

    /// Each case as an input of its own.
    pub fn split(&self) -> Vec<String> {
        let first_lines: Vec<u32> = self.session.summary.cases.iter().map(|case| case.line).collect();
        match self.spec().cases {
            Some(format) => (format.split)(self.text(), &first_lines),
            None => vec![self.text().into()],
        }
    }

    pub fn our_answer(&self) -> Result<Answer, Error> {
        let options = Options { iterations: Some(OUR_ITERATIONS), ..Options::default() };
        self.session.solve(&options, &SystemClock, 0.0, &|_| true, None)
    }
}
