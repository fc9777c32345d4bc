//! What the annealer asks of a neighbourhood.

use super::energy::{Energy, Terms};
use crate::engine::project::Project;
use crate::model::Schedule;
use crate::search::Rng;

/// A schedule that can be changed by random moves.
pub trait Neighbourhood: Send {
    /// Goes to a schedule that has the order and the modes of this one.
    fn load(&mut self, project: &Project, energy: &Energy, schedule: &Schedule);

    /// Sums its terms anew, after a change of the energy's target.
    fn measure(&mut self, project: &Project, energy: &Energy);

    /// Keeps a move if it raises the energy by `allowance` at most. Returns the work that it did.
    fn try_move(&mut self, project: &Project, energy: &Energy, allowance: f64, rng: &mut Rng) -> usize;

    fn terms(&self) -> Terms;

    fn schedule(&self, project: &Project) -> Schedule;
}
