//! The heuristic searches, and the choice among them by a project's structure.

use super::jobshop::ShopSearch;
use super::lists::GeneticSearch;
use crate::model::Schedule;
use crate::search::Rng;
use crate::timing::Project;

pub trait Heuristic: Send {
    /// Does about half a millisecond of work. Returns a schedule if it has found one shorter than `to_beat`.
    fn step(&mut self, project: &Project, progress: f64, to_beat: i64, rng: &mut Rng) -> Option<Schedule>;

    /// Takes up a good schedule that came from elsewhere.
    fn adopt(&mut self, project: &Project, schedule: &Schedule, progress: f64);
}

/// Tabu search for a job shop, and else a genetic algorithm.
pub fn heuristic_for(project: &Project, start: &Schedule) -> Box<dyn Heuristic> {
    match ShopSearch::new(project, start) {
        Some(search) => Box::new(search),
        None => Box::new(GeneticSearch::new(project, start)),
    }
}
