//! Solves shops of up to 16 tasks to proven optimality. Start reading at [`branch_and_bound`].

mod bitset;
mod bitset_instance;
mod branch_and_bound;
mod node;
mod node_times;
mod propagate;
#[cfg(test)]
mod tests;

pub use branch_and_bound::BranchAndBound;
