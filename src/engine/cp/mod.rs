//! Lazy clause generation (Ohrimenko, Stuckey and Codish, 2009; for scheduling, Schutt et al., 2011).
//!
//! A constraint solver decides whether a deadline can be met. Each propagator explains its deductions, so that
//! a conflict yields a clause, as in a SAT solver.

mod analysis;
mod branching;
mod clauses;
mod deadlines;
mod domains;
mod edge_finding;
mod encoding;
mod precedences;
mod solver;
mod timetable;

pub use deadlines::{Aim, ExactResult, ExactSearch};
