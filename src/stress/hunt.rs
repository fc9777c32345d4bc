//! The course of a stress test: generated inputs until one fails, then simpler ones.

use serde::Serialize;

use super::generate;
use super::shrink::Shrinker;
use super::trial::{Failure, Outcome, judge};
use crate::search::{Rng, SystemClock};
use crate::session::Session;
use crate::{Answer, Error, Options, Problem};

/// The largest sizes that inputs are drawn under, in turn. Most bugs show on small inputs.
const SIZE_CAPS: &[usize] = &[4, 8, 12, 6, 20, 10, 30, 8, 16, 60];
/// Where inputs can be joined, every third is this many small ones, under each of these sizes in turn.
/// A program that is slow to start then meets a rare case soon, and in a form that needs little shrinking.
const BATCH: usize = 128;
const BATCH_CAPS: &[usize] = &[6, 6, 6, 6, 8, 12];
/// The search steps behind our answer. It is a yardstick, and must not slow the test down.
const OUR_ITERATIONS: u64 = 20;

/// The sums of the program's objectives and of ours, over the inputs that passed.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Scores {
    pub theirs: f64,
    pub ours: f64,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct StressReport {
    /// The generated inputs that passed.
    pub passed: u32,
    /// The simpler inputs that were tried after one failed.
    pub shrink_runs: u32,
    pub scores: Option<Scores>,
    /// The first fault of white space in an output that passed.
    pub warning: Option<String>,
    /// The smallest failure so far.
    pub failure: Option<Failure>,
    /// Our answer to the failure's input.
    pub ours: Option<String>,
}

/// Ask for an input, run the program on it, and record the outcome; again and again.
pub struct Stress {
    problem: Problem,
    options: Options,
    rng: Rng,
    current: Option<(String, Session)>,
    shrinker: Option<Shrinker>,
    passed: u32,
    shrink_runs: u32,
    scores: Option<Scores>,
    warning: Option<String>,
}

impl Stress {
    /// The options' `size` is the largest, and their `shape` the only one.
    pub fn new(problem: Problem, options: Options) -> Result<Self, Error> {
        generate(problem, &options)?;
        let rng = Rng::new(options.seed);
        Ok(Self {
            problem,
            options,
            rng,
            current: None,
            shrinker: None,
            passed: 0,
            shrink_runs: 0,
            scores: None,
            warning: None,
        })
    }

    /// The next input. There is always one until an input fails; after that, until it is as small as it gets.
    pub fn next_input(&mut self) -> Result<Option<&str>, Error> {
        self.current = match &mut self.shrinker {
            Some(shrinker) => shrinker.candidate(),
            None => Some(self.draw()?),
        };
        Ok(self.current.as_ref().map(|(input, _)| input.as_str()))
    }

    pub fn record(&mut self, outcome: Outcome) -> Result<(), Error> {
        let Some((input, session)) = self.current.take() else { return Ok(()) };
        self.shrink_runs += u32::from(self.is_shrinking());
        match (judge(&session, &input, &outcome), &mut self.shrinker) {
            (Ok(verdict), None) => {
                self.passed += 1;
                if self.warning.is_none() {
                    let fault = session.spacing_fault(&outcome.output);
                    self.warning = fault.map(|fault| format!("in an output that passed, {fault}"));
                }
                if let Some(theirs) = verdict.objective {
                    let scores = self.scores.get_or_insert_default();
                    scores.theirs += theirs;
                    scores.ours += our_answer(&session)?.objective.unwrap_or_default();
                }
            }
            (Ok(_), Some(_)) => {}
            (Err(failure), None) => {
                self.shrinker = Some(Shrinker::new(*failure, session, self.options.settings()))
            }
            (Err(failure), Some(shrinker)) => shrinker.failed(*failure, session),
        }
        Ok(())
    }

    pub fn is_shrinking(&self) -> bool {
        self.shrinker.is_some()
    }

    #[cfg(feature = "cli")]
    pub fn passed(&self) -> u32 {
        self.passed
    }

    pub fn report(&self) -> Result<StressReport, Error> {
        let ours = self.shrinker.as_ref().map(|shrinker| our_answer(&shrinker.session)).transpose()?;
        Ok(StressReport {
            passed: self.passed,
            shrink_runs: self.shrink_runs,
            scores: self.scores,
            warning: self.warning.clone(),
            failure: self.shrinker.as_ref().map(|shrinker| shrinker.failure.clone()),
            ours: ours.map(|answer| answer.output),
        })
    }

    fn draw(&mut self) -> Result<(String, Session), Error> {
        // A size is asked for where the program cannot take more.
        let join = self.problem.about().join.filter(|_| self.passed % 3 == 2 && self.options.size.is_none());
        let input = match join {
            Some(join) => join(&self.draw_batch()?),
            None => self.draw_one()?,
        };
        let session = Session::open(self.problem, &input, &self.options.settings())?;
        Ok((input, session))
    }

    /// Longest first, since shrinking drops the first half first.
    fn draw_batch(&mut self) -> Result<Vec<String>, Error> {
        let cap = BATCH_CAPS[self.passed as usize / 3 % BATCH_CAPS.len()];
        let mut inputs = Vec::new();
        for index in 0..BATCH {
            inputs.push(self.generate(cap - index * cap.div_ceil(2) / BATCH)?);
        }
        Ok(inputs)
    }

    fn draw_one(&mut self) -> Result<String, Error> {
        let turn = self.passed as usize % SIZE_CAPS.len();
        let largest = self.options.size.unwrap_or(SIZE_CAPS[turn]).min(self.problem.about().max_size);
        let size = match self.options.size {
            Some(_) if turn + 1 == SIZE_CAPS.len() => largest,
            _ => {
                let cap = largest.min(SIZE_CAPS[turn]);
                cap - self.rng.below(cap.div_ceil(2))
            }
        };
        self.generate(size)
    }

    fn generate(&mut self, size: usize) -> Result<String, Error> {
        generate(
            self.problem,
            &Options { seed: self.rng.next_u64(), size: Some(size), ..self.options.clone() },
        )
    }
}

fn our_answer(session: &Session) -> Result<Answer, Error> {
    session.solve(
        &Options { iterations: Some(OUR_ITERATIONS), ..Options::default() },
        &SystemClock,
        0.0,
        &|_| true,
    )
}
