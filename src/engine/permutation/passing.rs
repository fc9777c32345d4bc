//! Simulated annealing of single operations, for the makespan of a hybrid shop. Jobs change machines and pass each
//! other, which no one order of the jobs can express.
//!
//! The makespan is the longest of many paths, so hardly any one move shortens it. The search lowers the sum of
//! exp(length / τ) over all paths instead. That sum factors at every operation into the paths that lead there and
//! those that lead on. So a sweep along the machines of a stage values each move at its front exactly, in O(1).

use super::shop::Shop;
use super::solution::{Polisher, Solution, between};
use crate::model::Score;
use crate::search::{Rng, exp};

/// The first and the last, as shares of a typical duration and of the sum over all paths.
const TAUS: (f64, f64) = (0.15, 0.06);
const TEMPERATURES: (f64, f64) = (0.01, 0.001);
/// The most that the makespan may be in units of τ, or the sums would overflow.
const MAX_EXPONENT: f64 = 1000.0;
/// τ and the temperature change after so many sweeps.
const SWEEPS: usize = 32;

/// A job at a stage. Past the jobs, a stage has one link that ends every sequence, and one to start each.
#[derive(Clone, Copy, Default)]
struct Link {
    /// The next on its machine.
    next: usize,
    /// exp(time / τ) of its duration and of its lag.
    length: f64,
    lag: f64,
    /// The sums over the paths from its start, and over those that go on with its job's next stage.
    tail: f64,
    job_tail: f64,
}

/// Where the sweep stands on a machine.
#[derive(Clone, Copy)]
struct Cursor {
    last: usize,
    free: i64,
    /// The sum over the paths to there.
    head: f64,
}

/// Puts a job, if any, between a cursor and the rest of a sequence.
type Splice = (Cursor, Option<usize>, usize);

#[derive(Default)]
pub struct PassingAnnealer {
    stages: Vec<Vec<Link>>,
    /// By job, the sum over the paths to its first stage. It and `unit` start low, to use the range of floats.
    releases: Vec<f64>,
    unit: f64,
    /// As a share of the sum over all paths.
    temperature: f64,
    starts: Vec<i64>,
    makespan: i64,
    sweeps: usize,
}

impl PassingAnnealer {
    fn cool(&mut self, shop: &Shop, share: f64) {
        let tau = shop.typical_time() * between(TAUS.0, TAUS.1, share);
        let tau = tau.max(self.makespan as f64 / MAX_EXPONENT);
        // `exp` has a narrower range than floats.
        let weight = |time: i64| (0..3).fold(exp(time as f64 / tau / 8.0), |root, _| root * root);
        for (index, operation) in shop.operations.iter().enumerate() {
            let link = &mut self.stages[index % shop.stages()][index / shop.stages()];
            (link.length, link.lag) = (weight(operation.duration), weight(operation.lag));
        }
        self.unit = weight(-self.makespan / 2);
        self.releases = shop.jobs.iter().map(|job| weight(job.earliest_start - self.makespan / 2)).collect();
        self.temperature = between(TEMPERATURES.0, TEMPERATURES.1, share);
    }

    /// Renews the tails, and returns the sum over all paths.
    fn sum_tails(&mut self) -> f64 {
        let count = self.releases.len();
        let (mut tails, mut sequence) = (vec![self.unit; count], Vec::new());
        for links in self.stages.iter_mut().rev() {
            for first in count + 1..links.len() {
                let mut job = links[first].next;
                while job != count {
                    sequence.push(job);
                    job = links[job].next;
                }
                let mut tail = 0.0;
                while let Some(job) = sequence.pop() {
                    let link = &mut links[job];
                    link.job_tail = link.lag * tails[job];
                    tail = link.tail_before(tail);
                    (link.tail, tails[job]) = (tail, tail);
                }
            }
        }
        tails.iter().zip(&self.releases).map(|(tail, head)| tail * head).sum()
    }
}

impl Link {
    /// What its tail would be if another tail followed it on its machine.
    #[inline]
    fn tail_before(&self, tail: f64) -> f64 {
        (tail + self.job_tail) * self.length
    }
}

/// The moves at the front of one stage. `heads` has the sum over the paths to each job's arrival.
struct Sweep<'a> {
    links: &'a mut [Link],
    heads: &'a [f64],
    /// The sum over all paths, and by how much the next move may raise it.
    total: f64,
    allowed: f64,
    temperature: f64,
    rng: &'a mut Rng,
}

impl Sweep<'_> {
    /// Makes two splices if they cost little enough.
    #[inline(always)]
    fn attempt(&mut self, old: f64, [first, second]: [Splice; 2]) -> bool {
        let ((first_head, first_tail), (second_head, second_tail)) = (self.sums(first), self.sums(second));
        let is_accepted = self.accepts(first_head * first_tail + second_head * second_tail - old);
        if is_accepted {
            self.splice(first, first_tail);
            self.splice(second, second_tail);
        }
        is_accepted
    }

    /// The sums over the paths that would lead to a splice, and on from it.
    #[inline(always)]
    fn sums(&self, (cursor, job, rest): Splice) -> (f64, f64) {
        match job {
            Some(job) => (cursor.head + self.heads[job], self.links[job].tail_before(self.links[rest].tail)),
            None => (cursor.head, self.links[rest].tail),
        }
    }

    #[inline(always)]
    fn splice(&mut self, (cursor, job, rest): Splice, tail: f64) {
        self.links[cursor.last].next = job.unwrap_or(rest);
        if let Some(job) = job {
            (self.links[job].next, self.links[job].tail) = (rest, tail);
        }
    }

    #[inline]
    fn accepts(&mut self, loss: f64) -> bool {
        let accepts = loss < self.allowed;
        if accepts {
            self.total += loss;
            self.allowed = self.total * self.temperature * self.rng.exponential();
        }
        accepts
    }

    /// Tries the next two jobs of a machine the other way round.
    fn try_swap(&mut self, at: Cursor) {
        let x = self.links[at.last].next;
        let y = self.links[x].next;
        let Some(&y_head) = self.heads.get(y) else { return };
        let (first, second) = (self.links[x], self.links[y]);
        let x_tail = first.tail_before(self.links[second.next].tail);
        let y_tail = second.tail_before(x_tail);
        let old = (at.head + self.heads[x]) * first.tail + y_head * second.tail;
        if self.accepts((at.head + y_head) * y_tail + self.heads[x] * x_tail - old) {
            self.links[at.last].next = y;
            self.links[y] = Link { next: x, tail: y_tail, ..second };
            self.links[x] = Link { next: second.next, tail: x_tail, ..first };
        }
    }

    /// Tries the next job `x` of one machine on another, that one's next job `y` on the first, both, the rests after
    /// them, and the whole sequences.
    fn try_exchanges(&mut self, a: Cursor, b: Cursor) {
        let (x, y) = (self.links[a.last].next, self.links[b.last].next);
        let Some(&x_head) = self.heads.get(x) else { return };
        let (Link { next: after_x, tail: x_tail, .. }, Link { next: after_y, tail: y_tail, .. }) =
            (self.links[x], self.links[y]);
        let (old, of_x) = (a.head * x_tail + b.head * y_tail, x_head * x_tail);
        let of_y = self.heads.get(y).map(|head| head * y_tail);
        let _ = self.attempt(old + of_x, [(a, None, after_x), (b, Some(x), y)])
            || of_y.is_some_and(|of_y| {
                self.attempt(old + of_y, [(a, Some(y), x), (b, None, after_y)])
                    || self.attempt(old + of_x + of_y, [(a, Some(y), after_x), (b, Some(x), after_y)])
                    || self.attempt(old + of_x + of_y, [(a, Some(x), after_y), (b, Some(y), after_x)])
            })
            || self.attempt(old, [(a, None, y), (b, None, x)]);
    }
}

impl Polisher for PassingAnnealer {
    fn restart(&mut self, shop: &Shop, from: &Solution, _: &mut Rng) {
        let (count, runs) = (shop.jobs.len(), from.timetable(shop));
        self.stages.clear();
        for (stage, width) in shop.widths.iter().enumerate() {
            let mut links = vec![Link { next: count, ..Link::default() }; count + 1 + width];
            for job in from.queue(shop, stage).into_iter().rev().map(usize::from) {
                let first = count + 1 + runs[job * shop.stages() + stage].slot;
                links[job].next = std::mem::replace(&mut links[first].next, job);
            }
            self.stages.push(links);
        }
        (self.starts, self.makespan, self.sweeps) = (vec![0; runs.len()], from.score.makespan, 0);
    }

    fn advance(&mut self, [shop, _]: &[Shop; 2], share: f64, best: &mut Solution, rng: &mut Rng) -> usize {
        if self.sweeps.is_multiple_of(SWEEPS) {
            self.cool(shop, share);
        }
        self.sweeps += 1;
        let (count, temperature) = (shop.jobs.len(), self.temperature);
        let (mut total, mut heads) = (self.sum_tails(), self.releases.clone());
        let mut arrivals: Vec<i64> = shop.jobs.iter().map(|job| job.earliest_start).collect();
        for (stage, links) in self.stages.iter_mut().enumerate() {
            let mut cursors: Vec<_> =
                (count + 1..links.len()).map(|last| Cursor { last, free: 0, head: 0.0 }).collect();
            let first_free = |cursors: &[Cursor], links: &[Link]| {
                let free = |at: &Cursor| if links[at.last].next == count { i64::MAX } else { at.free };
                (0..cursors.len()).min_by_key(|&machine| free(&cursors[machine])).unwrap_or(0)
            };
            for _ in 0..count {
                let mut machine = first_free(&cursors, links);
                let allowed = total * temperature * rng.exponential();
                let mut sweep = Sweep { links, heads: &heads, total, allowed, temperature, rng };
                sweep.try_swap(cursors[machine]);
                for other in (0..cursors.len()).filter(|&other| other != machine) {
                    sweep.try_exchanges(cursors[machine], cursors[other]);
                }
                total = sweep.total;
                if links[cursors[machine].last].next == count {
                    machine = first_free(&cursors, links);
                }
                let (at, job) = (cursors[machine], links[cursors[machine].last].next);
                let (index, head) = (job * shop.stages() + stage, (at.head + heads[job]) * links[job].length);
                self.starts[index] = at.free.max(arrivals[job]);
                let free = self.starts[index] + shop.operations[index].duration;
                cursors[machine] = Cursor { last: job, free, head };
                (heads[job], arrivals[job]) = (head * links[job].lag, free + shop.operations[index].lag);
            }
        }
        self.makespan = arrivals.into_iter().fold(0, i64::max);
        if self.makespan < best.score.makespan {
            (best.score, best.starts) =
                (Score { value: self.makespan, makespan: self.makespan }, self.starts.clone());
        }
        count * (50 * shop.stages() + 30 * shop.machines) + 300
    }
}
