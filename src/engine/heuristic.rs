//! What a heuristic search of a project offers to the portfolio.

use super::project::Project;
use crate::model::{Schedule, Score};
use crate::search::Rng;

pub trait Heuristic: Send {
    /// Does about half a millisecond of work. Returns a valid schedule if it has found one that beats `to_beat`.
    fn step(&mut self, project: &Project, progress: f64, to_beat: Score, rng: &mut Rng) -> Option<Schedule>;

    /// Takes up a good schedule that came from elsewhere.
    fn adopt(&mut self, project: &Project, schedule: &Schedule, progress: f64);

    /// A value that it has proven no schedule to beat.
    fn bound(&self) -> i64 {
        0
    }
}
