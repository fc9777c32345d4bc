//! The search as the portfolio sees it. Where jobs may pass each other, a general search goes on from its best order.

use super::search::Search;
use super::solution::Solution;
use super::translation::Layout;
use crate::engine::heuristic::Heuristic;
use crate::engine::project::Project;
use crate::graph::{IdVec, TaskId};
use crate::model::{Schedule, Score};
use crate::search::Rng;
use crate::timing::Builder;

/// The progress at which the general search takes over.
const HANDOVER: f64 = 0.8;

/// Makes the search that takes over.
pub type Relief = Box<dyn FnOnce(&Project, &Schedule) -> Option<Box<dyn Heuristic>> + Send>;

pub struct FlowShopSearch {
    layout: Layout,
    search: Search,
    /// Whether some best schedule has one order of the jobs, on single machines.
    has_one_order: bool,
    tries_passing: bool,
    /// The best schedule that it has made or been given.
    best: (Score, Schedule),
    relief: Option<Relief>,
    /// With the progress at which it took over.
    successor: Option<(Box<dyn Heuristic>, f64)>,
}

/// How far a search has come that began late.
fn progress_since(first: f64, progress: f64) -> f64 {
    ((progress - first) / (1.0 - first).max(1e-9)).clamp(0.0, 1.0)
}

impl FlowShopSearch {
    /// `None` unless the project is a flow shop. The start need not be valid.
    pub fn new(project: &Project, start: &Schedule, relief: Relief) -> Option<Self> {
        let (mut layout, side) = (Layout::of(project)?, &project.side);
        let mut lots = IdVec::filled(false, project.len());
        let has_own_lot = |route: &[TaskId]| {
            let lot = side.lot(route[0]);
            route.iter().all(|&task| side.lot(task) == lot)
                && lot.is_some_and(|lot| !std::mem::replace(&mut lots[TaskId(lot)], true))
        };
        (side.lots.is_empty() || layout.routes().all(has_own_lot)).then_some(())?;
        let mut shop = layout.shop(project)?;
        let is_whole = !shop.is_hybrid() && shop.operations.iter().all(|own| own.duration > 0);
        let mut keeps_order = !side.lots.is_empty() || shop.stages() == 1;
        if !side.back_links.is_empty() {
            keeps_order |= shop.operations.iter().all(|own| own.lag == 0);
            shop = layout.without_waits(project, &shop)?;
        }
        let (first, has_one_order) = (Solution::of(&shop, layout.order(start)), is_whole && keeps_order);
        let tries_passing = shop.is_hybrid() && shop.objective.is_makespan() && side.lots.is_empty();
        Some(Self {
            layout,
            search: Search::new(shop, first, tries_passing),
            has_one_order,
            tries_passing,
            best: (
                if project.excess(start) == 0 { project.score(start) } else { Score::WORST },
                start.clone(),
            ),
            relief: (!has_one_order && !tries_passing).then_some(relief),
            successor: None,
        })
    }
}

impl Heuristic for FlowShopSearch {
    fn step(&mut self, project: &Project, progress: f64, to_beat: Score, rng: &mut Rng) -> Option<Schedule> {
        let share = if self.relief.is_some() { HANDOVER } else { 1.0 };
        let is_spent = progress >= share || self.search.bound() == self.search.best.score.value;
        if let Some(relief) = self.relief.take_if(|_| is_spent) {
            self.successor = relief(project, &self.best.1).map(|successor| (successor, progress));
        }
        if let Some((successor, first)) = &mut self.successor {
            return successor.step(project, progress_since(*first, progress), to_beat, rng);
        }
        self.search.step(progress / share, rng);
        let (shop, best) = (&self.search.shops[0], &self.search.best);
        (best.score < self.best.0).then_some(())?;
        let schedule = self.layout.schedule(project, shop, best);
        let score = project.score(&schedule);
        debug_assert!(Builder::confirms(project, &schedule), "the builder refuses the flow shop's schedule");
        debug_assert!(
            score == best.score || (shop.is_hybrid() && score < best.score),
            "{score:?} is not {:?}",
            best.score
        );
        self.best = (score, schedule);
        (score < to_beat).then(|| self.best.1.clone())
    }

    fn adopt(&mut self, project: &Project, schedule: &Schedule, progress: f64) {
        if let Some((successor, first)) = &mut self.successor {
            return successor.adopt(project, schedule, progress_since(*first, progress));
        }
        let score = project.score(schedule);
        let mut solution = Solution::of(&self.search.shops[0], self.layout.order(schedule));
        // A task that takes no time may stand inside another here, which no sequence of the shop can express.
        if self.tries_passing && project.durations.iter().all(|&duration| duration > 0) {
            solution.score = score;
            solution.starts = self.layout.tasks.iter().map(|&task| schedule.starts[task]).collect();
        }
        if solution.score < self.search.best.score {
            self.search.best = solution;
        }
        if score < self.best.0 {
            self.best = (score, schedule.clone());
        }
    }

    fn bound(&self) -> i64 {
        if self.has_one_order { self.search.bound() } else { 0 }
    }
}
