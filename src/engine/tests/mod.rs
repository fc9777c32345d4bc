//! Tests of the engine as a whole, and of each method against brute force.

mod brute_force;
mod builder;
mod features;
mod heuristics;
mod solver;
