//! The rounds of the search. Each builds an order by beam search and polishes it, with more effort than the last.
//! The end of the budget goes to the best order of all.

use super::annealing::Annealer;
use super::beam::Beam;
use super::greedy::IteratedGreedy;
use super::guide::{Guide, Style};
use super::passing::PassingAnnealer;
use super::shop::Shop;
use super::solution::{Polisher, Solution};
use super::tour::TourSearch;
use crate::model::Score;
use crate::search::Rng;

/// The share of a round that goes to beam search, and the same where jobs pass each other afterwards.
const BEAM_SHARE: f64 = 0.6;
const PASSING_BEAM_SHARE: f64 = 0.25;
/// The effort of a round, as a multiple of that of the last.
const GROWTH: f64 = 2.0;
/// From this progress on it builds no new order.
const ENDING: f64 = 0.85;
/// The narrow beams in a round that try styles, and those that rebuild a part.
const TRIALS: usize = 4;
const REBUILDS: usize = 40;
/// Work is counted in nanoseconds, roughly. Its totals pass 32 bits, which is all that `usize` has in wasm.
const STEP_WORK: usize = 500_000;
/// With more jobs, even the narrowest beam would take seconds.
const MAX_BEAM_JOBS: usize = 2500;
/// A node's index has 16 bits, and the nodes of one length take this many bytes at most.
const MAX_WIDTH: usize = 1 << 15;
const MAX_BEAM_BYTES: usize = 1 << 24;

#[derive(Clone, Copy)]
enum Task {
    /// A beam search for a whole order. The style of the best in a round is kept.
    Build {
        width: usize,
        varies: bool,
    },
    /// A beam search for the jobs in a part of the round's order.
    Rebuild {
        width: usize,
    },
    Polish {
        work: u64,
    },
}

pub struct Search {
    /// The shop, and its mirror image.
    pub shops: [Shop; 2],
    pub best: Solution,
    /// The best of this round.
    current: Solution,
    /// What is left of the round. The last has begun, if it has had any work.
    tasks: Vec<Task>,
    task_work: u64,
    /// The work that was planned for the round, and the total when it began.
    round_work: f64,
    round_start: f64,
    total_work: f64,
    beam: Beam,
    guide: Guide,
    style: Style,
    polisher: Box<dyn Polisher>,
    /// The share of a round that goes to beam search.
    beam_share: f64,
    is_proven: bool,
}

impl Search {
    /// `tries_passing` is for the makespan of a hybrid shop whose stages may take the jobs in different orders.
    pub fn new(shop: Shop, start: Solution, tries_passing: bool) -> Self {
        let is_two_sided = shop.objective.is_makespan() && (tries_passing || !shop.is_hybrid());
        let (polisher, beam_share): (Box<dyn Polisher>, f64) = match TourSearch::new(&shop) {
            Some(tour) => (Box::new(tour), 0.0),
            None if !is_two_sided => (Box::new(Annealer::new(&shop)), BEAM_SHARE),
            None if shop.is_hybrid() => (Box::new(PassingAnnealer::default()), PASSING_BEAM_SHARE),
            None => (Box::new(IteratedGreedy::new(&shop)), BEAM_SHARE),
        };
        let mut guide = Guide::new(&shop, is_two_sided);
        guide.learn(&shop, &start.order);
        Self {
            best: start.clone(),
            current: start,
            tasks: Vec::new(),
            task_work: 0,
            round_work: 0.0,
            round_start: 0.0,
            total_work: 0.0,
            beam: Beam::default(),
            style: guide.style,
            guide,
            polisher,
            beam_share: if shop.jobs.len() > MAX_BEAM_JOBS { 0.0 } else { beam_share },
            is_proven: false,
            shops: {
                let mirror = shop.mirrored();
                [shop, mirror]
            },
        }
    }

    /// No one order of the jobs has a lower value, unless the shop is hybrid.
    pub fn bound(&self) -> i64 {
        if self.is_proven { self.best.score.value } else { self.polisher.bound() }
    }

    pub fn step(&mut self, progress: f64, rng: &mut Rng) {
        let mut work = 0;
        while work < STEP_WORK {
            let Some(&task) = self.tasks.last() else {
                self.plan(progress);
                continue;
            };
            let own = if self.task_work == 0 { self.begin(task, rng) } else { self.advance(task, rng) };
            (work, self.task_work) = (work + own, self.task_work + own as u64);
            let is_done = match task {
                Task::Polish { work } => self.task_work >= work,
                _ => self.beam.is_done(),
            };
            if is_done {
                self.end(task);
            }
        }
        self.total_work += work as f64;
        self.keep_current();
    }

    fn keep_current(&mut self) {
        if self.current.score < self.best.score {
            self.best = self.current.clone();
        }
    }

    /// Lists the tasks of the next round, from the last.
    fn plan(&mut self, progress: f64) {
        self.keep_current();
        let (shop, count) = (&self.shops[0], self.best.order.len());
        // The budget is counted in planned work, of which beams may take more or less.
        let pace = (self.round_work / (self.total_work - self.round_start).max(1.0)).clamp(0.25, 1.5);
        let budget = pace * self.total_work / progress.max(1e-9);
        let left = budget * (ENDING - progress);
        let least = (STEP_WORK + 100 * shop.operations.len()) as f64;
        let is_ending = self.total_work > 0.0 && (left < self.round_work / 2.0 || self.beam_share == 0.0);
        let mut work = (self.round_work * GROWTH).max(least);
        if is_ending {
            work = (budget * (1.0 - progress) * 0.6).clamp(least, work);
        } else if self.total_work > 0.0 && left < work * (1.0 + GROWTH) {
            // The round after this one would not fit.
            work = if left < work * GROWTH { left.max(least) } else { left / (1.0 + GROWTH) };
        }
        (self.round_work, self.round_start) = (work, self.total_work);
        let per_width = count as f64 * Beam::work(shop, count * 2 / 3) as f64;
        let widest = MAX_WIDTH
            .min(MAX_BEAM_BYTES / (2 * count + 24 * shop.machines + 200))
            .min(256 + count.min(32).pow(3));
        let width = ((work * self.beam_share / per_width) as usize).min(widest).max(1);
        let beam_work = (width as f64 * per_width).min(work * self.beam_share);
        self.tasks.push(Task::Polish { work: (work - beam_work) as u64 });
        self.current = self.best.clone();
        if self.beam_share == 0.0 {
            return;
        }
        if self.guide.is_two_sided && !shop.is_hybrid() && width >= 8 {
            let rebuilds = REBUILDS;
            self.tasks.extend((0..rebuilds).map(|_| Task::Rebuild { width: width.div_ceil(10) }));
        }
        if !is_ending {
            self.current.score = Score::WORST;
            self.tasks.push(Task::Build { width: width.div_ceil(2), varies: false });
            let trials = (0..TRIALS).filter(|_| width >= 4);
            self.tasks
                .extend(trials.map(|trial| Task::Build { width: width.div_ceil(16), varies: trial > 0 }));
        }
    }

    fn begin(&mut self, task: Task, rng: &mut Rng) -> usize {
        let (shop, count) = (&self.shops[0], self.best.order.len());
        let (width, style, kept, limit) = match task {
            Task::Build { width, varies } => (
                width,
                if varies { self.style.varied(rng) } else { self.style },
                [0, 0],
                self.best.score.makespan,
            ),
            Task::Rebuild { width } => {
                let kept = count / 4 + rng.below(count / 2);
                let first = rng.below(kept + count / 5).saturating_sub(count / 10).min(kept);
                (width, self.style.varied(rng), [first, kept - first], self.current.score.makespan + 1)
            }
            Task::Polish { .. } => {
                self.polisher.restart(shop, &self.current, rng);
                return 10 * shop.operations.len();
            }
        };
        self.guide.prepare(shop, style)
            + self.beam.start(&self.shops, &self.current.order, kept, width, limit)
    }

    fn advance(&mut self, task: Task, rng: &mut Rng) -> usize {
        let Task::Polish { work } = task else { return self.beam.advance(&self.shops, &self.guide) };
        self.polisher.advance(&self.shops, self.task_work as f64 / work as f64, &mut self.current, rng)
    }

    fn end(&mut self, task: Task) {
        self.tasks.pop();
        self.task_work = 0;
        if let Task::Polish { .. } = task {
            return self.guide.learn(&self.shops[0], &self.current.order);
        }
        let (result, is_whole) = (self.beam.result(&self.shops), matches!(task, Task::Build { .. }));
        if is_whole {
            self.guide.learn(&self.shops[0], &result.order);
        }
        if result.score <= self.current.score {
            self.style = if is_whole { self.guide.style } else { self.style };
            self.current = result;
        }
        self.keep_current();
        self.is_proven |= self.beam.is_exhaustive();
    }
}
