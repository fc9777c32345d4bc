//! Improves a solution by simulated annealing. Start reading at [`annealer`].

mod annealer;
mod cooling;
mod cut;
mod disk_move;
mod log_sum_exp;
mod metropolis;
mod sensitivity;
mod task_moves;
#[cfg(test)]
mod tests;

pub use annealer::Annealer;
