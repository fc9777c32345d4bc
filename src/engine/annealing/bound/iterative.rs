//! The interface of a bound that is computed in rounds, and the safe rounding of fractional bounds.

use crate::engine::annealing::prepared::PreparedShop;

/// A bound computed in floating point is lowered by this share, to cover its rounding errors.
pub const ROUNDING_MARGIN: f64 = 1e-9;

/// The result of one round.
pub struct Round {
    pub bound: i64,
    /// Roughly how many simple operations it took.
    pub effort: usize,
}

/// Every round gives a valid bound. Later ones tend to be higher, but need not be.
pub trait IterativeBound: Send {
    /// `None` once there are no more rounds.
    fn round(&mut self, shop: &PreparedShop) -> Option<Round>;

    /// The method that continues with this one's results after its last round.
    fn follow_up(&mut self, _shop: &PreparedShop) -> Option<Box<dyn IterativeBound>> {
        None
    }
}

/// The whole-number bound that follows from a fractional one.
pub fn round_up(bound: f64) -> i64 {
    (bound * (1.0 - ROUNDING_MARGIN)).ceil() as i64
}
