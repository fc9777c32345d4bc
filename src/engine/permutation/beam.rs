//! Beam search (Libralesso, Focke, Secardin and Jost, 2022): it builds orders one job at a time, and keeps the most
//! promising of each length. For the makespan they grow from both ends.
//!
//! A run takes O(width · n² · m). The children of an order are ranked in 32-bit floats, several at once. Only
//! those that are kept are timed exactly.

use std::array::from_fn;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::guide::{Guide, Weights};
use super::lanes::{LANES, Lanes};
use super::shop::{JobIndex, Shop, Tally};
use super::solution::Solution;
use crate::model::Score;
use crate::search::Rng;

/// Floats hold every whole number up to this.
const MAX_EXACT: i64 = 1 << 24;

/// The time that the machines of a stage have worked, and have stood idle.
#[derive(Clone, Copy, Default)]
struct Spent {
    work: f32,
    idle: f32,
}

/// A partial order. Each pair is for its start, and for its end in the mirrored shop.
#[derive(Clone, Default)]
struct Node {
    /// The jobs that are not placed stand between those that are.
    order: Vec<JobIndex>,
    fronts: [Vec<i64>; 2],
    /// By stage.
    spent: [Vec<Spent>; 2],
    tallies: [Tally; 2],
    kinds: [usize; 2],
    credit: f64,
    /// Of the jobs at each end, without their order.
    hash: u64,
}

#[derive(Default)]
pub struct Beam {
    width: usize,
    /// The makespan to beat.
    limit: i64,
    /// Whether it has kept every partial order that could beat that.
    is_exhaustive: bool,
    /// The jobs that each node has at each end, and the end that grows next.
    placed: [usize; 2],
    side: usize,
    /// The first `count` of the nodes are in use, and those before `cursor` have been expanded.
    nodes: Vec<Node>,
    count: usize,
    cursor: usize,
    parents: Vec<Node>,
    /// The best children, each as its rank, its parent and its job.
    children: BinaryHeap<u64>,
    promising: usize,
    /// The children that have been chosen, and are still to be made into nodes. The best is last.
    chosen: Vec<u64>,
    seen: FxHashSet<u64>,
    level: Level,
}

/// What the nodes of one length share.
#[derive(Default)]
struct Level {
    weights: Weights,
    /// The jobs that some node has yet to place, and the index of each job among them.
    live: Vec<JobIndex>,
    columns: Vec<usize>,
    /// By group of live jobs and by stage: the duration with its lag.
    lengths: Vec<Lanes>,
    /// By live job: what it adds to the rank of any node.
    offsets: Vec<f32>,
    /// By stage: the work of all jobs.
    loads: Vec<f32>,
    /// Ranks count from that of the first node, since floats are short.
    origin: f64,
    /// For the node that is being expanded. By stage: the set-ups of a group, and the least time that its machines
    /// take in all. By group: the ends, the bounds and the weighted idle times.
    setups: Vec<Lanes>,
    spans: Vec<[f32; 4]>,
    results: Vec<[Lanes; 3]>,
}

impl Node {
    /// Becomes a child of another of the same shop, which has `placed` jobs at this end.
    fn derive(&mut self, parent: &Self, shop: &Shop, (side, placed): (usize, usize), job: JobIndex) {
        self.order.clone_from(&parent.order);
        self.fronts[1 - side].clone_from(&parent.fronts[1 - side]);
        self.spent[1 - side].clone_from(&parent.spent[1 - side]);
        (self.tallies, self.kinds) = (parent.tallies, parent.kinds);
        shop.append(
            &parent.fronts[side],
            &mut self.fronts[side],
            self.kinds[side],
            job,
            &mut self.tallies[side],
        );
        let (front, mut first) = (&self.fronts[side], 0);
        let stages = self.spent[side].iter_mut().zip(&parent.spent[side]).zip(&shop.widths);
        for (((spent, before), &width), own) in stages.zip(shop.route(job)) {
            let free = if width == 1 { front[first] } else { front[first..first + width].iter().sum() };
            let work = before.work + own.duration as f32;
            (*spent, first) = (Spent { work, idle: free as f32 - work }, first + width);
        }
        self.kinds[side] = shop.job(job).kind;
        let from = self.order.iter().position(|&other| other == job).unwrap_or(0);
        self.order.swap(from, [placed, parent.order.len() - 1 - placed][side]);
    }
}

impl Beam {
    /// Of expanding and making one node.
    pub fn work(shop: &Shop, live: usize) -> usize {
        live * (shop.stages() * if shop.kinds > 1 { 4 } else { 1 } + 12) / 3 + 4 * shop.machines + 250
    }

    /// Starts a run that keeps so many jobs at each end of an order. Returns the work that this took.
    pub fn start(
        &mut self,
        shops: &[Shop; 2],
        order: &[JobIndex],
        kept: [usize; 2],
        width: usize,
        limit: i64,
    ) -> usize {
        let (count, stages) = (order.len(), shops[0].stages());
        let fronts = from_fn(|_| vec![0; shops[0].machines]);
        let spent = from_fn(|_| vec![Spent::default(); stages]);
        let mut root = Node { order: order.into(), fronts, spent, ..Node::default() };
        let mut next = root.clone();
        for side in 0..2 {
            for placed in 0..kept[side] {
                next.derive(&root, &shops[side], (side, placed), order[[placed, count - 1 - placed][side]]);
                std::mem::swap(&mut root, &mut next);
            }
        }
        self.nodes.resize(self.nodes.len().max(1), Node::default());
        self.nodes[0] = root;
        self.is_exhaustive = kept == [0, 0] && limit < MAX_EXACT;
        (self.width, self.limit, self.placed, self.count, self.cursor) = (width, limit, kept, 1, 0);
        self.children.clear();
        self.chosen.clear();
        (kept[0] + kept[1] + 1) * (count / 2 + 4 * stages)
    }

    pub fn is_done(&self) -> bool {
        self.chosen.is_empty() && self.placed[0] + self.placed[1] == self.nodes[0].order.len()
    }

    /// Whether no order beats both the result and the limit.
    pub fn is_exhaustive(&self) -> bool {
        self.is_exhaustive
    }

    /// Does a little work, and returns how much.
    pub fn advance(&mut self, shops: &[Shop; 2], guide: &Guide) -> usize {
        if let Some(child) = self.chosen.pop() {
            self.make(&shops[self.side], guide, child);
            return 4 * shops[0].machines + shops[0].jobs.len() / 2 + 50;
        }
        let mut work = if self.cursor == 0 { self.begin_level(shops, guide) } else { 0 };
        self.expand(&shops[self.side], guide);
        work += Self::work(&shops[0], self.level.live.len());
        self.cursor += 1;
        if self.cursor == self.count {
            self.chosen.extend(std::iter::from_fn(|| self.children.pop()));
            self.is_exhaustive &= self.promising <= self.width;
            self.placed[self.side] += 1;
            (self.count, self.cursor) = (0, 0);
            self.seen.clear();
            std::mem::swap(&mut self.nodes, &mut self.parents);
            // So there is always a node.
            self.advance(shops, guide);
        }
        work
    }

    /// Of the children with the same jobs at each end and the same last job, only the best becomes a node.
    fn make(&mut self, shop: &Shop, guide: &Guide, child: u64) {
        let (parent, job) = (&self.parents[usize::from((child >> 16) as u16)], child as JobIndex);
        let hash = parent.hash ^ Rng::new(2 * u64::from(job) + self.side as u64).next_u64();
        let others = parent.kinds[1 - self.side] as u64;
        if self.is_exhaustive || self.seen.insert(hash ^ u64::from(job) ^ others << 16) {
            if self.count == self.nodes.len() {
                self.nodes.push(parent.clone());
            }
            let node = &mut self.nodes[self.count];
            node.derive(parent, shop, (self.side, self.placed[self.side] - 1), job);
            (node.hash, node.credit) = (hash, parent.credit + guide.credits[usize::from(job)]);
            self.count += 1;
        }
    }

    fn begin_level(&mut self, shops: &[Shop; 2], guide: &Guide) -> usize {
        let (count, [first, last]) = (shops[0].jobs.len(), self.placed);
        let is_ahead = first as f64 > guide.style.forward_share() * (first + last) as f64;
        (self.side, self.promising) = (usize::from(guide.is_two_sided && is_ahead), 0);
        let (shop, level) = (&shops[self.side], &mut self.level);
        level.weights = guide.weights(shop, first + last + 1);
        level.columns = vec![usize::MAX; count];
        level.live.clear();
        for &job in self.nodes[..self.count].iter().flat_map(|node| &node.order[first..count - last]) {
            if level.columns[usize::from(job)] == usize::MAX {
                level.columns[usize::from(job)] = level.live.len();
                level.live.push(job);
            }
        }
        let (stages, groups, node) = (shop.stages(), level.live.len().div_ceil(LANES), &self.nodes[0]);
        let of_ends = node.spent[self.side].iter().zip(node.spent[1 - self.side].iter().rev());
        level.loads = of_ends.map(|(near, far)| near.work + far.work).collect();
        level.lengths.resize(groups * stages, Lanes::default());
        level.offsets.clear();
        for (column, &job) in level.live.iter().enumerate() {
            // The jobs of the first node come first.
            let (share, mut offset) = (f32::from(column < count - first - last), 0.0);
            let lengths = level.lengths[column / LANES * stages..].iter_mut().zip(&mut level.loads);
            for (((lengths, load), own), weight) in lengths.zip(shop.route(job)).zip(&level.weights.work) {
                lengths.0[column % LANES] = (own.duration + own.lag) as f32;
                *load += share * own.duration as f32;
                offset += weight * own.duration as f32;
            }
            level.offsets.push(offset - guide.credits[usize::from(job)] as f32);
        }
        level.setups.resize(stages, Lanes::default());
        level.results.resize(groups, Default::default());
        level.live.len() * (2 * stages + self.count) + 20 * stages + count
    }

    #[inline(never)]
    fn expand(&mut self, shop: &Shop, guide: &Guide) {
        let (node, side, stages) = (&self.nodes[self.cursor], self.side, shop.stages());
        let Level { weights, live, columns, lengths, offsets, loads, origin, setups, spans, results } =
            &mut self.level;
        let (front, tally) = (&node.fronts[side], &node.tallies[side]);
        let (mut rank, mut first) = (tally.sum as f64 - node.credit, 0);
        spans.resize(stages, [0.0; 4]);
        let of_ends = node.spent[side].iter().zip(node.spent[1 - side].iter().rev());
        for (stage, ((&width, row), (near, far))) in
            shop.widths.iter().zip(&mut *spans).zip(of_ends).enumerate()
        {
            let cost =
                |spent: &Spent, own: usize| weights.idle[own] * spent.idle + weights.work[own] * spent.work;
            rank = rank + f64::from(cost(near, stage)) + f64::from(cost(far, stages - 1 - stage));
            let span = loads[stage] + near.idle + far.idle;
            *row = [front[first] as f32, span, 1.0 / width as f32, weights.idle[stage]];
            first += width;
        }
        for ((jobs, lengths), result) in
            live.chunks(LANES).zip(lengths.chunks(stages)).zip(results.iter_mut())
        {
            result[0] = Lanes::default();
            for (lane, &job) in jobs.iter().enumerate() {
                result[0].0[lane] = shop.job(job).earliest_start as f32;
                if shop.kinds > 1 {
                    let own = shop.setups(node.kinds[side], shop.job(job).kind);
                    setups.iter_mut().zip(own).for_each(|(lanes, &setup)| lanes.0[lane] = setup as f32);
                }
            }
            let (mut time, mut bound, mut waste) = (result[0], Lanes::default(), Lanes::default());
            for ((&length, &setup), &[free, span, share, weight]) in lengths.iter().zip(&*setups).zip(&*spans)
            {
                let idle = setup.max(time - Lanes::all(free));
                time = idle + (Lanes::all(free) + length);
                bound = bound.max((Lanes::all(span) + idle) * Lanes::all(share));
                waste = waste + Lanes::all(weight) * idle;
            }
            *result = [time, bound, waste];
        }
        if self.cursor == 0 {
            *origin = rank;
        }
        let (base, objective) = ((rank - *origin) as f32, &shop.objective);
        for &job in &node.order[self.placed[0]..node.order.len() - self.placed[1]] {
            let column = columns[usize::from(job)];
            let ([ends, bounds, wastes], lane) = (&results[column / LANES], column % LANES);
            let (end, bound, waste) = (ends.0[lane], bounds.0[lane], wastes.0[lane]);
            let mut rank = base + offsets[column] + waste + weights.bound * bound;
            if !guide.is_two_sided {
                let (own, end) = (shop.job(job), end as i64);
                let cost = objective.cost(&own.dates, end) + tally.peak.max(objective.peak(&own.dates, end));
                rank += (cost + shop.setup_cost(node.kinds[side], own.kind)) as f32;
            }
            let is_hopeless = guide.is_two_sided && bound >= self.limit as f32;
            self.promising += usize::from(!is_hopeless);
            // The bits of a float sort as it does, once those of a negative one are flipped.
            let bits = rank.to_bits() ^ ((rank.to_bits() as i32 >> 31) as u32 | 1 << 31);
            let key = u64::from(is_hopeless) << 63 | u64::from(bits >> 1) << 32;
            let child = key | (self.cursor as u64) << 16 | u64::from(job);
            if self.children.len() < self.width {
                self.children.push(child);
            } else if let Some(mut worst) = self.children.peek_mut().filter(|worst| child < **worst) {
                *worst = child;
            }
        }
    }

    /// The best order of a run that is done.
    pub fn result(&self, [shop, mirror]: &[Shop; 2]) -> Solution {
        let score = |Node { fronts, tallies, kinds, .. }: &Node| {
            let joined = shop.join(&fronts[0], &fronts[1], kinds[0], kinds[1]);
            shop.score(&Tally {
                makespan: joined.max(tallies[0].makespan).max(tallies[1].makespan),
                ..tallies[0]
            })
        };
        let best = self.nodes[..self.count].iter().min_by_key(|node| score(node)).unwrap_or(&self.nodes[0]);
        let mut solution = Solution { score: score(best), order: best.order.clone(), starts: Vec::new() };
        if shop.is_hybrid() && self.placed[1] > 0 {
            // Which machine is free first depends on the direction, so each end keeps its own times.
            let order = best.order.iter().rev().copied().collect();
            let backward = Solution { score: Score::WORST, order, starts: Vec::new() }.timetable(mirror);
            solution.starts = solution.timetable(shop).iter().map(|run| run.start).collect();
            for first in best.order[self.placed[0]..].iter().map(|&job| usize::from(job) * shop.stages()) {
                for (index, run) in (first..).zip(backward[first..first + shop.stages()].iter().rev()) {
                    solution.starts[index] =
                        solution.score.makespan - run.start - shop.operations[index].duration;
                }
            }
        }
        solution
    }
}
