//! Draws durations from the beta distribution of PERT (Malcolm, Roseboom, Clark and Fazar, 1959), whose mean is
//! (a + 4m + b) / 6. A draw is one look into a table of its quantiles.

use crate::search::{Rng, exp, ln};

const QUANTILES: usize = 1024;
/// The density is summed over this many cells.
const CELLS: usize = 2048;
/// The most likely duration is rounded to this part of the range, so that many tasks share a table.
const SHAPES: usize = 256;

/// One task's distribution.
#[derive(Clone, Copy, Default)]
pub struct Pert {
    least: f64,
    range: f64,
    /// Where its table begins.
    table: usize,
}

#[derive(Default)]
pub struct PertTables {
    /// The shape of each table.
    shapes: Vec<usize>,
    /// From 0 to 1. Each is the middle of an equal share of the probability.
    quantiles: Vec<f32>,
}

impl PertTables {
    /// For an optimistic, a most likely and a pessimistic duration.
    pub fn add(&mut self, [least, likely, most]: [f64; 3]) -> Pert {
        let range = most - least;
        let shape = (((likely - least) / range * SHAPES as f64 + 0.5) as usize).min(SHAPES);
        let known = self.shapes.iter().position(|&own| own == shape);
        let table = known.unwrap_or(self.shapes.len()) * QUANTILES;
        if known.is_none() {
            self.shapes.push(shape);
            self.add_table(4.0 * shape as f64 / SHAPES as f64);
        }
        Pert { least, range, table }
    }

    /// The density is x^power · (1 − x)^(4 − power).
    fn add_table(&mut self, power: f64) {
        let mut masses = vec![0.0; CELLS];
        for (cell, mass) in masses.iter_mut().enumerate() {
            let middle = (cell as f64 + 0.5) / CELLS as f64;
            *mass = exp(power * ln(middle) + (4.0 - power) * ln(1.0 - middle));
        }
        let (share, mut cell, mut below) = (masses.iter().sum::<f64>() / QUANTILES as f64, 0, 0.0);
        for rank in 0..QUANTILES {
            let wanted = (rank as f64 + 0.5) * share;
            while below + masses[cell] < wanted {
                (below, cell) = (below + masses[cell], cell + 1);
            }
            self.quantiles.push(((cell as f64 + (wanted - below) / masses[cell]) / CELLS as f64) as f32);
        }
    }

    #[inline]
    pub fn draw(&self, pert: Pert, rng: &mut Rng) -> f64 {
        pert.least + pert.range * f64::from(self.quantiles[pert.table + rng.below(QUANTILES)])
    }
}
