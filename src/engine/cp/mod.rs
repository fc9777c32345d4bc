//! Lazy clause generation (Ohrimenko, Stuckey and Codish, 2009; for scheduling, Schutt et al., 2011).
//!
//! A constraint solver decides whether some schedule keeps to a limit on the objective. Each propagator explains its deductions, so that
//! a conflict yields a clause, as in a SAT solver.

mod analysis;
mod branching;
mod breaks;
mod calendar_links;
mod clauses;
mod deadlines;
mod domains;
mod edge_finding;
mod encoding;
mod feasibility;
mod linear;
mod neighbourhoods;
mod precedences;
mod scope;
mod selection;
mod solver;
mod timetable;

pub use deadlines::{Aim, ExactResult, ExactSearch};
pub use feasibility::FeasibilityTest;
pub use neighbourhoods::{NeighbourhoodSearch, overdue};
