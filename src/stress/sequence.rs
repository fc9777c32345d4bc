//! The order of a stress test's inputs: the sample, the saved ones, and then generated ones without end.

use std::collections::VecDeque;

use super::generate::generate;
use super::input::Input;
use super::report::Origin;
use crate::problems::{EXTREMES, Limits, StressSpec};
use crate::search::Rng;
use crate::{Dialect, Error, Options, Problem};

/// The upper limit on the size of each generated input, in turn. Most bugs show on small inputs.
const SIZE_CAPS: &[usize] = &[4, 8, 12, 6, 20, 10, 30, 8, 16, 60];
/// Where the format has cases, every third input is a batch: this many small inputs joined into one. A
/// program that is slow to start then meets a rare case soon, and in a form that needs little shrinking.
const BATCH_INPUTS: usize = 128;
/// The largest size in each batch, in turn.
const BATCH_CAPS: &[usize] = &[6, 6, 6, 6, 8, 12];
/// One input in this many has the shape `extremes`. The number is coprime to the periods of sizes and
/// batches, so that every size gets that shape.
const EXTREMES_EVERY: usize = 7;
/// The boundary inputs follow this many others, since a small input that fails is quicker to shrink.
const BOUNDARIES_AFTER: usize = 24;

pub struct InputSequence {
    problem: Problem,
    options: Options,
    spec: StressSpec,
    rng: Rng,
    /// The sample and the saved inputs that are still to come.
    given: VecDeque<Input>,
    boundaries: std::slice::Iter<'static, (&'static str, usize)>,
    /// The turn at which the boundary inputs start.
    boundaries_after: usize,
    /// How many inputs have been generated.
    turn: usize,
    one_case_a_run: bool,
    /// Whether some inputs join many generated ones.
    has_batches: bool,
}

impl InputSequence {
    /// The options' `size` is the largest, and their `shape` the only one. Either leaves out the boundary inputs.
    pub fn new(problem: Problem, options: Options, saved: Vec<Input>) -> Result<Self, Error> {
        let (about, settings) = (problem.about(), options.settings());
        let spec = (about.stress)(&settings);
        let sample = spec.sample.unwrap_or(about.sample_input);
        let mut given = VecDeque::from(saved);
        given.push_front(Input::open(problem, sample, &settings, Origin::Sample)?);
        let is_restricted = options.size.is_some() || options.shape.is_some();
        let boundaries = if is_restricted { &[] } else { spec.boundary_inputs }.iter();
        let rng = Rng::new(options.seed);
        // A user who limits the size may have a program that cannot take many cases either.
        let has_batches = options.size.is_none();
        Ok(Self {
            problem,
            options,
            spec,
            rng,
            given,
            boundaries,
            boundaries_after: BOUNDARIES_AFTER,
            turn: 0,
            one_case_a_run: false,
            has_batches,
        })
    }

    /// The sequence from its start, in another dialect and without the saved inputs.
    pub fn in_dialect(&self, dialect: Dialect) -> Result<Self, Error> {
        Self::new(self.problem, Options { dialect: Some(dialect), ..self.options.clone() }, Vec::new())
    }

    pub fn limits(&self) -> Option<Limits> {
        self.spec.limits
    }

    pub fn next(&mut self) -> Result<Input, Error> {
        loop {
            let input = self.given.pop_front().map_or_else(|| self.generate_next(), Ok)?;
            if !self.one_case_a_run || input.case_count() == 1 {
                return Ok(input);
            }
            match input.origin {
                Origin::Sample | Origin::Saved => self.queue_cases(&input)?,
                Origin::Generated | Origin::Boundary => return input.with_text(&input.split()[0]),
            }
        }
    }

    /// From here on every input has one case. If `failed` was saved, its cases come next.
    pub fn use_one_case_a_run(&mut self, failed: &Input) -> Result<(), Error> {
        (self.one_case_a_run, self.has_batches) = (true, false);
        if failed.origin == Origin::Saved { self.queue_cases(failed) } else { Ok(()) }
    }

    pub fn skip_batches(&mut self) {
        self.has_batches = false;
    }

    /// The boundary inputs come next, as soon as there has been one other generated input.
    pub fn start_boundaries(&mut self) {
        self.boundaries_after = 1;
    }

    pub fn skip_boundaries(&mut self) {
        self.boundaries = [].iter();
    }

    pub fn has_saved_left(&self) -> bool {
        self.given.iter().any(|input| input.origin == Origin::Saved)
    }

    pub fn has_generated(&self) -> bool {
        self.turn > 0
    }

    pub fn has_boundaries_left(&self) -> bool {
        self.boundaries.len() > 0
    }

    fn queue_cases(&mut self, input: &Input) -> Result<(), Error> {
        for case in input.split().iter().rev() {
            self.given.push_front(input.with_text(case)?);
        }
        Ok(())
    }

    fn generate_next(&mut self) -> Result<Input, Error> {
        let turn = self.turn;
        self.turn += 1;
        let (text, origin) = if turn >= self.boundaries_after
            && let Some(&(shape, size)) = self.boundaries.next()
        {
            (self.generate(size, Some(shape))?, Origin::Boundary)
        } else if let Some(format) = self.spec.cases.filter(|_| self.has_batches && turn % 3 == 2) {
            ((format.join)(&self.batch(BATCH_CAPS[turn / 3 % BATCH_CAPS.len()])?), Origin::Generated)
        } else {
            let (size, shape) = (self.size(turn), self.extremes_at(turn));
            (self.generate(size, shape)?, shape.map_or(Origin::Generated, |_| Origin::Boundary))
        };
        Input::open(self.problem, &text, &self.options.settings(), origin)
    }

    /// The inputs of a batch, largest first. Shrinking tries to drop the first half first, and so keeps the
    /// smallest.
    fn batch(&mut self, cap: usize) -> Result<Vec<String>, Error> {
        (0..BATCH_INPUTS)
            .map(|index| self.generate(cap - index * cap.div_ceil(2) / BATCH_INPUTS, self.extremes_at(index)))
            .collect()
    }

    fn extremes_at(&self, turn: usize) -> Option<&'static str> {
        let is_due = turn % EXTREMES_EVERY == EXTREMES_EVERY - 1 && self.options.shape.is_none();
        (is_due && self.problem.about().shapes.contains(&EXTREMES)).then_some(EXTREMES)
    }

    fn size(&mut self, turn: usize) -> usize {
        let place = turn % SIZE_CAPS.len();
        let largest = self.options.size.unwrap_or(self.problem.about().max_size);
        if self.options.size.is_some() && place + 1 == SIZE_CAPS.len() {
            return largest;
        }
        let cap = largest.min(SIZE_CAPS[place]);
        (cap - self.rng.below(cap.div_ceil(2))).max(self.spec.min_size).min(largest)
    }

    fn generate(&mut self, size: usize, shape: Option<&str>) -> Result<String, Error> {
        let shape = shape.map(String::from).or_else(|| self.options.shape.clone());
        let options = Options { seed: self.rng.next_u64(), size: Some(size), shape, ..self.options.clone() };
        generate(self.problem, &options)
    }
}
